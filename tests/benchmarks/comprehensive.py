"""
Comprehensive systems by flintgb and by Singular's ``cgsdr``, on one thread each, and comprehensive bases.

Our answers are checked against direct computation at points of a grid. A ratio is Singular's time over ours, a
time-out counting as the limit. The recorded numbers of segments are those of Singular 4.4.1.
"""

import argparse
import re
import sys
from random import Random

from flintgb import comprehensive_basis, comprehensive_system
from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell
from tests.parametric.oracle import all_points, check_basis_at, check_system_at
from tests.problems import load, ring_of

_POINTS_TO_CHECK = 30


def timed(stopwatch, function, problem):
    """Return the ideal, the result, and the points to check it at."""
    ideal = ring_of(problem, problem["variables"] + problem["parameters"]).ideal(problem["generators"])
    with stopwatch:
        result = function(ideal, problem["parameters"], problem["order"], threads=1, progress=False)
    points = all_points(problem["parameters"], problem["grid"])
    return ideal, result, Random(0).sample(points, min(len(points), _POINTS_TO_CHECK))


def time_system(stopwatch, problem):
    ideal, system, points = timed(stopwatch, comprehensive_system, problem)
    for point in points:
        check_system_at(point, ring_of(problem), ideal, system)
    return len(system)


def time_basis(stopwatch, problem):
    ideal, basis, points = timed(stopwatch, comprehensive_basis, problem)
    for point in points:
        check_basis_at(point, ring_of(problem), ideal, basis)
    return len(basis)


def singular_system(problem, limit, command="cgsdr"):
    """Time ``cgsdr`` or ``grobcov`` with its default options. The value is its number of segments."""
    ring = singular_ring({**problem, "field": f"QQ({','.join(problem['parameters'])})"})
    setup = f'LIB "grobcov.lib"; {ring} {singular_ideal("@input", problem["generators"])}'
    run = run_singular(setup, f"def @system = {command}(@input);", "size(@system);", limit=limit)
    return run._replace(value=run.value and int(run.value[0]))


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tier", choices=("test", "bench", "frontier"), default="bench")
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    parser.add_argument("--no-peer", action="store_true", help="leave Singular out")
    options = parser.parse_args()
    # cgsdr works over QQ alone.
    problems = [
        item for item in load("data/comprehensive.json") if (item["tier"], item["field"]) == (options.tier, "QQ")
    ]
    options.problems = [item for item in problems if re.search(options.match, item["name"])]
    if not options.problems:
        parser.error("no problem matches")
    return options


def main():
    options = _options()
    limit, has_peer = options.limit, not options.no_peer and find_peer("Singular")
    table = Table(
        "problem", "system s", "cgsdr s", "ratio", "segments", "cgsdr", "recorded", "basis s", "elements", name_width=20
    )
    ratios, counts, failed = [], [], False
    for problem in options.problems:
        system, basis = (run_function(function, problem, limit=limit) for function in (time_system, time_basis))
        peer = singular_system(problem, limit) if has_peer else None
        ratios.append(peer.counted(limit) / system.counted(limit) if peer and not peer.error else None)
        counts.append((system.value, problem["peer_segments"]))
        failed |= bool(system.error or basis.error)
        table.row(
            problem["name"],
            *(seconds_cell(system, limit), seconds_cell(peer, limit), figure(ratios[-1])),
            *(count or "-" for count in (system.value, peer and peer.value, problem["peer_segments"])),
            *(seconds_cell(basis, limit), basis.value or "-"),
            *(run.error.splitlines()[-1] for run in (system, basis, peer) if run and run.error),
        )
    print(f"\nGeometric mean of cgsdr / flintgb: {figure(geometric_mean(filter(None, ratios)))}")
    if known := [pair for pair in counts if all(pair)]:
        ours, theirs = map(sum, zip(*known))
        print(f"Segments on {len(known)} problems: {ours}, against {theirs} recorded for cgsdr")
    return failed


if __name__ == "__main__":
    sys.exit(main())
