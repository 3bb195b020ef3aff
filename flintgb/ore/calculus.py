"""
How derivations, shifts and q-shifts act on vectors of rational functions, and the product of operators.

An operator is a `Vector` whose keys are monomials in the operators, with the coefficients on their left. Operator i
belongs to variable i of the field, and the field's other names are constants.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

from ..core.fields.fractions import RationalFunction, cancel
from ..core.fields.rational_functions import RationalFunctionField
from ..core.monomials import Monomial, with_exponent
from ..core.products import Check
from ..core.runtime.sizes import check_power_size, check_work
from ..linear.parametric.vectors import Numerator, Vector, Vectors

# A step takes as long as so many operations on terms, and keeps its result.
_WORK_OF_A_STEP = 10_000


class Kind(Enum):
    """The values are the prefixes of the operators' names."""

    DERIVATION = "d"
    SHIFT = "S"
    Q_SHIFT = "Q"


#: Gives, in some module, the result of an operator, by its index, on the basis element with a key.
Action = Callable[[int, Any], Vector]


def order_key(monomial: Monomial) -> tuple[int, Monomial]:
    """Sort monomials upwards under degrevlex."""
    return sum(monomial), tuple([-power for power in reversed(monomial)])


def head(operator: Vector) -> Monomial:
    return max(operator.entries, key=order_key)


def raised(monomial: Monomial, index: int, step: int = 1) -> Monomial:
    return with_exponent(monomial, index, monomial[index] + step)


def by_powers(polynomial: Numerator, index: int) -> dict[int, Numerator]:
    """Return the nonzero coefficients of a polynomial in one of its variables."""
    groups: dict[int, dict[Any, Any]] = {}
    for monomial, value in polynomial.terms():
        groups.setdefault(int(monomial[index]), {})[with_exponent(monomial, index, 0)] = value
    return {power: polynomial.context().from_dict(terms) for power, terms in groups.items()}


class Calculus(Vectors):
    """The operators of the given kinds. `q` is the factor of the q-shifts, a constant of the field."""

    def __init__(self, field: RationalFunctionField, kinds: Sequence[Kind], q: RationalFunction | None = None) -> None:
        super().__init__(field)
        self.kinds, self.count, self.q = tuple(kinds), len(kinds), field.one() if q is None else q
        self.origin: Monomial = (0,) * self.count
        self.identity = self.unit(self.origin)
        self.variables: tuple[Numerator, ...] = field._context.gens()

    def is_derivation(self, index: int) -> bool:
        return self.kinds[index] is Kind.DERIVATION

    def scalar(self, value: RationalFunction) -> Vector:
        return self.of({self.origin: value})

    def generator(self, index: int) -> Vector:
        return self.unit(raised(self.origin, index))

    def moved(self, index: int, polynomials: Sequence[Numerator], steps: int = 1) -> list[Numerator]:
        """Shift or q-shift polynomials so many times. Where q^steps has a denominator, all gain one common factor."""
        variable, images = self.variables[index], list(self.variables)
        degree = max(int(polynomial.degrees()[index]) for polynomial in polynomials)
        if degree <= 0 or not steps:
            return list(polynomials)
        if self.kinds[index] is Kind.SHIFT:
            check_power_size(degree, 2, [1], abs(steps).bit_length())
            images[index] = variable + steps
            return [polynomial.compose(*images) for polynomial in polynomials]
        factor = self.q**steps
        factor._check_power(degree)
        images[index], bottom = variable * factor._numerator, factor._denominator
        if bottom.is_one():
            return [polynomial.compose(*images) for polynomial in polynomials]
        parts = (by_powers(polynomial, index).items() for polynomial in polynomials)
        return [sum(value * images[index] ** k * bottom ** (degree - k) for k, value in part) for part in parts]

    def on_coefficients(self, index: int, vector: Vector, steps: int = 1) -> Vector:
        """Differentiate or shift each entry. The result need not be in lowest terms."""
        entries, denominator = vector
        if not self.is_derivation(index):
            denominator, *numerators = self.moved(index, [denominator, *entries.values()], steps)
            return Vector(dict(zip(entries, numerators)), denominator)
        if not (slope := denominator.derivative(index)):
            derivatives = {key: entry.derivative(index) for key, entry in entries.items()}
            return Vector({key: entry for key, entry in derivatives.items() if entry}, denominator)
        slope, radical = cancel(slope, denominator)
        derivatives = {key: entry.derivative(index) * radical - entry * slope for key, entry in entries.items()}
        return Vector({key: entry for key, entry in derivatives.items() if entry}, denominator * radical)

    def step(self, index: int, vector: Vector, action: Action | None = None) -> Vector:
        """Apply an operator, by its index, to an element of a module: by default to an operator, from the left."""
        changed, is_derivation = self.on_coefficients(index, vector), self.is_derivation(index)
        entries, denominator = vector if is_derivation else changed
        if action is None:
            image = Vector({raised(monomial, index): entry for monomial, entry in entries.items()}, self.one)
        else:
            image = self.combination((entry, self.one, action(index, key)) for key, entry in entries.items())
        return self.combination([(self.one, denominator, image), *[(self.one, self.one, changed)] * is_derivation])

    def multiple(
        self, monomial: Monomial, known: dict[Monomial, Vector], check: Check, action: Action | None = None
    ) -> Vector:
        """Return a monomial times an element. `known` holds such multiples, at least that by 1, and grows."""
        way = []
        if monomial not in known:
            check_work("product", _WORK_OF_A_STEP * sum(monomial))
        while monomial not in known:
            check()
            indices = [index for index, power in enumerate(monomial) if power]
            index = next((index for index in indices if raised(monomial, index, -1) in known), indices[0])
            way.append((monomial, index))
            monomial = raised(monomial, index, -1)
        for larger, index in reversed(way):
            check()
            known[larger], monomial = self.step(index, known[monomial], action), larger
        return known[monomial]

    def product(self, left: Vector, right: Vector, check: Check, action: Action | None = None) -> Vector:
        """Return an operator times an operator, or times an element of a module."""
        known, terms = {self.origin: right}, []
        is_constant = action is None and not any(any(f.degrees()[: self.count]) for f in _parts(right))
        for monomial in sorted(left.entries):
            if is_constant:
                moved = {tuple(map(sum, zip(monomial, own))): entry for own, entry in right.entries.items()}
                known[monomial] = Vector(moved, right.denominator)
            terms.append((left.entries[monomial], left.denominator, self.multiple(monomial, known, check, action)))
        return self.combination(terms)

    def primitive(self, operator: Vector) -> Vector:
        """Return the multiple whose coefficients are polynomials without a common factor, with a positive head."""
        return Vector(self.monic(operator, head(operator)).entries, self.one) if operator.entries else operator


def _parts(vector: Vector) -> list[Numerator]:
    return [vector.denominator, *vector.entries.values()]
