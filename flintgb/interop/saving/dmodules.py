"""The record of a Pfaffian system. The other results of ``dmodules`` are ideals, elements and numbers."""

from __future__ import annotations

from ...core.fields.rational_functions import RationalFunctionField
from ...dmodules.holonomic.pfaffian import PfaffianSystem, TransformedSystem
from ...dmodules.pfaffian.frames import Matrix
from ...dmodules.weyl import Weyl
from ...ore.element import OreOperator
from ...pbw.element import Element
from ...pbw.modules.free_module import FreeModule
from ...pbw.modules.vector import Vector
from ...pbw.ring import PBWAlgebra
from .algebras import read_members, write_members
from .ideals import read_computed, write_computed
from .records import Kind, Line, Node, Record, Writer
from .terms import read_coefficient, write_coefficient


def _write_system(writer: Writer, system: PfaffianSystem) -> Record:
    field = next((row[0]._field for matrix in system.matrices for row in matrix), None)
    return {
        "ring": writer.value(system.basis[0].parent() if system.basis else system._ring),
        "field": writer.value(field),
        **write_computed(writer, system),
        "basis": write_members(system.basis),
        "matrices": [[Line(map(write_coefficient, row)) for row in matrix] for matrix in system.matrices],
    }


def _read_system(node: Node) -> PfaffianSystem:
    space, field = node["ring"].value(PBWAlgebra | FreeModule), node["field"].value(RationalFunctionField | None)
    ring = space.base_ring() if isinstance(space, FreeModule) else space
    weyl, basis = Weyl(ring, "a Pfaffian system"), read_members(node["basis"], space)
    variables, rank = weyl.names(weyl.variables), len(basis)
    node.require(all(basis), "no operator of the basis may be zero")
    if rank and variables:
        node.require(field is not None and {*variables} <= {*field.variable_names()}, "the field lacks a variable")
    return PfaffianSystem(ring, basis, _read_matrices(node, field, len(variables), rank), *read_computed(node))


def _read_matrices(node: Node, field: RationalFunctionField, count: int, rank: int) -> list[Matrix]:
    return [
        tuple(tuple(read_coefficient(entry, field) for entry in row.items(rank)) for row in matrix.items(rank))
        for matrix in node["matrices"].items(count)
    ]


def _write_transformed(writer: Writer, system: PfaffianSystem) -> Record:
    return {
        "ring": writer.value(system._ring),
        **write_computed(writer, system),
        "basis": writer.values(system.basis),
        "variables": list(system.variables),
        "curve": [Line([name, write_coefficient(value)]) for name, value in system.curve.items()],
        "matrices": [[Line(map(write_coefficient, row)) for row in matrix] for matrix in system.matrices],
    }


def _read_transformed(node: Node) -> PfaffianSystem:
    ring, variables, known = node["ring"].value(PBWAlgebra), node["variables"].texts(), read_computed(node)
    basis = [item.value(Element | Vector | OreOperator | tuple) for item in node["basis"].items()]
    node.require(variables, "there must be a variable")
    field = TransformedSystem(ring, basis, (), *known, variables)._field
    curve = {name.text(): read_coefficient(value, field) for name, value in (i.items(2) for i in node["curve"].items())}
    matrices = _read_matrices(node, field, len(variables), len(basis))
    return TransformedSystem(ring, basis, matrices, *known, variables, curve)


KINDS = (
    Kind("transformed_system", TransformedSystem, _write_transformed, _read_transformed),
    Kind("pfaffian_system", PfaffianSystem, _write_system, _read_system),
)
