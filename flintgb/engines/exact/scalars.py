"""
The numbers that the inner loop of a division adds and multiplies.

A sum of fractions costs a gcd, and a residue costs a division, so over QQ and GF(p) the loop works on integers.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpq_mat, fmpz

from ...core.fields.field import Field
from ...core.monomials import Coefficient
from ...core.products import Check

#: Stands for a coefficient, up to a denominator that all terms of a polynomial share.
Scalar = Any

_MOST_SMALL_BITS = 256
# A call of FLINT cannot be interrupted. This bounds the size of its result, whatever the denominators share.
_MOST_BITS_AT_ONCE = 4 * 10**9


class ScalarOverflow(Exception):
    """A coefficient is too large for the scalars in use. The caller starts again with those for large numbers."""


class Scalars:
    """The elements of a field, standing for themselves."""

    #: The operations between two looks at the clock. One on rational functions can take long.
    batch = 4

    #: A scalar is zero if this divides it; 0 where scalars are kept in normal form.
    modulus = 0

    def __init__(self, field: Field) -> None:
        self.field = field

    def from_coefficients(self, coefficients: Sequence[Coefficient], check: Check) -> tuple[Sequence[Scalar], Scalar]:
        """Return scalars for the coefficients of a polynomial, and their denominator."""
        return coefficients, 1

    def to_coefficient(self, scalar: Scalar, denominator: Scalar) -> Coefficient:
        return scalar

    def constant(self, coefficient: Coefficient) -> Scalar:
        """Return a structure constant of the algebra in a form that multiplies scalars, before `tidy`."""
        return coefficient

    def tidy(self, terms: dict[int, Scalar], check: Check) -> dict[int, Scalar]:
        """Return the nonzero terms in normal form, all times one nonzero factor."""
        return {code: scalar for code, scalar in terms.items() if scalar}

    def pivot(self, lead: Scalar) -> Scalar:
        """Prepare the leading scalar of a reducer for `cancel`."""
        return -1 / lead

    def cancel(self, scalar: Scalar, pivot: Scalar) -> tuple[Scalar, Scalar | None]:
        """Return a factor and a scale with scale * scalar + factor * lead = 0. A scale of 1 is given as None."""
        return scalar * pivot, None


class _Residues(Scalars):
    """Integers, reduced modulo p only when they are looked at."""

    batch = 1024

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.modulus = field.characteristic()

    def from_coefficients(self, coefficients: Sequence[Coefficient], check: Check) -> tuple[Sequence[Scalar], Scalar]:
        return list(map(int, coefficients)), 1

    def to_coefficient(self, scalar: Scalar, denominator: Scalar) -> Coefficient:
        return self.field._convert(scalar)

    def constant(self, coefficient: Coefficient) -> Scalar:
        return int(coefficient)

    def tidy(self, terms: dict[int, Scalar], check: Check) -> dict[int, Scalar]:
        modulus = self.modulus
        return {code: residue for code, scalar in terms.items() if (residue := scalar % modulus)}

    def pivot(self, lead: Scalar) -> Scalar:
        return -pow(lead, -1, self.modulus)

    def cancel(self, scalar: Scalar, pivot: Scalar) -> tuple[Scalar, Scalar | None]:
        return scalar * pivot % self.modulus, None


class _Numerators(Scalars):
    """FLINT's integers over a common denominator, which grows only when a step of the division needs that."""

    batch = 16

    def from_coefficients(self, coefficients: Sequence[Coefficient], check: Check) -> tuple[Sequence[Scalar], Scalar]:
        count = len(coefficients)
        if count**2 * max(map(fmpq.height_bits, coefficients), default=0) < _MOST_BITS_AT_ONCE:
            row, denominator = fmpq_mat(1, count, list(coefficients)).numer_denom()
            return row.entries(), denominator
        denominator, numerators = fmpz(1), []
        for coefficient in coefficients:
            check()
            denominator = denominator.lcm(coefficient.denominator)
        for coefficient in coefficients:
            check()
            numerators.append(denominator // coefficient.denominator * coefficient.numerator)
        return numerators, denominator

    def to_coefficient(self, scalar: Scalar, denominator: Scalar) -> Coefficient:
        return fmpq(scalar, denominator)

    def constant(self, coefficient: Coefficient) -> Scalar:
        return coefficient.p if coefficient.q == 1 else coefficient

    def tidy(self, terms: dict[int, Scalar], check: Check) -> dict[int, Scalar]:
        terms = super().tidy(terms, check)
        if fmpq in map(type, terms.values()):
            return dict(zip(terms, self.from_coefficients(list(map(fmpq, terms.values())), check)[0]))
        return terms

    def pivot(self, lead: Scalar) -> Scalar:
        return -lead

    def cancel(self, scalar: Scalar, pivot: Scalar) -> tuple[Scalar, Scalar | None]:
        factor, rest = divmod(scalar, pivot)
        if not rest:
            return factor, None
        common = math.gcd(rest, pivot) if type(rest) is int else rest.gcd(pivot)
        return scalar // common, pivot // common


class _SmallNumerators(_Numerators):
    """Python's integers, which are faster than FLINT's up to a few words."""

    batch = 256

    def from_coefficients(self, coefficients: Sequence[Coefficient], check: Check) -> tuple[Sequence[Scalar], Scalar]:
        numerators, denominator = super().from_coefficients(coefficients, check)
        if max(map(fmpz.bit_length, numerators), default=0) > _MOST_SMALL_BITS:
            raise ScalarOverflow
        return list(map(int, numerators)), int(denominator)

    def constant(self, coefficient: Coefficient) -> Scalar:
        if coefficient.height_bits() > _MOST_SMALL_BITS:
            raise ScalarOverflow
        return int(coefficient.p) if coefficient.q == 1 else coefficient


def scalars_for(field: Field, large: bool = False) -> Scalars:
    """Return the fastest scalars for a field. They may raise `ScalarOverflow`, unless `large` is set."""
    if not field.is_prime_field():
        return Scalars(field)
    if field.characteristic():
        return _Residues(field)
    return _Numerators(field) if large else _SmallNumerators(field)
