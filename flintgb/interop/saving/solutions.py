"""The records of a system's points, of the balls in them, and of its univariate representation."""

from __future__ import annotations

from flint import acb, arb

from ...core.fields.pickling import ball_parts, restore_ball
from ...pbw.element import Element
from ...pbw.ideals.solutions import Part, UnivariateRepresentation, Variety
from .ideals import read_computed, write_computed
from .records import Kind, Line, Node, Record, Writer, integer


def _write_ball(writer: Writer, ball: arb) -> Record:
    midpoint, radius = ball_parts(ball)
    return {"midpoint": Line(map(integer, midpoint)), "radius": Line(map(integer, radius))}


def _read_ball(node: Node) -> arb:
    midpoint, radius = ([item.integer() for item in node[key].items(2)] for key in ("midpoint", "radius"))
    node.require(radius[0] >= 0, "the radius must not be negative")
    return restore_ball(midpoint, radius)


def _write_variety(writer: Writer, variety: Variety) -> Record:
    return {**write_computed(writer, variety), "points": writer.values(variety)}


def _read_variety(node: Node) -> Variety:
    points = [item.value(dict | tuple) for item in node["points"].items()]
    for entry in points:
        point, multiplicity = (entry, 1) if isinstance(entry, dict) or len(entry) != 2 else entry
        node.require(isinstance(point, dict) and type(multiplicity) is int, "a point must be a dict")
        node.require(all(isinstance(name, str) for name in point), "the keys of a point must be names")
    return Variety(points, *read_computed(node))


def _write_representation(writer: Writer, found: UnivariateRepresentation) -> Record:
    parts = [writer.values([part.form, part.polynomial, *part.numerators]) for part in found._parts]
    return {**write_computed(writer, found), "parts": parts}


def _read_part(node: Node) -> Part:
    elements = [item.value(Element) for item in node.items()]
    node.require(elements and len(elements) == 2 + elements[0].parent().ngens(), "each variable needs a numerator")
    form, polynomial, *numerators = elements
    line = polynomial.parent()
    node.require(line.ngens() == 1 and polynomial.lc() == 1, "the polynomial must be monic, in one variable")
    node.require(all(f.parent() == line for f in numerators), "the numerators must lie in the polynomial's ring")
    return Part(form, polynomial, tuple(numerators))


def _read_representation(node: Node) -> UnivariateRepresentation:
    parts = list(map(_read_part, node["parts"].items()))
    node.require(parts, "there must be a part")
    return UnivariateRepresentation(parts, *read_computed(node))


KINDS = (
    Kind("real_ball", arb, _write_ball, _read_ball),
    Kind(
        "complex_ball",
        acb,
        lambda writer, ball: {"real": writer.value(ball.real), "imaginary": writer.value(ball.imag)},
        lambda node: acb(node["real"].value(arb), node["imaginary"].value(arb)),
    ),
    Kind("variety", Variety, _write_variety, _read_variety),
    Kind("representation", UnivariateRepresentation, _write_representation, _read_representation),
)
