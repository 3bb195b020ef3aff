"""The stand-in returns what ``sympy.groebner`` returns."""

import os
import pickle
import random
import subprocess
import sys

import pytest
import sympy
from sympy import Eq, I, Poly, Rational, pi, sin, sqrt
from sympy.abc import a, b, x, y, z
from sympy.polys.orderings import ProductOrder, grevlex, ilex, lex

from flintgb import QQ, FlintGBError, PolynomialRing, TimeLimitError, WeylAlgebra
from flintgb.interop import groebner
from tests.interop.sessions import ROOT

HALF = Rational(1, 2)

#: Coefficients, and the options that go with them.
KINDS = [
    ([1, -1, 2, 6], {}),
    ([1, -3, HALF], {}),
    ([1, -1, 2], {"domain": "QQ"}),
    ([1, -1, 2], {"domain": sympy.ZZ, "polys": True}),
    ([1, -1, 2], {"field": True}),
    ([1, -1, 2, 7], {"modulus": 7}),
    ([1, -1, 2], {"modulus": 2, "method": "f5b"}),
    ([1, -1, 2], {"modulus": 5, "symmetric": False}),
    ([1, -1, 2], {"domain": sympy.GF(2**127 - 1)}),
    ([1, -2, a, 2 * a + 2, -b], {}),
    ([1, HALF, -a, 3 * a + 1], {}),
    ([1, 2, 1 / a, -b / (2 * a + 1)], {}),
    ([1, HALF, -3 * a], {"domain": "QQ(a)"}),
    ([1, 2, pi, sin(a)], {}),
    ([1, 2, I, 1 + I], {}),
    ([1, HALF, 2 - I], {"gaussian": True}),
    ([1, 2, sqrt(2), 1 + sqrt(3)], {"extension": True}),
    ([1, HALF, sqrt(5) / 3], {"extension": sqrt(5)}),
]


def assert_same(polynomials, *gens, **options):
    ours, theirs = groebner(polynomials, *gens, **options), sympy.groebner(polynomials, *gens, **options)
    assert type(ours) is sympy.GroebnerBasis and ours == theirs, (polynomials, gens, options)
    assert str(ours) == str(theirs) and list(ours) == list(theirs) and ours.domain == theirs.domain
    assert [poly.rep.to_list() for poly in ours.polys] == [poly.rep.to_list() for poly in theirs.polys]
    return ours, theirs


def random_polynomial(source, coefficients, gens):
    def term():
        return source.choice(coefficients) * sympy.prod(source.choices(gens, k=source.randint(0, 2)))

    return source.choice(gens) ** 2 * source.choice(coefficients) + sum(term() for _ in range(source.randint(1, 2)))


@pytest.mark.parametrize("coefficients, options", KINDS)
def test_random_systems(coefficients, options, seeds=range(6)):
    for seed in seeds:
        source = random.Random(seed)
        gens = source.sample([x, y, z], source.randint(1, 3))
        polynomials = [random_polynomial(source, coefficients, gens) for _ in range(source.randint(1, len(gens)))]
        if seed % 3 == 1:
            polynomials = [Poly(polynomial, *gens) for polynomial in polynomials]
        order = source.choice(["lex", "grlex", "grevlex"])
        ours, theirs = assert_same(polynomials, *gens, order=order, **options)
        assert ours.reduce(gens[0] ** 3) == theirs.reduce(gens[0] ** 3)
        assert ours.is_zero_dimensional == theirs.is_zero_dimensional


@pytest.mark.parametrize(
    "polynomials, gens, options",
    [
        ([], (x,), {}),
        ([], (x, y), {"modulus": 3}),
        ([0], (x,), {}),
        ([0, x - x, x * y], (x, y), {}),
        ([3], (x, y), {}),
        ([HALF, x], (), {}),
        ([7 * x + 7], (x,), {"modulus": 7}),
        ([x * y - a, x**2 - b], (), {}),
        ([x * y - a, x**2 - b], (), {"domain": "ZZ[a,b]"}),
        ([x * y - a, x**2 - b], (), {"wrt": b}),
        ([(x + z) * (x - z) + z**2, y], (), {}),
        ([(x + y) ** 3, x * (y - 1)], ([y, x],), {}),
        ([(x + y) ** 3, x * (y - 1)], (), {"gens": (y, x)}),
        ((Eq(x**2, y), Eq(x * y, 1)), (x, y, z), {"order": grevlex}),
        ([x / 2 + x / 2 * (1 + 2 * y)], (x, y), {}),
        ([Poly(x**2 - 1), Poly(x * y - 2)], (), {}),
        ([Poly(x**2 - 1, modulus=5), Poly(x * y - 2, modulus=5)], (), {}),
        ([Poly(x**2 - 1, modulus=5), Poly(x * y - 2, modulus=5), Poly(y**3 - 4, modulus=5)], (), {}),
        ([Poly(x**2 - a, x), x * y - 2, Poly(z, domain="QQ")], (), {"polys": False}),
        ([Poly(x**2 - a, x), x * y - 2], (x, y), {}),
        ([sin(x) ** 2 - y, sin(x) * y - 1], (), {}),
        ([1 / x - y, x * y], (), {}),
        ([x**2 - sqrt(2) * y, x * y - 1], (x, y), {}),
        ([x**2 - I * a * y, x * y - 1], (x, y), {}),
        ([0.5 * x**2 - y, x * y - 1], (x, y), {"domain": "QQ"}),
        ([x**2 - y / a, x * y - 1], (x, y), {"domain": sympy.QQ.old_frac_field(a)}),
        (["x**2 - y/a", "x*y - 1/2"], (x, y), {}),
        ([x**2 - y, x * z - 1], (x, y, z), {"order": ProductOrder((lex, lambda m: m[2:]), (grevlex, lambda m: m[:2]))}),
        ([x**2 - y, x * y - 1], (x, y), {"order": lambda monomial: monomial[::-1]}),
        ([sympy.Dummy("x") ** 2 - x, sympy.Symbol("a b") * x], (), {}),
    ],
)
def test_forms_of_input(polynomials, gens, options):
    assert_same(polynomials, *gens, **options)


@pytest.mark.parametrize(
    "domain, expected", [(sympy.GF(7)[a], (a + 1) * x - 2), (sympy.GF(7).frac_field(a), x - 2 / (a + 1))]
)
def test_parameters_modulo_a_prime(domain, expected):
    """SymPy's own algorithm fails in these domains, or leaves fractions without a normal form."""
    assert groebner([(3 * a + 3) * x + 1], x, domain=domain).exprs == [expected]


def test_when_sympy_does_not_run_on_flint():
    program = "from tests.interop.test_groebner import *\nfor kind in KINDS[::5]: test_random_systems(*kind, [0, 2])"
    environment = {**os.environ, "SYMPY_GROUND_TYPES": "python"}
    assert subprocess.run([sys.executable, "-c", program], env=environment, cwd=ROOT).returncode == 0


def test_methods_of_the_result():
    system = [x**2 - 3 * y - x + 1, y**2 - 2 * x + y - 1]
    ours, theirs = assert_same(system, x, y, order="grevlex")
    assert ours.fglm("lex") == theirs.fglm("lex") and list(ours.fglm("lex")) == list(groebner(system, x, y))
    assert ours.contains(system[0] * y) and not ours.contains(x) and hash(ours) == hash(theirs)


def test_what_only_the_stand_in_takes():
    expected = sympy.groebner([x**2 - y, x * y - 1], x, y, order="grevlex")
    ring = PolynomialRing(QQ, "x, y")
    assert groebner([ring("x^2 - y"), "x y - 1"], "x, y", order="degrevlex", proof=True) == expected
    symbols = sympy.symbols("x:9")
    cyclic = [sum(sympy.prod((symbols * 2)[i : i + size]) for i in range(9)) for size in range(1, 10)]
    with pytest.raises(TimeLimitError):
        groebner([*cyclic[:-1], cyclic[-1] - 9], *symbols, order="grevlex", time_limit=0.1)


@pytest.mark.parametrize(
    "polynomials, gens, options",
    [
        ([], (), {}),
        ([1, 2], (), {}),
        ([1 / x], (x,), {}),
        ([x / 2], (x,), {"domain": "ZZ"}),
        ([x * a], (x,), {"domain": "QQ"}),
        ([x], (x, x), {}),
        ([x], (x,), {"modulus": 5, "domain": "QQ"}),
        ([x], (x,), {"colour": 1}),
        ([sympy.Symbol("n", commutative=False) * x], (x,), {}),
    ],
)
def test_errors_are_those_of_sympy_too(polynomials, gens, options):
    with pytest.raises(sympy.polys.polyerrors.BasePolynomialError) as theirs:
        sympy.groebner(polynomials, *gens, **options)
    with pytest.raises(theirs.type) as ours:
        groebner(polynomials, *gens, **options)
    assert isinstance(ours.value, FlintGBError) and str(pickle.loads(pickle.dumps(ours.value))) == str(ours.value)


@pytest.mark.parametrize(
    "polynomials, options, cause",
    [
        ([x], {"modulus": 6}, "not a prime"),
        ([x], {"domain": sympy.GF(6)}, "not a prime"),
        ([x], {"modulus": "7"}, "integer"),
        ([x], {"order": "best"}, "unknown order"),
        ([x], {"order": 3}, "order"),
        ([x], {"order": ilex}, "well-order"),
        ([x], {"method": "f4"}, "unknown method"),
        ([x], {"domain": "QQ<__import__('os')>"}, "domain"),
        ([x], {"domain": "QQ<9**9**9>"}, "exponent"),
        ([x], {"domain": "QQ<pi>"}, "algebraic"),
        ([x], {"extension": "sqrt(2)"}, "extension"),
        ([x - 0.5], {"time_limit": 5}, "time_limit"),
        ([x - sqrt(2)], {"time_limit": 5}, "time_limit"),
        (["x - sqrt(2)"], {}, "sqrt"),
        (["x - I"], {}, "'I'"),
        ([[x]], {}, "list"),
        ([None], {}, "None"),
        (x, {}, "must be a list"),
        ([WeylAlgebra(QQ, "x")("dx")], {}, "commutative"),
    ],
)
def test_refusals(polynomials, options, cause):
    with pytest.raises(FlintGBError, match=cause):
        groebner(polynomials, x, **options)
