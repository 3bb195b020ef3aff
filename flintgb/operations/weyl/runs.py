"""The Gröbner bases of one computation, each found by a race between orders and engines."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.monomials import Monomial, Polynomial, TermList
from ...core.runtime import race as races
from ...core.runtime.control import Control
from ...engines import choice

Value = TypeVar("Value")

_FIRST_PAUSE = races.FIRST_PAUSE // 2
_WORK_OF_SORTING_A_TERM = 500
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

    def first(
        self, stage: Hashable, field: Field, methods: Sequence[Callable[[], Value]], shares: Sequence[float]
    ) -> tuple[int, Value]:
        """Return the place and the value of the quickest method. The first is the favourite."""
        if stage in self.winners or not field.characteristic():
            place = self.winners.setdefault(stage, 0)
            return place, methods[place]()
        shares = self.control.threshold("race_shares", shares)
        entrants: list[races.Entrant[Value]] = [races.Entrant(*pair) for pair in zip(methods, shares)]
        outcome = races.race(entrants, self.control, self.control.threshold("first_pause", _FIRST_PAUSE))
        assert outcome is not None
        self.winners[stage] = outcome[0]
        return outcome

    def race(
        self,
        stage: Hashable,
        entrants: Sequence[Entrant],
        generators: Sequence[Polynomial],
        below: Monomial | None = None,
    ) -> tuple[int, list[TermList]]:
        """Return the place of the quickest entrant, and the reduced basis under its order, or its part below a head."""
        shares = [1.0, *(_RIVALS_SHARE / (len(entrants) - 1) for _ in entrants[1:])]
        methods = [partial(self.run, entrant, generators, below) for entrant in entrants]
        return self.first(stage, entrants[0].algebra.field, methods, shares)

    def run(self, entrant: Entrant, generators: Sequence[Polynomial], below: Monomial | None = None) -> list[TermList]:
        algebra, terms = entrant.algebra, list(map(entrant.algebra.sort, filter(None, generators)))
        races.spend(_WORK_OF_SORTING_A_TERM * sum(map(len, generators)))
        engine = "auto" if algebra.field.parameters() else entrant.engine
        result = choice.groebner_basis(algebra, terms, self.control, engine, module_order="schreyer", below=below)
        self.proved &= result.proved
        return result.basis

    def basis(
        self, stage: Hashable, algebra: Algebra, generators: Sequence[Polynomial], favourite: str = "signature"
    ) -> list[TermList]:
        """Return the reduced basis under the algebra's own order, from the quicker engine."""
        engines = (favourite, "f4" if favourite == "signature" else "signature")
        return self.race(stage, [Entrant(algebra, engine) for engine in engines], generators)[1]
