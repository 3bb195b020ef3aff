import sys

import pytest

from tests.benchmarks.bases import time_basis
from tests.benchmarks.peers import BASIS_PEERS, find_peer, run_singular
from tests.benchmarks.processes import run_function, run_program
from tests.benchmarks.random_problems import random_problems
from tests.benchmarks.report import print_report
from tests.benchmarks.results import Comparison, Results, Timing, group_of
from tests.problems import ideal_of, load

PROBLEMS = {problem["name"]: problem for problem in load("data/bases.json") + load("data/benchmark_bases.json")}


def test_a_function_reports_its_value_a_time_out_or_its_failure():
    small = PROBLEMS["pbw-paper-example-6/QQ"]
    assert run_function(time_basis, small, limit=60).value == small["fingerprint"]
    late = run_function(time_basis, PROBLEMS["lauricella-A5/GF(32003)"], limit=0.01)
    assert (late.seconds, late.error) == (None, None)
    assert "not a prime" in run_function(time_basis, {**small, "field": "GF(6)"}, limit=60).error


def test_peak_memory_is_the_child_s():
    script = "import time; block = b'x' * 100 * 2**20; time.sleep(0.2)"
    assert 100 < run_program([sys.executable, "-c", script], 60).megabytes < 150


def comparison(group, **timings):
    return Comparison("problem", group, timings, None, [])


def test_a_time_out_counts_as_the_limit_on_either_side():
    late, failed, ours = Timing(None, 0, 30), Timing(None, 0, 30, "no such library"), Timing(2, 0, 30)
    assert comparison("Weyl algebras", flintgb=ours, Singular=late, M2=Timing(10, 0, 30)).ratio() == 5
    assert comparison("Weyl algebras", flintgb=late, Singular=late).ratio() == 1
    assert comparison("Weyl algebras", flintgb=ours, Singular=failed).ratio() is None


def test_the_groups_follow_the_relations():
    names = ["malgrange-cnu6/QQ", "annfs-tt43/QQ", "cyclic-7/QQ"]
    assert [group_of(PROBLEMS[name]) for name in names] == ["Weyl algebras", "other PBW algebras", "commutative"]


def test_saved_results_give_the_ratios_and_the_losses(tmp_path, capsys):
    setting = {"command": "", "tier": "bench", "machine": "", "peers": {}, "small_calls": None}
    timings = {"flintgb": Timing(4, 50, 30), "Singular": Timing(10, 20, 30), "Asir gr": Timing(2, 20, 30)}
    Results.start(tmp_path / "run", setting).add(comparison("Weyl algebras", **timings))
    results = Results.read(tmp_path / "run")
    assert results.comparisons[0].ratio() == pytest.approx(0.5)
    print_report(results)
    assert "problem: 4.00 s against 2.00 s of Asir gr" in capsys.readouterr().out


def test_the_random_problems_are_valid_and_follow_their_seed():
    problems = list(random_problems([7]))
    assert problems == list(random_problems([7])) != list(random_problems([8]))
    assert all(len(ideal_of(problem).gens()) >= 2 for problem in problems)


@pytest.mark.parametrize(
    ("peer", "name"),
    [
        ("Singular", "q-so3/QQ(r)"),
        ("M2", "exp-quintic/QQ"),
        ("msolve", "cyclic-5/GF(32003)"),
        ("Asir gr", "exp-quintic/QQ"),
    ],
)
def test_a_peer_is_given_the_same_problem(peer, name):
    if not find_peer(peer):
        pytest.skip(f"{peer} is not installed")
    assert BASIS_PEERS[peer](PROBLEMS[name], 60).value == PROBLEMS[name]["fingerprint"][0]


@pytest.mark.skipif(not find_peer("Singular"), reason="Singular is not installed")
def test_an_error_in_singular_is_not_taken_for_a_time():
    assert "nothing" in run_singular("ring r = 0, x, dp;", "ideal i = std(nothing);", limit=60).error
