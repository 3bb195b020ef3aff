"""The ring of numerators of a field of rational functions, in a sparse and in a dense representation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpz_poly, nmod_poly
from flint.utils.flint_exceptions import DomainError

from ....core.fields.fractions import RationalFunction, polynomial_gcd
from ....core.fields.rational_functions import RationalFunctionField
from ....core.products import Check

#: A FLINT polynomial in the parameters, over the integers or GF(p).
Numerator = Any

#: Multiplies each value by one fixed polynomial to the exponent beside it.
PowerMultiplier = Callable[[list[Numerator], list[int]], list[Numerator]]

_MOST_DENSE_DEGREE = 20_000
_WORK_OF_A_DENSE_TERM = 8


class TooSparse(Exception):
    """A power of the parameter is too high to be held densely."""


class SparseNumerators:
    """The field's own polynomials, for any number of parameters and any exponents."""

    def __init__(self, field: RationalFunctionField) -> None:
        self.field = field
        self._gcd: Callable[[Any, Any], Any] = polynomial_gcd
        self._characteristic = field.characteristic()
        self._one = self.from_sparse(field._unit)

    def from_sparse(self, polynomial: Numerator) -> Numerator:
        return polynomial

    def to_sparse(self, polynomial: Numerator) -> Numerator:
        return polynomial

    # With the next four methods, `Products` can take this ring for its field where no relation has a denominator.
    def characteristic(self) -> int:
        return self._characteristic

    def one(self) -> Numerator:
        return self._one

    def _polynomial_context(self, count: int) -> None:
        return None

    def _power(self, polynomial: Numerator, exponent: int) -> Numerator:
        if len(polynomial) == 1 and polynomial.leading_coefficient() == 1:
            return polynomial**exponent
        return (RationalFunction(self.field, polynomial, self.field._unit) ** exponent)._numerator

    def product_cost(self, first: Numerator, second: Numerator) -> int:
        """Estimate the work of a product from the terms and the words of its factors."""
        words = 1 if self._characteristic else 1 + first.leading_coefficient().bit_length() // 64
        return len(first) * len(second) * words

    def times_power(self, sparse_base: Numerator) -> PowerMultiplier:
        base, powers = self.from_sparse(sparse_base), dict[int, Numerator]()

        def multiply(values: list[Numerator], exponents: list[int]) -> list[Numerator]:
            for exponent in exponents:
                if exponent not in powers:
                    powers[exponent] = self._power(base, exponent)
            return [value * powers[exponent] if exponent else value for value, exponent in zip(values, exponents)]

        return multiply

    def cleared(self, fractions: Sequence[RationalFunction], check: Check) -> tuple[list[Numerator], Numerator]:
        """Return the numerators over the least common denominator, and that."""
        if all(fraction._denominator.is_one() for fraction in fractions):
            return [self.from_sparse(fraction._numerator) for fraction in fractions], self.one()
        common, numerators = self.field._unit, []
        for fraction in fractions:
            check()
            if self._exact_quotient(common, fraction._denominator) is None:
                common = common * (fraction._denominator / polynomial_gcd(common, fraction._denominator))
        for fraction in fractions:
            check()
            numerators.append(self.from_sparse(fraction._numerator * (common / fraction._denominator)))
        return numerators, self.from_sparse(common)

    def fractions(self, numerators: list[Numerator], denominator: Numerator, check: Check) -> list[RationalFunction]:
        """Return the quotients as elements of the field."""
        quotients, last, converted = [], None, None
        for numerator in numerators:
            check()
            numerator, reduced = self.cancel(numerator, denominator)
            if last is None or reduced != last:
                last, converted = reduced, self.to_sparse(reduced)
            quotients.append(RationalFunction(self.field, self.to_sparse(numerator), converted))
        return quotients

    def cancel(self, numerator: Numerator, denominator: Numerator) -> tuple[Numerator, Numerator]:
        """Return a fraction in lowest terms. A denominator that is a unit becomes 1."""
        if denominator.is_one():
            return numerator, denominator
        if numerator is denominator:
            return self.one(), self.one()
        common = self._gcd(numerator, denominator)
        if not common.is_one():
            numerator, denominator = numerator / common, denominator / common
        leading = denominator.leading_coefficient()
        if not self._characteristic:
            return (-numerator, -denominator) if leading < 0 else (numerator, denominator)
        inverse = pow(int(leading), -1, self._characteristic)
        return (numerator, denominator) if inverse == 1 else (numerator * inverse, denominator * inverse)

    def primitive(self, polynomials: list[Numerator], check: Check) -> list[Numerator]:
        """Divide nonzero polynomials by their gcd. Most of them cost a division, and no gcd of their own."""
        if len(polynomials) <= 1:
            return [self.one()] * len(polynomials)
        first, *others = sorted(range(len(polynomials)), key=lambda place: len(polynomials[place]))
        content = polynomials[first]
        quotients: dict[int, Numerator] = {}
        for place in others:
            if content.is_one():
                break
            check()
            may_divide = place != others[0] and len(content) > 1
            if may_divide and (quotient := self._exact_quotient(polynomials[place], content)):
                quotients[place] = quotient
            elif (smaller := self._gcd(content, polynomials[place])) != content:
                content, quotients = smaller, {}
        if content.is_one():
            return polynomials
        for place, polynomial in enumerate(polynomials):
            check()
            if place not in quotients:
                quotients[place] = polynomial / content
        return [quotients[place] for place in range(len(polynomials))]

    def _exact_quotient(self, multiple: Numerator, divisor: Numerator) -> Numerator | None:
        try:
            return multiple / divisor
        except DomainError:
            return None


class DenseNumerators(SparseNumerators):
    """Arrays of coefficients, for one parameter over QQ or a prime field of one word."""

    def __init__(self, field: RationalFunctionField) -> None:
        super().__init__(field)
        self._gcd = nmod_poly.gcd if self._characteristic else fmpz_poly.gcd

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

    def times_power(self, sparse_base: Numerator) -> PowerMultiplier:
        if sparse_base != self.field._context.gen(0):
            return super().times_power(sparse_base)

        def shift(values: list[Numerator], exponents: list[int]) -> list[Numerator]:
            if max(exponents) > _MOST_DENSE_DEGREE:
                raise TooSparse
            return [value.left_shift(exponent) for value, exponent in zip(values, exponents)]

        return shift

    def product_cost(self, first: Numerator, second: Numerator) -> int:
        """Long arrays are multiplied in nearly linear time."""
        words = 1 if self._characteristic else 1 + first.height_bits() // 64
        return min(len(first) * len(second), _WORK_OF_A_DENSE_TERM * (len(first) + len(second))) * words

    def _power(self, polynomial: Numerator, exponent: int) -> Numerator:
        if max(1, polynomial.degree()) * exponent > _MOST_DENSE_DEGREE:
            raise TooSparse
        return polynomial**exponent
