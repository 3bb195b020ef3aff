"""A run on several threads gives what a run on one gives, down to its counts, and its trace serves as well."""

import threading
from functools import partial

import pytest

from flintgb import GF, QQ, TimeLimitError, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines.strategy import Strategy
from flintgb.modular.primes import rational_residue
from tests import problems

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel import CapacityError
from flintgb.engines.kernel import problem as problem_module
from flintgb.engines.kernel.problem import Problem
from flintgb.engines.kernel.race import Winner
from flintgb.engines.traced.proof import derive
from tests.engines.kernel.test_medium_ideals import FAMILIES, medium_problems, plain

CASES = {case["name"]: case for case in problems.load("data/bases.json")}
STRATEGIES = [Strategy("f4"), Strategy("signature", "schreyer"), Strategy("signature", "pot", reduced=False)]


def shared(algebra, generators, threads, control=None):
    problem = Problem(algebra, generators, control or Control())
    problem.kernel.always_share()
    problem.count_threads = lambda: threads
    return problem


def shared_ideal(ideal, threads, control=None):
    return shared(ideal.ring()._algebra, [generator._terms for generator in ideal.gens()], threads, control)


def image_at(problem, prime):
    return problem.image(prime, partial(rational_residue, prime=prime))


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("family", FAMILIES)
def test_results_and_counts_do_not_depend_on_the_threads(family, strategy):
    for algebra, generators, alone in medium_problems(family, 0, strategy, 1):
        for threads in (2, 3, 7):
            problem = shared(algebra, generators, threads)
            outcome = problem.run(strategy, problem.own_image())
            assert plain(problem.export(outcome)) == plain(alone.problem.export(alone.outcome))
            assert {**outcome.statistics, "work": 0} == {**alone.outcome.statistics, "work": 0}


@pytest.mark.parametrize("strategy", STRATEGIES[:2])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_shared_run_leaves_a_whole_trace(family, strategy):
    for algebra, generators, _ in medium_problems(family, 0, strategy, 1, QQ):
        problem = shared(algebra, generators, 3)
        learned = problem.run(strategy, image_at(problem, 2**31 - 1), record=True)
        image = image_at(problem, 2147483629)
        assert problem.replay(learned, image) == problem.run(strategy, image).residues


@pytest.mark.parametrize("strategy", STRATEGIES[:2])
@pytest.mark.parametrize("name", ["cyclic-5", "lauricella-C3"])
def test_a_shared_trace_can_be_followed_in_exact_arithmetic(name, strategy):
    case = CASES[f"{name}/QQ"]
    ideal = problems.ideal_of(case)
    problem = shared_ideal(ideal, 3)
    learned = problem.run(strategy, image_at(problem, 2**31 - 1), record=True)
    basis = derive(Winner(problem, strategy, learned))
    assert problems.fingerprint(ideal.ring()._from_terms(basis)) == case["fingerprint"]


@pytest.mark.parametrize("cache", [20_000, 10**8])
@pytest.mark.parametrize("strategy", STRATEGIES[:2])
@pytest.mark.parametrize("name", ["lauricella-C3", "annfs-chal2", "gl3-powers-2", "sl2-annfd-10"])
def test_the_cache_may_fill_up_in_mid_matrix(name, strategy, cache):
    case = CASES[f"{name}/GF(32003)"]
    ideal = problems.ideal_of(case)
    problem = shared_ideal(ideal, 4)
    problem.kernel.limit_cache(cache)
    basis = problem.export(problem.run(strategy, problem.own_image()))
    assert problems.fingerprint(ideal.ring()._from_terms(basis)) == case["fingerprint"]


def test_a_time_limit_ends_all_threads_and_leaves_the_kernel_usable():
    case = CASES["sl2-annfd-10/GF(32003)"]
    ideal, before = problems.ideal_of(case), threading.active_count()
    problem, seen = shared_ideal(ideal, 4), []

    def stop(progress):
        seen.append(threading.active_count())
        raise TimeLimitError

    problem.observer = stop
    with pytest.raises(TimeLimitError):
        problem.run(STRATEGIES[0], problem.own_image())
    assert seen[0] > before == threading.active_count()
    problem.observer = None
    basis = problem.export(problem.run(STRATEGIES[0], problem.own_image()))
    assert problems.fingerprint(ideal.ring()._from_terms(basis)) == case["fingerprint"]


@pytest.mark.parametrize("place", range(0, 40, 7))
def test_a_failure_in_any_thread_reaches_the_caller(place):
    ring = WeylAlgebra(GF(101), "x, y").change_order("lex")
    dividends = [ring(f"(y + dy + {index})^9") for index in range(40)]
    dividends[place] = ring("x^2")
    problem = shared_ideal(ring.ideal("x - y^2000000000", *dividends), 4)
    with pytest.raises(CapacityError, match="exponent"):
        problem.kernel.normal_forms(problem.own_image(), problem.poll, 1, problem.count_threads)


def test_a_run_goes_on_when_no_thread_can_be_started(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    case = CASES["cyclic-5/GF(32003)"]
    ideal = problems.ideal_of(case)
    problem = shared_ideal(ideal, 4)
    basis = problem.export(problem.run(STRATEGIES[0], problem.own_image()))
    assert problems.fingerprint(ideal.ring()._from_terms(basis)) == case["fingerprint"]


@pytest.mark.parametrize("headroom, threads", [(-(2**40), 1), (10**8, 1), (2**31, 5), (float("inf"), 64)])
def test_a_limit_on_memory_bounds_the_threads(headroom, threads, monkeypatch, tune):
    tune(cores=64)
    monkeypatch.setattr(problem_module, "headroom_under_ulimit", lambda: headroom)
    assert Problem(WeylAlgebra(QQ, "x")._algebra, [], Control(threads=100)).count_threads() == threads
