"""
The derivatives of the generators that are needed to reduce some monomials, chosen at a random point.

Only the generators are differentiated, so all rows have short polynomial entries. They stay true when the variables
get values, and so they also serve along a curve.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import count as counting
from typing import Any, NamedTuple

from flint import nmod

from ...core.fields.finite_fields import GF
from ...core.fields.rational_functions import value_at
from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, TermList, add_terms, divides
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from ...engines import choice
from ...engines.normal_forms import normal_forms
from ...linear.echelon import solve
from ...linear.layers import Quotient
from ...operations.weyl.spaces import polynomial_algebra
from ...ore.calculus import raised
from ...ore.derivations.fibre import next_layer

#: An operator, by its integer polynomials on the left of the monomials in the derivatives.
Row = dict[Monomial, Any]

_WORK_OF_AN_ENTRY = 2000


class Selection(NamedTuple):
    """Independent rows, of which a combination is each needed monomial less its normal form."""

    standard: list[Monomial]
    rows: list[Row]
    order: int


class Prolongation:
    """
    The multiples of some operators in `count` derivatives. In a module of some `rank`, monomials end in a position.

    Operators with rational constants for coefficients generate a commutative ideal, and every row is reduced by that.
    """

    def __init__(
        self, generators: Sequence[Row], count: int, rank: int | None, key: Callable[[Monomial], Any], control: Control
    ) -> None:
        self._count, self._key, self._control = count, key, control
        self.origins = [(0,) * count] if rank is None else [(0,) * count + (place + 1,) for place in range(rank)]
        self._symbols = polynomial_algebra(QQ, count)
        constant = [row for row in generators if rank is None and all(c.is_constant() for c in row.values())]
        terms = [self._symbols.sort({m: QQ(c.coefficient(0)) for m, c in row.items()}) for row in constant]
        self._constant = choice.groebner_basis(self._symbols, terms, control.proving()).basis if terms else []
        self._forms: dict[Monomial, list[tuple[Monomial, Any]]] = {}
        self._generators = list(filter(None, self._reduced([row for row in generators if row not in constant])))
        self._multiples = {(number, (0,) * count): row for number, row in enumerate(self._generators)}

    def order(self, monomial: Monomial) -> int:
        return sum(monomial[: self._count])

    def forms(self, monomials: Collection[Monomial]) -> list[list[tuple[Monomial, Any]]]:
        """Return the normal forms by the constant operators, with rational coefficients."""
        missing, one = [monomial for monomial in set(monomials) if monomial not in self._forms], QQ.one()
        found = [TermList([monomial], [one]) for monomial in missing]
        if self._constant and missing:
            found = normal_forms(self._symbols, found, self._constant, self._control)
        self._forms.update((monomial, list(zip(*form))) for monomial, form in zip(missing, found))
        return [self._forms[monomial] for monomial in monomials]

    def _reduced(self, rows: Sequence[Row]) -> list[Row]:
        """Reduce rows by the constant operators, each up to an integer factor."""
        self.forms([monomial for row in rows for monomial in row])
        reduced = []
        for row in rows:
            self._control.check()
            spend(_WORK_OF_AN_ENTRY * len(row))
            scale = math.lcm(*(int(c.q) for monomial in row for _, c in self._forms[monomial]))
            terms = ((other, value * (c * scale).p) for m, value in row.items() for other, c in self._forms[m])
            reduced.append(add_terms({}, terms))
        return reduced

    def _rows(self, labels: Sequence[tuple[int, Monomial]]) -> list[Row]:
        """Return the multiples of these generators by these monomials, of whose divisors all are known."""
        missing, products = [label for label in labels if label not in self._multiples], []
        for number, exponents in missing:
            index = next(index for index, power in enumerate(exponents) if power)
            smaller = self._multiples[number, raised(exponents, index, -1)]
            product = {raised(monomial, index): value for monomial, value in smaller.items()}
            products.append(add_terms(product, ((m, value.derivative(index)) for m, value in smaller.items())))
        self._multiples.update(zip(missing, self._reduced(products)))
        return [self._multiples[label] for label in labels]

    def select(
        self,
        rank: int,
        wanted: Callable[[list[Monomial]], Iterable[Monomial]],
        point: Sequence[int],
        prime: int,
        last: float = math.inf,
        prunes: bool = True,
    ) -> Selection | None:
        """
        Raise the order until `rank` standard monomials remain, and the monomials `wanted` for those reduce to them.

        Return None if fewer remain, or if the order `last` is not enough. With `prunes`, a multiple that depends on
        earlier ones is not differentiated again. That loses nothing at a generic point.
        """
        quotient, kept = Quotient(prime, self._control), list[tuple[Row, Row]]()
        orders = [max(map(self.order, row)) for row in self._generators]
        layer, alive = self.origins, [list[Monomial]() for _ in orders]
        for order in counting():
            self._control.report("differentiating the generators", order=order, rows=len(kept))
            labels = [
                (number, exponents)
                for number, own in enumerate(orders)
                for exponents in ([(0,) * self._count] if own == order else next_layer(alive[number]))
            ]
            rows = sorted(zip(self._rows(labels), labels), key=lambda pair: (sum(map(len, pair[0].values())), pair[1]))
            values = [{m: nmod(value_at(c, point, prime), prime) for m, c in row.items()} for row, _ in rows]
            layer = sorted((m for m in layer if not any(divides(f.head, m) for f in self._constant)), key=self._key)
            independent = quotient.extend(layer, values)[0]
            spend(len(rows) * (len(layer) + len(quotient.free)) * (len(layer) // 8 + 50))
            kept += [(rows[place][0], values[place]) for place in independent]
            alive = [[] for _ in orders]
            for place in independent if prunes else range(len(rows)):
                alive[rows[place][1][0]].append(rows[place][1][1])
            standard, bound = self._staircase(quotient.free, order)
            if standard is not None and len(standard) == rank:
                needed = {m for form in self.forms(list(wanted(standard))) for m, _ in form}
                if all(self.order(monomial) < bound for monomial in needed):
                    return Selection(standard, self._support(kept, standard, needed, prime), order)
            if order >= last or (standard is not None and len(standard) < rank):
                return None
            layer = list({raised(monomial, index) for monomial in layer for index in range(self._count)})
        raise AssertionError

    def _staircase(self, free: list[Monomial], order: int) -> tuple[list[Monomial] | None, int]:
        """Return the free monomials below the first order that has none, and the next order that has or may have."""
        orders = set(map(self.order, free))
        gap = next((own for own in range(order + 1) if own not in orders), None)
        if gap is None:
            return None, 0
        return [m for m in free[::-1] if self.order(m) < gap], min(own for own in {*orders, order + 1} if own > gap)

    def _support(
        self, kept: list[tuple[Row, Row]], standard: list[Monomial], needed: set[Monomial], prime: int
    ) -> list[Row]:
        field, known = GF(prime), set(standard)
        if not (targets := [{monomial: field.one()} for monomial in sorted(needed - known)]):
            return []
        values = [{monomial: value for monomial, value in row.items() if monomial not in known} for _, row in kept]
        used = {number for combination in solve(field, values, targets, self._control) for number in combination or ()}
        return [kept[number][0] for number in sorted(used)]
