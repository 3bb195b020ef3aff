"""Monomials packed into integers, so that a product is one addition and a comparison is one comparison."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import mul, or_

from ...core.algebra import Algebra
from ...core.monomials import Monomial

#: A packed monomial. The larger monomial has the smaller code, so that a heap gives heads first.
Code = int


class ExponentOverflow(Exception):
    """An exponent has outgrown its field. The caller starts again with a wider `Packing`."""


class Packing:
    """
    A map from monomials to integers that reverses the term order, and is linear in the exponents.

    The low bits hold the exponents in fields of `width` bits, and the bits above them hold the weights of the order.
    The top bit of each field is a guard: two monomials that pass `check` have a product that still fits.
    A module's position has a field too, and so has its negative: one of the two borrows unless positions are equal.
    """

    def __init__(self, algebra: Algebra, width: int = 8) -> None:
        self.width = width
        rows, shifts, last = list(algebra.weight_rows[0]), algebra.weight_rows[1], dict[int, None]()
        # The last rows of a reverse lexicographic order are the exponents themselves, and need no bits of their own.
        while rows and len(rows[-1]) == 1 and rows[-1][0][1] == -1:
            last[rows.pop()[0][0]] = None
        self._shifts = [0] * algebra.count
        for place, variable in enumerate([*(index for index in range(algebra.count) if index not in last), *last]):
            self._shifts[variable] = width * place
        self._weights = [1 << shift for shift in self._shifts]
        self._field = (1 << width) - 1
        #: The top bit of each field.
        self.guards = sum(1 << (shift + width - 1) for shift in self._shifts)
        used = width * algebra.count
        self._offsets: list[int] = []
        if algebra.degrees is not None:
            rank = len(algebra.degrees)
            self._offsets = [0, *((rank - index) << used for index in range(rank))]
            used += rank.bit_length() + 1
            self.guards |= 1 << (used - 1)
        for number, row in reversed(list(enumerate(rows))):
            for variable, weight in row:
                self._weights[variable] -= weight << used
            for position, shift in enumerate(shifts.get(number, ()), 1):
                self._offsets[position] -= shift << used
            largest = max(map(abs, shifts.get(number, ())), default=0)
            used += ((sum(abs(weight) for _, weight in row) << width) + 2 * largest).bit_length()

    def encode(self, monomial: Monomial) -> Code:
        if max(monomial, default=0) >> (self.width - 1):
            raise ExponentOverflow
        code = sum(map(mul, self._weights, monomial))
        return code + self._offsets[monomial[-1]] if self._offsets else code

    def decode(self, code: Code) -> Monomial:
        """Return the exponents in the low bits."""
        if code & self.guards:
            raise ExponentOverflow
        field = self._field
        return tuple([code >> shift & field for shift in self._shifts])

    def check(self, codes: Iterable[Code]) -> None:
        if reduce(or_, codes, 0) & self.guards:
            raise ExponentOverflow

    def mask(self, variables: Iterable[int]) -> int:
        """Return the bits that hold the exponents of these variables."""
        return sum(self._field << self._shifts[variable] for variable in variables)

    def unit(self, variable: int) -> int:
        """Return the low bits of a variable."""
        return 1 << self._shifts[variable]
