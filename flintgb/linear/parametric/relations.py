"""
Linear relations over a field of rational functions, among rows of polynomials and modulo the span of further rows.

Exact elimination is quickest on small systems and in many parameters. Otherwise its intermediate entries swell, and
the relations are interpolated from their values at points. The two methods race.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.control import Control
from ...core.runtime.race import Entrant, Steps, advance, race
from ...modular.functions.samples import OutOfReach
from ...modular.images import Unlucky
from .plain_lanes import LinearRow
from .points import MonomialValues, PointMatrix
from .vectors import Vector, Vectors

#: By column, the terms of a nonzero polynomial of the field's ring of numerators. The largest column is the pivot.
Row = dict[Any, dict[Any, Any]]

#: Some three milliseconds.
_WORK_BEFORE_POINTS = 10**6
_SHARE_OF_EXACT_ELIMINATION, _SHARE_FOR_EACH_PARAMETER = 0.02, 3
_WORK_OF_AN_ENTRY, _WORK_OF_A_TERM, _WORK_OF_A_PRODUCT = 2000, 200, 5
_LARGEST_DEGREE_AT_POINTS = 10**5
_MOST_ATTEMPTS = 3


class Relations(NamedTuple):
    #: For each row that depends on those before it: polynomial coefficients by the numbers of the rows, without a
    #: common factor. Those of the span are counted from -1 downwards, and may be left out unless `certain`.
    combinations: dict[int, dict[int, Any]]
    proved: bool


def relations(
    field: RationalFunctionField,
    span: Sequence[Row],
    rows: Sequence[Row],
    control: Control,
    certain: bool = True,
    complete: bool = True,
) -> Relations:
    """
    Return how rows combine from independent earlier ones and the span. If `certain`, all is checked exactly.

    Unless `complete`, an unlucky point may hide a relation. That saves lifting the relations within the span.
    """
    numbered = {**{-1 - number: row for number, row in enumerate(span)}, **dict(enumerate(rows))}
    exact = _eliminated(field, numbered, control)
    if found := advance(exact, control.threshold("work_before_points", _WORK_BEFORE_POINTS), control):
        return found[0]
    least = control.threshold("share_of_exact_elimination", _SHARE_OF_EXACT_ELIMINATION)
    share = min(1.0, least * _SHARE_FOR_EACH_PARAMETER ** (len(field.variable_names()) - 1))
    entrants = [Entrant(lambda: _interpolated(field, numbered, control, certain, complete)), Entrant(exact, share)]
    outcome = race(entrants, control, _WORK_BEFORE_POINTS)
    assert outcome is not None
    return outcome[1]


def _size(row: Row) -> int:
    return sum(map(len, row.values()))


def _eliminated(field: RationalFunctionField, rows: dict[int, Row], control: Control) -> Steps[Relations]:
    """Each row has a 1 in a column of its own, below all others. What a dependent row leaves there is its relation."""
    vectors, pivots, combinations = Vectors(field), dict[Any, Vector](), {}
    # Announcing the least work beforehand keeps a large system from starting in vain.
    yield _WORK_OF_A_TERM * sum(map(_size, rows.values()))
    for number, row in rows.items():
        entries = {(True, column): field._context.from_dict(entry) for column, entry in row.items()}
        vector = Vector({**entries, (False, number): vectors.one}, vectors.one)
        while (pivot := pivots.get(key := max(vector.entries))) is not None:
            products = len(pivot.entries[key]) * vector.size() + len(vector.entries[key]) * pivot.size()
            yield (
                _WORK_OF_AN_ENTRY * len(vector.entries)
                + _WORK_OF_A_TERM * vector.size()
                + _WORK_OF_A_PRODUCT * products
            )
            vector = vectors.eliminated(vector, pivot, key)
        if key[0]:
            pivots[key] = vectors.monic(vector, key)
        elif number >= 0:
            combinations[number] = {own: entry for (_, own), entry in vector.entries.items()}
    return Relations(combinations, True)


def _interpolated(
    field: RationalFunctionField, rows: dict[int, Row], control: Control, certain: bool, complete: bool
) -> Relations | None:
    if field.characteristic() or not field._has_flint_fractions:
        return None
    values, columns = MonomialValues(), sorted(set(chain.from_iterable(rows.values())), reverse=True)
    places, linear = {column: place for place, column in enumerate(columns)}, {}
    for number, row in rows.items():
        control.check()
        if max((max(map(max, entry)) for entry in row.values()), default=0) > _LARGEST_DEGREE_AT_POINTS:
            return None
        linear[number] = LinearRow(array("I"), array("I"), [])
        for column, entry in row.items():
            linear[number].columns.extend([places[column]] * len(entry))
            linear[number].values.extend(map(values.__getitem__, entry))
            linear[number].coefficients.extend(map(int, entry.values()))
    for _ in range(_MOST_ATTEMPTS):
        with suppress(Unlucky, OutOfReach):
            combinations = _combinations(field, linear, len(columns), values, control, certain, certain and complete)
            if not certain or all(_holds(field, rows, each, control) for each in combinations.values()):
                proved = (certain and complete) or (not combinations and min(rows, default=0) >= 0)
                return Relations({n: each for n, each in combinations.items() if n >= 0}, proved)
    return None


def _combinations(
    field: RationalFunctionField,
    rows: dict[int, LinearRow],
    width: int,
    values: MonomialValues,
    control: Control,
    with_span: bool,
    within_span: bool,
) -> dict[int, dict[int, Any]]:
    """A row whose coefficient is wanted gets a 1 in a column of its own, where the remainders show the combination."""
    parameters = len(field.variable_names())
    one = values[(0,) * parameters]
    pivots, _ = PointMatrix(list(rows.values()), len(rows), width, values).trial(parameters, width, control)
    independent = [number for number, pivot in zip(rows, pivots) if pivot < width]
    dependent = [number for number, pivot in zip(rows, pivots) if pivot == width and (within_span or number >= 0)]
    if not dependent:
        return {}
    tags = {number: width + place for place, number in enumerate(n for n in independent if with_span or n >= 0)}

    def tagged(number: int) -> LinearRow:
        columns, places, coefficients = rows[number]
        if number not in tags:
            return rows[number]
        return LinearRow(columns + array("I", [tags[number]]), places + array("I", [one]), [*coefficients, 1])

    matrix = PointMatrix(list(map(tagged, independent + dependent)), len(independent), width + len(tags), values)
    combinations, order = {}, {number: place for place, number in enumerate(rows)}
    for number, vector in zip(dependent, matrix.remainders(width, field, control).vectors):
        combinations[number] = {row: value for row, value in zip([number, *tags], vector) if value}
        if max(combinations[number], key=order.__getitem__) != number:
            raise Unlucky
    return combinations


def _holds(field: RationalFunctionField, rows: dict[int, Row], combination: dict[int, Any], control: Control) -> bool:
    total: dict[Any, Any] = {}
    for number, factor in combination.items():
        for column, entry in rows[number].items():
            control.check()
            total[column] = total.get(column, 0) + factor * field._context.from_dict(entry)
    return not any(total.values())
