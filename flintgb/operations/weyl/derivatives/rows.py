"""
The relations among the monomials in x modulo derivatives, as rows whose entries are linear in a basis's coefficients.

Modulo the dx*W, the monomial x^a*dx^c is (-1)^|c| times the c-th derivative of x^a. The submodule is spanned by one
multiple of an element for each head. Those with a dx on their left are zero here, which leaves a reducer for each
monomial in x that a head divides, and further relations from the heads that hold a dx.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import accumulate
from operator import add, sub

from ....core.monomials import Monomial, divides, quotient, with_exponent
from ....core.runtime.control import Control
from .bases import Reducers

#: For each term: its monomial of the quotient, the number of a coefficient of the basis, and an integer factor.
Terms = list[tuple[Monomial, int, int]]


class Rows:
    def __init__(self, reducers: Reducers, control: Control) -> None:
        self._reducers, self._control, count = reducers, control, reducers.count
        elements = reducers.basis.elements
        starts = list(accumulate((len(element.monomials) for element in elements), initial=0))
        #: Each head as its monomial of the quotient and its exponents of dx.
        self._heads = [((*f.head[:count], f.head[-1]), f.head[count : 2 * count]) for f in elements]
        self._terms = [_by_derivatives(f.monomials, start, count) for f, start in zip(elements, starts)]
        self._shortest_first = sorted(range(len(elements)), key=lambda place: len(elements[place].monomials))
        self._known: dict[tuple[int, Monomial], Terms] = {}

    def _divides(self, place: int, monomial: Monomial) -> bool:
        head = self._heads[place][0]
        return head[-1] == monomial[-1] and divides(head, monomial)

    def _multiple(self, place: int, monomial: Monomial) -> Terms:
        """Return the multiple of an element by a monomial in x whose head has these exponents of x."""
        if (place, monomial) not in self._known:
            self._control.check()
            multiplier, terms = quotient(monomial, self._heads[place][0]), []
            for orders, derivatives, sign, group in self._terms[place]:
                lowered = tuple(map(sub, multiplier, derivatives))
                for powers, number in group:
                    factor = sign * math.prod([math.perm(powers[k] + multiplier[k], c) for k, c in orders])
                    if factor:
                        terms.append((tuple(map(add, powers, lowered)), number, factor))
            self._known[place, monomial] = terms
        return self._known[place, monomial]

    def _further(self, bound: float) -> Iterator[Terms]:
        """Yield the relations up to a weight whose heads hold a dx, but are not dx times another head."""
        for rank, place in enumerate(self._shortest_first):
            start, orders = self._heads[place]
            rivals = [
                other
                for other_rank, other in enumerate(self._shortest_first)
                if divides(self._heads[other][1], orders) and (self._heads[other][1] != orders or other_rank < rank)
            ]
            layer = [start] if any(orders) else []
            while layer:
                light = (m for m in layer if self._reducers.weight((*m[:-1], *orders, m[-1])) <= bound)
                layer = [m for m in light if not any(self._divides(other, m) for other in rivals)]
                yield from (self._multiple(place, monomial) for monomial in layer)
                layer = sorted({with_exponent(m, k, m[k] + 1) for m in layer for k in range(len(orders))})

    def around(self, monomials: Iterable[Monomial]) -> tuple[list[Terms], list[Monomial]]:
        """Return all relations that bear on these monomials, the reducers first, and their columns, largest first."""
        reducers, columns = self._reducers, set(monomials)
        weights = (reducers.weight((*m[:-1], *(0,) * reducers.count, m[-1])) for m in columns)
        further = [terms for terms in self._further(max(reducers.bound, *weights)) if terms]
        columns.update(monomial for terms in further for monomial, _, _ in terms)
        pure = [place for place in self._shortest_first if not any(self._heads[place][1])]
        rows, waiting = [], sorted(columns)
        while waiting:
            monomial = waiting.pop()
            if (place := next((place for place in pure if self._divides(place, monomial)), None)) is not None:
                rows.append(self._multiple(place, monomial))
                reached = {own for own, _, _ in rows[-1]} - columns
                columns |= reached
                waiting += reached
        return rows + further, sorted(columns, key=reducers.key, reverse=True)


def _by_derivatives(
    monomials: Iterable[Monomial], start: int, count: int
) -> list[tuple[list[tuple[int, int]], Monomial, int, list[tuple[Monomial, int]]]]:
    """Group the numbered terms by their exponents of dx, which come sparse and in full, and with their sign."""
    groups: dict[Monomial, list[tuple[Monomial, int]]] = {}
    for number, monomial in enumerate(monomials, start):
        groups.setdefault(monomial[count : 2 * count], []).append(((*monomial[:count], monomial[-1]), number))
    return [
        ([(k, c) for k, c in enumerate(orders) if c], (*orders, 0), (-1) ** sum(orders), group)
        for orders, group in groups.items()
    ]
