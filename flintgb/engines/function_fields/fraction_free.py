"""Buchberger's algorithm on polynomials whose coefficients have no denominators."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from ...core.algebra import Algebra
from ...core.control import Control
from ...core.monomials import TermList
from ...core.products import Check
from ...core.rational_functions import RationalFunctionField
from ..pairs import PairQueue
from ..result import Result
from .division import Reducers
from .multiples import Row
from .numerators import DenseNumerators, SparseNumerators, TooSparse
from .packing import ExponentOverflow, Packing

_FIRST_WIDTH = 15
# From this many terms on, and if few are missing, a dense polynomial is much faster than a sparse one.
_LEAST_DENSE_LENGTH = 12


def fraction_free(
    algebra: Algebra, generators: Sequence[TermList], control: Control, degree_bound: int | None, check: Check
) -> Result:
    """Return the reduced basis, proved. `check` is called as often as a deadline needs."""
    width, may_be_dense = _FIRST_WIDTH, DenseNumerators.supports(cast(RationalFunctionField, algebra.field))
    while True:
        try:
            return _Run(algebra, Packing(algebra, width), may_be_dense, check).basis(generators, control, degree_bound)
        except ExponentOverflow:
            width *= 4
        except TooSparse:
            may_be_dense = False


class _Run:
    """One run in one packing. It starts on sparse numerators, and moves to dense ones if they fill up."""

    def __init__(self, algebra: Algebra, packing: Packing, may_be_dense: bool, check: Check) -> None:
        self._algebra, self._packing, self._may_be_dense, self._check = algebra, packing, may_be_dense, check
        self._field = cast(RationalFunctionField, algebra.field)
        self._reducers = Reducers(algebra, SparseNumerators(self._field), packing, check)
        self._pairs = PairQueue(algebra)
        self._counters = {"reductions": 0, "reductions_to_zero": 0}

    def basis(self, generators: Sequence[TermList], control: Control, degree_bound: int | None) -> Result:
        algebra, pairs = self._algebra, self._pairs
        waiting = sorted(
            ((max(map(algebra.degree, f.monomials)), f) for f in generators if not f.is_zero()),
            key=lambda entry: (entry[0], algebra.key(entry[1].head)),
            reverse=True,
        )
        while waiting or pairs:
            control.report("fraction-free Buchberger", elements=len(pairs.active), pairs=len(pairs))
            is_generator = bool(waiting) and (not pairs or waiting[-1][0] <= pairs.peek().sugar)
            sugar = waiting[-1][0] if is_generator else pairs.peek().sugar
            if degree_bound is not None and sugar > degree_bound:
                break
            reducers = self._reducers
            if is_generator:
                remainder = reducers.reduce(reducers.row(waiting.pop()[1]))
            else:
                pair = pairs.pop()
                remainder = reducers.reduce(reducers.multiple(pair.first, self._packing.encode(pair.head)), pair.second)
            self._counters["reductions"] += 1
            if not remainder.codes:
                self._counters["reductions_to_zero"] += 1
                continue
            self._add(remainder, sugar)
            if remainder.codes[0] == 0 and not algebra.is_module:
                break
        return Result(self._reduced(), True, {"engine": "fraction-free", **pairs.counters, **self._counters})

    def _add(self, row: Row, sugar: int) -> None:
        monomials = [self._packing.decode(code) for code in row.codes]
        self._reducers.append(row)
        self._pairs.add(monomials[0], monomials, max(sugar, *map(self._algebra.degree, monomials)))
        for index in self._pairs.active[:-1]:
            if row.codes[0] in self._reducers.rows[index].codes:
                self._reducers.replace(index, self._reducers.reduce(self._reducers.rows[index], keep_head=True))
        longest = max(row.values, key=len)
        if self._may_be_dense and len(longest) >= max(_LEAST_DENSE_LENGTH, longest.total_degree() // 4):
            self._become_dense()

    def _become_dense(self) -> None:
        ring, rows = DenseNumerators(self._field), self._reducers.rows
        self._reducers, self._may_be_dense = Reducers(self._algebra, ring, self._packing, self._check), False
        for codes, values in rows:
            self._reducers.append(Row(codes, [ring.from_sparse(value) for value in values]))

    def _reduced(self) -> list[TermList]:
        reducers, basis = self._reducers, []
        for index in sorted(self._pairs.active, key=lambda index: reducers.rows[index].codes[0]):
            if any(reducers.cheapest_divisor(code) is not None for code in reducers.rows[index].codes[1:]):
                reducers.replace(index, reducers.reduce(reducers.rows[index], keep_head=True))
            basis.append(reducers.monic(reducers.rows[index]))
        return basis[::-1]
