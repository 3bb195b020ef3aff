import operator
import pickle
from fractions import Fraction

import pytest
import sympy
from flint import fmpq, fmpq_poly, nmod_poly
from hypothesis import given
from hypothesis import strategies as st

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    WeylAlgebra,
)

FIELDS = [
    NumberField("w^2 + w + 1"),
    NumberField("2*w^5 - w/3 + 7"),
    NumberField("w - 3"),
    NumberField("w^3 + w + 1", base_ring=GF(2)),
    NumberField("w^2 + 1", base_ring=GF(2**127 - 1)),
]
CUBE_ROOTS = FIELDS[0]
coordinates = st.lists(st.integers(-9, 9), max_size=6)


def number(field, values):
    return sum((value * field.gen() ** power for power, value in enumerate(values)), field.zero())


@given(st.sampled_from(FIELDS), coordinates, coordinates, coordinates)
def test_field_laws_text_and_pickles(field, first, second, third):
    a, b, c = (number(field, values) for values in (first, second, third))
    assert a * (b - c) == a * b - c * a
    assert 1 - a == -(a - 1)
    assert not b or (a / b * b == a and b**-2 * b * b == 1 / b * b == 1)
    assert field(str(a)) == a == pickle.loads(pickle.dumps(a))
    assert hash(field(str(a))) == hash(a)


def test_the_inverse_of_a_long_number():
    field = FIELDS[1]
    a = (field.gen() + 3) ** 900 + 1
    assert a * (1 / a) == 1


def test_constants_equal_and_hash_like_rationals():
    half = CUBE_ROOTS("w^3/2")
    assert half == Fraction(1, 2) == half
    assert hash(half) == hash(fmpq(1, 2))
    assert CUBE_ROOTS.gen() != NumberField("w^2 + 1").gen()


def test_every_way_to_give_the_polynomial():
    x = sympy.Symbol("x")
    ways = [PolynomialRing(QQ, "x, y")("x^2 + x + 1"), fmpq_poly([2, 2, 2]), x**2 + x + 1, sympy.Poly(x**2 + x + 1)]
    assert {NumberField(way, names=("w",)) for way in ways} == {CUBE_ROOTS}
    assert (
        NumberField(nmod_poly([1, 1, 0, 1], 2), "w") == FIELDS[3] == NumberField(PolynomialRing(GF(2), "w")("w^3+w+1"))
    )
    assert (CUBE_ROOTS.degree(), CUBE_ROOTS.polynomial()) == (2, fmpq_poly([1, 1, 1]))


def test_huge_powers():
    assert CUBE_ROOTS(f"w^{3 * 10**40 + 1}") == CUBE_ROOTS.gen()
    with pytest.raises(ValueError, match="too large"):
        CUBE_ROOTS(f"(w + 3)^{10**40}")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: NumberField("w^2 - 1"), "not irreducible"),
        (lambda: NumberField("(w^2 + 1)^2"), "not irreducible"),
        (lambda: NumberField("w^2 + 1", base_ring=GF(5)), "not irreducible"),
        (lambda: NumberField("v*w + 1"), "one variable"),
        (lambda: NumberField("3"), "one variable"),
        (lambda: NumberField("w - w"), "positive degree"),
        (lambda: NumberField("w + 1/w"), "positive degree"),
        (lambda: NumberField("w^10000000000 + 2"), "too large"),
        (lambda: NumberField(None), "needs a polynomial"),
        (lambda: NumberField("w^2 + 1", "u, v"), "one generator"),
        (lambda: NumberField("v^2 - 2", base_ring=CUBE_ROOTS), "QQ or GF"),
        (lambda: RationalFunctionField(CUBE_ROOTS, "q, w"), "cannot be a parameter"),
        (lambda: CUBE_ROOTS("1/(w^3 - 1)"), "division by zero"),
        (lambda: CUBE_ROOTS.zero() ** -1, "division by zero"),
        (lambda: CUBE_ROOTS.gen() + 0.5, "exact"),
        (lambda: CUBE_ROOTS.gen() + FIELDS[1].gen(), "not of"),
        (lambda: PolynomialRing(CUBE_ROOTS, "w"), "repeated"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(FlintGBError, match=message):
        make()


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("algorithm", ["auto", "f4", "signature", "buchberger"])
def test_bases_agree_with_those_in_one_more_variable(field, algorithm):
    generators = ["w*x^2 + y - 1", "x*y + w^2*y^2 + w"]
    basis = PolynomialRing(field, "x, y").ideal(generators).groebner_basis(algorithm=algorithm)
    larger = PolynomialRing(field.base_ring(), "x, y, w", "degrevlex(2),lex(1)")
    modulus = larger({(0, 0, power): value for power, value in enumerate(field.polynomial().coeffs())})
    assert [*map(larger, map(str, basis)), modulus] == larger.ideal([*generators, modulus]).groebner_basis()


def test_noncommutative_algebras():
    plane = QuantumAffineSpace(CUBE_ROOTS, "x, y", CUBE_ROOTS.gen())
    assert plane("y*x^3") == plane("x^3*y")
    assert plane.ideal("x^3 - 1", "y^3 - 1").vector_space_dimension() == 9
    assert WeylAlgebra(CUBE_ROOTS, "x").ideal("x*dx - w", "dx^2").groebner_basis() == [1]
    algebra = PBWAlgebra(CUBE_ROOTS, "x, y", {"y*x": "w*x*y + w + 2"})
    for f in (algebra("(y + w*x)^4"), CUBE_ROOTS.gen() * plane("(x - y/w)^2"), plane("-w - 1")):
        assert f.parent()(str(f)) == f == pickle.loads(pickle.dumps(f))


@pytest.mark.parametrize("field", [NumberField("w^2 + 1"), RationalFunctionField(QQ, "w")])
def test_inexact_numbers_and_other_fields_are_refused_by_every_operator(field):
    for other in (1.5, NumberField("v^2 - 2").gen(), RationalFunctionField(QQ, "v").gen()):
        assert field.gen() != other
        for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
            for operands in ((field.gen(), other), (other, field.gen())):
                with pytest.raises(FlintGBError):
                    operation(*operands)


def test_a_field_in_the_place_of_the_name_gets_a_hint():
    with pytest.raises(TypeError, match=r"base_ring=GF\(3\)"):
        NumberField("w^2 + 1", GF(3))
