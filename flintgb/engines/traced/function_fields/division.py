"""Left division without fractions: the dividend is scaled instead, and its content is removed now and then."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from typing import TypeVar, cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Monomial, TermList
from ....core.runtime.control import Control
from ....core.runtime.race import Steps
from ...exact.packing import ExponentOverflow, Packing
from .multiples import Multiples, Multiplier, Row
from .numerators import DenseNumerators, Numerator, SparseNumerators, TooSparse

_Value = TypeVar("_Value")

_FIRST_WIDTH = 20
# Multiples are rebuilt on demand, so forgetting them all at this size bounds the memory and changes no result.
_MOST_CACHED_SIZE = 20_000_000
# A multiplication by a numerator of this many terms can take so long that the deadline is checked before each.
_LONG_NUMERATOR = 20
_LEAST_SIZE_WITH_CONTENT = 8
# From this many terms on, and if few are missing, a dense polynomial is much faster than a sparse one.
_LEAST_DENSE_LENGTH = 6
# Work counts products of two terms of numerators. An operation on whole numerators has this overhead, and a step of
# a division that of so many operations.
_WORK_OF_AN_OPERATION, _OPERATIONS_OF_A_STEP = 100, 25
_KERNEL_UNITS = 7
# A pause costs as much as a short step, so several of those are taken between two pauses.
_WORK_BETWEEN_PAUSES = 20_000

#: Stands among the codes for the scalar by which a dividend has been multiplied. It sorts last, and no step cancels it.
_SCALE = cast(int, math.inf)


def with_reducers(algebra: Algebra, control: Control, task: Callable[[Reducers], Steps[_Value]]) -> Steps[_Value]:
    """Run a task on an empty list of rows, and again with more room whenever an exponent outgrows its place."""
    width, may_be_dense = _FIRST_WIDTH, DenseNumerators.supports(cast(RationalFunctionField, algebra.field))
    while True:
        try:
            return (yield from task(Reducers(algebra, control, Packing(algebra, width), may_be_dense)))
        except ExponentOverflow:
            width *= 4
        except TooSparse:
            may_be_dense = False


class Reducers:
    """
    A growing list of nonzero rows, with their left multiples cached.

    The numerators start sparse, and `append` makes them all dense once they fill up. Keep no row across that call.
    """

    def __init__(self, algebra: Algebra, control: Control, packing: Packing, may_be_dense: bool) -> None:
        self.algebra, self.control, self.packing = algebra, control, packing
        self.rows: list[Row] = []
        #: The cost of all divisions so far. Unlike their time, it is the same in every run.
        self.work = self._reported_work = 0
        self._may_be_dense = may_be_dense
        self._heads: list[int] = []
        self._sizes: list[int] = []
        self._cheapest: dict[int, tuple[int, int | None]] = {}
        self._use(SparseNumerators(cast(RationalFunctionField, algebra.field)))

    def _use(self, ring: SparseNumerators) -> None:
        self._ring, self._products = ring, Multiples(self.algebra, ring, self.packing, self.control.check)
        self._multiples: dict[int, tuple[Multiplier, dict[int, Row]]] = {}
        self._cached_size = 0

    def row(self, polynomial: TermList) -> Row:
        codes = [self.packing.encode(monomial) for monomial in polynomial.monomials]
        return Row(codes, self._ring.cleared(polynomial.coefficients, self.control.check)[0])

    def row_of_numerators(self, monomials: Sequence[Monomial], numerators: Sequence[Numerator]) -> Row:
        return Row(list(map(self.packing.encode, monomials)), list(map(self._ring.from_sparse, numerators)))

    def monic(self, row: Row) -> TermList:
        return self._divided(row, row.values[0])

    def _divided(self, row: Row, denominator: Numerator) -> TermList:
        coefficients = self._ring.fractions(row.values, denominator, self.control.check)
        return TermList([self.packing.decode(code) for code in row.codes], coefficients)

    def append(self, row: Row) -> None:
        self.rows.append(row)
        self._heads.append(row.codes[0])
        self._sizes.append(_size(row))
        longest = max(row.values, key=len)
        if self._may_be_dense and len(longest) >= max(_LEAST_DENSE_LENGTH, longest.total_degree() // 4):
            self._may_be_dense = False
            self._use(DenseNumerators(self._ring.field))
            self.rows = [Row(codes, list(map(self._ring.from_sparse, values))) for codes, values in self.rows]
            self._sizes = list(map(_size, self.rows))

    def reduce(self, row: Row) -> Steps[Row]:
        """Return the remainder, without its content."""
        return self._remainder(dict(zip(row.codes, row.values)), row.codes)

    def reduce_pair(self, first: int, second: int, head: Monomial) -> Steps[Row]:
        """Return the remainder of the S-polynomial of two rows, whose heads have this lcm."""
        code, added = self.packing.encode(head), list[int]()
        work = dict(zip(*self._multiple(first, code)))
        self._cancel(work, self._multiple(second, code), added)
        return self._remainder(work, list(work))

    def reduce_tail(self, index: int) -> Steps[None]:
        """Reduce all terms of a row but its head."""
        codes, values = self.rows[index]
        if any(self._cheapest_divisor(code) is not None for code in codes[1:]):
            row = self.rows[index] = yield from self._remainder(dict(zip(codes, values)), codes[1:])
            self._sizes[index] = _size(row)
            self._multiples.pop(index, None)
            self._cheapest.clear()

    def normal_form(self, polynomial: TermList) -> Steps[TermList]:
        """Return the remainder itself, and not a multiple."""
        codes = [self.packing.encode(monomial) for monomial in polynomial.monomials]
        values, denominator = self._ring.cleared(polynomial.coefficients, self.control.check)
        scaled = yield from self._remainder({**dict(zip(codes, values)), _SCALE: denominator}, codes)
        return self._divided(Row(scaled.codes[:-1], scaled.values[:-1]), scaled.values[-1])

    def _remainder(self, work: dict[int, Numerator], reducible: list[int]) -> Steps[Row]:
        """Reduce these terms of `work`, and all that come in."""
        queue = list(reducible)
        heapify(queue)
        size_with_content = 0
        while queue:
            head = heappop(queue)
            if head not in work or (index := self._cheapest_divisor(head)) is None:
                continue
            if len(self.rows[index].codes) == 1 and self._products.is_skew:
                del work[head]
                continue
            if len(work[head]) > size_with_content:
                if size_with_content:
                    work = dict(zip(work, self._primitive(list(work.values()))))
                size_with_content = max(_LEAST_SIZE_WITH_CONTENT, 2 * len(work[head]))
            self._cancel(work, self._multiple(index, head), queue)
            if self.work - self._reported_work >= _WORK_BETWEEN_PAUSES:
                yield self.recent_work()
        codes = sorted(work)
        return Row(codes, self._primitive([work[code] for code in codes]))

    def recent_work(self, operations: int = 0) -> int:
        """Count some operations of the caller's, and return the work since the last call, in a race's units."""
        self.work += operations * _WORK_OF_AN_OPERATION
        recent, self._reported_work = self.work - self._reported_work, self.work
        return recent * _KERNEL_UNITS

    def _primitive(self, values: list[Numerator]) -> list[Numerator]:
        if values:
            self.work += len(values) * (_WORK_OF_AN_OPERATION + self._ring.product_cost(values[0], values[-1]))
        return self._ring.primitive(values, self.control.check)

    def _cancel(self, work: dict[int, Numerator], multiple: Row, queue: list[int]) -> None:
        """Combine `work` with `multiple` so that the head of the latter drops out, and queue the new terms."""
        terms = zip(multiple.codes, multiple.values)
        head, leading = next(terms)
        factor, scale = self._ring.cancel(-work.pop(head), leading)
        check = self.control.check if len(factor) + len(scale) + len(leading) > _LONG_NUMERATOR else None
        self.work += (len(multiple.codes) + _OPERATIONS_OF_A_STEP) * _WORK_OF_AN_OPERATION
        self.work += len(multiple.codes) * self._ring.product_cost(factor, multiple.values[-1])
        if not scale.is_one():
            self.work += len(work) * (_WORK_OF_AN_OPERATION + self._ring.product_cost(scale, factor))
            for code, value in work.items():
                if check:
                    check()
                work[code] = value * scale
        for code, value in terms:
            if check:
                check()
            present = work.get(code)
            if present is None:
                work[code] = factor * value
                heappush(queue, code)
            elif total := present + factor * value:
                work[code] = total
            else:
                del work[code]

    def _multiple(self, index: int, head: int) -> Row:
        """Return the left multiple of a row that has this head."""
        if head == self._heads[index]:
            return self.rows[index]
        if self._cached_size > _MOST_CACHED_SIZE:
            self._multiples, self._cached_size = {}, 0
        if index not in self._multiples:
            self._multiples[index] = (self._products.of(self.rows[index]), {})
        multiply, known = self._multiples[index]
        multiple = known.get(head)
        if multiple is None:
            multiple = known[head] = multiply(head - self._heads[index])
            self._cached_size += self._sizes[index] + 20 * len(multiple.codes)
        return multiple

    def _cheapest_divisor(self, code: int) -> int | None:
        """Return the index of the row whose head divides a monomial and whose numerators have the fewest terms."""
        searched, best = self._cheapest.get(code, (0, None))
        heads, sizes, guard = self._heads, self._sizes, self.packing.guards
        if code & guard:
            raise ExponentOverflow
        if searched < len(heads):
            for index in range(searched, len(heads)):
                if not (code - heads[index]) & guard and (best is None or sizes[index] <= sizes[best]):
                    best = index
            self._cheapest[code] = (len(heads), best)
        return best


def _size(row: Row) -> int:
    return sum(map(len, row.values))
