"""Take derivatives by the parameters of the generators of an ideal, until they present its module over W."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....core.errors import InputError
from ....core.fields.field import Field
from ....core.monomials import Polynomial, TermList, weigh
from ....core.runtime.control import Control
from ....engines.at_points import basis_at_points
from ...extensions import Row
from ..restriction import NotHolonomicError
from ..spaces import Space
from .bases import Reducers, finite_reducers, ordered_module, weighted_reducers
from .weights import balanced_weights


class Prolongation(NamedTuple):
    """The derivatives of an ideal's generators by the parameters, up to one order, as vectors over W."""

    #: For each position, the order of the derivative that it stands for. They rise, and a longer list starts alike.
    orders: list[int]
    vectors: list[Polynomial]


def reducers(
    field: Field, count: int, prolong: Callable[[int], Prolongation], orders: Sequence[int], control: Control
) -> tuple[Reducers, int]:
    """
    Return the relations for the first of these orders that presents the module, and that order.

    At that order the highest derivatives are combinations of lower ones, and the next order adds no relation.
    """
    smaller = prolong(orders[0])
    lowest = [f for f in smaller.vectors if all(monomial[-1] == 1 for monomial in f)]
    weights = balanced_weights(count, [[monomial[:count] for monomial in f] for f in lowest])
    module = ordered_module(field, weights, smaller.orders)
    basis = basis_at_points(module, smaller.vectors, control)
    for order in orders:
        control.report("telescoping", derivatives=order)
        larger = prolong(order + 1)
        next_module = ordered_module(field, weights, larger.orders)
        next_basis = basis if larger.orders == smaller.orders else basis_at_points(next_module, larger.vectors, control)
        heads = {element.head for element in basis.elements}
        highest = [origin for origin, own in zip(module.origins(), smaller.orders) if own == order]
        if heads.issuperset(highest) and heads == {f.head for f in next_basis.elements if f.head[-1] <= module.rank}:
            if not Space(count, 2 * count, module.rank).is_holonomic(list(heads), control):
                raise NotHolonomicError
            if found := finite_reducers(module, basis, count):
                return found, order
            shifts = _shifts(basis.elements, weights, module.rank - len(highest), module.rank)
            return weighted_reducers(field, weights, shifts, smaller.vectors, control), order
        smaller, module, basis = larger, next_module, next_basis
    raise InputError(
        f"the derivatives by the remaining variables do not close up to the order {orders[-1]}; "
        "the ideal is not holonomic, or needs a larger max_order"
    )


def _shifts(elements: Sequence[TermList], weights: Row, lower: int, rank: int) -> list[int]:
    """Return weights for the positions at which each highest derivative outweighs what it is equal to."""
    signed = (*weights, *(-weight for weight in weights))
    shifts = [0] * rank
    for element in elements:
        if element.head[-1] > lower:
            shifts[element.head[-1] - 1] = 1 + max(weigh(signed, monomial) for monomial in element.monomials)
    return shifts
