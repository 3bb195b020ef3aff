"""Homogeneous elements, in an algebra with one more variable."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..core.arguments import as_names, fresh_name
from ..core.errors import InputError
from ..core.monomials import Polynomial, add_terms, weigh, with_exponent
from ..core.order_rows import sparse_row
from ..core.orders import TermOrder
from ..core.relations import Relation

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


def homogenized_ring(ring: PBWAlgebra, variable: Any) -> tuple[PBWAlgebra, int]:
    """Return the ring that has the variable, and its place. A new one is central, of degree 1, and comes last."""
    taken = ring.variable_names() + ring.base_ring().variable_names()
    names = as_names([fresh_name("h", taken) if variable is None else variable])
    algebra = ring._algebra
    if names[0] in ring.variable_names():
        place = ring._index(names[0])
        if not ring.is_commutative() or algebra.grading[place] != 1:
            raise InputError(f"homogenizing by {names[0]} needs a commutative ring in which it has degree 1")
        return ring, place
    relations = {}
    for pair, (scale, tail) in algebra.relations.items():
        degree = algebra.degree(algebra.relation_head(*pair))
        if any(algebra.degree(monomial) > degree for monomial in tail):
            raise InputError("homogenizing needs relations in which no tail has a higher degree than its head")
        relations[pair] = Relation(scale, {(*m, degree - algebra.degree(m)): value for m, value in tail.items()})
    return ring._plain(ring.base_ring(), ring.variable_names() + names, relations, _longer_order(ring)), ring.ngens()


def _longer_order(ring: PBWAlgebra) -> str | TermOrder:
    order, grading = ring.term_order(), ring._algebra.grading
    if str(order) == "degrevlex" or (str(order) in ("lex", "deglex") and ring.is_commutative()):
        return str(order)
    return TermOrder._from_sparse([sparse_row((*grading, 1)), *order._sparse], ring.ngens() + 1)


def homogenized(element: Element, ring: PBWAlgebra, place: int) -> Element:
    """Fill each term up to the largest degree, with powers of the variable at a place of `homogenized_ring`."""
    grading, padding = element.parent()._algebra.grading, (0,) * (ring.ngens() - element.parent().ngens())
    top = max((weigh(grading, monomial) for monomial in element._dict), default=0)
    terms: Polynomial = {}
    for monomial, value in element._dict.items():
        longer = monomial + padding
        add_terms(terms, [(with_exponent(longer, place, longer[place] + top - weigh(grading, monomial)), value)])
    return ring._wrap(terms)
