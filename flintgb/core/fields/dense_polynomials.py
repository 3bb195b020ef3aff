"""Polynomials in one variable over the fields that FLINT has no type for, with the methods of its polynomials."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from ..errors import DivisionError
from ..monomials import Coefficient, Polynomial


class DensePolynomial:
    """An immutable polynomial. Numbers and elements of the field mix with it. Factor it through `factoring`."""

    __slots__ = ("_coefficients", "field")

    # The elements of a field leave an operation to the other operand if that has a ring.
    _ring = None

    def __init__(self, field: Any, coefficients: list[Coefficient]) -> None:
        """The list, with the constant coefficient first, is taken over."""
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        self.field, self._coefficients = field, coefficients

    @classmethod
    def from_terms(cls, field: Any, terms: Polynomial) -> DensePolynomial:
        zero = field.zero()
        return cls(field, [terms.get((power,), zero) for power in range(max(terms, default=(-1,))[0] + 1)])

    def terms(self) -> Polynomial:
        return {(power,): value for power, value in enumerate(self._coefficients) if value}

    def _like(self, other: Any) -> DensePolynomial:
        is_alike = isinstance(other, DensePolynomial)
        return other if is_alike else DensePolynomial(self.field, [self.field._convert(other)])

    def coeffs(self) -> list[Coefficient]:
        return list(self._coefficients)

    def degree(self) -> int:
        return len(self._coefficients) - 1

    def leading_coefficient(self) -> Coefficient:
        return self[self.degree()]

    def is_zero(self) -> bool:
        return not self._coefficients

    def is_one(self) -> bool:
        return self._coefficients == [1]

    def __len__(self) -> int:
        return len(self._coefficients)

    def __iter__(self) -> Iterator[Coefficient]:
        return iter(self._coefficients)

    def __getitem__(self, power: int) -> Coefficient:
        return self._coefficients[power] if 0 <= power < len(self) else self.field.zero()

    def __eq__(self, other: Any) -> bool:
        return self._coefficients == (
            other._coefficients if isinstance(other, DensePolynomial) else [other] * bool(other)
        )

    def __neg__(self) -> DensePolynomial:
        return DensePolynomial(self.field, [-value for value in self])

    def __add__(self, other: Any) -> DensePolynomial:
        pairs = zip_longest(self, self._like(other), fillvalue=self.field.zero())
        return DensePolynomial(self.field, [left + right for left, right in pairs])

    def __sub__(self, other: Any) -> DensePolynomial:
        return self + -self._like(other)

    def __rsub__(self, other: Any) -> DensePolynomial:
        return -self + other

    def __mul__(self, other: Any) -> DensePolynomial:
        return self.from_terms(self.field, self.field._commutative_product(self.terms(), self._like(other).terms()))

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: int) -> DensePolynomial:
        power = self._like(1)
        for place in reversed(range(exponent.bit_length())):
            power = power * power * self if exponent >> place & 1 else power * power
        return power

    def __divmod__(self, other: Any) -> tuple[DensePolynomial, DensePolynomial]:
        if not (divisor := self._like(other)):
            raise DivisionError("division by zero")
        rest, quotient, scale = self.coeffs(), [], 1 / divisor.leading_coefficient()
        tail = [(power, -value) for power, value in enumerate(divisor._coefficients[:-1]) if value]
        for shift in reversed(range(len(self) - divisor.degree())):
            quotient.append(factor := rest.pop() * scale)
            for power, value in tail if factor else ():
                rest[shift + power] += factor * value
        return DensePolynomial(self.field, quotient[::-1]), DensePolynomial(self.field, rest)

    def __floordiv__(self, other: Any) -> DensePolynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: Any) -> DensePolynomial:
        return divmod(self, other)[1]

    def __truediv__(self, other: Any) -> DensePolynomial:
        quotient, rest = divmod(self, other)
        if rest:
            raise DivisionError("the division of polynomials is not exact")
        return quotient

    def __call__(self, point: Any) -> Any:
        value = 0 * point + self.field.zero()
        for coefficient in reversed(self._coefficients):
            value = value * point + coefficient
        return value

    def left_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self.field, [self.field.zero()] * places + self._coefficients)

    def right_shift(self, places: int) -> DensePolynomial:
        return DensePolynomial(self.field, self._coefficients[places:])

    def derivative(self) -> DensePolynomial:
        return DensePolynomial(self.field, [value * power for power, value in enumerate(self)][1:])

    def monic(self) -> DensePolynomial:
        return self * (1 / self.leading_coefficient()) if self else self

    def gcd(self, other: DensePolynomial) -> DensePolynomial:
        left, right = self, other.monic()
        while right:
            left, right = right, (left % right).monic()
        return left.monic()

    def xgcd(self, other: DensePolynomial) -> tuple[DensePolynomial, ...]:
        """Return the monic gcd, and its cofactors for this polynomial and the other."""
        earlier, later = (self, self._like(1), self._like(0)), (other, self._like(0), self._like(1))
        while later[0]:
            quotient = earlier[0] // later[0]
            earlier, later = later, _with_monic_first(*(old - quotient * new for old, new in zip(earlier, later)))
        return _with_monic_first(*earlier)

    def factor(self) -> tuple[Coefficient, list[tuple[DensePolynomial, int]]]:
        factors = self.field._factor(self.terms())
        return self.leading_coefficient(), [
            (self.from_terms(self.field, part).monic(), power) for part, power in factors
        ]

    def factor_squarefree(self) -> tuple[Coefficient, list[tuple[DensePolynomial, int]]]:
        parts: dict[int, DensePolynomial] = {}
        for part, power in self.factor()[1]:
            parts[power] = part * parts.get(power, 1)
        return self.leading_coefficient(), [(part, power) for power, part in parts.items()]

    def roots(self) -> list[tuple[Coefficient, int]]:
        return [(-part[0], power) for part, power in self.factor()[1] if part.degree() == 1]

    def __reduce__(self) -> tuple[Any, ...]:
        return DensePolynomial, (self.field, self._coefficients)

    def __repr__(self) -> str:
        return " + ".join(f"({value})*x^{power}" for (power,), value in reversed(self.terms().items())) or "0"


def _with_monic_first(*row: DensePolynomial) -> Any:
    scale = 1 / row[0].leading_coefficient() if row[0] else 1
    return tuple(entry * scale for entry in row)
