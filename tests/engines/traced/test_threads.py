"""Threads that replay and confirm on twins of a kernel give what one thread gives, and always end."""

import sys
import threading
import traceback
from itertools import count, islice

import pytest

from flintgb import TimeLimitError
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.tuning import tuned
from flintgb.engines.strategy import Strategy
from flintgb.modular.primes import random_primes
from tests import problems

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel.problem import Problem
from flintgb.engines.traced import lifting, workers
from flintgb.engines.traced.threads import ReplayThreads
from flintgb.modular.reconstruction import Reconstruction
from tests.engines.traced.test_lifting import UNLUCKY, P

CASES = {case["name"]: case for case in problems.load("data/bases.json")}
NAMES = ["cyclic-5/QQ", "lauricella-C3/QQ", "annfs-chal2/QQ", "sl2-annfd-10/QQ"]
STRATEGIES = [Strategy("f4"), Strategy("signature", "top")]


@pytest.fixture(autouse=True)
def eager_threads(tune):
    tune(work_that_repays_threads=0, work_that_repays_a_task=0, cores=4)
    before = threading.active_count()
    yield
    assert threading.active_count() == before


def problem_of(ideal):
    problem = Problem(
        ideal.ring()._algebra, [generator._terms for generator in ideal.gens()], Control(time_limit=60, threads=4)
    )
    problem.kernel.always_share()
    return problem


def lifted(ideal, strategy, first_primes=()):
    with tuned(first_primes):
        polynomials = lifting.lift(problem_of(ideal), strategy).polynomials
    return ideal.ring()._from_terms(polynomials)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("name", NAMES)
def test_replays_come_back_in_their_order(name, strategy):
    problem = problem_of(problems.ideal_of(CASES[name]))
    first, *images = islice(lifting.rational_images(problem, random_primes(Control())), 8)
    learned = problem.run(strategy, first, record=True)
    assert workers.Replayer(problem, learned).run(images) == [problem.replay(learned, image) for image in images]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("name", NAMES)
def test_lifting_gives_the_recorded_basis(name, strategy):
    assert problems.fingerprint(lifted(problems.ideal_of(CASES[name]), strategy)) == CASES[name]["fingerprint"]


@pytest.mark.parametrize("first_primes", [[P], [101, P], [101, 103, P]])
@pytest.mark.parametrize("name", UNLUCKY)
def test_an_unlucky_prime_in_any_thread(name, first_primes):
    assert lifted(UNLUCKY[name], STRATEGIES[0], first_primes) == list(UNLUCKY[name].groebner_basis("buchberger"))


def test_an_error_of_the_caller_ends_the_threads(monkeypatch):
    seen = []

    def stop(reconstruction):
        if len(reconstruction.primes) > 1:
            seen.append(threading.active_count())
            raise TimeLimitError
        return []

    monkeypatch.setattr(Reconstruction, "cancel_known", stop)
    with pytest.raises(TimeLimitError):
        lifted(UNLUCKY["a head vanishes"].ring().ideal("3^200*x^2 - y", "x*y - 5^100"), STRATEGIES[0])
    assert seen[0] > threading.active_count()


def test_a_stopped_twin_serves_again():
    problem = problem_of(problems.ideal_of(CASES["sl2-annfd-10/QQ"]))
    image, threads = next(lifting.rational_images(problem, random_primes(Control()))), ReplayThreads(problem, 1)
    started = threading.Event()

    def for_ever(twin):
        started.set()
        while True:
            twin.run(STRATEGIES[0], image)

    with threads:
        endless = threads.submit(for_ever)
        started.wait()
    assert isinstance(endless.error, InterruptedError)
    with threads:
        outcome = threads.result(threads.submit(lambda twin: twin.run(STRATEGIES[0], image)))
    expected = problem.run(STRATEGIES[0], image)
    assert outcome.has_shape_of(expected) and outcome.residues == expected.residues


def interrupt_at(moment):
    """Return a profiler that acts as Ctrl-C after so many calls to C, which is where Python looks for signals."""
    moments = count()

    def profile(frame, event, _):
        # Starting, joining and forgetting a thread are Python's own affair.
        callers = {own.f_code.co_name for own, _ in traceback.walk_stack(frame)}
        if event == "c_return" and not callers & {"start", "join", "_remove"} and next(moments) == moment:
            raise KeyboardInterrupt

    return profile


def test_control_c_at_any_moment_ends_the_threads():
    problem, before = problem_of(problems.ideal_of(CASES["cyclic-5/QQ"])), set(threading.enumerate())

    def work():
        with ReplayThreads(problem, 2) as threads:
            tasks = [threads.submit(lambda twin, value=value: value) for value in range(4)]
            return [threads.result(task) for task in tasks]

    for moment in count():
        sys.setprofile(interrupt_at(moment))
        try:
            values = work()
        except KeyboardInterrupt:
            values = None
        finally:
            sys.setprofile(None)
        for thread in set(threading.enumerate()) - before:
            thread.join(30)
            assert not thread.is_alive()
        if values is not None:
            break
    assert values == [0, 1, 2, 3] and moment > 20


def test_lifting_goes_on_when_no_thread_can_be_started(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    case = CASES["annfs-chal2/QQ"]
    assert problems.fingerprint(lifted(problems.ideal_of(case), STRATEGIES[0])) == case["fingerprint"]
