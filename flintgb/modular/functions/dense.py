"""Recover the coefficients modulo a prime from one curve, on which every monomial has a power of its own."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from flint import nmod_mat, nmod_poly

from ...core.runtime.race import Steps
from ..images import Unlucky
from .curves import Curve
from .samples import Sampler


class Box:
    """Numbers the monomials up to given degrees in the parameters. The last parameter's degree has no limit."""

    def __init__(self, degrees: Sequence[int]) -> None:
        self.sides = [degree + 1 for degree in degrees]
        *self.strides, self.volume = accumulate(self.sides, mul, initial=1)

    def exponents(self, number: int) -> tuple[int, ...]:
        inner = (number // stride % side for stride, side in zip(self.strides[:-1], self.sides))
        return (*inner, number // self.strides[-1])


class Numerators(NamedTuple):
    """
    The numerators of one element modulo a prime: for each in turn, its coefficients at these monomials of a `Box`.

    The first is the common denominator, and has the coefficient 1 at its last monomial.
    """

    monomials: Sequence[int]
    residues: list[int]


class DenseRecovery:
    """
    Kronecker's substitution: parameter i is t to its stride, plus a random shift if there are several.

    Without the shift, numerators and denominators could share a power of t, which no value would betray.
    """

    def __init__(self, box: Box) -> None:
        self.box, self._needs = box, list[int]()

    def recover(self, sampler: Sampler) -> Steps[list[Numerators]]:
        prime, is_shifted = sampler.prime, sampler.parameters > 1
        shifts = sampler.random_point() if is_shifted else [0]
        axes = list(zip(shifts, self.box.strides))
        curve = Curve(sampler, lambda place: [(shift + pow(place, stride, prime)) % prime for shift, stride in axes])
        yield from curve.find_denominators(self._needs)
        self._needs = curve.needs()
        if is_shifted and max(curve.degrees, default=0) >= self.box.volume:
            raise Unlucky
        matrices = [_shift_matrix(-shift, side, prime) for shift, side in zip(shifts, self.box.sides) if is_shifted]
        elements = []
        for element, degree in enumerate(curve.degrees):
            residues: list[int] = []
            for numerator in (yield from curve.numerators(element)):
                values = numerator.coeffs()
                if is_shifted and numerator.degree() > 0:
                    values = _shifted(_padded(values, self.box.volume), matrices)
                residues += map(int, _padded(values, degree + 1))
                yield
            elements.append(Numerators(range(degree + 1), residues))
        return elements


def _padded(values: list, length: int) -> list:
    return values[:length] + [0] * (length - len(values))


def _shift_matrix(shift: int, size: int, prime: int) -> nmod_mat:
    """Row i holds the coefficients of (t + shift)^i."""
    powers = accumulate([nmod_poly([shift % prime, 1], prime)] * (size - 1), mul, initial=nmod_poly([1], prime))
    return nmod_mat(size, size, [value for power in powers for value in _padded(power.coeffs(), size)], prime)


def _shifted(values: list, matrices: Sequence[nmod_mat]) -> list:
    """Apply each matrix along its axis. Each transposition makes the next axis the innermost."""
    volume = math.prod(matrix.nrows() for matrix in matrices)
    for matrix in matrices:
        side = matrix.nrows()
        values = (nmod_mat(volume // side, side, values, matrix.modulus()) * matrix).transpose().entries()
    return values
