"""The declaration of a ring in a script for Singular: its field, its variables and its order."""

from __future__ import annotations

import re

from ..core.arguments import as_names, shown
from ..core.errors import InputError
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.order_rows import SparseRow, named_rows, sparse_row
from ..core.orders import TermOrder
from ..core.text.words import read_exponent
from ..pbw.families import PolynomialRing

#: What ``ring r;`` stands for.
DEFAULT_RING = "32003, (x, y, z), dp"

_NAMED = {"lp": "lex", "dp": "degrevlex", "Dp": "deglex", "wp": "degrevlex", "Wp": "deglex"}
_SIZED = ("lp", "dp", "Dp", "rp", "ip")
_LOCAL = ("ls", "ds", "Ds", "ws", "Ws", "rs", "is")
_BLOCK = re.compile(r"(\w+)(?:\((-?[0-9]{1,18}(?:,-?[0-9]{1,18})*)\))?")


def split_list(text: str, start: int = 0, end: int | None = None) -> list[tuple[int, int]]:
    """Return the stretches between the commas that stand outside all brackets."""
    spans, depth, end = [], 0, len(text) if end is None else end
    for mark in re.compile(r"[][(),]").finditer(text, start, end):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if mark[0] == "," and not depth:
            spans.append((start, mark.start()))
            start = mark.end()
    return [*spans, (start, end)]


def _items(text: str) -> list[str]:
    """Return the entries of a list, which may stand in one pair of brackets."""
    if len(spans := split_list(text)) == 1 and text.startswith("(") and text.endswith(")"):
        return _items(text[1:-1])
    return [text[start:end] for start, end in spans]


def read_ring(text: str) -> PolynomialRing:
    """Return the ring of ``(0, a), (x, y), dp`` or ``QQ[x, y]``."""
    text = "".join(text.split())
    if short := re.fullmatch(r"([^][]+)\[([^][]+)\]", text):
        text = f"{short[1]},({short[2]}),dp"
    if len(parts := _items(text)) != 3:
        raise InputError("a ring is declared by its field, its variables and its order, as in 0, (x, y), dp")
    names = as_names(",".join(_items(parts[1])))
    return PolynomialRing(_read_field(_items(parts[0])), names, _read_order(_items(parts[2]), len(names)))


def _read_field(items: list[str]) -> Field:
    if not (match := re.fullmatch(r"QQ|(?:ZZ/)?\(?([0-9]+)\)?", items[0])):
        raise InputError(f"the coefficients {shown(items[0])} are not exact or no field; give 0 or a prime")
    field: Field = prime_field(prime) if (prime := read_exponent(match[1] or "0")) else QQ
    return RationalFunctionField(field, ",".join(items[1:])) if items[1:] else field


def _read_blocks(items: list[str]) -> list[tuple[str, list[int]]]:
    blocks = []
    for item in items:
        match = _BLOCK.fullmatch(item)
        if match and match[1] in _LOCAL:
            raise InputError(f"the order {match[1]} is local; a term order must be a well-order")
        if not match or match[1] not in (*_NAMED, *_SIZED, "M", "a", "c", "C", "L"):
            raise InputError(f"unknown order {shown(item)}; the orders are {', '.join(_NAMED)}, ip, M(...) and a(...)")
        # The others place the positions of a module, or bound the exponents.
        if match[1] not in "cCL":
            blocks.append((match[1], [int(number) for number in re.findall("-?[0-9]+", match[2] or "")]))
    return blocks


def _read_order(items: list[str], count: int) -> TermOrder:
    blocks = _read_blocks(items)
    if len(blocks) == 1 and blocks[0][0] in _NAMED:
        name, numbers = blocks[0]
        return TermOrder(_NAMED[name]) if name in _SIZED else TermOrder("w" + _NAMED[name], numbers)
    rows: list[SparseRow] = []
    start = 0
    for place, (name, numbers) in enumerate(blocks, 1):
        size = round(len(numbers) ** 0.5) if name == "M" else len(numbers)
        if name in _SIZED:
            # Singular gives the last block all variables that remain.
            size = max(count - start if place == len(blocks) else 1, *numbers[:1], 1)
        if not 0 < size <= count - start or (name == "M" and size * size != len(numbers)):
            raise InputError(f"the block {name} of the order does not fit the {count} variables")
        rows += _block_rows(name, numbers, size, start)
        start += size * (name != "a")
    return TermOrder._from_sparse(rows, count)


def _block_rows(name: str, numbers: list[int], size: int, start: int) -> tuple[SparseRow, ...]:
    if name in ("a", "M"):
        return tuple(sparse_row(numbers[first : first + size], start) for first in range(0, len(numbers), size))
    if name in ("rp", "ip"):
        return named_rows("lex", size, None, start)[::-1]
    return named_rows(_NAMED[name], size, None if name in _SIZED else numbers, start)
