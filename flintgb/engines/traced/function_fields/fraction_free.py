"""Buchberger's algorithm on polynomials whose coefficients have no denominators."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ....core.algebra import Algebra
from ....core.monomials import Monomial, TermList, lcm
from ....core.runtime.control import Control
from ....core.runtime.race import Steps
from ...exact.pairs import Pair, PairQueue
from ...exact.reduction import Divisors
from ...result import Result
from .division import Reducers, with_reducers
from .generic_point import GenericPoint
from .multiples import Row

#: A run that needs less work than this, about a tenth of a second, gets no guide. So its answer is proved.
SMALL_WORK = 5 * 10**6
# In characteristic p the guide works in an extension field, which pays only beside numerators of this many terms.
# Dense ones, in one parameter, are cheaper by the term.
_LEAST_SPARSE_LENGTH, _LEAST_DENSE_LENGTH = 20, 400


class _Guide:
    """
    The basis at a generic point, which foretells the pairs that reduce to zero. Those take most of the time.

    It keeps the rows as it first saw them: reducing a tail later changes no S-polynomial at or above its lcm.
    """

    def __init__(self, reducers: Reducers) -> None:
        self._reducers, self._point = reducers, GenericPoint(reducers.algebra, reducers.control)
        self._divisors = Divisors(self._point.algebra, reducers.control)

    def expects_zero(self, pair: Pair) -> bool:
        divisors, decode = self._divisors, self._reducers.packing.decode
        for codes, numerators in self._reducers.rows[len(divisors.heads) :]:
            values = list(map(self._point.value, numerators))
            if not all(values):
                return False
            divisors.append(TermList(list(map(decode, codes)), values).monic())
        return divisors.reduce_pair(pair.first, pair.second, pair.head).is_zero()


class _NormalPairQueue(PairQueue):
    """The pair with the least lcm comes first. Sugar would postpone it, and let the coefficients swell meanwhile."""

    def pair(self, first: int, second: int) -> Pair:
        head = lcm(self._heads[first], self._heads[second])
        return Pair(0, self.algebra.key(head), head, first, second)


def fraction_free(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    by_sugar: bool,
    degree_bound: int | None = None,
    below: Monomial | None = None,
) -> Steps[Result]:
    """
    Return the reduced basis of nonzero generators, or its part `below` a monomial.
    A degree bound needs selection by sugar.

    Unless `control` demands a proof, a long run skips the pairs that reduce to zero at a generic point.
    """
    return with_reducers(
        algebra, control, lambda reducers: _Run(reducers, by_sugar).basis(generators, degree_bound, below)
    )


class _Run:
    def __init__(self, reducers: Reducers, by_sugar: bool) -> None:
        self._reducers, self._algebra, self._by_sugar = reducers, reducers.algebra, by_sugar
        self._pairs = (PairQueue if by_sugar else _NormalPairQueue)(self._algebra)
        self._degrees: list[int] = []
        self._counters = {"reductions": 0, "reductions_to_zero": 0, "skipped_pairs": 0}
        self._guide: _Guide | None = None
        self._longest = 0

    def _may_skip(self, pair: Pair) -> bool:
        if self._guide is None:
            control = self._reducers.control
            if control.proof or self._reducers.work < control.threshold("work_before_guide", SMALL_WORK):
                return False
            field = self._algebra.field
            least = _LEAST_DENSE_LENGTH if len(field.variable_names()) == 1 else _LEAST_SPARSE_LENGTH
            least = control.threshold("least_length_for_guide", least)
            if field.characteristic() and self._longest < least:
                return False
            self._guide = _Guide(self._reducers)
        return self._guide.expects_zero(pair)

    def _priority(self, generator: TermList) -> tuple[int, Any]:
        """Return what compares with the first two entries of a pair."""
        return self._top_degree(generator.monomials) * self._by_sugar, self._algebra.key(generator.head)

    def _top_degree(self, monomials: Sequence[Monomial]) -> int:
        return max(map(self._algebra.degree, monomials))

    def basis(self, generators: Sequence[TermList], degree_bound: int | None, below: Monomial | None) -> Steps[Result]:
        reducers, pairs = self._reducers, self._pairs
        waiting = sorted(((self._priority(f), f) for f in generators), key=lambda entry: entry[0], reverse=True)
        while waiting or pairs:
            reducers.control.report("fraction-free Buchberger", elements=len(pairs.active), pairs=len(pairs))
            is_generator = bool(waiting) and (not pairs or waiting[-1][0] <= pairs.peek()[:2])
            sugar = waiting[-1][0][0] if is_generator else pairs.peek().sugar
            if degree_bound is not None and sugar > degree_bound:
                break
            if is_generator:
                remainder = yield from reducers.reduce(reducers.row(waiting.pop()[1]))
            elif self._may_skip(pair := pairs.pop()):
                self._counters["skipped_pairs"] += 1
                yield
                continue
            else:
                remainder = yield from reducers.reduce_pair(pair.first, pair.second, pair.head)
            self._counters["reductions"] += 1
            if not remainder.codes:
                self._counters["reductions_to_zero"] += 1
                continue
            yield from self._add(remainder, sugar)
            if remainder.codes == [0]:
                break
        basis = yield from self._reduced(below)
        # Every element lies in the ideal, so a basis that holds 1 needs no pairs.
        proved = not self._counters["skipped_pairs"] or [f.head for f in basis] == [self._algebra.unit]
        return Result(basis, proved, {"engine": "fraction-free", **pairs.counters, **self._counters})

    def _add(self, row: Row, sugar: int) -> Steps[None]:
        """Add an element, and clear its head from the others of its degree, which keeps them all short."""
        reducers = self._reducers
        # The tail counts only for sugar, and for the product criterion under relations.
        reads_tail = self._by_sugar or self._pairs.reads_supports
        monomials = list(map(reducers.packing.decode, row.codes if reads_tail else row.codes[:1]))
        reducers.append(row)
        self._longest = max(self._longest, *map(len, row.values))
        self._degrees.append(self._algebra.degree(monomials[0]))
        self._pairs.add(monomials[0], monomials, max(sugar, self._top_degree(monomials)) if self._by_sugar else 0)
        yield reducers.recent_work(len(self._pairs) + 4 * len(self._pairs.active))
        for index in self._pairs.active[:-1]:
            if self._degrees[index] == self._degrees[-1] and row.codes[0] in reducers.rows[index].codes:
                yield from reducers.reduce_tail(index)

    def _reduced(self, below: Monomial | None) -> Steps[list[TermList]]:
        reducers, basis = self._reducers, []
        limit = None if below is None else reducers.packing.encode(below)
        for index in sorted(self._pairs.active, key=lambda index: -reducers.rows[index].codes[0]):
            if limit is not None and reducers.rows[index].codes[0] <= limit:
                break
            yield from reducers.reduce_tail(index)
            basis.append(reducers.monic(reducers.rows[index]))
        return basis[::-1]


def is_basis_holding(
    algebra: Algebra, basis: Sequence[TermList], members: Sequence[TermList], control: Control
) -> Steps[bool]:
    """Tell whether polynomials with minimal heads form a Gröbner basis of an ideal that holds the nonzero `members`."""

    def check(reducers: Reducers) -> Steps[bool]:
        pairs = _NormalPairQueue(algebra)
        for polynomial in sorted(basis, key=lambda polynomial: algebra.key(polynomial.head)):
            reducers.append(reducers.row(polynomial))
            pairs.add(polynomial.head, polynomial.monomials, 0)
            yield
        for member in members:
            if (yield from reducers.reduce(reducers.row(member))).codes:
                return False
        while pairs:
            control.report("checking S-polynomials", pairs=len(pairs))
            pair = pairs.pop()
            if (yield from reducers.reduce_pair(pair.first, pair.second, pair.head)).codes:
                return False
        return True

    return with_reducers(algebra, control, check)
