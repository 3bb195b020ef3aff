"""Reduction modulo derivatives against the first terms of series, and against the integration ideal."""

import pytest

from flintgb import GF, QQ, FlintGBError, OreAlgebra, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules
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
