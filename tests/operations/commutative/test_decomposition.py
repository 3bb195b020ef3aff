"""Radicals, primes and primary components, against recorded answers and against their definitions."""

import pickle
from functools import reduce
from random import Random

import pytest

from flintgb import GF, QQ, NumberField, PolynomialRing, RationalFunctionField, TimeLimitError, WeylAlgebra, load, save
from flintgb.core.errors import InputError
from tests import problems
from tests.operations.commutative import families

RECORDED = [problem for problem in problems.load("data/decomposition.json") if problem["tier"] == "test"]


def prints(ideals):
    return sorted(problems.fingerprint(ideal.groebner_basis()) for ideal in ideals)


def meet(ring, ideals):
    return reduce(lambda left, right: left.intersection(right), ideals, ring.ideal(1))


def texts(ideals):
    return sorted(str(list(ideal.gens())) for ideal in ideals)


@pytest.mark.parametrize("problem", RECORDED, ids=lambda problem: problem["name"])
def test_answers_that_singular_recorded(problem):
    ideal = problems.ideal_of(problem)
    assert prints(ideal.minimal_associated_primes()) == problem["minimal"]
    assert prints([ideal.radical()]) == [problem["radical"]]
    assert prints(ideal.associated_primes()) == problem["associated"]
    assert meet(ideal.ring(), ideal.primary_decomposition()) == ideal
    assert ideal.is_prime() == ([problems.fingerprint(ideal.groebner_basis())] == problem["associated"])


@pytest.mark.parametrize("seed", range(32))
def test_random_ideals_meet_the_definitions(seed):
    field = ("QQ", "GF(2)", "GF(3)", "GF(32003)")[seed % 4]
    ideal = problems.ideal_of(families.random_problem(Random(seed), field, 3))
    ring, parts, primes = ideal.ring(), ideal.primary_decomposition(), ideal.associated_primes()
    assert meet(ring, parts) == ideal and meet(ring, primes) == ring.ideal(ideal.gens()).radical()
    assert len(set(texts(primes))) == len(primes)
    for place, (part, prime) in enumerate(zip(parts, primes)):
        assert prime.is_prime() and part <= prime and part.saturation(prime).is_one()
        assert texts(part.associated_primes()) == texts([prime])
        assert meet(ring, parts[:place] + parts[place + 1 :]) != ideal
    assert texts(ring.ideal(ideal.groebner_basis()).primary_decomposition(seed=seed)) == texts(parts)


@pytest.mark.parametrize(
    "field, generators, primes",
    [
        (GF(3), "x^3 - s, y^3 - s", ["y^3 - s, x - y"]),
        (GF(2), "x^2 - s, y^2 - t", ["x^2 - s, y^2 - t"]),
        (GF(2), "x^4 - s, y^2 - s*t^2", ["x^4 - s, y - x^2*t"]),
        (GF(2), "x^2 + x + 1, y^2 + y + 1", ["x^2 + x + 1, x + y", "x^2 + x + 1, x + y + 1"]),
        (GF(2), "x^2 + x + s, y^2 + y + s", ["x^2 + x + s, x + y", "x^2 + x + s, x + y + 1"]),
        (QQ, "x^2 - 2, y^2 - 3", ["x^2 - 2, y^2 - 3"]),
        (QQ, "x^2 - s, y^2 - t", ["x^2 - s, y^2 - t"]),
        (QQ, "x^2 - s, y^2 - s*t^2", ["x^2 - s, y - x*t", "x^2 - s, y + x*t"]),
        (GF(4, "w"), "x^2 + x + 1, y^2 - w*s^2", ["x + w, y + w^2*s", "x + w + 1, y + w^2*s"]),
        (GF(2**89 - 1), "(x - 2^70*y)*(x - 2^80*s)^2", ["x - 2^70*y", "x - 2^80*s"]),
        (NumberField("i^2 + 1"), "x^2 + y^2, s^2 - y*t", ["x - i*y, s^2 - y*t", "x + i*y, s^2 - y*t"]),
        (RationalFunctionField(QQ, "a"), "x^2 - a*s, y^2 - a*s", ["x^2 - a*s, x - y", "x^2 - a*s, x + y"]),
        (RationalFunctionField(GF(5), "a"), "x^2 - a, (y^2 - a)^2", ["x^2 - a, x - y", "x^2 - a, x + y"]),
    ],
    ids=str,
)
def test_primes_that_no_generator_shows(field, generators, primes):
    ring = PolynomialRing(field, "x, y, s, t")
    wanted = [ring.ideal(prime) for prime in primes]
    assert texts(ring.ideal(generators).associated_primes()) == texts(ring.ideal(p.groebner_basis()) for p in wanted)
    assert ring.ideal(generators).radical() == meet(ring, wanted)
    assert ring.ideal(generators).is_prime() == (wanted == [ring.ideal(generators)])


def test_all_points_over_a_small_field():
    ring = PolynomialRing(GF(2), "x, y, z")
    primes = ring.ideal([v**4 - v for v in ring.gens()]).minimal_associated_primes()
    assert sorted(prime.vector_space_dimension() for prime in primes) == [1] * 8 + [2] * 28


@pytest.mark.parametrize("names, order", [("", "lex"), ("x, y", "lex"), ("x, y", "degrevlex")])
def test_the_zero_ideal_and_the_whole_ring(names, order):
    zero, one = (PolynomialRing(QQ, names, order).ideal(value) for value in (0, 1))
    assert zero.is_prime() and zero.primary_decomposition() == zero.associated_primes() == [zero.radical()] == [zero]
    assert not one.is_prime() and one.primary_decomposition() == one.minimal_associated_primes() == []
    assert one.radical() == one


def test_parts_come_in_the_order_of_the_ring():
    ring = PolynomialRing(QQ, "x, y", "lex")
    assert texts(ring.ideal("(x - y^2)^2*y^1000000").minimal_associated_primes()) == ["[x - y^2]", "[y]"]


def test_a_component_can_be_proved_after_saving(tmp_path):
    ideal = PolynomialRing(QQ, "x, y, z").ideal("x^2 - 3*y*z", "x*y - 5*z^2", "x*z^3")
    parts = ideal.primary_decomposition()
    save(parts, tmp_path / "parts.json")
    for copies in (load(tmp_path / "parts.json"), pickle.loads(pickle.dumps(parts))):
        assert copies == parts and all(part.groebner_basis(proof=True).proved for part in copies)
    assert all(part.groebner_basis().proved for part in ideal.primary_decomposition(proof=True))


@pytest.mark.parametrize(
    "name", ["radical", "minimal_associated_primes", "associated_primes", "primary_decomposition", "is_prime"]
)
def test_refusals(name):
    with pytest.raises(InputError, match=f"{name} needs a commutative ring"):
        getattr(WeylAlgebra(QQ, "x").ideal("dx"), name)()
    with pytest.raises(InputError, match="not a perfect field"):
        getattr(PolynomialRing(RationalFunctionField(GF(2), "a, b"), "x, y").ideal("x^2 - a", "y^2 - b"), name)()
    ideal = problems.ideal_of(families.cyclic(4, "QQ"))
    with pytest.raises(TimeLimitError):
        getattr(ideal, name)(time_limit=0)
    assert len(ideal.associated_primes()) == 8
