from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    FreeModule,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    WeylAlgebra,
)
from flintgb.core.errors import TimeLimitError
from flintgb.core.runtime.control import Control
from flintgb.engines.exact.buchberger import buchberger
from flintgb.engines.result import Result
from flintgb.operations.conversion import converted_directly
from tests.strategies import LARGE_PRIME, random_element
from tests.workloads import katsura

FIELDS = [QQ, GF(2), GF(7), GF(32003), GF(2**61 - 1), GF(LARGE_PRIME), RationalFunctionField(GF(5), "a")]
SL2 = {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}


def fglm(source, basis, target, control):
    found = converted_directly(source, "left", Result(basis, True, {}), target, control)
    return found and found.basis


def exact_basis(ring, generators):
    return buchberger(ring._algebra, [ring(generator)._terms for generator in generators], Control()).basis


def assert_converts(ring, generators, order):
    other = ring.change_order(order)
    basis = exact_basis(ring, generators)
    found = fglm(ring._algebra, basis, other._algebra, Control())
    assert [list(zip(*f)) for f in found] == [list(zip(*f)) for f in exact_basis(other, generators)]
    assert ring._from_terms(fglm(other._algebra, found, ring._algebra, Control())) == ring._from_terms(basis)


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize(
    "order", ["lex", "deglex", TermOrder("wdegrevlex", (1, 3, 2)), TermOrder.elimination(1)], ids=str
)
def test_agrees_with_buchberger(field, order):
    ring = PolynomialRing(field, "x, y, z")
    for seed in range(4):
        random = Random(seed)
        assert_converts(ring, [x ** (2 + (x == "z")) + random_element(random, ring, 3, 1) for x in ring.gens()], order)
    assert_converts(ring, ["x^3 - y*z", "y^3 - x*z + y^2", "z^3 - x*y"], order)
    assert_converts(ring, ["x^3 - y", "y^3 - 3*z", "z^2 - x"], order)


@pytest.mark.parametrize("field", [QQ, GF(7), RationalFunctionField(QQ, "a")], ids=str)
def test_left_quotients_without_commutativity(field):
    ring = PBWAlgebra(field, "e, f, h", SL2)
    assert_converts(ring, ["e^3", "f^3", "h^3 - 4*h"], TermOrder("wdegrevlex", (1, 5, 2)))
    assert_converts(ring, ["e^3", "f^3", "h^3 - 4*h"], "lex")
    assert_converts(QuantumAffineSpace(field, "x, y", -1), ["x^4 + y^2 + 1", "y^4 + x^2*y^2 + 3*x^2"], "lex")


def test_weyl_algebra_in_positive_characteristic():
    assert_converts(WeylAlgebra(GF(3), "x"), ["x^3 + dx^6 + 1", "x^6 - dx^3"], "lex")


@pytest.mark.parametrize("field", [QQ, GF(7)], ids=str)
def test_submodules(field):
    module = FreeModule(PolynomialRing(field, "x, y"), 2)
    top = module.submodule([["x^2 + y", "x - 1"], ["y^2 + 2", "y"], ["x + 3*y", "x^2 + 1"], ["x", "y^2"]])
    pot = top.change_order("pot")
    found = fglm(top._algebra, top.groebner_basis()._result().basis, pot._algebra, Control())
    assert pot.ambient_module()._from_terms(found) == pot.groebner_basis("buchberger")


def test_many_batches_and_slices(tune):
    tune(columns_of_a_slice=2, rows_of_a_batch=5)
    generators = ["x^3 + y*z + x + 1", "y^3 + x*z - y^2 + 2", "z^3 + x*y + 3*x^2 - z"]
    assert_converts(PolynomialRing(GF(32003), "x, y, z"), generators, "lex")


def test_the_whole_ring_and_an_infinite_quotient():
    ring = PolynomialRing(QQ, "x, y")
    assert_converts(ring, ["x", "x + 1"], "lex")
    assert fglm(ring._algebra, exact_basis(ring, ["y^2 - x"]), ring.change_order("lex")._algebra, Control()) is None


def test_an_unlucky_prime_is_noticed(tune):
    tune(primes=[101])
    assert_converts(PolynomialRing(QQ, "x, y"), ["y^2 - 101*x - 1", "x^2 - y - 3"], "lex")


def test_time_limit():
    ring = PolynomialRing(GF(7), "x, y")
    basis = exact_basis(ring, ["x^9 + y + 1", "y^9 + x + 1"])
    with pytest.raises(TimeLimitError):
        fglm(ring._algebra, basis, ring.change_order("lex")._algebra, Control(time_limit=0))


@pytest.mark.parametrize(
    "generators",
    [
        ["3*x^2 + y*z - 7", "5*y^2 - x + 2*z", "z^2 + 11*x*y - y + 1/13"],
        ["x - 2/3", "y^3 - 5*z + 1", "7*z^2 - y"],
        ["x - z^3", "y - z^2 - 1/2", "(z^2 - 3)^2*(z - 1)"],
        ["x^2 - 2", "y^2 - 3", "z^2 - x"],
    ],
)
def test_shape_position(generators, tune):
    tune(least_dimension_for_shape=1)
    for field in (QQ, GF(17), GF(32003), GF(LARGE_PRIME)):
        ring = PolynomialRing(field, "x, y, z")
        assert_converts(ring, generators, "lex")
        ideal = ring.change_order("lex").ideal(generators)
        assert ideal.groebner_basis() == ideal.groebner_basis("buchberger")


@pytest.mark.parametrize("field", [QQ, GF(2), GF(32003), GF(LARGE_PRIME)], ids=str)
@pytest.mark.parametrize("names", ["x, y", "x", "z", "y, z"])
def test_elimination_in_dimension_zero(field, names):
    ring, generators = PolynomialRing(field, "x, y, z"), "x^4 + y*z + x + 1, y^3 + x*z - y^2 + 3, z^3 + x*y + 3*x^2 - z"
    order = TermOrder.from_weights([[int(name in names) for name in "xyz"]])
    whole = ring.change_order(order).ideal(generators).groebner_basis("signature")
    expected = ring.ideal([ring(f) for f in whole if not any(f.degree(name) for name in names.split(", "))])
    ideal = ring.ideal(generators)
    assert ideal.elimination_ideal(names) == expected
    ideal.groebner_basis()
    assert ideal.elimination_ideal(names) == expected


@pytest.mark.parametrize("proof", [False, True])
def test_a_lex_basis_over_the_rationals_has_the_images_of_those_at_primes(proof):
    basis = katsura(QQ, 5).change_order("lex").groebner_basis(proof=proof)
    assert basis.proved == proof
    image = katsura(GF(32003), 5).change_order("lex")
    assert [image.ring()(str(f)) for f in basis] == image.groebner_basis("f4")
