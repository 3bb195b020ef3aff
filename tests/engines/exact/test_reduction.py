"""Division on packed monomials and integers, against division on plain dictionaries."""

from random import Random

import pytest

from flintgb import GF, QQ, PBWAlgebra, PolynomialRing, QuantumAffineSpace, RationalFunctionField, WeylAlgebra
from flintgb.core.monomials import divides, lcm, quotient
from flintgb.core.runtime.control import Control
from flintgb.engines.exact.reduction import Divisors
from tests.strategies import FAMILIES, LARGE_PRIME, ORDERS, algebra, random_element

FIELDS = [QQ, GF(2), GF(32003), GF(LARGE_PRIME), RationalFunctionField(QQ, "q")]


def head(element):
    return element.exponents()[0]


def plain_remainder(dividend, divisors):
    """Reduce each term by the first divisor that can."""
    ring, remainder = dividend.parent(), 0
    while dividend:
        divisor = next((g for g in divisors if divides(head(g), head(dividend))), None)
        if divisor is None:
            remainder, dividend = remainder + dividend.lt(), dividend - dividend.lt()
        else:
            multiple = ring({quotient(head(dividend), head(divisor)): 1}) * divisor
            dividend -= ring(dividend.lc() / multiple.lc()) * multiple
    return ring(remainder)


def check_division(dividend, elements):
    ring = dividend.parent()
    divisors, steps = Divisors(ring._algebra, Control(), [g._terms for g in elements]), []
    terms = divisors.reduce(dividend.dict(), divisors.first_divisor, steps)
    remainder = ring(terms.as_dict())
    assert remainder == plain_remainder(dividend, elements)
    assert list(terms.monomials) == remainder.exponents()
    assert dividend == sum((ring({m: factor}) * elements[index] for factor, m, index in steps), remainder)


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("family", FAMILIES)
def test_remainder_and_steps(family, field):
    random = Random(family)
    for order in ORDERS:
        ring = algebra(family, field, order)
        elements = [g for _ in range(2) if (g := random_element(random, ring))]
        check_division(random_element(random, ring, terms=4, degree=4), elements)


@pytest.mark.parametrize("exponent", [63, 64, 127, 128, 255, 256, 2**15, 2**70])
def test_exponents_outgrow_their_fields(exponent):
    ring = PolynomialRing(GF(7), "x, y, z", "lex")
    x, y, z = ring.gens()
    check_division(x**5 * z + y, [x - y**exponent - z])
    x, dx = WeylAlgebra(QQ, "x", "lex").gens()
    check_division(x**3 * dx + x, [x - dx**exponent])


def test_a_product_outgrows_the_fields():
    ring = PBWAlgebra(QQ, "x, y, z", {"y*x": "x*y + z^100"}, "lex")
    check_division(ring("x^4*y^4"), [ring("x^4 + x^3*z^90")])


@pytest.mark.parametrize("number", ["2/3", "3^200", "5^300/7^200"])
def test_large_and_fractional_coefficients(number):
    for ring in (
        QuantumAffineSpace(QQ, "x, y", number),
        PBWAlgebra(QQ, "x, y", {"y*x": f"x*y + {number}*y + 1/5*x"}),
        WeylAlgebra(QQ, names="x, y"),
    ):
        check_division(ring("(x + y/2 + 1)^5"), [ring("3*x^2 + y"), ring(f"y^2 + {number}*x + 1")])


def test_forgetting_the_caches_changes_nothing(tune):
    tune(most_cached_terms=5)
    ring = algebra("sl2")
    check_division(ring("(e + f + h)^5"), [ring("e^2 + h"), ring("f*h - e")])


@pytest.mark.parametrize("family", FAMILIES)
def test_reducing_a_pair_reduces_its_s_polynomial(family):
    random, ring = Random(family), algebra(family)
    divisors = Divisors(ring._algebra, Control(), [random_element(random, ring, degree=3)._terms for _ in range(3)])
    common = lcm(*divisors.heads[:2])
    expected = divisors.reduce(divisors.s_polynomial(0, 1, common))
    assert divisors.reduce_pair(0, 1, common).monic() == expected.monic()


def test_the_divisors_of_a_monomial():
    random, ring = Random(0), algebra("polynomial")
    divisors = Divisors(ring._algebra, Control())
    for _ in range(70):
        divisors.append(random_element(random, ring, terms=1, degree=random.randint(2, 8))._terms)
        monomial = tuple(random.randrange(6) for _ in range(3))
        expected = [index for index, own in enumerate(divisors.heads) if divides(own, monomial)]
        assert list(divisors.dividing(monomial)) == expected
        assert list(divisors.dividing(monomial, 5)) == [index for index in expected if index >= 5]
