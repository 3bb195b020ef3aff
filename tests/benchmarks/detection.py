"""What each lemma removes, the time with and without the lemmas, general detection, and detection followed by FGLM."""

import argparse
import math
import random
from itertools import product

import highspy  # noqa: F401  # Loading it, once for a session, is left out of the times.

from flintgb import GF, QQ, detect_order, groebner_orders
from flintgb.core.monomials import unit_vector, weigh
from flintgb.core.runtime.control import Control
from flintgb.detection.candidates import Candidates
from flintgb.detection.structural import LEMMAS, CoprimeSearch
from tests.benchmarks.processes import run_function
from tests.benchmarks.tables import Table, seconds_cell
from tests.detection.exhaustive import (
    cyclic,
    hidden_basis,
    katsura,
    minors,
    numbered_ring,
    rational_normal_curve,
    sparse_system,
)
from tests.problems import fingerprint, load, ring_of


def structural_problems():
    for problem in load("data/detection.json"):
        if problem["name"] in ("paper-example-2", "paper-example-3", "square-12", "square-100", "wide-16"):
            yield problem["name"], list(map(ring_of(problem), problem["generators"]))
    for size, count in (30, 40), (60, 100):
        yield f"planted-{size}-in-{count}", sparse_system(random.Random(0), size, count, 9, planted=True)
    for size, count in (10, 16), (14, 20), (16, 24):
        yield f"random-{size}-in-{count}", sparse_system(random.Random(0), size, count, 9, planted=False)
    yield "katsura-5-and-one", [*katsura(5), katsura(5)[1] ** 2]


def time_structural(stopwatch, polynomials, used):
    algebra = polynomials[0].parent()._algebra
    with stopwatch:
        search = CoprimeSearch(
            algebra, Candidates(algebra.count, [f.exponents() for f in polynomials], Control()), used
        )
        found = next(search.orders(), None) is not None
    return found, search.statistics


def compare_lemmas(limit):
    print("Rules 6 to 8 remove terms. Rules 9 and 10 remove pairs, counted for each head that the search tried.")
    removed = [f"rule {lemma}" for lemma in LEMMAS]
    headings = "terms", *removed, "order", "nodes", "seconds", "nodes without", "seconds without"
    table = Table("structural detection", *headings, name_width=20, width=7)
    for name, polynomials in structural_problems():
        runs = [run_function(time_structural, polynomials, used, limit=limit) for used in (LEMMAS, ())]
        if len({run.value[0] for run in runs if run.value}) > 1:
            raise SystemExit(f"the lemmas change the answer for {name}")
        cells = [sum(f.number_of_terms() for f in polynomials)]
        if runs[0].value:
            found, statistics = runs[0].value
            cells += [*(statistics[f"lemma {lemma}"] for lemma in LEMMAS), "yes" if found else "none"]
        else:
            cells += ["-"] * (len(LEMMAS) + 1)
        for run in runs:
            cells += [run.value[1]["nodes"] if run.value else "-", seconds_cell(run, limit)]
        table.row(name, *cells)


def time_general(stopwatch, polynomials):
    with stopwatch:
        return sum(1 for _ in groebner_orders(polynomials))


def time_all_orders(limit):
    table = Table("groebner_orders", "polynomials", "choices of heads", "orders", "seconds")
    problems = {
        "minors-2x6": minors(2, 6),
        "minors-3x4": minors(3, 4),
        "rational-normal-curve-8": rational_normal_curve(8),
        "cyclic-7": cyclic(7),
        "katsura-8": katsura(8),
        "weighted-basis-of-cyclic-5": hidden_basis(cyclic(5), (2, 5, 3, 4, 7)),
        "weighted-basis-of-katsura-5": hidden_basis(katsura(5), (3, 5, 3, 4, 5, 4)),
    }
    for name, polynomials in problems.items():
        run = run_function(time_general, polynomials, limit=limit)
        choices = math.prod(f.number_of_terms() for f in polynomials)
        table.row(
            name, len(polynomials), f"{choices:.2g}", "-" if run.value is None else run.value, seconds_cell(run, limit)
        )


def zero_dimensional_system(field, exponents):
    """Return polynomials in a lex ring whose heads are pure powers with these exponents, under hidden weights."""
    source, count = random.Random(0), len(exponents)
    ring = numbered_ring(count, field).change_order("lex")
    weights = [1000 // exponent + source.randint(0, 200 // exponent) for exponent in exponents]
    polynomials = []
    for variable, exponent in enumerate(exponents):
        head = tuple(exponent * entry for entry in unit_vector(count, variable))
        box = product(*(range(power + 2) for power in exponents))
        lower = sorted((term for term in box if weigh(weights, term) < weigh(weights, head)), key=sum)
        tail = [*lower[: count + 1], *source.sample(lower[len(lower) // 2 :], 5)]
        polynomials.append(ring({head: 1} | {term: source.randint(1, 9) for term in tail}))
    return polynomials


def time_conversion(stopwatch, polynomials, detect):
    ideal = polynomials[0].parent().ideal(polynomials)
    with stopwatch:
        basis = ideal.change_order(detect_order(ideal)).transformed_basis("lex") if detect else ideal.groebner_basis()
    return fingerprint(basis)


def compare_routes(limit):
    table = Table("lex basis", "dimension", "detection and FGLM s", "direct s")
    shapes = (2, 3, 4), (2, 3, 4, 5), (2, 2, 3, 4, 5), (2, 3, 3, 4, 5), (2, 2, 3, 3, 4, 6)
    for field, exponents in [*product([GF(32003)], shapes), (QQ, (2, 3, 4)), (QQ, (3, 4, 5))]:
        polynomials = zero_dimensional_system(field, exponents)
        runs = [run_function(time_conversion, polynomials, detect, limit=limit) for detect in (True, False)]
        if all(run.value for run in runs) and runs[0].value != runs[1].value:
            raise SystemExit(f"the two routes give different bases for {exponents}")
        name = f"heads {'-'.join(map(str, exponents))}/{field}"
        table.row(name, math.prod(exponents), *(seconds_cell(run, limit) for run in runs))


def main():
    parts = {"lemmas": compare_lemmas, "general": time_all_orders, "fglm": compare_routes}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=parts, help="run only this table")
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    arguments = parser.parse_args()
    for name, part in parts.items():
        if arguments.part in (None, name):
            part(arguments.limit)
            print()


if __name__ == "__main__":
    main()
