"""The vectors of free modules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from ...core.monomials import Coefficient, TermList
from ...core.text.typesetting import Typeset
from ..element import Element

if TYPE_CHECKING:
    from .free_module import FreeModule


class Vector(Typeset, Sequence[Element]):
    """
    An immutable sequence of elements, which adds, and takes scalars on either side. Call a module to make one.

    EXAMPLES::

        >>> v = FreeModule(WeylAlgebra(QQ, "x"), 2)(["x", 1])
        >>> "dx" * v, v * "dx", v + [0, 1], v[0]
        ((x*dx + 1, dx), (x*dx, dx), (x, 2), x)
    """

    _reflects_elements = True

    def __init__(self, module: FreeModule, entries: tuple[Element, ...]) -> None:
        self._module, self._entries = module, entries

    @cached_property
    def _terms(self) -> TermList:
        return self._module._algebra.vector(entry._terms for entry in self._entries)

    def parent(self) -> FreeModule:
        """
        Return the free module.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2)(["x", 1]).parent().rank()
            2
        """
        return self._module

    def lm(self) -> Vector:
        """
        Return the leading monomial, a vector with one term, or zero for zero.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2)(["x", "3*dx^2 + 1"]).lm()
            (0, dx^2)
        """
        head = TermList(self._terms.monomials[:1], [self._module.base_ring().base_ring().one()])
        return self._module._from_terms([head])[0] if self else self

    def lc(self) -> Coefficient:
        """
        Return the leading coefficient, or zero for zero.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2)(["x", "3*dx^2 + 1"]).lc()
            3
        """
        field = self._module.base_ring().base_ring()
        return field._handed_out(self._terms.coefficients[0] if self else field.zero())

    def is_zero(self) -> bool:
        """
        Tell whether all entries are zero.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2)([0, "dx*x - x*dx - 1"]).is_zero()
            True
        """
        return not self

    @overload
    def __getitem__(self, index: int) -> Element: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Element, ...]: ...
    def __getitem__(self, index: int | slice) -> Element | tuple[Element, ...]:
        return self._entries[index]

    def __iter__(self) -> Iterator[Element]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __bool__(self) -> bool:
        return any(self._entries)

    def __add__(self, other: Any) -> Vector:
        # Python's sum starts from 0.
        if isinstance(other, int) and not other:
            return self
        return self._module([mine + theirs for mine, theirs in zip(self, self._module._element(other))])

    __radd__ = __add__

    def __neg__(self) -> Vector:
        return self._module([-entry for entry in self])

    def __sub__(self, other: Any) -> Vector:
        return -(-self + other)

    def __rsub__(self, other: Any) -> Vector:
        return -self + other

    def __mul__(self, scalar: Any) -> Vector:
        factor = self._module.base_ring()._element(scalar)
        return self._module([entry * factor for entry in self])

    def __rmul__(self, scalar: Any) -> Vector:
        factor = self._module.base_ring()._element(scalar)
        return self._module([factor * entry for entry in self])

    def __truediv__(self, scalar: Any) -> Vector:
        return self._module([entry / scalar for entry in self])

    def __eq__(self, other: object) -> bool:
        return self._entries == tuple(other) if isinstance(other, Vector | tuple | list) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._entries)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._module, (self._entries,)

    def __repr__(self) -> str:
        return f"({', '.join(map(repr, self._entries))})"

    def _latex_(self) -> str:
        return r"\left(" + r",\ ".join(entry._latex_() for entry in self._entries) + r"\right)"
