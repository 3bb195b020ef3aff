"""Choose the vectors that a quotient computes with."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList
from ...core.runtime.control import Control
from .. import kernel
from .space import ModularSpace, QuotientSpace, RationalSpace

if kernel.IS_BUILT:
    from .kernel_space import KernelSpace


def quotient_space(
    algebra: Algebra, basis: Sequence[TermList], monomials: Sequence[Monomial], control: Control
) -> QuotientSpace:
    """Return the quotient with dense vectors, if FLINT or the kernel has them and they are likely to fill up."""
    field = algebra.field
    if all(len(polynomial.monomials) <= 2 for polynomial in basis):
        return QuotientSpace(algebra, basis, monomials, control)
    if kernel.computes_in(field) and not kernel.serves(field):
        with suppress(kernel.CapacityError):
            return KernelSpace(algebra, basis, monomials, control)
    if not field.is_prime_field():
        return QuotientSpace(algebra, basis, monomials, control)
    return (ModularSpace if field.characteristic() else RationalSpace)(algebra, basis, monomials, control)
