"""Monomials as tuples of exponents, and the two shapes that a polynomial takes inside the package."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import add, le, mul, sub
from typing import Any, NamedTuple

Monomial = tuple[int, ...]

#: An element of a field: a FLINT number, a rational function or an algebraic number.
Coefficient = Any

#: Terms in no particular order. No coefficient is zero.
Polynomial = dict[Monomial, Coefficient]


class TermList(NamedTuple):
    """Terms from the largest down, as the engines take and give them. No coefficient is zero."""

    monomials: Sequence[Monomial]
    coefficients: Sequence[Coefficient]

    @property
    def head(self) -> Monomial:
        return self.monomials[0]

    def is_zero(self) -> bool:
        return not self.monomials

    def as_dict(self) -> Polynomial:
        return dict(zip(self.monomials, self.coefficients))

    def monic(self) -> TermList:
        if self.is_zero() or self.coefficients[0] == 1:
            return self
        inverse = 1 / self.coefficients[0]
        return TermList(self.monomials, [inverse * coefficient for coefficient in self.coefficients])


def unit_vector(count: int, index: int) -> Monomial:
    return (0,) * index + (1,) + (0,) * (count - index - 1)


def multiply(left: Monomial, right: Monomial) -> Monomial:
    return tuple(map(add, left, right))


def quotient(multiple: Monomial, divisor: Monomial) -> Monomial:
    return tuple(map(sub, multiple, divisor))


def divides(divisor: Monomial, multiple: Monomial) -> bool:
    return all(map(le, divisor, multiple))


def lcm(left: Monomial, right: Monomial) -> Monomial:
    return tuple(map(max, left, right))


def coprime(left: Monomial, right: Monomial) -> bool:
    return not any(map(mul, left, right))


def weigh(weights: Sequence[int], monomial: Monomial) -> int:
    return sum(map(mul, weights, monomial))


def with_exponent(monomial: Monomial, index: int, exponent: int) -> Monomial:
    return (*monomial[:index], exponent, *monomial[index + 1 :])


def minimal_monomials(monomials: Iterable[Monomial]) -> list[Monomial]:
    """Return the minimal generators of a monomial ideal, by rising degree."""
    minimal: list[Monomial] = []
    for monomial in sorted(set(monomials), key=lambda exponents: (sum(exponents), exponents)):
        if not any(divides(divisor, monomial) for divisor in minimal):
            minimal.append(monomial)
    return minimal


def add_terms(total: Polynomial, terms: Iterable[tuple[Monomial, Coefficient]]) -> Polynomial:
    """Add `terms` to `total` in place, and return it."""
    for monomial, coefficient in terms:
        present = total.get(monomial)
        if present is not None:
            coefficient = present + coefficient
        if coefficient:
            total[monomial] = coefficient
        elif present is not None:
            del total[monomial]
    return total


def add_multiple(total: Polynomial, factor: Coefficient, polynomial: Polynomial) -> Polynomial:
    """Add `factor` times `polynomial` to `total` in place, and return it."""
    return add_terms(total, [(monomial, factor * coefficient) for monomial, coefficient in polynomial.items()])
