"""Recognise a term order as a product of named orders, which other systems run faster than a matrix."""

from __future__ import annotations

from typing import NamedTuple

from ..core.errors import InputError
from ..core.order_rows import SparseRows, named_rows
from ..core.orders import TermOrder

_LARGEST_WEIGHT = 2**31 - 1


class Block(NamedTuple):
    """``"lex"``, ``"deglex"`` or ``"degrevlex"`` on the next variables, with a positive weight for each."""

    name: str
    weights: tuple[int, ...]

    @property
    def is_weighted(self) -> bool:
        return set(self.weights) != {1}


def blocks_of(order: TermOrder) -> list[Block] | None:
    """Return the blocks of an order, or None if its matrix is not made of blocks."""
    rows, start = order._sparse, 0
    blocks: list[Block] = []
    while start < len(rows):
        if (block := _block_at(rows, start)) is None:
            return None
        start += len(block.weights)
        if blocks and block.name == blocks[-1].name == "lex":
            block = Block("lex", blocks.pop().weights + block.weights)
        blocks.append(block)
    return blocks


def _block_at(rows: SparseRows, start: int) -> Block | None:
    (variables, weights), size = zip(*rows[start]), len(rows[start])
    if variables != tuple(range(start, start + size)) or min(weights) < 1:
        return None
    if size == 1:
        return Block("lex", (1,))
    for name in ("degrevlex", "deglex"):
        if rows[start : start + size] == named_rows(name, size, weights, start):
            return Block(name, weights)
    return None


def require_small_weights(order: TermOrder, system: str) -> None:
    """Raise if a weight does not fit the 32 bits that the other systems have for it."""
    if any(abs(weight) > _LARGEST_WEIGHT for row in order._sparse for _, weight in row):
        raise InputError(f"{system} has no order with a weight of 2^31 or more")
