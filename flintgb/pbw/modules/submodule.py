"""Submodules of free modules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Unpack

from ...core.arguments import as_choice
from ...core.runtime.control import Control
from ..element import Element
from ..ideals import operations
from ..ideals.cofactors import lift, syzygies
from ..ideals.generated import Generated
from ..options import Options, controlled
from ..provenance import repeatable
from .vector import Vector

if TYPE_CHECKING:
    from ..ring import PBWAlgebra
    from .free_module import FreeModule


class Submodule(Generated[Vector]):
    """
    A left or right submodule of a free module. Make one with :meth:`flintgb.FreeModule.submodule`.

    It has bases, normal forms, membership, sums and comparisons as an ideal does, and iterates over its generators.

    EXAMPLES::

        >>> N = FreeModule(PolynomialRing(QQ, "x, y"), 2).submodule([["x", "y"], ["y", 0]])
        >>> [0, "y^2"] in N, N.reduce(["x", 1])
        (True, (0, -y + 1))
    """

    _noun = "submodule"

    def __init__(self, module: FreeModule, generators: Iterable[Any], side: str = "left") -> None:
        super().__init__(module, generators, as_choice(side, "side", ("left", "right")))

    def ambient_module(self) -> FreeModule:
        """
        Return the free module.

        EXAMPLES::

            >>> M = FreeModule(WeylAlgebra(QQ, "x"), 2)
            >>> M.submodule([["x", 1]]).ambient_module() == M
            True
        """
        return self._ambient

    def base_ring(self) -> PBWAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            >>> M = FreeModule(WeylAlgebra(QQ, "x"), 2)
            >>> M.submodule([["x", 1]]).base_ring().gens()
            (x, dx)
        """
        return self._ambient.base_ring()

    def change_order(self, order: str) -> Submodule:
        """
        Return the submodule with the same generators under another order.

        INPUT:

        - ``order`` -- ``"top"`` or ``"pot"``

        OUTPUT: a submodule of the free module with that order.

        EXAMPLES::

            >>> N = FreeModule(WeylAlgebra(QQ, "x"), 2).submodule([[1, "2*x"]])
            >>> N.groebner_basis(), N.change_order("pot").groebner_basis()
            ([(1/2, x)], [(1, 2*x)])
        """
        return reorder(self, order, Control())

    def lift(self, vector: Any, **options: Unpack[Options]) -> list[Element]:
        """
        Return the cofactors that give a member from the generators.

        INPUT:

        - ``vector`` -- a member of the submodule
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list with one element of the algebra for each generator.

        EXAMPLES::

            >>> FreeModule(PolynomialRing(QQ, "x, y"), 2).submodule([["x", "y"], ["y", 0]]).lift([0, "y^2"])
            [y, -x]
        """
        with controlled(options) as control:
            return lift(self._ambient._element(vector), self, control)

    def syzygy_module(self, **options: Unpack[Options]) -> Submodule:
        """
        Return the module of the relations among the generators.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a submodule of the free module with one position for each generator.

        EXAMPLES::

            >>> M = FreeModule(WeylAlgebra(QQ, "x"), 2)
            >>> M.submodule([["x", 1], ["x^2", "x"]]).syzygy_module().gens()
            ((x, -1),)
        """
        with controlled(options) as control:
            return syzygies(self, control)

    def __add__(self, other: Submodule) -> Submodule:
        self._require_comparable(other)
        return operations.add(self, other, Control())

    def __iter__(self) -> Iterator[Vector]:
        return iter(self._generators)

    def __len__(self) -> int:
        return len(self._generators)

    def __getitem__(self, index: int) -> Vector:
        return self._generators[index]

    def __repr__(self) -> str:
        kind = "Submodule" if self.base_ring().is_commutative() else f"{self._side.capitalize()} submodule"
        return f"{kind} ({', '.join(map(repr, self._generators))}) of {self._ambient}"


@repeatable("module_order", Submodule, str)
def reorder(submodule: Submodule, order: str, control: Control) -> Submodule:
    submodule._certify(control)
    moved = Submodule(submodule.ambient_module().change_order(order), submodule.gens(), submodule.side())
    moved._origin = None if submodule._origin is None else (reorder, (submodule, order))
    return moved
