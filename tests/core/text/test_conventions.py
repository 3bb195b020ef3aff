"""Typing conventions that a product without a sign could swallow, and names with indices."""

import pickle
from io import StringIO

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PBWAlgebra,
    PolynomialRing,
    RationalFunctionField,
    WeylAlgebra,
    load,
    save,
)


def ring(names, field=QQ):
    return PolynomialRing(field, names)


@pytest.mark.parametrize(
    ("names", "text", "printed"),
    [
        ("x y", "y + 0x53", "y + 83"),
        ("x y", "0x63*y - 0XfF_fF", "99*y - 65535"),
        ("a e x", "0x1e+0xa a", "10*a + 30"),
        ("b o x", "0b101*x + 0o17", "5*x + 15"),
        ("x y", "x^0x10 + y**(0b11) + 1/0x10", "x^16 + y^3 + 1/16"),
        ("x y", "0x + 0xy + 10x5", "10*x^5"),
        ("x1 x2", "0x1 + 3x2", "3*x2"),
        ("i x", "2i + x(2)", "2*i + 2*x"),
        ("d x", "2d-3 + 0.5d+1", "5/2*d - 2"),
        ("a b s pi", "abs + pi", "a*b*s + pi"),
        ("u[1], u[2]", "u[1]^2u[ 2 ] - 3u_2 + u₁", "u[1]^2*u[2] + u[1] - 3*u[2]"),
        ("a[1,2], a[-1][0]", "2*a[1, 2] - a[-1][0]^2", "-a[-1][0]^2 + 2*a[1,2]"),
        ("x(1..2), x", "x(1)x(2)(x + 1) - x(1)*(2)", "x(1)*x(2)*x + x(1)*x(2) - 2*x(1)"),
        ("x_(1,2), x_{3}", "x_{1,2}x_3 + x_(1, 2)", "x_(1,2)*x_3 + x_(1,2)"),
    ],
)
def test_values(names, text, printed):
    assert str(ring(names)(text)) == printed
    assert str(ring(names).ideal(f"{text}, 1").gen()) == printed


@pytest.mark.parametrize(
    ("names", "text", "cause"),
    [
        ("x y", "0x53y", "ambiguous"),
        ("b x", "0b12", "ambiguous"),
        ("x1 x2", "0x1*x2", r"0\*x1"),
        ("q r s t", "s + sqrt(2)", "no polynomial"),
        ("e p x", "2exp (x)", "no polynomial"),
        ("i p x", "2pi*x", "ambiguous"),
        ("x", "0.(3)*x", "repeating"),
        ("d x", "1.0d-3*x", "power of ten"),
        ("D x", "2.5D+03", "power of ten"),
        ("e x", "x^1e3", "power of ten"),
        ("x(1), x", "x(2)", "unknown name"),
        ("u[1], u(1)", "u_1", "unknown name"),
    ],
)
def test_refusals(names, text, cause):
    with pytest.raises(FlintGBError, match=cause):
        ring(names)(text)


def test_a_byte_is_not_taken_for_its_parity():
    for reader in (GF(2**8), ring("x", GF(2**8))):
        with pytest.raises(FlintGBError, match="from_integer"):
            reader("0x53")


def test_fields_read_other_bases():
    assert (QQ("0x10/3"), GF(101)("-0x53")) == (QQ("16/3"), 18)
    assert RationalFunctionField(QQ, "x")("0x10 + x") == RationalFunctionField(QQ, "x").gen() + 16


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (("x", 3), "x0 x1 x2"),
        ((2, "u"), "u0 u1"),
        (("xyz", 3), "x y z"),
        (("a, b", 2), "a b"),
        (("x", 1), "x"),
        (("x(1..2)(0..1)",), "x(1)(0) x(1)(1) x(2)(0) x(2)(1)"),
        (("x_1..x_3, y[2..1]",), "x_1 x_2 x_3 y[2] y[1]"),
    ],
)
def test_numbered_names(arguments, names):
    made = PolynomialRing(QQ, *arguments, order="lex")
    assert made == PolynomialRing(QQ, names, "lex") and made.variable_names() == tuple(names.split())


@pytest.mark.parametrize("arguments", [("x, y", 3), ("x", -1), ("x", 10**9), ("u[a]",), ("x(1..99999)",), ("[1]",)])
def test_bad_names(arguments):
    with pytest.raises(FlintGBError):
        PolynomialRing(QQ, *arguments)


@pytest.mark.parametrize("pattern", ["_{}[{}]", "{}({})", "{}_{}", "{}[1,{}]", "{}(1)({})", "{}_(1,{})", "{}[-{}]"])
def test_indexed_names_print_read_back_and_save(pattern, tmp_path):
    first, second, parameter = pattern.format("u", 1), pattern.format("u", 2), pattern.format("a", 1)
    algebra = WeylAlgebra(RationalFunctionField(QQ, parameter), [first, second])
    f = algebra(f"d{first}*{first}^2/({parameter} + 1) - {parameter}*{second}")
    assert f.number_of_terms() == 3 and algebra(str(f)) == f == pickle.loads(pickle.dumps(f))
    assert algebra.read(StringIO(f"[{f},{first}]\n")) == [f, algebra.gen()]
    assert algebra.read(StringIO(f"{first} = 2\n{second} = 3")) == [algebra.gen(0) - 2, algebra.gen(1) - 3]
    assert PBWAlgebra(algebra.base_ring(), algebra.variable_names(), algebra.relations()) == algebra
    assert WeylAlgebra(algebra.base_ring(), [second, first])(f).degree(first) == 2
    assert not set("[]") & set(f._latex_())
    save(f, tmp_path / "f")
    assert load(tmp_path / "f") == f


def test_a_round_index_is_a_name_where_no_ring_is_declared():
    field = NumberField(ring("a(1)")("a(1)^2 - 2"))
    assert field.degree() == 2 and pickle.loads(pickle.dumps(field)) == field


def test_indexed_names_are_injected():
    scope, made = {}, ring("u[1], u[2], a[1,2], x(1)(2)")
    made.inject_variables(scope)
    assert (scope["u"][1], scope["u"][2], scope["a"][1, 2], scope["x"][1][2]) == made.gens()
