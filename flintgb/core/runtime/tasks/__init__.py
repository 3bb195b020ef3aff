"""
Run independent tasks on the user's executor, or here if there is none.

A task is a module-level function, called with its arguments and then a `Control`. It must not change its arguments,
and may run more than once. Whatever the executor fails to do is done here, so a result never depends on it, and an
error is the one that a run without it raises. Arguments and results may hold algebras and FLINT's objects.
"""

from .scheduling import Tasks, repays_sending, run_tasks, stream_tasks, width

__all__ = ["Tasks", "repays_sending", "run_tasks", "stream_tasks", "width"]
