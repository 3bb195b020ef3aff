"""Rows modulo the span of others, at points modulo primes, and their remainders as rational functions."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from typing import Any

from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.compiled import reason_for_absence
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from ...modular.functions.lifting import LiftedFunctions, lift_functions
from ...modular.functions.samples import Point
from ...modular.images import Image, Unlucky
from ...modular.primes import random_primes
from .plain_lanes import LinearRow

if reason_for_absence(f"{__package__}._lanes") is None:
    from ._lanes import LANES, Elimination, monomial_values
else:
    from .plain_lanes import LANES, Elimination, monomial_values

#: Gives, for a prime and points, the values to which the rows refer, or None at an unlucky point.
Values = Callable[[int, Sequence[Point]], Sequence["array[int] | None"]]

_WORK_OF_A_POINT = 5000


class MonomialValues:
    """The `Values` of a matrix of polynomials. Indexing numbers the monomials as they come."""

    def __init__(self) -> None:
        self._numbers: dict[Any, int] = {}
        self._exponents = array("I")

    def __getitem__(self, monomial: Any) -> int:
        if (number := self._numbers.get(monomial)) is None:
            number = self._numbers[monomial] = len(self._numbers)
            self._exponents.extend(map(int, monomial))
        return number

    def __call__(self, prime: int, points: Sequence[Point]) -> list[array[int]]:
        return [monomial_values(prime, self._exponents, point) for point in points]


class PointMatrix:
    """The first `count` rows give the pivots, each at its first column. The others are reduced by those."""

    def __init__(self, rows: Sequence[LinearRow], count: int, width: int, values: Values) -> None:
        self._rows, self._count, self._width, self._values = rows, count, width, values
        self._loaded: tuple[int, Control, Elimination] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return PointMatrix, (self._rows, self._count, self._width, self._values)

    def _elimination(self, prime: int, control: Control) -> Elimination:
        def report(work: int) -> None:
            control.check()
            spend(work)

        if self._loaded is None or self._loaded[:2] != (prime, control):
            self._loaded = prime, control, Elimination(prime, self._width, self._rows, report)
        return self._loaded[2]

    def trial(self, parameters: int, first: int, control: Control) -> tuple[list[int], array[int]]:
        """Return what `Elimination.run` gives at a random point where nothing vanishes that others do not show."""
        prime = next(random_primes(control))
        points = [[control.random.randrange(prime) for _ in range(parameters)] for _ in range(min(2, LANES))]
        if samples := [sample for sample in self._values(prime, points) if sample is not None]:
            pivots, remainders = self._elimination(prime, control).run(samples, self._count, first)
            for found in remainders:
                if found is not None:
                    return pivots, found
        raise Unlucky

    def images(self, first: int, prime: int, points: Sequence[Point], control: Control) -> list[Image | None]:
        """Return the remainders at each point. Their shape is that of the pivots."""
        elimination, lengths = (
            self._elimination(prime, control),
            (self._width - first,) * (len(self._rows) - self._count),
        )
        samples = self._values(prime, points)
        places = [place for place, sample in enumerate(samples) if sample is not None]
        images: list[Image | None] = [None] * len(points)
        for start in range(0, len(places), LANES):
            batch: list[Any] = [samples[place] for place in places[start : start + LANES]]
            pivots, remainders = elimination.run(batch, self._count, first)
            shape = array("I", pivots).tobytes()
            for place, found in zip(places[start : start + LANES], remainders):
                images[place] = None if found is None else Image(prime, shape, lengths, found)
        spend(len(points) * _WORK_OF_A_POINT)
        return images

    def remainders(self, first: int, field: RationalFunctionField, control: Control) -> LiftedFunctions:
        """Return the remainders, which have to lie in the columns from `first` on. May raise `OutOfReach`."""
        return lift_functions(PointMatrix.images, (self, first), field, control)
