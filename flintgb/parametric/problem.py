"""An ideal with parameters, and the segments that the algorithms find for it."""

from __future__ import annotations

from typing import Any

from ..core.runtime.control import Control
from ..pbw.ideals.ideal import Ideal
from ..zerodim.family import Family
from ..zerodim.field_parameters import prime_field_of
from .branching import Case
from .cover import Cover
from .exploring import cases
from .locus import Locus
from .polynomials import Parametric, content, divided, reduced_on
from .segment import CoverSegment, Segment
from .space import Condition, distinct
from .translation import Translation


class Problem(Translation):
    """An ideal with parameters, as the algorithms take it."""

    def __init__(self, family: Family, ideal: Ideal, control: Control) -> None:
        prime_field_of(family.ring.base_ring(), family.parameters)
        super().__init__(family, control)
        space = self.space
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

    def _restrictions(self, zero: Any, nonzero: Any) -> tuple[list[Condition], list[Condition]]:
        self._rely_on(zero)
        self._rely_on(nonzero)
        equations = list(map(self.space.condition, self.family.conditions(zero, "zero")))
        return equations, list(map(self.space.condition, self.family.conditions(nonzero, "nonzero")))

    def _units(self) -> list[Condition]:
        return distinct([*self.ring.units, *self.poles])

    def locus(self, zero: Any = (), nonzero: Any = ()) -> Locus | None:
        """Return the part of the space that the user asks for, without the points where something is undefined."""
        equations, inequations = self._restrictions(zero, nonzero)
        locus = Locus(self.space, (), [(unit,) for unit in self._units()]).where_zero(equations)
        return locus.where_nonzero(inequations) if locus and inequations else locus

    def cases(self, locus: Locus | None) -> list[Case]:
        return cases(self.ring, locus, self.generators) if locus else []

    def segment(self, case: Case) -> Segment:
        self.space.control.check()
        basis = self.elements(_primitive_on(case.locus, element) for element in case.basis)
        return Segment(self.family, *self.description(case.locus), basis)

    def cover(self, zero: Any, nonzero: Any) -> list[CoverSegment]:
        equations, inequations = self._restrictions(zero, nonzero)
        holes = [*((unit,) for unit in self._units()), *([tuple(inequations)] if inequations else [])]
        return [
            CoverSegment(self.family, *self.description(stratum), self.elements(basis), self.components(stratum))
            for stratum, basis in Cover(self.ring, self.varieties, self.generators, holes).cases(equations)
        ]


def _primitive_on(locus: Locus, polynomial: Parametric) -> Parametric:
    """Reduce the coefficients and take out their common factor, which divides the leading one and so is nonzero."""
    while not (common := content(polynomial := reduced_on(locus, polynomial))).is_constant():
        polynomial = divided(polynomial, common)
    return polynomial
