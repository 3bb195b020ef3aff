"""The kernel's runs as entrants of a race: a plan's favourite strategy, insured against being the wrong one."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ...core.runtime import race as races
from ..strategy import Plan, Strategy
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
        if is_tentative and progress.is_losing:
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
    # The favourite waits in the middle of its run, so a rival needs another kernel.
    parts = problem.algebra, problem.polynomials, problem.control

    def run_apart(strategy: Strategy) -> Winner | None:
        return _run(Problem(*parts), strategy, image, record)

    entrants += [races.Entrant(partial(run_apart, rival), plan.share) for rival in (plan.rival, plan.outsider) if rival]
    with suppress(_Losing):
        if (outcome := races.race(entrants, problem.control)) is None:
            raise CapacityError("every strategy outgrew the kernel")
        return outcome[1]
    return race(problem, plan.with_rival_ahead(), image, record)
