"""Backtracking over the heads, one polynomial at a time, which follows only cones that are not empty."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..core.algebra import Algebra
from ..core.orders import TermOrder
from ..engines.exact.monomial_index import members
from .candidates import Candidates, union
from .cones import Cone, Fan
from .demands import Demands, Step, root_cause

_DEAD_ENDS_BEFORE_FIRST_RESTART = 30
_FADING = 0.95


@dataclass
class Node:
    """A partial choice of heads."""

    #: The terms that are heads or may still become heads.
    live: int
    #: The polynomials whose heads are not among `heads` yet.
    undecided: list[int]
    cone: Cone
    heads: int = 0
    last_step: Step | None = None

    def exclude(self, terms: int, reason: int | None) -> None:
        if terms := terms & self.live:
            self.live ^= terms
            self.last_step = Step(terms, reason, self.last_step)


class Search(ABC):
    """
    The walk that both kinds of detection share. They differ in what excludes a term, and in the last verdict.

    Each dead end leaves a demand, which cuts off the other choices that would fail for the same reason. The walk
    branches on the polynomials of recent demands. Until the first success it starts over at growing intervals.
    """

    def __init__(self, algebra: Algebra, candidates: Candidates) -> None:
        self.algebra, self.candidates, self.control = algebra, candidates, candidates.control
        self.fan = Fan(algebra, candidates)
        self.statistics: Counter[str] = Counter()
        #: The terms from which the walk starts.
        self.eligible = candidates.everything
        self.demands = Demands(candidates)
        self._blame, self._next_blame = [1.0] * len(candidates.groups), 1.0
        #: For a head, the terms that were compared with it, and those of them that it excludes.
        self._conflicts: dict[int, tuple[int, int]] = {}

    @abstractmethod
    def conflicts(self, head: int, others: int) -> int:
        """Return those of `others`, which lie in other polynomials, that cannot be heads beside `head`."""

    @abstractmethod
    def preferred(self, terms: int, node: Node) -> int:
        """Return the one of `terms` to try first."""

    @abstractmethod
    def accepts(self, heads: int, order: TermOrder) -> bool:
        """Tell whether these heads of all polynomials, which `order` gives, are a solution."""

    @abstractmethod
    def verdict(self, heads: int, cone: Cone) -> TermOrder | None:
        """Return an order if these heads of all polynomials are a solution. `cone` holds some of them."""

    def tighten(self, node: Node) -> int | None:
        """Exclude terms for a reason that concerns many polynomials. At a dead end, return the broken demand."""
        return None

    def is_hopeless(self) -> bool:
        """Tell whether something other than the walk proves that there is no solution."""
        return False

    def first_orders(self) -> list[TermOrder]:
        """Return the orders that are worth a test before any search."""
        return [self.algebra.order]

    def orders(self) -> Iterator[TermOrder]:
        """Yield one order for each solution."""
        tried: set[int] = set()
        for order in self.first_orders():
            if (heads := self.candidates.heads_under(order)) not in tried:
                tried.add(heads)
                if self.accepts(heads, order):
                    self.statistics["orders"] += 1
                    yield order
        for heads, cone in self._walk():
            if heads not in tried and (found := self.verdict(heads, cone)) is not None:
                self.statistics["orders"] += 1
                yield found
            else:
                self.statistics["dead ends"] += 1

    def _walk(self) -> Iterator[tuple[int, Cone]]:
        """Yield the complete choices that survive all pruning. After the first solution, none comes twice."""
        root = Node(self.eligible, list(range(len(self._blame))), self.fan.whole())
        first_restart = self.control.threshold("dead_ends_before_first_restart", _DEAD_ENDS_BEFORE_FIRST_RESTART)
        statistics, next_restart = self.statistics, first_restart
        # Each entry holds a node, and the term whose choice as a head is exhausted there.
        stack = [(replace(root), 0)]
        while stack:
            statistics["nodes"] += 1
            self.control.report("searching for heads", nodes=statistics["nodes"], orders=statistics["orders"])
            if not statistics["orders"] and statistics["dead ends"] > next_restart:
                if self.is_hopeless():
                    return
                stack = [(replace(root), 0)]
                next_restart += first_restart + next_restart // 16
            node, exhausted = stack.pop()
            if (broken := self._resume(node, exhausted)) is not None:
                statistics["dead ends"] += 1
                if not (demand := root_cause(self.candidates, broken & self.eligible, node.live, node.last_step)):
                    return
                self.learn(demand)
            elif node.heads & exhausted:
                continue
            elif node.undecided:
                stack += self._branches(node)
            else:
                yield node.live, node.cone

    def _resume(self, node: Node, exhausted: int) -> int | None:
        """Settle a node without its exhausted term. The demands learned meanwhile come first, as they give reasons."""
        broken = self._settle(node)
        if broken is not None or not node.live & exhausted & ~node.heads:
            return broken
        node.exclude(exhausted, None)
        return self._settle(node)

    def learn(self, demand: int) -> None:
        """Keep a demand, and make its polynomials more urgent than those of older ones."""
        self.demands.add(demand & self.eligible)
        self._next_blame /= _FADING
        for owner, group in enumerate(self.candidates.groups):
            if demand & self.eligible & group:
                self._blame[owner] += self._next_blame
        if self._next_blame > 1e50:
            self._blame, self._next_blame = [1 + blame / 1e40 for blame in self._blame], self._next_blame / 1e40

    def _branches(self, node: Node) -> list[tuple[Node, int]]:
        """Split into the choices without one term and those with it."""
        groups, live = self.candidates.groups, node.live
        hardest = min(node.undecided, key=lambda owner: (live & groups[owner]).bit_count() / self._blame[owner])
        head = 1 << self.preferred(live & groups[hardest], node)
        child = replace(node)
        child.exclude(groups[hardest] ^ head, None)
        return [(node, head), (child, 0)]

    def _settle(self, node: Node) -> int | None:
        """Draw every conclusion, the cheap ones first. At a dead end, return the broken demand."""
        while True:
            before = node.live
            for rule in self._fix_heads, self._meet_demands, self.tighten:
                if (broken := rule(node)) is not None:
                    return broken
                if node.live != before:
                    break
            else:
                return self._narrow_cone(node)

    def _fix_heads(self, node: Node) -> int | None:
        """Make a head of each term that is the last of its polynomial."""
        undecided = []
        for owner in node.undecided:
            group = self.candidates.groups[owner]
            if not (terms := node.live & group):
                return group
            if terms & (terms - 1):
                undecided.append(owner)
            else:
                node.heads |= terms
                node.exclude(self._conflicts_of(terms.bit_length() - 1, node.live), (group ^ terms) & self.eligible)
        node.undecided = undecided
        return None

    def _meet_demands(self, node: Node) -> int | None:
        for demand in self.demands.pressing(node.live):
            if not demand & node.live:
                return demand
            group = self.candidates.group_of((demand & node.live).bit_length() - 1)
            node.exclude(group & ~demand, demand & ~group)
        return None

    def _narrow_cone(self, node: Node) -> int | None:
        # Heads that are all forced from the start leave one linear program, and `verdict` solves it at once.
        if not node.undecided and not node.cone.heads:
            return None
        cone = self.fan.narrowed(node.cone, node.heads)
        if not isinstance(cone, Cone):
            return union(map(self.candidates.group_of, members(cone))) ^ cone
        node.cone = cone
        return None

    def _conflicts_of(self, head: int, live: int) -> int:
        """Most heads are tried only once, so the terms that are not `live` wait for a second time."""
        examined, conflicts = self._conflicts.get(head, (0, 0))
        if live & ~examined:
            self.control.check()
            wanted = self.eligible if examined else live
            conflicts |= self.conflicts(head, wanted & ~examined & ~self.candidates.group_of(head))
            self._conflicts[head] = wanted, conflicts
        return conflicts
