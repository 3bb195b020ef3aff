"""From a reduced basis under one order to the reduced basis under another."""

from __future__ import annotations

from ..core.algebra import Algebra
from ..core.monomials import Monomial
from ..core.runtime.control import Control
from ..engines.quotient.fglm import fglm, with_same_heads
from ..engines.result import Result
from ..engines.staircase import count_standard_monomials
from .extensions import resorted
from .sides import left_view, mirror, sided_basis

# FGLM visits every standard monomial, and a few sparse generators can have billions.
_LARGEST_FGLM_DIMENSION = 100_000


def converted_directly(
    source: Algebra, side: str, known: Result, target: Algebra, control: Control, below: Monomial | None = None
) -> Result | None:
    """Return the basis in `target` if no head changes or FGLM applies, and otherwise None. See `fglm` for `below`."""
    if (unchanged := with_same_heads(known.basis, target)) is not None:
        return known._replace(basis=unchanged)
    dimension = count_standard_monomials(source, [polynomial.head for polynomial in known.basis], control)
    if dimension is None or dimension > _LARGEST_FGLM_DIMENSION:
        return None
    basis = fglm(left_view(source, side), mirror(source, side, known.basis), left_view(target, side), control, below)
    return Result(mirror(source, side, basis), known.proved, {"engine": "fglm", "dimension": dimension})


def converted(source: Algebra, side: str, known: Result, target: Algebra, control: Control) -> Result:
    """Return the basis in `target`, from an engine if there is no quicker way."""
    if (direct := converted_directly(source, side, known, target, control)) is not None:
        return direct
    result = sided_basis(target, side, resorted(target, known.basis), control)
    return result._replace(proved=result.proved and known.proved)
