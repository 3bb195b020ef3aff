"""Operations on ideals, against Singular's recorded answers, SymPy, and their defining properties."""

import math
import pickle
from random import Random

import pytest
import sympy

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    TimeLimitError,
    WeylAlgebra,
)
from flintgb.engines import choice
from tests.problems import load, ring_of
from tests.strategies import FAMILIES, algebra, random_element, random_ideal

RECORDED = load("data/operations.json")
recorded = pytest.mark.parametrize("problem", RECORDED, ids=lambda problem: problem["name"])
SERIES = RationalFunctionField(QQ, "t")
SYMBOLS = sympy.symbols("x y z")


def to_sympy(elements):
    return [sympy.sympify(str(element)) for element in elements]


def from_sympy(ring, ideal):
    return ring.ideal([str(ideal.ring.to_sympy(generator)) for generator in ideal.gens])


@recorded
def test_intersection_and_dimension_agree_with_singular(problem):
    ring = ring_of(problem)
    ideal = ring.ideal(problem["generators"])
    assert ideal.dimension() == problem["dimension"]
    assert set(ideal.intersection(ring.ideal(problem["other"])).groebner_basis()) == {
        *map(ring, problem["intersection"])
    }


@recorded
def test_elimination_agrees_with_singular(problem):
    ring = ring_of(problem)
    for name in problem["variables"]:
        ideal = ring.ideal(problem["generators"])
        if name in problem["eliminated"]:
            assert set(ideal.elimination_ideal([name]).gens()) == {*map(ring, problem["eliminated"][name])}
        else:
            with pytest.raises(ValueError, match="no subalgebra|no admissible elimination order"):
                ideal.elimination_ideal([name])


@pytest.mark.parametrize("seed", range(6))
def test_commutative_operations_agree_with_sympy(seed):
    random, ring = Random(seed), PolynomialRing(QQ, "x, y, z", ("degrevlex", "lex")[seed % 2])
    common = random_element(random, ring, 2, 1)
    first = ring.ideal([common**power * random_element(random, ring, 2, 1) for power in (1, 2)])
    second = ring.ideal(common, random_element(random, ring, 1, 1)) if seed % 3 else ring.ideal(common)
    theirs = [sympy.QQ.old_poly_ring(*SYMBOLS).ideal(*to_sympy(ideal.gens())) for ideal in (first, second)]
    assert first.intersection(second) == from_sympy(ring, theirs[0].intersect(theirs[1]))
    assert first.quotient(second) == from_sympy(ring, theirs[0].quotient(theirs[1]))
    assert first * second == from_sympy(ring, theirs[0].product(theirs[1]))
    saturated = first
    while (larger := saturated.quotient(second)) != saturated:
        saturated = larger
    assert first.saturation(second) == saturated
    lex = sympy.groebner(to_sympy([*first.gens(), "x*y - z"]), *SYMBOLS, order="lex")
    wanted = ring.ideal([str(f) for f in lex.exprs if SYMBOLS[0] not in f.free_symbols])
    assert (first + "x*y - z").elimination_ideal("x") == wanted


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("order", ["degrevlex", "lex", "weighted"])
@pytest.mark.parametrize("side", ["left", "right", "twosided"])
def test_an_intersection_lies_in_both_and_knows_its_basis(family, order, side):
    random, ring = Random(family), algebra(family, GF(32003), order)
    first, second = (ring.ideal([random_element(random, ring, 2, degree)], side=side) for degree in (1, 2))
    both = first.intersection(second)
    assert both.side() == side and not both.is_zero()
    assert both <= first and both <= second <= first + second
    assert both.groebner_basis() == ring.ideal(both.gens(), side=side).groebner_basis("buchberger")
    if side == "twosided":
        assert first * second <= both


def test_the_central_variable_collides_with_no_name():
    ring = PolynomialRing(QQ, "t, t_, _t, t0")
    assert ring.ideal("t", "t0").intersection(ring.ideal("t_"), ring.ideal("_t")) == ring.ideal("t*t_*_t", "t0*t_*_t")


def test_zero_and_unit_ideals():
    ring = PolynomialRing(QQ, "x, y")
    zero, one, ideal = ring.ideal(0), ring.ideal("x", "x - 1"), ring.ideal("x^2", "x*y")
    assert zero.is_zero() and one.is_one() and not ideal.is_zero() and not ideal.is_one()
    assert ideal.intersection(zero) == zero and ideal.intersection(one) == ideal == sum([zero, ideal])
    assert ideal.quotient(zero) == ideal.saturation(zero) == one == ideal**0
    assert ideal.quotient(one) == ideal.saturation(one) == ideal.elimination_ideal([]) == ideal
    assert zero.quotient(ideal) == zero.saturation(ideal) == ideal.elimination_ideal("x, y") == zero
    assert one.elimination_ideal(ring.gens()) == one
    assert ideal**3 == ring.ideal("x^6", "x^5*y", "x^4*y^2", "x^3*y^3")
    assert [i.dimension() for i in (zero, ideal, one)] == [2, 1, -1]
    assert [i.vector_space_dimension() for i in (zero, ideal, one)] == [math.inf, math.inf, 0]
    assert one.normal_basis() == [] and one.hilbert_series() == 0
    assert zero.is_principal() and one.is_principal() and not ideal.is_principal()


def test_a_ring_without_variables():
    ring = PolynomialRing(QQ, [])
    zero, one = ring.ideal([]), ring.ideal(2)
    assert (zero.dimension(), zero.vector_space_dimension(), zero.normal_basis(), zero.hilbert_series()) == (
        0,
        1,
        [1],
        1,
    )
    assert one.intersection(one) == one.saturation(one) == one.elimination_ideal([]) == one
    assert ring(3).lift(one) == ["3/2"]


def test_elimination_finds_unequal_weights():
    ring = PBWAlgebra(QQ, "x, y, z", {"y*x": "x*y + z^3"}, "lex").change_order(TermOrder("wdegrevlex", (2, 2, 1)))
    ideal = ring.ideal("x", "z^2 - 1")
    assert ideal.elimination_ideal("x, z").is_zero()
    assert ring.ideal("x - y", "z").elimination_ideal("x, z").is_zero()
    assert ring.ideal("x - y", "x^2", "z").elimination_ideal("x, z") == ring.ideal("y^2")


def test_elimination_says_why_it_cannot():
    with pytest.raises(ValueError, match=r"no admissible elimination order for q.*q\^2 below p\*q"):
        PBWAlgebra(QQ, "p, q", {"q*p": "p*q + q^2"}).ideal("p").elimination_ideal("q")
    with pytest.raises(ValueError, match=r"no subalgebra.*f\*e holds h"):
        algebra("sl2").ideal("e").elimination_ideal("h")
    with pytest.raises(ValueError, match="unknown variable 'w'"):
        algebra("sl2").ideal("e").elimination_ideal("w")


def test_elimination_from_a_known_basis():
    ideal = PolynomialRing(QQ, "x, y, z").ideal("x^2 + y + z - 1", "x + y^2 + z - 1", "x + y + z^2 - 1")
    fresh = ideal.elimination_ideal("x, y")
    ideal.groebner_basis()
    assert fresh.gens() == ideal.elimination_ideal("x, y").gens() == ("z^6 - 4*z^4 + 4*z^3 - z^2",)


def test_least_common_left_multiple():
    plane = QuantumAffineSpace(QQ, "x, y", 3)
    assert plane("x").left_lcm("y") == "x*y"
    assert PolynomialRing(QQ, "x, y")("2*x^2 - 2*y^2").left_lcm("x*y + y^2") == "x^2*y - y^3"
    assert plane("x").left_lcm(0) == 0
    with pytest.raises(ValueError, match="not principal"):
        WeylAlgebra(QQ, "x")("x").left_lcm("dx")


def test_hilbert_series_under_any_order():
    for order in ("degrevlex", "lex", TermOrder("wdegrevlex", (5, 1, 2))):
        ideal = PolynomialRing(QQ, "x, y, z", order).ideal("x - y^2", "z - y^3")
        assert ideal.hilbert_series() == SERIES("(1 + 2*t)/(1 - t)")
        assert ideal.hilbert_series((2, 1, 3)) == SERIES("1/(1 - t)")
    assert WeylAlgebra(QQ, "x", "lex").ideal("x - dx^3").hilbert_series() == SERIES("(1 + t + t^2)/(1 - t)")
    steep = PBWAlgebra(QQ, "x, y", {"y*x": "x*y + y^3"}, "lex").ideal("y")
    assert steep.hilbert_series((2, 1)) == SERIES("1/(1 - t^2)") and steep.dimension() == 1
    with pytest.raises(ValueError, match="degree order.*admits none"):
        steep.hilbert_series()


def test_normal_basis_follows_the_ring_order():
    ideal = PolynomialRing(GF(7), "x, y", "lex").ideal("x^2 - y", "x*y - 1")
    assert ideal.vector_space_dimension() == 3
    assert ideal.normal_basis() == ["y^2", "y", 1]
    assert ideal.groebner_basis().statistics["engine"] == "fglm"
    module = algebra("sl2").ideal("e", "f^4", "h - 3")
    assert module.normal_basis() == ["f^3", "f^2", "f", 1]
    huge = PolynomialRing(QQ, "x, y").ideal("x^1000000 - y", "y^1000000")
    assert huge.vector_space_dimension() == 10**12
    with pytest.raises(ValueError, match="too large"):
        huge.normal_basis()


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("side", ["left", "right", "twosided"])
def test_basis_is_groebner(family, side):
    ring = algebra(family, GF(7))
    for seed in range(3):
        generators = random_ideal(Random(seed), ring).gens()
        basis = ring.ideal(generators, side=side).groebner_basis()
        has_all_heads = {g.lm() for g in basis} <= {g.lm() for g in generators}
        assert ring.ideal(generators, side=side).basis_is_groebner() == has_all_heads
        redundant = ring.ideal([0, *generators, *(3 * g for g in basis)], side=side)
        assert redundant.basis_is_groebner() and redundant.groebner_basis() == basis and redundant.basis_is_groebner()


@pytest.mark.parametrize("side", ["left", "right", "twosided"])
def test_transformed_basis(side):
    ring = algebra("sl2")
    for generators in (["e^3", "f^3", "h^3 - 4*h"], ["e + h^2"]):
        wanted = ring.change_order("lex").ideal(generators, side=side).groebner_basis("buchberger")
        assert ring.ideal(generators, side=side).transformed_basis("lex") == wanted


def test_bad_input():
    weyl, ring = WeylAlgebra(QQ, "x"), PolynomialRing(QQ, "x, y")
    left, right = weyl.ideal("x"), weyl.ideal("x", side="right")
    for operation in (left.intersection, left.__add__, left.__le__):
        with pytest.raises(FlintGBError, match="different sides: left and right"):
            operation(right)
        with pytest.raises(FlintGBError, match="different rings"):
            operation(ring.ideal("x"))
    for operation in (left.quotient, left.saturation):
        with pytest.raises(ValueError, match="needs a commutative ring"):
            operation(left)
    with pytest.raises(ValueError, match="infinite"):
        left.normal_basis()
    with pytest.raises(ValueError, match="two-sided"):
        left * left
    with pytest.raises(ValueError, match="left ideals"):
        right.signature_basis()
    with pytest.raises(TypeError, match="unknown keyword 'prof'"):
        left.dimension(prof=True)
    with pytest.raises(ValueError, match="one weight for each"):
        left.hilbert_series([1])
    with pytest.raises(TimeLimitError):
        left.intersection(weyl.ideal("dx"), time_limit=0)
    assert left.intersection(weyl.ideal("dx")).ngens() == 2


@pytest.fixture
def proved_only_on_demand(monkeypatch):
    """Make every run of an engine unproved unless it was asked for a proof, and list those demands."""
    engine, demands = choice.groebner_basis, []

    def doubtful(algebra, generators, control, *arguments, **keywords):
        demands.append(control.proof)
        return engine(algebra, generators, control, *arguments, **keywords)._replace(proved=control.proof)

    monkeypatch.setattr(choice, "groebner_basis", doubtful)
    return demands


DERIVATIONS = {
    "intersection": lambda i, j: i.intersection(j),
    "elimination": lambda i, j: (i + j).elimination_ideal("x"),
    "quotient": lambda i, j: i.quotient(j),
    "saturation": lambda i, j: i.saturation(j),
    "syzygies": lambda i, j: i.syzygy_module().change_order("pot"),
    "sum": lambda i, j: i.intersection(j) + j,
    "product": lambda i, j: j * i.intersection(j),
    "order": lambda i, j: i.intersection(j).change_order("lex"),
}


@pytest.mark.parametrize("name", DERIVATIONS)
def test_an_unproved_result_stays_so_until_it_is_repeated_with_proof(name, proved_only_on_demand):
    ring = PolynomialRing(QQ, "x, y, z")
    derived = DERIVATIONS[name](ring.ideal("x^2 - y*z", "x*y - z"), ring.ideal("x - 2*y", "z^2 - y"))
    for result in (pickle.loads(pickle.dumps(derived)), derived):
        result.basis_is_groebner()
        assert not result.groebner_basis().proved and not result.groebner_basis("buchberger").proved
        proved_only_on_demand.clear()
        assert result.groebner_basis(proof=True).proved and result.groebner_basis().proved
        assert proved_only_on_demand and all(proved_only_on_demand)


def test_a_proof_exposes_a_wrong_result(monkeypatch):
    ring, engine = PolynomialRing(QQ, "x, y"), choice.groebner_basis
    with monkeypatch.context() as patch:
        patch.setattr(
            choice, "groebner_basis", lambda *given, **named: engine(*given, **named)._replace(basis=[], proved=False)
        )
        wrong = ring.ideal("x", "y").intersection(ring.ideal("x - 1", "y"))
    with pytest.raises(FlintGBError, match="unlucky"):
        wrong.groebner_basis(proof=True)


def test_a_two_sided_basis_is_proved_only_if_every_round_is(monkeypatch):
    engine, verdicts = choice.groebner_basis, iter([False])
    monkeypatch.setattr(
        choice, "groebner_basis", lambda *given, **named: engine(*given, **named)._replace(proved=next(verdicts, True))
    )
    assert not algebra("sl2").ideal("e^2", side="twosided").groebner_basis().proved


def test_a_long_chain_of_unproved_operations(proved_only_on_demand):
    ideal = PolynomialRing(QQ, "x, y").ideal("x").intersection("y")
    for _ in range(200):
        ideal = (ideal + "x^2").intersection("x")
    for result in (pickle.loads(pickle.dumps(ideal)), ideal):
        assert not result.groebner_basis().proved
        assert result.groebner_basis(proof=True) == ["x^2", "x*y"] and result.groebner_basis().proved
