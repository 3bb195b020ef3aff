"""Elimination at points, for where the extension `_lanes` was not compiled."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any, NamedTuple

from flint import nmod

from ...core.monomials import add_multiple, add_terms

#: So many points go into one run.
LANES = 1
_WORK_OF_A_TERM = 50


class LinearRow(NamedTuple):
    """Terms, each of which adds to a column an integer times one of the values that vary with the point."""

    columns: array[int]
    values: array[int]
    coefficients: list[int]


class Elimination:
    """A matrix modulo a prime below 2^31. `report` hears of the work, and may raise."""

    def __init__(self, prime: int, width: int, rows: Sequence[LinearRow], report: Callable[[int], None]) -> None:
        self._prime, self._width, self._rows, self._report = prime, width, rows, report

    def run(self, samples: Sequence[array[int]], count: int, first: int) -> tuple[list[int], list[array[int] | None]]:
        """
        Make pivots of the first `count` rows, and reduce the others, for each of up to `LANES` arrays of values.

        Return the column of each pivot, or the width for a row that reduces to zero. Return also for each sample the
        remainders from column `first` on, end to end: None if they reach an earlier column, or if a pivot vanishes.
        """
        (sample,) = samples
        pivots: dict[int, Any] = {}
        columns = []
        for row in self._rows[:count]:
            rest = self._remainder(row, sample, pivots)
            columns.append(min(rest, default=self._width))
            if rest:
                pivots[columns[-1]] = add_multiple({}, 1 / rest[columns[-1]], rest)
        rests = [self._remainder(row, sample, pivots) for row in self._rows[count:]]
        remainders = array("I", [int(rest.get(column, 0)) for rest in rests for column in range(first, self._width)])
        return columns, [None if any(min(rest, default=first) < first for rest in rests) else remainders]

    def _remainder(self, row: LinearRow, sample: array[int], pivots: dict[int, Any]) -> dict[Any, Any]:
        terms: Any = ((column, nmod(factor * sample[value], self._prime)) for column, value, factor in zip(*row))
        rest: dict[Any, Any] = add_terms({}, terms)
        for column in range(min(rest, default=self._width), self._width):
            if column in rest and column in pivots:
                add_multiple(rest, -rest[column], pivots[column])
                self._report(_WORK_OF_A_TERM * len(pivots[column]))
        return rest


def monomial_values(prime: int, exponents: array[int], point: Sequence[int]) -> array[int]:
    """Return the values of monomials whose exponents stand end to end."""
    monomials = zip(*[iter(exponents)] * len(point))
    return array("I", [math.prod(map(pow, point, monomial, repeat(prime))) % prime for monomial in monomials])
