"""Factoring gives back the factors that were multiplied, whatever the size of the coefficients."""

import math

import flint
import pytest

from flintgb import GF, QQ, WeylAlgebra, dmodules
from flintgb.core.errors import InputError
from flintgb.core.fields.factoring import factor, roots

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
