"""
Replay one trace at many images: in this thread, in threads of our own, or on the user's executor.

The kernel takes a batch of images in one pass, so batches are what threads and workers get.
"""

from __future__ import annotations

import pickle
from array import array
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from functools import cached_property, partial
from itertools import islice

from ...core.runtime.control import Control
from ...core.runtime.tasks import Tasks, repays_sending, run_tasks, stream_tasks, width
from ..kernel._kernel import Outcome
from ..kernel.problem import Image, Problem, replay_all, run
from ..strategy import Strategy
from .threads import ReplayThreads, Task

# Threads start once the runs so far have taken some 20 milliseconds.
_WORK_THAT_REPAYS_THREADS = 10**7
# A shorter replay spends too much of its time waiting for the GIL.
_WORK_THAT_REPAYS_A_TASK = 4 * 10**5
# Each twin has a cache of multiples. Unless the user gives a number, there are only as many as fit into this.
_BYTES_OF_ALL_TWINS = 4 * 10**9
# Enough to keep a thread busy while the caller reconstructs.
_BATCHES_AHEAD = 3
# Larger batches gain little more, and a run's memory grows with them.
_MOST_IN_A_BATCH, _MOST_WORK_OF_A_BATCH = 16, 10**9
_SECONDS_PER_WORK = 2e-9

Replayed = tuple[Image, "array[int] | None"]
_Waiting = deque[tuple[list[Image], "Task[list[Replayed]] | None"]]


def _replay_batch(problem: Problem, learned: Outcome, images: list[Image]) -> list[Replayed]:
    return list(zip(images, problem.replay_all(learned, images)))


def _replay_remotely(copy: bytes, images: list[Image], size: int, control: Control) -> list[Replayed]:
    """The task for an executor, whose worker gets a copy of the kernel and of the trace."""
    kernel, learned = pickle.loads(copy)
    batches = (images[start : start + size] for start in range(0, len(images), size))
    found = (
        residues for batch in batches for residues in replay_all(kernel, learned, batch, lambda *_: control.check())
    )
    return list(zip(images, found))


def _run_remotely(copy: bytes, strategy: Strategy, image: Image, control: Control) -> array[int] | None:
    kernel, learned = pickle.loads(copy)
    return _residues_like(learned, run(kernel, strategy, image, lambda *_: control.check()))


def _residues_like(learned: Outcome, fresh: Outcome) -> array[int] | None:
    return fresh.residues if fresh.has_shape_of(learned) else None


class Replayer:
    """A replay gives the residues at an image, or None where the trace does not fit."""

    def __init__(self, problem: Problem, learned: Outcome) -> None:
        self.problem, self.learned = problem, learned
        self._work, self._runs = learned.statistics["work"], 1
        self._most = max(1, min(_MOST_IN_A_BATCH, _MOST_WORK_OF_A_BATCH // (1 + self._work)))
        self._threads: ReplayThreads | None = None
        self._has_counted_threads = False
        #: A batch should hold a multiple of this many images.
        self.workers = width(problem.control) if self._repays_sending(2) else 1

    @cached_property
    def _copy(self) -> bytes:
        return pickle.dumps((self.problem.kernel, self.learned))

    def _repays_sending(self, primes: int) -> bool:
        control = self.problem.control
        return repays_sending(control, primes * self._work * control.threshold("seconds_per_work", _SECONDS_PER_WORK))

    def _helpers(self) -> ReplayThreads | None:
        threshold = self.problem.control.threshold
        is_long = self._work >= threshold("work_that_repays_a_task", _WORK_THAT_REPAYS_A_TASK)
        is_long &= self._runs * self._work >= threshold("work_that_repays_threads", _WORK_THAT_REPAYS_THREADS)
        if is_long and not self._has_counted_threads:
            self._has_counted_threads, count = True, self.problem.count_threads() - 1
            if self.problem.control.threads is None:
                count = min(count, _BYTES_OF_ALL_TWINS // (1 + self._most * self.problem.kernel.cache_bytes()))
            self._threads = ReplayThreads(self.problem, count) if count else None
        return self._threads

    def run(self, images: Sequence[Image]) -> list[array[int] | None]:
        """Replay these images, and return the results in their order."""
        control = self.problem.control
        if self._repays_sending(len(images)):
            self.workers = width(control)
            count = min(self.workers, len(images))
            tasks = [(self._copy, images[start::count], self._most) for start in range(count)]
            parts = run_tasks(control, _replay_remotely, tasks)
            return [parts[place % count][place // count][1] for place in range(len(images))]
        self._runs += len(images)
        self.workers = 1 + (threads.count if (threads := self._helpers()) else 0)
        size = min(self._most, 1 + (len(images) - 1) // self.workers) or 1
        batches = (list(images[start : start + size]) for start in range(0, len(images), size))
        found = {id(image): residues for image, residues in self._replay_here(batches)}
        return [found[id(image)] for image in images]

    def stream(self, images: Iterator[Image], wanted: Callable[[], int]) -> Generator[Replayed, None, None]:
        """
        Yield replays in any order. Threads and workers go on between the yields, until the generator is closed.

        `wanted` tells how many the caller expects to need next.
        """
        batches = self._batches(images, wanted)
        if self._repays_sending(self._most):
            tasks = ((self._copy, batch, self._most) for batch in batches)
            with closing(stream_tasks(self.problem.control, _replay_remotely, tasks)) as parts:
                for part in parts:
                    yield from part
        yield from self._replay_here(batches)

    def _batches(self, images: Iterator[Image], wanted: Callable[[], int]) -> Iterator[list[Image]]:
        """Nobody knows how many images will be needed, so a batch is at most a part of those so far."""
        while batch := list(islice(images, min(self._most, max(wanted(), 1 + self._runs // 3)))):
            self._runs += len(batch)
            yield batch

    def _replay_here(self, batches: Iterator[list[Image]]) -> Iterator[Replayed]:
        while (threads := self._helpers()) is None:
            if (batch := next(batches, None)) is None:
                return
            yield from _replay_batch(self.problem, self.learned, batch)
        waiting: _Waiting = deque()
        with threads:
            while True:
                for batch in islice(batches, _BATCHES_AHEAD * threads.count - len(waiting)):
                    waiting.append((batch, threads.submit(partial(_replay_batch, learned=self.learned, images=batch))))
                if not waiting:
                    return
                yield from self._next_results(threads, waiting)

    def _next_results(self, threads: ReplayThreads, waiting: _Waiting) -> list[Replayed]:
        """The threads take batches from the front. Rather than wait for them, this thread takes the next one."""
        first = waiting[0][1]
        if first is None or not first.is_done():
            for place, (batch, task) in enumerate(waiting):
                if task is None or task.claim():
                    del waiting[place]
                    return _replay_batch(self.problem, self.learned, batch)
        assert first is not None
        waiting.popleft()
        return threads.result(first)

    def run_in_full(self, strategy: Strategy, image: Image, meanwhile: Callable[[], object]) -> array[int] | None:
        """
        Run without the trace, and return the residues, or None if the result has another shape.

        If that is done in a thread or by a worker, this thread calls `meanwhile`.
        """
        # A pickled outcome has no signatures to compare with.
        if strategy.reduced and self._repays_sending(1):
            with Tasks[None](self.problem.control) as tasks:
                tasks.add(None, _run_remotely, self._copy, self.problem.settled(strategy), image)
                meanwhile()
                return tasks.next_result()[1]
        if self._threads is not None:
            with self._threads:
                if task := self._threads.submit(partial(Problem.run, strategy=strategy, image=image)):
                    meanwhile()
                    return _residues_like(self.learned, self._threads.result(task))
        return _residues_like(self.learned, self.problem.run(strategy, image))
