"""
Remove one variable for each Euler operator among the generators, modulo a prime.

With theta = x*dx, an Euler operator is a linear polynomial in the thetas. In echelon form each one states a theta_p by
later ones. Solutions are then powers of the x_p times functions of the other variables at x_p = 1. Those satisfy a
smaller system, whose heads over the rational functions lack just the dx_p.
"""

from __future__ import annotations

from collections import defaultdict
from math import comb
from typing import Any

from flint import nmod_mat, nmod_mpoly_ctx

from ...core.monomials import Monomial, Polynomial, multiply, unit_vector
from ...core.runtime.control import Control
from ...linear.matrices import pivot_columns
from ...operations.weyl.images import Input

# The falling factorials of the thetas are expanded, factor by factor. This bounds the terms on the way to one.
_MOST_TERMS = 10**6


class Torus:
    """The Euler operators of an input over GF(p), in a standard Weyl algebra on `count` variables."""

    def __init__(self, count: int, size: int, given: Input) -> None:
        self._count, self._field = count, given.field
        thetas = [multiply(unit_vector(size, place), unit_vector(size, count + place)) for place in range(count)]
        columns = [*thetas, (0,) * size]
        eulers = [[f.get(m, 0) for m in columns] for f in given.polynomials if f.keys() <= set(columns)]
        self._others = [f for f in given.polynomials if not f.keys() <= set(columns)]
        prime = given.field.characteristic()
        echelon, rank = nmod_mat(len(eulers), count + 1, [value for row in eulers for value in row], prime).rref()
        #: For each variable that goes, the coefficients of its operator: those of the thetas, and the constant.
        self.rows = dict(zip(pivot_columns(echelon, rank), echelon.tolist()))
        #: The variables that stay.
        self.kept = [place for place in range(count) if place not in self.rows]
        self._places = [*self.kept, *(count + place for place in self.kept), *range(2 * count, size)]
        self.size = len(self._places)

    def is_useful(self) -> bool:
        """Tell whether some variables go and some stay, and the new operators are of a size that can be written."""
        if not self.rows or not self.kept or self._count in self.rows:
            return False
        order = max((sum(m[self._count + place] for place in self.rows) for f in self._others for m in f), default=0)
        return (order + 1) * comb(order + len(self.kept), len(self.kept)) <= _MOST_TERMS

    def restricted(self, control: Control) -> Input:
        """Return the smaller system. The ideal holds each part of one weight, by commutators with Euler's operators."""
        context = nmod_mpoly_ctx.get(("v", self.size), ordering="lex", modulus=self._field.characteristic())
        zero, operators = self._field.zero(), []
        for f in self._others:
            parts = defaultdict[tuple[int, ...], Any](int)
            for monomial, value in f.items():
                parts[self._weight(monomial)] += self._term(context, monomial, control) * value
            for part in filter(None, parts.values()):
                operators.append(self._without_common_factor({m: zero + value for m, value in part.terms()}))
        return Input(self._field, operators)

    def _weight(self, monomial: Monomial) -> tuple[int, ...]:
        shifts = [monomial[place] - monomial[self._count + place] for place in range(self._count)]
        return tuple(int(sum(c * shift for c, shift in zip(row, shifts))) for row in self.rows.values())

    def _term(self, context: Any, monomial: Monomial, control: Control) -> Any:
        """At x_p = 1, dx_p^k is theta_p*(theta_p - 1)*...*(theta_p - k + 1), which is replaced on the right."""
        count, gens = len(self.kept), context.gens()
        term = context.from_dict({tuple(monomial[place] for place in self._places): 1})
        for place, row in self.rows.items():
            for step in range(monomial[self._count + place]):
                control.check()
                product = term * (row[-1] + step)
                for index, other in enumerate(self.kept):
                    if row[other]:
                        times_x = gens[index] * term + term.derivative(count + index)
                        product += times_x * gens[count + index] * row[other]
                term = -product
        return term

    def _without_common_factor(self, f: Polynomial) -> Polynomial:
        least = [min(column) for column in list(zip(*f))[: len(self.kept)]] + [0] * (self.size - len(self.kept))
        return {tuple(int(power - low) for power, low in zip(monomial, least)): value for monomial, value in f.items()}

    def all_heads(self, heads: list[Monomial]) -> list[Monomial]:
        """Return the minimal heads of the whole system, given those of the smaller one."""
        spread = [dict(zip(self.kept, head)) for head in heads]
        own = [tuple(powers.get(place, 0) for place in range(self._count)) for powers in spread]
        return own + [unit_vector(self._count, place) for place in self.rows if all(map(any, heads))]
