"""Choose among the engines for rational function coefficients."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.control import Control
from ...core.monomials import TermList
from ..result import Result
from .fraction_free import fraction_free


def groebner_basis(
    algebra: Algebra, generators: Sequence[TermList], control: Control, degree_bound: int | None = None
) -> Result:
    """Return the reduced basis of a left ideal or submodule over a `RationalFunctionField`."""
    return fraction_free(algebra, generators, control, degree_bound, control.check)
