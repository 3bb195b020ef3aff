"""
Primary decompositions by flintgb and by Singular's ``primdecGTZ`` and ``primdecSY``, on one thread each.

A ratio is the better of Singular's times over ours, a time-out counting as the limit. The numbers of components must
agree.
"""

import argparse
import re
import sys
from random import Random

from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell
from tests.operations.commutative import families
from tests.problems import ideal_of, load

_METHODS = ("primdecGTZ", "primdecSY")


def time_decomposition(stopwatch, problem):
    ideal = ideal_of(problem)
    with stopwatch:
        return len(ideal.primary_decomposition(threads=1, progress=False))


def singular_decomposition(problem, method, limit):
    setup = f'LIB "primdec.lib"; {singular_ring(problem)} {singular_ideal("@input", problem["generators"])}'
    run = run_singular(setup, f"list @parts = {method}(@input);", "size(@parts);", limit=limit)
    return run._replace(value=run.value and int(run.value[-1]))


def problems(tier):
    if tier == "random":
        fields = ("QQ", "GF(32003)", "GF(2)", "GF(3)")
        drawn = (families.random_problem(Random(seed), fields[seed % 4], 4 + seed % 3) for seed in range(40))
        return [{**problem, "name": f"{seed}-{problem['name']}"} for seed, problem in enumerate(drawn)]
    if tier == "more":
        return [
            families.adjacent_minors(3, 4, "QQ"),
            families.square_zero(3, "QQ"),
            families.idempotents(3, "GF(32003)"),
            families.anticommuting(2, "QQ"),
            families.cycle_edges(7, "QQ"),
            families.cyclic(6, "QQ"),
            families.cyclic(6, "GF(3)"),
            families.hankel_permanents(6, "QQ"),
        ]
    return [problem for problem in load("data/decomposition.json") if problem["tier"] == tier]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tier", choices=("test", "bench", "more", "random"), default="bench")
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=12, help="seconds for one run")
    parser.add_argument("--no-peer", action="store_true", help="leave Singular out")
    options = parser.parse_args()
    limit, methods = options.limit, _METHODS if not options.no_peer and find_peer("Singular") else ()
    table = Table("problem", "flintgb s", *(f"{method} s" for method in methods), "ratio", "components", name_width=30)
    ratios, failed = [], False
    for problem in (problem for problem in problems(options.tier) if re.search(options.match, problem["name"])):
        ours = run_function(time_decomposition, problem, limit=limit)
        peers = [singular_decomposition(problem, method, limit) for method in methods]
        best = min((peer.counted(limit) for peer in peers if not peer.error), default=None)
        ratios.append(best and best / ours.counted(limit))
        counts = dict.fromkeys(run.value for run in (ours, *peers) if run.value)
        failed |= bool(ours.error) or len(counts) > 1
        cells = (seconds_cell(run, limit) for run in (ours, *peers))
        errors = ours.error.splitlines()[-1:] if ours.error else ()
        table.row(problem["name"], *cells, figure(ratios[-1]), " or ".join(map(str, counts)), *errors)
    if ratios := list(filter(None, ratios)):
        print(f"\nSingular / flintgb: geometric mean {figure(geometric_mean(ratios))}, least {figure(min(ratios))}")
    return failed


if __name__ == "__main__":
    sys.exit(main())
