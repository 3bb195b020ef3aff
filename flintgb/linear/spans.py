"""Growing sets of independent vectors: which new vectors are independent, and how the others combine."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple, Protocol

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from ..core.fields.field import Field
from ..core.monomials import Coefficient, add_multiple
from ..core.runtime.control import Control
from ..core.runtime.large_steps import require_matrix
from ..modular.primes import WORD_BITS, random_primes
from .integer_systems import integer_combinations
from .matrices import (
    Matrix,
    MatrixType,
    Row,
    filled,
    independent_rows,
    modular_matrices,
    pivot_columns,
    selector,
    sparse_row,
)

#: The nonzero coefficients of the independent vectors, by their numbers.
Combination = dict[int, Coefficient]

_ROWS_OF_A_BATCH = 128


class UnluckyPrime(Exception):
    """The prime of a `RationalSpan` made an independent vector look dependent. Start again with a new span."""


class Span(Protocol):
    """Independent vectors, numbered as they are accepted."""

    #: The most vectors that one call should get.
    batch: int

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        """Accept each vector that is independent of all before it, and tell which those are."""

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        """Write vectors of the span in the accepted ones."""


def dense_span(field: Field, width: int, control: Control) -> Span:
    """Return the quickest span for lists of this length."""
    if field._matrix_type() is None:
        return SparseSpan(field.one(), control)
    prime = field.characteristic()
    return ModularSpan(width, modular_matrices(prime), control) if prime else RationalSpan(width, control)


class SparseSpan:
    """Gaussian elimination over any field, on lists, or on dicts of the nonzero entries whose keys can be compared."""

    batch = 1

    def __init__(self, one: Coefficient, control: Control) -> None:
        self._one, self._control = one, control
        # Each row has the entry 1 at its largest key, and comes with the combination that gives it.
        self._rows: dict[Any, tuple[dict[Any, Coefficient], dict[Any, Coefficient]]] = {}

    def _reduce(self, vector: Any) -> tuple[dict[Any, Coefficient], dict[Any, Coefficient]]:
        rest, combination = dict[Any, Coefficient](sparse_row(vector)), dict[Any, Coefficient]()
        while rest and (pivot := max(rest)) in self._rows:
            self._control.check()
            factor, (row, origin) = rest[pivot], self._rows[pivot]
            add_multiple(rest, -factor, row)
            add_multiple(combination, factor, origin)
        return rest, combination

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        accepted = []
        for vector in vectors:
            rest, combination = self._reduce(vector)
            accepted.append(bool(rest))
            if rest:
                pivot = max(rest)
                inverse = self._one / rest[pivot]
                origin: dict[Any, Coefficient] = {len(self._rows): inverse}
                self._rows[pivot] = add_multiple({}, inverse, rest), add_multiple(origin, -inverse, combination)
        return accepted

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        return [self._reduce(vector)[1] for vector in vectors]


class _Block(NamedTuple):
    """Vectors V that were accepted together. With R for the rows of each block, R = inverse * (V - sum(C * R))."""

    rows: Matrix  # in reduced echelon form, and zero at the pivots of earlier blocks
    selector: Matrix  # multiplying by it picks the pivot columns
    inverse: Matrix
    multipliers: list[Matrix]  # C, for each earlier block


class ModularSpan:
    """A block LU decomposition modulo a prime. No single call of FLINT is long, so a deadline is noticed."""

    def __init__(self, dimension: int, matrix: MatrixType, control: Control) -> None:
        self._dimension, self._matrix, self._control = dimension, matrix, control
        self._blocks: list[_Block] = []
        self.batch = control.threshold("rows_of_a_batch", _ROWS_OF_A_BATCH)
        #: Columns in which the accepted vectors make an invertible matrix.
        self.pivots: list[int] = []

    def _reduce(self, vectors: Sequence[Any]) -> tuple[Matrix, list[Matrix]]:
        require_matrix(len(vectors), self._dimension)
        rest, multipliers = filled(self._matrix, vectors, self._dimension), []
        for block in self._blocks:
            self._control.check()
            multipliers.append(rest * block.selector)
            rest -= multipliers[-1] * block.rows
        return rest, multipliers

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        rest, multipliers = self._reduce(vectors)
        independent = independent_rows(rest)
        if 0 < len(independent) < len(vectors):
            keep = selector(self._matrix, len(vectors), independent).transpose()
            rest, multipliers = keep * rest, [keep * multiplier for multiplier in multipliers]
        if independent:
            rows, rank = rest.rref()
            self.pivots += (pivots := pivot_columns(rows, rank))
            picking = selector(self._matrix, self._dimension, pivots)
            self._blocks.append(_Block(rows, picking, (rest * picking).inv(), multipliers))
        return [index in independent for index in range(len(vectors))]

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        if not self._blocks:
            return [{} for _ in vectors]
        return [
            combination
            for start in range(0, len(vectors), self.batch)
            for combination in self._substitute_back(self._reduce(vectors[start : start + self.batch])[1])
        ]

    def _substitute_back(self, multipliers: list[Matrix]) -> list[Combination]:
        parts = []
        for block in reversed(self._blocks):
            self._control.check()
            part = multipliers.pop() * block.inverse
            multipliers = [mine - part * theirs for mine, theirs in zip(multipliers, block.multipliers)]
            parts.append(part.tolist())
        return [sparse_row(list(chain.from_iterable(pieces))) for pieces in zip(*reversed(parts))]


class RationalVector(NamedTuple):
    """A vector over QQ with one denominator, which saves a gcd for each entry."""

    numerators: list[fmpz]
    denominator: fmpz


def _over_one_denominator(vector: RationalVector | Row) -> RationalVector:
    if isinstance(vector, RationalVector):
        return vector
    numerators, denominator = fmpq_mat(1, len(vector), vector).numer_denom()
    return RationalVector(numerators.entries(), denominator)


class RationalSpan:
    """
    Lists or `RationalVector` over QQ. Independence is judged modulo a random prime, and combinations are exact.

    An unlucky prime refuses an independent vector. Its combination then holds a vector that was accepted later,
    or `express` raises `UnluckyPrime`.
    """

    batch = 32

    def __init__(self, dimension: int, control: Control) -> None:
        self._control = control
        self._images = ModularSpan(dimension, modular_matrices(next(random_primes(control, WORD_BITS))), control)
        self.accepted: list[RationalVector] = []

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        cleared = list(map(_over_one_denominator, vectors))
        accepted = self._images.extend([vector.numerators for vector in cleared])
        self.accepted += [vector for vector, is_new in zip(cleared, accepted) if is_new]
        return accepted

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        """Over one denominator, the system has the combinations for solutions, which can be far shorter than it is."""
        cleared, common = list(map(_over_one_denominator, vectors)), fmpz(1)
        if not cleared:
            return []
        for vector in self.accepted:
            self._control.check()
            common = common.lcm(vector.denominator)
        kept, others = (self._rows(part, common, len(cleared[0].numerators)) for part in (self.accepted, cleared))
        solutions = integer_combinations(kept, others, self._images.pivots, self._control)
        if solutions is None:
            raise UnluckyPrime
        scales = [fmpq(common.gcd(vector.denominator), vector.denominator) for vector in cleared]
        return [self._scaled(solution, scale) for solution, scale in zip(solutions, scales)]

    def _scaled(self, solution: Row, scale: fmpq) -> Combination:
        self._control.check()
        return sparse_row(solution if scale == 1 else [value * scale for value in solution])

    def _rows(self, vectors: Sequence[RationalVector], common: fmpz, width: int) -> fmpz_mat:
        """Return the vectors times `common`, and times what is left of their denominators."""
        rows = []
        for numerators, denominator in vectors:
            self._control.check()
            factor = common // common.gcd(denominator)
            rows.append([factor * value for value in numerators])
        return filled(fmpz_mat, rows, width)
