"""The grading of an ideal or a submodule, and its basis under the order that goes with that."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...core.algebra import Algebra
from ...core.arguments import as_integer, as_sequence, shown
from ...core.errors import InputError
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.extensions import resorted, with_fast_order
from ...operations.resolutions.generators import graded_space
from ...operations.sides import sided_basis

if TYPE_CHECKING:
    from .generated import Generated

Weights = tuple[int, ...]


def as_grading(grading: Any, count: int) -> Weights:
    if grading is None:
        return (1,) * count
    weights = tuple(as_integer(weight, "a weight", minimum=1) for weight in as_sequence(grading, "the grading"))
    if len(weights) != count:
        raise InputError(f"the grading needs one weight for each of the {count} variables, not {len(weights)}")
    return weights


def basis_in(space: Algebra, source: Generated, control: Control) -> Result:
    """Return the reduced basis under the order of another space. It is the source's own if they sort alike."""
    if space.weight_rows == source._algebra.weight_rows:
        return source._basis(control)._result()
    generators, certain = source._one_sided_generators(control)
    return sided_basis(space, source._basis_side, resorted(space, generators), control).given(certain)


def fitting_space(source: Generated, members: Sequence[TermList], weights: Weights | None) -> Algebra | None:
    """Return a `graded_space` for the weights, or by default for those of the ring's order or the total degree."""
    scalars = source._algebra.scalars
    candidates = [weights] if weights is not None else dict.fromkeys([scalars.grading, (1,) * scalars.count])
    return next(filter(None, (graded_space(source._algebra, members, each) for each in candidates)), None)


def graded_basis(source: Generated, weights: Weights | None, control: Control) -> tuple[Algebra, Result, bool]:
    """Return a space with a quick order, the basis in it, and whether that is homogeneous. Given weights must fit."""
    if (space := fitting_space(source, source._terms(), weights)) is not None:
        return space, basis_in(space, source, control), True
    fast = with_fast_order(source._algebra)
    known = basis_in(fast, source, control)
    if (space := fitting_space(source, known.basis, weights)) is not None:
        return (
            space,
            sided_basis(space, source._basis_side, resorted(space, known.basis), control).given(known.proved),
            True,
        )
    if weights is not None:
        raise not_graded(source, "this grading", weights)
    return fast, known, False


def not_graded(source: Generated, what: str, weights: Weights | None) -> InputError:
    """Return the error that names a relation or a generator which is not homogeneous."""
    scalars = source._algebra.scalars
    weights = weights or scalars.grading
    advice = f"for the weights {list(weights)}; pass others as grading"
    if not scalars.is_graded(weights):
        return InputError(f"{what} needs a graded algebra, and the relations are not homogeneous {advice}")
    culprit = next((g for g in source.gens() if not source._algebra.is_homogeneous([g._terms], weights)), None)
    return InputError(f"{what} needs a graded {source._noun}, and {shown(culprit)} is not homogeneous {advice}")
