"""Turn a basis in the standard presentation into an ideal or a submodule that users hold."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ...core.orders import TermOrder
from ...core.relations import Relation
from ...engines.result import Result
from ...operations.weyl.restriction import Restricted
from ...pbw.families import PolynomialRing
from ...pbw.modules.free_module import FreeModule
from ...pbw.provenance import Origin
from ...pbw.ring import PBWAlgebra
from ..weyl import System, Weyl, weyl_algebra


def ring_without(weyl: Weyl, variables: Collection[int]) -> PBWAlgebra:
    """Return the subalgebra without some variables and their derivatives, under degrevlex."""
    field, pairs = weyl.ring.base_ring(), [pair for place, pair in enumerate(weyl.pairs) if place not in variables]
    if not pairs:
        return PolynomialRing(field, [])
    places = sorted(place for pair in pairs for place in pair[:2])
    names = weyl.names(places)
    if weyl.is_standard:
        return weyl_algebra(field, names[: len(pairs)], names[len(pairs) :])
    relations = {
        (places.index(later), places.index(earlier)): Relation(
            scale, {(0,) * len(places): value for value in tail.values()}
        )
        for (later, earlier), (scale, tail) in weyl.ring._algebra.relations.items()
        if later in places
    }
    return PBWAlgebra._from_relations(field, names, relations, "degrevlex")


def as_system(ambient: PBWAlgebra | FreeModule, found: Restricted, start: float, origin: Origin) -> System:
    """Return what the basis generates in a ring or a free module. It keeps the basis if the order is the same."""
    ring = ambient.base_ring() if isinstance(ambient, FreeModule) else ambient
    zero: Any = ambient.submodule([]) if isinstance(ambient, FreeModule) else ambient.ideal([])
    weyl = Weyl(ring, "the result") if ring.ngens() else None
    is_top = not isinstance(ambient, FreeModule) or ambient.order() == "top"
    if weyl is None or (weyl.is_standard and is_top and ring.term_order() == TermOrder("degrevlex")):
        return zero._derived_from_basis(Result(found.basis, found.proved, {"engine": "restriction"}), start, origin)
    if isinstance(ambient, FreeModule):
        vectors = FreeModule(weyl.standard, ambient.rank())._from_terms(found.basis)
        return zero._derived([list(map(weyl.from_standard, vector)) for vector in vectors], found.proved, origin)
    return zero._derived(map(weyl.from_standard, weyl.standard._from_terms(found.basis)), found.proved, origin)
