"""Programs written for version 0.1.0 keep working, its pickles keep loading, and today's objects pickle."""

import json
import pickle
from importlib import import_module
from inspect import ismodule

import pytest

from flintgb import GF, QQ, FlintGBError, NumberField, PolynomialRing, RationalFunctionField
from flintgb.core.forwardings import FORWARDINGS
from tests.api import public_api
from tests.samples import DATA, LARGE_PRIME, LATER_SAMPLES, PICKLED_SAMPLES, SAMPLES, assert_right, assert_same


def accepts_the_same_calls(new, old):
    """Old parameters keep their place, kind and default, and new ones are optional."""
    for place, (name, kind, *default) in enumerate(old):
        if kind.startswith("var_"):
            same = [item for item in new if item[1] == kind]
        elif kind == "keyword_only":
            same = [item for item in new if item[0] == name]
        else:
            same = [item for item in new[place : place + 1] if item[:2] == [name, kind]]
        if not same or default not in ([], same[0][2:]):
            return False
    names = {item[0] for item in old}
    return all(name in names or default or kind.startswith("var_") for name, kind, *default in new)


def test_the_released_api_is_still_there():
    released, current = json.loads((DATA / "released_api.json").read_text()), public_api()
    assert [name for name in released if name not in current] == []
    changed = [
        name
        for name, old in released.items()
        if old is not None and (current[name] is None or not accepts_the_same_calls(current[name], old))
    ]
    assert changed == []


@pytest.fixture(scope="module")
def released():
    """The samples, some errors and the conditions of a segment, as version 0.1.0 pickled them."""
    return pickle.loads((DATA / "released.pickle").read_bytes())


@pytest.mark.parametrize("name", SAMPLES)
def test_released_pickles_load(released, name):
    assert_right(name, released[name])


def test_released_pickles_keep_what_they_knew(released):
    assert released["basis"].proved and released["basis"].statistics["engine"] == "signature"
    assert all(ideal._known_basis.proved for ideal in released["sided_ideals"])
    ideals = [*released["derived_ideals"], *released["split"], released["zero_dimensional_ring"].defining_ideal()]
    assert not any(ideal.groebner_basis().proved for ideal in ideals)
    assert all(ideal.groebner_basis(proof=True).proved for ideal in ideals)
    assert repr(released["conditions"]) == "[b*a*(a - 1)]"


@pytest.fixture(scope="module")
def results():
    """Every kind of result, as the release of file format 1 pickled it."""
    return pickle.loads((DATA / "released_results.pickle").read_bytes())


def test_released_results_load(results):
    assert results.keys() >= SAMPLES.keys() | PICKLED_SAMPLES.keys()
    for name in results.keys() & (SAMPLES | LATER_SAMPLES | PICKLED_SAMPLES).keys():
        assert_right(name, results[name])


@pytest.mark.parametrize("name", ["derived_ideals", "derived_dmodules", "unproved_dmodules", "split"])
def test_released_results_can_be_proved(results, name):
    for ideal, fresh in zip(results[name], (SAMPLES | LATER_SAMPLES | PICKLED_SAMPLES)[name](), strict=True):
        assert ideal.groebner_basis(proof=True).proved and ideal == fresh


def test_an_origin_that_no_file_described_stays_unknown(results):
    assert results["loaded_annihilator"] == results["unproved_dmodules"][0]
    with pytest.raises(FlintGBError, match="does not describe"):
        results["loaded_annihilator"].groebner_basis(proof=True)


@pytest.mark.parametrize("released_path", FORWARDINGS)
def test_each_forwarding_leads_somewhere(released_path):
    def found(path):
        module, _, name = path.partition(":")
        return getattr(import_module(f"flintgb.{module}"), name) if name else import_module(f"flintgb.{module}")

    old, new = found(released_path), found(FORWARDINGS[released_path])
    names = [name for name, value in vars(new).items() if callable(value)] if ismodule(new) else []
    assert all(getattr(old, name) is getattr(new, name) for name in names) and (names or old is new)


def test_errors_pickle(released):
    for errors in (released["errors"], pickle.loads(pickle.dumps(released["errors"]))):
        kinds = [ValueError, TypeError, ZeroDivisionError, ZeroDivisionError, ValueError, TimeoutError]
        assert all(map(isinstance, errors, kinds)) and all(isinstance(error, FlintGBError) for error in errors)
        assert str(errors[0]) == "the modulus 6 is not a prime" and errors[3].split == released["split"]


@pytest.mark.parametrize("name", SAMPLES | LATER_SAMPLES)
def test_each_kind_pickles(name):
    value = (SAMPLES | LATER_SAMPLES)[name]()
    for protocol in (2, pickle.HIGHEST_PROTOCOL):
        copy = pickle.loads(pickle.dumps(value, protocol))
        assert_same(copy, value)
        for attribute in ("proved", "statistics"):
            assert getattr(copy, attribute, None) == getattr(value, attribute, None)


@pytest.mark.parametrize("field", [QQ, GF(7), GF(LARGE_PRIME)])
def test_the_flint_objects_of_results_pickle(field):
    values = [
        PolynomialRing(field, "x")("x/2 - 3").dict(),
        NumberField("w^2 + 1", base_ring=field).polynomial(),
        RationalFunctionField(field, "q, t")("(q - 2*t^3)/(t + 1)").numerator(),
    ]
    assert_same(pickle.loads(pickle.dumps(values)), values)
