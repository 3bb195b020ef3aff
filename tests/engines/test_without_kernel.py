"""Without the compiled kernel the Python engines serve, after one warning."""

import subprocess
import sys
from pathlib import Path

SCRIPT = """
import sys, warnings
sys.modules["flintgb.engines.kernel._kernel"] = None
warnings.simplefilter("always")
from flintgb import *
for field in (QQ, GF(7), RationalFunctionField(QQ, "q")):
    for algorithm in ("auto", "f4", "signature"):
        assert WeylAlgebra(field, "x").ideal("x^2", "dx^2").groebner_basis(algorithm) == [1]
    I = PolynomialRing(field, "x, y", "lex").ideal("x^2 - y", "y^2 - x")
    assert I.groebner_basis(proof=True) == ["x - y^2", "y^4 - y"] and "x^4 - x" in I
    assert len(I.signature_basis().syzygy_signatures) == 1
    J = PolynomialRing(field, "x, y").ideal("x^2", "x*y - y^2")
    F = J.free_resolution()
    assert F.ranks() == [1, 2, 1] and len(F.differential(2)) == 1 and F.ext(2).vector_space_dimension() == 4
    assert J.saturation("x").is_one() and len(J.ring()("y^3").lift(J)) == 2
R = PolynomialRing(QQ, "x, a")
assert len(comprehensive_system(R.ideal("a*x - 1"), "a")) == 2
assert len(discrete_comprehensive_basis(R.ideal("a*x - 1"), "a", on=["a^3 - 2*a"]).segments) == 2
assert ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - 2*a"))("a").quasi_inverse() == "a/4"
for field in (QQ, GF(7)):
    I = PolynomialRing(field, "x, y").ideal("x^3 - x^2", "y^2 - 1")
    assert [count for _, count in I.variety(multiplicities=True)] == [2, 2, 1, 1]
    assert I.rational_univariate_representation().degree() == 4 and I.minimal_polynomial("y") == "t^2 - 1"
assert len(R.ideal("x^3 - 2*x", "a^2 - x^3").variety("real", multiplicities=True)) == 3
assert detect_order([R("x^2 + a^3"), R("a^2 + x")]) is not None and len(list(groebner_orders([R("x^2 + a")]))) == 2
D, f = WeylAlgebra(QQ, "t, x"), PolynomialRing(QQ, "x, y")("x^2 + y^3 + x*y^2")
for proof in (False, True):
    assert dmodules.bernstein_sato(f, proof=proof).degree() == 3
    assert dmodules.bernstein_sato(f, at={"x": 0, "y": 0}, algorithm="initial", proof=proof).degree() == 3
    assert dmodules.integration_ideal(D.ideal("dt + t^2 - x", "dx - t"), "t", proof=proof).gens() == ("dx^2 - x",)
    assert "dx^3" in dmodules.weyl_closure(D.ideal("x*dx - 2", "dt"), proof=proof)
    I = dmodules.gkz([[1, 1, 1], [0, 1, 2]], "a, b")
    assert dmodules.holonomic_rank(I, proof=proof) == len(dmodules.pfaffian_system(I, proof=proof).basis) == 2
    assert dmodules.is_holonomic(I, proof=proof) and dmodules.singular_locus(I, proof=proof).gen().degree() == 4
"""


def test_everything_works_and_warns_once():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert run.returncode == 0, run.stderr
    assert run.stderr.count("compiled kernel is missing") == 1
