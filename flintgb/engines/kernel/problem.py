"""Put an algebra and polynomials into the kernel's terms, and run an engine on them modulo a prime."""

from __future__ import annotations

import copy
from array import array
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from ...core.algebra import Algebra
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, TermList
from ...core.runtime.control import Control
from ...core.runtime.cores import available_cores
from ...core.runtime.memory import headroom_under_ulimit
from ..strategy import Strategy, suits_sugar
from . import PRIME_BOUND, CapacityError
from ._kernel import Kernel, Outcome, field_elements

# The kernel weighs exponents in 64-bit integers. With weights near this bound they stay below 2^15.
_LARGEST_ROW_SUM = 2**45
# A thread's stack and heap reserve 72 MB, which ``ulimit -v`` counts. Most of the headroom is left to the run itself.
_HEADROOM_FOR_A_THREAD = 2**29
_SHOWN = ("degree", "pairs", "rows", "columns", "elements")


class Image(NamedTuple):
    """The coefficients of a `Problem` in a finite field GF(p)[w]/(m), by their numbers: see `Field.from_integer`."""

    prime: int
    relations: list[int]
    polynomials: list[int]
    modulus: Sequence[int] = (0, 1)  # the coefficients of m, the constant one first


class Progress(NamedTuple):
    """Where a run stands."""

    work: int  # roughly the terms handled; the same on every machine
    elements: int
    pairs: int
    is_losing: bool  # the signature engine expects F4 to be quicker
    degree: int
    rows: int  # of the matrix in hand
    columns: int  # the most that a block of its rows has reached so far


def run(
    kernel: Kernel,
    strategy: Strategy,
    image: Image,
    poll: Callable[..., None] | None,
    record: bool = False,
    count_threads: Callable[[], int] | None = None,
) -> Outcome:
    bound, below = strategy.degree_bound, strategy.below
    if strategy.engine == "f4":
        return kernel.f4(image, poll, bound, record, count_threads, below, bool(strategy.sugar))
    return kernel.signature(image, poll, strategy.module_order, bound, record, strategy.reduced, count_threads, below)


def replay_all(
    kernel: Kernel, learned: Outcome, images: Sequence[Image], poll: Callable[..., None] | None
) -> list[array[int] | None]:
    """Replay images in one pass where their fields allow that. If the trace does not fit one, each half tries alone."""
    if len(images) < 2 or any(image.prime >= PRIME_BOUND or len(image.modulus) > 2 for image in images):
        return [kernel.replay(image, poll, learned) for image in images]
    if (together := kernel.replay_together(images, poll, learned)) is not None:
        return [*together]
    halves = images[: len(images) // 2], images[len(images) // 2 :]
    return [residues for half in halves for residues in replay_all(kernel, learned, half, poll)]


class Problem:
    """Polynomials over any field, ready to be run at any image of their coefficients. May raise `CapacityError`."""

    def __init__(self, algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> None:
        rows, shifts = order = algebra.weight_rows
        sums = [sum([abs(weight) for _, weight in row]) for row in rows]
        if max(chain(sums, map(abs, chain(algebra.degrees or (), *shifts.values()))), default=0) > _LARGEST_ROW_SUM:
            raise CapacityError("the order's weights are too large")
        self.algebra, self.polynomials, self.control = algebra, polynomials, control
        self.stage = "reducing"
        #: Shown beside the kernel's figures.
        self.figures: dict[str, int] = {}
        self._is_twin = False
        #: Called whenever a run polls. It may raise to end the run.
        self.observer: Callable[[Progress], None] | None = None
        relations = [(*pair, rule.scale == 1, list(rule.tail)) for pair, rule in algebra.relations.items()]
        supports = [polynomial.monomials for polynomial in polynomials]
        self.kernel = Kernel(order, algebra.grading, algebra.degrees, relations, supports)
        if control.proof and algebra.field == QQ:
            self.kernel.keep_whole_traces()

    def twin(self) -> Problem:
        """Return the same problem for `run` and `replay` in another thread. Only `kernel.set_stopped` ends those."""
        twin = copy.copy(self)
        twin.kernel, twin._is_twin = self.kernel.twin(), True
        return twin

    def image(self, prime: int, residue: Callable[[Coefficient], int]) -> Image | None:
        """
        Map each coefficient to its `residue`, in 0 <= r < prime.

        Return None if that meets a pole (`residue` raises `ZeroDivisionError`), or if a scale or a head vanishes.
        """
        self.control.check()
        try:
            relations = [
                [residue(value) for value in (rule.scale, *rule.tail.values())]
                for rule in self.algebra.relations.values()
            ]
            polynomials = [list(map(residue, polynomial.coefficients)) for polynomial in self.polynomials]
        except ZeroDivisionError:
            return None
        if not all(part[0] for part in relations + polynomials if part):
            return None
        return Image(prime, list(chain.from_iterable(relations)), list(chain.from_iterable(polynomials)))

    def poll(self, *figures: Any) -> None:
        progress = Progress(*figures)
        shown = {name: value for name in _SHOWN if (value := getattr(progress, name))}
        self.control.report(self.stage, **self.figures, **shown)
        if self.observer is not None:
            self.observer(progress)

    def count_threads(self) -> int:
        """Threads beyond the cores would only cut the blocks smaller."""
        wanted = self.control.thread_count()
        if wanted == 1:
            return 1
        cores = self.control.threshold("cores", available_cores())
        return int(min(wanted, cores, 1 + max(0, headroom_under_ulimit()) / _HEADROOM_FOR_A_THREAD))

    def run(self, strategy: Strategy, image: Image, record: bool = False) -> Outcome:
        """Run an engine in full. With `record`, the outcome can be replayed."""
        poll, self.stage = self._begin(), strategy.engine
        return run(self.kernel, self.settled(strategy), image, poll, record, self.count_threads)

    def settled(self, strategy: Strategy) -> Strategy:
        """Return the strategy with the choices that it leaves to the algebra."""
        return strategy._replace(sugar=suits_sugar(self.algebra)) if strategy.sugar is None else strategy

    def replay(self, learned: Outcome, image: Image) -> array[int] | None:
        """Return residues in the places of `learned.residues`, or None if the trace does not fit this image."""
        return self.kernel.replay(image, self._begin(), learned)

    def replay_all(self, learned: Outcome, images: Sequence[Image]) -> list[array[int] | None]:
        """Do `replay` for each image."""
        return replay_all(self.kernel, learned, images, self._begin())

    def _begin(self) -> Callable[..., None] | None:
        """Return the function that a run polls. A twin has none, since it would wait for the GIL each time."""
        if self._is_twin:
            return None
        self.control.check()
        return self.poll

    def term_lists(self, outcome: Outcome, coefficients: Sequence[Sequence[Coefficient]]) -> list[TermList]:
        """Join an outcome's monomials with nonzero coefficients."""
        return list(map(TermList, self.kernel.monomials(outcome), coefficients))

    def own_image(self) -> Image:
        """Over a finite field: the coefficients as they are."""
        field = self.algebra.field
        modulus = field._kernel_modulus()
        image = self.image(field.characteristic(), int if field.is_prime_field() else field._number_of)
        assert image is not None and modulus is not None
        return image._replace(modulus=modulus)

    def export(self, outcome: Outcome) -> list[TermList]:
        """Over a finite field: the outcome's polynomials."""
        return self.term_lists(outcome, self.coefficients(outcome))

    def coefficients(self, outcome: Outcome) -> list[Sequence[Coefficient]]:
        field = self.algebra.field
        convert = field._numbered
        return field_elements(outcome, convert, field.characteristic(), field._degree())
