"""What the elements of our own fields share: conversion of operands, the derived operators, and text."""

from __future__ import annotations

import numbers
from abc import abstractmethod
from typing import Any, Self

from ..errors import InputError, InputTypeError
from ..foreign import interop
from ..text.typesetting import Typeset


class FieldElement(Typeset):
    """An element of a field that FLINT has no type for. A subclass sets ``_field``, and defines ``__hash__``."""

    __slots__ = ("_field",)

    _field: Any

    @abstractmethod
    def __add__(self, other: Any) -> Self: ...

    @abstractmethod
    def __neg__(self) -> Self: ...

    @abstractmethod
    def __mul__(self, other: Any) -> Self: ...

    @abstractmethod
    def __invert__(self) -> Self: ...

    @abstractmethod
    def _equals(self, other: Self) -> bool:
        """Compare with an element of the same field."""

    def _operand(self, other: Any) -> Self | None:
        """Return `other` in this field, or None if it is no number and may know the operation itself."""
        if type(other) is type(self) and other._field is self._field:
            return other
        if hasattr(other, "_ring"):
            # An element of a ring has its own reflected operators, and a refusal would print all of it.
            return None
        try:
            return self._field(other)
        except InputTypeError:
            if isinstance(other, FieldElement) and other._field.constant_field() == self._field:
                return None
            if isinstance(other, FieldElement | numbers.Complex):
                raise
            return None

    def to_sympy(self, symbols: Any = ()) -> Any:
        """
        Return this in SymPy, with a symbol for each name of the field.

        INPUT:

        - ``symbols`` -- SymPy symbols to use for their names, such as ones with assumptions

        OUTPUT: an expression

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q")("1/q + q").to_sympy()
            (q**2 + 1)/q
        """
        return interop.sympy_output.to_sympy(self, symbols)

    def to_sage(self) -> Any:
        """
        Return this in Sage's field with the same names.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q")("1/q + q").to_sage()  # doctest: +SKIP
            (q^2 + 1)/q
        """
        return interop.sage_output.to_sage(self)

    def __pos__(self) -> Self:
        return self

    def __sub__(self, other: Any) -> Self:
        return NotImplemented if (other := self._operand(other)) is None else self + -other

    def __rsub__(self, other: Any) -> Self:
        return (-self).__add__(other)

    def __truediv__(self, other: Any) -> Self:
        return NotImplemented if (other := self._operand(other)) is None else self * ~other

    def __rtruediv__(self, other: Any) -> Self:
        return NotImplemented if (other := self._operand(other)) is None else other * ~self

    def __eq__(self, other: Any) -> bool:
        try:
            other = self._operand(other)
        except (InputTypeError, InputError):
            return False
        return NotImplemented if other is None else self._equals(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._field, (repr(self),)

    def __repr__(self) -> str:
        return self._field._format(self)

    def _latex_(self) -> str:
        return self._field._format(self, latex=True)
