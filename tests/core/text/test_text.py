from random import Random

import pytest

from flintgb import GF, QQ, FlintGBError, PolynomialRing, RationalFunctionField, WeylAlgebra
from tests.strategies import FAMILIES, LARGE_PRIME, algebra, random_element

WEYL = WeylAlgebra(QQ, "x, y")
x, y, dx, dy = WEYL.gens()


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("dx*x", x * dx + 1),
        ("y*dx*x - dy*x", y * (x * dx + 1) - x * dy),
        ("x*dx*x", x**2 * dx + x),
        ("-x^2", -(x**2)),
        ("x*-y - -1", 1 - x * y),
        ("1/2*x/3", x / 6),
        ("2x y + (x + 1)(x - 1)", 2 * x * y + x**2 - 1),
        ("x**2 + y^(2) + dx^{2} + dy ^ 0", x**2 + y**2 + dx**2 + 1),
        ("∂x·x² − 2⁻¹", dx * x**2 - WEYL(1) / 2),
        ("0.25*x + 007", x / 4 + 7),
        ("+ x\n\t- x", 0),
        ("(" * 5000 + "x" + ")" * 5000, x),
    ],
    ids=lambda value: str(value)[:30],
)
def test_syntax(text, wanted):
    assert WEYL(text) == wanted


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "x +",
        "(x",
        "x)",
        "()",
        "x^",
        "x^y",
        "x^2.5",
        "x^2^3",
        "x*/y",
        "x***2",
        "y/2x",
        "1e",
        "x 2",
        "½*x",
        "x;y",
    ]
    + ["__import__('os')", "x.dict()"],
)
def test_malformed_text(text):
    with pytest.raises(FlintGBError, match="cannot read"):
        WEYL(text)


@pytest.mark.parametrize(
    "field",
    [QQ, GF(2), GF(LARGE_PRIME), RationalFunctionField(QQ, "q, r"), RationalFunctionField(GF(11), "q, r")],
    ids=str,
)
@pytest.mark.parametrize("family", FAMILIES)
def test_text_reads_back(family, field):
    ring, random = algebra(family, field), Random(family)
    scales = ["-1/7", "q", "1 - q", "-1/(q*r)", "(1 - q)/(7*r^2)", "-3*q/(r + 1)"] if field.gens() else ["1", "-1/7"]
    for scale in scales:
        f = random_element(random, ring, 4, 3) * scale + field(random.choice(scales))
        assert ring(str(f)) == f


def test_long_text():
    terms = {(i, j, k, 0): QQ(i - j) / (k + 1) for i in range(30) for j in range(30) for k in range(20) if i != j}
    assert WEYL(str(WEYL(terms))).dict() == terms


def test_latex():
    ring = WeylAlgebra(RationalFunctionField(QQ, "alpha"), "s, x1", euler="s")
    assert ring("x1^10*dx1^2 - ds/2 + (alpha + 1)*s")._repr_latex_() == (
        r"$x_{1}^{10} \partial_{x_{1}}^{2} + \left(\alpha + 1\right) s - \frac{1}{2} \theta_{s}$"
    )
    assert PolynomialRing(QQ, "dx, a_bc")("dx - 2/3*a_bc")._latex_() == r"\mathit{dx} - \frac{2}{3} \mathit{a\_bc}"
