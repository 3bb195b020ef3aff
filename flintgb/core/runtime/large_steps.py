"""Single steps of FLINT's that can outgrow the memory, where no `Control` gets a chance to look."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from .memory import MemoryWatch, headroom_under_ulimit, is_limited, require_memory

# FLINT's products and eliminations hold a result and a scratch copy beside their operand.
_COPIES_OF_A_MATRIX = 3
_BYTES_OF_AN_ENTRY = 16
# With the slack of growing arrays, and the header of a large integer.
_BYTES_OF_A_TERM = 96
_PAIRS_WORTH_A_LOOK = 64


def require_matrix(rows: int, columns: int) -> None:
    """Raise `MemoryError` unless there is room to work with a dense matrix of short entries."""
    require_memory(_COPIES_OF_A_MATRIX * _BYTES_OF_AN_ENTRY * rows * columns)


def memory_check() -> Callable[[], None]:
    """Return a check for a loop that has no `Control`. It watches only under ``ulimit``."""
    if not is_limited():
        return lambda: None
    watch = MemoryWatch(time.monotonic())
    return lambda: watch.look(time.monotonic())


def product_within_memory(left: Any, right: Any) -> Any:
    """
    Return the product of two of FLINT's polynomials in several variables, or raise `MemoryError`.

    Terms of a product often merge, so a bound that exceeds the memory proves nothing. The product is then summed
    from parts that are sure to fit.
    """
    if len(left) * len(right) < _PAIRS_WORTH_A_LOOK or not is_limited():
        return left * right
    if len(left) > len(right):
        left, right = right, left
    term = _BYTES_OF_A_TERM + 2 * left.context().nvars() + (_height(left) + _height(right)) // 4
    if len(left) * len(right) * term <= headroom_under_ulimit():
        return left * right
    context, terms, total = left.context(), list(left.terms()), left * 0
    while terms:
        count = max(1, min(len(terms), int(headroom_under_ulimit() / 4 / term / len(right))))
        require_memory((len(total) + 2 * count * len(right)) * term)
        total += context.from_dict(dict(terms[-count:])) * right
        del terms[-count:]
    return total


def _height(polynomial: Any) -> int:
    """Return about the bits of the longest coefficient."""
    values = polynomial.coeffs()
    return max(value.height_bits() if hasattr(value, "height_bits") else int(value).bit_length() for value in values)
