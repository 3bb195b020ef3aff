"""Matchings of polynomials to variables. Coprime heads need a variable of its own for each polynomial."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from flint import fmpq

from ..core.runtime.control import Control
from ..engines.exact.monomial_index import members


def crowded_part(options: Sequence[int]) -> list[int]:
    """
    Given the set of variables that each polynomial could take, return some polynomials that have fewer variables
    between them than they are. If there are none, return the most that have only as many.
    """
    holders: dict[int, int] = {}
    taken = 0
    for polynomial in range(len(options)):
        outcome = _augment(options, holders, taken, polynomial)
        if isinstance(outcome, list):
            return outcome
        taken |= outcome
    # A polynomial that can move to a spare variable makes its own one spare.
    while spare := [variable for variable, holder in holders.items() if options[holder] & ~taken]:
        for variable in spare:
            del holders[variable]
            taken ^= variable
    return sorted(holders.values())


def _augment(options: Sequence[int], holders: dict[int, int], taken: int, newcomer: int) -> int | list[int]:
    """
    Give `newcomer` a variable, as a bit, by moving others on.

    Return the variable that is newly taken, or else the polynomials that were tried in vain.
    """
    queue, seen = [(newcomer, 0)], 0
    claims: dict[int, tuple[int, int]] = {}
    for polynomial, held in queue:
        if free := options[polynomial] & ~taken:
            variable = free & -free
            holders[variable] = polynomial
            while held:
                holders[held], held = claims[held]
            return variable
        for place in members(options[polynomial] & ~seen):
            claims[1 << place] = polynomial, held
            queue.append((holders[1 << place], 1 << place))
        seen |= options[polynomial]
    return [polynomial for polynomial, _ in queue]


def largest_product_matching(exponents: Sequence[Mapping[int, int]], control: Control) -> list[int] | None:
    """
    Given ``{variable: exponent}`` for each polynomial, return a variable of its own for each
    such that the product of the exponents is largest. Return None if there is no matching.

    This is the Hungarian method with products for sums, so that it needs no logarithm and compares exactly. The cost
    ``levels[polynomial] * prices[variable] / exponent`` is always at least one, and it is one where they are matched.
    """
    levels = [fmpq(max(row.values(), default=1)) for row in exponents]
    prices = {variable: fmpq(1) for row in exponents for variable in row}
    holders: dict[int, int] = {}
    matched = [-1] * len(exponents)
    for newcomer in range(len(exponents)):
        reached: dict[int, tuple[fmpq, int]] = {}
        queue: list[tuple[fmpq, int, int]] = []
        polynomial, distance = newcomer, fmpq(1)
        while True:
            control.check()
            for variable, exponent in exponents[polynomial].items():
                heappush(queue, (distance * levels[polynomial] * prices[variable] / exponent, variable, polynomial))
            while queue and queue[0][1] in reached:
                heappop(queue)
            if not queue:
                return None
            distance, variable, polynomial = heappop(queue)
            reached[variable] = distance, polynomial
            if variable not in holders:
                break
            polynomial = holders[variable]
        levels[newcomer] /= distance
        for passed, (nearer, _) in reached.items():
            if passed in holders:
                prices[passed] *= distance / nearer
                levels[holders[passed]] /= distance / nearer
        while variable >= 0:
            holders[variable] = polynomial = reached[variable][1]
            matched[polynomial], variable = variable, matched[polynomial]
    return matched
