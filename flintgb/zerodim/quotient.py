"""K[A]/I as a vector space with multiplication matrices, and the ideals above I as its subspaces."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import groupby
from typing import TypeVar

from flint import fmpq, nmod, nmod_mat

from ..core.algebra import Algebra
from ..core.errors import DivisionError, InputError
from ..core.fields.finite_fields import GF
from ..core.fields.univariate import Univariate, univariate_ring
from ..core.monomials import Coefficient, Monomial, TermList, multiply, unit_vector, with_exponent
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..core.runtime.large_steps import require_matrix
from ..engines.normal_forms import normal_forms
from ..engines.staircase import standard_monomials
from ..linear.echelon import Dependencies, dependencies
from ..linear.matrices import (
    Matrix,
    Row,
    SparseRow,
    complement,
    matrix,
    pick,
    times,
)

_Key = TypeVar("_Key")

# FLINT aborts when it cannot have the memory for a matrix. At this size, one takes over a gigabyte.
_LARGEST_DENSE_DIMENSION = 10_000


class Quotient:
    """The quotient by the reduced basis of a zero-dimensional ideal. Its monomials ascend, so 1 is the first."""

    def __init__(self, algebra: Algebra, basis: Sequence[TermList], control: Control) -> None:
        self.algebra, self.field, self.basis = algebra, algebra.field, basis
        self.monomials = standard_monomials(algebra, [polynomial.head for polynomial in basis], control) or []
        self.dimension = len(self.monomials)
        self.places = {monomial: place for place, monomial in enumerate(self.monomials)}
        self._subrings: dict[tuple[int, ...], Quotient] = {}
        self._absent: tuple[int, ...] = ()
        self._actions: list[Matrix] | None = None
        self._sparse_actions: list[list[SparseRow]] | None = None
        self._fractions: list[tuple[Matrix, Coefficient]] = []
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

    def univariate_modulus(self) -> Univariate:
        """Return the one equation of a quotient in one variable."""
        monomials, values = self.basis[0]
        return univariate_ring(self.field)([*self.row(zip(monomials[1:], values[1:])), 1])

    def require_room_for_matrices(self) -> None:
        if self.dimension > _LARGEST_DENSE_DIMENSION:
            raise InputError(
                f"this needs dense matrices on {self.dimension} points, and the limit is {_LARGEST_DENSE_DIMENSION}"
            )

    def sparse_actions(self, control: Control) -> list[list[SparseRow]]:
        """Return the product of each variable with each monomial."""
        if self._sparse_actions is None:
            self.require_room_for_matrices()
            units = [unit_vector(self.algebra.count, index) for index in range(self.algebra.count)]
            products = [[multiply(unit, monomial) for monomial in self.monomials] for unit in units]
            forms = self._border_forms({product for column in products for product in column}, control)
            self._sparse_actions = [[forms[monomial] for monomial in column] for column in products]
        return self._sparse_actions

    def actions(self, control: Control) -> list[Matrix]:
        """Return the matrix of multiplication by each variable."""
        if self._actions is None:
            self._actions = [matrix(self.field, rows, self.dimension) for rows in self.sparse_actions(control)]
        return self._actions

    def _border_forms(self, monomials: set[Monomial], control: Control) -> dict[Monomial, SparseRow]:
        one, places = self.field.one(), self.places
        forms = {monomial: {place: one} for monomial, place in places.items()}
        for basis_monomials, values in self.basis:
            forms[basis_monomials[0]] = {places[m]: -value for m, value in zip(basis_monomials[1:], values[1:])}
        hard = [monomial for monomial in monomials if monomial not in forms]
        if hard:
            remainders = normal_forms(self.algebra, [TermList([m], [one]) for m in hard], self.basis, control)
            for monomial, remainder in zip(hard, remainders):
                forms[monomial] = {places[m]: value for m, value in zip(*remainder)}
        return forms

    def multiples(self, element: Row, control: Control) -> list[Row]:
        """Return the product of an element with each monomial: the rows of its multiplication matrix."""
        rows = {self.algebra.unit: element}
        for variable, layer in self._layers:
            control.check()
            lower = [rows[with_exponent(monomial, variable, monomial[variable] - 1)] for monomial in layer]
            rows.update(zip(layer, times(self.field, lower, self.actions(control)[variable])))
        return [rows[monomial] for monomial in self.monomials]

    def multiplication_matrix(self, element: Row, control: Control) -> Matrix:
        return matrix(self.field, self.multiples(element, control), self.dimension)

    @cached_property
    def _layers(self) -> list[tuple[int, list[Monomial]]]:
        """The monomials but 1, grouped by their last variable and its exponent. Each group rests on those before."""

        def last_power(monomial: Monomial) -> tuple[int, int]:
            return max((variable, exponent) for variable, exponent in enumerate(monomial) if exponent)

        ordered = sorted(self.monomials[1:], key=last_power)
        return [(variable, list(layer)) for (variable, _), layer in groupby(ordered, last_power)]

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
        return self._factors if self._factors or not self.basis else [(list(range(self.algebra.count)), self)]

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
        return self._subrings[absent]

    def extension(self, subring: Quotient, basis: list[TermList]) -> list[TermList]:
        """Return the reduced basis of the ideal that a reduced basis in a subring from `around` generates."""
        absent = subring._absent
        if basis and not any(basis[0].head):
            return basis
        merged = [f for f in basis if not any(f.head[variable] for variable in absent)]
        merged += [f for f in self.basis if any(f.head[variable] for variable in absent)]
        return sorted(merged, key=lambda polynomial: self.algebra.descending_key(polynomial.head))

    def modulo(self, field: GF, control: Control) -> Quotient:
        """Return the image of a quotient over QQ. Raise `DivisionError` if the prime divides a denominator."""
        image = copy(self)
        image.algebra, image.field = Algebra(field, self.algebra.order, {}), field
        image.basis = [image.algebra.sort(residues(polynomial.as_dict(), field)) for polynomial in self.basis]
        image._actions, image._sparse_actions, image._factors, image._subrings = None, None, None, {}
        if len(factors := self.tensor_factors(control)) > 1:
            image._factors = [(variables, factor.modulo(field, control)) for variables, factor in factors]
        elif self.algebra.count > 1:
            actions = self.actions(control)
            require_matrix(len(actions) * self.dimension, self.dimension)
            self._fractions = self._fractions or [action.numer_denom() for action in actions]
            prime = field.characteristic()
            image._actions = [nmod_mat(top, prime) * field(fmpq(1, bottom)) for top, bottom in self._fractions]
        return image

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


def is_minimal(head: Monomial, standard: Container[Monomial]) -> bool:
    """Tell whether all proper divisors of a monomial are standard."""
    return all(with_exponent(head, i, power - 1) in standard for i, power in enumerate(head) if power)


class LargerIdeal:
    """An ideal J that contains I, as the dependencies modulo J among the standard monomials of I."""

    def __init__(self, quotient: Quotient, relations: Dependencies) -> None:
        self.quotient, self._relations = quotient, relations
        self.monomials = [quotient.monomials[place] for place in relations.independent]

    @classmethod
    def kernel(cls, quotient: Quotient, images: Sequence[Row], control: Control) -> LargerIdeal:
        """Return the kernel of the linear map that takes the monomials to `images`. It must be an ideal."""
        return cls(quotient, dependencies(quotient.field, images, control))

    @classmethod
    def span(cls, quotient: Quotient, rows: Sequence[Row], control: Control) -> LargerIdeal:
        """Return the span of some rows, which must be an ideal."""
        if not rows:
            return cls(quotient, Dependencies(list(range(quotient.dimension)), [], []))
        # Read from the largest monomial down, the independent columns are the heads of the echelon form.
        heads, standard, table = dependencies(quotient.field, list(map(list, zip(*rows)))[::-1], control)
        last = quotient.dimension - 1
        forms = [[-row[number] for row in reversed(table)] for number in reversed(range(len(heads)))]
        ascending = [[last - place for place in reversed(places)] for places in (standard, heads)]
        return cls(quotient, Dependencies(ascending[0], ascending[1], forms))

    @classmethod
    def with_basis(cls, quotient: Quotient, basis: Sequence[TermList], control: Control) -> LargerIdeal:
        """Return the ideal that has this Gröbner basis."""
        terms = [TermList([monomial], [quotient.field.one()]) for monomial in quotient.monomials]
        forms = normal_forms(quotient.algebra, terms, basis, control)
        standard = [place for place, form in enumerate(forms) if quotient.monomials[place] in form.monomials[:1]]
        heads = complement(standard, quotient.dimension)
        rows = [quotient.row(zip(*forms[place])) for place in heads]
        return cls(quotient, Dependencies(standard, heads, pick(rows, standard)))

    @cached_property
    def _forms(self) -> Matrix:
        return matrix(self.quotient.field, self._relations.combinations, len(self.monomials))

    def reduce(self, rows: Sequence[Row]) -> list[Row]:
        """Return normal forms modulo J, as coordinates at `monomials`."""
        field, (standard, heads, _) = self.quotient.field, self._relations
        kept, moved = pick(rows, standard), pick(rows, heads)
        if not standard or not any(map(any, moved)):
            return kept
        rewritten = matrix(field, moved, len(heads)) * self._forms
        return (matrix(field, kept, len(standard)) + rewritten).tolist()

    def projection(self) -> list[Row]:
        """Return the normal form modulo J of each standard monomial of I."""
        field, (standard, heads, forms) = self.quotient.field, self._relations
        rows = dict(zip(heads, forms))
        for number, place in enumerate(standard):
            rows[place] = [field.zero()] * len(standard)
            rows[place][number] = field.one()
        return [rows[place] for place in range(self.quotient.dimension)]

    def basis(self) -> list[TermList]:
        """Return the reduced Gröbner basis of J. Its heads are heads of I, or monomials that were standard."""
        quotient, standard = self.quotient, set(self.monomials)
        old = [polynomial for polynomial in quotient.basis if is_minimal(polynomial.head, standard)]
        old_tails = self.reduce([quotient.row(zip(monomials[1:], values[1:])) for monomials, values in old])
        tails = dict(zip((polynomial.head for polynomial in old), old_tails))
        for place, form in zip(self._relations.dependent, self._relations.combinations):
            if is_minimal(quotient.monomials[place], standard):
                tails[quotient.monomials[place]] = [-value for value in form]
        return [
            descending_terms([*self.monomials, head], [*tails[head], quotient.field.one()])
            for head in sorted(tails, key=quotient.algebra.descending_key)
        ]
