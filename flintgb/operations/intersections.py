"""The intersection of one-sided ideals, by central variables. They have no names, so they collide with none."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.module_orders import ModuleOrder
from ..core.modules import Module
from ..core.monomials import TermList
from ..core.runtime.control import Control
from ..engines.result import Result
from .conversion import converted
from .extensions import untagged, with_fast_order
from .sides import sided_basis


def intersect(
    algebra: Algebra, side: str, first: Sequence[TermList], second: Sequence[TermList], control: Control
) -> Result:
    """
    Return the reduced basis of I ∩ J, which is the part of t*I + (t + s)*J that is free of t, divided by s.

    This is t*I + (1 - t)*J made homogeneous in t. Only its degree 1 matters, which is a module of rank 2.
    There no element with t is paired with one without, and all such pairs would reduce to zero.
    """
    return preimage(algebra, side, first, [(g, g) for g in second] if first else [], control)


def preimage(
    algebra: Algebra,
    side: str,
    generators: Sequence[TermList],
    pairs: Sequence[tuple[TermList, TermList]],
    control: Control,
) -> Result:
    """Return the reduced basis of all sum(c*b) over the nonzero pairs (a, b) for which sum(c*a) lies in the ideal."""
    if not pairs:
        return Result([], True, {"engine": "none"})
    fast = with_fast_order(algebra)
    module = Module(fast, ModuleOrder.pot(2))
    vectors = [*(module.vector([f]) for f in generators), *map(module.vector, pairs)]
    result = sided_basis(module, side, vectors, control)
    basis = [untagged(f, fast.count) for f in result.basis if f.head[-1] == 2]
    return converted(fast, side, result._replace(basis=basis), algebra, control)
