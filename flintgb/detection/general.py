"""General detection: every choice of heads that makes the polynomials a Gröbner basis."""

from __future__ import annotations

import time
from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList
from ..core.orders import TermOrder
from ..engines.exact.monomial_index import members
from ..engines.staircase import staircase_dimension
from . import lemmas
from .candidates import Candidates, union
from .codimension import needed_codimension
from .cones import Cone
from .criterion import Criterion
from .search import Node, Search

_FIRST_SECONDS_FOR_CODIMENSION = 0.05
_MOST_SECONDS_FOR_CODIMENSION = 30.0
_NODES_OF_A_SHORT_SEARCH = 1000


class FanSearch(Search):
    """The walk over all cones: it accepts each choice of heads that some order makes."""

    def __init__(self, algebra: Algebra, candidates: Candidates) -> None:
        super().__init__(algebra, candidates.without(lemmas.divides_a_rival(candidates) | lemmas.midpoints(candidates)))

    def conflicts(self, head: int, others: int) -> int:
        return lemmas.crossed_divisors(self.candidates, head, others)

    def preferred(self, terms: int, node: Node) -> int:
        """The highest term at the known point is the most likely to need no step of the simplex method."""
        return max(members(terms), key=node.cone.heights.__getitem__)

    def accepts(self, heads: int, order: TermOrder) -> bool:
        return True

    def verdict(self, heads: int, cone: Cone) -> TermOrder | None:
        final = self.fan.narrowed(cone, heads)
        if not isinstance(final, Cone) or not self.accepts(heads, TermOrder("wdegrevlex", final.vertex.point)):
            return None
        return self.fan.order(heads, final)


class BasisSearch(FanSearch):
    """
    The walk over the cones that may make a basis, for polynomials that are not constant. In a commutative ring the
    caller vouches that no order gives them coprime heads.

    A choice that fails leaves a demand where it can, since the heads of a basis reduce every element of the ideal.
    """

    def __init__(self, algebra: Algebra, candidates: Candidates, polynomials: Sequence[TermList]) -> None:
        super().__init__(algebra, candidates)
        self._polynomials = polynomials
        self._criterion = Criterion(algebra, polynomials, self.control)
        #: A lower bound on the codimension of the heads of a solution.
        self._codimension = 0
        self._computed_codimension: int | None = None
        self._start, self._seconds_for_codimension = time.monotonic(), _FIRST_SECONDS_FOR_CODIMENSION

    def first_orders(self) -> list[TermOrder]:
        named = (self.algebra.with_order(TermOrder(name)) for name in ("degrevlex", "deglex", "lex"))
        return [self.algebra.order, *(algebra.order for algebra in named if algebra.misplaced_tail() is None)]

    def accepts(self, heads: int, order: TermOrder) -> bool:
        self.statistics["cones tested"] += 1
        candidates = self.candidates
        cover = _cover([candidates.supports[head] for head in members(heads)])
        if cover.bit_count() < self._codimension:
            # More than `dimension` variables are never independent modulo the ideal, so some head lies within them.
            self.learn(candidates.everything ^ candidates.meeting(cover))
            return False
        monomials = [candidates.terms[head] for head in members(heads)]
        if cover.bit_count() > self._codimension:
            codimension = candidates.count - staircase_dimension(candidates.count, monomials, self.control)
            self._codimension = max(self._codimension, codimension)
        works, witness = self._criterion.judge(monomials, order)
        if witness:
            self.learn(self._reducers(witness))
        return works

    def _reducers(self, witness: Sequence[Monomial]) -> int:
        """The head of a basis divides a term of each element of the ideal, whichever term leads."""
        return union(map(self.candidates.divisors, witness))

    def is_hopeless(self) -> bool:
        """
        Spend as long on the ideal's codimension as on the walk so far.

        With k polynomials it cannot exceed k, and only coprime heads reach k. This settles the commonest long walks:
        those for complete intersections and for the unit ideal.
        """
        seconds = self._seconds_for_codimension
        if self._computed_codimension is None and seconds <= min(
            time.monotonic() - self._start, _MOST_SECONDS_FOR_CODIMENSION
        ):
            self._computed_codimension = needed_codimension(self.algebra, self._polynomials, self.control, seconds)
            self._seconds_for_codimension *= 3
        needed = self._computed_codimension or 0
        # What a short search yields first must not depend on the speed of the machine.
        if self.statistics["nodes"] > _NODES_OF_A_SHORT_SEARCH:
            self._codimension = max(self._codimension, needed)
        return needed > min(self.algebra.count, len(self._polynomials) - (not self.algebra.relations))


def _cover(supports: list[int]) -> int:
    """Return few variables of which each support holds one, greedily."""
    cover = union(support for support in supports if support.bit_count() == 1)
    while supports := [support for support in supports if not support & cover]:
        choices = members(min(supports, key=int.bit_count))
        cover |= 1 << max(choices, key=lambda variable: sum(support >> variable & 1 for support in supports))
    return cover
