"""Powers of elements, each by the way that suits its ring, and refused where no machine could hold them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.relations import Kind, Relation
from ..core.runtime.large_steps import power_in_steps
from ..core.runtime.sizes import check_bits, check_power_size, check_size, check_work, terms_of_power

if TYPE_CHECKING:
    from .element import Element

_FEW_STEPS = 16
_SMALL_CHARACTERISTIC = 1000


def power(base: Element, exponent: int) -> Element:
    """Return base**exponent. Only a constant has negative powers."""
    ring, field = base.parent(), base.parent().base_ring()
    if exponent < 0 and not base.is_constant():
        raise InputError(
            f"cannot raise {shown(base)} to the negative power {shown(exponent)}: only constants have an inverse"
        )
    if base.number_of_terms() <= 1 and not any(relation.tail for relation in _relations_within(base)):
        return _of_term(base, exponent)
    if ring._flint_context is not None and 0 < field.characteristic() <= exponent:
        return _by_frobenius(base, exponent)
    if exponent > _FEW_STEPS and not ring.is_commutative() and not _relations_within(base):
        return ring._wrap(power(ring._commutative_twin()._wrap(base._dict), exponent)._dict)
    values = base._flint.coeffs() if base._is_in_flint() else base._dict.values()
    heights = (value.height_bits() - 1 for value in values if hasattr(value, "height_bits"))
    bits = None if field.characteristic() else max(heights, default=0)
    check_power_size(exponent, base.number_of_terms(), base.degrees(), bits)
    if ring._flint_context is not None:
        return ring._wrap(power_in_steps(base._flint, exponent))
    return _by_squaring(base, exponent) if _may_stay_short(base, exponent) else _by_steps(base, exponent)


def _relations_within(base: Element) -> list[Relation]:
    algebra = base.parent()._algebra
    support = algebra.support(base._dict) if algebra.relations else frozenset()
    return [relation for pair, relation in algebra.relations.items() if support.issuperset(pair)]


def _of_term(base: Element, exponent: int) -> Element:
    """If m*m is q times the monomial m^2, then the power n of m is q^(n(n-1)/2) times the monomial m^n."""
    ring, field = base.parent(), base.parent().base_ring()
    monomial, coefficient = next(iter(base._dict.items()), (ring._algebra.unit, field.zero()))
    coefficient = field._power(coefficient, exponent)
    for (later, earlier), relation in ring._algebra.relations.items():
        if passes := monomial[later] * monomial[earlier]:
            coefficient *= field._power(relation.scale, passes * math.comb(exponent, 2))
    return ring._term(tuple(degree * exponent for degree in monomial), coefficient)


def _may_stay_short(base: Element, exponent: int) -> bool:
    """In a small characteristic most terms of the closed forms vanish, so that (x^2*dx)^n has at most p terms."""
    ring = base.parent()
    if base.number_of_terms() > 1 or not 0 < ring.characteristic() < min(exponent, _SMALL_CHARACTERISTIC):
        return False
    rules = ring._algebra.products.rules
    return all(rules[index].kind is not Kind.TABLE for index in ring._algebra.support(base._dict))


def _by_squaring(base: Element, exponent: int) -> Element:
    result, prime = base, base.parent().characteristic()
    length, most_if_bounded = exponent.bit_length(), max(100, prime ** len(_relations_within(base)))
    for place in reversed(range(length - 1)):
        terms = result.number_of_terms()
        if terms > most_if_bounded:
            # The terms multiply with each further digit of the exponent, as they have done so far.
            terms = max(terms, int(terms ** min(10, 0.75 * length / (length - place - 1))))
        check_work("power", terms * terms * min(prime, result.degree()) * (place + 1))
        result = result * result * base if exponent >> place & 1 else result * result
    return result


def _by_steps(base: Element, exponent: int) -> Element:
    """A short left factor makes each product cheap, which beats squaring."""
    check_work("power", exponent)
    result, earlier = base.parent().one(), None
    for done in range(1, exponent + 1):
        result = base * result
        if done.bit_count() == 1 and 4 <= done <= exponent // 4 and exponent > _FEW_STEPS:
            sizes = result.number_of_terms(), sum(3 * len(str(value)) for value in result._dict.values())
            if earlier is not None:
                terms, bits = (_extrapolated(*pair, exponent / done) for pair in zip(earlier, sizes))
                check_bits("power", 0 if base.parent().characteristic() else bits)
                check_work("power", base.number_of_terms() * terms * exponent // 4)
            earlier = sizes
    return result


def _extrapolated(at_half: int, size: int, stretch: float) -> int:
    """
    Return a low estimate of a size at `stretch` times the present exponent.

    Relations can make a power far larger than its base suggests. Its size still grows like a power of the exponent,
    so a doubling shows the rate. Only three quarters of that count, as growth can slow down.
    """
    return int(size * stretch ** min(20, 0.75 * math.log2(max(1, size / at_half))))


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
        result *= ring._wrap({tuple(place * degree for degree in m): value for m, value in factor.items()})
    return result
