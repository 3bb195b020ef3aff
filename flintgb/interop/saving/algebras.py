"""The records of algebras and free modules, and of their members."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from typing import Any

from ...core.fields.field import Field
from ...core.monomials import unit_vector
from ...core.orders import TermOrder
from ...core.relations import Relation, Relations
from ...pbw.element import Element
from ...pbw.families import PolynomialRing, QuantumAffineSpace, WeylAlgebra
from ...pbw.modules.free_module import ORDERS, FreeModule
from ...pbw.modules.vector import Vector
from ...pbw.ring import PBWAlgebra
from ...pbw.symmetries import EnvelopingAlgebra, QuantumMatrices
from .orders import ORDER
from .records import Kind, Line, Node, Record, Writer, integer
from .terms import read_coefficient, read_terms, write_coefficient, write_terms

_FAMILIES: dict[str, type[PBWAlgebra]] = {
    "polynomial": PolynomialRing,
    "weyl": WeylAlgebra,
    "quantum": QuantumAffineSpace,
    "enveloping": EnvelopingAlgebra,
    "quantum_matrices": QuantumMatrices,
    "pbw": PBWAlgebra,
}


def _fits(family: str, ring: PBWAlgebra) -> bool:
    """Tell whether the constructor of a family can give these relations."""
    relations, count = ring._algebra.relations, ring.ngens()
    if family == "weyl":
        half, one = len(relations), ring.base_ring().one()
        return list(relations) == [(half + index, index) for index in range(half)] and all(
            scale == 1 and tail in ({ring._algebra.unit: one}, {unit_vector(count, earlier): one})
            for (_, earlier), (scale, tail) in relations.items()
        )
    if family == "quantum" and (first := relations.get((1, 0))):
        return not first.tail and all(relations.get(pair[::-1]) == first for pair in combinations(range(count), 2))
    if family == "enveloping":
        return all(scale == 1 and all(sum(monomial) <= 1 for monomial in tail) for scale, tail in relations.values())
    if family == "quantum_matrices":
        return all(scale == 1 and list(map(sum, tail)) == [2] for scale, tail in relations.values() if tail)
    return family == "pbw" or not relations


def _write_ring(writer: Writer, ring: PBWAlgebra) -> Record:
    relations = [
        Line([*pair, write_coefficient(scale), write_terms(zip(*ring._algebra.sort(tail)))])
        for pair, (scale, tail) in ring._algebra.relations.items()
    ]
    return {
        "family": next(name for name, family in _FAMILIES.items() if isinstance(ring, family) and _fits(name, ring)),
        "field": writer.value(ring.base_ring()),
        "names": list(ring.variable_names()),
        "order": writer.value(ring.term_order()),
        "relations": relations,
    }


def _read_relations(node: Node, field: Field, count: int) -> Relations:
    relations = {}
    for relation in node.items():
        later, earlier, scale, tail = relation.items(4)
        pair = later.integer(0, count), earlier.integer(0, later.integer())
        relation.require(pair not in relations, "the pair of generators is repeated")
        relations[pair] = Relation(read_coefficient(scale, field), read_terms(tail, field, count))
    return relations


def _read_ring(node: Node) -> PBWAlgebra:
    family, field, names = node["family"].choice(list(_FAMILIES)), node["field"].value(Field), node["names"].texts()
    relations = _read_relations(node["relations"], field, len(names))
    ring = _FAMILIES[family]._from_relations(field, names, relations, node["order"].value(TermOrder))
    node.require(_fits(family, ring), f"the relations are not those of the family {family!r}")
    return ring


def _write_module(writer: Writer, module: FreeModule) -> Record:
    shifts = {"degrees": Line(map(integer, module.degrees()))} if any(module.degrees()) else {}
    return {"ring": writer.value(module.base_ring()), "rank": integer(module.rank()), "order": module.order(), **shifts}


def _read_module(node: Node) -> FreeModule:
    rank = node["rank"].integer(0)
    degrees = [degree.integer() for degree in node["degrees"].items(rank)] if "degrees" in node.names() else None
    return FreeModule(node["ring"].value(PBWAlgebra), rank, node["order"].choice(ORDERS), degrees)


def write_member(member: Element | Vector) -> list[Any]:
    """Return an element or a vector without its ring or module."""
    return write_members(member) if isinstance(member, Vector) else write_terms(zip(*member._terms))


def write_members(members: Iterable[Element | Vector]) -> list[Any]:
    return [write_member(member) for member in members]


def read_member(node: Node, space: PBWAlgebra | FreeModule) -> Any:
    """Return an element of a ring, or a vector of a module."""
    if isinstance(space, FreeModule):
        return Vector(space, tuple(read_member(entry, space.base_ring()) for entry in node.items(space.rank())))
    return Element(space, read_terms(node, space.base_ring(), space.ngens()))


def read_members(node: Node, space: PBWAlgebra | FreeModule) -> list[Any]:
    return [read_member(item, space) for item in node.items()]


KINDS = (
    ORDER,
    Kind("ring", PBWAlgebra, _write_ring, _read_ring, shared=True),
    Kind("free_module", FreeModule, _write_module, _read_module, shared=True),
    Kind(
        "element",
        Element,
        lambda writer, element: {"ring": writer.value(element.parent()), "terms": write_member(element)},
        lambda node: read_member(node["terms"], node["ring"].value(PBWAlgebra)),
    ),
    Kind(
        "vector",
        Vector,
        lambda writer, vector: {"module": writer.value(vector.parent()), "entries": write_member(vector)},
        lambda node: read_member(node["entries"], node["module"].value(FreeModule)),
    ),
)
