"""Submodules and ideals from submodules, and the size of a quotient."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...core.fields.fractions import RationalFunction
from ...core.modules import Module
from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations import elimination
from ...operations.extensions import graded_order, with_degree_order, with_fast_order
from ...operations.intersections import preimage
from ...operations.series import hilbert_series, require_filtration
from ..ideals.gradings import as_grading, basis_in
from ..provenance import are_places, repeatable
from .vector import Vector

if TYPE_CHECKING:
    from ..ideals.ideal import Ideal
    from .submodule import Submodule


@repeatable("module_order", "Submodule", str)
def reorder(submodule: Submodule, order: str, control: Control) -> Submodule:
    submodule._certify(control)
    moved = submodule.ambient_module().change_order(order).submodule(submodule.gens(), submodule.side())
    moved._origin = None if submodule._origin is None else (reorder, (submodule, order))
    return moved


def _are_variables(submodule: Submodule, places: tuple[Any, ...]) -> bool:
    return are_places(places, submodule.base_ring().ngens())


@repeatable("module_elimination", "Submodule", tuple, suit=_are_variables)
def eliminate(submodule: Submodule, variables: Sequence[int], control: Control) -> Submodule:
    start, ring = time.perf_counter(), submodule.base_ring()
    scalars = elimination.elimination_algebra(ring._algebra, ring.variable_names(), variables, control)
    generators, certain = submodule._one_sided_generators(control)
    result = elimination.eliminate(submodule._algebra, submodule._basis_side, generators, scalars, variables, control)
    return submodule._derived_from_basis(result.given(certain), start, (eliminate, (submodule, tuple(variables))))


def _are_members(submodule: Submodule, vectors: tuple[Any, ...]) -> bool:
    alike = all(isinstance(vector, Vector) and vector.parent() == submodule.ambient_module() for vector in vectors)
    return alike and (len(vectors) == 1 or submodule.base_ring().is_commutative())


@repeatable("module_annihilator", "Submodule", tuple, suit=_are_members)
def annihilator(submodule: Submodule, vectors: tuple[Vector, ...], control: Control) -> Ideal:
    """Narrow the whole ring down, for one vector after another, to the elements that send it into the submodule."""
    start, ring, side = time.perf_counter(), submodule.base_ring(), submodule._basis_side
    generators, certain = submodule._one_sided_generators(control)
    result = Result([ring.one()._terms], certain, {"engine": "none"})
    for vector in vectors:
        pairs = [((factor * vector)._terms, factor._terms) for factor in ring._from_terms(result.basis)]
        result = preimage(submodule._algebra, side, generators, pairs, control, ring._algebra).given(result.proved)
    return ring.ideal([], side=submodule.side())._derived_from_basis(result, start, (annihilator, (submodule, vectors)))


def quick_heads(submodule: Submodule, control: Control) -> list[Monomial]:
    """Return the heads under the order whose basis is likely the cheapest."""
    space = submodule._algebra if submodule._usable_basis(control) is not None else with_fast_order(submodule._algebra)
    return [element.head for element in basis_in(space, submodule, control).basis]


def series(submodule: Submodule, grading: Any, control: Control) -> RationalFunction:
    ring, degrees = submodule.base_ring(), submodule.ambient_module().degrees()
    weights = as_grading(grading, ring.ngens())
    require_filtration(ring._algebra, ring.variable_names(), weights)
    scalars = with_degree_order(ring._algebra, weights)
    space = Module(scalars, graded_order(scalars, degrees), degrees)
    return hilbert_series(space, [f.head for f in basis_in(space, submodule, control).basis], weights, control)
