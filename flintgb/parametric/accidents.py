"""A quick look at the roots of a long polynomial in a single parameter, which are seldom a case of their own."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.fields import factoring
from ..core.monomials import Coefficient, Monomial, Polynomial, add_multiple, add_terms
from ..core.relations import Relation
from ..engines.choice import groebner_basis
from ..operations.commutative.images import FieldImage, field_images
from ..zerodim.family import Nested
from .polynomials import BlockRing, Parametric
from .space import Condition

# Up to this degree the exact computation is as quick.
_LARGEST_EXACT_DEGREE = 12


def suspects(
    ring: BlockRing, generators: Sequence[Parametric], heads: frozenset[Monomial], divisor: Condition
) -> list[Condition]:
    """Return the factors of a divisor, without those at one of whose roots modulo a prime the ideal has these heads."""
    space = ring.space
    is_long = divisor.total_degree() > space.control.threshold("largest_exact_divisor", _LARGEST_EXACT_DEGREE)
    if space.count > 1 or space.control.proof or space.field.characteristic() or not is_long:
        return [divisor]
    if not factoring.is_quick_to_factor(divisor):
        return [divisor]
    space.proved = False
    return [factor for factor in factoring.irreducible_factors(divisor) if _heads(ring, generators, factor) != heads]


def _heads(ring: BlockRing, generators: Sequence[Parametric], factor: Condition) -> frozenset[Monomial] | None:
    space = ring.space
    for field, image in field_images(space.field, space.control):
        try:
            coefficients = [image(factor[(power,)]) for power in range(factor.total_degree() + 1)]
            for root, _ in factoring.roots(field._univariate_ring()(coefficients)):
                algebra, images = _at(ring, generators, (field, image), root)
                basis = groebner_basis(algebra, [algebra.sort(f) for f in images if f], space.control).basis
                return frozenset(polynomial.head for polynomial in basis)
        except ZeroDivisionError:
            continue
    return None


def _at(
    ring: BlockRing, generators: Sequence[Parametric], residues: FieldImage, root: Coefficient
) -> tuple[Algebra, list[Polynomial]]:
    field, image = residues

    def value(nested: Nested) -> Polynomial:
        terms = ((m, image(c) * root**power) for m, part in nested.items() for (power,), c in part.items())
        return add_terms({}, terms)

    relations = {}
    for pair, (numerator, denominator) in ring.relations.items():
        tail, divisor = value(numerator), value({(): denominator})
        if not divisor or not (scale := tail.pop(ring.fibre.relation_head(*pair), None)):
            raise ZeroDivisionError
        relations[pair] = Relation(scale / divisor[()], add_multiple({}, 1 / divisor[()], tail))
    return Algebra(field, ring.fibre.order, relations), [value(ring.to_nested(f)) for f in generators]
