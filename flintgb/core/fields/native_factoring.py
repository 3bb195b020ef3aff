"""
Factoring in several variables over finite fields, by calling the FLINT that python-flint has loaded.

python-flint fails to return the factors modulo a prime beyond 31 bits, and has no such polynomials over GF(p^k).
Polynomials go to and fro as text, and FLINT's structures are opaque memory, so no layout is assumed.
"""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from functools import cache
from typing import Any

import flint

from ..errors import InputError

# The largest of the structures used, a context of polynomials over GF(p^k), has some 500 bytes.
_WORDS_OF_A_STRUCTURE = 512
_LEX = 0


@cache
def _library() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(sys.modules[flint.fmpz.__module__].__file__)
        library.fmpz_mod_mpoly_factor, library.fq_nmod_mpoly_factor  # noqa: B018
    except (OSError, AttributeError):
        raise InputError("this build of python-flint cannot factor in several variables over this field") from None
    return library


class _Structures(ExitStack):
    """FLINT's objects, which are cleared on leaving."""

    def call(self, name: str, *arguments: Any, result: Any = ctypes.c_int) -> Any:
        # Indexing gives a new function object each time, so threads do not share its result type.
        function = _library()[name]
        function.restype = result
        return function(*(ctypes.c_long(value) if isinstance(value, int) else value for value in arguments))

    def create(self, kind: str, *arguments: Any, context: Sequence[Any] = (), initializer: str = "init") -> Any:
        structure = (ctypes.c_uint64 * _WORDS_OF_A_STRUCTURE)()
        self.call(f"{kind}_{initializer}", structure, *arguments, *context)
        self.callback(self.call, f"{kind}_clear", structure, *context)
        return structure

    def factors(self, kind: str, context: Any, count: int, text: str, squarefree: bool) -> list[tuple[Any, int]]:
        """Factor a polynomial in x0, x1, ... of the ring `context`."""
        polynomial, found = self.create(kind, context=[context]), self.create(f"{kind}_factor", context=[context])
        names = (ctypes.c_char_p * count)(*(f"x{index}".encode() for index in range(count)))
        failed = self.call(f"{kind}_set_str_pretty", polynomial, text.encode(), names, context)
        if failed or not self.call(f"{kind}_factor" + "_squarefree" * squarefree, found, polynomial, context):
            raise InputError("FLINT cannot factor this polynomial")
        factors = []
        for index in range(self.call(f"{kind}_factor_length", found, context, result=ctypes.c_long)):
            part = self.create(kind, context=[context])
            self.call(f"{kind}_factor_get_base", part, found, index, context)
            factors.append((part, self.call(f"{kind}_factor_get_exp_si", found, index, context, result=ctypes.c_long)))
        return factors

    def terms(self, kind: str, context: Any, count: int, part: Any, coefficient: Callable[[int], Any]) -> dict:
        exponents, terms = (ctypes.c_ulong * count)(), {}
        for index in range(self.call(f"{kind}_length", part, context, result=ctypes.c_long)):
            self.call(f"{kind}_get_term_exp_ui", exponents, part, index, context)
            terms[tuple(exponents)] = coefficient(index)
        return terms


def _text(terms: Iterable[tuple[Sequence[int], Any]]) -> str:
    return "+".join(
        "*".join([f"({value})", *(f"x{index}^{power}" for index, power in enumerate(monomial) if power)])
        for monomial, value in terms
    )


def factor_modulo_prime(polynomial: Any, squarefree: bool) -> list[tuple[Any, int]]:
    """Return the factors of an ``nmod_mpoly`` or ``fmpz_mod_mpoly``, up to constants, with their multiplicities."""
    ring, kind = polynomial.context(), "fmpz_mod_mpoly"
    count, prime = ring.nvars(), flint.fmpz(ring.modulus())
    with _Structures() as library:
        number, digits = library.create("fmpz"), ctypes.create_string_buffer(prime.bit_length() + 2)
        library.call("fmpz_set_str", number, str(prime).encode(), 10)
        context = library.create(f"{kind}_ctx", count, _LEX, number)

        def read(part: Any) -> Any:
            def coefficient(index: int) -> flint.fmpz:
                library.call(f"{kind}_get_term_coeff_fmpz", number, part, index, context)
                library.call("fmpz_get_str", digits, 10, number)
                return flint.fmpz(digits.value.decode())

            terms = library.terms(kind, context, count, part, coefficient)
            return ring.from_dict({monomial: int(value) for monomial, value in terms.items()})

        text = _text((monomial, flint.fmpz(int(value))) for monomial, value in polynomial.terms())
        return [(read(part), power) for part, power in library.factors(kind, context, count, text, squarefree)]


def factor_over_extension(
    modulus: flint.nmod_poly, terms: dict[tuple[int, ...], flint.nmod_poly]
) -> list[tuple[dict[tuple[int, ...], list[int]], int]]:
    """Factor over GF(p)[w]/(modulus), for p below 2^64. The factors' coefficients are lists, the constant first."""
    count, kind, prime = len(next(iter(terms))), "fq_nmod_mpoly", ctypes.c_ulong(modulus.modulus())
    with _Structures() as library:
        residue = library.create("nmod_poly", prime)
        for power, value in enumerate(modulus.coeffs()):
            library.call("nmod_poly_set_coeff_ui", residue, power, ctypes.c_ulong(int(value)))
        field = library.create("fq_nmod_ctx", residue, b"w", initializer="init_modulus")
        context = library.create(f"{kind}_ctx", count, _LEX, field)
        element = library.create("fq_nmod", context=[field])

        def read(part: Any) -> dict[tuple[int, ...], list[int]]:
            def coefficient(index: int) -> list[int]:
                library.call(f"{kind}_get_term_coeff_fq_nmod", element, part, index, context)
                library.call("fq_nmod_get_nmod_poly", residue, element, field)
                return [
                    library.call("nmod_poly_get_coeff_ui", residue, power, result=ctypes.c_ulong)
                    for power in range(modulus.degree())
                ]

            return library.terms(kind, context, count, part, coefficient)

        text = _text((monomial, value.str(var="w").replace(" ", "")) for monomial, value in terms.items())
        return [(read(part), power) for part, power in library.factors(kind, context, count, text, False)]
