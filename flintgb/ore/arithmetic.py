"""Python's operators on the elements of an Ore algebra, and how those print."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

from ..core.arguments import as_integer, shown
from ..core.errors import DivisionError, FlintGBError, InputError, InputTypeError
from ..core.fields.fractions import RationalFunction
from ..core.monomials import Monomial
from ..core.runtime.large_steps import memory_check
from ..core.runtime.sizes import check_work
from ..core.text.printing import format_sum
from ..core.text.typesetting import Typeset
from ..linear.parametric.vectors import Vector
from .calculus import order_key

if TYPE_CHECKING:
    from .algebra import OreAlgebra


class Arithmetic(Typeset):
    """An immutable operator. A quotient L/f is L times 1/f, in this order."""

    # SymPy and NumPy then leave a product with an operator on the right to the operator.
    _op_priority, __array_ufunc__ = 20.0, None

    def __init__(self, ring: OreAlgebra, vector: Vector) -> None:
        self._ring, self._vector, self._calculus = ring, vector, ring._calculus

    def _new(self, vector: Vector) -> Self:
        return type(self)(self._ring, vector)

    def _terms(self) -> dict[Monomial, RationalFunction]:
        """Return the coefficients, that of the largest monomial first."""
        monomials = sorted(self._vector.entries, key=order_key, reverse=True)
        return {monomial: self._calculus.entry(self._vector, monomial) for monomial in monomials}

    def _scalar(self) -> RationalFunction | None:
        """Return the rational function that this is, if no operator occurs."""
        if any(map(any, self._vector.entries)):
            return None
        return self._calculus.entry(self._vector, self._calculus.origin)

    def _operand(self, other: Any) -> Vector:
        return self._ring(other)._vector

    def __add__(self, other: Any) -> Self:
        return self._new(self._calculus.sum([self._vector, self._operand(other)]))

    __radd__ = __add__

    def __neg__(self) -> Self:
        return self._new(-self._vector)

    def __pos__(self) -> Self:
        return self

    def __sub__(self, other: Any) -> Self:
        return self._new(self._calculus.sum([self._vector, -self._operand(other)]))

    def __rsub__(self, other: Any) -> Self:
        return -self + other

    def __mul__(self, other: Any) -> Self:
        return self._new(self._calculus.product(self._vector, self._operand(other), memory_check()))

    def __rmul__(self, other: Any) -> Self:
        return self._new(self._operand(other)) * self

    def __truediv__(self, other: Any) -> Self:
        return self * self._new(self._operand(other)) ** -1

    def __rtruediv__(self, other: Any) -> Self:
        return self._new(self._operand(other)) * self**-1

    def __pow__(self, exponent: int) -> Self:
        exponent, calculus = as_integer(exponent, "an exponent"), self._calculus
        if (scalar := self._scalar()) is not None:
            if exponent < 0 and not scalar:
                raise DivisionError("division by zero")
            return self._new(calculus.scalar(scalar**exponent))
        if exponent < 0:
            raise DivisionError(f"{shown(self)} has no inverse: only a rational function can divide")
        (monomial, coefficient), *others = self._terms().items()
        if not others and coefficient == 1:
            return self._new(calculus.unit(tuple(power * exponent for power in monomial)))
        check_work("power", 100 * exponent**2)
        power = self._new(calculus.identity)
        for _ in range(exponent):
            power = self * power
        return power

    def __bool__(self) -> bool:
        return bool(self._vector.entries)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Arithmetic) and other._ring != self._ring:
            return False
        try:
            return self._vector == self._operand(other)
        except InputTypeError:
            return NotImplemented
        except FlintGBError:
            return False

    def __hash__(self) -> int:
        return hash(frozenset(self._terms().items()) if (scalar := self._scalar()) is None else scalar)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (self._terms(),)

    def _format(self, latex: bool) -> str:
        terms = ((monomial, self._calculus.field._format(value, latex)) for monomial, value in self._terms().items())
        return format_sum(terms, self._ring._latex_names if latex else self._ring._names, latex)

    def __repr__(self) -> str:
        return self._format(False)

    def _latex_(self) -> str:
        return self._format(True)

    def _only_index(self, what: str, *others: Arithmetic) -> int:
        """Return the index of the one operator that occurs here and in the others."""
        monomials = [monomial for each in (self, *others) for monomial in each._vector.entries]
        indices = [index for index, powers in enumerate(zip(*monomials)) if any(powers)]
        if len(indices) > 1 or not self._calculus.count:
            names = ", ".join(self._ring._names[index] for index in indices) or "none"
            raise InputError(f"{what} needs polynomials in one operator, and here occur {names}")
        return indices[0] if indices else 0
