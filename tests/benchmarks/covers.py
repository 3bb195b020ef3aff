"""
Gröbner covers by flintgb and by Singular's ``grobcov``, on one thread each, and comprehensive systems in PBW algebras.

Our covers are checked against direct computation at points of a grid. A ratio is Singular's time over ours, a time-out
counting as the limit.
"""

import argparse
import sys

from flintgb import comprehensive_system, groebner_cover
from tests.benchmarks.comprehensive import singular_system, timed
from tests.benchmarks.peers import find_peer
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell
from tests.parametric.oracle import check_cover_at, check_system_at
from tests.problems import load, ring_of


def time_segments(stopwatch, function, check, problem):
    ideal, result, points = timed(stopwatch, function, problem)
    for point in points:
        check(point, ring_of(problem), ideal, result)
    return len(result)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tier", choices=("test", "bench"), default="bench")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    parser.add_argument("--no-peer", action="store_true", help="leave Singular out")
    options = parser.parse_args()
    limit, has_peer = options.limit, not options.no_peer and find_peer("Singular")
    table = Table("problem", "flintgb s", "grobcov s", "ratio", "segments", "grobcov", name_width=22)
    ratios, runs = [], []
    for problem in (problem for problem in load("data/covers.json") if problem["tier"] == options.tier):
        runs.append(ours := run_function(time_segments, groebner_cover, check_cover_at, problem, limit=limit))
        peer = singular_system(problem, limit, "grobcov") if has_peer else None
        ratios.append(peer.counted(limit) / ours.counted(limit) if peer and not peer.error else None)
        counts = (count or "-" for count in (ours.value, peer and peer.value))
        table.row(problem["name"], seconds_cell(ours, limit), seconds_cell(peer, limit), figure(ratios[-1]), *counts)
    print(f"\nGeometric mean of grobcov / flintgb: {figure(geometric_mean(filter(None, ratios)))}\n")
    table = Table("PBW problem", "system s", "segments", name_width=22)
    for problem in load("data/comprehensive_pbw.json"):
        runs.append(ours := run_function(time_segments, comprehensive_system, check_system_at, problem, limit=limit))
        table.row(problem["name"], seconds_cell(ours, limit), ours.value or "-")
    errors = [run.error for run in runs if run.error]
    return "\n".join(errors) or None


if __name__ == "__main__":
    sys.exit(main())
