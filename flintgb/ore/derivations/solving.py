"""Sparse linear equations over the rational functions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress

from flint import nmod_mat

from ...core.monomials import Monomial
from ...linear.matrices import independent_columns, independent_rows
from .factored import Fraction, Fractions, Vector
from .points import Point


def independent(
    fractions: Fractions, rows: Sequence[Vector], columns: Sequence[Monomial]
) -> tuple[list[int], list[int]]:
    """
    Return the places of rows and of columns that meet in an invertible matrix.

    That is certain. Unless the random point is unlucky, they are also the first such, and as many as there can be.
    """
    places = {monomial: place for place, monomial in enumerate(columns)}
    while True:
        point = Point(fractions)
        matrix = nmod_mat(len(rows), len(columns), point.prime)
        with suppress(ZeroDivisionError):
            for number, row in enumerate(rows):
                for monomial, value in row.items():
                    matrix[number, places[monomial]] = point.value(value)
            return independent_rows(matrix), independent_columns(matrix)


def _size(value: Fraction) -> int:
    return len(value.numerator)


def _best_pivot(rows: dict[int, Vector], unknowns: Collection[Monomial]) -> tuple[int, Monomial]:
    """Markowitz's rule, weighted by terms: a short pivot makes a small pole, and a sparse one little fill."""
    columns = Counter[Monomial]()
    for row in rows.values():
        columns.update({monomial: _size(value) for monomial, value in row.items()})
    lengths = {number: sum(map(_size, row.values())) for number, row in rows.items()}
    return min(
        (_size(value) ** 2 * (1 + (lengths[number] - _size(value)) * (columns[m] - _size(value))), number, m)
        for number, row in rows.items()
        for m, value in row.items()
        if m in unknowns
    )[1:]


def triangular(fractions: Fractions, rows: dict[int, Vector], unknowns: Collection[Monomial]) -> dict[Monomial, Vector]:
    """Express each unknown by the later ones and the other columns."""
    pivots: dict[Monomial, Vector] = {}
    while rows:
        number, head = _best_pivot(rows, unknowns)
        row = rows.pop(number)
        pivots[head] = pivot = fractions.scaled(-fractions.inverse(row.pop(head)), row)
        for other in rows.values():
            if factor := other.pop(head, None):
                for monomial, value in pivot.items():
                    present = [(fractions.one, other.pop(monomial))] if monomial in other else []
                    if total := fractions.dot([(factor, value), *present]):
                        other[monomial] = total
    return pivots


def solve(
    fractions: Fractions, rows: Sequence[Vector], constants: Sequence[Vector], unknowns: Collection[Monomial]
) -> dict[Monomial, Vector]:
    """
    Return the values of the unknowns that make each row plus its constant zero. Their matrix must be invertible.

    The constants can be large, so labels stand for them in the elimination. They then meet only the final
    multipliers, which are free of the minors that come and go.
    """
    labels = [(-1 - number,) for number in range(len(rows))]
    labelled = {number: {**row, label: fractions.one} for number, (row, label) in enumerate(zip(rows, labels))}
    values: dict[Monomial, Vector] = dict(zip(labels, constants))
    sizes = {label: sum(map(_size, constant.values())) for label, constant in values.items()}
    multipliers: dict[Monomial, Vector] = {}
    for head, row in reversed(triangular(fractions, labelled, unknowns).items()):
        multipliers[head] = final = fractions.substituted(row, multipliers)
        ways = [final, row] if _poles(row) <= _poles(final) else [final]
        cheapest = min(ways, key=lambda way: sum(_size(value) * sizes.get(m, 1) for m, value in way.items()))
        values[head] = fractions.substituted(cheapest, values)
        sizes[head] = sum(map(_size, values[head].values()))
    return {head: values[head] for head in multipliers}


def _poles(vector: Vector) -> set[int]:
    return {number for value in vector.values() for number in value.poles}
