"""
Buchberger's algorithm with coefficients that are polynomials in the parameters, taken modulo a locus's equations.

It serves the algebras in which a leading coefficient of a relation depends on the parameters, as in y*x = q*x*y.
With q as a variable that would be no PBW algebra, so no engine can take it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..core.monomials import Monomial, add_terms, divides, quotient
from ..engines.exact.pairs import PairQueue
from .accidents import suspects
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, content, divided, heads, reduced_on, simplified_on
from .space import Condition, distinct


class Generic(NamedTuple):
    """
    A minimal basis for most points of a locus.

    Wherever no leading coefficient vanishes it is a Gröbner basis, and its ideal holds the given one. The two are
    equal if, besides, none of the `divisors` vanishes.
    """

    basis: list[Parametric]
    divisors: list[Condition]


class FractionFree:
    """
    One computation on a locus. A head is the largest monomial whose coefficient does not reduce to zero.

    If it `keeps_members`, it neither divides nor reduces a coefficient, and so never leaves the ideal.
    """

    def __init__(self, ring: BlockRing, locus: Locus, keeps_members: bool = False) -> None:
        self.ring, self.space, self.locus, self.keeps_members = ring, ring.space, locus, keeps_members
        self._is_finite = bool(locus.zero) and not keeps_members and self.space.dimension(locus.zero) == 0
        self._divisors: list[Condition] = []
        self._elements: list[Parametric] = []
        self._heads: list[Monomial] = []
        self._pairs = PairQueue(ring.generic)

    def generic(self, generators: Sequence[Parametric]) -> Generic:
        """Repeat from the minimal basis until nothing is added, as that shows the other elements to be needless."""
        basis: list[Parametric] = []
        while True:
            self._elements, self._heads, self._pairs = [], [], PairQueue(self.ring.generic)
            for element in basis:
                self._append(element, 0)
            self._complete(generators)
            if len(self._elements) == len(basis):
                divisors = (suspects(self.ring, generators, heads(basis), d) for d in distinct(self._divisors))
                return Generic(basis, [factor for factors in divisors for factor in factors])
            basis = self._minimal()

    def interreduced(self, basis: Sequence[Parametric]) -> list[Parametric]:
        """Reduce the tails of a minimal basis, which then comes with the smallest head first."""
        for element in basis:
            self._append(element, 0)
        return self._minimal()

    def lead(self, polynomial: Parametric) -> Term | None:
        """Return the first term that does not vanish, with its coefficient in normal form."""
        forms = (Term(monomial, self.space.normal_form(value, self.locus.zero)) for monomial, value in polynomial)
        return next((term for term in forms if term.coefficient), None)

    def _complete(self, generators: Sequence[Parametric]) -> None:
        algebra = self.ring.generic
        for generator in sorted(generators, key=lambda f: algebra.key(f[0].monomial)):
            self._append(self.remainder(generator), max(algebra.degree(term.monomial) for term in generator))
        while self._pairs:
            self.space.control.report("comprehensive system", pairs=len(self._pairs))
            pair = self._pairs.pop()
            first = self._multiple(self._elements[pair.first], quotient(pair.head, self._heads[pair.first]))
            self._append(self.remainder(self._cancelled(first, pair.head, pair.second)), pair.sugar)

    def _append(self, polynomial: Parametric, sugar: int) -> None:
        if (lead := self.lead(polynomial)) is not None:
            self._elements.append(polynomial)
            self._heads.append(lead.monomial)
            degree = self.ring.generic.degree(lead.monomial)
            self._pairs.add(lead.monomial, [term.monomial for term in polynomial], max(sugar, degree))

    def _minimal(self) -> list[Parametric]:
        places = sorted(self._pairs.active, key=lambda place: self.ring.fibre.key(self._heads[place]))
        return [self.remainder(self._elements[place], self._heads[place]) for place in places]

    def remainder(self, polynomial: Parametric, below: Monomial | None = None) -> Parametric:
        """Return a multiple of the remainder, or of the polynomial with its terms `below` a monomial reduced."""
        key = self.ring.fibre.key
        while True:
            self.space.control.check()
            lower = (term for term in polynomial if below is None or key(term.monomial) < key(below))
            steps = ((term, self._reducer(term.monomial)) for term in lower)
            step = next(((term, place) for term, place in steps if place is not None and self.lead([term])), None)
            if step is None:
                return self._normalized(polynomial)
            below = step[0].monomial
            polynomial = self._cancelled(polynomial, below, step[1])

    def _reducer(self, monomial: Monomial) -> int | None:
        places = (place for place in self._pairs.active if divides(self._heads[place], monomial))
        return min(places, key=lambda place: len(self._elements[place]), default=None)

    def _multiple(self, polynomial: Parametric, multiplier: Monomial) -> Parametric:
        return self.ring.multiple(multiplier, polynomial) if any(multiplier) else polynomial

    def _cancelled(self, polynomial: Parametric, monomial: Monomial, reducer: int) -> Parametric:
        """Cancel one term with a multiple of an element."""
        other = self._multiple(self._elements[reducer], quotient(monomial, self._heads[reducer]))
        mine, theirs = (dict(terms)[monomial] for terms in (polynomial, other))
        if self.keeps_members:
            mine, theirs = (self.space.normal_form(value, self.locus.zero) or value for value in (mine, theirs))
        common = mine.gcd(theirs)
        scale, factor = theirs / common, -mine / common
        total = add_terms({m: scale * value for m, value in polynomial}, [(m, factor * value) for m, value in other])
        terms = [Term(m, total[m]) for m in sorted(total, key=self.ring.fibre.descending_key)]
        return terms if self.keeps_members else reduced_on(self.locus, terms)

    def _normalized(self, polynomial: Parametric) -> Parametric:
        if not self.keeps_members and (polynomial := simplified_on(self.locus, polynomial)):
            if self._is_finite and (inverse := self.space.inverse(polynomial[0].coefficient, self.locus.zero)):
                return reduced_on(self.locus, [Term(monomial, inverse * value) for monomial, value in polynomial])
            while not (common := content(polynomial)).is_constant():
                self._divisors += self.locus.essential_factors(common)
                polynomial = reduced_on(self.locus, divided(polynomial, common))
        return polynomial and divided(polynomial, polynomial[0].coefficient.leading_coefficient())
