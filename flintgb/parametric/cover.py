"""
The Gröbner cover of Montes and Wibmer.

For a homogeneous ideal, the points with the same heads form a locally closed set, on which the coefficients of the
reduced basis are regular functions. So the segments are those of the homogenized ideal.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Monomial, minimal_monomials, quotient, unit_vector, weigh
from ..core.order_rows import sparse_row
from ..core.orders import TermOrder
from ..linear.programs import find_weights
from ..zerodim.family import Fraction
from .fraction_free import FractionFree
from .locus import Hole, Locus
from .polynomials import BlockRing, Parametric, Term, heads, reduced_on
from .representations import representatives
from .space import Condition, size
from .strata import Prime, Stratification, Stratum, Varieties


class CoverCase(NamedTuple):
    stratum: Stratum
    #: For each head, polynomials that are multiples of its element of the reduced basis. One is nonzero at each point.
    basis: list[Parametric]


class Cover:
    """The cover of the zeros of `zero` outside some holes."""

    def __init__(
        self, ring: BlockRing, varieties: Varieties, generators: list[Parametric], holes: Sequence[Hole]
    ) -> None:
        self.ring, self.space, self.varieties, self._holes = ring, ring.space, varieties, holes
        self._weights = _grading(ring)
        self._homogeneous = self._homogeneous_ring()
        self._generators = list(map(self._homogenized, self._by_degree(generators)))
        self._bases: dict[Prime, list[Parametric]] = {}

    def cases(self, zero: Sequence[Condition]) -> list[CoverCase]:
        roots = self.varieties.cut(self.varieties.whole, zero)
        strata = Stratification(self.varieties, self._behaviour).strata(roots)
        return [
            CoverCase(s, representatives(self.ring, self.varieties, s, list(map(self._reduced_basis, s.components))))
            for s in strata
        ]

    def _homogeneous_ring(self) -> BlockRing:
        ring, weights = self.ring, self._weights
        order = TermOrder._from_sparse([sparse_row((*weights, 1)), *ring.fibre.order._sparse], ring.count + 1)
        relations = {
            pair: Fraction(
                {(*m, weights[pair[0]] + weights[pair[1]] - weigh(weights, m)): c for m, c in top.items()}, below
            )
            for pair, (top, below) in ring.relations.items()
        }
        return BlockRing(self.space, Algebra(self.space.field, order, {}), relations)

    def _by_degree(self, generators: list[Parametric]) -> list[Parametric]:
        """Return generators that generate the homogenization once they are homogenized, where an engine can tell."""
        degrees = ({weigh(self._weights, term.monomial) for term in generator} for generator in generators)
        if self.ring.is_twisted or (not self.ring.relations and all(len(found) == 1 for found in degrees)):
            return generators
        fibre = self.ring.fibre
        order = TermOrder.from_weights(self._weights, fibre.order if self.ring.relations else "degrevlex")
        graded = BlockRing(self.space, fibre.with_order(order), self.ring.relations)
        generators = [graded.sort(generator) for generator in generators]
        return list(map(graded.collect, graded.basis_on(Locus(self.space), generators)))

    def _homogenized(self, polynomial: Parametric) -> Parametric:
        top = max(weigh(self._weights, term.monomial) for term in polynomial)
        return self._homogeneous.sort(Term((*m, top - weigh(self._weights, m)), value) for m, value in polynomial)

    def _behaviour(self, prime: Prime) -> tuple[Hashable, Sequence[Hole]]:
        if any(self.varieties.vanish(hole, prime) for hole in self._holes):
            return None, []
        ring, locus = self._homogeneous, self._locus(prime)
        generators = [rest for generator in self._generators if (rest := reduced_on(locus, generator))]
        if ring.is_twisted:
            basis, divisors = FractionFree(ring, locus).generic(generators)
            exceptions: list[Hole] = [(factor,) for factor in (*divisors, *(f[0].coefficient for f in basis))]
        else:
            basis, exceptions = _generic_basis(ring, locus, generators)
        self._bases[prime] = basis
        return heads(basis), [*exceptions, *self._holes]

    def _locus(self, prime: Prime) -> Locus:
        return Locus(self.space, self.varieties.equations(prime), [(unit,) for unit in self.ring.units])

    def _reduced_basis(self, prime: Prime) -> list[Parametric]:
        """Return the reduced basis at the generic point, without denominators."""
        affine = [[Term(monomial[:-1], value) for monomial, value in element] for element in self._bases[prime]]
        by_head = {element[0].monomial: element for element in affine}
        minimal = [by_head[head] for head in minimal_monomials(by_head)]
        return FractionFree(self.ring, self._locus(prime)).interreduced(minimal)


def _generic_basis(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> tuple[list[Parametric], list[Hole]]:
    """On an irreducible variety, the heads change just where all the leading coefficients of one of them vanish."""
    groups: dict[Monomial, list[Parametric]] = {}
    for element in map(ring.collect, ring.basis_on(locus, generators)):
        if any(element[0].monomial) or ring.space.normal_form(element[0].coefficient, locus.zero):
            groups.setdefault(element[0].monomial, []).append(element)
    minimal = [groups[head] for head in minimal_monomials(groups)]
    basis = [min(group, key=lambda element: size(element[0].coefficient)) for group in minimal]
    return basis, [tuple(element[0].coefficient for element in group) for group in minimal]


def _grading(ring: BlockRing) -> tuple[int, ...]:
    """Return positive weights under which no tail is heavier than its head: ones, if they do."""
    slacks = [quotient(ring.fibre.relation_head(*pair), m) for pair, form in ring.relations.items() for m in form[0]]
    if all(sum(slack) >= 0 for slack in slacks):
        return (1,) * ring.count
    rows = [*((unit_vector(ring.count, place), 1) for place in range(ring.count)), *((slack, 0) for slack in slacks)]
    weights = find_weights(ring.count, rows, ring.space.control)
    assert weights is not None, "some weights agree with the term order on finitely many monomials"
    return weights
