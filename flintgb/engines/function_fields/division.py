"""Left division without fractions: the dividend is scaled instead, and its content is removed now and then."""

from __future__ import annotations

from heapq import heapify, heappop, heappush

from ...core.algebra import Algebra
from ...core.monomials import TermList
from ...core.products import Check
from .multiples import Multiples, Multiplier, Row
from .numerators import Numerator, SparseNumerators
from .packing import ExponentOverflow, Packing

# Multiples are rebuilt on demand, so forgetting them all at this size bounds the memory and changes no result.
_MOST_CACHED_SIZE = 20_000_000
# A multiplication by a numerator of this many terms can take so long that the deadline is checked before each.
_LONG_NUMERATOR = 50
_LEAST_SIZE_WITH_CONTENT = 8


class Reducers:
    """A growing list of nonzero rows, with their left multiples cached."""

    def __init__(self, algebra: Algebra, ring: SparseNumerators, packing: Packing, check: Check) -> None:
        self.ring, self.packing, self._check = ring, packing, check
        self.rows: list[Row] = []
        self._products = Multiples(algebra, ring, packing, check)
        self._heads: list[int] = []
        self._sizes: list[int] = []
        self._multiples: dict[int, tuple[Multiplier, dict[int, Row]]] = {}
        self._cached_size = 0
        self._cheapest: dict[int, tuple[int, int | None]] = {}

    def row(self, polynomial: TermList) -> Row:
        codes = [self.packing.encode(monomial) for monomial in polynomial.monomials]
        return Row(codes, self.ring.cleared(polynomial.coefficients)[0])

    def monic(self, row: Row) -> TermList:
        coefficients = [self.ring.field.one()]
        for value in row.values[1:]:
            self._check()
            coefficients.append(self.ring.fraction(value, row.values[0]))
        return TermList([self.packing.decode(code) for code in row.codes], coefficients)

    def append(self, row: Row) -> int:
        """Add a row and return its index."""
        self.rows.append(row)
        self._heads.append(row.codes[0])
        self._sizes.append(_cost(row))
        return len(self.rows) - 1

    def replace(self, index: int, row: Row) -> None:
        """Exchange a row for another with the same head."""
        self.rows[index], self._sizes[index] = row, _cost(row)
        self._multiples.pop(index, None)
        self._cheapest.clear()

    def multiple(self, index: int, head: int) -> Row:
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

    def cheapest_divisor(self, code: int) -> int | None:
        """Return the index of the row whose head divides a monomial and that lets the dividend grow least."""
        searched, best = self._cheapest.get(code, (0, None))
        heads, sizes, guard = self._heads, self._sizes, self.packing.guard
        if code & guard:
            raise ExponentOverflow
        if searched < len(heads):
            for index in range(searched, len(heads)):
                if not (code - heads[index]) & guard and (best is None or sizes[index] <= sizes[best]):
                    best = index
            self._cheapest[code] = (len(heads), best)
        return best

    def reduce(self, row: Row, first_divisor: int | None = None, keep_head: bool = False) -> Row:
        """
        Return the remainder without its content.

        With `first_divisor`, that row cancels the head, which makes an S-polynomial. With `keep_head`, none does.
        """
        work = dict(zip(row.codes, row.values))
        queue = [-code for code in row.codes[keep_head:]]
        heapify(queue)
        size_with_content = max(_LEAST_SIZE_WITH_CONTENT, 2 * len(row.values[0]))
        while queue:
            head = -heappop(queue)
            if head not in work:
                continue
            index = self.cheapest_divisor(head) if first_divisor is None else first_divisor
            if index is None:
                continue
            self._check()
            if len(work[head]) > size_with_content and len(self.rows[index].codes) > 1:
                work = dict(zip(work, self.ring.primitive(list(work.values()), self._check)[0]))
                size_with_content = max(_LEAST_SIZE_WITH_CONTENT, 2 * len(work[head]))
            work, first_divisor = self._cancel(work, self.multiple(index, head), queue), None
        codes = sorted(work, reverse=True)
        return Row(codes, self.ring.primitive([work[code] for code in codes], self._check)[0] if codes else [])

    def _cancel(self, work: dict[int, Numerator], multiple: Row, queue: list[int]) -> dict[int, Numerator]:
        """Return the combination of `work` and `multiple` that lacks the head of the latter."""
        terms = zip(multiple.codes, multiple.values)
        head, leading = next(terms)
        if len(multiple.codes) == 1:
            del work[head]
            return work
        factor, scale = self.ring.cancel(-work.pop(head), leading)
        check = self._check if len(factor) + len(scale) > _LONG_NUMERATOR else None
        if not scale.is_one():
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
                heappush(queue, -code)
            elif total := present + factor * value:
                work[code] = total
            else:
                del work[code]
        return work


def _cost(row: Row) -> int:
    return sum(map(len, row.values))
