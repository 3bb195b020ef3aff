"""
The matrix of a term order, kept as its nonzero weights.

Nearly all rows of the usual orders hold a single weight. Nothing here takes the square of the number of variables
unless the weights are that many.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import compress, groupby
from operator import itemgetter, mul, neg
from typing import Any

from flint import fmpz_mat

from .errors import InputError
from .monomials import Monomial

#: Pairs (variable, weight) by rising variable. No weight is zero.
SparseRow = tuple[tuple[int, int], ...]
SparseRows = tuple[SparseRow, ...]
SortKey = Callable[[Monomial], Any]


def sparse_row(row: Sequence[int], start: int = 0) -> SparseRow:
    """Return the nonzero weights of a row whose first entry belongs to the variable `start`."""
    return tuple(compress(enumerate(row, start), row))


def dense_row(row: SparseRow, count: int) -> tuple[int, ...]:
    weights = [0] * count
    for variable, weight in row:
        weights[variable] = weight
    return tuple(weights)


def named_rows(name: str, count: int, weights: Sequence[int] | None = None, start: int = 0) -> SparseRows:
    """Return the rows of lex, deglex or degrevlex on `count` variables from `start` on."""
    variables = range(start, start + count)
    if name == "lex" or not count:
        return tuple([((variable, 1),) for variable in variables])
    first = sparse_row(weights or (1,) * count, start)
    if name.endswith("revlex"):
        return (first, *[((variable, -1),) for variable in variables[:0:-1]])
    return (first, *[((variable, 1),) for variable in variables[:-1]])


def shifted_rows(rows: Iterable[SparseRow], offset: int) -> SparseRows:
    """Return the rows for variables that stand `offset` places later."""
    return tuple([tuple([(variable + offset, weight) for variable, weight in row]) for row in rows])


def moved_rows(rows: Iterable[SparseRow], places: dict[int, int]) -> SparseRows:
    """Return the rows with each variable at its new place, and without the variables that have none."""
    return tuple([tuple(sorted((places[old], weight) for old, weight in row if old in places)) for row in rows])


def block_rows(blocks: Iterable[SparseRows]) -> SparseRows:
    """Return the rows of a product of orders. Each block counts its variables from zero."""
    rows: list[SparseRow] = []
    for block in blocks:
        rows += shifted_rows(block, len(rows)) if rows else block
    return tuple(rows)


def first_weights(rows: Iterable[SparseRow]) -> dict[int, tuple[int, int]]:
    """Return for each variable the number of the first row that weighs it, and that weight."""
    first: dict[int, tuple[int, int]] = {}
    for number, row in enumerate(rows):
        for variable, weight in row:
            first.setdefault(variable, (number, weight))
    return first


def square_rows(rows: Sequence[SparseRow], count: int) -> SparseRows:
    """Drop each row that depends on earlier ones, as it breaks no tie, and check that the rest is a term order."""
    if count and 8 * sum(map(len, rows)) > count * len(rows):
        echelon, _, rank = fmpz_mat([dense_row(row, count) for row in rows]).transpose().rref()
        kept = [rows[next(compress(range(len(rows)), row))] for row in echelon.tolist()[:rank]]
    else:
        kept = list(filter(_Span(rows).add, rows))
    if len(kept) < count:
        raise InputError(f"the order is rank-deficient: rank {len(kept)} cannot order {count} variables")
    if negative := [variable for variable, (_, weight) in first_weights(kept).items() if weight < 0]:
        raise InputError(
            f"the order is not well-founded: the first nonzero weight of variable {min(negative) + 1} is negative"
        )
    return tuple(kept)


def sort_alike(first: SparseRows, second: SparseRows) -> bool:
    """Two square matrices give one order if, modulo the rows above, their rows are positive multiples."""
    if first == second or len(first) != len(second):
        return first == second
    span = _Span(first)
    return all(
        (row == other or span.reduced(row) == span.reduced(other)) and span.add(row)
        for row, other in zip(first, second)
    )


class _Span:
    """The span of some rows, in reduced echelon form. Pivots avoid the variables that get a row of their own soon."""

    def __init__(self, coming: Sequence[SparseRow]) -> None:
        self._own_row = {row[0][0]: number for number, row in reversed(list(enumerate(coming))) if len(row) == 1}
        self._units: set[int] = set()
        self._longer: dict[int, dict[int, int]] = {}

    def reduced(self, row: SparseRow) -> dict[int, int]:
        """Return the remainder, up to a positive factor that makes it primitive."""
        rest = {variable: weight for variable, weight in row if variable not in self._units}
        for pivot in [variable for variable in rest if variable in self._longer]:
            rest = _cancelled(rest, self._longer[pivot], pivot)
        return _primitive(rest)

    def add(self, row: SparseRow) -> bool:
        """Add a row, and tell whether the span has grown."""
        if not (rest := self.reduced(row)):
            return False
        pivot = max(rest, key=lambda variable: self._own_row.get(variable, math.inf))
        for own, other in list(self._longer.items()):
            if pivot in other:
                del self._longer[own]
                if len(rest) == 1:
                    del other[pivot]
                self._keep(own, other if len(rest) == 1 else _cancelled(other, rest, pivot))
        self._keep(pivot, rest)
        return True

    def _keep(self, pivot: int, row: dict[int, int]) -> None:
        if len(row) == 1:
            self._units.add(pivot)
        else:
            self._longer[pivot] = row


def _cancelled(row: dict[int, int], other: dict[int, int], pivot: int) -> dict[int, int]:
    scale, factor = abs(other[pivot]), row[pivot] if other[pivot] > 0 else -row[pivot]
    combined = {variable: scale * row.get(variable, 0) - factor * other.get(variable, 0) for variable in row | other}
    return _primitive({variable: weight for variable, weight in combined.items() if weight})


def _primitive(row: dict[int, int]) -> dict[int, int]:
    content = math.gcd(*row.values())
    return row if content == 1 else {variable: weight // content for variable, weight in row.items()}


def sort_key(rows: SparseRows, sign: int = 1) -> SortKey:
    """Return a key that sorts monomials upwards, or downwards for the sign -1. A unit row only picks an exponent."""
    runs = [(direction * sign, list(run)) for direction, run in groupby(rows, key=_direction)]
    if len(runs) > 2 or (len(runs) == 2 and runs[0][0]):
        parts = [part for direction, run in runs for part in _parts(direction, run, sign)]
        return lambda monomial: tuple([part(monomial) for part in parts])
    # Weights and then exponents are the common case, which gets a flat key.
    direction, units = runs.pop() if runs and runs[-1][0] else (1, [])
    dense = [tuple([sign * weight for weight in dense_row(row, len(rows))]) for _, run in runs for row in run]
    pick = _picker([row[0][0] for row in units])
    if direction < 0:
        return lambda monomial: (*[sum(map(mul, row, monomial)) for row in dense], *map(neg, pick(monomial)))
    return lambda monomial: (*[sum(map(mul, row, monomial)) for row in dense], *pick(monomial))


def _direction(row: SparseRow) -> int:
    """Return the sign of a row's only weight, or 0 if it has several."""
    return 0 if len(row) > 1 else 1 if row[0][1] > 0 else -1


def _picker(variables: list[int]) -> SortKey:
    # Repeating a variable changes no comparison, and makes itemgetter return a tuple.
    return itemgetter(*variables, variables[0]) if variables else lambda monomial: ()


def _parts(direction: int, run: list[SparseRow], sign: int) -> list[SortKey]:
    if not direction:
        return [_weigher(row, sign) for row in run]
    pick = _picker([row[0][0] for row in run])
    return [pick if direction > 0 else lambda monomial: tuple(map(neg, pick(monomial)))]


def _weigher(row: SparseRow, sign: int) -> SortKey:
    pick, weights = itemgetter(*[variable for variable, _ in row]), [sign * weight for _, weight in row]
    return lambda monomial: sum(map(mul, weights, pick(monomial)))
