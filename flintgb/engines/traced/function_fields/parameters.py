"""Where the parameters occur in a problem."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....core.algebra import Algebra
from ....core.monomials import TermList
from ...subfields import coefficients_of


def degrees_in_parameters(algebra: Algebra, polynomials: Sequence[TermList]) -> Iterator[int]:
    """Yield the larger total degree of numerator and denominator, for each coefficient of a relation or polynomial."""
    for value in coefficients_of(algebra, polynomials):
        yield int(max(value._numerator.total_degree(), value._denominator.total_degree()))


def parameter_degree(algebra: Algebra, polynomials: Sequence[TermList]) -> int:
    return max(degrees_in_parameters(algebra, polynomials), default=0)
