"""Growing sets of independent vectors: which new vectors are independent, and how the others combine."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple, Protocol

from flint import fmpq, fmpz, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat, nmod_mat

from ..core.monomials import Coefficient, Monomial, Polynomial, add_multiple
from ..core.runtime.control import Control
from ..engines.quotient.space import MatrixType, RationalVector
from .integer_systems import random_primes, solve_integer_system

#: The nonzero coefficients of the independent vectors, by their numbers.
Combination = dict[int, Coefficient]


class Span(Protocol):
    """Independent vectors, numbered as they are accepted."""

    #: The most vectors that one call should get.
    batch: int

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        """Accept each vector that is independent of all before it, and tell which those are."""

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        """Write vectors in the accepted ones, once those span the whole space."""


class SparseSpan:
    """Gaussian elimination on polynomials, over any field."""

    batch = 1

    def __init__(self, one: Coefficient, control: Control) -> None:
        self._one, self._control = one, control
        # Each row has the entry 1 at its largest monomial, and comes with the combination that gives it.
        self._rows: dict[Monomial, tuple[Polynomial, dict[Any, Coefficient]]] = {}

    def _reduce(self, vector: Polynomial) -> tuple[Polynomial, dict[Any, Coefficient]]:
        rest, combination = dict(vector), dict[Any, Coefficient]()
        while rest and (pivot := max(rest)) in self._rows:
            self._control.check()
            factor, (row, origin) = rest[pivot], self._rows[pivot]
            add_multiple(rest, -factor, row)
            add_multiple(combination, factor, origin)
        return rest, combination

    def extend(self, vectors: Sequence[Polynomial]) -> list[bool]:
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

    def express(self, vectors: Sequence[Polynomial]) -> list[Combination]:
        return [self._reduce(vector)[1] for vector in vectors]


def modular_matrices(prime: int) -> MatrixType:
    """Return the constructor of FLINT's matrices modulo a prime."""
    kind: MatrixType = nmod_mat if prime < 2**64 else fmpz_mod_mat
    modulus = prime if prime < 2**64 else fmpz_mod_ctx(prime)
    return lambda *arguments: kind(*arguments, modulus)


class _Block(NamedTuple):
    """Vectors V that were accepted together. With R for the rows of each block, R = inverse * (V - sum(C * R))."""

    rows: Any  # in reduced echelon form, and zero at the pivots of earlier blocks
    selector: Any  # multiplying by it picks the pivot columns
    inverse: Any
    multipliers: list[Any]  # C, for each earlier block


class ModularSpan:
    """A block LU decomposition modulo a prime. No single call of FLINT is long, so a deadline is noticed."""

    batch = 128

    def __init__(self, dimension: int, matrix: MatrixType, control: Control) -> None:
        self._dimension, self._matrix, self._control = dimension, matrix, control
        self._blocks: list[_Block] = []

    def _reduce(self, vectors: Sequence[list[Any]]) -> tuple[Any, list[Any]]:
        rest, multipliers = self._matrix(len(vectors), self._dimension, list(chain.from_iterable(vectors))), []
        for block in self._blocks:
            self._control.check()
            multipliers.append(rest * block.selector)
            rest -= multipliers[-1] * block.rows
        return rest, multipliers

    def _selector(self, size: int, places: list[int]) -> Any:
        selector = self._matrix(size, len(places))
        for column, place in enumerate(places):
            selector[place, column] = 1
        return selector

    def extend(self, vectors: Sequence[list[Any]]) -> list[bool]:
        rest, multipliers = self._reduce(vectors)
        independent = pivot_columns(*rest.transpose().rref())
        if 0 < len(independent) < len(vectors):
            keep = self._selector(len(vectors), independent).transpose()
            rest, multipliers = keep * rest, [keep * multiplier for multiplier in multipliers]
        if independent:
            rows, rank = rest.rref()
            selector = self._selector(self._dimension, pivot_columns(rows, rank))
            self._blocks.append(_Block(rows, selector, (rest * selector).inv(), multipliers))
        return [index in independent for index in range(len(vectors))]

    def express(self, vectors: Sequence[list[Any]]) -> list[Combination]:
        return [
            combination
            for start in range(0, len(vectors), self.batch)
            for combination in self._substitute_back(self._reduce(vectors[start : start + self.batch])[1])
        ]

    def _substitute_back(self, multipliers: list[Any]) -> list[Combination]:
        parts = []
        for block in reversed(self._blocks):
            self._control.check()
            part = multipliers.pop() * block.inverse
            multipliers = [mine - part * theirs for mine, theirs in zip(multipliers, block.multipliers)]
            parts.append(part.tolist())
        rows = (chain.from_iterable(pieces) for pieces in zip(*reversed(parts)))
        return [{number: value for number, value in enumerate(row) if value} for row in rows]


def pivot_columns(echelon: Any, rank: int) -> list[int]:
    """Return the first nonzero column of each row of a matrix in echelon form."""
    pivots, column = [], 0
    for row in range(rank):
        while not echelon[row, column]:
            column += 1
        pivots.append(column)
    return pivots


class RationalSpan:
    """
    Vectors over QQ. Independence is judged modulo a random prime, and combinations are exact.

    An unlucky prime refuses an independent vector. Its combination then holds a vector that was accepted later.
    """

    batch = 32

    def __init__(self, dimension: int, control: Control) -> None:
        self._control = control
        self._images = ModularSpan(dimension, modular_matrices(next(random_primes())), control)
        self.accepted: list[RationalVector] = []

    def extend(self, vectors: Sequence[RationalVector]) -> list[bool]:
        accepted = self._images.extend([vector.numerators for vector in vectors])
        self.accepted += [vector for vector, is_new in zip(vectors, accepted) if is_new]
        return accepted

    def express(self, vectors: Sequence[RationalVector]) -> list[Combination]:
        """Over one denominator, the system has the combinations for solutions, which can be far shorter than it is."""
        common = fmpz(1)
        for vector in self.accepted:
            self._control.check()
            common = common.lcm(vector.denominator)
        left, right = (self._columns(part, common) for part in (self.accepted, vectors))
        combinations = []
        for vector, (numerators, denominator) in zip(vectors, solve_integer_system(left, right, self._control)):
            combination = {}
            denominator *= vector.denominator // common.gcd(vector.denominator)
            for number, value in enumerate(numerators):
                self._control.check()
                if value:
                    combination[number] = fmpq(value, denominator)
            combinations.append(combination)
        return combinations

    def _columns(self, vectors: Sequence[RationalVector], common: fmpz) -> fmpz_mat:
        """Return the vectors times `common`, and times what is left of their denominators."""
        rows = []
        for numerators, denominator in vectors:
            self._control.check()
            factor = common // common.gcd(denominator)
            rows.append([factor * value for value in numerators])
        return fmpz_mat(rows).transpose()
