"""The operators of elements beyond sums and products."""

import math
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, NumberField, PolynomialRing, RationalFunctionField, WeylAlgebra
from tests.strategies import FAMILIES, algebra, random_element

FIELDS = [QQ, GF(2), GF(2**89 - 1), RationalFunctionField(QQ, "q"), NumberField("w^2 + 1")]


@pytest.mark.parametrize("prime", [2, 3, 7])
def test_powers_in_small_characteristic(prime):
    f = PolynomialRing(GF(prime), "x, y")("x^2 - x*y + 5*y + 1")
    assert all(f**exponent == math.prod([f] * exponent) for exponent in range(24))


def test_a_power_of_the_characteristic_has_few_terms():
    ring = PolynomialRing(GF(32003), "x, y, z")
    assert ring("(x + 2*y + z + 1)^32003") == ring("x^32003 + 2*y^32003 + z^32003 + 1")
    x, y = PolynomialRing(GF(2), "x, y").gens()
    assert (x + y) ** (2**70 + 1) == (x ** (2**70) + y ** (2**70)) * (x + y)


@pytest.mark.parametrize("family", FAMILIES)
def test_division_operators(family):
    random, ring = Random(family), algebra(family)
    f, g = random_element(random, ring, 4, 3), random_element(random, ring, 2, 1)
    assert f // g * g + f % g == f and divmod(f * g, g) == (f, 0)
    with pytest.raises(ZeroDivisionError):
        f // 0


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_comparisons_follow_the_term_order(field):
    ring = PolynomialRing(field, "x, y", "lex")
    rising = list(map(ring, ["0", "1", "y", "y + 1", "y^5", "x", "x + y"]))
    assert sorted(rising[3:] + rising[2::-1]) == rising and max(rising) >= "x + y" and ring("y") > 1
    assert (ring("x") < ring("-x")) + (ring("x") > ring("-x")) + (ring("x") == ring("-x")) == 1


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_substitution_is_a_homomorphism(field):
    random, ring = Random(1), PolynomialRing(field, "x, y, z")
    f, g, h = (random_element(random, ring) for _ in range(3))
    values = {ring("x"): h, "y": "x"}
    assert (f * g + 1).subs(values, z=0) == f.subs(values, z=0) * g.subs(values, z=0) + 1
    assert ring("x^2*y + z").subs(x="y", y="x") == ring("x*y^2 + z") and ring(0).subs(x=1) == 0


def test_rational_functions_take_text():
    series = PolynomialRing(QQ, "x, y").ideal("x*y").hilbert_series()
    assert series == "(1 + t)/(1 - t)" and series * "1 - t" == "1 + t" and series != "unknown"


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda x: x ^ 2, r"x\*\*2"),
        (lambda x: x ** (-(10**5000)), "negative power"),
        (lambda x: x < PolynomialRing(QQ, "x")("x"), "different rings"),
        (lambda x: x.subs(y=1), "unknown variable"),
        (lambda x: x.subs([1]), "must be a dict"),
        (lambda x: x.subs({x: 1}, x=2), "more than one value"),
    ],
)
def test_bad_input(mistake, words):
    with pytest.raises(FlintGBError, match=words):
        mistake(WeylAlgebra(QQ, "x").gen())
