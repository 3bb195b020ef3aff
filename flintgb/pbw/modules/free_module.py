"""Free modules of finite rank over PBW algebras."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any

from ...core.arguments import as_choice, as_integer, as_list, shown
from ...core.errors import InputError, InputTypeError
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import TermList
from ...core.text.typesetting import Typeset
from ...operations.extensions import graded_order
from ..coercion import is_ring
from ..element import Element
from .submodule import Submodule
from .vector import Vector

if TYPE_CHECKING:
    from ..ring import PBWAlgebra

ORDERS = ("top", "pot")


class FreeModule(Typeset):
    """
    The vectors of a given length over a PBW algebra.

    INPUT:

    - ``ring`` -- the algebra
    - ``rank`` -- the number of entries of a vector
    - ``order`` -- ``"top"`` compares terms by the ring's order first, and ``"pot"`` by position first. The first
      position is the largest.
    - ``degrees`` -- an integer for each unit vector; by default zeros. They add to the degrees of the entries, also
      where ``"top"`` compares degrees.

    OUTPUT: the module. Calling it makes a vector from a list.

    EXAMPLES::

        >>> A = WeylAlgebra(QQ, "x")
        >>> M = FreeModule(A, 2)
        >>> A("dx") * M(["x", 1])
        (x*dx + 1, dx)
    """

    def __init__(self, ring: PBWAlgebra, rank: int, order: str = "top", degrees: Iterable[int] | None = None) -> None:
        if not is_ring(ring):
            raise InputTypeError(f"a free module needs a ring of flintgb, not {shown(ring)}")
        self._ring, self._rank = ring, as_integer(rank, "the rank", minimum=0)
        self._order = as_choice(order.lower() if isinstance(order, str) else order, "module order", ORDERS)
        given = [0] * self._rank if degrees is None else as_list(degrees, "the degrees")
        self._degrees = tuple(as_integer(degree, "a degree") for degree in given)
        if len(self._degrees) != self._rank:
            raise InputError(f"a module of rank {self._rank} needs {self._rank} degrees, not {len(self._degrees)}")
        ranking = graded_order(ring._algebra, self._degrees) if self._order == "top" else ModuleOrder.pot(self._rank)
        self._algebra = Module(ring._algebra, ranking, self._degrees)

    def base_ring(self) -> PBWAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).base_ring().gens()
            (x, dx)
        """
        return self._ring

    def rank(self) -> int:
        """
        Return the number of entries of a vector.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).rank()
            2
        """
        return self._rank

    def order(self) -> str:
        """
        Return ``"top"`` or ``"pot"``.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).order()
            'top'
        """
        return self._order

    def degrees(self) -> tuple[int, ...]:
        """
        Return the degrees of the unit vectors.

        EXAMPLES::

            >>> FreeModule(PolynomialRing(QQ, "x"), 2, degrees=[0, -1]).degrees()
            (0, -1)
        """
        return self._degrees

    def change_order(self, order: str) -> FreeModule:
        """
        Return the same module under another order.

        INPUT:

        - ``order`` -- ``"top"`` or ``"pot"``

        OUTPUT: a free module.

        EXAMPLES::

            >>> M = FreeModule(WeylAlgebra(QQ, "x"), 2)
            >>> M([1, "x"]).lm(), M.change_order("pot")([1, "x"]).lm()
            ((0, x), (1, 0))
        """
        return FreeModule(self._ring, self._rank, order, self._degrees)

    def gens(self) -> tuple[Vector, ...]:
        """
        Return the unit vectors.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).gens()
            ((1, 0), (0, 1))
        """
        return tuple(self([int(place == index) for place in range(self._rank)]) for index in range(self._rank))

    def zero(self) -> Vector:
        """
        Return the zero vector.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).zero()
            (0, 0)
        """
        return self([0] * self._rank)

    def submodule(self, generators: Iterable[Any], side: str = "left") -> Submodule:
        """
        Return the submodule that some vectors generate.

        INPUT:

        - ``generators`` -- a list of vectors, each of which may be a list
        - ``side`` -- ``"left"`` or ``"right"``, where the scalars stand

        OUTPUT: a :class:`~flintgb.pbw.submodule.Submodule`.

        EXAMPLES::

            >>> M = FreeModule(WeylAlgebra(QQ, "x"), 2, "pot")
            >>> M.submodule([["x", 1], ["dx", 0]]).groebner_basis()
            [(1, dx), (0, x*dx - 1), (0, dx^2)]
        """
        return Submodule(self, as_list(generators, "the generators"), side)

    def __call__(self, entries: Any) -> Vector:
        if isinstance(entries, Element | Mapping | Set):
            raise InputTypeError(f"a vector must be a list of {self._rank} entries, not {shown(entries)}")
        items = as_list(entries, "a vector")
        if len(items) != self._rank:
            raise InputError(f"a vector of this module has {self._rank} entries, not {len(items)}")
        return Vector(self, tuple(map(self._ring._element, items)))

    def _element(self, value: Any) -> Vector:
        return value if isinstance(value, Vector) and value._module is self else self(value)

    def _from_terms(self, vectors: Iterable[TermList]) -> list[Vector]:
        result = []
        for terms in vectors:
            result.append(Vector(self, tuple(self._ring._from_terms(self._algebra.entries(terms)))))
            result[-1].__dict__["_terms"] = terms
        return result

    def _require_same(self, other: Any) -> None:
        if other != self:
            raise InputTypeError(f"the operands belong to different modules: {self}, and {other}")

    def __eq__(self, other: object) -> bool:
        return self.__reduce__() == other.__reduce__() if isinstance(other, FreeModule) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._ring, self._rank, self._order))

    def __reduce__(self) -> tuple[Any, ...]:
        return FreeModule, (self._ring, self._rank, self._order, *[self._degrees] * any(self._degrees))

    def __repr__(self) -> str:
        shifts = f", degrees {list(self._degrees)}" * any(self._degrees)
        return f"Free module of rank {self._rank} ({self._order}{shifts}) over {self._ring}"

    def _latex_(self) -> str:
        return rf"\left({self._ring._latex_()}\right)^{{{self._rank}}}"
