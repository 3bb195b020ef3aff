"""The atoms of special functions: the derivatives of one member for each class of contiguous ones."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ...core.arguments import fresh_name
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...linear.parametric.vectors import Numerator, Vector
from ..calculus import Calculus, Kind, by_powers
from .families import Contiguous, Family
from .functions import Atom, Functions, Outside

# More members that no ladder joins come only from shifts along a degenerate line of parameters.
_MOST_FAILURES = 6


class _Class(NamedTuple):
    member: Contiguous
    parameters: Sequence[RationalFunction]
    derivatives: list[Vector]


class SpecialFunctions:
    def __init__(self, ring: Functions) -> None:
        self._ring, self._calculus = ring, ring.calculus
        self._classes: dict[Hashable, list[_Class]] = {}

    @cached_property
    def _local(self) -> Calculus:
        """Derivatives by a further variable z, before the argument takes its place."""
        field = self._calculus.field
        names = [fresh_name("z", field.variable_names()), *field.parameters()]
        return Calculus(RationalFunctionField(field.base_ring(), names), [Kind.DERIVATION])

    def derivative(
        self, key: Hashable, family: Family, parameters: Sequence[RationalFunction], argument: Vector, order: int
    ) -> Vector:
        """Return a derivative of a function at an argument. `key` tells both from all others."""
        classes, failures = self._classes.setdefault(key, []), 0
        for known in classes:
            if (offsets := _offsets(parameters, known.parameters)) is not None:
                if (found := known.member.derivative(offsets, order)) is not None:
                    break
                if (failures := failures + 1) >= _MOST_FAILURES:
                    raise Outside("the contiguous relations of a special function are singular for these parameters")
        else:
            member = Contiguous(family, list(map(self._local.field, parameters)), self._local, self._ring.control)
            rules = (partial(self._image, key, family, parameters, argument, k) for k in range(member.order))
            classes.append(known := _Class(member, parameters, [self._ring.adjoin(Atom(rule)) for rule in rules]))
            found = member.derivative((), order) or self._local.zero
        terms = (
            self._ring.times(self._at(value, argument), known.derivatives[k]) for (k,), value in found.entries.items()
        )
        return self._ring.times(self._calculus.sum(terms), self._ring.power(self._at(found.denominator, argument), -1))

    def _image(
        self,
        key: Hashable,
        family: Family,
        parameters: Sequence[RationalFunction],
        argument: Vector,
        order: int,
        index: int,
    ) -> Vector:
        calculus = self._calculus
        if calculus.is_derivation(index):
            if not (slope := self._ring.derivative(index, argument)).entries:
                return slope
            return self._ring.times(slope, self.derivative(key, family, parameters, argument, order + 1))
        shifted = [calculus.field._fraction(*calculus.moved(index, [p._numerator, p._denominator])) for p in parameters]
        return self.derivative(key, family, shifted, argument, order)

    def _at(self, polynomial: Numerator, argument: Vector) -> Vector:
        """Put the argument for z."""
        calculus, total, parts = self._calculus, self._calculus.zero, by_powers(polynomial, 0)
        for power in range(max(parts), -1, -1):
            total = self._ring.times(total, argument)
            if power in parts:
                value = parts[power].compose(calculus.one, *calculus.variables, ctx=calculus.field._context)
                total = calculus.sum([total, Vector({(): value}, calculus.one)])
        return total


def _offsets(mine: Sequence[RationalFunction], theirs: Sequence[RationalFunction]) -> list[int] | None:
    """Return the differences of the parameters, if all are integers."""
    differences = [repr(left - right) for left, right in zip(mine, theirs)]
    are_integers = len(mine) == len(theirs) and all(text.removeprefix("-").isdigit() for text in differences)
    return list(map(int, differences)) if are_integers else None
