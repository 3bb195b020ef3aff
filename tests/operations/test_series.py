import math
import random

import pytest

from flintgb import QQ, PolynomialRing, RationalFunctionField, TimeLimitError
from flintgb.core.errors import InputError
from flintgb.core.runtime.control import Control
from flintgb.operations.series import series_in_lowest_terms

K = RationalFunctionField(QQ, "t")
t = K.gen()


@pytest.mark.parametrize("seed", range(40))
def test_cancelling_agrees_with_the_gcd(seed):
    draw = random.Random(seed)
    weights = [draw.choice([1, 1, 2, 3, 4, 6, 12]) for _ in range(draw.randrange(5))]
    factors = [1 + draw.choice([-1, 1]) * t ** draw.randint(1, 12) for _ in range(draw.randrange(5))]
    numerator, shift = math.prod(factors, start=t + draw.randint(-2, 2)), draw.randint(-3, 3)
    terms = {int(degree) + shift: int(value) for (degree,), value in numerator.numerator().terms()}
    wanted = numerator * t**shift / math.prod(1 - t**weight for weight in weights)
    assert series_in_lowest_terms(terms, weights, Control()) == wanted


def test_huge_exponents_and_weights_cost_what_the_series_does():
    R, n = PolynomialRing(QQ, "x, y, z"), 10**30
    series = R.ideal(f"x^{n}", "x*y").hilbert_series()
    assert (series.numerator(), series.denominator()) == ((1 + t - t**n).numerator(), ((t - 1) ** 2).numerator())
    assert R.ideal("x^2", "y", "z").hilbert_series([10**12, 1, 7]) == 1 + t ** (10**12)
    assert len(R.ideal("x^300000", "y", "z").hilbert_series().numerator()) == 300000


def test_a_long_series_is_refused_or_stopped():
    R = PolynomialRing(QQ, "x")
    with pytest.raises(InputError, match="too large"):
        R.ideal(f"x^{10**12}").hilbert_series()
    with pytest.raises(TimeLimitError):
        R.ideal("x^20000000").hilbert_series(time_limit=0.05)
