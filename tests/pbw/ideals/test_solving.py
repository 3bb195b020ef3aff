import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product

import pytest
from flint import acb, arb, ctx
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
    latex,
    load,
    save,
)
from tests import problems
from tests.workloads import katsura

QUICK = [problem for problem in problems.load("data/solving.json") if problem["tier"] == "test"]
R = PolynomialRing(QQ, "x, y")


def check_balls(ideal, points, bits):
    for point in points:
        assert all(value.rel_accuracy_bits() >= bits for value in point.values())
        with ctx.workprec(2 * bits):
            assert all(acb(f(point)).contains(0) for f in ideal.gens())
    assert not any(all(p[name].overlaps(q[name]) for name in p) for p, q in combinations(points, 2))


def check_representation(ideal, found):
    """Each part lies on the system, and its form gives its t back."""
    for part in found.parts:
        if not part.degree():
            continue
        roots = part.polynomial.parent().ideal(part.polynomial)
        inverse = ZeroDimensionalRing(roots)(part.denominator).inverse().lift()
        point = {name: roots.reduce(top * inverse) for name, top in part.numerators.items()}
        assert all(f(point) in roots for f in ideal.gens()) and part.form(point) - roots.ring().gen() in roots


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("problem", QUICK, ids=lambda problem: problem["name"])
def test_the_points_are_as_many_as_msolve_and_singular_found(problem, proof):
    ideal = problems.ideal_of(problem)
    points = ideal.variety(problem["over"], bits=80, proof=proof)
    assert len(points) == problem["points"] and points.proved == (proof or problem["field"] != "QQ")
    if problem["over"] == "field":
        assert len(set(map(str, points))) == len(points) and not any(f(p) for f in ideal.gens() for p in points)
    else:
        check_balls(ideal, points, 80)
    if problem["over"] == "real":
        assert ideal.count_real_points(proof=proof) == len(points)
        assert ideal.count_real_points(positive=True) == sum(all(x > 0 for x in p.values()) for p in points)


#: Rational points, each with the shape of its local ideal and that ideal's multiplicity.
fat_points = st.dictionaries(
    st.tuples(st.integers(-2, 2), st.integers(-1, 1)),
    st.sampled_from(
        [("u, v", 1), ("u^2, v", 2), ("u - v^2, v^3", 3), ("u^2, u*v, v^2", 3), ("u^2, v^2", 4), ("u^3, u*v, v^2", 4)]
    ),
    min_size=1,
    max_size=4,
)


@settings(max_examples=25)
@given(fat_points, st.sampled_from([QQ, QQ, GF(5), GF(32003), NumberField("w^2 + 1")]), st.booleans())
def test_points_of_known_multiplicities(local, field, proof):
    ring = PolynomialRing(field, "x, y")
    first, *others = (
        ring.ideal(text.replace("u", f"(x - ({a}))").replace("v", f"(y - ({b}))"))
        for (a, b), (text, _) in local.items()
    )
    ideal = ring.ideal(first.intersection(*others).gens())
    expected = {(field(a), field(b)): multiplicity for (a, b), (_, multiplicity) in local.items()}
    assert {(p["x"], p["y"]): m for p, m in ideal.variety(multiplicities=True, proof=proof)} == expected
    found = ideal.rational_univariate_representation(proof=proof)
    assert found.degree() == len(local)
    check_representation(ideal, found)
    if field == QQ:
        balls = ideal.variety("real", multiplicities=True, proof=proof)
        assert [((p["x"].unique_fmpz(), p["y"].unique_fmpz()), m) for p, m in balls] == sorted(expected.items())


terms = st.tuples(st.integers(0, 8), st.sampled_from(["1", "x", "y", "z", "x*y", "y*z", "x*z"]))


@settings(max_examples=30)
@given(st.sampled_from([GF(2), GF(3), GF(4, "w")]), st.lists(st.lists(terms, max_size=3), min_size=3, max_size=3))
def test_small_fields_against_all_points(field, tails):
    ring, order = PolynomialRing(field, "x, y, z"), field.order()
    powers = [x**3 for x in ring.gens()]
    ideal = ring.ideal(
        [f + sum(ring(m) * field.from_integer(c % order) for c, m in tail) for f, tail in zip(powers, tails)]
    )
    grid = product(map(field.from_integer, range(order)), repeat=3)
    assert ideal.variety() == [dict(zip("xyz", point)) for point in grid if not any(f(*point) for f in ideal.gens())]
    found = ideal.rational_univariate_representation()
    assert found.degree() == ideal.radical().vector_space_dimension()
    check_representation(ideal, found)


@pytest.mark.parametrize(
    "field", [GF(32003), GF(2**61 - 1), RationalFunctionField(QQ, "t"), RationalFunctionField(GF(2), "s")], ids=str
)
def test_no_variable_separates(field, tune):
    tune(largest_size_for_forms=0)
    ideal = PolynomialRing(field, "x, y").ideal("x^2 - x", "y^3 - y^2")
    found = ideal.rational_univariate_representation()
    assert (len(found.parts), found.degree(), len(ideal.variety())) == (1, 4, 4)
    check_representation(ideal, found)


def test_points_in_other_fields():
    field = NumberField("w^2 - 2")
    assert PolynomialRing(field, "x, y").ideal("x^3 - 2*x", "y^2 - x^2 - 2*x - 1", "x^2 - w*x").variety() == [
        {"x": field(x), "y": field(y)} for x, y in [(0, -1), (0, 1), ("w", "-w - 1"), ("w", "w + 1")]
    ]
    field = RationalFunctionField(QQ, "a")
    assert PolynomialRing(field, "x").ideal("(x^2 - a)*(a*x - 1)").variety() == [{"x": field("1/a")}]


def test_tiny_and_close_coordinates():
    ideal = R.ideal("(x - 1)*(10^40*x - 10^40 - 1)", "y*(10^60*y^2 - 2)")
    for over in ("real", "complex"):
        points = ideal.variety(over, bits=10)
        check_balls(ideal, points, 10)
        assert (len(points), sum(point["y"] == 0 for point in points)) == (6, 2)
    assert ideal.count_real_points(positive=True) == 2


@pytest.mark.parametrize(
    "generators", ["x*(x - 7), y^2", "7*x^2 - x, y - x^2", "x - y, x + 6*y", "x^2 - 2, 7*y - 1", "x*y - 1, 7*x"]
)
@pytest.mark.parametrize("proof", [False, True])
def test_unlucky_primes(generators, proof, tune):
    expected = R.ideal(generators).radical().vector_space_dimension(), R.ideal(generators).minimal_polynomial("x + y/7")
    tune(primes=[7])
    points = R.ideal(generators).variety("complex", proof=proof)
    check_balls(R.ideal(generators), points, 53)
    tune(primes=[7])
    assert (len(points), R.ideal(generators).minimal_polynomial("x + y/7", proof=proof)) == expected


@pytest.mark.parametrize("field", [QQ, GF(2), GF(32003), GF(8, "w"), RationalFunctionField(QQ, "a")], ids=str)
@pytest.mark.parametrize("text", ["0", "3", "x", "y", "x*y + y^3 - 1"])
def test_a_minimal_polynomial_is_an_elimination_ideal(field, text):
    generators = ["x^3 - x*y", "y^2 - x - 1"]
    (expected,) = (
        PolynomialRing(field, "x, y, t", "lex").ideal(*generators, f"t - ({text})").groebner_basis("buchberger")[-1:]
    )
    for proof in (False, True):
        assert str(PolynomialRing(field, "x, y").ideal(generators).minimal_polynomial(text, proof=proof)) == str(
            expected
        )


def test_degenerate_systems():
    assert R.ideal(1).variety() == R.ideal("x", "x + 1").variety("real") == [] and R.ideal(1).count_real_points() == 0
    assert R.ideal(1).minimal_polynomial("x") == R.ideal(1).rational_univariate_representation().polynomial == 1
    for field in (QQ, GF(5)):
        assert PolynomialRing(field, []).ideal().variety() == [{}]
    assert R.ideal("x", "y", 0).variety("complex") == [{"x": 0, "y": 0}]
    assert len(R.change_order("lex").ideal("x - y^50", "y^100 - 2").variety("real")) == 2


def test_a_seed_repeats_the_form_and_workers_change_nothing():
    ideal = R.ideal("x^2 - 2", "y^2 - 3")
    assert ideal.rational_univariate_representation(seed=5) == ideal.rational_univariate_representation(seed=5)
    with ThreadPoolExecutor(2) as executor:
        found = katsura(QQ, 6).rational_univariate_representation(executor=executor)
    assert found == katsura(QQ, 6).rational_univariate_representation(threads=1)


def test_results_print_pickle_and_save(tmp_path):
    ideal, small = R.ideal("x^3 - 2", "y^2 - x*y"), PolynomialRing(GF(4, "w"), "x, y").ideal("x^4 + x", "y^2 + y")
    exact = [
        small.variety(multiplicities=True),
        R.ideal(1).variety(),
        *(I.rational_univariate_representation() for I in (ideal, small, R.ideal(1))),
    ]
    for result in [*exact, ideal.variety("real", proof=True), ideal.variety("complex")]:
        save(result, tmp_path / "result.json")
        assert latex(result)
        for copy in (load(tmp_path / "result.json"), pickle.loads(pickle.dumps(result))):
            assert (type(copy), copy.proved, copy.statistics) == (type(result), result.proved, result.statistics)
            if any(result is other for other in exact):
                assert (copy, repr(copy)) == (result, repr(result))
            else:
                assert all(
                    p[name].contains(q[name]) and p[name].mid() == q[name].mid()
                    for p, q in zip(copy, result)
                    for name in p
                )
    with pytest.raises(FlintGBError, match="not finite"):
        save(arb("inf"), tmp_path / "ball.json")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: R.ideal("x*y").variety(), "dimension is 1"),
        (lambda: R.ideal().count_real_points(proof=True), "dimension is 2"),
        (lambda: PolynomialRing(GF(5), "x, y").ideal("x").minimal_polynomial("y"), "dimension is 1"),
        (lambda: R.ideal("x^100000", "y^100000").variety(), "the limit is"),
        (lambda: R.ideal("x", "y").variety("rational"), "real"),
        (lambda: R.ideal("x", "y").variety("real", bits=0), "bits"),
        (lambda: R.ideal("x", "y").variety("real", bits=10**30), "bits"),
        (lambda: R.ideal("x", "y").variety(multiplicities="yes"), "True or False"),
        (lambda: PolynomialRing(GF(5), "x").ideal("x").variety("real"), "in QQ"),
        (lambda: WeylAlgebra(QQ, "x").ideal("x").variety(), "commutative"),
        (
            lambda: (
                PolynomialRing(RationalFunctionField(GF(3), "s"), "x")
                .ideal("x^3 - s")
                .rational_univariate_representation()
            ),
            "inseparable",
        ),
        (
            lambda: PolynomialRing(GF(2), "x, y").ideal("x^2 + x", "y^2 + y").rational_univariate_representation().form,
            "parts",
        ),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(FlintGBError, match=message):
        call()


def test_a_time_limit_leaves_the_ideal_usable():
    ideal = katsura(QQ, 4)
    with pytest.raises(TimeLimitError):
        ideal.variety("real", time_limit=0)
    assert ideal.count_real_points() == 12
