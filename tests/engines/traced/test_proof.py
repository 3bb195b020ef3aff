"""Exact division in the kernel against that in Python, and each way of proof at primes that are often unlucky."""

from random import Random

import pytest

from flintgb import QQ, PBWAlgebra, PolynomialRing, TimeLimitError, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines.exact import reduction, signature
from tests import problems, strategies

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines.kernel import exact_division  # noqa: E402
from flintgb.engines.traced import proof  # noqa: E402
from tests.engines.traced.test_lifting import UNLUCKY, P  # noqa: E402

pytestmark = pytest.mark.skipif(not exact_division.is_connected(), reason="the kernel cannot reach FLINT")

FRACTIONAL = PBWAlgebra(QQ, "x, y, z", {"y*x": "4/9*x*y - 2/3*z", "z*x": "9/4*x*z + 3/2*y", "z*y": "4/9*y*z - 2/3*x"})
# Around the sizes at which FLINT's integers change their form.
EDGES = [sign * (2**bits + step) for bits in (31, 61, 62, 63, 64, 128) for step in (-1, 0, 1) for sign in (1, -1)]


def plain(polynomials):
    return [list(zip(*polynomial)) for polynomial in polynomials]


@pytest.fixture(params=["whole run", "check", "check in Python"])
def way(request, monkeypatch, tune):
    tune(rows_of_a_whole_run=float("inf") if request.param == "whole run" else 0)
    if request.param == "check in Python":
        for module in (proof, exact_division):
            monkeypatch.setattr(module, "is_connected", lambda: False)


@pytest.mark.parametrize("family", [*strategies.FAMILIES, "fractional"])
def test_division_agrees_with_python(family, tune):
    tune(terms_before_the_kernel=float("inf"))
    ring, random = FRACTIONAL if family == "fractional" else strategies.algebra(family), Random(family)

    def element(degree):
        first, second = (strategies.random_element(random, ring, degree, 2) for _ in range(2))
        return first * random.choice(EDGES) + second / random.choice([1, 6, *EDGES])

    for _ in range(10):
        basis = [f._terms for f in (element(2), element(2)) if f]
        python = reduction.Divisors(ring._algebra, Control(), basis)
        rows = exact_division.ExactDivision(ring._algebra, basis, Control())
        for dividend in (element(2) * element(3), element(1), ring.zero()):
            found = [rows.remainder(dividend._dict, choose) for choose in (python.shortest_divisor, None)]
            assert plain(found) == 2 * plain([python.reduce(dividend._dict)])


@pytest.mark.parametrize("family", strategies.FAMILIES)
def test_proofs_that_start_at_tiny_primes(family, way, tune):
    for seed in range(5):
        for engine in ("f4", "signature"):
            tune(primes=[2, 3, 5, 7])
            ideal = strategies.random_ideal(Random(seed), strategies.algebra(family))
            assert ideal.groebner_basis(engine, proof=True) == ideal.groebner_basis("buchberger")


@pytest.mark.parametrize("engine", ["f4", "signature"])
def test_each_way_exposes_an_unlucky_prime(engine, way, tune):
    for ideal in UNLUCKY.values():
        tune(primes=[P])
        fresh = ideal.ring().ideal(ideal.gens())
        assert fresh.groebner_basis(engine, proof=True) == ideal.groebner_basis("buchberger")


@pytest.mark.parametrize("engine", ["f4", "signature"])
def test_a_term_that_the_prime_hides_voids_the_product_criterion(engine, way, tune):
    """Modulo P the two commute and have coprime heads."""
    tune(primes=[P])
    ring = WeylAlgebra(QQ, "x, y")
    assert ring.ideal("x^2", f"y^2 + {P}*dx").groebner_basis(engine, proof=True) == ["1"]


@pytest.mark.parametrize("family", strategies.FAMILIES)
def test_a_proved_signature_basis_is_that_of_python(family, way, tune):
    tune(primes=[3, 5])
    ideal = strategies.random_ideal(Random(1), strategies.algebra(family))
    found = ideal.signature_basis(proof=True)
    expected = signature.signature_basis(ideal.ring()._algebra, [f._terms for f in ideal.gens()], "schreyer", Control())
    assert found.proved and list(found.syzygy_signatures) == expected.syzygy_signatures
    assert [(label, plain([f._terms])) for label, f in found.elements] == [
        (s, plain([f])) for s, f in expected.elements
    ]


@pytest.mark.parametrize("engine", ["f4", "signature"])
def test_a_proved_truncation(engine, way, tune):
    tune(primes=[P])
    ring, texts = PolynomialRing(QQ, "x, y, z"), ["x^2 + y*z", f"x^2 + {P + 1}*y*z", "x*y + z^2 + y^2"]
    low = [f for f in ring.ideal(texts).groebner_basis("buchberger") if f.degree() <= 3]
    truncated = ring.ideal(texts).groebner_basis(engine, proof=True, deg_bound=3)
    assert truncated.proved and list(truncated) == low


@pytest.mark.parametrize("name", ["lauricella-D5/QQ", "annfs-tt43/QQ"])
def test_a_proved_basis_is_that_of_singular(name):
    (problem,) = [item for item in problems.load("data/benchmark_bases.json") if item["name"] == name]
    assert problems.fingerprint(problems.ideal_of(problem).groebner_basis(proof=True)) == problem["fingerprint"]


def test_a_trial_under_lex_gives_way_to_fglm_when_its_numbers_swell():
    ring, random = PolynomialRing(QQ, "x, y", "lex"), Random(1)
    terms = [f"x^{i}*y^{j}" for i in range(8) for j in range(8 - i)]
    ideal = ring.ideal([" + ".join(f"{random.randrange(1, 9)}*{term}" for term in terms) for _ in range(2)])
    lifted, proved = ideal.groebner_basis(), ideal.groebner_basis(proof=True)
    assert proved.proved and proved == lifted
    assert (lifted.statistics["engine"], proved.statistics["engine"]) == ("f4", "signature and fglm")


def test_python_takes_back_an_exponent_that_outgrows_the_kernel(tune):
    tune(terms_before_the_kernel=-1)
    ring = PolynomialRing(QQ, "x, y", "lex")
    assert ring("x^3").reduce([ring("2*x - y^20000")]) == ring("y^60000/8")


def test_an_interrupted_division_leaves_nothing_behind():
    ring = PolynomialRing(QQ, "x, y")
    basis = [ring("3*x^2 - y - 1")._terms]
    rows, divisors = (
        exact_division.ExactDivision(ring._algebra, basis, Control()),
        reduction.Divisors(ring._algebra, Control(), basis),
    )

    def interrupt(monomial):
        raise TimeLimitError("stop")

    with pytest.raises(TimeLimitError):
        rows.remainder(ring("(x + y + 2^70)^4")._dict, interrupt)
    assert plain([rows.remainder(ring("x^2")._dict, divisors.shortest_divisor)]) == plain([ring("(y + 1)/3")._terms])
