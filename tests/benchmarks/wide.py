"""
Reduced bases of the problems in a file, by flintgb and by the installed peers, on one thread each.

The file is a list in the format of ``tests/problems.py``. A problem may record the number of its basis's elements
first in ``heads``, and the fingerprint of the first and the last of them in ``ends``.
"""

import argparse
import re
import sys
from pathlib import Path

from tests.benchmarks.bases import run_peers
from tests.benchmarks.machine import describe_machine
from tests.benchmarks.peers import BASIS_PEERS, find_peer
from tests.benchmarks.processes import run_function
from tests.benchmarks.report import print_group, print_losses, print_step
from tests.benchmarks.results import Comparison, Timing, group_of
from tests.benchmarks.tables import figure, geometric_mean, verdict
from tests.problems import fingerprint, ideal_of, load

_MEAN, _WORST = 4, 1
_TIMES_THE_MEMORY, _SPARE_MEGABYTES = 2, 50


def time_basis(stopwatch, problem):
    ideal = ideal_of(problem)
    with stopwatch:
        elements = list(ideal.groebner_basis(threads=1, progress=False))
    return len(elements), fingerprint([elements[0], elements[-1]])


def compare(problem, peers, limit):
    run = run_function(time_basis, problem, limit=limit)
    item = Comparison(problem["name"], group_of(problem), {"flintgb": Timing.of(run, limit)}, None, [])
    if run.value and "heads" in problem and run.value != (problem["heads"][0], problem["ends"]):
        item.faults.append("WRONG ANSWER")
    run_peers(problem, item, peers, limit, run.value and run.value[0])
    print_step(item)
    return item


def _print_targets(items):
    if ratios := {item.name: ratio for item in items if (ratio := item.ratio())}:
        mean, worst = geometric_mean(ratios.values()), min(ratios, key=ratios.get)
        print(f"\nGeometric mean {figure(mean)}; target {_MEAN} {verdict(mean >= _MEAN)}")
        print(f"Least ratio {figure(ratios[worst])}, on {worst}; target {_WORST} {verdict(ratios[worst] >= _WORST)}")
    heavy = [
        item.name
        for item in items
        if (peer := item.timings.get("msolve"))
        and item.timings["flintgb"].megabytes > _TIMES_THE_MEMORY * peer.megabytes + _SPARE_MEGABYTES
    ]
    print(f"Over {_TIMES_THE_MEMORY} times msolve's memory plus {_SPARE_MEGABYTES} MB: {', '.join(heavy) or 'none'}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", type=Path)
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=70, help="seconds for one run")
    options = parser.parse_args()
    peers = [name for name in BASIS_PEERS if find_peer(name)]
    problems = [item for item in load(options.problems.resolve()) if re.search(options.match, item["name"])]
    items = [compare(problem, peers, options.limit) for problem in problems]
    print(f"\n{describe_machine()}")
    print_group("problem", items)
    _print_targets(items)
    print_losses(items, "flintgb", "Problems where a peer is faster")
    return any(item.faults or item.timings["flintgb"].error for item in items)


if __name__ == "__main__":
    sys.exit(main())
