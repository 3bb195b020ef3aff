"""
The cofactors that give a member of an ideal or a submodule from its generators.

A basis of the graph, which is the module of the pairs (g_i, e_i), reduces (f, 0) to (0, -c) with the least cofactors c.
But it carries cofactors through every row, and finds all syzygies on the way. A trace of the plain basis leads to f
with far fewer rows, and walking it backwards from f multiplies out only what the answer needs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..core.algebra import Algebra
from ..core.monomials import Polynomial, TermList, add_terms
from ..core.runtime.control import Control
from ..core.runtime.large_steps import product_within_memory
from ..core.runtime.race import FIRST_PAUSE, Entrant, race, spend, within
from ..engines import choice
from ..engines.exact.reduction import Step
from ..engines.result import Result
from .division import divide_terms
from .extensions import negated, resorted, with_fast_order
from .intersections import ZERO, graph
from .sides import left_view, mirror, sided_basis, sided_normal_forms

if TYPE_CHECKING:
    from ..engines.traced.derivations import Derivation

# The graph gives the shortest cofactors, and so gets some milliseconds first.
_WORK_FOR_THE_SHORTEST = FIRST_PAUSE // 40
_SHARE_OF_THE_GRAPH = 0.5
# In the kernel's units, for a product of two terms by FLINT and by Python.
_WORK_IN_FLINT, _WORK_IN_PYTHON = 3, 300


class Cofactors:
    """Nonzero or zero generators on one side. The basis of their graph is kept once it is known."""

    def __init__(self, space: Algebra, side: str, generators: Sequence[TermList]) -> None:
        self._space, self._side, self._generators = space, side, generators
        self._sum, self._pairs = graph(space, generators)
        self._basis: Result | None = None

    def by_division(self, member: TermList, control: Control) -> list[TermList] | None:
        """Return the quotients if the generators themselves leave no remainder."""
        quotients, rest = divide_terms(self._space, self._side, member, self._generators, control)
        return quotients if rest.is_zero() else None

    def of(self, member: TermList, control: Control) -> list[TermList] | None:
        """Return cofactors that are certain, or None for a non-member or after an unlucky prime."""

        def by_graph() -> list[TermList] | None:
            return self._by_graph(member, control)

        if self._basis is not None:
            return by_graph()
        budget = control.threshold("work_for_the_shortest_cofactors", _WORK_FOR_THE_SHORTEST)
        if budget and (cofactors := within(budget, by_graph)) is not None:
            return cofactors
        entrants = [Entrant(lambda: self._by_trace(member, control)), Entrant(by_graph, _SHARE_OF_THE_GRAPH)]
        outcome = race(entrants, control)
        return outcome and outcome[1]

    def _by_graph(self, member: TermList, control: Control) -> list[TermList] | None:
        total, side = self._sum, self._side
        if self._basis is None or (control.proof and not self._basis.proved):
            self._basis = sided_basis(total.module, side, [total.pair(*pair) for pair in self._pairs], control)
        (form,) = sided_normal_forms(
            total.module, side, [total.pair(negated(member), ZERO)], self._basis.basis, control
        )
        if total.has_first_part(form):
            return None
        entries = total.module.entries(form)[total.module.rank - len(self._pairs) :]
        cofactors = resorted(self._space.scalars, entries)
        return cofactors if self._basis.proved or self._combination(cofactors, control) == member.as_dict() else None

    def _combination(self, cofactors: Sequence[TermList], control: Control) -> Polynomial:
        space, side, total = self._space, self._side, Polynomial()
        view, padding = left_view(space, side), space.unit[space.variables :]
        for cofactor, generator in zip(mirror(space.scalars, side, cofactors), mirror(space, side, self._generators)):
            left = {monomial + padding: value for monomial, value in zip(*cofactor)}
            add_terms(total, view.products.multiply(left, generator.as_dict(), control.check).items())
        return mirror(space, side, [TermList(list(total), list(total.values()))])[0].as_dict()

    def _by_trace(self, member: TermList, control: Control) -> list[TermList] | None:
        space, side = self._space, self._side
        view = with_fast_order(left_view(space, side))
        member, *generators = resorted(view, mirror(space, side, [member, *self._generators]))
        derivation = choice.derivation(view, generators, member, control)
        if derivation is None or (steps := _steps_to(member, derivation)) is None:
            return None
        found = dict(zip(derivation.places, _walk_back(view.scalars, steps, derivation, control)))
        cofactors = (found.get(place, {}) for place in range(len(generators)))
        unsorted = (TermList(list(cofactor), list(cofactor.values())) for cofactor in cofactors)
        return resorted(space.scalars, mirror(space.scalars, side, unsorted))


def _steps_to(member: TermList, derivation: Derivation) -> list[Step] | None:
    """Divide by the oldest polynomials that will do, as they have the shortest way back."""
    steps: list[Step] = []
    divisors = derivation.divisors
    return steps if divisors.reduce(member.as_dict(), divisors.first_divisor, steps).is_zero() else None


def _walk_back(scalars: Algebra, steps: list[Step], derivation: Derivation, control: Control) -> list[Polynomial]:
    """Replace the newest polynomial that has a cofactor by those it came from, until only generators are left."""
    ring = _Arithmetic(scalars, control)
    cofactors = dict(ring.quotients(steps))
    for index in sorted(derivation.steps, reverse=True):
        if cofactor := cofactors.pop(index, None):
            control.report("cofactors", rows_left=index)
            for earlier, quotient in ring.quotients(derivation.steps[index]):
                cofactors[earlier] = ring.add_product(cofactors.get(earlier), cofactor, quotient)
    return [ring.terms(cofactors.get(index)) for index in range(len(derivation.places))]


class _Arithmetic:
    """Sums of products, which stay in FLINT's polynomials where the algebra is commutative."""

    def __init__(self, scalars: Algebra, control: Control) -> None:
        self._scalars, self._check = scalars, control.check
        self._context = None if scalars.relations else scalars.field._polynomial_context(scalars.count)

    def quotients(self, steps: Iterable[Step]) -> list[tuple[int, Any]]:
        """Return the factor of each polynomial in a sum of steps."""
        quotients: dict[int, Polynomial] = defaultdict(dict)
        for factor, multiplier, index in steps:
            add_terms(quotients[index], [(multiplier[: self._scalars.count], factor)])
        return [(index, self._context.from_dict(q) if self._context else q) for index, q in quotients.items()]

    def add_product(self, total: Any, left: Any, right: Any) -> Any:
        self._check()
        spend((_WORK_IN_FLINT if self._context else _WORK_IN_PYTHON) * len(left) * len(right))
        if self._context:
            product = product_within_memory(left, right)
            return product if total is None else total + product
        return add_terms(total or {}, self._scalars.products.multiply(left, right, self._check).items())

    def terms(self, polynomial: Any) -> Polynomial:
        return self._scalars.field._from_flint(polynomial) if self._context and polynomial else polynomial or {}
