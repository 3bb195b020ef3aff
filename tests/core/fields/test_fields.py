import pickle
from fractions import Fraction

import pytest
import sympy
from flint import fmpq, fmpz, fmpz_mod_ctx, nmod
from hypothesis import given
from hypothesis import strategies as st

from flintgb import GF, QQ, PolynomialRing, RationalFunctionField, WeylAlgebra

PRIMES = [2, 3, 32003, 2**31 - 1, 2**31 + 11, 2**63 + 29, 2**64 - 59, 2**64 + 13, 2**521 - 1]
HUGE = 10**5000


@pytest.mark.parametrize("value", [Fraction(-3, 4), fmpq(-3, 4), sympy.Rational(-3, 4), "-3/4", "-0.75", " - 6 / 8"])
def test_every_kind_of_rational(value):
    assert QQ(value) == fmpq(-3, 4)
    assert GF(7)(value) == nmod(1, 7)
    assert RationalFunctionField(QQ, "q")(value) * 4 == -3
    x = WeylAlgebra(QQ, "x").gen()
    assert 4 * (value * x) == (x * value) * 4 == -3 * x
    assert (value - x) + (x - value) == 0


@pytest.mark.parametrize("three", [fmpz(3), sympy.Integer(3)])
def test_every_kind_of_integer(three):
    x = PolynomialRing(GF(three), "x").gen()
    assert (x + 1) ** three == x**3 + 1 + three


@pytest.mark.parametrize("p", PRIMES)
def test_primes_of_every_size(p):
    field = GF(p)
    assert int(field(Fraction(-HUGE, 11))) == -HUGE * pow(11, -1, p) % p
    assert field(f"7^{p - 1}") == field(fmpz_mod_ctx(p)(1)) == 1
    ring = WeylAlgebra(field, "x")
    assert ring("dx*x^7/7") == ring("x^7*dx/7 + x^6")
    assert PolynomialRing(field, "x, y").ideal("7*x - 1", "x*y - 1").groebner_basis() == ["x - 1/7", "y - 7"]
    q = RationalFunctionField(field, "q").gen()
    assert (q**2 - 1) / (7 * q + 7) == (q - 1) / 7


@pytest.mark.parametrize("base", [QQ, GF(3), GF(2**64 + 13)], ids=str)
@given(rows=st.lists(st.lists(st.integers(-4, 4), min_size=4, max_size=4), min_size=6, max_size=6))
def test_rational_functions_form_a_field_with_one_form_for_each_element(base, rows):
    field = RationalFunctionField(base, "q, t")
    q, t = field.gens()
    parts = [(a + b * q + c * t * q) * (q + d) for a, b, c, d in rows]
    f, g, h = (top / (bottom or 1) for top, bottom in zip(parts[:3], parts[3:]))
    assert (f + g) * h == f * h + h * g
    assert (f - g) + g == f and hash((f - g) + g) == hash(f)
    assert not g or (f / g * g == f and g**-2 * g == 1 / g)
    assert field(str(f)) == pickle.loads(pickle.dumps(f)) == f


def test_rational_functions_agree_with_sympy():
    text = "(q^2 - t^2)/(2*q + 2*t) + 1/(q*t - 1) - (3*t/(q - t))^2"
    found = sympy.sympify(str(RationalFunctionField(QQ, "q, t")(text)))
    assert sympy.cancel(found - sympy.sympify(text)) == 0


@pytest.mark.parametrize("base", [QQ, GF(32003)], ids=str)
def test_high_powers_of_a_parameter_stay_sparse(base):
    q = RationalFunctionField(base, "q").gen()
    assert str((q**500000 + 1) * (q**500000 - 1) / q**500000) == "(q^1000000 - 1)/q^500000"
    assert (q ** (10**30) + q) / q == q ** (10**30 - 1) + 1


@pytest.mark.parametrize("base", [QQ, GF(7), GF(2**64 + 13)], ids=str)
def test_constants_hash_like_the_integers_that_they_equal(base):
    field = RationalFunctionField(base, "q")
    assert len({5, field(5), PolynomialRing(field, "x")(5)}) == 1


def test_parameters_need_not_be_ascii():
    assert str(RationalFunctionField(GF(2), "α, β")("(α² + β²)/(α + β)")) == "α + β"


def test_units_and_zero_take_any_exponent():
    assert [QQ(f"{base}^{10**30 + 1}") for base in ("0", "1", "(-1)")] == [0, 1, -1]
    assert QQ(f"(-1)^-{10**30}") == 1


@pytest.mark.parametrize("field", [QQ, RationalFunctionField(QQ, "q")], ids=str)
def test_digits_have_no_limit(field):
    ring = PolynomialRing(field, "x")
    f = Fraction(HUGE + 1, HUGE - 1) * ring.gen() ** HUGE - HUGE
    assert ring(str(f)) == pickle.loads(pickle.dumps(f)) == f
    assert len(f._repr_latex_()) > 20000
