"""Chyzak's ansatz: the remainders of some vectors have to combine to a value of a cyclic vector's adjoint equation."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from ...core.fields.fractions import RationalFunction
from ...linear.parametric.vectors import Numerator, Vector, lcm
from ..calculus import Kind
from .bounds import Bounds
from .cyclic import CyclicModule

#: Lists of polynomials in the variable: the derivatives of the terms of an ansatz, and the vectors to be related.
System = tuple[Iterable[list[Numerator]], Iterable[list[Numerator]]]


class ScalarAnsatz:
    """Its terms are the powers of the variable over one denominator. Its bounds are certain."""

    def __init__(self, module: CyclicModule) -> None:
        self._module, self._calculus, self._index = module, module.calculus, module.index
        self._control, self._adjoint = module.basis.control, module.adjoint()
        self._scale = self._calculus.field._fraction(self._adjoint.denominator, self._calculus.one)
        coefficients = {monomial[self._index]: value for monomial, value in self._adjoint.entries.items()}
        self._bounds = Bounds(self._calculus, self._index, coefficients, self._control)
        self._sides: dict[int, tuple[Vector, RationalFunction]] = {}

    def _right_side(self, vector: Vector) -> RationalFunction:
        # Holding on to a vector keeps its id from being used again.
        if id(vector) not in self._sides:
            self._sides[id(vector)] = vector, self._module.shifted(self._module.remainder(vector)) * self._scale
        return self._sides[id(vector)][1]

    def system(self, vectors: list[Vector]) -> System:
        calculus, index, sides = self._calculus, self._index, list(map(self._right_side, vectors))
        excesses = (int(f._numerator.degrees()[index] - f._denominator.degrees()[index]) for f in sides if f)
        self._denominator, count = self._bounds.ansatz(calculus.field._common_denominator(sides), excesses)
        inverse = Vector({calculus.origin: calculus.one}, self._denominator)
        operator = calculus.product(Vector(self._adjoint.entries, calculus.one), inverse, self._control.check)
        common = lcm([operator.denominator, *(side._denominator for side in sides)])
        factor = common / operator.denominator
        coefficients = {monomial[index]: value * factor for monomial, value in operator.entries.items()}
        span = ([value] for value in self._values_at_powers(coefficients, count))
        return span, ([side._numerator * (common / side._denominator)] for side in sides)

    def _values_at_powers(self, coefficients: dict[int, Numerator], count: int) -> Iterator[Numerator]:
        """Yield the operator's values at 1, x, x^2, ..., for a q-shift each times a power of the denominator of q."""
        calculus, kind, top = self._calculus, self._calculus.kinds[self._index], max(coefficients)
        variable, q = calculus.variables[self._index], calculus.q
        if kind is Kind.Q_SHIFT:
            steps = {k: variable * q._numerator**k * q._denominator ** (top - k) for k in coefficients}
        else:
            steps = {k: variable + k for k in coefficients}
        for power in range(count):
            if kind is Kind.DERIVATION:
                lower = ((k, value) for k, value in coefficients.items() if k <= power)
                yield sum((value * (math.perm(power, k) * variable ** (power - k)) for k, value in lower), variable * 0)
            else:
                yield sum(coefficients.values())
                coefficients = {k: value * steps[k] for k, value in coefficients.items()}

    def certificate(self, vector: Vector, weights: dict[int, Numerator]) -> Vector:
        """Return what has this vector as its derivative, from the coefficients of the last system's terms."""
        calculus, base = self._calculus, self._calculus.variables[self._index]
        if calculus.kinds[self._index] is Kind.Q_SHIFT:
            base = base * calculus.q._denominator**self._module.rank
        numerator = sum((weight * base**power for power, weight in weights.items()), base * 0)
        return self._module.certificate(vector, calculus.field._fraction(numerator, self._denominator))
