"""The worker's side of a task, and how it learns that nobody waits for it any more."""

from __future__ import annotations

import os
import pickle
import platform
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ...errors import FlintGBError
from ..control import Abandoned, Control
from ..executors import dask_task
from ..tuning import Tuning
from .transport import packed


class Lease(NamedTuple):
    """An empty file that exists while the caller waits. An executor has no way to stop a task that has begun."""

    path: str
    #: Tells the workers that can see the file from those on other machines.
    place: tuple[str, int, int] | None

    @staticmethod
    def take() -> Lease:
        import tempfile

        try:
            descriptor, path = tempfile.mkstemp(prefix="flintgb-")
        except OSError:
            # Dask takes tasks with equal arguments for one task.
            return Lease(os.urandom(8).hex(), None)
        os.close(descriptor)
        return Lease(path, _place(path))

    def release(self) -> None:
        if self.place is not None:
            with suppress(OSError):
                os.unlink(self.path)

    def watcher(self) -> Callable[[], bool]:
        """Return, in a worker, a test for whether the caller has stopped waiting."""
        if (task := dask_task()) is not None:
            return lambda: task.state == "cancelled"
        is_visible = self.place is not None and self.place == _place(self.path)
        return lambda: is_visible and not os.path.exists(self.path)


def _place(path: str) -> tuple[str, int, int] | None:
    try:
        folder = os.stat(os.path.dirname(path))
    except OSError:
        return None
    return platform.node(), folder.st_dev, folder.st_ino


class Reply(NamedTuple):
    #: None if the task has no result. The caller then runs it, and so meets the error in its proper place.
    result: bytes | None
    seconds: float


def perform(task: bytes, proof: bool, seconds: float, seed: int, lease: Lease) -> Reply:
    """Run a packed task. It gets one thread, since the executor's other workers have the other cores."""
    start = time.perf_counter()
    try:
        with Control(proof, seconds, threads=1, progress=False, seed=seed).until(lease.watcher()) as control:
            control.check()
            function, arguments, thresholds = pickle.loads(task)
            control.tuning = Tuning(thresholds=thresholds)
            result = packed(function(*arguments, control))
    except (Abandoned, FlintGBError):
        result = None
    return Reply(result, time.perf_counter() - start)
