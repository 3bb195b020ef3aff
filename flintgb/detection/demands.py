"""
What a search learns from its dead ends.

A demand is a set of terms of which every solution has at least one among its heads. This is clause learning as in a
satisfiability solver, with a polynomial for a variable and its terms for the values.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..engines.exact.monomial_index import members
from .candidates import Candidates

_MOST_DEMANDS = 6000


class Step(NamedTuple):
    """An exclusion of terms on the way to a partial choice of heads."""

    excluded: int
    #: Terms that were excluded before, and without which these are no heads either. None marks a guess.
    reason: int | None
    previous: Step | None


def root_cause(candidates: Candidates, demand: int, live: int, step: Step | None) -> int:
    """
    Trace a demand that no `live` term meets back through the reasons, until one polynomial alone has broken it since
    the last guess. The result is a demand too. It is empty if it rests on no guess: then there is no solution.
    """
    while step is not None and not step.excluded & demand:
        live, step = live | step.excluded, step.previous
    recent, guess = 0, step
    while guess is not None:
        recent |= guess.excluded
        if guess.reason is None:
            break
        guess = guess.previous
    if guess is None:
        return 0
    while step is not None and step.reason is not None:
        if step.excluded & demand:
            group = candidates.group_of((step.excluded & demand).bit_length() - 1)
            if group & live and not demand & recent & ~group:
                break
            demand = demand & ~step.excluded | step.reason
        live, step = live | step.excluded, step.previous
    return demand


class Demands:
    """The demands that are known. Each term has the set of those that it meets, so that all are checked at once."""

    def __init__(self, candidates: Candidates) -> None:
        self._most = candidates.control.threshold("most_demands", _MOST_DEMANDS)
        self._candidates = candidates
        self._demands: list[int] = []
        self._known: set[int] = set()
        self._met_by = [0] * len(candidates.terms)

    def add(self, demand: int) -> None:
        if demand in self._known:
            return
        if len(self._demands) >= self._most:
            self._forget_weak_ones()
        bit = 1 << len(self._demands)
        self._demands.append(demand)
        self._known.add(demand)
        for term in members(demand):
            self._met_by[term] |= bit

    def _forget_weak_ones(self) -> None:
        kept = sorted(self._demands, key=int.bit_count)[: self._most // 2]
        self._demands, self._known, self._met_by = [], set(), [0] * len(self._met_by)
        for demand in kept:
            self._candidates.control.check()
            self.add(demand)

    def pressing(self, live: int) -> Iterator[int]:
        """Yield the demands that at most one polynomial can still meet, unless it is sure to."""
        if not self._demands:
            return
        once = twice = certain = 0
        for group in self._candidates.groups:
            possible, sure = 0, -1
            for term in members(live & group):
                possible |= self._met_by[term]
                sure &= self._met_by[term]
            twice |= once & possible
            once |= possible
            certain |= sure & possible
        everything = (1 << len(self._demands)) - 1
        for index in members(everything & ~once or everything & ~(twice | certain)):
            yield self._demands[index]
