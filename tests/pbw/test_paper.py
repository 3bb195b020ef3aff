"""The examples of the paper on left PBW algebras in Risa/Asir."""

import pytest

from flintgb import QQ, PBWAlgebra, TermOrder, WeylAlgebra


def plane(order="degrevlex"):
    return PBWAlgebra.from_matrices(QQ, "x, y", [[0, 0], [1, 0]], [[0, 0], ["y - x", 0]], order)


def test_example_3():
    ring = plane()
    assert ring == PBWAlgebra(QQ, "x, y", {"y*x": "x*y + y - x"})
    assert ring("y^2 + 1") * ring("x*y - 1") == ring("x*(y^3 - 2*y^2 + 2*y) + 2*y^3 - 2*y^2 - 1")


@pytest.mark.parametrize("algorithm", ["auto", "buchberger"])
def test_example_5(algorithm):
    ring = plane(TermOrder.from_weights([[1, 2]]))
    f, g = ring("y^2 + 1"), ring("x*y - 1")
    assert set(ring.ideal(f * g, f * f).groebner_basis(algorithm)) == {ring("y - x"), ring("x^2 + 1")}


@pytest.mark.parametrize("algorithm", ["auto", "buchberger"])
def test_example_6(algorithm):
    ring = WeylAlgebra(QQ, names="s, x, u, t, y, v", euler="s", order=TermOrder.from_weights([[1, 0, 0, 0, 0, 0]]))
    f1, f2, f3 = map(ring, ["x*u^2*s + t", "u^2*s + y", "2*x*u*s + v"])
    assert f1 * f2 == ring("(t + s*u^2*x)*y + s*u^2*t + s^2*u^4*x + s*u^2")
    printed = "-u*v + 2*t, -x*y + t, -v^2*y - 4*s*t^2 - 6*s*t - 2*s, -v*y - 2*s*u*t - 2*s*u, -v^2 - 4*s*x*t - 2*s*x"
    wanted = {g.monic() for g in (*ring.ideal(printed).gens(), f2, f3)}
    assert set(ring.ideal(f1, f2, f3).groebner_basis(algorithm)) == wanted
