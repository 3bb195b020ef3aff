"""
Factors of FLINT's polynomials in several variables, without their multiplicities.

python-flint sorts the factors that it has found, and raises `OverflowError` where that compares two residues beyond
31 bits. The characteristic then exceeds every degree, and simpler means stand in.
"""

from __future__ import annotations

from typing import Any

from flint import fmpz_mod_poly_ctx


def squarefree_parts(polynomial: Any) -> list[Any]:
    """Return coprime squarefree polynomials whose product has the same zeros."""
    try:
        return [part for part, _ in polynomial.factor_squarefree()[1]]
    except OverflowError:
        repeated = polynomial
        for variable in range(polynomial.context().nvars()):
            repeated = repeated.gcd(polynomial.derivative(variable))
        return [polynomial / repeated]


def finest_factors(polynomial: Any) -> list[Any]:
    """Return the irreducible factors. Modulo a large prime, one in several variables may be a squarefree product."""
    try:
        return [factor for factor, _ in polynomial.factor()[1]]
    except OverflowError:
        parts = squarefree_parts(polynomial)
    if len(parts) > 1:
        return [factor for part in parts for factor in finest_factors(part)]
    variables = [variable for variable, degree in enumerate(parts[0].degrees()) if degree]
    return _univariate_factors(parts[0], *variables) if len(variables) == 1 else parts


def _univariate_factors(polynomial: Any, variable: int) -> list[Any]:
    context = polynomial.context()
    coefficients: list[Any] = [0] * (polynomial.total_degree() + 1)
    for monomial, value in polynomial.terms():
        coefficients[monomial[variable]] = int(value)
    return [
        sum(int(value) * context.gen(variable) ** degree for degree, value in enumerate(factor.coeffs()))
        for factor, _ in fmpz_mod_poly_ctx(context.modulus())(coefficients).factor()[1]
    ]
