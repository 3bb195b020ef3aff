"""The Weyl closure, against annihilators that another algorithm finds."""

import pytest

from flintgb import QQ, FlintGBError, FreeModule, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules
from tests.dmodules.systems import SCRAMBLED, scrambled

D, R = WeylAlgebra(QQ, "x, y"), PolynomialRing(QQ, "x, y")


def first_order_equations(f, exponent, ring=D):
    """Return f*dx - k*f_x and f*dy - k*f_y, with f_x as a commutator."""
    f, exponent = ring(f), ring(exponent)
    return ring.ideal([f * d - exponent * (d * f - f * d) for d in ring.gens()[2:]])


@pytest.mark.parametrize("exponent", ["-1", "2", "1/6", "-5/6", "1/3"])
@pytest.mark.parametrize("f", ["x^2 + y^3", "x*y*(x + y)", "x*(x*y - 1)", "x^2*y"])
def test_the_closure_of_a_power_is_its_annihilator(f, exponent):
    assert dmodules.weyl_closure(first_order_equations(f, exponent)) == dmodules.annihilator_power(R(f), exponent)


def test_parameters_are_generic():
    ring = WeylAlgebra(RationalFunctionField(QQ, "a"), "x, y")
    assert dmodules.weyl_closure(first_order_equations("x^2 + y^3", "a", ring)) == dmodules.annihilator_power(
        R("x^2 + y^3"), "a"
    )


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(
    ("generators", "closure"),
    [
        (["x*dx", "y*dx", "x*dy", "y*dy"], ["dx", "dy"]),  # the torsion lies over one point
        (["x^2*dx", "x*(y - 1)*dy"], ["dx", "dy"]),  # not holonomic
        (["dx - y", "dy - x"], ["dx - y", "dy - x"]),
        (["x*y - 1"], [1]),
        ([1], [1]),
    ],
)
def test_torsion_goes(generators, closure, proof):
    assert dmodules.weyl_closure(D.ideal(generators), proof=proof) == D.ideal(closure)


def test_the_ring_and_its_order_stay():
    ideal, closure = (SCRAMBLED.ideal([scrambled(g) for g in ["x*dx - 1", "dy", *more]]) for more in ([], ["dx^2"]))
    assert dmodules.weyl_closure(ideal) == closure != ideal


def test_a_submodule():
    """The functions are x^2 and 2*x."""
    module = FreeModule(WeylAlgebra(QQ, "x"), 2, "pot")
    closure = dmodules.weyl_closure(module.submodule([["x*dx - 2", 0], [2, "-x"]]))
    assert closure == module.submodule([["dx", -1], [2, "-x"], [0, "dx^2"]])


def test_an_infinite_rank_is_refused():
    for system in (D.ideal("dx - dy"), D.ideal(), FreeModule(D, 2).submodule([["dx", 0], ["dy", 0]])):
        with pytest.raises(FlintGBError, match="infinite"):
            dmodules.weyl_closure(system)
