"""The equation of a union of varieties, where greatest common divisors show that it is a hypersurface."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ...core.algebra import Algebra
from ...core.fields.factoring import squarefree_parts
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.normal_forms import normal_forms

# Beyond this, dividing the equation costs more than a decomposition, which works with its factors.
_MOST_TERMS_TO_DIVIDE = 300
_SQUARINGS = 2


def as_hypersurface(algebra: Algebra, parts: Sequence[Sequence[TermList]], control: Control) -> TermList | None:
    """
    Return the monic squarefree polynomial that vanishes just where all polynomials of some part do, or None.

    None means only that it was not found. Each part is a Gröbner basis of a nonzero ideal.
    """
    field = algebra.field
    if (context := field._polynomial_context(algebra.count)) is None:
        return None
    union, rests = context.constant(1), []
    for part in parts:
        control.check()
        polynomials = [context.from_dict(f.as_dict()) for f in part]
        common = reduce(lambda left, right: left.gcd(right), polynomials)
        for factor in squarefree_parts(common):
            union *= factor / factor.gcd(union)
        if len(part) > 1:
            rests.append([algebra.sort(field._from_flint(f / common)) for f in polynomials])
    equation = algebra.sort(field._from_flint(union)).monic()
    return equation if all(_has_small_power_in(algebra, equation, rest, control) for rest in rests) else None


def _has_small_power_in(algebra: Algebra, f: TermList, basis: Sequence[TermList], control: Control) -> bool:
    for squarings in range(_SQUARINGS + 1):
        if len(f.monomials) > _MOST_TERMS_TO_DIVIDE:
            return False
        if squarings:
            f = algebra.sort(algebra.products.multiply(f.as_dict(), f.as_dict()))
        if (f := normal_forms(algebra, [f], basis, control)[0]).is_zero():
            return True
    return False
