"""Modular dynamic evaluation (Noro): the kernel and the image of multiplication by an element."""

from __future__ import annotations

from typing import NamedTuple

from ..core.monomials import Polynomial, TermList, divides
from ..core.runtime.control import Control
from ..linear.echelon import solve_regular
from ..linear.matrices import rows_of, times
from .larger_ideals import LargerIdeal
from .quotient import Quotient
from .tables import Tables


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
        self.matrix = Tables(quotient, control).matrix(element)

    def parts(self) -> Parts:
        """This is the paper's InvOrSplit and GBrem."""
        quotient = self.quotient
        colon = LargerIdeal.kernel(quotient, self.matrix, self.control)
        if len(colon.monomials) == quotient.dimension:
            return Parts(list(quotient.basis), [quotient.polynomial(quotient.one())])
        return Parts(colon.basis(), LargerIdeal.span(quotient, self.matrix, self.control).basis())

    def divide(self, dividend: Polynomial) -> Polynomial:
        """Return an element over a, which must be a unit."""
        quotient = self.quotient
        row = solve_regular(quotient.field, self.matrix, quotient.row(dividend.items()), self.control)
        return quotient.polynomial(row).as_dict()

    def idempotent(self, parts: Parts) -> Polynomial:
        """
        Return the element that is 1 modulo I : a, and zero modulo I + <a>. The parts are those of a.

        The multiples of a by the standard monomials of I : a span I + <a>, on which a is invertible. An element
        of that ideal is known by its coefficients at the ideal's heads, so those give a regular system.
        """
        quotient, field, monomials = self.quotient, self.quotient.field, list(enumerate(self.quotient.monomials))
        standard = [place for place, m in monomials if not any(divides(f.head, m) for f in parts.quotient)]
        heads = [place for place, m in monomials if any(divides(f.head, m) for f in parts.sum)]
        if not standard or parts.is_unit():
            return {quotient.algebra.unit: field.one()} if standard else {}
        span, system = rows_of(field, self.matrix, standard), rows_of(field, self.matrix.transpose(), heads).transpose()
        factors = solve_regular(field, span * system, rows_of(field, system, [0]).entries(), self.control)
        return quotient.polynomial(times(field, [factors], span)[0]).as_dict()
