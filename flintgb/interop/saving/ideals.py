"""The records of ideals and submodules, and of their Gröbner bases and signature bases."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from ...engines.exact.monomial_index import MonomialIndex
from ...engines.exact.signature import MODULE_ORDERS
from ...engines.result import Signature
from ...pbw.computed import Computed
from ...pbw.ideals.basis import GroebnerBasis
from ...pbw.ideals.generated import Generated
from ...pbw.ideals.ideal import Ideal
from ...pbw.ideals.signature_basis import SignatureBasis
from ...pbw.modules.free_module import FreeModule
from ...pbw.modules.submodule import Submodule
from ...pbw.ring import PBWAlgebra
from .algebras import read_member, read_members, write_member, write_members
from .origins import read_origin, write_origin
from .records import Kind, Line, Node, Record, Writer
from .terms import read_monomial, write_monomial


def write_computed(writer: Writer, result: Computed) -> Record:
    statistics = {name: writer.value(value) for name, value in result.statistics.items()}
    return {"proved": bool(result.proved), "statistics": statistics}


def read_computed(node: Node) -> tuple[bool, dict[str, Any]]:
    statistics = node["statistics"]
    return node["proved"].flag(), {name: statistics[name].value() for name in statistics.names()}


def _require_monic(node: Node, members: list[Any]) -> None:
    node.require(all(member.lc() == 1 for member in members), "each element must be monic")


def read_reduced(node: Node, space: PBWAlgebra | FreeModule) -> list[Any]:
    """Return elements that have the shape of a reduced basis. Buchberger's criterion could cost as much as the run."""
    members, algebra = read_members(node, space), space._algebra
    _require_monic(node, members)
    heads = [member._terms.head for member in members]
    node.require(all(a > b for a, b in pairwise(map(algebra.key, heads))), "the heads must fall from first to last")
    index = MonomialIndex(algebra.variables)
    for head in heads:
        index.add(head)
    tails = {monomial for member in members for monomial in member._terms.monomials[1:]}
    is_minimal = all(index.divisors(head).bit_count() == 1 for head in heads)
    node.require(is_minimal and not any(map(index.divisors, tails)), "the basis is not reduced")
    return members


def _write_basis(writer: Writer, basis: GroebnerBasis) -> Record:
    return {
        "parent": writer.value(basis.ring()),
        "side": basis._side,
        "truncated": basis.truncated,
        **write_computed(writer, basis),
        "elements": write_members(basis),
    }


def _read_basis(node: Node) -> GroebnerBasis:
    space, side = node["parent"].value(PBWAlgebra | FreeModule), node["side"].choice(("left", "right"))
    elements = read_reduced(node["elements"], space)
    return GroebnerBasis(space, elements, *read_computed(node), node["truncated"].flag(), side)


def _write_generated(writer: Writer, generated: Generated) -> Record:
    return {
        "parent": writer.value(generated._ambient),
        "side": generated.side(),
        "generators": write_members(generated.gens()),
        "origin": write_origin(writer, generated),
        "basis": writer.value(generated._known_basis),
    }


def _read_generated(node: Node, kind: type[Generated], space_type: type) -> Generated:
    space = node["parent"].value(space_type)
    generated = kind(space, read_members(node["generators"], space), node["side"].text())
    generated._origin = read_origin(node["origin"])
    if (basis := node["basis"].value(GroebnerBasis | None)) is not None:
        is_own = basis.ring() == space and basis._side == generated._basis_side and not basis.truncated
        node.require(is_own, "the basis must be whole, and have the same parent and side")
        generated._known_basis = basis
    return generated


def _write_signature(signature: Signature) -> Line:
    return Line([signature.index, write_monomial(signature.exponents)])


def _read_signature(node: Node, count: int) -> Signature:
    index, exponents = node.items(2)
    return Signature(index.integer(0), read_monomial(exponents, count))


def _write_signature_basis(writer: Writer, basis: SignatureBasis) -> Record:
    return {
        "ring": writer.value(basis.ring()),
        **({} if basis._generators is None else {"generators": write_members(basis._generators)}),
        "module_order": basis.module_order,
        **write_computed(writer, basis),
        "elements": [Line([_write_signature(signature), write_member(element)]) for signature, element in basis],
        "syzygy_signatures": list(map(_write_signature, basis.syzygy_signatures)),
    }


def _read_signature_basis(node: Node) -> SignatureBasis:
    ring, order = node["ring"].value(PBWAlgebra), node["module_order"].choice(MODULE_ORDERS)
    pairs = (item.items(2) for item in node["elements"].items())
    elements = [(_read_signature(signature, ring.ngens()), read_member(terms, ring)) for signature, terms in pairs]
    _require_monic(node["elements"], [element for _, element in elements])
    syzygies = [_read_signature(item, ring.ngens()) for item in node["syzygy_signatures"].items()]
    generators = read_members(node["generators"], ring) if "generators" in node.names() else None
    if generators is not None:
        node.require(all(signature.index < len(generators) for signature, _ in elements), "a generator is missing")
    return SignatureBasis(ring, order, elements, syzygies, *read_computed(node), generators)


def _read_lone_signature(node: Node) -> Signature:
    exponents = node["exponents"]
    return Signature(node["index"].integer(0), read_monomial(exponents, len(exponents.items())))


KINDS = (
    Kind("ideal", Ideal, _write_generated, lambda node: _read_generated(node, Ideal, PBWAlgebra), shared=True),
    Kind(
        "submodule", Submodule, _write_generated, lambda node: _read_generated(node, Submodule, FreeModule), shared=True
    ),
    Kind("basis", GroebnerBasis, _write_basis, _read_basis),
    Kind("signature_basis", SignatureBasis, _write_signature_basis, _read_signature_basis),
    Kind(
        "signature",
        Signature,
        lambda writer, signature: dict(zip(("index", "exponents"), _write_signature(signature))),
        _read_lone_signature,
    ),
)
