"""The cone of the weights that give some polynomials chosen heads, and an order from its interior."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from flint import fmpz_mat

from ..core.algebra import Algebra
from ..core.monomials import quotient, unit_vector, weigh
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..engines.exact.monomial_index import members
from ..linear.programs import Contradiction, Vector, Vertex, find_weights
from .candidates import Candidates, union

# Beyond this, several rows of small weights are worth the search.
_LARGEST_PLAIN_WEIGHT = 1000


def relation_rows(algebra: Algebra) -> list[Vector]:
    """Return the rows on which positive weights must be positive too, to keep each tail below its head."""
    differences = (
        quotient(algebra.relation_head(*pair), monomial)
        for pair, relation in algebra.relations.items()
        for monomial in relation.tail
    )
    return [row for row in dict.fromkeys(differences) if min(row) < 0]


class Cone(NamedTuple):
    """A cone that is not empty, known by one of its points."""

    heads: int
    vertex: Vertex
    #: The weight of each candidate at the vertex.
    heights: list[int]


class Fan:
    """The common normal fan of the Newton polytopes, within the positive weights that the relations admit."""

    def __init__(self, algebra: Algebra, candidates: Candidates) -> None:
        self.candidates, self.control, self.count = candidates, candidates.control, algebra.count
        self._relation_rows = relation_rows(algebra)
        #: The heads that have brought in each row.
        self._sources: dict[Vector, int] = {}

    @cached_property
    def _exponents(self) -> fmpz_mat:
        terms = self.candidates.terms
        matrix = fmpz_mat(len(terms), self.count)
        for term, support in enumerate(self.candidates.supports):
            self.control.check()
            for variable in members(support):
                matrix[term, variable] = terms[term][variable]
        return matrix

    def whole(self) -> Cone:
        """Return the cone without heads. Its vertex is yet to meet the relations, which `narrowed` sees to."""
        vertex = Vertex.origin(self.count)._replace(point=(1,) * self.count)
        return Cone(0, vertex, list(map(sum, self.candidates.terms)))

    def narrowed(self, cone: Cone, heads: int) -> Cone | int:
        """
        Return the part of `cone` in which these terms are heads too. If it is empty, return a few heads that clash.

        The simplex method goes on from the old vertex, and sees only the inequalities that fail on its way.
        """
        vertex, heights, every_head = cone.vertex, cone.heights, cone.heads | heads
        inequalities: list[tuple[Vector, int]] = []
        while violated := self._violated(vertex, heights, every_head if inequalities else heads & ~cone.heads):
            inequalities += [(row, 1) for row in violated]
            moved = vertex.satisfying(inequalities, self.control)
            if isinstance(moved, Contradiction):
                sources = (self._sources.get(row, 0) & every_head for row in moved.rows)
                return union(source & -source for source in sources)
            vertex = moved
            heights = list(map(int, (self._exponents * fmpz_mat(self.count, 1, list(vertex.point))).entries()))
        return Cone(every_head, vertex, heights)

    def _violated(self, vertex: Vertex, heights: list[int], heads: int) -> list[Vector]:
        candidates, point, margin = self.candidates, vertex.point, vertex.denominator
        rows = [unit_vector(self.count, variable) for variable, weight in enumerate(point) if weight < margin]
        rows += [row for row in self._relation_rows if weigh(row, point) < margin]
        for head in members(heads):
            span = candidates.spans[candidates.owners[head]]
            highest = max(heights[span.start : head] + heights[head + 1 : span.stop], default=-margin)
            if heights[head] - highest < margin:
                rival = next(term for term in span if heights[term] == highest and term != head)
                rows.append(quotient(candidates.terms[head], candidates.terms[rival]))
                self._sources[rows[-1]] = self._sources.get(rows[-1], 0) | 1 << head
        return rows

    def order(self, heads: int, cone: Cone | None = None) -> TermOrder | None:
        """Return an order with these heads and small entries, or None if there is none. Their `cone` saves work."""
        if cone is not None and cone.vertex.denominator == 1 and max(cone.vertex.point) <= _LARGEST_PLAIN_WEIGHT:
            return TermOrder("wdegrevlex", cone.vertex.point)
        terms = self.candidates.terms
        rows = [unit_vector(self.count, variable) for variable in range(self.count)] + self._relation_rows
        for head in members(heads):
            self.control.check()
            rows += [quotient(terms[head], terms[rival]) for rival in self.candidates.rivals(head)]
        weights = find_weights(self.count, [(row, 1) for row in rows], self.control)
        if weights is None:
            return None
        if max(weights) > _LARGEST_PLAIN_WEIGHT and (layers := _layers(rows, max(weights), self.control)):
            return TermOrder.from_weights(layers)
        return TermOrder("wdegrevlex", weights)


def _layers(rows: list[Vector], ceiling: int, control: Control) -> list[Vector] | None:
    """
    Return weight vectors below `ceiling` of which the first that does not vanish on a row is positive there.

    Each decides some of the rows that those before it leave tied. So x > y^1000 and y > z^1000 get the lexicographic
    order, where a single vector needs a weight of a million.
    """
    layers = []
    while rows:
        some_row = tuple(map(sum, zip(*rows)))
        weights = find_weights(len(some_row), [(some_row, 1), *((row, 0) for row in rows)], control)
        if weights is None or max(weights) >= ceiling:
            return None
        layers.append(weights)
        rows = [row for row in rows if not weigh(row, weights)]
    return layers
