"""Factoring gives back the factors that were multiplied, whatever the size of the coefficients."""

import math

import flint
import pytest

from flintgb import GF, QQ, NumberField, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules
from flintgb.core.errors import InputError
from flintgb.core.fields.factoring import factor, roots, squarefree_parts
from flintgb.core.fields.univariate import univariate_ring

PRIMES = [7, 2**31 - 1, 2**32 - 5, 2**64 - 59, 2**127 - 1]
CONTEXTS = [
    flint.fmpz_mpoly_ctx.get(("x", 2), "lex"),
    *(field._polynomial_context(2) for field in [QQ, *map(GF, PRIMES)]),
]


@pytest.mark.parametrize("context", CONTEXTS, ids=str)
def test_factors_that_differ_only_in_large_coefficients(context):
    x, y = context.gens()
    expected = [(x + y + 3, 1), (x + y - 3 * 10**30, 1), (x * y - 10**25, 2), (x * y + 1, 2)]
    polynomial = -6 * math.prod(part**power for part, power in expected)
    constant, factors = factor(polynomial)
    assert sorted(map(str, factors)) == sorted(map(str, expected))
    assert (x + 6 * y + int(constant) * y) == x
    parts = factor(polynomial, squarefree=True)[1]
    assert -6 * math.prod(part**power for part, power in parts) == polynomial


def test_a_pole_past_31_bits():
    ideal = WeylAlgebra(QQ, "x").ideal("(x - 1)*(x - 3000000000)*dx - 1")
    assert len(dmodules.pfaffian_system(ideal).basis) == 1


def test_what_flint_could_not_hold_is_refused():
    x, y = CONTEXTS[1].gens()
    with pytest.raises(InputError, match="too large for factoring"):
        factor(x ** (10**12) - y**2 - 1)
    assert {str(part): power for part, power in factor(x ** (10**12) * (y + 1))[1]}["x0"] == 10**12
    for function, zero in ((factor, x - x), (roots, flint.fmpq_poly())):
        with pytest.raises(InputError, match="zero"):
            function(zero)


FIELDS = [
    QQ,
    GF(2**127 - 1),
    GF(4, "w"),
    GF(3**5, "w"),
    GF((2**61 - 1) ** 2, "w"),
    GF((2**127 - 1) ** 2, "w"),
    NumberField("w^2 + 1"),
    NumberField("2*w^3 - w - 3"),
    RationalFunctionField(QQ, "w"),
    RationalFunctionField(GF(2), "w"),
    RationalFunctionField(NumberField("w^2 - 2"), "t"),
    RationalFunctionField(GF(9, "w"), "t"),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize(
    "parts",
    [
        {"x - a": 2, "x + a + 1 + a^2": 1, "x": 3},
        {"x*y - a": 2, "x*y - a - 1": 1, "x + a*y^2 + 1": 3, "y": 1},
        {"y - 1": 2, "y - a": 1},
    ],
)
def test_every_field_factors(field, parts):
    ring = PolynomialRing(field, "x, y")
    a = f"({' + '.join(field.variable_names()) or 5})"
    expected = {ring(text.replace("a", a)).monic(): power for text, power in parts.items()}
    product = math.prod(part**power for part, power in expected.items())
    assert {ring(part).monic(): power for part, power in field._factor(product._dict)} == expected


@pytest.mark.parametrize(
    ("field", "text", "degrees"),
    [
        (NumberField("i^2 + 1"), "x^4 + y^4", [2, 2]),
        (NumberField("w^4 + 1"), "x^4 + y^4", [1, 1, 1, 1]),
        (NumberField("w^3 - 2"), "x^6 - 4", [1, 1, 2, 2]),
        (NumberField("w^2 - 2"), "x^2 - 3", [2]),
        (GF(16), "x^15 - 1", [1] * 15),
        (GF(4), "x^2 + x*y + y^2", [1, 1]),
    ],
)
def test_conjugate_factors_are_told_apart(field, text, degrees):
    factors = field._factor(PolynomialRing(field, "x, y")(text)._dict)
    assert sorted(max(map(sum, part)) for part, _ in factors) == degrees


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_univariate_polynomials_over_every_field(field):
    a = sum(field.gens()) or field(5)
    x = univariate_ring(field)([0, 1])
    left, right = (x - a) ** 2 * (x - 1), (x - a) * x
    common, first, second = left.xgcd(right)
    assert common == left.gcd(right) == x - a == first * left + second * right
    assert left // right * right + left % right == left
    assert left.derivative()(a) == 0
    assert sorted(roots(left), key=lambda pair: pair[1]) == [(1, 1), (a, 2)]
    assert math.prod(squarefree_parts(left)) == (x - a) * (x - 1)
