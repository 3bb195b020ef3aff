"""
Inverse-or-split on many points, where the multiplication matrix of the element a is sparse.

Only the reduced bases are lifted, and not the whole kernel and image. They are then checked as polynomials.
Let r be the rank modulo a prime. The true rank is at least r, and is the degree of I : a. Polynomials that lie in
I : a, and whose heads leave only r monomials, are therefore its Gröbner basis, and r is the true rank. So I + <a> has
the degree deg(I) - r, and a Gröbner basis of that degree whose ideal holds I and a is its basis.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..core.errors import DivisionError
from ..core.fields.field import Field
from ..core.fields.finite_fields import GF
from ..core.monomials import Polynomial, TermList, divides, with_exponent
from ..core.runtime.control import Control
from ..engines.exact.buchberger import is_groebner_basis
from ..engines.exact.reduction import reduced_basis
from ..engines.normal_forms import normal_forms
from ..linear.echelon import solve
from ..linear.matrices import Matrix, Row, SparseRow, complement, dense_row, matrix, pivot_columns
from ..modular.images import Image
from ..modular.lifting import Lifted, OutOfImages, lift
from ..modular.primes import WORD_BITS, random_primes
from .quotient import Quotient, is_minimal, residues

_FEWEST_POINTS = 64
# With more terms than this for each point, the S-polynomials of I + <a> cost more to check than the dense matrices.
_MOST_TERMS_PER_POINT = 8


class Parts(NamedTuple):
    """The reduced bases of I : a and I + <a>."""

    quotient: list[TermList]
    sum: list[TermList]

    def is_unit(self) -> bool:
        """Tell whether a is a unit."""
        return not any(self.sum[0].head)


class _Part(NamedTuple):
    """An ideal above I, over some prime field."""

    #: The places of its standard monomials.
    standard: tuple[int, ...]
    #: The elements of its reduced basis whose heads are standard for I.
    new: list[Polynomial]


class SparseMultiplier:
    """Multiplication by an element a of K[A]/I, as its product with each monomial."""

    def __init__(self, quotient: Quotient, rows: list[SparseRow], control: Control) -> None:
        self.quotient, self.rows, self.control = quotient, rows, control

    @classmethod
    def of(cls, quotient: Quotient, element: Row, control: Control) -> SparseMultiplier | None:
        """Return None if dense matrices are the better way."""
        rows = (
            _sparse_multiples(quotient, element, control)
            if quotient.dimension >= control.threshold("fewest_points", _FEWEST_POINTS)
            else None
        )
        return None if rows is None else cls(quotient, rows, control)

    def parts(self) -> Parts | None:
        """Return I : a and I + <a>, or None if the latter turns out too long for this method."""
        quotient, control, found = self.quotient, self.control, list[Parts]()

        def images() -> Iterator[Image]:
            for field, rows in _images(quotient.field, self.rows, control):
                control.report("splitting", points=quotient.dimension)
                colon = _kernel(quotient, field, rows)
                if len(colon.standard) == quotient.dimension:
                    return found.append(Parts(list(quotient.basis), [quotient.polynomial(quotient.one())]))
                span = _span(quotient, field, rows)
                if field == quotient.field:
                    return found.append(Parts(_basis(quotient, colon, control), _basis(quotient, span, control)))
                if sum(map(len, span.new)) > _MOST_TERMS_PER_POINT * quotient.dimension:
                    return
                shape = colon.standard, span.standard, len(colon.new)
                yield Image.of_sparse(field.characteristic(), shape, colon.new + span.new)

        def is_right(lifted: Lifted) -> bool:
            (colon, span, count), new = lifted.shape[0], lifted.sparse()
            element = quotient.polynomial(self._element())
            if parts := _checked(quotient, element, _Part(colon, new[:count]), _Part(span, new[count:]), control):
                found.append(parts)
            return bool(found)

        with suppress(OutOfImages):
            lift(images(), control, is_right)
        return found[0] if found else None

    def _element(self) -> Row:
        return self.quotient.row((self.quotient.monomials[place], value) for place, value in self.rows[0].items())

    def _matrix(self, rows: Sequence[SparseRow]) -> Matrix:
        return matrix(self.quotient.field, rows, self.quotient.dimension)

    def inverse(self) -> Row:
        """Return the inverse of a unit."""
        field = self.quotient.field
        return dense_row(field, solve(field, self.rows, [{0: field.one()}], self.control)[0] or {}, len(self.rows))

    def over_power(self, parts: Parts, exponent: int) -> Row:
        """
        Return the element that is a/a^exponent modulo I : a, and zero modulo I + <a>. The parts are those of a.

        The multiples of a by the standard monomials of I : a span I + <a>, on which a is invertible. An element
        of that ideal is known by its coefficients at the ideal's heads, so those give a regular system.
        """
        monomials = list(enumerate(self.quotient.monomials))
        standard = [place for place, m in monomials if not any(divides(f.head, m) for f in parts.quotient)]
        heads = [place for place, m in monomials if any(divides(f.head, m) for f in parts.sum)]
        action, span = self._matrix(self.rows), self._matrix([self.rows[place] for place in standard])
        system = selection = self._matrix([{place: 1} for place in heads]).transpose()
        for _ in range(exponent):
            self.control.check()
            system = action * system
        right = self._matrix(self.rows[:1]) * selection
        (factors,) = solve(self.quotient.field, (span * system).tolist(), right.tolist(), self.control)
        return (matrix(self.quotient.field, [factors or {}], len(standard)) * span).entries()


def _sparse_multiples(quotient: Quotient, element: Row, control: Control) -> list[SparseRow] | None:
    """Return the element times each monomial, unless that takes more operations than a dense matrix has entries."""
    actions, budget = quotient.sparse_actions(control), quotient.dimension**2
    rows = [{place: value for place, value in enumerate(element) if value}]
    for monomial in quotient.monomials[1:]:
        control.check()
        variable = next(index for index, power in enumerate(monomial) if power)
        lower = rows[quotient.places[with_exponent(monomial, variable, monomial[variable] - 1)]]
        row: SparseRow = {}
        for source, factor in lower.items():
            budget -= len(actions[variable][source])
            for place, value in actions[variable][source].items():
                row[place] = row[place] + factor * value if place in row else factor * value
        if budget < 0:
            return None
        rows.append({place: value for place, value in row.items() if value})
    return rows


def _images(field: Field, rows: list[SparseRow], control: Control) -> Iterator[tuple[Field, list[SparseRow]]]:
    """Yield the rows themselves over GF(p), and over QQ their images modulo one prime after another."""
    if field.characteristic():
        yield field, rows
        return
    for prime in random_primes(control, WORD_BITS):
        image = GF(prime)
        try:
            yield image, [residues(row, image) for row in rows]
        except DivisionError:
            continue


def _minimal_heads(quotient: Quotient, standard: Sequence[int]) -> list[int]:
    monomials = {quotient.monomials[place] for place in standard}
    heads = complement(standard, quotient.dimension)
    return [place for place in heads if is_minimal(quotient.monomials[place], monomials)]


def _kernel(quotient: Quotient, field: Field, rows: Sequence[SparseRow]) -> _Part:
    echelon, rank = matrix(field, rows, len(rows)).transpose().rref()
    standard, monomials = pivot_columns(echelon, rank), quotient.monomials
    new = [
        {monomials[place]: -value for number, place in enumerate(standard) if (value := echelon[number, head])}
        | {monomials[head]: field.one()}
        for head in _minimal_heads(quotient, standard)
    ]
    return _Part(tuple(standard), new)


def _span(quotient: Quotient, field: Field, rows: Sequence[SparseRow]) -> _Part:
    last, monomials = len(rows) - 1, quotient.monomials
    descending = [{last - place: value for place, value in row.items()} for row in rows]
    echelon, rank = matrix(field, descending, len(rows)).rref()
    numbers = {last - column: number for number, column in enumerate(pivot_columns(echelon, rank))}
    standard = complement(list(numbers), len(rows))
    new = [
        {monomials[place]: value for place in (*standard, head) if (value := echelon[numbers[head], last - place])}
        for head in _minimal_heads(quotient, standard)
    ]
    return _Part(tuple(standard), new)


def _basis(quotient: Quotient, part: _Part, control: Control) -> list[TermList]:
    """The other heads of the larger ideal are heads of I."""
    return reduced_basis(quotient.algebra, [*quotient.basis, *map(quotient.algebra.sort, part.new)], control)


def _checked(quotient: Quotient, element: TermList, colon: _Part, span: _Part, control: Control) -> Parts | None:
    """Return the reduced bases if the lifted polynomials pass the exact check."""
    algebra = quotient.algebra
    products = [algebra.sort(algebra.products.multiply(element.as_dict(), f, control.check)) for f in colon.new]
    if not all(form.is_zero() for form in normal_forms(algebra, products, quotient.basis, control)):
        return None
    # The heads leave exactly these monomials only if no divisor of one is missing.
    standard = {quotient.monomials[place] for place in span.standard}
    if not all(is_minimal(monomial, standard) for monomial in standard):
        return None
    vanishing = _basis(quotient, span, control)
    if not is_groebner_basis(algebra, vanishing, control, [element, *quotient.basis]):
        return None
    return Parts(_basis(quotient, colon, control), vanishing)
