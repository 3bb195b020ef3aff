"""
Time ranks, characteristic ideals, singular loci and Pfaffian systems beside Macaulay2 and Singular.

``python -m tests.benchmarks.holonomic`` prints a table for the manual, and fails if a peer has another answer.
"""

import argparse
import re
import sys
from fractions import Fraction

from flintgb import QQ, PolynomialRing, WeylAlgebra, dmodules
from tests.benchmarks.peers import find_peer
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import seconds_cell
from tests.dmodules.peers import CALLS, PEERS
from tests.dmodules.systems import fisher_bingham

FUNCTIONS = [*CALLS, "pfaffian_system"]


def values(count, start=0):
    """Return parameters with no integer among them or their sums."""
    return [Fraction(2 + place, 101) for place in range(start, start + count)]


def lauricella(kind, count):
    sizes = [count if letter in {"A": "bc", "B": "ab", "C": "c", "D": "b"}[kind] else 1 for letter in "abc"]
    return dmodules.lauricella(kind, *(values(size, 7 * place) for place, size in enumerate(sizes)))


def gkz(rows):
    return dmodules.gkz(rows, values(len(rows)))


def curve(*exponents):
    return gkz([[1] * len(exponents), exponents])


def table(height, width):
    """The system of the contingency tables with given row and column sums."""
    cells = [(i, j) for i in range(height) for j in range(width)]
    rows = [[int(i == row) for i, _ in cells] for row in range(height)]
    return gkz(rows + [[int(j == column) for _, j in cells] for column in range(1, width)])


def horn():
    ring = WeylAlgebra(QQ, "x, y")
    u, v = ring("x*dx"), ring("y*dy")
    (x, y), (a, b, c) = ring.gens()[:2], values(3)
    first, second = 2 * u - v + a, 2 * v - u + b
    return ring.ideal(
        u * second - x * first * (first + 1) * (u + v + c), v * first - y * second * (second + 1) * (u + v + c)
    )


SYSTEMS = {
    "Lauricella A, 4": lambda: lauricella("A", 4),
    "Lauricella B, 4": lambda: lauricella("B", 4),
    "Lauricella C, 3": lambda: lauricella("C", 3),
    "Lauricella C, 4": lambda: lauricella("C", 4),
    "Lauricella D, 6": lambda: lauricella("D", 6),
    "GKZ curve 0 1 3 4": lambda: curve(0, 1, 3, 4),
    "GKZ curve 0 2 5 7 8": lambda: curve(0, 2, 5, 7, 8),
    "GKZ curve 0 1 29 30": lambda: curve(0, 1, 29, 30),
    "GKZ table 3 x 3": lambda: table(3, 3),
    "GKZ hexagon": lambda: gkz([[1] * 7, [0, 1, 1, 0, -1, -1, 0], [0, 0, 1, 1, 0, -1, -1]]),
    "GKZ quintic": lambda: gkz([[1] * 6, *([0, -1, *(int(i == j) for j in range(4))] for i in range(4))]),
    "Fisher-Bingham": lambda: fisher_bingham(1),
    "Fisher-Bingham, 2": lambda: fisher_bingham(2, radius=True),
    "Horn": horn,
    "exp of a cubic": lambda: dmodules.annihilator_exp(PolynomialRing(QQ, "x, y, z")("x^3 + y^2*z + x*y*z")),
}


def time_function(stopwatch, function, name):
    # The first computation imports the kernel, and start-up does not count for the peers either.
    dmodules.singular_locus(dmodules.appell(1, 1, 1, 1, 1))
    ideal = SYSTEMS[name]()
    with stopwatch:
        answer = getattr(dmodules, function)(ideal)
    return None if function == "pfaffian_system" else answer


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on the function and the system")
    parser.add_argument("--limit", type=float, default=20, help="seconds for one run")
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    options = parser.parse_args()
    peers, limit = [peer for peer in PEERS if not options.alone and find_peer(peer)], options.limit
    widths, faults = [24, 20, *[9] * (1 + len(peers))], []

    def row(*cells):
        print("  ".join(cell.ljust(width) for cell, width in zip(cells, widths)).rstrip(), flush=True)

    rule = ["=" * width for width in widths]
    for cells in (rule, ["function", "system", "flintgb", *peers], rule):
        row(*cells)
    for function, name in ((f, name) for f in FUNCTIONS for name in SYSTEMS if re.search(options.match, f"{f} {name}")):
        ours = run_function(time_function, function, name, limit=limit)
        theirs = {peer: PEERS[peer](function, SYSTEMS[name](), limit) if function in CALLS else None for peer in peers}
        row(f"``{function}``", name, *(seconds_cell(run, limit) for run in (ours, *theirs.values())))
        faults += [f"{function}, {name}: {ours.error}"] if ours.error else []
        for peer, run in theirs.items():
            if run and None not in (run.seconds, ours.seconds) and ours.value != run.value:
                faults.append(f"{function}, {name}: {peer} has another answer")
    row(*rule)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
