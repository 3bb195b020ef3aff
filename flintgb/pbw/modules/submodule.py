"""Submodules of free modules."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Unpack

from ...core.arguments import as_choice
from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.runtime.control import Control
from ...engines.staircase import count_standard_monomials, quotient_dimension
from ..element import Element
from ..ideals import operations
from ..ideals.cofactors import lift, syzygies
from ..ideals.homological import Resolvable
from ..options import Options, controlled
from .operations import annihilator, eliminate, quick_heads, reorder, series
from .vector import Vector

if TYPE_CHECKING:
    from ..ideals.ideal import Ideal
    from ..ring import PBWAlgebra
    from .free_module import FreeModule


class Submodule(Resolvable[Vector]):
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

    def intersection(self, *others: Any, **options: Unpack[Options]) -> Submodule:
        """
        Return the intersection with other submodules.

        INPUT:

        - ``others`` -- submodules of the same module and side, or lists of vectors
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a submodule whose generators are its reduced basis.

        EXAMPLES::

            >>> M = FreeModule(PolynomialRing(QQ, "x, y"), 2)
            >>> M.submodule([["x", 0], [0, "y"]]).intersection([[1, 1]]).gens()
            ((x*y, x*y),)
        """
        result = self
        operands: list[Any] = [
            o if isinstance(o, Resolvable) else self._ambient.submodule(o, self._side) for o in others
        ]
        for operand in operands:
            self._require_comparable(operand)
        with controlled(options) as control:
            for operand in operands:
                result = operations.intersection(result, operand, control)
        return result

    def elimination_module(self, names: Any, **options: Unpack[Options]) -> Submodule:
        """
        Return the submodule that the members without some variables generate.

        INPUT:

        - ``names`` -- the variables to eliminate, as generators or by name
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a submodule of the same module. The errors are those of ``elimination_ideal``.

        EXAMPLES::

            >>> M = FreeModule(PolynomialRing(QQ, "t, x, y"), 2)
            >>> M.submodule([["x - t", 1], ["y - t", 0]]).elimination_module("t").gens()
            ((x - y, 1),)
        """
        indices = self.base_ring()._indices(names)
        with controlled(options) as control:
            return eliminate(self, indices, control)

    def annihilator(self, vector: Any = None, **options: Unpack[Options]) -> Ideal:
        """
        Return the annihilator of the class of a vector in the quotient.

        INPUT:

        - ``vector`` -- a vector of the free module. In a commutative ring it may be left out, for the annihilator of
          the whole quotient.
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the ideal, on the submodule's side, of the elements that multiply the vector into the submodule.

        EXAMPLES::

            >>> N = FreeModule(WeylAlgebra(QQ, "x"), 2).submodule([["dx", -1], ["-x", "dx"]])
            >>> N.annihilator([1, 0]).gens()
            (dx^2 - x,)
        """
        if vector is None and not self.base_ring().is_commutative():
            raise InputError("the annihilator of a whole quotient needs a commutative ring; pass a vector")
        vectors = self._ambient.gens() if vector is None else (self._ambient._element(vector),)
        with controlled(options) as control:
            return annihilator(self, vectors, control)

    def dimension(self, **options: Unpack[Options]) -> int:
        """
        Return the Gelfand-Kirillov dimension of the quotient, which is Krull's over a commutative ring.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer, which is -1 if the quotient is zero.

        EXAMPLES::

            >>> FreeModule(WeylAlgebra(QQ, "x"), 2).submodule([["dx", -1], ["-x", "dx"]]).dimension()
            1
        """
        with controlled(options) as control:
            return quotient_dimension(self._algebra, quick_heads(self, control), control)

    def vector_space_dimension(self, **options: Unpack[Options]) -> int | float:
        """
        Return the dimension of the quotient over the field.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer, or ``math.inf``.

        EXAMPLES::

            >>> FreeModule(PolynomialRing(QQ, "x"), 2).submodule([["x^2", 1], [0, "x"]]).vector_space_dimension()
            3
        """
        with controlled(options) as control:
            count = count_standard_monomials(self._algebra, quick_heads(self, control), control)
        return math.inf if count is None else count

    def hilbert_series(self, grading: Iterable[int] | None = None, **options: Unpack[Options]) -> RationalFunction:
        """
        Return the series in `t` that counts the standard monomials of each degree, under a degree order.

        The unit vectors have the degrees of the free module.

        INPUT:

        - ``grading`` -- a positive weight for each variable; by default the degree is the total one
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a rational function in ``t`` over QQ.

        EXAMPLES::

            >>> M = FreeModule(PolynomialRing(QQ, "x"), 2, degrees=[0, 1])
            >>> M.submodule([["x^2", "x"], [0, "x^2"]]).hilbert_series()
            t^2 + 2*t + 1
        """
        with controlled(options) as control:
            return series(self, grading, control)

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
