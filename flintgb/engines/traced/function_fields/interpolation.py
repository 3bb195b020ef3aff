"""
Learn a trace in the kernel at one point, replay it at others, and interpolate the coefficients of the result.

Over QQ that is done modulo several primes. The intermediate coefficients, which can be vastly larger than the final
ones, never appear.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import compress, repeat
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import TermList
from ....core.runtime.control import Control
from ....core.runtime.race import Steps
from ....modular.functions.curves import partial_degrees
from ....modular.functions.dense import Box, DenseRecovery, Numerators
from ....modular.functions.sparse import LEAST_PRIME, SparseRecovery
from ....modular.primes import random_primes
from ....modular.reconstruction import Reconstruction
from ...kernel import CapacityError
from ...kernel.problem import Problem
from ...kernel.race import Winner, run_within
from ...result import Result
from ...strategy import automatic_plan
from ..workers import Replayer
from .confirmation import is_confirmed, random_image
from .fraction_free import is_basis_holding
from .numerators import SparseNumerators
from .parameters import parameter_degree
from .samples import OutOfReach, Sampler, Unlucky

_MOST_ATTEMPTS = 10
_FIRST_BUDGET, _MOST_ROUNDS = 4 * 10**6, 20
_MOST_REFUTED_LIFTS = 3
_LARGEST_INPUT_DEGREE = 10_000
# Up to this many monomials, looking for sparse coefficients costs more than it can save.
_SMALL_BOX = 200


def interpolated_basis(
    algebra: Algebra, generators: Sequence[TermList], control: Control, degree_bound: int | None
) -> Steps[Result | None]:
    """
    Return the reduced basis of nonzero generators, or None if it is out of reach.

    If `control` demands a proof, the input must be homogeneous and there must be no degree bound.
    """
    if parameter_degree(algebra, generators) > _LARGEST_INPUT_DEGREE:
        return None
    for _ in range(_MOST_ATTEMPTS):
        try:
            result = yield from _Attempt(Problem(algebra, generators, control), degree_bound).result()
        except (OutOfReach, CapacityError):
            return None
        except Unlucky:
            continue
        # Specialising can only shrink the ideal in each degree. So a basis of an ideal that holds the generators,
        # with the heads of a specialisation, is the basis of their ideal (Arnold).
        if not control.proof or (yield from is_basis_holding(algebra, result.basis, generators, control)):
            return result._replace(proved=control.proof)
    return None


class _Attempt:
    """All that depends on one trace."""

    def __init__(self, problem: Problem, degree_bound: int | None) -> None:
        self._problem, self._degree_bound = problem, degree_bound
        self._field = cast(RationalFunctionField, problem.algebra.field)
        self._primes: Iterator[int] = (
            repeat(prime) if (prime := self._field.characteristic()) else random_primes(problem.control)
        )
        self._random = problem.control.random
        self._samplers: list[Sampler] = []

    def result(self) -> Steps[Result]:
        self._learned = yield from self._learn()
        self._replayer = Replayer(self._problem, self._learned.outcome)
        first = yield from self._first_image()
        # The numerators keep the monomials that they have here. If one is missing, the result is refuted.
        self._supports = [(element.monomials, bytes(map(bool, element.residues))) for element in first]
        if self._field.characteristic():
            basis = yield from self._basis([list(filter(None, element.residues)) for element in first])
            if not (yield from is_confirmed(self._learned, basis, self._primes, self._random)):
                raise Unlucky
        else:
            basis = yield from self._lift(first)
        statistics = {
            **self._learned.outcome.statistics,
            "engine": f"{self._learned.strategy.engine} and interpolation",
            "points": sum(sampler.samples for sampler in self._samplers),
            "primes": len({sampler.prime for sampler in self._samplers}),
        }
        return Result(basis, False, statistics)

    def _learn(self) -> Steps[Winner]:
        problem = self._problem
        plan = automatic_plan(problem.algebra, problem.polynomials, self._degree_bound)
        image = random_image(problem, self._primes, self._random)[1]
        # The kernel cannot pause, so a run that exceeds its budget starts again with a larger one.
        for budget in (_FIRST_BUDGET * 4**round_ for round_ in range(_MOST_ROUNDS)):
            for strategy, share in ((plan.favourite, 1), (plan.rival, 0.5)):
                if strategy and (winner := run_within(problem, strategy, image, True, share * budget)):
                    return winner
                yield
        raise OutOfReach

    def _sampler(self) -> Sampler:
        self._samplers.append(Sampler(self._learned, self._replayer, next(self._primes), self._random))
        return self._samplers[-1]

    def _first_image(self) -> Steps[list[Numerators]]:
        """Choose the method of recovery, and return what it finds at the first prime."""
        sampler = self._sampler()
        box = Box((yield from partial_degrees(sampler)) if sampler.parameters > 1 else [0])
        self._recovery: DenseRecovery | SparseRecovery
        if box.volume > max(_SMALL_BOX, *box.sides) and sampler.prime > LEAST_PRIME:
            # The dense method takes about twice the volume in samples, so trying costs a quarter more at worst.
            self._recovery = SparseRecovery(box, sampler.samples + box.volume / 2)
            try:
                return (yield from self._recovery.recover(sampler))
            except OutOfReach:
                pass
        self._recovery = DenseRecovery(box)
        return (yield from self._recovery.recover(self._sampler()))

    def _lift(self, image: list[Numerators]) -> Steps[list[TermList]]:
        reconstruction = Reconstruction([sum(support) for _, support in self._supports], self._problem.control)
        refuted = 0
        while refuted < _MOST_REFUTED_LIFTS:
            residues = array("I")
            for element, (monomials, support) in zip(image, self._supports):
                if element.monomials != monomials:
                    raise Unlucky
                residues.extend(compress(element.residues, support))
            reconstruction.add(self._samplers[-1].prime, residues)
            if reconstruction.attempt():
                basis = yield from self._basis([vector.numerators for vector in reconstruction.vectors()])
                if (yield from is_confirmed(self._learned, basis, self._primes, self._random)):
                    return basis
                refuted += 1
            image = yield from self._recovery.recover(self._sampler())
        raise Unlucky

    def _basis(self, vectors: Sequence[Sequence[int]]) -> Steps[list[TermList]]:
        """Make the elements from the integers at the places of `_supports`."""
        ring, context, coefficients = SparseNumerators(self._field), self._field._context, []
        for vector, (monomials, support) in zip(vectors, self._supports):
            exponents, values, numerators = list(map(self._recovery.box.exponents, monomials)), iter(vector), []
            for start in range(0, len(support), len(monomials)):
                present = compress(exponents, support[start : start + len(monomials)])
                numerators.append(context.from_dict(dict(zip(present, values))))
                yield
            if not all(numerators):
                raise Unlucky
            coefficients.append(ring.fractions(numerators, numerators[0], self._problem.control.check))
        return self._learned.problem.term_lists(self._learned.outcome, coefficients)
