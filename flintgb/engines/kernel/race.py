"""
Run a plan's favourite strategy, and insure against its being the wrong one.

No rule tells in advance when one engine loses to another by orders of magnitude. So each time the favourite's work
has tripled it pauses, and the rivals start afresh with a fixed share of that work. The first to finish wins. Work is
counted and not timed, so a problem has the same winner on every machine.
"""

from __future__ import annotations

from typing import NamedTuple

from ..strategy import Plan, Strategy
from . import CapacityError
from ._kernel import Outcome
from .problem import Image, Problem

# About a tenth of a second. A favourite that finishes sooner pays nothing.
_FIRST_PAUSE = 4 * 10**7
_GROWTH = 3


class Winner(NamedTuple):
    problem: Problem  # the outcome's monomials are this one's
    strategy: Strategy
    outcome: Outcome


class _Overtaken(Exception):
    """Carries a rival that has finished out of the favourite's run."""


class _OutOfWork(Exception):
    pass


def run_within(problem: Problem, strategy: Strategy, image: Image, record: bool, budget: float) -> Winner | None:
    """Run a strategy on a kernel of its own, and give up once its work exceeds the budget."""

    def stop_at_budget(work: int) -> None:
        if work > budget:
            raise _OutOfWork

    own = Problem(problem.algebra, problem.polynomials, problem.control)
    own.observer = stop_at_budget
    try:
        return Winner(own, strategy, own.run(strategy, image, record))
    except (_OutOfWork, CapacityError):
        return None
    finally:
        own.observer = None


def race(problem: Problem, plan: Plan, image: Image, record: bool) -> Winner:
    next_pause = _FIRST_PAUSE

    def give_rivals_a_turn(work: int) -> None:
        nonlocal next_pause
        if work >= next_pause:
            next_pause = _GROWTH * work
            for rival in plan.rivals:
                if winner := run_within(problem, rival, image, record, plan.share * work / len(plan.rivals)):
                    raise _Overtaken(winner)

    problem.observer = give_rivals_a_turn
    try:
        return Winner(problem, plan.favourite, problem.run(plan.favourite, image, record))
    except _Overtaken as overtaken:
        return overtaken.args[0]
    except CapacityError:
        if not plan.rivals:
            raise
    finally:
        problem.observer = None
    # Only the favourite's detour may have outgrown the kernel.
    fresh = Problem(problem.algebra, problem.polynomials, problem.control)
    return race(fresh, Plan(plan.rivals[0], plan.rivals[1:], plan.share), image, record)
