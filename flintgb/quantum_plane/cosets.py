"""The monomial multiples of one element, modulo a principal left ideal."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.monomials import Monomial, TermList
from ..core.runtime.control import Control
from ..engines.exact.reduction import Divisors
from ..pbw.element import Element


def reduced_multiples(g: Element, f: Element, degree: int, control: Control) -> Iterator[tuple[Monomial, TermList]]:
    """Yield each monomial m up to `degree`, the lower degrees first, with the remainder of m*g on division by f."""
    algebra = f.parent()._algebra
    divisors = Divisors(algebra, control, [f._terms])

    def times(variable: Monomial, remainder: TermList) -> TermList:
        control.check()
        return divisors.reduce(algebra.products.monomial_times(variable, remainder.as_dict()))

    # Place i of a layer belongs to x^i times a power of y.
    layer = [divisors.reduce(g._dict)]
    yield (0, 0), layer[0]
    for total in range(1, degree + 1):
        control.report("multiples", degree=total, bound=degree)
        below, layer = layer, []
        for place in range(total + 1):
            layer.append(times((1, 0), below[place - 1]) if place else times((0, 1), below[0]))
            yield (place, total - place), layer[place]
