"""
Random ideals and modules of 50 rows and more.

Only these fill several blocks, and make the signature engine insert elements ahead of their turn.
"""

from functools import partial
from itertools import islice
from random import Random

import pytest

from flintgb import GF, QQ, FreeModule, PolynomialRing
from flintgb.core.runtime.control import Control
from flintgb.engines import choice
from flintgb.engines.exact import signature
from flintgb.engines.exact.buchberger import buchberger
from flintgb.engines.strategy import Strategy
from flintgb.modular.primes import rational_residue
from tests import strategies

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel.problem import Problem
from flintgb.engines.kernel.race import run_within

PRIMES = (2, 3, 101, 32003, 46349, 2**31 - 1)
FAMILIES = ("polynomial", "weyl", "euler", "skew", "heisenberg", "sl2", "so3")
F4 = Strategy("f4")

# Enough for the rows, and little enough for the Python engines to follow.
FEWEST_ROWS, MOST_WORK = 50, 150_000


def plain(polynomials):
    return [(tuple(monomials), tuple(coefficients)) for monomials, coefficients in polynomials]


def run(algebra, generators, strategy, prime):
    """Return None if the run is a long one."""
    problem = Problem(algebra, generators, Control())
    image = problem.image(prime, int if algebra.field.characteristic() else partial(rational_residue, prime=prime))
    winner = run_within(problem, strategy, image, True, MOST_WORK)
    return winner if winner and winner.outcome.statistics["work"] <= MOST_WORK else None


def random_problem(random, family, field, rank):
    ring = strategies.algebra(family, field, random.choice(strategies.ORDERS))
    if not rank:
        ideal = strategies.random_ideal(random, ring, 3, 4, random.randint(3, 6 if ring.ngens() < 4 else 4))
        return ring._algebra, [generator._terms for generator in ideal.gens()]
    module = FreeModule(ring, rank, random.choice(["top", "pot"]))
    count, degrees = (rank + 2, (3, 4)) if ring.is_commutative() else (rank + 1, (1, 2))
    entry = partial(strategies.random_element, random, ring, 3)
    vectors = [module([entry(random.choice(degrees)) for _ in range(rank)]) for _ in range(count)]
    return module._algebra, [vector._terms for vector in vectors]


def medium_problems(family, rank, strategy, count, field=None):
    """Return so many problems, each with the strategy's run."""

    def search():
        random = Random(f"{family} {rank} {strategy.module_order}")
        for _ in range(400):
            prime = 2**31 - 1 if field else random.choice(PRIMES)
            problem = random_problem(random, family, field or GF(prime), rank)
            winner = run(*problem, strategy, prime)
            if winner and winner.outcome.statistics["reductions"] >= FEWEST_ROWS:
                yield *problem, winner

    found = list(islice(search(), count))
    assert len(found) == count
    return found


@pytest.mark.parametrize("module_order", signature.MODULE_ORDERS)
@pytest.mark.parametrize("rank", [0, 2])
@pytest.mark.parametrize("family", FAMILIES)
def test_signatures_agree_with_f4(family, rank, module_order):
    for algebra, generators, winner in medium_problems(family, rank, Strategy("signature", module_order), 2):
        expected = choice.groebner_basis(algebra, generators, Control(), "f4").basis
        assert plain(winner.problem.export(winner.outcome)) == plain(expected)


@pytest.mark.parametrize("rank", [0, 2])
@pytest.mark.parametrize("family", FAMILIES)
def test_f4_agrees_with_buchberger(family, rank):
    for algebra, generators, winner in medium_problems(family, rank, F4, 1):
        assert plain(winner.problem.export(winner.outcome)) == plain(buchberger(algebra, generators, Control()).basis)


@pytest.mark.parametrize("module_order", signature.MODULE_ORDERS)
@pytest.mark.parametrize("family", FAMILIES)
def test_signature_bases_agree_with_the_python_engine(family, module_order):
    strategy = Strategy("signature", module_order, reduced=False)
    for algebra, generators, winner in medium_problems(family, 0, strategy, 1):
        expected = signature.signature_basis(algebra, generators, module_order, Control())
        signatures, elements = zip(*expected.elements)
        assert plain(winner.problem.export(winner.outcome)) == plain(elements)
        assert winner.outcome.signatures == list(signatures)
        assert winner.outcome.syzygy_signatures == expected.syzygy_signatures


@pytest.mark.parametrize("strategy", [F4, Strategy("signature", "schreyer"), Strategy("signature", "top")])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_pruned_trace_serves_another_prime(family, strategy):
    for _, _, (problem, _, learned) in medium_problems(family, 0, strategy, 1, QQ):
        image = problem.image(2147483629, partial(rational_residue, prime=2147483629))
        assert problem.replay(learned, image) == problem.run(strategy, image).residues


@pytest.mark.parametrize("algorithm", ["f4", "signature"])
@pytest.mark.parametrize("count", [4, 70])
@pytest.mark.parametrize("power", [11, 32, 1000])
def test_powers_of_the_variables_in_a_larger_ring(power, count, algorithm):
    """Sort keys saturate, and exponents and variables outnumber the divisor bits. The basis must just follow."""
    small, random = PolynomialRing(GF(32003), "a, b, c, d"), Random(power)
    large, places = PolynomialRing(GF(32003), [f"x{index}" for index in range(count)]), (0, 1, count - 2, count - 1)

    def embedded(element):
        terms = [(dict(zip(places, exponents)), value) for exponents, value in element.dict().items()]
        return large({tuple(power * own.get(place, 0) for place in range(count)): value for own, value in terms})

    generators = [strategies.random_element(random, small, 4, 4) for _ in range(4)]
    expected = [embedded(element) for element in small.ideal(generators).groebner_basis("buchberger")]
    assert large.ideal([embedded(generator) for generator in generators]).groebner_basis(algorithm) == expected
