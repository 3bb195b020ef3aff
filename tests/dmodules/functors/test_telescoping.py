"""Reduction modulo derivatives against the first terms of series, and against the integration ideal."""

import pickle
import re

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    OreAlgebra,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    dmodules,
    load,
    save,
)
from tests import problems

CASES = {case["name"]: case for case in problems.load("data/telescoping.json") if "relations" in case}
R = PolynomialRing(QQ, "t, x, y")


@pytest.mark.parametrize(("degree", "proof"), [(2, False), (3, False), (3, True), (4, False), (4, True)])
def test_regular_graphs(degree, proof):
    case = CASES[f"{degree}-regular-graphs"]
    (operator,) = found = dmodules.telescopers(problems.ideal_of(case), case["over"], proof=proof)
    assert operator.order() == case["order_at_most"] and not any(operator(case["terms"])) and found.proved == proof


def rational(text, names="t, x"):
    return dmodules.annihilator(RationalFunctionField(QQ, names)(text))


def power(text, exponent, names="t, x"):
    return dmodules.annihilator_power(PolynomialRing(QQ, names)(text), exponent)


IDEALS = {
    "exponential": (lambda: dmodules.annihilator_exp(R("t*x*y - x^3 - y^4")), "x, y"),
    "a line of critical points": (lambda: dmodules.annihilator_exp(R("x^2*y + t*x + y")), "x, y"),
    "two parameters": (lambda: dmodules.annihilator_exp(R("t*x^2 + y*x - x^4")), "x"),
    "elliptic": (lambda: power("x*(1 - x)*(1 - t*x)", "-1/2"), "x"),
    "a large root": (lambda: power("x^3 + t*x + 1", "-13/3"), "x"),
    "a residue": (lambda: rational("1/(x - t*(1 + x + x^2))"), "x"),
    "a double residue": (lambda: rational("1/(x*y - t*(1 + x^2*y + x*y^2))", "t, x, y"), "x, y"),
    "second order": (lambda: WeylAlgebra(QQ, "t, x").ideal("dt^2 - x^2", "x*dx - t*dt + 2*x^2"), "x"),
    "zero": (lambda: WeylAlgebra(QQ, "t, x").ideal("dx - t", "dt - x"), "x"),
    "unit": (lambda: WeylAlgebra(QQ, "t, x").ideal("1"), "x"),
    "a point": (lambda: WeylAlgebra(QQ, "t, x").ideal("x - t^2", "dt + 2*t*dx - 1"), "x"),
}


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("name", IDEALS)
def test_telescopers_are_the_integration_ideal_over_the_rational_functions(name, proof):
    make, over = IDEALS[name]
    found = dmodules.telescopers(ideal := make(), over, proof=proof)
    expected = found[0].parent().ideal(dmodules.integration_ideal(ideal, over))
    assert [operator.monic() for operator in found] == expected.groebner_basis()


def test_parameters_and_central_variables_are_generic():
    generators, expected = ("x*dx - s - t*x + 2*x^2", "dt - x"), "2*dt^2 - t*dt - s - 1"
    for ring in (WeylAlgebra(QQ, "t, x", central="s"), WeylAlgebra(RationalFunctionField(QQ, "s"), "t, x")):
        assert dmodules.telescopers(ring.ideal(generators), "x") == [
            OreAlgebra(RationalFunctionField(QQ, "s"), "t")(expected)
        ]


def test_no_variable_remains():
    ring = WeylAlgebra(QQ, "x")
    assert dmodules.telescopers(ring.ideal("dx + 2*x"), "x") == [] and dmodules.telescopers(
        ring.ideal("dx - 1"), "x"
    ) == [1]


@pytest.mark.parametrize(
    ("ideal", "over", "cause"),
    [
        (WeylAlgebra(QQ, "t, x").ideal("dt - dx^2"), "x", "needs a holonomic ideal"),
        (WeylAlgebra(QQ, "t, x").ideal("dx - 1/2*x"), "x", "not holonomic"),
        (WeylAlgebra(QQ, "t, x").ideal(), "x", "holonomic"),
        (WeylAlgebra(QQ, "t, x").ideal("dt, dx"), "dx", "no variable"),
        (WeylAlgebra(QQ, "t, x").ideal("dt, dx"), [], "needs a variable"),
        (WeylAlgebra(GF(7), "t, x").ideal("dt, dx"), "x", "characteristic zero"),
        (R.ideal("x"), "x", "Weyl algebra"),
    ],
)
def test_refusals(ideal, over, cause):
    with pytest.raises(FlintGBError, match=cause):
        dmodules.telescopers(ideal, over)


def assert_certified(ideal, over, **options):
    found = dmodules.telescopers(ideal, over, certificates=True, **options)
    assert [telescoper for telescoper, _ in found] == dmodules.telescopers(ideal, over)
    for telescoper, certificates in found:
        assert list(certificates) == over.split(", ")
        assert not any(re.search(rf"/(\([^)]*)?\b{name}\b", str(certificates)) for name in certificates)
        ring = next(iter(certificates.values())).parent()
        rest = ring(str(telescoper)) - sum(ring(f"d{name}") * part for name, part in certificates.items())
        assert rest in ring.ideal(ideal)
    return found


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", IDEALS)
def test_certificates_hold_and_have_no_poles(name, exact, tune):
    if not exact:
        tune(work_before_points=0, share_of_exact_elimination=1e-9)
    make, over = IDEALS[name]
    assert assert_certified(make(), over, proof=exact).proved == exact


def test_certificates_where_the_rank_is_zero():
    assert str(assert_certified(IDEALS["a point"][0](), "x")) == "[(dt - 1, {'x': -2*t})]"


def test_certificates_with_other_orders_of_the_variables_and_with_constants():
    assert_certified(dmodules.annihilator_exp(R("t*x*y - x^3/2 - y^3/3")), "y, t")
    assert_certified(WeylAlgebra(QQ, "x, y").ideal("dx - 1", "dy + 2*y", "0"), "y, x")
    generators = ("x*dx - s - t*x + 2*x^2", "dt - x")
    for ring in (WeylAlgebra(QQ, "t, x", central="s"), WeylAlgebra(RationalFunctionField(QQ, "s"), "t, x")):
        found = dmodules.telescopers(ring.ideal(generators), "x", certificates=True)
        assert str(found) == "[(2*dt^2 - t*dt - s - 1, {'x': -x})]"


def test_certificates_are_saved(tmp_path):
    found = dmodules.telescopers(IDEALS["elliptic"][0](), "x", certificates=True)
    save(found, tmp_path / "found.json")
    assert load(tmp_path / "found.json") == pickle.loads(pickle.dumps(found)) == found
