"""The minimal degrevlex heads of an ideal once the variables are inverted. They are monomials in the derivatives."""

from __future__ import annotations

from collections.abc import Generator
from functools import partial
from itertools import combinations_with_replacement

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, minimal_monomials, multiply, unit_vector
from ...core.runtime.control import Control
from ...core.runtime.race import Entrant, race
from ...engines import choice
from ...engines.staircase import count_standard_monomials
from ...operations.weyl.images import Input, agreed
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import Space, polynomial_algebra
from .fibre import Fibre, Steps
from .torus import Torus

# FLINT cannot be interrupted, and needs about a second for each elimination of this many operations.
_MOST_OPERATIONS = 6 * 10**9
_MOST_ENTRIES = 10**7
# The work of a layer: its elimination, and making its rows and their entries.
_OPERATIONS_OF_A_UNIT, _WORK_OF_A_ROW, _WORK_OF_AN_ENTRY = 8, 30_000, 10
_FIRST_PAUSE, _RIVAL_SHARE = 10**7, 0.3


def derivative_algebra(count: int) -> Algebra:
    """Return the commutative algebra in which the monomials in the derivatives are compared."""
    return polynomial_algebra(QQ, count)


def _heads_by_basis(count: int, size: int, given: Input, control: Control) -> list[Monomial]:
    """A basis under an order that compares the derivatives first stays one over the rational functions."""
    rows = [(0,) * count + row + (0,) * (size - 2 * count) for row in derivative_algebra(count).order._square]
    algebra = Space(count, size).algebra(given.field, rows)
    basis = choice.groebner_basis(algebra, list(map(algebra.sort, given.polynomials)), control).basis
    return sorted(minimal_monomials(element.head[count : 2 * count] for element in basis))


def _on_torus(torus: Torus, control: Control) -> Steps:
    heads = yield from Fibre(len(torus.kept), torus.size, torus.restricted(control), control).heads()
    return torus.all_heads(heads)


def _heads_modulo_prime(count: int, size: int, given: Input, runs: Runs) -> list[Monomial]:
    """
    Use linear algebra at a point, which is immune to a large singular locus.

    Removing variables by Euler operators makes the matrices far smaller, but loses the constant coefficients, so both
    ways take turns. High orders make the matrices large where a basis may be easy, so a basis gets a share of the work.
    """
    control, torus = runs.control, Torus(count, size, given)
    ways = [_on_torus(torus, control)] if torus.is_useful() else []
    ways.append(Fibre(count, size, given, control).heads())
    # One race serves all primes.
    places = [runs.winners["rank"]] if runs.winners.get("rank", len(ways)) < len(ways) else list(range(len(ways)))
    entrants = [Entrant(_counted(ways[place]), _RIVAL_SHARE**rank) for rank, place in enumerate(places)]
    entrants.append(Entrant(partial(_heads_by_basis, count, size, given, control), _RIVAL_SHARE))
    outcome = race(entrants, control, _FIRST_PAUSE)
    assert outcome is not None
    if outcome[0] < len(places):
        runs.winners["rank"] = places[outcome[0]]
    return outcome[1]


def _counted(layers: Steps) -> Generator[int, None, list[Monomial] | None]:
    """Yield the work of each layer before it is done, and give up at one that is too large."""
    while True:
        try:
            rows, columns = next(layers)
        except StopIteration as end:
            return sorted(end.value)
        operations = rows * columns * min(rows, columns)
        # Each column that no row can reduce has a place in the class of every column.
        if operations > _MOST_OPERATIONS or columns * max(0, columns - rows) > _MOST_ENTRIES:
            return None
        yield operations // _OPERATIONS_OF_A_UNIT + rows * (_WORK_OF_A_ROW + columns * _WORK_OF_AN_ENTRY)


def heads_of(space: Space, given: Input, control: Control) -> list[Monomial]:
    """
    Return the heads: for a proof from an exact basis, and otherwise as two random primes and points give them.

    Those of a submodule are the heads of `_as_ideal`, whose number of standard monomials is the same.
    """
    (count, size, _), given = _as_ideal(space, given)
    if control.proof:
        return _heads_by_basis(count, size, given, control)
    return agreed(partial(_heads_modulo_prime, count, size), given, Runs(control))


def _as_ideal(space: Space, given: Input) -> tuple[Space, Input]:
    """Return the equations of z_1*u_1 + ... + z_r*u_r, for the solutions u of a submodule and new variables z."""
    if (rank := space.rank) is None:
        return space, given
    count, size, one, zeros = space.count + rank, space.size + 2 * rank, given.field.one(), (0,) * rank
    old, new = space.count, [unit_vector(size, place) for place in range(count + space.count, 2 * count)]
    generators = [
        {m[:old] + zeros + m[old : 2 * old] + unit_vector(rank, m[-1] - 1) + m[2 * old : -1]: c for m, c in f.items()}
        for f in given.polynomials
    ]
    generators += [{multiply(*pair): one} for pair in combinations_with_replacement(new, 2)]
    euler = {multiply(unit_vector(size, old + place), monomial): one for place, monomial in enumerate(new)}
    return Space(count, size), Input(given.field, [*generators, euler | {(0,) * size: -one}])


def rank_of(space: Space, given: Input, control: Control) -> int | None:
    """Return the holonomic rank for generic values of the central variables, or None if it is infinite."""
    algebra = derivative_algebra(space.count + (space.rank or 0))
    return count_standard_monomials(algebra, heads_of(space, given, control), control)
