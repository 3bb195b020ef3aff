"""Interpolation of polynomials and rational functions in one variable, modulo a prime."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain

from flint import nmod_mat, nmod_poly

from .race import Steps

#: So many values beyond the necessary ones must fit a rational function before it is believed.
SPARE_POINTS = 3

# Up to this many points, one product of matrices interpolates all columns. Beyond it, halves are joined.
_POINTS_OF_A_BLOCK = 40
_COLUMNS_OF_A_STEP = 256


def vanishing_polynomial(points: Sequence[int], prime: int) -> nmod_poly:
    return math.prod((nmod_poly([-point % prime, 1], prime) for point in points), start=nmod_poly([1], prime))


def lagrange_rows(points: Sequence[int], vanishing: nmod_poly, derivative: nmod_poly) -> nmod_mat:
    """Return, for each point, the coefficients of vanishing/(t - point), divided by `derivative` at the point."""
    prime = vanishing.modulus()
    rows = (vanishing // nmod_poly([-point % prime, 1], prime) * (1 / derivative(point)) for point in points)
    return nmod_mat(len(points), vanishing.degree(), [value for row in rows for value in row.coeffs()], prime)


class Nodes:
    """Distinct points, ready to interpolate many lists of values. Call `prepare` first."""

    def __init__(self, points: Sequence[int], prime: int) -> None:
        self._points, self._prime = points, prime
        self._halves: tuple[Nodes, ...] = ()
        if len(points) <= _POINTS_OF_A_BLOCK:
            self.vanishing = vanishing_polynomial(points, prime)
        else:
            middle = len(points) // 2
            self._halves = first, second = Nodes(points[:middle], prime), Nodes(points[middle:], prime)
            self.vanishing = first.vanishing * second.vanishing

    def prepare(self, derivative: nmod_poly | None = None) -> Steps[None]:
        """`derivative` agrees at these points with that of the vanishing polynomial of the whole tree."""
        derivative = self.vanishing.derivative() if derivative is None else derivative % self.vanishing
        for half in self._halves:
            yield from half.prepare(derivative)
        if not self._halves:
            self._lagrange = lagrange_rows(self._points, self.vanishing, derivative)
            yield

    def interpolate(self, rows: Sequence[Sequence[int]], columns: slice) -> Steps[list[nmod_poly]]:
        """Return the polynomial of least degree for each of these columns. Row i holds the values at point i."""
        polynomials: list[nmod_poly] = []
        for start in range(columns.start, columns.stop, _COLUMNS_OF_A_STEP):
            polynomials += yield from self._sums(rows, start, min(start + _COLUMNS_OF_A_STEP, columns.stop))
        return polynomials

    def _sums(self, rows: Sequence[Sequence[int]], start: int, stop: int) -> Steps[list[nmod_poly]]:
        count = len(self._points)
        if not self._halves:
            values = list(chain.from_iterable(row[start:stop] for row in rows[:count]))
            entries = (nmod_mat(count, stop - start, values, self._prime).transpose() * self._lagrange).entries()
            yield
            return [nmod_poly(entries[place : place + count], self._prime) for place in range(0, len(entries), count)]
        first, second = self._halves
        left = yield from first._sums(rows, start, stop)
        right = yield from second._sums(rows[count // 2 : count], start, stop)
        sums = []
        for low, high in zip(left, right):
            sums.append(low * second.vanishing + high * first.vanishing)
            yield
        return sums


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
        yield
    return remainder, cofactor
