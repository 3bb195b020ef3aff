"""
The annihilator of f^s on term lists, and the orders that make it quick.

In D[s] the places are x_1, ..., x_n, dx_1, ..., dx_n, s. Every function works over any field.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Polynomial, TermList, add_terms, unit_vector, with_exponent
from ...core.orders import TermOrder
from ...core.relations import Relation
from ...operations.extensions import Row
from ...operations.weyl.runs import Entrant, Runs

# Any positive degree is correct, and the kernel holds degrees in one word.
_LARGEST_SUGAR = 2**15


class Layout(NamedTuple):
    """
    A term order that compares the power of s, the order of the operator, and then the rest by degrevlex.

    With s first, the relations that lower its power, like Euler's, reduce everything else. That is worth orders
    of magnitude, and so can be the ranking of the variables. Saved ideals hold these fields.
    """

    ranking: tuple[int, ...]  # the variables, the largest first
    derivatives_first: bool  # whether the derivatives are compared in full before the degree of the coefficient
    degree: int  # that of f; the degree of a derivative in the sugar, which makes the generators almost homogeneous

    def rows(self) -> list[Row]:
        """Return the order's rows on D."""
        count = len(self.ranking)
        last = [tuple(-entry for entry in unit_vector(count, index)) for index in reversed(self.ranking)]
        zeros, ones = (0,) * count, (1,) * count
        derivatives, variables = [zeros + row for row in last], [row + zeros for row in last]
        middle = [*derivatives, ones + zeros] if self.derivatives_first else [ones + zeros, *derivatives]
        return [zeros + ones, *middle, *variables]

    def algebra(self, field: Field, extra: int = 0) -> Algebra:
        """Return D; with one extra variable D[s]; with two, D<dt, s> under an order that eliminates dt."""
        count = len(self.ranking)
        size = 2 * count + extra
        relations = weyl_relations(field, count, (0,) * size)
        if extra == 2:
            relations[size - 1, size - 2] = Relation(field.one(), {unit_vector(size, size - 2): field.one()})
        rows = [unit_vector(size, index) for index in range(2 * count, size)]
        algebra = Algebra(field, TermOrder.from_matrix(rows + [row + (0,) * extra for row in self.rows()]), relations)
        algebra.grading = (1,) * count + (self.degree,) * count + (1, self.degree + 1)[2 - extra :]
        return algebra


def weyl_relations(field: Field, count: int, commutator: tuple[int, ...]) -> dict[tuple[int, int], Relation]:
    """Return the relations dx*x = x*dx + `commutator`, for `count` variables that their derivatives follow."""
    return {(count + index, index): Relation(field.one(), {commutator: field.one()}) for index in range(count)}


def variable_count(f: Polynomial) -> int:
    return len(next(iter(f)))


def gradient(f: Polynomial) -> list[Polynomial]:
    return [
        {with_exponent(term, index, term[index] - 1): value * term[index] for term, value in f.items() if term[index]}
        for index in range(variable_count(f))
    ]


def padded(f: Polynomial, tail: tuple[int, ...]) -> Polynomial:
    return {monomial + tail: value for monomial, value in f.items()}


def layouts(f: Polynomial) -> list[Layout]:
    """Return the layouts worth racing. The favourite ranks first the variables in which f has the least degree."""
    columns = list(zip(*f))
    ranking = tuple(sorted(range(len(columns)), key=lambda index: (max(columns[index]), sum(columns[index]))))
    degree = min(max(1, *map(sum, f)), _LARGEST_SUGAR)
    rankings = (ranking, ranking[:-2] + ranking[-2:][::-1], ranking[::-1])
    return list(dict.fromkeys([*(Layout(each, True, degree) for each in rankings), Layout(ranking, False, degree)]))


def symbolic_annihilator(
    field: Field, f: Polynomial, runs: Runs, layout: Layout | None = None
) -> tuple[Layout, list[TermList]]:
    """
    Return a layout, and the reduced basis of Ann f^s under it.

    Briançon and Maisonobe: it is the part free of dt of <s + f*dt, dx_i + f_i*dt>, where s*dt = dt*s + dt.
    """
    count, one = variable_count(f), field.one()
    size, times_dt = 2 * count + 2, (0,) * count + (1, 0)
    generators = [
        padded(part, times_dt) | {unit_vector(size, index): one}
        for part, index in zip([f, *gradient(f)], [size - 1, *range(count, 2 * count)])
    ]
    ways = _ways(f, layout)
    place, basis = runs.race(
        "elimination", [Entrant(way.algebra(field, 2), engine) for way, engine in ways], generators
    )
    free = (element for element in basis if not element.head[-2])
    return ways[place][0], [TermList([m[:-2] + m[-1:] for m in g.monomials], g.coefficients) for g in free]


def _ways(f: Polynomial, layout: Layout | None) -> list[tuple[Layout, str]]:
    candidates = layouts(f) if layout is None else [layout]
    return [*((candidate, "signature") for candidate in candidates), (candidates[0], "f4")]


def winning_layout(f: Polynomial, runs: Runs) -> Layout:
    """Return the layout that `symbolic_annihilator` has settled on in these runs."""
    return _ways(f, None)[runs.winners.get("elimination", 0)][0]


def substituted(operator: TermList, value: Coefficient) -> Polynomial:
    """Return in D an operator of D[s], at s = value."""
    return add_terms({}, [(term[:-1], c * value ** term[-1] if term[-1] else c) for term, c in zip(*operator)])


def graph_basis(
    algebra: Algebra, pairs: Sequence[tuple[Polynomial, Polynomial]], runs: Runs
) -> tuple[Algebra, list[TermList]]:
    """Return the module of pairs over the algebra, with first entries above second ones, and the basis of `pairs`."""
    module = Module(algebra, ModuleOrder.pot(2))
    vectors = [padded(first, FIRST) | padded(second, SECOND) for first, second in pairs]
    return module, runs.basis("graph", module, vectors, "f4")


#: The positions of the entries of a pair.
FIRST, SECOND = (1,), (2,)
