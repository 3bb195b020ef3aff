"""Refuse a result that no machine could hold. FLINT would abort the interpreter on it."""

import math
from collections.abc import Sequence
from typing import Any

from ..errors import InputError
from .memory import require_memory

# GMP aborts when it cannot have memory; this bound of 2 GiB leaves room for the intermediate results.
_MOST_BITS = 2**34
_BITS_OF_A_TERM = 128
_MOST_STEPS = 10**9


def check_size(what: str, terms: int, coefficient_bits: int) -> None:
    """Raise if so many terms with coefficients of this length are too large."""
    bits = terms * (coefficient_bits + _BITS_OF_A_TERM)
    check_bits(what, bits)
    require_memory(2 * bits // 8)


def check_bits(what: str, bits: int) -> None:
    """Raise if a result of this size is past the limit, however much memory is free."""
    if bits > _MOST_BITS:
        raise InputError(f"this {what} is too large: the result could take more than 2 GB")


def terms_of_power(exponent: int, terms: int, degrees: Sequence[int]) -> int:
    """Return about the most terms that a power of a nonzero polynomial with these degrees in each variable can have."""
    in_box = math.prod(int(degree) * exponent + 1 for degree in degrees)
    return min(in_box, math.comb(exponent + terms - 1, min(terms - 1, exponent, 64)))


def check_power_size(exponent: int, terms: int, degrees: Sequence[int], coefficient_bits: int | None) -> None:
    """
    Raise if a power of a polynomial with so many terms and these degrees in each variable may be too large.

    `coefficient_bits` is the floor of the largest binary logarithm in the coefficients, or None in a finite field.
    """
    if terms == 0 or exponent < 2:
        return
    bits = 0 if coefficient_bits is None else exponent * (coefficient_bits + (terms - 1).bit_length())
    check_size("power", terms_of_power(exponent, terms, degrees), bits)


def check_product_size(left: Any, right: Any) -> None:
    """Raise if the product of two of FLINT's polynomials may be too large."""
    pairs = len(left) * len(right)
    if pairs > _MOST_BITS // _BITS_OF_A_TERM:
        degrees = [int(one + other) for one, other in zip(left.degrees(), right.degrees())]
        total, count = int(left.total_degree() + right.total_degree()), sum(map(bool, degrees))
        in_box, in_simplex = math.prod(degree + 1 for degree in degrees), math.comb(total + count, count)
        # Like terms meet in most products, so only a bound far above the limit counts.
        check_bits("product", min(pairs, in_box, in_simplex) // 8 * _BITS_OF_A_TERM)


def check_work(what: str, steps: int) -> None:
    """Raise if so many operations on single terms, each done in Python, would take hours."""
    if steps > _MOST_STEPS:
        raise InputError(f"this {what} is too large: it would take more than 10^9 operations on terms")
