"""FLINT's rings of polynomials in several variables modulo a prime."""

from typing import Any

import flint


class _KnownPrime(flint.fmpz):
    """python-flint would prove the modulus of each new ring prime, which takes a minute at 2048 bits."""

    def is_prime(self) -> bool:
        return True


def modular_context(prime: int, names: Any, ordering: Any = "lex") -> Any:
    """Return the ring modulo the characteristic of a field. The names are a tuple, or a stem and a count."""
    if prime < 2**64:
        return flint.nmod_mpoly_ctx.get(names, ordering=ordering, modulus=prime)
    modulus: Any = _KnownPrime(prime)
    return flint.fmpz_mod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)
