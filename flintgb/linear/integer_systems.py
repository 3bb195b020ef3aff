"""Exact solutions of square linear systems over the integers, from their images modulo primes."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from operator import mul

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, nmod_mat

from ..core.runtime.control import Control
from .matrices import Row, selector

_PRIME_BITS = 60
# A fraction is believed once it is this many bits shorter than the modulus. Belief is then checked.
_SPARE_BITS = 40
_LEHMER_BITS = 2000
# FLINT solves a system of this much work within a second.
_WORK_OF_ONE_CALL = 10**9

#: Numerators and their common denominator.
Solution = tuple[list[fmpz], fmpz]


def random_primes() -> Iterator[int]:
    """Yield distinct primes of one word, from a random start."""
    candidate = random.SystemRandom().getrandbits(_PRIME_BITS - 1) | 1 << (_PRIME_BITS - 1) | 1
    while True:
        candidate += 2
        if fmpz(candidate).is_prime():
            yield candidate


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
    for (numerators, denominator), row in zip(solutions, others.tolist() if size < width else ()):
        control.check()
        if fmpz_mat([numerators]) * kept != fmpz_mat([row]) * denominator:
            return None
    return [_fractions(*solution, control) for solution in solutions]


def _fractions(numerators: list[fmpz], denominator: fmpz, control: Control) -> Row:
    row = []
    for value in numerators:
        control.check()
        row.append(fmpq(value, denominator))
    return row


def solve_integer_system(left: fmpz_mat, right: fmpz_mat, control: Control) -> list[Solution]:
    """
    Return the columns of X with left*X = right, for an invertible `left`. The result is certain.

    FLINT's own solver cannot be interrupted, and these systems can take minutes.
    """
    height = max(abs(entry).bit_length() for matrix in (left, right) for entry in matrix.entries())
    size, count = left.nrows(), right.ncols()
    if size**3 * (1 + height // 64) ** 2 * (count + 1) <= control.threshold("work_of_one_solution", _WORK_OF_ONE_CALL):
        numerators, denominator = fmpq_mat(left).solve(fmpq_mat(right)).transpose().numer_denom()
        return [(row, denominator) for row in numerators.tolist()]
    rows = list(zip(left.tolist(), right.tolist()))

    def solves(column: int, solution: Solution) -> bool:
        for coefficients, values in rows:
            control.check()
            if sum(map(mul, coefficients, solution[0])) != values[column] * solution[1]:
                return False
        return True

    images = _images(left, right, control)
    return lift_solutions(images, right.nrows(), right.ncols(), height, control, fmpz(1), solves)


def lift_solutions(
    images: Iterator[nmod_mat],
    size: int,
    count: int,
    height: int,
    control: Control,
    hint: fmpz,
    solves: Callable[[int, Solution], bool] | None = None,
) -> list[Solution]:
    """
    Return `count` certain solutions of an integer system of this `size`, whose entries have at most `height` bits.

    Each image has the solutions modulo another prime as its rows. `hint` is a likely factor of the denominators.
    `solves` tests a column's solution exactly, which spares the primes that the `height` calls for.
    """
    height, solutions = height + (size + 1).bit_length(), list[Solution]()
    columns, modulus = [[fmpz(0)] * size] * count, fmpz(1)
    while len(solutions) < count:
        batch = list(islice(images, 2 + modulus.bit_length() // (6 * _PRIME_BITS)))
        news, other = _combine(batch, control)
        inverse = pow(modulus, -1, other)
        for index, column in list(enumerate(news.tolist()))[len(solutions) :]:
            control.check()
            pairs = zip(columns[index], column)
            columns[index] = [old + (new - old) % other * inverse % other * modulus for old, new in pairs]
        modulus *= other
        for column in columns[len(solutions) :]:
            solution = reconstruct(column, modulus, solutions[-1][1] if solutions else hint, control)
            if solution is None:
                break
            # left*numerators - denominator*right is a multiple of the modulus; if it is smaller too, it is zero.
            bits = _bits([*solution[0], solution[1]])
            is_bounded = height + bits < modulus.bit_length()
            if not (is_bounded or (solves is not None and bits < height and solves(len(solutions), solution))):
                break
            solutions.append(solution)
    return solutions


def _bits(values: Sequence[fmpz]) -> int:
    return max(abs(value).bit_length() for value in values)


def _images(left: fmpz_mat, right: fmpz_mat, control: Control) -> Iterator[nmod_mat]:
    """Yield the transposed solution modulo one prime after another."""
    for count, prime in enumerate(random_primes()):
        control.report("solving over QQ", primes=count)
        with suppress(ZeroDivisionError):
            yield nmod_mat(left, prime).solve(nmod_mat(right, prime)).transpose()


def _combine(images: Sequence[nmod_mat], control: Control) -> tuple[fmpz_mat, fmpz]:
    """Return a matrix with these residues, and their modulus M. It is the sum of M/p times an image, by halves."""
    modulus, parts = math.prod(fmpz(image.modulus()) for image in images), []
    for image in images:
        control.check()
        prime = image.modulus()
        scaled = image * pow(int(modulus // prime % prime), -1, prime)
        parts.append((fmpz_mat(image.nrows(), image.ncols(), list(map(int, scaled.entries()))), fmpz(prime)))
    while len(parts) > 1:
        control.check()
        (first, first_modulus), (second, second_modulus) = parts.pop(0), parts.pop(0)
        parts.append((first * second_modulus + second * first_modulus, first_modulus * second_modulus))
    return parts[0]


def reconstruct(residues: list[fmpz], modulus: fmpz, denominator: fmpz, control: Control) -> Solution | None:
    """Return short numerators over a multiple of `denominator` that have these residues, if there are any."""
    half, longest = modulus // 2, modulus.bit_length() - _SPARE_BITS
    numerators: list[fmpz] = []
    for residue in residues:
        control.check()
        numerator = (residue * denominator + half) % modulus - half
        if abs(numerator).bit_length() > longest:
            numerator, factor = _shortest_fraction(numerator % modulus, modulus, control)
            if abs(numerator).bit_length() + factor.bit_length() > longest:
                return None
            numerators, denominator = [value * factor for value in numerators], denominator * factor
        numerators.append(numerator)
    return numerators, denominator


def _shortest_fraction(residue: fmpz, modulus: fmpz, control: Control) -> tuple[fmpz, fmpz]:
    """
    Return (r, t) with r = t*residue and t > 0, where Euclid's algorithm meets its first huge quotient or ends.

    Lehmer's method runs most of the steps on the leading bits alone.
    """
    larger, smaller = (modulus, fmpz(0)), (residue, fmpz(1))
    while smaller[0] and larger[0].bit_length() - smaller[0].bit_length() < _SPARE_BITS + 4:
        control.check()
        shift = max(0, larger[0].bit_length() - _LEHMER_BITS)
        a, b, c, d = _euclid_steps(int(larger[0] >> shift), int(smaller[0] >> shift), exact=not shift)
        if not b:
            a, b, c, d = 0, 1, 1, -int(larger[0] // smaller[0])
        rows = [(u * larger[0] + v * smaller[0], u * larger[1] + v * smaller[1]) for u, v in ((a, b), (c, d))]
        smaller, larger = sorted(row if row[0] >= 0 else (-row[0], -row[1]) for row in rows)
    return smaller if smaller[1] > 0 else (-smaller[0], -smaller[1])


def _euclid_steps(larger: int, smaller: int, exact: bool) -> tuple[int, int, int, int]:
    """Return the matrix of the steps before a huge quotient, or before the cut-off bits could matter."""
    a, b, c, d = 1, 0, 0, 1
    floor = 0 if exact else 1 << (_LEHMER_BITS // 2 + 2 * _SPARE_BITS)
    while smaller > floor:
        quotient, rest = divmod(larger, smaller)
        if quotient >> _SPARE_BITS:
            break
        larger, smaller, a, b, c, d = smaller, rest, c, d, a - quotient * c, b - quotient * d
    return a, b, c, d
