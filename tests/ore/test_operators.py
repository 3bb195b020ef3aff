"""Operators against their action on functions and on terms, and against the algebras with polynomial coefficients."""

import math
import pickle
from random import Random

import pytest
import sympy

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    OreAlgebra,
    RationalFunctionField,
    WeylAlgebra,
    dmodules,
    load,
    save,
)

x, n, y = sympy.symbols("x, n, y")
MIXED = OreAlgebra(QQ, "x", "n", "y")
ALGEBRAS = [
    MIXED,
    OreAlgebra(GF(101), "x", "n", "y", 3),
    OreAlgebra(RationalFunctionField(QQ, "a"), "x", "n", "y", "2/a"),
    OreAlgebra(NumberField("w^2 + w + 1"), "x", "n", "y", "w"),
]
SINGLE = [OreAlgebra(QQ, diff="x"), OreAlgebra(QQ, shift="x"), OreAlgebra(QQ, q_shift="x"), OreAlgebra(GF(32003), "x")]


def random_operator(random, ring, order, fractions=True):
    names = ring.coefficient_field().variable_names()

    def linear():
        return ring(f"{random.randint(1, 5)}*{random.choice(names)} + {random.randint(-4, 4)}")

    terms = (linear() * math.prod(random.choices(ring.gens(), k=power), start=ring(1)) for power in range(order + 1))
    return (1 / linear() if fractions else 1) * sum(terms)


@pytest.mark.parametrize("ring", ALGEBRAS, ids=str)
@pytest.mark.parametrize("seed", range(3))
def test_products_compose_and_divide(ring, seed):
    random = Random(seed)
    first, second, third = (random_operator(random, ring, order) for order in (2, 1, 1))
    assert (first * second) * third == first * (second * third)
    assert (first * second)("(x + n)/(x*y + 2)") == first(second("(x + n)/(x*y + 2)"))
    quotient, remainder = (first * second + third).quo_rem(second)
    assert quotient * second + remainder == first * second + third and quotient.order() == 2
    assert ring(str(first)) == ring(first.dict()) == pickle.loads(pickle.dumps(first)) == first
    assert hash(first * 3 / 3) == hash(first) and first.primitive().monic() == first.monic()


@pytest.mark.parametrize("ring", ALGEBRAS, ids=str)
def test_products_are_those_of_the_polynomial_algebra(ring):
    random = Random(0)
    first, second = (random_operator(random, ring, 2, False) for _ in range(2))
    assert ring(first.to_weyl() * second.to_weyl()).monic() == (first * second).monic()


@pytest.mark.parametrize("work", [0, 10**12])
@pytest.mark.parametrize("ring", SINGLE, ids=str)
def test_common_multiples_and_divisors(ring, work, tune):
    tune(work_before_points=work)
    random = Random(5)
    first, second, common = (random_operator(random, ring, order) for order in (2, 2, 1))
    multiple = (first * common).lclm(second * common)
    assert multiple.order() == 5 and not any(multiple.quo_rem(f * common)[1] for f in (first, second))
    assert (first * common).gcrd(second * common) == common.primitive()
    assert not first.lclm(0) and first.gcrd(0) == first.primitive() and first.lclm(1) == first.primitive()


def test_a_symmetric_product_kills_the_products_of_terms():
    ring = OreAlgebra(QQ, shift="n")
    first, second = ring("(n + 2)*Sn^2 - Sn - n - 3"), ring("Sn^2 - n*Sn - 1")
    product = first.symmetric_product(second)
    assert product.order() == 4
    assert product([a * b for a, b in zip(first.terms([1, 2], 14), second.terms([3, -1], 14))]) == [0] * 10


@pytest.mark.parametrize("ideal", [dmodules.appell(number) for number in (1, 2)], ids=["F1", "F2"])
def test_the_rank_and_the_basis_of_a_system_from_the_weyl_algebra(ideal):
    own = OreAlgebra(ideal.ring().base_ring(), "x, y").ideal(ideal)
    assert own.rank() == dmodules.holonomic_rank(ideal) == len(own.standard_monomials())
    assert own.ring().ideal(own.to_weyl(ideal.ring())) == own == own.ring().ideal(own.groebner_basis())
    (ordinary,) = own.eliminate("dy")
    assert ordinary in own and ordinary.order() == own.rank()


@pytest.mark.parametrize(
    "generators", [dmodules.appell(4), "dx^2 - dy, x*dx*dy - y", "dx^3 - y, dy^2 - x", "dx^2*y - dy, 0"], ids=str
)
def test_the_connection_gives_buchbergers_basis(generators, tune):
    tune(work_before_connection=0)
    ideal = OreAlgebra(dmodules.appell(4).ring().base_ring(), "x, y").ideal(generators)
    first, second = ideal.groebner_basis(), ideal.groebner_basis(proof=True)
    assert first == second and second.proved and first.proved == (ideal.rank() == math.inf)


def test_ideals_of_shifts():
    ring = OreAlgebra(QQ, shift="n, k")
    pascal, binomials = ring.ideal("Sn*Sk - Sk - 1"), ring.ideal("(n + 1 - k)*Sn - n - 1, (k + 1)*Sk - n + k")
    assert pascal <= binomials and not binomials <= pascal and pascal.rank() == math.inf
    assert (binomials + "Sn - 1").rank() == 0 and ring.ideal().rank() == math.inf
    assert binomials.intersection("Sn - 2, Sk - 1").rank() == 2


@pytest.mark.parametrize("text", ["dx^2 - x", "x*dx^2 + dx + x", "(1 - 4*x)*dx - 2", "(1 - x - x^2)*dx - 1 - 2*x"])
def test_series_and_their_recurrences(text):
    operator = OreAlgebra(QQ, "x")(text)
    terms = operator.terms({"dx^2 - x": [1, 3]}.get(text, [1]), 15)
    recurrence = operator.to_recurrence()
    assert not any(operator(terms)) and not any(recurrence(terms)) and not any(recurrence.to_differential()(terms))
    series = sum(sympy.Rational(str(value)) * x**power for power, value in enumerate(terms))
    assert sympy.expand(operator(series)).as_poly(x).EM().exponents[0] >= 13


def test_a_recurrence_with_free_initial_terms():
    recurrence = OreAlgebra(QQ, shift="n")("Sn^2 - Sn - 1")
    operator = recurrence.to_differential()
    assert operator("(3 + 5*x)/(1 - x - x^2)") == 0 and operator.order() == 2
    assert OreAlgebra(QQ, "x")("1/(1 - x)*dx")([1, 1, 1, 1]) == [1, 3, 6]
    assert str(OreAlgebra(QQ, q_shift="x")("Qx - 1 + q*x").terms([1], 3)) == "[1, -q + 1, q^3 - q^2 - q + 1]"


def test_sympy_both_ways():
    operator, f = MIXED("x*dx^2*Sn - y*Qy^2/n + 3"), sympy.Function("f")
    assert MIXED(operator.to_sympy()) == operator and MIXED(x * sympy.Symbol("dx") + 1 / n) == "x*dx + 1/n"
    shifts, derivatives = OreAlgebra(QQ, shift="n"), OreAlgebra(RationalFunctionField(QQ, "a"), "x")
    assert shifts(sympy.Eq(f(n), n * f(n - 1))) == "Sn - n - 1"
    assert sympy.dsolve(derivatives("dx - 2*x").to_sympy()).rhs.has(sympy.exp(x**2))
    for ring, text in ((shifts, "(n + 1)*Sn^2 - 3"), (derivatives, "x*dx^2 - a")):
        assert ring(ring(text).to_holonomic()) == text
    assert derivatives(sympy.holonomic.expr_to_holonomic(sympy.sin(x))) == "dx^2 + 1"


F = sympy.Function("f")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: OreAlgebra(QQ, "x", "x"), "repeated"),
        (lambda: OreAlgebra(QQ, "x, dx"), "repeated"),
        (lambda: OreAlgebra(QQ, q_shift="x", q=0), "must not be zero"),
        (lambda: OreAlgebra("QQ", "x"), "field"),
        (lambda: MIXED("1/dx"), "no inverse"),
        (lambda: MIXED("dx/(x - x)"), "by zero"),
        (lambda: MIXED("Sx"), "Sx"),
        (lambda: MIXED(0.5), "exact"),
        (lambda: MIXED({(1,): 1}), "one exponent for each"),
        (lambda: MIXED("dx").lclm("Sn"), "one operator"),
        (lambda: MIXED("dx").quo_rem(0), "by zero"),
        (lambda: MIXED("dx")("dx"), "acts on functions"),
        (lambda: MIXED("Sn").to_recurrence(), "needs a derivation"),
        (lambda: MIXED("Sn^2 - 1").terms([1], 4), "at least 2 terms"),
        (lambda: MIXED("(n - 2)*Sn - 1").terms([1], 9), "at least 4 terms"),
        (lambda: MIXED("Sn - 1").terms([1, 2], 9), "contradicts"),
        (lambda: MIXED("1/n*Sn")([1, 2, 3]), "pole"),
        (lambda: MIXED(F(x) ** 2), "not linear"),
        (lambda: MIXED(F(x) + 1), "not linear"),
        (lambda: MIXED(F(2 * n)), "not the result"),
        (lambda: MIXED(WeylAlgebra(QQ, "x", euler="x")("dx")), "another operator"),
        (lambda: MIXED(WeylAlgebra(GF(5), "x")("dx")), "constants"),
        (lambda: MIXED.ideal(WeylAlgebra(QQ, "x").ideal("dx", side="right")), "left ideals"),
        (lambda: MIXED.ideal("dx").standard_monomials(), "finite rank"),
        (lambda: MIXED.ideal("dx", "Sn", "Qy").eliminate("z"), "no variable"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(FlintGBError, match=cause):
        call()


def test_an_unproved_ideal_stays_so_over_rational_functions(tmp_path):
    closure = dmodules.weyl_closure(WeylAlgebra(QQ, "x, y").ideal("x*dx - 3", "dy + 2*y"))
    ideal = OreAlgebra(QQ, "x, y").ideal(closure)
    save(ideal, tmp_path / "ideal.json")
    copies = [load(tmp_path / "ideal.json"), pickle.loads(pickle.dumps(ideal))]
    for each in (ideal, *copies, ideal + ["dy"], ideal.intersection("dx, dy")):
        assert not (each.groebner_basis().proved or each.eliminate("y").proved or each.telescopers("y").proved)
    assert all(each.telescopers("y", proof=True).proved and each.groebner_basis().proved for each in (ideal, *copies))
