"""
The telescopers of one sum or integral, by Chyzak's algorithm.

For each order, the remainders of the monomials in the other operators have to combine to a value of the adjoint
equation. Once a denominator and a degree are known, that is a linear system over the other variables.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.monomials import Monomial
from ...linear.parametric.relations import Row, relations
from ...linear.parametric.vectors import Numerator, Vector
from ..annihilators import Search
from ..bases import Divisors
from ..calculus import Kind
from .bounds import Bounds
from .cyclic import CyclicModule


class Telescoped(NamedTuple):
    """A reduced basis up to scalars, the least head first, and on request a certificate for each element."""

    operators: list[Vector]
    certificates: list[Vector]
    proved: bool


def telescope(
    basis: Divisors,
    monomials: list[Monomial],
    index: int,
    others: Sequence[int],
    absent: Sequence[int],
    largest_order: int,
    certified: bool,
) -> Telescoped:
    """
    Return the operators with the indices `others` that are a derivative or a difference by the variable `index`.

    `monomials` are the standard ones of the basis, in which the variables `absent` do not occur.
    """
    calculus, control = basis.calculus, basis.control
    element = basis.remainder(calculus.identity)
    system = _System(CyclicModule(basis, monomials, index), absent, certified)
    search, operators, certificates = Search(calculus, element, basis.action, others, control), [], []
    for order in range(largest_order + 1):
        control.report("telescoping", order=order)
        for place, operator in search.next_order(system.relate):
            operators.append(operator)
            if certified:
                vector = calculus.product(operator, element, control.check, basis.action)
                certificates.append(system.module.certificate(vector, system.solutions[place]))
        if search.is_complete():
            return Telescoped(operators, certificates, system.proved)
    name = calculus.field.variable_names()[index]
    cause = "the telescopers have no finite rank" if operators else "there is no telescoper"
    raise InputError(f"{cause} over {name} up to the order {largest_order}; a larger max_order searches further")


class _System:
    """The linear systems for the vectors of one order after another."""

    def __init__(self, module: CyclicModule, absent: Sequence[int], certified: bool) -> None:
        self.module, self._calculus, self._index = module, module.calculus, module.index
        self._control = module.basis.control
        self._certain, self.proved = certified or self._control.proof, True
        self._adjoint = module.adjoint()
        self._scale = self._calculus.field._fraction(self._adjoint.denominator, self._calculus.one)
        coefficients = {monomial[self._index]: value for monomial, value in self._adjoint.entries.items()}
        self._bounds = Bounds(self._calculus, self._index, coefficients, self._control)
        #: For each relation of the last call, the rational function at which the adjoint has that value.
        self.solutions: dict[int, RationalFunction] = {}
        self._remainders: dict[int, tuple[Vector, RationalFunction]] = {}
        names = self._calculus.field.variable_names()
        self._places = [place for place in range(len(names)) if place != self._index and place not in absent]
        # A field needs a name, and an indefinite sum may leave none.
        self._scalars = RationalFunctionField(self._calculus.field.base_ring(), [names[k] for k in self._places] or "t")

    def _right_side(self, vector: Vector) -> RationalFunction:
        # Holding on to a vector keeps its id from being used again.
        if id(vector) not in self._remainders:
            self._remainders[id(vector)] = vector, self.module.shifted(self.module.remainder(vector)) * self._scale
        return self._remainders[id(vector)][1]

    def relate(self, vectors: list[Vector]) -> dict[int, dict[int, Numerator]]:
        calculus, field, index = self._calculus, self._calculus.field, self._index
        sides = list(map(self._right_side, vectors))
        denominator = self._bounds.denominator(field._common_denominator(sides))
        excess = max((self._degree(f._numerator) - self._degree(f._denominator) for f in sides if f), default=None)
        degree = self._bounds.degree(excess)
        count = 0 if degree is None else max(0, degree + self._degree(denominator) + 1)
        inverse = Vector({calculus.origin: calculus.one}, denominator)
        operator = calculus.product(Vector(self._adjoint.entries, calculus.one), inverse, self._control.check)
        parts = {-1 - monomial[index]: calculus.entry(operator, monomial) for monomial in operator.entries}
        cleared = calculus.of(parts | dict(enumerate(sides)))
        coefficients = {-1 - key: value for key, value in cleared.entries.items() if key < 0}
        span = list(map(self._row, self._values_at_powers(coefficients, count)))
        rows = [self._row(cleared.entries.get(place, calculus.one * 0)) for place in range(len(sides))]
        found = relations(self._scalars, span, rows, self._control, self._certain)
        self.proved &= found.proved
        return {
            place: self._relation(place, combination, denominator) for place, combination in found.combinations.items()
        }

    def _degree(self, polynomial: Numerator) -> int:
        return int(polynomial.degrees()[self._index])

    def _values_at_powers(self, coefficients: dict[int, Numerator], count: int) -> Iterator[Numerator]:
        """Yield the operator's values at 1, x, x^2, ..., for a q-shift each times a power of the denominator of q."""
        calculus, kind, top = self._calculus, self._calculus.kinds[self._index], max(coefficients)
        variable, q = calculus.variables[self._index], calculus.q
        if kind is Kind.Q_SHIFT:
            steps = {k: variable * q._numerator**k * q._denominator ** (top - k) for k in coefficients}
        else:
            steps = {k: variable + k for k in coefficients}
        for power in range(count):
            self._control.check()
            if kind is Kind.DERIVATION:
                yield sum(
                    (
                        c * (math.perm(power, k) * variable ** (power - k))
                        for k, c in coefficients.items()
                        if k <= power
                    ),
                    variable * 0,
                )
            else:
                yield sum(coefficients.values())
                coefficients = {k: value * steps[k] for k, value in coefficients.items()}

    def _row(self, polynomial: Numerator) -> Row:
        self._control.check()
        row: Row = {}
        index, places = self._index, self._places
        for monomial, value in zip(polynomial.monoms(), polynomial.coeffs()):
            row.setdefault(int(monomial[index]), {})[tuple([int(monomial[k]) for k in places]) or (0,)] = value
        return row

    def _embedded(self, polynomial: Any) -> Numerator:
        calculus = self._calculus
        images = [calculus.variables[place] for place in self._places] or [calculus.one]
        return polynomial.compose(*images, ctx=calculus.field._context)

    def _relation(self, place: int, combination: dict[int, Any], denominator: Numerator) -> dict[int, Numerator]:
        """Return the telescoper's coefficients, and note its solution."""
        calculus = self._calculus
        if self._certain:
            base = calculus.variables[self._index]
            if calculus.kinds[self._index] is Kind.Q_SHIFT:
                base = base * calculus.q._denominator**self.module.rank
            terms = (self._embedded(f) * base ** (-1 - own) for own, f in combination.items() if own < 0)
            self.solutions[place] = calculus.field._fraction(-sum(terms, base * 0), denominator)
        return {own: self._embedded(f) for own, f in combination.items() if own >= 0}
