"""Division with quotients, by the first divisor that fits."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..engines.exact.reduction import Divisors, Step
from .sides import left_view, mirror


def divide_terms(
    space: Algebra, side: str, dividend: TermList, divisors: Sequence[TermList], control: Control
) -> tuple[list[TermList], TermList]:
    """Return a quotient for each divisor, zero ones included, and the remainder. Quotients lie in the scalars."""
    view = left_view(space, side)
    places = [place for place, divisor in enumerate(divisors) if not divisor.is_zero()]
    table = Divisors(view, control, mirror(space, side, [divisors[place] for place in places]))
    steps: list[Step] = []
    rest = table.reduce(mirror(space, side, [dividend])[0].as_dict(), table.first_divisor, steps)
    quotients: list[Polynomial] = [{} for _ in divisors]
    for factor, multiplier, index in steps:
        quotients[places[index]][multiplier[: space.variables]] = factor
    return mirror(space.scalars, side, map(view.scalars.sort, quotients)), mirror(space, side, [rest])[0]
