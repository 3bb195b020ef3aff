"""The keywords that govern a long computation, carried as one object."""

from __future__ import annotations

import copy
import math
import os
import time
from collections.abc import Callable
from concurrent.futures import Executor
from random import Random
from types import TracebackType
from typing import Any, TypeVar

from ..arguments import as_flag, as_integer, shown
from ..errors import InputError, InputTypeError, TimeLimitError
from .cores import available_cores
from .executors import Pool
from .memory import MemoryWatch
from .progress import Display
from .tuning import tuning_in_force

_Value = TypeVar("_Value")

# Between two looks, `check` only reads the clock.
_SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_LOOKS_UNDER_ULIMIT = 0.01, 0.001


class Abandoned(Exception):
    """Ends a computation whose result nobody needs any more."""


def _as_seconds(time_limit: Any) -> float:
    if time_limit is None:
        return math.inf
    try:
        seconds = None if isinstance(time_limit, str | bytes | bool) else float(time_limit)
    except OverflowError:
        seconds = math.inf if time_limit > 0 else -math.inf
    except (TypeError, ValueError):
        seconds = None
    if seconds is None:
        raise InputTypeError(f"time_limit must be a number of seconds, not {shown(time_limit)}")
    if not seconds >= 0:
        raise InputError(f"time_limit must be a nonnegative number of seconds, not {shown(time_limit)}")
    return seconds


class _Chance:
    """Seeding takes longer than many a whole call, so it waits for the first draw."""

    def __init__(self, seed: int | None) -> None:
        self._seed = seed
        self._generator: Random | None = None

    def generator(self) -> Random:
        if self._generator is None:
            self._generator = Random(int.from_bytes(os.urandom(16)) if self._seed is None else self._seed)
        return self._generator


class Control:
    """
    The demand for proof, the deadline, the workers, the progress display and the random choices of one public call.

    A public function opens one in a ``with`` block and hands it down. Loops call `check` often enough
    that a deadline is noticed within a fraction of a second.
    """

    def __init__(
        self,
        proof: bool = False,
        time_limit: float | None = None,
        threads: int | None = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        seed: int | None = None,
    ) -> None:
        as_flag(proof, "proof")
        if progress not in (True, False, None):
            raise InputTypeError(f"progress must be True, False or None, not {progress!r}")
        if executor is not None and (isinstance(executor, type) or not callable(getattr(executor, "submit", None))):
            raise InputTypeError(f"executor must be a concurrent.futures executor, not {executor!r}")
        self.proof = bool(proof)
        self.threads = None if threads is None else as_integer(threads, "threads", minimum=1)
        self.executor = executor
        self.pool = None if executor is None else Pool(executor, self.threads)
        self.tuning = tuning_in_force()
        self._time_limit = _as_seconds(time_limit)
        self._next_look = time.monotonic()
        self._deadline = self._next_look + self._time_limit
        self._display = Display(progress, self._next_look, self.tuning)
        self._memory = MemoryWatch(self._next_look, self.tuning)
        self._reasons_to_stop: tuple[Callable[[], bool], ...] = ()
        self._cores: int | None = None
        self._chance = _Chance(None if seed is None else as_integer(seed, "seed"))

    @property
    def random(self) -> Random:
        """The source of every random choice. Only the calling thread may draw from it, or a seed would not repeat."""
        return self._chance.generator()

    def threshold(self, name: str, default: _Value) -> _Value:
        """Return the value at which a method gives way to another: the default, unless a test has `tuned` it."""
        return self.tuning.threshold(name, default)

    def seeded(self, seed: int) -> Control:
        """Return a control for a part of this computation, whose random choices depend on no other part's."""
        part = copy.copy(self)
        part._chance = _Chance(seed)
        return part

    def thread_count(self) -> int:
        """
        Return the user's ``threads``, or by default the cores that the process may use.

        The first call may read a few small files, so ask only once there is work that repays a thread.
        """
        if self.threads is None and self._cores is None:
            self._cores = available_cores()
        return self.threads or self._cores or 1

    def alone(self) -> Control:
        """Return a control for a part of this computation that is not to use the executor."""
        part = copy.copy(self)
        part.executor = part.pool = None
        return part

    def proving(self) -> Control:
        """Return a control for a part of this computation that has to be certain."""
        part = copy.copy(self)
        part.proof = True
        return part

    def until(self, is_needless: Callable[[], bool]) -> Control:
        """Return a control for a part of this computation, whose `check` raises `Abandoned` once that is true."""
        part = copy.copy(self)
        part._reasons_to_stop += (is_needless,)
        return part

    def check(self) -> None:
        """Raise `TimeLimitError` if the deadline has passed, and `MemoryError` if memory is about to run out."""
        if time.monotonic() >= self._next_look:
            self._look()

    def _look(self) -> None:
        now = time.monotonic()
        if now >= self._deadline:
            raise TimeLimitError(f"no answer within the time limit of {self._time_limit:g} s")
        if any(is_needless() for is_needless in self._reasons_to_stop):
            raise Abandoned
        self._memory.look(now)
        pause = _SECONDS_BETWEEN_LOOKS_UNDER_ULIMIT if self._memory.is_limited else _SECONDS_BETWEEN_LOOKS
        self._next_look = min(self._deadline, now + self.threshold("seconds_between_looks", pause))
        self._display.tick(now)

    def remaining(self) -> float:
        """Return the seconds until the deadline: infinity without one."""
        return max(0.0, self._deadline - time.monotonic())

    def report(self, stage: str, **figures: int) -> None:
        """Do `check`, and note where the computation stands for the progress display."""
        self._display.note(stage, figures)
        self.check()

    def __enter__(self) -> Control:
        self._display.open()
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        self._display.close()
        if trace is not None and isinstance(error, TimeLimitError | KeyboardInterrupt | MemoryError):
            # A prompt keeps the last traceback, and its frames would keep the abandoned computation in memory.
            trace.tb_next = None
