"""Single steps of FLINT's that can outgrow the memory or keep Ctrl-C waiting, where no `Control` gets to look."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from .memory import MemoryWatch, headroom_under_ulimit, is_limited, require_memory
from .sizes import terms_of_power

# FLINT's products and eliminations hold a result and a scratch copy beside their operand.
_COPIES_OF_A_MATRIX = 3
_BYTES_OF_AN_ENTRY = 16
# With the slack of growing arrays, and the header of a large integer.
_BYTES_OF_A_TERM = 96
_PAIRS_WORTH_A_LOOK = 64
# Products of short terms that FLINT does in a few tenths of a second at most.
_PAIRS_AT_ONCE = 4 * 10**6
_SECONDS_OF_A_PART = 0.2
# From so many pairs for each possible term on, FLINT multiplies densely, and a part would cost as much as the whole.
_PAIRS_OF_A_DENSE_TERM = 128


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
    from parts that are sure to fit. So is one that would keep Ctrl-C waiting.
    """
    pairs = len(left) * len(right)
    if pairs < _PAIRS_WORTH_A_LOOK or (pairs <= _PAIRS_AT_ONCE and not is_limited()):
        return left * right
    if len(left) > len(right):
        left, right = right, left
    term = _BYTES_OF_A_TERM + 2 * left.context().nvars() + (_height(left) + _height(right)) // 4
    box = math.prod(int(one + other) + 1 for one, other in zip(left.degrees(), right.degrees()))
    if pairs * term <= headroom_under_ulimit() and (pairs <= _PAIRS_AT_ONCE or pairs > _PAIRS_OF_A_DENSE_TERM * box):
        return left * right
    return balanced_sum(_partial_products(left, right, term))


def _partial_products(left: Any, right: Any, term_bytes: int) -> Iterator[Any]:
    context, terms, count = left.context(), list(left.terms()), _PAIRS_AT_ONCE // len(right)
    while terms:
        count = max(1, int(min(count, len(terms), headroom_under_ulimit() / 4 / term_bytes / len(right))))
        if is_limited():
            require_memory(2 * count * len(right) * term_bytes)
        start = time.monotonic()
        part = context.from_dict(dict(terms[-count:])) * right
        del terms[-count:]
        count *= 2 if time.monotonic() - start < _SECONDS_OF_A_PART else 1
        yield part


def balanced_sum(parts: Iterable[Any]) -> Any:
    """Return the sum of at least one of FLINT's polynomials, by additions of operands that are about equally long."""
    stack: list[Any] = []
    for part in parts:
        while stack and len(stack[-1]) <= 2 * len(part):
            part = _sum_within_memory(stack.pop(), part)
        stack.append(part)
    while len(stack) > 1:
        stack.append(_sum_within_memory(stack.pop(), stack.pop()))
    return stack[0]


def _sum_within_memory(left: Any, right: Any) -> Any:
    if is_limited():
        require_memory((len(left) + len(right)) * (_BYTES_OF_A_TERM + 2 * left.context().nvars() + _height(left) // 4))
    return left + right


def power_in_steps(base: Any, exponent: int) -> Any:
    """Return a power of one of FLINT's polynomials in several variables, by calls that each end soon."""
    if len(base) < 2 or exponent < 2:
        return base**exponent
    degrees, context = base.degrees(), base.context()
    modulus = int(context.modulus()) if hasattr(context, "modulus") else 0
    terms = terms_of_power(exponent, len(base), degrees)
    # Modulo a prime FLINT multiplies again and again. Otherwise it has a recurrence, in which numbers are long.
    effort = exponent if modulus else 1 + exponent * (_height(base) + len(base).bit_length()) // 256
    if terms * len(base) * effort <= _PAIRS_AT_ONCE:
        return base**exponent
    is_sparse = terms < math.prod(int(degree) * exponent + 1 for degree in degrees) or len(base) == 2
    if is_sparse and not 0 < modulus <= exponent:
        return balanced_sum(_binomial_parts(base, exponent, modulus))
    if exponent <= 20 * sum(map(bool, degrees)):
        result = base
        for _ in range(exponent - 1):
            result = product_within_memory(base, result)
        return result
    half = power_in_steps(base, exponent // 2)
    square = product_within_memory(half, half)
    return product_within_memory(base, square) if exponent % 2 else square


def _binomial_parts(base: Any, exponent: int, modulus: int) -> Iterator[Any]:
    """Yield the terms of (head + rest)^n. Where few terms merge, all powers of `rest` are no longer than the result."""
    head = base.context().from_dict({base.monomial(0): base.coefficient(0)})
    rest, power, factor = base - head, base**0, head**exponent
    for done in range(exponent):
        yield factor * power
        power, factor = product_within_memory(rest, power), factor / head * (exponent - done)
        factor = factor * pow(done + 1, -1, modulus) if modulus else factor / (done + 1)
    yield power


def _height(polynomial: Any) -> int:
    """Return about the bits of the longest coefficient, from a sample if there are many."""
    values = map(polynomial.coefficient, range(0, len(polynomial), 1 + len(polynomial) // 1000))
    return max((v.height_bits() if hasattr(v, "height_bits") else int(v).bit_length() for v in values), default=0)
