"""Subrings K[t]/(m) of K[A]/I, in which inverses, idempotents and interpolation are Euclid's algorithm."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..core.fields.univariate import Univariate, inverse_modulo, padded
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..engines.choice import groebner_basis
from ..engines.quotient.powers import PlainPowers, has_sparse_powers, powers_of
from ..linear.matrices import Row
from ..operations.commutative.solving.parametrization import linear_forms
from .quotient import Quotient

# Below this many points, one elimination of FLINT's is quicker than Wiedemann's method.
_FEWEST_POINTS = 100


class Line(NamedTuple):
    """The subring that an element t generates."""

    quotient: Quotient
    #: The minimal polynomial of t, which is squarefree.
    modulus: Univariate
    #: Takes a polynomial in t to its normal form.
    value: Callable[[Univariate], Polynomial]

    def quasi_inverse(self, residue: Univariate) -> Univariate:
        support = self.modulus // self.modulus.gcd(residue)
        return self.extended(inverse_modulo(residue % support, support), support) if support.degree() else residue

    def idempotent(self, residue: Univariate) -> Univariate:
        return self.extended(self.modulus**0, self.modulus // self.modulus.gcd(residue))

    def extended(self, residue: Univariate, factor: Univariate) -> Univariate:
        return extended_by_zero(residue, factor, self.modulus)

    def basis(self, factor: Univariate, control: Control) -> list[TermList]:
        """Return the reduced basis of the ideal of the points at which a factor of the modulus vanishes."""
        quotient, algebra = self.quotient, self.quotient.algebra
        if not factor.degree():
            return [quotient.polynomial(quotient.one())]
        if factor.degree() == self.modulus.degree():
            return list(quotient.basis)
        if quotient.line_variable is None:
            return groebner_basis(algebra, [*quotient.basis, algebra.sort(self.value(factor))], control).basis
        basis, others = (
            [algebra.sort(self.value(factor))],
            [f for f in quotient.basis if not f.head[quotient.line_variable]],
        )
        _, tails = plain_line(quotient, [dict(zip(m[1:], values[1:])) for m, values in others], control) or (None, [])
        basis += [
            algebra.sort({f.head: f.coefficients[0], **self.value(tail % factor)}) for f, tail in zip(others, tails)
        ]
        return sorted(basis, key=lambda polynomial: algebra.descending_key(polynomial.head))


class IdealOnLine:
    """Does what `LargerIdeal` does, for the roots of a factor on a `plain_line`."""

    def __init__(self, line: Line, factor: Univariate, control: Control) -> None:
        self._line, self._factor, self._control = line, factor, control
        self.monomials = line.quotient.monomials[: factor.degree()]

    def reduce(self, rows: Sequence[Row]) -> list[Row]:
        polynomial = self._line.quotient.field._univariate_ring()
        return [padded(polynomial(row) % self._factor, len(self.monomials)) for row in rows]

    def basis(self) -> list[TermList]:
        return self._line.basis(self._factor, self._control)


def extended_by_zero(residue: Univariate, factor: Univariate, modulus: Univariate) -> Univariate:
    """Return what has a residue modulo a factor of a squarefree modulus, and is 0 modulo the cofactor."""
    if not factor.degree():
        return modulus * 0
    cofactor = modulus // factor
    return cofactor * (inverse_modulo(cofactor % factor, factor) * residue % factor)


def plain_line(
    quotient: Quotient, elements: Sequence[Polynomial], control: Control
) -> tuple[Line, list[Univariate]] | None:
    """Return the whole ring as a line, and some normal forms in it, if the standard monomials are powers of t."""
    if quotient.line_variable is None:
        return None
    powers = PlainPowers(quotient.algebra, quotient.basis, quotient.line_variable, (), control)
    return Line(quotient, powers.minimal, powers.value), list(map(powers.residue, elements))


def _takes_wiedemann(quotient: Quotient, control: Control) -> bool:
    """Over QQ the numbers on a line are longer than in the ring, by about the number of points."""
    return has_sparse_powers(quotient.algebra) and quotient.dimension >= control.threshold(
        "fewest_points", _FEWEST_POINTS
    )


def whole_line(
    quotient: Quotient, elements: Sequence[Polynomial], control: Control
) -> tuple[Line, list[Univariate]] | None:
    """Do as `plain_line`, also for the last variable or a random linear form, if that separates the points."""
    if (plain := plain_line(quotient, elements, control)) or not _takes_wiedemann(quotient, control):
        return plain
    algebra = quotient.algebra
    if quotient.forms is None:
        quotient.forms = [quotient.smallest_variable(), next(linear_forms(algebra, control))]
    for form in list(quotient.forms):
        powers = powers_of(
            algebra, quotient.basis, quotient.monomials, form, control, list(map(algebra.sort, elements))
        )
        if (modulus := powers.minimal).degree() == quotient.dimension:
            return Line(quotient, modulus, powers.value), powers.wanted().over(modulus**0, modulus)
        quotient.forms = [other for other in quotient.forms if other is not form]
    return None


def line_through(quotient: Quotient, element: Polynomial, control: Control) -> tuple[Line, Univariate] | None:
    """
    Return a line that holds an element, and its residue there, unless dense matrices are the better way.

    The element's own powers need not separate the points. They serve if it is short, and so has a sparse matrix.
    """
    is_short = len(element) <= quotient.algebra.count + 1
    if found := plain_line(quotient, [element], control) if is_short else whole_line(quotient, [element], control):
        return found[0], found[1][0]
    if not _takes_wiedemann(quotient, control):
        return None
    powers = powers_of(quotient.algebra, quotient.basis, quotient.monomials, quotient.algebra.sort(element), control)
    return Line(quotient, powers.minimal, powers.value), (powers.minimal**0).left_shift(1) % powers.minimal


def minimal_polynomial(quotient: Quotient, element: TermList, control: Control) -> Univariate:
    return powers_of(quotient.algebra, quotient.basis, quotient.monomials, element, control).minimal
