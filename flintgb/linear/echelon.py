"""
Ranks, kernels, echelon forms and solutions over any field. All results are certain.

Rows are all lists of one length, or all dicts of their nonzero entries under keys of any kind.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple, cast

from flint import fmpz_mat, nmod_mat

from ..core.fields.field import Field
from ..core.runtime.control import Control
from ..modular.primes import WORD_BITS, random_primes
from .integer_systems import apparent_height, integer_combinations, solve_integer_system
from .matrices import (
    Matrix,
    Row,
    SparseRow,
    complement,
    dense_row,
    filled,
    independent_columns,
    independent_rows,
    matrix,
    pivot_columns,
    sparse_row,
)
from .spans import Span, SparseSpan, UnluckyPrime, dense_span

# FLINT does about so many operations of an elimination in half a second, and cannot be interrupted.
_WORK_OF_ONE_CALL = 2 * 10**9
# A large matrix with fewer nonzero entries than this in the average row is eliminated as it is.
_SHORTEST_DENSE_ROW = 4
_LARGEST_EXACT_SIZE, _BITS_OF_EXACT_MINORS = 100, 3000


class Dependencies(NamedTuple):
    """Which rows are independent of all before them, and how the others combine from those."""

    independent: list[int]
    dependent: list[int]
    #: For each dependent row, its coefficient at each independent one.
    combinations: list[Row]


def dependencies(field: Field, rows: Sequence[Any], control: Control) -> Dependencies:
    """Find the dependencies among rows. Over QQ a prime shows their shape, and they are lifted and checked."""
    rows, width = _numbered(rows)
    if _span_for(field, rows, width, control) is None:
        return row_dependencies(field, matrix(field, rows, width), control)
    while True:
        with suppress(UnluckyPrime):
            return _in_order(_by_span(field, rows, width, cast(Span, _span_for(field, rows, width, control))))


def row_dependencies(field: Field, vectors: Matrix, control: Control) -> Dependencies:
    """Do as `dependencies`, for the rows of a matrix."""
    if not _fits_one_call(field, vectors.nrows(), vectors.ncols(), control):
        return dependencies(field, vectors.tolist(), control)
    control.check()
    if field.characteristic():
        return _from_echelon_form(*vectors.transpose().rref())
    integral = vectors.numer_denom()[0]
    if _is_small(integral, control):
        return _from_echelon_form(*vectors.transpose().rref())
    while True:
        with suppress(UnluckyPrime):
            return _in_order(_lifted(integral, control))


def rank(field: Field, rows: Sequence[Any], control: Control) -> int:
    """Return the dimension of the span of the rows."""
    rows, width = _numbered(rows)
    span = _span_for(field, rows, width, control)
    if span is not None and (field.characteristic() or isinstance(span, SparseSpan)):
        return len(_accepted(span, rows))
    if span is None:
        whole = matrix(field, rows, width)
        image = whole if field.characteristic() else _image(whole.numer_denom()[0], control)
        # A prime can only lower the rank.
        if (found := int(image.rank())) == min(len(rows), width) or field.characteristic():
            return found
    return len(dependencies(field, rows if len(rows) <= width else _columns(rows, width), control).independent)


def kernel(field: Field, rows: Sequence[Any], control: Control) -> list[SparseRow]:
    """Return a basis of the combinations of the rows that vanish. Each ends in a 1, at a row that no other uses."""
    independent, dependent, combinations = dependencies(field, rows, control)
    return [
        {place: -value for place, value in zip(independent, combination) if value} | {number: field.one()}
        for number, combination in zip(dependent, combinations)
    ]


def solve(field: Field, rows: Sequence[Any], targets: Sequence[Any], control: Control) -> list[SparseRow | None]:
    """Return for each target a combination of the rows that gives it, or None if there is none."""
    independent, dependent, combinations = dependencies(field, [*rows, *targets], control)
    found = {
        number: {place: value for place, value in zip(independent, combination) if value}
        for number, combination in zip(dependent, combinations)
        if number >= len(rows)
    }
    solutions = map(found.get, range(len(rows), len(rows) + len(targets)))
    return [None if row is None or max(row, default=-1) >= len(rows) else row for row in solutions]


def solve_regular(field: Field, vectors: Matrix, target: Row, control: Control) -> Row:
    """Return the factors of the combination that gives a target, for the rows of an invertible matrix."""
    size = len(target)
    if not _fits_one_call(field, size, size, control):
        return dependencies(field, [*vectors.tolist(), target], control).combinations[0]
    control.check()
    left, right = vectors.transpose(), matrix(field, [target], size).transpose()
    if field.characteristic():
        return left.solve(right).entries()
    (left, divisor), (right, multiplier) = left.numer_denom(), right.numer_denom()
    return [value * divisor / multiplier for value in solve_integer_system(left, right, control)[0]]


def echelon_form(
    field: Field, rows: Sequence[Any], control: Control, columns: Sequence[Any] | None = None
) -> tuple[list[Any], list[Any]]:
    """
    Return the nonzero rows of the reduced echelon form, of the kind that was given, and their pivots.

    `columns` lists the keys of dicts, the first to be a pivot first. By default they are sorted.
    """
    if not rows:
        return [], []
    is_sparse = isinstance(rows[0], dict)
    if not is_sparse and columns is None and _fits_one_call(field, len(rows), len(rows[0]), control):
        whole = matrix(field, rows, len(rows[0]))
        if field.characteristic() or _is_small(whole.numer_denom()[0], control):
            echelon, count = whole.rref()
            return echelon.tolist()[:count], pivot_columns(echelon, count)
    if columns is None:
        columns = sorted(set(chain.from_iterable(rows))) if is_sparse else range(len(rows[0]))
    rows, width = _numbered(rows, columns)
    pivots, others, table = dependencies(field, _columns(rows, width), control)
    forms = [
        {pivot: field.one()} | {place: row[number] for place, row in zip(others, table) if row[number]}
        for number, pivot in enumerate(pivots)
    ]
    keyed = [{columns[k]: v for k, v in form.items()} if is_sparse else dense_row(field, form, width) for form in forms]
    return keyed, [columns[pivot] for pivot in pivots]


def _numbered(rows: Sequence[Any], columns: Sequence[Any] | None = None) -> tuple[Sequence[Any], int]:
    """Return the rows with places for keys, and their width."""
    if not rows or not isinstance(rows[0], dict):
        return rows, len(rows[0]) if rows else 0
    keys = dict.fromkeys(chain.from_iterable(rows)) if columns is None else columns
    places = {key: place for place, key in enumerate(keys)}
    return [{places[key]: value for key, value in row.items() if value} for row in rows], len(places)


def _columns(rows: Sequence[Any], width: int) -> list[Any]:
    if not isinstance(rows[0], dict):
        return list(map(list, zip(*rows)))
    columns: list[SparseRow] = [{} for _ in range(width)]
    for number, row in enumerate(rows):
        for place, value in row.items():
            columns[place][number] = value
    return columns


def _fits_one_call(field: Field, height: int, width: int, control: Control) -> bool:
    words = 1 if field.characteristic() < 2**64 else 8 + field.characteristic().bit_length() // 8
    work, most = height * width * min(height, width) * words, control.threshold("work_of_one_call", _WORK_OF_ONE_CALL)
    return field._matrix_type() is not None and 0 < work <= most


def _span_for(field: Field, rows: Sequence[Any], width: int, control: Control) -> Span | None:
    """Return None if one matrix of FLINT's does the job."""
    if not width or field._matrix_type() is None:
        return SparseSpan(field.one(), control)
    if _fits_one_call(field, len(rows), width, control):
        return None
    if isinstance(rows[0], dict) and sum(map(len, rows)) < _SHORTEST_DENSE_ROW * len(rows):
        return SparseSpan(field.one(), control)
    return dense_span(field, width, control)


def _accepted(span: Span, rows: Sequence[Any]) -> list[int]:
    batches = (span.extend(rows[start : start + span.batch]) for start in range(0, len(rows), span.batch))
    return [number for number, is_new in enumerate(chain.from_iterable(batches)) if is_new]


def _by_span(field: Field, rows: Sequence[Any], width: int, span: Span) -> Dependencies:
    if not field.characteristic() and not isinstance(span, SparseSpan):
        rows = [dense_row(field, row, width) for row in rows]
    independent = _accepted(span, rows)
    dependent = complement(independent, len(rows))
    combinations = span.express([rows[number] for number in dependent])
    return Dependencies(independent, dependent, [dense_row(field, row, len(independent)) for row in combinations])


def _from_echelon_form(echelon: Matrix, count: int) -> Dependencies:
    """Take the echelon form of the transpose."""
    independent = pivot_columns(echelon, count)
    dependent = complement(independent, echelon.ncols())
    return Dependencies(independent, dependent, [[echelon[i, j] for i in range(count)] for j in dependent])


def _is_small(whole: fmpz_mat, control: Control) -> bool:
    """Tell whether minors are so short that FLINT's exact elimination is quicker than lifting."""
    shorter, longer = sorted((whole.nrows(), whole.ncols()))
    most = control.threshold("bits_of_exact_minors", _BITS_OF_EXACT_MINORS)
    return (
        shorter <= _LARGEST_EXACT_SIZE
        and longer <= 2 * _LARGEST_EXACT_SIZE
        and shorter * apparent_height(whole) <= most
    )


def _image(whole: fmpz_mat, control: Control) -> nmod_mat:
    return nmod_mat(whole, next(random_primes(control, WORD_BITS)))


def _lifted(whole: fmpz_mat, control: Control) -> Dependencies:
    """Rows that are independent modulo a prime are independent, so only the combinations need a check."""
    image = _image(whole, control)
    independent = independent_rows(image)
    dependent = complement(independent, whole.nrows())
    if not dependent:
        return Dependencies(independent, [], [])
    columns = independent_columns(image) if len(independent) < whole.ncols() else range(whole.ncols())
    rows = whole.tolist()
    kept, others = (filled(fmpz_mat, [rows[k] for k in part], whole.ncols()) for part in (independent, dependent))
    if (combinations := integer_combinations(kept, others, columns, control)) is None:
        raise UnluckyPrime
    return Dependencies(independent, dependent, combinations)


def _in_order(found: Dependencies) -> Dependencies:
    """Raise `UnluckyPrime` if a row combines from a later one."""
    for passed, (number, combination) in enumerate(zip(found.dependent, found.combinations)):
        if sparse_row(combination[number - passed :]):
            raise UnluckyPrime
    return found
