"""Quotients by two-sided ideals, centers, and the algebras of Lie algebras and of quantum matrices."""

import pickle
from itertools import permutations

import pytest

from flintgb import (
    GF,
    QQ,
    EnvelopingAlgebra,
    FlintGBError,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    QuantumMatrices,
    RationalFunctionField,
    WeylAlgebra,
    latex,
    load,
    save,
)
from tests.samples import DATA

K = RationalFunctionField(QQ, "q")
SL2 = EnvelopingAlgebra(QQ, "sl2")
EXTERIOR = QuantumAffineSpace(QQ, "x, y, z", -1).quotient("x^2, y^2, z^2")
RELATIONS = {"F*E": "E*F - (K - L)/(q - 1/q)", "K*E": "q^2*E*K", "L*E": "q^-2*E*L", "K*F": "q^-2*F*K", "L*F": "q^2*F*L"}


def test_the_exterior_algebra_has_determinants():
    assert EXTERIOR("(x + 2y + 3z)(4x + 5y + 6z)(7x + 8y + 10z)") == EXTERIOR("-3*x*y*z")
    assert EXTERIOR(f"(1 + x)^{10**30}") == 1 + 10**30 * EXTERIOR.gen()


def test_a_clifford_algebra():
    clifford = PBWAlgebra(QQ, "a, b", {"b*a": "-a*b + 1"}).quotient("a^2, b^2")
    assert clifford.vector_space_dimension() == 4 and clifford.center(2) == [1] and not clifford.is_commutative()
    assert clifford.ideal("a").vector_space_dimension() == 2 and clifford.ideal("a", side="twosided").is_one()


@pytest.mark.parametrize("n", [0, 1, 3])
def test_the_simple_modules_of_quantum_sl2(n):
    U = PBWAlgebra(K, "E, F, K, L", RELATIONS).quotient("K*L = 1")
    assert U("K^-1") == U("L") and U("K*E*K^-1") == U("q^2*E") and len(U.center(2)) == 2
    assert U.ideal("E", f"K^-1 - q^-{n}", f"F^{n + 1}").vector_space_dimension() == n + 1
    assert U.ideal("E", "K - 2", f"F^{n + 1}").is_one()


def test_ideals_of_a_quotient():
    first, second = EXTERIOR.ideal("x"), EXTERIOR.ideal("y")
    assert first.intersection(second) == first.intersection("y") == EXTERIOR.ideal("x*y") < first < first + second
    assert first.groebner_basis() == [EXTERIOR("x")] and first.reduce("x + y") == first.groebner_basis().reduce("y")
    assert first.normal_basis() == list(map(EXTERIOR, ["y*z", "y", "z", "1"])) and first.basis_is_groebner()
    assert first == EXTERIOR.ideal("x", side="right") and EXTERIOR.ideal("x^2").is_zero()
    assert (EXTERIOR.ideal("x, y", side="twosided") ** 3).groebner_basis() == []
    ideal = EXTERIOR.ideal("x + y*z", 0, "y")
    assert sum(c * g for c, g in zip(EXTERIOR("x").lift(ideal), ideal.gens(), strict=True)) == "x"


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_sum_with_a_two_sided_ideal(side):
    both, one = SL2.ideal("e^2", side="twosided"), SL2.ideal("e", side=side)
    assert (both + one).side() == (one + both).side() == side
    assert both + one == one + both == SL2.ideal([*both.groebner_basis(), "e"], side=side)


@pytest.mark.parametrize(
    ("name", "dimension", "degree", "central"),
    [("sl3", 8, 3, 3), ("gl2", 4, 2, 4), ("so5", 10, 4, 4), ("sp(4)", 10, 3, 2), ("so4", 6, 2, 3), ("G2", 14, 2, 2)]
    + [("so3", 3, 4, 3), ("C3", 21, 2, 2), ("D4", 28, 2, 2), ("B3", 21, 1, 1)],
)
def test_types_have_the_invariants_of_their_weyl_groups(name, dimension, degree, central):
    U = EnvelopingAlgebra(QQ, name)
    center = U.center(degree)
    assert (U.ngens(), len(center)) == (dimension, central)
    assert all(center[-1] * x == x * center[-1] for x in U.gens())
    assert all(c.q == 1 for product in U.relations().values() for c in product.coefficients())


def test_centers_in_small_characteristic_and_at_roots_of_unity():
    assert len(EnvelopingAlgebra(GF(3), "sl2").center(3)) == 5 and EnvelopingAlgebra(GF(2), "sl2")("h*e") == "e*h"
    assert list(map(str, QuantumAffineSpace(NumberField("w^2 + w + 1"), "x, y", "w").center(3))) == ["1", "y^3", "x^3"]
    assert list(map(str, WeylAlgebra(QQ, "x", central="s").center(2))) == ["1", "s", "s^2"]


def test_the_quantum_determinant_is_central():
    M = QuantumMatrices(K, 3, "q")
    inversions = {p: (p[0] > p[1]) + (p[0] > p[2]) + (p[1] > p[2]) for p in permutations("123")}
    assert M.center(3) == [1, sum(M(f"(-q)^{n}*x1{p[0]}*x2{p[1]}*x3{p[2]}") for p, n in inversions.items())]
    assert M.specialize(q=1).is_commutative() and QuantumMatrices(QQ, (2, 3), -1).ngens() == 6


def test_brackets_in_any_spelling():
    heisenberg = EnvelopingAlgebra(QQ, "u[1,1], u[2], z", {"[u[2], u[1,1]]": "-z", ("u[1,1]", "u[2]"): "z", "z,z": 0})
    assert heisenberg.relations() == {"u[2]*u[1,1]": heisenberg("u[1,1]*u[2] - z")}


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (
            lambda: EnvelopingAlgebra(QQ, "e, f, h", {"[e,f]": "h", "[h,e]": "e"}),
            "Jacobi identity on the triple e, f, h",
        ),
        (lambda: EnvelopingAlgebra(QQ, "x, y", {"[x,y]": "x", "[y,x]": "x"}), "antisymmetric"),
        (lambda: EnvelopingAlgebra(QQ, "x, y", {"[x,y]": "x^2"}), "linear"),
        (lambda: EnvelopingAlgebra(QQ, "x, y", {"x*y": "x"}), "is written"),
        (lambda: EnvelopingAlgebra(QQ, "x, y"), "unknown Lie algebra"),
        (lambda: EnvelopingAlgebra(QQ, "sp3"), "no semisimple"),
        (lambda: EnvelopingAlgebra(QQ, "sl999"), "too large"),
        (lambda: QuantumMatrices(QQ, 2, 0), "nonzero"),
        (lambda: QuantumMatrices(QQ, 2, 2, "degrevlex"), "not below"),
        (lambda: WeylAlgebra(QQ, "x", central="dx"), "repeated"),
        (lambda: SL2.quotient(SL2.ideal("e")), "two-sided"),
        (lambda: SL2.center(-1), "at least 0"),
        (lambda: SL2.center(10**6), "too large"),
        (lambda: EXTERIOR("1/x"), "no unit"),
        (lambda: EXTERIOR(f"(2 + x)^{10**30}"), "too large"),
        (lambda: EXTERIOR("x") + SL2.quotient("e^2")("e"), "different rings"),
        (lambda: EXTERIOR.ideal("x") + SL2.ideal("e"), "different rings"),
    ],
)
def test_bad_input(mistake, cause):
    with pytest.raises(FlintGBError, match=cause):
        mistake()


def saved_values():
    ideal = EXTERIOR.ideal("x + y*z")
    others = EXTERIOR.cover_ring().hom(EXTERIOR.gens()), PolynomialRing(QQ, "x")("2*x^3 - 2*x^2").factor()
    return [ideal, ideal.groebner_basis(), EXTERIOR("x*y + 1"), SL2, QuantumMatrices(K, 2, "q"), *others]


def test_files_of_format_1_keep_loading():
    assert load(DATA / "format_1" / "constructions.json") == saved_values()


@pytest.mark.parametrize(
    "value",
    [
        *(SL2, QuantumMatrices(K, 2, "q"), WeylAlgebra(QQ, "x", central="s"), EXTERIOR, EXTERIOR("x*y + 1")),
        *(EXTERIOR.ideal("x + y*z", side="right"), EXTERIOR.ideal("x + y*z").groebner_basis()),
        EXTERIOR.cover_ring().hom(EXTERIOR.gens()),
    ],
    ids=lambda value: type(value).__name__,
)
def test_results_pickle_and_save(value, tmp_path):
    save(value, tmp_path / "value")
    for copy in (load(tmp_path / "value"), pickle.loads(pickle.dumps(value))):
        assert (copy, type(copy), repr(copy), latex(copy)) == (value, type(value), repr(value), latex(value))


def test_an_ideal_of_a_quotient_is_solved_in_the_terms_of_the_quotient():
    I = PolynomialRing(QQ, "x, y").quotient("x*y - 1").ideal("x - 2")
    assert I.variety(proof=True).proved
    assert str(I.minimal_polynomial("x^-1")) == "t - 1/2"
