"""The progress bar of one public call."""

from __future__ import annotations

import math
import os
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

from .tuning import Tuning

_SECONDS_BEFORE_AUTOMATIC_PROGRESS = 2.0
_SECONDS_BETWEEN_DRAWINGS = 0.1
_COLUMNS_IF_UNKNOWN = 100
_LINE = "[{seconds:.0f} s] {text}"
_WITH_BAR = "{desc} |{bar:20}|"


class Display:
    """
    One line on standard error, with the time, the stage and its figures, which `close` erases.

    A figure named ``of`` is the total for the one before it, and the two fill a bar. Nothing is drawn outside
    `open` and `close`, so no line can stay behind.
    """

    def __init__(self, progress: bool | None, start: float, tuning: Tuning) -> None:
        self._progress, self._start, self._tuning = progress, start, tuning
        self._next_drawing = math.inf
        self._state: tuple[str, Mapping[str, int]] | None = None
        self._bar: Any = None
        # The parts of a computation share its display, and only the outermost ends it.
        self._depth = 0

    def open(self) -> None:
        self._depth += 1
        if self._depth == 1 and (self._progress or self._progress is None):
            delay = self._tuning.threshold("seconds_before_progress", _SECONDS_BEFORE_AUTOMATIC_PROGRESS)
            self._next_drawing = self._start + (0 if self._progress else delay)

    def note(self, stage: str, figures: Mapping[str, int]) -> None:
        is_first, self._state = self._state is None, (stage, figures)
        if is_first and self._progress and self._next_drawing < math.inf:
            # However short the run is, it shows some of its figures.
            self._draw(self._start)

    def tick(self, now: float) -> None:
        if now < self._next_drawing:
            return
        if self._progress or _is_watched():
            self._draw(now)
        else:
            self._next_drawing = math.inf

    def _draw(self, now: float) -> None:
        self._next_drawing = now + self._tuning.threshold("seconds_between_drawings", _SECONDS_BETWEEN_DRAWINGS)
        stage, figures = self._state or ("computing", {})
        line = _LINE.format(seconds=now - self._start, text=describe(stage, figures))
        done, total = _fraction(figures)
        try:
            if self._bar is None:
                self._bar = _new_bar()
            self._bar.n, self._bar.total = done, total
            self._bar.bar_format = _WITH_BAR if total else "{desc}"
            # Not every version of tqdm cuts a line without a bar, and one that wraps cannot be redrawn.
            self._bar.set_description_str(line[: self._bar.format_dict["ncols"]], refresh=False)
            self._bar.refresh(nolock=True)
        except (OSError, ValueError, AttributeError, ImportError):
            # A closed or missing standard error is no reason to lose the computation.
            self._next_drawing = math.inf

    def close(self) -> None:
        self._depth -= 1
        if self._depth:
            return
        bar, self._bar, self._next_drawing = self._bar, None, math.inf
        if bar is not None:
            with suppress(OSError, ValueError, AttributeError):
                bar.close()


def describe(stage: str, figures: Mapping[str, int]) -> str:
    """Return text such as ``f4, degree 7, pairs left 120, matrix 900 x 1400``."""
    text = stage
    for name, value in figures.items():
        if name == "of":
            text += f" of {value}"
        elif name == "columns" and "rows" in figures:
            continue
        elif name == "rows" and "columns" in figures:
            text += f", matrix {value} x {figures['columns']}"
        else:
            text += f", {'pairs left' if name == 'pairs' else name.replace('_', ' ')} {value}"
    return text


def _fraction(figures: Mapping[str, int]) -> tuple[int, int | None]:
    for before, name in pairwise(figures):
        if name == "of" and figures[name] > 0:
            return min(figures[before], figures[name]), figures[name]
    return 0, None


def _new_bar() -> Any:
    from tqdm import tqdm

    class Bar(tqdm):
        # tqdm's own monitor thread would outlive the call. Its own lock starts multiprocessing, and a fork can
        # leave it locked.
        monitor_interval = 0
        _lock = threading.RLock()

    size: dict[str, Any] = {"dynamic_ncols": True} if _has_size() else {"ncols": _COLUMNS_IF_UNKNOWN, "nrows": 24}
    return Bar(bar_format="{desc}", leave=False, **size)


def _has_size() -> bool:
    """Some terminals report a size of zero, and tqdm would then show nothing."""
    try:
        return min(os.get_terminal_size(sys.stderr.fileno())) > 1
    except (OSError, ValueError, AttributeError):
        return False


def _is_watched() -> bool:
    """Tell whether standard error leads to a terminal or to a notebook's cell."""
    if type(sys.stderr).__module__.partition(".")[0] in ("ipykernel", "pyodide_kernel", "marimo"):
        return True
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    try:
        return hasattr(shell, "kernel") or sys.stderr.isatty()
    except (ValueError, AttributeError):
        return False
