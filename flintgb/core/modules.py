"""A free left module as the engines see it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from .algebra import Algebra
from .module_orders import ModuleOrder, weigh_sparsely
from .monomials import Coefficient, Monomial, TermList, divides, multiply, weigh
from .order_rows import SparseRows
from .relations import Relation


class Module(Algebra):
    """
    A free left module over a PBW algebra, in which each unit vector has a degree.

    A monomial is the exponents followed by the position, counted from 1. A multiplier has the position 0, so products
    and quotients of monomials work entry by entry, and no head is `unit`.
    """

    def __init__(self, scalars: Algebra, module_order: ModuleOrder, degrees: Sequence[int] | None = None) -> None:
        relations = {
            pair: Relation(scale, {(*monomial, 0): value for monomial, value in tail.items()})
            for pair, (scale, tail) in scalars.relations.items()
        }
        super().__init__(scalars.field, scalars.order, relations)
        self._scalars, self.module_order, self.rank = scalars, module_order, module_order.rank
        self.degrees = (0,) * self.rank if degrees is None else tuple(degrees)
        self.count, self.unit, self.grading = self.variables + 1, (*scalars.unit, 0), (*scalars.grading, 0)
        self.key = module_order.sort_key(scalars.key)
        self.descending_key = module_order.sort_key(scalars.descending_key, -1)
        self._shifts = (0, *self.degrees)

    @property
    def scalars(self) -> Algebra:
        return self._scalars

    def over(self, scalars: Algebra, places: dict[int, int] | None = None) -> Module:
        order = self.module_order if places is None else self.module_order.moved(places, scalars.variables)
        return Module(scalars, order, self.degrees)

    @cached_property
    def has_degree_order(self) -> bool:
        leading = self.module_order.leading
        return self._scalars.has_degree_order and not (leading and not leading[0][0])

    @cached_property
    def weight_rows(self) -> tuple[SparseRows, dict[int, tuple[int, ...]]]:
        ties, leading, marks = self.module_order
        rows = (*(row for row, _ in leading), *self.order._sparse, ())
        shifts = {number: shifts for number, (_, shifts) in enumerate(leading)}
        for number, row in enumerate(self.order._sparse if marks else (), len(leading)):
            shifts[number] = tuple([weigh_sparsely(row, mark) for mark in marks or ()])
        shifts[len(rows) - 1] = ties
        return rows, shifts

    def degree(self, monomial: Monomial, weights: Sequence[int] | None = None) -> int:
        return weigh(weights or self.grading, monomial[:-1]) + self._shifts[monomial[-1]]

    def origins(self) -> list[Monomial]:
        return [(*self._scalars.unit, position) for position in range(1, self.rank + 1)]

    def same_position(self, left: Monomial, right: Monomial) -> bool:
        return left[-1] == right[-1]

    def divides(self, divisor: Monomial, multiple: Monomial) -> bool:
        return divisor[-1] == multiple[-1] and divides(divisor, multiple)

    def supports_commute(self, left: frozenset[int], right: frozenset[int]) -> bool:
        """Vectors have no product."""
        return False

    def induced(self, heads: Sequence[Monomial]) -> Module:
        """Return the module with a unit vector for each of these monomials, under Schreyer's order."""
        ties, leading, marks = self.module_order
        parents, terms = [head[-1] - 1 for head in heads], [head[:-1] for head in heads]
        ranking = sorted(range(len(heads)), key=lambda index: ties[parents[index]])
        order = ModuleOrder(
            tuple(sorted(range(len(heads)), key=ranking.__getitem__)),
            tuple(
                (row, tuple([shifts[i] + weigh_sparsely(row, m) for i, m in zip(parents, terms)]))
                for row, shifts in leading
            ),
            tuple([multiply(term, marks[parent]) for parent, term in zip(parents, terms)] if marks else terms),
        )
        return Module(self._scalars, order, list(map(self.degree, heads)))

    def vector(self, entries: Iterable[TermList], start: int = 0) -> TermList:
        """Return the vector with these entries from the index `start` on. Their terms may be in any order."""
        return self.sort(
            {
                (*monomial, position): value
                for position, entry in enumerate(entries, start + 1)
                for monomial, value in zip(*entry)
            }
        )

    def entries(self, vector: TermList) -> list[TermList]:
        entries: list[tuple[list[Monomial], list[Coefficient]]] = [([], []) for _ in range(self.rank)]
        for monomial, value in zip(*vector):
            monomials, values = entries[monomial[-1] - 1]
            monomials.append(monomial[:-1])
            values.append(value)
        return [TermList(*entry) for entry in entries]


def placed(polynomial: TermList, index: int) -> TermList:
    """Return the vector whose only entry is this one. The index is counted from 0."""
    return TermList([(*monomial, index + 1) for monomial in polynomial.monomials], polynomial.coefficients)
