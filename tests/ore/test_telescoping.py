"""Telescopers are checked by their certificates, on the first terms of their sums, and against known identities."""

import math
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
import sympy as s
from sympy import besselj, binomial, exp, factorial, harmonic, legendre, rf, sqrt

from flintgb import GF, QQ, FlintGBError, OreAlgebra, RationalFunctionField, TimeLimitError
from tests import problems

CASES = {case["name"]: case for case in problems.load("data/telescoping.json") if "diff" in case}
n, k, j, m, x, t, a, b, c = s.symbols("n, k, j, m, x, t, a, b, c")
SUMS = OreAlgebra(QQ, shift="n, k")


def certified(ideal, variables):
    """Return the telescopers, once each is its certificates' derivatives modulo the ideal."""
    ring, found = ideal.ring(), ideal.telescopers(variables, certificates=True)
    operators = dict(zip(ring.variable_names(), ring.gens()))
    for telescoper, parts in found:
        differences = {name: operators[name] - (0 if str(operators[name])[0] == "d" else 1) for name in parts}
        assert ring(telescoper) - sum(differences[name] * part for name, part in parts.items()) in ideal
        assert telescoper == telescoper.primitive()
    # A proof uncouples the system, and so has bounds of its own.
    proved = ideal.telescopers(variables, proof=True)
    assert proved.proved and proved == ideal.telescopers(variables) == [telescoper for telescoper, _ in found]
    return proved


@pytest.fixture(params=["exact", "points", "coupled"])
def method(request, tune):
    tune(work_before_points=0 if request.param == "points" else 10**12, share_of_exact_elimination=1e-9)
    if request.param == "coupled":
        tune(least_rank_to_stay_coupled=1)


def ideal_of(case):
    return OreAlgebra(QQ, case["diff"], case["shift"]).ideal(case["generators"])


@pytest.mark.parametrize(
    "name", [name for name in CASES if name not in ("power-9", "power-12", "face-centred-lattice")]
)
def test_recorded_sums_and_periods(name, method):
    case = CASES[name]
    (telescoper,) = certified(ideal_of(case), case["over"])
    assert telescoper.order() == case["order_at_most"] and not any(telescoper(case["terms"]))


@pytest.mark.parametrize("seed", range(8))
def test_random_binomial_sums(seed, method):
    random = Random(seed)
    tops = [(random.randint(1, 2), random.randint(0, 1), random.randint(0, 2)) for _ in range(random.randint(1, 2))]
    ratio, extra = random.choice([1, -1, 2]), random.randint(0, 3)
    summand = binomial(n, k) * ratio**k * (k + extra) * math.prod(binomial(u * n + v * k + w, k) for u, v, w in tops)
    (telescoper,) = certified(SUMS.annihilator(summand), "k")
    sums = [sum(summand.subs({n: top, k: own}) for own in range(top + 1)) for top in range(telescoper.order() + 5)]
    assert not any(telescoper(sums))


@pytest.mark.parametrize(
    ("ring", "summand", "over", "expected"),
    [
        (SUMS, binomial(n, k) * s.fibonacci(k), "k", ["Sn^2 - 3*Sn + 1"]),
        (SUMS, binomial(n, k) ** 2 * harmonic(k), "k", None),
        (SUMS, k * factorial(k) * 2**n, "k", ["1"]),
        (SUMS, 1 / ((n + k) * (n + k + 5) * k), "k", None),
        (
            OreAlgebra(QQ, shift="n, m, k"),
            binomial(n, k) * binomial(m, k),
            "k",
            ["(n+1)*Sn - n-m-1", "(m+1)*Sm - n-m-1"],
        ),
        (OreAlgebra(QQ, shift="n, k, j"), binomial(n, k) * binomial(n + k, k) * binomial(k, j) ** 3, "k, j", None),
        (
            OreAlgebra(QQ, "x, t", "n"),
            legendre(n, x) * t**n,
            "n",
            ["(2*x*t - t^2 - 1)*dx + t", "(2*x*t - t^2 - 1)*dt + x - t"],
        ),
        (OreAlgebra(QQ, "x", "n"), x**n * exp(-x), "x", ["Sn - n - 1"]),
        (OreAlgebra(QQ, "x", "k"), besselj(k, x) ** 2, "k", ["dx"]),
        (OreAlgebra(QQ, "t, x"), exp(-t * x) * besselj(0, x), "x", ["(t^2 + 1)*dt + t"]),
        (OreAlgebra(QQ, "t, x"), 1 / sqrt(x * (1 - x) * (1 - t * x)), "x", ["(4*t^2 - 4*t)*dt^2 + (8*t - 4)*dt + 1"]),
        (OreAlgebra(QQ, "t, x"), s.log(1 + t * x**2) / (1 + x**2) ** 2, "x", None),
        (OreAlgebra(QQ, "x"), exp(x**2), "x", []),
        (OreAlgebra(QQ, "x"), x**3 * exp(x**2), "x", ["1"]),
        (
            OreAlgebra(RationalFunctionField(QQ, "a, b"), shift="n, k"),
            rf(-n, k) * rf(a, k) / rf(b, k) / factorial(k),
            "k",
            ["(n + b)*Sn - n - b + a"],
        ),
    ],
    ids=str,
)
def test_identities(ring, summand, over, expected, method):
    found = certified(ring.annihilator(summand), over)
    assert found == expected if expected is not None else found


def test_strehls_double_sum_has_aperys_recurrence():
    ideal = OreAlgebra(QQ, shift="n, k, j").annihilator(binomial(n, k) * binomial(n + k, k) * binomial(k, j) ** 3)
    assert ideal.telescopers("k, j") == ideal_of(CASES["apery-3"]).telescopers("k")


@pytest.mark.parametrize("q", ["q", "q^2", 2, "-2/3"])
def test_the_q_binomial_theorem(q, method):
    """The sum of [n, k]*q^(k*(k - 1)/2)*z^k is the product of the 1 + z*q^i, with x = q^n and y = q^k."""
    ring = OreAlgebra(RationalFunctionField(QQ, "q, z"), q_shift="x, y", q=q)
    ideal = ring.ideal(f"(y - ({q})*x)*Qx - y*(1 - ({q})*x)", f"(1 - ({q})*y)*Qy - z*(y - x)")
    assert certified(ideal, "y") == ["Qx - 1 - z*x"]


def test_the_galois_numbers(method):
    ideal = OreAlgebra(QQ, q_shift="x, y").ideal("(y - q*x)*Qx - y*(1 - q*x)", "y*(1 - q*y)*Qy - y + x")
    assert certified(ideal, "y") == ["Qx^2 - 2*Qx - q*x + 1"]


@pytest.mark.parametrize(
    ("generators", "expected"),
    [
        ("Sk^2, Sn - 1", "1"),
        ("Sk^3 - Sk^2, Sn - n", "1"),
        ("Sk^2 - 2*Sk + 1, Sn - 2", "1"),
        ("1", "1"),
        ("(k + 1)*Sk^2 - Sk, Sn - 3", "Sn - 3"),
    ],
)
def test_singular_shifts(generators, expected):
    found = certified(SUMS.ideal(generators), "k")
    assert found == [expected]


def test_one_is_no_cyclic_vector():
    ideal = OreAlgebra(QQ, "t, x").annihilator(exp(-(x**2)) * (exp(t) + sqrt(t)))
    (found,) = certified(ideal, "x")
    assert found.parent().ideal(found) == found.parent().annihilator(exp(t) + sqrt(t))


def test_unlucky_primes_and_an_executor(tune):
    case = CASES["power-6"]
    expected = ideal_of(case).telescopers("k", proof=True)
    tune(primes=[2, 3, 5, 7, 11, 13], work_before_points=0, share_of_exact_elimination=1e-9)
    with ThreadPoolExecutor(2) as executor:
        found = ideal_of(case).telescopers("k", executor=executor, seed=1)
    assert found == expected and expected.proved and not found.proved


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: SUMS.ideal("Sn*Sk - (k + 1)*Sk - 1").telescopers("k"), "finite rank"),
        (lambda: SUMS.annihilator(1 / (n**2 + k**2)).telescopers("k", max_order=6), "no telescoper .* order 6"),
        (lambda: SUMS.ideal("Sn, Sk").telescopers("x"), "no variable"),
        (lambda: SUMS.annihilator(1 / (k * (k + 10**6))).telescopers("k"), "limit"),
        (lambda: OreAlgebra(GF(7), "x").ideal("dx").telescopers("x"), "needs QQ"),
        (lambda: OreAlgebra(QQ, q_shift="x", q=-1).ideal("Qx - 2").telescopers("x"), "root of unity"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(FlintGBError, match=cause):
        call()


def test_a_search_in_vain_ends_at_the_time_limit():
    with pytest.raises(TimeLimitError):
        SUMS.annihilator(1 / (n**2 + k**2)).telescopers("k", max_order=10**6, time_limit=0.2)
