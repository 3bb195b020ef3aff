"""The records of what only holds other values: tuples, dicts, and the results that are named tuples."""

from __future__ import annotations

from typing import Any

from ...pbw.element import Element
from ...pbw.ideals.ideal import Ideal
from ...quantum_plane import CommonMultiple, ConjectureReport
from ...zerodim.discrete.basis import DiscreteSegment
from ...zerodim.family import Polynomials
from ...zerodim.ring import Split
from .records import Kind, Node, Record, Writer


def _named_tuple(name: str, named_tuple: Any, *types: Any) -> Kind:
    """Return the kind whose record has a key for each field. The fields have these types."""

    def write(writer: Writer, value: Any) -> Record:
        return dict(zip(named_tuple._fields, writer.values(value)))

    def read(node: Node) -> Any:
        return named_tuple(*(node[field].value(expected) for field, expected in zip(named_tuple._fields, types)))

    return Kind(name, named_tuple, write, read)


def _sequence(name: str, sequence: Any, item_type: type) -> Kind:
    return Kind(
        name,
        sequence,
        lambda writer, items: {"items": writer.values(items)},
        lambda node: sequence(item.value(item_type) for item in node["items"].items()),
    )


def _read_dict(node: Node) -> dict[Any, Any]:
    result = {}
    for item in node["items"].items():
        key, value = (part.value() for part in item.items(2))
        try:
            item.require(key not in result, "the key is repeated")
        except TypeError:
            item.fail(f"a {type(key).__name__} cannot be the key of a dict")
        result[key] = value
    return result


# The first kind that fits an object writes it, so the plain tuple comes after its subclasses.
KINDS = (
    _named_tuple("split", Split, Ideal, Ideal),
    _named_tuple("discrete_segment", DiscreteSegment, Polynomials, Polynomials),
    _named_tuple("common_multiple", CommonMultiple, Element, Element, Element),
    _named_tuple("conjecture_report", ConjectureReport, tuple, bool | None, bool, bool | None, bool),
    _sequence("polynomials", Polynomials, Element),
    _sequence("tuple", tuple, object),
    Kind("dict", dict, lambda writer, items: {"items": list(map(writer.values, items.items()))}, _read_dict),
)
