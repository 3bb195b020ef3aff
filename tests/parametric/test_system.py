"""Comprehensive systems against direct computation at points, and as sets over the algebraic closure."""

from random import Random

import pytest

from flintgb import GF, QQ, NumberField, PolynomialRing, TermOrder, comprehensive_system
from tests.parametric.oracle import all_points, check_segments, check_system_at, holds, is_empty, random_family
from tests.problems import load, ring_of
from tests.strategies import LARGE_PRIME, prime_field, random_element

PROBLEMS = load("data/comprehensive.json")
ORDERS = ("degrevlex", "lex", "deglex", TermOrder("wdegrevlex", (1, 3)))


def family(problem, field):
    return PolynomialRing(field, problem["variables"] + problem["parameters"]).ideal(problem["generators"])


def check_everywhere(ideal, parameters, values, order="degrevlex"):
    ring = ideal.ring()
    system = comprehensive_system(ideal, parameters, order)
    fibre = PolynomialRing(ring.base_ring(), [name for name in ring.variable_names() if name not in parameters], order)
    for point in all_points(parameters, values):
        check_system_at(point, fibre, ideal, system)
    assert system[0].zero == []
    return system


@pytest.mark.parametrize("seed", range(40))
def test_random_systems_at_every_point_of_a_finite_field(seed):
    prime = (2, 3, 5)[seed % 3]
    parameters = "abc"[: 2 if prime == 5 else 3]
    ideal = random_family(Random(seed), GF(prime), parameters=", ".join(parameters))
    check_segments(ideal.ring(), check_everywhere(ideal, list(parameters), range(prime), ORDERS[seed % 4]))


@pytest.mark.parametrize("seed", range(60, 80))
def test_the_shortcuts_for_large_conditions_are_sound(seed, tune):
    tune(most_terms_to_tidy=0, most_degree_to_factor=1 + seed % 2 * 100, most_monomials_in_a_division=10)
    ideal = random_family(Random(seed), GF(3), parameters="a, b, c", degree=3)
    check_segments(ideal.ring(), check_everywhere(ideal, ["a", "b", "c"], range(3)))


@pytest.mark.parametrize("seed", range(8))
def test_the_shortcuts_modulo_a_prime_are_sound(seed, tune):
    tune(most_terms_to_tidy=0)
    ideal = random_family(Random(100 + seed), QQ, parameters="a, b, c")
    check_segments(ideal.ring(), check_everywhere(ideal, ["a", "b", "c"], range(-1, 2)))


def test_a_linear_system_with_six_parameters():
    rows = ["a 1 b 0 c", "1 d 0 b 1", "b 0 e 1 f", "0 b 1 a d"]
    ring = PolynomialRing(QQ, "x, y, z, w, a, b, c, d, e, f")
    ideal = ring.ideal([" + ".join(f"({c})*{v}" for c, v in zip(row.split(), "xyzw1")) for row in rows])
    system, fibre = comprehensive_system(ideal, "a, b, c, d, e, f"), PolynomialRing(QQ, "x, y, z, w")
    for point in Random(0).sample(all_points("abcdef", range(-1, 2)), 25):
        check_system_at(point, fibre, ideal, system)


@pytest.mark.parametrize("seed", range(8))
def test_finitely_many_points_give_one_segment_for_each_set_of_heads(seed):
    field = prime_field((0, 5)[seed % 2])
    ideal, fibre = random_family(Random(seed), field), PolynomialRing(field, "x, y")
    zero = ["a*(a^2 - 1)*(a - 2)", "(b - a)*(b^3 - b)"]
    system = comprehensive_system(ideal, "a, b", zero=zero, nonzero=["a - 1", "b"], proof=True)
    for point in all_points("ab", range(-1, 3)):
        if holds(map(ideal.ring(), zero), map(ideal.ring(), ["a - 1", "b"]), point, fibre):
            check_system_at(point, fibre, ideal, system)
    assert system.proved and len({segment.heads for segment in system}) == len(system)
    assert not any([1, 0] in segment for segment in system)
    check_segments(ideal.ring(), system)


@pytest.mark.parametrize("seed", range(12))
def test_random_systems_on_a_grid(seed):
    ideal = random_family(Random(seed), prime_field((0, 0, 0, LARGE_PRIME)[seed % 4]))
    check_segments(ideal.ring(), check_everywhere(ideal, ["a", "b"], range(-1, 3), ORDERS[seed // 3]))


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_known_families_at_every_point_of_a_finite_field(problem):
    prime = 3 if len(problem["parameters"]) < 5 else 2
    check_everywhere(family(problem, GF(prime)), problem["parameters"], range(prime), problem["order"])


@pytest.mark.parametrize("problem", [p for p in PROBLEMS if p["tier"] == "test"], ids=lambda problem: problem["name"])
def test_known_families_have_no_more_segments_than_singular_gives(problem):
    ideal = family(problem, ring_of(problem).base_ring())
    system = check_everywhere(ideal, problem["parameters"], problem["grid"], problem["order"])
    check_segments(ideal.ring(), system)
    assert len(system) <= problem.get("peer_segments", len(system))


@pytest.mark.parametrize("seed", range(30))
def test_zero_and_nonzero_give_exactly_their_part(seed):
    random, field = Random(seed), GF(3)
    ideal, fibre = random_family(random, field, parameters="a, b, c"), PolynomialRing(field, "x, y")
    space = PolynomialRing(field, "a, b, c")
    zero = [random_element(random, space) * random_element(random, space, 2, 1) ** 2 for _ in range(seed % 4)]
    nonzero = [random_element(random, space, 2, random.randint(1, 2)) for _ in range(1 + seed % 3)]
    system = comprehensive_system(ideal, "a, b, c", zero=zero, nonzero=nonzero)
    for point in all_points("abc", range(3)):
        if holds(zero, nonzero, point, PolynomialRing(field, [])):
            check_system_at(point, fibre, ideal, system)
        else:
            assert not any(point in segment for segment in system)
    check_segments(ideal.ring(), system)
    for segment in system:
        assert is_empty(ideal.ring(), segment.zero, segment.nonzero, zero)
        assert is_empty(ideal.ring(), [*segment.zero, *nonzero], segment.nonzero)


@pytest.mark.parametrize("seed", range(8))
def test_points_in_an_extension_of_a_finite_field(seed):
    field = NumberField("w^2 + w + 1", base_ring=GF(2))
    ideal = random_family(Random(seed), GF(2))
    system = comprehensive_system(ideal, "a, b")
    for point in all_points("ab", map(field, ["0", "1", "w", "w + 1"])):
        check_system_at(point, PolynomialRing(field, "x, y"), ideal, system)


def test_segments_that_have_only_irrational_points():
    ideal = PolynomialRing(QQ, "x, y, a, b").ideal("(a^2 + 1)*x^2 + (b - a)*x + y", "(b^2 + 1)*y^2 + x - 1")
    system, field = comprehensive_system(ideal, "a, b"), NumberField("i^2 + 1")
    for point in all_points("ab", map(field, ["0", "i", "-i", "1 + i"])):
        check_system_at(point, PolynomialRing(field, "x, y"), ideal, system)
    check_segments(ideal.ring(), system)


def test_the_quadratic_has_a_double_root_where_its_discriminant_vanishes():
    ring = PolynomialRing(QQ, "x, b, c")
    generic, double = comprehensive_system(ring.ideal("x^2 + b*x + c", "2*x + b"), "b, c")
    assert (generic.zero, generic.nonzero, generic.basis) == ([], [ring("b^2 - 4*c")], [1])
    assert (double.zero, double.nonzero, double.basis) == ([ring("b^2 - 4*c")], [1], [ring("x + b/2")])


def test_parameters_may_stand_anywhere_among_the_variables():
    ideal = PolynomialRing(GF(3), "b, x, a, y", "lex").ideal("a*x^2 + b*y", "b*x*y + a - 1")
    check_everywhere(ideal, ["a", "b"], range(3))


@pytest.mark.parametrize("generators", [[], [0], [1], ["a"], ["a^2", "a*b", "b^2"], ["x", 0, "x"], ["a*x", "a*x"]])
@pytest.mark.parametrize("parameters", [[], ["a"], ["a", "b"], ["b", "x", "a"]])
def test_degenerate_families(generators, parameters):
    ideal = PolynomialRing(GF(3), "x, a, b").ideal(generators)
    check_segments(ideal.ring(), check_everywhere(ideal, parameters, range(3)))


@pytest.mark.parametrize(
    "zero, nonzero", [([1], []), ([], [0]), (["a^2"], ["a"]), (["a^2 + b^2", "a*b"], ["a", "b"]), (["a", "a - 1"], [1])]
)
def test_an_empty_part_has_no_segments(zero, nonzero):
    assert comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x"), "a, b", zero=zero, nonzero=nonzero) == []


def test_equations_that_are_not_radical_split_nothing():
    ring = PolynomialRing(QQ, "x, a, b, c")
    system = comprehensive_system(ring.ideal("c*(a + b)*x^2 + x - c"), "a, b, c", zero=["a^2 + b^2", "a*b"])
    assert [(set(s.zero), s.nonzero, s.basis) for s in system] == [({ring("a"), ring("b")}, [1], [ring("x - c")])]


def test_a_segment_asked_for_again_stays_whole():
    ideal = PolynomialRing(QQ, "x, y, a, b, c").ideal("a*x - b", "b*y - a", "c*x^2 - y", "c*y^2 - x")
    for segment in comprehensive_system(ideal, "a, b, c"):
        (again,) = comprehensive_system(ideal, "a, b, c", zero=segment.zero, nonzero=segment.nonzero)
        assert again.heads == segment.heads


def test_conditions_of_high_degree_stay_squarefree():
    ring = PolynomialRing(QQ, "x, y, a")
    ideal = ring.ideal("(a^3000 - 1)^2*x - 1", "(a^2000 - 1)*y - 1")
    system = comprehensive_system(ideal, "a", time_limit=60)
    assert system[0].nonzero == [ring("(a^3000 - 1)*(a^1000 + 1)")]
    assert system.specialize([-1]) == [1] and system.specialize([0]) == ["x - 1", "y + 1"]


@pytest.mark.parametrize("proof", [False, True])
def test_coefficients_that_vanish_modulo_primes(proof):
    ring, large = PolynomialRing(QQ, "x, a"), 32003 * (2**31 - 1) * (2**61 - 1)
    system = comprehensive_system(ring.ideal(f"{large}*a*x^2 - x", f"({large}*a - 1)*x^3"), "a", proof=proof)
    assert system.proved or not proof
    assert system.specialize([QQ(1) / large]) == ["x^2 - x"] and system.specialize([1]) == ["x"]


@pytest.mark.parametrize("prime", [2**31 - 1, 2**31 + 11, 2**61 - 1, 2**89 - 1])
def test_factors_with_large_residues(prime):
    ring, fibre = PolynomialRing(GF(prime), "x, a, b"), PolynomialRing(GF(prime), "x")
    generic = comprehensive_system(ring.ideal("(a^2 - 1)^2*(b^2 - 4)*x - 1"), "a, b")[0]
    assert set(generic.nonzero._factors[0]) == set(map(ring, ["a - 1", "a + 1", "b - 2", "b + 2"]))
    ideal = ring.ideal("(a^2 - b^2)^2*(a^2 - a)*x - b", "(a^2 - 2*a + b)*(a^2 - 3*a + 2)*x^2 - a")
    system = comprehensive_system(ideal, "a, b")
    for point in all_points(["a", "b"], range(-2, 3)):
        check_system_at(point, fibre, ideal, system)
    check_segments(ring, system)
