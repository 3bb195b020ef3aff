"""Checks that the arguments are elements of one quantum plane."""

from __future__ import annotations

from typing import Any

from ..core.errors import InputError, InputTypeError
from ..core.monomials import Coefficient, Monomial
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra


def alpha_of(ring: Any) -> Coefficient:
    """Return the α of a quantum plane, or raise if the ring is none."""
    if not isinstance(ring, PBWAlgebra):
        raise InputTypeError(f"expected a quantum plane, not {ring!r}")
    relation = ring._algebra.relations.get((1, 0))
    if ring.ngens() != 2 or (relation and relation.tail):
        raise InputError(f"expected a quantum plane, with two variables and y*x = α*x*y, not the {ring}")
    return relation.scale if relation else ring.base_ring().one()


def as_elements(*values: Any) -> list[Element]:
    """Convert the values to the ring of the first that is an element."""
    ring = next((value.parent() for value in values if isinstance(value, Element)), None)
    if ring is None:
        raise InputTypeError("one argument at least must be an element of a quantum plane, so that the ring is known")
    alpha_of(ring)
    return [ring._element(value) for value in values]


def require_nonzero(**elements: Element) -> None:
    for name, element in elements.items():
        if not element:
            raise InputError(f"{name} must be nonzero")


def exponents_of_term(term: Element) -> Monomial:
    """Return the exponents of a nonzero multiple of a monomial."""
    if term.number_of_terms() != 1:
        raise InputError(f"{term} is not a monomial")
    return term._terms.head
