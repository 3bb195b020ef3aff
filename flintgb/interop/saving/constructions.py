"""The records of factorizations, maps, and quotients by two-sided ideals with their elements, ideals and bases."""

from __future__ import annotations

from ...pbw.element import Element
from ...pbw.factors import Factorization
from ...pbw.ideals.basis import GroebnerBasis
from ...pbw.ideals.ideal import Ideal
from ...pbw.maps import AlgebraMap
from ...pbw.quotients.algebra import QuotientAlgebra
from ...pbw.quotients.element import QuotientElement
from ...pbw.quotients.ideal import QuotientBasis, QuotientIdeal
from ...pbw.ring import PBWAlgebra
from .algebras import read_member, read_members, write_member, write_members
from .records import Kind, Line, Node, Record, Writer, integer


def _write_factorization(writer: Writer, product: Factorization) -> Record:
    factors = [Line([write_member(factor), integer(power)]) for factor, power in product]
    return {"unit": writer.value(product._constant), "factors": factors}


def _read_factorization(node: Node) -> Factorization:
    unit, pairs = node["unit"].value(Element), (item.items(2) for item in node["factors"].items())
    node.require(unit and unit.is_constant(), "the unit must be a nonzero constant")
    return Factorization(unit, [(read_member(terms, unit.parent()), power.integer(1)) for terms, power in pairs])


def _write_map(writer: Writer, homomorphism: AlgebraMap) -> Record:
    return dict(zip(("domain", "codomain", "images"), writer.values(homomorphism.__reduce__()[1])))


def _read_map(node: Node) -> AlgebraMap:
    codomain = node["codomain"].value(PBWAlgebra | QuotientAlgebra)
    return AlgebraMap(node["domain"].value(PBWAlgebra), codomain, node["images"].value(tuple))


def _read_quotient(node: Node) -> QuotientAlgebra:
    ideal = node["ideal"].value(Ideal)
    node.require(ideal._known_basis is not None, "the ideal must have its basis")
    return QuotientAlgebra(ideal)


def _read_element(node: Node) -> QuotientElement:
    ring = node["ring"].value(QuotientAlgebra)
    return ring(read_member(node["terms"], ring.cover_ring()))


def _write_ideal(writer: Writer, ideal: QuotientIdeal) -> Record:
    generators = write_members(generator.lift() for generator in ideal.gens())
    return {"ring": writer.value(ideal.ring()), "generators": generators, "preimage": writer.value(ideal.lift())}


def _read_ideal(node: Node) -> QuotientIdeal:
    ring, preimage = node["ring"].value(QuotientAlgebra), node["preimage"].value(Ideal)
    ring.cover_ring()._require_same(preimage.ring())
    return QuotientIdeal(ring, read_members(node["generators"], ring.cover_ring()), preimage.side(), preimage)


def _read_basis(node: Node) -> QuotientBasis:
    ring, whole = node["ring"].value(QuotientAlgebra), node["preimage"].value(GroebnerBasis)
    ring.cover_ring()._require_same(whole.ring())
    return QuotientBasis(ring, whole)


KINDS = (
    Kind("factorization", Factorization, _write_factorization, _read_factorization),
    Kind("map", AlgebraMap, _write_map, _read_map),
    Kind(
        "quotient",
        QuotientAlgebra,
        lambda writer, ring: {"ideal": writer.value(ring.defining_ideal())},
        _read_quotient,
        shared=True,
    ),
    Kind(
        "quotient_element",
        QuotientElement,
        lambda writer, element: {"ring": writer.value(element.parent()), "terms": write_member(element.lift())},
        _read_element,
    ),
    Kind("quotient_ideal", QuotientIdeal, _write_ideal, _read_ideal),
    Kind(
        "quotient_basis",
        QuotientBasis,
        lambda writer, basis: {"ring": writer.value(basis.ring()), "preimage": writer.value(basis._whole)},
        _read_basis,
    ),
)
