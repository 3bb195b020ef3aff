"""
Reduced Gröbner bases by flintgb and by the installed peers, on one thread each, against the targets.

Our time includes building the elements that the user gets. Our answer must have the recorded fingerprint, and a
peer's the recorded number of elements. An answer without a record is confirmed by our other engine.
The results go to OUTPUT.jsonl as they come, and the plot to OUTPUT.svg.
"""

import argparse
import re
import sys
from pathlib import Path

from tests.benchmarks import small_calls
from tests.benchmarks.machine import describe_machine
from tests.benchmarks.peers import BASIS_PEERS, find_peer, peer_version
from tests.benchmarks.processes import run_function
from tests.benchmarks.report import print_report, print_step
from tests.benchmarks.results import GROUPS, Comparison, Results, Timing, group_of
from tests.problems import fingerprint, ideal_of, load

_FILES = {"test": "data/bases.json", "bench": "data/benchmark_bases.json", "frontier": "data/benchmark_bases.json"}
_LIMITS = {"test": 30, "bench": 30, "frontier": 60}
# A peer that has taken this many times as long as a quicker one cannot change the ratio, so it is stopped.
_CUT_OFF = 1.5
_LEAST_CUT_OFF = 1.0


def is_wrong(problem, found):
    return found is not None and found != problem.get("fingerprint", found)


def argument_parser(description):
    """Return a parser with the options that `chosen_problems` reads."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--tier", choices=_FILES, default="bench", help="no peer finishes the frontier problems")
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=_LIMITS["bench"], help="seconds for one run")
    return parser


def chosen_problems(options):
    problems = load(_FILES[options.tier])
    return [item for item in problems if item["tier"] == options.tier and re.search(options.match, item["name"])]


def time_basis(stopwatch, problem):
    return _time_with(stopwatch, problem, {})[0]


def _time_with(stopwatch, problem, keywords):
    ideal = ideal_of(problem)
    with stopwatch:
        basis = ideal.groebner_basis(**{"threads": 1, "progress": False, **keywords})
        elements = list(basis)
    return fingerprint(elements), basis.statistics["engine"], basis.proved


def _our_runs(problem, options):
    """Return the timings by their names, the first run's answer, and remarks on the answers."""
    timings, answers = {}, {}

    def run(name, limit, **keywords):
        result = run_function(_time_with, problem, keywords, limit=limit)
        timings[name] = Timing.of(result, limit)
        if result.value:
            answers[name] = result.value

    run("flintgb", options.limit)
    if not answers:
        return timings, None, []
    found, engine, is_proved = answers["flintgb"]
    if options.proof_limit and not is_proved:
        run("proof", options.proof_limit, proof=True)
    if options.confirm_limit and "fingerprint" not in problem:
        run("second", options.confirm_limit, algorithm="f4" if "signature" in engine else "signature", threads=None)
    faults = [f"{name}: WRONG ANSWER" for name, answer in answers.items() if is_wrong(problem, answer[0])]
    faults += [f"{name}: ANOTHER ANSWER" for name, answer in answers.items() if answer[0] != found]
    confirmers = problem.get("confirmed_by", [engine, answers["second"][1]] if "second" in answers else [])
    return timings, {"fingerprint": found, "engine": engine, "confirmed_by": confirmers}, faults


def compare(problem, peers, options):
    timings, answer, faults = _our_runs(problem, options)
    item = Comparison(problem["name"], group_of(problem), timings, answer, faults)
    run_peers(problem, item, peers, options.limit, answer and answer["fingerprint"][0])
    return item


def run_peers(problem, item, peers, longest, elements):
    """Add the peers' runs to a `Comparison`. A peer is stopped once it cannot be the fastest."""
    for name in (name for name in GROUPS[item.group].peers if name in peers):
        best = item.fastest_peer()
        limit = min(longest, max(_LEAST_CUT_OFF, _CUT_OFF * best.seconds)) if best else longest
        if run := BASIS_PEERS[name](problem, limit):
            item.timings[name] = Timing.of(run, limit)
            if elements and run.value not in (None, elements):
                item.faults.append(f"{name} has {run.value} elements")


def _options():
    parser = argument_parser(__doc__)
    parser.set_defaults(limit=None)
    parser.add_argument("--peers", nargs="*", choices=BASIS_PEERS, help="by default those installed; frontier: none")
    parser.add_argument("--proof-limit", type=float, help="seconds for proof=True; 20, and 0 (none) on the frontier")
    parser.add_argument("--confirm-limit", type=float, default=120, help="seconds for the second engine; 0 for none")
    parser.add_argument("--output", type=Path, help="by default build/benchmarks/TIER")
    parser.add_argument("--resume", action="store_true", help="keep the results in OUTPUT.jsonl, and run the rest")
    parser.add_argument("--redraw", action="store_true", help="run nothing, and report from OUTPUT.jsonl")
    options = parser.parse_args()
    is_frontier = options.tier == "frontier"
    options.limit = options.limit or _LIMITS[options.tier]
    options.output = options.output or Path("build", "benchmarks", options.tier)
    options.data = Path(f"{options.output}.jsonl")
    if options.proof_limit is None:
        options.proof_limit = 0 if is_frontier else 20
    if options.peers is None:
        options.peers = [name for name in BASIS_PEERS if find_peer(name) and not is_frontier]
    if missing := [name for name in options.peers if not find_peer(name)]:
        parser.error(f"cannot find {', '.join(missing)} on PATH or in FLINTGB_PEERS")
    if (options.resume or options.redraw) and not options.data.exists():
        parser.error(f"there is no {options.data}")
    if not chosen_problems(options):
        parser.error("no problem matches")
    return options


def _start(options):
    setting = {
        "command": " ".join(["python -m tests.benchmarks.bases", *sys.argv[1:]]),
        "tier": options.tier,
        "machine": describe_machine(),
        "peers": {name: peer_version(name) for name in options.peers},
        "small_calls": small_calls.measure() if options.tier == "bench" and not options.match else None,
    }
    return Results.start(options.data, setting)


def main():
    options = _options()
    results = Results.read(options.data) if options.resume or options.redraw else _start(options)
    done = {item.name for item in results.comparisons}
    for problem in chosen_problems(options):
        if not options.redraw and problem["name"] not in done:
            results.add(compare(problem, options.peers, options))
            print_step(results.comparisons[-1])
    print_report(results)
    if any(item.fastest_peer() for item in results.comparisons):
        try:
            from tests.benchmarks.plot import draw
        except ImportError as error:
            print(f"\nNo plot: {error}")
        else:
            draw(results, Path(f"{options.output}.svg"))
    return any(item.faults or item.timings["flintgb"].error for item in results.comparisons)


if __name__ == "__main__":
    sys.exit(main())
