"""
Solving beside msolve, on one thread.

``real``: the real solutions to 80 bits. The target is a geometric mean of msolve's time over ours of at least 1, with
no ratio below 0.5. A time-out counts as the limit.
``orders``: the lex basis of katsura-7 over QQ, to be under 1.5 s, and a parametrisation of degree 19,683, within 2 GB.
"""

import argparse
import re
import sys

from flintgb import GF, QQ, PolynomialRing
from tests import workloads
from tests.benchmarks.peers import find_peer, msolve_real_points
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, memory_cell, seconds_cell, verdict
from tests.problems import ideal_of, load

_BITS = 80


def time_real_points(stopwatch, problem):
    ideal = ideal_of(problem)
    with stopwatch:
        return len(ideal.variety("real", bits=_BITS, threads=1, progress=False))


def time_lex_basis(stopwatch):
    for _ in range(2):
        ideal = workloads.katsura(QQ, 7).change_order("lex")
        with stopwatch:
            basis = ideal.groebner_basis(threads=1, progress=False)
    return basis[-1].degree()


def time_cipher(stopwatch):
    """Nine rounds of a cipher that cubes the sum of its state, its key and a constant."""
    states = ["5", *(f"x{index}" for index in range(1, 9)), "(7 - k)"]
    rounds = [f"({state} + k + {3**index + 11})^3 - {states[index + 1]}" for index, state in enumerate(states[:-1])]
    ideal = PolynomialRing(GF(65537), [*reversed(states[1:-1]), "k"]).ideal(rounds)
    with stopwatch:
        return ideal.rational_univariate_representation(threads=1, progress=False).degree()


def _faults(run, expected):
    return [run.error.splitlines()[-1]] if run.error else ["WRONG ANSWER"] * (run.value not in (None, expected))


def compare_real_points(options):
    table, ratios, faults = Table("problem", "points", "flintgb s", "msolve s", "ratio", name_width=24), [], []
    for problem in load("data/solving.json"):
        if problem["tier"] == "bench" and re.search(options.match, problem["name"]):
            ours = run_function(time_real_points, problem, limit=options.limit)
            theirs = msolve_real_points(problem, _BITS, options.limit) if find_peer("msolve") else None
            ratio = theirs and not theirs.error and theirs.counted(options.limit) / ours.counted(options.limit) or None
            found = [fault for run in (ours, theirs) if run for fault in _faults(run, problem["points"])]
            cells = (seconds_cell(run, options.limit) for run in (ours, theirs))
            table.row(problem["name"], problem["points"], *cells, figure(ratio), *found)
            ratios, faults = ratios + [ratio] * bool(ratio), faults + found
    if ratios:
        mean = geometric_mean(ratios)
        table.row("geometric mean", "", "", "", figure(mean), verdict(mean >= 1 and min(ratios) >= 0.5))
    return faults


def measure_orders(options):
    table, faults = Table("problem", "flintgb s", "MB"), []
    for name, function, degree, is_met in (
        ("lex basis of katsura-7/QQ", time_lex_basis, 2**7, lambda run: run.seconds < 1.5),
        ("parametrisation of mimc-9/GF(65537)", time_cipher, 3**9, lambda run: run.megabytes < 2048),
    ):
        run = run_function(function, limit=options.limit)
        cells = seconds_cell(run, options.limit), memory_cell(run), verdict(run.seconds is not None and is_met(run))
        table.row(name, *cells, *_faults(run, degree))
        faults += _faults(run, degree)
    return faults


def main():
    parts = {"real": compare_real_points, "orders": measure_orders}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()
    faults = []
    for name in options.parts:
        faults += parts[name](options)
        print()
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
