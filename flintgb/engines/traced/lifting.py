"""
Multi-modular lifting: learn a trace at one prime, replay it at others, combine, and reconstruct.

A trace may come from an unlucky prime. Then it fails to fit other primes, or it leads to a result that a full run
contradicts; either way it is dropped and another is learnt. A result is accepted once a full run at a fresh prime,
which knows nothing of the trace, agrees with it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

from ...core.monomials import TermList
from ...modular.primes import random_primes, rational_residue
from ...modular.reconstruction import Reconstruction
from ..kernel import CapacityError
from ..kernel._kernel import Outcome
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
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
    images = rational_images(problem, (prime for prime in primes or random_primes(problem.control) if prime != taken))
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
    supports = cache(partial(problem.kernel.monomials, learned))
    for _ in range(1 + _MOST_SETBACKS):
        if not _gather(replayer, reconstruction, images):
            return None
        image = next(images)
        fresh = replayer.run_in_full(strategy, image, lambda: (reconstruction.rationals(), supports()))
        if not fresh.has_shape_of(learned):
            return None
        if reconstruction.agrees(image.prime, fresh.residues):
            learned.statistics["primes"] = len(reconstruction.primes) + 1
            return Lifted(list(map(TermList, supports(), reconstruction.rationals())), learned)
        reconstruction.add(image.prime, fresh.residues)
    return None


def _gather(replayer: Replayer, reconstruction: Reconstruction, images: Iterator[Image]) -> bool:
    """Add primes until all rationals are guessed. Return False if too many do not fit the trace."""
    problem, setbacks, wanted = replayer.problem, 0, 1
    with closing(replayer.stream(images, lambda: wanted)) as replays:
        while not reconstruction.attempt():
            # The threads go on replaying meanwhile.
            reconstruction.cancel_known()
            primes = len(reconstruction.primes)
            if primes > _MANY_PRIMES and replayer.learned.statistics["work"] < _LITTLE_WORK:
                raise CapacityError("a few steps on huge numbers are quicker in exact arithmetic")
            problem.stage, problem.figures = "lifting", {"primes": primes}
            problem.control.report(problem.stage, **problem.figures)
            wanted = _batch_size(primes, reconstruction.wasted_seconds / replayer.seconds)
            for image, residues in islice(replays, wanted):
                if residues is None:
                    setbacks += 1
                else:
                    reconstruction.add(image.prime, residues)
            if setbacks > _MOST_SETBACKS + primes // 100:
                return False
    return True


def _batch_size(primes: int, attempt_in_primes: float) -> int:
    """Grow by a tenth, which wastes few primes; and by up to a half where a failed attempt costs more than that."""
    return 1 + int(max(primes / 10, min(primes / 2, attempt_in_primes)))
