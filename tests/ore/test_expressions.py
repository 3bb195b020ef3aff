"""Each annihilator kills its expression numerically, and has the rank that is known for it."""

import pytest
import sympy as s
from sympy import Rational, besselj, binomial, cos, exp, factorial, gamma, harmonic, hyper, legendre, log, sin, sqrt

from flintgb import QQ, FlintGBError, OreAlgebra, RationalFunctionField

x, n, a, b = s.symbols("x, n, a, b")
RING = OreAlgebra(RationalFunctionField(QQ, "a, b"), "x", "n")
POINT = {a: Rational(2, 7), b: Rational(8, 5), n: 5, x: Rational(3, 10)}

RANKS = {
    0: [s.S(0), sin(2 * x) - 2 * sin(x) * cos(x)],
    1: [
        *(sin(x) ** 2 + cos(x) ** 2, x**a * (1 - x) ** n / factorial(n), sqrt(x * exp(x)), s.pi * x, gamma(a + n)),
        *(binomial(2 * n, n) / 4**n, s.catalan(n), s.rf(a, n) * s.ff(b, n), s.beta(n, a), binomial(n, 2) + n),
        *(hyper([-n, a], [b], 1), s.beta(n, evaluate=False)),
    ],
    2: [
        *(sin(x) * exp(x**2), sqrt(1 + sqrt(1 - x)), 1 / (1 + sqrt(x)), exp(sqrt(x)), exp(s.asin(x)), s.sinc(x)),
        *(s.erf(x), s.Ei(x), s.acosh(x + 2), s.elliptic_k(x), s.elliptic_e(x**2), (x + sqrt(x**2 + 1)) ** n),
        *(besselj(0, x) + besselj(1, x), s.besseli(n, x**2), s.bessely(n + 1, 2 * x), s.besselk(n + a, x)),
        *(s.hankel1(n, x), s.jn(n, x), s.yn(n, x), s.hermite(n, x), s.hermite_prob(n, x), legendre(2 * n, x)),
        *(s.chebyshevt(n, x), s.chebyshevu(n, x), s.gegenbauer(n, a, x), s.jacobi(n, a, b, x), s.laguerre(n, x)),
        *(s.assoc_laguerre(n, a, x), s.lowergamma(n, x), s.expint(n, x), hyper([n, a], [2 * n + b], x)),
        *((-1) ** n + n, s.lucas(n), harmonic(n), gamma(n / 2), cos(s.pi * n / 2), s.subfactorial(n)),
        hyper([n, n + 1], [n + 2], x),
        *(s.assoc_laguerre(n, -n - 1, x), s.jacobi(n, -n - 1, a, x)),
    ],
    3: [s.asin(x) ** 2, s.airyai(x) ** 2, s.Si(x) + s.Ci(x), s.fibonacci(n) ** 2, legendre(n, x) * legendre(n + 1, x)],
    4: [s.polylog(3, x), log(x) * s.atan(x), harmonic(2 * n) * harmonic(n, 2), besselj(n / 2, x)],
}


@pytest.mark.parametrize(("expression", "rank"), [(f, rank) for rank, fs in RANKS.items() for f in fs], ids=str)
def test_the_operators_kill_the_expression(expression, rank):
    ideal = RING.annihilator(expression)
    assert ideal.rank() == rank
    for operator in ideal.gens():
        assert abs(operator(expression).subs(n, POINT[n]).doit().subs(POINT).evalf(30, maxn=40)) < 1e-15


def test_the_generators_are_a_basis():
    ideal = RING.annihilator(legendre(n, x) * exp(x) + 1 / (x + n))
    assert RING.ideal(ideal.gens()).groebner_basis() == ideal.groebner_basis()


def test_symbols_with_assumptions_and_text():
    m = s.Symbol("n", integer=True, positive=True)
    assert RING.annihilator(factorial(m) / x) == RING.ideal("x*dx + 1, Sn - n - 1")
    assert RING.annihilator("n/x") == RING.ideal("x*dx + 1, n*Sn - n - 1")


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        (s.tan(x), "no function of the class"),
        (1 + s.Function("f")(x), "in f.x., it is no function"),
        (exp(exp(x)), "outside the field"),
        (exp(n), "outside the field"),
        (exp(x * s.Symbol("y")), "no variable or parameter y"),
        (1 / log(x), "denominator"),
        (1 / (sqrt(x**2) - x), "denominator is zero"),
        (x**x, "logarithm"),
        (s.gegenbauer(n, -n - Rational(1, 2), x), "singular for these parameters"),
        (sqrt(n), "shifted variable"),
        (2 ** (n**2), "not linear"),
        (factorial(n**2), "must be linear"),
        (gamma(x), "must be linear"),
        (log(log(x)), "must be algebraic"),
        (x / 2.0, "exact"),
    ],
    ids=str,
)
def test_expressions_outside_the_class(expression, cause):
    with pytest.raises(FlintGBError, match=cause):
        RING.annihilator(expression)
