import pickle
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    TimeLimitError,
    WeylAlgebra,
    ZeroDimensionalRing,
    discrete_comprehensive_basis,
)
from tests.problems import field_of, load
from tests.zerodim.variants import PAPER, VARIANTS, parametric_ideal, segment_summary, solve_with

PROBLEMS = load("data/discrete.json")
QUICK = [problem for problem in PROBLEMS if problem["tier"] == "test"]
POINT_SETS = [
    ("QQ", "a^3 - a, b^2 - b, c^2 - 1"),
    ("QQ", "a^2 - 2, b^3 - 2*b, c^2 + c + 1"),
    ("QQ", "a^2 + 1, b^2 + 1, c^2 + 1"),
    ("QQ", "a + b + c, a*b + b*c + c*a, a*b*c - 1"),
    ("QQ", "a^2 - c^2, b^2 - 3*b, c^3 - c^2 - 2*c + 2"),
    ("GF(2)", "a^4 + a, b^3 + 1, c^3 + c + 1"),
    ("GF(2)", "a^2 + a + b^2 + b + 1, b^4 + b, c^2 + c + a*b"),
    ("GF(3)", "a^3 - a, b^3 - b + a, c^2 - 1"),
    ("GF(101)", "a + b + c, a*b + b*c + c*a, a*b*c - 1"),
    ("GF(618970019642690137449562111)", "a^2 - a, b^2 - a*b - 1, c^2 - b^2"),
]
COEFFICIENTS = ["1", "-1", "a", "b", "c", "(a - 1)", "(a - b)", "(b + c)", "(a*b + 1)", "(c - 1)"]
MONOMIALS = ["1", "x", "y", "x*y", "x^2", "y^2", "x^2*y"]
terms = st.tuples(st.sampled_from(COEFFICIENTS), st.sampled_from(MONOMIALS)).map("*".join)
systems = st.lists(st.lists(terms, min_size=2, max_size=4).map(" + ".join), min_size=2, max_size=3)
orders = st.sampled_from(["degrevlex", "lex", "deglex"])


def problem_on(field, on, generators, order="degrevlex", parameters="abc"):
    names = {"variables": ["x", "y"], "parameters": list(parameters)}
    return {"field": field, **names, "order": order, "on": on.split(","), "generators": generators}


def solve(problem, **keywords):
    ideal = parametric_ideal(problem)
    return discrete_comprehensive_basis(ideal, problem["parameters"], problem["on"], problem["order"], **keywords)


def check_in_the_block_order(result, problem):
    """On each segment the basis is that of the general engines, and the single basis restricts to it."""
    variables, parameters = problem["variables"], problem["parameters"]
    order = f"{problem['order']}({len(variables)}),degrevlex({len(parameters)})"
    ring, space = (
        PolynomialRing(field_of(problem), *part) for part in ((variables + parameters, order), (parameters,))
    )
    for segment in result.segments:
        zero, basis = (list(map(ring, part)) for part in segment)
        expected = ring.ideal([*problem["generators"], *zero]).groebner_basis()
        assert expected == ([1] if basis == [1] else basis + zero)
        assert list(filter(None, (ring(f).reduce(zero) for f in result.basis))) == basis
    first, *others = (space.ideal(list(map(space, segment.zero))) for segment in result.segments)
    assert first.intersection(*others) == space.ideal(problem["on"])
    assert sum(part.vector_space_dimension() for part in (first, *others)) == (
        space.ideal(problem["on"]).vector_space_dimension()
    )


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_the_segments_are_those_that_singular_found(problem):
    assert segment_summary(solve(problem), problem) == problem["segments"]


@pytest.mark.parametrize("problem", QUICK, ids=lambda problem: problem["name"])
def test_every_variant_gives_the_same_basis(problem):
    result = solve(problem, proof=True)
    assert result.proved
    check_in_the_block_order(result, problem)
    for strategy in VARIANTS.values():
        other = solve_with(strategy, problem)
        assert (other, other.basis) == (result, result.basis)


@pytest.mark.parametrize(("field", "on"), POINT_SETS)
@settings(max_examples=4)
@given(systems, orders)
def test_random_systems(field, on, generators, order):
    problem = problem_on(field, on, generators, order)
    check_in_the_block_order(solve(problem), problem)


@given(systems, orders, st.sampled_from([2, 3]))
def test_every_point_of_a_small_field(generators, order, prime):
    result = solve(problem_on(f"GF({prime})", f"a^{prime} - a, b^{prime} - b, c^{prime} - c", generators, order))
    fibre = PolynomialRing(GF(prime), "x, y", order)
    for point in product(range(prime), repeat=3):
        values = str.maketrans(dict(zip("abc", map(str, point))))
        expected = fibre.ideal([generator.translate(values) for generator in generators]).groebner_basis()
        assert result.specialize(point) == expected
        assert list(filter(None, (fibre(str(f).translate(values)) for f in result.basis))) == expected


HARD = ["a*x^3 + b*y^2 + c*x + 1", "(a - b)*x*y^2 + x^2 + (c - 1)*y - a"]


@pytest.mark.parametrize(("field", "on"), POINT_SETS)
def test_the_general_engines_and_lifting_agree_with_the_paper(tune, field, on):
    problem = problem_on(field, on, HARD)
    expected = solve_with(PAPER, problem)
    tune(points_of_overhead=10**6)
    assert solve(problem).basis == expected.basis
    tune(largest_exact_degree=1)
    lifted = solve(problem)
    assert (lifted, lifted.basis) == (expected, expected.basis)


def test_a_large_number_field_is_lifted_unless_a_proof_is_asked_for():
    problem = problem_on("QQ", "a^3 - 2, b^4 - a - 1, c^4 - b", ["(a + c)*x^2 + b*y - 1", "b*y - c*x"])
    lifted, proved = solve(problem), solve(problem, proof=True)
    assert (lifted.proved, "primes" in lifted.statistics, proved.proved) == (False, True, True)
    assert lifted.basis == proved.basis


def test_an_element_removes_pairs_only_where_its_leading_coefficient_is_nonzero():
    result = solve(problem_on("QQ", "a^2 - a", ["a*(x*y - 1)", "a*(x^2 - y)", "(1 - a)*x"], parameters="a"))
    assert result.specialize([1]) == ["x^2 - y", "x*y - 1", "y^2 - x"]
    assert result.specialize([0]) == ["x"]


def test_boolean_closure():
    result = solve(problem_on("QQ", "a^2 - a", ["a*x + y"], parameters="a"))
    assert result.basis == ["a*x + a*y", "(1 - a)*y"]


UNLUCKY = [
    ("a^2 - a", ["7*x^2 + x + a"]),  # another head
    ("a^2 - a", ["x - a", "x + 6*a"]),  # a false reduction to zero
    ("a^2 - a", ["7*x - 1"]),  # a false unit
    ("a^2 - 2", ["(a - 3)*x + y", "y^2 - 1"]),  # a field that splits
    ("a^2 - 7", ["a*x + 1"]),  # points that meet
    ("a^2 - a/7", ["a*x + 1/7"]),  # denominators
]


@pytest.mark.parametrize(("on", "generators"), UNLUCKY)
def test_a_proof_survives_an_unlucky_trace(tune, on, generators):
    problem = problem_on("QQ", on, generators, parameters="a")
    tune(primes=[7])
    result = solve(problem, proof=True)
    assert result.proved
    check_in_the_block_order(result, problem)


@pytest.mark.parametrize(("on", "generators"), UNLUCKY)
def test_lifting_survives_unlucky_primes(tune, on, generators):
    problem = problem_on("QQ", f"{on}, b^2 - a - 3", generators, parameters="ab")
    tune(primes=[7, 2, 3])
    tune(largest_exact_degree=1)
    result = solve(problem)
    assert "primes" in result.statistics
    check_in_the_block_order(result, problem)


def test_algebraic_points():
    result = solve(problem_on("QQ", "a^2 - 2, b^3 - 2*b", ["(a - b)*x^2 + y", "b*y^2 + x - 1"], parameters="ab"))
    field = NumberField("r^2 - 2")
    root, fibre = field.gen(), PolynomialRing(field, "x, y")
    for a, b in product([root, -root], [root, -root, 0, "r"]):
        expected = fibre.ideal(f"({a} - ({b}))*x^2 + y", f"({b})*y^2 + x - 1").groebner_basis()
        assert result.specialize({"a": a, "b": b}) == expected
    four = NumberField("t^2 + t + 1", base_ring=GF(2))
    result = solve(problem_on("GF(2)", "a^4 + a", ["a*x + 1"], parameters="a"))
    assert result.specialize([four.gen()]) == ["x + t + 1"]


def test_the_ways_to_give_parameters_and_points():
    ring, space = PolynomialRing(QQ, "b, x, a, y", "lex"), PolynomialRing(QQ, "a, b", "lex")
    b, x, a, y = ring.gens()
    ideal, text = ring.ideal(a * x - b, y**2 - a), "a^2 - a, b - 2*a"
    expected = discrete_comprehensive_basis(ideal, "a, b", text)
    assert expected.specialize({a: 1, b: ring(2)}) == expected.specialize(["1", 2]) == ["y^2 - 1", "x - 2"]
    for on in ([a**2 - a, b - 2 * a], ring.ideal(text), space.ideal(text), ZeroDimensionalRing(space.ideal(text))):
        assert discrete_comprehensive_basis(ideal, [a, b], on=on) == expected
    assert discrete_comprehensive_basis(ideal, "a b", ["a^3 - a^2", "b - 2*a"], radical=True) == expected


@pytest.mark.parametrize(
    "field",
    [NumberField("w^2 + 1"), GF(9, "w"), RationalFunctionField(QQ, "w"), RationalFunctionField(GF(5), "w")],
    ids=str,
)
@pytest.mark.parametrize("on", ["a^2 - w*a, b^2 - 1", "a^2 - w*a, b^2 + a - 1 - b*a/w", "a - w*b, b^3 - b"])
def test_any_field(field, on):
    ring, generators = (
        PolynomialRing(field, "x, y, a, b", "degrevlex(2),degrevlex(2)"),
        "a*x^2 + w*y - b, (b - 1)*y^2 + x",
    )
    result = discrete_comprehensive_basis(ring.ideal(generators), "a, b", on)
    for zero, basis in result.segments:
        assert ring.ideal([*generators.split(","), *zero]).groebner_basis() == ([1] if basis == [1] else basis + zero)
    points = PolynomialRing(field, "a, b").ideal(on).variety()
    assert len(points) > 1
    for point in points:
        expected = PolynomialRing(field, "x, y").ideal([str(f(point)) for f in ring.ideal(generators).gens()])
        assert result.specialize(point) == expected.groebner_basis()


@given(systems, orders, st.lists(terms, min_size=1, max_size=5).map(" + ".join))
def test_a_remainder_is_the_normal_form_at_every_point(generators, order, text):
    result = solve(problem_on("GF(3)", "a^3 - a, b^2 - b, c^2 - 1", generators, order))
    rest, fibre = result.reduce(text), PolynomialRing(GF(3), "x, y", order)
    assert pickle.loads(pickle.dumps(result)).reduce(text) == rest == result.reduce(rest)
    assert not any(map(result.reduce, generators))
    for point in product(range(3), (0, 1), (1, 2)):
        values = str.maketrans(dict(zip("abc", map(str, point))))
        assert fibre(str(rest).translate(values)) == fibre(text.translate(values)).reduce(result.specialize(point))


def test_many_points_of_one_parameter():
    ring = PolynomialRing(GF(32003), "x, a")
    result = discrete_comprehensive_basis(ring.ideal("(a^4 - 1)*x^2 + a*x - 1"), "a", ["a^12000 - 1"])
    assert [zero[0].degree() for zero, _ in result.segments] == [11996, 4]
    assert result.specialize([-1]) == ["x + 1"]


def test_degenerate_problems():
    ring = PolynomialRing(QQ, "x, a")
    assert discrete_comprehensive_basis(ring.ideal(0), "a", ["a^2 - 2"]).segments == ((["a^2 - 2"], []),)
    assert discrete_comprehensive_basis(ring.ideal("2*x - a"), [], []).specialize({}) == ["x - a/2"]
    assert discrete_comprehensive_basis(ring.ideal("x"), "x, a", ["x^2 - x", "a"]).basis == ["x"]
    assert discrete_comprehensive_basis(ring.ideal(f"a^{10**20}*x - 1"), "a", ["a^3 + a"]).specialize([0]) == [1]


def test_results_hash_and_pickle():
    result = solve(QUICK[3])
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, hash(copy), copy.basis, copy.proved) == (result, hash(result), result.basis, result.proved)
    assert copy.specialize([1, 1, 1]) == result.specialize([1, 1, 1])
    assert result != solve(QUICK[0])


RING = PolynomialRing(QQ, "x, a, b")
IDEAL = RING.ideal("a*x - b")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((IDEAL, "a, b", ["a^2 - 1"]), "not zero-dimensional"),
        ((IDEAL, "a, b", ["a^2", "b"]), "a is nilpotent.*radical=True"),
        ((IDEAL, "a, b", ["1"]), "no points"),
        ((IDEAL, "a, b", ["a - x", "b"]), "only the parameters"),
        ((IDEAL, "a, b", [PolynomialRing(GF(5), "a")("a"), "b"]), "over GF"),
        ((IDEAL, "a, b", None), "must be a list"),
        ((IDEAL, "a, c", ["a"]), "unknown parameter 'c'"),
        ((IDEAL, "a, a", ["a"]), "repeated"),
        ((IDEAL, "a, b", ["a", "b"], "degrevlex(3)"), "3 variables"),
        ((["a*x"], "a", ["a"]), "expected an ideal"),
        ((WeylAlgebra(QQ, "x, a").ideal("a*dx"), "a", ["a"]), "not central"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(FlintGBError, match=message):
        discrete_comprehensive_basis(*arguments)


@pytest.mark.parametrize(
    ("point", "message"),
    [
        ({"a": 2, "b": 0}, "outside"),
        ({"a": NumberField("r^2 - 3").gen(), "b": 0}, "outside"),
        ({"a": 1}, "missing a value for the parameter b"),
        ({"a": 1, "b": 0, "x": 1}, "unknown parameter"),
        ([1], "one value for each"),
        ({"a": 1.0, "b": 0}, "exact"),
        ({"a": RING("x"), "b": 0}, "must be a number"),
        ([NumberField("r^2 - 3").gen(), NumberField("s^2 - 2").gen()], "not of"),
        ([NumberField("r^2 + 1", base_ring=GF(3)).gen(), 0], "does not extend"),
    ],
)
def test_bad_points(point, message):
    with pytest.raises(FlintGBError, match=message):
        discrete_comprehensive_basis(IDEAL, "a, b", ["a^2 - 1", "b"]).specialize(point)


def test_time_limit_and_progress(capsys):
    with pytest.raises(TimeLimitError):
        solve(QUICK[3], time_limit=0)
    assert solve(QUICK[3], progress=True) == solve(QUICK[3])
    assert capsys.readouterr().err


def test_lists_of_polynomials_add_to_lists_and_specialisation_takes_the_common_keywords():
    ring = PolynomialRing(QQ, "x, a")
    (x, a), ideal = ring.gens(), ring.ideal("a*x - 1")
    result = discrete_comprehensive_basis(ideal, "a", on=["a - 1"])
    ((zero, basis),) = result.segments
    assert zero + [x] == [a - 1, x] and [x] + zero == [x, a - 1] and zero + basis == [a - 1, x - 1]  # noqa: RUF005
    assert result.specialize([1], time_limit=60) == result.specialize([1])
    with pytest.raises(ValueError, match="not proved"):
        result.specialize([1], proof=True)
    assert discrete_comprehensive_basis(ideal, "a", on=["a - 1"], proof=True).specialize([1], proof=True).proved
