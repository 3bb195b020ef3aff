"""Systems and bases in noncommutative algebras, against a direct computation in the algebra at each point."""

import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    comprehensive_basis,
    comprehensive_system,
    load,
    save,
)
from flintgb.core.errors import InputError
from flintgb.core.monomials import minimal_monomials
from tests.parametric.oracle import all_points, heads
from tests.strategies import random_exponents

# The variables, the relations, the parameters among the generators, and those of the field.
ALGEBRAS = {
    "weyl": ("x, y", {"y*x": "x*y + 1"}, "ab", ""),
    "tail": ("x, y", {"y*x": "x*y + a*x + b"}, "ab", ""),
    "weyl over a field": ("x, y", {"y*x": "x*y + a"}, "", "ab"),
    "plane": ("x, y", {"y*x": "a*x*y"}, "", "ab"),
    "mixed": ("x, y", {"y*x": "a*x*y + b"}, "b", "a"),
    "poles": ("x, y", {"y*x": "(a + 1)/(b - 1)*x*y + x/a"}, "", "ab"),
    "commutative": ("x, y", {}, "", "ab"),
}


def put(text, point):
    return re.sub(r"\b[ab]\b", lambda name: f"({point[name[0]]})", text)


def random_text(random):
    terms = (random_exponents(random, 2, random.randint(0, 2)) for _ in range(random.randint(2, 3)))
    return " + ".join(f"{random.choice(['1', '-1', 'a', 'b', '(a - b)', '(a + 1)'])}*x^{i}*y^{j}" for i, j in terms)


def algebra_at(field, variables, relations, point):
    try:
        return PBWAlgebra(field, variables, {word: put(side, point) for word, side in relations.items()})
    except InputError:
        return None


@pytest.mark.parametrize("seed", range(1, 7))
@pytest.mark.parametrize("name", ALGEBRAS)
def test_random_families_at_every_point(name, seed):
    (variables, relations, central, generating), random = ALGEBRAS[name], Random(seed)
    base = (GF(5), GF(3), QQ)[seed % 3]
    field = RationalFunctionField(base, list(generating)) if generating else base
    ring = PBWAlgebra(field, [*variables.split(", "), *central], relations)
    texts = [random_text(random) for _ in range(2)]
    ideal = ring.ideal(texts)
    system, members = comprehensive_system(ideal, "a, b"), comprehensive_basis(ideal, "a, b")
    assert all(member in ideal for member in members)
    for point in all_points("ab", range(-1, min(base.characteristic() or 4, 5) - 1)):
        holding = [segment for segment in system if point in segment]
        if (fibre := algebra_at(base, variables, relations, point)) is None:
            assert not holding
            for result in (system, members):
                with pytest.raises(InputError, match="undefined|loses its leading term"):
                    result.specialize(point)
            continue
        wanted = fibre.ideal([put(text, point) for text in texts]).groebner_basis()
        (segment,) = holding
        assert heads([fibre(put(str(f), point)) for f in segment.basis]) == heads(wanted)
        images = [fibre(put(str(f), point)) for f in members]
        assert minimal_monomials(heads(images)) == minimal_monomials(heads(wanted))
        assert system.specialize(point) == wanted == members.specialize(point)


def test_the_highest_weights_of_finite_modules():
    U = PBWAlgebra(QQ, "e, f, h, a", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"})
    system = comprehensive_system(U.ideal("e", "h - a", "f^4"), "a")
    found = {s.zero[0]: set(s.heads) for s in system if s.basis != [1]}
    assert found == {U(f"a - {n}"): {U(f"f^{n + 1}"), U("e"), U("h")} for n in range(4)}


@pytest.mark.parametrize("degree", [0, 12])
def test_roots_of_unity_are_cases(degree, tune):
    tune(largest_exact_divisor=degree)

    def ideal(field, q):
        return QuantumAffineSpace(field, "x, y", q).ideal("x^6 - 1", "y - 1")

    system = comprehensive_system(ideal(RationalFunctionField(QQ, "q"), "q"), "q")
    assert [str(s.zero) for s in system] == ["[]", "[q - 1]", "[q + 1]", "[q^2 - q + 1]", "[q^2 + q + 1]"]
    field = NumberField("w^2 + w + 1")
    assert system.specialize([field.gen()]) == ideal(field, "w").groebner_basis() != [1]


@pytest.mark.parametrize("function", [comprehensive_system, comprehensive_basis])
def test_poles_of_generators_are_left_out_also_after_saving(function, tmp_path):
    ideal = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q").ideal("x/(q - 2) + y^2", "x*y")
    result = function(ideal, "q")
    save(result, tmp_path / "result.json")
    with ThreadPoolExecutor(2) as pool:
        assert function(ideal, "q", executor=pool) == result
    for copy in (result, load(tmp_path / "result.json"), pickle.loads(pickle.dumps(result))):
        assert copy == result and len(copy.specialize([3])) == 3 and copy._repr_latex_()
        with pytest.raises(InputError, match="generator is undefined"):
            copy.specialize([2])


def test_a_two_sided_ideal_and_bad_input():
    A = PBWAlgebra(QQ, "x, y, a", {"y*x": "x*y + a"})
    system = comprehensive_system(A.ideal("x", side="twosided"), "a")
    assert [str(system.specialize([a])) for a in (0, 1)] == ["[x]", "[1]"]
    with pytest.raises(InputError, match="left ideal"):
        comprehensive_system(A.ideal("x", side="right"), "a")
    with pytest.raises(InputError, match=r"y is not central.*y\*x = x\*y \+ a"):
        comprehensive_system(A.ideal("x"), "y")
    B = PBWAlgebra(QQ, "x, y, a", {"y*x": "x*y + a*y^3"}, "lex")
    with pytest.raises(InputError, match="pass another as `order`"):
        comprehensive_system(B.ideal("x"), "a")
    assert len(comprehensive_system(B.ideal("x", "y^4"), "a", "lex")) == 1


def test_a_basis_is_reduced_modulo_the_equations_of_its_segment():
    R = PolynomialRing(QQ, "x1, y1, x2, y2, a, b, u, v")
    feet = "a*y1 - b*x1, a*(x1-u) + b*(y1-v), (a-1)*y2 - b*(x2-1), (a-1)*(x2-u) + b*(y2-v), (x1-u)*y2 - (x2-u)*y1"
    for segment in comprehensive_system(R.ideal(feet), "a, b, u, v"):
        assert all(R.ideal(list(segment.zero)).reduce(f) == f for f in segment.basis)
