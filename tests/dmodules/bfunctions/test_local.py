"""Local Bernstein-Sato polynomials, several polynomials at once, and polynomials as text."""

from collections import Counter

import pytest
import sympy

from flintgb import QQ, FlintGBError, NumberField, PolynomialRing, RationalFunctionField, dmodules
from tests.dmodules.calculus import applied

R = PolynomialRing(QQ, "x, y, z")
CUSP = ["1", "5/6", "7/6"]


def negated_roots(b):
    return Counter({str(-root): multiplicity for root, multiplicity in b.roots()})


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(
    ("f", "point", "roots"),
    [
        ("x^2 - y^2*z", (0, 0, 0), ["1", "1", "3/2"]),
        ("x^2 - y^2*z", (0, 0, 5), ["1", "1"]),
        ("x^3 - y^2*z^2", (0, 0, 1), CUSP),
        ("x^3 - y^2*z^2", (1, 1, 1), ["1"]),
        ("x^3 - y^2*z^2", (2, 1, 1), []),
        ("y^2 - x^3*(x - 1)^2", (0, 0, 7), CUSP),
        ("y^2 - x^3*(x - 1)^2", (1, 0, 0), ["1", "1"]),
        ("x*y*z*(x + y + z - 1)", (0, 0, "1/2"), ["1", "1"]),
        ("(x - 1)^2*(y^3 + z^2)", (1, 1, 1), ["1", "1/2"]),
    ],
)
def test_the_local_polynomial_is_that_of_the_singularity_there(f, point, roots, proof):
    b = dmodules.bernstein_sato(R(f), at=dict(zip("xyz", point)), proof=proof)
    assert negated_roots(b) == Counter(roots)


@pytest.mark.parametrize("f", ["x^4 + y^5 + x*y^4", "x*y*(x + y)*(x*z + y)", "x^3 - y^2*z^2"])
def test_at_the_worst_point_the_local_polynomial_is_the_global_one(f):
    moved = R(f.replace("x", "(x - 1)"))
    assert dmodules.bernstein_sato(moved, at={"x": 1, "y": 0, "z": 0}) == dmodules.bernstein_sato(f)


@pytest.mark.parametrize(("field", "c"), [(NumberField("w^2 - 2"), 2), (RationalFunctionField(QQ, "w"), "w^2")])
def test_a_point_over_another_field(field, c):
    f = PolynomialRing(field, "x, y")(f"y^2 - x^2*(x^2 - {c})^3")
    assert negated_roots(dmodules.bernstein_sato(f, at={"x": "w", "y": 0})) == Counter(CUSP)


@pytest.mark.parametrize("at", [{"x": 0}, {"x": 0, "y": 0, "t": 0}, {"x": "y", "y": 0}, (0, 0), {"x": 0.5, "y": None}])
def test_a_bad_point_is_refused(at):
    with pytest.raises(FlintGBError):
        dmodules.bernstein_sato("x*y", at=at)
    with pytest.raises(FlintGBError, match="denominators"):
        dmodules.bernstein_sato("x*y", at={"x": 0, "y": 0}, operator=True)


def test_text_names_its_own_variables():
    f = PolynomialRing(QQ, "x, y")("y^3 + x^2")
    for function in (dmodules.bernstein_sato, dmodules.annihilator_fs, dmodules.annihilator, dmodules.annihilator_exp):
        assert function("y^3 + x^2") == function(f)
    assert dmodules.annihilator_power("y^3 + x^2", "a") == dmodules.annihilator_power(f, "a")
    assert dmodules.annihilator("1/(y^3 + x^2)") == dmodules.annihilator(1, "y^3 + x^2") == dmodules.annihilator(1, f)
    assert dmodules.annihilator("x", "y^3 + x^2") == dmodules.annihilator("x", f)


def test_the_annihilator_of_several_powers_kills_them_and_holds_that_of_their_product():
    x, y, s1, s2 = sympy.symbols("x, y, s1, s2")
    ideal, function = dmodules.annihilator_fs([x**2 + y**3, x + y]), (x**2 + y**3) ** s1 * (x + y) ** s2
    point = {x: 2, y: 3, s1: 5, s2: 7}
    assert all(applied(g, 2, function).subs(point) == 0 for g in ideal.gens())
    diagonal = ideal + ["s1 - s2"]
    assert all(str(g).replace("s", "s1") in diagonal for g in dmodules.annihilator_fs("(x^2 + y^3)*(x + y)").gens())


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(
    ("polynomials", "shifts", "generators"),
    [
        ("x, y, x + y", None, ["(s1 + 1)*(s2 + 1)*(s3 + 1)*(s1 + s2 + s3 + 2)*(s1 + s2 + s3 + 3)*(s1 + s2 + s3 + 4)"]),
        ("x^2 + y^3", None, ["(s + 1)*(6*s + 5)*(6*s + 7)"]),
        ("x, x - 1", None, ["(s1 + 1)*(s2 + 1)"]),
        ("x, x", [1, 0], ["s1 + s2 + 1"]),
        ("x, 2", [2, 1], ["(s1 + 1)*(s1 + 2)"]),
        ("x, y", [0, 0], [1]),
    ],
)
def test_bernstein_sato_ideals(polynomials, shifts, generators, proof):
    ideal = dmodules.bernstein_sato_ideal(polynomials, shifts, proof=proof)
    assert ideal == ideal.ring().ideal(generators)


def test_a_bernstein_sato_ideal_need_not_be_principal():
    assert len(dmodules.bernstein_sato_ideal(["z", "x^5 + y^5 + z*x^2*y^3"]).gens()) > 1


@pytest.mark.parametrize(
    ("polynomials", "shifts", "message"),
    [([], None, "at least one"), (["x", 0], None, "nonzero"), ("x, y", [1], "a shift for each"), ("x", [-1], "least")],
)
def test_bad_lists_are_refused(polynomials, shifts, message):
    with pytest.raises(FlintGBError, match=message):
        dmodules.bernstein_sato_ideal(polynomials, shifts)
