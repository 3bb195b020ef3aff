"""Saturations against repeated quotients, and quotients against intersections."""

from functools import reduce
from random import Random

import pytest

from flintgb import GF, QQ, PolynomialRing, RationalFunctionField, TermOrder
from tests.strategies import random_element

DIVISORS = [
    ["z"],
    ["x^3*y"],
    ["x", "y", "z"],
    ["x^2*y - x^2*z"],
    ["x*y", "y - z", 0],
    ["x", "y^2", "z", "x - y", "y*z"],
]


def quotient_by_intersections(ideal, divisors):
    parts = ([g.divide([f])[0][0] for g in ideal.intersection([f]).gens()] for f in divisors if f)
    return reduce(lambda first, second: first.intersection(second), map(ideal.ring().ideal, parts))


@pytest.mark.parametrize("divisors", DIVISORS, ids=str)
@pytest.mark.parametrize("homogeneous", [False, True])
@pytest.mark.parametrize(
    ("field", "order"),
    [
        (QQ, "degrevlex"),
        (GF(2), "lex"),
        (GF(7), TermOrder("wdeglex", (1, 2, 1))),
        (RationalFunctionField(QQ, "a"), "deglex"),
    ],
    ids=str,
)
def test_saturation_is_the_limit_of_the_quotients(field, order, homogeneous, divisors):
    random, ring = Random(f"{divisors} {field}"), PolynomialRing(field, "x, y, z", order)
    junk = ring.ideal("x^2", "y*z", "z^3 - z^2*y")
    ideal = ring.ideal([random_element(random, ring, 3, 2, homogeneous) for _ in range(2)]) * junk
    assert ideal.quotient(divisors) == quotient_by_intersections(ideal, divisors)
    limit = ideal
    while (larger := limit.quotient(divisors)) != limit:
        limit = larger
    assert list(ideal.saturation(divisors).gens()) == list(limit.groebner_basis())


def test_high_powers():
    ring = PolynomialRing(QQ, "x, y, z")
    assert ring.ideal("x^65536*y").saturation("x") == ring.ideal("y")
    assert ring.ideal("x^65536*y - z", "z").saturation("x^1000") == ring.ideal("y", "z")
