"""From the sets and polynomials of the algorithms back to elements of the user's ring."""

from __future__ import annotations

import math
import time
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

from ..core.runtime.control import Control
from ..pbw.element import Element
from ..zerodim.family import Family
from .components import Component
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, divided
from .segment import Conditions, Segment
from .space import Condition, ParameterSpace
from .strata import Stratum, Varieties, merged


class Translation:
    """The parameter space of a family during one call."""

    def __init__(self, family: Family, control: Control) -> None:
        self._start = time.perf_counter()
        self.family = family
        self.space = ParameterSpace(family.field, len(family.parameters), control)
        self.ring = BlockRing(self.space, family.fibre._algebra, family.relations)

    @cached_property
    def varieties(self) -> Varieties:
        return Varieties(self.space)

    @property
    def proved(self) -> bool:
        return self.varieties.proved

    def merged(self, pieces: Sequence[tuple[Locus, Hashable]]) -> list[Stratum]:
        """Join disjoint loci with equal values into the fewest strata. Those with the value None are left out."""
        return merged(self.varieties, pieces)

    def locus_of(self, segment: Segment) -> Locus:
        zero, nonzero = (
            tuple(self.space.condition(self.family.condition(f, "a segment")) for f in part)
            for part in (segment.zero, segment.nonzero)
        )
        return Locus(self.space, zero, [nonzero])

    def description(self, place: Locus | Stratum) -> tuple[Conditions, Conditions]:
        """Return the ``zero`` and the ``nonzero`` of a set."""
        factors = self.space.factors
        if isinstance(place, Locus):
            return self.conditions(map(factors, place.zero)), self.conditions(place.inequations())
        zero, nonzero = self.varieties.locus(place)
        return self.conditions(map(factors, zero)), self.conditions(map(factors, nonzero))

    def components(self, stratum: Stratum) -> list[Component]:
        def elements(equations: Sequence[Condition]) -> list[Element]:
            return [self._element([Term(self.ring.unit, equation)]) for equation in reversed(equations)]

        found = []
        for prime, holes in stratum.components.items():
            rests = (self.varieties.generators_modulo(hole, prime) for hole in holes)
            found.append(Component(self.family, elements(self.varieties.equations(prime)), map(elements, rests)))
        return found

    def conditions(self, products: Iterable[Sequence[Condition]]) -> Conditions:
        return Conditions(
            [self._element([Term(self.ring.unit, factor)]) for factor in factors or [self.space.one]]
            for factors in products
        )

    def elements(self, polynomials: Iterable[Parametric]) -> list[Element]:
        """Return the elements, the largest head first."""
        key = self.ring.fibre.descending_key
        return list(map(self._element, sorted(polynomials, key=lambda polynomial: key(polynomial[0].monomial))))

    def _element(self, polynomial: Parametric) -> Element:
        """Scale to be monic, or to coprime integers where the leading coefficient depends on the parameters."""
        lead = polynomial[0].coefficient
        polynomial = divided(polynomial, lead.leading_coefficient())
        if not self.space.field.characteristic() and not lead.is_constant():
            scale = math.lcm(*{int(number.q) for term in polynomial for number in term.coefficient.coeffs()})
            polynomial = [Term(monomial, scale * coefficient) for monomial, coefficient in polynomial]
        return self.family.element(self.ring.to_nested(polynomial))

    def statistics(self) -> dict[str, Any]:
        return {**self.space.counters, "seconds": time.perf_counter() - self._start}
