"""
Small integer weights that satisfy linear inequalities.

For a large system HiGHS proposes a solution, or the rows that contradict each other. Every verdict is reached
in exact integers.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from ..core.monomials import unit_vector, weigh
from ..core.runtime.control import Control

Vector = tuple[int, ...]

#: A row and a bound: the weights w must satisfy row·w >= bound.
Inequality = tuple[Vector, int]

#: A solution as numerators and a denominator, if there is one, and the inequalities that decide the matter.
Proposal = tuple[tuple[Vector, int] | None, list[Inequality]]

# HiGHS refuses entries from 10^15 on, and its proposals are of no use well before that.
_LARGEST_FLOAT_ENTRY = 10**12
_SECONDS_BETWEEN_CHECKS = 0.25
# Up to here the exact method takes milliseconds, which is less than loading HiGHS and NumPy.
_MOST_ENTRIES_WITHOUT_HIGHS = 2000


class Contradiction(NamedTuple):
    """The rows of a Farkas certificate: a positive combination of them is zero, and that of their bounds is not."""

    rows: list[Vector]


class Vertex(NamedTuple):
    """
    A state of the exact dual simplex method: the least point w >= 0 that satisfies the inequalities met so far.

    Points are compared by the sum of their entries, then lexicographically. That leaves no ties, so the method cannot
    cycle.
    """

    #: The entries of w, times `denominator`.
    point: Vector
    denominator: int
    #: The rows of the inequalities that define the point.
    tight: tuple[Vector, ...]
    #: Edge i raises tight row i, and leaves the others as they are.
    edges: tuple[Vector, ...]

    @classmethod
    def origin(cls, count: int) -> Vertex:
        units = tuple(unit_vector(count, index) for index in range(count))
        return cls((0,) * count, 1, units, units)

    def satisfying(self, inequalities: Sequence[Inequality], control: Control) -> Vertex | Contradiction:
        """
        Move on until the `inequalities` hold, or until they contradict each other or those met so far.

        An earlier inequality that is not listed again may fail at the new vertex.
        """
        state: Vertex | Contradiction = self
        while isinstance(state, Vertex) and (violated := state._most_violated(inequalities)):
            control.check()
            state = state._pivot(*violated)
        return state

    def _most_violated(self, inequalities: Sequence[Inequality]) -> tuple[Vector, int] | None:
        """Return a row and by how much the point falls short of its bound."""
        point, denominator = self.point, self.denominator
        if (lowest := min(point, default=0)) < 0:
            return unit_vector(len(point), point.index(lowest)), -lowest
        gaps = [bound * denominator - sum(map(mul, row, point)) for row, bound in inequalities]
        widest = max(gaps, default=0)
        return (inequalities[gaps.index(widest)][0], widest) if widest > 0 else None

    def _pivot(self, row: Vector, gap: int) -> Vertex | Contradiction:
        slopes = [0] * len(self.edges)
        for place, entry in enumerate(row):
            if entry:
                slopes = [slope + entry * edge[place] for slope, edge in zip(slopes, self.edges)]
        rising = [index for index, slope in enumerate(slopes) if slope > 0]
        if not rising:
            return Contradiction([row, *(tight for tight, slope in zip(self.tight, slopes) if slope)])
        chosen = rising[0]
        for index in rising[1:]:
            if _is_cheaper(self.edges[index], slopes[index], self.edges[chosen], slopes[chosen]):
                chosen = index
        way, slope = self.edges[chosen], slopes[chosen]

        def move(vector: Vector, steps: int) -> list[int]:
            return [slope * entry + steps * step for entry, step in zip(vector, way)]

        edges = [
            _primitive(move(edge, -own)) if own and edge is not way else edge for edge, own in zip(self.edges, slopes)
        ]
        scaled = _primitive([*move(self.point, gap), self.denominator * slope])
        return Vertex(scaled[:-1], scaled[-1], (*self.tight[:chosen], row, *self.tight[chosen + 1 :]), tuple(edges))


def _primitive(vector: list[int]) -> Vector:
    content = math.gcd(*vector)
    return tuple(vector if content == 1 else [entry // content for entry in vector])


def _is_cheaper(edge: Vector, slope: int, other: Vector, other_slope: int) -> bool:
    if difference := sum(edge) * other_slope - sum(other) * slope:
        return difference < 0
    return [entry * other_slope for entry in edge] < [entry * slope for entry in other]


def find_weights(
    count: int, inequalities: Iterable[Inequality], control: Control, equalities: Iterable[Vector] = ()
) -> Vector | None:
    """
    Return `count` small integers w >= 0 with row·w >= bound for the inequalities and row·w = 0 for the equalities.

    None proves that there are none. No bound may be negative, so that a rational solution scales to an integer one.

    EXAMPLES::

        >>> find_weights(2, [((2, -3), 1), ((-1, 2), 1)], Control())
        (5, 3)
        >>> find_weights(2, [((1, -2), 1)], Control(), equalities=[(1, -1)]) is None
        True
    """
    both_ways = [(tuple(sign * entry for entry in row), 0) for row in equalities for sign in (1, -1)]
    system = list(dict.fromkeys([*inequalities, *both_ways]))
    proposal, critical = _propose(count, system, control)
    if proposal is not None and (weights := _round(*proposal, system, control)) is not None:
        return weights
    vertex = Vertex.origin(count).satisfying(critical, control)
    if isinstance(vertex, Vertex):
        vertex = vertex.satisfying(system, control)
    if isinstance(vertex, Contradiction):
        return None
    return _round(vertex.point, vertex.denominator, system, control) or vertex.point


def _propose(count: int, system: Sequence[Inequality], control: Control) -> Proposal:
    """
    Ask HiGHS for a solution, and for the inequalities that decide the matter. Without an answer, nothing is proposed.

    HiGHS ties a pool of workers to the thread that first runs it, and refuses any other size of pool there later.
    So it runs in a thread of its own, with no workers, and the caller's thread is left as it was.
    """
    control.check()
    if count * len(system) <= control.threshold("most_entries_without_highs", _MOST_ENTRIES_WITHOUT_HIGHS):
        return None, []
    if any(max(*map(abs, row), bound) > _LARGEST_FLOAT_ENTRY for row, bound in system):
        return None, []
    answers: list[Proposal] = []
    is_needless = threading.Event()

    def ask() -> None:
        with suppress(RuntimeError, MemoryError, ImportError):
            answers.append(_run_highs(count, system, is_needless))

    thread = threading.Thread(target=ask, name="flintgb-highs")
    try:
        thread.start()
    except RuntimeError:
        return None, []
    try:
        while thread.is_alive():
            control.check()
            thread.join(_SECONDS_BETWEEN_CHECKS)
    finally:
        is_needless.set()
        thread.join()
    return answers[0] if answers else (None, [])


def _run_highs(count: int, system: Sequence[Inequality], is_needless: threading.Event) -> Proposal:
    import highspy

    solver = highspy.Highs()
    for option, value in {"output_flag": False, "presolve": "off", "solver": "simplex", "threads": 1}.items():
        solver.setOptionValue(option, value)
    solver.addVars(count, [0.0] * count, [math.inf] * count)
    solver.changeColsCost(count, list(range(count)), [1.0] * count)
    places = [[place for place, entry in enumerate(row) if entry] for row, _ in system]
    entries = [float(entry) for row, _ in system for entry in row if entry]
    starts = [0, *accumulate(map(len, places[:-1]))]
    bounds = [float(bound) for _, bound in system]
    columns = [place for row in places for place in row]
    solver.addRows(len(system), bounds, [math.inf] * len(system), len(entries), starts, columns, entries)
    while solver.getModelStatus() in (highspy.HighsModelStatus.kNotset, highspy.HighsModelStatus.kTimeLimit):
        solver.setOptionValue("time_limit", solver.getRunTime() + _SECONDS_BETWEEN_CHECKS)
        if is_needless.is_set() or solver.run() == highspy.HighsStatus.kError:
            break
    proposal, multipliers = None, []
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        multipliers = solver.getDualRay()[-1]
    elif solver.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        solution, denominator = solver.getSolution(), 2**40
        proposal = tuple(max(0, round(value * denominator)) for value in solution.col_value), denominator
        multipliers = solution.row_dual
    return proposal, [inequality for inequality, multiplier in zip(system, multipliers) if multiplier]


def _round(point: Vector, denominator: int, system: Sequence[Inequality], control: Control) -> Vector | None:
    """Return the first integer solution that lies next to a small multiple of `point` / `denominator`."""
    # Beyond the largest norm of a row, rounding cannot harm an inequality with a positive bound.
    limit = max([16, *(sum(map(abs, row)) for row, _ in system)])
    for scale in _scales(min(denominator, 2 * limit)):
        control.check()
        weights = tuple((2 * scale * entry + denominator) // (2 * denominator) for entry in point)
        if all(weigh(row, weights) >= bound for row, bound in system):
            return weights
    return None


def _scales(last: int) -> Iterator[int]:
    scale = 1
    while scale < last:
        yield scale
        scale += 1 + scale // 16
    yield last
