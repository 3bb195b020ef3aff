"""Minimal and characteristic polynomials over any field, from the first dependency in a Krylov sequence."""

from __future__ import annotations

import math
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


class DegreeExceeded(Exception):
    """A minimal polynomial has a higher degree than the caller wants to compute with."""


def orbit(start: Any, step: Step) -> Iterator[Any]:
    while True:
        yield start
        start = step(start)


def _until_dependent(
    vectors: Iterator[Any], span: Span, control: Control, largest: float = math.inf
) -> tuple[list[Any], Any]:
    """Extend a span by a Krylov sequence. Return the independent vectors, and the one after them."""
    powers: list[Any] = []
    while True:
        control.report("minimal polynomial", degree=len(powers))
        batch = list(islice(vectors, min(span.batch, 4 + len(powers) // 2)))
        count = sum(accepted := span.extend(batch))
        if not all(accepted[:count]):
            raise UnluckyPrime
        powers += batch[:count]
        if len(powers) > largest:
            raise DegreeExceeded
        if count < len(batch):
            return powers, batch[count]


def first_relation(
    field: Field, start: Any, step: Step, new_span: Callable[[], Span], control: Control, largest: float = math.inf
) -> Relation:
    """Return the minimal polynomial of a map at a vector, with certainty. Above `largest`, raise `DegreeExceeded`."""
    while True:
        with suppress(UnluckyPrime):
            powers, following = _until_dependent(orbit(start, step), span := new_span(), control, largest)
            tail = dense_row(field, span.express([following])[0], len(powers))
            return Relation([*(-value for value in tail), field.one()], powers, span)


def characteristic_factors(
    field: Field, basis: Sequence[Any], step: Step, new_span: Callable[[], Span], control: Control
) -> list[Row]:
    """
    Return monic polynomials whose product is the characteristic polynomial of a map, given a basis of its space.

    Each is the minimal polynomial at a vector of the basis, modulo the orbits of those before it.
    """
    while True:
        with suppress(UnluckyPrime):
            return list(_relative_relations(field, basis, step, new_span(), control))


def _relative_relations(field: Field, basis: Sequence[Any], step: Step, span: Span, control: Control) -> Iterator[Row]:
    size = 0
    for vector in basis:
        powers, following = _until_dependent(orbit(vector, step), span, control)
        if powers:
            start, size = size, size + len(powers)
            yield [*(-value for value in dense_row(field, span.express([following])[0], size)[start:]), field.one()]
        if size == len(basis):
            return
    if size < len(basis):
        raise UnluckyPrime
