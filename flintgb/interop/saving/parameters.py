"""The records of zero-dimensional rings, and of the bases and systems with parameters."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...parametric.components import Component
from ...parametric.results import ComprehensiveBasis, ComprehensiveSystem, ConstructibleSet, GroebnerCover
from ...parametric.segment import Conditions, CoverSegment, Segment
from ...pbw.element import Element
from ...pbw.ideals.basis import GroebnerBasis
from ...pbw.ideals.ideal import Ideal
from ...pbw.ring import PBWAlgebra
from ...zerodim.discrete.basis import DiscreteBasis, DiscreteSegment
from ...zerodim.element import Residue
from ...zerodim.family import Family, Polynomials, commutative_ring
from ...zerodim.ring import ZeroDimensionalRing, _require_few_points, _restore_ring
from .algebras import read_member, read_members, write_member, write_members
from .ideals import read_computed, read_reduced, write_computed
from .records import Kind, Node, Record, Writer


def _polynomial_ring(node: Node) -> PBWAlgebra:
    return commutative_ring(Ideal(node.value(PBWAlgebra), []))


def _write_quotient(writer: Writer, ring: ZeroDimensionalRing) -> Record:
    return {
        "ring": writer.value(ring.cover_ring()),
        "basis": write_members(ring.defining_ideal().gens()),
        "source": None if ring._proved else writer.value(ring._source),
    }


def _read_quotient(node: Node) -> ZeroDimensionalRing:
    cover, source = _polynomial_ring(node["ring"]), node["source"].value(Ideal | None)
    node.require(source is None or source.ring() == cover, "the source must be an ideal of the same ring")
    basis = read_reduced(node["basis"], cover)
    _require_few_points(GroebnerBasis(cover, basis, source is None, {}), Control())
    return _restore_ring(cover, basis, source)


def _read_residue(node: Node) -> Residue:
    ring = node["ring"].value(ZeroDimensionalRing)
    form = read_member(node["terms"], ring.cover_ring())
    node.require(form._dict.keys() <= ring._quotient.places.keys(), "the residue is not in normal form")
    return Residue(ring, form)


def _write_family(writer: Writer, family: Family) -> Record:
    order = family.fibre.term_order()
    return {"ring": writer.value(family.ring), "parameters": list(family.parameters), "order": writer.value(order)}


def _read_family(node: Node) -> Family:
    return Family(node["ring"].value(PBWAlgebra), node["parameters"].texts(), node["order"].value(TermOrder))


def _read_nonzero(node: Node, family: Family) -> list[Element]:
    elements = read_members(node, family.ring)
    node.require(all(elements), "no polynomial may be zero")
    return elements


def _read_in_parameters(node: Node, family: Family) -> list[Element]:
    elements = _read_nonzero(node, family)
    for element in elements:
        family.condition(element, "a condition")
    return elements


def _read_conditions(node: Node, family: Family) -> Conditions:
    products = [_read_in_parameters(factors, family) for factors in node.items()]
    node.require(all(products), "a condition needs at least one factor")
    return Conditions(products)


def _write_lone_conditions(writer: Writer, conditions: Conditions) -> Record:
    return {"items": list(map(writer.values, conditions._factors))}


def _read_lone_conditions(node: Node) -> Conditions:
    products = [[factor.value(Element) for factor in item.items()] for item in node["items"].items()]
    node.require(all(products), "a condition needs at least one factor")
    return Conditions(products)


def _write_segment(writer: Writer, segment: Segment) -> Record:
    return {
        "family": writer.value(segment._family),
        "zero": list(map(write_members, segment.zero._factors)),
        "nonzero": list(map(write_members, segment.nonzero._factors)),
        "basis": write_members(segment.basis),
    }


def _read_segment(node: Node) -> Segment:
    family = node["family"].value(Family)
    zero, nonzero = _read_conditions(node["zero"], family), _read_conditions(node["nonzero"], family)
    node.require(nonzero, "the segment is empty, as nonzero is")
    return Segment(family, zero, nonzero, _read_nonzero(node["basis"], family))


def _write_result(writer: Writer, result: Any) -> Record:
    return {"family": writer.value(result._family), **write_computed(writer, result)}


def _write_sequence(key: str, writer: Writer, result: Any) -> Record:
    return {**_write_result(writer, result), key: writer.values(result)}


def _read_items(node: Node, key: str, kind: Any) -> tuple[Family, list[Any]]:
    family, items = node["family"].value(Family), [item.value(kind) for item in node[key].items()]
    node.require(all(item._family == family for item in items), f"the {key} must have the system's family")
    return family, items


def _read_system(node: Node) -> ComprehensiveSystem:
    return ComprehensiveSystem(*_read_items(node, "segments", Segment), *read_computed(node))


def _read_cover(node: Node) -> GroebnerCover:
    return GroebnerCover(*_read_items(node, "segments", CoverSegment), *read_computed(node))


def _read_set(node: Node) -> ConstructibleSet:
    return ConstructibleSet(*_read_items(node, "components", Component), *read_computed(node))


def _write_component(writer: Writer, component: Component) -> Record:
    holes = list(map(write_members, component.holes))
    return {"family": writer.value(component._family), "zero": write_members(component.zero), "holes": holes}


def _read_component(node: Node) -> Component:
    family = node["family"].value(Family)
    holes = [_read_in_parameters(hole, family) for hole in node["holes"].items()]
    node.require(all(holes), "a hole needs at least one polynomial")
    return Component(family, _read_in_parameters(node["zero"], family), holes)


def _write_cover_segment(writer: Writer, segment: CoverSegment) -> Record:
    return {**_write_segment(writer, segment), "components": writer.values(segment.components)}


def _read_cover_segment(node: Node) -> CoverSegment:
    family, components = _read_items(node, "components", Component)
    node.require(components, "a segment needs at least one component")
    segment = _read_segment(node)
    return CoverSegment(family, segment.zero, segment.nonzero, segment.basis, components)


def _read_comprehensive_basis(node: Node) -> ComprehensiveBasis:
    family = node["family"].value(Family)
    poles = _read_in_parameters(node["poles"], family) if "poles" in node.names() else []
    return ComprehensiveBasis(family, _read_nonzero(node["elements"], family), *read_computed(node), poles)


def _write_comprehensive_basis(writer: Writer, basis: ComprehensiveBasis) -> Record:
    poles = {"poles": write_members(basis._poles)} if basis._poles else {}
    return {**_write_result(writer, basis), "elements": write_members(basis), **poles}


def _write_discrete_basis(writer: Writer, result: DiscreteBasis) -> Record:
    segments = [list(map(write_members, segment)) for segment in result.segments]
    return {**_write_result(writer, result), "basis": write_members(result.basis), "segments": segments}


def _read_discrete_basis(node: Node) -> DiscreteBasis:
    family = node["family"].value(Family)
    segments = [
        DiscreteSegment(Polynomials(_read_in_parameters(zero, family)), Polynomials(_read_nonzero(basis, family)))
        for zero, basis in (item.items(2) for item in node["segments"].items())
    ]
    return DiscreteBasis(family, _read_nonzero(node["basis"], family), segments, *read_computed(node))


KINDS = (
    Kind("zero_dimensional_ring", ZeroDimensionalRing, _write_quotient, _read_quotient, shared=True),
    Kind(
        "residue",
        Residue,
        lambda writer, residue: {"ring": writer.value(residue.parent()), "terms": write_member(residue.lift())},
        _read_residue,
    ),
    Kind("family", Family, _write_family, _read_family, shared=True),
    Kind("conditions", Conditions, _write_lone_conditions, _read_lone_conditions),
    Kind("component", Component, _write_component, _read_component),
    Kind("constructible_set", ConstructibleSet, partial(_write_sequence, "components"), _read_set),
    Kind("cover_segment", CoverSegment, _write_cover_segment, _read_cover_segment),
    Kind("groebner_cover", GroebnerCover, partial(_write_sequence, "segments"), _read_cover),
    Kind("segment", Segment, _write_segment, _read_segment),
    Kind(
        "comprehensive_system",
        ComprehensiveSystem,
        partial(_write_sequence, "segments"),
        _read_system,
    ),
    Kind(
        "comprehensive_basis",
        ComprehensiveBasis,
        _write_comprehensive_basis,
        _read_comprehensive_basis,
    ),
    Kind("discrete_basis", DiscreteBasis, _write_discrete_basis, _read_discrete_basis),
)
