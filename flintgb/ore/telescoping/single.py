"""
The telescopers of one sum or integral.

For each order, the monomials in the other operators have to combine to a derivative or a difference. Once a
denominator and a degree are known for the certificate, that is a linear system over the other variables.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...core.fields.rational_functions import RationalFunctionField
from ...core.monomials import Monomial
from ...linear.parametric.relations import Row, relations
from ...linear.parametric.vectors import Numerator, Vector
from ..annihilators import Search
from ..bases import Divisors
from .coupled import CoupledAnsatz
from .cyclic import CyclicModule
from .uncoupled import ScalarAnsatz

# The equation of a cyclic vector has apparent singularities, which from about rank 6 on outweigh all else.
_LEAST_RANK_TO_STAY_COUPLED = 2


class Telescoped(NamedTuple):
    """A reduced basis up to scalars, the least head first, and on request a certificate for each element."""

    operators: list[Vector]
    certificates: list[Vector]
    proved: bool


def telescope(
    basis: Divisors,
    monomials: list[Monomial],
    index: int,
    others: Sequence[int],
    absent: Sequence[int],
    largest_order: int,
    certified: bool,
) -> Telescoped:
    """
    Return the operators with the indices `others` that are a derivative or a difference by the variable `index`.

    `monomials` are the standard ones of the basis, in which the variables `absent` do not occur.
    """
    calculus, control = basis.calculus, basis.control
    element, solver = basis.remainder(calculus.identity), _Solver(basis, monomials, index, absent, certified)
    search, operators, certificates = Search(calculus, element, basis.action, others, control), [], []
    for order in range(largest_order + 1):
        control.report("telescoping", order=order)
        for place, operator in search.next_order(solver.relate):
            operators.append(operator)
            if certified:
                vector = calculus.product(operator, element, control.check, basis.action)
                certificates.append(solver.ansatz.certificate(vector, solver.weights[place]))
        if search.is_complete():
            return Telescoped(operators, certificates, solver.proved)
    name = calculus.field.variable_names()[index]
    cause = "the telescopers have no finite rank" if operators else "there is no telescoper"
    raise InputError(f"{cause} over {name} up to the order {largest_order}; a larger max_order searches further")


class _Solver:
    """Solves the linear systems of one order after another."""

    def __init__(
        self, basis: Divisors, monomials: list[Monomial], index: int, absent: Sequence[int], certified: bool
    ) -> None:
        self._calculus, self._control, self._index = basis.calculus, basis.control, index
        least = self._control.threshold("least_rank_to_stay_coupled", _LEAST_RANK_TO_STAY_COUPLED)
        coupled = None if self._control.proof or len(monomials) < least else CoupledAnsatz.of(basis, monomials, index)
        self.ansatz = coupled or ScalarAnsatz(CyclicModule(basis, monomials, index))
        self._certain, self.proved = certified or self._control.proof, coupled is None
        #: For each relation of the last call, the coefficients of the ansatz that give it, by their numbers.
        self.weights: dict[int, dict[int, Numerator]] = {}
        field = self._calculus.field
        names = field.variable_names()
        self._places = [place for place in range(len(names)) if place != index and place not in absent]
        # A field needs a name, and an indefinite sum may leave none.
        self._scalars = RationalFunctionField(field.base_ring(), [names[place] for place in self._places] or "t")

    def relate(self, vectors: list[Vector]) -> dict[int, dict[int, Numerator]]:
        span, rows = (list(map(self._row, part)) for part in self.ansatz.system(vectors))
        found, coefficients = relations(self._scalars, span, rows, self._control, self._certain), {}
        self.proved &= found.proved
        for place, combination in found.combinations.items():
            coefficients[place] = {own: self._embedded(value) for own, value in combination.items() if own >= 0}
            if self._certain:
                self.weights[place] = {-1 - own: -self._embedded(f) for own, f in combination.items() if own < 0}
        return coefficients

    def _row(self, polynomials: Sequence[Numerator]) -> Row:
        """Give each power of the variable in each component a column."""
        self._control.check()
        row: Row = {}
        index, places, count = self._index, self._places, len(polynomials)
        for component, polynomial in enumerate(polynomials):
            for monomial, value in zip(polynomial.monoms(), polynomial.coeffs()):
                entry = row.setdefault(count * int(monomial[index]) + component, {})
                entry[tuple([int(monomial[place]) for place in places]) or (0,)] = value
        return row

    def _embedded(self, polynomial: Any) -> Numerator:
        calculus = self._calculus
        images = [calculus.variables[place] for place in self._places] or [calculus.one]
        return polynomial.compose(*images, ctx=calculus.field._context)
