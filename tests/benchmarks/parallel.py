"""
One thread against several, and against an executor with as many workers, in elapsed time.

Only problems that take over five seconds on one thread count towards the target. All runs of a problem must give
the same answer.
"""

import argparse
import re
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from itertools import pairwise

from flintgb import QQ, PolynomialRing, comprehensive_system
from flintgb.core.runtime.cores import available_cores
from tests.benchmarks.families import long_problems
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell, verdict
from tests.problems import characteristic, fingerprint, ideal_of

_ROUNDS = 3
_SECONDS_THAT_COUNT = 5
_TARGET_FOR_TWO_THREADS = 1.7

#: Families with many branches: the variables, the parameters and the generators.
SYSTEMS = {
    "three conics": ("x, y", "a, b, c, d", ["a*x^2 + b*y + c", "b*x*y + c*y^2 + d", "(a - c)*x + d*y^2 + b*x*y"]),
    "a linear system": (
        "x, y, z, w",
        "a, b, c, d, e",
        ["a*x + b*y + c*z + d*w - 1", "e*x + y + a*z + b*w", "c*x + d*y + e*w - a", "b*x + e*y + c*w"],
    ),
}


@contextmanager
def _started_executor(kind, workers):
    if kind == "dask":
        from distributed import Client, LocalCluster

        options = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
        cluster = LocalCluster(host="127.0.0.1", n_workers=workers, threads_per_worker=1, **options)
        with cluster, Client(cluster) as client:
            client.run(_warm_up)
            yield client.get_executor()
    else:
        with ProcessPoolExecutor(workers, initializer=_warm_up) as pool:
            pool.submit(int).result()
            yield pool


def _warm_up():
    comprehensive_system(PolynomialRing(QQ, "x, a").ideal("a*x - 1"), "a")


def _timed(stopwatch, compute, workers, kind):
    """Compute on so many threads, or on one thread and so many workers."""
    if kind is None:
        with stopwatch:
            return compute(threads=workers, progress=False)
    with _started_executor(kind, workers) as executor, stopwatch:
        return compute(threads=1, executor=executor, progress=False)


def time_basis(stopwatch, problem, workers, kind):
    return fingerprint(_timed(stopwatch, ideal_of(problem).groebner_basis, workers, kind))


def time_system(stopwatch, name, workers, kind):
    variables, parameters, generators = SYSTEMS[name]
    ideal = PolynomialRing(QQ, f"{variables}, {parameters}").ideal(generators)
    return repr(_timed(stopwatch, lambda **options: comprehensive_system(ideal, parameters, **options), workers, kind))


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--workers", type=int, default=2, help="threads, and workers of the executor")
    parser.add_argument("--executor", choices=("processes", "dask"), default="processes")
    parser.add_argument("--limit", type=float, default=90, help="seconds for one run, and for starting rounds")
    return parser.parse_args()


def _best_runs(function, problem, ways, limit):
    """Return the best run of each way that is given. A machine's pace drifts, so the ways take turns."""
    rounds, start = [], time.monotonic()
    while len(rounds) < _ROUNDS and time.monotonic() - start < limit:
        rounds.append([run_function(function, problem, *way, limit=limit) if way else None for way in ways])
    return [runs[0] and min(runs, key=lambda run: (not run.error, run.counted(limit))) for runs in zip(*rounds)]


def _gain(alone, run):
    return alone.seconds / run.seconds if run and run.seconds and alone.seconds else None


def main():
    options = _options()
    limit, workers = options.limit, options.workers
    jobs = [(problem["name"], time_basis, problem, not characteristic(problem)) for problem in long_problems()]
    jobs += [(name, time_system, name, True) for name in SYSTEMS]
    print(f"{available_cores()} cores; {workers} threads, or {workers} workers ({options.executor})\n")
    table = Table("problem", "1 thread s", "threads s", "gain", "executor s", "gain")
    gains, failed = [], False
    for name, function, problem, has_tasks in jobs:
        if not re.search(options.match, name):
            continue
        ways = [(1, None), function is time_basis and (workers, None), has_tasks and (workers, options.executor)]
        alone, threads, spread = _best_runs(function, problem, ways, limit)
        runs = list(filter(None, (alone, threads, spread)))
        faults = [run.error.splitlines()[-1] for run in runs if run.error]
        finished = [run for run in runs if run.seconds]
        faults += ["the answers differ"] * any(first.value != second.value for first, second in pairwise(finished))
        failed |= bool(faults)
        cells = [cell for run in (threads, spread) for cell in (seconds_cell(run, limit), figure(_gain(alone, run)))]
        table.row(name, seconds_cell(alone, limit), *cells, *faults)
        if not faults and _gain(alone, threads) and alone.seconds > _SECONDS_THAT_COUNT:
            gains.append(_gain(alone, threads))
    if gains:
        print(
            f"\nGain of {workers} threads: geometric mean {figure(geometric_mean(gains))}, least {figure(min(gains))}"
        )
        if workers == 2:
            print(f"Target of {_TARGET_FOR_TWO_THREADS} on each: {verdict(min(gains) >= _TARGET_FOR_TWO_THREADS)}")
    return failed


if __name__ == "__main__":
    sys.exit(main())
