"""Systems for several functions, and ideals that fix their central variables."""

import math
import pickle
from random import Random

import pytest

from flintgb import QQ, FlintGBError, FreeModule, RationalFunctionField, WeylAlgebra, dmodules, load, save
from tests.dmodules.systems import random_system

D = WeylAlgebra(QQ, "x, y")


def with_derivative(ideal):
    """Return the same module, on the functions u and u_x."""
    return FreeModule(ideal.ring(), 2).submodule([*([g, 0] for g in ideal.gens()), ["dx", -1]])


@pytest.mark.parametrize("seed", range(15))
def test_a_further_generator_changes_no_invariant(seed):
    ideal = random_system(Random(seed))
    system, rank = with_derivative(ideal), dmodules.holonomic_rank(ideal)
    assert dmodules.holonomic_rank(system, proof=seed % 3 == 0) == rank
    assert dmodules.singular_locus(system) == dmodules.singular_locus(ideal)
    assert dmodules.is_holonomic(system) == dmodules.is_holonomic(ideal)
    if rank < math.inf:
        expected = dmodules.pfaffian_system(ideal)
        assert dmodules.pfaffian_system(system, [[b, 0] for b in expected.basis]).matrices == expected.matrices
        assert len(dmodules.pfaffian_system(system).basis) == rank


def test_a_direct_sum_adds_ranks_and_joins_loci_and_roots():
    first, second = D.ideal("x*dx - 1/2", "dy"), D.ideal("x*dx^2 + dx - 1", "(y - 1)*dy - 3")
    vectors = [*([g, 0] for g in first.gens()), *([0, g] for g in second.gens())]
    system = FreeModule(D, 2).submodule([[f, f * D("y") + g] for f, g in vectors])
    assert dmodules.holonomic_rank(system) == dmodules.holonomic_rank(system.groebner_basis()) == 3
    assert dmodules.singular_locus(system).gens() == ("x*y - x",)
    assert sorted(dmodules.b_function(system, [1, 0]).roots()) == [(0, 2), (QQ("1/2"), 1)]


def test_a_first_order_system_is_its_own_pfaffian_system(tmp_path):
    ring = WeylAlgebra(RationalFunctionField(QQ, "a, b"), "x")
    system = FreeModule(ring, 2).submodule([["x*dx - a", -1], ["-x", "x*dx - b"]])
    result, field = dmodules.pfaffian_system(system), RationalFunctionField(QQ, "x, a, b")
    assert result.basis == ([1, 0], [0, 1])
    assert result["x"] == ((field("a/x"), field("1/x")), (1, field("b/x")))
    b = dmodules.b_function(system, [1])
    assert b == b.parent()("(s - a)*(s - b)")
    save(result, tmp_path / "system.json")
    assert load(tmp_path / "system.json") == pickle.loads(pickle.dumps(result)) == result


def test_a_free_position_has_an_infinite_rank():
    system = FreeModule(D, 2).submodule([["dx", 0], ["dy", 0]])
    assert dmodules.holonomic_rank(system) == math.inf and not dmodules.is_holonomic(system)
    assert dmodules.singular_locus(system).is_zero()
    for function, arguments in ((dmodules.pfaffian_system, ()), (dmodules.b_function, ([1, 1],))):
        with pytest.raises(FlintGBError, match="this submodule"):
            function(system, *arguments)
    assert dmodules.holonomic_rank(FreeModule(D, 0).submodule([])) == 0


@pytest.mark.parametrize("proof", [False, True])
@pytest.mark.parametrize("equation", ["s - 1/2", "3*x*dx + 2*y*dy - 3"])
def test_a_value_of_s_is_honoured(equation, proof):
    ideal = dmodules.annihilator_fs("x^2 + y^3") + [equation]
    assert dmodules.holonomic_rank(ideal, proof=proof) == dmodules.holonomic_rank(with_derivative(ideal)) == 1
    assert str(dmodules.pfaffian_system(ideal, proof=proof)["x"]) == "((x/(x^2 + y^3),),)"


def test_other_equations_among_central_variables():
    ideal = dmodules.annihilator_fs("x, y")
    assert dmodules.holonomic_rank(ideal + ["s1 + s2 - 1"]) == 1
    assert dmodules.holonomic_rank(ideal + ["x"]) == dmodules.holonomic_rank(ideal + [1]) == 0
    for function in (dmodules.holonomic_rank, dmodules.pfaffian_system):
        with pytest.raises(FlintGBError, match="holds s1\\^2 - 2"):
            function(ideal + ["s1^2 - 2"])
