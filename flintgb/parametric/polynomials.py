"""Polynomials in the variables whose coefficients are polynomials in the parameters."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby, takewhile
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList
from ..core.orders import TermOrder
from ..zerodim.family import Nested
from .locus import Locus
from .space import Condition, ParameterSpace, common_factor


class Term(NamedTuple):
    monomial: Monomial
    coefficient: Condition


#: Terms from the largest monomial down. No coefficient is zero.
Parametric = list[Term]


def reduced_on(locus: Locus, polynomial: Parametric) -> Parametric:
    """Return a polynomial with the same values on the locus, and with coefficients in normal form."""
    normal_form = locus.space.normal_form
    terms = (Term(monomial, normal_form(coefficient, locus.zero)) for monomial, coefficient in polynomial)
    return [term for term in terms if term.coefficient]


def content(polynomial: Parametric) -> Condition:
    return common_factor(term.coefficient for term in polynomial)


def divided(polynomial: Parametric, divisor: Condition) -> Parametric:
    return [Term(monomial, coefficient / divisor) for monomial, coefficient in polynomial]


def simplified_on(locus: Locus, polynomial: Parametric) -> Parametric:
    """Return a polynomial that is a nonzero multiple of this one at each point of the locus."""
    polynomial = reduced_on(locus, polynomial)
    if not polynomial or not locus.units:
        return polynomial
    common = rest = content(polynomial)
    for unit in locus.units:
        while not (shared := rest.gcd(unit)).is_constant():
            rest = rest / shared
    return polynomial if rest == common else divided(polynomial, common / rest)


class BlockRing:
    """The ring of the variables followed by the parameters, in an order that compares the variables first."""

    def __init__(self, space: ParameterSpace, fibre: Algebra) -> None:
        self.space, self.fibre, self.count = space, fibre, fibre.count
        #: The monomial 1 in the variables.
        self.unit: Monomial = fibre.unit
        self.algebra = Algebra(space.field, TermOrder._product(fibre.order, space.algebra().order), {})

    def from_nested(self, nested: Nested) -> Parametric:
        monomials = sorted(nested, key=self.fibre.descending_key)
        return [Term(monomial, self.space.condition(nested[monomial])) for monomial in monomials]

    def to_nested(self, polynomial: Parametric) -> Nested:
        return {monomial: self.space.terms(coefficient).as_dict() for monomial, coefficient in polynomial}

    def head(self, polynomial: TermList) -> Monomial:
        """Return the leading monomial in the variables."""
        return polynomial.head[: self.count]

    def leading_coefficient(self, polynomial: TermList) -> Condition:
        count, head = self.count, self.head(polynomial)
        terms = takewhile(lambda term: term[0][:count] == head, zip(*polynomial))
        return self.space.condition({exponents[count:]: number for exponents, number in terms})

    def collect(self, polynomial: TermList) -> Parametric:
        count = self.count
        return [
            Term(monomial, self.space.condition({exponents[count:]: number for exponents, number in terms}))
            for monomial, terms in groupby(zip(*polynomial), key=lambda term: term[0][:count])
        ]

    def expand(self, polynomial: Parametric) -> TermList:
        parts = [self.space.terms(coefficient, monomial) for monomial, coefficient in polynomial]
        return TermList(
            [monomial for part in parts for monomial in part.monomials],
            [number for part in parts for number in part.coefficients],
        )

    def basis_on(self, locus: Locus, generators: Iterable[Parametric]) -> list[TermList]:
        """Return the reduced basis, smallest head first, of the generators and the equations of the locus."""
        equations = [self.space.terms(condition, self.unit) for condition in locus.zero]
        return self.space.run_engine(self.algebra, [*map(self.expand, generators), *equations])
