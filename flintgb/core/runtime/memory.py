"""
Raise `MemoryError` while some memory is left.

Python and the kernel survive an allocation that fails. FLINT and GMP abort on one, and when a container or the machine
runs out, the system kills the process. The figures come from Linux's /proc; elsewhere nothing is watched.
"""

from __future__ import annotations

import math
import mmap
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .cores import control_groups
from .tuning import UNTUNED, Tuning

try:
    import resource
except ImportError:
    _LIMITS: tuple[tuple[int, int], ...] = ()
else:
    # Each limit of the process, with the field of /proc/self/statm that it bounds.
    _LIMITS = ((resource.RLIMIT_AS, 0), (resource.RLIMIT_DATA, 5))

_RESIDENT = 1
_MEGABYTE = 2**20
# The reserve has to last from one look to the next, and the steps of a larger computation are larger.
_LEAST_RESERVE, _MOST_RESERVE, _SHARE_IN_RESERVE = 24 * _MEGABYTE, 256 * _MEGABYTE, 1 / 16
# Physical memory takes longer to ask for, and longer to fill.
_SECONDS_BETWEEN_PHYSICAL_LOOKS = 0.05
_PHYSICAL_RESERVE = 192 * _MEGABYTE
_BYTES_WORTH_A_LOOK = 2**16


def _usage(field: int) -> int:
    """Return a field of /proc/self/statm in bytes, or zero if there is none."""
    try:
        descriptor = os.open("/proc/self/statm", os.O_RDONLY)
    except OSError:
        return 0
    try:
        return int(os.read(descriptor, 256).split()[field]) * mmap.PAGESIZE
    finally:
        os.close(descriptor)


def _limited_usage() -> Iterator[tuple[int, int, int]]:
    """Yield each field that ``ulimit`` bounds, its limit and its value."""
    for kind, field in _LIMITS:
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield field, limit, _usage(field)


def _table(path: Path) -> dict[str, int]:
    return {name: int(value) for name, value, *_ in map(str.split, path.read_text().splitlines())}


def physical_headroom(root: Path = Path("/")) -> float:
    """Return the bytes that the machine and the control groups can still give, with swap and by dropping caches."""
    try:
        machine = _table(root / "proc/meminfo")
        available, swap = 1024 * machine["MemAvailable:"], 1024 * machine["SwapFree:"]
    except (OSError, ValueError, KeyError):
        return math.inf
    for folder, is_unified in control_groups("memory", root):
        # A group without a limit has no such file, or "max" or a huge number in it.
        with suppress(OSError, ValueError, KeyError):
            limit = int((folder / ("memory.max" if is_unified else "memory.limit_in_bytes")).read_text())
            if limit < 1024 * machine["MemTotal:"]:
                used = int((folder / ("memory.current" if is_unified else "memory.usage_in_bytes")).read_text())
                table, prefix = _table(folder / "memory.stat"), "" if is_unified else "total_"
                caches = table[f"{prefix}active_file"] + table[f"{prefix}inactive_file"]
                available = min(available, limit - used + caches + table.get("slab_reclaimable", 0))
    return available + swap


def _out_of_memory(headroom: float) -> MemoryError:
    return MemoryError(
        f"the computation needs more memory than the {max(0, headroom) / _MEGABYTE:.0f} MB that are left"
    )


def is_limited() -> bool:
    """Tell whether ``ulimit`` bounds the memory of the process."""
    return any(resource.getrlimit(kind)[0] != resource.RLIM_INFINITY for kind, _ in _LIMITS)


def headroom_under_ulimit() -> float:
    return min((limit - used for _, limit, used in _limited_usage()), default=math.inf)


def require_memory(size: float) -> None:
    """Raise `MemoryError` unless about so many bytes can be had. Call it before one large step of FLINT's."""
    if size < _BYTES_WORTH_A_LOOK:
        return
    # The sums and copies that follow a large step are not weighed, and need room too.
    size += min(16 * size, _LEAST_RESERVE)
    if size > (headroom := headroom_under_ulimit()):
        # Freed memory may still count as used, so only a trial settles it.
        try:
            bytes(int(size))
        except (MemoryError, OverflowError):
            raise _out_of_memory(headroom) from None
    if size >= _PHYSICAL_RESERVE and size > (headroom := physical_headroom()):
        raise _out_of_memory(headroom)


class MemoryWatch:
    """
    Ends one computation before it has taken the last of the memory.

    A process that was close to its limit from the start is left to work with what it has, since memory that was
    freed often still counts as used. So the reserve is never more than twice what the computation has taken.
    """

    def __init__(self, start: float, tuning: Tuning = UNTUNED) -> None:
        self._pause = tuning.threshold("seconds_between_physical_looks", _SECONDS_BETWEEN_PHYSICAL_LOOKS)
        self._least: dict[int, int] = {}
        self._next_physical_look = start + self._pause
        #: Whether ``ulimit`` applies, so that memory can run out within milliseconds.
        self.is_limited = False

    def look(self, now: float) -> None:
        for field, limit, used in _limited_usage():
            self.is_limited = True
            reserve = min(_MOST_RESERVE, max(_LEAST_RESERVE, limit * _SHARE_IN_RESERVE))
            if limit - used < min(reserve, 2 * self._growth(field, used)):
                raise _out_of_memory(limit - used)
        if now >= self._next_physical_look:
            self._next_physical_look = now + self._pause
            # A computation that has hardly grown is not the one to stop.
            growth = self._growth(_RESIDENT, _usage(_RESIDENT))
            if growth > _LEAST_RESERVE and (headroom := physical_headroom()) < min(_PHYSICAL_RESERVE, growth / 4):
                raise _out_of_memory(headroom)

    def _growth(self, field: int, used: int) -> int:
        self._least[field] = min(used, self._least.get(field, used))
        return used - self._least[field]
