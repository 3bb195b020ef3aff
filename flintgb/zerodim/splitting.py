"""
Inverse-or-split (Noro), and the quasi-inverse and the idempotent built on it (Kurata and Noro). All are certain.

Elements are normal forms. Each job is done on a line where there is one, and otherwise on the multiplication matrix.
"""

from __future__ import annotations

from ..core.monomials import Polynomial, add_multiple, add_terms
from ..core.runtime.control import Control
from .line import line_through
from .multiplier import Multiplier, Parts
from .quotient import Quotient
from .shortening import shortened


def _dense_parts(quotient: Quotient, element: Polynomial, control: Control) -> tuple[Multiplier, Parts]:
    """Return the multiplier of an element with the same zeros, perhaps in a subring, and its parts there."""
    if found := shortened(quotient, element, control):
        return found
    multiplier = Multiplier(quotient, element, control)
    return multiplier, multiplier.parts()


def inverse_or_split(quotient: Quotient, element: Polynomial, control: Control) -> Polynomial | Parts:
    """Return the inverse of a, or else the reduced bases of I : a and I + <a>."""
    if found := line_through(quotient, element, control):
        line, residue = found
        if not (common := line.modulus.gcd(residue)).degree():
            return line.value(line.quasi_inverse(residue))
        return Parts(line.basis(line.modulus // common, control), line.basis(common, control))
    multiplier, parts = _dense_parts(quotient, element, control)
    if not parts.is_unit():
        return Parts(*(quotient.extension(multiplier.quotient, basis) for basis in parts))
    whole = multiplier if multiplier.quotient is quotient else Multiplier(quotient, element, control)
    return whole.divide({quotient.algebra.unit: quotient.field.one()})


def is_unit(quotient: Quotient, element: Polynomial, control: Control) -> bool:
    """Tell whether a vanishes at no point."""
    if found := line_through(quotient, element, control):
        return not found[0].modulus.gcd(found[1]).degree()
    return _dense_parts(quotient, element, control)[1].is_unit()


def quasi_inverse(quotient: Quotient, element: Polynomial, control: Control) -> Polynomial:
    """Return the element that is 1/a where a is nonzero, and zero elsewhere."""
    if found := line_through(quotient, element, control):
        return found[0].value(found[0].quasi_inverse(found[1]))
    # With e for the idempotent, a + 1 - e is a unit that agrees with a wherever that is nonzero.
    support, one = idempotent(quotient, element, control), quotient.field.one()
    unit = add_multiple(add_terms(dict(element), [(quotient.algebra.unit, one)]), -one, support)
    return Multiplier(quotient, unit, control).divide(support)


def idempotent(quotient: Quotient, element: Polynomial, control: Control) -> Polynomial:
    """Return the element that is 1 where a is nonzero, and zero elsewhere."""
    if found := line_through(quotient, element, control):
        return found[0].value(found[0].idempotent(found[1]))
    multiplier, parts = _dense_parts(quotient, element, control)
    return multiplier.idempotent(parts)
