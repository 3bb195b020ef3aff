"""Algebras and their elements over another field."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..core.fields.substitution import FieldMap, specialization
from ..core.relations import Relation
from .evaluation import named_values
from .standard_form import StandardForm

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


def field_map(ring: PBWAlgebra, values: Any, named: Mapping[str, Any]) -> FieldMap:
    """Return the map for the arguments of ``specialize``. A value may be a constant of some ring."""
    given = named_values(values, named)
    for name, value in given.items():
        if isinstance(value, StandardForm):
            if not value.is_constant():
                raise InputError(f"the value {value} of {name} is no constant")
            given[name] = value.lc()
    return specialization(ring.base_ring(), given)


def mapped_ring(ring: PBWAlgebra, coefficients: FieldMap) -> Any:
    """Return the algebra of the same class with the images of the relations."""
    relations = {
        pair: Relation(coefficients(scale), coefficients.terms(tail))
        for pair, (scale, tail) in ring._algebra.relations.items()
    }
    return ring._from_relations(coefficients.target, ring.variable_names(), relations, ring.term_order())


def mapped_element(element: Element, coefficients: FieldMap, ring: PBWAlgebra | None = None) -> Element:
    """`ring` is the `mapped_ring`, if that is known."""
    return (ring or mapped_ring(element.parent(), coefficients))._wrap(coefficients.terms(element._dict))
