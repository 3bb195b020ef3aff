"""Bernstein-Sato polynomials against recorded answers, closed forms, the other route and the functional equation."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from random import Random

import pytest
import sympy
from flint import fmpq, fmpq_poly

from flintgb import GF, QQ, FlintGBError, NumberField, PolynomialRing, RationalFunctionField, TimeLimitError, dmodules
from flintgb.core.monomials import TermList
from flintgb.core.runtime.control import Control
from flintgb.dmodules.bfunctions.functional_equation import _satisfies_equation
from flintgb.dmodules.bfunctions.roots import _by_annihilator, _by_initial_ideal
from flintgb.operations.weyl.images import Input
from flintgb.operations.weyl.runs import Runs
from tests.dmodules.calculus import applied, in_sympy, is_zero_multiple
from tests.problems import load, ring_of

R = PolynomialRing(QQ, "x, y, z")
PROBLEMS = [problem for problem in load("data/bernstein_sato.json") if "roots" in problem]
ROUTES = ("auto", "annihilator", "initial")
HARD = R("(x*z + y)*(x^7 + y^8 + x*y^7)")


def with_roots(roots):
    b = fmpq_poly(1)
    for root in roots:
        b *= fmpq_poly([-QQ(root), 1])
    return b


def recorded(problem):
    return with_roots(root for root, multiplicity in problem["roots"].items() for _ in range(multiplicity))


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_recorded_answers(problem):
    f = ring_of(problem)(problem["f"])
    assert dmodules.bernstein_sato(f) == recorded(problem)
    if problem["tier"] == "test":
        for algorithm in ROUTES:
            proof = f.parent().ngens() < 4
            assert dmodules.bernstein_sato(f, algorithm=algorithm, proof=proof) == recorded(problem)


@pytest.mark.parametrize("algorithm", ROUTES)
@pytest.mark.parametrize("powers", [(5,), (2, 2), (3, 4), (4, 6), (2, 3, 5), (3, 3, 3)])
def test_the_closed_form_for_sums_of_powers(powers, algorithm):
    f = sum(x**power for x, power in zip(R.gens(), powers))
    degrees = {sum(map(fmpq, tops, powers)) for tops in product(*(range(1, power) for power in powers))}
    assert dmodules.bernstein_sato(f, algorithm=algorithm) == with_roots([-1, *(-degree for degree in degrees)])


@pytest.mark.parametrize(
    "f",
    [
        *("x^3 + x*y^3", "x^2*y + y^4 + z^2", "x^3*y + y^3*z + z^3*x", "x + y^3", "x*y + z^3"),
        # Quasi-homogeneous, but not isolated.
        *("x^2 - y^2*z", "x^3 + y^3 + z^3 - 3*x*y*z", "(x^2 + y^3)^2"),
        # Factors in separate variables.
        *("(x^2 + y^3)*z^6", "(x^2 - 1)^2*(y^3 + z^3)", "x^2*(y + 1)^4*z"),
        # Powers, and singular points that are not rational.
        *(
            "(x^2 + 1)^3*(x - 2)^2",
            "(x + y^2)^4",
            "(x^2 + y^2 - 1)^2*(x - 5)^3",
            "(x^2 - 2)^2 + y^3",
            "(x*y - 1)^2*x^3",
        ),
    ],
)
def test_shortcuts_agree_with_both_routes(f):
    assert len({str(dmodules.bernstein_sato(R(f), algorithm=algorithm)) for algorithm in ROUTES}) == 1


@pytest.mark.parametrize("seed", range(12))
def test_the_routes_agree_and_ignore_coordinates(seed):
    random, (x, y, _) = Random(seed), R.gens()
    terms = [(random.randint(1, 9), power, random.randint(max(0, 3 - power), 4 - power)) for power in range(4)]
    b = dmodules.bernstein_sato(sum(c * x**i * y**j for c, i, j in terms))
    moved = sum(c * (x + 2) ** i * (y - x) ** j for c, i, j in terms)
    assert b(-1) == 0 and b == dmodules.bernstein_sato(moved, algorithm="initial")


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("f", ["x^2 + y^3", "x*y*(x + 1)", "x^2*y", "x^2 + y^2 + x^3", "3*x + y^2", "5", "x*y - z^2"])
def test_the_functional_equation(f, proof):
    b, operator = dmodules.bernstein_sato(R(f), operator=True, proof=proof)
    base, s = in_sympy(R(f)), sympy.Symbol("s")
    right = sum(sympy.Rational(int(value.p), int(value.q)) * s**power for power, value in enumerate(b.coeffs()))
    assert is_zero_multiple(applied(operator, 3, base * base**s) - right * base**s, base, s)


def test_a_large_operator_passes_the_exact_check():
    f = PolynomialRing(QQ, "x, y")("x^4 + y^5 + x*y^4")
    b, operator = dmodules.bernstein_sato(f, operator=True)
    terms = operator.parent()._algebra.sort(operator._dict)
    assert _satisfies_equation(terms, f._dict, b, Control())
    assert not _satisfies_equation(terms, f._dict, b + 1, Control())


def test_a_constant_has_the_polynomial_one():
    assert dmodules.bernstein_sato(R(-3)) == 1 == dmodules.bernstein_sato(PolynomialRing(QQ, [])(2))


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("algorithm", ROUTES)
def test_other_fields_and_awkward_names(algorithm, proof):
    cusp = with_roots(["-1", "-5/6", "-7/6"])
    for field in (RationalFunctionField(QQ, "h"), NumberField("h^2 - 2")):
        f = PolynomialRing(field, "s, t")("(s - h)^2 + h*t^3")
        assert dmodules.bernstein_sato(f, algorithm=algorithm, proof=proof) == cusp


def test_the_operator_with_a_parameter():
    b, operator = dmodules.bernstein_sato(PolynomialRing(RationalFunctionField(QQ, "a"), "x")("a*x^2"), operator=True)
    assert b == with_roots(["-1", "-1/2"]) and operator == operator.parent()("dx^2/(4*a)")


@pytest.mark.parametrize("algorithm", ROUTES)
@pytest.mark.parametrize(("unlucky", "proof"), [(1, False), (2, True)])
def test_unlucky_primes_are_overruled(tune, algorithm, unlucky, proof):
    primes = [2**31 - 1, 2**31 - 19][:unlucky]
    # Modulo these primes the two lines fall together.
    f = R(f"(x + y)*(x + y + {primes[0] * primes[-1]}*y)")
    tune(primes=primes)
    assert dmodules.bernstein_sato(f, algorithm=algorithm, proof=proof) == with_roots([-1, -1])


@pytest.mark.parametrize("place", range(1, 4))
@pytest.mark.parametrize(("route", "stage"), [(_by_annihilator, "elimination"), (_by_initial_ideal, "homogenised")])
def test_any_entrant_may_win_the_race(tune, route, stage, place):
    """Only one rival gets a share that is worth anything, and it overtakes the favourite at once."""
    given = Input(GF(32003), [PolynomialRing(GF(32003), "x, y, z")("x*y*(x + y)*(x*z + y)")._dict])
    expected = route(given, alone := Runs(Control()))
    tune(first_pause=0, race_shares=[1, *(1e9 if rival == place else 1e-9 for rival in range(1, 5))])
    assert route(given, raced := Runs(Control())) == expected
    assert (alone.winners[stage], raced.winners[stage]) == (0, place)


def test_workers_and_progress_change_nothing(capsys):
    f = R("x^3 + y^4 + x*y^2")
    with ThreadPoolExecutor(2) as executor:
        shared = dmodules.bernstein_sato(f, operator=True, executor=executor, threads=2, progress=True)
    assert shared == dmodules.bernstein_sato(f, operator=True, threads=1)
    assert not capsys.readouterr().out


@pytest.mark.parametrize("algorithm", ROUTES)
def test_the_time_limit(algorithm):
    with pytest.raises(TimeLimitError):
        dmodules.bernstein_sato(HARD, algorithm=algorithm, time_limit=0.05)


@pytest.mark.parametrize(
    ("f", "keywords", "message"),
    [("x", {"algorithm": "f4"}, "choices"), ("x", {"operator": "yes"}, "True or False"), ("x^1000000000", {}, "large")],
)
def test_bad_input(f, keywords, message):
    with pytest.raises(FlintGBError, match=message):
        dmodules.bernstein_sato(R(f), **keywords)


WITHOUT_KERNEL = """
import sys
sys.modules["flintgb.engines.kernel._kernel"] = None
from flintgb import *
f = PolynomialRing(QQ, "x, y")("x^2 + y^3 + y^2")
for algorithm in ("annihilator", "initial"):
    for proof in (False, True):
        assert dmodules.bernstein_sato(f, algorithm=algorithm, proof=proof).roots() == [(-1, 2)]
assert dmodules.bernstein_sato(f, operator=True)[1]
assert "dx^3" in dmodules.annihilator(f) and "dx*(x^2 + y^3 + y^2)" in dmodules.annihilator(1, f)
I = WeylAlgebra(QQ, "x").ideal("x*dx - 2 + x")
assert dmodules.b_function(I, [1]).roots() == [(2, 1)] and "x*dx - 2" in dmodules.initial_ideal(I, [1])
"""


def test_without_the_kernel():
    root = Path(__file__).parents[3]
    run = subprocess.run([sys.executable, "-c", WITHOUT_KERNEL], capture_output=True, text=True, cwd=root)
    assert run.returncode == 0, run.stderr


def test_a_polynomial_with_too_many_roots_is_refused():
    x, y, _ = R.gens()
    with pytest.raises(FlintGBError, match="too large"):
        dmodules.bernstein_sato(x**10**30 + y**2)


def test_the_exact_check_takes_operators_of_high_order():
    order = sys.getrecursionlimit() + 1
    f, b = {(1,): fmpq(1)}, fmpq_poly([1, 1])
    assert not _satisfies_equation(TermList([(0, order, 0)], [fmpq(1)]), f, b, Control())
