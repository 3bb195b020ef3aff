"""Calls from several threads on shared objects, and calls in a forked child."""

import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    PBWAlgebra,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    ZeroDimensionalRing,
    comprehensive_system,
    detect_order,
)
from tests.workloads import katsura, run_script


def calls_on_fresh_objects():
    """Return calls that share rings, ideals and all the caches of those."""
    sl2 = PBWAlgebra(QQ, "e, f, h", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"})
    twosided, right = sl2.ideal(["e^3", "f^3"], side="twosided"), sl2.ideal(["e^2", "f*h + f"], side="right")
    weyl = WeylAlgebra(GF(32003), "x, y").ideal("dx^2 - dy", "x*dx + 2*y*dy")
    points, ring = katsura(QQ, 3), PolynomialRing(QQ, "x, y, a")
    first, second = ring.ideal("x^2 - a*y", "x*y - 1"), ring.ideal("a*x - y", "y^2 - a")
    derived = first.intersection(second).quotient(ring.ideal("x - y")) + first
    quotient = ZeroDimensionalRing(points)
    parametric = PolynomialRing(RationalFunctionField(QQ, "q"), "x, y").ideal("x^2 - q*y", "y^2 + x/q - 1")
    return [
        lambda: sl2("h + f") ** 4 * sl2("e + f") ** 3,
        twosided.groebner_basis,
        lambda: right.reduce("h^2*f*e"),
        lambda: (weyl.dimension(), weyl.syzygy_module().gens(), weyl.signature_basis().elements),
        lambda: (points.groebner_basis(), points.normal_basis()),
        lambda: points.groebner_basis(proof=True).proved,
        lambda: (derived.groebner_basis(proof=True).proved, derived.gens()),
        lambda: pickle.loads(pickle.dumps(derived)) == derived,
        lambda: first.groebner_basis()[-1].lift(first),
        lambda: (quotient("x0 - 1").quasi_inverse(), quotient("x1").idempotent()),
        lambda: quotient("x2").quasi_inverse(proof=True),
        parametric.groebner_basis,
        lambda: comprehensive_system(second, "a"),
        lambda: detect_order(list(second.gens())),
    ]


def test_threads_share_rings_ideals_and_their_caches():
    expected, interval = [repr(call()) for call in calls_on_fresh_objects()], sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            for seed in range(int(os.environ.get("ROUNDS", 4))):
                calls = calls_on_fresh_objects()
                places = [place for place in Random(seed).sample(range(len(calls)), len(calls)) for _ in range(3)]
                futures = [pool.submit(calls[place]) for place in places]
                assert [repr(future.result(60)) for future in futures] == [expected[place] for place in places]
    finally:
        sys.setswitchinterval(interval)


IN_A_CHILD = """
import signal, threading, warnings
warnings.simplefilter("ignore", DeprecationWarning)
def in_a_child(work):
    if child := os.fork():
        print(os.waitpid(child, 0)[1] == 0)
    else:
        signal.alarm(30)
        os._exit(not work())
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_while_other_threads_compute():
    source = """
from concurrent.futures import ThreadPoolExecutor
expected, stop = katsura(QQ, 7).groebner_basis(threads=2), threading.Event()
def keep_busy():
    while not stop.is_set():
        katsura(QQ, 7).groebner_basis(threads=2)
with ThreadPoolExecutor(1) as pool:
    pool.submit(keep_busy)
    for _ in range(2):
        in_a_child(lambda: katsura(QQ, 7).groebner_basis(threads=2) == expected)
    in_a_child(lambda: katsura(QQ, 7).groebner_basis(executor=pool) == expected)
    stop.set()
"""
    assert run_script(IN_A_CHILD + source) == ["True"] * 3


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_while_another_thread_fills_a_cache():
    source = """
ring, inside, leave = PolynomialRing(QQ, "x, y"), threading.Event(), threading.Event()
element = ring("x + y") ** 2
ring._algebra.sort = lambda terms: inside.set() or leave.wait()
(thread := threading.Thread(target=lambda: element._terms)).start()
inside.wait()
in_a_child(lambda: len(cyclic(QQ, 4).groebner_basis()) == 7)
leave.set()
"""
    assert run_script(IN_A_CHILD + source) == ["True"]
