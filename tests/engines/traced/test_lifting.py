"""Lifting over QQ: unlucky primes, proofs and workers."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from random import Random

import pytest

from flintgb import QQ, PBWAlgebra, PolynomialRing, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.tuning import tuned
from flintgb.engines.strategy import Strategy
from tests import problems, strategies

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel.problem import Problem  # noqa: E402
from flintgb.engines.traced import lifting  # noqa: E402

CASES = {case["name"]: case for case in problems.load("data/bases.json")}
P = 32003
PLANE, WEYL = PolynomialRing(QQ, "x, y"), WeylAlgebra(QQ, "x")
UNLUCKY = {
    "a head vanishes": PLANE.ideal(f"{P}*x^2 - x"),
    "a denominator vanishes": PLANE.ideal(f"x^2 - y/{P}", "x*y - 1"),
    "a tail term vanishes": PLANE.ideal(f"x^2 + {P}*y", "x*y - 1"),
    "the generators coincide": PLANE.ideal("x^2 + y", f"x^2 + {P + 1}*y"),
    "a later head vanishes": PLANE.ideal("x^2 + x + y", f"x^2 + {P + 1}*x + 2*y"),
    "homogeneous generators coincide": PLANE.ideal("x^2 + y^2", f"x^2 + {P + 1}*y^2"),
    "a reducer goes unused": PLANE.ideal("y^2 - 2", "x^3 + x*y^2 + 1", f"x^3 + {P + 1}*x*y^2 + x + y"),
    "the unit ideal hides": WEYL.ideal("x*dx - 1", f"x*dx - {P + 1}"),
    "a relation loses its tail": PBWAlgebra(QQ, "x, d", {"d*x": f"x*d + {P}"}).ideal("x", "d"),
    "a scale vanishes": PBWAlgebra(QQ, "x, y", {"y*x": f"{P}*x*y"}).ideal("x^2 + y", "x*y + y"),
}


def lifted(ideal, strategy, first_primes):
    with tuned(first_primes):
        control = Control(time_limit=60)
    problem = Problem(ideal.ring()._algebra, [generator._terms for generator in ideal.gens()], control)
    polynomials = lifting.lift(problem, strategy).polynomials
    return ideal.ring()._from_terms(polynomials)


@pytest.mark.parametrize("first_primes", [[P], [101, P], [101, 103, P], [2147483629, P]])
@pytest.mark.parametrize("engine", ["f4", "signature"])
@pytest.mark.parametrize("name", UNLUCKY)
def test_an_unlucky_prime_in_each_role(name, engine, first_primes):
    ideal = UNLUCKY[name]
    assert lifted(ideal, Strategy(engine), first_primes) == list(ideal.groebner_basis("buchberger"))


@pytest.mark.parametrize("family", strategies.FAMILIES)
def test_learning_at_a_tiny_prime(family):
    for seed in range(8):
        ideal = strategies.random_ideal(Random(seed), strategies.algebra(family))
        for engine in ("f4", "signature"):
            assert lifted(ideal, Strategy(engine), [(3, 7, 11)[seed % 3]]) == list(ideal.groebner_basis("buchberger"))


@pytest.mark.parametrize("algorithm", ["f4", "signature"])
@pytest.mark.parametrize("name", UNLUCKY)
def test_a_proof_exposes_an_unlucky_prime(name, algorithm, tune):
    ideal, forced = UNLUCKY[name], iter([P])
    tune(primes=forced)
    basis = ideal.groebner_basis(algorithm, proof=True)
    assert basis.proved and not list(forced)
    assert basis == ideal.groebner_basis("buchberger")


def test_a_proof_survives_two_unlucky_primes_that_agree(tune):
    """Such a pair fools the lifting, which is why its results are not called proved."""
    ideal = PLANE.ideal("x^2 + y^2", f"x^2 + {P * 32009 + 1}*y^2")
    assert lifted(ideal, Strategy("f4"), [P, 32009]) == ["x^2 + y^2"]
    tune(primes=[P, 32009])
    assert ideal.groebner_basis("f4", proof=True) == ["x^2", "y^2"]


def test_the_learning_prime_is_never_drawn_again(tune):
    tune(primes=[P, P])
    assert UNLUCKY["the generators coincide"].groebner_basis("f4") == ["x^2", "y"]


def test_proved_is_honest():
    ideal = problems.ideal_of(CASES["lauricella-A2/QQ"])
    lifted_basis = ideal.groebner_basis()
    assert not lifted_basis.proved
    assert ideal.groebner_basis(proof=True).proved and ideal.groebner_basis().proved
    assert ideal.groebner_basis() == lifted_basis


@pytest.mark.parametrize("pool", [None, ThreadPoolExecutor, ProcessPoolExecutor])
def test_workers(pool, tune):
    tune(work_that_repays_threads=0, work_that_repays_a_task=0, cores=3)
    case = CASES["annfs-chal2/QQ"]
    if pool is None:
        basis = problems.ideal_of(case).groebner_basis(threads=3)
    else:
        with pool(2) as executor:
            basis = problems.ideal_of(case).groebner_basis(threads=2, executor=executor)
    assert problems.fingerprint(basis) == case["fingerprint"]


def test_a_few_huge_coefficients():
    ideal = PLANE.ideal("3^20000*x^2 - 5^9000*y - 1", "x*y - 7^5000")
    assert ideal.groebner_basis() == ideal.groebner_basis("buchberger")
