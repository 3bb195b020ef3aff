"""
Bases over QQ: learn a trace at one prime, replay it at others, and lift.

A trace may come from an unlucky prime. Then it fails to fit other primes, or it leads to a result that a full run
contradicts; either way it is dropped and another is learnt. A result is accepted once a full run at a fresh prime,
which knows nothing of the trace, agrees with it.
"""

from __future__ import annotations

from array import array
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...core.monomials import Monomial, TermList
from ...core.runtime.race import Steps, finish
from ...modular import images as modular
from ...modular.lifting import Lifted, Source, lifting
from ...modular.primes import random_primes, rational_residue
from ..kernel import CapacityError
from ..kernel._kernel import Outcome
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
from .workers import Replayed, Replayer

# A prime that does not fit a good trace is about one in a million.
MOST_SETBACKS = 2
_MANY_PRIMES, _LITTLE_WORK = 300, 10**4


class LiftedBasis(NamedTuple):
    """Polynomials over QQ, and the recorded run whose shape they have."""

    polynomials: list[TermList]
    learned: Outcome


def lift(problem: Problem, strategy: Strategy, learned: tuple[int, Outcome] | None = None) -> LiftedBasis:
    """Run a strategy on a problem over QQ. `learned` is a prime and a recorded run there, if one is at hand."""
    taken = learned[0] if learned else None
    images = rational_images(problem, (prime for prime in random_primes(problem.control) if prime != taken))
    while True:
        if learned is None:
            image = next(images)
            learned = image.prime, problem.run(strategy, image, record=True)
        with suppress(modular.Unlucky), closing(Replays(problem, strategy, images, *learned)) as source:
            lifted = finish(lifting(source, problem.control), problem.control)
            learned[1].statistics["primes"] = lifted.primes
            return LiftedBasis(list(map(TermList, source.supports(), lifted.rationals())), learned[1])
        learned = None


def rational_images(problem: Problem, primes: Iterator[int]) -> Iterator[Image]:
    """Yield the problem modulo each prime that divides no denominator, head or scale."""
    return filter(None, (problem.image(prime, partial(rational_residue, prime=prime)) for prime in primes))


def require_enough_work(primes: int, work: float) -> None:
    if primes > _MANY_PRIMES and work < _LITTLE_WORK:
        raise CapacityError("a few steps on huge numbers are quicker in exact arithmetic")


class Replays(Source):
    """The images of one trace. Raises `Unlucky` if that turns out to be a bad one."""

    def __init__(
        self, problem: Problem, strategy: Strategy, images: Iterator[Image], prime: int, learned: Outcome
    ) -> None:
        self._problem, self._strategy, self._images = problem, strategy, images
        self._prime, self._learned, self._lengths = prime, learned, tuple(learned.lengths)
        self._replayer = Replayer(problem, learned)
        self._replays: Generator[Replayed, None, None] | None = None
        self._wanted = self._misfits = self._refutations = 0
        self.work = learned.statistics["work"]
        self._supports: Sequence[Sequence[Monomial]] | None = None

    def supports(self) -> Sequence[Sequence[Monomial]]:
        """Return the monomials of each element."""
        if self._supports is None:
            self._supports = self._problem.kernel.monomials(self._learned)
        return self._supports

    def _image(self, prime: int, residues: array[int]) -> modular.Image:
        return modular.Image(prime, None, self._lengths, residues)

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        if not lifted.primes:
            return lifted.add(self._image(self._prime, self._learned.residues))
        require_enough_work(lifted.primes, self.work)
        # The threads go on replaying meanwhile.
        lifted.prepare()
        self._problem.stage, self._problem.figures, self._wanted = "lifting", {"primes": lifted.primes}, count
        self._replays = self._replays or self._replayer.stream(self._images, lambda: self._wanted)
        for image, residues in islice(self._replays, count):
            if residues is None:
                self._misfits += 1
            else:
                lifted.add(self._image(image.prime, residues))
            yield
        if self._misfits > MOST_SETBACKS + lifted.primes // 100:
            raise modular.Unlucky

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        self.close()
        yield
        image = next(self._images)
        fresh = self._replayer.run_in_full(self._strategy, image, lambda: (lifted.rationals(), self.supports()))
        if fresh is not None:
            if lifted.agrees(self._image(image.prime, fresh)):
                return True
            self._refutations += 1
            if self._refutations <= MOST_SETBACKS:
                return False
        raise modular.Unlucky

    def close(self) -> None:
        """End the replays that threads make ahead."""
        if self._replays is not None:
            self._replays.close()
            self._replays = None
