"""Time ideal operations and FGLM beside Singular: ``python -m tests.benchmarks.operations``."""

import argparse
import re

from tests.benchmarks.peers import find_peer, run_singular, singular_ideal, singular_ring
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, figure, seconds_cell
from tests.problems import ring_of

PRIME = "GF(32003)"


def katsura(size, field):
    names = [f"x{index}" for index in range(size + 1)]
    span = range(-size, size + 1)
    sums = ["+".join(f"x{abs(i)}*x{abs(m - i)}" for i in span if abs(m - i) <= size) + f"-x{m}" for m in range(size)]
    return {"field": field, "variables": names, "generators": ["+".join(f"x{abs(i)}" for i in span) + "-1", *sums]}


def cyclic(size, field):
    names = [f"x{index}" for index in range(size)]
    sums = [
        "+".join("*".join(names[(start + i) % size] for i in range(length)) for start in range(size))
        for length in range(1, size)
    ]
    return {"field": field, "variables": names, "generators": [*sums, "*".join(names) + "-1"]}


def weyl(variables, field, generators):
    relations = {f"d{x}*{x}": f"{x}*d{x} + 1" for x in variables}
    names = [*variables, *(f"d{x}" for x in variables)]
    return {"field": field, "variables": names, "relations": relations, "generators": generators}


def sl2(field, generators):
    relations = {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}
    return {"field": field, "variables": ["e", "f", "h"], "relations": relations, "generators": generators}


def appell(field):
    return weyl(
        "xy",
        field,
        ["x*dx^2 + 7*dx - (x*dx + y*dy + 2)*(x*dx + 3)", "y*dy^2 + 11*dy - (x*dx + y*dy + 2)*(y*dy + 5)"],
    )


def surface(field):
    images = ["x - s^3 - 2*s*t^2 - t - 1", "y - t^3 + 3*s^2*t - s*t + 2", "z - s^2*t - 5*t^2 + s"]
    return {"field": field, "variables": list("stxyz"), "generators": images}


def cases():
    """Yield the name, the operation, the problem and the second operand."""
    for size, field in ((8, PRIME), (10, PRIME), (6, "QQ"), (7, "QQ")):
        yield f"katsura-{size}/{field}", "lex", katsura(size, field), []
    yield f"cyclic-7/{PRIME}", "lex", cyclic(7, PRIME), []
    for field in (PRIME, "QQ"):
        shifted = [re.sub(r"x(\d)", r"(x\1+\1)", f) for f in katsura(5, field)["generators"][:4]]
        yield f"katsura-5/{field}", "intersection", katsura(5, field), shifted
        yield f"appell/{field}", "intersection", appell(field), ["x*dx + y*dy - 1", "dx*dy - 1"]
        yield f"sl2/{field}", "intersection", sl2(field, ["e^5", "f^5", "h^5 - 20*h^3 + 64*h"]), ["e^2 + f - h"]
        yield f"surface/{field}", "elimination", surface(field), ["s", "t"]
        yield f"appell/{field}", "elimination", appell(field), ["dy"]
        yield f"cyclic-6/{field}", "quotient", cyclic(6, field), ["x0 - x1", "x2^2 + x3*x4"]
        yield f"cyclic-6/{field}", "saturation", cyclic(6, field), ["x0 - x1"]
        yield f"katsura-5/{field}", "syzygies", katsura(5, field), []
        yield f"cyclic-5/{field}", "syzygies", cyclic(5, field), []
        yield f"sl2/{field}", "syzygies", sl2(field, ["e^4", "f^4", "h^4 - 10*h^2 + 9"]), []
        yield f"cyclic-5/{field}", "lift", cyclic(5, field), ["x4^15 + 122*x4^10 - 122*x4^5 - 1"]
        yield f"sl2/{field}", "twosided", sl2(field, ["e^12"]), []
    yield f"cyclic-6/{PRIME}", "syzygies", cyclic(6, PRIME), []


#: Our call on an ideal and the second operand, and Singular's on I and J.
OPERATIONS = {
    "lex": (lambda ideal, _: ideal.transformed_basis("lex"), 'def G = stdfglm(I, "slimgb");'),
    "intersection": (lambda ideal, other: ideal.intersection(other), "def G = std(intersect(I, J));"),
    "elimination": (
        lambda ideal, names: ideal.elimination_ideal(names),
        "poly m = 1; for (int i = 1; i <= ncols(J); i++) { m = m*J[i]; } def G = eliminate(I, m);",
    ),
    "quotient": (lambda ideal, other: ideal.quotient(other), "def G = std(quotient(I, J));"),
    "saturation": (lambda ideal, other: ideal.saturation(other), "def G = sat(I, J);"),
    "syzygies": (lambda ideal, _: ideal.syzygy_module(), "def G = syz(I);"),
    "lift": (lambda ideal, members: ideal.ring()(members[0]).lift(ideal), "def G = lift(I, J);"),
    "twosided": (
        lambda ideal, _: ideal.ring().ideal(ideal.gens(), side="twosided").groebner_basis(),
        "def G = twostd(I);",
    ),
}


def time_operation(stopwatch, operation, problem, operand):
    # The first computation imports the kernel, and start-up does not count for the peer either.
    ring_of(problem).ideal([f"{name} - 1" for name in problem["variables"]]).groebner_basis()
    ideal = ring_of(problem).ideal(problem["generators"])
    with stopwatch:
        OPERATIONS[operation][0](ideal, operand)


def time_singular(operation, problem, operand, limit):
    ring = singular_ring(problem, order="lp" if operation == "lex" else None)
    ideals = singular_ideal("I", problem["generators"]) + singular_ideal("J", operand)
    reduced = "" if operation in ("syzygies", "lift") else "option(redSB); option(redTail);"
    return run_singular(f'LIB "elim.lib"; {ring} {ideals} {reduced}', OPERATIONS[operation][1], limit=limit)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the operation and the name")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    parser.add_argument("--alone", action="store_true", help="leave Singular out")
    options = parser.parse_args()
    with_peer, limit = not options.alone and find_peer("Singular"), options.limit
    table = Table("problem", "flintgb", "Singular", "speed-up")
    for name, operation, problem, operand in cases():
        if re.search(options.match, title := f"{operation} {name}"):
            ours = run_function(time_operation, operation, problem, operand, limit=limit)
            theirs = time_singular(operation, problem, operand, limit) if with_peer else None
            ratio = theirs.counted(limit) / ours.counted(limit) if theirs else None
            errors = [run.error for run in (ours, theirs) if run and run.error]
            table.row(title, seconds_cell(ours, limit), seconds_cell(theirs, limit), figure(ratio), *errors)


if __name__ == "__main__":
    main()
