"""Polynomials over a field of rational functions, cleared of denominators, in variables and parameters together."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..monomials import Monomial, Polynomial


def joint_product(field: Any, left: Polynomial, right: Polynomial) -> Polynomial:
    """FLINT multiplies once, and each term of the product costs one gcd."""
    count = len(next(iter(left)))
    context = field._integral_context(count + len(field.variable_names()))
    (first, mine), (second, theirs) = (_cleared(field, part, lambda top: top.to_dict()) for part in (left, right))
    numerators, common = grouped((context.from_dict(first) * context.from_dict(second)).to_dict(), count), mine * theirs
    product = {key: field._fraction(field._context.from_dict(terms), common) for key, terms in numerators.items()}
    return {monomial: value for monomial, value in product.items() if value}


def joint_factors(field: Any, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """By Gauss's lemma, the factors are the joint ones that hold a variable."""
    count, joint = len(next(iter(polynomial))), _cleared(field, polynomial, field._terms)[0]
    factors = [(grouped(part, count), power) for part, power in field.constant_field()._factor(joint)]
    return [
        ({monomial: field._from_terms(terms) for monomial, terms in part.items()}, power)
        for part, power in factors
        if any(map(any, part))
    ]


def _cleared(field: Any, polynomial: Polynomial, terms_of: Callable[[Any], Polynomial]) -> tuple[Polynomial, Any]:
    """Return the joint terms of the polynomial times its common denominator, and that."""
    common = field._common_denominator(polynomial.values())
    tops = ((monomial, value._numerator * (common / value._denominator)) for monomial, value in polynomial.items())
    return {monomial + powers: number for monomial, top in tops for powers, number in terms_of(top).items()}, common


def grouped(terms: Polynomial, count: int) -> dict[Monomial, Polynomial]:
    """Return a polynomial as one in its first variables, whose coefficients are polynomials in the others."""
    groups: dict[Monomial, Polynomial] = {}
    for exponents, number in terms.items():
        groups.setdefault(tuple(map(int, exponents[:count])), {})[exponents[count:]] = number
    return groups
