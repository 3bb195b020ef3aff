"""Running out of memory raises MemoryError, and the interpreter goes on."""

import math
import sys

import pytest

from flintgb import GF, QQ, PolynomialRing
from flintgb.core.runtime import large_steps, memory
from flintgb.core.runtime.control import Control
from flintgb.engines import kernel
from tests.workloads import run_script

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

# Each attempt has a process of its own, whose limit lies so many megabytes above what it has at the start.
ATTEMPTS = """
import resource
def attempt(work, megabytes, kind=resource.RLIMIT_AS, field=0):
    if child := os.fork():
        assert os.waitpid(child, 0)[1] == 0, megabytes
        return
    limit = int(open("/proc/self/statm").read().split()[field]) * resource.getpagesize() + megabytes * 2**20
    resource.setrlimit(kind, (limit, limit))
    try:
        work()
        print("finished")
    except MemoryError:
        print("MemoryError")
    assert len(cyclic(QQ, 5).groebner_basis()) == 20
    sys.stdout.flush()
    os._exit(0)
"""
WORKS = {
    "GF(p)": "cyclic(GF(32003), 9).groebner_basis(threads=1)",
    "threads": "katsura(GF(2**31 - 1), 13).groebner_basis(threads=4)",
    "QQ": "katsura(QQ, 11).groebner_basis()",
    "huge numbers": "PolynomialRing(QQ, 'x, y, z').ideal('3^2000000*x^3 - 5^900000*y*z - 1', 'x*y^2 - 7^500000*z + x',"
    "'z^3 - 11^700000*x*y + y').groebner_basis('buchberger')",
    "parameters": "comprehensive_system(PolynomialRing(QQ, 'x, y, a, b, c, d').ideal('a*x^3 + b*y^2 + c*x*y + 1',"
    "'d*x^2*y + a*y^3 + b*x + c', 'x^2*y^2 + c*x + d*y + a'), 'a, b, c, d')",
    "dense matrices": "ZeroDimensionalRing(PolynomialRing(QQ, 'a, b').ideal('a^40 - b - 1', 'b^40 - a - 2'))"
    "('a').multiplication_matrix()",
}


@pytest.mark.skipif(not kernel.IS_BUILT, reason="the Python engines take minutes to fill the memory")
@pytest.mark.parametrize("name", WORKS)
def test_under_ulimit(name):
    source = f"for megabytes in (3, 8, 20): attempt(lambda: {WORKS[name]}, megabytes)"
    assert run_script(ATTEMPTS + source) == ["MemoryError"] * 3


def test_under_a_limit_on_data():
    source = f"attempt(lambda: {WORKS['huge numbers']}, 10, resource.RLIMIT_DATA, 5)"
    assert run_script(ATTEMPTS + source) == ["MemoryError"]


@pytest.mark.skipif(not kernel.IS_BUILT, reason="only the kernel starts threads")
def test_threads_that_have_no_room_for_their_stacks_are_done_without():
    source = """
import threading
threading.stack_size(2**30)
def work():
    assert katsura(QQ, 8).groebner_basis(threads=4) == katsura(QQ, 8).groebner_basis(threads=1)
attempt(work, 300)
"""
    assert run_script(ATTEMPTS + source) == ["finished"]


MACHINE = {"proc/meminfo": "MemTotal: 1000 kB\nMemAvailable: 600 kB\nSwapFree: 0 kB\nHugePages_Total: 0\n"}
UNIFIED = {**MACHINE, "proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.current": "9000"}
LAYOUTS = {
    "no /proc": ({}, math.inf),
    "no limit": ({**UNIFIED, "sys/fs/cgroup/memory.max": "max"}, 600 * 1024),
    "a container": (
        {**UNIFIED, "sys/fs/cgroup/memory.max": "10000", "sys/fs/cgroup/memory.stat": "active_file 5\ninactive_file 7"},
        1012,
    ),
    "version 1": (
        {
            **MACHINE,
            "proc/self/cgroup": "4:memory:/job\n",
            "sys/fs/cgroup/memory/job/memory.limit_in_bytes": "5000",
            "sys/fs/cgroup/memory/job/memory.usage_in_bytes": "4000",
            "sys/fs/cgroup/memory/job/memory.stat": "total_active_file 1\ntotal_inactive_file 2",
        },
        1003,
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_room_in_a_container(layout, tmp_path):
    files, headroom = LAYOUTS[layout]
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert memory.physical_headroom(tmp_path) == headroom


def test_only_a_growing_computation_is_stopped_on_a_full_machine(monkeypatch, tune):
    monkeypatch.setattr(memory, "physical_headroom", lambda: 2**20)
    tune(seconds_between_physical_looks=0, seconds_between_looks=0)
    control = Control()
    control.check()
    control.check()
    hoard = b"x" * 2**26
    with pytest.raises(MemoryError, match="1 MB"):
        control.check()
    del hoard
    control.check()


@pytest.mark.parametrize("field", [QQ, GF(7), GF(2**89 - 1)], ids=str)
def test_a_product_in_parts(field, monkeypatch):
    monkeypatch.setattr(large_steps, "is_limited", lambda: True)
    monkeypatch.setattr(large_steps, "headroom_under_ulimit", lambda: 50_000)
    ring = PolynomialRing(field, "x, y, z")
    left, right = ring("(x + 2*y - z/3 + 1)^4")._flint, ring("(x - y + 5*z)^6")._flint
    assert large_steps.product_within_memory(left, right) == left * right
