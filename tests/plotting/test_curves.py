import pytest

from flintgb import GF, QQ, FlintGBError, PolynomialRing

pytest.importorskip("matplotlib")
R = PolynomialRing(QQ, "x, y")


def test_the_curves_pass_through_the_points():
    ax = R.ideal("(x^2 + y^2 - 25)^2", "x*y - 12").plot_variety()
    circle, hyperbola, points = ax.collections[0], ax.collections[-2], ax.collections[-1]
    assert points.get_offsets().tolist() == [[-4, -3], [-3, -4], [3, 4], [4, 3]]
    assert all(abs(x * x + y * y - 25) < 0.1 for x, y in circle.get_paths()[0].vertices)
    assert all(abs(x * y - 12) < 0.1 for x, y in hyperbola.get_paths()[0].vertices)


def test_a_curve_alone_in_a_window():
    ax = R.ideal("y^2 - x^3").plot_variety(window=(-1, 2, -3, 3))
    assert (ax.get_xlim(), [text.get_text() for text in ax.get_legend().get_texts()]) == ((-1, 2), ["-x^3 + y^2 = 0"])


@pytest.mark.parametrize(
    ("ideal", "window"),
    [
        (PolynomialRing(QQ, "x").ideal("x"), None),
        (PolynomialRing(GF(5), "x, y").ideal("x"), None),
        (R.ideal("x"), (1, 0, 0, 1)),
        (R.ideal("x"), 3),
    ],
)
def test_bad_input(ideal, window):
    with pytest.raises(FlintGBError, match="two variables|window"):
        ideal.plot_variety(window=window)
