"""The change of order of Faugère, Gianni, Lazard and Mora, for left quotients of finite dimension."""

from __future__ import annotations

from collections.abc import Container, Sequence
from heapq import heappop, heappush
from typing import Any

from ...core.algebra import Algebra
from ...core.errors import InputError
from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, TermList, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...linear.matrices import modular_matrices
from ...linear.spans import Combination, ModularSpan, RationalSpan, Span, SparseSpan
from ..staircase import standard_monomials
from .shape_position import express_in_powers
from .space import ModularSpace, QuotientSpace, RationalSpace

# Beyond this dimension, dense vectors would take gigabytes.
_LARGEST_DENSE_DIMENSION = 10_000
_LEAST_DIMENSION_FOR_SHAPE_POSITION = 64


def with_same_heads(basis: Sequence[TermList], target: Algebra) -> list[TermList] | None:
    """Return a reduced basis sorted for `target` if no head changes, as it is then the reduced basis there too."""
    if any(max(polynomial.monomials, key=target.key) != polynomial.head for polynomial in basis):
        return None
    moved = [target.sort(polynomial.as_dict()) for polynomial in basis]
    return sorted(moved, key=lambda polynomial: target.descending_key(polynomial.head))


def fglm(algebra: Algebra, basis: Sequence[TermList], target: Algebra, control: Control) -> list[TermList]:
    """
    Turn a reduced basis into the reduced basis in `target`, the same algebra under another order.

    The quotient must have finite dimension. The result is as certain as `basis` is.
    """
    if (unchanged := with_same_heads(basis, target)) is not None:
        return unchanged
    monomials = standard_monomials(algebra, [polynomial.head for polynomial in basis], control)
    if monomials is None:
        raise InputError("FGLM needs a quotient of finite dimension")
    while True:
        space, span = _linear_algebra(algebra, basis, monomials, control)
        if (result := _Walk(space, span, target).basis()) is not None:
            return result


def _linear_algebra(
    algebra: Algebra, basis: Sequence[TermList], monomials: list[Monomial], control: Control
) -> tuple[QuotientSpace, Span]:
    field, dimension = algebra.field, len(monomials)
    is_binomial = all(len(polynomial.monomials) <= 2 for polynomial in basis)
    if not is_binomial and dimension <= _LARGEST_DENSE_DIMENSION:
        if field == QQ:
            return RationalSpace(algebra, basis, monomials, control), RationalSpan(dimension, control)
        if field.is_prime_field():
            matrix = modular_matrices(field.characteristic())
            return ModularSpace(algebra, basis, monomials, control, matrix), ModularSpan(dimension, matrix, control)
    return QuotientSpace(algebra, basis, monomials, control), SparseSpan(field.one(), control)


class _Walk:
    """
    A visit of the monomials in the target order. One whose class depends on the smaller ones is a head.

    Monomials are taken in batches, on the guess that all are standard, so that FLINT works on whole matrices.
    """

    def __init__(self, space: QuotientSpace, span: Span, target: Algebra) -> None:
        self.space, self.span, self.target = space, span, target
        variables = range(target.variables)
        self.variables = sorted(variables, key=lambda index: target.key(unit_vector(target.count, index)))
        self.seen = set(target.origins())
        self.queue = sorted((target.key(monomial), monomial) for monomial in self.seen)
        #: The classes of the standard monomials, from the smallest up, and of the batch at hand.
        self.standard: dict[Monomial, Any] = {}
        self.heads: dict[Monomial, Any] = {}

    def basis(self) -> list[TermList] | None:
        """Return the reduced basis, or None if the span was misled by an unlucky prime."""
        size, dimension = 4, len(self.space.monomials)
        while self.queue and len(self.standard) < dimension:
            self.space.control.report("FGLM", monomials=len(self.standard), dimension=dimension)
            before = len(self.standard)
            self._settle(self._next_batch(min(size, self.span.batch, dimension - before)))
            size = max(4, 2 * (len(self.standard) - before))
        if len(self.standard) < dimension:
            return None
        for _, monomial in sorted(self.queue):
            if self._divisors_lie_in(monomial, self.standard):
                self.heads[monomial] = self._vector(monomial)
        return self._relations()

    def _next_batch(self, size: int) -> list[Monomial]:
        batch: list[Monomial] = []
        while self.queue and len(batch) < size:
            monomial = heappop(self.queue)[1]
            if not self._divisors_lie_in(monomial, self.standard):
                continue
            batch.append(monomial)
            self.standard[monomial] = self._vector(monomial)
            for variable in self.variables:
                multiple = with_exponent(monomial, variable, monomial[variable] + 1)
                if multiple not in self.seen:
                    self.seen.add(multiple)
                    heappush(self.queue, (self.target.key(multiple), multiple))
        return batch

    def _settle(self, batch: list[Monomial]) -> None:
        for monomial, is_standard in zip(batch, self.span.extend([self.standard[monomial] for monomial in batch])):
            if not is_standard:
                vector = self.standard.pop(monomial)
                if self._divisors_lie_in(monomial, self.standard):
                    self.heads[monomial] = vector

    def _divisors_lie_in(self, monomial: Monomial, monomials: Container[Monomial]) -> bool:
        return all(
            with_exponent(monomial, variable, monomial[variable] - 1) in monomials
            for variable in self.variables
            if monomial[variable]
        )

    def _vector(self, monomial: Monomial) -> Any:
        """Split off the smallest variable that can move to the front, so that few variables need a matrix."""
        relations = self.target.relations
        for variable in self.variables:
            if monomial[variable] and not any(monomial[i] and (variable, i) in relations for i in range(variable)):
                rest = with_exponent(monomial, variable, monomial[variable] - 1)
                return self.space.times(variable, self.standard[rest])
        return self.space.vector(monomial)

    def _combinations(self) -> list[Combination]:
        """Write each head in the standard monomials."""
        vectors, variables = list(self.heads.values()), self.target.support(self.standard)
        is_long = len(self.standard) >= _LEAST_DIMENSION_FOR_SHAPE_POSITION and len(vectors) > 1
        if isinstance(self.span, RationalSpan) and is_long and len(variables) == 1 and self.target.degrees is None:
            (variable,) = variables
            if next(iter(self.heads))[variable]:
                return express_in_powers(self.space, self.span, variable, vectors)
        return self.span.express(vectors)

    def _relations(self) -> list[TermList] | None:
        monomials, one, key = list(self.standard), self.target.field.one(), self.target.key
        basis = []
        for head, combination in zip(self.heads, self._combinations()):
            numbers = sorted(combination, reverse=True)
            if numbers and key(monomials[numbers[0]]) > key(head):
                return None
            tail = [monomials[number] for number in numbers]
            basis.append(TermList([head, *tail], [one, *(-combination[number] for number in numbers)]))
        return basis[::-1]
