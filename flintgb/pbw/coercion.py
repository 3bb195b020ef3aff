"""Tell what kind of thing an argument is, and move elements from one ring to another."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from numbers import Number
from typing import TYPE_CHECKING, Any

from ..core.errors import InputTypeError
from ..core.fields.field import Field
from ..core.foreign import interop, is_of, system_of
from ..core.orders import TermOrder
from .element import Element
from .exports import ExportedRing

if TYPE_CHECKING:
    from .ring import PBWAlgebra


def moved(ring: PBWAlgebra, element: Element) -> Element:
    """Return an element of any ring in this one. Generators and parameters go by name."""
    source = element._ring
    if source is ring:
        return element
    if ring._differs_only_in_order(source):
        return Element(ring, element._dict)
    if not maps_by_name(source.base_ring(), ring.base_ring()):
        raise InputTypeError(f"cannot convert an element over {source.base_ring()} to {ring.base_ring()}")
    if not (ring.is_commutative() and source.base_ring() == ring.base_ring() and {*source._names} <= {*ring._names}):
        return ring._reader.by_names(element)
    places = [source._names.index(name) if name in source._names else -1 for name in ring._names]
    padded = (((*monomial, 0), value) for monomial, value in element._dict.items())
    return Element(ring, {tuple(monomial[place] for place in places): value for monomial, value in padded})


def adopted(value: Any) -> Any:
    """Return a polynomial or an ideal of another system in a ring like its own, and anything else as it is."""
    if is_of(value, "sage", "Ideal_generic"):
        return interop.sage_input.from_sage(value)
    return ring(value) if (ring := common_ring([value])) is not None else value


def common_ring(values: Sequence[Any]) -> PBWAlgebra | None:
    """Return the ring of the first element, or else the one that other systems' polynomials bring along, if any."""
    for value in values:
        if isinstance(value, Element):
            return value.parent()
    if not any(system_of(value) and not isinstance(value, Number) for value in values):
        return None
    return interop.reading.own_ring(values)


def maps_by_name(source: Field, target: Field) -> bool:
    """Tell whether text keeps its meaning in another field. A name bound by an equation keeps it only in its own."""
    if source.characteristic() not in (0, target.characteristic()):
        return False
    constants = source.constant_field()
    return set(constants.variable_names()).isdisjoint(target.variable_names()) or constants == target.constant_field()


def as_order(order: Any, count: int) -> TermOrder:
    """Return an order on `count` variables, given as ours, as Sage's, or by its name."""
    if is_of(order, "sage", "TermOrder"):
        order = interop.sage_input.read_order(order, count)
    elif isinstance(order, str) and order in ("invlex", "degneglex") and count:
        order = interop.sage_input.named_order(order, count)
    return TermOrder(order)._for_variables(count)


def is_ring(value: Any) -> bool:
    """Tell whether this is a `PBWAlgebra`, for the files that its own imports."""
    return isinstance(value, ExportedRing)


def is_collection(value: Any) -> bool:
    """Tell whether this holds several elements. SymPy's matrices iterate only by way of their indices."""
    if is_of(value, "sympy", "MatrixBase"):
        return True
    return isinstance(value, Iterable) and not isinstance(value, Element | str | bytes | dict) and not system_of(value)


def is_residue(value: Any) -> bool:
    """Tell whether this is an element of a `ZeroDimensionalRing`, which lies below this package."""
    return hasattr(value, "_reflects_elements") and hasattr(value, "lift")
