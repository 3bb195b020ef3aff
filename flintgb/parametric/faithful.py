"""Find members of the ideal itself that make a Gröbner basis at every point."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from ..core.algebra import Algebra
from ..core.module_orders import ModuleOrder
from ..core.modules import Module
from ..core.monomials import Monomial, TermList
from ..engines.normal_forms import normal_forms
from .branching import Case, peel
from .fraction_free import FractionFree
from .locus import Locus
from .polynomials import BlockRing, Parametric, divided, simplified_on
from .space import Basis, Condition, distinct, size

# The two positions of a pair.
_FIRST, _SECOND = (1,), (2,)


class Representatives:
    """
    A growing set of members of an ideal I.

    Members that have all the heads of a case at a point make a Gröbner basis there. So it is enough to cover each
    case, for each of its heads, with the sets on which a member has that head.
    """

    def __init__(self, ring: BlockRing, generators: list[Parametric]) -> None:
        self.ring, self.space, self.generators = ring, ring.space, generators
        self.chosen: list[Parametric] = []
        self._basis = ring.basis_on(Locus(ring.space), generators)
        self._spare = generators + [ring.collect(element) for element in self._basis]

    def cover(self, case: Case) -> None:
        """Add members until the chosen ones make a Gröbner basis throughout the case."""
        locus, is_lifted = case.locus.with_basis(), False
        for element in case.basis:
            head = element[0].monomial
            rest = self._uncovered(locus, head, self.chosen)
            rest = rest and self._uncovered(rest, head, self._spare)
            if rest and not is_lifted:
                # Some element of the basis of I + E has this head at each point, so the lifts leave nothing uncovered.
                self._spare += self._lifts(locus.zero)
                is_lifted = True
                self._uncovered(rest, head, self._spare)

    def _uncovered(self, locus: Locus, head: Monomial, members: list[Parametric]) -> Locus | None:
        """Choose among `members` those that have this head somewhere, and return the part where none has."""
        rest: Locus | None = locus
        found = [(lead, member) for member in members if (lead := self._coefficient_at_head(locus, head, member))]
        found.sort(
            key=lambda pair: (size(locus.essential_part(pair[0])), sum(len(term.coefficient) for term in pair[1]))
        )
        for lead, member in found:
            if rest and member not in self.chosen and rest.where_nonzero([lead]):
                self.chosen.append(member)
            if rest and member in self.chosen:
                rest = rest.where_zero([lead])
        return rest

    def _coefficient_at_head(self, locus: Locus, head: Monomial, member: Parametric) -> Condition | None:
        """Return the leading coefficient modulo the equations of the locus, if it belongs to this head."""
        for monomial, coefficient in member:
            if remainder := self.space.normal_form(coefficient, locus.zero):
                return remainder if monomial == head else None
        return None

    def _lifts(self, zero: Basis) -> Iterator[Parametric]:
        """
        Yield, for each element of the basis of I + E, a member of I that is congruent to it modulo E.

        The pairs (f, f) for f in I and (e, 0) for e in E generate the module of all (g, f) with g = f modulo E.
        """
        pairs = [_marked(element, _FIRST, _SECOND) for element in self._basis]
        pairs += [_marked(self.space.terms(condition, self.ring.unit), _FIRST) for condition in zero]
        for pair in self.space.run_engine(self._pairs, pairs):
            second = [(monomial[:-1], number) for monomial, number in zip(*pair) if monomial[-1:] == _SECOND]
            if second and pair.head[-1:] == _FIRST:
                yield self.ring.collect(TermList(*zip(*second)))

    @cached_property
    def _pairs(self) -> Algebra:
        """The free module of rank 2, in which the first position is compared first."""
        return Module(self.ring.algebra, ModuleOrder.pot(2))

    def complete(self) -> None:
        """Add the generators that the chosen members do not generate, which no point can reveal."""
        ring = self.ring
        if missing := [generator for generator in self.generators if generator not in self.chosen]:
            basis = ring.basis_on(Locus(self.space), self.chosen)
            remainders = normal_forms(ring.algebra, list(map(ring.expand, missing)), basis, self.space.control)
            self.chosen += [generator for generator, remainder in zip(missing, remainders) if not remainder.is_zero()]


def _marked(polynomial: TermList, *positions: Monomial) -> TermList:
    """Return the pair with this polynomial in the given positions."""
    monomials = [monomial + position for position in positions for monomial in polynomial.monomials]
    return TermList(monomials, list(polynomial.coefficients) * len(positions))


def twisted_members(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> list[Parametric]:
    """Do as `faithful_basis` does where no engine applies, by a branching in which no element leaves the ideal."""
    members, waiting = list(generators), [locus]
    while waiting:
        run = FractionFree(ring, waiting.pop(), keeps_members=True)
        basis = run.generic(generators).basis
        members += basis
        leads = filter(None, map(run.lead, basis))
        factors = distinct(factor for lead in leads for factor in run.locus.essential_factors(lead.coefficient))
        waiting += peel(run.locus, sorted(factors, key=size))[1]
    members = [simplified_on(locus, member) for member in members]
    return distinct(divided(member, member[0].coefficient.leading_coefficient()) for member in members)


def faithful_basis(ring: BlockRing, generators: list[Parametric], system: Iterable[Case]) -> list[Parametric]:
    """Return generators of the ideal that make a Gröbner basis on each case of its comprehensive system."""
    representatives = Representatives(ring, generators)
    for case in system:
        ring.space.control.report("comprehensive basis", elements=len(representatives.chosen))
        representatives.cover(case)
    representatives.complete()
    return representatives.chosen
