"""Division, Gröbner bases and quotient modules of left ideals of operators, under degrevlex and in exact arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

from ..core.algebra import Algebra
from ..core.fields.rationals import QQ
from ..core.monomials import Monomial, divides, lcm, quotient
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..core.runtime.race import spend, within
from ..engines.staircase import count_standard_monomials
from ..linear.parametric.vectors import Vector
from .calculus import Calculus, head, order_key, raised
from .derivations.bases import basis_by_orders, suits

_WORK_OF_A_STEP, _WORK_OF_A_TERM = 20_000, 300
#: Some three milliseconds.
_WORK_BEFORE_CONNECTION = 10**6


class Divisors:
    """Nonzero operators, with the multiples that divisions have needed so far."""

    def __init__(self, calculus: Calculus, operators: Sequence[Vector], control: Control) -> None:
        self.calculus, self.control = calculus, control
        self.operators: list[Vector] = []
        self.heads: list[Monomial] = []
        self._multiples: list[dict[Monomial, Vector]] = []
        self._forms: dict[Monomial, Vector] = {}
        for operator in operators:
            self.append(operator)

    def append(self, operator: Vector) -> None:
        self.operators.append(operator)
        self.heads.append(head(operator))
        self._multiples.append({self.calculus.origin: operator})

    def multiple(self, place: int, monomial: Monomial) -> Vector:
        """Return the multiple of a divisor that has this head."""
        return self.calculus.multiple(quotient(monomial, self.heads[place]), self._multiples[place], self.control.check)

    def _divisor(self, monomial: Monomial) -> int | None:
        places = [place for place, own in enumerate(self.heads) if divides(own, monomial)]
        return min(places, key=lambda place: self.operators[place].size(), default=None)

    def remainder(self, operator: Vector, quotients: list[Vector] | None = None) -> Vector:
        """Return what is left on subtracting left multiples. Their factors are added to `quotients`."""
        calculus = self.calculus
        while reducible := [monomial for monomial in operator.entries if self._divisor(monomial) is not None]:
            self.control.check()
            monomial = max(reducible, key=order_key)
            place = self._divisor(monomial) or 0
            multiple = self.multiple(place, monomial)
            if quotients is not None:
                factor = calculus.entry(operator, monomial) / calculus.entry(multiple, monomial)
                term = calculus.of({quotient(monomial, self.heads[place]): factor})
                quotients[place] = calculus.sum([quotients[place], term])
            spend(_WORK_OF_A_STEP + _WORK_OF_A_TERM * (operator.size() + multiple.size()))
            operator = calculus.eliminated(operator, multiple, monomial)
        return operator

    def free_operator(self) -> int | None:
        """Return the index of an operator of which no power is a head, if there is one."""
        indices = range(self.calculus.count)
        return next((index for index in indices if all(sum(own) > own[index] for own in self.heads)), None)

    def rank(self) -> int | float:
        count = self.calculus.count
        if not count:
            return int(not self.heads)
        monomials = Algebra(QQ, TermOrder("degrevlex")._for_variables(count), {})
        return math.inf if (rank := count_standard_monomials(monomials, self.heads, self.control)) is None else rank

    def standard_monomials(self, indices: Sequence[int]) -> list[Monomial]:
        """Return those in the operators with these indices, the least first. There must be finitely many."""
        found, layer = list[Monomial](), {self.calculus.origin}
        while standard := [monomial for monomial in layer if self._divisor(monomial) is None]:
            self.control.check()
            found += standard
            layer = {raised(monomial, index) for monomial in standard for index in indices}
        return sorted(found, key=order_key)

    def action(self, index: int, monomial: Monomial) -> Vector:
        """For a Gröbner basis, the `Action` on the quotient module, whose keys are the standard monomials."""
        if (larger := raised(monomial, index)) not in self._forms:
            self._forms[larger] = self.remainder(self.calculus.unit(larger))
        return self._forms[larger]


def groebner_basis(calculus: Calculus, generators: Sequence[Vector], control: Control) -> tuple[list[Vector], bool]:
    """Return the reduced basis, monic and with the largest head first, and whether it is certain."""
    if suits(calculus) and not control.proof:
        budget = control.threshold("work_before_connection", _WORK_BEFORE_CONNECTION)
        if (basis := within(budget, lambda: buchberger(calculus, generators, control))) is not None:
            return basis, True
        if (basis := basis_by_orders(calculus, generators, control)) is not None:
            return basis, False
    return buchberger(calculus, generators, control), True


def buchberger(calculus: Calculus, generators: Sequence[Vector], control: Control) -> list[Vector]:
    basis, pairs = Divisors(calculus, [], control), set[tuple[int, int]]()
    waiting = sorted((f for f in generators if f.entries), key=lambda f: order_key(head(f)), reverse=True)

    def common(pair: tuple[int, int]) -> Monomial:
        return lcm(*(basis.heads[place] for place in pair))

    while waiting or pairs:
        control.report("operators", elements=len(basis.heads), pairs=len(pairs))
        pair = min(pairs, key=lambda pair: (order_key(common(pair)), pair), default=None)
        if pair is None or (waiting and sum(head(waiting[-1])) <= sum(common(pair))):
            operator = waiting.pop()
        else:
            pairs.remove(pair)
            if _has_chain(pair, common(pair), basis.heads, pairs):
                continue
            first, second = (basis.multiple(place, common(pair)) for place in pair)
            operator = calculus.eliminated(first, second, common(pair))
        if (rest := basis.remainder(operator)).entries:
            if not any(head(rest)):
                return [calculus.identity]
            pairs.update((place, len(basis.heads)) for place in range(len(basis.heads)))
            basis.append(calculus.monic(rest, head(rest)))
    return _reduced(basis)


def _has_chain(pair: tuple[int, int], common: Monomial, heads: list[Monomial], pairs: set[tuple[int, int]]) -> bool:
    """Tell whether a third head divides the pair's, and its own pairs with the two are done."""
    return any(
        third not in pair and divides(own, common) and pairs.isdisjoint(combinations(sorted([*pair, third]), 2))
        for third, own in enumerate(heads)
    )


def _reduced(basis: Divisors) -> list[Vector]:
    smaller = Divisors(basis.calculus, [], basis.control)
    for own, operator in sorted(zip(basis.heads, basis.operators), key=lambda each: order_key(each[0])):
        if not any(divides(other, own) for other in smaller.heads):
            smaller.append(smaller.remainder(operator))
    return smaller.operators[::-1]
