"""Exact solutions of linear systems over the integers, from their images modulo primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from flint import fmpq_mat, fmpz_mat, nmod_mat

from ..core.runtime.control import Control
from ..modular.images import Image
from ..modular.lifting import Lifted, lift
from ..modular.primes import WORD_BITS, random_primes
from .matrices import Row, selector

# FLINT's own lifting is quicker, but cannot be interrupted. It does this much work within about a second.
_WORK_OF_ONE_CALL = 10**9


def integer_combinations(
    kept: fmpz_mat, others: fmpz_mat, columns: Sequence[int], control: Control
) -> list[Row] | None:
    """Write rows in the `kept` ones, whose `columns` make an invertible matrix. Return None if that is impossible."""
    size, width = kept.nrows(), kept.ncols()
    if not size:
        return [[] for _ in range(others.nrows())] if others.is_zero() else None
    picking = selector(fmpz_mat, width, columns)
    left, right = ((part if size == width else part * picking).transpose() for part in (kept, others))
    solutions = solve_integer_system(left, right, control)
    for solution, row in zip(solutions, others.tolist() if size < width else ()):
        control.check()
        numerators, denominator = fmpq_mat([solution]).numer_denom()
        if numerators * kept != fmpz_mat([row]) * denominator:
            return None
    return solutions


def solve_integer_system(left: fmpz_mat, right: fmpz_mat, control: Control) -> list[Row]:
    """Return the columns of X with left*X = right, for an invertible `left`. The result is certain."""
    size, height = left.nrows(), max(apparent_height(left), apparent_height(right))
    work = size**3 * (1 + height // 64) ** 2 * (right.ncols() + 1)
    if work <= control.threshold("work_of_one_solution", _WORK_OF_ONE_CALL):
        return fmpq_mat(left).solve(fmpq_mat(right)).transpose().tolist()
    targets = right.transpose().tolist()
    height = max(map(abs, filter(None, [*left.entries(), *right.entries()]))).bit_length()

    def is_solution(lifted: Lifted) -> bool:
        spare_bits = lifted.modulus().bit_length() - height - (size + 1).bit_length()
        for (numerators, denominator, _), target in zip(lifted.vectors(), targets):
            control.check()
            # left*numerators - denominator*target is a multiple of the modulus. If it is smaller too, it is zero.
            if max(map(abs, (denominator, *numerators))).bit_length() >= spare_bits and (
                left * fmpz_mat(size, 1, numerators) != fmpz_mat(size, 1, target) * denominator
            ):
                return False
        return True

    return lift(_images(left, right, control), control, is_solution, size**3 / 4).rationals()


def apparent_height(integers: fmpz_mat) -> int:
    """Estimate the bits of the largest entry by weighted sums of the rows, without a look at each."""
    sums = integers * fmpz_mat(integers.ncols(), 1, list(range(1, integers.ncols() + 1)))
    return max(map(abs, sums.entries()), default=0).bit_length()


def _images(left: fmpz_mat, right: fmpz_mat, control: Control) -> Iterator[Image]:
    for prime in random_primes(control, WORD_BITS):
        control.check()
        with suppress(ZeroDivisionError):
            yield Image.of(prime, None, nmod_mat(left, prime).solve(nmod_mat(right, prime)).transpose().tolist())
