"""
The syzygies of Schreyer's frame on FLINT coefficients, for every field.

The syzygy with the head t*e_i records the division of t*d(e_i) to zero, where the first divisor always serves. No other
term of it is then a multiple of a head, so each step is a reduced basis.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.module_orders import ModuleOrder
from ...core.modules import Module, placed
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...linear.echelon import dependencies, echelon_form
from ..frame import Frame
from .reduction import Divisors, Step


class ExactSyzygies:
    """The images of a frame's elements, as far as they have been asked for."""

    def __init__(self, space: Algebra, basis: Sequence[TermList], frame: Frame) -> None:
        if not isinstance(space, Module):
            space, basis = Module(space, ModuleOrder.top(1)), [placed(element, 0) for element in basis]
        self._frame, self._modules = frame, {0: space}
        self._images: dict[int, dict[int, TermList]] = {1: dict(enumerate(basis))}

    def compute(self, step: int, rows: Sequence[int], control: Control) -> None:
        """Find the images of these elements. The step before must have those of all lower degrees."""
        images, earlier = self._images.setdefault(step, {}), self._images[step - 1]
        if not (rows := [row for row in rows if row not in images]):
            return
        one, own = self._modules[0].field.one(), self._frame.steps[step]
        # An element that only reduces its own head needs no tail, since that would hold nothing to reduce.
        heads = self._heads(step - 1)
        known = [earlier.get(index) or TermList([head], [one]) for index, head in enumerate(heads)]
        divisors = Divisors(self._module(step - 2), control, known)
        for done, row in enumerate(rows):
            control.report("syzygies", step=step, rows=len(rows) - done)
            multiplier, parent = own.multipliers[row], own.parents[row]
            multiple = divisors.algebra.products.monomial_times(
                (*multiplier, 0), known[parent].as_dict(), control.check
            )
            steps: list[Step] = []
            divisors.reduce(multiple, divisors.first_divisor, steps)
            monomials = [(*multiplier, parent + 1), *((*term[:-1], index + 1) for _, term, index in steps)]
            images[row] = TermList(monomials, [one, *(-factor for factor, _, _ in steps)])

    def _heads(self, step: int) -> list[tuple[int, ...]]:
        multipliers, parents, _ = self._frame.steps[step]
        return [(*multiplier, parent + 1) for multiplier, parent in zip(multipliers, parents)]

    def _module(self, step: int) -> Module:
        if step not in self._modules:
            self._modules[step] = self._module(step - 1).induced(self._heads(step))
        return self._modules[step]

    def images(self, step: int, rows: Sequence[int]) -> list[TermList]:
        """Return vectors over the step before, with the head first."""
        return [self._images[step][row] for row in rows]

    def pivots(
        self, step: int, rows: Sequence[int], columns: Sequence[int], control: Control
    ) -> tuple[list[int], list[int]]:
        """In the matrix of the constant terms, return the rows and the columns that depend on none before them."""
        field, allowed = self._modules[0].field, set(columns)
        constants = [
            {m[-1] - 1: value for m, value in zip(*image) if m[-1] - 1 in allowed and not any(m[:-1])}
            for image in self.images(step, rows)
        ]
        independent = dependencies(field, constants, control).independent
        pivots = echelon_form(field, [constants[place] for place in independent], control)[1]
        return [rows[place] for place in independent], pivots
