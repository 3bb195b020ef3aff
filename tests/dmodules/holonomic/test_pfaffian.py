"""Pfaffian systems are integrable, and hold for known solutions."""

import itertools
import math
import pickle
import random

import pytest
import sympy

from flintgb import (
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    dmodules,
    load,
    save,
)
from flintgb.dmodules import appell, apply, gkz, holonomic_rank, lauricella, pfaffian_system
from tests.dmodules.systems import CURVE, SCRAMBLED, random_system, scrambled

D = WeylAlgebra(QQ, "x, y")


def derivative(entry, name):
    top, bottom, field = entry.numerator(), entry.denominator(), entry.parent()
    place = field.variable_names().index(name)
    return field._fraction(top.derivative(place) * bottom - top * bottom.derivative(place), bottom**2)


def moved(system, name, row):
    """Return the coordinates of a derivative times the operator with the coordinates `row`."""
    columns = zip(*system[name])
    return [derivative(a, name) + sum(b * c for b, c in zip(row, column)) for a, column in zip(row, columns)]


def curvatures(system):
    for x, y in itertools.combinations(system.variables, 2):
        for first, second in zip(system[x], system[y]):
            yield from (a - b for a, b in zip(moved(system, y, first), moved(system, x, second)))


def remainders(system, ideal):
    """Yield the coordinates of the generators, as the matrices give them when the basis starts with 1."""
    field, count, rank = system.matrices[0][0][0].parent(), len(system.variables), len(system.basis)
    for generator in ideal.gens():
        total = [0] * rank
        for exponents, value in generator.dict().items():
            row = [field(int(place == 0)) for place in range(rank)]
            for name, order in zip(system.variables, exponents[count:]):
                for _ in range(order):
                    row = moved(system, name, row)
            factor = field(str(ideal.ring()({exponents[:count] + (0,) * count + exponents[2 * count :]: value})))
            total = [a + factor * b for a, b in zip(total, row)]
        yield from total


SYSTEMS = {
    **{f"F{kind}": appell(kind) for kind in (1, 2, 3, 4)},
    "F_D": lauricella("D", "a", "p, q, r", "c"),
    "jump": gkz(CURVE, [1, 2]),
    "confluent": gkz([[1, 2, 3]], "b"),
    "Janet": WeylAlgebra(QQ, "x, y, z").ideal("dz^2 - y*dx^2", "dy^2"),
    "powers": dmodules.annihilator_fs(PolynomialRing(QQ, "x, y")("x^2 + y^3")),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_system_is_integrable_and_implies_the_ideal(name):
    ideal = SYSTEMS[name]
    system = pfaffian_system(ideal)
    assert len(system.basis) == holonomic_rank(ideal) and system.basis[0] == 1
    assert not any(curvatures(system)) and not any(remainders(system, ideal))
    proved = pfaffian_system(ideal, proof=True)
    assert proved == system and proved.proved and not system.proved


@pytest.mark.parametrize("seed", range(40))
def test_random_systems(seed):
    ideal = random_system(random.Random(seed))
    if (rank := holonomic_rank(ideal, proof=True)) == math.inf:
        with pytest.raises(FlintGBError, match="infinite"):
            pfaffian_system(ideal, proof=seed % 2 == 0)
        return
    system = pfaffian_system(ideal)
    assert len(system.basis) == rank and system == pfaffian_system(ideal, proof=True)
    assert not any(curvatures(system)) and not (rank and any(remainders(system, ideal)))


def assert_solves(system, solution, values=()):
    column = sympy.Matrix(apply(list(system.basis), solution)).subs(values)
    for name, matrix in zip(system.variables, system.to_sympy()):
        residual = column.diff(sympy.Symbol(name)) - matrix.subs(values) * column
        assert residual.applyfunc(lambda entry: sympy.simplify(sympy.expand(entry / solution))).is_zero_matrix


@pytest.mark.parametrize("basis", [None, ["1", "x*dx"], ["dy + x", "y*dx^2"]])
def test_solutions_satisfy_it_in_any_basis_and_presentation(basis):
    x, y = sympy.symbols("x, y")
    ideal = D.ideal("x*dx - y*dy", "dx^2 - y^2")
    other = SCRAMBLED.ideal(list(map(scrambled, ideal.gens())))
    systems = pfaffian_system(ideal, basis), pfaffian_system(other, basis and [scrambled(D(b)) for b in basis])
    for system in systems:
        assert_solves(system, sympy.exp(x * y))
        assert_solves(system, sympy.exp(-x * y))


@pytest.mark.parametrize("modulus", ["w^2 + 1", "2*w^3 - w - 3"])
def test_a_number_field_gives_the_system_of_a_symbol_at_its_generator(modulus):
    field = NumberField(modulus)
    special = pfaffian_system(appell(4, "w", "w^2/3", "1/(w + 3)", 2, base_ring=field))
    twisted = pfaffian_system(WeylAlgebra(field, "x").ideal("(x^2 - w*x + w^2)*dx^2 + w"), ["1", "(x + w)*dx"])
    symbolic = WeylAlgebra(appell(4, "w", 1, 1, 1).ring().base_ring(), "x")
    pairs = [
        (special, pfaffian_system(appell(4, "w", "w^2/3", "1/(w + 3)", 2))),
        (twisted, pfaffian_system(symbolic.ideal("(x^2 - w*x + w^2)*dx^2 + w"), ["1", "(x + w)*dx"])),
    ]
    for ours, generic in pairs:
        for first, second in zip(sum(sum(ours.matrices, ()), ()), sum(sum(generic.matrices, ()), ())):
            assert (first - second).numerator() % first.parent()(modulus).numerator() == 0
            assert first.denominator().degrees()[-1] == 0


def test_an_algebraic_relation_can_raise_the_rank():
    ideal = WeylAlgebra(NumberField("w^2 + 1"), "x").ideal("dx^2 + 1", "dx^3 + w")
    assert str(pfaffian_system(ideal, proof=True).matrices) == str(pfaffian_system(ideal).matrices) == "(((w,),),)"


@pytest.mark.parametrize("seed", range(6))
def test_an_unlucky_point_costs_only_time(tune, seed):
    """Modulo 7 the derivatives commute and the rank is 1, and few points there tell two operators apart."""
    ideals = D.ideal("dx - 7*y", "dy"), D.ideal("x*dx^2 - (x - y)*dx - 2", "dy - dx^2", "dx^3 - x*dy")
    ideals += (dmodules.appell(1, 1, 2, 3, 5),)
    expected = [pfaffian_system(ideal, proof=True) for ideal in ideals]
    assert expected[0].basis == ()
    for ideal, system in zip(ideals, expected):
        tune(primes=[7, 11, 13, 17, 19, 23])
        assert pfaffian_system(ideal, proof=True, seed=seed) == system


def test_a_pole_of_high_degree_is_not_factored_and_still_cancels():
    ideal = D.ideal("(x^30000 - 1)*x*dx^2 - (x^2 - 1)*dx - 1", "dy")
    field = RationalFunctionField(QQ, "x, y")
    assert pfaffian_system(ideal)["x"][1] == (field("1/(x^30001 - x)"), field("(x^2 - 1)/(x^30001 - x)"))
    assert dmodules.singular_locus(ideal).gens() == ("x^30001 - x",)


def test_the_rank_zero_gives_empty_matrices():
    system = pfaffian_system(D.ideal("x"))
    assert (system.basis, system.matrices, system.to_sympy()) == ((), ((), ()), [sympy.Matrix()] * 2)


@pytest.mark.parametrize(
    ("basis", "message"),
    [(["1"], "as many"), (["1", "x"], "dependent"), (["1", "0"], "dependent"), (3, "a list"), (["1", "dz"], "dz")],
)
def test_a_wrong_basis_is_refused(basis, message):
    with pytest.raises(FlintGBError, match=message):
        pfaffian_system(D.ideal("dx^2", "dy"), basis)


def test_the_result_pickles_and_saves(tmp_path):
    for system in (pfaffian_system(appell(2)), pfaffian_system(D.ideal(1), proof=True)):
        save(system, tmp_path / "system.json")
        for copy in (pickle.loads(pickle.dumps(system)), load(tmp_path / "system.json")):
            assert copy == system and hash(copy) == hash(system) and copy.proved == system.proved
    assert system[D("y")] == ()
    with pytest.raises(FlintGBError, match="the variables are x, y"):
        system["dx"]


def test_a_pole_of_huge_order_is_evaluated_modulo_the_prime():
    ((entry,),) = pfaffian_system(WeylAlgebra(QQ, "x").ideal("x^10000000000*dx - 1"))["x"]
    assert str(entry) == "1/x^10000000000"
