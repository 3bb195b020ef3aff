"""Rational functions over a number field, whose generator stands in the numerators alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from flint import fmpq_poly, nmod_poly

from ...core.errors import DivisionError
from ...core.fields import factoring
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.control import Control
from .factored import Fraction, Fractions


class AlgebraicFractions(Fractions):
    """The last variable is a root of `modulus`. Numerators have a lower degree in it, so zero has one form."""

    def __init__(self, field: RationalFunctionField, modulus: fmpq_poly, control: Control) -> None:
        super().__init__(field, control)
        self._coefficients = modulus.numer().coeffs()
        self._root = field._context.gens()[-1]
        self._modulus = sum(value * self._root**power for power, value in enumerate(self._coefficients))

    def random_point(self, prime: int) -> list[int] | None:
        roots, point = factoring.roots(nmod_poly(self._coefficients, prime)), super().random_point(prime)
        return [*point[:-1], int(roots[0][0])] if roots and point else None

    def _reduced(self, value: Fraction) -> Fraction:
        numerator, scale, degree = value.numerator, value.scale, len(self._coefficients) - 1
        while numerator and (power := numerator.degrees()[-1]) >= degree:
            self.control.check()
            multiple = (numerator // self._root**power) * self._root ** (power - degree) * self._modulus
            numerator, scale = numerator * self._coefficients[-1] - multiple, scale * int(self._coefficients[-1])
        return Fraction(numerator, scale, value.poles)

    def from_field(self, value: RationalFunction) -> Fraction:
        """The root may stand in the denominator, and in high powers. A numerator that it makes zero stays so."""
        top, bottom = (self._reduced(Fraction(part, 1, Counter())) for part in (value._numerator, value._denominator))
        if not bottom.numerator:
            raise DivisionError(f"the denominator of {value} is zero in the number field")
        return self.times(top, self.inverse(bottom)) if top.numerator else top

    def _total(self, value: Fraction) -> Fraction | None:
        return super()._total(self._reduced(value))

    def times(self, left: Fraction, right: Fraction) -> Fraction:
        return self._cancelled(*self._reduced(super().times(left, right)))

    def inverse(self, value: Fraction) -> Fraction:
        """Multiply by a polynomial that makes the numerator free of the root, by Faddeev and LeVerrier's recurrence."""
        if value.numerator.degrees()[-1] <= 0:
            return super().inverse(value)
        degree, cofactor = len(self._coefficients) - 1, self.one
        for step in range(1, degree):
            product = self.times(value, cofactor)
            share = Fraction(-self.one.numerator, step, Counter())
            cofactor = self.dot([(self.one, product), *((share, part) for part in self._diagonal(product))]) or self.one
        return self.times(cofactor, super().inverse(self.times(value, cofactor)))

    def _diagonal(self, value: Fraction) -> Iterable[Fraction]:
        """Yield the nonzero diagonal entries of the multiplication by `value`, whose sum is its trace."""
        for power in range(len(self._coefficients) - 1):
            shifted = self._reduced(value._replace(numerator=value.numerator * self._root**power))
            if entry := (shifted.numerator // self._root**power) % self._root:
                yield shifted._replace(numerator=entry)
