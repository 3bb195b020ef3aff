"""Doctests see the public names, property tests are seeded and quick, and plots open no window."""

import os
import signal
import sys
from contextlib import ExitStack
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import flintgb
from flintgb.core.runtime.tuning import tuned

os.environ.setdefault("MPLBACKEND", "agg")

# A shell starts background jobs with Ctrl-C ignored, and the tests that send it would wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "flintgb", derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
settings.load_profile("flintgb")


@pytest.fixture(autouse=True)
def _public_names(doctest_namespace):
    doctest_namespace.update({name: getattr(flintgb, name) for name in flintgb.__all__})


@cache
def _source():
    return "".join(path.read_text(encoding="utf-8") for path in Path(flintgb.__file__).parent.rglob("*.py"))


@pytest.fixture
def tune():
    """``tune(primes=[7, 2], fewest_points=0)`` prescribes the next primes, and thresholds, for the rest of the test."""
    with ExitStack() as blocks:

        def prescribe(primes=(), **thresholds):
            for name in thresholds:
                assert f'"{name}"' in _source(), f"nothing asks for the threshold {name}"
            blocks.enter_context(tuned(primes, **thresholds))

        yield prescribe


@pytest.fixture(autouse=True)
def _closed_figures():
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
