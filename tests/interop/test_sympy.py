"""SymPy's objects go in and come out."""

import subprocess
import sys

import pytest
import sympy
from sympy import Eq, I, Poly, Rational, Symbol, sqrt
from sympy.abc import a, q, x, y

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    FreeModule,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    WeylAlgebra,
    ZeroDimensionalRing,
    comprehensive_system,
    detect_order,
    discrete_comprehensive_basis,
    dmodules,
)
from flintgb.interop import to_sympy
from tests.interop import examples

dx = Symbol("dx")
X, DX, Y, DY = sympy.symbols("x dx y dy", commutative=False)
R = PolynomialRing(QQ, "x, y")
W = WeylAlgebra(QQ, "x, y")


@pytest.mark.parametrize("form", [{}, {"poly": True}, {"commutative": False}])
@pytest.mark.parametrize("field", [*examples.FIELDS, GF(2**127 - 1), NumberField("w^3 - w - 1")])
def test_round_trips(field, form):
    for ideal in (examples.commutative_ideal(field), examples.weyl_ideal(field)):
        ring, basis = ideal.ring(), ideal.groebner_basis()
        assert ring.ideal(ideal.to_sympy(**form)).gens() == ideal.gens()
        assert list(map(ring, basis.to_sympy(**form))) == basis


def test_expressions_agree_with_sympy():
    expression = (x / 2 - 3 * y + 1) ** 5 * (x - y) - Rational(7, 3)
    assert R(expression).to_sympy() == expression.expand() and R(expression.expand()) == R(expression)
    assert R(expression).to_sympy(poly=True) == Poly(expression, x, y) and R(Poly(expression, y)) == R(expression)
    assert R(Eq(x**2, y)) == "x^2 - y" and R(sympy.ring("y, x", sympy.ZZ)[1] ** 2) == "y^2"
    assert PolynomialRing(GF(7), "x")(Poly(x / 1 + 6, modulus=7)).to_sympy() == x - 1
    assert x * R("y") == "x*y" and R("y") - x == "y - x" and R("x") == x and R("x") != a and x in R and a not in R


def test_parameters_and_algebraic_numbers():
    field = RationalFunctionField(QQ, "q, a")
    ring = PolynomialRing(field, "x")
    assert ring((x + 1 / q) ** 2 / (a - 1)) == "(x + 1/q)^2/(a - 1)" and ring(Poly(q * x, q, x)) == "q*x"
    assert field(1 / q + a).to_sympy() == (a * q + 1) / q and field("q") * a == field("a*q")
    assert PolynomialRing(NumberField("i^2 + 1"), "x")((x + I) ** 2) == "x^2 + 2*i*x - 1"
    assert NumberField("w^2 + w + 1")(sqrt(-3)) == "2*w + 1" and NumberField("w^2 - 8")(1 / (1 + sqrt(2))) == "w/2 - 1"
    assert NumberField(Poly(x**2 + 1, modulus=7)) == NumberField("x^2 + 1", base_ring=GF(7))


@pytest.mark.parametrize(
    "domain, field",
    [
        (sympy.QQ, QQ),
        (sympy.GF(7), GF(7)),
        (sympy.ZZ.frac_field(q, a), RationalFunctionField(QQ, "q, a")),
        (sympy.QQ_I, NumberField("I^2 + 1")),
        (sympy.QQ.algebraic_field(sqrt(2)), NumberField("a^2 - 2")),
    ],
)
def test_domains_serve_as_fields(domain, field):
    assert WeylAlgebra(domain, [x]) == WeylAlgebra(field, "x")


def test_a_domain_keeps_its_own_root():
    for root in (-sqrt(2), sqrt(2) - sqrt(3)):
        with pytest.raises(FlintGBError, match="root"):
            PolynomialRing(sympy.QQ.algebraic_field(root), "x")


def test_order_of_factors():
    assert W(dx * x) == "x*dx" and W((x + dx) ** 2) == "x^2 + 2*x*dx + dx^2" and W(Poly(dx * x, dx, x)) == "x*dx"
    assert W(DX * X) == "x*dx + 1" and W((X + DX) ** 2 * y) == "(x + dx)^2*y" and W((DX * X) ** 2) == "(dx*x)^2"
    assert W(DX * x + y * DY * DX) == "x*dx + y*dx*dy"
    plane = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", q**2)
    assert plane(Y * X / q) == "q*x*y" and plane(y * x) == "x*y"
    assert PBWAlgebra(QQ, [X, DX], {DX * X: X * DX + 1}) == PBWAlgebra(QQ, "x, dx", {"dx*x": x * dx + 1})
    with pytest.raises(FlintGBError, match="standard form"):
        PBWAlgebra(QQ, "x, dx", {"dx*x": DX * X + 1})
    with pytest.raises(FlintGBError, match="order of the factors"):
        W(DX * X + y * DY)


def test_names_that_sympy_reserves_and_symbols_with_assumptions():
    ring = PolynomialRing(QQ, "I, E, pi, lambda, S, α, _x")
    element = ring("I^2 + E*pi - lambda*S + α/2 + _x")
    assert len(element.to_sympy().free_symbols) == 7 and ring(element.to_sympy()) == element
    positive = Symbol("x", positive=True)
    assert R(positive + y).to_sympy([positive]) == positive + y


def test_coefficients_and_collections():
    assert to_sympy([QQ("1/2"), GF(7)(6), 3, QQ("-2")]) == [Rational(1, 2), -1, 3, -2]
    assert to_sympy(NumberField("w^2 - 3").polynomial(), a) == a**2 - 3
    assert to_sympy(FreeModule(R, 2)([x, y**2])) == [x, y**2]
    assert to_sympy(ZeroDimensionalRing(R.ideal(x**2 - 2, y))(x**3)) == 2 * x


def test_every_package_takes_expressions():
    ideal = R.ideal(x**2 - y, Poly(y**2 - 1))
    assert x**4 - 1 in ideal and ideal.reduce(x**3) == "x*y" and R("x^2").subs({x: y + 1}) == "(y + 1)^2"
    assert R.ideal(sympy.groebner([x**2 - y, y**2 - 1])) == ideal == R.ideal(sympy.Matrix([x**2 - y, y**2 - 1]))
    assert ideal.elimination_ideal(y).gens() == (R("x^4 - 1"),) and ideal.saturation(y - 1) == R.ideal(y + 1, x**2 + 1)
    assert ZeroDimensionalRing(ideal).inverse_or_split(x) == x * y
    family = PolynomialRing(QQ, [x, a]).ideal(a * x - 1)
    assert comprehensive_system(family, a, nonzero=a - 1).specialize({a: Rational(1, 2)}) == ["x - 2"]
    assert discrete_comprehensive_basis(family, a, on=a**2 - 4).specialize({a: 2}) == ["x - 1/2"]
    assert detect_order([x**2 - y, x**3 - a]) is not None
    assert dmodules.bernstein_sato(x**2 - y**3) == dmodules.bernstein_sato(R("x^2 - y^3"))
    assert dmodules.annihilator(1 / (x * y)) == W.ideal("x*dx + 1", "y*dy + 1") == dmodules.annihilator(1, x * y)


@pytest.mark.parametrize(
    "value, cause",
    [
        (x + a, "unknown name 'a'"),
        (Symbol("xy"), "unknown name 'xy'"),
        (Symbol("x + 1"), "unknown name"),
        (x + Symbol("x", real=True), "two different"),
        (Poly(x + Symbol("x", real=True)), "two different"),
        (x / 2.0, "not an exact"),
        (Poly(x / 2.0), "not an exact"),
        (1 / x, "negative power"),
        (sqrt(x), "not a polynomial"),
        (x**y, "not a polynomial"),
        (sympy.sin(x), "not a polynomial"),
        (sympy.IndexedBase("x")[1], "unknown name"),
        (I * x, "not an element"),
        (sympy.pi, "not an element"),
        (sympy.oo * x, "not an element"),
        (sympy.nan, "not an element"),
        (Poly(x, modulus=5), "modulo 5"),
        (x > 1, "cannot use"),
    ],
)
def test_refusals(value, cause):
    with pytest.raises(FlintGBError, match=cause):
        R(value)


def test_other_refusals():
    for call in [
        lambda: PolynomialRing(sympy.ZZ, "x"),
        lambda: PolynomialRing(sympy.RR, "x"),
        lambda: PolynomialRing(GF(2), "x")(x / 2 + 1),
        lambda: NumberField("w^2 - 2")(sqrt(3)),
        lambda: to_sympy("x"),
        lambda: R("x").to_sympy("x"),
        lambda: R("x^1000000000").to_sympy(poly=True),
        lambda: W("x").to_sympy(poly=True, commutative=False),
    ]:
        with pytest.raises(FlintGBError):
            call()


def test_importing_leaves_sympy_alone():
    program = "import sys, flintgb.interop; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


@pytest.mark.parametrize(
    "call", [sympy.sympify, sympy.factor, lambda f: sympy.solve([f]), lambda f: sympy.groebner([f])]
)
def test_sympy_refuses_an_element_that_was_not_converted(call):
    with pytest.raises(sympy.SympifyError):
        call(PolynomialRing(QQ, "x, y")("x^2 - y^2"))
