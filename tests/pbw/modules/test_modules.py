"""Free modules and their submodules."""

import pickle
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, FreeModule, PolynomialRing, WeylAlgebra
from tests.problems import load, ring_of
from tests.strategies import FAMILIES, algebra, random_element

orders = pytest.mark.parametrize("order", ["top", "pot"])


@orders
@pytest.mark.parametrize("problem", load("data/operations.json"), ids=lambda problem: problem["name"])
def test_bases_agree_with_singular(problem, order):
    module = FreeModule(ring_of(problem), 2, order)
    assert set(module.submodule(problem["vectors"]).groebner_basis()) == {*map(module, problem[order])}


@orders
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("side", ["left", "right"])
def test_normal_forms_and_certificates(family, order, side):
    random, ring = Random(family), algebra(family, GF(32003), "elimination")
    module = FreeModule(ring, 2, order)
    *generators, other = (module([random_element(random, ring, terms, 1) for terms in (2, 1)]) for _ in range(4))
    submodule = module.submodule(generators, side)

    def combine(cofactors):
        return sum(c * g if side == "left" else g * c for c, g in zip(cofactors, generators))

    member = combine([random_element(random, ring) for _ in generators])
    assert member in submodule and submodule.reduce(other + member) == submodule.reduce(other)
    assert all(combine(submodule.lift(vector)) == vector for vector in submodule.groebner_basis())
    assert submodule.syzygy_module() and not any(map(combine, submodule.syzygy_module()))
    assert module.submodule(submodule.change_order("top").groebner_basis(), side) == submodule
    assert submodule <= submodule + module.submodule([other], side)


def test_heads_and_units():
    ring = PolynomialRing(QQ, "x, y")
    top, pot = FreeModule(ring, 3), FreeModule(ring, 3, "POT")
    assert top(["y", "2*x", "x"]).lm() == (0, "x", 0) and top(["y", "2*x", "x"]).lc() == 2
    assert pot(["y", "2*x", "x"]).lm() == ("y", 0, 0)
    assert top.submodule([[1, 1, 0], [0, 1, 0], [0, 0, 3]]).groebner_basis() == top.gens()
    assert FreeModule(ring, 1).submodule([["x"], ["x + 1"]]).groebner_basis() == [(1,)]
    # The product criterion does not hold for vectors.
    assert not top.submodule([["x", 1, 0], ["y", 0, 1]]).basis_is_groebner()


def test_values_pickle_and_hash():
    module = FreeModule(WeylAlgebra(GF(5), "x"), 2, "pot")
    submodule = module.submodule([["x", "dx"], [0, "x^2"]], "right")
    for value in (module, module(["x", 1]), submodule, submodule.groebner_basis()):
        copy = pickle.loads(pickle.dumps(value))
        assert copy == value and hash(copy) == hash(value) and repr(copy) == repr(value)


def test_bad_input():
    ring = WeylAlgebra(QQ, "x")
    module = FreeModule(ring, 2)
    for call, message in [
        (lambda: FreeModule(QQ, 2), "needs a ring"),
        (lambda: FreeModule(ring, -1), "at least 0"),
        (lambda: FreeModule(ring, 2, "lex"), "unknown module order"),
        (lambda: module([1]), "has 2 entries, not 1"),
        (lambda: module(ring("x + 1")), "must be a list"),
        (lambda: module.submodule([[1, 0]], "twosided"), "unknown side"),
        (lambda: module.submodule([]) + FreeModule(ring, 3).submodule([]), "different modules"),
        (lambda: module.submodule([]) <= ring.ideal(1), "expected another submodule"),
        (lambda: module.submodule([["x", 0]]).lift([0, 1]), "not in the submodule"),
    ]:
        with pytest.raises(FlintGBError, match=message):
            call()
