"""Elimination keeps, lifts and interpolates only a part of a basis. That must be the part of the whole one."""

from random import Random

import pytest

from flintgb import GF, QQ, PolynomialRing, RationalFunctionField, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines import choice
from tests.strategies import algebra, random_ideal


@pytest.mark.parametrize("algorithm", choice.ALGORITHMS)
@pytest.mark.parametrize("field", [QQ, GF(7)], ids=str)
@pytest.mark.parametrize("family", ["polynomial", "weyl", "sl2"])
def test_the_part_below_each_head(family, field, algorithm):
    ideal = random_ideal(Random(family), algebra(family, field, "elimination"))
    whole = [element._terms for element in ideal.groebner_basis()]
    for place, element in enumerate(whole):
        part = choice.groebner_basis(ideal._algebra, ideal._terms(), Control(), algorithm, below=element.head)
        assert [f.as_dict() for f in part.basis] == [f.as_dict() for f in whole[place + 1 :]]


@pytest.mark.parametrize("base", [QQ, GF(32003)], ids=str)
@pytest.mark.parametrize(
    ("ring", "generators", "names"),
    [
        (lambda field: PolynomialRing(field, "t, x, y"), ["x - a*t^2 - t", "(a + b)*y - t^3/b", 0], "t"),
        (lambda field: PolynomialRing(field, "t, x, y"), ["a*t - x", "b*t - y", "x*y - 1"], "t, x"),
        (lambda field: PolynomialRing(field, "t, x"), ["t - a", "t - b"], "t"),
        (lambda field: PolynomialRing(field, "t, x"), ["a*t*x - 1"], "t"),
        (lambda field: WeylAlgebra(field, "x, y"), ["x*dx + y*dy - a", "dx - b*dy"], "dx"),
    ],
)
def test_parameters_as_variables(base, ring, generators, names, tune):
    ring = ring(RationalFunctionField(base, "a, b"))
    expected = ring.ideal(generators).elimination_ideal(names).gens()
    tune(work_before_spreading=0)
    assert ring.ideal(generators).elimination_ideal(names).gens() == expected


def test_a_steady_state_over_fifteen_parameters():
    field = RationalFunctionField(QQ, [*(f"k{i}" for i in range(1, 13)), "Et", "Ft", "St"])
    ideal = PolynomialRing(field, "C1, C2, C3, C4, S0, S1, S2, F, E").ideal(
        "-k1*S0*E + k2*C1 + k12*C4, k1*S0*E - (k2 + k3)*C1, k4*S1*E - (k5 + k6)*C2, k7*S2*F - (k8 + k9)*C3,"
        "k10*S1*F - (k11 + k12)*C4, k6*C2 - k7*S2*F + k8*C3, E + C1 + C2 - Et, F + C3 + C4 - Ft,"
        "S0 + S1 + S2 + C1 + C2 + C3 + C4 - St"
    )
    others, point = ideal.ring().gens()[:-1], dict(zip(field.variable_names(), range(2, 47, 3)))
    (relation,) = ideal.elimination_ideal(others).gens()
    assert [relation.specialize(point)] == list(
        ideal.specialize(point).elimination_ideal(list(map(str, others))).gens()
    )
