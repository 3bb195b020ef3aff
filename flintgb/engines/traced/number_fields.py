"""Bases over a number field QQ[w]/(m): one trace, replayed at every factor of m modulo each prime, and lifted."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from flint import nmod_poly

from ...core.runtime.race import Steps, finish
from ...modular import images as modular
from ...modular.lifting import Lifted, Source, lifting
from ...modular.primes import random_primes
from ..kernel import CapacityError
from ..kernel._kernel import Outcome
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
from ..subfields import coefficients_of
from .lifting import MOST_SETBACKS, LiftedBasis, require_enough_work
from .splitting import Coefficients, joined, lifted_numbers, splittings
from .workers import Replayer

# Random dense problems gain from primes in every degree, once they take more work than this.
_HIGH_DEGREE, _LITTLE_WORK = 7, 10**4


class _Split(NamedTuple):
    """The factors of m modulo one prime, and a problem at each."""

    factors: list[nmod_poly]
    images: list[Image]


def first_image(problem: Problem) -> Image:
    """Return the problem at a root of m modulo some prime."""
    field, control = problem.algebra.field, problem.control
    for prime in random_primes(control):
        control.check()
        if (residue := field._residue_map(prime, control.random)) and (image := problem.image(prime, residue)):
            return image
    raise AssertionError("the primes have no end")


def lift(problem: Problem, strategy: Strategy, learned: Outcome) -> LiftedBasis:
    """Return the result of a strategy, given a recorded run at some image."""
    degree = problem.algebra.field._degree()
    if degree >= problem.control.threshold("high_degree", _HIGH_DEGREE) and learned.statistics["work"] < _LITTLE_WORK:
        raise CapacityError("a few steps are quicker in exact arithmetic than at so many conjugates")
    while True:
        with suppress(modular.Unlucky):
            lifted = finish(lifting(_Conjugates(problem, strategy, learned), problem.control), problem.control)
            learned.statistics["primes"] = lifted.primes
            numbers = list(lifted_numbers(problem.algebra.field, lifted, problem.control))
            return LiftedBasis(problem.term_lists(learned, numbers), learned)
        learned = problem.run(strategy, first_image(problem), record=True)


def _splits(problem: Problem, work: int) -> Iterator[_Split]:
    """Yield the problem at each prime that divides no denominator, and at no factor a head or a scale."""
    field = problem.algebra.field
    coefficients = Coefficients(field, coefficients_of(problem.algebra, problem.polynomials))
    for factors in splittings(field, work, problem.control):
        with suppress(ZeroDivisionError):
            found = (problem.image(factors[0].modulus(), number) for number in coefficients.at(factors))
            moduli = (tuple(map(int, part.coeffs())) for part in factors)
            images = [image._replace(modulus=modulus) for image, modulus in zip(found, moduli) if image]
            if len(images) == len(factors):
                yield _Split(factors, images)


class _Conjugates(Source):
    """The images of one trace. Raises `Unlucky` if that turns out to be a bad one."""

    def __init__(self, problem: Problem, strategy: Strategy, learned: Outcome) -> None:
        self._problem, self._strategy, self._learned = problem, strategy, learned
        self._degree, self._replayer = problem.algebra.field._degree(), Replayer(problem, learned)
        self._splits, self._setbacks = _splits(problem, learned.statistics["work"]), 0
        self.work = learned.statistics["work"]

    def _joined(self, split: _Split, parts: list[array[int] | None], lifted: Lifted) -> modular.Image | None:
        if None in parts:
            self._count_setback(lifted)
            return None
        return joined(split.factors, parts, None, self._learned.lengths)

    def _count_setback(self, lifted: Lifted) -> None:
        self._setbacks += 1
        if self._setbacks > MOST_SETBACKS + lifted.primes // 100:
            raise modular.Unlucky

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        require_enough_work(lifted.primes // self._degree, self.work)
        self._problem.stage, self._problem.figures = "lifting", {"primes": lifted.primes}
        splits = list(islice(self._splits, count))
        # Images at roots are replayed together where they stand side by side.
        images = sorted((image for split in splits for image in split.images), key=lambda image: len(image.modulus))
        replays = dict(zip(map(id, images), self._replayer.run(images)))
        for split in splits:
            if image := self._joined(split, [replays[id(image)] for image in split.images], lifted):
                lifted.add(image)
            yield

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        """A run at one factor knows nothing of the trace. The others show that its conjugates agree."""
        yield
        split = next(self._splits)
        fresh = self._problem.run(self._strategy, split.images[0])
        if not fresh.has_shape_of(self._learned):
            raise modular.Unlucky
        parts = [fresh.residues, *self._replayer.run(split.images[1:])]
        if (image := self._joined(split, parts, lifted)) and lifted.agrees(image):
            return True
        self._count_setback(lifted)
        return False
