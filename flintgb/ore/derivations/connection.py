"""
The action of the derivatives on R/RI, for the rational Weyl algebra R = K(x)<dx> and an ideal I of finite rank.

It is found order by order, as a border basis. The unknowns of an order are the derivatives of the standard
monomials of the last. The equations are the generators of that order, and that derivatives commute. An equation
in which all unknowns cancel is a new generator of lower order, and the search resumes there.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from ...core.monomials import Monomial
from ...core.runtime.control import Control
from ..calculus import raised
from .factored import Fraction, Fractions, Sums, Vector
from .points import Point
from .solving import independent, solve

_TERMS_OF_A_SHORT_FALL = 200


class Fall(Exception):
    """An equation has turned into a generator of lower order, and the caller would rather go another way."""


class _Equation(NamedTuple):
    """
    An operator of the ideal: `plain` plus the sum of factor*dx_index*form over the `parts`.

    Only its terms of the highest order are added up, in `top`, until the equation proves useful.
    """

    order: int
    plain: Vector
    parts: list[tuple[Fraction, int, Vector]]
    top: Vector

    def cost(self) -> int:
        return sum(len(value.numerator) + value.poles.total() for value in self.top.values())


def form_of(
    monomial: Monomial,
    forms: dict[Monomial, Vector],
    way_down: Callable[[Monomial], int],
    derivative: Callable[[int, Vector], Vector],
) -> Vector:
    """Differentiate the known form that `way_down` leads to, until it is that of the monomial. `forms` grows."""
    chain = []
    while monomial not in forms:
        chain.append(way_down(monomial))
        monomial = raised(monomial, chain[-1], -1)
    for index in reversed(chain):
        form, monomial = forms[monomial], raised(monomial, index)
        forms[monomial] = derivative(index, form)
    return forms[monomial]


class Connection:
    """
    Standard monomials and normal forms. The first variables of the field are those of the derivatives.

    Of the monomials of one order, those that `key` puts last are standard. While their numbers are those in
    `counts`, no equation is looked at that would only confirm them. In a free module of some `rank`, each monomial
    ends in its position. Unless it `may_fall`, a long new generator raises `Fall`.
    """

    def __init__(
        self,
        fractions: Fractions,
        count: int,
        generators: Sequence[Vector],
        key: Callable[[Monomial], Any],
        counts: Sequence[int],
        control: Control,
        rank: int | None = None,
        may_fall: bool = True,
    ) -> None:
        unit, self._may_fall = (0,) * count, may_fall
        self._origins = {unit} if rank is None else {(*unit, position) for position in range(1, rank + 1)}
        self.fractions, self._count, self._key, self._counts, self._control = fractions, count, key, counts, control
        self._generators = defaultdict[int, list[Vector]](list)
        for generator in generators:
            self._generators[max(map(self._order, generator))].append(generator)
        #: The standard monomials of each order.
        self.layers: list[list[Monomial]] = []
        self.forms: dict[Monomial, Vector] = {}
        while not self._is_complete():
            self._extend()

    def _order(self, monomial: Monomial) -> int:
        return sum(monomial[: self._count])

    def _is_complete(self) -> bool:
        if not self.layers or self.layers[-1]:
            return False
        if self.agrees_with_counts() or not self.layers[0]:
            return True
        return len(self.layers) > max(self._generators) and not self.layers[-2]

    def _expected(self, order: int) -> int:
        return self._counts[order] if order < len(self._counts) else 0

    def agrees_with_counts(self) -> bool:
        """Once the search has ended, only an unlucky point, here or behind the counts, makes this false."""
        return all(len(own) == self._expected(k) for k, own in enumerate(self.layers))

    def _back_to(self, order: int) -> None:
        del self.layers[order:]
        self.forms = {monomial: form for monomial, form in self.forms.items() if self._order(monomial) < order}

    def _extend(self) -> None:
        """Solve for the unknowns of the next order. After an unlucky random point, leave that to another call."""
        order, fractions, is_settled = len(self.layers), self.fractions, self.agrees_with_counts()
        self._control.report("normal forms", order=order, monomials=sum(map(len, self.layers)))
        last = self.layers[-1] if order else []
        unknowns = {raised(m, index) for m in last for index in range(self._count)} if order else self._origins
        equations = sorted(self._equations(order, unknowns), key=_Equation.cost)
        ranked = sorted(unknowns, key=self._key)
        rows, columns = independent(fractions, [equation.top for equation in equations], ranked)
        tops, lowers = [equations[row].top for row in rows], [self._lower_part(equations[row]) for row in rows]
        solved = solve(fractions, tops, lowers, {ranked[column] for column in columns})
        if any(m in unknowns and self._key(m) < self._key(head) for head, form in solved.items() for m in form):
            return
        self.forms.update({monomial: solved.get(monomial, {monomial: fractions.one}) for monomial in unknowns})
        self.layers.append([monomial for monomial in reversed(ranked) if monomial not in solved])
        if not is_settled:
            self._check([equation for row, equation in enumerate(equations) if row not in rows])

    def _check(self, equations: list[_Equation]) -> None:
        """Turn the first equation that fails into a generator, and go back to its order."""
        point = Point(self.fractions)
        for equation in equations:
            if self._holds_at(point, equation):
                continue
            if rest := self.normal_form({**equation.top, **self._lower_part(equation)}):
                longest = self._control.threshold("terms_of_a_short_fall", _TERMS_OF_A_SHORT_FALL)
                if not self._may_fall and sum(len(value.numerator) for value in rest.values()) > longest:
                    raise Fall
                order = max(map(self._order, rest))
                self._generators[order].append(rest)
                return self._back_to(order)
        return None

    def _holds_at(self, point: Point, equation: _Equation) -> bool:
        """Most equations hold, and exact arithmetic takes longest to show just that."""
        total = defaultdict[Monomial, Any](int)

        def add(factor: Any, monomial: Monomial) -> None:
            for standard, value in self._form(monomial).items():
                total[standard] += factor * point.value(value)

        try:
            for monomial, value in equation.plain.items():
                add(point.value(value), monomial)
            for factor, index, form in equation.parts:
                for monomial, value in form.items():
                    add(point.value(factor) * point.derivative(value, index), monomial)
                    add(point.value(factor) * point.value(value), raised(monomial, index))
        except ZeroDivisionError:
            return False
        return not any(total.values())

    def _equations(self, order: int, unknowns: Collection[Monomial]) -> Iterator[_Equation]:
        one = self.fractions.one
        for generator in self._generators.get(order, ()):
            plain = {m: value for m, value in generator.items() if self._order(m) < order or m in unknowns}
            parts = [(value, *self._lowered(m)) for m, value in generator.items() if m not in plain]
            yield self._equation(order, plain, parts)
        for monomial in self.layers[-2] if order > 1 else ():
            for i, j in combinations(range(self._count), 2):
                first, second = raised(monomial, i), raised(monomial, j)
                if first not in self.forms[first] or second not in self.forms[second]:
                    yield self._equation(order, {}, [(one, j, self.forms[first]), (-one, i, self.forms[second])])

    def _equation(self, order: int, plain: Vector, parts: list[tuple[Fraction, int, Vector]]) -> _Equation:
        sums = Sums()
        sums.add(self.fractions.one, {m: value for m, value in plain.items() if self._order(m) == order})
        for factor, index, form in parts:
            sums.add(factor, {raised(m, index): value for m, value in form.items() if self._order(m) == order - 1})
        return _Equation(order, plain, parts, self.fractions.total(sums))

    def _lower_part(self, equation: _Equation) -> Vector:
        (order, plain, parts, _), sums = equation, Sums()
        for monomial, value in plain.items():
            if self._order(monomial) < order:
                sums.add(value, self._form(monomial))
        for factor, index, form in parts:
            sums.add(factor, self.derivative(index, form, below=order))
        return self.fractions.total(sums)

    def _way_down(self, monomial: Monomial) -> int:
        """Return a derivative that occurs in the monomial, if possible one without which the form is known."""
        indices = [index for index, power in enumerate(monomial[: self._count]) if power]
        return next((index for index in indices if raised(monomial, index, -1) in self.forms), indices[0])

    def _lowered(self, monomial: Monomial) -> tuple[int, Vector]:
        """Return a derivative that occurs in the monomial, and the normal form of the rest."""
        index = self._way_down(monomial)
        return index, self._form(raised(monomial, index, -1))

    def _form(self, monomial: Monomial) -> Vector:
        return form_of(monomial, self.forms, self._way_down, self.derivative)

    def normal_form(self, operator: Vector) -> Vector:
        sums = Sums()
        for monomial, value in operator.items():
            sums.add(value, self._form(monomial))
        return self.fractions.total(sums)

    def derivative(self, index: int, form: Vector, below: int | None = None) -> Vector:
        """Return the normal form of a derivative times a normal form, leaving out the terms of order `below`."""
        sums = Sums()
        for monomial, value in form.items():
            sums[monomial] += self.fractions.derivative(value, index)
            if self._order(monomial) + 1 != below:
                sums.add(value, self.forms[raised(monomial, index)])
        return self.fractions.total(sums)
