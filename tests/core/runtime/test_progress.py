"""The progress bar, as a terminal shows it."""

import io
import os
import struct
import sys
from contextlib import suppress

import pytest

from flintgb.core.runtime.control import Control
from flintgb.engines import kernel
from tests import workloads

fcntl, pty, termios = map(pytest.importorskip, ["fcntl", "pty", "termios"])

REPORT_FOR = """
import threading
def report_for(seconds, **options):
    end = time.monotonic() + seconds
    with Control(**options) as control:
        while time.monotonic() < end:
            control.report("f4", degree=7, pairs=120, rows=900, columns=1400)
            time.sleep(0.01)
"""


def on_a_terminal(source, columns=100):
    """Return all that the source writes to a terminal."""
    reader, writer = pty.openpty()
    fcntl.ioctl(writer, termios.TIOCSWINSZ, struct.pack("4H", 24 * bool(columns), columns, 0, 0))
    output = b""
    with workloads.start_script(REPORT_FOR + source, stdout=writer, stderr=writer) as process:
        os.close(writer)
        with suppress(OSError):
            while chunk := os.read(reader, 4096):
                output += chunk
    os.close(reader)
    assert process.returncode == 0, output
    return output.decode()


def screen(output):
    """Return the lines that are visible in the end."""
    lines = []
    for line in output.split("\n"):
        visible = ""
        for part in line.split("\r"):
            visible = part + visible[len(part) :]
        lines.append(visible.rstrip())
    return list(filter(None, lines))


def test_by_default_it_appears_after_two_seconds_and_leaves_nothing():
    output = on_a_terminal("report_for(0.2); print('short'); report_for(3); print(threading.active_count())")
    assert output.startswith("short") and "[0 s]" not in output and "[1 s]" not in output
    assert "s] f4, degree 7, pairs left 120, matrix 900 x 1400" in output
    assert screen(output) == ["short", "1"]


@pytest.mark.parametrize("columns", [0, 20])
def test_a_terminal_without_a_size_or_a_narrow_one(columns):
    output = on_a_terminal("report_for(0.1, progress=True)", columns)
    assert "f4, degree" in output and not screen(output)
    assert not columns or max(map(len, output.split("\r"))) <= columns


def test_errors_leave_nothing():
    source = """
import signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
report_for(0.05, progress=True)
for limit, delay in ((0.2, 0), (None, 0.2)):
    try:
        signal.setitimer(signal.ITIMER_REAL, delay)
        report_for(60, progress=True, time_limit=limit)
    except (TimeoutError, KeyboardInterrupt) as error:
        print(type(error).__name__)
"""
    assert screen(on_a_terminal(source)) == ["TimeLimitError", "KeyboardInterrupt"]


class Terminal(io.StringIO):
    def isatty(self):
        return True


class Cell(io.StringIO):
    __module__ = "ipykernel.iostream"


@pytest.mark.parametrize("stream", [io.StringIO, Terminal, Cell])
@pytest.mark.parametrize("wish", [True, False, None])
def test_where_it_is_shown(stream, wish, monkeypatch, tune):
    tune(seconds_before_progress=0)
    monkeypatch.setattr(sys, "stderr", stream())
    with Control(progress=wish) as control:
        control.report("segments", done=1, of=4)
    is_shown = wish or (wish is None and stream is not io.StringIO)
    assert ("segments, done 1 of 4 |#####     " in sys.stderr.getvalue().replace("█", "#")) == is_shown
    assert is_shown or not sys.stderr.getvalue()


@pytest.mark.skipif(not kernel.IS_BUILT, reason="only the kernel has matrices and primes")
def test_the_figures_of_a_real_run(tune, capsys):
    tune(seconds_between_drawings=0, seconds_between_looks=0)
    workloads.katsura(workloads.GF(32003), 9).groebner_basis(progress=True)
    workloads.over_primes(progress=True)
    shown = capsys.readouterr().err
    assert all(word in shown for word in ("pairs left", "primes"))


@pytest.mark.parametrize("is_missing", [True, False])
def test_a_closed_or_missing_stream_costs_no_result(is_missing, monkeypatch):
    (stream := io.StringIO()).close()
    monkeypatch.setattr(sys, "stderr", None if is_missing else stream)
    assert len(workloads.cyclic(workloads.QQ, 4).groebner_basis(progress=True)) == 7
