"""The one source of primes for modular computations."""

from collections.abc import Iterator
from random import Random

from flint import fmpz

from ..core.fields.rationals import rational_residue as rational_residue
from ..core.runtime.control import Control

#: The kernel is quickest below 2^31.
KERNEL_BITS = 31
#: FLINT's ``nmod`` types take as long for a prime of this size as for a smaller one.
WORD_BITS = 60


def random_primes(control: Control, bits: int = KERNEL_BITS) -> Iterator[int]:
    """
    Return an endless stream of distinct primes just below 2^bits, after any that a test has prescribed.

    They follow from the seed alone, however far ahead another stream is read. Without a seed no input can be aimed
    at them.
    """
    return _primes(control.tuning.primes, Random(control.random.getrandbits(64)), 1 << bits)


def _primes(prescribed: Iterator[int], random: Random, bound: int) -> Iterator[int]:
    seen = set[int]()
    for prime in prescribed:
        if prime not in seen:
            seen.add(prime)
            yield prime
    while True:
        candidate = random.randrange(bound - bound // 4, bound) | 1
        while candidate in seen or not fmpz(candidate).is_prime():
            candidate -= 2
        seen.add(candidate)
        yield candidate
