"""
Seconds and reductions to zero of each engine and module order, on one thread.

The ratio is the time of ``auto`` over that of the fastest engine. A short run is repeated, and its best time counts.
A machine's pace drifts, so at a ratio above 1.2 ``auto`` and the fastest engine take turns for four more rounds.
"""

import sys

from flintgb.core.runtime.control import Control
from flintgb.engines.choice import groebner_basis
from tests.benchmarks.bases import argument_parser, chosen_problems, is_wrong
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, seconds_cell
from tests.problems import fingerprint, ideal_of

_ENGINES = {
    "f4": {"algorithm": "f4"},
    **{order: {"algorithm": "signature", "module_order": order} for order in ("schreyer", "top", "pot")},
}
_MOST_REPEATS = 5
_SECONDS_FOR_REPEATS = 1.0
_LEAST_CUT_OFF = 0.5
_CLOSE_RATIO = 1.2
_MORE_ROUNDS = 4


def time_engine(stopwatch, problem, keywords):
    for repeat in range(1, _MOST_REPEATS + 1):
        # A new ring each time, since an algebra keeps its table of products.
        ideal = ideal_of(problem)
        ring, generators = ideal.ring(), [generator._terms for generator in ideal.gens()]
        with stopwatch, Control(threads=1, progress=False) as control:
            result = groebner_basis(ring._algebra, generators, control, **keywords)
        if (repeat + 1) * stopwatch.seconds > _SECONDS_FOR_REPEATS:
            break
    return fingerprint(ring._from_terms(result.basis)), result.statistics


def _cells(run, limit):
    return seconds_cell(run, limit), run.value[1].get("reductions_to_zero", "-") if run.value else "-"


def _faults(problem, runs):
    answers = {name: run.value[0] for name, run in runs.items() if run.value}
    faults = [f"{name}: {run.error.splitlines()[-1]}" for name, run in runs.items() if run.error]
    faults += [f"{name}: WRONG ANSWER" for name, answer in answers.items() if is_wrong(problem, answer)]
    return faults + ["THE ENGINES DISAGREE"] * (len(set(map(tuple, answers.values()))) > 1)


def _best_of(run, problem, keywords, limit):
    again = run_function(time_engine, problem, keywords, limit=limit)
    return again if again.error or again.counted(limit) < run.counted(limit) else run


def compare(problem, options, table):
    """Print the row of a problem, and return its ratio and its faults."""
    auto = run_function(time_engine, problem, {"algorithm": "auto"}, limit=options.limit)
    limit = options.limit
    if options.cut_off and auto.seconds:
        limit = min(limit, max(options.cut_off * auto.seconds, _LEAST_CUT_OFF))
    runs = {name: run_function(time_engine, problem, _ENGINES[name], limit=limit) for name in options.engines}
    fastest = min(runs, key=lambda name: runs[name].counted(limit))
    if auto.seconds and runs[fastest].seconds and auto.seconds > _CLOSE_RATIO * runs[fastest].seconds:
        for _ in range(_MORE_ROUNDS):
            auto = _best_of(auto, problem, {"algorithm": "auto"}, limit)
            runs[fastest] = _best_of(runs[fastest], problem, _ENGINES[fastest], limit)
    times = [run.seconds for run in (auto, *runs.values()) if run.seconds]
    ratio = auto.counted(options.limit) / min(times) if times else None
    faults = _faults(problem, {"auto": auto, **runs})
    cells = [*_cells(auto, options.limit), *(cell for run in runs.values() for cell in _cells(run, limit))]
    table.row(problem["name"], *cells, figure(ratio), auto.value[1]["engine"] if auto.value else "", *faults)
    return ratio, faults


def main():
    parser = argument_parser(__doc__)
    parser.add_argument("--engines", nargs="+", choices=_ENGINES, default=list(_ENGINES), help="f4, or module orders")
    parser.add_argument("--cut-off", type=float, help="stop an engine at this multiple of the time of auto")
    options = parser.parse_args()
    if not (problems := chosen_problems(options)):
        parser.error("no problem matches")
    headings = (heading for name in ("auto", *options.engines) for heading in (f"{name} s", "zeros"))
    table = Table("problem", *headings, "ratio", width=7)
    outcomes = {problem["name"]: compare(problem, options, table) for problem in problems}
    if ratios := {name: ratio for name, (ratio, _) in outcomes.items() if ratio}:
        worst = max(ratios, key=ratios.get)
        print(f"\nLargest ratio of auto to the best engine: {figure(ratios[worst])}, on {worst}")
    return any(faults for _, faults in outcomes.values())


if __name__ == "__main__":
    sys.exit(main())
