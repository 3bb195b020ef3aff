"""Polynomials in the variables whose coefficients are polynomials in the parameters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import groupby, takewhile
from typing import Any, NamedTuple

from ..core.algebra import Algebra
from ..core.fields.rational_functions import RationalFunctionField
from ..core.monomials import Monomial, TermList, add_terms, multiply
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..zerodim.family import Fraction, Nested
from ..zerodim.field_parameters import as_function
from .locus import Locus
from .space import Condition, ParameterSpace, common_factor, distinct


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


def heads(basis: Iterable[Parametric]) -> frozenset[Monomial]:
    return frozenset(element[0].monomial for element in basis)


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
    """
    The ring of the variables followed by the parameters, in an order that compares the variables first.

    `fibre` gives the order of the variables, and has no relations.
    """

    def __init__(self, space: ParameterSpace, fibre: Algebra, relations: Mapping[tuple[int, int], Fraction]) -> None:
        self.space, self.fibre, self.count, self.relations = space, fibre, fibre.count, relations
        #: The monomial 1 in the variables.
        self.unit: Monomial = fibre.unit
        ends = ((form.numerator[fibre.relation_head(*pair)], form.denominator) for pair, form in relations.items())
        #: The relations define a PBW algebra only where none of these vanishes.
        self.units = distinct(unit for end in ends for terms in end for unit in space.factors(space.condition(terms)))
        self._products: dict[tuple[Monomial, Monomial], tuple[Parametric, Condition]] = {}

    @property
    def is_twisted(self) -> bool:
        """Whether the relations have no PBW algebra with the parameters as variables, so that there is no `algebra`."""
        return bool(self.units)

    @cached_property
    def algebra(self) -> Algebra:
        relations = {}
        for pair, (numerator, denominator) in self.relations.items():
            ((unit, divisor),) = denominator.items()
            tail = {
                outer + inner: value / divisor for outer, part in numerator.items() for inner, value in part.items()
            }
            relations[pair] = Relation(tail.pop(self.fibre.relation_head(*pair) + unit), tail)
        return Algebra(self.space.field, TermOrder._product(self.fibre.order, self.space.algebra().order), relations)

    @cached_property
    def generic(self) -> Algebra:
        """The algebra of the variables, with the relations over the rational functions in the parameters."""
        if not self.relations:
            return self.fibre
        field = RationalFunctionField(self.space.field, [f"a{place}" for place in range(self.space.count)])
        relations = {}
        for pair, (numerator, denominator) in self.relations.items():
            tail = {m: as_function(field, part) / as_function(field, denominator) for m, part in numerator.items()}
            relations[pair] = Relation(tail.pop(self.fibre.relation_head(*pair)), tail)
        return Algebra(field, self.fibre.order, relations)

    def multiple(self, multiplier: Monomial, polynomial: Parametric) -> Parametric:
        """Return the left multiple by a monomial, times some of the `units`."""
        if not self.relations:
            return [Term(multiply(multiplier, monomial), value) for monomial, value in polynomial]
        products, common = [self._product(multiplier, term.monomial) for term in polynomial], self.space.one
        for _, denominator in products:
            common *= denominator / common.gcd(denominator)
        total: dict[Monomial, Condition] = {}
        for (_, value), (product, denominator) in zip(polynomial, products):
            factor = value * (common / denominator)
            add_terms(total, [(monomial, factor * other) for monomial, other in product])
        return [Term(monomial, total[monomial]) for monomial in sorted(total, key=self.fibre.descending_key)]

    def _product(self, left: Monomial, right: Monomial) -> tuple[Parametric, Condition]:
        if (left, right) not in self._products:
            field: Any = self.generic.field
            terms = self.generic.products.monomial_times(left, {right: field.one()}, self.space.control.check)
            common = field._common_denominator(terms.values())
            numerators = {m: (value._numerator * (common / value._denominator)) for m, value in terms.items()}
            product = [Term(m, self.space.condition(numerator.to_dict())) for m, numerator in numerators.items()]
            self._products[left, right] = product, self.space.condition(common.to_dict())
        return self._products[left, right]

    def from_nested(self, nested: Nested) -> Parametric:
        monomials = sorted(nested, key=self.fibre.descending_key)
        return [Term(monomial, self.space.condition(nested[monomial])) for monomial in monomials]

    def sort(self, terms: Iterable[Term]) -> Parametric:
        return sorted(terms, key=lambda term: self.fibre.descending_key(term.monomial))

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
