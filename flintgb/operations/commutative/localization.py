"""An ideal over the rational functions K(u) in some free variables u, where it has dimension zero."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cached_property

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList, minimal_monomials, quotient, unit_vector
from ...core.order_rows import moved_rows, named_rows
from ...core.orders import TermOrder
from ...engines.staircase import count_standard_monomials, staircase_dimension
from ..extensions import resorted
from .workspace import ReducedIdeal, key_of, size


def free_variables(ideal: ReducedIdeal) -> frozenset[int]:
    """Return as many variables as the dimension, among which no head lies. They are independent modulo the ideal."""
    count, control = ideal.workspace.count, ideal.workspace.control
    used = ideal.workspace.algebra.support(ideal.heads)
    heads, free = ideal.heads, set(range(count)) - used
    # A variable of degree 1 in many heads is likely to be a rational function of the others.
    for place in sorted(used, key=lambda place: (-sum(head[place] == 1 for head in ideal.heads), place)):
        more = [*(head for head in heads if not head[place]), unit_vector(count, place)]
        if len(free) == ideal.dimension or staircase_dimension(count, more, control) == ideal.dimension:
            heads = more
        else:
            free.add(place)
    return frozenset(free)


def block_algebra(algebra: Algebra, last: Collection[int]) -> Algebra:
    """Return the ring under degrevlex on the other variables, and then on the `last` ones."""
    blocks = [place for place in range(algebra.count) if place not in last], sorted(last)
    rows = [row for block in blocks for row in moved_rows(named_rows("degrevlex", len(block)), dict(enumerate(block)))]
    return algebra.with_order(TermOrder._from_sparse(rows, algebra.count))


class Localization:
    """
    An ideal over K(u). Wherever no `leading_coefficients` vanish, the fibres over the u all have `degree` points.

    If no head under degrevlex holds a u, the quotient is a free module over K[u], and needs no other basis.
    """

    def __init__(self, ideal: ReducedIdeal, free: Collection[int] | None = None) -> None:
        self.ideal, self.workspace = ideal, ideal.workspace
        self.free = free_variables(ideal) if free is None else frozenset(free)
        algebra, basis = ideal.workspace.algebra, ideal.basis
        self.bound = [place for place in range(algebra.count) if place not in self.free]
        if self.free & algebra.support(ideal.heads):
            algebra = block_algebra(algebra, self.free)
            basis = self.workspace.basis(algebra, resorted(algebra, basis))
        groups: dict[Monomial, list[TermList]] = {}
        for polynomial in basis:
            groups.setdefault(self._bound_part(polynomial.head), []).append(polynomial)
        #: The minimal heads over K(u).
        self.heads = minimal_monomials(groups)
        #: An element of the ideal for each of them.
        self.basis = [min(groups[head], key=lambda f: size(self._leading_coefficient(f))) for head in self.heads]
        self.leading_coefficients = list(map(self._leading_coefficient, self.basis))

    def _bound_part(self, monomial: Monomial) -> Monomial:
        return tuple([0 if place in self.free else exponent for place, exponent in enumerate(monomial)])

    def _leading_coefficient(self, polynomial: TermList) -> TermList:
        head = self._bound_part(polynomial.head)
        if head == polynomial.head:
            return self.workspace.one
        terms = {quotient(m, head): value for m, value in zip(*polynomial) if self._bound_part(m) == head}
        return self.workspace.algebra.sort(terms)

    @cached_property
    def degree(self) -> int:
        """The dimension of the quotient over K(u)."""
        algebra = self.workspace.algebra
        heads = [*self.heads, *(unit_vector(algebra.count, place) for place in self.free)]
        return count_standard_monomials(algebra, heads, self.workspace.control) or 0

    def saturations(self) -> Iterator[tuple[ReducedIdeal, TermList, ReducedIdeal]]:
        """Yield (ideal, factor, saturation) for each step on the way to the `contraction` that changes something."""
        factors = {key_of(f): f for lead in self.leading_coefficients for f, _ in self.workspace.factors(lead)}
        ideal = self.ideal
        for factor in sorted(factors.values(), key=size):
            # A polynomial whose head is coprime to all others is no zero divisor.
            if self.workspace.algebra.support(ideal.heads).isdisjoint(self.workspace.algebra.support([factor.head])):
                continue
            if (saturation := ideal.saturation([factor])) is not ideal:
                yield ideal, factor, saturation
                ideal = saturation

    def contraction(self) -> ReducedIdeal:
        """Return the intersection of the primary components modulo which the free variables are independent."""
        return next((ideal for _, _, ideal in reversed(list(self.saturations()))), self.ideal)
