"""The sparse matrix of a multiplication in the kernel, modulo a prime. Import this only if the kernel `IS_BUILT`."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain

from ...core.algebra import Algebra
from ...core.monomials import Coefficient, Monomial, TermList, multiply
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from ..kernel._kernel import Outcome, SparseMatrix
from ..kernel.problem import Image, Problem

# Normal forms are taken in groups of at most so many terms, so that only the matrix itself holds them all.
_TERMS_OF_A_GROUP = 2 * 10**7

#: The number of a row, the monomials of the polynomial whose normal form it is, and the place of its coefficients.
_HardRow = tuple[int, Sequence[Monomial], int]


class Multiplication:
    """
    Multiplication by an element of a commutative quotient, for any residues of a reduced basis with given supports.

    A variable takes most standard monomials to others or to heads, and those rows are read off. The others are normal
    forms. The probes are further polynomials, whose normal forms follow the square matrix.
    """

    def __init__(
        self,
        algebra: Algebra,
        supports: Sequence[Sequence[Monomial]],
        monomials: Sequence[Monomial],
        element: TermList,
        probes: Sequence[TermList],
        control: Control,
    ) -> None:
        self._algebra, self._supports, self._control = algebra, supports, control
        self._polynomials, self.size, self.probes = [element, *probes], len(monomials), len(probes)
        self._places = {monomial: place for place, monomial in enumerate(monomials)}
        self._starts = list(accumulate(map(len, supports), initial=0))
        self._heads = {support[0]: index for index, support in enumerate(supports)}
        self._unit_spans, self._unit_columns = array("I"), array("I")
        self._tail_spans, self._tail_columns = array("I"), array("I", bytes(4 * self._starts[-1]))
        self._hard: list[_HardRow] = []
        for number, monomial in enumerate(monomials):
            control.check()
            self._add_row(number, [multiply(monomial, factor) for factor in element.monomials], 0)
        for number, probe in enumerate(probes):
            self._add_row(self.size + number, probe.monomials, 1 + number)
        self._groups: list[_Group] = []

    def _add_row(self, number: int, support: Sequence[Monomial], source: int) -> None:
        monomial = support[0] if len(support) == 1 and self._polynomials[source].coefficients[0] == 1 else None
        if monomial in self._places:
            self._unit_spans.extend((number, len(self._unit_columns), 1))
            self._unit_columns.append(self._places[monomial])
        elif monomial in self._heads:
            index = self._heads[monomial]
            start, stop = self._starts[index] + 1, self._starts[index + 1]
            self._tail_spans.extend((number, start, stop - start))
            self._tail_columns[start:stop] = array("I", map(self._places.__getitem__, self._supports[index][1:]))
        elif support:
            self._hard.append((number, support, source))

    def matrix(self, prime: int, residues: array[int], residue: Callable[[Coefficient], int]) -> SparseMatrix:
        """Take the residues of the basis, end to end, and the map for the coefficients of the element and probes."""
        matrix = SparseMatrix(prime, self.size, self.probes, partial(_spend, self._control))
        matrix.set_rows(self._unit_spans, self._unit_columns, array("I", [1]) * len(self._unit_columns), False)
        matrix.set_rows(self._tail_spans, self._tail_columns, residues, True)
        coefficients = [list(map(residue, polynomial.coefficients)) for polynomial in self._polynomials]
        for group in self._hard_groups():
            group.fill(matrix, prime, residues, coefficients)
        return matrix

    def _hard_groups(self) -> Iterator[_Group]:
        """A single group is kept for the next prime."""
        length = max(16, self._control.threshold("terms_of_a_group", _TERMS_OF_A_GROUP) // self.size)
        for start in range(0, len(self._hard), length):
            self._control.report("multiplication matrix", rows=start, of=len(self._hard))
            rows = self._hard[start : start + length]
            groups = self._groups or [_Group(self._algebra, self._supports, self._places, rows, self._control)]
            self._groups = groups if len(rows) == len(self._hard) else []
            yield from groups


class _Group:
    """Rows that the kernel divides at once."""

    def __init__(
        self,
        algebra: Algebra,
        basis: Sequence[Sequence[Monomial]],
        places: dict[Monomial, int],
        rows: Sequence[_HardRow],
        control: Control,
    ) -> None:
        supports = [*basis, *(support for _, support, _ in rows)]
        self._problem = Problem(algebra, [TermList(support, ()) for support in supports], control)
        self._problem.stage = "multiplication matrix"
        self._divisors, self._places, self._rows = len(basis), places, rows
        self._layout: tuple[Outcome, array[int], array[int]] | None = None

    def fill(self, matrix: SparseMatrix, prime: int, residues: array[int], coefficients: list[list[int]]) -> None:
        problem, values = self._problem, residues.tolist()
        values += chain.from_iterable(coefficients[source] for _, _, source in self._rows)
        image = Image(prime, [], values)
        forms = problem.kernel.normal_forms(image, problem.poll, self._divisors, problem.count_threads)
        if self._layout is None or not forms.has_shape_of(self._layout[0]):
            spans = zip((number for number, _, _ in self._rows), accumulate(forms.lengths, initial=0), forms.lengths)
            columns = array("I")
            for support in problem.kernel.monomials(forms):
                problem.control.check()
                columns.extend(map(self._places.__getitem__, support))
            self._layout = forms, array("I", chain.from_iterable(spans)), columns
        matrix.set_rows(*self._layout[1:], forms.residues, False)


def _spend(control: Control, products: int) -> None:
    control.check()
    spend(products / 4)
