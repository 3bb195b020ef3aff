"""
Recover vectors of rationals from their residues modulo many primes.

The entries of one vector share a denominator. Lattice reduction finds it from k entries at once, which needs a
modulus of only 1 + 1/k times the bits of the numerators, where one entry at a time would need twice as many.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_mat

from ..core.runtime.control import Control
from .arrays import congruent
from .remainders import AnyRemainders, remainders_of

_SAMPLE_SIZE = 5
_MOST_RESIDUES_WITHOUT_SAMPLE = 64
# From here on one entry is much quicker than several, and it is enough for all but the largest vectors.
_FEWEST_BITS_FOR_ONE_ENTRY = 2000
# A lattice reduction cannot be interrupted. Beyond a modulus of this size, one of several entries takes too long.
_MOST_BITS_FOR_SAMPLES = 25_000
# A wrong denominator leaves numerators as large as the modulus. So many bits less count as a success.
_MARGIN_BITS = 20
# Euclid's algorithm in Python finds a factor of up to this size sooner than a lattice reduction.
_BITS_OF_A_SHORT_FACTOR = 400
# Entries are handled in slices of about this many limb products, with a look at the deadline after each.
_WORK_OF_A_SLICE = 10**8


class Vector(NamedTuple):
    numerators: list[int]
    denominator: int
    #: The vector has the right residues at so many of the first primes.
    primes: int

    def hint(self) -> int:
        """Return about the least denominator."""
        if self.denominator == 1:
            return 1
        return self.denominator // math.gcd(self.denominator, *_spread(self.numerators), sum(self.numerators))


#: Given residues, their modulus and a margin in bits, returns a factor of their denominator, or None.
_FactorSearch = Callable[[Sequence[int], int, int], int | None]


def _short_factor(residues: Sequence[int], modulus: int, margin: int) -> int | None:
    """Follow the continued fraction of the first residue over the modulus, up to a huge partial quotient."""
    previous, rest, earlier_factor, factor = modulus, abs(residues[0]), 0, 1
    while rest and factor.bit_length() <= _BITS_OF_A_SHORT_FACTOR:
        quotient, following = divmod(previous, rest)
        if quotient >> margin:
            return factor
        previous, rest, earlier_factor, factor = rest, following, factor, earlier_factor + quotient * factor
    return None


def bounded_fraction(residue: int, prime: int, bound: int) -> fmpq:
    """Run Euclid's algorithm until the fraction is within the bound. That finds any with 2*bound*denominator^2 < p."""
    previous, current = (prime, 0), (residue, 1)
    while current[0] > bound * abs(current[1]):
        times = previous[0] // current[0]
        previous, current = current, (previous[0] - times * current[0], previous[1] - times * current[1])
    return fmpq(*current)


def _short_vector_denominator(residues: Sequence[int], modulus: int, gap_bits: int) -> int | None:
    """Return the factor that makes all residues small at once, if one stands out from all others."""
    size = len(residues) + 1
    rows = [[1, *residues]] + [[modulus * (row == column) for column in range(size)] for row in range(1, size)]
    reduced = fmpz_mat(rows).lll().tolist()
    shortest, second = (max(entry.bit_length() for entry in row) for row in reduced[:2])
    return abs(int(reduced[0][0])) or None if shortest + gap_bits <= second else None


def _common_denominator(residues: Sequence[int], modulus: int, margin: int) -> int | None:
    bits, gap_bits = modulus.bit_length(), margin // 2
    if bits > _FEWEST_BITS_FOR_ONE_ENTRY:
        factor = _short_vector_denominator(residues[:1], modulus, gap_bits)
        if factor is not None or len(residues) == 1 or bits > _MOST_BITS_FOR_SAMPLES:
            return factor
    return _short_vector_denominator(residues, modulus, gap_bits)


def _spread(places: Sequence[int]) -> Sequence[int]:
    """Pick a sample that includes the last place: the small terms tend to have the largest coefficients."""
    return places[:: -max(1, len(places) // _SAMPLE_SIZE)][:_SAMPLE_SIZE]


class Reconstruction:
    """Vectors of the given lengths, laid end to end. What it finds is a guess until `agrees` confirms it."""

    def __init__(self, lengths: Sequence[int], control: Control) -> None:
        self.control = control
        self.primes: list[int] = []
        self._arrays: list[array[int]] = []
        self._spans = [range(start, end) for start, end in pairwise(accumulate(lengths, initial=0))]
        self._vectors: dict[int, Vector] = {}
        self._rationals: dict[int, list[fmpq]] = {}

    def add(self, prime: int, residues: array[int]) -> None:
        self.primes.append(prime)
        self._arrays.append(residues)

    def attempt(self) -> bool:
        """Go on recovering vectors until one fails, and tell whether all are known. The last tend to be the least."""
        remainders, earlier = remainders_of(self.primes, self._arrays), list(self._vectors)
        denominator = self._vectors[min(earlier)].hint() if earlier else 1
        for index, span in reversed(list(enumerate(self._spans))):
            if index not in self._vectors:
                vector = self._recover(remainders, span, denominator)
                if vector is None:
                    return False
                self._vectors[index], denominator = vector, vector.hint()
        # The newest prime had no part in the earlier vectors, so it is a free test of them.
        return self._confirm(earlier, self.primes[-1], self._arrays[-1]) or self.attempt()

    def _recover(self, remainders: AnyRemainders, span: range, hint: int) -> Vector | None:
        """Neighbouring vectors share most of their denominators, and what is missing is found cheaply."""
        vector = self._extend(remainders, span, hint, _short_factor)
        return vector or self._extend(remainders, span, 1, _common_denominator)

    def _extend(self, remainders: AnyRemainders, span: range, denominator: int, find: _FactorSearch) -> Vector | None:
        """Multiply a denominator by factors until all numerators are small."""
        bits = remainders.modulus.bit_length()
        margin = min(_MARGIN_BITS, bits // 3)
        bound = 1 << (bits - margin)
        # A vector that is quick to combine is first tried whole: mostly the denominator is right already.
        if 0 < len(span) * len(self.primes) <= _MOST_RESIDUES_WITHOUT_SAMPLE and denominator < bound:
            numerators = remainders.combine(span, denominator)
            if -bound < min(numerators) and max(numerators) < bound:
                return Vector(numerators, denominator, len(self.primes))
        sample = _spread(span)
        while denominator < bound:
            self.control.check()
            if large := [value for value in remainders.combine(sample, denominator) if abs(value) >= bound]:
                factor = find(large, remainders.modulus, margin)
                if factor is None or factor == 1:
                    return None
                denominator *= factor
                continue
            numerators = self._combine(remainders, span, denominator)
            if not numerators or -bound < min(numerators) <= max(numerators) < bound:
                return Vector(numerators, denominator, len(self.primes))
            sample = _spread([place for place, value in zip(span, numerators) if abs(value) >= bound])
        return None

    def _combine(self, remainders: AnyRemainders, span: range, denominator: int) -> list[int]:
        return [value for places in self._slices(span) for value in remainders.combine(places, denominator)]

    def _slices(self, entries: Sequence[int]) -> Iterator[Sequence[int]]:
        step = 1 + _WORK_OF_A_SLICE // (2 * len(self.primes) ** 2 + 1000)
        for start in range(0, len(entries), step):
            self.control.check()
            yield entries[start : start + step]

    def agrees(self, prime: int, residues: array[int]) -> bool:
        """Tell whether the vectors have these residues, and forget those that do not."""
        return self._confirm(list(self._vectors), prime, residues)

    def _confirm(self, indices: Sequence[int], prime: int, residues: array[int]) -> bool:
        known = len(self._vectors)
        for index in indices:
            self.control.check()
            (numerators, denominator, _), span = self._vectors[index], self._spans[index]
            scale = denominator % prime
            if not scale or not congruent(numerators, scale, residues, span.start, prime):
                del self._vectors[index]
                self._rationals.pop(index, None)
        return len(self._vectors) == known

    def vectors(self) -> list[Vector]:
        """Return numerators and denominators, after a successful `attempt`."""
        return [self._vectors[index] for index in range(len(self._spans))]

    def certain_modulus(self) -> int:
        """Test each vector at the primes that came after it. Return the product of all primes, or 1 if one fails."""
        for place, (prime, residues) in enumerate(zip(self.primes, self._arrays)):
            untested = [index for index, vector in self._vectors.items() if vector.primes <= place]
            if not self._confirm(untested, prime, residues):
                return 1
        self._vectors = {index: vector._replace(primes=len(self.primes)) for index, vector in self._vectors.items()}
        return math.prod(self.primes)

    def cancel_known(self) -> None:
        """Bring the vectors found so far to lowest terms, which takes as long as finding them."""
        for index, (numerators, denominator, _) in self._vectors.items():
            if index not in self._rationals:
                self._rationals[index] = self._cancelled(numerators, denominator)

    def _cancelled(self, numerators: list[int], denominator: int) -> list[fmpq]:
        if denominator == 1 and len(numerators) * len(self.primes) <= _MOST_RESIDUES_WITHOUT_SAMPLE:
            return list(map(fmpq, numerators))
        divisor = fmpz(denominator)
        return [fmpq(value, divisor) for part in self._slices(numerators) for value in part]

    def rationals(self) -> list[list[fmpq]]:
        """Return the vectors, after a successful `attempt`."""
        self.cancel_known()
        return [self._rationals[index] for index in range(len(self._spans))]
