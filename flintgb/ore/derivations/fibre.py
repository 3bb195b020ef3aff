"""
The heads of an ideal of the rational Weyl algebra K(x)<dx>, by linear algebra at one random point.

The multiples dx^a*g up to some order span a space over K(x), and their values at a random point have the same
echelon shape. Only the multiples are differentiated, never their combinations, so no rational function arises.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Iterable
from itertools import combinations
from typing import Any

from flint import nmod_mpoly_ctx

from ...core.monomials import Monomial, TermList, add_terms, lcm, minimal_monomials
from ...core.runtime.control import Control
from ...engines import choice
from ...engines.normal_forms import normal_forms
from ...engines.staircase import hilbert_numerator
from ...linear.layers import Quotient, Row
from ...operations.weyl.images import Input
from ...operations.weyl.spaces import polynomial_algebra
from ..calculus import raised

#: Yields the shape of each matrix before it is built, and returns the minimal heads under degrevlex.
Steps = Generator[tuple[int, int], None, list[Monomial]]


def next_layer(layer: Iterable[Monomial]) -> list[Monomial]:
    """Return the monomials of the next degree whose divisors in this degree all lie in `layer`."""
    counts = Counter(raised(monomial, index) for monomial in layer for index in range(len(monomial)))
    return [monomial for monomial, count in counts.items() if count == len(monomial) - monomial.count(0)]


class Fibre:
    """
    The span of the multiples of operators over GF(p), order by order, at a random point.

    The operators lie in a standard Weyl algebra on `count` variables. Those with constant coefficients generate a
    commutative ideal, and everything is taken modulo that, which leaves few columns for a GKZ system.
    """

    def __init__(self, count: int, size: int, given: Input, control: Control) -> None:
        self._count, self._control, self._prime = count, control, given.field.characteristic()
        self._symbols = polynomial_algebra(given.field, count)
        self._context = nmod_mpoly_ctx.get(("v", size), ordering="lex", modulus=self._prime)
        places = [*range(count), *range(2 * count, size)]
        self._point = {place: control.random.randrange(self._prime) for place in places}
        self._operators: list[Any] = []
        constant = []
        for operator in given.polynomials:
            polynomial = self._context.from_dict(operator)
            if any(polynomial.degrees()[:count]):
                self._operators.append(polynomial)
            elif row := self._value(polynomial):
                constant.append(self._symbols.sort(row))
        self._constant = choice.groebner_basis(self._symbols, constant, control).basis if constant else []
        generating = constant if self._symbols.is_homogeneous(constant) else self._constant
        #: The symbols of the constant ideal have generators up to this degree.
        self._constant_degree = max((sum(operator.head) for operator in generating), default=0)
        self._orders = [max(sum(m[count : 2 * count]) for m in operator.monoms()) for operator in self._operators]
        #: For each operator g, the products dx^a*g of the last order that were independent of earlier ones, by a.
        self._multiples: list[dict[Monomial, Any]] = [{} for _ in self._operators]
        self._redundant: set[int] = set()
        self._quotient = Quotient(self._prime, control)
        self._forms: dict[Monomial, list[tuple[Monomial, Any]]] = {}
        #: The heads of all elements of the span, and the minimal ones.
        self._reached: set[Monomial] = set()
        self._heads: list[Monomial] = []
        #: The most by which the order of a multiple exceeded that of the minimal head that it gave.
        self._fall = 0

    def _value(self, operator: Any) -> Row:
        count, value = self._count, operator.subs(self._point)
        monomials = (tuple(map(int, monomial[count : 2 * count])) for monomial in value.monoms())
        return dict(zip(monomials, map(self._symbols.field.zero().__add__, value.coeffs())))

    def heads(self) -> Steps:
        constant_heads = [operator.head for operator in self._constant]
        unit, excluded = self._symbols.unit, set(constant_heads)
        if not self._operators or unit in excluded:
            return minimal_monomials(constant_heads)
        order, layer, may_be_regular = 0, [unit], True
        while True:
            exponents = [self._next_exponents(index, order) for index in range(len(self._operators))]
            yield sum(map(len, exponents)), len(layer) + len(self._quotient.free)
            self._control.report("rank", order=order, heads=len(self._heads))
            self._extend(order, sorted(layer, key=self._symbols.descending_key), exponents)
            if unit in self._heads:
                return [unit]
            if may_be_regular and not self._fall and order >= self._order_of_koszul_syzygies():
                if (heads := self._heads_of_regular_symbols()) is not None:
                    return heads
                may_be_regular = False
            if order >= max(self._orders) + self._fall and self._pairs_are_within(order - self._fall):
                return minimal_monomials(constant_heads + self._heads)
            order, layer = order + 1, [monomial for monomial in next_layer(layer) if monomial not in excluded]

    def _next_exponents(self, index: int, order: int) -> list[Monomial]:
        """A multiple that depends on earlier ones passes that on to its own multiples, as a signature does."""
        return [self._symbols.unit] if order == self._orders[index] else sorted(next_layer(self._multiples[index]))

    def _multiple(self, index: int, exponents: Monomial) -> Any:
        self._control.check()
        for place, power in enumerate(exponents):
            if power:
                smaller = self._multiples[index][raised(exponents, place, -1)]
                return self._context.gen(self._count + place) * smaller + smaller.derivative(place)
        return self._operators[index]

    def _extend(self, order: int, layer: list[Monomial], exponents: list[list[Monomial]]) -> None:
        """Take in the multiples of the next order, in which `layer` holds the new columns."""
        labels = [(index, monomial) for index, own in enumerate(exponents) for monomial in own]
        products = [self._multiple(*label) for label in labels]
        independent, heads = self._quotient.extend(layer, self._rows(products))
        self._multiples = [{} for _ in self._operators]
        for place in independent:
            index, monomial = labels[place]
            self._multiples[index][monomial] = products[place]
        self._redundant.update(i for i, own in enumerate(self._orders) if own == order and not self._multiples[i])
        self._note_heads(order, heads)

    def _rows(self, products: list[Any]) -> list[Row]:
        """Evaluate operators, and reduce them by the constant ones."""
        rows = []
        for product in products:
            self._control.check()
            rows.append(self._value(product))
        if not self._constant:
            return rows
        missing, one = list({m for row in rows for m in row} - self._forms.keys()), self._symbols.field.one()
        forms = normal_forms(self._symbols, [TermList([m], [one]) for m in missing], self._constant, self._control)
        self._forms.update((monomial, list(zip(*form))) for monomial, form in zip(missing, forms))
        return [
            add_terms({}, [(other, value * c) for m, value in row.items() for other, c in self._forms[m]])
            for row in rows
        ]

    def _note_heads(self, order: int, found: list[Monomial]) -> None:
        known = set(self._heads)
        self._reached.update(found)
        corners = [m for m in found if not any(raised(m, i, -1) in self._reached for i, power in enumerate(m) if power)]
        self._heads = minimal_monomials([*self._heads, *corners])
        self._fall = max([self._fall, *(order - sum(head) for head in self._heads if head not in known)])

    def _pairs_are_within(self, order: int) -> bool:
        """
        Tell whether the chain criterion leaves no pair above this order. Constant operators need no pairs.

        Up to this order and `_fall` more, the span holds each S-polynomial and its remainder. A nonzero remainder
        would have a head that is no multiple of those known, so then they are those of a Gröbner basis.
        """
        heads = [operator.head for operator in self._constant] + self._heads
        for place in reversed(range(len(self._constant), len(heads))):
            self._control.check()
            if any(sum(pair) > order for pair in minimal_monomials(lcm(heads[place], m) for m in heads[:place])):
                return False
        return True

    def _needed(self) -> list[int]:
        return [index for index in range(len(self._operators)) if index not in self._redundant]

    def _order_of_koszul_syzygies(self) -> int:
        orders = [self._constant_degree, *(self._orders[index] for index in self._needed())]
        return max(map(sum, combinations(orders, 2)), default=0)

    def _heads_of_regular_symbols(self) -> list[Monomial] | None:
        """
        Return the heads if the symbols of the operators are a regular sequence modulo the constant ones.

        Koszul's syzygies then generate all, and they have lifted without a fall, so the symbols generate those
        of the whole ideal.
        """
        values = [self._symbols.sort(self._value(self._operators[index])) for index in self._needed()]
        if [sum(value.head) for value in values if not value.is_zero()] != [self._orders[i] for i in self._needed()]:
            return None
        symbols = [
            self._symbols.sort({m: value for m, value in zip(*operator) if sum(m) == sum(operator.head)})
            for operator in self._constant + values
        ]
        heads = [element.head for element in choice.groebner_basis(self._symbols, symbols, self._control).basis]
        ones = (1,) * self._count
        expected = Counter(hilbert_numerator([operator.head for operator in self._constant], ones, self._control))
        for value in values:
            expected.subtract({degree + sum(value.head): number for degree, number in expected.items()})
        return minimal_monomials(heads) if Counter(hilbert_numerator(heads, ones, self._control)) == expected else None
