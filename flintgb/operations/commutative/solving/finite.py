"""A commutative ideal with finitely many zeros, by its generators or by its reduced basis over its own field."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ....core.algebra import Algebra
from ....core.errors import InputError
from ....core.fields.univariate import Univariate, squarefree_part
from ....core.monomials import Monomial, Polynomial, TermList
from ....core.orders import TermOrder
from ....core.runtime.control import Control
from ....engines.choice import groebner_basis
from ....engines.quotient.powers import Powers, characteristic_polynomial, powers_of, variables
from ....engines.result import Result
from ....engines.staircase import count_standard_monomials, staircase_dimension, standard_monomials
from ....modular.primes import rational_residue

# Listing the standard monomials takes some 200 bytes for each.
_LARGEST_DIMENSION = 2**24


class Equations(NamedTuple):
    """Generators of an ideal, sorted for the algebra, and its reduced basis there if that is known."""

    algebra: Algebra
    generators: Sequence[TermList]
    basis: Result | None = None

    def quotient(self, control: Control) -> FiniteQuotient:
        """Return the quotient, or raise if it is infinite."""
        known = self.basis if self.basis and (self.basis.proved or not control.proof) else None
        found = known or groebner_basis(self.algebra, self.generators, control)
        return FiniteQuotient(self.algebra, found.basis, control, found.proved)

    def with_form(self, form: TermList) -> Equations:
        """
        Return the system with a new last variable that equals a form.

        Under degrevlex the basis then shows most of the form's multiplication matrix, which would otherwise be dense.
        """
        count, field = self.algebra.count, self.algebra.field
        larger = Algebra(field, TermOrder("degrevlex")._for_variables(count + 1), {})
        *generators, equation = ({(*m, 0): value for m, value in zip(*f)} for f in (*self.generators, form))
        equation[(*self.algebra.unit, 1)] = -field.one()
        return Equations(larger, list(map(larger.sort, [*generators, equation])))


def image_of(polynomial: TermList, algebra: Algebra) -> TermList:
    """Return a polynomial over QQ in an algebra modulo a prime, or raise `ZeroDivisionError`."""
    prime, zero = algebra.field.characteristic(), algebra.field.zero()
    return algebra.sort({m: zero + residue for m, c in zip(*polynomial) if (residue := rational_residue(c, prime))})


def require_finite(algebra: Algebra, heads: Sequence[Monomial], control: Control) -> int:
    """Return the dimension of the quotient over the field, or raise if there are infinitely many zeros."""
    size = count_standard_monomials(algebra, heads, control)
    if size is None:
        dimension = staircase_dimension(algebra.count, heads, control)
        raise InputError(f"the system has infinitely many solutions: its dimension is {dimension}, not 0")
    if size > _LARGEST_DIMENSION:
        raise InputError(f"the system has {size} solutions with multiplicity, and the limit is {_LARGEST_DIMENSION}")
    return size


class FiniteQuotient:
    """The quotient by a reduced basis. All that is computed from it is as certain as the basis is."""

    def __init__(self, algebra: Algebra, basis: Sequence[TermList], control: Control, proved: bool = True) -> None:
        self.algebra, self.basis, self.control, self.proved = algebra, basis, control, proved
        #: The number of zeros with multiplicity.
        self.size = require_finite(algebra, [polynomial.head for polynomial in basis], control)

    @cached_property
    def monomials(self) -> list[Monomial]:
        return standard_monomials(self.algebra, [polynomial.head for polynomial in self.basis], self.control) or []

    def powers(self, element: TermList, wanted: Sequence[TermList] = ()) -> Powers:
        return powers_of(self.algebra, self.basis, self.monomials, element, self.control, wanted)

    def characteristic_polynomial(self, element: TermList) -> Univariate:
        """The roots are the element's values at the points, each as often as the point counts."""
        if (minimal := self.powers(element).minimal).degree() == self.size:
            return minimal
        return characteristic_polynomial(self.algebra, self.basis, self.monomials, element, self.control)

    def modulo(self, polynomials: Sequence[Polynomial]) -> FiniteQuotient:
        """Return the quotient by further polynomials."""
        if not any(polynomials):
            return self
        generators = [*self.basis, *map(self.algebra.sort, filter(None, polynomials))]
        found = groebner_basis(self.algebra, generators, self.control)
        return FiniteQuotient(self.algebra, found.basis, self.control, self.proved and found.proved)

    def reduced(self) -> FiniteQuotient:
        """
        Return the quotient in which each variable has a squarefree minimal polynomial.

        Over a perfect field that is the quotient by the radical (Seidenberg).
        """
        quotient = self
        for element in reversed(variables(self.algebra) if self.size else []):
            powers = quotient.powers(element)
            is_generator, part = powers.minimal.degree() == quotient.size, squarefree_part(powers.minimal)
            if part.degree() < powers.minimal.degree():
                quotient = quotient.modulo([powers.value(part)])
            if is_generator:
                break
        return quotient
