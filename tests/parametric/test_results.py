"""What users see of comprehensive systems and bases: text, tables, pickles, keywords and errors."""

import pickle
from fractions import Fraction
from xml.etree import ElementTree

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
    comprehensive_basis,
    comprehensive_system,
)
from flintgb.engines import choice
from flintgb.parametric import space

RING = PolynomialRing(QQ, "x, y, a, b")
IDEAL = RING.ideal("(a^3 - a^2*b)*x - 1", "b*y - a")
both = pytest.mark.parametrize("function", [comprehensive_system, comprehensive_basis])


def test_conditions_print_in_factors_and_read_back():
    generic = comprehensive_system(RING.ideal("(2*a^3 - 3*a^2*b)*x - 1/2"), "a, b")[0]
    assert repr(generic) == "where a*(2*a - 3*b) != 0: [(4*a^3 - 6*a^2*b)*x - 1]"
    assert repr(generic.nonzero) == "[a*(2*a - 3*b)]" and generic.nonzero == [RING("a*(2*a - 3*b)")]


def test_alternatives_print_with_their_shared_factors_once():
    ring = PolynomialRing(QQ, "x, a, b, c")
    assert repr(comprehensive_system(ring.ideal("a*b", "a*c"), "a, b, c")[0]) == "where a != 0, (c != 0 or b != 0): [1]"
    assert repr(comprehensive_system(ring.ideal("x - a"), "a, b, c")[0]) == "everywhere: [x - a]"
    assert repr(comprehensive_system(ring.ideal("x"), "a, b, c", zero=[1])).endswith("with 0 segments")


def test_a_notebook_gets_a_table():
    system = comprehensive_system(RING.ideal("a*x - b"), "a, b, y")
    rows = [
        ["".join(cell.itertext()) for cell in row] for row in ElementTree.fromstring(system._repr_html_()).iter("tr")
    ]
    assert rows[:3] == [["", "zero", "nonzero", "basis"], ["0", "", "a != 0", "a*x - b"], ["1", "a = 0", "b != 0", "1"]]
    assert rows[3][3] == "0"
    assert system._repr_latex_().count(r"\hline") == 3 and r"a \neq 0" in system[0]._repr_latex_()
    assert "x a - b" in comprehensive_basis(RING.ideal("a*x - b"), "a, b")._repr_latex_()


@both
def test_results_hash_compare_and_pickle(function):
    result = function(IDEAL, "a, b")
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result == function(IDEAL, RING.gens()[2:]) and hash(copy) == hash(result)
    assert (repr(copy), copy.proved, copy.statistics) == (repr(result), result.proved, result.statistics)
    assert copy.specialize([2, 1]) == result.specialize({"a": 2, "b": Fraction(1)}) == ["x - 1/4", "y - 2"]
    assert result != function(IDEAL, "a") and result[:] == list(result)


def test_segments_are_immutable():
    segment = comprehensive_system(IDEAL, "a, b")[0]
    with pytest.raises(AttributeError):
        segment.zero = []
    with pytest.raises(TypeError):
        segment.basis[0] = 1


@both
def test_proof(function):
    assert function(IDEAL, "a, b", proof=True).proved
    assert function(PolynomialRing(GF(7), "x, a").ideal("a*x - 1"), "a").proved


@both
def test_an_unproved_basis_anywhere_leaves_the_result_unproved(function, monkeypatch):
    engine, calls = space.groebner_basis, []

    def doubtful(*arguments):
        calls.append(arguments)
        return engine(*arguments)._replace(proved=len(calls) != 2)

    monkeypatch.setattr(space, "groebner_basis", doubtful)
    assert not function(IDEAL, "a, b").proved


@both
def test_time_limit_and_progress(function, capsys):
    with pytest.raises(TimeLimitError):
        function(IDEAL, "a, b", time_limit=0)
    function(IDEAL, "a, b", progress=True)
    assert "comprehensive system" in capsys.readouterr().err


@both
@pytest.mark.parametrize(
    "ideal, parameters, keywords, kind, words",
    [
        (["a*x"], "a", {}, TypeError, "expected an ideal"),
        (WeylAlgebra(QQ, "x, a").ideal("a*dx"), "a", {}, ValueError, "a is not central.*da.a = a.da . 1"),
        (PolynomialRing(RationalFunctionField(QQ, "q"), "x, a").ideal("q*x"), "a", {}, ValueError, "QQ or GF"),
        (IDEAL, "c", {}, ValueError, "unknown parameter 'c'"),
        (IDEAL, "a, a", {}, ValueError, "repeated"),
        (IDEAL, 3, {}, TypeError, "list"),
        (IDEAL, "a, b", {"order": "alphabetical"}, ValueError, "unknown term order"),
        (IDEAL, "a, b", {"order": "lex(2),lex(2)"}, ValueError, "4 variables, not 2"),
        (IDEAL, "a, b", {"time_limit": "soon"}, TypeError, "time_limit"),
        (RING.ideal("(a^1000000000000 - 1)*x"), "a, b", {}, ValueError, "degree above"),
    ],
)
def test_bad_arguments(function, ideal, parameters, keywords, kind, words):
    with pytest.raises(kind, match=words) as caught:
        function(ideal, parameters, **keywords)
    assert isinstance(caught.value, FlintGBError)


@pytest.mark.parametrize("keyword", ["zero", "nonzero"])
def test_conditions_hold_only_parameters(keyword):
    with pytest.raises(FlintGBError, match=f"^{keyword} must hold only the parameters"):
        comprehensive_system(IDEAL, "a, b", **{keyword: ["a*x"]})
    with pytest.raises(FlintGBError, match="must hold only the parameters"):
        comprehensive_system(IDEAL, "a, b", **{"zero": [1], keyword: ["y"]})


@both
@pytest.mark.parametrize(
    "point, words",
    [
        ({"a": 1}, "missing a value for the parameter b"),
        ({"a": 1, "b": 1, "x": 1}, "unknown parameter 'x'"),
        ([1], "one value for each"),
        ([0.5, 1], "exact"),
        ([NumberField("r^2 - 2").gen(), NumberField("s^2 - 3").gen()], "s"),
    ],
)
def test_bad_points(function, point, words):
    result = function(IDEAL, "a, b")
    with pytest.raises(FlintGBError, match=words):
        result.specialize(point)
    assert result.specialize([0, 0]) == [1]


@pytest.mark.parametrize("point", [[1, 2], [0, 0]])
def test_a_point_outside_the_part(point):
    system = comprehensive_system(IDEAL, "a, b", zero="a - b", nonzero="a")
    with pytest.raises(ValueError, match="lies outside"):
        system.specialize(point)


@pytest.mark.parametrize("function", [comprehensive_system, comprehensive_basis])
def test_an_ideal_from_an_unproved_operation_leaves_the_result_unproved(function, monkeypatch):
    ring, engine = PolynomialRing(GF(7), "x, a"), choice.groebner_basis

    def doubtful(algebra, generators, control, *arguments, **keywords):
        return engine(algebra, generators, control, *arguments, **keywords)._replace(proved=control.proof)

    with monkeypatch.context() as patch:
        patch.setattr(choice, "groebner_basis", doubtful)
        ideal = ring.ideal("a").intersection("a - 1")
    assert not comprehensive_system(ring.ideal("a*x"), "a", zero=ideal).proved
    result = function(ideal, "a")
    assert not result.proved and not result.specialize([0], time_limit=5).proved
    with pytest.raises(ValueError, match="not proved"):
        result.specialize([0], proof=True)
    assert function(ideal, "a", proof=True).specialize([2], proof=True) == [1]
