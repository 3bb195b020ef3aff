"""The change of order of Faugère, Gianni, Lazard and Mora, for left quotients of finite dimension."""

from __future__ import annotations

from collections.abc import Container, Sequence
from contextlib import suppress
from heapq import heappop, heappush
from typing import Any

from ...core.algebra import Algebra
from ...core.errors import InputError
from ...core.monomials import Monomial, TermList, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...linear.spans import UnluckyPrime
from ..staircase import standard_monomials
from .powers import powers_of, variable_terms
from .shape_position import Shape, divided
from .space import QuotientSpace
from .spaces import quotient_space

# Below this dimension the walk is as quick, and it does not fail.
_LEAST_DIMENSION_FOR_SHAPE_POSITION = 32


def with_same_heads(basis: Sequence[TermList], target: Algebra) -> list[TermList] | None:
    """Return a reduced basis sorted for `target` if no head changes, as it is then the reduced basis there too."""
    if any(max(polynomial.monomials, key=target.key) != polynomial.head for polynomial in basis):
        return None
    moved = [target.sort(polynomial.as_dict()) for polynomial in basis]
    return sorted(moved, key=lambda polynomial: target.descending_key(polynomial.head))


def fglm(
    algebra: Algebra, basis: Sequence[TermList], target: Algebra, control: Control, below: Monomial | None = None
) -> list[TermList]:
    """
    Turn a reduced basis into the reduced basis in `target`, the same algebra under another order.

    The quotient must have finite dimension. The result is as certain as `basis` is. Elements whose heads are not
    `below` a monomial may be left out.
    """
    if (unchanged := with_same_heads(basis, target)) is not None:
        return unchanged
    monomials = standard_monomials(algebra, [polynomial.head for polynomial in basis], control)
    if monomials is None:
        raise InputError("FGLM needs a quotient of finite dimension")
    found = by_powers(algebra, basis, monomials, target, control, below)
    return found or by_walk(quotient_space(algebra, basis, monomials, control), target, below)


def by_powers(
    algebra: Algebra,
    basis: Sequence[TermList],
    monomials: Sequence[Monomial],
    target: Algebra,
    control: Control,
    below: Monomial | None,
) -> list[TermList] | None:
    """Return the basis if one variable is all that is wanted, or if its powers span the quotient."""
    if not (shape := shape_of(target, len(monomials), below, control)):
        return None
    others = [variable_terms(algebra, index) for index in shape.others]
    powers = powers_of(algebra, basis, monomials, variable_terms(algebra, shape.last), control, others)
    if others and powers.minimal.degree() < len(monomials):
        return None
    return shape.basis(powers.minimal, divided(powers.wanted(), powers.minimal, control, True) if others else [])


def shape_of(target: Algebra, size: int, below: Monomial | None, control: Control) -> Shape | None:
    is_large = size >= control.threshold("least_dimension_for_shape", _LEAST_DIMENSION_FOR_SHAPE_POSITION)
    return Shape.of(target, size, below) if is_large else None


def by_walk(space: QuotientSpace, target: Algebra, below: Monomial | None = None) -> list[TermList]:
    while True:
        with suppress(UnluckyPrime):
            return _Walk(space, target, below).basis()


class _Walk:
    """
    A visit of the monomials in the target order. One whose class depends on the smaller ones is a head.

    Monomials are taken in batches, on the guess that all are standard, so that FLINT works on whole matrices.
    """

    def __init__(self, space: QuotientSpace, target: Algebra, below: Monomial | None) -> None:
        self.space, self.span, self.target = space, space.span(), target
        self.bound = None if below is None else target.key(below)
        variables = range(target.variables)
        self.variables = sorted(variables, key=lambda index: target.key(unit_vector(target.count, index)))
        self.seen, self.queue = set[Monomial](), list[tuple[Any, Monomial]]()
        for origin in target.origins():
            self._visit_later(origin)
        #: The classes of the standard monomials, from the smallest up, and of the batch at hand.
        self.standard: dict[Monomial, Any] = {}
        self.heads: dict[Monomial, Any] = {}

    def basis(self) -> list[TermList]:
        """Return the reduced basis, or raise `UnluckyPrime` if the span was misled."""
        size, dimension = 4, len(self.space.monomials)
        while self.queue and len(self.standard) < dimension:
            self.space.control.report("FGLM", monomials=len(self.standard), dimension=dimension)
            before = len(self.standard)
            self._settle(self._next_batch(min(size, self.span.batch, dimension - before)))
            size = max(4, 2 * (len(self.standard) - before))
        for _, monomial in sorted(self.queue):
            if self._divisors_lie_in(monomial, self.standard):
                self.heads[monomial] = self._vector(monomial)
        return self._relations()

    def _visit_later(self, monomial: Monomial) -> None:
        if monomial not in self.seen:
            self.seen.add(monomial)
            key = self.target.key(monomial)
            if self.bound is None or key < self.bound:
                heappush(self.queue, (key, monomial))

    def _next_batch(self, size: int) -> list[Monomial]:
        batch: list[Monomial] = []
        while self.queue and len(batch) < size:
            monomial = heappop(self.queue)[1]
            if not self._divisors_lie_in(monomial, self.standard):
                continue
            batch.append(monomial)
            self.standard[monomial] = self._vector(monomial)
            for index in self.variables:
                self._visit_later(with_exponent(monomial, index, monomial[index] + 1))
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

    def _relations(self) -> list[TermList]:
        monomials, one, key = list(self.standard), self.target.field.one(), self.target.key
        basis = []
        for head, combination in zip(self.heads, self.span.express(list(self.heads.values()))):
            numbers = sorted(combination, reverse=True)
            if numbers and key(monomials[numbers[0]]) > key(head):
                raise UnluckyPrime
            tail = [monomials[number] for number in numbers]
            basis.append(TermList([head, *tail], [one, *(-combination[number] for number in numbers)]))
        return basis[::-1]
