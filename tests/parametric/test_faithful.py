"""Comprehensive bases generate the ideal and specialise to Gröbner bases."""

from random import Random

import pytest

from flintgb import GF, QQ, NumberField, PolynomialRing, comprehensive_basis
from tests.parametric.oracle import all_points, check_basis_at, images, random_family
from tests.problems import load
from tests.strategies import prime_field


def check_everywhere(ideal, parameters, values, order="degrevlex"):
    ring = ideal.ring()
    basis = comprehensive_basis(ideal, parameters, order)
    assert ring.ideal(list(basis)) == ideal and all(basis) and len(set(basis)) == len(basis)
    fibre = PolynomialRing(ring.base_ring(), [name for name in ring.variable_names() if name not in parameters], order)
    for point in all_points(parameters, values):
        assert basis.specialize(point) == check_basis_at(point, fibre, ideal, basis)
    return basis


@pytest.mark.parametrize("seed", range(100, 140))
def test_random_bases(seed):
    prime = (2, 3, 5, 0)[seed % 4]
    parameters = "abc"[: 3 if prime in (2, 3) else 2]
    ideal = random_family(Random(seed), prime_field(prime), parameters=", ".join(parameters))
    check_everywhere(ideal, list(parameters), range(prime) or range(-1, 3), ("degrevlex", "lex", "deglex")[seed % 3])


@pytest.mark.parametrize("problem", load("data/comprehensive.json"), ids=lambda problem: problem["name"])
def test_known_families_at_every_point_of_a_finite_field(problem):
    prime = 3 if len(problem["parameters"]) < 5 else 2
    ideal = PolynomialRing(GF(prime), problem["variables"] + problem["parameters"]).ideal(problem["generators"])
    check_everywhere(ideal, problem["parameters"], range(prime), problem["order"])


def test_the_basis_in_the_block_order_is_not_enough():
    ring = PolynomialRing(QQ, "x, y, z, a", "lex")
    ideal = ring.ideal("a*x + y", "a*x^2 + z")
    basis = check_everywhere(ideal, ["a"], range(-1, 2), "lex")
    assert basis.specialize([0]) == ["y", "z"]
    assert "z" not in [f.lm() for f in images(ideal.groebner_basis(), {"a": 0}, PolynomialRing(QQ, "x, y, z", "lex"))]


def test_algebraic_points():
    ideal = PolynomialRing(QQ, "x, y, a").ideal("(a^2 - 2)*x^2 + y", "(a^2 - 2)*x*y + x + a")
    basis, field = comprehensive_basis(ideal, "a"), NumberField("r^2 - 2")
    point = {"a": field.gen()}
    assert basis.specialize(point) == check_basis_at(point, PolynomialRing(field, "x, y"), ideal, basis)


@pytest.mark.parametrize("generators", [[], [0], [2], ["a"], ["a^2", "a*b", "b^2"], ["x", 0, "x"], ["a*x", "2*a*x"]])
@pytest.mark.parametrize("parameters", [[], ["a", "b"], ["b", "x", "a"]])
def test_degenerate_families(generators, parameters):
    check_everywhere(PolynomialRing(GF(3), "x, a, b").ideal(generators), parameters, range(3))


@pytest.mark.parametrize("seed", range(200, 212))
def test_segments_whose_equations_are_no_basis_are_covered_too(seed, tune):
    tune(most_terms_to_tidy=0)
    ideal = random_family(Random(seed), GF(3), parameters="a, b, c", degree=3)
    basis, fibre = comprehensive_basis(ideal, "a, b, c"), PolynomialRing(GF(3), "x, y")
    for point in all_points("abc", range(3)):
        check_basis_at(point, fibre, ideal, basis)
