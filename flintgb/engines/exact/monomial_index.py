"""Find all divisors of a monomial in a growing list, with one look-up for each variable."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import reduce
from operator import and_, getitem

from ...core.monomials import Monomial


class MonomialIndex:
    """Monomials, numbered as they are added. A set of them is an integer with a bit for each."""

    def __init__(self, count: int) -> None:
        """A monomial that is longer than `count` ends in a position."""
        self._size, self._count = 0, count
        self._positions: dict[Monomial, int] = {}
        # For each variable: the exponents that occur, rising, and at place k the monomials with one of the first k.
        self._exponents: list[list[int]] = [[] for _ in range(count)]
        self._sets = [[0] for _ in range(count)]

    def add(self, monomial: Monomial) -> None:
        bit = 1 << self._size
        self._size += 1
        position = monomial[self._count :]
        self._positions[position] = self._positions.get(position, 0) | bit
        for exponent, exponents, sets in zip(monomial, self._exponents, self._sets):
            place = bisect_left(exponents, exponent)
            if exponents[place : place + 1] != [exponent]:
                exponents.insert(place, exponent)
                sets.insert(place, sets[place])
            sets[place + 1 :] = [members | bit for members in sets[place + 1 :]]

    def divisors(self, monomial: Monomial) -> int:
        """Return the set of those that divide `monomial`."""
        places = map(bisect_right, self._exponents, monomial)
        return reduce(and_, map(getitem, self._sets, places), self._positions.get(monomial[self._count :], 0))


def members(bits: int, start: int = 0) -> Iterator[int]:
    """Yield the numbers in a set from `start` on, rising."""
    bits = bits >> start << start
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
