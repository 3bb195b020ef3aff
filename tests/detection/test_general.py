import random
from itertools import islice

import pytest

from flintgb import (
    GF,
    QQ,
    PBWAlgebra,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    detect_order,
    groebner_orders,
)
from flintgb.core.runtime.control import Control
from flintgb.detection.codimension import needed_codimension
from tests.detection.exhaustive import (
    are_coprime,
    cyclic,
    every_basis,
    every_cone,
    heads,
    hidden_basis,
    katsura,
    minors,
    numbered_ring,
    rational_normal_curve,
)
from tests.problems import load, ring_of
from tests.strategies import FAMILIES, algebra, random_element, random_ideal


def all_heads(polynomials):
    return sorted(heads(order, polynomials) for order in groebner_orders(polynomials))


@pytest.mark.parametrize("problem", load("data/detection.json"), ids=lambda problem: problem["name"])
def test_recorded_answers(problem):
    """The first three are the examples of the paper."""
    polynomials = list(map(ring_of(problem), problem["generators"]))
    order = detect_order(polynomials, structural=True)
    assert (order is not None) == problem["structural"]
    assert order is None or are_coprime(heads(order, polynomials))
    if "heads" in problem:
        expected = [tuple(map(tuple, choice)) for choice in problem["heads"]]
        assert all_heads(polynomials) == expected
        order = detect_order(polynomials)
        assert heads(order, polynomials) in expected if expected else order is None


def small_inputs(source, ring):
    """Yield generators, and bases with an element less or more. Random generators alone are seldom a basis."""
    ideal = random_ideal(source, ring, terms=source.randint(2, 3), homogeneous=source.random() < 0.4)
    basis = list(ideal.groebner_basis("buchberger"))
    extra = random_element(source, ring, 2, 1) * source.choice(basis or [0])
    for polynomials in ideal.gens(), basis, basis[1:], [*basis, extra], [*basis, *ideal.gens()]:
        polynomials = [f for f in polynomials if f]
        if polynomials and sum(f.number_of_terms() for f in polynomials) <= 14:
            yield polynomials


@pytest.mark.parametrize("family", FAMILIES)
def test_against_exhaustive_search(family):
    source, counts = random.Random(family), set()
    for field in [GF(3), GF(32003), QQ] * (6 if family == "polynomial" else 1):
        ring = algebra(family, field, source.choice(["weighted", "degrevlex"]))
        for polynomials in small_inputs(source, ring):
            expected = every_basis(polynomials)
            assert all_heads(polynomials) == expected
            assert (detect_order(polynomials) is not None) == bool(expected)
            counts.add(len(expected))
    assert len(counts) > 1


def test_forgetting_and_restarting_change_no_answer(tune):
    inputs = [rational_normal_curve(5), hidden_basis(rational_normal_curve(5), (5, 1, 9, 2, 7, 3)), katsura(3)]
    expected = list(map(all_heads, inputs))
    tune(most_demands=4, dead_ends_before_first_restart=1)
    assert list(map(all_heads, inputs)) == expected


def test_the_minors_of_two_rows_are_a_universal_basis():
    """Each sequence of the five columns gives one of the 2^10 choices of heads."""
    found = all_heads(minors(2, 5))
    assert len(found) == len(set(found)) == 120


def test_the_quartic_curve():
    polynomials = rational_normal_curve(4)
    assert all_heads(polynomials) == every_basis(polynomials)


def test_orders_come_lazily():
    """There are 12! of them."""
    polynomials = minors(2, 12)
    assert len({heads(order, polynomials) for order in islice(groebner_orders(polynomials), 5)}) == 5


def test_many_binomials_in_two_variables():
    """Of 2^60 choices, one for each interval between the 60 slopes has an order."""
    ring = PolynomialRing(QQ, "x, y")
    polynomials = [ring(f"x^{index} - y^61") for index in range(1, 61)] + [ring("x"), ring("y")]
    assert len(set(all_heads(polynomials))) == 61


@pytest.mark.parametrize(("system", "weights"), [(katsura(4), (2, 5, 3, 4, 3)), (cyclic(4), (2, 7, 3, 5))])
def test_a_hidden_order_is_found(system, weights):
    polynomials = hidden_basis(system, weights)
    ring = system[0].parent()
    assert not ring.ideal(polynomials).basis_is_groebner()
    assert ring.ideal(polynomials).change_order(detect_order(polynomials)).basis_is_groebner()


def test_complete_intersections_without_coprime_heads():
    assert detect_order(cyclic(6)) is None
    assert detect_order(katsura(5)) is None


def test_dense_polynomials():
    x = numbered_ring(7).gens()
    polynomials = [(1 + sum(x) + x[index]) ** 4 + x[index] for index in range(3)]
    assert detect_order(polynomials) is None
    assert len(all_heads(polynomials[:1])) == 7


def test_the_prime_for_the_codimension_divides_no_coefficient():
    ring = PolynomialRing(QQ, "x, y")
    for texts, expected in (["2147483647*x - 1", "y/2147483629"], 2), (["x*y", "x^2"], 1), (["x", "x + 1"], 3):
        terms = [ring(text)._terms for text in texts]
        assert needed_codimension(ring._algebra, terms, Control(), 60) == expected
    assert needed_codimension(ring._algebra, [f._terms for f in cyclic(2)], Control(), 0) is None


def test_coprime_heads_prove_nothing_in_a_weyl_algebra():
    ring = WeylAlgebra(QQ, "x")
    assert detect_order([ring("x^2"), ring("dx^2")]) is None


def test_relations_add_inequalities():
    """The tail y^2 must be below x*y, so y is below x."""
    jordan, plane = PBWAlgebra(QQ, "x, y", {"y*x": "x*y + y^2"}), PolynomialRing(QQ, "x, y")
    assert all_heads([jordan("x + y")]) == [((1, 0),)]
    assert all_heads([plane("x + y")]) == [((0, 1),), ((1, 0),)]


def test_coefficients_with_parameters():
    ring = PolynomialRing(RationalFunctionField(QQ, "a"), "x, y")
    assert all_heads([ring("x^2 - a*y"), ring("x*y - a"), ring("y^2 - x")]) == [((2, 0), (1, 1), (0, 2))]
    assert all_heads([ring("x^2 - a*y"), ring("x*y - 1"), ring("y^2 - x")]) == []


def test_a_constant_admits_every_cone():
    polynomials = [*katsura(2), katsura(2)[0].parent()(7)]
    assert all_heads(polynomials) == sorted(choice for choice, _ in every_cone(polynomials))


def test_large_exponents_without_coprime_heads():
    x, y, z = PolynomialRing(QQ, "x, y, z").gens()
    size = 10**6
    polynomials = [z * (x**size + y ** (size - 1)), z * (x ** (size + 1) + y**size)]
    assert all_heads(polynomials) == [((size, 0, 1), (0, size, 1))]
