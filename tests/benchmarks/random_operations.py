"""
Look for operations that stall, on random small inputs: ``python -m tests.benchmarks.random_operations``.

A stall takes over a second and ten times Singular's time, on one thread. Singular runs on the slowest input of each
operation, and on each that takes over a second. The run fails if there is a stall.
"""

import argparse
import re
import statistics
import sys
import time
from random import Random

from flintgb import FreeModule, TimeLimitError
from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_ring
from tests.benchmarks.tables import Table, figure, seconds_cell
from tests.problems import ring_of
from tests.strategies import random_element

_SECONDS_OF_A_STALL, _RATIO_OF_A_STALL = 1, 10
_FIELDS = ("QQ", "QQ", "QQ", "GF(32003)", "GF(32003)", "GF(2)", "QQ(a)")
_ALGEBRAS = (
    ("x y dx dy", {"dx*x": "x*dx + 1", "dy*y": "y*dy + 1"}),
    ("x dx", {"dx*x": "x*dx + 1"}),
    ("u v w", {"v*u": "u*v - w", "w*u": "u*w + 2*u", "w*v": "v*w - 2*v"}),
    ("x y z", {"y*x": "3*x*y", "z*x": "5*x*z", "z*y": "7*y*z"}),
    ("x y", {"y*x": "x*y + y - x"}),
)


def _paired(ideal, other):
    return FreeModule(ideal.ring(), 2).submodule(list(zip(ideal.gens(), other.gens())))


_PAIRED = "module M; for (int i = 1; i <= ncols(I) && i <= ncols(J); i++) { M[i] = [I[i], J[i]]; }"

#: Our call on the ideals I and J, Singular's, and what the operation needs.
OPERATIONS = {
    "intersection": (lambda i, j, **k: i.intersection(j, **k), "def G = std(intersect(I, J));", ""),
    "elimination": (
        lambda i, j, **k: i.elimination_ideal(i.ring().gen(0), **k),
        "def G = std(eliminate(I, var(1)));",
        "",
    ),
    "quotient": (lambda i, j, **k: i.quotient(j, **k), "def G = std(quotient(I, J));", "commutative"),
    "saturation": (lambda i, j, **k: i.saturation(j, **k), "def G = sat(I, J);", "commutative"),
    "saturation by x": (
        lambda i, j, **k: i.saturation(i.ring().gen(0), **k),
        "def G = sat(I, ideal(var(1)));",
        "commutative",
    ),
    "saturation by all": (
        lambda i, j, **k: i.saturation(i.ring().gens(), **k),
        "def G = sat(I, maxideal(1));",
        "commutative",
    ),
    "syzygies": (lambda i, j, **k: i.syzygy_module(**k), "def G = syz(I);", ""),
    "lift": (
        lambda i, j, **k: [f.lift(i, **k) for f in i.groebner_basis(**k)[:1]],
        "ideal B = std(I); def G = lift(I, ideal(B[ncols(B)]));",
        "",
    ),
    "normal form": (
        lambda i, j, **k: i.reduce(j.gen(0) ** 4, **k),
        "def G = reduce(J[1]^4, std(I));",
        "",
    ),
    "power": (lambda i, j, **k: j.gen(0) ** 6 * i.gen(0) ** 6, "def G = J[1]^6*I[1]^6;", ""),
    "two-sided": (
        lambda i, j, **k: i.ring().ideal(i.gens(), side="twosided").groebner_basis(**k),
        "def G = twostd(I);",
        "",
    ),
    "dimension": (lambda i, j, **k: (i.dimension(**k), i.hilbert_series(**k)), "def G = dim(std(I));", ""),
    "minimal generators": (lambda i, j, **k: (i + j).minimal_generators(**k), "def G = minbase(I + J);", "graded"),
    "resolution": (
        lambda i, j, **k: [f.differential(n + 1, **k) for f in [i.free_resolution(**k)] for n in range(f.length())],
        "def G = mres(I, 0);",
        "",
    ),
    "ext": (lambda i, j, **k: i.free_resolution(**k).ext(2, **k), "def G = Ext_R(2, I);", "commutative"),
    "radical": (lambda i, j, **k: i.radical(**k), "def G = radical(I);", "commutative"),
    "decomposition": (lambda i, j, **k: i.primary_decomposition(**k), "def G = primdecGTZ(I);", "commutative"),
    "lex": (
        lambda i, j, **k: i.transformed_basis("lex", **k),
        'def R = basering; def S = changeord(list(list("lp", 1:nvars(R)))); setring S; def G = groebner(imap(R, I));',
        "commutative",
    ),
    "module basis": (lambda i, j, **k: _paired(i, j).groebner_basis(**k), f"{_PAIRED} def G = std(M);", ""),
    "annihilator": (
        lambda i, j, **k: _paired(i, j).annihilator([1, 0], **k),
        f"{_PAIRED} def G = std(modulo(module(gen(1)), M));",
        "",
    ),
}


def random_problem(random, needs):
    """Return a problem with generators for I, and those of J as ``others``."""
    field = random.choice(_FIELDS)
    if needs or random.random() < 0.5:
        names, relations, degree = " ".join("xyzw"[: random.randint(2, 4)]), {}, random.randint(2, 4)
    else:
        (names, relations), degree = random.choice(_ALGEBRAS), 2
    problem = {"field": field, "variables": names.split(), "relations": relations}
    ring, is_homogeneous = ring_of(problem), needs == "graded" or random.random() < 0.4

    def element():
        f = random_element(random, ring, random.randint(2, 3 if relations else 5), degree, is_homogeneous)
        return str(f + ring("a") * random_element(random, ring, 1, degree) if field == "QQ(a)" else f)

    first, second = ([element() for _ in range(random.randint(2, 2 if relations else 3))] for _ in range(2))
    return {**problem, "generators": first, "others": second}


def time_ours(operation, problem, limit):
    ring = ring_of(problem)
    ideals, start = (ring.ideal(problem[key]) for key in ("generators", "others")), time.process_time()
    try:
        OPERATIONS[operation][0](*ideals, time_limit=limit, threads=1, progress=False)
    except TimeLimitError:
        return limit
    return time.process_time() - start


def time_singular(operation, problem, limit):
    ideals = singular_ideal("I", problem["generators"]) + singular_ideal("J", problem["others"])
    libraries = 'LIB "elim.lib"; LIB "homolog.lib"; LIB "primdec.lib";'
    setup = f"{libraries} {singular_ring(problem)} {ideals} option(redSB); option(redTail);"
    return run_singular(setup, OPERATIONS[operation][1], limit=limit)


def stalls_of(operation, options, table):
    """Print the operation's row and its stalls, and return the number of those."""
    seeds = range(options.seed, options.seed + options.count)
    problems = [random_problem(Random(f"{operation} {seed}"), OPERATIONS[operation][2]) for seed in seeds]
    seconds = [time_ours(operation, problem, options.limit) for problem in problems]
    slowest = max(range(len(seconds)), key=seconds.__getitem__)
    slow = [place for place, own in enumerate(seconds) if own > _SECONDS_OF_A_STALL or place == slowest]
    theirs = {
        place: time_singular(operation, problems[place], options.limit) for place in slow if find_peer("Singular")
    }
    for place, run in theirs.items():
        # A run that was cut off goes on until it is known to be a stall or not.
        if run.seconds and seconds[place] == options.limit < _RATIO_OF_A_STALL * run.seconds:
            seconds[place] = time_ours(operation, problems[place], 1.1 * _RATIO_OF_A_STALL * run.seconds)
    stalls = [
        place
        for place, run in theirs.items()
        if seconds[place] > max(_SECONDS_OF_A_STALL, _RATIO_OF_A_STALL * run.counted(options.limit))
    ]
    cells = (
        figure(statistics.median(seconds)),
        figure(seconds[slowest]),
        seconds_cell(theirs.get(slowest), options.limit),
    )
    table.row(operation, *cells, sum(own > _SECONDS_OF_A_STALL for own in seconds), len(stalls))
    for place in stalls:
        print(
            f"  seed {seeds[place]}: {figure(seconds[place])} s against {figure(theirs[place].seconds)} s",
            problems[place],
        )
    return len(stalls)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the operation")
    parser.add_argument("--count", type=int, default=30, help="inputs for each operation")
    parser.add_argument("--seed", type=int, default=0, help="the number of the first input")
    parser.add_argument("--limit", type=float, default=3, help="seconds for one run")
    options = parser.parse_args()
    table = Table("operation", "median s", "slowest s", "Singular there", "over 1 s", "stalls", name_width=20)
    return bool(sum(stalls_of(name, options, table) for name in OPERATIONS if re.search(options.match, name)))


if __name__ == "__main__":
    sys.exit(main())
