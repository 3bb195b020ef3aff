"""
Bases over fields of rational functions, by flintgb and by Singular, on one thread each.

Singular's time is that of its fastest method. A ratio is Singular's time over ours, a time-out counting as the limit.
Short runs are repeated, and the best time counts. The run fails on a wrong answer, or if a target's ratio is below 1.
"""

import argparse
import re
import sys
from functools import partial

from tests.benchmarks.bases import is_wrong, time_basis
from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_order, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, seconds_cell
from tests.problems import load, ring_of

_REPEATS = 3
_SECONDS_FOR_REPEATS = 2.0
_OPTIONS = "option(redSB); option(redTail);"


def time_table(stopwatch, problems):
    """Return whether all intersections are the recorded ones."""
    rings = list(map(ring_of, problems))
    ideals = [(ring.ideal(problem["left"]), ring.ideal(problem["right"])) for ring, problem in zip(rings, problems)]
    with stopwatch:
        bases = [left.intersection(right, threads=1, progress=False).groebner_basis() for left, right in ideals]
    return all(set(basis) == set(map(ring, item["basis"])) for basis, ring, item in zip(bases, rings, problems))


def singular_table(problems, method, limit):
    """Time ``intersect``, or an engine on t*f and (1 - t)*g. The rings and the input are made beforehand."""
    setup, timed = [_OPTIONS], []
    for number, problem in enumerate(problems):
        (f,), (g,) = problem["left"], problem["right"]
        if method == "intersect":
            text = f"{singular_ring(problem)} ideal F = {f}; ideal G = {g};"
            call = "std(intersect(F, G))"
        else:
            ring = singular_ring(problem, ["t", "x", "y"], f"dp(1),{singular_order(problem)}")
            text, call = f"{ring} ideal F = t*({f}), (1 - t)*({g});", f"{method}(F)"
        setup.append(text.replace("@algebra", f"@algebra{number}").replace("@commutative", f"@commutative{number}"))
        timed.append(f"setring @algebra{number}; ideal B = {call};")
    return run_singular("\n".join(setup), "\n".join(timed), limit=limit)


def singular_basis(problem, method, limit):
    setup = f"{singular_ring(problem)} {singular_ideal('F', problem['generators'])} {_OPTIONS}"
    return run_singular(setup, f"ideal B = {method}(F);", limit=limit)


def lauricella(kind, count):
    """Return the system of Lauricella's F_A, F_B, F_C or F_D in `count` variables, with symbolic parameters."""
    indices = range(1, count + 1)
    total = " + ".join(f"x{i}*dx{i}" for i in indices)
    generators, parameters = [], set()
    for i in indices:
        own = f"x{i}*dx{i}"
        a, b, c = (
            f"({total} + {name})" if kind in shared else f"({own} + {name}{i})"
            for name, shared in (("a", "ACD"), ("b", "C"), ("c", "BD"))
        )
        generators.append(f"dx{i}*({c} - 1) - {a}*{b}")
        parameters.update(re.findall(r"\b[abc]\d*", generators[-1]))
    return {
        "name": f"lauricella-{kind}{count}/QQ({len(parameters)} parameters)",
        "field": f"QQ({','.join(sorted(parameters))})",
        "variables": [f"{prefix}x{i}" for prefix in ("", "d") for i in indices],
        "relations": {f"dx{i}*x{i}": f"x{i}*dx{i} + 1" for i in indices},
        "generators": generators,
    }


def best(measure):
    runs = [measure()]
    while len(runs) < _REPEATS and runs[-1].seconds and runs[-1].seconds * _REPEATS < _SECONDS_FOR_REPEATS:
        runs.append(measure())
    return min(runs, key=lambda run: run.seconds or float("inf"))


def compare(table, name, ours, is_right, theirs, methods, limit):
    """Print a row, and return whether our answer is right and the ratio, which is None without Singular."""
    runs, cut_off = {}, limit
    for method in methods if find_peer("Singular") else ():
        runs[method] = best(partial(theirs, method, cut_off))
        cut_off = min(cut_off, runs[method].counted(limit))
    method = min(runs, key=lambda key: runs[key].counted(limit), default=None)
    ratio = method and runs[method].counted(limit) / ours.counted(limit)
    remarks = [f"{key}: {run.error.splitlines()[-1]}" for key, run in {"flintgb": ours, **runs}.items() if run.error]
    remarks += ["WRONG ANSWER"] * (not is_right)
    cells = seconds_cell(ours, limit), seconds_cell(runs.get(method), limit), method or "-", figure(ratio)
    table.row(name, *cells, *remarks)
    return is_right and not remarks, ratio


def compare_table(table, name, problems, limit):
    ours = best(partial(run_function, time_table, problems, limit=limit))
    methods = ("intersect", "slimgb", "std")
    return compare(table, name, ours, ours.value is not False, partial(singular_table, problems), methods, limit)


def compare_basis(table, problem, limit):
    ours = best(partial(run_function, time_basis, problem, limit=limit))
    is_right, theirs = not is_wrong(problem, ours.value), partial(singular_basis, problem)
    return compare(table, problem["name"], ours, is_right, theirs, ("slimgb", "std"), limit)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=60, help="seconds for one run")
    parser.add_argument("--weyl", action="store_true", help="add Weyl algebras with symbolic parameters")
    options = parser.parse_args()
    rows = [problem for problem in load("data/quantum_plane.json") if problem["name"].startswith("thesis-row")]
    skew = [
        problem for problem in load("data/benchmark_bases.json") if re.match(r"skew-4-2-2/.*\(q\)", problem["name"])
    ]
    table = Table("problem", "flintgb s", "Singular s", "method", "ratio", name_width=40)
    targets = [compare_table(table, "the thesis's table, both orders", rows, options.limit)]
    targets += [compare_basis(table, problem, options.limit) for problem in skew]
    easy = [problem for problem in rows if problem["name"] != "thesis-row-26/lex"]
    others = [compare_table(table, "the table without row 26 in lex", easy, options.limit)]
    if options.weyl:
        systems = [problem for problem in load("data/bases.json") if problem["field"] == "QQ(a,b,c,e)"]
        systems += [lauricella(*size) for size in (("A", 3), ("C", 3), ("D", 4), ("D", 6), ("A", 4))]
        others += [compare_basis(table, problem, options.limit) for problem in systems]
    return not all(is_right for is_right, _ in targets + others) or any(ratio and ratio < 1 for _, ratio in targets)


if __name__ == "__main__":
    sys.exit(main())
