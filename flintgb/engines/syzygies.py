"""Choose the engine for the syzygies of Schreyer's frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from ..core.algebra import Algebra
from ..core.monomials import TermList
from ..core.runtime.control import Control
from . import kernel
from .exact.schreyer import ExactSyzygies
from .frame import Frame

if kernel.IS_BUILT:
    from .kernel.schreyer import KernelSyzygies

Value = TypeVar("Value")


def with_syzygies(
    space: Algebra,
    basis: Sequence[TermList],
    frame: Frame,
    exact: ExactSyzygies,
    task: Callable[[Any], Value],
    control: Control,
) -> Value:
    """Give a task the kernel's syzygies, or the exact ones where the kernel cannot serve."""
    if kernel.computes_in(space.field):
        with suppress(kernel.CapacityError):
            return task(KernelSyzygies(space, basis, frame, control))
    return task(exact)
