"""Operations on submodules, checked by their definitions and against those on ideals."""

import math
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, FreeModule, PolynomialRing, WeylAlgebra
from tests.strategies import FAMILIES, GRADED_FAMILIES, algebra, random_element, random_ideal

sides = pytest.mark.parametrize("side", ["left", "right"])


def random_submodule(random, module, side, count=2, homogeneous=False):
    ring = module.base_ring()
    rows = [[random_element(random, ring, 2, 1 - own, homogeneous) for own in module.degrees()] for _ in range(count)]
    return module.submodule(rows, side)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_direct_sum_of_ideals(family):
    random, ring = Random(family), algebra(family, GF(101), "lex")
    first, second, third = (random_ideal(random, ring, terms=2) for _ in range(3))
    module = FreeModule(ring, 2, "pot")

    def direct_sum(upper, lower):
        return module.submodule([*([f, 0] for f in upper.gens()), *([0, f] for f in lower.gens())])

    total = direct_sum(first, second)
    assert total.dimension() == max(first.dimension(), second.dimension())
    assert total.vector_space_dimension() == first.vector_space_dimension() + second.vector_space_dimension()
    assert total.hilbert_series() == first.hilbert_series() + second.hilbert_series()
    assert total.annihilator([1, 1]) == first.intersection(second)
    assert total.intersection(direct_sum(third, second)) == direct_sum(first.intersection(third), second)


@sides
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_series_are_additive(family, side):
    random, ring = Random(family), algebra(family)
    module = FreeModule(ring, 2, degrees=[0, -1])
    first, second = (random_submodule(random, module, side, count, True) for count in (2, 1))
    common, total = first.intersection(second), first + second
    assert common <= first and common <= second
    assert common.hilbert_series() + total.hilbert_series() == first.hilbert_series() + second.hilbert_series()
    annihilator, t = first.annihilator(second[0]), total.hilbert_series().parent().gens()[0]
    assert annihilator.side() == side
    assert first.hilbert_series() - total.hilbert_series() == t * annihilator.hilbert_series()
    assert common.groebner_basis(proof=True).proved and annihilator.groebner_basis(proof=True).proved


def test_the_annihilator_of_a_square_matrix_with_coprime_minors_is_its_determinant():
    ring = PolynomialRing(QQ, "a, b, c, d")
    assert FreeModule(ring, 2).submodule([["a", "b"], ["c", "d"]]).annihilator() == ring.ideal("a*d - b*c")
    assert FreeModule(ring, 0).submodule([]).annihilator().is_one()
    assert FreeModule(ring, 1).submodule([]).annihilator([0]).is_one()


@pytest.mark.parametrize("order", ["top", "pot"])
def test_elimination_agrees_with_that_of_an_ideal(order):
    ring, larger = PolynomialRing(QQ, "t, x, y"), PolynomialRing(QQ, "t, x, y, u, v")
    vectors = [["x - t^2", "t"], ["y - t^3", 1], [0, "t^2 - y"]]
    found = FreeModule(ring, 2, order).submodule(vectors).elimination_module("t")
    squares = ["u^2", "u*v", "v^2"]

    def as_ideal(rows):
        return larger.ideal([*(f"({first})*u + ({second})*v" for first, second in rows), *squares])

    assert found.ngens() and as_ideal(found) == as_ideal(vectors).elimination_ideal("t")
    assert list(found.groebner_basis(proof=True)) == list(found.gens())


def test_bad_input():
    module = FreeModule(WeylAlgebra(QQ, "x"), 2)
    submodule = module.submodule([["dx", 1]])
    assert submodule.vector_space_dimension() == math.inf
    for call, message in [
        (submodule.annihilator, "commutative ring"),
        (lambda: submodule.annihilator([1]), "2 entries"),
        (lambda: submodule.intersection(module.submodule([], "right")), "different sides"),
        (lambda: submodule.intersection(module.base_ring().ideal("x")), "another submodule"),
        (lambda: submodule.elimination_module("z"), "z"),
    ]:
        with pytest.raises(FlintGBError, match=message):
            call()
