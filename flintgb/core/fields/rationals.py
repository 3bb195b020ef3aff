"""The field QQ, and the numbers of other libraries that are rationals or residues."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Hashable
from functools import partial
from random import Random
from typing import Any

import flint
from flint import fmpq, fmpz, fmpz_mod, nmod

from ..arguments import shown
from ..errors import InputTypeError
from ..runtime.sizes import check_power_size
from .field import Field, ResidueMap

_INTEGERS = (int, fmpz)
_WORD_BOUND = 2**64


def _as_residue(value: Any) -> tuple[int, int] | None:
    """Return the value and the modulus of a residue class of FLINT or Sage, and None for anything else."""
    if isinstance(value, nmod):
        return int(value), value.modulus()
    if isinstance(value, fmpz_mod):
        return int(value), int(value * 0 - 1) + 1
    if type(value).__name__.startswith("IntegerMod_"):
        return int(value), int(value.modulus())
    return None


def _as_rational(value: Any) -> fmpq:
    if isinstance(value, (fmpq, *_INTEGERS)):
        return fmpq(value)
    if isinstance(value, numbers.Rational):
        # Sage has methods where Python and SymPy have properties.
        parts: list[Any] = [value.numerator, value.denominator]
        return fmpq(*(operator.index(part() if callable(part) else part) for part in parts))
    if isinstance(value, numbers.Complex):
        raise InputTypeError(f"{value!r} is not an exact rational; write it as a fraction or as text, such as '1/10'")
    try:
        return fmpq(operator.index(value))
    except TypeError:
        raise InputTypeError(f"cannot use {shown(value)}, of type {type(value).__name__}, as a coefficient") from None


def rational_residue(value: fmpq, prime: int) -> int:
    """Return a rational modulo a prime, or raise `ZeroDivisionError`."""
    if prime < _WORD_BOUND:
        return int(nmod(value, prime))
    numerator, denominator = int(value.p % prime), int(value.q % prime)
    if not denominator:
        raise ZeroDivisionError
    return numerator if denominator == 1 else numerator * pow(denominator, -1, prime) % prime


class RationalField(Field):
    """
    The field ``QQ``. Its elements are FLINT's ``fmpq``.

    EXAMPLES::

        >>> QQ("2^-3 + 0.5")
        5/8
    """

    def characteristic(self) -> int:
        return 0

    def _convert(self, value: Any) -> fmpq:
        if type(value) is fmpq:
            return value
        if not isinstance(value, int) and (residue := _as_residue(value)):
            raise InputTypeError(f"a residue modulo {shown(residue[1])} is not a rational number")
        return _as_rational(value)

    def _format(self, coefficient: fmpq, latex: bool = False) -> str:
        if latex and coefficient.q != 1:
            return "-" * (coefficient < 0) + rf"\frac{{{abs(coefficient.p)}}}{{{coefficient.q}}}"
        return str(coefficient)

    def _identity(self) -> Hashable:
        return 0

    def _power(self, coefficient: fmpq, exponent: int) -> fmpq:
        if coefficient.q == 1 and abs(coefficient.p) <= 1 and abs(exponent) > 2:
            exponent = (2 - exponent % 2) * (1 if exponent > 0 else -1)
        check_power_size(abs(exponent), 1, (), max(0, coefficient.height_bits() - 1))
        return super()._power(coefficient, exponent)

    def _polynomial_context(self, count: int) -> Any:
        return flint.fmpq_mpoly_ctx.get(("x", count), "lex") if count else None

    def _univariate_ring(self) -> Callable[[list[Any]], Any]:
        return flint.fmpq_poly

    def _matrix_type(self) -> Callable[..., Any]:
        return flint.fmpq_mat

    def _residue_map(self, prime: int, random: Random) -> ResidueMap:
        return partial(rational_residue, prime=prime)

    def __reduce__(self) -> str:
        return "QQ"

    def __repr__(self) -> str:
        return "QQ"


QQ = RationalField()
