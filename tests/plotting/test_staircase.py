import subprocess
import sys
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flintgb import GF, QQ, FlintGBError, FreeModule, PolynomialRing, TimeLimitError, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.plotting.geometry import faces
from flintgb.plotting.staircase import plot_basis, plot_ideal

Figure = pytest.importorskip("matplotlib.figure").Figure
PLANE, SPACE = PolynomialRing(QQ, "x, y"), PolynomialRing(GF(101), "x, y, z")


def monomial_ideals(ring):
    exponents = st.tuples(*[st.integers(0, 5)] * ring.ngens())
    return st.lists(exponents, max_size=6).map(lambda heads: ring.ideal([ring({head: 1}) for head in heads]))


def points(ax, label):
    (collection,) = (artist for artist in ax.collections if artist.get_label() == label)
    return {tuple(map(int, point)) for point in collection.get_offsets()}


@given(monomial_ideals(PLANE))
def test_the_shade_covers_the_members_and_the_dots_the_rest(ideal):
    ax = plot_basis(ideal.groebner_basis(), Figure().add_subplot())
    dots = points(ax, "standard monomials")
    for x, y in product(range(int(ax.get_xlim()[1]) + 1), range(int(ax.get_ylim()[1]) + 1)):
        is_shaded = any(patch.get_path().contains_point((x + 0.1, y + 0.1)) for patch in ax.patches)
        assert is_shaded == (PLANE({(x, y): 1}) in ideal) == ((x, y) not in dots)


@pytest.mark.parametrize(
    "ideal", [PLANE.ideal("x^4 - y^2 - 1", "x^2*y^2 - x - y"), PLANE.change_order("lex").ideal("x^2 - y", "y^3 - x")]
)
def test_the_dots_are_the_normal_basis(ideal):
    ax = plot_ideal(ideal, None, Control())
    assert points(ax, "standard monomials") == {monomial.exponents()[0] for monomial in ideal.normal_basis()}
    assert points(ax, "heads") == {element.lm().exponents()[0] for element in ideal.groebner_basis()}


@given(monomial_ideals(SPACE), st.integers(0, 2), st.booleans())
def test_a_face_parts_a_standard_monomial_from_a_member(ideal, axis, unit):
    limits, heads = (7, 6, 8), [element.exponents()[0] for element in ideal.groebner_basis()]
    cubes = {point for point in product(*map(range, limits)) if SPACE({point: 1}) not in ideal}
    above = {tuple(value + (index == axis) for index, value in enumerate(cube)) for cube in cubes}
    squares = [
        square
        for face in faces(heads, limits, axis, unit)
        for square in product(*(range(min(values), max(max(values), min(values) + 1)) for values in zip(*face)))
    ]
    assert sorted(squares) == sorted(above - cubes)


@pytest.mark.parametrize(
    "ideal",
    [
        WeylAlgebra(QQ, "t").ideal("t*dt - 2", "dt^3", side="right"),
        PolynomialRing(QQ, "_u, α_1_2").ideal("_u*α_1_2^2"),
        PLANE.ideal("x^1000000*y", "y^999"),
        SPACE.ideal("x^1000000*y", "y^999*z", "z^5"),
        SPACE.ideal("x^2 - y*z", "y^3 - 1"),
        SPACE.ideal(0),
        SPACE.ideal(1),
    ],
)
def test_the_picture_is_written_to_a_file(ideal, tmp_path):
    ax = plot_ideal(ideal, None, Control())
    ax.figure.savefig(tmp_path / "staircase.png", dpi=30)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ideal.ring().variable_names()[:2]
    assert (tmp_path / "staircase.png").read_bytes().startswith(b"\x89PNG")


def test_a_truncated_basis_says_so():
    assert "truncated" in plot_basis(PLANE.ideal("x^2 - y^2", "x*y").groebner_basis(deg_bound=2), None).get_title()


def test_what_cannot_be_drawn_is_refused():
    for basis, ax, cause in [
        (PolynomialRing(QQ, "x").ideal("x").groebner_basis(), None, "two or three"),
        (FreeModule(PLANE, 1).submodule([["x"]]).groebner_basis(), None, "submodule"),
        (PLANE.ideal("x").groebner_basis(), Figure(), "axes of a matplotlib figure"),
        (PLANE.ideal("x").groebner_basis(), Figure().add_subplot(projection="3d"), "plain axes"),
        (SPACE.ideal("x").groebner_basis(), Figure().add_subplot(), 'projection="3d"'),
    ]:
        with pytest.raises(FlintGBError, match=cause):
            plot_basis(basis, ax)
    with pytest.raises(TimeLimitError):
        plot_ideal(PLANE.ideal("x^2 - y", "x*y - 1"), None, Control(time_limit=0))


def test_matplotlib_loads_on_first_use_and_its_absence_is_explained():
    program = """
import sys
from flintgb import *
assert "matplotlib" not in sys.modules
sys.modules["matplotlib"] = None
try:
    detect_order([PolynomialRing(QQ, "x, y")("x + y")]).plot()
except FlintGBError as error:
    print(isinstance(error, ImportError), error)
"""
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert output.startswith("True plot() needs matplotlib")
