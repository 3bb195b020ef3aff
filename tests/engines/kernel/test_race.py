"""A plan survives a bad favourite."""

import pytest

from flintgb.core.runtime.control import Control
from flintgb.engines.strategy import Plan, Strategy
from tests import problems

pytest.importorskip("flintgb.engines.kernel._kernel")
from flintgb.engines import compiled  # noqa: E402

CASES = {
    case["name"]: case for path in ("data/bases.json", "data/benchmark_bases.json") for case in problems.load(path)
}


def test_a_rival_overtakes_a_favourite_that_would_not_finish():
    case = CASES["exp-quintic/QQ"]
    ideal = problems.ideal_of(case)
    plan = Plan(Strategy("signature", "pot"), Strategy("f4"), share=0.1)
    generators = [generator._terms for generator in ideal.gens()]
    result = compiled.groebner_basis(ideal.ring()._algebra, generators, plan, Control(time_limit=60))
    assert result.statistics["engine"] == "f4"
    assert problems.fingerprint(ideal.ring()._from_terms(result.basis)) == case["fingerprint"]


@pytest.mark.parametrize(
    ("name", "engine"),
    [("cyclic-7/QQ", "f4"), ("lauricella-D5/QQ", "signature"), ("exp-two-variables/GF(32003)", "f4")],
)
def test_auto(name, engine):
    basis = problems.ideal_of(CASES[name]).groebner_basis()
    assert basis.statistics["engine"] == engine
    assert problems.fingerprint(basis) == CASES[name]["fingerprint"]
