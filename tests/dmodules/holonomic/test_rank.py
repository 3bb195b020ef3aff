"""Holonomic ranks, against the literature, volumes of polytopes and exact Gröbner bases."""

import math
import random

import pytest

from flintgb import QQ, NumberField, PBWAlgebra, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules
from flintgb.core.runtime.control import Control
from flintgb.dmodules import appell, gkz, holonomic_rank, lauricella
from flintgb.dmodules.weyl import Weyl, weyl_algebra
from flintgb.operations.weyl.images import images
from flintgb.ore.derivations.fibre import Fibre
from flintgb.ore.derivations.heads import _heads_by_basis
from flintgb.ore.derivations.torus import Torus
from tests.dmodules.systems import CURVE, random_system

D = WeylAlgebra(QQ, "x, y")


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(("beta", "rank"), [((1, 2), 5), (("1/3", "2/7"), 4), ("a, b", 4), ((1, 3), 4), ((0, 0), 4)])
def test_the_rank_of_the_curve_jumps_at_one_point(beta, rank, proof):
    assert holonomic_rank(gkz(CURVE, beta), proof=proof) == rank


@pytest.mark.parametrize(
    ("rows", "volume"),
    [
        ([[1, 1, 1, 1, 1], [0, 2, 5, 7, 8]], 8),
        ([[1, 1, 1, 1], [0, 1, 0, 1], [0, 0, 1, 1]], 2),
        ([[1] * 7, [0, 1, 1, 0, -1, -1, 0], [0, 0, 1, 1, 0, -1, -1]], 6),
        ([[2, 3]], 3),
        ([[1, -1]], 2),
    ],
)
def test_the_generic_rank_is_the_volume(rows, volume):
    assert holonomic_rank(gkz(rows, list("abc")[: len(rows)])) == volume


def test_the_classical_systems_have_their_ranks():
    assert [holonomic_rank(appell(kind)) for kind in (1, 2, 3, 4)] == [3, 4, 4, 4]
    three, other = "p, q, r", "u, v, w"
    given = {"A": ("a", three, other), "B": (three, other, "c"), "C": ("a", "b", three), "D": ("a", three, "c")}
    assert [holonomic_rank(lauricella(kind, *values)) for kind, values in given.items()] == [8, 8, 8, 4]


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize(
    ("generators", "rank"),
    [
        ([], math.inf),
        ([0], math.inf),
        ([1], 0),
        (["x"], 0),
        (["dx"], math.inf),
        (["dx^2 - dy"], math.inf),
        (["dx - y", "dy"], 0),
        (["dx - y", "dy - x"], 1),
        (["dx^2 - y*dy^2", "dy^3 - x*dx"], 2),
        (["dx^1000000", "dy^3"], 3000000),
        (["dx^300 - x", "dy"], 300),
        (["x^1000000*dx - 1", "dy"], 1),
    ],
)
def test_small_cases(generators, rank, proof):
    assert holonomic_rank(D.ideal(generators), proof=proof) == rank


def test_janets_system_has_twelve_solutions():
    """Its integrability conditions appear only after several differentiations."""
    assert holonomic_rank(WeylAlgebra(QQ, "x, y, z").ideal("dz^2 - y*dx^2", "dy^2")) == 12


@pytest.mark.parametrize("seed", range(60))
def test_linear_algebra_alone_finds_the_heads_of_a_basis(seed):
    ideal, control = random_system(random.Random(seed)), Control(time_limit=60)
    weyl = Weyl(ideal.ring(), "this")
    image = next(images(weyl.as_input(ideal), control))
    steps = Fibre(weyl.count, 2 * weyl.count, image, control).heads()
    with pytest.raises(StopIteration) as end:
        while True:
            next(steps)
    assert sorted(end.value.value) == _heads_by_basis(weyl.count, 2 * weyl.count, image, control)


def test_every_field_and_central_variables_serve():
    for field, value, rank in [(NumberField("w^2 + 1"), "w", 1), (RationalFunctionField(QQ, "w"), "w", 0)]:
        ideal = WeylAlgebra(field, "x").ideal("dx^2 + 1", f"dx - {value}")
        assert holonomic_rank(ideal) == holonomic_rank(ideal, proof=True) == rank
    assert holonomic_rank(dmodules.annihilator_fs(PolynomialRing(QQ, "x, y")("x^2 + y^3"))) == 1
    assert holonomic_rank(PBWAlgebra(QQ, "s, x, d", {"d*x": "x*d + 1"}).ideal("s*d^2 - x")) == 2


@pytest.mark.parametrize("seed", range(40))
def test_removing_variables_by_euler_operators_keeps_the_heads(seed):
    """The other operators need not be homogeneous, nor have constant coefficients, nor be free of the central s."""
    generator, ring = random.Random(seed), weyl_algebra(QQ, "xyz", ["dx", "dy", "dz"], ["s"])
    variables, derivatives, s = ring.gens()[:3], ring.gens()[3:6], ring("s")

    def term():
        return math.prod(
            generator.choices([*variables, s], k=seed % 2) + generator.choices(derivatives, k=2 + seed % 3)
        )

    def euler():
        return sum(generator.randint(1, 4) * x * d for x, d in generator.sample([*zip(variables, derivatives)], 2))

    eulers = [euler() - generator.randint(-1, 3) for _ in range(1 + (seed % 4 == 0))]
    ideal, control = ring.ideal([*eulers, term() - term(), term()]), Control(time_limit=60)
    image = next(images(Weyl(ring, "this").as_input(ideal), control))
    torus = Torus(3, 7, image)
    assert len(torus.kept) < 3
    heads = _heads_by_basis(len(torus.kept), torus.size, torus.restricted(control), control)
    assert sorted(torus.all_heads(heads)) == _heads_by_basis(3, 7, image, control)


@pytest.mark.parametrize(("beta", "rank"), [("a, b", 16), ((1, 14), 17), ((1, 15), 16)])
def test_a_curve_with_a_wide_gap_jumps_at_its_holes(beta, rank):
    assert holonomic_rank(gkz([[1, 1, 1, 1], [0, 1, 15, 16]], beta)) == rank


def test_a_high_power_of_a_parameter_is_evaluated_modulo_the_prime():
    ring = WeylAlgebra(RationalFunctionField(QQ, "a"), "x")
    assert holonomic_rank(ring.ideal("dx^2 - a^10000000000*x")) == 2
