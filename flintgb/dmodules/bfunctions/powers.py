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
from ...core.monomials import Coefficient, Polynomial, TermList, add_terms, unit_vector
from ...core.orders import TermOrder
from ...core.relations import Relation
from ...operations.extensions import Row
from ...operations.weyl.runs import Entrant, Runs
from ...operations.weyl.spaces import derivative, padded, weyl_relations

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

    def algebra(self, field: Field, extra: int = 0, powers: int = 1) -> Algebra:
        """
        Return D; with `extra` 1, D[s]; with 2, D<dt, s> under an order that eliminates dt.

        There are as many s and dt as `powers` says.
        """
        count = len(self.ranking)
        size = 2 * count + extra * powers
        relations = weyl_relations(field, count, (0,) * size)
        for place in range(2 * count, size - powers):
            relations[place + powers, place] = Relation(field.one(), {unit_vector(size, place): field.one()})
        rows = []
        for start in range(2 * count, size, powers):
            rows += [
                tuple(int(start <= place < end) for place in range(size)) for end in range(start + powers, start, -1)
            ]
        rows += [row + (0,) * extra * powers for row in self.rows()]
        algebra = Algebra(field, TermOrder.from_matrix(rows), relations)
        degrees = (1,) * powers + (self.degree + 1,) * powers
        algebra.grading = (1,) * count + (self.degree,) * count + degrees[(2 - extra) * powers :]
        return algebra


def variable_count(f: Polynomial) -> int:
    return len(next(iter(f)))


def gradient(f: Polynomial) -> list[Polynomial]:
    return [derivative(f, index) for index in range(variable_count(f))]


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
    """Return a layout, and the reduced basis of Ann f^s under it."""
    return joint_annihilator(field, [f], runs, layout)


def joint_annihilator(
    field: Field, functions: Sequence[Polynomial], runs: Runs, layout: Layout | None = None
) -> tuple[Layout, list[TermList]]:
    """
    Return a layout, and under it the reduced basis of the annihilator of the product of all f^s, each with its own s.

    Briançon and Maisonobe: it is the part free of the dt of the ideal of `graph_generators`, where s*dt = dt*s + dt.
    """
    count, powers = variable_count(functions[0]), len(functions)
    ways = _ways(all_terms(functions), layout)
    entrants = [Entrant(way.algebra(field, 2, powers), engine) for way, engine in ways]
    winner, basis = runs.race("elimination", entrants, graph_generators(functions, field.one()))
    free = (g for g in basis if not any(g.head[2 * count : -powers]))
    return ways[winner][0], [
        TermList([m[: 2 * count] + m[-powers:] for m in g.monomials], g.coefficients) for g in free
    ]


def graph_generators(functions: Sequence[Polynomial], one: Coefficient) -> list[Polynomial]:
    """Return all s + f*dt and dx_i + sum(f_i*dt). The coefficients may lie in any ring."""
    count, powers = variable_count(functions[0]), len(functions)
    size = 2 * count + 2 * powers
    shifts, derivatives = [], [{unit_vector(size, count + index): one} for index in range(count)]
    for place, f in enumerate(functions):
        times_dt = unit_vector(size - count, count + place)
        shifts.append(padded(f, times_dt) | {unit_vector(size, size - powers + place): one})
        for generator, part in zip(derivatives, gradient(f)):
            generator.update(padded(part, times_dt))
    return shifts + derivatives


def all_terms(functions: Sequence[Polynomial]) -> Polynomial:
    """Return a polynomial with the monomials of all, from which their layouts are chosen."""
    return {monomial: value for f in functions for monomial, value in f.items()}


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
