"""
Primes and thresholds that a test prescribes, to steer a small problem down a rare path.

A `Control` takes the tuning that is in force when it is made, and carries it to threads and to an executor's workers.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple


class Tuning(NamedTuple):
    #: Used up, one after another, before any random prime is drawn.
    primes: Iterator[int] = iter(())
    #: By the names under which `Control.threshold` asks for them.
    thresholds: Mapping[str, Any] = {}

    def threshold(self, name: str, default: Any) -> Any:
        return self.thresholds.get(name, default)


UNTUNED = Tuning()
_in_force = ContextVar("tuning", default=UNTUNED)


def tuning_in_force() -> Tuning:
    return _in_force.get()


@contextmanager
def tuned(primes: Iterable[int] = (), **thresholds: Any) -> Iterator[None]:
    """Give these primes and thresholds, and those of any outer block, to each `Control` that is made in the block."""
    outer = _in_force.get()
    token = _in_force.set(Tuning(iter(primes) if primes else outer.primes, {**outer.thresholds, **thresholds}))
    try:
        yield
    finally:
        _in_force.reset(token)
