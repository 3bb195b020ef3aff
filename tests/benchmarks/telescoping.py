"""
Time the telescopers of sums, periods and the generating functions of regular graphs, on one thread.

``python -m tests.benchmarks.telescoping`` prints a table for the manual, and fails on a wrong answer. Given a corpus
file with recorded ``seconds``, it sets those of ore_algebra beside ours. ``--regular 7`` adds that degree.
"""

import argparse
import math
import re
import sys

from flintgb import QQ, OreAlgebra, WeylAlgebra, dmodules
from tests.benchmarks.machine import describe_machine
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, seconds_cell, verdict
from tests.problems import ideal_of, load

_MOST_SECONDS, _MOST_SECONDS_BESIDE_A_PEER = 10, 0.5


def regular_graphs(degree):
    """Return the ideal whose integral over the p_i is the exponential generating function of the regular graphs."""
    ring = WeylAlgebra(QQ, ["t", *(f"p{j}" for j in range(1, degree + 1))])
    sums = [
        ring(f"{(-1) ** (j + 1)}*p{j} + {(1 - j % 2) * (-1) ** (j // 2)} - {j}*dp{j}") for j in range(1, degree + 1)
    ]
    complete = [ring(1)]
    for count in range(1, degree + 1):
        complete.append(sum(u * h for u, h in zip(sums, reversed(complete))) / count)
    generators = [ring(f"p{j}") - ring("t") * complete[degree - j] for j in range(1, degree + 1)]
    return ring.ideal([*generators, ring("dt") - complete[degree]])


def time_flintgb(stopwatch, problem):
    """Return the order, the degree, and whether the operator kills the problem's terms."""
    # The first computation imports the kernel.
    dmodules.telescopers(regular_graphs(2), "p1, p2")
    if "diff" in problem:
        ideal = OreAlgebra(QQ, problem["diff"], problem["shift"]).ideal(problem["generators"])
        with stopwatch:
            (operator,) = ideal.telescopers(problem["over"], threads=1)
    else:
        ideal = ideal_of(problem) if "relations" in problem else regular_graphs(len(problem["over"]))
        with stopwatch:
            (operator,) = dmodules.telescopers(ideal, problem["over"], threads=1)
    degree = max(int(value.numerator().total_degree()) for value in operator.dict().values())
    return operator.order(), degree, not any(operator(problem["terms"]))


def regular_problem(degree):
    """Up to degree + 1 vertices, only the empty graph and the complete one are regular."""
    terms = [1, *[0] * degree, QQ(1) / math.factorial(degree + 1)]
    return {
        "name": f"{degree}-regular-graphs",
        "over": [f"p{j}" for j in range(1, degree + 1)],
        "terms": list(map(str, terms)),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", default="data/telescoping.json", help="a file of problems")
    parser.add_argument("--match", default="", help="a regular expression on the problems' names")
    parser.add_argument("--limit", type=float, default=120, help="seconds for one run")
    parser.add_argument("--regular", type=int, nargs="*", default=[], help="further degrees of regular graphs")
    options = parser.parse_args()
    problems = [problem for problem in load(options.file) if problem["tier"] == "bench"]
    print(describe_machine() + "\n")
    table, faults = Table("problem", "order", "degree", "flintgb s", "ore_algebra s, recorded", "target"), []
    for problem in [
        *(p for p in problems if re.search(options.match, p["name"])),
        *map(regular_problem, options.regular),
    ]:
        run, peer = (
            run_function(time_flintgb, problem, limit=options.limit),
            problem.get("seconds", {}).get("ore_algebra"),
        )
        order, degree, kills = run.value or (None, None, False)
        if not kills or order > problem.get("order_at_most", order):
            faults.append(f"{problem['name']}: {run.error or 'no right answer'}")
        most = _MOST_SECONDS_BESIDE_A_PEER if peer else _MOST_SECONDS
        target = f"{most} s: {verdict(run.counted(options.limit) <= most)}" if "tier" in problem else ""
        table.row(problem["name"], str(order), str(degree), seconds_cell(run, options.limit), figure(peer), target)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
