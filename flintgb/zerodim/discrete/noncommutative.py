"""Discrete comprehensive bases in PBW algebras: the engines run over the field of each point."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.errors import InputError
from ...core.fields.factoring import irreducible_factors
from ...core.fields.number_fields import NumberField
from ...core.fields.univariate import Univariate, padded
from ...core.monomials import Coefficient, Monomial, TermList
from ...core.runtime.control import Control
from ...engines.choice import groebner_basis
from ...engines.normal_forms import normal_forms
from ..decomposition import Piece, decomposed
from ..family import Family, Nested, Point
from ..quotient import Quotient, descending_terms
from .fibres import Fibre
from .regular import RegularRing
from .segments import Charts, Solution, glued


class _Place(NamedTuple):
    """A point with its conjugates, and the algebra there."""

    piece: Piece
    point: Point
    algebra: Algebra

    def images(self, polynomials: Sequence[Nested]) -> list[TermList]:
        return list(map(self.algebra.sort, self.point.evaluate(polynomials)))

    def residue(self, value: Coefficient) -> Univariate:
        field = self.point.field
        return field.prime_subfield()._univariate_ring()(field._coordinates(value))


def _places(family: Family, decomposition: Charts) -> Iterator[_Place]:
    base = family.field
    if not base.is_prime_field():
        raise InputError(
            f"a noncommutative algebra needs coefficients in QQ or GF(p) here, not in {base}; "
            "make the field's generators parameters"
        )
    for number, chart in enumerate(decomposition.charts):
        for modulus in irreducible_factors(chart.modulus):
            decomposition.control.check()
            degree = modulus.degree()
            field = base if degree == 1 else NumberField(modulus, "t", base)
            coordinates = (list(map(base._convert, padded(image % modulus, degree))) for image in chart.images)
            point = Point(field, tuple(map(field._from_coordinates, coordinates)))
            yield _Place(Piece(number, modulus), point, family.algebra_at(point))


def solve_at_points(family: Family, generators: Sequence[Nested], quotient: Quotient, control: Control) -> Solution:
    """Return the reduced basis of a left ideal over a quotient by a radical ideal."""
    decomposition, fibres, proved = decomposed(quotient, control), list[Fibre](), True
    for place in _places(family, decomposition):
        control.report("points", done=len(fibres))
        result = groebner_basis(place.algebra, [f for f in place.images(generators) if not f.is_zero()], control)
        basis = [TermList(monomials, [[place.residue(c)] for c in values]) for monomials, values in result.basis]
        fibres.append(Fibre(RegularRing(family.field, [place.piece]), basis))
        proved &= result.proved
    return glued(family.fibre._algebra, fibres, decomposition, proved, Counter(points=len(fibres)))


def remainder_at_points(
    family: Family, element: Nested, basis: Sequence[Nested], quotient: Quotient, control: Control
) -> Nested:
    """Return the polynomial that at each point is the normal form there."""
    decomposition, functions = decomposed(quotient, control), dict[Monomial, list[tuple[Piece, Univariate]]]()
    for place in _places(family, decomposition):
        divisors = [f for f in place.images(basis) if not f.is_zero()]
        (form,) = normal_forms(place.algebra, place.images([element]), divisors, control)
        for monomial, value in zip(*form):
            functions.setdefault(monomial, []).append((place.piece, place.residue(value)))
    rows = decomposition.interpolate(list(functions.values())) if functions else []
    return {monomial: descending_terms(quotient.monomials, row).as_dict() for monomial, row in zip(functions, rows)}
