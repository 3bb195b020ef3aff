"""The kernel's own machinery: instruction sets, caches, widths and traces. Its answers face the Python engines."""

import copy
import pickle
from functools import partial
from random import Random

import pytest

from flintgb import GF, QQ, PBWAlgebra, PolynomialRing, TermOrder, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines.strategy import Strategy
from flintgb.modular.primes import rational_residue
from tests import problems, strategies

_kernel = pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines import compiled  # noqa: E402
from flintgb.engines.kernel.problem import Problem  # noqa: E402

CASES = {case["name"]: case for case in problems.load("data/bases.json")}
STRATEGIES = [Strategy("f4"), *(Strategy("signature", order) for order in ("schreyer", "top", "pot"))]
LARGER_CASES = ["lauricella-C3", "annfs-chal2", "gl3-powers-2", "sl2-annfd-10", "cyclic-5"]


def problem_of(ideal):
    return Problem(ideal.ring()._algebra, [generator._terms for generator in ideal.gens()], Control())


def image_at(problem, prime):
    return problem.image(prime, partial(rational_residue, prime=prime))


@pytest.mark.parametrize("bits", [0, 256, 512])
@pytest.mark.parametrize("prime", [2, 3, 46337, 46349, 65537, 2**31 - 1])
def test_every_instruction_set_at_the_edges_of_its_arithmetic(bits, prime):
    ring, random = PolynomialRing(GF(prime), "x, y, z, w"), Random(prime)
    extremes = [1, prime - 1, prime - 2, prime // 2, random.randrange(prime)]
    monomials = ring("(1 + x + y + z + w)^2 + x*y + z*w").exponents()
    generators = [ring({monomial: random.choice(extremes) for monomial in monomials}) for _ in range(4)]
    expected = ring.ideal(generators).groebner_basis("buchberger")
    try:
        _kernel.limit_vector_bits(bits)
        assert ring.ideal(generators).groebner_basis("f4") == expected
        assert ring.ideal(generators).groebner_basis("signature") == expected
    finally:
        _kernel.limit_vector_bits(512)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("name", LARGER_CASES)
def test_a_cache_that_keeps_being_emptied_changes_nothing(name, strategy):
    case = CASES[f"{name}/GF(32003)"]
    ideal = problems.ideal_of(case)
    problem = problem_of(ideal)
    problem.kernel.limit_cache(3000)
    basis = problem.export(problem.run(strategy, problem.own_image()))
    assert problems.fingerprint(ideal.ring()._from_terms(basis)) == case["fingerprint"]


@pytest.mark.parametrize("strategy", [*STRATEGIES, Strategy("signature", reduced=False)])
@pytest.mark.parametrize("name", LARGER_CASES)
def test_a_replay_gives_what_a_full_run_gives(name, strategy):
    problem = problem_of(problems.ideal_of(CASES[f"{name}/QQ"]))
    learned = problem.run(strategy, image_at(problem, 2147483629), record=True)
    image = image_at(problem, 2147483587)
    expected = problem.run(strategy, image).residues
    assert problem.replay(learned, image) == expected
    assert copy.copy(problem.kernel).replay(image, problem.poll, pickle.loads(pickle.dumps(learned))) == expected


def test_a_trace_drops_the_reductions_to_zero():
    problem = problem_of(problems.ideal_of(CASES["lauricella-C3/QQ"]))
    learned = problem.run(Strategy("f4"), image_at(problem, 2147483629), record=True)
    useful = learned.statistics["reductions"] - learned.statistics["reductions_to_zero"]
    # A useful row may be reduced again in its own matrix, and once more at the end.
    assert len(learned.trace) <= 3 * useful
    assert len(learned.trace) < learned.statistics["reductions"]


@pytest.mark.parametrize("family", strategies.FAMILIES)
def test_a_replay_at_a_small_prime_is_right_or_refused(family):
    """Coefficients vanish all the time here, at the learning prime and at the others."""
    fitted = 0
    for seed in range(12):
        ring = strategies.algebra(family)
        problem = problem_of(strategies.random_ideal(Random(seed), ring))
        images = [image for prime in (7, 11, 13, 17) if (image := image_at(problem, prime))]
        for strategy in STRATEGIES[:2]:
            learned = problem.run(strategy, images[0], record=True)
            for image in images[1:]:
                residues, fresh = problem.replay(learned, image), problem.run(strategy, image)
                if residues is not None and fresh.has_shape_of(learned):
                    fitted += 1
                    assert residues == fresh.residues
    assert fitted


@pytest.mark.parametrize("algorithm", ["auto", "f4", "signature"])
@pytest.mark.parametrize("field", [QQ, GF(101)])
@pytest.mark.parametrize("exponent", [63, 64, 127, 128, 32767, 32768, 65537, 2**31 - 1, 2**31, 2**64 + 1])
def test_an_exponent_never_wraps(exponent, field, algorithm):
    ring = PolynomialRing(field, "x, y, z", "lex")
    x, y, z = ring.gens()
    basis = ring.ideal(x - y**2, y - z**exponent).groebner_basis(algorithm)
    assert basis == [x - z ** (2 * exponent), y - z**exponent]
    assert (x * z).reduce([x - z**exponent]) == z ** (exponent + 1)


@pytest.mark.parametrize("weight", [1000, 2**31, 2**44, 2**70])
def test_large_weights(weight):
    ring = PolynomialRing(GF(101), "x, y, z", TermOrder.from_weights([[weight, weight + 1, 1], [0, -5, 3]]))
    generators = ["x^3*y - z^5 + 1", "y^2*z - x^2", "x*y*z - y + z"]
    assert ring.ideal(generators).groebner_basis("f4") == ring.ideal(generators).groebner_basis("buchberger")


def test_a_rewriting_too_deep_for_the_kernel_moves_to_python():
    ring = PBWAlgebra(GF(101), "x, y", {"y*x": "2*x*y + 1"})
    assert ring("x^900*y").reduce(["x^900 + 1"]) == ring("x^900*y - 2^-900 * y*(x^900 + 1)")


def test_more_variables_than_mask_bits():
    ring = WeylAlgebra(GF(101), [f"x{index}" for index in range(40)])
    generators = ["dx39^2 - dx0", "x39*dx39 + 2*x0*dx0", "x15*dx24 - 1", "dx15*x24"]
    expected = ring.ideal(generators).groebner_basis("buchberger")
    assert ring.ideal(generators).groebner_basis("f4") == ring.ideal(generators).groebner_basis("signature") == expected


@pytest.mark.parametrize("order", ["degrevlex", "deglex", "lex", "degrevlex(7),lex(13)"])
@pytest.mark.parametrize("exponents", [range(4), range(12), [0, 0, 0, 1, 2, 3, 5, 6, 9, 10, 17, 18, 32767]])
def test_the_order_of_monomials_in_many_variables(order, exponents):
    """A division by a monomial that divides nothing sorts the terms in the kernel, by keys that hold only a part."""
    ring, random = PolynomialRing(GF(101), [f"x{index}" for index in range(20)], order), Random(0)
    monomials = [[0, *random.choices(exponents, k=19)] for _ in range(30)]
    # Rearranging a few exponents keeps the degree and most of the key.
    for monomial in monomials[:30] * 10:
        start = random.randrange(1, 17)
        monomials.append([*monomial[:start], *random.sample(monomial[start : start + 4], 4), *monomial[start + 4 :]])
    dividend = ring(dict.fromkeys(map(tuple, monomials), 1))._terms
    (remainder,) = compiled.normal_forms(ring._algebra, [dividend], [ring.gen(0)._terms], Control())
    assert list(remainder.monomials) == list(dividend.monomials)
