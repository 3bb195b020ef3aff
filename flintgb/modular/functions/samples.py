"""The values that vectors of rational functions take at points, modulo a prime."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul

from ...core.runtime.control import Control
from ..images import Unlucky

Point = Sequence[int]

# All points but the roots of a few polynomials give values.
_MISFITS_OF_BAD_LUCK = 5


class OutOfReach(Exception):
    """The functions need more points than the field or the memory has."""


class Sampler:
    """Vectors of the given lengths, each of which starts with the constant 1. A subclass supplies `_values`."""

    def __init__(self, prime: int, is_random: bool, parameters: int, lengths: Sequence[int], control: Control) -> None:
        self.prime, self.parameters, self.control, self.random = prime, parameters, control, control.random
        #: Where each vector lies in a sample.
        self.spans = [slice(*ends) for ends in pairwise(accumulate(lengths, initial=0))]
        self.size = sum(lengths)
        self.samples = self._misfits = 0
        self._weights = None if is_random else self.random.choices(range(1, prime), k=max(lengths, default=0))

    def _values(self, points: Sequence[Point]) -> list[array[int] | None]:
        """Return the vectors at each point, end to end, or None at a point that is unlucky."""
        raise NotImplementedError

    def batch_size(self) -> int:
        """Return how many points to sample at once: a short step's worth, or enough to repay the workers."""
        raise NotImplementedError

    def sample(self, points: Sequence[Point]) -> list[array[int] | None]:
        """Return the `_values`, or raise `Unlucky` if too many are missing."""
        self.control.report("interpolating", points=self.samples)
        self.samples += len(points)
        samples = self._values(points)
        for values in samples:
            self._misfits = self._misfits + 1 if values is None else 0
            if self._misfits >= _MISFITS_OF_BAD_LUCK:
                raise Unlucky
        return samples

    def random_point(self) -> list[int]:
        return [self.random.randrange(1, self.prime) for _ in range(self.parameters)]

    def combination(self, values: array[int], span: slice) -> int:
        """
        Return a fixed random combination of a vector's entries, the leading 1 among them.

        Its denominator is their common one, and its numerator has every monomial that any of theirs has.
        """
        if self._weights is None:
            # The prime is random, and so are the powers of 2^32 modulo it.
            return int.from_bytes(values[span], sys.byteorder) % self.prime
        return sum(map(mul, values[span], self._weights)) % self.prime
