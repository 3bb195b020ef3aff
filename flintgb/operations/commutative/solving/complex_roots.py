"""
The complex roots of a squarefree polynomial over ZZ, by Aberth's iteration in ball arithmetic.

A disc about z of radius n*|f(z)/f'(z)| holds a root. So n such discs that are disjoint hold one each.
FLINT has such a method too, but it cannot be interrupted, and takes minutes from a few hundred roots on.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from flint import acb, arb, ctx, fmpz_poly

from ....core.runtime.control import Control

_LOW_PRECISION = 64
# Discs are kept this many radii apart, so that Newton's method converges in each and cannot leave it unnoticed.
_SEPARATION = 8
# Doubles give the sum over the other roots, unless one is nearer than this, relative to the size.
_NEAREST_FOR_DOUBLES = 1e-10


def overlapping(balls: Sequence[arb | acb]) -> set[int]:
    """Return the places of the balls that meet another."""
    boxes, found, active = list(map(acb, balls)), set[int](), list[int]()
    with ctx.workprec(max((box.bits() for box in boxes), default=0) + _LOW_PRECISION):
        for start, place in sorted((box.real.lower(), place) for place, box in enumerate(boxes)):
            active = [other for other in active if not boxes[other].real < start]
            found.update(index for other in active if boxes[other].overlaps(boxes[place]) for index in (other, place))
            active.append(place)
    return found


class _Newton:
    """Newton's corrections f/f' at exact points."""

    def __init__(self, polynomial: fmpz_poly, control: Control) -> None:
        self._polynomial, self._derivative, self._control = polynomial, polynomial.derivative(), control
        self.degree = polynomial.degree()

    def correction(self, point: acb, precision: int) -> acb:
        self._control.check()
        with ctx.workprec(precision):
            return self._polynomial(point) / self._derivative(point)

    def radius(self, correction: acb) -> arb:
        with ctx.workprec(_LOW_PRECISION):
            return (correction.abs_upper() * self.degree).upper()


def _needs_more_bits(point: acb, correction: acb, precision: int, bits: int) -> bool:
    """Tell whether a correction has fewer bits than these, or would keep fewer once it is added to the point."""
    if correction.is_zero():
        return False
    return correction.rel_accuracy_bits() < bits or correction.abs_upper() * 2 ** (precision - bits) < point.abs_lower()


def _box(centre: acb, radius: arb) -> acb:
    return acb(arb(centre.real, radius), arb(centre.imag, radius))


class ComplexRoot:
    """The root in a disc that is far from all other roots."""

    def __init__(self, newton: _Newton, centre: acb, radius: arb, precision: int) -> None:
        self._newton, self._centre, self._radius, self._precision = newton, centre, radius, precision
        # Conjugation takes the root to a root, and no other is near.
        self._is_real = arb(centre.imag, radius).contains(0)
        with ctx.workprec(_LOW_PRECISION):
            self._region = _box(centre, radius * _SEPARATION)

    def ball(self, bits: int) -> acb:
        """Return the root to so many bits. A real root has the imaginary part 0."""
        point = self._centre
        while not self._radius.is_zero() and _box(self._centre, self._radius).rel_accuracy_bits() < bits:
            correction = self._newton.correction(point, self._precision)
            if correction.is_finite():
                radius = self._newton.radius(correction)
                if radius < self._radius and self._region.contains(_box(point, radius)):
                    self._centre, self._radius = point, radius
                with ctx.workprec(self._precision):
                    point = (point - correction).mid()
            if _needs_more_bits(point, correction, self._precision, _LOW_PRECISION):
                self._precision += self._precision // 2
        box = _box(self._centre, self._radius)
        return acb(box.real) if self._is_real else box


def _starting_points(polynomial: fmpz_poly) -> list[acb]:
    """Spread points on circles whose radii the Newton polygon of the coefficients suggests (Bini)."""
    hull: list[tuple[int, float]] = []
    for power, value in enumerate(polynomial.coeffs()):
        if value:
            height = math.log2(abs(int(value)))
            while len(hull) > 1 and (hull[-1][1] - hull[-2][1]) * (power - hull[-2][0]) <= (height - hull[-2][1]) * (
                hull[-1][0] - hull[-2][0]
            ):
                hull.pop()
            hull.append((power, height))
    points = [acb(0)] * hull[0][0]
    for (start, first), (stop, last) in pairwise(hull):
        radius = arb(2) ** ((first - last) / (stop - start))
        angles = (2 * math.pi * index / (stop - start) + 2.4 * start + 0.7 for index in range(stop - start))
        points += [(acb(cmath.rect(1, angle)) * radius).mid() for angle in angles]
    return points


class _Iteration:
    def __init__(self, polynomial: fmpz_poly, control: Control) -> None:
        self.newton, self.points = _Newton(polynomial, control), _starting_points(polynomial)
        self._doubles = list(map(complex, self.points))
        self.precisions = [2 * _LOW_PRECISION] * len(self.points)
        self.radii = [arb("inf")] * len(self.points)

    def _repulsion(self, place: int) -> tuple[acb, arb]:
        """Return about the sum of 1/(z - w) over the other points w, and about the largest size of a term."""
        point, others = self._doubles[place], self._doubles[:place] + self._doubles[place + 1 :]
        if 1e-100 < abs(point.real) + abs(point.imag) < 1e100 and point not in others:
            total = sum(terms := [1 / (point - other) for other in others])
            if (
                cmath.isfinite(total)
                and (largest := max(map(abs, terms), default=0.0)) * abs(point) < 1 / _NEAREST_FOR_DOUBLES
            ):
                return acb(total), arb(largest)
        differences = (self.points[place] - other for index, other in enumerate(self.points) if index != place)
        inverses = [(1 / difference).mid() for difference in differences if not difference.contains(0)]
        return sum(inverses, acb(0)), max((inverse.abs_upper() for inverse in inverses), default=arb(0))

    def step(self, place: int, is_forced: bool) -> bool:
        """Move a point, and return True. If it seems to be well isolated and need not move, note its radius instead."""
        correction = self.newton.correction(point := self.points[place], self.precisions[place])
        repulsion, largest = self._repulsion(place)
        radius = self.newton.radius(correction) if correction.is_finite() else arb("inf")
        if not is_forced and radius * largest * 8 * _SEPARATION < 1:
            self.radii[place] = radius
            return False
        if _needs_more_bits(point, correction, self.precisions[place], 16):
            self.precisions[place] += self.precisions[place] // 2
        else:
            shift = (correction / (1 - correction * repulsion)).mid()
            with ctx.workprec(self.precisions[place]):
                self.points[place] = (point - (shift if shift.is_finite() else correction)).mid()
            self._doubles[place] = complex(self.points[place])
        return True


def complex_roots(polynomial: fmpz_poly, control: Control) -> list[ComplexRoot]:
    with ctx.workprec(_LOW_PRECISION):
        iteration = _Iteration(polynomial, control)
        moving, is_forced = list(range(polynomial.degree())), False
        while moving:
            control.report("complex roots", moving=len(moving), of=polynomial.degree())
            moving, is_forced = [place for place in moving if iteration.step(place, is_forced)], False
            if not moving:
                regions = [_box(z, radius * _SEPARATION) for z, radius in zip(iteration.points, iteration.radii)]
                moving, is_forced = sorted(overlapping(regions)), True
    discs = zip(iteration.points, iteration.radii, iteration.precisions)
    return [ComplexRoot(iteration.newton, *disc) for disc in discs]
