"""Bases over number fields, lifted from primes, against Buchberger's algorithm in exact arithmetic."""

import pytest

from flintgb import GF, NumberField, PolynomialRing, QuantumAffineSpace, TermOrder, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines.quotient.fglm import fglm

ConjugateChange = pytest.importorskip("flintgb.engines.quotient.conjugates", exc_type=ImportError).ConjugateChange

MODULI = ["w - 3", "w^2 - 2", "3*w^3 - w/2 + 5", "w^4 + w^3 + w^2 + w + 1", "w^9 - w - 1"]


def ideals(field):
    yield PolynomialRing(field, "x, y, z").ideal("x^2 + w*y*z - 1/3", "y^2 - (w + 2)*x*z", "z^2 + x*y + w^2*x")
    yield PolynomialRing(field, "x, y", "lex").ideal("x^2 + w*y - 1", "y^2 - 10^30*w*x*y + 7")
    yield WeylAlgebra(field, "x, y").ideal("x*dx + 2*y*dy - w", "dx^2 - w*dy")
    yield QuantumAffineSpace(field, "x, y, z", "w").ideal("x^2 + y*z", "x*y - 3*z^2 + w*y^2")


@pytest.mark.parametrize("modulus", MODULI)
@pytest.mark.parametrize("algorithm", ["auto", "signature"])
def test_lifted_bases(modulus, algorithm, tune):
    tune(high_degree=10)
    for lifted, exact in zip(ideals(NumberField(modulus)), ideals(NumberField(modulus))):
        basis = lifted.groebner_basis(algorithm)
        assert list(basis) == list(exact.groebner_basis("buchberger"))
        assert not basis.proved and basis.statistics["primes"] > 1


def test_signature_bases_and_proofs():
    lifted, exact = (next(ideals(NumberField(MODULI[2]))) for _ in range(2))
    found, expected = lifted.signature_basis(), exact.signature_basis(proof=True)
    assert list(found) == list(expected) and (found.proved, expected.proved) == (False, True)
    assert lifted.groebner_basis(proof=True).proved


@pytest.mark.parametrize("primes", [[7], [7, 17, 23], [2, 3, 5, 7, 11, 13, 17, 19, 23, 31], [1009, 7], [1009, 1031, 7]])
def test_unlucky_primes(primes, tune):
    """Modulo 7, 3 + w vanishes at one root alone. 2 ramifies, and 17 divides a denominator."""
    ring = PolynomialRing(NumberField("w^2 - 2"), "x, y")
    given = ["x^2 + y + 1/17", "x^2 + (4 + w)*y + 23*w*x"]
    expected = list(ring.ideal(given).groebner_basis("buchberger"))
    tune(primes=primes, work_of_a_draw=10**9)
    assert list(ring.ideal(given).groebner_basis()) == expected


@pytest.mark.parametrize("field", [NumberField(MODULI[4]), GF(257**90)], ids=["number field", "finite field"])
def test_a_problem_over_the_prime_field_is_solved_there(field):
    ring = PolynomialRing(field, "x, y")
    basis = ring.ideal("x^2 - y", "3*x*y - 1").groebner_basis(proof=True)
    assert list(basis) == [ring("x^2 - y"), ring("x*y - 1/3"), ring("y^2 - x/3")] and "matrices" in basis.statistics
    assert all(value.parent() == field for f in basis for value in f.coefficients())


@pytest.mark.parametrize("modulus", [MODULI[2], "w^5 - w - 1"])
def test_the_order_changes_at_each_conjugate(modulus, tune):
    ring = PolynomialRing(NumberField(modulus), "x, y, z")
    basis = ring.ideal("x^2 + w*y - z", "y^2 - z + w^2*x", "z^2 - x*y + 1/w").groebner_basis()
    source, target = ring._algebra, ring._algebra.with_order(TermOrder("lex"))
    terms = [f._terms for f in basis]
    tune(work_of_a_draw=10**9)
    lifted = ConjugateChange(source, terms, target, None, Control()).basis(8)
    assert [f.as_dict() for f in lifted] == [f.as_dict() for f in fglm(source, terms, target, Control())]
