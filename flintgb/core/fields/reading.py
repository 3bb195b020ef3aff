"""Read an element of a field from text."""

from __future__ import annotations

from typing import Any

from ..monomials import Coefficient
from ..text.parser import parse


class _Scalar:
    """A field element while it is read from text, so that its powers go through `Field._power`."""

    def __init__(self, field: Any, value: Coefficient) -> None:
        self.field, self.value = field, value

    def __bool__(self) -> bool:
        return bool(self.value)

    def __neg__(self) -> _Scalar:
        return _Scalar(self.field, -self.value)

    def __add__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value + other.value)

    def __mul__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value * other.value)

    def __truediv__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value / other.value)

    def __pow__(self, exponent: int) -> _Scalar:
        return _Scalar(self.field, self.field._power(self.value, exponent))


def read_element(field: Any, text: str) -> Coefficient:
    names = {name: _Scalar(field, generator) for name, generator in zip(field.variable_names(), field.gens())}

    def shortcut(part: str) -> _Scalar | None:
        return None if (element := field._read_expanded(part)) is None else _Scalar(field, element)

    has_digits = field.is_finite() and not field.is_prime_field()
    return parse(text, names, lambda number: _Scalar(field, field._convert(number)), shortcut, has_digits).value
