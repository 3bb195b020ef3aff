"""Remainders on left division, by the quickest exact means that the field allows."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ..core.algebra import Algebra
from ..core.monomials import TermList
from ..core.runtime.control import Control
from . import kernel
from .exact.reduction import Divisors
from .traced import function_fields

if kernel.IS_BUILT:
    from . import compiled


def normal_forms(
    algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return the remainders of `polynomials` on left division by the nonzero polynomials `basis`."""
    basis = _below(algebra, polynomials, basis)
    if kernel.computes_in(algebra.field):
        with suppress(kernel.CapacityError):
            return compiled.normal_forms(algebra, polynomials, basis, control)
    if algebra.field._has_flint_fractions:
        return function_fields.normal_forms(algebra, polynomials, basis, control)
    divisors = Divisors(algebra, control, basis)
    return [divisors.reduce(polynomial.as_dict()) for polynomial in polynomials]


def _below(algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList]) -> list[TermList]:
    """Leave out the divisors whose heads are too large ever to be used, as loading them would cost the most."""
    keys = [algebra.key(polynomial.head) for polynomial in polynomials if not polynomial.is_zero()]
    largest = max(keys, default=None)
    return [divisor for divisor in basis if largest is not None and algebra.key(divisor.head) <= largest]
