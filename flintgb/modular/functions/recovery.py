"""Interpolate vectors of rational functions modulo one prime after another, and lift their coefficients."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from itertools import compress, repeat
from typing import Any

from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.control import Control
from ...core.runtime.race import Steps
from ..images import Image, Unlucky
from ..lifting import Lifted, Source, lifting
from ..primes import random_primes
from .curves import partial_degrees
from .dense import Box, DenseRecovery, Numerators
from .samples import OutOfReach, Sampler
from .sparse import LEAST_PRIME, SparseRecovery

#: For each vector, polynomials of the field's ring of numerators. The first is the common denominator.
Vectors = list[list[Any]]

_MOST_REFUTED_LIFTS = 3
# Up to this many monomials, looking for sparse coefficients costs more than it can save.
_SMALL_BOX = 200


class Interpolation(Source):
    """One attempt to find some functions, which may raise `Unlucky` or `OutOfReach`. A subclass says what they are."""

    def __init__(self, field: RationalFunctionField, control: Control) -> None:
        self.field, self.control = field, control
        prime = field.characteristic()
        self.primes: Iterator[int] = repeat(prime) if prime else random_primes(control)
        self.samplers: list[Sampler] = []
        self._recovery: DenseRecovery | SparseRecovery | None = None
        self._monomials: list[Any] = []
        self._found: Vectors = []
        self._refutations = 0

    def sampler(self, prime: int) -> Sampler:
        raise NotImplementedError

    def is_right(self, vectors: Vectors) -> Steps[bool]:
        """Test a candidate at fresh points."""
        raise NotImplementedError

    def vectors(self) -> Steps[Vectors]:
        """Return the candidate that passed."""
        if not self.field.characteristic():
            yield from lifting(self, self.control)
            return self._found
        image = yield from self._image()
        vectors = yield from self._polynomials(image.shape, iter(image.residues))
        if not (yield from self.is_right(vectors)):
            raise Unlucky
        return vectors

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        """An image takes many points, and so much longer than an attempt to reconstruct."""
        lifted.add((yield from self._image()))

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        integers = (value for vector in lifted.vectors() for value in vector.numerators)
        self._found = yield from self._polynomials(lifted.shape, integers)
        if (yield from self.is_right(self._found)):
            return True
        self._refutations += 1
        if self._refutations >= _MOST_REFUTED_LIFTS:
            raise Unlucky
        return False

    def _next_sampler(self) -> Sampler:
        self.samplers.append(self.sampler(next(self.primes)))
        return self.samplers[-1]

    def _image(self) -> Steps[Image]:
        """The shape tells which of the monomials each numerator has."""
        if self._recovery is None:
            found = yield from self._choose_recovery()
            self._monomials = [vector.monomials for vector in found]
        else:
            found = yield from self._recovery.recover(self._next_sampler())
        if [vector.monomials for vector in found] != self._monomials:
            raise Unlucky
        supports, residues = tuple(bytes(map(bool, vector.residues)) for vector in found), array("I")
        for vector in found:
            residues.extend(filter(None, vector.residues))
        return Image(self.samplers[-1].prime, supports, tuple(map(sum, supports)), residues)

    def _choose_recovery(self) -> Steps[list[Numerators]]:
        """Choose between the dense and the sparse method, and return what that finds at the first prime."""
        sampler = self._next_sampler()
        self._box = box = Box((yield from partial_degrees(sampler)) if sampler.parameters > 1 else [0])
        if box.volume > max(_SMALL_BOX, *box.sides) and sampler.prime > LEAST_PRIME:
            # The dense method takes about twice the volume in samples, so trying costs a quarter more at worst.
            self._recovery = SparseRecovery(box, sampler.samples + box.volume / 2)
            try:
                return (yield from self._recovery.recover(sampler))
            except OutOfReach:
                pass
        self._recovery = DenseRecovery(box)
        return (yield from self._recovery.recover(self._next_sampler() if sampler.samples else sampler))

    def _polynomials(self, supports: tuple[bytes, ...], integers: Iterator[int]) -> Steps[Vectors]:
        vectors: Vectors = []
        for monomials, support in zip(self._monomials, supports):
            exponents = list(map(self._box.exponents, monomials))
            vectors.append([])
            for start in range(0, len(support), len(monomials)):
                present = compress(exponents, support[start : start + len(monomials)])
                vectors[-1].append(self.field._context.from_dict(dict(zip(present, integers))))
                yield
            if not vectors[-1][0]:
                raise Unlucky
        return vectors
