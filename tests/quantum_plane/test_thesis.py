"""The thesis's examples and table. Singular 4.4.1 computed the bases in the data file."""

import pytest

from flintgb import QQ, PBWAlgebra, QuantumAffineSpace, RationalFunctionField, TermOrder
from flintgb.quantum_plane import (
    check_conjectures,
    common_left_multiple,
    common_multiple_degree_bound,
    intersection_by_remainder,
    monomial_representation,
    thesis_table,
    twist,
)
from tests.problems import load, ring_of

K = RationalFunctionField(QQ, "a")
R = QuantumAffineSpace(K, "x, y", "a")
PROBLEMS = {problem["name"]: problem for problem in load("data/quantum_plane.json")}
ROWS = list(enumerate(thesis_table(R), 1))
FIRST = "x^2*y + x^2 + (a + 1)/a*x*y + (a + 1)/a*x + y/a + 1/a"
SECOND = "x*y^2 + (a + 1)/a*x*y + y^2/a^2 + x/a + (a + 1)/a^2*y + 1/a"


def recorded(name):
    return [R(text) for text in PROBLEMS[name]["basis"]]


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_intersection_is_the_recorded_one(name):
    problem = PROBLEMS[name]
    ring = ring_of(problem)
    basis = ring.ideal(problem["left"]).intersection(ring.ideal(problem["right"]), time_limit=60).groebner_basis()
    assert set(basis) == set(map(ring, problem["basis"]))


def test_the_table_has_the_printed_pairs_and_counts():
    for order, counts in (("degrevlex", [2] * 17 + [3] * 12 + [1] * 11), ("lex", [2] * 29 + [1] * 11)):
        problems = [PROBLEMS[f"thesis-row-{number}/{order}"] for number, _ in ROWS]
        assert [(R(problem["left"][0]), R(problem["right"][0])) for problem in problems] == thesis_table(R)
        assert [len(problem["basis"]) for problem in problems] == counts


def test_the_table_follows_the_names_and_the_alpha_of_the_ring():
    ring = QuantumAffineSpace(QQ, "a, b", 2)
    assert thesis_table(ring)[39][1] == ring("64*a^4*b^4 + 4*a^2*b^2 + a^2*b^6 + b^4 + a^2*b^3 + 2*b")


@pytest.mark.parametrize(("number", "pair"), ROWS)
def test_the_closed_form_covers_just_the_principal_rows(number, pair):
    basis = recorded(f"thesis-row-{number}/degrevlex")
    if len(basis) == 1:
        assert [intersection_by_remainder(*pair)] == [intersection_by_remainder(*pair[::-1])] == basis
    else:
        with pytest.raises(ValueError, match="hypothesis fails"):
            intersection_by_remainder(*pair)


@pytest.mark.parametrize(("number", "pair"), ROWS)
def test_linear_algebra_finds_a_multiple_of_the_least_degree(number, pair):
    multiple, f_cofactor, g_cofactor = common_left_multiple(*pair)
    assert multiple == f_cofactor * pair[0] == g_cofactor * pair[1]
    least = min(element.degree() for element in recorded(f"thesis-row-{number}/degrevlex"))
    assert multiple.degree() == least <= common_multiple_degree_bound(*pair)


@pytest.mark.parametrize(("number", "pair"), ROWS)
def test_no_row_contradicts_a_conjecture(number, pair):
    report = check_conjectures(*pair)
    assert set(map(R, report.basis)) == set(recorded(f"thesis-row-{number}/lex"))
    assert report.at_most_two and report.zeros_on_axes is not False
    assert report.second_is_principal is (True if number < 30 else None)


def test_three_elements_refute_conjecture_3_25():
    report = check_conjectures(R("x^3 + x*y + y"), "y^2 + y", proof=True)
    assert set(map(R, report.basis)) == set(recorded("three-elements/lex"))
    assert report[1:] == (None, False, None, True)


def test_example_2_4_divides():
    quotients, rest = R("x^2*y^3 + 1").divide(["x*y - y", "y^2 + 1"])
    assert (list(quotients), rest) == ([R("y^2/a^4 + x*y^2/a^2"), R("y/a^4")], R("1 - y/a^4"))
    space = QuantumAffineSpace(K, "x, y, z", "a", order="lex")
    quotients, rest = space("x*y*z + y*z^3").divide(["x - y^2", "y^2 + z", "z - 1", "y"])
    printed = ["y*z/a^2", "y*z/a^2", "y + y*z + y*z^2 - y/a^2 - y*z/a^2", "1 - 1/a^2"]
    assert (list(quotients), rest) == (list(map(space, printed)), 0)


def test_example_2_14_has_the_printed_bases():
    assert R.ideal("x + 1", "y + 1").groebner_basis() == [R(1)]
    first, second = R(1).lift(R.ideal("x + 1", "y + 1"))
    assert first * R("x + 1") + second * R("y + 1") == 1
    space = QuantumAffineSpace(K, "x, y, z", "a", order="deglex")
    assert space.ideal("x - z^4", "y - z^5", "x + y").groebner_basis() == list(map(space, ["z^4", "x", "y"]))


def test_example_3_3_eliminates_a_central_variable():
    ring = PBWAlgebra(K, "t, x, y", {"y*x": "a*x*y"}, TermOrder.elimination(1))
    basis = ring.ideal("t*(x + 1)", "(1 - t)*(y + 1)").groebner_basis()
    assert basis == list(map(ring, ["t + (a*x*y + a*x + y + 1)/(a - 1)", FIRST, SECOND]))


def test_example_3_12_splits_off_the_monomial():
    assert monomial_representation(R("x^2*y + x*y^2")) == (R("x + y/a"), R("x*y"))


def test_example_3_17_has_a_common_right_factor():
    f, g = R("(x + y)*(x + 1)*(y + 1)"), R("(x + 1)*(x + y)*(y + 1)")
    generator = twist(R("(x + 1)*(x + y)"), "x*y") * f
    assert generator == R("a^2*x^2 + x*y + a*x + y/a") * f
    assert [intersection_by_remainder(f, g)] == [generator.monic()] == recorded("thesis-example-3.17/degrevlex")
    assert intersection_by_remainder(f, g, "x*y") == generator.monic()


def test_example_3_18_is_principal_outside_the_closed_form():
    multiple = common_left_multiple(R(FIRST), SECOND)
    assert multiple == (*recorded("thesis-example-3.18/degrevlex"), R("y/a^2 + 1/a"), R("x + 1/a"))
    with pytest.raises(ValueError, match="hypothesis fails"):
        intersection_by_remainder(R(FIRST), SECOND)
