"""Huge powers are lowered by squaring, and wide exponents stay in the kernel."""

import pytest

from flintgb import GF, QQ, PolynomialRing, RationalFunctionField, WeylAlgebra
from flintgb.engines import kernel


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("field", [QQ, GF(101), GF(9), RationalFunctionField(QQ, "a")])
def test_squaring_agrees_with_division(field, order):
    ring = PolynomialRing(field, "x, y, z", order)
    for generators in [("x^4099*y - z", "2*x^3 - 1", 0), ("x^4096 - 1", "x^2 - 1"), ("x^5000*y - z", "x^2", "y^4100")]:
        assert ring.ideal(generators).groebner_basis() == ring.ideal(generators).groebner_basis("buchberger")


def test_the_roots_in_a_large_prime_field():
    prime = 2**61 - 1
    ring = PolynomialRing(GF(prime), "x")
    (x,) = ring.gens()
    assert ring.ideal(x**prime - x, (x**2 + 1) * (x - 5)).groebner_basis(time_limit=20) == [x - 5]


def test_a_swelling_remainder_is_left_to_the_engines():
    ring = PolynomialRing(QQ, "x, y")
    assert ring.ideal("x^1000000000 - y", "x^2 - 3", "x^2 - 2").groebner_basis(time_limit=20) == [ring(1)]


@pytest.mark.skipif(not kernel.IS_BUILT, reason="needs the kernel")
@pytest.mark.parametrize("engine", ["f4", "signature"])
@pytest.mark.parametrize("exponent", [60, 200, 16000, 70000])
def test_a_run_widens_its_exponents(exponent, engine):
    ring = WeylAlgebra(GF(32003), "x, y, z").change_order("lex")
    x, y, z = ring.gens()[:3]
    basis = ring.ideal(x - y**3, y - z**exponent).groebner_basis(engine)
    assert basis == [x - z ** (3 * exponent), y - z**exponent]
    assert basis.statistics["matrices"]
