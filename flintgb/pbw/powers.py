"""Powers of elements, each by the way that suits its ring, and refused where no machine could hold them."""

from __future__ import annotations

import math

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.sizes import check_power_size, check_size, terms_of_power
from .element import Element


def power(base: Element, exponent: int) -> Element:
    """Return base**exponent. Only a constant has negative powers."""
    ring, field = base.parent(), base.parent().base_ring()
    if exponent < 0 and not base.is_constant():
        raise InputError(
            f"cannot raise {shown(base)} to the negative power {shown(exponent)}: only constants have an inverse"
        )
    if base.number_of_terms() <= 1:
        monomial, coefficient = next(iter(base._dict.items()), (ring._algebra.unit, field.zero()))
        support = ring._algebra.support([monomial])
        if ring._algebra.supports_commute(support, support):
            return ring._term(tuple(degree * exponent for degree in monomial), field._power(coefficient, exponent))
    if ring._flint_context is not None and 0 < field.characteristic() <= exponent:
        return _by_frobenius(base, exponent)
    values = base._flint.coeffs() if base._is_in_flint() else base._dict.values()
    heights = (value.height_bits() - 1 for value in values if hasattr(value, "height_bits"))
    bits = None if field.characteristic() else max(heights, default=0)
    check_power_size(exponent, base.number_of_terms(), base.degrees(), bits)
    if ring._flint_context is not None:
        return Element(ring, base._flint**exponent)
    result = ring.one()
    if base.number_of_terms() == 1:
        for digit in bin(exponent)[2:]:
            result = result * result * base if digit == "1" else result * result
    else:
        # A short left factor makes each product cheap, which beats squaring.
        for _ in range(exponent):
            result = base * result
    return result


def _by_frobenius(base: Element, exponent: int) -> Element:
    """Over GF(p), f^p is f with each exponent times p. So only the digits of `exponent` need real powers."""
    ring, prime = base.parent(), base.parent().characteristic()
    terms, degrees = base.number_of_terms(), base.degrees()
    digits, place, rest = {}, 1, exponent
    while rest:
        rest, digit = divmod(rest, prime)
        if digit:
            digits[place] = digit
        place *= prime
    count = math.prod(terms_of_power(digit, terms, degrees) for digit in digits.values())
    check_size("power", min(count, terms_of_power(exponent, terms, degrees)), 0)
    result = ring.one()
    for place, digit in digits.items():
        factor = power(base, digit)._dict
        result *= Element(ring, {tuple(place * degree for degree in m): value for m, value in factor.items()})
    return result
