"""The relations that some operators give among the derivatives across a subspace x = 0, over the other variables."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

from ...core.fields.field import Field
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Monomial, Polynomial, TermList, add_terms, divides, multiply, quotient, weigh
from ...core.runtime.control import Control
from ...core.runtime.sizes import check_size
from ..extensions import Row, untagged
from .images import Input
from .runs import Entrant, Runs
from .spaces import Space

# About what a relation takes, and an entry of a vector that users hold.
_BITS_OF_A_RELATION, _BITS_OF_AN_ENTRY = 10**4, 4000


def derivative_monomials(weights: Row, depth: int) -> Iterator[Monomial]:
    """Yield the exponents up to a weight: by rising degree, and in each degree with the first variable first."""
    for degree in range(depth // min(weights) + 1):
        for places in combinations_with_replacement(range(len(weights)), degree):
            if weigh(weights, monomial := tuple(map(Counter(places).__getitem__, range(len(weights))))) <= depth:
                yield monomial


class Subspace(NamedTuple):
    """Where some variables of a space without central ones are zero. Their derivatives have positive weights."""

    space: Space
    variables: tuple[int, ...]
    weights: Row

    def weights_of_all(self) -> Row:
        known = dict(zip(self.variables, self.weights))
        return tuple(known.get(place, 0) for place in range(self.space.count))

    def kept(self) -> list[int]:
        """Return the places of the other variables and of their derivatives."""
        return [place for place in range(self.space.size) if place % self.space.count not in self.variables]

    def weight(self, monomial: Monomial) -> int:
        count = self.space.count
        return sum([w * (monomial[count + place] - monomial[place]) for place, w in zip(self.variables, self.weights)])

    def remaining(self, rank: int | None) -> Space:
        count = self.space.count - len(self.variables)
        return Space(count, 2 * count, rank)

    def relations(self, operators: Input, depth: int, whole: bool, runs: Runs) -> list[TermList]:
        """
        Return the reduced basis of what the multiples of the operators up to a weight give.

        That is among all `derivative_monomials` if `whole`, and otherwise among the classes of the generators.
        """
        rank, count = len(self.space.positions()), len(self.variables)
        most = rank * math.comb(depth // min(self.weights) + count, count)
        check_size(
            "restriction", most, max(len(operators.polynomials) * _BITS_OF_A_RELATION, whole * most * _BITS_OF_AN_ENTRY)
        )
        offsets = {monomial: rank * place for place, monomial in enumerate(derivative_monomials(self.weights, depth))}
        vectors = [
            vector
            for operator in operators.polynomials
            for vector in self._multiples(operators.field, operator, depth, offsets, runs.control)
        ]
        space = self.remaining(rank * len(offsets))
        found = _relations_among(space, rank * len(offsets) if whole else rank, Input(operators.field, vectors), runs)
        return found if whole or self.space.rank is not None else [untagged(f, space.size) for f in found]

    def _multiples(
        self, field: Field, operator: Polynomial, depth: int, offsets: dict[Monomial, int], control: Control
    ) -> Iterator[Polynomial]:
        """Yield the dx^a*g at x = 0 up to a weight. There dx^a*x^b is a!/(a - b)! times dx^(a - b)."""
        (count, size, _), kept, variables = self.space, self.kept(), self.variables
        room = depth - max(map(self.weight, operator))
        groups: dict[tuple[Monomial, Monomial], list[tuple[Monomial, int, Coefficient]]] = {}
        for m, value in operator.items() if room >= 0 else ():
            if weigh(self.weights, powers := tuple([m[place] for place in variables])) <= room:
                key = powers, tuple([m[count + place] for place in variables])
                groups.setdefault(key, []).append((tuple([m[place] for place in kept]), sum(m[size:]) or 1, value))
        for multiplier in derivative_monomials(self.weights, room):
            control.check()
            relation: Polynomial = {}
            for (powers, orders), terms in groups.items():
                if divides(powers, multiplier):
                    factor = field._convert(math.prod(map(math.perm, multiplier, powers)))
                    offset = offsets[multiply(quotient(multiplier, powers), orders)]
                    add_terms(relation, [((*rest, offset + position), factor * c) for rest, position, c in terms])
            yield relation


def _relations_among(space: Space, kept: int, given: Input, runs: Runs) -> list[TermList]:
    """Return the basis of the vectors that have only the first `kept` positions."""
    algebra, rank = space.algebra(given.field).scalars, len(space.positions())
    ties = tuple(kept - 1 - place if place < kept else place for place in range(rank))
    shifts = [[int(place >= kept) for place in range(rank)], [max(0, place + 1 - kept) for place in range(rank)]]
    modules = [Module(algebra, ModuleOrder(ties).after((), each)) for each in shifts[: 1 + (rank > kept + 1)]]
    entrants = [Entrant(module, engine) for engine in ("f4", "signature") for module in modules]
    below = (*algebra.unit, kept + 1) if rank > kept else None
    return runs.race(("relations", rank), entrants, given.polynomials, below)[1]
