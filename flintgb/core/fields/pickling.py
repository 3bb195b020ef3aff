"""Let the FLINT objects that results hold pickle. python-flint itself refuses all but its integers and rationals."""

from __future__ import annotations

import copyreg
from collections.abc import Callable
from typing import Any

import flint

from .rationals import _as_residue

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


# Pickles name the four functions that restore.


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
