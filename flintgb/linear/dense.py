"""Linear algebra over QQ and GF(p) on FLINT's matrices. Vectors are rows, and act from the left."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, nmod, nmod_mat, nmod_poly

from ..core.fields.field import Field
from ..core.fields.univariate import Univariate, univariate_ring
from ..core.monomials import Coefficient
from ..core.runtime.control import Control
from ..core.runtime.large_steps import require_matrix
from .integer_systems import random_primes, solve_integer_system
from .spans import modular_matrices, pivot_columns

#: An ``fmpq_mat``, ``nmod_mat`` or ``fmpz_mod_mat``.
Matrix = Any
Row = list[Coefficient]
#: The nonzero entries of a row, by their places.
SparseRow = dict[int, Coefficient]

# FLINT's own lifting has less overhead, but it cannot be interrupted.
_LARGEST_SYSTEM_FOR_FLINT = 128


def _new_matrix(field: Field, height: int, width: int, *entries: Row) -> Matrix:
    require_matrix(height, width)
    kind: Any = modular_matrices(field.characteristic()) if field.characteristic() else fmpq_mat
    return kind(height, width, *entries)


def matrix(field: Field, rows: Sequence[Row], width: int) -> Matrix:
    return _new_matrix(field, len(rows), width, list(chain.from_iterable(rows)))


def sparse_matrix(field: Field, rows: Sequence[SparseRow], width: int) -> Matrix:
    result = _new_matrix(field, len(rows), width)
    for number, row in enumerate(rows):
        for place, value in row.items():
            result[number, place] = value
    return result


def times(field: Field, rows: Sequence[Row], right: Matrix) -> list[Row]:
    return (matrix(field, rows, right.nrows()) * right).tolist()


def pick(rows: Sequence[Row], places: Sequence[int]) -> list[Row]:
    """Return the entries of each row at these places."""
    return [[row[place] for place in places] for row in rows]


def row_basis(vectors: Matrix) -> tuple[list[Row], list[int]]:
    """Return the nonzero rows of the reduced echelon form, and their pivots."""
    echelon, rank = vectors.rref()
    return echelon.tolist()[:rank], pivot_columns(echelon, rank)


class Dependencies(NamedTuple):
    """Which rows are independent of all before them, and how the others combine from those."""

    independent: list[int]
    dependent: list[int]
    #: For each dependent row, its coefficient at each independent one.
    combinations: list[Row]


def dependencies(field: Field, rows: Sequence[Row], control: Control) -> Dependencies:
    """
    Find the dependencies among rows. The result is certain.

    Over QQ a prime shows their shape, the solution is lifted from primes, and an exact product checks it.
    """
    whole = matrix(field, rows, len(rows[0]))
    if field.characteristic():
        control.check()
        echelon, rank = whole.transpose().rref()
        independent = pivot_columns(echelon, rank)
        dependent = complement(independent, len(rows))
        return Dependencies(independent, dependent, [[echelon[i, j] for i in range(rank)] for j in dependent])
    integral, primes = whole.numer_denom()[0], random_primes()
    while True:
        control.check()
        if found := _lift_dependencies(field, rows, nmod_mat(integral, next(primes)), control):
            return found


def complement(places: Sequence[int], count: int) -> list[int]:
    return sorted(set(range(count)).difference(places))


def solve_transposed(left: Matrix, right: Matrix, control: Control) -> Matrix:
    """Return the transpose of the solution of a regular system."""
    control.check()
    if left.nrows() <= _LARGEST_SYSTEM_FOR_FLINT or not isinstance(left, fmpq_mat):
        return (left.solve(right) if left.nrows() else right).transpose()
    (left, divisor), (right, multiplier) = left.numer_denom(), right.numer_denom()
    columns = solve_integer_system(left, right, control)
    return fmpq_mat([[fmpq(top, bottom) for top in tops] for tops, bottom in columns]) * fmpq(divisor, multiplier)


def _lift_dependencies(field: Field, rows: Sequence[Row], image: Matrix, control: Control) -> Dependencies | None:
    """Return the dependencies over QQ, or None if their shape differs in the image: the prime is unlucky."""
    independent = pivot_columns(*image.transpose().rref())
    dependent = complement(independent, len(rows))
    if not dependent:
        return Dependencies(independent, [], [])
    # Rows that are independent modulo a prime are independent, so this square system has one solution.
    rank, width = len(independent), len(rows[0])
    columns = pivot_columns(*image.rref()) if rank < width else range(width)
    kept, others = [rows[number] for number in independent], [rows[number] for number in dependent]
    left, right = (matrix(field, pick(part, columns), rank).transpose() for part in (kept, others))
    solution = solve_transposed(left, right, control)
    control.check()
    if rank < width and solution * matrix(field, kept, width) != matrix(field, others, width):
        return None
    combinations = solution.tolist()
    for passed, (number, combination) in enumerate(zip(dependent, combinations)):
        if any(combination[number - passed :]):
            return None
    return Dependencies(independent, dependent, combinations)


def _apparent_rank(vectors: Matrix) -> int:
    """Return the rank, or over QQ the rank modulo a prime, which is quicker and hardly ever lower."""
    if isinstance(vectors, fmpq_mat):
        vectors = nmod_mat(vectors.numer_denom()[0], next(random_primes()))
    return int(vectors.rank())


def eigenspace_bounds(action: Matrix, factors: Sequence[Univariate]) -> list[int]:
    """For each monic factor f of the minimal polynomial, bound the dimension of the kernel of f(action), tightly."""
    size = action.nrows()
    if isinstance(action, fmpq_mat):
        (numerators, denominator), prime = action.numer_denom(), next(random_primes())
        if denominator % prime == 0:
            return [size] * len(factors)
        action = nmod_mat(numerators, prime) / nmod(denominator, prime)
        factors = [nmod_poly(factor.numer(), prime) for factor in factors]
    characteristic, bounds = action.charpoly(), []
    for factor in factors:
        rest = characteristic
        while not (division := divmod(rest, factor))[1]:
            rest = division[0]
        bounds.append(size - rest.degree())
    return bounds


class DegreeExceeded(Exception):
    """A minimal polynomial has a higher degree than the caller wants to compute with."""


def orbit(field: Field, start: Row, action: Matrix, control: Control, largest: float) -> list[Row]:
    """Return start, start*action, ... up to the first that seems to depend on those before it."""
    rows, vector, goal = [start], matrix(field, [start], len(start)), 8
    while True:
        while len(rows) <= min(goal, len(start), largest):
            control.check()
            vector *= action
            rows.append(vector.entries())
        if (rank := _apparent_rank(matrix(field, rows, len(start)))) < len(rows):
            return rows[: rank + 1]
        if rank > largest:
            raise DegreeExceeded
        goal *= 4


def minimal_polynomial(
    field: Field, one: Row, action: Matrix, control: Control, wanted: Sequence[Row] = (), largest: float = math.inf
) -> tuple[Univariate, list[Row], list[Univariate]]:
    """
    Return the minimal polynomial of the element u whose multiplication matrix is `action`, and the lower powers of u.

    If those powers span the whole algebra, the `wanted` elements follow as polynomials in u.
    A degree above `largest` raises `DegreeExceeded`.
    """
    while True:
        powers = orbit(field, one, action, control, largest)
        degree = len(powers) - 1
        found = dependencies(field, [*powers, *wanted] if degree == len(one) else powers, control)
        if found.dependent[:1] == [degree]:
            polynomial, (top, *others) = univariate_ring(field), found.combinations
            return polynomial([*(-value for value in top), 1]), powers[:-1], list(map(polynomial, others))
