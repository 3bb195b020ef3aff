"""Where unproved generators came from, so that ``proof=True`` can repeat that computation after a load."""

from __future__ import annotations

from typing import Any

from ...core.forwardings import forwarding
from ...pbw.ideals.generated import Generated
from ...pbw.provenance import Origin, operation_named
from .records import Node, Writer

__getattr__ = forwarding(__name__)


def write_origin(writer: Writer, generated: Generated) -> list[Any] | None:
    if generated._origin is None:
        return None
    # The oldest operands go first, as a chain of operations can be too long for recursion.
    waiting = [generated]
    while waiting:
        link = waiting[-1]
        arguments = () if link._origin is None else link._origin[1]
        operands = [item for item in arguments if isinstance(item, Generated) and not writer.has(item)]
        waiting += operands
        if not operands and waiting.pop() is not generated:
            writer.value(link)
    operation, arguments = generated._origin
    return [operation.name, writer.values(arguments)]


def read_origin(node: Node) -> Origin | None:
    if node.data is None:
        return None
    name, given = node.items(2)
    operation = operation_named(name.text())
    arguments = tuple(item.value() for item in given.items(len(operation.types)))
    given.require(operation.accepts(arguments), f"these are no arguments for the operation {name.data!r}")
    return operation, arguments
