"""K[A]/I as a vector space, and its tensor factors and subrings."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TypeVar

from flint import nmod

from ..core.algebra import Algebra
from ..core.errors import DivisionError
from ..core.fields.finite_fields import GF
from ..core.monomials import Coefficient, Monomial, Polynomial, TermList, unit_vector
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..engines.quotient.powers import variables
from ..engines.quotient.space import QuotientSpace
from ..engines.staircase import standard_monomials
from ..linear.matrices import Matrix, Row, SparseRow, pick

_Key = TypeVar("_Key")


class Quotient:
    """The quotient by the reduced basis of a zero-dimensional ideal. Its monomials ascend, so 1 is the first."""

    def __init__(self, algebra: Algebra, basis: Sequence[TermList], control: Control) -> None:
        self.algebra, self.field, self.basis = algebra, algebra.field, basis
        self.monomials = standard_monomials(algebra, [polynomial.head for polynomial in basis], control) or []
        self.dimension = len(self.monomials)
        self.places = {monomial: place for place, monomial in enumerate(self.monomials)}
        self._subrings: dict[tuple[int, ...], Quotient] = {}
        self._absent: tuple[int, ...] = ()
        #: The matrices of the variables that `Tables` has made so far.
        self.actions: dict[int, Matrix] = {}
        self.sparse_actions: dict[int, list[SparseRow]] = {}
        #: The forms that may still separate the points, once some have been drawn.
        self.forms: list[TermList] | None = None
        self._factors: list[tuple[list[int], Quotient]] | None = None

    def row(self, terms: Iterable[tuple[Monomial, Coefficient]]) -> Row:
        """Return the coordinates of terms whose monomials are standard."""
        row = [self.field.zero()] * self.dimension
        for monomial, value in terms:
            row[self.places[monomial]] = value
        return row

    def one(self) -> Row:
        return self.row([(self.algebra.unit, self.field.one())])

    def polynomial(self, row: Row) -> TermList:
        return descending_terms(self.monomials, row)

    def smallest_variable(self) -> TermList:
        return min(variables(self.algebra), key=lambda variable: self.algebra.key(variable.head))

    @cached_property
    def line_variable(self) -> int | None:
        """The variable whose powers the standard monomials are, if there is one."""
        support = self.algebra.support(self.monomials)
        return None if len(support) > 1 or not self.algebra.count else min(support, default=0)

    def space(self, control: Control) -> QuotientSpace:
        return QuotientSpace(self.algebra, self.basis, self.monomials, control)

    def product(self, left: Polynomial, right: Polynomial, control: Control) -> Polynomial:
        return self.space(control).normal_forms([self.algebra.products.multiply(left, right, control.check)])[0]

    def tensor_factors(self, control: Control) -> list[tuple[list[int], Quotient]]:
        """Return the groups of variables that no equation links, each with its own quotient."""
        if self._factors is None:
            groups: list[frozenset[int]] = []
            for polynomial in self.basis:
                support = self.algebra.support(polynomial.monomials)
                linked = [group for group in groups if group & support]
                groups = [group for group in groups if group not in linked] + [support.union(*linked)]
            ordered = sorted(map(sorted, groups)) if len(groups) != 1 else []
            self._factors = [(variables, self._factor(variables, control)) for variables in ordered]
        return (
            self._factors
            if self._factors or not self.basis or self._absent
            else [(list(range(self.algebra.count)), self)]
        )

    def around(self, monomials: Iterable[Monomial], control: Control) -> Quotient:
        """
        Return the subring of the groups of variables that some monomials touch, with the other variables set to zero.

        An element has the same inverse, idempotent and minimal polynomial there, and its matrix is smaller.
        """
        support = self.algebra.support(monomials)
        groups = [variables for variables, _ in self.tensor_factors(control)]
        absent = tuple(variable for variables in groups if support.isdisjoint(variables) for variable in variables)
        if not absent:
            return self
        if absent not in self._subrings:
            zeros = [TermList([unit_vector(self.algebra.count, variable)], [self.field.one()]) for variable in absent]
            kept = [polynomial for polynomial in self.basis if not any(polynomial.head[i] for i in absent)]
            subring = self._subrings[absent] = Quotient(self.algebra, kept + zeros, control)
            subring._absent = absent
            subring._factors = [pair for pair in self.tensor_factors(control) if pair[0][0] not in absent]
        return self._subrings[absent]

    def extension(self, subring: Quotient, basis: list[TermList]) -> list[TermList]:
        """Return the reduced basis of the ideal that a reduced basis in a subring from `around` generates."""
        absent = [variable for variable in subring._absent if variable not in self._absent]
        if basis and not any(basis[0].head):
            return basis
        merged = [f for f in basis if not any(f.head[variable] for variable in absent)]
        merged += [f for f in self.basis if any(f.head[variable] for variable in absent)]
        return sorted(merged, key=lambda polynomial: self.algebra.descending_key(polynomial.head))

    def modulo(self, field: GF, control: Control) -> Quotient:
        """Return the image of a quotient over QQ. Raise `DivisionError` if the prime divides a denominator."""
        algebra = self.algebra.replaced(field)
        return Quotient(algebra, [algebra.sort(residues(f.as_dict(), field)) for f in self.basis], control)

    def _factor(self, variables: list[int], control: Control) -> Quotient:
        order = TermOrder.from_matrix(pick(self.algebra.order.matrix(), variables))
        basis = [
            TermList([tuple(monomial[variable] for variable in variables) for monomial in monomials], values)
            for monomials, values in self.basis
            if any(monomials[0][variable] for variable in variables)
        ]
        return Quotient(Algebra(self.field, order, {}), basis, control)


def residues(polynomial: dict[_Key, Coefficient], field: GF) -> dict[_Key, Coefficient]:
    """Return the image of a sparse vector over QQ. Raise `DivisionError` if the prime divides a denominator."""
    prime = field.characteristic()
    try:
        return {m: residue for m, value in polynomial.items() if (residue := nmod(value.p, prime) / value.q)}
    except ZeroDivisionError:
        raise DivisionError(f"a denominator is divisible by {prime}") from None


def descending_terms(monomials: Sequence[Monomial], row: Row) -> TermList:
    """Return the polynomial with these coordinates at ascending monomials."""
    places = [place for place in reversed(range(len(row))) if row[place]]
    return TermList([monomials[place] for place in places], [row[place] for place in places])
