"""Notations beyond the one that flintgb prints, and the errors for those that are ambiguous."""

from fractions import Fraction
from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, NumberField, PBWAlgebra, PolynomialRing, RationalFunctionField, WeylAlgebra
from flintgb.core.text.parser import Grammar
from flintgb.core.text.source import Source
from flintgb.pbw.reading import Reader

PARAMETERS = RationalFunctionField(QQ, "a, b")
SL2 = PBWAlgebra(QQ, "e, f, h", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"})
WEYL = WeylAlgebra(QQ, "x, y")


def ring(names, field=QQ):
    return PolynomialRing(field, names)


def without_shortcut(algebra, text):
    return Grammar(algebra._symbols, algebra, None, Reader(algebra).vocabulary, equations=True).read(Source(text))


@pytest.mark.parametrize(
    ("algebra", "text", "printed"),
    [
        (ring("x y z"), "x2y3-3/4z", "x^2*y^3 - 3/4*z"),
        (ring("x y z"), "xy^2 + 1/2 z + x10", "x^10 + x*y^2 + 1/2*z"),
        (ring("x y"), "2(x+1)(x-1)y", "2*x^2*y - 2*y"),
        (ring("x y"), "x² = 2y − 1", "x^2 - 2*y + 1"),
        (ring("x y"), "x == -(y)", "x + y"),
        (ring("x y"), "３ｘ＾２ ＋ （ｙ） × 2 ÷ 4", "3*x^2 + 1/2*y"),
        (ring("x y"), "0.1x + 1e-3y - 2.5E+2 + .5", "1/10*x + 1/1000*y - 499/2"),
        (ring("x y"), "x + -y - -1", "x - y + 1"),
        (ring("x x2"), "x2 + x²", "x^2 + x2"),
        (ring("x y xy"), "xy - x y", "-x*y + xy"),
        (ring("x1 x2 x10"), "x1x2^2x10 + x₁x₂ + x₁₀²", "x1*x2^2*x10 + x1*x2 + x10^2"),
        (ring("x_1 x_2"), "x₁x_2^2 + x_{2}", "x_1*x_2^2 + x_2"),
        (ring("α μ φ é"), "2αµ2 + ϕ + e\u0301²", "2*α*μ^2 + é^2 + φ"),
        (ring("x", GF(7)), "0.5x2 + 1/3x", "-3*x^2 - 2*x"),
        (WEYL, "x2dx^2dy-1/2ydx", "x^2*dx^2*dy - 1/2*y*dx"),
        (WEYL, "∂x² x", "x*dx^2 + 2*dx"),
        (WEYL, "dxx + x∂_y + 𝜕ₓ + ∂_{x}", "x*dx + x*dy + 2*dx + 1"),
        (SL2, "2e3+1/2e2f+2e-3h", "2*e^3 + 1/2*e^2*f + 2*e - 3*h"),
        (SL2, "fe", "e*f - h"),
        (ring("x y", PARAMETERS), "(a2+b)/(2ab)*x2y-1/2*x+(a)*y", "(a^2 + b)/(2*a*b)*x^2*y - 1/2*x + a*y"),
        (ring("ab e", PARAMETERS), "(ab)*(2e3)", "2*ab*e^3"),
        (ring("x", NumberField("a^2 + 1")), "(1/2a+1/3)*x2", "(1/2*a + 1/3)*x^2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_notation(algebra, text, printed):
    assert str(algebra(text)) == printed
    assert str(without_shortcut(algebra, text)) == printed


@pytest.mark.parametrize(
    ("algebra", "text", "place", "cause"),
    [
        (ring("x x2 y"), "1 + x2y", (1, 5), r"could be .*x\^2\*y.* or .*x2\*y"),
        (ring("x y xy z"), "xyz", (1, 1), "ambiguous"),
        (ring("x x1 x2"), "x3", (1, 1), "unknown name 'x3'"),
        (ring("x1 x2"), "x12", (1, 1), "unknown name"),
        (ring("x y"), "x1 + x2", (1, 1), "unknown name 'x1'"),
        (ring("x y"), "y² + x₂", (1, 6), "unknown name 'x₂'"),
        (ring("x n"), "xⁿ", (1, 1), "unknown name"),
        (ring("x n"), "2ⁿ", (1, 2), "unknown name"),
        (ring("x y"), "x +\n  y²³ + z", (2, 9), "unknown name 'z'; the names are x, y"),
        (ring("x y"), "x/2y", (1, 4), "ambiguous"),
        (ring("x", PARAMETERS), "1/2a", (1, 4), r"\(a/b\)\*c or a/\(b\*c\)"),
        (ring("x", PARAMETERS), "x/ab", (1, 3), "ambiguous"),
        (ring("x"), "2^3^4", (1, 4), r"\(a\^b\)\^c or a\^\(b\^c\)"),
        (ring("x"), "x2^3", (1, 3), "power of a power"),
        (ring("x"), "9^999999999^9", (1, 12), "power of a power"),
        (SL2, "f + 1e3", (1, 6), "name or mark a power of ten"),
        (SL2, "2.5e-3*f", (1, 4), "power of ten"),
        (WEYL, "∂ x", (1, 1), "without a space"),
        (WEYL, "0,5*x", (1, 2), "a decimal has a point"),
        (WEYL, "x + ½", (1, 5), "with a slash"),
        (WEYL, "x = y = 1", (1, 7), "one equals sign"),
        (WEYL, "(x = y)", (1, 4), "one equals sign"),
        (WEYL, "x =", (1, 4), "ends"),
        (WEYL, "y*(x + (1)", (1, 3), "not closed"),
        (WEYL, "x + 1/0", (1, 7), "division by zero"),
        (WEYL, "x + 1/y", (1, 7), "cannot divide by y"),
        (WEYL, "x^-1", (1, 2), "negative power"),
        (WEYL, "1e99999999999", (1, 1), "limit"),
        (WEYL, "9^99999999999", (1, 2), "too large"),
        (WEYL, "(" * 100_000, (1, 50_001), "nested too deeply"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_errors_have_a_place_and_a_cause(algebra, text, place, cause):
    with pytest.raises(FlintGBError, match="at line {}, column {}: .*{}".format(*place, cause)):
        algebra(text)


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except FlintGBError as error:
        return str(error)


@pytest.mark.parametrize(
    "algebra", [SL2, WeylAlgebra(RationalFunctionField(GF(3), "q"), "x"), ring("x x2 f", NumberField("q^2 + 1"))]
)
def test_the_quick_reader_agrees_with_the_parser(algebra):
    random = Random(1)
    names = list(algebra._symbols) * 3
    pieces = [*names, *"+-+-**/ ()=1223", "0.5", "1/2", "^2", "²", "^(-1)", "e", "1e-1", "(1/2)", "(2-3)", "**2"]
    for _ in range(5000):
        text = "".join(random.choices(pieces, k=random.randint(1, 6)))
        if not any(map(str.isdigit, map("".join, zip(text, text[1:], text[2:])))):
            assert outcome(algebra, text) == outcome(without_shortcut, algebra, text), text


def test_a_long_sum_with_an_odd_term_and_a_mistake():
    text = " + ".join(f"{i}x{i + 2}y" for i in range(5000))
    wanted = {(i + 2, 1, 0, 0): i for i in range(1, 5000)}
    assert WEYL(f"{text} + 3*-dx + (x + 1)^0").dict() == wanted | {(0, 0, 1, 0): -3, (0, 0, 0, 0): 1}
    with pytest.raises(FlintGBError, match=f"column {len(text) + 4}: unknown name 'z'"):
        WEYL(f"{text} + z")


def test_the_names_of_another_ring_are_never_split():
    stranger = ring("xy x2").gens()
    for element in stranger:
        with pytest.raises(FlintGBError, match="unknown name"):
            WEYL(element)
        with pytest.raises(FlintGBError, match="unknown name"):
            PBWAlgebra(QQ, "x, y", {"y*x": element})


def test_relations_take_the_same_notations():
    assert PBWAlgebra(QQ, "x, dx", {"∂x·x": "x∂x + 1"}) == WeylAlgebra(QQ, "x")
    assert PBWAlgebra(QQ, "x, y", {"yx": "1/2xy"}).relations()["y*x"].lc() == QQ(Fraction(1, 2))


@pytest.mark.parametrize("mistake", [lambda x: WEYL(0.1), lambda x: x * 0.1, lambda x: WEYL.ideal([x, 0.1])])
def test_floats_are_refused_with_a_hint(mistake):
    with pytest.raises(TypeError, match="as text"):
        mistake(WEYL.gen())


def test_the_limit_on_variables():
    with pytest.raises(FlintGBError, match="the limit is 10000"):
        ring([f"x{i}" for i in range(10**5)])
