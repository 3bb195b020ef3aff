"""
Learn a trace in the kernel at one point, replay it at others, and interpolate the coefficients of the result.

Over QQ that is done modulo several primes. The intermediate coefficients, which can be vastly larger than the final
ones, never appear.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Monomial, TermList
from ....core.runtime.control import Control
from ....core.runtime.race import Steps
from ....modular.functions.recovery import Interpolation, Vectors
from ....modular.functions.samples import OutOfReach, Sampler
from ....modular.images import Unlucky
from ...kernel import CapacityError
from ...kernel.problem import Problem
from ...kernel.race import Winner, run_within
from ...result import Result
from ...strategy import automatic_plan
from ..workers import Replayer
from .confirmation import is_confirmed, may_hide_high_powers, random_image
from .fraction_free import is_basis_holding
from .numerators import SparseNumerators
from .parameters import parameter_degree
from .samples import TraceSampler

_MOST_ATTEMPTS = 10
_FIRST_BUDGET, _MOST_ROUNDS = 4 * 10**6, 20
_LARGEST_INPUT_DEGREE = 10_000


def interpolated_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    degree_bound: int | None,
    below: Monomial | None = None,
) -> Steps[Result | None]:
    """
    Return the reduced basis of nonzero generators, or at least its part `below` a monomial, or None if out of reach.

    If `control` demands a proof, the input must be homogeneous and there must be no degree bound.
    """
    if parameter_degree(algebra, generators) > _LARGEST_INPUT_DEGREE:
        return None
    for _ in range(_MOST_ATTEMPTS):
        try:
            result = yield from _Attempt(Problem(algebra, generators, control), degree_bound, below).result()
        except (OutOfReach, CapacityError):
            return None
        except Unlucky:
            continue
        # Specialising can only shrink the ideal in each degree. So a basis of an ideal that holds the generators,
        # with the heads of a specialisation, is the basis of their ideal (Arnold).
        if not control.proof or (yield from is_basis_holding(algebra, result.basis, generators, control)):
            return result._replace(proved=control.proof)
    return None


class _Attempt(Interpolation):
    """All that depends on one trace."""

    def __init__(self, problem: Problem, degree_bound: int | None, below: Monomial | None) -> None:
        super().__init__(cast(RationalFunctionField, problem.algebra.field), problem.control)
        self._problem, self._degree_bound = problem, degree_bound
        # A proof and a generic point both check the whole basis.
        self._below = None if problem.control.proof or may_hide_high_powers(problem) else below
        self._basis: list[TermList] = []

    def result(self) -> Steps[Result]:
        self._learned = yield from self._learn()
        self._replayer = Replayer(self._problem, self._learned.outcome)
        yield from self.vectors()
        statistics = {
            **self._learned.outcome.statistics,
            "engine": f"{self._learned.strategy.engine} and interpolation",
            "points": sum(sampler.samples for sampler in self.samplers),
            "primes": len({sampler.prime for sampler in self.samplers}),
        }
        return Result(self._basis, False, statistics)

    def _learn(self) -> Steps[Winner]:
        problem = self._problem
        plan = automatic_plan(problem.algebra, problem.polynomials, self._degree_bound).keeping(self._below)
        image = random_image(problem, self.primes, self.control.random)[1]
        # The kernel cannot pause, so a run that exceeds its budget starts again with a larger one.
        for budget in (_FIRST_BUDGET * 4**round_ for round_ in range(_MOST_ROUNDS)):
            for strategy, share in ((plan.favourite, 1), (plan.rival, 0.5)):
                if strategy and (winner := run_within(problem, strategy, image, True, share * budget)):
                    return winner
                yield
        raise OutOfReach

    def sampler(self, prime: int) -> Sampler:
        return TraceSampler(self._learned, self._replayer, prime)

    def is_right(self, vectors: Vectors) -> Steps[bool]:
        ring, coefficients = SparseNumerators(self.field), []
        for numerators in vectors:
            if not all(numerators):
                raise Unlucky
            coefficients.append(ring.fractions(numerators, numerators[0], self.control.check))
            yield
        self._basis = self._learned.problem.term_lists(self._learned.outcome, coefficients)
        return (yield from is_confirmed(self._learned, self._basis, self.primes, self.control.random))
