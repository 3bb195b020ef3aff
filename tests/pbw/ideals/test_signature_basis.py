"""Signature bases against Singular's syzygies, and against plain linear algebra on all multiples of the generators."""

import pickle
from itertools import product
from operator import add, le, mul, sub
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, PolynomialRing, RationalFunctionField, TimeLimitError, WeylAlgebra
from tests.problems import ideal_of, load
from tests.strategies import FAMILIES, GRADED_FAMILIES, LARGE_PRIME, algebra, random_element, random_ideal

MODULE_ORDERS = ["schreyer", "top", "pot"]
FIELDS = [QQ, GF(2), GF(32003), GF(LARGE_PRIME), RationalFunctionField(QQ, "q")]
CRITERIA = ["singular", "syzygy", "koszul", "duplicate", "rewrite"]


def head(element):
    return element.exponents()[0] if element else (0,) * element.parent().ngens()


def signatures_up_to(ideal, module_order, degree):
    """Return the module monomials up to a degree, rising. The term order must compare total degrees first."""
    rows = ideal.ring().term_order().matrix()
    keys = {}
    for index, generator in enumerate(ideal.gens()):
        for exponents in product(range(degree + 1), repeat=len(rows)):
            shifted = tuple(map(add, exponents, head(generator)))
            if sum(exponents if module_order == "top" else shifted) <= degree:
                weights = [sum(map(mul, row, shifted if module_order == "schreyer" else exponents)) for row in rows]
                keys[index, exponents] = (index, weights) if module_order == "pot" else (weights, index)
    return sorted(keys, key=keys.get)


def eliminate(ideal, signatures):
    """Return for each signature its multiple of a generator, monic and reduced by all rows before it."""
    ring, pivots, rows = ideal.ring(), {}, {}
    for index, exponents in signatures:
        row = ring({exponents: 1}) * ideal.gens()[index]
        while term := next(((m, c) for m, c in row.dict().items() if m in pivots), None):
            row -= ring(term[1]) * pivots[term[0]]
        if row:
            row = pivots[head(row)] = row.monic()
        rows[index, exponents] = row
    return rows


def oracle(ideal, signatures):
    """Return the primitive elements and the minimal heads of syzygies among `signatures`."""
    rows, elements, syzygies = eliminate(ideal, signatures), [], []
    for (index, exponents), row in rows.items():
        if not row:
            if not any(own == index and all(map(le, smaller, exponents)) for own, smaller in syzygies):
                syzygies.append((index, exponents))
        elif not any(
            own == index
            and all(map(le, smaller, exponents))
            and tuple(map(sub, exponents, smaller)) == tuple(map(sub, head(row), head(element)))
            for (own, smaller), element in elements
        ):
            elements.append(((index, exponents), row))
    return elements, syzygies


def check_against_oracle(ideal, module_order, degree):
    signatures = signatures_up_to(ideal, module_order, degree)
    elements, syzygies = oracle(ideal, signatures)
    basis = ideal.signature_basis(module_order)
    assert [entry for entry in basis.elements if entry[0] in signatures] == elements
    assert [signature for signature in basis.syzygy_signatures if signature in signatures] == syzygies


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("module_order", ["schreyer", "top"])
@pytest.mark.parametrize("family", FAMILIES)
def test_against_linear_algebra(family, module_order, field):
    random = Random(f"{family} {module_order} {field}")
    ring = algebra(family, field, random.choice(["degrevlex", "deglex"]))
    ideal = random_ideal(random, ring, generators=3 if family == "polynomial" else 2, terms=2)
    check_against_oracle(ideal, module_order, 3 if module_order == "top" else 5)


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("module_order", MODULE_ORDERS)
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_homogeneous_input_against_linear_algebra(family, module_order, field):
    random = Random(f"{family} {module_order} {field}")
    ideal = random_ideal(random, algebra(family, field), generators=3, homogeneous=True)
    check_against_oracle(ideal, module_order, 3 if module_order == "top" else 5)


@pytest.mark.parametrize("problem", load("data/signatures.json"), ids=lambda problem: problem["name"])
def test_the_syzygy_signatures_are_the_recorded_ones(problem):
    ideal = ideal_of(problem)
    basis = ideal.signature_basis(problem["module_order"])
    assert sorted([s.index, list(s.exponents)] for s in basis.syzygy_signatures) == problem["syzygy_signatures"]
    spanned = ideal.ring().ideal([element for _, element in basis.elements])
    assert spanned.basis_is_groebner()
    assert spanned == ideal


@pytest.mark.parametrize("field", [QQ, GF(32003), GF(LARGE_PRIME)], ids=str)
def test_a_homogeneous_regular_sequence_has_no_reduction_to_zero(field):
    random, ring = Random(3), PolynomialRing(field, "x, y, z, w")
    ideal = ring.ideal([random_element(random, ring, 12, degree, homogeneous=True) for degree in (2, 3, 2, 3)])
    assert ideal.dimension() == 0
    statistics = ideal.signature_basis("pot").statistics
    assert statistics["reductions_to_zero"] == 0
    assert statistics["koszul_criterion"] > 0


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("module_order", MODULE_ORDERS)
def test_zero_repeated_and_redundant_generators(module_order, field):
    x, y, z = (ring := PolynomialRing(field, "x, y, z")).gens()
    f, g = x**2 + y * z, x * y + z**2
    ideal = ring.ideal(z * f + x * g, 0, f, f, g, 0, f + g)
    check_against_oracle(ideal, module_order, 2 if module_order == "top" else 4)
    assert {(1, (0, 0, 0)), (3, (0, 0, 0)), (5, (0, 0, 0))} < set(ideal.signature_basis(module_order).syzygy_signatures)


@pytest.mark.parametrize("field", [QQ, GF(7), GF(LARGE_PRIME)], ids=str)
def test_the_zero_ideal_and_the_unit_ideal(field):
    ring = PolynomialRing(field, "x, y")
    assert (ring.ideal([]).signature_basis().elements, ring.ideal([]).signature_basis().syzygy_signatures) == ([], [])
    assert ring.ideal(0).signature_basis().syzygy_signatures == [(0, (0, 0))]
    basis = ring.ideal(2, "x").signature_basis()
    assert (basis.elements, basis.syzygy_signatures) == ([((0, (0, 0)), 1)], [(1, (0, 0))])


@pytest.mark.parametrize("field", [QQ, GF(32003), GF(LARGE_PRIME)], ids=str)
@pytest.mark.parametrize("module_order", MODULE_ORDERS)
def test_only_commuting_elements_have_a_koszul_syzygy(module_order, field):
    ring = WeylAlgebra(field, "x, y")
    assert ring.ideal("x^2", "dx^2").signature_basis(module_order).elements[-1][1] == 1
    statistics = ring.ideal("x*dx + 1", "dy^2 + y").signature_basis(module_order).statistics
    assert (statistics["koszul_criterion"], statistics["reductions_to_zero"]) == (1, 0)


@pytest.mark.parametrize("field", [GF(32003), GF(LARGE_PRIME)], ids=str)
@pytest.mark.parametrize("family", ["polynomial", "sl2"])
def test_each_pair_is_dropped_or_reduced(family, field):
    basis = random_ideal(Random(2), algebra(family, field), generators=3).signature_basis()
    counts = basis.statistics
    assert counts["pairs"] + 3 == sum(counts[f"{name}_criterion"] for name in CRITERIA) + counts["reductions"]
    assert counts["reductions"] == len(basis.elements) + counts["reductions_to_zero"]


@pytest.mark.parametrize("module_order", ["POT", "lex", "", None, 1, ["pot"]])
def test_an_unknown_module_order_lists_the_choices(module_order):
    with pytest.raises(FlintGBError, match="'schreyer', 'top', 'pot'"):
        PolynomialRing(QQ, "x").ideal("x").signature_basis(module_order)


def test_a_time_limit_leaves_the_ideal_usable():
    ideal = WeylAlgebra(QQ, "x").ideal("x*dx - 2", "dx^3")
    with pytest.raises(TimeLimitError):
        ideal.signature_basis(time_limit=0)
    assert ideal.signature_basis(proof=True).proved


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_signature_basis_is_a_value(field):
    ideal = PolynomialRing(field, "x, y").ideal("x^2 + y", "x*y")
    basis = ideal.signature_basis()
    copy = pickle.loads(pickle.dumps(basis))
    assert (copy, hash(copy), copy.statistics, copy.proved) == (basis, hash(basis), basis.statistics, basis.proved)
    assert copy.syzygy_signatures[0].index == 1
    basis.elements.clear()
    basis.syzygy_signatures.clear()
    assert basis == ideal.signature_basis() != ideal.signature_basis("pot")
    assert list(basis) == basis.elements
