"""
A free resolution on Schreyer's frame, minimal where it is graded.

The frame's maps have constant entries only where two successive steps share a degree. Each pivot of such a block
cancels a generator in both steps, so ranks give the Betti numbers, and most maps are never needed for them.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.monomials import Polynomial, TermList
from ...core.runtime.control import Control
from ...engines.abilities import runs_at_small_primes
from ...engines.exact.schreyer import ExactSyzygies
from ...engines.frame import Frame, in_frame_order
from ...engines.result import Result
from ...engines.syzygies import with_syzygies
from ...modular.images import Image, at_primes
from ...modular.lifting import lift
from ...modular.primes import random_primes
from ..images import modulo_prime
from .minimal import Cancellation, SingularPivots, blocks_of_constants, cancellations, minimal_images

# So many primes in a row fail only for a field that has no images at all.
_MOST_FAILED_PRIMES = 60


class Resolution:
    """The resolution of a space modulo the left ideal or submodule with a reduced basis."""

    def __init__(self, space: Algebra, known: Result, weights: Sequence[int] | None, control: Control) -> None:
        """The basis must be homogeneous for the `weights`. Without any, the frame's own resolution is kept."""
        self._space, self._basis = space, in_frame_order(space, known.basis)
        self.frame = Frame(space, [f.head for f in self._basis], weights or space.scalars.grading, control)
        self._exact = ExactSyzygies(space, self._basis, self.frame)
        self._is_graded, self.proved = weights is not None, known.proved
        self._cancelled = [Cancellation([], []) for _ in range(len(self.frame.steps) + 1)]
        if self._is_graded and (blocks := blocks_of_constants(self.frame)):
            self._cancel(blocks, control)
        #: For each step, the elements of the frame that generate it.
        self.generators = [self._survivors(step) for step in range(len(self.frame.steps))]
        while len(self.generators) > 1 and not self.generators[-1]:
            self.generators.pop()

    def _cancel(self, blocks: list[tuple[int, int]], control: Control) -> None:
        space, basis = self._space, _without_free_variables(self._space, self._basis)
        may_guess = not space.field.characteristic() and not control.proof and runs_at_small_primes(QQ)
        if may_guess and (image := next(filter(None, _some_images(space, basis, control)), None)) is not None:
            (space, basis), self.proved = image, False
        exact = ExactSyzygies(space, basis, self.frame)
        self._cancelled = with_syzygies(
            space, basis, self.frame, exact, lambda s: cancellations(s, self.frame, blocks, control), control
        )

    def _survivors(self, step: int) -> list[int]:
        degrees = self.frame.steps[step].degrees
        gone = {*self._cancelled[step].rows, *self._cancelled[step + 1].columns}
        kept = [index for index in range(len(degrees)) if index not in gone] if gone else list(range(len(degrees)))
        return sorted(kept, key=degrees.__getitem__) if step else kept

    def degrees(self) -> list[list[int]]:
        """Return the degrees of the generators of each step."""
        return [list(map(step.degrees.__getitem__, kept)) for step, kept in zip(self.frame.steps, self.generators)]

    def differential(self, step: int, control: Control) -> list[Polynomial]:
        """Return the images of the generators of a step, as vectors over those of the step before."""
        field = self._space.field
        if self.proved or field.characteristic() or not runs_at_small_primes(field):
            return self._differential(step, self._space, self._basis, self._exact, control)
        # The minimal maps are far shorter than the frame's, so only they are lifted.
        return lift(at_primes(self._image, (step,), control.alone()), control).sparse()

    def _image(self, step: int, prime: int, control: Control) -> Image | None:
        if (image := modulo_prime(self._space, self._basis, prime, control)) is None:
            return None
        with suppress(SingularPivots):
            exact = ExactSyzygies(*image, self.frame)
            return Image.of_sparse(prime, None, self._differential(step, *image, exact, control))
        return None

    def _differential(
        self, step: int, space: Algebra, basis: Sequence[TermList], exact: ExactSyzygies, control: Control
    ) -> list[Polynomial]:
        steps, cancelled = self.frame.steps, self._cancelled[step]
        rows = [*self.generators[step], *cancelled.rows]

        def images(syzygies: Any) -> list[TermList]:
            top = max(map(steps[step].degrees.__getitem__, rows))
            for earlier in range(2, step):
                degrees, bound = steps[earlier].degrees, top - (step - earlier)
                needed = [row for row, degree in enumerate(degrees) if degree <= bound or not self._is_graded]
                syzygies.compute(earlier, needed, control)
            if step > 1:
                syzygies.compute(step, rows, control)
            return syzygies.images(step, rows)

        found = with_syzygies(space, basis, self.frame, exact, images, control)
        columns, degrees = self.generators[step - 1], steps[step - 1].degrees
        return minimal_images(space.scalars, found, columns, cancelled.columns, degrees, control)


def _some_images(space: Algebra, basis: Sequence[TermList], control: Control) -> Any:
    primes = islice(random_primes(control), _MOST_FAILED_PRIMES)
    return (modulo_prime(space, basis, prime, control) for prime in primes)


def _without_free_variables(space: Algebra, basis: Sequence[TermList]) -> list[TermList]:
    """Commuting variables that occur in no head are a regular sequence. Setting them to zero changes no constant."""
    used = space.support(element.head for element in basis)
    free = [index for index in range(space.variables) if index not in used]
    if space.relations or not free:
        return list(basis)
    kept = ([term for term in zip(*element) if not any(map(term[0].__getitem__, free))] for element in basis)
    return [TermList(*zip(*terms)) for terms in kept]
