"""The Chinese remainder theorem on arrays of residues, for any number of primes."""

from __future__ import annotations

import math
from array import array
from collections.abc import Sequence

from flint import fmpz

from .arrays import Remainders

# The tables of `Remainders` grow with the square of the number of primes, so longer lists are cut into groups.
_GROUP_SIZE = 256


class GroupedRemainders:
    """Does what `Remainders` does, with that inside each group of primes and FLINT between the groups."""

    def __init__(self, primes: Sequence[int], arrays: Sequence[array[int]]) -> None:
        starts = range(0, len(primes), _GROUP_SIZE)
        self._groups = [Remainders(primes[at : at + _GROUP_SIZE], arrays[at : at + _GROUP_SIZE]) for at in starts]
        moduli = [fmpz(group.modulus) for group in self._groups]
        self._modulus = math.prod(moduli, start=fmpz(1))
        self.modulus = int(self._modulus)
        self._cofactors = [self._modulus // modulus for modulus in moduli]
        self._inverses = [pow(cofactor % modulus, -1, modulus) for cofactor, modulus in zip(self._cofactors, moduli)]

    def combine(self, places: Sequence[int], factor: int = 1) -> list[int]:
        half, large_factor = self._modulus // 2, fmpz(factor)
        sums = [half] * len(places)
        for group, cofactor, inverse in zip(self._groups, self._cofactors, self._inverses):
            shares = group.combine(places, int(large_factor * inverse % group.modulus))
            sums = [total + cofactor * share for total, share in zip(sums, shares)]
        return [int(total % self._modulus - half) for total in sums]


AnyRemainders = Remainders | GroupedRemainders


def remainders_of(primes: Sequence[int], arrays: Sequence[array[int]]) -> AnyRemainders:
    return Remainders(primes, arrays) if len(primes) <= _GROUP_SIZE else GroupedRemainders(primes, arrays)
