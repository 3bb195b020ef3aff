"""Problems over other fields. One that lies in a smaller field is solved there: extending changes no basis."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ..core.algebra import Algebra
from ..core.fields.field import Field
from ..core.monomials import Coefficient, TermList
from ..core.relations import Relation
from ..core.runtime.control import Control
from .result import Result


def coefficients_of(algebra: Algebra, polynomials: Sequence[TermList]) -> Iterator[Coefficient]:
    """Yield those of the relations and of the polynomials."""
    for scale, tail in algebra.relations.values():
        yield from (scale, *tail.values())
    for polynomial in polynomials:
        yield from polynomial.coefficients


def mapped_algebra(algebra: Algebra, field: Field, image: Callable[[Coefficient], Coefficient]) -> Algebra:
    """Return the algebra over another field. No coefficient of a relation may have the image zero."""
    relations = {
        pair: Relation(image(scale), {monomial: image(value) for monomial, value in tail.items()})
        for pair, (scale, tail) in algebra.relations.items()
    }
    return algebra.replaced(field, relations)


def mapped_polynomial(polynomial: TermList, image: Callable[[Coefficient], Coefficient]) -> TermList:
    return TermList(list(polynomial.monomials), list(map(image, polynomial.coefficients)))


def over_subfield(
    algebra: Algebra,
    generators: Sequence[TermList],
    engine: Callable[[Algebra, Sequence[TermList]], Result],
    control: Control,
) -> Result | None:
    """Return None unless the problem lies in the field's `_subfield`."""
    field = algebra.field
    if field.is_prime_field() or any(field._lowered(value) is None for value in coefficients_of(algebra, generators)):
        return None
    smaller = mapped_algebra(algebra, field._subfield(), field._lowered)
    result, basis = engine(smaller, [mapped_polynomial(generator, field._lowered) for generator in generators]), []
    for polynomial in result.basis:
        control.check()
        basis.append(mapped_polynomial(polynomial, field._convert))
    return result._replace(basis=basis)
