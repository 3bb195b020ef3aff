"""The syzygies of Schreyer's frame over a finite field, with the methods of `engines.exact.schreyer`."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ...core.algebra import Algebra
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ..frame import Frame
from ._kernel import Syzygies
from .problem import Problem


class KernelSyzygies:
    """For one thread and one `Control`. May raise `CapacityError`."""

    def __init__(self, space: Algebra, basis: Sequence[TermList], frame: Frame, control: Control) -> None:
        self._problem, self._frame, self._steps = Problem(space, basis, control), frame, 0
        self._syzygies = Syzygies(self._problem.kernel, self._problem.own_image(), space.origins())
        self._describe(1)

    def _describe(self, step: int) -> None:
        for multipliers, parents, _ in self._frame.steps[self._steps + 1 : step + 1]:
            self._syzygies.add_step(multipliers, parents)
            self._steps += 1

    def compute(self, step: int, rows: Sequence[int], control: Control) -> None:
        """Rows of one degree share their reducers, and make one matrix."""
        self._describe(step)
        degree_of = self._frame.steps[step].degrees.__getitem__
        for degree, alike in groupby(sorted(rows, key=degree_of), degree_of):
            self._problem.stage, self._problem.figures = "syzygies", {"step": step, "shift": degree}
            control.check()
            self._syzygies.compute(self._problem.poll, step, list(alike))

    def images(self, step: int, rows: Sequence[int]) -> list[TermList]:
        monomials, outcome = self._syzygies.images(self._problem.control.check, step, rows)
        return list(map(TermList, monomials, self._problem.coefficients(outcome)))

    def pivots(
        self, step: int, rows: Sequence[int], columns: Sequence[int], control: Control
    ) -> tuple[list[int], list[int]]:
        self._problem.stage, self._problem.figures = "ranks", {"step": step}
        return self._syzygies.pivots(self._problem.poll, step, rows, columns)
