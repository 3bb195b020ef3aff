"""Loops over whole arrays of residues, for where the extension `_arrays` was not compiled."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence
from itertools import chain
from operator import mul

from flint import nmod_mat, nmod_poly


class Remainders:
    """Arrays of residues, one for each of some distinct primes below 2^63."""

    def __init__(self, primes: Sequence[int], arrays: Sequence[array[int]]) -> None:
        self.modulus, self._arrays = math.prod(primes), list(arrays)
        self._idempotents = [(rest := self.modulus // prime) * pow(rest % prime, -1, prime) for prime in primes]

    def combine(self, places: Sequence[int], factor: int = 1) -> list[int]:
        """Return, for each place, the integer of about the least size that is `factor` times the residues there."""
        modulus, half = self.modulus, self.modulus // 2
        columns = zip(*(map(residues.__getitem__, places) for residues in self._arrays))
        return [(sum(map(mul, column, self._idempotents)) * factor + half) % modulus - half for column in columns]


def congruent(integers: list[int], factor: int, residues: array[int], start: int, prime: int) -> bool:
    """Tell whether the integers are `factor` times the residues from `start` on."""
    return not any((value - factor * residues[place]) % prime for place, value in enumerate(integers, start))


def lagrange_columns(points: Sequence[int], vanishing: nmod_poly) -> nmod_mat:
    """Return a column for each of these roots: the polynomial that is 1 there, and 0 at the other roots."""
    prime, derivative = vanishing.modulus(), vanishing.derivative()
    weights = row = [int(1 / derivative(point)) for point in points]
    rows = [row]
    # Horner's rule divides by t - point, for all points at once.
    for coefficient in map(int, vanishing.coeffs()[-2:0:-1]):
        row = [(value * point + coefficient * weight) % prime for value, point, weight in zip(row, points, weights)]
        rows.append(row)
    return nmod_mat(len(rows), len(points), list(chain.from_iterable(reversed(rows))), prime)


class Lagrange:
    """Distinct points modulo a prime below 2^31, and their monic vanishing polynomial."""

    def __init__(self, prime: int, points: Sequence[int], vanishing: nmod_poly) -> None:
        self._prime, self._basis = prime, lagrange_columns(points, vanishing)

    def interpolate(self, rows: Sequence[array[int]], start: int, stop: int) -> list[list[int]]:
        """Return the coefficients, lowest first, for each of these columns. Row i has the values at point i."""
        values = nmod_mat(len(rows), stop - start, [value for row in rows for value in row[start:stop]], self._prime)
        return [list(map(int, column)) for column in (self._basis * values).transpose().tolist()]
