"""Polynomials that give a basis with regular functions as coefficients at every point of a locally closed set."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.module_orders import ModuleOrder
from ..core.modules import Module, placed
from ..core.monomials import Monomial, TermList
from ..operations.commutative.workspace import ReducedIdeal
from ..operations.intersections import preimage
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, reduced_on
from .space import size
from .strata import Stratum, Varieties


def representatives(
    ring: BlockRing, varieties: Varieties, stratum: Stratum, bases: Sequence[list[Parametric]]
) -> list[Parametric]:
    """Glue the reduced bases at the generic points of the components, which list their heads in the same order."""
    gluing = _Gluing(ring, varieties, stratum)
    return [polynomial for generic in zip(*bases) for polynomial in gluing.representatives(generic)]


class _Gluing:
    """A polynomial represents an element if it is proportional to it on each component. It may vanish in places."""

    def __init__(self, ring: BlockRing, varieties: Varieties, stratum: Stratum) -> None:
        self.ring, self.space, self.varieties = ring, ring.space, varieties
        self.primes = list(stratum.components)
        self.holes = [hole for holes in stratum.components.values() for hole in holes]

    def representatives(self, generic: Sequence[Parametric]) -> list[Parametric]:
        """Return one of the generic forms if it serves everywhere, and otherwise as few polynomials as will."""
        for candidate in generic:
            if self._represents(candidate, generic) and not self._zeros(candidate, self.primes):
                return [candidate]
        chosen, rest = [], self.primes
        for candidate in sorted(self._all(generic), key=lambda f: (size(f[0].coefficient), sum(len(c) for _, c in f))):
            if not all(self.varieties.vanish([candidate[0].coefficient], part) for part in rest):
                chosen.append(candidate)
                rest = self._zeros(candidate, rest)
        return chosen

    def _represents(self, candidate: Parametric, generic: Sequence[Parametric]) -> bool:
        mine, zero = dict(candidate), self.space.one * 0
        for prime, form in zip(self.primes, generic):
            theirs = dict(form)
            lead, other = candidate[0].coefficient, form[0].coefficient
            minors = (mine.get(m, zero) * other - theirs.get(m, zero) * lead for m in mine | theirs)
            if form is not candidate and not self.varieties.vanish(minors, prime):
                return False
        return True

    def _zeros(self, polynomial: Parametric, parts: list[ReducedIdeal]) -> list[ReducedIdeal]:
        """Return ideals for the points of some varieties, outside the holes, where the leading coefficient is zero."""
        factors = list(map(self.space.terms, self.space.factors(polynomial[0].coefficient)))
        cuts = (cut for part in parts for cut in dict.fromkeys(part.plus([factor]) for factor in factors))
        return [cut for cut in map(self._outside_holes, cuts) if not cut.is_one()]

    def _outside_holes(self, ideal: ReducedIdeal) -> ReducedIdeal:
        """Return the ideal, or the whole ring if all its zeros lie in holes."""
        if ideal.is_one() or all(hole.dimension < ideal.dimension for hole in self.holes):
            return ideal
        if any(hole <= ideal for hole in self.holes):
            return ideal.plus([ideal.workspace.one])
        for hole in self.holes:
            if not ideal.is_one():
                ideal = ideal.saturation([polynomial for polynomial in hole.basis if polynomial not in ideal])
        return ideal

    def _all(self, generic: Sequence[Parametric]) -> list[Parametric]:
        """Return generators of the module of all representatives: the d with d_i*c_0 = d_0*c_i on each component."""
        space, scalars = self.space, self.space.algebra()
        monomials = sorted({m for form in generic for m, _ in form}, key=self.ring.fibre.descending_key)
        cells = [(prime, dict(form), m) for prime, form in zip(self.primes, generic) for m in monomials[1:]]
        if not cells:
            return [[Term(monomials[0], space.one)]]
        target, source = (Module(scalars, ModuleOrder.top(len(part))) for part in (cells, monomials))

        def image(monomial: Monomial) -> TermList:
            if monomial == monomials[0]:
                return target.vector(space.terms(-form.get(m, space.one * 0)) for _, form, m in cells)
            return target.vector(space.terms(form[monomials[0]] * int(m == monomial)) for _, form, m in cells)

        equations = [placed(f, index) for index, (prime, _, _) in enumerate(cells) for f in prime.basis]
        pairs = [(image(m), placed(space.terms(space.one), index)) for index, m in enumerate(monomials)]
        vectors = self.varieties.workspace.taken(preimage(target, "left", equations, pairs, space.control, source))
        closure = Locus(space, self.varieties.equations(self.varieties.workspace.intersection(self.primes)))
        rows = (
            [Term(m, space.condition(entry.as_dict())) for m, entry in zip(monomials, source.entries(v))]
            for v in vectors
        )
        return [f for row in rows if (f := reduced_on(closure, row))]
