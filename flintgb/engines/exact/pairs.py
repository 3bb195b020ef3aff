"""Critical pairs, with sugar and the criteria of Gebauer and Möller as far as they hold in a PBW algebra."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import repeat
from typing import Any, NamedTuple

from ...core.algebra import Algebra
from ...core.monomials import Monomial, coprime, divides, lcm


class Pair(NamedTuple):
    """Pairs sort by sugar, then by the least common multiple of the heads."""

    sugar: int
    key: Any
    head: Monomial
    first: int
    second: int


class PairQueue:
    """The pairs that a growing basis has yet to reduce. Elements are numbered as they are added."""

    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        self.counters = Counter(pairs=0, chain_criterion=0, product_criterion=0)
        #: The elements whose heads no later head divides.
        self.active: list[int] = []
        #: Whether `add` needs the monomials. Vectors have no product criterion, and without relations it needs none.
        self.reads_supports = bool(algebra.relations) and algebra.degrees is None
        self._heads: list[Monomial] = []
        self._supports: list[frozenset[int]] = []
        self._excess: list[int] = []  # sugar less the head's degree
        self._pairs: list[Pair] = []  # largest first

    def __len__(self) -> int:
        return len(self._pairs)

    def peek(self) -> Pair:
        return self._pairs[-1]

    def pop(self) -> Pair:
        return self._pairs.pop()

    def add(self, head: Monomial, monomials: Iterable[Monomial], sugar: int) -> None:
        """Make the pairs of a new element, given by its head, all its monomials and its sugar."""
        new = len(self._heads)
        self._heads.append(head)
        self._supports.append(self.algebra.support(monomials) if self.reads_supports else frozenset())
        self._excess.append(sugar - self.algebra.degree(head))
        kept = [pair for pair in self._pairs if not self._chains_through(pair, head)]
        self.counters["chain_criterion"] += len(self._pairs) - len(kept)
        self._pairs = sorted(kept + self._new_pairs(new), reverse=True)
        self.active = [index for index in self.active if not self.algebra.divides(head, self._heads[index])] + [new]

    def _new_pairs(self, new: int) -> list[Pair]:
        """Keep one pair for each minimal lcm, and none where the product criterion settles that lcm."""
        head = self._heads[new]
        partners = [index for index in self.active if self.algebra.same_position(head, self._heads[index])]
        self.counters["pairs"] += len(partners)
        made = [self.pair(index, new) for index in partners]
        candidates = sorted([(sum(pair.head), not self._product_criterion(pair), pair) for pair in made])
        minimal: list[Monomial] = []
        pairs = []
        for _, needed, pair in candidates:
            if minimal and any(map(divides, minimal, repeat(pair.head))):
                self.counters["chain_criterion"] += 1
                continue
            minimal.append(pair.head)
            if needed:
                pairs.append(pair)
            else:
                self.counters["product_criterion"] += 1
        return pairs

    def pair(self, first: int, second: int) -> Pair:
        """Make the pair of two elements. A subclass changes the order of selection here."""
        head = lcm(self._heads[first], self._heads[second])
        sugar = self.algebra.degree(head) + max(self._excess[first], self._excess[second])
        return Pair(sugar, self.algebra.key(head), head, first, second)

    def _product_criterion(self, pair: Pair) -> bool:
        """Coprime heads prove something only for elements that commute."""
        return coprime(self._heads[pair.first], self._heads[pair.second]) and self.algebra.supports_commute(
            self._supports[pair.first], self._supports[pair.second]
        )

    def _chains_through(self, pair: Pair, head: Monomial) -> bool:
        """The chain criterion: both members pair with the new head below this pair's lcm."""
        return self.algebra.divides(head, pair.head) and all(
            lcm(self._heads[index], head) != pair.head for index in (pair.first, pair.second)
        )
