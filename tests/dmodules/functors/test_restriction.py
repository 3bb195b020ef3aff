"""Restriction and integration, against peers' answers and functions whose values are known."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
import sympy

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    FreeModule,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    TimeLimitError,
    WeylAlgebra,
    dmodules,
    load,
    save,
)
from tests import problems
from tests.dmodules.calculus import applied
from tests.dmodules.systems import SCRAMBLED, scrambled

D = WeylAlgebra(QQ, "x, y")
CASES = problems.load("data/restriction.json")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_the_result_is_that_of_the_peers(case):
    arguments = [problems.ideal_of(case), *([case["over"]] if "over" in case else [])]
    for proof in (False, True)[: 1 + (case["tier"] == "test")]:
        result = getattr(dmodules, case["function"])(*arguments, proof=proof)
        assert list(result.ring().variable_names()) == case["remaining"]
        assert problems.fingerprint(result.gens()) == case["fingerprint"]
        assert result.groebner_basis().proved == proof


@pytest.mark.parametrize("seed", range(8))
def test_an_exponential_restricts_to_an_exponential(seed):
    random, ring = Random(seed), PolynomialRing(QQ, "x, y, z")
    f = " + ".join(
        f"({random.randint(-3, 3)})*{term}" for term in random.sample(["x*y", "y*z^2", "x^2", "z*x", "y"], 3)
    )
    value = f"({random.randint(-2, 2)}*x + {random.choice(['1/2', '0', 'z', 'x*z'])})"
    expected = dmodules.annihilator_exp(PolynomialRing(QQ, "x, z")(f.replace("y", value)))
    assert dmodules.restriction_ideal(dmodules.annihilator_exp(ring(f)), {"y": value}) == expected


def test_appell_f1_is_gauss_on_an_axis_and_on_the_diagonal():
    system = dmodules.appell(1, "a", "b", "e", "c")
    for value, b in ((0, "b"), ("x", "(b + e)")):
        result = dmodules.restriction_ideal(system, {"y": value})
        assert result == result.ring().ideal(f"x*(1 - x)*dx^2 + (c - (a + {b} + 1)*x)*dx - a*{b}")


def test_the_parameters_of_an_integral_are_generic():
    ring = PolynomialRing(RationalFunctionField(QQ, "a"), "t, x")
    result = dmodules.integration_ideal(dmodules.annihilator_power(ring("t^2 + x"), "a"), "t")
    assert result.gens() == ("x*dx - a - 1/2",)


@pytest.mark.parametrize("seed", range(12))
def test_all_ways_to_an_integral_agree(seed):
    """A nondegenerate exponential has a way of its own, which a submodule does not take."""
    random = Random(seed)
    top = random.choice(["t^3 + u^3", "t^4 + u^2", "t^3 + u^2", "t^2*u + u^3", "t^2 + u^2", "t^2*u"])
    terms = random.sample(["x*t", "x*t*u", "u", "x^2*u", "t^2", "x*u^2", "x", "t*u"], 3)
    ideal = dmodules.annihilator_exp(PolynomialRing(QQ, "t, u, x")(f"{top} + {' - '.join(terms)}"))
    result = dmodules.integration_ideal(ideal, "t, u")
    vectors = dmodules.integration_ideal(FreeModule(ideal.ring(), 1).submodule([[g] for g in ideal.gens()]), "t, u")
    assert result.gens() == tuple(entry for (entry,) in vectors)
    parts = [dmodules.integration_ideal(ideal, "t, u", depth=depth) for depth in (0, 2, 12)]
    assert parts[0] <= parts[1] <= parts[2] == result


@pytest.mark.parametrize("value", ["x", "2"])
def test_a_generic_result_specialises(value):
    values = dict(zip(["a", "b", "e", "c", "f"], ["1/3", "2/5", "1/7", "3/11", "5/13"]))
    generic = dmodules.restriction_ideal(dmodules.appell(2, *values), {"y": value})
    special = dmodules.restriction_ideal(dmodules.appell(2, *values.values()), {"y": value})
    assert [str(g.specialize(values)) for g in generic.gens()] == list(map(str, special.gens()))


def test_a_depth_needs_no_holonomic_ideal_and_is_remembered():
    result = dmodules.restriction_ideal(WeylAlgebra(QQ, "x, y, z").ideal("dx - dy", "dx^2 - dz"), "x", depth=2)
    assert pickle.loads(pickle.dumps(result)).groebner_basis(proof=True) == ["dy^2 - dz"]
    with pytest.raises(FlintGBError, match="at least 0"):
        dmodules.restriction_ideal(D.ideal("dx", "dy"), "x", depth=-1)


@pytest.mark.parametrize("place", range(1, 5))
def test_any_grading_and_engine_give_the_same_restriction(tune, place):
    ideal = dmodules.annihilator_power("t*(t - 1)*(t - x)", "1/3")
    expected = dmodules.integration_ideal(ideal, "t").gens()
    tune(first_pause=0, race_shares=[1, *(1e9 if rival == place else 1e-9 for rival in range(1, 5))])
    assert dmodules.integration_ideal(ideal, "t").gens() == expected


def test_an_algebraic_point():
    ring = WeylAlgebra(NumberField("i^2 + 1"), "x, y")
    assert dmodules.restriction_ideal(ring.ideal("dx - y^2", "dy - 2*x*y"), {"y": "i"}).gens() == ("dx + 1",)


def test_the_relations_of_an_integral_hold_among_the_moments():
    x = sympy.Symbol("x")
    relations = dmodules.integration(dmodules.annihilator(1, "t^4 + x"), "t")
    # The integrals over the real line, for positive x.
    factor = sympy.pi / sympy.sqrt(2)
    moments = [factor * x ** sympy.Rational(-3, 4), 0, factor * x ** sympy.Rational(-1, 4), 0]
    assert relations.ambient_module().rank() == 4
    assert dmodules.holonomic_rank(relations) == 4
    for relation in relations:
        assert sympy.simplify(sum(applied(entry, 1, sympy.S(m)) for entry, m in zip(relation, moments))) == 0


@pytest.mark.parametrize(
    ("ideal", "variables", "dimension"),
    [
        (D.ideal("dx^3 - x", "dy^2 + y*dy"), {"x": 5, "y": "1/2"}, 6),
        (D.ideal("x*dx - 3", "dy"), "x, y", 1),
        (D.ideal("x*dx + 1", "dy"), "x, y", 0),
        (WeylAlgebra(QQ, "x").ideal("x*dx - 100"), "x", 1),
    ],
)
def test_at_a_point_the_module_counts_the_power_series_solutions(ideal, variables, dimension):
    relations = dmodules.restriction(ideal, variables)
    assert relations.ambient_module().rank() - len(relations) == dimension


def test_a_root_that_no_prime_shows_is_not_missed():
    ideal = D.ideal("x*dx*(x*dx - 10^12)", "dy")
    with pytest.raises(FlintGBError, match="too large"):
        dmodules.restriction_ideal(ideal, "x")
    with pytest.raises(FlintGBError, match="too large"):
        ring = WeylAlgebra(RationalFunctionField(QQ, "a"), "x, y")
        dmodules.restriction_ideal(ring.ideal("x*dx*(x*dx - 10^12) - a*x", "dy"), "x")
    assert dmodules.restriction_ideal(D.ideal("x*dx*(x*dx - 4100) - x^4100", "dy"), "x").gens() == (1,)
    assert dmodules.restriction_ideal(D.ideal("x*dx - 10^12", "dy"), "x").gens() == (1,)


def test_a_submodule_restricts_to_the_relations_of_its_functions():
    """The functions are cosh(x*y) and sinh(x*y), in either order."""
    system = FreeModule(D, 2, "pot").submodule([["dx", "-y"], ["-y", "dx"], ["dy", "-x"], ["-x", "dy"]])
    result = dmodules.restriction_ideal(system, {"y": 3})
    assert result == result.ambient_module().submodule([["dx", -3], [-3, "dx"]])
    assert dmodules.restriction(system, {"y": 3}) == result
    gaussians = FreeModule(D, 2).submodule([["dy + 2*y", "-x"], ["-x", "dy + 2*y"], ["dx", "-y"], ["-y", "dx"]])
    result = dmodules.integration_ideal(gaussians, "y")
    assert result == result.ambient_module().submodule([["2*dx - x", 0], [0, "2*dx - x"]])


def test_any_presentation_serves():
    ideal = SCRAMBLED.ideal([scrambled(g) for g in D.ideal("dx - 2*x*y", "dy - x^2 + 2*y").gens()])
    result = dmodules.restriction_ideal(ideal, {"x": 1})
    assert result == result.ring().ideal("q/3 - 1 + 2*y") and result.ring()("q*y") == "y*q + 3"
    result = dmodules.integration_ideal(ideal, "y")
    assert result == result.ring().ideal("p - x^3")


def test_results_can_be_proved_after_a_pickle_or_a_file(tmp_path):
    ideal = dmodules.annihilator_exp("x^2*y - y^3")
    results = [dmodules.restriction_ideal(ideal, {"x": "y + 1"}), dmodules.integration(ideal, "y")]
    results += [dmodules.weyl_closure(D.ideal("x*dx - 2", "dy")), dmodules.annihilator_fs("x, x + y^2")]
    results.append(dmodules.bernstein_sato_ideal("x, x + y^2"))
    save(results, tmp_path / "results.json")
    for copies in (load(tmp_path / "results.json"), pickle.loads(pickle.dumps(results))):
        for copy, result in zip(copies, results):
            assert copy == result and not copy.groebner_basis().proved and copy.groebner_basis(proof=True).proved


def test_workers_and_seeds_change_nothing_and_the_time_limit_acts():
    ideal = dmodules.annihilator_exp("x*t^3 + 123456789/987654321*y*t^2 + t")
    with ThreadPoolExecutor(2) as executor:
        shared = dmodules.integration_ideal(ideal, "t", executor=executor, threads=2)
    assert shared.gens() == dmodules.integration_ideal(ideal, "t", seed=1).gens()
    with pytest.raises(TimeLimitError):
        dmodules.integration_ideal(
            dmodules.annihilator_exp("(t + u + x)^5 + t^3*u^4*y + v^6*t"), "t, u, v", time_limit=0.1
        )


@pytest.mark.parametrize("function", ["restriction", "restriction_ideal", "integration", "integration_ideal"])
@pytest.mark.parametrize(
    ("ideal", "variables", "message"),
    [
        (D.ideal("dx^2 - y*dy^2 + x"), "x", "not holonomic"),
        (D.ideal(), "x", "not holonomic"),
        (D.ideal("dx", "dy"), "dx", "the variables are x, y"),
        (D.ideal("dx", "dy"), [], "at least one"),
        (D.ideal("dx", "dy"), "x, x", "repeated"),
        (D.ideal("dx", "dy"), {"x": "dy"}, "variables that remain|no bounds"),
        (D.ideal("dx", "dy"), {"x": "y", "y": 0}, "variables that remain|no bounds"),
        (D.ideal("dx", side="right"), "x", "left ideal"),
        (WeylAlgebra(GF(7), "x").ideal("dx"), "x", "characteristic zero"),
        (PolynomialRing(QQ, "x").ideal("x"), "x", "Weyl algebra"),
        (dmodules.annihilator_fs("x*y"), "x", "central"),
    ],
)
def test_bad_input(function, ideal, variables, message):
    with pytest.raises(FlintGBError, match=message):
        getattr(dmodules, function)(ideal, variables)
