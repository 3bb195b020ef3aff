"""From a reduced basis under one order to the reduced basis under another."""

from __future__ import annotations

from ..core.algebra import Algebra
from ..core.monomials import Monomial
from ..core.runtime.control import Control
from ..engines.quotient.fglm import with_same_heads
from ..engines.quotient.order_change import OrderChange
from ..engines.result import Result
from ..engines.staircase import count_standard_monomials
from .extensions import resorted
from .sides import left_view, mirror, sided_basis


def converted_directly(
    source: Algebra, side: str, known: Result, target: Algebra, control: Control, below: Monomial | None = None
) -> Result | None:
    """Return the basis in `target`, or at least its part `below` a monomial, if no head changes or FGLM applies."""
    if (unchanged := with_same_heads(known.basis, target)) is not None:
        return known._replace(basis=unchanged)
    dimension = count_standard_monomials(source, [polynomial.head for polynomial in known.basis], control)
    if dimension is None:
        return None
    first = Result(mirror(source, side, known.basis), known.proved, {"engine": "none"})
    change = OrderChange(left_view(source, side), left_view(target, side), below, lambda budget: None, control)
    found = change.converted(first) if known.proved else change.basis(first.basis, lambda: first)
    return found and Result(mirror(source, side, found.basis), found.proved, {"engine": "fglm", "dimension": dimension})


def converted(source: Algebra, side: str, known: Result, target: Algebra, control: Control) -> Result:
    """Return the basis in `target`, from an engine if there is no quicker way."""
    if (direct := converted_directly(source, side, known, target, control)) is not None:
        return direct
    result = sided_basis(target, side, resorted(target, known.basis), control)
    return result._replace(proved=result.proved and known.proved)
