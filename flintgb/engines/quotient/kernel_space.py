"""A quotient over a finite field with the kernel's vectors. Import this only if the kernel `IS_BUILT`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.monomials import Coefficient, Monomial, Polynomial, TermList
from ...core.runtime.control import Control
from ...core.runtime.race import spend
from ...linear.matrices import sparse_row
from ...linear.spans import Combination, Span
from ..kernel._kernel import DenseRows
from .space import QuotientSpace

_LANES = 16


def _spend(control: Control, work: int) -> None:
    control.check()
    spend(work)


def _no_rows(field: Field, size: int, control: Control) -> DenseRows:
    return DenseRows(field.characteristic(), field._kernel_modulus() or (), size, partial(_spend, control))


def _batches(vectors: Sequence[bytes]) -> list[list[bytes]]:
    return [list(vectors[start : start + _LANES]) for start in range(0, len(vectors), _LANES)]


class _KernelSpan:
    batch = _LANES

    def __init__(self, field: Field, size: int, control: Control) -> None:
        self._rows, self._convert = _no_rows(field, size, control), field._numbered

    def extend(self, vectors: Sequence[Any]) -> list[bool]:
        return [is_new for batch in _batches(vectors) for is_new in self._rows.extend(batch)]

    def express(self, vectors: Sequence[Any]) -> list[Combination]:
        found = (combination for batch in _batches(vectors) for combination in self._rows.express(batch))
        return [sparse_row(self._rows.decoded(combination, self._convert)) for combination in found]


class KernelSpace(QuotientSpace):
    """Raises `CapacityError` if the field is too large."""

    def __init__(
        self, algebra: Algebra, basis: Sequence[TermList], monomials: Sequence[Monomial], control: Control
    ) -> None:
        super().__init__(algebra, basis, monomials, control)
        self._field = algebra.field
        self._vectors = _no_rows(self._field, len(monomials), control)

    def span(self) -> Span:
        return _KernelSpan(self._field, len(self.monomials), self.control)

    def _substitute_heads(self, polynomial: Polynomial) -> Polynomial | None:
        """The kernel scales a tail sooner than Python does."""
        return polynomial if all(map(self.places.__contains__, polynomial)) else None

    def _from_polynomial(self, polynomial: Polynomial) -> bytes:
        numbers = [0] * len(self.monomials)
        for monomial, value in polynomial.items():
            numbers[self.places[monomial]] = self._field._number_of(value)
        return self._vectors.encoded(numbers)

    def polynomial(self, vector: bytes) -> Polynomial:
        values = self._vectors.decoded(vector, self._field._numbered)
        return {monomial: value for monomial, value in zip(self.monomials, values) if value}

    def _plus(self, total: bytes, factor: Coefficient, vector: bytes) -> bytes:
        number = self._field._number_of(self._field._convert(factor))
        return self._vectors.added(total, self._vectors.encoded([number]), vector)

    def _action(self, images: list[Polynomial]) -> DenseRows:
        rows = _no_rows(self._field, len(self.monomials), self.control)
        for image in images:
            self.control.check()
            rows.append(
                map(self.places.__getitem__, image), rows.encoded([*map(self._field._number_of, image.values())])
            )
        return rows

    def _apply(self, action: DenseRows, vector: bytes) -> bytes:
        return action.combination(vector)
