"""Let the FLINT objects that results hold pickle. python-flint itself refuses all but its integers and rationals."""

from __future__ import annotations

import copyreg
from collections.abc import Callable, Sequence
from typing import Any

import flint

from ..errors import InputError
from .rationals import _as_residue

_BITS_OF_A_RADIUS = 21

Reduction = tuple[Callable[..., Any], tuple[Any, ...]]


def _integers(polynomial: Any) -> list[int]:
    return list(map(int, polynomial.coeffs()))


def _reduce_polynomial(polynomial: Any) -> Reduction:
    monomials = [tuple(map(int, monomial)) for monomial in polynomial.monoms()]
    numbers = polynomial.coeffs() if isinstance(polynomial, flint.fmpq_mpoly) else _integers(polynomial)
    return _restore_polynomial, (polynomial.context(), monomials, numbers)


def _reduce_context(context: Any) -> Reduction:
    modulus = {"modulus": int(context.modulus())} if hasattr(context, "modulus") else {}
    return _restore_context, (type(context), context.names(), context.ordering().value, modulus)


def ball_parts(ball: flint.arb) -> tuple[Sequence[int], Sequence[int]]:
    """Return the midpoint and the radius as mantissas and exponents of 2. The radius may grow by a millionth, once."""
    if not ball.is_finite():
        raise InputError(f"the ball {ball} is not finite")
    mantissa, exponent = map(int, ball.rad().man_exp())
    # FLINT rounds a longer radius up whenever it reads one.
    excess = max(0, mantissa.bit_length() - _BITS_OF_A_RADIUS)
    return tuple(map(int, ball.mid().man_exp())), (-(-mantissa >> excess), exponent + excess)


# Pickles name the functions that restore.


def restore_ball(midpoint: Sequence[int], radius: Sequence[int]) -> flint.arb:
    return flint.arb((midpoint[0], midpoint[1]), (radius[0], radius[1]))


def _restore_residue(value: int, modulus: int) -> Any:
    return flint.fmpz_mod_ctx(modulus)(value)


def _restore_univariate(numbers: list[Any], modulus: int) -> Any:
    return flint.fmpz_mod_poly_ctx(modulus)(numbers)


def _restore_context(kind: Any, names: tuple[str, ...], ordering: str, modulus: dict[str, int]) -> Any:
    return kind.get(names, ordering=ordering, **modulus)


def _restore_polynomial(context: Any, monomials: list[tuple[int, ...]], numbers: list[Any]) -> Any:
    return context.from_dict(dict(zip(monomials, numbers)))


def register_flint_types() -> None:
    """Tell pickle how to take them apart, unless another package has done so."""
    contexts = flint.fmpq_mpoly_ctx, flint.fmpz_mpoly_ctx, flint.nmod_mpoly_ctx, flint.fmpz_mod_mpoly_ctx
    polynomials = flint.fmpq_mpoly, flint.fmpz_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly
    reducers: dict[type, Callable[[Any], Any]] = {
        flint.arb: lambda value: (restore_ball, ball_parts(value)),
        flint.acb: lambda value: (flint.acb, (value.real, value.imag)),
        flint.nmod: lambda value: (flint.nmod, (int(value), value.modulus())),
        flint.fmpz_mod: lambda value: (_restore_residue, _as_residue(value)),
        flint.fmpq_poly: lambda value: (flint.fmpq_poly, (value.coeffs(),)),
        flint.nmod_poly: lambda value: (flint.nmod_poly, (_integers(value), value.modulus())),
        flint.fmpz_mod_poly: lambda value: (_restore_univariate, (_integers(value), int(value.modulus()))),
        **dict.fromkeys(contexts, _reduce_context),
        **dict.fromkeys(polynomials, _reduce_polynomial),
    }
    for kind, reducer in reducers.items():
        if kind not in copyreg.dispatch_table:
            copyreg.pickle(kind, reducer)
