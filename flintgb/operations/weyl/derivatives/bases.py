"""The bases from which the relations modulo derivatives are read, with the order of the monomials that remain."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ....core.algebra import Algebra
from ....core.fields.factoring import roots
from ....core.fields.field import Field
from ....core.fields.univariate import univariate_ring
from ....core.module_orders import ModuleOrder
from ....core.modules import Module
from ....core.monomials import Monomial, Polynomial, TermList, minimal_monomials, unit_vector, weigh
from ....core.orders import TermOrder
from ....core.relations import Relation
from ....core.runtime.control import Control
from ....engines.at_points import basis_at_points
from ...extensions import Row
from ..initial import WeightedBasis, indicial_polynomial
from ..runs import Runs
from ..spaces import Space

# Modulo a prime of 31 bits, a fraction with a short denominator never looks like an integer below this.
_LARGEST_ROOT = 2**14


class Reducers(NamedTuple):
    """A basis, and how to use it. Its monomials are exponents of x and dx, perhaps of h, and then the position."""

    basis: Any
    count: int  # type: ignore[assignment]  # hides the method of tuples
    #: The weight of a monomial of the basis.
    weight: Callable[[Monomial], float]
    #: Sorts the monomials of the quotient, which are exponents of x and the position.
    key: Callable[[Monomial], Any]
    #: Relations of a greater weight are needed only for vectors of that weight.
    bound: float


def ordered_module(field: Field, weights: Row, orders: Sequence[int]) -> Module:
    """Return the free module in which the order of a position's derivative counts most, and then the weight in x."""
    count = len(weights)
    scalars = Space(count, 2 * count).algebra(field, [(*weights, *(0,) * count)])
    return Module(scalars, ModuleOrder.top(len(orders)).after((), orders))


def finite_reducers(module: Module, basis: Any, count: int) -> Reducers | None:
    """If heads without dx leave finitely many monomials, so few relations are not reducers that no bound is needed."""
    heads = {element.head for element in basis.elements if not any(element.head[count:-1])}
    for position in range(1, module.rank + 1):
        own = minimal_monomials(head[:count] for head in heads if head[-1] == position)
        if not all(any(sum(head) == head[index] for head in own) for index in range(count)):
            return None
    return Reducers(basis, count, lambda m: 0, lambda m: module.key((*m[:-1], *(0,) * count, m[-1])), math.inf)


def weighted_reducers(
    field: Field, weights: Row, shifts: Sequence[int], generators: Sequence[Polynomial], control: Control
) -> Reducers:
    """
    Take a basis for the weights w of x and -w of dx, where the b-function gives the bound (Oaku and Takayama).

    The generators with a positive shift come last, and are equal to combinations of others that weigh less.
    """
    count, one = len(weights), field.one()
    signed, grading = (*weights, *(-weight for weight in weights)), (*weights, *(1,) * count)
    relations = {
        (count + index, index): Relation(one, {(0,) * (2 * count) + (weight + 1,): one})
        for index, weight in enumerate(weights)
    }
    rows = [(*grading, 1), (*signed, 0), tuple(-entry for entry in unit_vector(2 * count + 1, 2 * count))]
    order = ModuleOrder.top(len(shifts)).after(rows[1], shifts).after(rows[0], shifts)
    module = Module(Algebra(field, TermOrder.from_weights(rows), relations), order, shifts)

    def homogenised(f: Polynomial) -> Polynomial:
        degrees = {monomial: weigh(grading, monomial) + shifts[monomial[-1] - 1] for monomial in f}
        top = max(degrees.values(), default=0)
        return {(*monomial[:-1], top - degrees[monomial], monomial[-1]): value for monomial, value in f.items()}

    def weight(monomial: Monomial) -> int:
        return weigh(signed, monomial) + shifts[monomial[-1] - 1]

    def key(monomial: Monomial) -> Any:
        return module.key((*monomial[:-1], *(0,) * (count + 1), monomial[-1]))

    basis = basis_at_points(module, list(map(homogenised, generators)), control)
    return Reducers(basis, count, weight, key, _largest_weight(basis, weights, grading, shifts.count(0), control))


def _largest_weight(basis: Any, weights: Row, grading: Row, rank: int, control: Control) -> float:
    """Modulo derivatives, the sum of the -w*x*dx acts on the monomials of weight d as d plus the sum of the w."""
    count, field = len(weights), basis.field
    by_head: dict[Monomial, TermList] = {}
    for element in basis.elements:
        terms = [((*m[: 2 * count], m[-1]), value) for m, value in zip(*element) if m[-1] <= rank]
        if element.head[-1] <= rank:
            by_head.setdefault(terms[0][0], TermList(*zip(*terms)))
    space = Space(count, 2 * count, rank)
    module = space.algebra(field, [grading])
    heads = [head for head in by_head if not any(own != head and module.divides(own, head) for own in by_head)]
    elements = [by_head[head] for head in sorted(heads, key=module.key)]
    initial = WeightedBasis(space, field, tuple(-weight for weight in weights), [grading], elements)
    polynomial = univariate_ring(field)(indicial_polynomial(initial, Runs(control)))
    texts = (field._format(field(root)) for root, _ in roots(polynomial))
    integers = [
        int(text) for text in texts if text.isdigit() and (not field.characteristic() or int(text) < _LARGEST_ROOT)
    ]
    return max(integers, default=-math.inf) - sum(weights)
