"""A trace repeated on exact coefficients, which can note how each polynomial came from the earlier ones."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList, quotient
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from ..exact.reduction import Chooser, Divisors, Step
from ..kernel._kernel import Outcome
from ..kernel.problem import Problem

# In the kernel's units, for each term of a divisor that Python subtracts.
_WORK_OF_A_TERM = 100


def _recorded_reducer(
    pivots: dict[Monomial, int], reducers: dict[Monomial, tuple[int, int]], row: int, monomial: Monomial
) -> int | None:
    if monomial in reducers and row >= reducers[monomial][1]:
        return reducers[monomial][0]
    return pivots.get(monomial)


class Derivation:
    """The nonzero generators, followed by the polynomials that a trace makes of them. All lie in the ideal."""

    def __init__(self, algebra: Algebra, generators: Sequence[TermList], control: Control, notes: bool = False) -> None:
        #: The places of the nonzero generators.
        self.places = [place for place, generator in enumerate(generators) if not generator.is_zero()]
        self.divisors = Divisors(algebra, control, [generators[place] for place in self.places])
        #: With `notes`, each later polynomial as the sum of factor * multiplier * earlier polynomial.
        self.steps: dict[int, list[Step]] = {}
        #: The indices of the trace's results.
        self.outputs: list[int] = []
        self._notes = notes

    def follow(self, problem: Problem, outcome: Outcome, stage: str) -> bool:
        """Repeat the trace of a recorded run, which has no reductions to zero. Return False if a head differs."""
        index = {place: number for number, place in enumerate(self.places)}
        matrices, outputs = problem.kernel.steps(outcome.trace)
        for done, (rows, recorded) in enumerate(matrices):
            reducers = {monomial: (index[divisor], first_row) for monomial, (divisor, first_row) in recorded.items()}
            pivots: dict[Monomial, int] = {}
            for row, (source, head, result, result_head) in enumerate(rows):
                problem.control.report(stage, matrices_left=len(matrices) - done)
                remainder = self._reduce(index[source], head, partial(_recorded_reducer, pivots, reducers, row))
                if remainder.is_zero() or remainder.head != result_head:
                    return False
                index[result] = pivots[result_head] = self.divisors.append(remainder)
        self.outputs = [index[output] for output in outputs]
        return True

    def _reduce(self, source: int, head: Monomial, choose: Chooser) -> TermList:
        divisors = self.divisors
        if not self._notes:
            return divisors.monic(divisors.reduce_multiple(source, head, choose))
        steps: list[Step] = []
        remainder = divisors.reduce(divisors.multiple(source, head), choose, steps)
        spend(_WORK_OF_A_TERM * sum(len(divisors.polynomials[index].monomials) for _, _, index in steps))
        if not remainder.is_zero():
            scale = -1 / remainder.coefficients[0]
            self.steps[len(divisors.heads)] = [
                (-scale, quotient(head, divisors.heads[source]), source),
                *((scale * factor, multiplier, index) for factor, multiplier, index in steps),
            ]
        return divisors.monic(remainder)
