"""The elements of number fields and of GF(p^k)."""

from __future__ import annotations

from functools import reduce
from typing import Any

from ..arguments import as_integer
from ..errors import DivisionError, InputError
from .elements import FieldElement
from .univariate import Univariate, inverse_modulo, power_modulo


class AlgebraicNumber(FieldElement):
    """
    An element of a :class:`~flintgb.NumberField`: a polynomial in the generator, of degree below the field's.

    EXAMPLES::

        >>> w = NumberField("w^2 - 2").gen()
        >>> (1 + w)**2, 1 / (1 + w)
        (2*w + 3, w - 1)
    """

    __slots__ = ("_number", "_polynomial")

    def __init__(self, field: Any, residue: Univariate, number: int = -1) -> None:
        """In a finite field the number can stand in. Most elements of a large basis never need their polynomial."""
        self._field, self._polynomial, self._number = field, residue, number

    @property
    def _residue(self) -> Univariate:
        if self._polynomial is None:
            rest, prime, digits = self._number, self._field.characteristic(), []
            while rest:
                rest, digit = divmod(rest, prime)
                digits.append(digit)
            self._polynomial = self._field._polynomial(digits)
        return self._polynomial

    def parent(self) -> Any:
        """
        Return the field.

        EXAMPLES::

            >>> NumberField("w^2 - 2")("(1 + w)^2").parent()
            QQ[w]/(w^2 - 2)
        """
        return self._field

    def polynomial(self) -> Univariate:
        """
        Return the element as a FLINT polynomial in the generator.

        EXAMPLES::

            >>> NumberField("w^2 - 2")("(1 + w)^2").polynomial().coeffs()
            [3, 2]
        """
        return self._field._polynomial(self._residue.coeffs())

    def to_integer(self) -> int:
        """
        Return the number whose digits in base `p` are the coefficients of this element of a finite field.

        EXAMPLES::

            >>> GF(27, "w")("w^2 + 2").to_integer()
            11
        """
        if self._number < 0:
            if not (prime := self._field.characteristic()):
                raise InputError(f"only the elements of a finite field are numbered, and {self._field} is infinite")
            self._number = reduce(lambda rest, digit: rest * prime + int(digit), reversed(self._polynomial.coeffs()), 0)
        return self._number

    def __add__(self, other: Any) -> AlgebraicNumber:
        if (other := self._operand(other)) is None:
            return NotImplemented
        return AlgebraicNumber(self._field, self._residue + other._residue)

    __radd__ = __add__

    def __neg__(self) -> AlgebraicNumber:
        return AlgebraicNumber(self._field, -self._residue)

    def __mul__(self, other: Any) -> AlgebraicNumber:
        if (other := self._operand(other)) is None:
            return NotImplemented
        if self._number == 1 or other._number == 1:
            return other if self._number == 1 else self
        return AlgebraicNumber(self._field, self._residue * other._residue % self._field._modulus)

    __rmul__ = __mul__

    def __invert__(self) -> AlgebraicNumber:
        if not self:
            raise DivisionError("division by zero")
        return AlgebraicNumber(self._field, inverse_modulo(self._residue, self._field._modulus))

    def __pow__(self, exponent: int) -> AlgebraicNumber:
        exponent = as_integer(exponent, "an exponent")
        base = ~self if exponent < 0 else self
        return AlgebraicNumber(self._field, power_modulo(base._residue, abs(exponent), self._field._modulus))

    def __bool__(self) -> bool:
        return self._number > 0 if self._polynomial is None else not self._polynomial.is_zero()

    def _equals(self, other: AlgebraicNumber) -> bool:
        if self._number >= 0 and other._number >= 0:
            return self._number == other._number
        return bool(self._residue == other._residue)

    def __hash__(self) -> int:
        if self._field.characteristic():
            return hash(self.to_integer())
        coefficients = self._residue.coeffs() or [0]
        return hash(coefficients[0] if len(coefficients) == 1 else tuple(coefficients))
