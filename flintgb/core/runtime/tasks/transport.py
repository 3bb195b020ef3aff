"""Pickles for the way to a worker and back. Unlike saved ones they may hold algebras and FLINT's objects."""

from __future__ import annotations

import io
import pickle
from typing import Any

import flint

from ...algebra import Algebra
from ...fields.finite_fields import GF
from ...fields.rationals import _as_residue
from ...fields.univariate import univariate_ring
from ...modules import Module

_CONTEXTS = (flint.fmpq_mpoly_ctx, flint.fmpz_mpoly_ctx, flint.nmod_mpoly_ctx, flint.fmpz_mod_mpoly_ctx)
_POLYNOMIALS = (flint.fmpq_mpoly, flint.fmpz_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)


def packed(value: Any) -> bytes:
    """Return what `pickle.loads` turns into a copy of the value."""
    stream = io.BytesIO()
    _Packer(stream).dump(value)
    return stream.getvalue()


class _Packer(pickle.Pickler):
    def __init__(self, stream: io.BytesIO) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        # Making a field tests its modulus, so all residues share one.
        self._fields: dict[int, GF] = {}

    def _field(self, prime: int) -> GF:
        if prime not in self._fields:
            self._fields[prime] = GF(prime)
        return self._fields[prime]

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        if kind is flint.nmod:
            return kind, (int(value), value.modulus())
        if kind is flint.fmpz_mod and (residue := _as_residue(value)):
            return GF._convert, (self._field(residue[1]), residue[0])
        if kind is flint.fmpq_poly:
            return kind, (value.coeffs(),)
        if kind in (flint.nmod_poly, flint.fmpz_mod_poly):
            return _univariate, (self._field(int(value.modulus())), list(map(int, value.coeffs())))
        if kind is Algebra:
            return kind, (value.field, value.order, value.relations), {"grading": value.grading}
        if kind is Module:
            return kind, (value.scalars, value.module_order, value.degrees)
        if kind in _POLYNOMIALS:
            monomials = [tuple(map(int, monomial)) for monomial in value.monoms()]
            numbers = value.coeffs() if kind is flint.fmpq_mpoly else list(map(int, value.coeffs()))
            return _polynomial, (value.context(), monomials, numbers)
        if kind in _CONTEXTS:
            modulus = {"modulus": int(value.modulus())} if hasattr(value, "modulus") else {}
            return _context, (kind, value.names(), value.ordering().value, modulus)
        return NotImplemented


def _univariate(field: GF, numbers: list[int]) -> Any:
    return univariate_ring(field)(numbers)


def _context(kind: Any, names: tuple[str, ...], ordering: str, modulus: dict[str, int]) -> Any:
    return kind.get(names, ordering=ordering, **modulus)


def _polynomial(context: Any, monomials: list[tuple[int, ...]], numbers: list[Any]) -> Any:
    return context.from_dict(dict(zip(monomials, numbers)))
