"""Replay one trace at many images: in this thread, in threads of our own, or on the user's executor."""

from __future__ import annotations

from array import array
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

from ...core.runtime.control import Control
from ...core.runtime.tasks import repays_sending, run_tasks, width
from ..kernel._kernel import Kernel, Outcome
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
from .threads import ReplayThreads, Task

# Threads start once the runs so far have taken some 20 milliseconds.
_WORK_THAT_REPAYS_THREADS = 10**7
# A shorter replay spends too much of its time waiting for the GIL.
_WORK_THAT_REPAYS_A_TASK = 4 * 10**5
# Each twin has a cache of multiples. Unless the user gives a number, there are only as many as fit into this.
_BYTES_OF_ALL_TWINS = 4 * 10**9
# Enough to keep a thread busy while the caller reconstructs.
_IMAGES_AHEAD = 12
_SECONDS_PER_WORK = 2e-9

Replayed = tuple[Image, "array[int] | None"]


def _replay_share(kernel: Kernel, learned: Outcome, images: Sequence[Image], control: Control) -> list[Any]:
    """The task for an executor, whose worker gets a copy of the kernel."""
    return [kernel.replay(image, lambda *figures: control.check(), learned) for image in images]


class Replayer:
    """A replay gives the residues at an image, or None where the trace does not fit."""

    def __init__(self, problem: Problem, learned: Outcome) -> None:
        self.problem, self.learned = problem, learned
        self._work, self._runs = learned.statistics["work"], 1
        self._threads: ReplayThreads | None = None
        self._has_counted_threads = False
        #: A batch should hold a multiple of this many images.
        self.workers = width(problem.control) if self._repays_sending(2) else 1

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
                count = min(count, _BYTES_OF_ALL_TWINS // (1 + self.problem.kernel.cache_bytes()))
            self._threads = ReplayThreads(self.problem, count) if count else None
        return self._threads

    def run(self, images: Sequence[Image]) -> list[array[int] | None]:
        """Replay these images, and return the results in their order."""
        control = self.problem.control
        if self._repays_sending(len(images)):
            self.workers = width(control)
            count = min(self.workers, len(images))
            tasks = [(self.problem.kernel, self.learned, images[start::count]) for start in range(count)]
            parts = run_tasks(control, _replay_share, tasks)
            return [parts[place % count][place // count] for place in range(len(images))]
        found = {id(image): residues for image, residues in self._replay_here(iter(images))}
        self.workers = 1 + (self._threads.count if self._threads else 0)
        return [found[id(image)] for image in images]

    def stream(self, images: Iterator[Image], wanted: Callable[[], int]) -> Generator[Replayed, None, None]:
        """
        Yield replays in any order. Threads go on replaying between the yields, until the generator is closed.

        `wanted` tells how many the caller expects to need next.
        """
        while self.problem.control.executor is not None:
            batch = list(islice(images, self.workers * (1 + (wanted() - 1) // self.workers)))
            yield from zip(batch, self.run(batch))
        yield from self._replay_here(images)

    def _replay_here(self, images: Iterator[Image]) -> Iterator[Replayed]:
        while (threads := self._helpers()) is None:
            if (image := next(images, None)) is None:
                return
            yield self._replay(image)
        waiting: deque[tuple[Image, Task[array[int] | None] | None]] = deque()
        with threads:
            while True:
                for image in islice(images, _IMAGES_AHEAD * threads.count - len(waiting)):
                    waiting.append((image, threads.submit(partial(Problem.replay, learned=self.learned, image=image))))
                if not waiting:
                    return
                yield self._next_result(threads, waiting)

    def _next_result(
        self, threads: ReplayThreads, waiting: deque[tuple[Image, Task[array[int] | None] | None]]
    ) -> Replayed:
        """The threads take images from the front. Rather than wait for them, this thread takes one from the back."""
        first, last = waiting[0][1], waiting[-1][1]
        if first is None or (not first.is_done() and (last is None or last.claim())):
            return self._replay((waiting.popleft() if first is None else waiting.pop())[0])
        return waiting.popleft()[0], threads.result(first)

    def _replay(self, image: Image) -> Replayed:
        self._runs += 1
        return image, self.problem.replay(self.learned, image)

    def run_in_full(self, strategy: Strategy, image: Image, meanwhile: Callable[[], object]) -> Outcome:
        """Run without the trace. If that is done in a thread, this one calls `meanwhile`."""
        if self._threads is not None:
            with self._threads:
                if task := self._threads.submit(partial(Problem.run, strategy=strategy, image=image)):
                    meanwhile()
                    return self._threads.result(task)
        return self.problem.run(strategy, image)
