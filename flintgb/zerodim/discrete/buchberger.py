"""
Buchberger's algorithm over a von Neumann regular ring R.

A new element h, with e for the idempotent of its leading coefficient, is not boolean closed unless e*h = h. It is
replaced by e*h and (1 - e)*h, and both are processed. The run follows the ring's own splitting into e*R and
(1 - e)*R: it continues as one branch for each, since no pair across them has a nonzero S-polynomial. Within a branch
every leading coefficient is 1, so an element removes pairs by the criteria of Gebauer and Möller on exactly
the points where its leading coefficient is nonzero.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from heapq import heapify, heappop, heappush
from operator import mul, neg, sub
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList, divides, lcm, multiply, quotient
from ...core.runtime.control import Control
from ...engines.exact.pairs import PairQueue
from .regular import Factor, RegularRing, Values

#: Where a new element comes from: a generator or a pair of elements, by their numbers.
Source = int | tuple[int, int]


class Step(NamedTuple):
    """A reduction that gave a new element."""

    source: Source
    head: Monomial


class Basis:
    """Monic polynomials over a regular ring. They are term lists whose coefficients are nonzero `Values`."""

    def __init__(self, algebra: Algebra, ring: RegularRing, control: Control) -> None:
        self.algebra, self.ring, self.control = algebra, ring, control
        self.polynomials: list[TermList] = []
        #: The operations on coefficients so far, as a measure of work.
        self.work = 0
        self._divisors: dict[Monomial, tuple[int, int | None]] = {}
        self._shifted: dict[tuple[int, Monomial], list[Monomial]] = {}

    def restricted(self, factor: Factor) -> Basis:
        basis = Basis(self.algebra, factor.ring, self.control)
        basis.polynomials = [project(polynomial, factor) for polynomial in self.polynomials]
        basis._divisors, basis.work = dict(self._divisors), self.work
        return basis

    def append(self, polynomial: TermList) -> None:
        """Add the monic multiple of a polynomial whose leading coefficient is a unit."""
        monomials, (leading, *tail) = polynomial
        if tail:
            inverse = self.ring.inverse(leading, self.control)
            for place, values in enumerate(tail):
                self.control.check()
                tail[place] = self.ring.normalize(list(map(mul, inverse, values)))
        self.polynomials.append(TermList(monomials, [self.ring.one(), *tail]))

    def _oldest_divisor(self, monomial: Monomial) -> int | None:
        """The choice depends on the heads alone, so a point gets the same remainder in any company."""
        searched, found = self._divisors.get(monomial, (0, None))
        if found is None and searched < len(self.polynomials):
            numbers = range(searched, len(self.polynomials))
            found = next((index for index in numbers if divides(self.polynomials[index].head, monomial)), None)
            self._divisors[monomial] = len(self.polynomials), found
        return found

    def _tail_of_multiple(self, index: int, head: Monomial) -> Iterator[tuple[Monomial, Values]]:
        monomials, coefficients = self.polynomials[index]
        if (index, head) not in self._shifted:
            multiplier = quotient(head, monomials[0])
            self._shifted[index, head] = [multiply(multiplier, monomial) for monomial in monomials[1:]]
        self.work += len(monomials)
        return zip(self._shifted[index, head], coefficients[1:])

    def s_polynomial(self, first: int, second: int) -> dict[Monomial, Values]:
        head = lcm(self.polynomials[first].head, self.polynomials[second].head)
        terms = dict(self._tail_of_multiple(first, head))
        for monomial, values in self._tail_of_multiple(second, head):
            terms[monomial] = list(map(sub, terms[monomial], values) if monomial in terms else map(neg, values))
        return terms

    def reduce(self, work: dict[Monomial, Values]) -> TermList:
        """Return the remainder of some terms, which are used up."""
        key = self.algebra.descending_key
        queue = [(key(monomial), monomial) for monomial in work]
        heapify(queue)
        monomials, coefficients = [], []
        while queue:
            self.control.check()
            head = heappop(queue)[1]
            leading = self.ring.normalize(work.pop(head))
            if not any(leading):
                continue
            index = self._oldest_divisor(head)
            if index is None:
                monomials.append(head)
                coefficients.append(leading)
                continue
            for monomial, values in self._tail_of_multiple(index, head):
                present = work.get(monomial)
                if present is None:
                    work[monomial] = list(map(neg, map(mul, leading, values)))
                    heappush(queue, (key(monomial), monomial))
                else:
                    work[monomial] = list(map(sub, present, map(mul, leading, values)))
        return TermList(monomials, coefficients)

    def remainder(self, source: Source, generators: Sequence[TermList]) -> TermList:
        return self.reduce(generators[source].as_dict() if isinstance(source, int) else self.s_polynomial(*source))

    def reduced(self) -> list[TermList]:
        """Return the reduced basis, largest head first, if this is a Gröbner basis."""
        minimal = Basis(self.algebra, self.ring, self.control)
        for monomials, coefficients in sorted(
            self.polynomials, key=lambda polynomial: self.algebra.key(polynomial.head)
        ):
            if minimal._oldest_divisor(monomials[0]) is None:
                minimal.polynomials.append(minimal.reduce(dict(zip(monomials, coefficients))))
        return minimal.polynomials[::-1]


def nonzero_terms(monomials: Iterable[Monomial], coefficients: Iterable[Values]) -> TermList:
    terms = [term for term in zip(monomials, coefficients) if any(term[1])]
    return TermList([monomial for monomial, _ in terms], [values for _, values in terms])


def project(polynomial: TermList, factor: Factor) -> TermList:
    return nonzero_terms(polynomial.monomials, map(factor.project, polynomial.coefficients))


class Branch:
    """The state of the algorithm on one direct factor of the ring."""

    def __init__(self, basis: Basis, generators: Sequence[TermList], pairs: PairQueue) -> None:
        self.basis, self.generators, self.pairs = basis, list(generators), pairs
        self.steps: list[Step] = []
        algebra = basis.algebra
        ranked = [(self._degree(f), algebra.key(f.head), n) for n, f in enumerate(generators) if not f.is_zero()]
        self._waiting = [(sugar, number) for sugar, _, number in sorted(ranked, reverse=True)]

    def _degree(self, polynomial: TermList) -> int:
        return max(map(self.basis.algebra.degree, polynomial.monomials))

    def is_whole_ring(self) -> bool:
        return bool(self.steps) and not any(self.steps[-1].head)

    def is_finished(self) -> bool:
        return self.is_whole_ring() or not (self._waiting or self.pairs)

    def next_source(self) -> tuple[int, Source]:
        """Take the generator or pair of least sugar, and return that sugar with it."""
        if self._waiting and (not self.pairs or self._waiting[-1][0] <= self.pairs.peek().sugar):
            return self._waiting.pop()
        pair = self.pairs.pop()
        return pair.sugar, (pair.first, pair.second)

    def add(self, source: Source, sugar: int, polynomial: TermList) -> None:
        self.basis.append(polynomial)
        self.steps.append(Step(source, polynomial.head))
        if any(polynomial.head):
            self.pairs.add(polynomial.head, polynomial.monomials, max(sugar, self._degree(polynomial)))

    def restricted(self, factor: Factor) -> Branch:
        branch = copy(self)
        branch.basis, branch.pairs = self.basis.restricted(factor), _copy_of(self.pairs)
        branch.steps, branch._waiting = list(self.steps), list(self._waiting)
        branch.generators = list(self.generators)
        for _, number in self._waiting:
            branch.generators[number] = project(self.generators[number], factor)
        return branch


def _copy_of(pairs: PairQueue) -> PairQueue:
    twin = copy(pairs)
    vars(twin).update({name: copy(value) for name, value in vars(pairs).items() if isinstance(value, list | dict)})
    return twin


def boolean_closure(branch: Branch, polynomial: TermList) -> Iterator[tuple[Branch, TermList]]:
    """Split a branch into parts on which the polynomial has a unit as leading coefficient, or is zero."""
    while not polynomial.is_zero() and (factors := branch.basis.ring.split(polynomial.coefficients[0])):
        support, rest = factors
        yield branch.restricted(support), project(polynomial, support)
        branch, polynomial = branch.restricted(rest), project(polynomial, rest)
    yield branch, polynomial


def buchberger(start: Branch, counters: Counter[str], is_too_hard: Callable[[Branch], bool]) -> Iterator[Branch]:
    """Yield branches that share out the points. Each is finished, unless it was found too hard."""
    branches = [start]
    while branches:
        branch = branches.pop()
        if branch.is_finished() or is_too_hard(branch):
            yield branch
            continue
        branch.basis.control.report("Buchberger", branches=len(branches) + 1, pairs=len(branch.pairs))
        sugar, source = branch.next_source()
        parts = list(boolean_closure(branch, branch.basis.remainder(source, branch.generators)))
        counters["reductions"] += 1
        counters["splits"] += len(parts) - 1
        for part, polynomial in parts:
            if polynomial.is_zero():
                counters["reductions_to_zero"] += 1
            else:
                part.add(source, sugar, polynomial)
            branches.append(part)
