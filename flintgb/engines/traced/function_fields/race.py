"""Let several methods take turns on one problem, since nothing cheap predicts which will finish first."""

from __future__ import annotations

import time
from collections.abc import Generator, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from ....core.runtime.control import Control
from ...result import Result
from ...strategy import Plan, Strategy

_Value = TypeVar("_Value")

#: A computation that pauses after each short step, and returns its value. A step may yield the work that it took.
Steps = Generator[Any, None, _Value]

_SECONDS_OF_A_TURN = 0.005
#: Some ten milliseconds of the kernel's work.
FIRST_BUDGET = 4 * 10**6
_MOST_ROUNDS = 20


class Contender(NamedTuple):
    """A method, which may give up with None. Its time counts `cost` times."""

    steps: Steps[Result | None]
    cost: float = 1.0


def budgets(plan: Plan) -> Iterator[tuple[Strategy, int]]:
    """The kernel cannot pause, so a run that exceeds its budget starts again with a larger one, after the rival's."""
    for round_ in range(_MOST_ROUNDS):
        yield plan.favourite, FIRST_BUDGET * 4**round_
        if plan.rival is not None:
            yield plan.rival, FIRST_BUDGET * 4**round_ // 2


def finish(steps: Steps[_Value], control: Control) -> _Value:
    """Run one computation to its end."""
    try:
        while True:
            control.check()
            next(steps)
    except StopIteration as finished:
        return finished.value


def head_start(steps: Steps[Result | None], work: int, control: Control) -> Result | None:
    """Return the result if it takes no more than so much work. Otherwise the computation can be continued."""
    try:
        while work >= 0:
            control.check()
            work -= next(steps) or 0
    except StopIteration as finished:
        return finished.value
    return None


def race(contenders: Sequence[Contender], control: Control) -> Result:
    """Return the first result. The turn goes to the contender that has had the least; one must never give up."""
    charged = dict.fromkeys(range(len(contenders)), 0.0)
    try:
        while True:
            place = min(charged, key=charged.__getitem__)
            # Processor time is charged, so that a busy machine does not change the winner.
            steps, start, end = contenders[place].steps, time.thread_time(), time.monotonic() + _SECONDS_OF_A_TURN
            control.check()
            try:
                while time.monotonic() < end:
                    next(steps)
            except StopIteration as finished:
                if finished.value is not None:
                    return finished.value
                del charged[place]
            else:
                charged[place] += (time.thread_time() - start) * contenders[place].cost
    finally:
        for contender in contenders:
            contender.steps.close()
