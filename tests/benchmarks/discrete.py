"""
Discrete comprehensive bases beside Singular, and what each idea gains.

``peers``: the whole public call, against ``slimgb`` in the block order, which gives one basis too, and against
a basis for each associated prime, which gives only segments. A time-out counts as the limit.
``ideas``: the paper's algorithm alone, with one idea at a time taken out; then the reductions to zero of each run.
``splits``: ``inverse_or_split`` against the bases of I : a and I + <a>. Both start from the basis of I.
"""

import argparse
import re
import sys

from flintgb import ZeroDimensionalRing, discrete_comprehensive_basis
from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_order, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, geometric_mean, seconds_cell
from tests.problems import characteristic, fingerprint, load, ring_of
from tests.zerodim.variants import VARIANTS, parametric_ideal, segment_summary, solve_with

_MOST_REPEATS = 5
_SECONDS_FOR_REPEATS = 1.0

# The recorded problems are easy in the variables, so they leave the selection of pairs little to decide.
_HARD_FIBRES = [
    {
        "name": "quadrics over a cubic field",
        "field": "QQ",
        "variables": ["u", "v", "x", "y", "z"],
        "parameters": ["a"],
        "order": "degrevlex",
        "on": ["a^4 - a^2 - a"],
        "generators": [
            "u + 2*v + 2*x + 2*y + (a + 2)*z - 1",
            "u^2 + 2*v^2 + 2*x^2 + 2*y^2 + 2*z^2 - u",
            "2*u*v + 2*v*x + 2*x*y + a*y*z - v",
            "v^2 + 2*u*x + 2*v*y + 2*x*z - a*x",
            "2*v*x + 2*u*y + 2*v*z - y",
        ],
    },
    {
        "name": "cubics in lex",
        "field": "GF(32003)",
        "variables": ["x", "y", "z"],
        "parameters": ["a"],
        "order": "lex",
        "on": ["a^6 - a^2 - a"],
        "generators": ["x^3 + a*y*z + x - 1", "y^3 + a*x*z - y + 2", "z^3 + x*y^2 - a*z + 3"],
    },
]

_HARD_FIBRES.append({**_HARD_FIBRES[0], "name": "quadrics over a field of degree 12", "on": ["a^12 - 1009*a - 997"]})


def _katsura(count):
    """A dense ideal with long coefficients, which none of the recorded problems has."""
    names = [f"u{index}" for index in range(count + 1)]
    both_ways = {sign * index: name for index, name in enumerate(names) for sign in (1, -1)}
    quadrics = [
        " + ".join(f"{name}*{both_ways[total - i]}" for i, name in both_ways.items() if total - i in both_ways)
        + f" - u{total}"
        for total in range(count)
    ]
    on = [" + ".join(both_ways.values()) + " - 1", *quadrics]
    return {"name": f"katsura-{count}", "field": "QQ", "parameters": names, "on": on}


# Each zero divisor is a leading coefficient that the problem meets, or a variable: alone, and times a unit.
_ZERO_DIVISORS = {
    "cyclic-5": ["b - c", "(b - c)*(a*b + 2*c*e + 3*d + 17)"],
    "tower": ["c - d", "(c - d)*(a*c + 2*b*d^2 + 17)"],
    "katsura-6": ["u1", "u1*(u0*u2 + 3*u3 + 17)"],
    "grid-625": ["a - d", "(a - d)*(a*b + 2*c*d + 17)"],
}


def _repeats(stopwatch):
    for repeat in range(1, _MOST_REPEATS + 1):
        yield
        if (repeat + 1) * stopwatch.seconds > _SECONDS_FOR_REPEATS:
            break


def time_public_call(stopwatch, problem):
    for _ in _repeats(stopwatch):
        ideal = parametric_ideal(problem)
        with stopwatch:
            result = discrete_comprehensive_basis(
                ideal, problem["parameters"], problem["on"], problem["order"], threads=1, progress=False
            )
    return segment_summary(result, problem)


def time_variant(stopwatch, problem, name):
    for _ in _repeats(stopwatch):
        ideal = parametric_ideal(problem)
        with stopwatch:
            result = solve_with(VARIANTS[name], problem, ideal)
    return fingerprint(result.basis), result.statistics["reductions_to_zero"]


def time_split(stopwatch, problem, text, by_bases):
    for _ in _repeats(stopwatch):
        ring = ring_of({"field": problem["field"]}, problem["parameters"])
        points, element = ZeroDimensionalRing(ring.ideal(problem["on"])), ring(text)
        ideal, principal = points.defining_ideal(), ring.ideal(element)
        with stopwatch:
            parts = (ideal.quotient(principal), ideal + principal) if by_bases else points.inverse_or_split(element)
            bases = [part.groebner_basis(threads=1) for part in parts]
    return list(map(fingerprint, bases))


def _singular_runs(problem, limit):
    variables, parameters = problem["variables"], problem["parameters"]
    order = f"{singular_order(problem)}({len(variables)}),dp({len(parameters)})"
    setup = f"""
        LIB "primdec.lib";
        ring @space = {characteristic(problem)},({",".join(parameters)}),dp;
        {singular_ideal("@on", problem["on"])}
        {singular_ring(problem, variables + parameters, order)}
        {singular_ideal("@input", problem["generators"])}
        option(redSB); option(redTail);
    """
    by_primes = """
        setring @space; list @primes = minAssGTZ(@on);
        setring @commutative; list @primes = imap(@space, @primes); ideal @basis;
        for (int @i = 1; @i <= size(@primes); @i++) { @basis = slimgb(@input + @primes[@i]); }
    """
    block = "ideal @basis = slimgb(@input + imap(@space, @on));"
    return [run_singular(setup, timed, limit=limit) for timed in (block, by_primes)]


def _errors(runs):
    return [run.error.splitlines()[-1] for run in runs if run and run.error]


def compare_with_singular(problems, limit):
    table = Table("problem", "flintgb s", "slimgb s", "ratio", "by primes s", "ratio")
    rows, faults = [], []
    for problem in problems:
        ours = run_function(time_public_call, problem, limit=limit)
        theirs = _singular_runs(problem, limit) if find_peer("Singular") else [None, None]
        found = _errors([ours, *theirs]) + ["WRONG ANSWER"] * (ours.value not in (None, problem["segments"]))
        rows.append([run and not run.error and run.counted(limit) / ours.counted(limit) or None for run in theirs])
        cells = (cell for run, ratio in zip(theirs, rows[-1]) for cell in (seconds_cell(run, limit), figure(ratio)))
        table.row(problem["name"], seconds_cell(ours, limit), *cells, *found)
        faults += found
    means = [figure(geometric_mean(filter(None, column))) for column in zip(*rows)] or ["-", "-"]
    table.row("geometric mean", "", "", means[0], "", means[1])
    return faults


def compare_ideas(problems, limit):
    table, faults = Table("problem", *(heading for name in VARIANTS for heading in (f"{name} s", "zeros")), width=6), []
    for problem in problems:
        runs = [run_function(time_variant, problem, name, limit=limit) for name in VARIANTS]
        found = _errors(runs) + ["THEY DISAGREE"] * (len({tuple(run.value[0]) for run in runs if run.value}) > 1)
        cells = (cell for run in runs for cell in (seconds_cell(run, limit), run.value[1] if run.value else "-"))
        table.row(problem["name"], *cells, *found)
        faults += found
    return faults


def compare_splits(problems, limit):
    table, faults = Table("ideal and element", "split s", "bases s", "ratio", name_width=44), []
    for problem in problems:
        for text in _ZERO_DIVISORS.get(problem["name"], []):
            runs = [run_function(time_split, problem, text, by_bases, limit=limit) for by_bases in (False, True)]
            split, bases = runs
            found = _errors(runs) + ["THEY DISAGREE"] * bool(split.value and bases.value and split.value != bases.value)
            cells = [*(seconds_cell(run, limit) for run in runs), figure(bases.counted(limit) / split.counted(limit))]
            table.row(f"{problem['name']}: {text}", *cells, *found)
            faults += found
    return faults


def main():
    parts = {"peers": compare_with_singular, "ideas": compare_ideas, "splits": compare_splits}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--parts", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--match", default="", help="a regular expression on the names")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()
    recorded = [problem for problem in load("data/discrete.json") if problem["tier"] == "bench"]
    faults = []
    for name in options.parts:
        problems = recorded + {"ideas": _HARD_FIBRES, "splits": [_katsura(6)]}.get(name, [])
        faults += parts[name](
            [problem for problem in problems if re.search(options.match, problem["name"])], options.limit
        )
        print()
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
