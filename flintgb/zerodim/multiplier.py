"""Modular dynamic evaluation (Noro): the kernel and the image of multiplication by an element."""

from __future__ import annotations

from typing import NamedTuple

from ..core.monomials import Polynomial, TermList, divides
from ..core.runtime.control import Control
from ..linear.echelon import solve
from ..linear.matrices import matrix, times
from .larger_ideals import LargerIdeal
from .quotient import Quotient


class Parts(NamedTuple):
    """The reduced bases of I : a and I + <a>."""

    quotient: list[TermList]
    sum: list[TermList]

    def is_unit(self) -> bool:
        """Tell whether a is a unit."""
        return bool(self.sum) and not any(self.sum[0].head)


class Multiplier:
    """
    Multiplication by an element a of K[A]/I, for a radical ideal I.

    Its kernel is I : a and its image is I + <a>. Over QQ both are found modulo a prime, lifted and checked exactly.
    As I is radical, the two meet only in I, and a is a unit modulo the first.
    """

    def __init__(self, quotient: Quotient, element: Polynomial, control: Control) -> None:
        self.quotient, self.control = quotient, control
        self.rows = quotient.multiples(element, control)

    def parts(self) -> Parts:
        """This is the paper's InvOrSplit and GBrem."""
        quotient = self.quotient
        colon = LargerIdeal.kernel(quotient, self.rows, self.control)
        if len(colon.monomials) == quotient.dimension:
            return Parts(list(quotient.basis), [quotient.polynomial(quotient.one())])
        spanning = [self.rows[quotient.places[monomial]] for monomial in colon.monomials]
        return Parts(colon.basis(), LargerIdeal.span(quotient, spanning, self.control).basis())

    def over_power(self, parts: Parts, exponent: int) -> Polynomial:
        """
        Return the element that is a/a^exponent modulo I : a, and zero modulo I + <a>. The parts are those of a.

        The multiples of a by the standard monomials of I : a span I + <a>, on which a is invertible. An element
        of that ideal is known by its coefficients at the ideal's heads, so those give a regular system.
        """
        quotient, field, size = self.quotient, self.quotient.field, self.quotient.dimension
        if parts.is_unit() and exponent == 2:
            one = {0: field.one()} if isinstance(self.rows[0], dict) else quotient.one()
            return {
                quotient.monomials[k]: value
                for k, value in (solve(field, self.rows, [one], self.control)[0] or {}).items()
            }
        monomials = list(enumerate(quotient.monomials))
        standard = [place for place, m in monomials if not any(divides(f.head, m) for f in parts.quotient)]
        heads = [place for place, m in monomials if any(divides(f.head, m) for f in parts.sum)]
        if not standard:
            return {}
        action, span = matrix(field, self.rows, size), matrix(field, [self.rows[place] for place in standard], size)
        system = selection = matrix(field, [{place: 1} for place in heads], size).transpose()
        for _ in range(exponent):
            self.control.check()
            system = action * system
        (factors,) = solve(field, (span * system).tolist(), times(field, self.rows[:1], selection), self.control)
        return quotient.polynomial(times(field, [factors or {}], span)[0]).as_dict()
