"""The powers of one element t of a commutative quotient of finite dimension, over any field. All here is certain."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple, Protocol

from ...core.algebra import Algebra
from ...core.fields.univariate import Univariate, inverse_modulo, is_squarefree
from ...core.monomials import Monomial, Polynomial, TermList, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...linear.krylov import characteristic_factors, first_relation
from ...linear.matrices import dense_row
from .. import kernel
from ..normal_forms import normal_forms
from .spaces import quotient_space

if kernel.IS_BUILT:
    from . import wiedemann
    from .multiplication import Multiplication


class Quotients(NamedTuple):
    """Elements as polynomials in t over one denominator, which is a unit modulo the minimal polynomial."""

    numerators: list[Univariate]
    denominator: Univariate

    def over(self, denominator: Univariate, modulus: Univariate) -> list[Univariate]:
        """Return the numerators over another denominator, modulo a factor of the minimal polynomial."""
        if denominator == self.denominator:
            return [numerator % modulus for numerator in self.numerators]
        factor = inverse_modulo(self.denominator % modulus, modulus) * denominator % modulus
        return [numerator * factor % modulus for numerator in self.numerators]


class Powers(Protocol):
    #: The monic minimal polynomial of t.
    minimal: Univariate

    def wanted(self) -> Quotients:
        """Return the wanted elements in terms of t. Its powers must span the quotient."""

    def value(self, polynomial: Univariate) -> Polynomial:
        """Return the normal form of a polynomial in t."""


def powers_of(
    algebra: Algebra,
    basis: Sequence[TermList],
    monomials: Sequence[Monomial],
    element: TermList,
    control: Control,
    wanted: Sequence[TermList] = (),
) -> Powers:
    """Take a reduced basis that is not 1, and its standard monomials."""
    if len(element.monomials) == 1 == sum(element.head) and element.coefficients[0] == 1:
        index = element.head.index(1)
        if all(monomial[index] == sum(monomial) for monomial in monomials):
            return PlainPowers(algebra, basis, index, wanted, control)
    if has_sparse_powers(algebra):
        with suppress(kernel.CapacityError):
            return _SparsePowers(algebra, basis, monomials, element, wanted, control)
    return _DensePowers(algebra, basis, monomials, element, wanted, control)


def has_sparse_powers(algebra: Algebra) -> bool:
    field = algebra.field
    return field.is_prime_field() and 0 < field.characteristic() < 2**31 and kernel.is_available()


def variable_terms(algebra: Algebra, index: int) -> TermList:
    return TermList([unit_vector(algebra.count, index)], [algebra.field.one()])


def variables(algebra: Algebra) -> list[TermList]:
    return [variable_terms(algebra, index) for index in range(algebra.count)]


def unit(algebra: Algebra) -> TermList:
    return TermList([algebra.unit], [algebra.field.one()])


def characteristic_polynomial(
    algebra: Algebra, basis: Sequence[TermList], monomials: Sequence[Monomial], element: TermList, control: Control
) -> Univariate:
    """Return the polynomial whose roots are the element's values at the points, each as often as the point counts."""
    space, polynomial = quotient_space(algebra, basis, monomials, control), algebra.field._univariate_ring()
    vectors, product = list(map(space.vector, monomials)), polynomial([1])
    step = space.multiplication(element.as_dict())
    for factor in characteristic_factors(algebra.field, vectors, step, space.span, control):
        product *= polynomial(factor)
    return product


class PlainPowers:
    """Of a variable whose powers the standard monomials are. Everything can be read off."""

    def __init__(
        self, algebra: Algebra, basis: Sequence[TermList], index: int, wanted: Sequence[TermList], control: Control
    ) -> None:
        self._algebra, self._basis, self._index, self._wanted, self._control = algebra, basis, index, wanted, control
        (own,) = (polynomial for polynomial in basis if polynomial.head[index])
        self.minimal = self.residue(own.as_dict())

    def residue(self, polynomial: Polynomial) -> Univariate:
        """Take a polynomial in the variable alone."""
        coefficients = [self._algebra.field.zero()] * (1 + max(map(sum, polynomial), default=-1))
        for monomial, value in polynomial.items():
            coefficients[monomial[self._index]] = value
        return self._algebra.field._univariate_ring()(coefficients)

    def wanted(self) -> Quotients:
        forms = normal_forms(self._algebra, self._wanted, self._basis, self._control)
        return Quotients([self.residue(form.as_dict()) for form in forms], self.minimal**0)

    def value(self, polynomial: Univariate) -> Polynomial:
        terms = enumerate((polynomial % self.minimal).coeffs())
        return {with_exponent(self._algebra.unit, self._index, power): value for power, value in terms if value}


class _SparsePowers:
    """By Wiedemann's method in the kernel."""

    def __init__(
        self,
        algebra: Algebra,
        basis: Sequence[TermList],
        monomials: Sequence[Monomial],
        element: TermList,
        wanted: Sequence[TermList],
        control: Control,
    ) -> None:
        self._field, self._monomials, prime = algebra.field, monomials, algebra.field.characteristic()
        supports, probes = [polynomial.monomials for polynomial in basis], [unit(algebra), *wanted]
        residues = array("I", map(int, chain.from_iterable(polynomial.coefficients for polynomial in basis)))
        multiplication = Multiplication(algebra, supports, monomials, element, probes, control)
        self._matrix = multiplication.matrix(prime, residues, int)
        self.minimal, self._numerators = wiedemann.certain_series(
            self._matrix, prime, len(monomials), len(probes), control
        )

    def wanted(self) -> Quotients:
        return Quotients(self._numerators[1:], self._numerators[0])

    def value(self, polynomial: Univariate) -> Polynomial:
        coordinates, zero = wiedemann.evaluate(self._matrix, polynomial), self._field.zero()
        return {monomial: zero + value for monomial, value in zip(self._monomials, coordinates) if value}


class _DensePowers:
    """By elimination on the Krylov sequence of 1."""

    def __init__(
        self,
        algebra: Algebra,
        basis: Sequence[TermList],
        monomials: Sequence[Monomial],
        element: TermList,
        wanted: Sequence[TermList],
        control: Control,
    ) -> None:
        self._space, self._field, self._wanted = (
            quotient_space(algebra, basis, monomials, control),
            algebra.field,
            wanted,
        )
        self._step, self._one = self._space.multiplication(element.as_dict()), self._space.vector(algebra.unit)
        coefficients, _, self._span = first_relation(self._field, self._one, self._step, self._space.span, control)
        self.minimal = self._field._univariate_ring()(coefficients)

    def wanted(self) -> Quotients:
        """Where numbers grow, an element times the derivative has far shorter ones than the element (Rouillier)."""
        vectors, denominator = self._space.vectors([element.as_dict() for element in self._wanted]), self.minimal**0
        if not self._field.is_finite() and is_squarefree(self.minimal):
            denominator = self.minimal.derivative()
            vectors = [self._space.horner(self._step, denominator.coeffs(), vector) for vector in vectors]
        rows = (dense_row(self._field, row, self.minimal.degree()) for row in self._span.express(vectors))
        return Quotients(list(map(self._field._univariate_ring(), rows)), denominator)

    def value(self, polynomial: Univariate) -> Polynomial:
        return self._space.polynomial(self._space.horner(self._step, polynomial.coeffs(), self._one))
