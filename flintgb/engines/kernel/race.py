"""
Run a plan's favourite strategy, and insure against its being the wrong one.

No rule tells in advance when one engine loses to another by orders of magnitude. So each time the favourite's work
has tripled it pauses, and the rival starts afresh with a fixed share of that work. The first to finish wins. Work is
counted and not timed, so a problem has the same winner on every machine.
"""

from __future__ import annotations

from typing import NamedTuple

from ..strategy import Plan, Strategy, signatures_are_losing
from . import CapacityError
from ._kernel import Outcome
from .problem import Image, Problem, Progress

# About a tenth of a second. A favourite that finishes sooner pays nothing.
_FIRST_PAUSE = 4 * 10**7
_GROWTH = 3


class Winner(NamedTuple):
    problem: Problem  # the outcome's monomials are this one's
    strategy: Strategy
    outcome: Outcome


class _Overtaken(Exception):
    """Carries a rival that has finished out of the favourite's run."""


class _GivenUp(Exception):
    """Ends a run that is not worth finishing."""


def run_within(problem: Problem, strategy: Strategy, image: Image, record: bool, budget: float) -> Winner | None:
    """Run a strategy, and give up once its work exceeds the budget."""

    def stop_at_budget(progress: Progress) -> None:
        if progress.work > budget:
            raise _GivenUp

    problem.observer = stop_at_budget
    try:
        return Winner(problem, strategy, problem.run(strategy, image, record))
    except (_GivenUp, CapacityError):
        return None
    finally:
        problem.observer = None


def race(problem: Problem, plan: Plan, image: Image, record: bool) -> Winner:
    next_pause = _FIRST_PAUSE

    def give_rival_a_turn(progress: Progress) -> None:
        nonlocal next_pause
        if plan.is_tentative and signatures_are_losing(progress.elements, progress.repeated):
            raise _GivenUp
        if plan.rival is not None and progress.work >= next_pause:
            next_pause = _GROWTH * progress.work
            # The favourite is paused in the middle of its run, so the rival needs another kernel.
            own = Problem(problem.algebra, problem.polynomials, problem.control)
            if winner := run_within(own, plan.rival, image, record, plan.share * progress.work):
                raise _Overtaken(winner)

    problem.observer = give_rival_a_turn
    try:
        return Winner(problem, plan.favourite, problem.run(plan.favourite, image, record))
    except _Overtaken as overtaken:
        return overtaken.args[0]
    except (_GivenUp, CapacityError) as reason:
        if plan.rival is None:
            raise
        # Only the favourite's own path may have outgrown the kernel.
        plan = Plan(plan.rival, plan.favourite if isinstance(reason, _GivenUp) else None, plan.share)
    finally:
        problem.observer = None
    return race(problem, plan, image, record)
