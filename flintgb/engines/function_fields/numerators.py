"""The ring of numerators of a field of rational functions, in a sparse and in a dense representation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpz_poly, nmod_poly
from flint.utils.flint_exceptions import DomainError

from ...core.rational_functions import RationalFunction, RationalFunctionField, polynomial_gcd

#: A FLINT polynomial in the parameters, over the integers or GF(p).
Numerator = Any

_MOST_DENSE_DEGREE = 20_000


class TooSparse(Exception):
    """A power of the parameter is too high to be held densely."""


class SparseNumerators:
    """The field's own polynomials, for any number of parameters and any exponents."""

    gcd = staticmethod(polynomial_gcd)

    def __init__(self, field: RationalFunctionField) -> None:
        self.field = field
        self._characteristic = field.characteristic()

    def from_sparse(self, polynomial: Numerator) -> Numerator:
        return polynomial

    def to_sparse(self, polynomial: Numerator) -> Numerator:
        return polynomial

    # With `one` and `_power`, `Products` can take this ring for its field where no relation has a denominator.
    def one(self) -> Numerator:
        return self.from_sparse(self.field._unit)

    def _power(self, polynomial: Numerator, exponent: int) -> Numerator:
        if len(polynomial) == 1 and polynomial.leading_coefficient() == 1:
            return polynomial**exponent
        return (RationalFunction(self.field, polynomial, self.field._unit) ** exponent)._numerator

    def cleared(self, fractions: Sequence[RationalFunction]) -> tuple[list[Numerator], Numerator]:
        """Return the numerators over the least common denominator, and that."""
        if all(fraction._denominator.is_one() for fraction in fractions):
            return [self.from_sparse(fraction._numerator) for fraction in fractions], self.one()
        common = self.field._common_denominator(fractions)
        numerators = [fraction._numerator * (common / fraction._denominator) for fraction in fractions]
        return [self.from_sparse(numerator) for numerator in numerators], self.from_sparse(common)

    def fraction(self, numerator: Numerator, denominator: Numerator) -> RationalFunction:
        """Return the quotient as an element of the field."""
        numerator, denominator = self.cancel(numerator, denominator)
        return RationalFunction(self.field, self.to_sparse(numerator), self.to_sparse(denominator))

    def unit(self, polynomial: Numerator) -> Any:
        """Return the constant that makes a polynomial monic over GF(p), or lead positively over the integers."""
        leading = polynomial.leading_coefficient()
        if not self._characteristic:
            return -1 if leading < 0 else 1
        return pow(int(leading), -1, self._characteristic)

    def cancel(self, numerator: Numerator, denominator: Numerator) -> tuple[Numerator, Numerator]:
        """Return a fraction in lowest terms. A denominator that is a unit becomes 1."""
        if denominator.is_one():
            return numerator, denominator
        common = self.gcd(numerator, denominator)
        if not common.is_one():
            numerator, denominator = numerator / common, denominator / common
        unit = self.unit(denominator)
        return (numerator, denominator) if unit == 1 else (numerator * unit, denominator * unit)

    def primitive(self, polynomials: list[Numerator], check: Any) -> tuple[list[Numerator], Numerator]:
        """Divide nonzero polynomials by their gcd, and return that too. Most cost a division and no gcd."""
        ranked = sorted(range(len(polynomials)), key=lambda place: len(polynomials[place]))
        content = polynomials[ranked[0]]
        quotients: dict[int, Numerator] = {}
        for place in ranked[1:]:
            if content.is_one():
                return polynomials, content
            check()
            quotient = self._exact_quotient(polynomials[place], content) if len(content) > 1 else None
            if quotient is not None:
                quotients[place] = quotient
            elif (smaller := self.gcd(content, polynomials[place])) != content:
                content, quotients = smaller, {}
        if content.is_one():
            return polynomials, content
        return [quotients.get(place) or value / content for place, value in enumerate(polynomials)], content

    def _exact_quotient(self, multiple: Numerator, divisor: Numerator) -> Numerator | None:
        try:
            return multiple / divisor
        except DomainError:
            return None


class DenseNumerators(SparseNumerators):
    """Arrays of coefficients, for one parameter over QQ or a prime field of one word."""

    def __init__(self, field: RationalFunctionField) -> None:
        super().__init__(field)
        self.gcd = nmod_poly.gcd if self._characteristic else fmpz_poly.gcd

    @staticmethod
    def supports(field: RationalFunctionField) -> bool:
        return len(field.variable_names()) == 1 and field.characteristic() < 2**64

    def from_sparse(self, polynomial: Numerator) -> Numerator:
        if polynomial.total_degree() > _MOST_DENSE_DEGREE:
            raise TooSparse
        values = [0] * (polynomial.total_degree() + 1)
        for (exponent,), value in zip(polynomial.monoms(), polynomial.coeffs()):
            values[exponent] = value
        return nmod_poly(values, self._characteristic) if self._characteristic else fmpz_poly(values)

    def to_sparse(self, polynomial: Numerator) -> Numerator:
        values = map(int, polynomial.coeffs()) if self._characteristic else polynomial.coeffs()
        return self.field._context.from_dict({(exponent,): value for exponent, value in enumerate(values) if value})

    def _power(self, polynomial: Numerator, exponent: int) -> Numerator:
        if max(1, polynomial.degree()) * exponent > _MOST_DENSE_DEGREE:
            raise TooSparse
        return polynomial**exponent
