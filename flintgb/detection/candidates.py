"""The terms that may become heads. They are numbered, and a set of them is an integer with one bit for each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from itertools import accumulate, compress
from operator import or_

from ..core.monomials import Monomial
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..engines.exact.monomial_index import members


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def variables_of(monomial: Monomial) -> int:
    return sum(1 << variable for variable in compress(range(len(monomial)), monomial))


class Candidates:
    """The terms of some nonzero polynomials, one polynomial after another, indexed for divisibility."""

    def __init__(self, count: int, polynomials: Sequence[Sequence[Monomial]], control: Control) -> None:
        self.count, self.control = count, control
        self.terms = [term for polynomial in polynomials for term in polynomial]
        self.everything = (1 << len(self.terms)) - 1
        #: The polynomial of each term.
        self.owners = [owner for owner, polynomial in enumerate(polynomials) for _ in polynomial]
        ends = list(accumulate(map(len, polynomials)))
        #: The terms of each polynomial, as a range and as a set.
        self.spans = [range(start, end) for start, end in zip([0, *ends], ends)]
        self.groups = [(1 << span.stop) - (1 << span.start) for span in self.spans]
        self._levels = [self._index_exponents(column) for column in zip(*self.terms)]

    def _index_exponents(self, column: Sequence[int]) -> tuple[list[int], list[int]]:
        """Return a variable's positive exponents, rising, and for each the terms that reach it, then the empty set."""
        exactly: dict[int, int] = {}
        for term in compress(range(len(column)), column):
            self.control.check()
            exactly[column[term]] = exactly.get(column[term], 0) | 1 << term
        exponents = sorted(exactly)
        return exponents, list(accumulate(map(exactly.__getitem__, exponents[::-1]), or_, initial=0))[::-1]

    @cached_property
    def supports(self) -> list[int]:
        """The variables of each term."""
        return list(map(variables_of, self.terms))

    @cached_property
    def holding(self) -> list[int]:
        """The terms in which each variable occurs."""
        return [reaching[0] for _, reaching in self._levels]

    def group_of(self, term: int) -> int:
        """Return the terms of the same polynomial."""
        return self.groups[self.owners[term]]

    def rivals(self, term: int) -> list[int]:
        """Return the other terms of the same polynomial."""
        return [other for other in self.spans[self.owners[term]] if other != term]

    def divisors(self, monomial: Sequence[int]) -> int:
        """Return the terms that divide `monomial`."""
        too_large = 0
        for (exponents, reaching), exponent in zip(self._levels, monomial):
            too_large |= reaching[bisect_right(exponents, exponent) if exponent else 0]
        return self.everything ^ too_large

    def multiples(self, monomial: Sequence[int]) -> int:
        """Return the terms that `monomial` divides. A negative exponent demands nothing."""
        found = self.everything
        for (exponents, reaching), exponent in compress(zip(self._levels, monomial), monomial):
            if exponent > 0:
                found &= reaching[bisect_right(exponents, exponent - 1)]
        return found

    def meeting(self, variables: int) -> int:
        """Return the terms that hold one of `variables`."""
        return union(self.holding[variable] for variable in members(variables))

    def variables_in(self, terms: int) -> int:
        """Return the variables that occur in `terms`."""
        return sum(1 << variable for variable, holders in enumerate(self.holding) if holders & terms)

    def heads_under(self, order: TermOrder) -> int:
        """Return the largest term of each polynomial."""
        return sum(1 << max(span, key=lambda term: order._key(self.terms[term])) for span in self.spans)

    def without(self, lower: int) -> Candidates:
        """Drop terms that are below a rival in every order, and so matter not even as rivals. Number the rest anew."""
        polynomials = [[self.terms[term] for term in members(group & ~lower)] for group in self.groups]
        return Candidates(self.count, polynomials, self.control)
