"""FLINT's polynomials, both ways."""

from __future__ import annotations

from typing import Any

import flint

from ..core.errors import InputError, InputTypeError
from ..core.fields.contexts import modular_context
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.rationals import QQ
from ..core.foreign import FLINT_UNIVARIATE
from ..core.order_rows import named_rows
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ring import PBWAlgebra
from .names import legal_names
from .terms import from_terms, require_characteristic

_ORDERS = ("degrevlex", "deglex", "lex")


def _flint_names(ring: PBWAlgebra) -> tuple[str, ...]:
    return tuple(legal_names(ring.variable_names(), str.isascii))


def _order_name(ring: PBWAlgebra) -> str:
    rows = ring.term_order()._sparse
    return next((name for name in _ORDERS if named_rows(name, ring.ngens()) == rows), "lex")


def context_of(ring: PBWAlgebra) -> Any:
    """Return FLINT's ring with these variables, under the same order if it has that, and otherwise lex."""
    field = ring.base_ring()
    if field.variable_names():
        raise InputError(f"FLINT has multivariate polynomials over QQ and GF(p), not over {field}")
    if not ring.ngens():
        raise InputError("a ring for FLINT needs a variable")
    if not (prime := field.characteristic()):
        return flint.fmpq_mpoly_ctx.get(_flint_names(ring), _order_name(ring))
    return modular_context(prime, _flint_names(ring), _order_name(ring))


def _characteristic(polynomial: Any) -> int:
    owner = polynomial if isinstance(polynomial, FLINT_UNIVARIATE) else polynomial.context()
    return int(owner.modulus()) if hasattr(owner, "modulus") else 0


def own_ring(polynomial: Any) -> PBWAlgebra:
    """Return the polynomial's ring, over a field. One without a name for its variable is in ``x``."""
    field: Field = prime_field(prime) if (prime := _characteristic(polynomial)) else QQ
    if isinstance(polynomial, FLINT_UNIVARIATE):
        return PolynomialRing(field, "x")
    return PolynomialRing(field, polynomial.context().names(), polynomial.context().ordering().value)


def from_flint(ring: PBWAlgebra, polynomial: Any) -> Element:
    """Convert a polynomial by the names of its variables, or to the only variable if it has no names."""
    field = ring.base_ring()
    require_characteristic(_characteristic(polynomial), field)
    if isinstance(polynomial, FLINT_UNIVARIATE):
        names = ring.variable_names() or field.variable_names()
        if len(names) != 1:
            raise InputTypeError(f"FLINT's {type(polynomial).__name__} does not name its variable; use an mpoly")
        monomials: list[tuple[int, ...]] = [(power,) for power in range(polynomial.length())]
    else:
        names = tuple(polynomial.context().names())
        if names == _flint_names(ring):
            names = ring.variable_names()
        monomials = [tuple(map(int, monomial)) for monomial in polynomial.monoms()]
    return from_terms(ring, names, zip(monomials, map(field._convert, polynomial.coeffs())))
