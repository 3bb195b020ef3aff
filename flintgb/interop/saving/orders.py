"""The records of term orders. A name is enough where it defines the order, and is otherwise a label for the matrix."""

from __future__ import annotations

import re

from ...core.arguments import shown
from ...core.orders import TermOrder, _make_order
from ...core.runtime.sizes import check_size
from .records import Kind, Node, Record, Writer, integer

_LABEL = re.compile(r"(wdeglex|wdegrevlex)\(.*\)|(matrix|weights) \[\[.*")


def _write_order(writer: Writer, order: TermOrder) -> Record:
    name, rows = repr(order), order._rows
    matrix = [list(map(integer, row)) for row in order._square] if _is_label(name) else None
    return {"name": name, "variables": None if rows is None else len(rows), "matrix": matrix}


def _is_label(name: str) -> bool:
    return _LABEL.fullmatch(" ".join(name.split())) is not None


def _read_order(node: Node) -> TermOrder:
    name, count = node["name"].text(), None if node["variables"].data is None else node["variables"].integer(0)
    if _is_label(name):
        rows = [[entry.integer() for entry in row.items(count)] for row in node["matrix"].items(count)]
        node.require(count is not None, "an order with a matrix needs its number of variables")
        return _labelled(node, name, rows)
    node.require(node["matrix"].data is None, f"the order {shown(name)} takes no matrix")
    order = TermOrder(name)
    if count is None:
        return order
    check_size("order", count * count, 0)
    return order._for_variables(count)


def _labelled(node: Node, name: str, rows: list[list[int]]) -> TermOrder:
    if not name.startswith("wdeg"):
        return _make_order(name, TermOrder.from_matrix(rows)._sparse)
    order = TermOrder(name.partition("(")[0], rows[0] if rows else ())
    node.require(order.matrix() == rows, f"the matrix is not that of {shown(name)}")
    return order


ORDER = Kind("order", TermOrder, _write_order, _read_order)
