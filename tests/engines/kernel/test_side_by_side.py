"""A replay of several images in one pass gives what each gives alone."""

from functools import partial

import pytest

from flintgb import QQ, PolynomialRing
from flintgb.core.runtime.control import Control
from flintgb.engines.strategy import Strategy
from flintgb.modular.primes import rational_residue
from tests import problems

_kernel = pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel.problem import Problem  # noqa: E402

CASES = {case["name"]: case for case in problems.load("data/bases.json")}
LARGE = [2**31 - 1, 1073741827, 2147483629, 1000003]


def learnt(ideal, engine):
    problem = Problem(ideal.ring()._algebra, [generator._terms for generator in ideal.gens()], Control())
    return problem, problem.run(Strategy(engine, "top"), images(problem, [2147483587])[0], record=True)


def images(problem, primes):
    return list(filter(None, (problem.image(prime, partial(rational_residue, prime=prime)) for prime in primes)))


@pytest.mark.parametrize("bits", [0, 256, 512])
@pytest.mark.parametrize("engine", ["f4", "signature"])
@pytest.mark.parametrize("name", ["exp-quintic/QQ", "pbw-paper-example-6/QQ", "cyclic-5/QQ"])
def test_large_and_small_primes(name, engine, bits):
    problem, learned = learnt(problems.ideal_of(CASES[name]), engine)
    large, mixed = images(problem, LARGE), images(problem, [32003, 7, 11, LARGE[0], 13, 17, 46337, 46349, 19])
    expected = [[problem.replay(learned, image) for image in each] for each in (large, mixed)]
    try:
        _kernel.limit_vector_bits(bits)
        assert problem.kernel.replay_together(large, None, learned) == expected[0]
        assert problem.replay_all(learned, mixed) == expected[1]
    finally:
        _kernel.limit_vector_bits(512)


def test_a_head_that_vanishes_at_one_prime_spoils_no_other():
    problem, learned = learnt(PolynomialRing(QQ, "x, y").ideal("x + y", "x + 102*y + 1"), "f4")
    batch = images(problem, [103, 101, 107])
    assert problem.kernel.replay_together(batch, None, learned) is None
    assert [residues is None for residues in problem.replay_all(learned, batch)] == [False, True, False]
