"""Discrete bases in PBW algebras, against comprehensive systems, which share no algorithm with them."""

from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    NumberField,
    PBWAlgebra,
    QuantumAffineSpace,
    RationalFunctionField,
    comprehensive_system,
    discrete_comprehensive_basis,
    load,
    save,
)
from tests.parametric.test_pbw import ALGEBRAS, random_text


@pytest.mark.parametrize("seed", range(1, 4))
@pytest.mark.parametrize("name", ALGEBRAS)
def test_random_families_at_rational_and_other_points(name, seed):
    (variables, relations, central, generating), random = ALGEBRAS[name], Random(seed)
    base = (GF(7), QQ)[seed % 2]
    field = RationalFunctionField(base, list(generating)) if generating else base
    ring = PBWAlgebra(field, [*variables.split(", "), *central], relations)
    i = NumberField("i^2 + 1", base_ring=base).gen()
    ideal = ring.ideal([random_text(random) for _ in range(2)])
    system = comprehensive_system(ideal, "a, b")
    result = discrete_comprehensive_basis(ideal, "a, b", on=["(a^3 - a)*(a^2 + 1)", "b*(b - 1)"])
    for point in [(a, b) for a in (-1, 0, 1, i) for b in (0, 1)]:
        if any(point in segment for segment in system):
            assert result.specialize(point) == system.specialize(point)
        else:
            with pytest.raises(ValueError, match="lies outside"):
                result.specialize(point)
    assert not result.reduce(ring("y^2 + x") * ideal.gen())
    assert result.reduce(ring("y*x") + ideal.gen(1)) == result.reduce("y*x")


def test_roots_of_unity(tmp_path):
    plane = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
    result = discrete_comprehensive_basis(plane.ideal("x^3 - 1", "y - 1"), "q", on="q^7 - q", proof=True)
    assert [(str(s.zero), str(s.basis)) for s in result.segments] == [
        ("[q^3 + 1]", "[1]"),
        ("[q^3 - 1]", "[x^3 - 1, y - 1]"),
    ]
    save(result, tmp_path / "result.json")
    assert load(tmp_path / "result.json").reduce("x^3*y") == plane("(1 + q^3)/2") and result.proved
