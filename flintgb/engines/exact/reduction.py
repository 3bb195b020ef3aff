"""Left division on FLINT coefficients, for every field."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from heapq import heapify, heappop, heappush
from typing import TYPE_CHECKING

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, Monomial, Polynomial, TermList, add_multiple, quotient
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from .. import kernel
from .monomial_index import MonomialIndex, members
from .multiples import Multiples
from .packing import Code, ExponentOverflow, Packing
from .scalars import Scalar, ScalarOverflow, Scalars, scalars_for

if TYPE_CHECKING:
    from ..kernel.exact_division import ExactDivision

#: Picks the index of the polynomial that reduces a monomial, or None to leave the monomial in the remainder.
Chooser = Callable[[Monomial], int | None]

#: One step of a division: the factor, the multiplier, and the index of the divisor.
Step = tuple[Coefficient, Monomial, int]

#: The terms that a division has yet to look at, and their denominator.
_Dividend = tuple[dict[Code, Scalar], Scalar]

# Over QQ the kernel takes over after Python has handled so many terms, which costs about what setting it up does.
_TERMS_BEFORE_THE_KERNEL = 1500

# In the units of a race.
_WORK_OF_A_TERM = 100


class _RepaysKernel(Exception):
    """The divisions have been long enough to hand over."""


class Divisors:
    """A growing list of nonzero polynomials, with their left multiples cached."""

    def __init__(self, algebra: Algebra, control: Control, polynomials: Iterable[TermList] = ()) -> None:
        self.algebra, self.control = algebra, control
        self.polynomials: list[TermList] = []
        self.heads: list[Monomial] = []
        self._lengths: list[int] = []
        self._index = MonomialIndex(algebra.variables)
        self._first: dict[Monomial, int] = {}
        self._shortest: dict[Monomial, tuple[int, int | None]] = {}
        self._compiled: ExactDivision | None = None
        terms = control.threshold("terms_before_the_kernel", _TERMS_BEFORE_THE_KERNEL)
        self._terms_before_kernel = terms if algebra.field == QQ and kernel.IS_BUILT else math.inf
        self._represent(Packing(algebra), scalars_for(algebra.field))
        for polynomial in polynomials:
            self.append(polynomial)

    def _represent(self, packing: Packing, scalars: Scalars) -> None:
        self._packing, self._scalars = packing, scalars
        self._multiples = Multiples(self.algebra, self.polynomials, packing, scalars, self.control)
        self._decoded: dict[Code, Monomial] = {}

    def append(self, polynomial: TermList) -> int:
        """Add a polynomial and return its index."""
        self.polynomials.append(polynomial)
        self.heads.append(polynomial.head)
        self._lengths.append(len(polynomial.monomials))
        self._index.add(polynomial.head)
        return len(self.heads) - 1

    def multiple(self, index: int, head: Monomial) -> Polynomial:
        """Return the left multiple of a polynomial that has this head. It need not be monic."""
        multiplier = quotient(head, self.heads[index])
        return self.algebra.products.monomial_times(multiplier, self.polynomials[index].as_dict(), self.control.check)

    def s_polynomial(self, first: int, second: int, head: Monomial) -> Polynomial:
        """Return the combination of two multiples with this head in which the head cancels."""
        left, right = self.multiple(first, head), self.multiple(second, head)
        return add_multiple(left, -left[head] / right[head], right)

    def dividing(self, monomial: Monomial, start: int = 0) -> Iterator[int]:
        """Yield the indices, from `start` on, of the polynomials whose heads divide `monomial`."""
        return members(self._index.divisors(monomial), start)

    def first_divisor(self, monomial: Monomial) -> int | None:
        """Return the least index of a polynomial whose head divides `monomial`."""
        first = self._first.get(monomial)
        if first is None and (first := next(self.dividing(monomial), None)) is not None:
            self._first[monomial] = first
        return first

    def shortest_divisor(self, monomial: Monomial) -> int | None:
        """Return the index of the polynomial with the fewest terms whose head divides `monomial`."""
        searched, best = self._shortest.get(monomial, (0, None))
        if searched < len(self.heads):
            for index in self.dividing(monomial, searched):
                if best is None or self._lengths[index] <= self._lengths[best]:
                    best = index
            self._shortest[monomial] = (len(self.heads), best)
        return best

    def reduce(
        self, polynomial: Polynomial, choose: Chooser | None = None, steps: list[Step] | None = None
    ) -> TermList:
        """
        Return the remainder of `polynomial`, in which `choose` finds no term to reduce.

        If `steps` is given, it is filled so that polynomial = sum(factor * multiplier * divisor) + remainder.
        """

        def dividend() -> _Dividend:
            scalars, denominator = self._scalars.from_coefficients(list(polynomial.values()), self.control.check)
            return dict(zip(map(self._packing.encode, polynomial), scalars)), denominator

        if steps is None and len(polynomial) > self._terms_before_kernel:
            self._hand_over()
        chooser = choose or self.shortest_divisor
        return self._remainder(dividend, lambda rows: rows.remainder(polynomial, choose), chooser, steps)

    def reduce_multiple(self, index: int, head: Monomial, choose: Chooser) -> TermList:
        """Return the remainder of `multiple`, up to a nonzero factor."""

        def dividend() -> _Dividend:
            code = self._packing.encode(head)
            row = self._multiples.row(index, code)
            shift = code - row.head
            return {code: row.lead} | {term + shift: scalar for batch in row.tail for term, scalar in batch}, row.lead

        return self._remainder(dividend, lambda rows: rows.remainder_of_multiple(index, head, choose), choose, None)

    def reduce_pair(self, first: int, second: int, head: Monomial, choose: Chooser | None = None) -> TermList:
        """Return the remainder of `s_polynomial`, up to a nonzero factor."""
        otherwise = choose or self.shortest_divisor
        return self.reduce_multiple(first, head, lambda monomial: second if monomial == head else otherwise(monomial))

    def monic(self, polynomial: TermList) -> TermList:
        """Do as `TermList.monic` does, and watch the deadline: large coefficients make even this slow."""
        if polynomial.is_zero() or polynomial.coefficients[0] == 1:
            return polynomial
        inverse, coefficients = 1 / polynomial.coefficients[0], []
        for coefficient in polynomial.coefficients:
            self.control.check()
            coefficients.append(inverse * coefficient)
        return TermList(polynomial.monomials, coefficients)

    def _remainder(
        self,
        dividend: Callable[[], _Dividend],
        in_kernel: Callable[[ExactDivision], TermList],
        choose: Chooser,
        steps: list[Step] | None,
    ) -> TermList:
        """Divide, starting again whenever exponents or coefficients need more room, or the kernel takes over."""
        earlier_steps = len(steps or ())
        if max(len(self._decoded), len(self._first), len(self._shortest)) > self._multiples.most_terms // 4:
            self._decoded, self._first, self._shortest = {}, {}, {}
        while True:
            try:
                if self._compiled is not None and steps is None:
                    return in_kernel(self._compiled)
                return self._divide(*dividend(), choose, steps)
            except _RepaysKernel:
                self._hand_over()
            except kernel.CapacityError:
                self._compiled = None
            except ExponentOverflow:
                self._represent(Packing(self.algebra, 2 * self._packing.width), self._scalars)
            except ScalarOverflow:
                self._represent(self._packing, scalars_for(self.algebra.field, large=True))
            if steps:
                del steps[earlier_steps:]

    def _hand_over(self) -> None:
        from ..kernel.exact_division import ExactDivision, is_connected

        self._terms_before_kernel = math.inf
        if is_connected():
            with suppress(kernel.CapacityError):
                self._compiled = ExactDivision(self.algebra, self.polynomials, self.control)

    def _divide(
        self, work: dict[Code, Scalar], denominator: Scalar, choose: Chooser, steps: list[Step] | None
    ) -> TermList:
        """The inner loop. The queue holds each code of `work` once, and gives the largest monomial first."""
        scalars, decoded, check, find = self._scalars, self._decoded, self.control.check, work.get
        modulus, cancel, row_for = scalars.modulus, scalars.cancel, self._multiples.row
        queue = list(work)
        heapify(queue)
        monomials, coefficients, handled = [], [], len(work)
        while queue:
            code = heappop(queue)
            scalar = work.pop(code) % modulus if modulus else work.pop(code)
            if not scalar:
                continue
            check()
            monomial = decoded.get(code)
            if monomial is None:
                monomial = decoded[code] = self._packing.decode(code)
            index = choose(monomial)
            if index is None:
                monomials.append(monomial)
                coefficients.append(scalars.to_coefficient(scalar, denominator))
                continue
            if steps is not None:
                steps.append(self._step(index, monomial, scalars.to_coefficient(scalar, denominator)))
            elif self._terms_before_kernel < 0:
                raise _RepaysKernel
            self._terms_before_kernel -= self._lengths[index]
            handled += self._lengths[index]
            head, _, pivot, tail = row_for(index, code)
            factor, scale = cancel(scalar, pivot)
            if scale is not None:
                denominator *= scale
                self._rescale(work, scale)
            shift = code - head
            for batch in tail:
                for term, value in batch:
                    term += shift
                    present = find(term)
                    if present is None:
                        work[term] = factor * value
                        heappush(queue, term)
                    else:
                        work[term] = present + factor * value
                check()
        spend(_WORK_OF_A_TERM * handled)
        return TermList(monomials, coefficients)

    def _rescale(self, work: dict[Code, Scalar], scale: Scalar) -> None:
        codes, size = list(work), self._scalars.batch
        for start in range(0, len(codes), size):
            self.control.check()
            for code in codes[start : start + size]:
                work[code] *= scale

    def _step(self, index: int, head: Monomial, coefficient: Coefficient) -> Step:
        """Return the step that cancels a term. A left multiple can change the leading coefficient."""
        multiplier, lead = quotient(head, self.heads[index]), self.polynomials[index].coefficients[0]
        for (later, earlier), relation in self.algebra.relations.items():
            if (swaps := multiplier[later] * self.heads[index][earlier]) and relation.scale != 1:
                lead = lead * self.algebra.field._power(relation.scale, swaps)
        return coefficient / lead, multiplier, index


def reduced_basis(algebra: Algebra, basis: Iterable[TermList], control: Control) -> list[TermList]:
    """Turn a Gröbner basis into the reduced one: monic, largest head first."""
    divisors = Divisors(algebra, control)
    for polynomial in sorted(basis, key=lambda polynomial: (algebra.key(polynomial.head), len(polynomial.monomials))):
        if divisors.shortest_divisor(polynomial.head) is None:
            divisors.append(divisors.monic(divisors.reduce(polynomial.as_dict())))
    return divisors.polynomials[::-1]
