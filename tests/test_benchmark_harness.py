import sys

import pytest

from tests.benchmarks.bases import Comparison, time_basis
from tests.benchmarks.peers import BASIS_PEERS, find_peer, run_singular
from tests.benchmarks.processes import Run, run_function, run_program
from tests.problems import load

PROBLEMS = {problem["name"]: problem for problem in load("data/bases.json") + load("data/benchmark_bases.json")}


def test_a_function_reports_its_value_a_time_out_or_its_failure():
    small = PROBLEMS["pbw-paper-example-6/QQ"]
    assert run_function(time_basis, small, limit=60).value == small["fingerprint"]
    late = run_function(time_basis, PROBLEMS["lauricella-A5/GF(32003)"], limit=0.01)
    assert (late.seconds, late.error) == (None, None)
    assert "not a prime" in run_function(time_basis, {**small, "field": "GF(4)"}, limit=60).error


def test_peak_memory_is_the_child_s():
    script = "import time; block = b'x' * 100 * 2**20; time.sleep(0.2)"
    assert 100 < run_program([sys.executable, "-c", script], 60).megabytes < 150


def test_a_time_out_counts_as_the_limit_on_either_side():
    late, failed = Run(None, 0), Run(None, 0, error="no such library")
    assert Comparison({}, Run(2, 0), {"Singular": late, "M2": Run(10, 0)}).ratio(30) == 5
    assert Comparison({}, late, {"Singular": late}).ratio(30) == 1
    assert Comparison({}, Run(2, 0), {"Singular": failed}).ratio(30) is None


@pytest.mark.parametrize(
    ("peer", "name"), [("Singular", "q-so3/QQ(r)"), ("M2", "exp-quintic/QQ"), ("msolve", "cyclic-5/GF(32003)")]
)
def test_a_peer_is_given_the_same_problem(peer, name):
    if not find_peer(peer):
        pytest.skip(f"{peer} is not installed")
    assert BASIS_PEERS[peer](PROBLEMS[name], 60).value == PROBLEMS[name]["fingerprint"][0]


@pytest.mark.skipif(not find_peer("Singular"), reason="Singular is not installed")
def test_an_error_in_singular_is_not_taken_for_a_time():
    assert "nothing" in run_singular("ring r = 0, x, dp;", "ideal i = std(nothing);", limit=60).error
