"""
Let several methods work on one problem, where nothing cheap tells which will finish first.

The favourite runs without a break. As its work grows it waits inside `spend`, and each rival gets a share of that work.
The clock is counted work, so the same input and seed give the same winner on every machine. A unit is about one term
that the kernel handles, some three nanoseconds.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Generator, Sequence
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from .control import Control

Value = TypeVar("Value")

#: A computation that can pause after each short step, and returns its value. A step may yield its work.
Steps = Generator[Any, None, Value]

#: About a tenth of a second. A favourite that finishes sooner pays nothing for its rivals.
FIRST_PAUSE = 4 * 10**7
# A rival that starts afresh repeats its work, so its turns are rarer than those of one that goes on.
_GROWTH_FOR_A_RESTART, _GROWTH_FOR_A_RESUMPTION = 3, 1.125
_WORK_OF_A_BARE_STEP = 8000


class Entrant(NamedTuple, Generic[Value]):
    """
    A method, which may give up by returning None, and its work for each unit that an entrant of share 1 does.

    A function starts afresh at each turn, and has to call `spend` as it goes. `Steps` go on where they stopped.
    """

    method: Callable[[], Value | None] | Steps[Value | None]
    share: float = 1.0


class _Current(threading.local):
    #: Hears of this thread's work, if that is being counted.
    listener: Callable[[float], None] | None = None


_current = _Current()


class _Stop(Exception):
    """Unwinds a method up to the call that `owner` stands for, through any races inside it."""

    def __init__(self, owner: object, outcome: Any = None) -> None:
        self.owner, self.outcome = owner, outcome


def spend(work: float) -> None:
    """Count work of this thread. A rival may run meanwhile, and the caller may be ended by an exception."""
    if _current.listener is not None:
        _current.listener(work)


def _counted(function: Callable[[], Value], hear: Callable[[float], None]) -> Value:
    """Run a function, and tell `hear` and all outer races of its work."""
    outer = _current.listener
    _current.listener = partial(_pass_on, outer, hear)
    try:
        return function()
    finally:
        _current.listener = outer


def _pass_on(outer: Callable[[float], None] | None, hear: Callable[[float], None], work: float) -> None:
    """What `hear` itself spends goes only to the outer races."""
    inner, _current.listener = _current.listener, outer
    try:
        spend(work)
        hear(work)
    finally:
        _current.listener = inner


def within(budget: float, function: Callable[[], Value]) -> Value | None:
    """Return the function's value, or None once it has spent more than the budget."""
    owner = object()

    def hear(work: float) -> None:
        nonlocal budget
        budget -= work
        if budget < 0:
            raise _Stop(owner)

    try:
        return _counted(function, hear)
    except _Stop as stop:
        if stop.owner is not owner:
            raise
    return None


def advance(steps: Steps[Value], work: float, control: Control) -> list[Value]:
    """Take steps for so much work. Return a list with the value, or an empty one if the computation can go on."""

    def hear(spent: float) -> None:
        nonlocal work
        work -= spent

    def take_steps() -> None:
        while work > 0:
            _step(steps, control)

    try:
        _counted(take_steps, hear)
    except StopIteration as finished:
        return [finished.value]
    return []


def finish(steps: Steps[Value], control: Control) -> Value:
    """Run one computation to its end."""
    return advance(steps, math.inf, control)[0]


def _step(steps: Steps[Any], control: Control) -> None:
    control.check()
    spend(next(steps) or _WORK_OF_A_BARE_STEP)


class _Runner(Generic[Value]):
    """An entrant and the work that it has had."""

    def __init__(self, place: int, entrant: Entrant[Value], control: Control, first_turn: float) -> None:
        self.place, self.method, self.share, self._control = place, entrant.method, entrant.share, control
        self.work, self.next_turn = 0.0, first_turn
        self.has_given_up = False

    def count(self, work: float) -> None:
        self.work += work

    def run(self) -> Value | None:
        return self.method() if callable(self.method) else finish(self.method, self._control)

    def take_turn(self, clock: float) -> Value | None:
        """Catch up with the clock, which is the work of an entrant of share 1."""
        budget = self.share * clock
        if callable(self.method):
            self.next_turn = _GROWTH_FOR_A_RESTART * clock
            ending = within(budget, lambda: [self.run()]) or []
        else:
            self.next_turn = _GROWTH_FOR_A_RESUMPTION * clock
            steps = self.method
            ending = _counted(lambda: advance(steps, budget - self.work, self._control), self.count)
        self.has_given_up = bool(ending and ending[0] is None)
        return ending[0] if ending else None


def race(
    entrants: Sequence[Entrant[Value]], control: Control, first_pause: float = FIRST_PAUSE
) -> tuple[int, Value] | None:
    """
    Return the place and the value of the first entrant to finish, or None if all give up.

    The first entrant is the favourite. If it gives up, the next takes its part.
    """
    runners = [_Runner(place, entrant, control, first_pause) for place, entrant in enumerate(entrants)]
    try:
        while remaining := [runner for runner in runners if not runner.has_given_up]:
            if outcome := _lead(remaining[0], remaining[1:]):
                return outcome
            remaining[0].has_given_up = True
        return None
    finally:
        for entrant in entrants:
            if not callable(entrant.method):
                entrant.method.close()


def _lead(favourite: _Runner[Value], rivals: list[_Runner[Value]]) -> tuple[int, Value] | None:
    next_pause = 0.0

    def give_turns(work: float) -> None:
        nonlocal next_pause
        favourite.count(work)
        if (clock := favourite.work / favourite.share) < next_pause:
            return
        for rival in rivals:
            if not rival.has_given_up and clock >= rival.next_turn and (value := rival.take_turn(clock)) is not None:
                raise _Stop(favourite, (rival.place, value))
        next_pause = min((rival.next_turn for rival in rivals if not rival.has_given_up), default=math.inf)

    try:
        value = _counted(favourite.run, give_turns)
    except _Stop as stop:
        if stop.owner is not favourite:
            raise
        return stop.outcome
    return None if value is None else (favourite.place, value)
