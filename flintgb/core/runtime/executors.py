"""What one computation knows of the user's executor: its size, its delay, and whether it still works."""

from __future__ import annotations

import math
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import Any

# The interface has no way to ask for the size. Too many tasks only wait in a queue; too few leave workers idle.
_WIDTH_IF_UNKNOWN = 8
_MOST_FAILURES_IN_A_ROW = 3
# The first tasks also pay for starting workers and for their imports.
_ROUNDS_TO_MEASURE = 3
_SECONDS_FOR_A_LOCK = 0.5


class Pool:
    """An executor, which never raises. After it has failed for good, `submit` returns None."""

    def __init__(self, executor: Executor, threads: int | None) -> None:
        # A Dask client has `submit` too, but its futures are of another kind.
        executor = getattr(executor, "get_executor", lambda: executor)()
        self._executor, self._threads = executor, threads
        self._client = getattr(executor, "_client", None) if "distributed" in sys.modules else None
        self._failures = self._rounds = 0
        self._delay = math.inf
        self.is_broken = False
        #: Whether its tasks have lately not been started, so that waiting for them may be in vain.
        self.is_stalled = False

    def width(self) -> int:
        """Return how many tasks run at once. A cluster may grow and shrink."""
        if self.is_broken:
            return 1
        sizes = [getattr(self._executor, name, None) for name in ("_max_workers", "max_workers", "num_workers")]
        known = (size for size in [*sizes, self._cluster_threads()] if isinstance(size, int) and size > 0)
        return next(known, self._threads or _WIDTH_IF_UNKNOWN)

    def _cluster_threads(self) -> int:
        with suppress(Exception):
            if self._client is not None and self._client.status == "running":
                return sum(self._client.nthreads().values())
        return 0

    def is_serving(self, futures: list[Future[Any]]) -> bool:
        """Tell whether waiting is sure to end. It may not, if the caller occupies the worker that it waits for."""
        # Dask marks no future as running.
        return any(future.running() for future in futures) or (dask_task() is None and self._cluster_threads() > 0)

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any] | None:
        if self.is_broken:
            return None
        try:
            self._require_own_process()
            future = self._executor.submit(function, *arguments)
            if not isinstance(future, Future):
                raise TypeError(f"submit returned {type(future).__name__}, not a concurrent.futures.Future")
        except Exception as error:
            self._give_up(error)
            return None
        return future

    def _require_own_process(self) -> None:
        """A process pool forks its workers while it holds a lock, which their copies of it never release."""
        if (lock := getattr(self._executor, "_shutdown_lock", None)) is not None:
            if not lock.acquire(timeout=_SECONDS_FOR_A_LOCK):
                raise RuntimeError("it belongs to another process")
            lock.release()

    def note_success(self, delay: float) -> None:
        """Record a task that came back so many seconds later than its own work explains."""
        self._failures, self.is_stalled = 0, False
        self._delay = min(self._delay, delay)

    def note_failure(self, error: BaseException) -> None:
        self._failures += 1
        if self._failures >= _MOST_FAILURES_IN_A_ROW:
            self._give_up(error)

    def note_round(self) -> None:
        self._rounds += 1

    def repays(self, seconds: float) -> bool:
        """Tell whether work that takes so long here is worth sending. The first rounds go, and measure the delay."""
        is_measured = self._rounds >= _ROUNDS_TO_MEASURE and self._delay < math.inf
        return not self.is_broken and (not is_measured or seconds > 2 * self._delay)

    def _give_up(self, error: BaseException) -> None:
        if not self.is_broken:
            self.is_broken = True
            message = f"the executor failed ({error!r}), so the computation goes on in this process"
            warnings.warn(message, RuntimeWarning, stacklevel=2)


def dask_task() -> Any:
    """Return the Dask worker's record of the task that this thread runs, or None if it runs none."""
    if (module := sys.modules.get("distributed.worker")) is not None:
        with suppress(Exception):
            return module.get_worker().state.tasks[module.thread_state.key]
    return None
