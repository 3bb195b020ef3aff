"""From the resolution of a graded frame to the minimal one, by cancelling the generators that constants link."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...core.algebra import Algebra
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Polynomial, TermList
from ...core.runtime.control import Control
from ...engines import choice
from ...engines.frame import Frame
from ...engines.normal_forms import normal_forms
from ...modular.images import Unlucky
from ..extensions import with_fast_order


class Cancellation(NamedTuple):
    """Elements of a step and as many of the step before, between which the constant terms are an invertible matrix."""

    rows: list[int]
    columns: list[int]


class SingularPivots(Unlucky):
    """The matrix of a cancellation is not invertible at this prime."""


def blocks_of_constants(frame: Frame) -> list[tuple[int, int]]:
    """Return each step and degree in which the map can have constant entries, rising."""
    degrees = [set(step.degrees) for step in frame.steps]
    return [(step, degree) for step in range(1, len(degrees)) for degree in sorted(degrees[step] & degrees[step - 1])]


def cancellations(syzygies: Any, frame: Frame, blocks: list[tuple[int, int]], control: Control) -> list[Cancellation]:
    """
    Return what cancels in each step, and in one after the last.

    The constant terms form a complex. So leaving out the columns that were pivot rows before lowers no rank.
    """
    steps = frame.steps
    found = [Cancellation([], []) for _ in range(len(steps) + 1)]
    for step in range(1, blocks[-1][0] + 1):
        own = [degree for number, degree in blocks if number == step]
        # A syzygy needs those of lower degrees in the step before.
        bound = max((degree - (number - step) for number, degree in blocks if number > step), default=None)
        degrees = steps[step].degrees
        if step > 1:
            rows = [
                row for row, degree in enumerate(degrees) if degree in own or (bound is not None and degree <= bound)
            ]
            syzygies.compute(step, rows, control)
        taken = set(found[step - 1].rows)
        for degree in own:
            rows = [row for row, other in enumerate(degrees) if other == degree]
            columns = [i for i, other in enumerate(steps[step - 1].degrees) if other == degree and i not in taken]
            for total, part in zip(found[step], syzygies.pivots(step, rows, columns, control)):
                total += part
    return found


def minimal_images(
    scalars: Algebra,
    images: Sequence[TermList],
    columns: Sequence[int],
    pivots: Sequence[int],
    degrees: Sequence[int],
    control: Control,
) -> list[Polynomial]:
    """
    Return the Schur complement: the last images, one for each pivot, clear the `pivots` from the others.

    The result has its positions among `columns`. All other positions are dropped. `degrees` has one for each position.
    """
    places = {index + 1: place for place, index in enumerate([*columns, *pivots], 1)}
    vectors = []
    for image in images:
        control.check()
        vectors.append({(*m[:-1], places[m[-1]]): value for m, value in zip(*image) if m[-1] in places})
    if not pivots:
        return vectors
    # In a homogeneous vector the constants stand in the positions of the highest degree, so a pivot is the head.
    ranks = [2 * degrees[index] for index in columns] + [2 * degrees[index] + 1 for index in pivots]
    module = Module(with_fast_order(scalars), ModuleOrder.pot(len(ranks)).after((), ranks))
    rows = [module.sort(vector) for vector in vectors]
    reducers = choice.groebner_basis(module, rows[-len(pivots) :], control.proving(), "f4").basis
    if {f.head for f in reducers} != set(module.origins()[len(columns) :]):
        raise SingularPivots
    return [form.as_dict() for form in normal_forms(module, rows[: -len(pivots)], reducers, control)]
