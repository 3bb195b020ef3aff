"""The formulas against their defining equations and the general intersection, for several kinds of α."""

import pickle
from itertools import count
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, QuantumAffineSpace, RationalFunctionField, TimeLimitError, WeylAlgebra
from flintgb import quantum_plane as plane
from flintgb.core.runtime.control import Control
from flintgb.quantum_plane.conjectures import _zeros_lie_on_axes
from tests.strategies import random_element

PLANES = [
    QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a"),
    QuantumAffineSpace(RationalFunctionField(GF(3), "s, t"), "u, v", "t", order="lex"),
    QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "1/q^2", order="deglex"),
    QuantumAffineSpace(QQ, "x, y", "2/3"),
    QuantumAffineSpace(QQ, "x, y", -1, order="lex"),
    QuantumAffineSpace(QQ, "x, y", 1),
    QuantumAffineSpace(GF(7), "x, y", 2),
]
R = PLANES[0]
cases = pytest.mark.parametrize(("ring", "seed"), [(ring, seed) for ring in PLANES for seed in range(6)])


def nonzero(random, ring, terms=3, degree=2):
    return random_element(random, ring, terms, degree) or ring.gen(0) + 1


def monomial(random, ring):
    return ring({(random.randrange(3), random.randrange(3)): 1})


def general(f, g):
    return list(f.parent().ideal([f]).intersection(f.parent().ideal([g])).groebner_basis())


@cases
def test_twists_and_monomial_representations_multiply_back(ring, seed):
    random = Random(seed)
    f, g, m = (nonzero(random, ring) * monomial(random, ring), nonzero(random, ring), monomial(random, ring))
    assert plane.twist(f, m) * m == m * f
    rest, common = plane.monomial_representation(f)
    assert rest * common == f and plane.monomial_representation(rest) == (rest, 1)
    assert plane.monomial_representation(f * g)[1] == (common * plane.monomial_representation(g)[1]).lm()


@cases
def test_the_common_multiple_has_the_least_degree(ring, seed):
    random = Random(seed)
    f, g = nonzero(random, ring, degree=1 + seed % 2), nonzero(random, ring) if seed else ring(2)
    multiple, f_cofactor, g_cofactor = plane.common_left_multiple(f, g)
    assert multiple == f_cofactor * f == g_cofactor * g and multiple.lc() == 1
    graded = ring.change_order("degrevlex")
    assert multiple.degree() == general(graded(f), graded(g))[-1].degree() <= plane.common_multiple_degree_bound(f, g)


def test_the_bound_is_where_the_unknowns_outnumber_the_equations():
    def size(degree):
        return (degree + 1) * (degree + 2) // 2

    x, y = R.gens()
    for p in range(12):
        for q in range(12):
            least = next(r for r in count() if size(r + p + q) < size(r + p) + size(r + q))
            assert plane.common_multiple_degree_bound(x**p, y**q) == p + q + least


@cases
def test_the_intersection_with_a_monomial(ring, seed):
    random = Random(seed)
    f, m = nonzero(random, ring) * monomial(random, ring), 2 * monomial(random, ring)
    assert [plane.intersection_with_monomial(f, m)] == general(f, m)


@cases
def test_the_intersection_by_a_remainder(ring, seed):
    random = Random(seed)
    f, m = nonzero(random, ring) + 1, monomial(random, ring)
    g = nonzero(random, ring, 2, 1) * f + 2 * m
    factor = (nonzero(random, ring, 2, 1) + seed if seed % 2 else 1) * monomial(random, ring)
    f, g = f * factor, g * factor
    assert [plane.intersection_by_remainder(f, g)] == [plane.intersection_by_remainder(g, f)] == general(f, g)


@cases
def test_a_closed_form_refuses_or_is_right(ring, seed):
    random = Random(seed)
    f, g = nonzero(random, ring), nonzero(random, ring)
    try:
        assert [plane.intersection_by_remainder(f, g)] == general(f, g)
    except ValueError as error:
        assert "hypothesis fails" in str(error)


def test_a_right_divisor_satisfies_the_hypothesis():
    f = R("x*y + x + 1")
    assert plane.intersection_by_remainder(f, R("x + y") * f) == (R("x + y") * f).monic()
    assert plane.intersection_by_remainder(f, 2 * f) == f


def test_a_monomial_above_the_degrees_can_be_named():
    f = R("x^2 - x - 1")
    g = R("y*x^9").reduce([f])
    with pytest.raises(ValueError, match="hypothesis fails"):
        plane.intersection_by_remainder(f, g)
    assert [plane.intersection_by_remainder(f, g, "x^9*y")] == general(f, g)


@cases
def test_the_intersection_by_transfer(ring, seed):
    random = Random(seed)
    f = nonzero(random, ring, 2, 1) * monomial(random, ring)
    g, a, m = f + 2 * monomial(random, ring) or f, nonzero(random, ring, 2, 1), 2 * monomial(random, ring)
    assert [plane.intersection_by_transfer(f, g, a, m)] == general(f, a * f + m * g)


def test_transfer_to_zero_and_from_two_generators():
    assert plane.intersection_by_transfer(R("x"), "x", -1, 1) == 0
    with pytest.raises(ValueError, match="not principal"):
        plane.intersection_by_transfer(R("x + 1"), "y + 1")


@pytest.mark.parametrize(
    ("ring", "f", "g", "expected"),
    [
        (R, "y + 1", "x^2*y + x^2 + 1", True),
        (R, "x + y", "x^2 + y^2", True),
        (R, "x - y", "x^2 - y^2", None),  # not coprime
        (R, "x + a", "y", None),  # not free of α
        (PLANES[1], "u + s", "v", True),
        (PLANES[3], "x + 1", "y", None),  # α is a number
    ],
)
def test_the_hypotheses_of_takahashis_conjecture(ring, f, g, expected):
    report = plane.check_conjectures(ring(f), g)
    assert report.zeros_on_axes is expected
    assert pickle.loads(pickle.dumps(report)) == report


def test_a_zero_off_the_axes_would_be_seen():
    assert _zeros_lie_on_axes(R("x + 1"), R("y + 1"), Control(proof=True)) == (False, True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plane.monomial_representation(R(0)), "nonzero"),
        (lambda: plane.monomial_representation("x"), "must be an element"),
        (lambda: plane.twist(R("x"), "x + y"), "not a monomial"),
        (lambda: plane.twist(R("x"), 0), "not a monomial"),
        (lambda: plane.twist(WeylAlgebra(QQ, "x")("x"), "x"), "quantum plane"),
        (lambda: plane.twist(QuantumAffineSpace(QQ, "x, y, z", 2)("x"), "x"), "quantum plane"),
        (lambda: plane.common_left_multiple(R("x"), 0), "g must be nonzero"),
        (lambda: plane.common_left_multiple(R("x"), PLANES[3]("x")), "different rings"),
        (lambda: plane.common_left_multiple(R("x"), "y", limit=1), "unknown keyword"),
        (lambda: plane.intersection_with_monomial(R("x"), "y + 1"), "not a monomial"),
        (lambda: plane.intersection_by_remainder(R("x + y + 1"), "x + y + 2", "x"), "hypothesis fails"),
        (lambda: plane.intersection_by_transfer(R("x"), "y", 1, 0), "not a monomial"),
        (lambda: plane.check_conjectures(R(0), "y"), "f must be nonzero"),
        (lambda: plane.thesis_table(QQ), "quantum plane"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(FlintGBError, match=message):
        call()


@pytest.mark.parametrize("function", [plane.common_left_multiple, plane.check_conjectures])
def test_a_time_limit_ends_a_long_run(function):
    with pytest.raises(TimeLimitError):
        function(R("(x + 2*y + 1)^9 + x"), "(x - y + 3)^8 + y", time_limit=0.1)
