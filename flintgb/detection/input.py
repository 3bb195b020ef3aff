"""The polynomials as users give them."""

from __future__ import annotations

from typing import Any

from ..core.arguments import as_list
from ..core.errors import InputError, InputTypeError
from ..core.foreign import is_of
from ..pbw.coercion import adopted, common_ring
from ..pbw.element import Element
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra


def read_polynomials(polynomials: Any) -> tuple[PBWAlgebra | None, tuple[Element, ...]]:
    """Return the ring, unless the list is empty, and the distinct monic polynomials."""
    ring, elements = read_list(polynomials)
    return ring, tuple(dict.fromkeys(element.monic() for element in elements if element))


def read_list(polynomials: Any) -> tuple[PBWAlgebra | None, list[Element]]:
    """Return the ring, unless the list is empty, and the polynomials as they stand."""
    ring = None
    if is_of(polynomials, "sage", "Ideal_generic"):
        polynomials = adopted(polynomials)
    if isinstance(polynomials, Ideal | GroebnerBasis):
        ring, side = polynomials.ring(), polynomials._side
        if side != "left" and ring._algebra.relations:
            raise InputError(f"orders are detected for left ideals, not for a {side} ideal")
        polynomials = polynomials.gens() if isinstance(polynomials, Ideal) else polynomials
    items = as_list(polynomials, "the polynomials")
    ring = common_ring(items) if ring is None else ring
    for item in items:
        if ring is not None and isinstance(item, Element):
            ring._require_same(item.parent())
    if not isinstance(ring, PBWAlgebra):
        if items:
            raise InputTypeError("at least one of the polynomials must be an element of a ring, to name the ring")
        return None, []
    return ring, list(map(ring._element, items))
