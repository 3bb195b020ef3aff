"""
Time the same problems over many fields, each against the field that sets its target.

A large prime is held against a 31-bit prime, GF(p^k) against a 15-bit prime, and a number field against QQ.
"""

import argparse
import itertools
import random
import re
import sys

from flintgb import GF, QQ, NumberField, PolynomialRing, QuantumAffineSpace
from tests.problems import ideal_of
from tests.workloads import cyclic, katsura

from .families import lauricella_d
from .processes import run_function
from .tables import Table, figure, seconds_cell, verdict

_REPEATS, _SECONDS_FOR_REPEATS = 3, 1.0


def _random_number(field, draw):
    if field.is_finite():
        return field.from_integer(draw.randrange(1, field.order()))
    return field._from_coordinates([draw.choice([-3, -2, -1, 1, 2, 3]) for _ in range(field._degree())])


def _quadrics(ring, count, last):
    draw, monomials = random.Random(1), list(itertools.combinations_with_replacement([*ring.gens(), *last], 2))
    return ring.ideal([sum(_random_number(ring.base_ring(), draw) * a * b for a, b in monomials) for _ in range(count)])


def quadrics(field, size):
    ring = PolynomialRing(field, "x", size)
    return _quadrics(ring, size, [ring.one()])


def skew_quadrics(field, size):
    q = field.gens()[0] if field.gens() else 3
    return _quadrics(QuantumAffineSpace(field, [f"x{index}" for index in range(size)], q), size // 2, [])


def lauricella(field, size):
    return ideal_of(lauricella_d(size, str(field)))


#: The problems, the field to compare with, and the other fields with the ratios that they should stay below.
_GROUPS = [
    (
        [(katsura, 9), (cyclic, 7), (lauricella, 5), (quadrics, 10)],
        "GF(2^31 - 1)",
        {"GF(2^61 - 1)": 4, "GF(2^64 - 2^32 + 1)": 4, "GF(2^255 - 19)": 30, "GF(2^512 - 569)": None},
    ),
    (
        [(quadrics, 10), (skew_quadrics, 6)],
        "GF(32003)",
        {"GF(2^8)": 3, "GF(2^16)": 3, "GF(3^10)": 3, "GF(7^5)": 3, "GF(251^2)": 3, "GF(2^128)": None},
    ),
    ([(quadrics, 6), (skew_quadrics, 4)], "QQ", {"w^2 - 2": 4, "w^4 + w^3 + w^2 + w + 1": 8, "w^7 - w - 1": 14}),
]


def _field(name):
    return QQ if name == "QQ" else GF(int(QQ(name[2:]))) if name.startswith("GF") else NumberField(name)


def time_basis(stopwatch, family, size, name):
    for repeat in range(1, _REPEATS + 1):
        ideal = globals()[family](_field(name), size)
        with stopwatch:
            elements = list(ideal.groebner_basis(threads=1, progress=False))
        if repeat * stopwatch.seconds > _SECONDS_FOR_REPEATS:
            break
    return len(elements)


def _compare(family, size, base, targets, limit, table):
    """Print the rows of a problem, and tell whether a run failed."""
    runs = {}
    for name in (base, *targets):
        run = runs[name] = run_function(time_basis, family, size, name, limit=limit)
        ratio = run.seconds and runs[base].seconds and run.seconds / runs[base].seconds
        remark = [f"at most {targets[name]}: {verdict(ratio and ratio <= targets[name])}"] if targets.get(name) else []
        table.row(f"{family}-{size} / {name}", run.value or "-", seconds_cell(run, limit), figure(ratio), *remark)
    return any(run.error for run in runs.values())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--match", default="", help="a regular expression on problem / field")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()
    table, failed = Table("problem / field", "elements", "seconds", "ratio", name_width=44), False
    for problems, base, targets in _GROUPS:
        for family, size in problems:
            label = f"{family.__name__}-{size}"
            if chosen := {
                name: most for name, most in targets.items() if re.search(options.match, f"{label} / {name}")
            }:
                failed |= _compare(family.__name__, size, base, chosen, options.limit, table)
    return failed


if __name__ == "__main__":
    sys.exit(main())
