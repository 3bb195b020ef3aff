"""
Rational functions over a number field K, as the extension of those over the prime field by the generator of K.

The generator is the last variable of a numerator, where it has a degree below that of K, and no denominator holds it.
So each element has one form, and only gcds over the prime field are needed.
"""

from __future__ import annotations

from typing import Any

from flint import fmpq_poly

from ..errors import DivisionError
from .fractions import RationalFunction


def integral_modulus(modulus: Any, generator: Any) -> Any:
    """Return a multiple of a univariate polynomial that has no denominators, in a generator of a FLINT ring."""
    coefficients = (modulus.numer() if isinstance(modulus, fmpq_poly) else modulus).coeffs()
    return sum(int(value) * generator**power for power, value in enumerate(coefficients))


def reduced(numerator: Any, denominator: Any, modulus: Any) -> tuple[Any, Any]:
    """Return the same fraction with a numerator of lower degree in the generator than the modulus."""
    steps = int(numerator.degrees()[-1] - modulus.degrees()[-1]) + 1
    if steps <= 0:
        return numerator, denominator
    scale = int(modulus.leading_coefficient()) ** steps
    return numerator * scale % modulus, denominator * scale


class AlgebraicFraction(RationalFunction):
    """A rational function over a number field. Sums need nothing new."""

    __slots__ = ()

    def __mul__(self, other: Any) -> AlgebraicFraction:
        if (other := self._operand(other)) is None:
            return NotImplemented
        return self._field._fraction(self._numerator * other._numerator, self._denominator * other._denominator)

    __rmul__ = __mul__

    def __invert__(self) -> AlgebraicFraction:
        if not self:
            raise DivisionError("division by zero")
        field = self._field
        if self._numerator.degrees()[-1] <= 0:
            return field._coprime_fraction(self._denominator, self._numerator)
        cofactor = field._fraction(self._other_conjugates(), field._unit)
        return cofactor * ~(cofactor * self)

    def _other_conjugates(self) -> Any:
        """Return a multiple of the numerator's norm over the numerator: its product at the modulus's other roots."""
        field = self._field
        wider = field._integral_context(len(field._names) + 1)
        *parameters, root, other = wider.gens()
        here, there = (field._modulus.compose(*parameters, generator, ctx=wider) for generator in (root, other))
        numerator = self._numerator.compose(*parameters, other, ctx=wider)
        product = ((there - here) / (other - root)).resultant(numerator, len(field._names))
        return product.compose(*field._context.gens(), field._unit, ctx=field._context)

    def _power(self, exponent: int) -> RationalFunction:
        if (constant := self._constant()) is not None:
            return self._field._convert(self._field.constant_field()._power(constant, exponent))
        self._check_power(exponent)
        power = self._field.one()
        for place in reversed(range(exponent.bit_length())):
            power = power * power * self if exponent >> place & 1 else power * power
        return power

    def _constant(self) -> Any:
        if not self._denominator.is_constant() or max(self._numerator.degrees()[:-1]) > 0:
            return None
        constants = self._field.constant_field()
        numerator = sum(self._field._terms(self._numerator).values(), constants.zero())
        return numerator / int(self._denominator.leading_coefficient())

    def __hash__(self) -> int:
        constant = self._constant()
        return hash((str(self._numerator), str(self._denominator)) if constant is None else constant)
