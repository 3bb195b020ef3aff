"""The multiplication matrices of K[A]/I. Row i of one holds the product with standard monomial i."""

from __future__ import annotations

import math
from functools import cached_property
from itertools import groupby
from typing import Any

from flint import fmpq_mat, fmpz_mat

from ..core.fields.rationals import QQ
from ..core.monomials import Monomial, Polynomial, add_terms, with_exponent
from ..core.runtime.control import Control
from ..linear.integer_systems import apparent_height
from ..linear.matrices import Matrix, Row, SparseRow, filled, matrix, times
from .quotient import Quotient

# Up to this many points, whole matrices of FLINT's cost less than loops over their nonzero entries.
_LARGEST_SMALL_RING = 100
# Horner's rule on matrices wins up to so many products, each counted by the points and the words of an entry.
_MOST_WORK_FOR_HORNER = 2500


class Tables:
    """A view of the tables that a quotient keeps."""

    def __init__(self, quotient: Quotient, control: Control) -> None:
        self._quotient, self._control, self._field, self._size = quotient, control, quotient.field, quotient.dimension

    def prepare(self) -> None:
        """Make the tables of a small ring, or of its small tensor factors, which nearly every operation needs."""
        for factor in (self._quotient, *(factor for _, factor in self._quotient.tensor_factors(self._control))):
            if factor.dimension <= _LARGEST_SMALL_RING and factor.algebra.count > 1:
                for variable in range(factor.algebra.count):
                    Tables(factor, self._control).action(variable)

    def _sparse_action(self, variable: int) -> list[SparseRow]:
        quotient, known = self._quotient, self._quotient.sparse_actions
        if variable not in known:
            group, factor = next(pair for pair in quotient.tensor_factors(self._control) if variable in pair[0])
            if factor is quotient:
                for index, forms in enumerate(quotient.space(self._control).borders()):
                    known[index] = [{quotient.places[m]: value for m, value in form.items()} for form in forms]
            else:
                table = Tables(factor, self._control)._sparse_action(group.index(variable))
                known[variable] = self._repeated(table, group)
        return known[variable]

    def _repeated(self, table: list[SparseRow], group: list[int]) -> list[SparseRow]:
        """Repeat the table of a tensor factor for each monomial in the other variables."""
        others = [variable for variable in range(self._quotient.algebra.count) if variable not in group]
        copies: dict[Monomial, list[int]] = {}
        for place, monomial in enumerate(self._quotient.monomials):
            copies.setdefault(tuple([monomial[variable] for variable in others]), []).append(place)
        rows: list[SparseRow] = [{}] * self._size
        for places in copies.values():
            for place, row in zip(places, table):
                rows[place] = {places[source]: value for source, value in row.items()}
        return rows

    def action(self, variable: int) -> Matrix:
        """Return the matrix of a variable."""
        if variable not in (known := self._quotient.actions):
            known[variable] = matrix(self._field, self._sparse_action(variable), self._size)
        return known[variable]

    def matrix(self, element: Polynomial) -> Matrix:
        """Return the matrix of a normal form."""
        if self._field == QQ and self._size <= _LARGEST_SMALL_RING and (found := self._by_horner(element)) is not None:
            return found
        return matrix(self._field, self._sparse_multiples(element) or self._dense_multiples(element), self._size)

    def _by_horner(self, element: Polynomial) -> fmpq_mat | None:
        """Compute with integers, after the denominators of the variables have moved into the coefficients."""
        algebra = self._quotient.algebra
        actions = {variable: self.action(variable).numer_denom() for variable in algebra.support(element)}
        words = 1 + max((apparent_height(numerators) for numerators, _ in actions.values()), default=0) // 16
        if len({prefix for m in element for prefix in _prefixes(m)}) * self._size * words > _MOST_WORK_FOR_HORNER:
            return None
        scaled = {
            m: value / math.prod(actions[index][1] ** m[index] for index in actions) for m, value in element.items()
        }
        common = math.lcm(*(int(value.q) for value in scaled.values()))

        identity = filled(fmpz_mat, [{place: 1} for place in range(self._size)], self._size)

        def value_of(terms: Polynomial) -> fmpz_mat:
            total = identity * terms.get(algebra.unit, 0)
            for variable, group in groupby(sorted(filter(any, terms), key=_last_power), lambda m: _last_power(m)[0]):
                rest = {with_exponent(m, variable, m[variable] - 1): terms[m] for m in group}
                total += actions[variable][0] * (rest[algebra.unit] if list(rest) == [algebra.unit] else value_of(rest))
            return total

        return fmpq_mat(value_of({m: (value * common).p for m, value in scaled.items()})) / common

    def _sparse_multiples(self, element: Polynomial) -> list[SparseRow] | None:
        """Give up after more operations than half the entries of a dense matrix."""
        quotient, budget = self._quotient, self._size**2 // 2
        rows: dict[Monomial, Any] = {quotient.algebra.unit: {quotient.places[m]: value for m, value in element.items()}}
        for variable, layer in self._layers:
            action = self._sparse_action(variable)
            for monomial in layer:
                self._control.check()
                lower = rows[with_exponent(monomial, variable, monomial[variable] - 1)].items()
                terms: Any = [(k, factor * value) for source, factor in lower for k, value in action[source].items()]
                rows[monomial] = add_terms({}, terms)
                if (budget := budget - len(terms)) < 0:
                    return None
        return [rows[monomial] for monomial in quotient.monomials]

    def _dense_multiples(self, element: Polynomial) -> list[Row]:
        rows = {self._quotient.algebra.unit: self._quotient.row(element.items())}
        for variable, layer in self._layers:
            self._control.check()
            lower = [rows[with_exponent(monomial, variable, monomial[variable] - 1)] for monomial in layer]
            rows.update(zip(layer, times(self._field, lower, self.action(variable))))
        return [rows[monomial] for monomial in self._quotient.monomials]

    @cached_property
    def _layers(self) -> list[tuple[int, list[Monomial]]]:
        """The monomials but 1, grouped by their last variable and its exponent. Each group rests on those before."""
        ordered = sorted(self._quotient.monomials[1:], key=_last_power)
        return [(variable, list(layer)) for (variable, _), layer in groupby(ordered, _last_power)]


def _last_power(monomial: Monomial) -> tuple[int, int]:
    return max((variable, exponent) for variable, exponent in enumerate(monomial) if exponent)


def _prefixes(monomial: Monomial) -> list[tuple[int, ...]]:
    """Return the products that Horner's rule forms for a monomial, as words in the variables."""
    word = [variable for variable, exponent in reversed(list(enumerate(monomial))) for _ in range(exponent)]
    return [tuple(word[:length]) for length in range(1, len(word))]
