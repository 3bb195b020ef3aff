"""Where the parameters occur in a problem, and the problem without them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ....core.algebra import Algebra
from ....core.fields.field import Field
from ....core.fields.fractions import RationalFunction
from ....core.monomials import Coefficient, TermList
from ....core.relations import Relation


def degrees_in_parameters(algebra: Algebra, polynomials: Sequence[TermList]) -> Iterator[int]:
    """Yield the larger total degree of numerator and denominator, for each coefficient of a relation or polynomial."""
    relations = [(scale, *tail.values()) for scale, tail in algebra.relations.values()]
    for part in (*relations, *(polynomial.coefficients for polynomial in polynomials)):
        for value in part:
            yield int(max(value._numerator.total_degree(), value._denominator.total_degree()))


def parameter_degree(algebra: Algebra, polynomials: Sequence[TermList]) -> int:
    return max(degrees_in_parameters(algebra, polynomials), default=0)


def mapped_algebra(algebra: Algebra, field: Field, image: Callable[[RationalFunction], Coefficient]) -> Algebra:
    """Return the algebra over another field. No coefficient of a relation may have the image zero."""
    relations = {
        pair: Relation(image(scale), {monomial: image(value) for monomial, value in tail.items()})
        for pair, (scale, tail) in algebra.relations.items()
    }
    return algebra.replaced(field, relations)


def mapped_polynomial(polynomial: TermList, image: Callable[[Coefficient], Coefficient]) -> TermList:
    return TermList(list(polynomial.monomials), list(map(image, polynomial.coefficients)))
