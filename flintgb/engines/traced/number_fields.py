"""
Bases over a number field QQ[w]/(m): one trace, replayed at every factor of m modulo each prime.

The results at the factors give the coordinates modulo the prime, by the Chinese remainder theorem, and those are lifted
like any rationals. A prime at which m splits is the cheapest. Where those are rare, the kernel computes in GF(p^k).
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from flint import fmpq_poly, nmod_poly

from ...core.fields import factoring
from ...core.fields.algebraic_numbers import AlgebraicNumber
from ...core.fields.univariate import is_squarefree, shifts
from ...core.runtime.race import Steps, finish
from ...modular import images as modular
from ...modular.lifting import Lifted, Source, lifting
from ...modular.primes import random_primes
from ..kernel._kernel import Outcome, change_coordinates
from ..kernel.problem import Image, Problem
from ..strategy import Strategy
from .lifting import MOST_SETBACKS, LiftedBasis, require_enough_work
from .workers import Replayer

# Drawing a prime and factoring there takes about as long as this much of the kernel's work, for each unit of degree.
_WORK_OF_A_DRAW = 10**4


class _Split(NamedTuple):
    """A problem at the factors of m modulo one prime."""

    images: list[Image]
    #: The coordinates of the number that is one power of w at one factor and zero at the others, for each in turn.
    basis: list[list[int]]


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
    while True:
        with suppress(modular.Unlucky):
            lifted = finish(lifting(_Conjugates(problem, strategy, learned), problem.control), problem.control)
            learned.statistics["primes"] = lifted.primes
            return LiftedBasis(problem.term_lists(learned, list(_numbers(problem, lifted))), learned)
        learned = problem.run(strategy, first_image(problem), record=True)


def _numbers(problem: Problem, lifted: Lifted) -> Iterator[list[AlgebraicNumber]]:
    field = problem.algebra.field
    degree = field._degree()
    for numerators, denominator, _ in lifted.vectors():
        problem.control.check()
        parts = (numerators[start : start + degree] for start in range(0, len(numerators), degree))
        yield [AlgebraicNumber(field, fmpq_poly(part, denominator)) for part in parts]


def _cheap_factors(problem: Problem, primes: Iterator[int], draws: int) -> list[nmod_poly]:
    """Return the factors of m at the first prime where it splits, or else at the best of so many."""
    modulus, found = problem.algebra.field._minimal_polynomial().numer(), []
    for prime in primes:
        problem.control.check()
        image = nmod_poly(modulus, prime)
        if image.degree() == modulus.degree() and is_squarefree(image):
            found.append(factoring.irreducible_factors(image))
            if len(found[-1]) == modulus.degree() or len(found) >= draws:
                break
    return min(found, key=lambda factors: sum(part.degree() ** 2 for part in factors))


def _splits(problem: Problem, work: int) -> Iterator[_Split]:
    """Yield the problem at each prime that divides no denominator, and at no factor a head or a scale."""
    primes, degree = random_primes(problem.control), problem.algebra.field._degree()
    draws = problem.control.threshold("draws_for_a_split_prime", degree + work // _WORK_OF_A_DRAW)
    while True:
        factors = _cheap_factors(problem, primes, draws)
        images = [_image_at(problem, part) for part in factors]
        if all(images):
            yield _Split(list(filter(None, images)), _remainder_basis(factors))


def _image_at(problem: Problem, factor: nmod_poly) -> Image | None:
    prime = factor.modulus()

    def number(value: AlgebraicNumber) -> int:
        if not (denominator := int(value._residue.denom() % prime)):
            raise ZeroDivisionError
        rest = nmod_poly(value._residue.numer(), prime) % factor * pow(denominator, -1, prime)
        return sum(int(digit) * prime**power for power, digit in enumerate(rest.coeffs()))

    image = problem.image(prime, number)
    return image and image._replace(modulus=tuple(map(int, factor.coeffs())))


def _remainder_basis(factors: list[Any]) -> list[list[int]]:
    modulus, rows = math.prod(factors), []
    for part in factors:
        others = modulus // part
        rows += shifts(others * others.xgcd(part)[1] % modulus, modulus, part.degree())
    return [list(map(int, row)) for row in rows]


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
        prime, lengths = split.images[0].prime, tuple(self._degree * length for length in self._learned.lengths)
        degrees = [len(image.modulus) - 1 for image in split.images]
        return modular.Image(prime, None, lengths, change_coordinates(parts, degrees, split.basis, prime))

    def _count_setback(self, lifted: Lifted) -> None:
        self._setbacks += 1
        if self._setbacks > MOST_SETBACKS + lifted.primes // 100:
            raise modular.Unlucky

    def supply(self, lifted: Lifted, count: int) -> Steps[None]:
        require_enough_work(lifted.primes // self._degree, self.work)
        self._problem.stage, self._problem.figures = "lifting", {"primes": lifted.primes}
        splits = list(islice(self._splits, count))
        replays = iter(self._replayer.run([image for split in splits for image in split.images]))
        for split in splits:
            if image := self._joined(split, list(islice(replays, len(split.images))), lifted):
                lifted.add(image)
            yield

    def confirm(self, lifted: Lifted) -> Steps[bool]:
        """A run at one factor knows nothing of the trace. The others show that its conjugates agree."""
        yield
        split = next(self._splits)
        cheapest = min(split.images, key=lambda image: len(image.modulus))
        fresh = self._problem.run(self._strategy, cheapest)
        if not fresh.has_shape_of(self._learned):
            raise modular.Unlucky
        parts = self._replayer.run([image for image in split.images if image is not cheapest])
        parts.insert(split.images.index(cheapest), fresh.residues)
        if (image := self._joined(split, parts, lifted)) and lifted.agrees(image):
            return True
        self._count_setback(lifted)
        return False
