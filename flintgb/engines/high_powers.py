"""
Lower the huge powers in some generators by the other generators, by repeated squaring.

Division lowers an exponent by a few units at a step, so x^1000000 - 1 beside x^2 - 1 would take half a million steps.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ..core.algebra import Algebra
from ..core.monomials import Monomial, Polynomial, TermList
from ..core.runtime.control import Control
from .exact.reduction import Divisors

_HIGH = 4096
# Remainders beyond these sizes are left to the engines, which may never need them.
_MOST_TERMS, _MOST_CHARACTERS = 100, 10**4


class _Swells(Exception):
    """A remainder has grown too large."""


def with_low_powers(algebra: Algebra, generators: Sequence[TermList], control: Control) -> Sequence[TermList]:
    """Return generators of the same ideal. Only those of a commutative ring change."""
    if algebra.relations or algebra.degrees is not None or not algebra.count:
        return generators
    # A huge power in the tail alone is rare, and looking for one would read every term.
    is_high = [not f.is_zero() and max(f.head) >= _HIGH for f in generators]
    if not any(is_high):
        return generators
    divisors = Divisors(algebra, control, [f for f, high in zip(generators, is_high) if not high and not f.is_zero()])

    def lowered(polynomial: TermList) -> TermList:
        total: Polynomial = {}
        with suppress(_Swells):
            for monomial, coefficient in zip(*polynomial):
                for term, factor in _remainder(algebra, monomial, divisors, control).items():
                    total[term] = total.get(term, algebra.field.zero()) + coefficient * factor
            return algebra.sort({term: value for term, value in total.items() if value != 0})
        return polynomial

    return [lowered(f) if high else f for f, high in zip(generators, is_high)]


def _remainder(algebra: Algebra, monomial: Monomial, divisors: Divisors, control: Control) -> Polynomial:
    one = algebra.field.one()
    if max(monomial) < _HIGH or divisors.first_divisor(monomial) is None:
        return {monomial: one}
    power: Polynomial = {algebra.unit: one}
    for bit in reversed(range(max(monomial).bit_length())):
        square = algebra.products.multiply(power, power, control.check)
        product = algebra.products.monomial_times(tuple(exponent >> bit & 1 for exponent in monomial), square)
        power = divisors.reduce(product).as_dict()
        if len(power) > _MOST_TERMS or any(len(str(value)) > _MOST_CHARACTERS for value in power.values()):
            raise _Swells
    return power
