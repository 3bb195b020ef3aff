"""What is saved comes back whole, from today's files and from the kept files of format 1."""

import json
import pickle
import re

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    PBWAlgebra,
    PolynomialRing,
    TermOrder,
    WeylAlgebra,
    dmodules,
    groebner_orders,
    load,
    save,
)
from flintgb.interop.saving.document import KINDS, decode, encode
from flintgb.pbw.ideals.generated import Generated
from flintgb.pbw.provenance import all_operations, operation_named
from tests import samples
from tests.samples import DATA, LATER_SAMPLES, SAMPLES, assert_right, assert_same, unproved_dmodules

ALL_SAMPLES = SAMPLES | LATER_SAMPLES


def restored(value):
    return decode(encode(value), "the file")


def fixture(name):
    return load(DATA / "format_1" / f"{name}.json")


@pytest.fixture
def no_engines(monkeypatch):
    monkeypatch.setattr(Generated, "_compute", lambda *arguments: pytest.fail("a basis was computed again"))


@pytest.mark.parametrize("name", ALL_SAMPLES)
def test_each_kind_comes_back(name, tmp_path):
    value = ALL_SAMPLES[name]()
    save(value, tmp_path / "first")
    loaded = load(tmp_path / "first")
    save(loaded, tmp_path / "second")
    assert (tmp_path / "second").read_bytes() == (tmp_path / "first").read_bytes()
    assert_same(loaded, value)
    for attribute in ("proved", "statistics"):
        assert getattr(loaded, attribute, None) == getattr(value, attribute, None)


@pytest.mark.parametrize("name", ALL_SAMPLES)
def test_files_of_format_1_keep_loading(name):
    assert_right(name, fixture(name))


def test_each_kind_has_a_fixture_and_a_row_in_the_manual():
    text = "".join(path.read_text() for path in (DATA / "format_1").iterdir())
    assert set(re.findall(r'"kind": "(\w+)"', text)) == {kind.name for kind in KINDS}
    manual = (DATA.parents[1] / "docs" / "files.rst").read_text(encoding="utf-8")
    assert [kind.name for kind in KINDS if f"\n``{kind.name}``" not in manual] == []
    assert [name for name in all_operations() if f"``{name}``" not in manual] == []


def test_loaded_results_answer_without_a_computation(no_engines):
    G = fixture("basis")
    assert G == ["y^2*dy^2 - x^2*dy/4 + 3*y*dy/2", "y*dx*dy + x*dy/2 + dx/2", "x*dx + 2*y*dy", "dx^2 - dy"]
    assert G.proved and not G.truncated and G.statistics["engine"] == "signature" and G.statistics["seconds"] > 0
    assert G.ring()("dx^3").reduce(G) == "dx*dy"
    assert fixture("truncated_basis").truncated
    left, right, both = fixture("sided_ideals")
    assert "e*f" in left and "e*f" not in right and "f*e" in right and "h" in both
    assert left.groebner_basis(proof=True).proved
    assert [0, "dx^2"] in fixture("submodule") and [0, "dx"] not in fixture("submodule")
    assert fixture("residue") * fixture("residue").quasi_inverse() == 1
    assert fixture("discrete_basis").specialize({"a": 1}) == ["x^2 + x - 1"]


def test_unproved_results_stay_unproved_until_they_are_proved():
    ideals = [*fixture("derived_ideals"), *fixture("split"), fixture("zero_dimensional_ring").defining_ideal()]
    ideals += fixture("derived_dmodules")
    for ideal in ideals:
        assert not ideal.groebner_basis().proved
    for ideal in ideals:
        assert ideal.groebner_basis(proof=True).proved
    with pytest.raises(FlintGBError, match="not proved"):
        fixture("comprehensive_system").specialize([1, 1], proof=True)


def test_a_proof_after_loading_finds_wrong_generators():
    wrong = fixture("derived_ideals")[0]
    wrong._generators, wrong._known_basis = (wrong.ring()("x"),), None
    with pytest.raises(FlintGBError, match="unlucky"):
        restored(wrong).groebner_basis(proof=True)


def test_an_origin_that_files_cannot_describe_is_never_taken_for_a_proof():
    ideal = PolynomialRing(QQ, "x").ideal("x")
    ideal._origin = (operation_named("unknown"), ())
    loaded = pickle.loads(pickle.dumps(restored(restored(ideal))))
    assert not loaded.groebner_basis().proved
    with pytest.raises(FlintGBError, match="repeat that with proof=True"):
        loaded.groebner_basis(proof=True)


def test_annihilators_and_initial_ideals_can_be_proved_after_a_load():
    for ideal in unproved_dmodules():
        loaded = restored(ideal)
        assert loaded.groebner_basis(proof=True).proved and loaded.gens() == ideal.gens()


def test_the_results_of_dmodules():
    cusp, system = PolynomialRing(QQ, "x, y")("x^2 - y^3"), WeylAlgebra(QQ, "x").ideal("x*dx^2 - 1/3")
    results = [dmodules.bernstein_sato(cusp), dmodules.annihilator_fs(cusp), dmodules.singular_locus(system)]
    results += [dmodules.holonomic_rank(system), dmodules.holonomic_rank(system.ring().ideal([]))]
    assert_same(restored(results), results)
    assert_same(pickle.loads(pickle.dumps(results)), results)


def test_a_long_chain_of_unproved_operations():
    ideal = fixture("derived_ideals")[0]
    for _ in range(200):
        ideal = ideal + ideal.ring().ideal([])
    loaded = restored(ideal)
    assert loaded.gens() == ideal.gens() and loaded.groebner_basis(proof=True).proved


def test_huge_integers_are_text_that_no_reader_rounds():
    huge = 7**20000
    R = PolynomialRing(QQ, "x, y", TermOrder.from_matrix([[2**200, 1], [0, 1]]))
    value = [huge, -(2**53), 2**53 - 1, R({(2**60, 1): flint.fmpq(1, huge)}), GF(2**1279 - 1)(-1)]
    loaded = restored(value)
    assert loaded == value and loaded[3].parent() == R
    numbers = []
    json.loads(encode(value), parse_int=lambda text: numbers.append(abs(int(text))), parse_float=pytest.fail)
    assert max(numbers) == 2**53 - 1


def test_the_elements_of_one_ring_share_it():
    first, second = restored([WeylAlgebra(QQ, "x")("x"), WeylAlgebra(QQ, "x")("dx")])
    assert first.parent() is second.parent() and second * first == "x*dx + 1"


def test_a_subclass_comes_back_as_its_family():
    class Operators(WeylAlgebra):
        pass

    assert_same(restored(Operators(QQ, "x")), WeylAlgebra(QQ, "x"))


def test_names_that_text_could_confuse():
    A = PBWAlgebra(QQ, "x, x2, e, E, I, λ, object", {"x2*x": "x*x2 + 1"})
    f = A({(2, 1, 0, 0, 1, 3, 1): 5, (0, 1, 1, 1, 0, 0, 0): 1})
    assert_same(restored(f), f)


@given(
    st.sampled_from(samples.fields()),
    st.sampled_from(samples.orders()),
    st.dictionaries(st.tuples(*[st.integers(0, 4)] * 3), st.tuples(st.integers(), st.integers(-3, 3)), max_size=6),
)
def test_random_elements(field, order, terms):
    base = samples.awkward_coefficient(field)
    f = PolynomialRing(field, "x, y, z", order)({m: base**power + number for m, (number, power) in terms.items()})
    assert_same(restored(f), f)


def test_what_cannot_be_saved():
    circle = []
    circle.append(circle)
    for value, error, message in [
        ([{1: len}], TypeError, "of type builtin"),
        (groebner_orders([PolynomialRing(QQ, "x, y")("x + y")]), TypeError, "save list"),
        (circle, ValueError, "contains itself"),
    ]:
        with pytest.raises(error, match=message) as caught:
            encode(value)
        assert isinstance(caught.value, FlintGBError)
