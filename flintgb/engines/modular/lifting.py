"""
Multi-modular lifting: learn a trace at one prime, replay it at others, combine, and reconstruct.

A trace may come from an unlucky prime. Then it fails to fit other primes, or it leads to a result that a full run
contradicts; either way it is dropped and another is learnt. A result is accepted once a full run at a fresh prime,
which knows nothing of the trace, agrees with it.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...core.monomials import TermList
from ..kernel import CapacityError
from ..kernel._kernel import Outcome
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
from .primes import random_primes, rational_residue
from .reconstruction import Reconstruction
from .workers import Replayer

# A prime that does not fit a good trace is about one in a million.
_MOST_SETBACKS = 2
_MANY_PRIMES, _LITTLE_WORK = 300, 10**4


class Lifted(NamedTuple):
    """Polynomials over QQ, and the recorded run whose shape they have."""

    polynomials: list[TermList]
    learned: Outcome


def lift(
    problem: Problem,
    strategy: Strategy,
    primes: Iterator[int] | None = None,
    learned: tuple[int, Outcome] | None = None,
) -> Lifted:
    """Run a strategy on a problem over QQ. `learned` is a prime and a recorded run there, if one is at hand."""
    taken = learned[0] if learned else None
    images = rational_images(problem, (prime for prime in primes or random_primes() if prime != taken))
    while True:
        if learned is None:
            image = next(images)
            learned = image.prime, problem.run(strategy, image, record=True)
        if lifted := _lift_trace(problem, strategy, images, *learned):
            return lifted
        learned = None


def rational_images(problem: Problem, primes: Iterator[int]) -> Iterator[Image]:
    """Yield the problem modulo each prime that divides no denominator, head or scale."""
    return filter(None, (problem.image(prime, partial(rational_residue, prime=prime)) for prime in primes))


def _lift_trace(
    problem: Problem, strategy: Strategy, images: Iterator[Image], prime: int, learned: Outcome
) -> Lifted | None:
    """Return None if the trace turns out to be a bad one."""
    reconstruction, replayer = Reconstruction(learned.lengths, problem.control), Replayer(problem, learned)
    reconstruction.add(prime, learned.residues)
    setbacks, seconds_per_prime = 0, 1.0
    while setbacks <= _MOST_SETBACKS + len(reconstruction.primes) // 100:
        if reconstruction.attempt():
            image = next(images)
            fresh = problem.run(strategy, image)
            if not fresh.has_shape_of(learned):
                return None
            if reconstruction.agrees(image.prime, fresh.residues):
                learned.statistics["primes"] = len(reconstruction.primes) + 1
                return Lifted(problem.term_lists(learned, reconstruction.rationals()), learned)
            setbacks += 1
        problem.stage = f"lifting from {len(reconstruction.primes)} primes"
        problem.control.report(problem.stage)
        if len(reconstruction.primes) > _MANY_PRIMES and learned.statistics["work"] < _LITTLE_WORK:
            raise CapacityError("a few steps on huge numbers are quicker in exact arithmetic")
        start, attempt_in_primes = time.perf_counter(), reconstruction.wasted_seconds / seconds_per_prime
        batch = list(islice(images, _batch_size(len(reconstruction.primes), attempt_in_primes, replayer.workers)))
        for image, residues in zip(batch, replayer.run(batch)):
            if residues is None:
                setbacks += 1
            else:
                reconstruction.add(image.prime, residues)
        seconds_per_prime = max(1e-6, (time.perf_counter() - start) / len(batch))
    return None


def _batch_size(primes: int, attempt_in_primes: float, workers: int) -> int:
    """Grow by a tenth, which wastes few primes; and by up to a half where a failed attempt costs more than that."""
    wanted = max(primes / 10, min(primes / 2, attempt_in_primes))
    return workers * (1 + int(wanted / workers))
