"""Doctests see the public names, and property tests are seeded and quick."""

import pytest
from hypothesis import HealthCheck, settings

import flintgb

settings.register_profile(
    "flintgb", derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
settings.load_profile("flintgb")


@pytest.fixture(autouse=True)
def _public_names(doctest_namespace):
    doctest_namespace.update({name: getattr(flintgb, name) for name in flintgb.__all__})
