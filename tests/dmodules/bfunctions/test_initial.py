"""Initial ideals and b-functions, against the theory of exponents and against Singular."""

import math
import pickle
from random import Random

import pytest
from flint import fmpq, fmpq_poly

from flintgb import GF, QQ, FlintGBError, PBWAlgebra, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules
from flintgb.core.runtime.control import Control
from flintgb.engines.central_relation import _first_relation
from flintgb.operations.weyl.minimal_polynomials import minimal_polynomial
from tests.benchmarks.peers import find_peer, run_singular

D = WeylAlgebra(QQ, "x, y")
APPELL = D.ideal(
    "x*dx*(x*dx - 2/3) - x*(x*dx + y*dy + 1/2)*(x*dx + 1/5)", "y*dy*(y*dy - 3/7) - y*(x*dx + y*dy + 1/2)*(y*dy + 4)"
)
S = fmpq_poly([0, 1])


def initial_form(f, weights):
    weight = {m: sum(w * (b - a) for w, a, b in zip(weights, m[:2], m[2:])) for m in f.dict()}
    return f.parent()({m: value for m, value in f.dict().items() if weight[m] == max(weight.values())})


@pytest.mark.parametrize("proof", [False, True])
def test_the_roots_are_the_weights_of_the_exponents(proof):
    exponents = [(a, b) for a in (0, fmpq(2, 3)) for b in (0, fmpq(3, 7))]
    for weights in ([1, 1], [2, 5], [fmpq(1, 2), 3]):
        b = dmodules.b_function(APPELL, weights, proof=proof)
        assert b.degree() == 4 and all(b(weights[0] * u + weights[1] * v) == 0 for u, v in exponents)
    assert dmodules.b_function(APPELL, [-1, 0, 1, 0], proof=proof) == S * (S - fmpq(2, 3))


@pytest.mark.parametrize("weights", [(1, 0), (0, -1), (1, 2), (-1, 3), (-1, -1), (0, 0)])
def test_initial_forms_of_members_lie_in_the_initial_ideal(weights):
    initial, random = dmodules.initial_ideal(APPELL, weights), Random(1)
    assert initial.dimension() == 2 and all(initial_form(g, weights) == g for g in initial.gens())
    members = [*APPELL.groebner_basis(), *(sum(random.choice(D.gens()) * g for g in APPELL.gens()) for _ in range(5))]
    assert all(initial_form(member, weights) in initial for member in members)
    assert dmodules.initial_ideal(APPELL, weights, proof=True).gens() == initial.gens()


@pytest.mark.skipif(not find_peer("Singular"), reason="needs Singular")
@pytest.mark.parametrize("weights", [(1, 0), (2, 1), (1, -1)])
def test_against_singular(weights):
    ideal = dmodules.annihilator(1, PolynomialRing(QQ, "x, y")("x^2 - y^3 + x*y + x"))
    u, v = (",".join(str(sign * w) for w in weights) for sign in (-1, 1))
    setup = f"""LIB "bfun.lib"; ring r = 0,(x,y,dx,dy),dp; def D = Weyl(); setring D; short = 0;
        ideal I = {",".join(map(str, ideal.gens()))};"""
    run = run_singular(setup, f"ideal J = initialIdealW(I, intvec({u}), intvec({v}));", "print(string(J));", limit=60)
    assert dmodules.initial_ideal(ideal, weights) == D.ideal(run.value[0].split(","))


def test_the_generators_alone_do_not_give_the_initial_ideal():
    assert dmodules.initial_ideal(D.ideal("dx + y", "dx + x*dy"), [1, 0]) == D.ideal(1)
    assert dmodules.b_function(D.ideal("dx + y", "dx + x*dy"), [1, 0]) == 1


def test_any_presentation_serves():
    ring = PBWAlgebra(QQ, "h, s", {"s*h": "h*s - 1"}, order="lex")
    ideal = ring.ideal("s*h*(s*h - 1/3) + s")
    assert dmodules.initial_ideal(ideal, [1]) == ring.ideal("s*h*(s*h - 1/3)")
    assert dmodules.b_function(ideal, [1]) == S * (S - fmpq(1, 3))


def test_central_variables_and_parameters():
    symbolic = dmodules.annihilator_fs(PolynomialRing(QQ, "x")("x + x^2"))
    assert dmodules.initial_ideal(symbolic, [1]) == symbolic.ring().ideal("x*dx - s")
    b = dmodules.b_function(WeylAlgebra(RationalFunctionField(QQ, "s"), "x").ideal("x*dx - s + x"), [2])
    assert b == b.parent()("s_ - 2*s")


def test_an_ideal_that_is_not_holonomic_may_have_a_b_function():
    ideal = D.ideal("(x*dx)^2 - 2 + x*dy")
    assert dmodules.b_function(ideal, [1, 0]) == S**2 - 2
    for other in (ideal, D.ideal()):
        with pytest.raises(FlintGBError, match="not holonomic"):
            dmodules.b_function(other, [0, 1])


def test_a_proof_can_come_later():
    initial = pickle.loads(pickle.dumps(dmodules.initial_ideal(APPELL, [1, 0])))
    assert not initial.groebner_basis().proved and initial.groebner_basis(proof=True).proved


@pytest.mark.parametrize("prime", [2, 7, 2**31 - 1])
@pytest.mark.parametrize("seed", range(4))
def test_the_kernel_finds_the_minimal_polynomial_that_elimination_does(prime, seed):
    ring, random = PolynomialRing(GF(prime), "x, y, s"), Random(seed)
    ideal = ring.ideal([v**3 + random.choice(ring.gens()) * random.choice(ring.gens()) + seed * v for v in ring.gens()])
    (expected,) = ideal.elimination_ideal("x, y").groebner_basis()
    basis = ideal.groebner_basis()._result().basis
    for find in (minimal_polynomial, _first_relation):
        coefficients = find(ring._algebra, basis, Control())
        assert {power: value for power, value in enumerate(coefficients) if value} == {
            powers[-1]: value for powers, value in expected.dict().items()
        }


@pytest.mark.parametrize("function", [dmodules.initial_ideal, dmodules.b_function])
@pytest.mark.parametrize(
    ("ideal", "weights", "message"),
    [
        (PolynomialRing(QQ, "x, dx").ideal("x"), [1], "Weyl algebra"),
        (WeylAlgebra(GF(7), "x").ideal("x"), [1], "characteristic zero"),
        (D.ideal("x", side="right"), [1, 0], "left ideal"),
        (APPELL, [1], "one number"),
        (APPELL, [1, 0, 1, 0], "one number"),
        (APPELL, [0.5, 1], "integers or rationals"),
        (APPELL, 1, "one number"),
    ],
)
def test_bad_input(function, ideal, weights, message):
    with pytest.raises(FlintGBError, match=message):
        function(ideal, weights)


def test_a_b_function_needs_a_weight():
    with pytest.raises(FlintGBError, match="not all zero"):
        dmodules.b_function(APPELL, [0, 0])


def test_a_lifted_minimal_polynomial_is_checked_exactly(tune):
    """Modulo the first two primes the exponent is 1, so that they agree on a wrong polynomial."""
    unlucky = [2147483647, 2147483629]
    exponent = 1 + math.prod(unlucky)
    tune(primes=unlucky)
    ring = PolynomialRing(QQ, "x, s")
    basis = [ring(f"s - {exponent}")._terms]
    assert minimal_polynomial(ring._algebra, basis, Control(proof=True)) == [-exponent, 1]


def test_weights_come_in_any_ordered_form():
    ideal = D.ideal("dx - 1", "dy - y")
    assert dmodules.initial_ideal(ideal, "1, -1/2") == D.ideal("dx", "y")
    assert dmodules.b_function(WeylAlgebra(QQ, "x").ideal("x*dx - 3"), 2) == S - 6
    for weights in ({2, 1}, {0: 1, 1: -1}):
        with pytest.raises(FlintGBError, match="must be a list"):
            dmodules.initial_ideal(ideal, weights)
