"""
Graded Betti numbers by flintgb, Singular and Macaulay2, on one thread: ``python -m tests.benchmarks.resolutions``.

The peers' times are those of Singular's ``fres``, which gives a resolution that is not minimal and no Betti numbers,
or of ``mres`` without commutativity, and of Macaulay2's ``minimalBetti``. A ratio is the best of them over ours.
The target is a geometric mean of at least 2, with no ratio below 0.5.
"""

import argparse
import re
import sys

from tests.benchmarks.peers import find_peer, run_macaulay2, run_singular, singular_ideal, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell, verdict
from tests.problems import characteristic, load, ring_of

_LEAST_MEAN, _LEAST_RATIO = 2, 0.5


def time_betti(stopwatch, problem):
    for _ in range(3):
        ideal = ring_of(problem).ideal(problem["generators"])
        with stopwatch:
            table = ideal.free_resolution(threads=1, progress=False).betti()
    return sorted([*place, rank] for place, rank in table.items())


def time_maps(stopwatch, problem):
    ideal = ring_of(problem).ideal(problem["generators"])
    with stopwatch:
        resolution = ideal.free_resolution(threads=1, progress=False)
        for step in range(resolution.length()):
            resolution.differential(step + 1, threads=1, progress=False)


def time_singular(problem, limit, method):
    setup = f"{singular_ring(problem)} {singular_ideal('I', problem['generators'])}"
    return run_singular(setup, "def F = fres(std(I), 0);" if method == "fres" else "def F = mres(I, 0);", limit=limit)


def time_macaulay2(problem, limit):
    names = {name: f"v{index}" for index, name in enumerate(problem["variables"])}
    generators = re.sub(r"[^\W\d]\w*", lambda match: names[match[0]], ",".join(problem["generators"]))
    setup = f"R = ZZ/{characteristic(problem)}[{','.join(names.values())}]; I = ideal({generators});"
    return run_macaulay2(setup, "minimalBetti I", limit=limit)


def peer_runs(problem, limit):
    singular = macaulay2 = None
    if find_peer("Singular"):
        singular = time_singular(problem, limit, "mres" if problem["relations"] else "fres")
    if find_peer("M2") and not problem["relations"]:
        macaulay2 = time_macaulay2(problem, limit)
    return singular, macaulay2


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the name")
    parser.add_argument("--limit", type=float, default=8, help="seconds for one run")
    parser.add_argument("--maps", action="store_true", help="also time all minimal maps, beside Singular's mres")
    options = parser.parse_args()
    limit, ratios, is_right = options.limit, [], True
    table = Table("problem", "flintgb s", "Singular s", "M2 s", "ratio", *["with maps s", "mres s"] * options.maps)
    for problem in load("data/resolutions.json"):
        if problem["tier"] != "bench" or not re.search(options.match, problem["name"]):
            continue
        ours, theirs = run_function(time_betti, problem, limit=limit), peer_runs(problem, limit)
        best = min((run.counted(limit) for run in theirs if run and not run.error), default=None)
        ratios += [best / ours.counted(limit)] if best else []
        cells = [*(seconds_cell(run, limit) for run in (ours, *theirs)), figure(ratios[-1] if best else None)]
        if options.maps:
            minimal = time_singular(problem, limit, "mres") if find_peer("Singular") else None
            cells += [seconds_cell(run_function(time_maps, problem, limit=limit), limit), seconds_cell(minimal, limit)]
        is_right &= ours.value == problem["betti"]
        table.row(problem["name"], *cells, *["WRONG OR MISSING ANSWER"] * (ours.value != problem["betti"]))
    is_met = not ratios or (geometric_mean(ratios) >= _LEAST_MEAN and min(ratios) >= _LEAST_RATIO)
    if ratios:
        print(f"geometric mean {figure(geometric_mean(ratios))}, least {figure(min(ratios))}: {verdict(is_met)}")
    return not (is_right and is_met)


if __name__ == "__main__":
    sys.exit(main())
