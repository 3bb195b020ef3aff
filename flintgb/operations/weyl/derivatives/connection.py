"""The class of 1 modulo derivatives, and how the derivatives by the parameters act on the space that it generates."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Monomial
from ....core.runtime.control import Control
from ....linear.parametric.plain_lanes import LinearRow
from ....linear.parametric.points import PointMatrix
from ....linear.parametric.relations import Row, relations
from ....linear.parametric.vectors import Vector, Vectors
from ....modular.images import Unlucky
from .bases import Reducers
from .rows import Rows, Terms


def normal_forms(
    field: RationalFunctionField, reducers: Reducers, following: Callable[[Monomial], list[Monomial]], control: Control
) -> dict[Monomial, Vector]:
    """
    Return the normal forms of 1, and of the derivatives of each monomial that occurs in any of them.

    A monomial is the exponents of x and a position, and `following` gives its derivatives by the parameters.
    """
    rows = Rows(reducers, control)
    while True:
        with suppress(Unlucky):
            targets, standard = [(0,) * reducers.count + (1,)], set[Monomial]()
            while True:
                control.report("telescoping", monomials=len(standard))
                span, columns = rows.around(targets)
                pivots, remainders = _matrix(reducers, span, columns, targets).trial(
                    len(field.variable_names()), 0, control
                )
                reached = {columns[place % len(columns)] for place, value in enumerate(remainders) if value}
                if reached <= standard:
                    break
                standard |= reached
                targets = sorted({*targets, *(own for monomial in standard for own in following(monomial))})
            kept = [monomial for monomial in columns if monomial in standard]
            if control.proof:
                return _exactly(field, reducers, span, columns, kept, targets, control)
            columns = [monomial for monomial in columns if monomial not in standard] + kept
            independent = [terms for terms, pivot in zip(span, pivots) if pivot < len(columns)]
            matrix = _matrix(reducers, independent, columns, targets)
            # A trace stays in this process, and sends its replays to the executor by itself.
            found = matrix.remainders(len(columns) - len(kept), field, control.alone()).vectors
            return {
                target: Vectors(field).reduced(dict(zip(kept, vector[1:])), vector[0])
                for target, vector in zip(targets, found)
            }


def _matrix(
    reducers: Reducers, span: Sequence[Terms], columns: Sequence[Monomial], targets: Sequence[Monomial]
) -> PointMatrix:
    """The first coefficient of a basis is 1."""
    places, rows = {monomial: place for place, monomial in enumerate(columns)}, []
    for terms in [*span, *([(target, 0, 1)] for target in targets)]:
        monomials, numbers, factors = zip(*terms)
        rows.append(LinearRow(array("I", map(places.__getitem__, monomials)), array("I", numbers), list(factors)))
    return PointMatrix(rows, len(span), len(columns), reducers.basis)


def _exactly(
    field: RationalFunctionField,
    reducers: Reducers,
    span: Sequence[Terms],
    columns: Sequence[Monomial],
    kept: Sequence[Monomial],
    targets: Sequence[Monomial],
    control: Control,
) -> dict[Monomial, Vector]:
    """Find the normal forms with certainty, from a basis over the field itself. The points only chose the monomials."""
    vectors, places = Vectors(field), {monomial: -place for place, monomial in enumerate(columns)}
    elements = (vectors.of(dict(enumerate(element.coefficients))) for element in reducers.basis.elements)
    numerators = [numerator for element in elements for numerator in element.entries.values()]

    def row(terms: Terms) -> Row:
        entries: dict[int, Any] = {}
        for monomial, number, factor in terms:
            entries[places[monomial]] = entries.get(places[monomial], 0) + factor * numerators[number]
        control.check()
        return {column: entry.to_dict() for column, entry in entries.items() if entry}

    units = [{places[monomial]: vectors.one.to_dict()} for monomial in (*kept, *targets)]
    found = relations(field, list(map(row, span)), units, control).combinations
    if sorted(found) != list(range(len(kept), len(units))):
        raise Unlucky
    return {
        target: vectors.reduced({m: found[number].get(k, 0) for k, m in enumerate(kept)}, -found[number][number])
        for number, target in enumerate(targets, len(kept))
    }
