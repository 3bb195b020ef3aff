"""The intersection of one-sided ideals, by a central variable. It has no name, so it collides with none."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.control import Control
from ..core.monomials import TermList
from ..engines.result import Result
from .elimination import eliminate_appended
from .extensions import negated, tagged


def intersect(
    algebra: Algebra, side: str, first: Sequence[TermList], second: Sequence[TermList], control: Control
) -> Result:
    """Return the reduced basis of I ∩ J, which is the part of t*I + (1 - t)*J that is free of t."""
    if not first or not second:
        return Result([], True, {"engine": "none"})
    generators = [tagged(f, (1,)) for f in first]
    for g in second:
        high, low = tagged(negated(g), (1,)), tagged(g, (0,))
        generators.append(TermList([*high.monomials, *low.monomials], [*high.coefficients, *low.coefficients]))
    return eliminate_appended(algebra, side, 1, generators, control)
