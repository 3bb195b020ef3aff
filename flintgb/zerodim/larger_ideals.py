"""The ideals that contain I, as subspaces of K[A]/I."""

from __future__ import annotations

from collections.abc import Container, Sequence
from functools import cached_property

from ..core.monomials import Monomial, TermList, with_exponent
from ..core.runtime.control import Control
from ..engines.normal_forms import normal_forms
from ..linear.echelon import Dependencies, row_dependencies
from ..linear.matrices import Matrix, Row, complement, matrix, pick, rows_of
from .quotient import Quotient, descending_terms


def is_minimal(head: Monomial, standard: Container[Monomial]) -> bool:
    """Tell whether all proper divisors of a monomial are standard."""
    for index, power in enumerate(head):
        if power and with_exponent(head, index, power - 1) not in standard:
            return False
    return True


class LargerIdeal:
    """An ideal J that contains I, as the dependencies modulo J among the standard monomials of I."""

    def __init__(self, quotient: Quotient, relations: Dependencies) -> None:
        self.quotient, self._relations = quotient, relations
        self.monomials = [quotient.monomials[place] for place in relations.independent]

    @classmethod
    def kernel(cls, quotient: Quotient, images: Matrix, control: Control) -> LargerIdeal:
        """Return the kernel of the linear map that takes the monomials to `images`. It must be an ideal."""
        return cls(quotient, row_dependencies(quotient.field, images, control))

    @classmethod
    def span(cls, quotient: Quotient, rows: Matrix, control: Control) -> LargerIdeal:
        """Return the span of some rows, which must be an ideal."""
        if not rows.nrows():
            return cls(quotient, Dependencies(list(range(quotient.dimension)), [], []))
        # Read from the largest monomial down, the independent columns are the heads of the echelon form.
        columns = rows_of(quotient.field, rows.transpose(), range(quotient.dimension)[::-1])
        heads, standard, table = row_dependencies(quotient.field, columns, control)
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
