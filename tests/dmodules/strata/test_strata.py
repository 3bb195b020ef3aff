"""Each stratum's value is what a computation at its points gives."""

import itertools
import math
import pickle

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    TimeLimitError,
    WeylAlgebra,
    dmodules,
    latex,
    load,
    save,
)
from tests.dmodules.systems import CURVE

GRID = list(itertools.product(range(-1, 3), repeat=2))


def at(text, point):
    return text.replace("a", f"({point[0]})").replace("b", f"({point[1]})")


@pytest.mark.parametrize("in_field", [False, True])
@pytest.mark.parametrize(
    "generators",
    [
        ["a*dx^2 + b*x*dx - 1", "dy"],
        ["dx - a*y", "dy - b*x"],
        ["x*dx + y*dy - a", "dx*dy", "b*dx^3 - dy^2"],
        ["x*dx - a", "dx^3", "(b - 1)*dy^2 + a*dy"],
    ],
)
def test_ranks_agree_with_those_at_points(generators, in_field):
    ring = (
        WeylAlgebra(RationalFunctionField(QQ, "a, b"), "x, y") if in_field else WeylAlgebra(QQ, "x, y", central="a, b")
    )
    strata = dmodules.holonomic_rank_strata(ring.ideal(generators), "a, b", proof=in_field)
    assert strata.proved or not in_field
    for point in GRID:
        expected = dmodules.holonomic_rank(WeylAlgebra(QQ, "x, y").ideal([at(g, point) for g in generators]))
        assert [stratum.value for stratum in strata if point in stratum] == [strata.specialize(point)] == [expected]


def test_the_rank_of_the_curve_jumps_at_one_point():
    strata = dmodules.holonomic_rank_strata(dmodules.gkz(CURVE, "a, b"), "a, b")
    assert [stratum.value for stratum in strata] == [4, 5] and set(map(str, strata[1].zero)) == {"a - 1", "b - 2"}
    assert len(dmodules.holonomic_rank_strata(dmodules.gkz(CURVE, "a, b"), "a, b", zero="a - b")) == 1


@pytest.mark.parametrize(
    "f",
    [
        "a*x^2 + b*y^3",
        "x*(x - a)*(x - b)",
        "x*y*(x + a*y + b)",
        "x^2*(a*y + b)",
        "a*x*y + b",
        "y^2 - x^2*(x^2 + a*x + b)",
    ],
)
def test_b_functions_agree_with_those_at_points(f):
    strata = dmodules.bernstein_sato_strata(PolynomialRing(QQ, "x, a, y, b")(f), "a, b")
    for point in GRID:
        if special := PolynomialRing(QQ, "x, y")(at(f, point)):
            assert [stratum.value for stratum in strata if point in stratum] == [dmodules.bernstein_sato(special)]
        else:
            with pytest.raises(FlintGBError, match="no stratum"):
                strata.specialize(point)


def test_a_root_moves_in_a_family_with_a_constant_milnor_number():
    strata = dmodules.bernstein_sato_strata("x^4 + y^5 + a*x^2*y^3", "a")
    generic, special = ({str(root) for root, _ in stratum.value.roots()} for stratum in strata)
    assert (generic - special, special - generic) == ({"-11/20"}, {"-31/20"})


def test_algebraic_points_and_poles():
    f = PolynomialRing(RationalFunctionField(QQ, "a"), "x")("x^2 + (a^2 - 2)/a")
    strata = dmodules.bernstein_sato_strata(f, "a", proof=True)
    assert strata.proved and strata.specialize([NumberField("r^2 - 2").gen()]).degree() == 2
    assert strata.specialize([1]).degree() == 1
    with pytest.raises(FlintGBError, match="undefined"):
        strata.specialize([0])


def test_strata_print_pickle_and_save(tmp_path):
    ranks = dmodules.holonomic_rank_strata(WeylAlgebra(QQ, "x", central="a").ideal("a*dx"), "a")
    results = [ranks, ranks[1], dmodules.bernstein_sato_strata("x^2*(x - a)", "a")]
    assert ranks[1].value == math.inf and r"\infty" in latex(ranks) and r"\frac{1}{3}" in latex(results[2])
    save(results, tmp_path / "strata.json")
    assert load(tmp_path / "strata.json") == pickle.loads(pickle.dumps(results)) == results


def test_bad_input():
    ideal = WeylAlgebra(QQ, "x", central="a, b").ideal("a*dx - b")
    for parameters, message in (("a", "b is not listed"), ("a, b, x", "not central"), ("a, b, c", "unknown parameter")):
        with pytest.raises(FlintGBError, match=message):
            dmodules.holonomic_rank_strata(ideal, parameters)
    with pytest.raises(FlintGBError, match="characteristic zero"):
        dmodules.bernstein_sato_strata(PolynomialRing(GF(7), "x, a")("x^2 - a"), "a")
    with pytest.raises(TimeLimitError):
        dmodules.bernstein_sato_strata("x^6 + y^7 + a*x^3*y^4 + b*x^4*y^3 + x^2*y^5", "a, b", time_limit=0.1)


def test_strata_of_one_value_are_disjoint_where_a_line_passes_through_a_hole():
    ideal = WeylAlgebra(QQ, "x, y", central="a, b, c").ideal("c*a", "c*b", "a*dx - b")
    strata = dmodules.holonomic_rank_strata(ideal, "a, b, c")
    for point in itertools.product((0, 1), repeat=3):
        a, b, c = point
        (stratum,) = (stratum for stratum in strata if point in stratum)
        assert stratum.value == (0 if c * a or c * b or (b and not a) else math.inf)
        assert not any(f.subs(dict(zip("abc", point))) for f in stratum.zero)
        assert any(f.subs(dict(zip("abc", point))) for f in stratum.nonzero)
