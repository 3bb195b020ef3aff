"""Sparse vectors over a field of rational functions. One denominator for all entries saves nearly every gcd."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ...core.fields.fractions import RationalFunction, cancel, polynomial_gcd
from ...core.fields.rational_functions import RationalFunctionField

#: A FLINT polynomial of a field's ring of numerators.
Numerator = Any


class Vector(NamedTuple):
    """Nonzero numerators by their keys, over the least common denominator. Equal vectors have equal parts."""

    entries: dict[Any, Numerator]
    denominator: Numerator

    def size(self) -> int:
        return len(self.denominator) + sum(map(len, self.entries.values()))

    def __neg__(self) -> Vector:
        return Vector({key: -entry for key, entry in self.entries.items()}, self.denominator)


def content(polynomials: Iterable[Numerator]) -> Numerator:
    """Return the gcd of one or more nonzero polynomials. Starting with the shortest mostly ends it early."""
    common, *others = sorted(polynomials, key=len)
    for polynomial in others:
        if common.is_one():
            break
        common = polynomial_gcd(common, polynomial)
    return common


def lcm(polynomials: Iterable[Numerator]) -> Numerator:
    """Return the least common multiple of one or more nonzero polynomials."""
    common, *others = polynomials
    for polynomial in others:
        if polynomial != common:
            common = common * cancel(polynomial, common)[0]
    return common


class Vectors:
    """The arithmetic of the vectors over one field. A scalar is a numerator and a denominator, in any terms."""

    def __init__(self, field: RationalFunctionField) -> None:
        self.field, self.one = field, field._unit
        self.zero = Vector({}, self.one)

    def unit(self, key: Any) -> Vector:
        return Vector({key: self.one}, self.one)

    def of(self, fractions: Mapping[Any, RationalFunction]) -> Vector:
        denominator = self.field._common_denominator(fractions.values())
        entries = {key: f._numerator * (denominator / f._denominator) for key, f in fractions.items() if f}
        return Vector(entries, denominator)

    def entry(self, vector: Vector, key: Any) -> RationalFunction:
        return self.field._fraction(vector.entries.get(key, self.one * 0), vector.denominator)

    def reduced(self, entries: Mapping[Any, Numerator], denominator: Numerator) -> Vector:
        """Return the vector with these numerators, which may be zero, in lowest terms."""
        if not self.field._has_flint_fractions:
            return self.of({key: self.field._fraction(entry, denominator) for key, entry in entries.items()})
        entries = {key: entry for key, entry in entries.items() if entry}
        if not entries or denominator.is_one():
            return Vector(entries, self.one)
        common = content([denominator, *entries.values()])
        if self.field.characteristic():
            common = common * int(denominator.leading_coefficient()) / int(common.leading_coefficient())
        elif (denominator.leading_coefficient() < 0) != (common.leading_coefficient() < 0):
            common = -common
        if common.is_one():
            return Vector(entries, denominator)
        return Vector({key: entry / common for key, entry in entries.items()}, denominator / common)

    def combination(self, terms: Iterable[tuple[Numerator, Numerator, Vector]]) -> Vector:
        """Return the sum of numerator/denominator times the vector. The vectors need not be in lowest terms."""
        parts = []
        for numerator, denominator, vector in terms:
            if numerator and vector.entries:
                numerator, denominator = cancel(numerator, denominator * vector.denominator)
                parts.append((numerator, denominator, vector.entries))
        common = lcm([self.one, *(denominator for _, denominator, _ in parts)])
        total: dict[Any, Numerator] = {}
        for numerator, denominator, entries in parts:
            factor = numerator if denominator == common else numerator * (common / denominator)
            is_plain = factor.is_one()
            for key, entry in entries.items():
                product = entry if is_plain else factor * entry
                total[key] = total[key] + product if key in total else product
        return self.reduced(total, common)

    def sum(self, vectors: Iterable[Vector]) -> Vector:
        return self.combination((self.one, self.one, vector) for vector in vectors)

    def times(self, scalar: RationalFunction, vector: Vector) -> Vector:
        return self.combination([(scalar._numerator, scalar._denominator, vector)])

    def monic(self, vector: Vector, key: Any) -> Vector:
        """Return the multiple of a vector that is 1 at this key."""
        return self.reduced(vector.entries, vector.entries[key])

    def eliminated(self, vector: Vector, pivot: Vector, key: Any) -> Vector:
        """Return the vector less the multiple of `pivot` that has the same entry at this key."""
        mine, theirs = cancel(vector.entries[key], pivot.entries[key])
        entries = {own: entry * theirs for own, entry in vector.entries.items() if own != key}
        for own, entry in pivot.entries.items():
            if own != key:
                entries[own] = entries[own] - mine * entry if own in entries else -mine * entry
        return self.reduced(entries, vector.denominator * theirs)
