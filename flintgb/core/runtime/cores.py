"""How many cores this process may use."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def available_cores() -> int:
    """Return the cores in the process's affinity mask, or fewer if a container's CPU quota pays for fewer."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return cores if cores == 1 else max(1, math.ceil(min([cores, *cpu_quotas()])))


def cpu_quotas(root: Path = Path("/")) -> Iterator[float]:
    """Yield, in cores, the quota of the process's control group and of each one above it that has one."""
    for folder, is_unified in control_groups("cpu", root):
        # A group without a quota has no such file, or "max" or -1 in it.
        with suppress(OSError, ValueError, ZeroDivisionError):
            names = ["cpu.max"] if is_unified else ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
            quota, period = (int(word) for name in names for word in (folder / name).read_text().split())
            if quota > 0:
                yield quota / period


def control_groups(controller: str, root: Path) -> Iterator[tuple[Path, bool]]:
    """Yield the folders that may limit a resource, and whether they belong to version 2 of control groups."""
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                # A container may see its own group mounted at the top, under a path that names it as the host does.
                mount, path = root / "sys/fs/cgroup" / controllers, Path(group.lstrip("/"))
                yield from ((mount / part, not controllers) for part in (path, *path.parents))
