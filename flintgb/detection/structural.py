"""Structural detection: the orders under which the heads are pairwise coprime."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property

from ..core.algebra import Algebra
from ..core.orders import TermOrder
from ..engines.exact.monomial_index import members
from . import lemmas
from .candidates import Candidates, union
from .cones import Cone
from .matching import crowded_part, largest_product_matching
from .search import Node, Search

LEMMAS = (6, 7, 8, 9, 10)


class CoprimeSearch(Search):
    """
    The search for coprime heads of polynomials that are not constant.

    Only the lemmas in `used` prune, so that their effect can be measured. The statistics count what each removes:
    terms for lemmas 6 to 8, and for lemmas 9 and 10 the partners of each head that was tried.
    """

    def __init__(self, algebra: Algebra, candidates: Candidates, used: Collection[int] = LEMMAS) -> None:
        divisors = lemmas.divides_a_rival(candidates) if 8 in used else 0
        pruned = candidates.without(divisors | lemmas.midpoints(candidates))
        super().__init__(algebra, pruned)
        self._counted(8, divisors)
        self._used = used
        live, before = union(pruned.holding), 0
        # Removing terms can put variables out of use, which sharpens both rules.
        while live != before:
            before = live
            if 7 in used:
                live ^= self._counted(7, lemmas.too_many_polynomials(pruned, live))
            if 6 in used:
                live ^= self._counted(6, lemmas.too_many_variables(pruned, live))
        self.eligible = live

    def _counted(self, lemma: int, excluded: int) -> int:
        self.statistics[f"lemma {lemma}"] += excluded.bit_count()
        return excluded

    def conflicts(self, head: int, others: int) -> int:
        excluded = others & self.candidates.meeting(self.candidates.supports[head])
        for lemma, rule in (9, lemmas.crossed_divisors), (10, lemmas.crossed_after_shift):
            if lemma in self._used:
                excluded |= self._counted(lemma, rule(self.candidates, head, others ^ excluded))
        return excluded

    def tighten(self, node: Node) -> int | None:
        """
        Decide the polynomials that have only as many variables between them as they are.

        Their heads are pure powers. If another matching has x_j^b where the head is x_i^a, then a*w_i > b*w_j for the
        weights w. Multiplying all these cancels the weights: the heads have the largest product of exponents.
        """
        candidates = self.candidates
        groups = [candidates.groups[owner] for owner in node.undecided]
        options = [union(map(candidates.supports.__getitem__, members(node.live & group))) for group in groups]
        if not (crowded := crowded_part(options)):
            return None
        terms, variables = union(groups[place] for place in crowded), union(options[place] for place in crowded)
        if variables.bit_count() < len(crowded):
            return terms & ~candidates.meeting(variables)
        outside = terms & candidates.meeting((1 << candidates.count) - 1 - variables)
        if not (heads := self._best_powers([groups[place] & ~outside for place in crowded])):
            return outside
        node.exclude(terms ^ heads, outside & self.eligible)
        return None

    def _best_powers(self, groups: list[int]) -> int:
        """Return a pure power from each group, in distinct variables, with the largest product of exponents, or 0."""
        terms, powers = self.candidates.terms, list(map(self._highest_powers, groups))
        exponents = [{variable: terms[term][variable] for variable, term in row.items()} for row in powers]
        matched = largest_product_matching(exponents, self.control) or []
        return sum(1 << row[variable] for row, variable in zip(powers, matched))

    def _highest_powers(self, terms: int) -> dict[int, int]:
        """Return the highest pure power of each variable among `terms`."""
        supports, rising = self.candidates.supports, sorted(members(terms), key=self.candidates.terms.__getitem__)
        return {supports[term].bit_length() - 1: term for term in rising if supports[term].bit_count() == 1}

    @cached_property
    def _likely_heads(self) -> int:
        """With spare variables the best matching is only a guess, but no other pure power stands in its way."""
        return self._best_powers(self.candidates.groups)

    def preferred(self, terms: int, node: Node) -> int:
        if likely := terms & self._likely_heads:
            return likely.bit_length() - 1
        supports, heights = self.candidates.supports, node.cone.heights
        return max(members(terms), key=lambda term: (-supports[term].bit_count(), heights[term]))

    def accepts(self, heads: int, order: TermOrder) -> bool:
        supports = [self.candidates.supports[head] for head in members(heads)]
        return sum(map(int.bit_count, supports)) == union(supports).bit_count()

    def verdict(self, heads: int, cone: Cone) -> TermOrder | None:
        return self.fan.order(heads)
