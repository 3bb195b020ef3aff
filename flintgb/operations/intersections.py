"""The intersection of one-sided ideals, by central variables. They have no names, so they collide with none."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.monomials import TermList
from ..core.runtime.control import Control
from ..engines.result import Result
from .conversion import converted
from .elimination import free_part
from .extensions import extended, joined, padded_rows, resorted, tagged, untagged, with_fast_order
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
    fast, t, s = with_fast_order(algebra), (1, 0), (0, 1)
    module = extended(fast, [fast.unit + t, *padded_rows(fast, 2), fast.unit + s], is_module=True)
    vectors = resorted(module, [tagged(f, t) for f in generators])
    vectors += [joined(module, [tagged(a, t), tagged(b, s)]) for a, b in pairs]
    result = free_part(sided_basis(module, side, vectors, control), [fast.count])
    basis = [untagged(f, fast.count) for f in result.basis]
    return converted(fast, side, result._replace(basis=basis), algebra, control)
