import math

import pytest
from flint import acb, ctx, fmpq, fmpq_poly, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from flintgb.core.runtime.control import Control
from flintgb.operations.commutative.solving.complex_roots import complex_roots
from flintgb.operations.commutative.solving.points import rational_roots
from flintgb.operations.commutative.solving.real_roots import real_roots

x = fmpz_poly([0, 1])
HARD = [
    x,
    3 * x - 1,
    math.prod(x - root for root in range(-10, 11)),
    math.prod(root * x - 1 for root in range(1, 16)) * (x**2 - 2),
    x**30 - 2 * (10**6 * x - 1) ** 2,
    (x**2 + 1) * (10**40 * x**2 + 10**40 + 1),
    (10**50 * x - 1) ** 2 * 10**60 + 1,
    (x**3 - 10**400) * (10**400 * x**3 - 7),
    fmpz_poly.chebyshev_t(40),
    x**64 - 1,
]


def check(polynomial):
    control = Control()
    with ctx.workprec(1000):
        expected = [root for root, _ in polynomial.complex_roots()]
    real = [root.ball(500) for root in real_roots(polynomial, control)]
    found = [root.ball(500) for root in complex_roots(polynomial, control)]
    assert all(ball.rel_accuracy_bits() >= 500 for ball in real + found)
    assert [[acb(ball).overlaps(root) for root in expected if root.imag == 0] for ball in real] == [
        [i == j for j in range(len(real))] for i in range(sum(root.imag == 0 for root in expected))
    ]
    assert sorted(n for ball in found for n, root in enumerate(expected) if ball.overlaps(root)) == list(
        range(len(expected))
    )
    assert sum(ball.imag == 0 for ball in found) == len(real)
    rational = fmpq_poly(polynomial)
    assert sorted(rational_roots(rational, control)) == sorted(fmpq(root) for root, _ in rational.roots())


@pytest.mark.parametrize("polynomial", HARD, ids=range(len(HARD)))
def test_hard_polynomials_against_flint(polynomial):
    check(polynomial)


@given(
    st.lists(st.lists(st.integers(-9, 9), min_size=2, max_size=5).filter(lambda row: row[-1]), min_size=1, max_size=4)
)
def test_products_against_flint(factors):
    product = math.prod(map(fmpz_poly, factors))
    check(product // product.gcd(product.derivative()))
