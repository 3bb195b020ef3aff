"""Free resolutions as users get them."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack

from ...core.algebra import Algebra
from ...core.arguments import as_integer
from ...core.errors import FlintGBError
from ...core.monomials import Polynomial
from ...core.runtime.control import Control
from ...core.runtime.memory import require_memory
from ...operations.extensions import resorted
from ...operations.resolutions.ext import Presentation, dual_homology, grade
from ...operations.resolutions.iterated import IteratedResolution
from ...operations.resolutions.resolution import Resolution
from ...operations.sides import left_view, mirror
from ..computed import Computed
from ..element import Element
from ..ideals.gradings import Weights, graded_basis, not_graded
from ..options import Options, controlled
from ..provenance import repeatable
from .betti import BettiTable

if TYPE_CHECKING:
    from ..ideals.generated import Generated
    from ..ring import PBWAlgebra
    from .submodule import Submodule

AnyResolution = Resolution | IteratedResolution

#: The nonzero entries of each row, by their columns.
SparseMatrix = list[dict[int, Element]]


class FreeResolution(Computed):
    """
    A free resolution `F_0 \\leftarrow F_1 \\leftarrow \\cdots` of the quotient by an ideal or a submodule.

    Make one with ``free_resolution``. The maps are computed when they are asked for, and then kept.

    EXAMPLES::

        >>> F = PolynomialRing(GF(7), "x, y, z").ideal("x*y", "x*z", "y*z").free_resolution()
        >>> F
        A^1 <-- A^3 <-- A^2 <-- 0
        >>> F.is_minimal(), F.proved
        (True, True)
    """

    def __init__(
        self,
        source: Generated,
        weights: Weights | None,
        degrees: Sequence[Sequence[int]],
        proved: bool,
        statistics: Mapping[str, Any],
        maps: Mapping[int, SparseMatrix] | None = None,
    ) -> None:
        """There are no `weights` unless all is graded."""
        super().__init__(proved, statistics)
        self._source, self._weights, self._degrees = source, weights, list(map(list, degrees))
        self._maps = dict(maps or {})
        self._resolution: AnyResolution | None = None

    def base_ring(self) -> PBWAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("dx").free_resolution().base_ring().gens()
            (x, dx)
        """
        return self._source._scalars

    def is_minimal(self) -> bool:
        """
        Tell whether the resolution is graded, in which case it is the minimal one.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y").free_resolution().is_minimal()
            False
        """
        return self._weights is not None

    def length(self) -> int:
        """
        Return the number of the last step. For a minimal resolution that is the projective dimension.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x", "y").free_resolution().length()
            2
        """
        return len(self._degrees) - 1

    def ranks(self) -> list[int]:
        """
        Return the rank of each step.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, z").ideal("x", "y", "z").free_resolution().ranks()
            [1, 3, 3, 1]
        """
        return list(map(len, self._degrees))

    def degrees(self) -> list[list[int]]:
        """
        Return the degrees of the generators of each step. The resolution must be graded.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2", "y^3").free_resolution().degrees()
            [[0], [2, 3], [5]]
        """
        if self._weights is None:
            raise not_graded(self._source, "a table of degrees, unlike ranks(),", None)
        return list(map(list, self._degrees))

    def betti(self) -> BettiTable:
        """
        Return the graded Betti numbers, as a dict from (step, degree) to rank that prints as a table.

        EXAMPLES::

            >>> dict(PolynomialRing(QQ, "x, y").ideal("x^2", "x*y").free_resolution().betti())
            {(0, 0): 1, (1, 2): 2, (2, 3): 1}
        """
        counts = (sorted(Counter(degrees).items()) for degrees in self.degrees())
        return BettiTable({(step, degree): rank for step, own in enumerate(counts) for degree, rank in own})

    def differential(self, step: int, **options: Unpack[Options]) -> list[list[Element]]:
        """
        Return the map from a step to the one before, as rows. Each row is the image of a generator.

        The product of the matrices of the steps `i` and `i - 1` is zero. For a right ideal or submodule, each product
        of two entries is taken in the reverse order.

        INPUT:

        - ``step`` -- at least 1. Beyond the length there are no rows.
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of lists of elements.

        EXAMPLES::

            >>> F = WeylAlgebra(QQ, "x").ideal("x*dx - 1", "dx^2").free_resolution()
            >>> F.differential(1), F.differential(2)
            ([[x*dx - 1], [dx^2]], [[-dx, x]])
        """
        step = as_integer(step, "the step", minimum=1)
        width, zero = len(self._step(step - 1)), self.base_ring().zero()
        require_memory(8 * width * len(self._step(step)))
        with controlled(options) as control:
            sparse = self._map(step, control)
        rows = [[zero] * width for _ in sparse]
        for row, entries in zip(rows, sparse):
            for column, entry in entries.items():
                row[column] = entry
        return rows

    def ext(self, step: int, **options: Unpack[Options]) -> Submodule:
        """
        Return `\\operatorname{Ext}^i(M, A)` of the resolved module `M`, as the submodule of its relations.

        INPUT:

        - ``step`` -- the number `i`, at least 0
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a right submodule `N` of a free module `F`, such that Ext is `F/N`. For a right module `M` it is a left
        one. If Ext vanishes, `F` has the rank 0. A graded presentation is minimal, and `F` has its degrees.

        EXAMPLES::

            >>> F = WeylAlgebra(QQ, "x").ideal("x*dx - 2").free_resolution()
            >>> N = F.ext(1)
            >>> N.gens(), N.side(), F.ext(0).ambient_module().rank()
            (((x*dx - 2),), 'right', 0)
        """
        step = as_integer(step, "the step", minimum=0)
        with controlled(options) as control:
            return self._ext(step, control)

    def _step(self, step: int) -> list[int]:
        return self._degrees[step] if 0 <= step < len(self._degrees) else []

    def _current(self, control: Control) -> AnyResolution:
        """Return what computes the maps, which a load has lost and a demand for proof may replace."""
        if (resolution := self._resolution) is None or (control.proof and not self._proved):
            resolution, _ = _resolution(self._source, self._weights, control.proving() if self._proved else control)
            if resolution.degrees() != self._degrees:
                raise FlintGBError("this resolution came from an unlucky choice of primes; repeat that computation")
            if resolution.proved and not self._proved:
                self._maps, self._proved = {}, True
            self._resolution = resolution
        return resolution

    def _map(self, step: int, control: Control) -> SparseMatrix:
        if not (step and self._step(step)):
            return [{} for _ in self._step(step)]
        if step not in self._maps or (control.proof and not self._proved):
            ring, rows = self.base_ring(), list[dict[int, Element]]()
            backwards = self._source._basis_side == "right"
            for vector in self._current(control).differential(step, control):
                control.check()
                entries: dict[int, Polynomial] = {}
                for monomial, value in vector.items():
                    entries.setdefault(monomial[-1] - 1, {})[monomial[-2::-1] if backwards else monomial[:-1]] = value
                rows.append({column: Element(ring, entry) for column, entry in entries.items()})
            self._maps[step] = rows
        return self._maps[step]

    def _ext(self, step: int, control: Control) -> Submodule:
        if control.proof:
            self._current(control)
        ring, side = self.base_ring(), "left" if self._source._side == "right" else "right"
        space, known, _ = graded_basis(self._source, self._weights, control)
        found = Presentation([], [], known.proved)
        if step >= grade(space, [element.head for element in known.basis], control):
            found = self._homology(space.scalars, side, step, control)
        free = ring._free_module(len(found.degrees), found.degrees)
        relations = free.submodule(free._from_terms(resorted(free._algebra, found.relations)), side)
        if not (found.proved and self._proved):
            relations._origin = _ext, (self._source, self._weights or (), step)
        return relations

    def _homology(self, scalars: Algebra, side: str, step: int, control: Control) -> Presentation:
        first, second = (
            [{(*m, column + 1): c for column, entry in row.items() for m, c in entry._dict.items()} for row in rows]
            for rows in (self._map(step, control), self._map(step + 1, control))
        )
        degrees = self._step(step - 1), self._step(step), self._step(step + 1)
        return dual_homology(scalars, side, (first, second), degrees, self.is_minimal(), control)

    def __eq__(self, other: object) -> bool:
        """Equal graded ideals have the same resolution. Without a grading it depends on the generators."""
        if not isinstance(other, FreeResolution):
            return NotImplemented
        mine, theirs = (
            (each._weights, each._degrees, each._source._basis_side, each._source) for each in (self, other)
        )
        return mine == theirs and (self.is_minimal() or self._source.gens() == other._source.gens())

    def __hash__(self) -> int:
        return hash((self._source, *self.ranks()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FreeResolution, (self._source, self._weights, self._degrees, self._proved, self._statistics, self._maps)

    def __repr__(self) -> str:
        return " <-- ".join([*(f"A^{rank}" for rank in self.ranks()), "0"])

    def _latex_(self) -> str:
        return r" \leftarrow ".join([*(f"A^{{{rank}}}" for rank in self.ranks()), "0"])


def _resolution(source: Generated, weights: Weights | None, control: Control) -> tuple[AnyResolution, Weights | None]:
    space, known, is_graded = graded_basis(source, weights, control)
    side = source._basis_side
    view, known = left_view(space, side), known._replace(basis=mirror(space, side, known.basis))
    if is_graded:
        return Resolution(view, known, view.scalars.grading, control), space.scalars.grading
    generators, certain = source._one_sided_generators(control)
    # Without commutativity, the syzygies of a few generators can be far harder than those of their basis.
    if len(generators) < len(known.basis) and not space.relations:
        iterated = IteratedResolution(space, generators, certain and known.proved, control)
        if iterated.has_ended:
            return iterated, None
    return Resolution(view, known, None, control), None


def resolve(source: Generated, weights: Weights | None, control: Control) -> FreeResolution:
    start = time.perf_counter()
    resolution, weights = _resolution(source, weights, control)
    statistics = {"seconds": time.perf_counter() - start}
    result = FreeResolution(source, weights, resolution.degrees(), resolution.proved, statistics)
    result._resolution = resolution
    return result


def are_weights(source: Generated, weights: Sequence[Any]) -> bool:
    return len(weights) == source._algebra.variables and all(type(weight) is int and weight > 0 for weight in weights)


def _suit_ext(source: Generated, weights: tuple[Any, ...], step: int) -> bool:
    return step >= 0 and (not weights or are_weights(source, weights))


@repeatable("ext", "Generated", tuple, int, suit=_suit_ext)
def _ext(source: Generated, weights: Weights, step: int, control: Control) -> Submodule:
    return resolve(source, weights or None, control)._ext(step, control)
