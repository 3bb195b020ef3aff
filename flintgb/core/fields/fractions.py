"""The elements of fields of rational functions, as fractions of FLINT's sparse polynomials."""

from __future__ import annotations

from typing import Any

from ..arguments import as_integer
from ..errors import DivisionError, InputError
from ..monomials import Coefficient
from ..runtime.large_steps import power_in_steps
from ..runtime.sizes import check_power_size
from .elements import FieldElement

# FLINT's gcd works densely in each variable, and aborts when it cannot have the memory for that.
_MOST_DENSE_DEGREE = 10**8


def polynomial_gcd(left: Any, right: Any) -> Any:
    """Return the gcd of two FLINT polynomials, or raise where FLINT would abort."""
    if len(left) > 1 and len(right) > 1 and max(left.total_degree(), right.total_degree()) > _MOST_DENSE_DEGREE:
        if left == right:
            return left
        for polynomial in (left, right):
            if (polynomial / polynomial.term_content()).total_degree() > _MOST_DENSE_DEGREE:
                raise InputError("cannot cancel a fraction whose terms differ in degree by more than 10^8")
    return left.gcd(right)


class RationalFunction(FieldElement):
    """
    An element of a :class:`~flintgb.RationalFunctionField`.

    Numerator and denominator are coprime. Over QQ both have integer coefficients, and the denominator
    leads with a positive one; over GF(p) it is monic. So equal fractions have equal parts.
    The generator of a number field stands in the numerator alone.

    EXAMPLES::

        >>> q = RationalFunctionField(QQ, "q").gen()
        >>> 1 / (1 - q) - 1
        -q/(q - 1)
    """

    __slots__ = ("_denominator", "_numerator")

    def __init__(self, field: Any, numerator: Any, denominator: Any) -> None:
        self._field, self._numerator, self._denominator = field, numerator, denominator

    def parent(self) -> Any:
        """
        Return the field.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").parent()
            QQ(q, t)
        """
        return self._field

    def numerator(self) -> Any:
        """
        Return the numerator, a FLINT polynomial in the parameters.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").numerator()
            q*t + 2
        """
        return +self._numerator

    def denominator(self) -> Any:
        """
        Return the denominator, a FLINT polynomial in the parameters.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").denominator()
            2*t
        """
        return +self._denominator

    def __add__(self, other: Any) -> RationalFunction:
        if (other := self._operand(other)) is None:
            return NotImplemented
        field, mine, theirs = self._field, self._denominator, other._denominator
        if mine == theirs:
            return field._fraction(self._numerator + other._numerator, mine)
        common = polynomial_gcd(mine, theirs)
        if common.is_one():
            return type(self)(field, self._numerator * theirs + other._numerator * mine, mine * theirs)
        # Only a factor of `common` can cancel (Henrici).
        mine_alone = mine / common
        numerator = self._numerator * (theirs / common) + other._numerator * mine_alone
        common = polynomial_gcd(numerator, common)
        return type(self)(field, numerator / common, mine_alone * (theirs / common))

    __radd__ = __add__

    def __neg__(self) -> RationalFunction:
        return type(self)(self._field, -self._numerator, self._denominator)

    def __mul__(self, other: Any) -> RationalFunction:
        if (other := self._operand(other)) is None:
            return NotImplemented
        first, second = cancel(self._numerator, other._denominator), cancel(other._numerator, self._denominator)
        return type(self)(self._field, first[0] * second[0], first[1] * second[1])

    __rmul__ = __mul__

    def __invert__(self) -> RationalFunction:
        if not self:
            raise DivisionError("division by zero")
        return self._field._coprime_fraction(self._denominator, self._numerator)

    def __pow__(self, exponent: int) -> RationalFunction:
        exponent = as_integer(exponent, "an exponent")
        return (~self if exponent < 0 else self)._power(abs(exponent))

    def _power(self, exponent: int) -> RationalFunction:
        self._check_power(exponent)
        return type(self)(
            self._field, *(power_in_steps(part, exponent) for part in (self._numerator, self._denominator))
        )

    def _check_power(self, exponent: int) -> None:
        for part in (self._numerator, self._denominator):
            bits = None
            if not self._field.characteristic():
                bits = max((value.bit_length() - 1 for value in part.coeffs()), default=0)
            check_power_size(exponent, len(part), part.degrees(), bits)

    def __bool__(self) -> bool:
        return not self._numerator.is_zero()

    def _equals(self, other: RationalFunction) -> bool:
        return bool(self._numerator == other._numerator and self._denominator == other._denominator)

    def _constant(self) -> Coefficient | None:
        """Return the value in the prime field, or None if a parameter occurs."""
        if not (self._numerator.is_constant() and self._denominator.is_constant()):
            return None
        base = self._field.prime_subfield()
        return base(self._numerator.coefficient(0)) / base(self._denominator.coefficient(0)) if self else base.zero()

    def __hash__(self) -> int:
        constant = self._constant()
        if constant is None:
            return hash((str(self._numerator), str(self._denominator)))
        # FLINT's residues do not hash like the integers that they equal.
        return hash(int(constant) if self._field.characteristic() else constant)


def cancel(numerator: Any, denominator: Any) -> tuple[Any, Any]:
    if denominator.is_one():
        return numerator, denominator
    common = polynomial_gcd(numerator, denominator)
    return (numerator, denominator) if common.is_one() else (numerator / common, denominator / common)
