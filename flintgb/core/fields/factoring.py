"""
The one way to FLINT's factoring, for its polynomials in one or several variables over ZZ, QQ and GF(p).

python-flint sorts the factors that it has found, and raises `OverflowError` where that compares coefficients beyond
31 bits. FLINT itself aborts when it cannot have the memory for a dense image. A call cannot be interrupted.
"""

from __future__ import annotations

from typing import Any

import flint

from ..errors import InputError
from .native_factoring import factor_modulo_prime

# Factoring can take minutes far beyond this degree in one variable.
_LARGEST_QUICK_DEGREE = 200
# FLINT works densely in each variable, and keeps about the square root of the degree of such polynomials.
_LARGEST_DEGREE = 10**5

#: Distinct polynomials and their multiplicities.
Factors = list[tuple[Any, int]]


def factor(polynomial: Any, squarefree: bool = False) -> tuple[Any, Factors]:
    """
    Return a constant and the irreducible factors of a FLINT polynomial, or only its coprime squarefree parts.

    Over a field the factors are monic. Over ZZ they are primitive and lead with a positive coefficient.
    """
    if polynomial.is_zero():
        raise InputError("zero has no factorization")
    check_degree(_dense_degree(polynomial))
    try:
        constant, factors = polynomial.factor_squarefree() if squarefree else polynomial.factor()
    except OverflowError:
        constant, factors = _factor_without_sorting(polynomial, squarefree)
    factors = [(part, int(multiplicity)) for part, multiplicity in factors]
    if isinstance(polynomial, flint.fmpz_poly | flint.fmpz_mpoly):
        return constant, factors
    return polynomial.leading_coefficient(), [(monic(part), multiplicity) for part, multiplicity in factors]


def irreducible_factors(polynomial: Any) -> list[Any]:
    """Return the distinct irreducible factors, normalised as by `factor`."""
    return [part for part, _ in factor(polynomial)[1]]


def squarefree_parts(polynomial: Any) -> list[Any]:
    """Return coprime squarefree polynomials whose product has the same zeros."""
    return [part for part, _ in factor(polynomial, squarefree=True)[1]]


def roots(polynomial: Any) -> list[tuple[Any, int]]:
    """Return the roots of a univariate FLINT polynomial in its own ring, with their multiplicities."""
    if polynomial.is_zero():
        raise InputError("every number is a root of zero")
    check_degree(polynomial.degree())
    return [(root, int(multiplicity)) for root, multiplicity in polynomial.roots()]


def is_quick_to_factor(polynomial: Any) -> bool:
    """Tell whether `factor` is likely to return within a second or so, for callers that can do without."""
    return _dense_degree(polynomial) <= _LARGEST_QUICK_DEGREE


def monic(polynomial: Any) -> Any:
    leading = polynomial.leading_coefficient()
    if isinstance(polynomial, flint.nmod_mpoly | flint.fmpz_mod_mpoly):
        return polynomial * pow(int(leading), -1, int(polynomial.context().modulus()))
    return polynomial * (1 / leading)


def check_degree(degree: int) -> None:
    if degree > _LARGEST_DEGREE:
        raise InputError(f"the degree {degree} is too large for factoring; the limit is {_LARGEST_DEGREE}")


def _dense_degree(polynomial: Any) -> int:
    """Return the largest degree that FLINT must hold densely. It splits off monomials, and sees a linear variable."""
    if not hasattr(polynomial, "degrees"):
        return int(polynomial.degree())
    if len(polynomial) <= 1:
        return 0
    degrees = (polynomial / polynomial.term_content()).degrees()
    if 1 in degrees and len(polynomial) == 2:
        return 1
    return int(max(degrees))


def _factor_without_sorting(polynomial: Any, squarefree: bool) -> tuple[Any, Factors]:
    context = polynomial.context()
    if not isinstance(polynomial, flint.fmpz_mpoly):
        return None, factor_modulo_prime(polynomial, squarefree)
    # The same factors over QQ are sorted correctly, and come primitive.
    rational = flint.fmpq_mpoly_ctx.get(context.names(), context.ordering()).from_dict(polynomial.to_dict())
    constant, factors = rational.factor_squarefree() if squarefree else rational.factor()
    return constant.p, [(context.from_dict({m: c.p for m, c in part.terms()}), power) for part, power in factors]
