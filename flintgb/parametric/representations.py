"""Polynomials that give a basis with regular functions as coefficients at every point of a locally closed set."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.module_orders import ModuleOrder
from ..core.modules import Module, placed
from ..core.monomials import Monomial, TermList
from ..operations.intersections import preimage
from .emptiness import has_points
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, reduced_on
from .space import Condition, monic, size
from .strata import Prime, Stratum, Varieties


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
        self._holes = {
            prime: [tuple(varieties.generators_modulo(hole, prime)) for hole in holes]
            for prime, holes in stratum.components.items()
        }
        self._known: dict[tuple[Prime, str], bool] = {}

    def representatives(self, generic: Sequence[Parametric]) -> list[Parametric]:
        """Return one of the generic forms if it serves everywhere, and otherwise enough polynomials."""
        for candidate in generic:
            factors = self.space.factors(candidate[0].coefficient)
            if self._represents(candidate, generic) and not any(self._has_points([factor]) for factor in factors):
                return [candidate]
        chosen: list[Parametric] = []
        for candidate in sorted(self._all(generic), key=lambda f: (size(f[0].coefficient), sum(len(c) for _, c in f))):
            leads = [monic(polynomial[0].coefficient) for polynomial in (*chosen, candidate)]
            if self._has_points(leads[:-1], leads[-1]):
                chosen.append(candidate)
                if not self._has_points(leads):
                    break
        return chosen

    def _has_points(self, zero: list[Condition], *nonzero: Condition) -> bool:
        """Tell whether the set has a point with these equations and inequations."""
        for prime, holes in self._holes.items():
            if (key := (prime, str((zero, nonzero)))) not in self._known:
                equations, more = (*self.varieties.equations(prime), *zero), [(condition,) for condition in nonzero]
                is_a_hole = any(len(hole) == 1 and hole[0] in zero for hole in holes)
                self._known[key] = not is_a_hole and has_points(self.space, equations, [*holes, *more])
            if self._known[key]:
                return True
        return False

    def _represents(self, candidate: Parametric, generic: Sequence[Parametric]) -> bool:
        mine, zero = dict(candidate), self.space.one * 0
        for prime, form in zip(self.primes, generic):
            theirs = dict(form)
            lead, other = candidate[0].coefficient, form[0].coefficient
            minors = (mine.get(m, zero) * other - theirs.get(m, zero) * lead for m in mine | theirs)
            if form is not candidate and not self.varieties.vanish(minors, prime):
                return False
        return True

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
