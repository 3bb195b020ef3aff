"""The caller's side: send tasks, wait in short turns, and do here what does not come back."""

from __future__ import annotations

import pickle
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import suppress
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

from ..control import Abandoned, Control
from .remote import Lease, Reply, perform
from .transport import packed

Key = TypeVar("Key")
Value = TypeVar("Value")

# Only the waiting thread sees Ctrl-C and the deadline.
_SECONDS_IN_A_TURN = 0.05
_SECONDS_OF_PATIENCE = 0.5


class _Task(NamedTuple):
    key: Any
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    #: A task makes the same random choices wherever and whenever it runs.
    seed: int


class Tasks(Generic[Key]):
    """
    Tasks that come back in any order, and to which more can be added meanwhile. Use it in a ``with`` block.

    Leaving the block stops those that are left. `on_wait` is called in each turn of waiting, to report progress.
    """

    def __init__(self, control: Control, on_wait: Callable[[], None] | None = None) -> None:
        self._control, self._on_wait = control, on_wait or control.check
        self._sent: dict[Future[Reply], tuple[_Task, float]] = {}
        self._kept: deque[_Task] = deque()
        self._lease: Lease | None = None
        self._seeds = count(control.random.getrandbits(64))

    def __enter__(self) -> Tasks[Key]:
        return self

    def __exit__(self, *error: object) -> None:
        if self._lease is not None:
            self._lease.release()
        while self._sent:
            _cancel(self._sent.popitem()[0])
        if self._lease is not None and self._control.pool is not None:
            self._control.pool.note_round()

    def __len__(self) -> int:
        return len(self._sent) + len(self._kept)

    def add(self, key: Key, function: Callable[..., Any], *arguments: Any) -> None:
        control, task = self._control, _Task(key, function, arguments, next(self._seeds))
        control.check()
        if control.pool is not None and not control.pool.is_broken:
            self._lease = self._lease or Lease.take()
            start = time.perf_counter()
            contents = packed((function, arguments, control.tuning.thresholds))
            message = contents, control.proof, control.remaining(), task.seed, self._lease
            if (future := control.pool.submit(perform, *message)) is not None:
                self._sent[future] = task, start
                return
        self._kept.append(task)

    def next_result(self) -> tuple[Key, Any]:
        """Return the key and the result of some task. There must be one left."""
        pool, last_look = self._control.pool, time.monotonic()
        while pool is not None and not self._kept:
            self._on_wait()
            if finished := next((future for future in self._sent if future.done()), None):
                if (answer := self._receive(finished)) is not None:
                    return answer
            elif pool.is_stalled or time.monotonic() > last_look + _SECONDS_OF_PATIENCE:
                pool.is_stalled, last_look = not pool.is_serving(list(self._sent)), time.monotonic()
                if pool.is_stalled and (answer := self._overtake()) is not None:
                    return answer
            else:
                wait(self._sent, _SECONDS_IN_A_TURN, FIRST_COMPLETED)
        key, function, arguments, seed = self._kept.popleft()
        return key, function(*arguments, self._control.alone().seeded(seed))

    def _receive(self, future: Future[Reply]) -> tuple[Key, Any] | None:
        """Return a finished task's answer, or keep the task to be run here."""
        (task, start), pool = self._sent.pop(future), self._control.pool
        assert pool is not None
        # The error may be a worker's KeyboardInterrupt or SystemExit, which must not be raised here.
        if error := CancelledError() if future.cancelled() else future.exception():
            pool.note_failure(error)
        elif (reply := future.result()).result is not None:
            value = pickle.loads(reply.result)
            pool.note_success(time.perf_counter() - start - reply.seconds)
            return task.key, value
        self._kept.append(task)
        return None

    def _overtake(self) -> tuple[Key, Any] | None:
        """Run here the task that the executor would begin last, unless the executor finishes it sooner."""
        future = next(reversed(self._sent))
        (key, function, arguments, seed), _ = self._sent[future]

        def has_come_back() -> bool:
            return future.done() and not future.cancelled() and future.exception() is None

        control = self._control.alone().seeded(seed).until(has_come_back)
        try:
            value = function(*arguments, control)
        except Abandoned:
            self._control.check()
            return None
        del self._sent[future]
        _cancel(future)
        return key, value


def _cancel(future: Future[Any]) -> None:
    # Cancelling runs the executor's callbacks, and it may be closed.
    with suppress(Exception):
        future.cancel()


def width(control: Control) -> int:
    """Return how many tasks the executor runs at once: 1 without one. On a cluster this asks the scheduler."""
    return 1 if control.pool is None else control.pool.width()


def repays_sending(control: Control, seconds: float) -> bool:
    """Tell whether there is a working executor, and its delay is less than work that would take so long here."""
    return control.pool is not None and control.pool.repays(seconds)


def run_tasks(control: Control, function: Callable[..., Value], arguments: Iterable[tuple[Any, ...]]) -> list[Value]:
    """Return ``[function(*each, control) for each in arguments]``."""
    with Tasks[int](control) as tasks:
        for place, each in enumerate(arguments):
            tasks.add(place, function, *each)
        results = dict(tasks.next_result() for _ in range(len(tasks)))
    return [results[place] for place in range(len(results))]


def stream_tasks(
    control: Control, function: Callable[..., Value], arguments: Iterable[tuple[Any, ...]]
) -> Generator[Value, None, None]:
    """
    Yield ``function(*each, control)`` in turn for arguments that may never end, and keep the executor busy meanwhile.

    Wrap it in `contextlib.closing`, so that the tasks that ran ahead stop as soon as enough has been read.
    """
    waiting, ahead = enumerate(arguments), width(control)
    results: dict[int, Value] = {}
    with Tasks[int](control) as tasks:
        place = 0
        while True:
            while place in results:
                yield results.pop(place)
                place += 1
            while len(tasks) < ahead and len(results) < ahead and (item := next(waiting, None)):
                tasks.add(item[0], function, *item[1])
            if not len(tasks):
                return
            results.update([tasks.next_result()])
