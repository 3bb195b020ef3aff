"""The kernel's runs as entrants of a race: a plan's favourite strategy, insured against being the wrong one."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from ...core.runtime import race as races
from ..strategy import Plan, Strategy, signatures_are_losing
from . import CapacityError
from ._kernel import Outcome
from .problem import Image, Problem, Progress


class Winner(NamedTuple):
    problem: Problem  # the outcome's monomials are this one's
    strategy: Strategy
    outcome: Outcome


class _Losing(Exception):
    """Ends a tentative run that is not worth finishing."""


def _run(problem: Problem, strategy: Strategy, image: Image, record: bool, is_tentative: bool = False) -> Winner | None:
    """Run a strategy and count its work. Return None if it outgrows the kernel, which another path may not."""
    counted = 0

    def observe(progress: Progress) -> None:
        nonlocal counted
        if is_tentative and signatures_are_losing(progress.elements, progress.repeated):
            raise _Losing
        # A run begins again when it needs wider exponents.
        recent, counted = max(0, progress.work - counted), progress.work
        races.spend(recent)

    problem.observer = observe
    try:
        outcome = problem.run(strategy, image, record)
    except CapacityError:
        return None
    finally:
        problem.observer = None
    return Winner(problem, strategy, outcome)


def run_within(problem: Problem, strategy: Strategy, image: Image, record: bool, budget: float) -> Winner | None:
    """Run a strategy, and give up once its work exceeds the budget."""
    return races.within(budget, lambda: _run(problem, strategy, image, record))


def race(problem: Problem, plan: Plan, image: Image, record: bool) -> Winner:
    """Return the first of a plan's strategies to finish. Raise `CapacityError` if all outgrow the kernel."""
    entrants = [races.Entrant(lambda: _run(problem, plan.favourite, image, record, plan.is_tentative))]
    if rival := plan.rival:
        # The favourite waits in the middle of its run, so the rival needs another kernel.
        parts = problem.algebra, problem.polynomials, problem.control
        entrants.append(races.Entrant(lambda: _run(Problem(*parts), rival, image, record), plan.share))
    with suppress(_Losing):
        if (outcome := races.race(entrants, problem.control)) is None:
            raise CapacityError("every strategy outgrew the kernel")
        return outcome[1]
    return race(problem, Plan(rival or plan.favourite, plan.favourite, plan.share), image, record)
