"""A basis over QQ(a, b, ...) that is never lifted, for callers that need only its values at points."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ....core.algebra import Algebra
from ....core.fields.finite_fields import GF
from ....core.monomials import TermList
from ....core.runtime.control import Control
from ....modular.functions.samples import Point
from ....modular.images import Unlucky
from ....modular.primes import random_primes
from ...kernel.problem import Problem
from ...kernel.race import race
from ...strategy import automatic_plan
from ..workers import Replayer
from .confirmation import random_image
from .samples import TraceSampler


class TracedBasis:
    """The trace of a run at a random point. It needs the kernel, and may raise `CapacityError`."""

    def __init__(self, algebra: Algebra, generators: Sequence[TermList], control: Control) -> None:
        problem = Problem(algebra, generators, control)
        image = random_image(problem, random_primes(control), control.random)[1]
        self._learned = learned = race(problem, automatic_plan(algebra, generators, None), image, True)
        self._replayer = Replayer(learned.problem, learned.outcome)
        #: The field of `elements`, which are the reduced basis at that point.
        self.field = GF(image.prime)
        ends = pairwise(accumulate(learned.outcome.lengths, initial=0))
        residues = (learned.outcome.residues[start:stop] for start, stop in ends)
        self.elements = learned.problem.term_lists(learned.outcome, [list(map(self.field, part)) for part in residues])

    def __call__(self, prime: int, points: Sequence[Point]) -> list[array[int] | None]:
        """Return the coefficients of all elements at each point, or None where the trace does not fit."""
        try:
            return TraceSampler(self._learned, self._replayer, prime).sample(points)
        except Unlucky:
            return [None] * len(points)
