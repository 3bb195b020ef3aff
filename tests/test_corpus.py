"""Reduced bases that other systems computed. Each case names them under ``confirmed_by``."""

import pytest

from tests.problems import fingerprint, ideal_of, load


@pytest.mark.parametrize("problem", load("data/bases.json"), ids=lambda problem: problem["name"])
def test_the_basis_is_the_recorded_one(problem):
    ideal = ideal_of(problem)
    basis = ideal.groebner_basis(time_limit=120)
    assert fingerprint(basis) == problem["fingerprint"]
    if "basis" in problem:
        assert set(basis) == set(map(ideal.ring(), problem["basis"]))
