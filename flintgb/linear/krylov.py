"""Minimal and characteristic polynomials over any field, from the first dependency in a Krylov sequence."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from ..core.fields.field import Field
from ..core.runtime.control import Control
from .matrices import Row, dense_row
from .spans import Span, UnluckyPrime

#: Takes a vector to its image under a linear map.
Step = Callable[[Any], Any]


class Relation(NamedTuple):
    """The first linear relation among v, Mv, M^2 v, ..."""

    #: The least monic polynomial f with f(M) v = 0, the constant coefficient first.
    coefficients: Row
    #: The vectors before the first dependent one.
    powers: list[Any]
    #: Has accepted just those, so it expresses a vector of their span as a polynomial in M applied to v.
    span: Span


def orbit(start: Any, step: Step) -> Iterator[Any]:
    while True:
        yield start
        start = step(start)


def _until_dependent(vectors: Iterator[Any], span: Span, control: Control) -> tuple[list[Any], Any]:
    """Extend a span by a Krylov sequence. Return the independent vectors, and the one after them."""
    powers: list[Any] = []
    while True:
        control.report("minimal polynomial", degree=len(powers))
        batch = list(islice(vectors, min(span.batch, 4 + len(powers) // 2)))
        count = sum(span.extend(batch))
        powers += batch[:count]
        if count < len(batch):
            return powers, batch[count]


def first_relation(field: Field, start: Any, step: Step, new_span: Callable[[], Span], control: Control) -> Relation:
    """Return the minimal polynomial of a linear map at a vector. There must be one; the result is certain."""
    while True:
        span = new_span()
        powers, following = _until_dependent(orbit(start, step), span, control)
        with suppress(UnluckyPrime):
            (combination,) = span.express([following])
            if max(combination, default=-1) < len(powers):
                tail = dense_row(field, combination, len(powers))
                return Relation([*(-value for value in tail), field.one()], powers, span)


def characteristic_factors(
    field: Field, basis: Sequence[Any], step: Step, new_span: Callable[[], Span], control: Control
) -> list[Row]:
    """
    Return monic polynomials whose product is the characteristic polynomial of a map, given a basis of its space.

    Each is the minimal polynomial at a vector of the basis, modulo the orbits of those before it.
    """
    while True:
        span, ends, size = new_span(), [], 0
        for vector in basis:
            if size < len(basis):
                powers, following = _until_dependent(orbit(vector, step), span, control)
                ends += [(size, size + len(powers), following)] * bool(powers)
                size += len(powers)
        with suppress(UnluckyPrime):
            combinations = span.express([following for _, _, following in ends])
            if size == len(basis) and all(max(row, default=-1) < end[1] for row, end in zip(combinations, ends)):
                return [
                    [*(-value for value in dense_row(field, row, stop)[start:]), field.one()]
                    for row, (start, stop, _) in zip(combinations, ends)
                ]
