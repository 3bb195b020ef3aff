"""The records of free resolutions and Betti tables."""

from __future__ import annotations

from ...pbw.ideals.generated import Generated
from ...pbw.modules.betti import BettiTable
from ...pbw.modules.resolution import FreeResolution, SparseMatrix, are_weights
from ...pbw.ring import PBWAlgebra
from .algebras import read_member, write_member
from .ideals import read_computed, write_computed
from .records import Kind, Line, Node, Record, Writer, integer


def _write_resolution(writer: Writer, resolution: FreeResolution) -> Record:
    maps = [resolution._maps.get(step) for step in range(1, resolution.length() + 1)]
    return {
        "source": writer.value(resolution._source),
        "grading": None if resolution._weights is None else Line(map(integer, resolution._weights)),
        "degrees": [Line(map(integer, step)) for step in resolution._degrees],
        **write_computed(writer, resolution),
        "maps": [
            rows and [[Line([j, write_member(entry)]) for j, entry in row.items()] for row in rows] for rows in maps
        ],
    }


def _read_map(node: Node, ring: PBWAlgebra, height: int, width: int) -> SparseMatrix:
    pairs = ((entry.items(2) for entry in row.items()) for row in node.items(height))
    rows = [{column.integer(0): read_member(terms, ring) for column, terms in row} for row in pairs]
    node.require(all(column < width for row in rows for column in row), f"the map has only {width} columns")
    return rows


def _read_resolution(node: Node) -> FreeResolution:
    source, grading = node["source"].value(Generated), node["grading"]
    weights = None if grading.data is None else tuple(weight.integer(1) for weight in grading.items())
    grading.require(weights is None or are_weights(source, weights), "there must be one weight for each variable")
    degrees = [[degree.integer() for degree in step.items()] for step in node["degrees"].items()]
    node.require(bool(degrees), "a resolution has at least one step")
    maps = {
        step: _read_map(rows, source._scalars, len(degrees[step]), len(degrees[step - 1]))
        for step, rows in enumerate(node["maps"].items(len(degrees) - 1), 1)
        if rows.data is not None
    }
    return FreeResolution(source, weights, degrees, *read_computed(node), maps)


def _write_table(writer: Writer, table: BettiTable) -> Record:
    return {"entries": [Line(map(integer, (*place, rank))) for place, rank in table.items()]}


def _read_table(node: Node) -> BettiTable:
    entries = (entry.items(3) for entry in node["entries"].items())
    return BettiTable({(step.integer(0), degree.integer()): rank.integer(1) for step, degree, rank in entries})


KINDS = (
    Kind("free_resolution", FreeResolution, _write_resolution, _read_resolution),
    Kind("betti_table", BettiTable, _write_table, _read_table),
)
