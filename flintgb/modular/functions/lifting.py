"""Lift vectors of rational functions from a function that gives their images at primes and points."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, islice, pairwise
from typing import Any, NamedTuple

from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.control import Control
from ...core.runtime.race import Steps, finish
from ...core.runtime.tasks import run_tasks, width
from ..images import Image, Unlucky, agreed
from .recovery import Interpolation, Vectors
from .samples import OutOfReach, Point, Sampler

#: Called with the caller's arguments, a prime, a list of points and a `Control`. Returns an image or None for each.
AtPoints = Callable[..., Sequence[Image | None]]

_MOST_ATTEMPTS, _MOST_VOTERS = 10, 30
_POINTS_OF_A_BATCH = 256
_BITS_OF_CONFIDENCE = 40


class LiftedFunctions(NamedTuple):
    field: RationalFunctionField
    shape: Any
    #: For each vector, its least common denominator and then its numerators, in the field's ring of numerators.
    vectors: Vectors
    #: The number of points that it took, at all primes.
    points: int

    def fractions(self) -> list[list[RationalFunction]]:
        return [[self.field._fraction(entry, vector[0]) for entry in vector[1:]] for vector in self.vectors]


def lift_functions(
    function: AtPoints, arguments: tuple[Any, ...], field: RationalFunctionField, control: Control
) -> LiftedFunctions:
    """
    Return the vectors over a field of rational functions that have the function's images. Fresh points confirm them.

    The function gets many points at once, and with an executor it has to be a task (`core.runtime.tasks`). A
    characteristic must be below 2^31. Raise `OutOfReach` if the field or the memory has too few points.

    EXAMPLES::

        >>> def values(prime, points, control):
        ...     return [Image.of(prime, None, [[b * pow(3 * a + 1, -1, prime) % prime]]) for a, b in points]
        >>> lift_functions(values, (), RationalFunctionField(QQ, "a, b"), Control()).fractions()
        [[b/(3*a + 1)]]
    """
    for _ in range(_MOST_ATTEMPTS):
        with suppress(Unlucky):
            attempt = _Attempt(function, arguments, field, control)
            vectors = finish(attempt.vectors(), control)
            return LiftedFunctions(field, attempt.shape, vectors, sum(each.samples for each in attempt.samplers))
    raise OutOfReach


class _Attempt(Interpolation):
    """All that depends on one vote for a shape."""

    def __init__(
        self, function: AtPoints, arguments: tuple[Any, ...], field: RationalFunctionField, control: Control
    ) -> None:
        super().__init__(field, control)
        self._function, self._arguments = function, arguments
        self.shape, self.lengths = agreed((image.shape, image.lengths) for _, image in self._fresh_images())

    def images(self, prime: int, points: Sequence[Point]) -> Sequence[Image | None]:
        count = min(width(self.control), len(points))
        if count <= 1:
            return self._function(*self._arguments, prime, points, self.control)
        cuts = [len(points) * part // count for part in range(count + 1)]
        tasks = [(*self._arguments, prime, points[start:stop]) for start, stop in pairwise(cuts)]
        return list(chain.from_iterable(run_tasks(self.control, self._function, tasks)))

    def _fresh_images(self) -> Iterator[tuple[Point, Image]]:
        for prime in islice(self.primes, _MOST_VOTERS):
            point = [self.control.random.randrange(prime) for _ in self.field.variable_names()]
            if image := self.images(prime, [point])[0]:
                yield point, image

    def with_ones(self, image: Image | None) -> array[int] | None:
        """Return the image's vectors, each after a 1, or None if it has another shape."""
        if image is None or (image.shape, image.lengths) != (self.shape, self.lengths):
            return None
        values = array("I")
        for start, stop in pairwise(accumulate(self.lengths, initial=0)):
            values.append(1)
            values += image.residues[start:stop]
        return values

    def sampler(self, prime: int) -> Sampler:
        return _Sampler(self, prime)

    def is_right(self, vectors: Vectors) -> Steps[bool]:
        # A wrong function of like degree agrees with the right one at no more than this many points of a line.
        roots, bits = 16 + 4 * max((int(entry.total_degree()) for entry in chain(*vectors)), default=0), 0.0
        for point, image in self._fresh_images():
            if (values := self.with_ones(image)) is not None:
                residues = iter(values)
                for vector in vectors:
                    scale = vector[0](*point)
                    if any((entry(*point) - scale * value) % image.prime for entry, value in zip(vector, residues)):
                        return False
                    yield
                if (bits := bits + max(2.0, math.log2(image.prime / roots))) >= _BITS_OF_CONFIDENCE:
                    return True
        return False


class _Sampler(Sampler):
    def __init__(self, attempt: _Attempt, prime: int) -> None:
        field, lengths = attempt.field, [1 + length for length in attempt.lengths]
        super().__init__(prime, not field.characteristic(), len(field.variable_names()), lengths, attempt.control)
        self._attempt = attempt

    def batch_size(self) -> int:
        return _POINTS_OF_A_BATCH * width(self.control)

    def _values(self, points: Sequence[Point]) -> list[array[int] | None]:
        return list(map(self._attempt.with_ones, self._attempt.images(self.prime, points)))
