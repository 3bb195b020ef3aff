"""Whole problem files, and indexed names on their way to other systems and back."""

from io import StringIO

import pytest
import sympy

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    WeylAlgebra,
    interop,
    read_ideal,
)

R = PolynomialRing(QQ, "x, y")


def read(text, *arguments, **keywords):
    return read_ideal(StringIO(text), *arguments, **keywords)


@pytest.mark.parametrize(
    "script",
    [
        "ring r = 0,(x,y),dp; ideal i = x2-y, 3/4xy;",
        'LIB "primdec.lib"; // ring s = 7;\nring r=QQ[x,y];\nideal i=ideal(x^2-y,\n3/4*x*y); std(i); quit;',
        "ring r=0,(x,y),(c,dp); poly f=x2; number c=3/4; ideal i=f-y; i=i,c*x*y; int t=timer; ideal j=std(i); j;",
        "ring r=0,(x,y),dp; ideal i; i[2]=3/4xy; /* ; */ i[1]=x^2-y; list L=primdecGTZ(i); for(int k=1;k<3;k++){L[k];}",
    ],
)
def test_scripts(script):
    assert read(script).gens() == (R("x^2 - y"), R("3/4*x*y"))


def test_the_choice_among_ideals():
    script = "int n = 2; ring r=7,x(1..n),lp; ideal a=x(1); ideal b=x(2); ideal c=a+b;"
    assert (
        str(read(script, "c", order="deglex"))
        == "Ideal (x(1), x(2)) of Polynomial ring in x(1), x(2) over GF(7) (deglex)"
    )
    with pytest.raises(FlintGBError, match="a, b, c; choose"):
        read(script)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("ring r=0,(x,y),ds; ideal i=x;", "local"),
        ("ring r=real,(x,y),dp; ideal i=x;", "not exact"),
        ("ring r=10,(x,y),dp; ideal i=x;", "not a prime"),
        ("ring r=0,(x,y),dp; ideal i=2x^2;", r"column 28: .*4\*x\^2"),
        ("ring r=0,(x,y),dp; ideal i=xy^2;", "whole monomial"),
        ("ring r=0,(x,y),dp; ideal i=x(1);", "unknown name"),
        ("ring r=0,(x,y),dp; ideal i=cyclic(2);", "unknown name"),
        ("ring r=0,(x,y),dp; ideal i=x, y", "semicolon"),
        ("ring r=0,(x,y),dp; ideal i=x; for(int k=2;k<4;k++){i[k]=y^k;}", "block"),
        ("ring r=0,(x,y),dp; ideal i=x; i=radical(i);", "not run"),
        ("ring r=0,(x,y),dp; qring q=x2; ideal i=y;", "qring"),
        ("ring r=0,(x,dx),dp; def W=Weyl(); setring W; ideal i=x;", "setring"),
        ("ring r=0,(x,y),dp;", "no ideal"),
    ],
)
def test_scripts_that_are_refused(script, cause):
    with pytest.raises(FlintGBError, match=cause):
        read(script)


@pytest.mark.parametrize(
    "ideal",
    [
        PolynomialRing(GF(7), "x(1..3)", "degrevlex(2),lex(1)").ideal("x(1)^5000 - x(3)", 0),
        PolynomialRing(NumberField("w^2 + 1"), "x, y", TermOrder("wdeglex", (2, 3))).ideal("w*x - y/2"),
        PolynomialRing(QQ, "x, y", TermOrder.from_matrix([[1, 2], [0, -1]])).ideal("x*y - 1"),
        WeylAlgebra(QQ, "x, y").ideal("x*dx - 1", "dy^2"),
        QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "1/q").ideal("x^2/(q + 1) - y", side="twosided"),
    ],
    ids=str,
)
def test_our_own_scripts_read_back(ideal):
    found = read(ideal.to_singular(basis=True))
    assert (found.ring(), found.gens(), found.side()) == (ideal.ring(), ideal.gens(), ideal.side())


@pytest.mark.parametrize("field", [QQ, GF(2**31 - 1)])
def test_msolve_files_read_back(field, tmp_path):
    ideal = PolynomialRing(field, "_u[1], _u[2], z").ideal("_u[1]^2/3 - _u[2]", "-z - 1", "2*z")
    (tmp_path / "a.ms").write_text(ideal.to_msolve())
    assert read_ideal(tmp_path / "a.ms").gens() == ideal.gens()
    assert read(ideal.ring().ideal().to_msolve()).is_zero()


@pytest.mark.parametrize(
    "ring", [WeylAlgebra(QQ, "x"), PolynomialRing(GF(2**61 - 1), "x"), PolynomialRing(NumberField("i^2 + 1"), "x")]
)
def test_what_msolve_lacks(ring):
    with pytest.raises(FlintGBError, match="msolve has"):
        ring.ideal("x").to_msolve()


def test_indices_in_printouts():
    with pytest.raises(FlintGBError, match=r"unknown name 'x\(1\)'"):
        interop.from_singular(R, "_[1]=x(1)^2-x(2)*y(3)")
    for names in ("x(1), x(2)", "x1, x2", "x_1, x_2", "x[1], x[2]"):
        first, second = (ring := PolynomialRing(QQ, names)).gens()
        assert interop.from_singular(ring, "_[1]=x(1)^2-x(2)") == [first**2 - second]
        assert interop.from_macaulay2(ring, "ideal(x_1^2-x_2)") == [first**2 - second]
        assert interop.from_macaulay2(ring, "| x_1x_2 x_2^2 |") == [first * second, second**2]
        assert ring(first.to_flint()) == first
    clash = PolynomialRing(QQ, "x_1, x1")
    assert interop.from_macaulay2(clash, "{x_1, x1}".replace("x_1", clash.gen().to_macaulay2())) == list(clash.gens())
    ring = PolynomialRing(QQ, "x_1, x_(1,2)")
    assert interop.from_macaulay2(ring, "       2 2\nideal(x x    + x )\n       1 1,2    1") == [
        ring("x_1^2*x_(1,2)^2 + x_1")
    ]


def test_indexed_entries_of_sympy():
    u = sympy.IndexedBase("u")
    ring, f = PolynomialRing(QQ, [u[0], u[1, 2]]), u[0] ** 2 - 3 * u[1, 2]
    assert ring(f) == ring("u[0]^2 - 3*u[1,2]") == ring(sympy.Poly(f))
    assert ring(f).to_sympy() == f == ring(f).to_sympy(poly=True).as_expr()
    assert WeylAlgebra(QQ, "u[0]")(u[0] ** 2) == "u[0]^2"
    assert interop.groebner([f, u[0]], u[0], u[1, 2]) == sympy.groebner([f, u[0]], u[0], u[1, 2])


def test_macaulay2_holds_no_weight_past_31_bits():
    ring = PolynomialRing(QQ, "x, y", TermOrder("wdegrevlex", (100000, 1)))
    assert "x^21474" in ring.ideal("x^21474 + y^2000000000").to_macaulay2()
    for ideal in (ring.ideal("x^21475"), R.change_order("lex").ideal("x^2000000000*y^2000000000")):
        with pytest.raises(FlintGBError, match="weight"):
            ideal.to_macaulay2()


def test_degneglex():
    assert str(PolynomialRing(QQ, "x, y, z", "degneglex")("x^2 + x*z + y^2 + z")) == "y^2 + x*z + x^2 + z"


@pytest.mark.parametrize("domain", ["QQ<sqrt(2)>", "QQ<sqrt(2), I>", "QQ<2**(1/2) + 1>", "RR", None])
def test_groebner_takes_algebraic_domains_and_floats(domain):
    x, y = sympy.symbols("x y")
    system = [x**2 - (2 if domain else 0.5), x * y - 1]
    assert interop.groebner(system, x, y, domain=domain) == sympy.groebner(system, x, y, domain=domain)


def test_groebner_can_be_patched_into_sympy(monkeypatch):
    x, y = sympy.symbols("x y")
    systems = [[x**2 - 2, x * y - 1], [x**2 - 0.25, x * y - 1], [x**2 + y**2 - 3, x - sympy.sqrt(2) * y]]
    expected = [sympy.solve_poly_system(system, x, y) for system in systems]
    monkeypatch.setattr("sympy.solvers.polysys.groebner", interop.groebner)
    assert [sympy.solve_poly_system(system, x, y) for system in systems] == expected
