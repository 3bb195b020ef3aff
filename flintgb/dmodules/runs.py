"""The Gröbner bases of one computation, each found by a race between orders and engines."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..engines import choice, kernel
from ..engines.strategy import Strategy

if kernel.IS_BUILT:
    from ..engines.kernel.problem import Problem, Progress
    from ..engines.kernel.race import run_within

# Each time the favourite's work has tripled, from about a tenth of a second on, the rivals share this part of it.
_FIRST_PAUSE, _GROWTH, _RIVALS_SHARE = 4 * 10**7, 3, 0.3


class Entrant(NamedTuple):
    """A way to a basis: the algebra under some order, and ``"f4"`` or ``"signature"``."""

    algebra: Algebra
    engine: str


class Runs:
    """
    What the runs of one computation share, at whatever prime.

    A stage is raced only once. Its winner then serves at the other primes, and in exact arithmetic.
    """

    def __init__(self, control: Control, winners: dict[Hashable, int] | None = None) -> None:
        self.control = control
        self.winners = dict(winners or {})
        #: Whether every basis so far is certain over its own field.
        self.proved = True

    def race(
        self, stage: Hashable, entrants: Sequence[Entrant], generators: Sequence[Polynomial]
    ) -> tuple[int, list[TermList]]:
        """Return the place of an entrant, and the reduced basis under its order. The first is the favourite."""
        field, generators = entrants[0].algebra.field, list(filter(None, generators))
        if stage not in self.winners and generators and field.characteristic() and kernel.serves(field):
            with suppress(kernel.CapacityError):
                self.winners[stage], basis = _race(entrants, generators, self.control)
                return self.winners[stage], basis
        place = self.winners.setdefault(stage, 0)
        algebra, engine = entrants[place]
        terms = [algebra.sort(generator) for generator in generators]
        result = choice.groebner_basis(
            algebra, terms, self.control, "auto" if field.variable_names() else engine, module_order="schreyer"
        )
        self.proved &= result.proved
        return place, result.basis

    def basis(
        self, stage: Hashable, algebra: Algebra, generators: Sequence[Polynomial], favourite: str = "signature"
    ) -> list[TermList]:
        """Return the reduced basis under the algebra's own order, from the quicker engine."""
        engines = (favourite, "f4" if favourite == "signature" else "signature")
        return self.race(stage, [Entrant(algebra, engine) for engine in engines], generators)[1]


class _Overtaken(Exception):
    """Carries the place and the basis of a rival out of the favourite's run."""


def _race(
    entrants: Sequence[Entrant], generators: Sequence[Polynomial], control: Control
) -> tuple[int, list[TermList]]:
    """Do as the kernel's own race does, with rivals that may have other orders."""
    next_pause = _FIRST_PAUSE

    def posed(entrant: Entrant) -> Problem:
        return Problem(entrant.algebra, [entrant.algebra.sort(generator) for generator in generators], control)

    def give_rivals_a_turn(progress: Progress) -> None:
        nonlocal next_pause
        if progress.work < next_pause:
            return
        next_pause = _GROWTH * progress.work
        for place, rival in enumerate(entrants[1:], 1):
            own, budget = posed(rival), _RIVALS_SHARE * progress.work / (len(entrants) - 1)
            if winner := run_within(own, Strategy(rival.engine), own.own_image(), False, budget):
                raise _Overtaken(place, own.export(winner.outcome))

    problem = posed(entrants[0])
    problem.observer = give_rivals_a_turn
    try:
        return 0, problem.export(problem.run(Strategy(entrants[0].engine), problem.own_image()))
    except _Overtaken as overtaken:
        return overtaken.args[0], overtaken.args[1]
