"""
Seeded random ideals in each kind of algebra and order, against the quicker of Singular's ``slimgb`` and ``std``.

The target: no ideal that takes flintgb over a second is three times slower than Singular. So Singular runs only on
those, for a third of flintgb's time, unless ``--all`` asks for every ratio. Its answer must be as long as ours.
"""

import argparse
import re
import sys
import time

from flintgb import TimeLimitError
from tests.benchmarks.peers import find_peer, singular_basis
from tests.benchmarks.random_problems import random_problems
from tests.benchmarks.tables import Table, figure, geometric_mean, verdict
from tests.problems import ideal_of

_SECONDS_THAT_COUNT, _MOST_TIMES_SLOWER = 1, 3


def time_basis(problem, limit):
    """Return the seconds and the number of elements, or the limit and None."""
    ideal, start = ideal_of(problem), time.perf_counter()
    try:
        elements = list(ideal.groebner_basis(threads=1, progress=False, time_limit=limit))
    except TimeLimitError:
        return limit, None
    return time.perf_counter() - start, len(elements)


def time_singular(problem, limit):
    """Return the quicker command's `Run`, or None if both need more than the limit."""
    runs = [singular_basis(problem, limit, command) for command in ("slimgb", "std")]
    return min((run for run in runs if run.seconds), key=lambda run: run.seconds, default=None)


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0], help="each gives 29 ideals")
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=4, help="seconds for one run")
    parser.add_argument("--all", action="store_true", help="run Singular on every ideal, for the whole limit")
    if not find_peer("Singular"):
        parser.error("cannot find Singular on PATH or in FLINTGB_PEERS")
    return parser.parse_args()


def main():
    options, ratios, losses, faults = _options(), [], [], []
    problems = [item for item in random_problems(options.seeds) if re.search(options.match, item["name"])]
    table = Table("problem", "flintgb s", "elements", "Singular s", name_width=28)
    for problem in problems:
        seconds, elements = time_basis(problem, options.limit)
        if seconds <= _SECONDS_THAT_COUNT and not options.all:
            continue
        limit = options.limit if options.all else seconds / _MOST_TIMES_SLOWER
        peer = time_singular(problem, limit)
        ours = ">" * (elements is None) + figure(seconds)
        table.row(problem["name"], ours, elements or "-", figure(peer.seconds) if peer else f">{figure(limit)}")
        if peer and seconds > max(_SECONDS_THAT_COUNT, _MOST_TIMES_SLOWER * peer.seconds):
            losses.append(problem["name"])
        if peer and elements:
            ratios.append(peer.seconds / seconds)
            faults += [problem["name"]] * (peer.value != elements)
    if options.all:
        print(f"\nSingular's time over ours, where both finish: geometric mean {figure(geometric_mean(ratios))}")
    print(f"\nOf {len(problems)} ideals, {_MOST_TIMES_SLOWER} times slower: {', '.join(losses) or 'none'}")
    print(f"Target {verdict(not losses)}. Answers of another length: {', '.join(faults) or 'none'}")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
