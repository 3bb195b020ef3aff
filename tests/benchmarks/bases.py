"""
Reduced Gröbner bases by flintgb and by the installed peers, on one thread each.

Our time includes building the elements that the user gets. Our answer must have the recorded fingerprint, and a
peer's the recorded number of elements. A ratio is the fastest peer's time over ours, a time-out counting as the limit.
"""

import argparse
import re
import sys
from typing import NamedTuple

from tests.benchmarks.peers import BASIS_PEERS, find_peer
from tests.benchmarks.processes import Run, run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, memory_cell, seconds_cell
from tests.problems import fingerprint, ideal_of, load

_FILES = {"test": "data/bases.json", "bench": "data/benchmark_bases.json", "frontier": "data/benchmark_bases.json"}
_SECONDS_OF_A_TIME_OUT = 30


class Comparison(NamedTuple):
    """The runs of one problem. A peer that cannot state it is left out."""

    problem: dict
    ours: Run
    peers: dict[str, Run]

    def ratio(self, limit):
        """Return the fastest peer's time over ours, or None if no peer could run."""
        times = [run.counted(limit) for run in self.peers.values() if not run.error]
        return min(times) / self.ours.counted(limit) if times else None

    def recorded(self, peer):
        return self.problem.get("seconds", {}).get(peer)

    def remarks(self):
        wanted = self.problem.get("fingerprint")
        for name, run in {"flintgb": self.ours, **self.peers}.items():
            if run.error:
                yield f"{name}: {run.error.splitlines()[-1]}"
        for name, run in self.peers.items():
            if wanted and run.value not in (None, wanted[0]):
                yield f"{name} has {run.value} elements, not {wanted[0]}"
        if is_wrong(self.problem, self.ours.value):
            yield "WRONG ANSWER"
        elif self.ours.value and not wanted:
            yield f"unchecked: {self.ours.value}"


def is_wrong(problem, found):
    return found is not None and found != problem.get("fingerprint", found)


def argument_parser(description):
    """Return a parser with the options that `chosen_problems` reads."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--tier", choices=_FILES, default="bench", help="frontier problems have no recorded answer")
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=_SECONDS_OF_A_TIME_OUT, help="seconds for one run")
    return parser


def chosen_problems(options):
    problems = load(_FILES[options.tier])
    return [item for item in problems if item["tier"] == options.tier and re.search(options.match, item["name"])]


def time_basis(stopwatch, problem):
    ideal = ideal_of(problem)
    with stopwatch:
        basis = list(ideal.groebner_basis(threads=1, progress=False))
    return fingerprint(basis)


def compare(problem, peers, limit):
    ours = run_function(time_basis, problem, limit=limit)
    return Comparison(problem, ours, {name: run for name in peers if (run := BASIS_PEERS[name](problem, limit))})


def print_means(comparisons, limit):
    limit = min(limit, _SECONDS_OF_A_TIME_OUT)
    print(f"\nGeometric means of the fastest peer / flintgb, a time-out counting as {limit:g} s:")
    for kind, has_relations in (("noncommutative", True), ("commutative", False)):
        ratios = [item.ratio(limit) for item in comparisons if bool(item.problem.get("relations")) == has_relations]
        if ratios := [ratio for ratio in ratios if ratio]:
            print(f"  {kind}: {figure(geometric_mean(ratios))} over {len(ratios)} problems")
    print(f"Largest peak memory of flintgb: {max(item.ours.megabytes for item in comparisons):.0f} MB")


def print_asir_estimates(comparisons, limit):
    """Scale Risa/Asir's recorded times by how Singular's times here compare with its recorded ones."""
    scale = geometric_mean(
        item.peers["Singular"].seconds / item.recorded("Singular slimgb")
        for item in comparisons
        if "Singular" in item.peers and item.peers["Singular"].seconds and item.recorded("Singular slimgb")
    )
    recorded = [item for item in comparisons if item.recorded("Asir sba")]
    if not recorded:
        return
    if scale is None:
        print("\nRisa/Asir's sba as recorded on another machine, since no time of Singular here can scale it:")
    else:
        print(f"\nEstimates of Risa/Asir's sba: recorded times * {figure(scale)} (Singular here / Singular recorded):")
    table, ratios = Table("problem", "flintgb", "sba", "ratio"), []
    for item in recorded:
        estimate = item.recorded("Asir sba") * (scale or 1)
        ratios.append(estimate / item.ours.counted(limit))
        table.row(item.problem["name"], seconds_cell(item.ours, limit), figure(estimate), figure(ratios[-1]))
    table.row("geometric mean", "", "", figure(geometric_mean(ratios)))


def main():
    parser = argument_parser(__doc__)
    parser.add_argument("--peers", nargs="*", choices=BASIS_PEERS, help="by default, all that are installed")
    options = parser.parse_args()
    peers = [name for name in BASIS_PEERS if find_peer(name)] if options.peers is None else options.peers
    if missing := [name for name in peers if not find_peer(name)]:
        parser.error(f"cannot find {', '.join(missing)} on PATH or in FLINTGB_PEERS")
    if not (problems := chosen_problems(options)):
        parser.error("no problem matches")
    headings = (heading for name in ("flintgb", *peers) for heading in (f"{name} s", "MB"))
    table, comparisons = Table("problem", *headings, "ratio", width=6), []
    for problem in problems:
        comparisons.append(item := compare(problem, peers, options.limit))
        runs = [item.ours, *map(item.peers.get, peers)]
        cells = (cell for run in runs for cell in (seconds_cell(run, options.limit), memory_cell(run)))
        table.row(problem["name"], *cells, figure(item.ratio(options.limit)), *item.remarks())
    print_means(comparisons, options.limit)
    print_asir_estimates(comparisons, options.limit)
    return any(item.ours.error or is_wrong(item.problem, item.ours.value) for item in comparisons)


if __name__ == "__main__":
    sys.exit(main())
