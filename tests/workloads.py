"""Problems and tasks for the tests of executors, threads and long runs. Workers import this module by name."""

import os
import subprocess
import sys
import time
from pathlib import Path

from flintgb import GF, QQ, PolynomialRing, comprehensive_basis, comprehensive_system
from flintgb import discrete_comprehensive_basis as discrete_basis
from flintgb.core.errors import InputError
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.tasks import run_tasks

ROOT = Path(__file__).parent.parent


def katsura(field, size, order="degrevlex"):
    ring = PolynomialRing(field, [f"x{index}" for index in range(size + 1)], order)
    u = {index: ring.gen(abs(index)) for index in range(-size, size + 1)}
    quadrics = [sum(u[index] * u.get(shift - index, 0) for index in u) - u[shift] for shift in range(size)]
    return ring.ideal([sum(u.values()) - 1, *quadrics])


def cyclic(field, size):
    ring = PolynomialRing(field, [f"x{index}" for index in range(size)])
    names = ring.variable_names() * 2
    sums = ["+".join("*".join(names[start : start + length]) for start in range(size)) for length in range(1, size)]
    return ring.ideal([*sums, "*".join(names[:size]) + "-1"])


def conics(field):
    return PolynomialRing(field, "x, y, a, b, c").ideal("a*x^2 + b*y + c", "b*x*y + c*y^2 + a", "(a - c)*x + b*y^2")


def over_primes(**options):
    return katsura(QQ, 6).groebner_basis(**options)


def over_branches(**options):
    return comprehensive_system(conics(QQ), "a, b, c", **options)


def over_branches_modulo_a_large_prime(**options):
    return comprehensive_system(conics(GF(2**89 - 1)), "a, b, c", nonzero=["a + b", "c - 1"], **options)


def faithful(**options):
    return comprehensive_basis(conics(GF(7)), "a, b, c", **options)


def over_a_large_number_field(**options):
    ideal = PolynomialRing(QQ, "x, y, a, b, c").ideal("(a + c)*x^2 + b*y - 1", "b*y - c*x")
    return discrete_basis(ideal, "a, b, c", ["a^3 - 2", "b^4 - a - 1", "c^4 - b"], **options)


def over_points(**options):
    generators = [*map(str, katsura(QQ, 5).gens())]
    ring = PolynomialRing(GF(32003), "x0, x1, x2, x3, x4, x5, a")
    ideal = ring.ideal(generators[0] + " + a", *generators[1:])
    return discrete_basis(ideal, "a", ["(a^2 - a)*(a^2 + 1)"], **options)


def process_and_square(number, control):
    return os.getpid(), number**2


def refuse_odd(number, control):
    if number % 2:
        raise InputError(f"{number} is odd")
    return number


def endless(marker, control):
    """Keep a file for as long as the task runs."""
    marker.touch()
    try:
        while True:
            control.check()
            time.sleep(0.005)
    finally:
        marker.unlink(missing_ok=True)


def die_once(marker, caller, number, control):
    """The first worker to get here is killed."""
    if os.getpid() != caller and number == 2 and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), 9)
    return number**2


#: A forked worker inherits the pool that it belongs to.
inherited = []


def squares_on_own_executor():
    if inherited:
        (executor,) = inherited
    else:
        import distributed

        executor = distributed.get_client().get_executor()
    results = run_tasks(Control(time_limit=30, executor=executor), process_and_square, [(2,), (3,)])
    return [square for _, square in results]


def wait_until(condition, seconds=20):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.01)


def start_script(source, **streams):
    """Start Python on some source that sees the public names and this module's."""
    source = "from flintgb import *\nfrom tests.workloads import *\n" + source
    return subprocess.Popen([sys.executable, "-c", source], cwd=ROOT, **streams)


def run_script(source):
    """Return the words that the source prints. It must end normally."""
    with start_script(source, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            output = process.communicate(timeout=120)[0]
        finally:
            process.kill()
    assert process.returncode == 0, output
    return output.split()
