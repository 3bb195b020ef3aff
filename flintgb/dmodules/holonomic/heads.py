"""The minimal degrevlex heads of an ideal once the variables are inverted. They are monomials in the derivatives."""

from __future__ import annotations

import time
from functools import partial

from ...core.algebra import Algebra
from ...core.fields.field import QQ
from ...core.monomials import Monomial, minimal_monomials
from ...core.runtime.control import Abandoned, Control
from ...engines import choice
from ...pbw.ideals.ideal import Ideal
from ..bfunctions.deformations import operator_algebra
from ..images import Input, agreed
from ..runs import Runs
from ..weyl import Weyl
from .fibre import Fibre, Steps
from .symbols import polynomial_algebra
from .torus import Torus

# FLINT cannot be interrupted, and needs about a second for each elimination of this many operations.
_MOST_OPERATIONS = 6 * 10**9
_SECONDS_PER_OPERATION = 4e-10
_MOST_ENTRIES = 10**7
_LEAST_SECONDS_FOR_RIVAL = 0.01
_RIVAL_SHARE = 0.3


def derivative_algebra(count: int) -> Algebra:
    """Return the commutative algebra in which the monomials in the derivatives are compared."""
    return polynomial_algebra(QQ, count)


def _heads_by_basis(count: int, size: int, given: Input, control: Control) -> list[Monomial]:
    """A basis under an order that compares the derivatives first stays one over the rational functions."""
    rows = [(0,) * count + row + (0,) * (size - 2 * count) for row in derivative_algebra(count).order._square]
    algebra = operator_algebra(given.field, count, rows)
    basis = choice.groebner_basis(algebra, list(map(algebra.sort, given.polynomials)), control).basis
    return sorted(minimal_monomials(element.head[count : 2 * count] for element in basis))


def _on_torus(torus: Torus, control: Control) -> Steps:
    heads = yield from Fibre(len(torus.kept), torus.size, torus.restricted(control), control).heads()
    return torus.all_heads(heads)


def _heads_modulo_prime(count: int, size: int, given: Input, runs: Runs) -> list[Monomial]:
    """
    Use linear algebra at a point, which is immune to a large singular locus.

    Removing variables by Euler operators makes the matrices far smaller, but loses the constant coefficients, so both
    ways take turns. High orders make the matrices large where a basis may be easy, so a basis gets a share of the time.
    """
    control, torus, start, granted = runs.control, Torus(count, size, given), time.monotonic(), 0.0
    ways = [_on_torus(torus, control)] if torus.is_useful() else []
    ways.append(Fibre(count, size, given, control).heads())
    # For each way, the seconds that it has taken, and those that its next elimination will. One race serves all primes.
    entrants = [runs.winners["rank"]] if runs.winners.get("rank", len(ways)) < len(ways) else range(len(ways))
    seconds = dict.fromkeys(entrants, (0.0, 0.0))
    while seconds:
        way = min(seconds, key=lambda place: sum(seconds[place]) / _RIVAL_SHARE**place)
        spent, expected = seconds[way]
        share = _RIVAL_SHARE * (time.monotonic() - start + expected)
        if share > max(3 * granted, _LEAST_SECONDS_FOR_RIVAL):
            granted = share
            try:
                return _heads_by_basis(count, size, given, _until(control, time.monotonic() + share))
            except Abandoned:
                control.check()
        before = time.monotonic()
        try:
            rows, columns = next(ways[way])
        except StopIteration as end:
            runs.winners["rank"] = way
            return sorted(end.value)
        operations = rows * columns * min(rows, columns)
        seconds[way] = spent + time.monotonic() - before, _SECONDS_PER_OPERATION * operations
        # Each column that no row can reduce has a place in the class of every column.
        if operations > _MOST_OPERATIONS or columns * max(0, columns - rows) > _MOST_ENTRIES:
            del seconds[way]
    return _heads_by_basis(count, size, given, control)


def _until(control: Control, deadline: float) -> Control:
    return control.until(lambda: time.monotonic() > deadline)


def rational_heads(ideal: Ideal, weyl: Weyl, control: Control) -> list[Monomial]:
    """Return the heads: for a proof from an exact basis, and otherwise as two random primes and points give them."""
    count, size, given = weyl.count, weyl.ring.ngens(), weyl.as_input(ideal)
    if control.proof:
        return _heads_by_basis(count, size, given, control)
    return agreed(partial(_heads_modulo_prime, count, size), given, Runs(control))
