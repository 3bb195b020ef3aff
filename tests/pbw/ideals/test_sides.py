"""Right and two-sided ideals."""

import pickle
from random import Random

import pytest

from flintgb import GF, QQ, PolynomialRing, QuantumAffineSpace, WeylAlgebra
from tests.problems import load, ring_of
from tests.strategies import FAMILIES, ORDERS, algebra, random_element


@pytest.mark.parametrize("problem", load("data/operations.json"), ids=lambda problem: problem["name"])
def test_bases_agree_with_singular(problem):
    ring = ring_of(problem)
    for side, generators in (("right", "right_generators"), ("twosided", "generators")):
        assert set(ring.ideal(problem[generators], side=side).groebner_basis()) == {*map(ring, problem[side])}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("order", ORDERS)
def test_multiples_on_the_right_side_reduce_to_zero(family, order):
    random, ring = Random(family + order), algebra(family, GF(32003), order)
    f, g, a, b = (random_element(random, ring, 2, degree) for degree in (2, 1, 2, 2))
    right, twosided = ring.ideal([f * g, f * f], side="right"), ring.ideal([f], side="twosided")
    assert f * g * a + f * f * b in right and a * f * b in twosided
    basis = pickle.loads(pickle.dumps(right.groebner_basis()))
    assert (a + f * g * b).reduce(basis) == a.reduce(right) == right.reduce(a)
    assert all(element.divide([f], side="right")[1] == 0 for element in basis)
    as_right = ring.ideal(twosided.groebner_basis(), side="right")
    assert as_right.basis_is_groebner() and as_right == twosided


def test_ideals_of_different_sides_are_equal_as_sets():
    weyl, plane, ring = WeylAlgebra(QQ, "x"), QuantumAffineSpace(QQ, "x, y", 2), PolynomialRing(QQ, "x, y")
    assert weyl.ideal("x") != weyl.ideal("x", side="right") != weyl.ideal("x", side="twosided") == weyl.ideal(1)
    assert "dx*x" in weyl.ideal("x") and "dx*x" not in weyl.ideal("x", side="right")
    assert plane.ideal("x") == plane.ideal("x", side="right")
    assert ring.ideal("x") + ring.ideal("y", side="right") == ring.ideal("x", "y", side="twosided")


def test_two_sided_ideals():
    sl2 = algebra("sl2")
    ideal = sl2.ideal("e^3", side="twosided")
    assert ideal.vector_space_dimension() == 1 + 4 + 9
    assert ideal.elimination_ideal("e, f").gens() == ("h*(h^2 - 1)*(h^2 - 4)",)
    assert sl2.ideal(ideal.groebner_basis(), side="twosided").is_principal()
    plane = QuantumAffineSpace(QQ, "x, y", 2)
    assert plane.ideal("x + y", side="twosided").groebner_basis(deg_bound=2) == ["y^2", "x + y"]
    assert plane.ideal("x + y", side="twosided").groebner_basis(deg_bound=1) == ["x + y"]
    with pytest.raises(ValueError, match="cannot decide"):
        plane.ideal("x", "y", side="twosided").is_principal()


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
def test_a_two_sided_ideal_does_not_wait_for_its_left_ideal(order):
    ring = WeylAlgebra(QQ, "x, y, z", order)
    generators = "dx^3*y^2 - z^4*dz + x", "dy^3*x^2 - z*dx^2 + y^3*dz", "dz^2*x*y + z^3*dy - 1"
    assert ring.ideal(generators, side="twosided").groebner_basis(time_limit=60) == [1]
