"""
Intersections, syzygies and annihilators of ideals and submodules. Each is a preimage, found by eliminating positions.

The pairs (a, b) generate a submodule of a direct sum. Under an order that puts the first summand above the second,
the elements of its basis without a first part generate all sum(c*b) for which sum(c*a) vanishes.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.module_orders import ModuleOrder
from ..core.modules import Module
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..engines.result import Result
from .conversion import converted
from .extensions import graded_order, with_fast_order
from .sides import sided_basis

Pair = tuple[TermList, TermList]

ZERO = TermList((), ())


class DirectSum:
    """Two spaces over one algebra, each the algebra itself or a module, under the quickest order for eliminating."""

    def __init__(self, first: Algebra, second: Algebra, shift: int = 0) -> None:
        """The degrees in the second space rise by `shift`."""
        scalars = with_fast_order(first.scalars)
        upper, lower = ((0,) if space.degrees is None else space.degrees for space in (first, second))
        self._width, self._has_positions = len(upper), second.degrees is not None
        degrees = (*upper, *(degree + shift for degree in lower))
        blocks = [int(index < len(upper)) for index in range(len(degrees))]
        self.module = Module(scalars, graded_order(scalars, degrees).after((), blocks), degrees)
        #: The second space, under the order that it has here.
        self.second = Module(scalars, graded_order(scalars, lower), lower) if self._has_positions else scalars

    def pair(self, first: TermList, second: TermList) -> TermList:
        count = self.module.variables
        terms: Polynomial = {}
        for part, start in ((first, 0), (second, self._width)):
            terms |= {(*m[:count], start + (m[count] if m[count:] else 1)): value for m, value in zip(*part)}
        return self.module.sort(terms)

    def has_first_part(self, vector: TermList) -> bool:
        return not vector.is_zero() and vector.head[-1] <= self._width

    def second_part(self, vector: TermList) -> TermList:
        """Return a vector without a first part as a member of the second space."""
        if self._has_positions:
            return TermList([(*m[:-1], m[-1] - self._width) for m in vector.monomials], vector.coefficients)
        return TermList([monomial[:-1] for monomial in vector.monomials], vector.coefficients)

    def kernel(self, side: str, pairs: Sequence[Pair], control: Control) -> Result:
        """Return the reduced basis in `second` of all sum(c*b) over the pairs (a, b) with sum(c*a) = 0."""
        below = min(self.module.origins()[: self._width], key=self.module.key, default=None)
        result = sided_basis(self.module, side, [self.pair(*pair) for pair in pairs], control, below=below)
        return result._replace(basis=list(map(self.second_part, result.basis)))


def top_degree(space: Algebra, polynomial: TermList) -> int:
    return max(map(space.degree, polynomial.monomials), default=0)


def intersect(
    space: Algebra, side: str, first: Sequence[TermList], second: Sequence[TermList], control: Control
) -> Result:
    """Return the reduced basis of I ∩ J, for ideals or submodules."""
    return preimage(space, side, first, [(g, g) for g in second] if first else [], control)


def preimage(
    space: Algebra,
    side: str,
    generators: Sequence[TermList],
    pairs: Sequence[Pair],
    control: Control,
    source: Algebra | None = None,
) -> Result:
    """
    Return the reduced basis of all sum(c*b) over the pairs (a, b) for which sum(c*a) lies in what is generated.

    The generators and the a lie in `space`. The b and the result lie in `source`, which by default is `space` too.
    """
    source = source or space
    if not pairs:
        return Result([], True, {"engine": "none"})
    total = DirectSum(space, source, max(top_degree(space, a) - top_degree(source, b) for a, b in pairs))
    result = total.kernel(side, [*((generator, ZERO) for generator in generators), *pairs], control)
    return converted(total.second, side, result, source, control)


def graph(space: Algebra, generators: Sequence[TermList]) -> tuple[DirectSum, list[Pair]]:
    """Return the pairs (g_i, e_i). Each e_i has the degree of g_i, so that homogeneous generators stay so."""
    degrees = [top_degree(space, generator) for generator in generators]
    free = Module(space.scalars, ModuleOrder.top(len(degrees)), degrees)
    units = [TermList([origin], [space.field.one()]) for origin in free.origins()]
    return DirectSum(space, free), list(zip(generators, units))


def syzygies(
    space: Algebra, side: str, generators: Sequence[TermList], control: Control, modulo: Sequence[TermList] = ()
) -> tuple[Algebra, Result]:
    """Return a free module, and the basis in it of the c for which sum(c*g) lies in what `modulo` generates."""
    total, pairs = graph(space, generators)
    return total.second, total.kernel(side, [*((relation, ZERO) for relation in modulo), *pairs], control)
