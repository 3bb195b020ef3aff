"""
Rational functions over QQ whose denominators are kept in factors.

The poles of a connection are a few polynomials that recur. With those known, sums need no gcd, and a derivative
does not square the denominator.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from flint.utils.flint_exceptions import DomainError

from ...core.fields import factoring
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...core.runtime.race import spend

# FLINT takes about half a second for this many products of terms.
_LONGEST_PRODUCT = 4 * 10**7
_WORK_OF_A_CALL, _WORK_OF_A_PRODUCT = 4000, 5


class Fraction(NamedTuple):
    """A nonzero integer polynomial over a positive integer and powers of the poles, which go by their numbers."""

    numerator: Any
    scale: int
    poles: Counter[int]

    def __neg__(self) -> Fraction:
        return Fraction(-self.numerator, self.scale, self.poles)


#: An operator, by its nonzero coefficients on the left of the monomials in the derivatives.
Vector = dict[Monomial, Fraction]


class Sums(defaultdict[Monomial, list[tuple[Fraction, Fraction]]]):
    """For each monomial, pairs whose products add up to its coefficient. Adding them up is the expensive part."""

    def __init__(self) -> None:
        super().__init__(list)

    def add(self, factor: Fraction, vector: Vector) -> None:
        for monomial, value in vector.items():
            self[monomial].append((factor, value))


class Fractions:
    """Arithmetic in one field of rational functions. Zero is None."""

    def __init__(self, field: RationalFunctionField, control: Control) -> None:
        self.field, self.control = field, control
        self.one = Fraction(field._unit, 1, Counter())
        #: The squarefree polynomials that have occurred in a denominator, each primitive with a positive head.
        self.poles: list[Any] = []
        #: Only while this holds are results in lowest terms before `to_field`.
        self._are_irreducible = True

    def random_point(self, prime: int) -> list[int] | None:
        """Return values for the variables modulo a prime, or None if it does not suit the field."""
        return [self.control.random.randrange(prime) for _ in self.field.variable_names()]

    def from_field(self, value: RationalFunction) -> Fraction:
        sign, scale, poles = self._factors(value._denominator)
        return Fraction(sign * value._numerator, scale, poles)

    def to_field(self, value: Fraction | None) -> RationalFunction:
        if value is None:
            return self.field.zero()
        parts = value.numerator, self._product(value.poles) * value.scale
        return RationalFunction(self.field, *parts) if self._are_irreducible else self.field._fraction(*parts)

    def inverse(self, value: Fraction) -> Fraction:
        sign, scale, poles = self._factors(value.numerator)
        return Fraction(self._product(value.poles) * (sign * value.scale), scale, poles)

    def _factors(self, polynomial: Any) -> tuple[int, int, Counter[int]]:
        poles = Counter[int]()
        for number, pole in enumerate(self.poles):
            while not polynomial.is_constant() and (rest := self._quotient(polynomial, pole)) is not None:
                polynomial = rest
                poles[number] += 1
        content, factors = factoring.factor(polynomial, squarefree=not factoring.is_quick_to_factor(polynomial))
        for pole, power in factors:
            poles[len(self.poles)] = power
            self.poles.append(pole)
            self._are_irreducible &= factoring.is_quick_to_factor(polynomial)
        return (1 if content > 0 else -1), abs(int(content)), poles

    def _quotient(self, polynomial: Any, pole: Any) -> Any:
        self.control.check()
        try:
            return polynomial / pole
        except DomainError:
            return None

    def _product(self, poles: Counter[int]) -> Any:
        product = self.field._unit
        for number, power in poles.items():
            self.control.check()
            product = product * self.poles[number] ** power
        return product

    def derivative(self, value: Fraction, variable: int) -> list[tuple[Fraction, Fraction]]:
        """Return pairs, each of two fractions in lowest terms, whose products add up to the derivative."""
        pairs = []
        if numerator := value.numerator.derivative(variable):
            pairs.append((Fraction(numerator, 1, Counter()), value._replace(numerator=self.one.numerator)))
        for number, power in value.poles.items():
            if slope := self.poles[number].derivative(variable):
                pairs.append((Fraction(slope * -power, 1, Counter([number])), value))
        return pairs

    def times(self, left: Fraction, right: Fraction) -> Fraction:
        if left is self.one or right is self.one:
            return right if left is self.one else left
        first = self._cancelled(left.numerator, right.scale, right.poles)
        second = self._cancelled(right.numerator, left.scale, left.poles)
        product = self._multiply(first.numerator, second.numerator)
        return Fraction(product, first.scale * second.scale, first.poles + second.poles)

    def dot(self, pairs: Iterable[tuple[Fraction, Fraction]]) -> Fraction | None:
        """Return the sum of the products of the pairs."""
        terms = []
        for left, right in pairs:
            product = self._multiply(left.numerator, right.numerator)
            terms.append(Fraction(product, left.scale * right.scale, left.poles + right.poles))
        # Neighbours in this order share their longest poles, so that adding them in pairs takes short cofactors.
        longest = sorted({number for term in terms for number in term.poles}, key=lambda n: -len(self.poles[n]))
        terms.sort(key=lambda term: [term.poles[number] for number in longest])
        while len(terms) > 1:
            place = min(range(len(terms) - 1), key=lambda k: self._distance(terms[k].poles, terms[k + 1].poles))
            terms[place : place + 2] = [self._add(terms[place], terms[place + 1])]
        return self._total(terms[0])

    def _total(self, value: Fraction) -> Fraction | None:
        return self._cancelled(*value) if value.numerator else None

    def _distance(self, left: Counter[int], right: Counter[int]) -> int:
        return sum(abs(left.get(n, 0) - right.get(n, 0)) * (len(self.poles[n]) - 1) for n in left.keys() | right.keys())

    def _add(self, left: Fraction, right: Fraction) -> Fraction:
        poles, scale = left.poles | right.poles, math.lcm(left.scale, right.scale)
        first, second = (
            self._multiply(term.numerator, self._product(poles - term.poles) * (scale // term.scale))
            for term in (left, right)
        )
        return Fraction(first + second, scale, poles)

    def _multiply(self, left: Any, right: Any) -> Any:
        """Multiply in pieces, between which the time limit and Ctrl-C are noticed."""
        self.control.check()
        spend(_WORK_OF_A_CALL + _WORK_OF_A_PRODUCT * len(left) * len(right))
        shorter, longer = (left, right) if len(left) <= len(right) else (right, left)
        if len(shorter) * len(longer) <= _LONGEST_PRODUCT:
            return longer if shorter.is_one() else shorter * longer
        terms, step, product = list(shorter.terms()), max(1, _LONGEST_PRODUCT // len(longer)), 0
        for start in range(0, len(terms), step):
            self.control.check()
            product = product + shorter.context().from_dict(dict(terms[start : start + step])) * longer
        return product

    def scaled(self, factor: Fraction, vector: Vector) -> Vector:
        return {monomial: self.times(factor, value) for monomial, value in vector.items()}

    def total(self, sums: Sums) -> Vector:
        totals = (
            (m, self.times(*pairs[0]) if len(pairs) == 1 else self.dot(pairs)) for m, pairs in sums.items() if pairs
        )
        return {monomial: value for monomial, value in totals if value}

    def substituted(self, vector: Vector, values: dict[Monomial, Vector]) -> Vector:
        """Replace the monomials that have values."""
        sums = Sums()
        for monomial, factor in vector.items():
            sums.add(factor, values.get(monomial, {monomial: self.one}))
        return self.total(sums)

    def _cancelled(self, numerator: Any, scale: int, poles: Counter[int]) -> Fraction:
        left = Counter[int]()
        for number, power in poles.items():
            while power and (rest := self._quotient(numerator, self.poles[number])) is not None:
                numerator, power = rest, power - 1
            if power:
                left[number] = power
        if scale > 1 and (common := math.gcd(scale, int(numerator.content()))) > 1:
            numerator, scale = numerator / common, scale // common
        return Fraction(numerator, scale, left)
