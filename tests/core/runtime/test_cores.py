import os

import pytest

from flintgb.core.runtime import cores
from flintgb.core.runtime.control import Control

V1 = "sys/fs/cgroup/cpu,cpuacct/"
LAYOUTS = {
    "no control groups": ({}, []),
    "no quota": ({"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/cpu.max": "max 100000\n"}, []),
    "a container": ({"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/cpu.max": "150000 100000\n"}, [1.5]),
    "a quota further up": (
        {
            "proc/self/cgroup": "0::/jobs/one\n",
            "sys/fs/cgroup/jobs/one/cpu.max": "800000 100000\n",
            "sys/fs/cgroup/jobs/cpu.max": "200000 100000\n",
        },
        [8, 2],
    ),
    "version 1 under the host's path": (
        {
            "proc/self/cgroup": "4:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n",
            V1 + "cpu.cfs_quota_us": "300000\n",
            V1 + "cpu.cfs_period_us": "100000\n",
        },
        [3],
    ),
    "version 1 without a quota": (
        {"proc/self/cgroup": "3:cpu,cpuacct:/\n", V1 + "cpu.cfs_quota_us": "-1\n", V1 + "cpu.cfs_period_us": "1000\n"},
        [],
    ),
    "nonsense": ({"proc/self/cgroup": "0::/\nwhat\n", "sys/fs/cgroup/cpu.max": "1 0"}, []),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_quotas_of_control_groups(layout, tmp_path):
    files, quotas = LAYOUTS[layout]
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(cores.cpu_quotas(tmp_path)) == quotas


@pytest.mark.parametrize(("quotas", "count"), [([], 6), ([0.2], 1), ([8, 2.5], 3), ([64], 6)])
def test_the_default_follows_affinity_and_quota(quotas, count, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: set(range(6)), raising=False)
    monkeypatch.setattr(cores, "cpu_quotas", lambda: quotas)
    assert Control().thread_count() == count
    assert Control(threads=5).thread_count() == 5
