"""
Bounds for the rational solutions u of M(u) = r, for one operator M and any combination r of some rational functions.

The denominators follow Abramov, with van Hoeij's recurrence for the orders of the poles.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from ...core.errors import InputError
from ...core.fields.factoring import factor as factored
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Numerator, content
from ..calculus import Calculus, Kind, by_powers
from .exponents import integer_roots, q_logarithm, q_roots

_LARGEST_DEGREE = 20_000

#: The nonzero polynomial coefficients of an operator in one variable, by their orders.
Coefficients = Mapping[int, Numerator]


def valuation(polynomial: Numerator, factor: Numerator) -> tuple[int, Numerator]:
    """Return how often a primitive factor divides a nonzero polynomial, and the cofactor."""
    times = 0
    while not (division := divmod(polynomial, factor))[1]:
        times, polynomial = times + 1, division[0]
    return times, polynomial


def _checked(degree: int) -> int:
    if degree > _LARGEST_DEGREE:
        raise InputError(f"a certificate could have the degree {degree} in a variable; the limit is {_LARGEST_DEGREE}")
    return degree


class Bounds:
    """For the operator with these coefficients in the variable of one index."""

    #: Whether a zero of a coefficient cancels a pole of the term that it multiplies.
    cancels = True

    def __init__(self, calculus: Calculus, index: int, coefficients: Coefficients, control: Control) -> None:
        self._calculus, self._index, self._coefficients, self._control = calculus, index, coefficients, control
        self._kind, self._order = calculus.kinds[index], max(coefficients)
        ends = [self._order] if self._kind is Kind.DERIVATION else [self._order, 0]
        #: The irreducible polynomials that have occurred, and involve the variable.
        self._factors: list[Numerator] = []
        for end in ends:
            self._split(coefficients[end])
        self._local: dict[int, tuple[int, int]] = {}

    def _split(self, polynomial: Numerator) -> Counter[int]:
        """Return the multiplicities by the places of the factors."""
        found = Counter[int]()
        for place, factor in enumerate(self._factors):
            self._control.check()
            found[place], polynomial = valuation(polynomial, factor)
        for factor, multiplicity in factored(polynomial)[1] if polynomial.degrees()[self._index] > 0 else ():
            if factor.degrees()[self._index] > 0:
                found[len(self._factors)] = multiplicity
                self._factors.append(factor)
        return found

    def ansatz(self, common: Numerator, excesses: Iterable[int]) -> tuple[Numerator, int]:
        """
        Return a denominator for all solutions, and how many powers of the variable their numerators can hold.

        `common` is a denominator for r, and the excesses are the degrees of the functions that r combines.
        """
        denominator, degree = self._denominator(common), self._degree(max(excesses, default=None))
        return denominator, 0 if degree is None else max(
            0, _checked(degree) + int(denominator.degrees()[self._index]) + 1
        )

    def _denominator(self, common: Numerator) -> Numerator:
        poles = self._split(common)
        if self._kind is Kind.DERIVATION:
            powers = [(factor, self._pole_order(place, poles[place])) for place, factor in enumerate(self._factors)]
        else:
            powers = [power for members in self._classes() for power in self._poles_in_class(members, poles)]
        if self._kind is Kind.Q_SHIFT:
            powers.append((self._calculus.variables[self._index], self._pole_at_zero(common)))
        _checked(sum(power * int(factor.degrees()[self._index]) for factor, power in powers))
        return math.prod((factor**power for factor, power in powers), start=self._calculus.one)

    def _pole_order(self, place: int, of_the_right: int) -> int:
        """A power of the factor gains `gain` in its exponent, unless that is a root of the indicial polynomial."""
        if place not in self._local:
            factor = self._factors[place]
            parts = {order: valuation(value, factor) for order, value in self._coefficients.items()}
            gain = min(times - order for order, (times, _) in parts.items())
            slope = factor.derivative(self._index)
            indicial = {order: rest * slope**order for order, (times, rest) in parts.items() if times - order == gain}
            exponents = integer_roots(self._calculus, self._index, indicial, factor, self._control)
            self._local[place] = gain, -min([0, *exponents])
        gain, exceptional = self._local[place]
        return max(exceptional, of_the_right + gain)

    def _shifted(self, factor: Numerator, steps: int) -> Numerator:
        (moved,) = self._calculus.moved(self._index, [factor], steps)
        return moved if self._kind is Kind.SHIFT else self._primitive(moved)

    def _primitive(self, polynomial: Numerator) -> Numerator:
        polynomial = polynomial / content(by_powers(polynomial, self._index).values())
        return -polynomial if polynomial.leading_coefficient() < 0 else polynomial

    def _distance(self, factor: Numerator, other: Numerator) -> int | None:
        """Return the number of shifts that take one irreducible polynomial to another, if any does."""
        if (degree := int(factor.degrees()[self._index])) != other.degrees()[self._index]:
            return None
        field, zero = self._calculus.field, factor * 0
        lower = degree - 1 if self._kind is Kind.SHIFT else 0
        parts = (by_powers(polynomial, self._index) for polynomial in (factor, other))
        first, second = (field._fraction(part.get(lower, zero), part[degree]) for part in parts)
        if self._kind is Kind.SHIFT:
            change = (second - first)._constant()
            total = int(change.p) if change is not None and change.q == 1 else None
        else:
            total = q_logarithm(self._calculus, first / second) if first and second else None
        if total is None or total % degree:
            return None
        return total // degree if self._shifted(factor, total // degree) == other else None

    def _classes(self) -> list[dict[int, int]]:
        """Return for each class of factors under shifts their places, by their distances from the first."""
        classes: list[dict[int, int]] = []
        for place, factor in enumerate(self._factors):
            self._control.check()
            for members in classes:
                if (distance := self._distance(self._factors[members[0]], factor)) is not None:
                    members[distance] = place
                    break
            else:
                classes.append({0: place})
        return classes

    def _poles_in_class(self, members: dict[int, int], poles: Counter[int]) -> list[tuple[Numerator, int]]:
        """
        Shift k of u has at position i the pole that u has at i - k, and far away u has none.

        So the equation at each position bounds the pole of its lowest term by those before, and of its highest term
        by those after.
        """
        factor, order = self._factors[members[0]], self._order
        if self._kind is Kind.Q_SHIFT and factor == self._calculus.variables[self._index]:
            return []
        positions = range(min(members), min(members) + _checked(max(members) - min(members)) + 1)
        zeros: dict[int, dict[int, int]] = {}
        for position in positions:
            self._control.check()
            shifted = self._shifted(factor, position)
            zeros[position] = {k: valuation(value, shifted)[0] for k, value in self._coefficients.items()}
        rising, falling = Counter[int](), Counter[int]()
        for known, end, sweep in ((rising, 0, positions), (falling, order, positions[::-1])):
            for position in sweep:
                others = (
                    known[position - k] - self.cancels * times for k, times in zeros[position].items() if k != end
                )
                right = poles[members[position]] if position in members else 0
                known[position - end] = zeros[position][end] + max([right, *others])
        return [(self._shifted(factor, position), power) for position, power in (rising & falling).items()]

    def _pole_at_zero(self, common: Numerator) -> int:
        """No q-shift moves the factor that is the variable itself."""
        variable = self._calculus.variables[self._index]
        parts = {order: by_powers(value, self._index) for order, value in self._coefficients.items()}
        gain = min(map(min, parts.values()))
        exponents = q_roots(self._calculus, {k: part[gain] for k, part in parts.items() if gain in part}, self._control)
        return max(valuation(common, variable)[0] + gain, -min([0, *exponents]))

    def _degree(self, of_the_right: int | None) -> int | None:
        """Return the largest degree of a solution, where r has at most the given one. None stands for zero alone."""
        calculus, index, coefficients = self._calculus, self._index, self._coefficients
        if self._kind is Kind.SHIFT:
            # Differences lower the degree as derivatives do.
            sums = (sum(math.comb(j, k) * value for j, value in coefficients.items()) for k in range(self._order + 1))
            coefficients = {order: value for order, value in enumerate(sums) if value}
        loss = self._kind is not Kind.Q_SHIFT
        gains = {order: int(value.degrees()[index]) - loss * order for order, value in coefficients.items()}
        gain = max(gains.values())
        leading = {k: by_powers(coefficients[k], index)[gain + loss * k] for k, own in gains.items() if own == gain}
        if self._kind is Kind.Q_SHIFT:
            exponents = q_roots(calculus, leading, self._control)
        else:
            exponents = integer_roots(calculus, index, leading, calculus.variables[index], self._control)
        exponents += [] if of_the_right is None else [of_the_right - gain]
        return max(exponents, default=None)
