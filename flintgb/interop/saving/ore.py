"""The records of Ore algebras, their operators and ideals, and the lists that their computations return."""

from __future__ import annotations

from typing import Any

from ...core.fields.field import Field
from ...ore.algebra import OreAlgebra
from ...ore.element import OreOperator
from ...ore.ideal import OreIdeal
from ...ore.results import Operators
from ...pbw.ideals.ideal import Ideal
from .ideals import read_computed, write_computed
from .records import Kind, Line, Node, Record, Writer, integer
from .terms import read_coefficient, write_coefficient

_GROUPS = ("diff", "shift", "q_shift")


def _write_algebra(writer: Writer, ring: OreAlgebra) -> Record:
    groups = {key: Line(names) for key, names in zip(_GROUPS, ring._groups)}
    return {"field": writer.value(ring.base_ring()), **groups, "q": write_coefficient(ring._q)}


def _read_algebra(node: Node) -> OreAlgebra:
    field, (diff, shift, q_shift) = node["field"].value(Field), (node[key].texts() for key in _GROUPS)
    return OreAlgebra(field, diff, shift, q_shift, read_coefficient(node["q"], field))


def _write_terms(operator: OreOperator) -> list[Line]:
    return [
        Line([list(map(integer, monomial)), write_coefficient(value)]) for monomial, value in operator._terms().items()
    ]


def _read_terms(node: Node, ring: OreAlgebra) -> OreOperator:
    terms: dict[tuple[int, ...], Any] = {}
    for term in node.items():
        exponents, coefficient = term.items(2)
        monomial = tuple(exponent.integer(0) for exponent in exponents.items(ring._calculus.count))
        term.require(monomial not in terms, "the monomial is repeated")
        terms[monomial] = read_coefficient(coefficient, ring._calculus.field)
    return ring(terms)


def _write_operator(writer: Writer, operator: OreOperator) -> Record:
    return {"ring": writer.value(operator.parent()), "terms": _write_terms(operator)}


def _write_ideal(writer: Writer, ideal: OreIdeal) -> Record:
    record = {"ring": writer.value(ideal.ring()), "generators": list(map(_write_terms, ideal.gens()))}
    return record | {"premises": writer.values(ideal._premises)} if ideal._premises else record


def _read_ideal(node: Node) -> OreIdeal:
    ring = node["ring"].value(OreAlgebra)
    premises = [item.value(Ideal) for item in node["premises"].items()] if "premises" in node.names() else []
    return OreIdeal(ring, [_read_terms(item, ring) for item in node["generators"].items()], premises=premises)


def _write_operators(writer: Writer, operators: Operators) -> Record:
    return {**write_computed(writer, operators), "items": writer.values(operators)}


def _read_operators(node: Node) -> Operators:
    return Operators([item.value(OreOperator | tuple) for item in node["items"].items()], *read_computed(node))


KINDS = (
    Kind("ore_algebra", OreAlgebra, _write_algebra, _read_algebra, shared=True),
    Kind(
        "ore_operator",
        OreOperator,
        _write_operator,
        lambda node: _read_terms(node["terms"], node["ring"].value(OreAlgebra)),
    ),
    Kind("ore_ideal", OreIdeal, _write_ideal, _read_ideal),
    Kind("ore_operators", Operators, _write_operators, _read_operators),
)
