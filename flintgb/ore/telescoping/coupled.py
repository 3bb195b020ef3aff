"""
An ansatz for the certificate's own coordinates, as Koutschan makes it, but with bounds that miss no solution.

The bounds come from the system at one random point modulo a prime of 60 bits.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from flint import nmod_poly

from ...core.fields.factoring import roots
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Numerator, Vector, lcm
from ..annihilators import linear_relations
from ..bases import Divisors
from ..calculus import Calculus, Kind
from .bounds import Bounds, valuation
from .exponents import random_points, univariate
from .orders import Contributions, Order, least_order
from .uncoupled import System

Rows = list[list[Numerator]]


def _over(common: Numerator, vector: Vector, keys: Sequence[Monomial]) -> list[Numerator]:
    factor = common / vector.denominator
    return [vector.entries[key] * factor if key in vector.entries else factor * 0 for key in keys]


class CoupledAnsatz:
    """Its terms are the standard monomials times the powers of the variable, over one denominator."""

    def __init__(self, basis: Divisors, monomials: list[Monomial], index: int, bounds: Bounds) -> None:
        self._basis, self._monomials, self._index, self._bounds = basis, monomials, index, bounds

    @classmethod
    def of(cls, basis: Divisors, monomials: list[Monomial], index: int) -> CoupledAnsatz | None:
        """Return None for a q-shift, and for a shift that is singular."""
        calculus, rank = basis.calculus, len(monomials)
        if calculus.kinds[index] is Kind.Q_SHIFT or not rank:
            return None
        images = [basis.action(index, monomial) for monomial in monomials]
        poles = {1: (denominator := lcm(image.denominator for image in images))}
        if not calculus.is_derivation(index):
            inverse = linear_relations(calculus, basis.control, False, [*images, *map(calculus.unit, monomials)])
            if min(inverse) < rank:
                return None
            rows = (calculus.monic(Vector(relation, calculus.one), place) for place, relation in inverse.items())
            poles = {0: denominator, 1: lcm(row.denominator for row in rows)}
        matrix = [_over(denominator, image, monomials) for image in images]
        return cls(basis, monomials, index, _SystemBounds(calculus, index, poles, matrix, denominator, basis.control))

    def system(self, vectors: list[Vector]) -> System:
        calculus, index, keys = self._basis.calculus, self._index, self._monomials
        excesses = (
            int(f.degrees()[index] - v.denominator.degrees()[index]) for v in vectors for f in v.entries.values()
        )
        self._denominator, count = self._bounds.ansatz(lcm(vector.denominator for vector in vectors), excesses)
        images = [
            calculus.step(index, Vector({key: calculus.one}, self._denominator), self._basis.action) for key in keys
        ]
        common = lcm([self._denominator, *(vector.denominator for vector in (*images, *vectors))])
        span = self._derivatives([_over(common, image, keys) for image in images], common / self._denominator, count)
        return span, (_over(common, vector, keys) for vector in vectors)

    def _derivatives(self, images: Rows, unit: Numerator, count: int) -> Iterator[list[Numerator]]:
        """The terms without a power of the variable are `unit` in one component, and have these images."""
        variable = self._basis.calculus.variables[self._index]
        for power in range(count):
            if self._basis.calculus.is_derivation(self._index):
                factor, own = variable**power, unit * power * variable ** max(0, power - 1)
            else:
                factor, own = (variable + 1) ** power, -unit * variable**power
            for place, image in enumerate(images):
                row = [entry * factor for entry in image]
                row[place] += own
                yield row

    def certificate(self, vector: Vector, weights: dict[int, Numerator]) -> Vector:
        """Return what has this vector as its derivative, from the coefficients of the last system's terms."""
        calculus, entries = self._basis.calculus, dict[Monomial, Numerator]()
        for number, weight in weights.items():
            power, place = divmod(number, len(self._monomials))
            key = self._monomials[place]
            entries[key] = entries.get(key, 0) + weight * calculus.variables[self._index] ** power
        return calculus.reduced(entries, self._denominator)


class _SystemBounds(Bounds):
    """
    For the operator that takes the row u to u' + u*A, or to u(x + 1)*A - u, where A is a matrix over a denominator.

    For a shift, the poles of A and of its inverse play the parts of the outer coefficients of a scalar equation.
    """

    cancels = False

    def __init__(
        self,
        calculus: Calculus,
        index: int,
        poles: dict[int, Numerator],
        matrix: Rows,
        denominator: Numerator,
        control: Control,
    ) -> None:
        super().__init__(calculus, index, poles, control)
        self._matrix, self._scale = matrix, denominator
        self._orders: dict[int | None, Order] = {}

    def _pole_order(self, place: int, of_the_right: int) -> int:
        factor = self._factors[place]
        if not (times := valuation(self._scale, factor)[0]):
            return max(0, of_the_right - 1)
        return int(max(0, -self._order_at(place).least(times - of_the_right)))

    def _degree(self, of_the_right: int | None) -> int | None:
        excess = -math.inf if of_the_right is None else of_the_right + int(self._scale.degrees()[self._index])
        degree = -self._order_at(None).least(-excess)
        return None if degree == -math.inf else int(degree)

    def _order_at(self, place: int | None) -> Order:
        """Return the bound at a root of a factor, or at infinity, where the order is minus the degree."""
        if place not in self._orders:
            columns = self._columns(place)
            if place is None:
                columns = [
                    {(-t, k): f.compose(nmod_poly([0, -1], f.modulus())) for (t, k), f in c.items()} for c in columns
                ]
            self._orders[place] = least_order(columns, self._control)
        return self._orders[place]

    def _columns(self, place: int | None) -> list[Contributions]:
        index = self._index
        for prime, point in random_points(self._calculus, self._control):
            centres = [(0, 1)] if place is None else roots(univariate(self._factors[place], index, point, prime))
            if centres:
                break
        variable = nmod_poly([0, 1], prime)

        def local(polynomial: Numerator) -> nmod_poly:
            return univariate(polynomial, index, point, prime).compose(variable + centres[0][0])

        scale, columns = local(self._scale), []
        for own, entries in enumerate(zip(*self._matrix)):
            self._control.check()
            column: Contributions = {}
            parts = self._parts(own, scale, list(map(local, entries)), variable)
            for offset, component, value in parts:
                column[offset, component] = column.get((offset, component), 0) + value
            columns.append(column)
        return columns

    def _parts(
        self, own: int, scale: nmod_poly, entries: list[nmod_poly], n: nmod_poly
    ) -> Iterator[tuple[int, int, nmod_poly]]:
        """Series are in the powers of the variable for a derivation, and in its falling powers for a shift."""
        if self._kind is Kind.DERIVATION:
            yield from ((1 - k, own, n * value) for k, value in enumerate(scale.coeffs()))
            for component, entry in enumerate(entries):
                yield from ((-k, component, n**0 * value) for k, value in enumerate(entry.coeffs()))
            return
        yield from ((-k, own, -value) for k, value in enumerate(_newton(scale, n)))
        for component, entry in enumerate(entries):
            for k, value in enumerate(_newton(entry, n)):
                yield from ((-k, component, value), (1 - k, component, n * value.compose(n - 1)))


def _newton(polynomial: nmod_poly, n: nmod_poly) -> Iterator[nmod_poly]:
    """Yield the coefficients of the falling powers n, n + 1, ... in the polynomial times the falling power n."""
    for order in range(1, len(polynomial) + 1):
        yield polynomial
        polynomial = (polynomial.compose(n + 1) - polynomial) * pow(order, -1, n.modulus())
