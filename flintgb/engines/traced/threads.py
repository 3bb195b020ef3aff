"""
Threads that work on twins of a problem, while the calling thread goes on with its own work.

The standard pool and its futures take their locks in Python code. Ctrl-C can land there and leave a lock held, and then
the threads never end. So the caller here holds no lock that a thread would wait for.
"""

from __future__ import annotations

import weakref
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Any, Generic, TypeVar

from ..kernel import start_thread
from ..kernel.problem import Problem

Value = TypeVar("Value")


class Task(Generic[Value]):
    value: Value

    def __init__(self, function: Callable[[Problem], Value]) -> None:
        self._function, self._claimed, self._unfinished = function, Lock(), Lock()
        self._unfinished.acquire()
        self.error: BaseException | None = None

    def claim(self) -> bool:
        """Return True to the first thread that asks. The caller withdraws a task by claiming it."""
        return self._claimed.acquire(blocking=False)

    def perform(self, twin: Problem) -> None:
        try:
            self.value = self._function(twin)
        except BaseException as error:
            # The traceback would tie the twin's memory into a cycle.
            self.error = error.with_traceback(None)
        finally:
            self._unfinished.release()

    def is_done(self, seconds: float = 0) -> bool:
        """Wait at most so long for the task to end."""
        if is_done := self._unfinished.acquire(timeout=seconds):
            self._unfinished.release()
        return is_done


def _serve(twin: Problem, tasks: SimpleQueue[Task[Any] | None]) -> None:
    """Work until None comes, and pass that on to the next thread."""
    while (task := tasks.get()) is not None:
        if task.claim():
            task.perform(twin)
    tasks.put(None)


class ReplayThreads:
    """A context whose end stops the tasks and the threads. It can be entered again, with the twins' memory warm."""

    def __init__(self, problem: Problem, count: int) -> None:
        self._control, self.count = problem.control, count
        self._twins = [problem.twin() for _ in range(count)]

    def __enter__(self) -> ReplayThreads:
        for twin in self._twins:
            twin.kernel.set_stopped(False)
        self._threads: list[Thread] = []
        self._tasks: SimpleQueue[Task[Any] | None] = SimpleQueue()
        # In case Ctrl-C cuts `__exit__` short.
        self._last_resort = weakref.finalize(self, self._tasks.put, None)
        return self

    def __exit__(self, *error: object) -> None:
        for twin in self._twins:
            twin.kernel.set_stopped(True)
        with suppress(Empty):
            while True:
                self._tasks.get_nowait()
        self._tasks.put(None)
        self._last_resort.detach()
        for thread in self._threads:
            thread.join()

    def submit(self, function: Callable[[Problem], Value]) -> Task[Value] | None:
        """Return None if no thread can be started, as under a limit on memory or on processes."""
        if len(self._threads) < self.count:
            self._start_thread()
        if not self._threads:
            return None
        task = Task(function)
        self._tasks.put(task)
        return task

    def _start_thread(self) -> None:
        twin = self._twins[len(self._threads)]
        thread = Thread(target=_serve, args=(twin, self._tasks), name="flintgb", daemon=True)
        if start_thread(thread):
            self._threads.append(thread)

    def result(self, task: Task[Value]) -> Value:
        """Wait in short turns, since only this thread sees Ctrl-C, the deadline and the memory."""
        while not task.is_done(0.01):
            self._control.check()
        if task.error is None:
            return task.value
        try:
            raise task.error
        finally:
            task.error = None
