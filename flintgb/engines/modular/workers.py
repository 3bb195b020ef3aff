"""Replay one trace at many images: in this thread, in threads of our own, or on the user's executor."""

from __future__ import annotations

import copy
import os
import threading
from array import array
from collections.abc import Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from typing import Any

from ...core.control import Control
from ..kernel._kernel import Kernel, Outcome
from ..kernel.problem import Image, Problem

# Each thread needs its own copy of the kernel, which a short run does not repay. This is some 20 milliseconds.
_WORK_THAT_REPAYS_THREADS = 10**7
# Each copy has caches of its own, so memory sets the default and not only the cores.
_MOST_THREADS_BY_DEFAULT = 4
# Each task takes a prime, whether or not the result needs so many.
_MOST_TASKS = 64


def _available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _replay_apart(kernel: Kernel, learned: Outcome, images: Sequence[Image], seconds: float) -> list[Any]:
    """The task for an executor, which may run it in another process, or beside others in this one."""
    kernel, control = copy.copy(kernel), Control(time_limit=seconds)
    return [kernel.replay(image, lambda *figures: control.check(), learned) for image in images]


class Replayer:
    def __init__(self, problem: Problem, learned: Outcome) -> None:
        self.problem, self.learned, control = problem, learned, problem.control
        self.workers = control.threads or min(_MOST_THREADS_BY_DEFAULT, _available_cores())
        if control.executor is not None:
            self.workers = min(self.workers, _MOST_TASKS)
        elif learned.statistics["work"] < _WORK_THAT_REPAYS_THREADS:
            self.workers = 1
        else:
            self.workers = min(self.workers, _available_cores())
        self._kernels = [problem.kernel]

    def run(self, images: Sequence[Image]) -> list[array[int] | None]:
        """Return the residues at each image, or None where the trace does not fit."""
        control, count = self.problem.control, min(self.workers, len(images))
        shares = [images[start::count] for start in range(count)]
        if control.executor is not None:
            task = (_replay_apart, self.problem.kernel, self.learned)
            parts = self._gather([control.executor.submit(*task, share, control.remaining()) for share in shares])
        elif count > 1:
            parts = self._run_in_threads(shares)
        else:
            return [self.problem.replay(self.learned, image) for image in images]
        return [parts[place % count][place // count] for place in range(len(images))]

    def _run_in_threads(self, shares: Sequence[Sequence[Image]]) -> list[list[Any]]:
        self._kernels += [copy.copy(self.problem.kernel) for _ in shares[len(self._kernels) :]]
        stop = threading.Event()

        def poll(*figures: int) -> None:
            if stop.is_set():
                raise CancelledError

        def replay(kernel: Kernel, share: Sequence[Image]) -> list[Any]:
            return [kernel.replay(image, poll, self.learned) for image in share if not stop.is_set()]

        with ThreadPoolExecutor(len(shares)) as pool:
            try:
                return self._gather([pool.submit(replay, *task) for task in zip(self._kernels, shares)])
            finally:
                stop.set()

    def _gather(self, futures: Sequence[Future[list[Any]]]) -> list[list[Any]]:
        """Wait in short turns, since only this thread sees Ctrl-C."""
        try:
            while wait(futures, timeout=0.05).not_done:
                self.problem.control.check()
            return [future.result() for future in futures]
        finally:
            for future in futures:
                future.cancel()
