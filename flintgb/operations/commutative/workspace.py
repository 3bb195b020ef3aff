"""Ideals of a polynomial ring by their reduced bases, for algorithms that pass through many of them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations

from ...core.algebra import Algebra
from ...core.fields import factoring
from ...core.monomials import Polynomial, TermList, coprime, quotient
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.choice import groebner_basis
from ...engines.exact.reduction import Divisors, reduced_basis
from ...engines.normal_forms import normal_forms
from ...engines.result import Result
from ...engines.staircase import hilbert_numerator, staircase_dimension
from ..extensions import resorted
from ..intersections import intersect
from .images import is_certainly_regular
from .saturation import ideal_quotient, saturate

#: A polynomial that can be hashed.
Key = tuple[tuple[object, ...], ...]
Factors = list[tuple[TermList, int]]

# Loading a basis into an engine costs more than Python's division of a polynomial with fewer terms.
_MOST_TERMS_TO_DIVIDE_HERE = 30
_ALWAYS_QUICK_DEGREE = 100


def key_of(polynomial: TermList) -> Key:
    return tuple(polynomial.monomials), tuple(polynomial.coefficients)


def size(polynomial: TermList) -> tuple[int, int]:
    """Return a key that sorts the simplest polynomials first."""
    return sum(polynomial.head), len(polynomial.monomials)


class Workspace:
    """A polynomial ring under degrevlex during one call. Every basis goes through here, so `proved` covers them all."""

    def __init__(self, algebra: Algebra, control: Control) -> None:
        self.algebra = algebra.with_order(TermOrder("degrevlex"))
        self.field, self.count, self.control = algebra.field, algebra.count, control
        self.one = TermList([algebra.unit], [algebra.field.one()])
        self.proved = True
        self._factors: dict[tuple[Key, bool], Factors] = {}

    def taken(self, result: Result) -> list[TermList]:
        self.proved &= result.proved
        return result.basis

    def basis(self, algebra: Algebra, generators: Sequence[TermList]) -> list[TermList]:
        """Return the reduced basis of sorted nonzero generators, under any order."""
        self.control.check()
        heads = [generator.head for generator in generators]
        if len(heads) <= algebra.count and all(coprime(*pair) for pair in combinations(heads, 2)):
            return reduced_basis(algebra, generators, self.control)
        return self.taken(groebner_basis(algebra, generators, self.control))

    def ideal(self, generators: Iterable[TermList]) -> ReducedIdeal:
        """Return the ideal of generators whose terms may be in any order."""
        return ReducedIdeal(self, self.basis(self.algebra, resorted(self.algebra, (f for f in generators if f[0]))))

    def product(self, factors: Iterable[TermList]) -> TermList:
        product = self.one.as_dict()
        for factor in factors:
            self.control.check()
            product = self.algebra.products.multiply(product, factor.as_dict())
        return self.algebra.sort(product)

    def factors(self, polynomial: TermList, fully: bool = False) -> Factors:
        """Return the monic `factors_of` a sorted nonzero polynomial, the simplest first."""
        if sum(polynomial.head) <= 1:
            return [(polynomial.monic(), 1)] if any(polynomial.head) else []
        key = key_of(polynomial := polynomial.monic()), fully and sum(polynomial.head) > _ALWAYS_QUICK_DEGREE
        if key not in self._factors:
            self.control.check()
            self._factors[key] = sorted(self._new_factors(polynomial, fully), key=lambda pair: size(pair[0]))
        return self._factors[key]

    def factors_of(self, terms: Polynomial, fully: bool) -> list[tuple[Polynomial, int]]:
        """Return the irreducible factors, or unless `fully` just squarefree parts where factoring would take long."""
        context = self.field._polynomial_context(len(next(iter(terms))))
        if fully or context is None or max(map(sum, terms)) <= _ALWAYS_QUICK_DEGREE:
            return self.field._factor(terms)
        return [
            (self.field._from_flint(part), power) for part, power in factoring.factor(context.from_dict(terms), True)[1]
        ]

    def _new_factors(self, polynomial: TermList, fully: bool) -> Factors:
        content, unit = tuple(map(min, zip(*polynomial.monomials))), self.algebra.unit
        factors = [
            (TermList([(*unit[:place], 1, *unit[place + 1 :])], self.one.coefficients), power)
            for place, power in enumerate(content)
            if power
        ]
        if len(polynomial.monomials) > 1:
            rest = {quotient(monomial, content): value for monomial, value in zip(*polynomial)}
            factors += [(self.algebra.sort(part).monic(), power) for part, power in self.factors_of(rest, fully)]
        return factors

    def intersection(self, ideals: Iterable[ReducedIdeal]) -> ReducedIdeal:
        """Intersect neighbours, again and again. Ideals that were found one after another have much in common."""
        level = list(ideals) or [self.ideal([self.one])]
        while len(level) > 1:
            self.control.report("intersecting", ideals=len(level))
            level = [*map(ReducedIdeal.intersection, level[::2], level[1::2]), *level[len(level) // 2 * 2 :]]
        return level[0]


class ReducedIdeal:
    """An ideal of a `Workspace`, with its reduced basis. Ideals compare as sets do."""

    def __init__(self, workspace: Workspace, basis: list[TermList]) -> None:
        self.workspace, self.basis = workspace, basis
        self.heads = [polynomial.head for polynomial in basis]

    def is_one(self) -> bool:
        return self.heads == [self.workspace.algebra.unit]

    @cached_property
    def dimension(self) -> int:
        return staircase_dimension(self.workspace.count, self.heads, self.workspace.control)

    @cached_property
    def degree(self) -> int:
        """The sum of the degrees of the components of the greatest dimension, with their multiplicities."""
        count = self.workspace.count
        numerator = hilbert_numerator(self.heads, (1,) * count, self.workspace.control)
        return abs(sum(value * math.comb(power, count - self.dimension) for power, value in numerator.items()))

    @cached_property
    def _divisors(self) -> Divisors:
        return Divisors(self.workspace.algebra, self.workspace.control, self.basis)

    def remainder(self, polynomial: TermList) -> TermList:
        if len(polynomial.monomials) <= _MOST_TERMS_TO_DIVIDE_HERE:
            return self._divisors.reduce(polynomial.as_dict())
        return normal_forms(self.workspace.algebra, [polynomial], self.basis, self.workspace.control)[0]

    def __contains__(self, polynomial: TermList) -> bool:
        if polynomial.is_zero():
            return True
        return self._divisors.first_divisor(polynomial.head) is not None and self.remainder(polynomial).is_zero()

    def __le__(self, other: ReducedIdeal) -> bool:
        if any(other._divisors.first_divisor(head) is None for head in self.heads):
            return False
        return all(polynomial in other for polynomial in reversed(self.basis))

    @cached_property
    def _key(self) -> tuple[Key, ...]:
        return tuple(map(key_of, self.basis))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ReducedIdeal) and self.heads == other.heads and self._key == other._key

    def __hash__(self) -> int:
        return hash(tuple(self.heads))

    def rank(self) -> tuple[object, ...]:
        """Return a key that sorts the largest varieties first, and depends on nothing but the ideal."""
        key, text = self.workspace.algebra.descending_key, self.workspace.field._format
        terms = [[(key(monomial), text(value)) for monomial, value in zip(*f)] for f in self.basis]
        return -self.dimension, sorted(map(size, self.basis), reverse=True), terms

    def plus(self, polynomials: Iterable[TermList]) -> ReducedIdeal:
        new = [polynomial for polynomial in polynomials if polynomial not in self]
        return self.workspace.ideal([*self.basis, *new]) if new else self

    def _derived(self, result: Result) -> ReducedIdeal:
        derived = ReducedIdeal(self.workspace, self.workspace.taken(result))
        return self if derived == self else derived

    def saturation(self, factors: Sequence[TermList]) -> ReducedIdeal:
        """Return the ideal without the components on which all `factors` vanish: this very object, if there is none."""
        algebra, control = self.workspace.algebra, self.workspace.control
        if (
            len(factors) == 1
            and len(factors[0].monomials) > 1
            and is_certainly_regular(algebra, self.basis, factors[0], control)
        ):
            return self
        return self._derived(saturate(algebra, self.basis, factors, control))

    def quotient(self, factors: Sequence[TermList]) -> ReducedIdeal:
        return self._derived(ideal_quotient(self.workspace.algebra, self.basis, factors, self.workspace.control))

    def intersection(self, other: ReducedIdeal) -> ReducedIdeal:
        for smaller, larger in ((self, other), (other, self)):
            if smaller <= larger:
                return smaller
        workspace = self.workspace
        if len(self.basis) == len(other.basis) == 1 and (
            context := workspace.field._polynomial_context(workspace.count)
        ):
            left, right = (context.from_dict(ideal.basis[0].as_dict()) for ideal in (self, other))
            multiple = workspace.field._from_flint(left * (right / left.gcd(right)))
            return ReducedIdeal(workspace, [workspace.algebra.sort(multiple).monic()])
        return self._derived(intersect(workspace.algebra, "left", self.basis, other.basis, workspace.control))
