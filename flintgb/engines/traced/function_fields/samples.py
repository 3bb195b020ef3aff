"""The values that the coefficients of a basis take at points of the parameter space, modulo a prime."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from operator import mul
from random import Random

from ....core.fields.rational_functions import RationalFunction
from ....core.runtime.race import spend
from ...kernel.problem import Image
from ...kernel.race import Winner
from ..workers import Replayer

Point = Sequence[int]

# A good trace fits all points but the roots of its leading coefficients.
_MISFITS_OF_A_BAD_TRACE = 5
# For each worker. These are some five milliseconds, and half a second.
_WORK_OF_A_BATCH, _WORK_OF_A_SENT_BATCH = 2 * 10**6, 2 * 10**8
_MOST_POINTS_OF_A_BATCH = 255
_WORK_OF_A_POINT, _WORK_OF_A_VALUE = 10_000, 1000


class Unlucky(Exception):
    """A random choice has gone wrong. Other choices may succeed."""


class OutOfReach(Exception):
    """The basis needs more points than the field or the memory has."""


def residue(value: RationalFunction, point: Point, prime: int) -> int:
    """Return the value at a point, or raise `ZeroDivisionError` at a pole."""
    numerator = int(value._numerator(*point) % prime)
    if value._denominator.is_one():
        return numerator
    denominator = int(value._denominator(*point) % prime)
    if not denominator:
        raise ZeroDivisionError
    return numerator * pow(denominator, -1, prime) % prime


class Sampler:
    """Replays one recorded run at points modulo one prime."""

    def __init__(self, learned: Winner, replayer: Replayer, prime: int, random: Random) -> None:
        self.prime, self.random, self.control = prime, random, learned.problem.control
        self.parameters = len(learned.problem.algebra.field.variable_names())
        #: Where each element's coefficients lie in a sample.
        self.spans = [slice(*ends) for ends in pairwise(accumulate(learned.outcome.lengths, initial=0))]
        self.size = len(learned.outcome.residues)
        self.samples = self._misfits = 0
        self._problem, self._replayer, self._work = learned.problem, replayer, learned.outcome.statistics["work"]
        self._weights = None
        if self._problem.algebra.field.characteristic():
            self._weights = random.choices(range(1, prime), k=max(learned.outcome.lengths, default=0))
        relations = [(rule.scale, *rule.tail.values()) for rule in self._problem.algebra.relations.values()]
        self._relation_size = sum(map(len, relations))
        self._read([*relations, *(polynomial.coefficients for polynomial in self._problem.polynomials)])

    def _read(self, parts: Iterable[Sequence[RationalFunction]]) -> None:
        """Lay out the input's coefficients, so that a point costs one evaluation for each that varies."""
        self._image: list[int] = []
        self._leading: list[int] = []
        self._varying: dict[RationalFunction, list[int]] = {}
        origin = [0] * self.parameters
        for part in parts:
            self.control.check()
            self._leading.append(len(self._image))
            for value in part:
                is_constant = value._numerator.is_constant() and value._denominator.is_constant()
                if not is_constant:
                    self._varying.setdefault(value, []).append(len(self._image))
                try:
                    self._image.append(residue(value, origin, self.prime) if is_constant else 0)
                except ZeroDivisionError:
                    raise Unlucky from None

    def random_point(self) -> list[int]:
        return [self.random.randrange(1, self.prime) for _ in range(self.parameters)]

    def batch_size(self) -> int:
        """Return how many points to sample at once: a short step's worth, or enough to repay the workers."""
        work = _WORK_OF_A_BATCH if self.control.executor is None else _WORK_OF_A_SENT_BATCH
        return self._replayer.workers * (1 + min(_MOST_POINTS_OF_A_BATCH, work // (1 + self._work)))

    def sample(self, points: Sequence[Point]) -> list[array[int] | None]:
        """Return all coefficients at each point, or None where the trace does not fit."""
        self._problem.stage = f"interpolating from {self.samples} points"
        self.control.report(self._problem.stage)
        self.samples += len(points)
        spend(len(points) * (self._work + _WORK_OF_A_POINT + _WORK_OF_A_VALUE * len(self._varying)))
        images = list(map(self._image_at, points))
        replayed = iter(self._replayer.run(regular) if (regular := list(filter(None, images))) else ())
        samples = [None if image is None else next(replayed) for image in images]
        for values in samples:
            self._misfits = self._misfits + 1 if values is None else 0
            if self._misfits >= _MISFITS_OF_A_BAD_TRACE:
                raise Unlucky
        return samples

    def _image_at(self, point: Point) -> Image | None:
        image = self._image
        for value, places in self._varying.items():
            try:
                number = residue(value, point, self.prime)
            except ZeroDivisionError:
                return None
            for place in places:
                image[place] = number
        if not all(map(image.__getitem__, self._leading)):
            return None
        return Image(self.prime, image[: self._relation_size], image[self._relation_size :])

    def combination(self, values: array[int], span: slice) -> int:
        """
        Return a fixed random combination of an element's coefficients, the leading 1 among them.

        Its denominator is their common one, and its numerator has every monomial that any of theirs has.
        """
        if self._weights is None:
            # The prime is random, and so are the powers of 2^32 modulo it.
            return int.from_bytes(values[span], sys.byteorder) % self.prime
        return sum(map(mul, values[span], self._weights)) % self.prime
