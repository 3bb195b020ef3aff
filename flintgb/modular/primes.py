"""Random primes for modular computations."""

from collections.abc import Iterator
from random import SystemRandom

from flint import fmpq, fmpz

from ..engines.kernel import PRIME_BOUND


def random_primes() -> Iterator[int]:
    """Yield distinct 31-bit primes. No input can be aimed at them, and the user's `random` state is left alone."""
    generator, seen = SystemRandom(), set[int]()
    while True:
        candidate = generator.randrange(PRIME_BOUND - PRIME_BOUND // 4, PRIME_BOUND) | 1
        while candidate in seen or not fmpz(candidate).is_prime():
            candidate -= 2
        seen.add(candidate)
        yield candidate


def rational_residue(value: fmpq, prime: int) -> int:
    """Return a rational modulo a prime, or raise `ZeroDivisionError`."""
    numerator, denominator = int(value.p % prime), int(value.q % prime)
    if not denominator:
        raise ZeroDivisionError
    return numerator if denominator == 1 else numerator * pow(denominator, -1, prime) % prime
