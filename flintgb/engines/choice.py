"""Choose an engine for a problem, and run it."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.control import Control
from ..core.monomials import TermList
from .buchberger import buchberger
from .reduction import Divisors
from .result import Result

ALGORITHMS = ("auto", "f4", "signature", "buchberger")


def groebner_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    algorithm: str = "auto",
    degree_bound: int | None = None,
) -> Result:
    """Return the reduced basis of a left ideal or submodule. The result is proved if `control` demands that."""
    return buchberger(algebra, generators, control, degree_bound)


def normal_forms(
    algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return the remainders of `polynomials` on left division by the nonzero polynomials `basis`."""
    divisors = Divisors(algebra, control, basis)
    return [divisors.reduce(polynomial.as_dict()) for polynomial in polynomials]
