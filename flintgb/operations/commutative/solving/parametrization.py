"""Points as rational functions of the roots of one polynomial (Rouillier)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from ....core.algebra import Algebra
from ....core.fields.field import Field
from ....core.fields.univariate import Univariate
from ....core.monomials import Coefficient, TermList, unit_vector
from ....core.runtime.control import Control

# A product is left unreduced up to this multiple of the degree, since each reduction over QQ lengthens its numbers.
_UNREDUCED_DEGREES = 8


class Parametrization(NamedTuple):
    """One point for each root t of a polynomial Q. Coordinate j is numerators[j](t)/Q'(t), and the form is t there."""

    form: TermList
    #: Monic, and coprime to its derivative.
    polynomial: Univariate
    numerators: list[Univariate]

    def solves(self, generators: Sequence[TermList], control: Control) -> bool:
        """Tell exactly whether the points are distinct, and zeros of the generators."""
        values = _Values(self, control)
        if values.denominator.gcd(self.polynomial).degree():
            return False
        degree = max([1, *map(sum, self.form.monomials)])
        root = values.power(len(self.numerators), degree).left_shift(1)
        if (values.at(self.form, degree) - root) % self.polynomial:
            return False
        return not any(values.at(f, max(map(sum, f.monomials), default=0)) % self.polynomial for f in generators)


class _Values:
    """Homogenised polynomials at the numerators and the denominator, modulo Q."""

    def __init__(self, points: Parametrization, control: Control) -> None:
        self._modulus, self._control, self.denominator = points.polynomial, control, points.polynomial.derivative()
        self._powers = {(index, 1): base for index, base in enumerate([*points.numerators, self.denominator])}

    def _product(self, left: Univariate, right: Univariate) -> Univariate:
        self._control.check()
        product = left * right
        return product % self._modulus if product.degree() > _UNREDUCED_DEGREES * self._modulus.degree() else product

    def power(self, index: int, exponent: int) -> Univariate:
        if (index, exponent) not in self._powers:
            halves = self.power(index, exponent // 2), self.power(index, exponent - exponent // 2)
            self._powers[index, exponent] = self._product(*halves)
        return self._powers[index, exponent]

    def at(self, polynomial: TermList, degree: int) -> Univariate:
        total = self._modulus * 0
        for monomial, coefficient in zip(*polynomial):
            term = self._modulus**0
            for index, exponent in enumerate((*monomial, degree - sum(monomial))):
                if exponent:
                    term = self._product(term, self.power(index, exponent))
            total += term * coefficient
        return total


def linear_forms(algebra: Algebra, control: Control) -> Iterator[TermList]:
    """Yield random forms without end. Where numbers can grow, they begin with short coefficients."""
    field, random = algebra.field, control.random
    for attempt in count():
        bound = int(field.order()) if field.is_finite() else 2 * algebra.count + (1 << attempt) // 2
        # Symmetries often swap two variables, which equal coefficients would not tell apart.
        is_distinct = not field.is_finite() and bound < 2**32
        numbers = (
            random.sample(range(bound), algebra.count)
            if is_distinct
            else map(random.randrange, [bound] * algebra.count)
        )
        values = (_numbered(field, number, bound) for number in numbers)
        if terms := {unit_vector(algebra.count, index): value for index, value in enumerate(values) if value}:
            yield algebra.sort(terms)


def _numbered(field: Field, number: int, bound: int) -> Coefficient:
    """Return distinct elements for the numbers below the bound, which are short if that is."""
    prime = field.characteristic()
    if field.is_finite():
        return field.from_integer(number)
    if not prime:
        return field._convert(number - bound // 2)
    higher, digit = divmod(number, prime)
    return field._convert(digit) + (field(field.parameters()[0]) * _numbered(field, higher, bound) if higher else 0)
