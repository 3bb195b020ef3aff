"""Run a function or a program in a process of its own, with a time limit, and measure its peak memory."""

import contextlib
import importlib
import os
import pickle
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

_ROOT = Path(__file__).resolve().parents[2]
_SECONDS_BETWEEN_POLLS = 0.01
_SECONDS_TO_START = 3
_BYTES_PER_RUSAGE_UNIT = 1 if sys.platform == "darwin" else 1024


class Run(NamedTuple):
    """The outcome of a run. `seconds` is None after a time-out or a failure, and `error` is set after a failure."""

    seconds: float | None
    megabytes: float
    value: Any = None
    error: str | None = None

    def counted(self, limit):
        """Return the seconds, with `limit` for a run that took longer or gave no answer."""
        return limit if self.seconds is None else min(self.seconds, limit)


def _peak_bytes(process_id):
    """Return what Linux reports for a live process, and 0 elsewhere."""
    with contextlib.suppress(OSError):
        if match := re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{process_id}/status").read_text()):
            return 1024 * int(match[1])
    return 0


def _wait(process, deadline):
    """Return whether the process ended in time, and its peak bytes. It has ended on return."""
    polled = 0
    try:
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            polled = max(polled, _peak_bytes(process.pid))
            if time.monotonic() > deadline:
                return False, polled
            time.sleep(_SECONDS_BETWEEN_POLLS)
        process.returncode = os.waitstatus_to_exitcode(ended[1])
    finally:
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    # A child's own count starts from its parent's peak, so it tells something only above that.
    counted = ended[2].ru_maxrss
    if not polled or counted > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss:
        return True, counted * _BYTES_PER_RUSAGE_UNIT
    return True, polled


def run_program(command, limit, environment=None):
    """Run a command for at most `limit` seconds after it has had time to start. The value is its output."""
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            env={**os.environ, **(environment or {})},
            process_group=0,
        )
        in_time, peak = _wait(process, start + limit + _SECONDS_TO_START)
        seconds = time.monotonic() - start
        output.seek(0)
        text = output.read().decode(errors="replace")
    if in_time and process.returncode:
        return Run(None, peak / 2**20, text, f"exit status {process.returncode}: {text.strip()[-300:]}")
    return Run(seconds if in_time else None, peak / 2**20, text)


class Stopwatch:
    """
    Times a ``with`` block in a function that `run_function` runs, and enforces the limit on that block alone.

    The fastest of several blocks counts. Memory is read as a block ends, so that checking the answer is left out.
    """

    def __init__(self, limit):
        self.limit, self.seconds, self.peak = limit, None, 0

    def __enter__(self):
        # Without a handler, the alarm ends the process even inside compiled code.
        signal.setitimer(signal.ITIMER_REAL, self.limit)
        self._start = time.perf_counter()

    def __exit__(self, *failure):
        seconds = time.perf_counter() - self._start
        signal.setitimer(signal.ITIMER_REAL, 0)
        if self.seconds is None:
            self.seconds, self.peak = seconds, _peak_bytes(os.getpid())
        self.seconds = min(self.seconds, seconds)


def run_function(function, *arguments, limit):
    """
    Call ``function(stopwatch, *arguments)`` in a fresh interpreter, and return a `Run` with its value.

    The function stands at the top level of its module, and wraps the work to be timed in ``with stopwatch:``.
    """
    module = sys.modules[function.__module__].__spec__.name
    with tempfile.TemporaryDirectory() as folder:
        exchange = Path(folder, "exchange")
        exchange.write_bytes(pickle.dumps((module, function.__name__, arguments, limit)))
        path = os.pathsep.join(filter(None, [str(_ROOT), os.environ.get("PYTHONPATH")]))
        # The stopwatch enforces the limit. This outer one only catches a set-up or a check that hangs.
        run = run_program([sys.executable, "-m", __spec__.name, str(exchange)], 2 * limit + 120, {"PYTHONPATH": path})
        if run.seconds is None:
            timed_out = run.error is None or run.error.startswith(f"exit status {-signal.SIGALRM}:")
            return Run(None, run.megabytes, None, None if timed_out else run.error)
        seconds, peak, value = pickle.loads(exchange.read_bytes())
    return Run(seconds, peak / 2**20 or run.megabytes, value)


def _serve(exchange):
    module, name, arguments, limit = pickle.loads(exchange.read_bytes())
    stopwatch = Stopwatch(limit)
    value = getattr(importlib.import_module(module), name)(stopwatch, *arguments)
    if stopwatch.seconds is None:
        sys.exit(f"{name} never used its stopwatch")
    exchange.write_bytes(pickle.dumps((stopwatch.seconds, stopwatch.peak, value)))


if __name__ == "__main__":
    _serve(Path(sys.argv[1]))
