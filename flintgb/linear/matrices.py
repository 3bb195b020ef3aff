"""Dense matrices over any field: FLINT's over the prime fields. Vectors are rows, and act from the left."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from operator import add, mul
from typing import Any

from ..core.fields.field import Field
from ..core.fields.finite_fields import GF
from ..core.monomials import Coefficient
from ..core.runtime.large_steps import require_matrix

#: An ``fmpq_mat``, ``nmod_mat``, ``fmpz_mod_mat`` or `PlainMatrix`.
Matrix = Any
#: Makes a matrix from the numbers of rows and columns, and optionally the entries row by row.
MatrixType = Callable[..., Matrix]
Row = list[Coefficient]
#: The nonzero entries of a row, by their places.
SparseRow = dict[int, Coefficient]

_MOST_ROWS_TO_MULTIPLY = 100


class PlainMatrix:
    """A matrix over a field that FLINT has no matrices for, with the arithmetic of FLINT's."""

    def __init__(self, field: Field, rows: list[Row], width: int) -> None:
        self._field, self._rows, self._width = field, rows, width

    def nrows(self) -> int:
        return len(self._rows)

    def ncols(self) -> int:
        return self._width

    def tolist(self) -> list[Row]:
        return list(map(list, self._rows))

    def entries(self) -> Row:
        return list(chain.from_iterable(self._rows))

    def transpose(self) -> PlainMatrix:
        columns = [[row[place] for row in self._rows] for place in range(self._width)]
        return PlainMatrix(self._field, columns, len(self._rows))

    def __getitem__(self, place: tuple[int, int]) -> Coefficient:
        return self._rows[place[0]][place[1]]

    def __add__(self, other: PlainMatrix) -> PlainMatrix:
        return PlainMatrix(self._field, [list(map(add, *rows)) for rows in zip(self._rows, other._rows)], self._width)

    def __mul__(self, other: Any) -> PlainMatrix:
        if isinstance(other, PlainMatrix):
            return PlainMatrix(self._field, list(map(other._combination, self._rows)), other._width)
        return PlainMatrix(self._field, [list(map(mul, row, [other] * self._width)) for row in self._rows], self._width)

    def _combination(self, factors: Row) -> Row:
        total = [self._field.zero()] * self._width
        for factor, row in zip(factors, self._rows):
            if factor:
                total = [known + factor * value if value else known for known, value in zip(total, row)]
        return total

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PlainMatrix) and (self._rows, self._width) == (other._rows, other._width)

    def __repr__(self) -> str:
        return "\n".join(map(repr, self._rows))


def modular_matrices(prime: int) -> MatrixType:
    """Return the constructor of FLINT's matrices modulo a prime."""
    return GF(prime)._matrix_type()


def matrix(field: Field, rows: Sequence[Row | SparseRow], width: int) -> Matrix:
    """Return the matrix of some rows, which are all lists or all sparse."""
    require_matrix(len(rows), width)
    if (kind := field._matrix_type()) is None:
        return PlainMatrix(field, [list(map(field._convert, dense_row(field, row, width))) for row in rows], width)
    return filled(kind, rows, width)


def filled(kind: MatrixType, rows: Sequence[Any], width: int) -> Matrix:
    if not rows or not isinstance(rows[0], dict):
        return kind(len(rows), width, list(chain.from_iterable(rows)))
    result = kind(len(rows), width)
    for number, row in enumerate(rows):
        for place, value in row.items():
            result[number, place] = value
    return result


def dense_row(field: Field, row: Row | SparseRow, width: int) -> Row:
    if not isinstance(row, dict):
        return row
    zero = field.zero()
    return [row.get(place, zero) for place in range(width)]


def sparse_row(row: Row | SparseRow) -> SparseRow:
    return row if isinstance(row, dict) else {place: value for place, value in enumerate(row) if value}


def times(field: Field, rows: Sequence[Row], right: Matrix) -> list[Row]:
    return (matrix(field, rows, right.nrows()) * right).tolist()


def pick(rows: Sequence[Row], places: Sequence[int]) -> list[Row]:
    """Return the entries of each row at these places."""
    return [[row[place] for place in places] for row in rows]


def rows_of(field: Field, vectors: Matrix, places: Sequence[int]) -> Matrix:
    """Return the matrix of some rows of another. For a small one, a product is quicker than a look at each entry."""
    if vectors.nrows() > _MOST_ROWS_TO_MULTIPLY or field._matrix_type() is None:
        rows = vectors.tolist()
        return matrix(field, [rows[place] for place in places], vectors.ncols())
    return matrix(field, [{place: 1} for place in places], vectors.nrows()) * vectors


def selector(kind: MatrixType, size: int, places: Sequence[int]) -> Matrix:
    """Return the matrix that picks the columns at these places when it multiplies from the right."""
    result = kind(size, len(places))
    for column, place in enumerate(places):
        result[place, column] = 1
    return result


def complement(places: Sequence[int], count: int) -> list[int]:
    return sorted(set(range(count)).difference(places))


def pivot_columns(echelon: Matrix, rank: int) -> list[int]:
    """Return the first nonzero column of each row of a matrix in echelon form."""
    pivots, column = [], 0
    for row in range(rank):
        while not echelon[row, column]:
            column += 1
        pivots.append(column)
    return pivots


def independent_rows(vectors: Matrix) -> list[int]:
    """Return the rows of one of FLINT's matrices that are independent of those before them."""
    return pivot_columns(*vectors.transpose().rref())


def independent_columns(vectors: Matrix) -> list[int]:
    return pivot_columns(*vectors.rref())
