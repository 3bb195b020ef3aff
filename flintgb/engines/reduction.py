"""Left division on FLINT coefficients, for every field."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush

from ..core.algebra import Algebra
from ..core.control import Control
from ..core.monomials import Coefficient, Monomial, Polynomial, TermList, add_multiple, divides, quotient

# Multiples are rebuilt on demand, so forgetting them all at this size bounds the memory and changes no result.
_MOST_CACHED_TERMS = 2_000_000

#: Picks the index of the polynomial that reduces a monomial, or None to leave the monomial in the remainder.
Chooser = Callable[[Monomial], int | None]

#: One step of a division: the factor, the multiplier, and the index of the divisor.
Step = tuple[Coefficient, Monomial, int]


class Divisors:
    """A growing list of nonzero polynomials, with their left multiples cached."""

    def __init__(self, algebra: Algebra, control: Control, polynomials: Iterable[TermList] = ()) -> None:
        self.algebra, self.control = algebra, control
        self.polynomials: list[TermList] = []
        self.heads: list[Monomial] = []
        self._inner_multiples: dict[int, dict[Monomial, Polynomial]] = {}
        self._multiples: dict[tuple[int, Monomial], Polynomial] = {}
        self._cached_terms = 0
        self._shortest: dict[Monomial, tuple[int, int | None]] = {}
        for polynomial in polynomials:
            self.append(polynomial)

    def append(self, polynomial: TermList) -> int:
        """Add a polynomial and return its index."""
        self.polynomials.append(polynomial)
        self.heads.append(polynomial.head)
        return len(self.heads) - 1

    def multiple(self, index: int, head: Monomial) -> Polynomial:
        """Return the left multiple of a polynomial that has this head. It is shared, and need not be monic."""
        multiple = self._multiples.get((index, head))
        if multiple is None:
            if self._cached_terms > _MOST_CACHED_TERMS:
                self._inner_multiples, self._multiples, self._cached_terms = {}, {}, 0
            if index not in self._inner_multiples:
                self._inner_multiples[index] = {self.algebra.unit: self.polynomials[index].as_dict()}
            multiplier = quotient(head, self.heads[index])
            multiple = self.algebra.products.multiple(multiplier, self._inner_multiples[index], self.control.check)
            self._multiples[index, head] = multiple
            self._cached_terms += len(multiple)
        return multiple

    def s_polynomial(self, first: int, second: int, head: Monomial) -> Polynomial:
        """Return the combination of two multiples with this head in which the head cancels."""
        left, right = self.multiple(first, head), self.multiple(second, head)
        return add_multiple(dict(left), -left[head] / right[head], right)

    def shortest_divisor(self, monomial: Monomial) -> int | None:
        """Return the index of the polynomial with the fewest terms whose head divides `monomial`."""
        searched, best = self._shortest.get(monomial, (0, None))
        if searched < len(self.heads):
            for index in range(searched, len(self.heads)):
                if divides(self.heads[index], monomial) and (
                    best is None or len(self.polynomials[index].monomials) <= len(self.polynomials[best].monomials)
                ):
                    best = index
            self._shortest[monomial] = (len(self.heads), best)
        return best

    def reduce(
        self, polynomial: Polynomial, choose: Chooser | None = None, steps: list[Step] | None = None
    ) -> TermList:
        """
        Return the remainder of `polynomial`, in which `choose` finds no term to reduce.

        If `steps` is given, it is filled so that polynomial = sum(factor * multiplier * divisor) + remainder.
        """
        choose = choose or self.shortest_divisor
        key, check = self.algebra.descending_key, self.control.check
        work = dict(polynomial)
        queue = [(key(monomial), monomial) for monomial in work]
        heapify(queue)
        monomials, coefficients = [], []
        while queue:
            head = heappop(queue)[1]
            coefficient = work.pop(head)
            if not coefficient:
                continue
            check()
            index = choose(head)
            if index is None:
                monomials.append(head)
                coefficients.append(coefficient)
                continue
            multiple = self.multiple(index, head)
            factor = -coefficient / multiple[head]
            if steps is not None:
                steps.append((-factor, quotient(head, self.heads[index]), index))
            for place, (monomial, value) in enumerate(multiple.items()):
                present = work.get(monomial)
                if present is not None:
                    work[monomial] = present + factor * value
                elif monomial != head:
                    work[monomial] = factor * value
                    heappush(queue, (key(monomial), monomial))
                # One operation on rational functions can take long, so a whole multiple is too coarse a step.
                if place % 16 == 15:
                    check()
        return TermList(monomials, coefficients)


def reduced_basis(algebra: Algebra, basis: Iterable[TermList], control: Control) -> list[TermList]:
    """Turn a Gröbner basis into the reduced one: monic, largest head first."""
    divisors = Divisors(algebra, control)
    for polynomial in sorted(basis, key=lambda polynomial: (algebra.key(polynomial.head), len(polynomial.monomials))):
        if divisors.shortest_divisor(polynomial.head) is None:
            divisors.append(divisors.reduce(polynomial.as_dict()).monic())
    return divisors.polynomials[::-1]
