"""An algebra under further weights or with further central variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..core.algebra import Algebra
from ..core.module_orders import ModuleOrder
from ..core.modules import Module
from ..core.monomials import Monomial, TermList
from ..core.orders import TermOrder
from ..core.relations import Relation

Row = tuple[int, ...]


def extended(algebra: Algebra, rows: Sequence[Row] | TermOrder) -> Algebra:
    """Return the algebra with central variables appended, as many as the order or its rows have further ones."""
    order = rows if isinstance(rows, TermOrder) else TermOrder.from_matrix(rows)
    padding = (0,) * (len(order._sparse) - algebra.count)
    relations = {
        pair: Relation(scale, {monomial + padding: value for monomial, value in tail.items()})
        for pair, (scale, tail) in algebra.relations.items()
    }
    return Algebra(algebra.field, order, relations)


def tagged(polynomial: TermList, tag: Monomial) -> TermList:
    """Append the exponents of further variables to each monomial."""
    return TermList([monomial + tag for monomial in polynomial.monomials], polynomial.coefficients)


def untagged(polynomial: TermList, count: int) -> TermList:
    """Keep the first `count` exponents of each monomial."""
    return TermList([monomial[:count] for monomial in polynomial.monomials], polynomial.coefficients)


def joined(algebra: Algebra, parts: Iterable[TermList]) -> TermList:
    """Return the sum of polynomials that share no monomial, sorted for `algebra`."""
    return algebra.sort({monomial: value for part in parts for monomial, value in zip(*part)})


def negated(polynomial: TermList) -> TermList:
    return TermList(polynomial.monomials, [-value for value in polynomial.coefficients])


def resorted(algebra: Algebra, polynomials: Iterable[TermList]) -> list[TermList]:
    """Sort the terms of each polynomial for `algebra`."""
    return [algebra.sort(polynomial.as_dict()) for polynomial in polynomials]


def graded_order(scalars: Algebra, degrees: Sequence[int]) -> ModuleOrder:
    """Return term over position, after the shifted degree where the algebra's order compares degrees."""
    order = ModuleOrder.top(len(degrees))
    return order.after(scalars.grading, degrees) if scalars.has_degree_order and len(set(degrees)) > 1 else order


def with_fast_order(algebra: Algebra) -> Algebra:
    """Return the space under an order that compares a degree first, if it has none and degrevlex is admissible."""
    if algebra.has_degree_order:
        return algebra
    if algebra.degrees is not None:
        scalars = with_fast_order(algebra.scalars)
        return Module(scalars, graded_order(scalars, algebra.degrees), algebra.degrees)
    return algebra.with_degrevlex() or algebra


def with_degree_order(algebra: Algebra, weights: Row) -> Algebra:
    """Return the algebra under an order that compares these positive weights first. No tail may outweigh its head."""
    if not weights or algebra.order._row(0) == weights:
        return algebra
    candidate = algebra.with_order(TermOrder("wdegrevlex", weights))
    return (
        algebra.with_order(TermOrder.from_weights([weights], algebra.order))
        if candidate.misplaced_tail()
        else candidate
    )
