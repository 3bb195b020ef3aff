"""
The least order that a series can have which a system of first order takes to a series of a known order.

The coefficients of a solution obey a system of recurrences. Abramov's EG-eliminations combine and shift its equations
until their leading parts are independent. Then the first nonzero coefficient stands at a root of their determinant.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from flint import nmod_poly

from ...core.runtime.control import Control
from .exponents import small_roots

#: By the offset t and the component: the polynomial in n by which that of coefficient n adds to coefficient n - t.
Contributions = dict[tuple[int, int], nmod_poly]


class Order(NamedTuple):
    """A solution has at least the order `limit`, or that of the right side plus `offset`."""

    limit: float
    offset: int

    def meet(self, other: Order) -> Order:
        return Order(min(self.limit, other.limit), min(self.offset, other.offset))

    def least(self, of_the_right: float) -> float:
        return min(self.limit, of_the_right + self.offset)


class _Equation(NamedTuple):
    """The sum of each polynomial at m times that component of coefficient m + t, which is zero while m is low."""

    terms: Contributions
    is_zero_below: Order


def _least_root(polynomial: nmod_poly) -> float:
    return min(small_roots(polynomial), default=math.inf) if polynomial.degree() > 0 else math.inf


def _normal(terms: Contributions, order: Order) -> _Equation:
    """Make the largest offset zero, and divide by the content."""
    terms = {key: value for key, value in terms.items() if value}
    common = next(iter(terms.values())) * 0
    for value in sorted(terms.values(), key=len):
        if (common := common.gcd(value)).degree() == 0:
            break
    limit, top = min(order.limit, _least_root(common)), max(terms)[0]
    if common.degree():
        terms = {key: value // common for key, value in terms.items()}
    if top:
        moved = nmod_poly([-top, 1], common.modulus())
        terms = {(offset - top, component): value.compose(moved) for (offset, component), value in terms.items()}
    return _Equation(terms, Order(limit + top, order.offset + top))


def least_order(columns: Iterable[Contributions], control: Control) -> Order:
    """Take the contributions to each component of the result, modulo a large prime. They must be independent."""
    pivots: dict[tuple[int, int], _Equation] = {}
    for column in columns:
        terms = {key: value.compose(nmod_poly([key[0], 1], value.modulus())) for key, value in column.items()}
        equation = _normal(terms, Order(math.inf, 0))
        while (pivot := pivots.get(key := max(equation.terms))) is not None:
            control.check()
            # Euclid's algorithm on the leading entries keeps the determinant, and so adds no root to it.
            if len(equation.terms[key]) < len(pivot.terms[key]):
                pivots[key], equation, pivot = equation, pivot, equation
            factor, terms = equation.terms[key] // pivot.terms[key], dict(equation.terms)
            for own, value in pivot.terms.items():
                terms[own] = terms[own] - factor * value if own in terms else -factor * value
            equation = _normal(terms, equation.is_zero_below.meet(pivot.is_zero_below))
        pivots[key] = equation
    order = reduce(Order.meet, (equation.is_zero_below for equation in pivots.values()))
    return order._replace(limit=min(order.limit, *(_least_root(pivot.terms[key]) for key, pivot in pivots.items())))
