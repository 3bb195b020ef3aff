"""The records of an invariant that depends on parameters."""

from __future__ import annotations

import math
from functools import partial

from flint import fmpq_poly

from ...core.fields import factoring
from ...dmodules.strata.results import Strata, Stratum
from ...parametric.components import Component
from .algebras import write_members
from .ideals import read_computed
from .parameters import _read_conditions, _read_items, _write_sequence
from .records import Kind, Node, Record, Writer


def _write_stratum(writer: Writer, stratum: Stratum) -> Record:
    return {
        "family": writer.value(stratum._family),
        "zero": list(map(write_members, stratum.zero._factors)),
        "nonzero": list(map(write_members, stratum.nonzero._factors)),
        "components": writer.values(stratum.components),
        "value": writer.value(stratum.value),
    }


def _read_stratum(node: Node) -> Stratum:
    family, components = _read_items(node, "components", Component)
    node.require(components, "a stratum needs at least one component")
    value = node["value"].value(int | float | fmpq_poly)
    if isinstance(value, fmpq_poly):
        splits = value[value.degree()] == 1 if value else False
        node.require(splits and sum(m for _, m in factoring.roots(value)) == value.degree(), "this is no b-function")
    else:
        node.require(value == math.inf or (type(value) is int and value >= 0), "this is no rank")
    zero, nonzero = (_read_conditions(node[key], family) for key in ("zero", "nonzero"))
    return Stratum(family, zero, nonzero, components, value)


def _read_strata(node: Node) -> Strata:
    return Strata(*_read_items(node, "strata", Stratum), *read_computed(node))


KINDS = (
    Kind("stratum", Stratum, _write_stratum, _read_stratum),
    Kind("strata", Strata, partial(_write_sequence, "strata"), _read_strata),
)
