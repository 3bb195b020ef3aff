"""Division with quotients, by the first divisor that fits."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.algebra import Algebra
from ..core.monomials import Monomial, Polynomial, TermList
from ..core.runtime.control import Control
from ..engines.exact.reduction import Divisors, Step
from ..operations.sides import left_view, mirror

if TYPE_CHECKING:
    from .element import Element


def divide_terms(
    algebra: Algebra, side: str, dividend: TermList, divisors: Sequence[TermList], control: Control
) -> tuple[list[TermList], TermList]:
    """Return a quotient for each divisor, zero ones included, and the remainder. Quotients lie in the algebra."""
    view = left_view(algebra, side)
    places = [place for place, divisor in enumerate(divisors) if not divisor.is_zero()]
    table = Divisors(view, control, mirror(algebra, side, [divisors[place] for place in places]))

    def first_divisor(monomial: Monomial) -> int | None:
        return next((index for index, head in enumerate(table.heads) if view.divides(head, monomial)), None)

    steps: list[Step] = []
    rest = table.reduce(mirror(algebra, side, [dividend])[0].as_dict(), first_divisor, steps)
    quotients: list[Polynomial] = [{} for _ in divisors]
    for factor, multiplier, index in steps:
        quotients[places[index]][multiplier] = factor
    return mirror(algebra, side, map(view.sort, quotients)), mirror(algebra, side, [rest])[0]


def divide(element: Element, divisors: Sequence[Element], side: str, control: Control) -> tuple[list[Element], Element]:
    """Return the quotients and the remainder."""
    ring = element.parent()
    quotients, rest = divide_terms(ring._algebra, side, element._terms, [g._terms for g in divisors], control)
    return ring._from_terms(quotients), ring._from_terms([rest])[0]
