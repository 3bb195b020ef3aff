"""
A resolution by repeated syzygies, for generators without a grading in a commutative ring.

Schreyer's frame starts from a whole basis, and without a grading little of it cancels. Starting from a few generators
gives far smaller ranks. But that need not end, since a kernel can be projective without being free.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.modules import placed
from ...core.monomials import Polynomial, TermList
from ...core.runtime.control import Control
from ...engines import choice
from ...engines.normal_forms import normal_forms
from ..extensions import resorted
from ..intersections import syzygies, top_degree


class IteratedResolution:
    """Has the methods of a `Resolution` if it `has_ended`, which it must within one step for each variable."""

    def __init__(self, space: Algebra, generators: Sequence[TermList], proved: bool, control: Control) -> None:
        self.proved, self._maps = proved, list[list[TermList]]()
        self._degrees = [[0] if space.degrees is None else list(space.degrees)]
        generators = resorted(space, generators)
        while generators and len(self._maps) < max(1, space.variables):
            control.report("syzygies", step=len(self._maps) + 1, rank=len(generators))
            generators, following, relations = self._without_solvable(space, generators, control)
            self._maps.append(generators if space.degrees is not None else [placed(f, 0) for f in generators])
            self._degrees.append([top_degree(space, generator) for generator in generators])
            space, generators = following, self._few_generators(following, relations, control)
        self.has_ended = not generators

    def _without_solvable(
        self, space: Algebra, generators: list[TermList], control: Control
    ) -> tuple[list[TermList], Algebra, list[TermList]]:
        """Drop generators that a syzygy with a constant entry expresses by the others. Return the syzygies too."""
        while True:
            free, found = syzygies(space, "left", generators, control)
            self.proved &= found.proved
            if not (solved := _solvable_positions(found.basis)):
                return generators, free, found.basis
            generators = [generator for position, generator in enumerate(generators, 1) if position not in solved]

    def _few_generators(self, space: Algebra, basis: list[TermList], control: Control) -> list[TermList]:
        """Take the least element of a basis that those taken do not generate, until they generate all."""
        kept, known, waiting = list[TermList](), list[TermList](), basis[::-1]
        while waiting:
            kept.append(waiting.pop(0))
            if waiting:
                result = choice.groebner_basis(space, [*known, kept[-1]], control)
                known, self.proved = result.basis, self.proved and result.proved
                forms = normal_forms(space, waiting, known, control)
                waiting = [element for element, form in zip(waiting, forms) if not form.is_zero()]
        return kept

    def degrees(self) -> list[list[int]]:
        return self._degrees

    def differential(self, step: int, control: Control) -> list[Polynomial]:
        return [image.as_dict() for image in self._maps[step - 1]]


def _solvable_positions(relations: Sequence[TermList]) -> set[int]:
    """Return positions at which a relation has a constant entry, and none at a position that was taken before."""
    solved: set[int] = set()
    for relation in reversed(relations):
        positions = {monomial[-1] for monomial in relation.monomials}
        constants = positions - {monomial[-1] for monomial in relation.monomials if any(monomial[:-1])}
        if constants and solved.isdisjoint(positions):
            solved.add(max(constants))
    return solved
