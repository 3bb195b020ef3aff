"""The Gröbner bases of one computation, each found by a race between orders and engines."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import partial
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.monomials import Polynomial, TermList
from ...core.runtime import race as races
from ...core.runtime.control import Control
from ...engines import choice

#: The part of the favourite's work that its rivals share.
_RIVALS_SHARE = 0.3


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
        run = partial(self._run, list(filter(None, generators)))
        if stage in self.winners or not entrants[0].algebra.field.characteristic():
            place = self.winners.setdefault(stage, 0)
            return place, run(entrants[place])
        shares = [1.0, *(_RIVALS_SHARE / (len(entrants) - 1) for _ in entrants[1:])]
        outcome = races.race(list(map(races.Entrant, (partial(run, way) for way in entrants), shares)), self.control)
        assert outcome is not None
        self.winners[stage] = outcome[0]
        return outcome

    def _run(self, generators: Sequence[Polynomial], entrant: Entrant) -> list[TermList]:
        algebra, terms = entrant.algebra, list(map(entrant.algebra.sort, generators))
        engine = "auto" if algebra.field.variable_names() else entrant.engine
        result = choice.groebner_basis(algebra, terms, self.control, engine, module_order="schreyer")
        self.proved &= result.proved
        return result.basis

    def basis(
        self, stage: Hashable, algebra: Algebra, generators: Sequence[Polynomial], favourite: str = "signature"
    ) -> list[TermList]:
        """Return the reduced basis under the algebra's own order, from the quicker engine."""
        engines = (favourite, "f4" if favourite == "signature" else "signature")
        return self.race(stage, [Entrant(algebra, engine) for engine in engines], generators)[1]
