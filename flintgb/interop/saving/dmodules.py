"""The record of a Pfaffian system. The other results of ``dmodules`` are ideals, elements and numbers."""

from __future__ import annotations

from ...core.fields.rational_functions import RationalFunctionField
from ...dmodules.holonomic.pfaffian import PfaffianSystem
from ...dmodules.weyl import Weyl
from ...pbw.modules.free_module import FreeModule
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
    matrices = [
        tuple(tuple(read_coefficient(entry, field) for entry in row.items(rank)) for row in matrix.items(rank))
        for matrix in node["matrices"].items(len(variables))
    ]
    return PfaffianSystem(ring, basis, matrices, *read_computed(node))


KINDS = (Kind("pfaffian_system", PfaffianSystem, _write_system, _read_system),)
