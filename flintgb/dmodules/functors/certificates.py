"""
The certificates of a known telescoper T of an ideal in a Weyl algebra, which are polynomial in the x of integration.

Modulo the right multiples of the dx, T is a combination of the x^a*dt^b times the generators, over the rational
functions in t. An ansatz of growing degree finds it. What T differs by is then the sum of the dx*Q.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations_with_replacement
from operator import add, sub
from typing import Any

from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ...linear.parametric.relations import Row, relations
from ...linear.parametric.vectors import Numerator, Vector
from ...ore.algebra import OreAlgebra
from ...ore.bases import Divisors
from ...ore.calculus import Calculus, head, raised
from ...ore.element import OreOperator

#: The exponents of x and then of dx, and those of dt. The vectors with such keys have polynomials in t for entries.
Key = tuple[Monomial, Monomial]


def monomials_up_to(count: int, degree: int) -> list[Monomial]:
    """Return the monomials in so many variables, by rising degree."""
    indices = range(count)
    words = (word for length in range(degree + 1) for word in combinations_with_replacement(indices, length))
    return [tuple(map(word.count, indices)) for word in words]


class Certifier:
    """`ring` has the telescopers, and `whole` has the variables of integration too, under the `chosen` names."""

    def __init__(
        self, ring: OreAlgebra, whole: OreAlgebra, chosen: Sequence[str], generators: Sequence[Vector], control: Control
    ) -> None:
        self._calculus, self._whole, self._chosen, self._control = ring._calculus, whole, chosen, control
        self._count, self._places = len(chosen), whole._indices([*chosen, *ring.variable_names()])
        # Division by an operator whose head has no x in its coefficient brings in no pole.
        divisors = [
            operator
            for operator in map(self._operator, generators)
            if not any(operator.entries[head(operator)].degrees()[place] for place in self._places[: self._count])
        ]
        self._divisors = Divisors(whole._calculus, divisors, control)

    def certificates(self, telescoper: Vector, multiples: Sequence[Vector]) -> dict[str, OreOperator]:
        """Return the Q by name. `multiples` are the generators' derivatives by t, of as high an order as is needed."""
        calculus, origin = self._calculus, (0,) * (2 * self._count)
        target = Vector({(origin, monomial): entry for monomial, entry in telescoper.entries.items()}, calculus.one)
        difference = calculus.sum([target, -self._member(target, multiples)])
        parts, rest = _split(calculus, difference, self._count)
        assert not rest.entries
        operators = (self._divisors.remainder(self._operator(part)) for part in parts)
        return dict(zip(self._chosen, map(self._whole._wrap, operators)))

    def _member(self, target: Vector, multiples: Sequence[Vector]) -> Vector:
        """Return a member of the ideal that equals the target modulo derivatives."""
        calculus, control = self._calculus, self._control
        members, rows, done, degree = list[Vector](), list[Row](), 0, 0
        while True:
            control.report("certificates", degree=degree)
            multipliers = monomials_up_to(self._count, degree)
            for member in (_times(powers, multiple) for powers in multipliers[done:] for multiple in multiples):
                control.check()
                if row := _modulo_derivatives(member, self._count):
                    members.append(member)
                    rows.append(row)
            done, last = len(multipliers), _modulo_derivatives(target, self._count)
            if found := relations(calculus.field, rows, [last], control, complete=False).combinations.get(0):
                scale = -found.pop(0)
                return calculus.combination((factor, scale, members[-1 - number]) for number, factor in found.items())
            # The steps grow, so that the failed attempts together cost about as much as the last.
            degree += 1 + degree // 5

    def _operator(self, vector: Vector) -> Vector:
        """Return the same operator in the whole algebra, where the x belong to the coefficients."""
        whole, count = self._whole._calculus, self._count
        named = dict(zip(whole.field.variable_names(), whole.variables))
        images = [named.get(name, whole.one) for name in self._calculus.field.variable_names()]
        entries: dict[Monomial, Any] = defaultdict(int)
        for (inner, derivatives), entry in vector.entries.items():
            self._control.check()
            monomial = tuple(power for _, power in sorted(zip(self._places, (*inner[count:], *derivatives))))
            powers = math.prod(named[name] ** power for name, power in zip(self._chosen, inner))
            entries[monomial] += entry.compose(*images, ctx=whole.field._context) * powers
        return whole.reduced(entries, vector.denominator.compose(*images, ctx=whole.field._context))


def _times(powers: Monomial, vector: Vector) -> Vector:
    """Multiply by a monomial in x from the left."""
    padded = powers + (0,) * len(powers)
    entries = {(tuple(map(add, inner, padded)), own): entry for (inner, own), entry in vector.entries.items()}
    return Vector(entries, vector.denominator)


def _modulo_derivatives(vector: Vector, count: int) -> Row:
    """The monomial x^a*dx^c becomes (-1)^|c| times the c-th derivative of x^a. Columns sort by their order in dt."""
    entries: dict[Any, Any] = defaultdict(int)
    for (inner, derivatives), entry in vector.entries.items():
        powers, orders = inner[:count], inner[count:]
        if factor := (-1) ** sum(orders) * math.prod(map(math.perm, powers, orders)):
            lowered = tuple(map(sub, powers, orders))
            entries[sum(derivatives), derivatives, sum(lowered), lowered] += factor * entry
    return {column: entry.to_dict() for column, entry in entries.items() if entry}


def _split(calculus: Calculus, vector: Vector, count: int) -> tuple[list[Vector], Vector]:
    """Return the Q and a rest without dx, such that the vector is the sum of the dx*Q and the rest."""
    parts, rest = [], vector.entries
    for index in range(count):
        part: dict[Key, Numerator] = defaultdict(int)
        kept: dict[Key, Numerator] = defaultdict(int)
        for (inner, derivatives), entry in rest.items():
            # x^a*dx^c = dx*x^a*dx^(c - 1) - a*x^(a - 1)*dx^(c - 1)
            while entry and inner[count + index]:
                inner = raised(inner, count + index, -1)
                part[inner, derivatives] += entry
                entry, inner = -inner[index] * entry, raised(inner, index, -1)
            if entry:
                kept[inner, derivatives] += entry
        parts.append(calculus.reduced(part, vector.denominator))
        rest = kept
    return parts, calculus.reduced(rest, vector.denominator)
