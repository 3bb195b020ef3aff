"""The values that the coefficients of a basis take at points of the parameter space, modulo a prime."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence

from ....core.fields.fractions import RationalFunction
from ....core.runtime.race import spend
from ....modular.functions.samples import Point, Sampler
from ....modular.images import Unlucky
from ...kernel.problem import Image
from ...kernel.race import Winner
from ..workers import Replayer

# For each worker. These are some five milliseconds, and half a second.
_WORK_OF_A_BATCH, _WORK_OF_A_SENT_BATCH = 2 * 10**6, 2 * 10**8
_MOST_POINTS_OF_A_BATCH = 255
_WORK_OF_A_POINT, _WORK_OF_A_VALUE = 10_000, 1000


def residue(value: RationalFunction, point: Point, prime: int) -> int:
    """Return the value at a point, or raise `ZeroDivisionError` at a pole."""
    numerator = int(value._numerator(*point) % prime)
    if value._denominator.is_one():
        return numerator
    denominator = int(value._denominator(*point) % prime)
    if not denominator:
        raise ZeroDivisionError
    return numerator * pow(denominator, -1, prime) % prime


class TraceSampler(Sampler):
    """Replays one recorded run at points modulo one prime."""

    def __init__(self, learned: Winner, replayer: Replayer, prime: int) -> None:
        self._problem, self._replayer, self._work = learned.problem, replayer, learned.outcome.statistics["work"]
        field, control = self._problem.algebra.field, self._problem.control
        super().__init__(
            prime, not field.characteristic(), len(field.variable_names()), learned.outcome.lengths, control
        )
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

    def batch_size(self) -> int:
        work = _WORK_OF_A_BATCH if self.control.executor is None else _WORK_OF_A_SENT_BATCH
        return self._replayer.workers * (1 + min(_MOST_POINTS_OF_A_BATCH, work // (1 + self._work)))

    def _values(self, points: Sequence[Point]) -> list[array[int] | None]:
        self._problem.stage = f"interpolating from {self.samples} points"
        spend(len(points) * (self._work + _WORK_OF_A_POINT + _WORK_OF_A_VALUE * len(self._varying)))
        images = list(map(self._image_at, points))
        replayed = iter(self._replayer.run(regular) if (regular := list(filter(None, images))) else ())
        return [None if image is None else next(replayed) for image in images]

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
