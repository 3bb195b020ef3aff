"""Monomials as single integers, which add as monomials multiply and compare as the order does."""

from __future__ import annotations

from operator import mul

from ...core.algebra import Algebra
from ...core.monomials import Monomial


class ExponentOverflow(Exception):
    """An exponent has outgrown its packing. The caller starts again with a wider one."""


class Packing:
    """
    The low bits of a code hold the exponents, and the high bits the weights under each row of the order.

    Each exponent has `width` bits and a guard bit above them. A sum of two codes is still exact, and sets a guard
    bit if it must not be added to again. A difference sets one exactly if the second does not divide the first.
    """

    def __init__(self, algebra: Algebra, width: int) -> None:
        rows, step = algebra.order._square, width + 1
        self._shifts = range(0, algebra.count * step, step)
        self._largest = (1 << width) - 1
        self.guard = sum(1 << (shift + width) for shift in self._shifts)
        row_bits = step + 1 + max((sum(map(abs, row)) for row in rows), default=0).bit_length()
        weights = [0] * algebra.count
        for row in rows:
            weights = [(weight << row_bits) + entry for weight, entry in zip(weights, row)]
        self._units = [(weight << self._shifts.stop) + (1 << shift) for weight, shift in zip(weights, self._shifts)]

    def encode(self, monomial: Monomial) -> int:
        if max(monomial, default=0) > self._largest:
            raise ExponentOverflow
        return sum(map(mul, self._units, monomial))

    def decode(self, code: int) -> Monomial:
        if code & self.guard:
            raise ExponentOverflow
        largest = self._largest
        return tuple([(code >> shift) & largest for shift in self._shifts])
