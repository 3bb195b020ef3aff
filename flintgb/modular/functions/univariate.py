"""Interpolation of polynomials and rational functions in one variable, modulo a prime."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import nmod_poly

from ...core.runtime.race import Steps
from ..arrays import Lagrange

#: So many values beyond the necessary ones must fit a rational function before it is believed.
SPARE_POINTS = 3

# Up to this many points, one matrix interpolates. Beyond it, two parts are joined.
_POINTS_OF_A_BLOCK = 512
_STEP_BETWEEN_SIZES = 32
_COLUMNS_OF_A_STEP = 64
_DIVISIONS_OF_A_STEP = 16


def vanishing_polynomial(points: Sequence[int], prime: int) -> nmod_poly:
    variable = nmod_poly([0, 1], prime)
    return math.prod((variable - point for point in points), start=variable**0)


class _Part(NamedTuple):
    """Consecutive points: a block with its Lagrange matrix, or two parts with what joins their polynomials."""

    start: int
    stop: int
    vanishing: nmod_poly
    lagrange: Lagrange | None = None
    halves: tuple[_Part, ...] = ()
    inverse: Any = None  # of the first half's vanishing polynomial, modulo the second's


class Nodes:
    """A growing list of distinct points. Interpolations through its first points share what they prepare."""

    def __init__(self, prime: int) -> None:
        self.points: list[int] = []
        self._prime = prime
        self._parts: dict[tuple[int, int], _Part] = {}

    def rounded(self, count: int) -> int:
        """Return so many points or a few more, if there are that many, so that few sizes need preparing."""
        step = _STEP_BETWEEN_SIZES if count > _STEP_BETWEEN_SIZES // 4 else _STEP_BETWEEN_SIZES // 4
        return min(len(self.points), -(-count // step) * step)

    def vanishing(self, count: int) -> Steps[nmod_poly]:
        return (yield from self._part(0, count)).vanishing

    def interpolate(self, count: int, rows: Sequence[array[int]], columns: slice) -> Steps[list[nmod_poly]]:
        """Return the polynomial through `count` points for each of these columns. Row i has the values at point i."""
        part, polynomials = (yield from self._part(0, count)), list[nmod_poly]()
        for start in range(columns.start, columns.stop, _COLUMNS_OF_A_STEP):
            polynomials += yield from self._through(part, rows, start, min(start + _COLUMNS_OF_A_STEP, columns.stop))
        return polynomials

    def _part(self, start: int, stop: int) -> Steps[_Part]:
        if (start, stop) in self._parts:
            return self._parts[start, stop]
        if stop - start <= _POINTS_OF_A_BLOCK:
            vanishing = vanishing_polynomial(points := self.points[start:stop], self._prime)
            lagrange = Lagrange(self._prime, points, vanishing)
            part = _Part(start, stop, vanishing, lagrange)
        else:
            middle = start + (1 << (stop - start - 1).bit_length() - 1)
            first, second = (yield from self._part(start, middle)), (yield from self._part(middle, stop))
            inverse = (first.vanishing % second.vanishing).xgcd(second.vanishing)[1]
            part = _Part(start, stop, first.vanishing * second.vanishing, None, (first, second), inverse)
        self._parts[start, stop] = part
        yield
        return part

    def _through(self, part: _Part, rows: Sequence[array[int]], start: int, stop: int) -> Steps[list[nmod_poly]]:
        if part.lagrange is not None:
            columns = part.lagrange.interpolate(rows[part.start : part.stop], start, stop)
            yield
            return [nmod_poly(coefficients, self._prime) for coefficients in columns]
        first, second = part.halves
        left = yield from self._through(first, rows, start, stop)
        right = yield from self._through(second, rows, start, stop)
        joined = []
        for low, high in zip(left, right):
            joined.append(low + (high - low) * part.inverse % second.vanishing * first.vanishing)
            yield
        return joined


def small_fraction(
    residue: nmod_poly, modulus: nmod_poly, largest_denominator: float = math.inf
) -> Steps[tuple[nmod_poly, nmod_poly] | None]:
    """
    Return a numerator and a denominator whose quotient is `residue`, with `SPARE_POINTS` degrees to spare.

    Such a pair shows in Euclid's algorithm as a quotient of high degree.
    """
    previous, remainder = modulus, residue
    previous_cofactor, cofactor = modulus * 0, modulus**0
    while previous.degree() - remainder.degree() <= SPARE_POINTS:
        if remainder.is_zero() or cofactor.degree() >= largest_denominator:
            return None
        quotient, rest = divmod(previous, remainder)
        previous, remainder = remainder, rest
        previous_cofactor, cofactor = cofactor, previous_cofactor - quotient * cofactor
        if not cofactor.degree() % _DIVISIONS_OF_A_STEP:
            yield
    return remainder, cofactor
