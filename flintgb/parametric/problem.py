"""From the user's ring to the algorithms, and from their cases back to elements."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.runtime.control import Control
from ..pbw.element import Element
from ..pbw.ideals.ideal import Ideal
from ..zerodim.family import Family
from .branching import Case
from .exploring import cases
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, content, divided, reduced_on
from .segment import Conditions, Segment
from .space import Condition, ParameterSpace, distinct


class Problem:
    """An ideal with parameters, as the algorithms take it."""

    def __init__(self, family: Family, ideal: Ideal, control: Control) -> None:
        self._start = time.perf_counter()
        self.family = family
        self.space = space = ParameterSpace(family.field, len(family.parameters), control)
        self.ring = BlockRing(space, family.fibre._algebra, family.relations)
        generators, space.proved = family.generators(ideal, control)
        fractions = list(map(family.fraction, generators))
        self.generators = [self.ring.from_nested(numerator) for numerator, _ in fractions]
        #: The generators are undefined where one of these vanishes.
        self.poles = distinct(pole for _, below in fractions for pole in space.factors(space.condition(below)))

    def _rely_on(self, given: Any) -> None:
        """An ideal from an unproved operation leaves the result unproved, unless a proof repeats that operation."""
        if isinstance(given, Ideal):
            given._certify(self.space.control)
            self.space.proved &= given._origin is None

    def locus(self, zero: Any = (), nonzero: Any = ()) -> Locus | None:
        """Return the part of the space that the user asks for, without the points where something is undefined."""
        self._rely_on(zero)
        self._rely_on(nonzero)
        equations = list(map(self.space.condition, self.family.conditions(zero, "zero")))
        inequations = list(map(self.space.condition, self.family.conditions(nonzero, "nonzero")))
        units = distinct([*self.ring.units, *self.poles])
        locus = Locus(self.space, (), [(unit,) for unit in units]).where_zero(equations)
        return locus.where_nonzero(inequations) if locus and inequations else locus

    def cases(self, locus: Locus | None) -> list[Case]:
        return cases(self.ring, locus, self.generators) if locus else []

    def segment(self, case: Case) -> Segment:
        self.space.control.check()
        basis = self.elements(_primitive_on(case.locus, element) for element in case.basis)
        return Segment(self.family, *self.description(case.locus), basis)

    def description(self, locus: Locus) -> tuple[Conditions, Conditions]:
        """Return the ``zero`` and the ``nonzero`` of a locus."""
        return self.conditions(map(self.space.factors, locus.zero)), self.conditions(locus.inequations())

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


def _primitive_on(locus: Locus, polynomial: Parametric) -> Parametric:
    """Reduce the coefficients and take out their common factor, which divides the leading one and so is nonzero."""
    while not (common := content(polynomial := reduced_on(locus, polynomial))).is_constant():
        polynomial = divided(polynomial, common)
    return polynomial
