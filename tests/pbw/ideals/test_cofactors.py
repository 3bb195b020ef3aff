"""Division, cofactors and syzygies: every certificate is multiplied out."""

from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    FreeModule,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    WeylAlgebra,
)
from flintgb.core.monomials import divides
from tests.problems import load, ring_of
from tests.strategies import FAMILIES, LARGE_PRIME, algebra, random_element

sides = pytest.mark.parametrize("side", ["left", "right"])
families = pytest.mark.parametrize("family", FAMILIES)


def combine(cofactors, generators, side="left"):
    assert len(cofactors) == len(generators)
    return sum(c * g if side == "left" else g * c for c, g in zip(cofactors, generators))


@families
@sides
def test_division(family, side):
    random, ring = Random(family), algebra(family, QQ, "lex")
    f, divisors = random_element(random, ring, 5, 4), [random_element(random, ring), 0, random_element(random, ring)]
    quotients, remainder = f.divide(divisors, side=side)
    assert combine(quotients, divisors, side) + remainder == f and quotients[1] == 0
    assert not any(divides(g.exponents()[0], m) for g in divisors[::2] for m in remainder.exponents())
    assert side == "right" or f.reduce(divisors) == remainder


def test_division_uses_the_first_divisor_that_fits():
    f = PolynomialRing(QQ, "x, y", "lex")("x^2*y + x*y^2 + y^2")
    assert f.divide(["x*y - 1", "y^2 - 1"]) == (["x + y", 1], "x + y + 1")
    assert f.divide(["y^2 - 1", "x*y - 1"]) == (["x + 1", "x"], "2*x + 1")
    assert f.divide([]) == ([], f)


@families
@sides
@pytest.mark.parametrize(
    ("field", "order"), [(QQ, "degrevlex"), (GF(3), "lex"), (GF(LARGE_PRIME), "weighted")], ids=str
)
def test_lift_and_syzygies(family, side, field, order):
    random, ring = Random(family + order), algebra(family, field, order)
    f, g = random_element(random, ring, 2, 2), random_element(random, ring, 2, 1)
    ideal = ring.ideal([f, 0, g, f], side=side)
    for member in [*ideal.groebner_basis(), ring.zero()]:
        assert combine(member.lift(ideal), ideal.gens(), side) == member
    syzygies = ideal.syzygy_module()
    assert all(combine(vector, ideal.gens(), side) == 0 for vector in syzygies.gens())
    assert [0, 1, 0, 0] in syzygies and [1, 0, 0, -1] in syzygies
    for common in ring.ideal([f], side=side).intersection(ring.ideal([g], side=side)).gens():
        (a,), (b,) = (common.divide([divisor], side=side)[0] for divisor in (f, g))
        assert [a, 0, -b, 0] in syzygies


@families
@sides
@pytest.mark.parametrize("field", [QQ, GF(5)], ids=str)
def test_cofactors_by_the_trace(family, side, field, tune):
    tune(work_for_the_shortest_cofactors=0)
    random, ring = Random(family), algebra(family, field, "lex")
    f, g, h = (random_element(random, ring, 2, degree) for degree in (2, 2, 1))
    for source in (ring.ideal([f, 0, g], side=side), FreeModule(ring, 2, "pot").submodule([[f, h], [h, 0]], side)):
        for member in source.groebner_basis():
            cofactors = source.lift(member) if hasattr(source, "lift") else member.lift(source)
            assert combine(cofactors, source.gens(), side) == member


def test_an_unlucky_trace_gives_no_wrong_cofactors(tune):
    ideal = PolynomialRing(QQ, "x, y").ideal("x^2 + 102*x*y + 1", "x^2 + x*y + y")
    basis = ideal.groebner_basis(proof=True)
    tune(work_for_the_shortest_cofactors=0, primes=[101])
    assert combine(basis[0].lift(ideal), ideal.gens()) == basis[0]


@pytest.mark.parametrize("problem", load("data/operations.json"), ids=lambda problem: problem["name"])
def test_syzygies_agree_with_singular(problem):
    syzygies = ring_of(problem).ideal(problem["generators"]).syzygy_module()
    assert set(syzygies.groebner_basis()) == {*map(syzygies.ambient_module(), problem["syzygies"])}


def test_lift_with_a_parameter():
    ring = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
    generators = [ring("x + 1"), ring("y + 1")]
    assert combine(ring.one().lift(generators), generators) == 1


def test_a_right_ideal_or_its_basis_sets_the_side():
    ring = WeylAlgebra(QQ, "x")
    ideal = ring.ideal("x", side="right")
    for divisors in (ideal, ideal.groebner_basis()):
        assert ring("dx*x").divide(divisors) == (["dx"], 1)
        assert ring("x*dx").lift(divisors) == ["dx"]


def test_no_generators():
    ideal = WeylAlgebra(QQ, "x").ideal([])
    assert ideal.ring().zero().lift(ideal) == []
    assert ideal.syzygy_module().is_zero() and ideal.syzygy_module().groebner_basis() == []


def test_bad_input():
    ring = WeylAlgebra(QQ, "x")
    with pytest.raises(ValueError, match="not in the ideal"):
        ring("x*dx").lift(ring.ideal("x"))
    with pytest.raises(ValueError, match="left or right ideal"):
        ring("x").lift(ring.ideal("x", side="twosided"))
    with pytest.raises(FlintGBError, match="different rings"):
        ring("x").lift(PolynomialRing(QQ, "x").ideal("x"))
    with pytest.raises(FlintGBError, match="different rings"):
        ring("x").divide([PolynomialRing(QQ, "x")("x")])
    with pytest.raises(FlintGBError, match="different rings"):
        ring("x").reduce(ring.ideal("x").syzygy_module())
    with pytest.raises(ValueError, match="unknown side"):
        ring("x").divide(["x"], side="twosided")
