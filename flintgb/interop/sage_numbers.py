"""
FLINT's numbers in a form that Sage can coerce, and Sage's balls as FLINT's.

Sage reads the 1 of ``f.lc() == 1`` as its own integer, which is unequal to every number of FLINT. It does ask an
operand for ``_sage_``, which FLINT's classes cannot be given, and so subclasses have it. They change no operator.
"""

from __future__ import annotations

from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz_mod, nmod

from ..core.fields import finite_fields
from ..core.fields.field import Field
from ..core.fields.rationals import QQ, _as_residue
from ..core.foreign import is_of
from ..core.monomials import Coefficient
from .sage_output import to_sage


class _Coercible:
    def _sage_(self) -> Any:
        return to_sage(self)

    def _rational_(self) -> Any:
        return to_sage(self if isinstance(self, fmpq) else int(self))  # type: ignore[call-overload]

    def _integer_(self, integers: Any = None) -> Any:
        return self._rational_()._integer_(integers)

    def __reduce__(self) -> tuple[Any, ...]:
        residue = _as_residue(self)
        return (QQ, (str(self),)) if residue is None else (finite_fields.prime_field(residue[1]), residue[:1])


class _Rational(_Coercible, fmpq):
    pass


class _SmallResidue(_Coercible, nmod):
    pass


class _LargeResidue(_Coercible, fmpz_mod):
    pass


def coercible(field: Field, value: Coefficient) -> Coefficient:
    """Return an element of the field that mixes with Sage's numbers. Those of our own fields do so already."""
    if isinstance(value, fmpq):
        return _Rational(value)
    if isinstance(value, nmod):
        return _SmallResidue(int(value), value.modulus())
    return _LargeResidue(int(value), field._large) if isinstance(value, fmpz_mod) else value  # type: ignore[attr-defined]


def read_ball(ball: Any) -> arb | acb:
    """Return a ball of FLINT that holds a real or complex ball of Sage."""
    if is_of(ball, "sage", "ComplexBall"):
        return acb(_real_ball(ball.real()), _real_ball(ball.imag()))
    return _real_ball(ball)


def _real_ball(ball: Any) -> arb:
    middle, radius = (QQ(part.exact_rational()) for part in (ball.mid(), ball.rad()))
    with ctx.workprec(int(ball.parent().precision())):
        return arb(fmpq(middle), fmpq(radius))
