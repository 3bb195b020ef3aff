"""Modular dynamic evaluation (Noro), and the quasi-inverse and idempotent built on it (Kurata and Noro)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from operator import sub

from ..core.runtime.control import Control
from ..linear.echelon import Dependencies, dependencies
from ..linear.matrices import Row, times
from .quotient import LargerIdeal, Quotient
from .sparse_splitting import Parts, SparseMultiplier


class Multiplier:
    """
    Multiplication by an element a of K[A]/I, for a radical ideal I.

    Its kernel is I : a and its image is I + <a>. `dependencies` finds both modulo a prime, lifts them and checks
    exactly that a times the first lies in I, that every multiple of a lies in the second, and that both are in
    echelon form with the rank that the prime showed. So they are the whole kernel and image: ideals that contain I,
    whose degrees add up to that of I. As I is radical, the two meet only in I, and a is a unit modulo the first.
    """

    def __init__(self, quotient: Quotient, element: Row, control: Control) -> None:
        self.quotient, self.control = quotient, control
        self.rows = quotient.multiples(element, control)

    def inverse_or_quotient(self) -> Row | LargerIdeal:
        """Return the inverse of a, or else I : a. This is the paper's InvOrSplit."""
        size = self.quotient.dimension
        independent, dependent, combinations = dependencies(
            self.quotient.field, [*self.rows, self.quotient.one()], self.control
        )
        if dependent == [size]:
            return combinations[0]
        # Now 1 is no multiple of a, so it is the last independent row, and no combination uses it.
        relations = Dependencies(independent[:-1], dependent, [combination[:-1] for combination in combinations])
        return LargerIdeal(self.quotient, relations)

    def sum(self) -> LargerIdeal:
        """Return I + <a>. This is the paper's GBrem."""
        return LargerIdeal.span(self.quotient, self.rows, self.control)

    def inverse_modulo(self, colon: LargerIdeal) -> Row:
        """Return the inverse of a modulo I : a."""
        rows = colon.reduce([*(self.rows[self.quotient.places[m]] for m in colon.monomials), self.quotient.one()])
        return dependencies(self.quotient.field, rows, self.control).combinations[0]


def inverse_or_split(quotient: Quotient, element: Row, control: Control) -> Row | Parts:
    """Return the inverse of a, or else the reduced bases of I : a and I + <a>."""
    if (sparse := SparseMultiplier.of(quotient, element, control)) and (parts := sparse.parts()):
        return sparse.inverse() if parts.is_unit() else parts
    multiplier = Multiplier(quotient, element, control)
    dense = multiplier.inverse_or_quotient()
    return Parts(dense.basis(), multiplier.sum().basis()) if isinstance(dense, LargerIdeal) else dense


def interpolate(quotient: Quotient, pieces: Sequence[tuple[LargerIdeal, Row]], control: Control) -> Row | None:
    """
    Return the element with given normal forms modulo some ideals that is zero at all other points, if there is one.

    This is the paper's IPol, by undetermined coefficients.
    """
    target = list(chain.from_iterable(form for _, form in pieces))
    if not any(target):
        return quotient.row([])
    rows = [list(chain.from_iterable(parts)) for parts in zip(*(ideal.projection() for ideal, _ in pieces))]
    independent, dependent, combinations = dependencies(quotient.field, [*rows, target], control)
    if quotient.dimension in independent:
        return None
    solution = quotient.row(zip((quotient.monomials[place] for place in independent), combinations[-1]))
    if len(dependent) == 1:
        return solution
    common = LargerIdeal(quotient, Dependencies(independent, dependent[:-1], combinations[:-1]))
    return _restrict(quotient, solution, common, control)


def _restrict(quotient: Quotient, element: Row, ideal: LargerIdeal, control: Control) -> Row:
    """Return the element that agrees with a given one at the points of an ideal, and is zero at all others."""
    for generator in ideal.basis():
        if generator.head in quotient.places:
            support = idempotent(quotient, quotient.row(zip(*generator)), control)
            (outside,) = times(quotient.field, [element], quotient.multiplication_matrix(support, control))
            element = list(map(sub, element, outside))
    return element


def is_unit(quotient: Quotient, element: Row, control: Control) -> bool:
    """Tell whether a vanishes at no point."""
    if (sparse := SparseMultiplier.of(quotient, element, control)) and (parts := sparse.parts()):
        return parts.is_unit()
    kernel = LargerIdeal.kernel(quotient, quotient.multiples(element, control), control)
    return len(kernel.monomials) == quotient.dimension


def _zero_elsewhere(multiplier: Multiplier, colon: LargerIdeal, value: Row) -> Row:
    """Return the element that has a normal form modulo I : a, and is zero modulo I + <a>."""
    quotient, vanishing = multiplier.quotient, multiplier.sum()
    zero = [quotient.field.zero()] * len(vanishing.monomials)
    result = interpolate(quotient, [(colon, value), (vanishing, zero)], multiplier.control)
    assert result is not None, "the two ideals are comaximal"
    return result


def quasi_inverse(quotient: Quotient, element: Row, control: Control) -> Row:
    """Return the element that is 1/a where a is nonzero, and zero elsewhere."""
    if not any(element):
        return element
    if (sparse := SparseMultiplier.of(quotient, element, control)) and (parts := sparse.parts()):
        return sparse.inverse() if parts.is_unit() else sparse.over_power(parts, 2)
    multiplier = Multiplier(quotient, element, control)
    found = multiplier.inverse_or_quotient()
    if not isinstance(found, LargerIdeal):
        return found
    return _zero_elsewhere(multiplier, found, multiplier.inverse_modulo(found))


def idempotent(quotient: Quotient, element: Row, control: Control) -> Row:
    """Return the element that is 1 where a is nonzero, and zero elsewhere."""
    if not any(element):
        return element
    if (sparse := SparseMultiplier.of(quotient, element, control)) and (parts := sparse.parts()):
        return quotient.one() if parts.is_unit() else sparse.over_power(parts, 1)
    multiplier = Multiplier(quotient, element, control)
    # The inverse itself is not needed, and lifting it would be most of the work.
    colon = LargerIdeal.kernel(quotient, multiplier.rows, control)
    if len(colon.monomials) == quotient.dimension:
        return quotient.one()
    return _zero_elsewhere(multiplier, colon, colon.reduce([quotient.one()])[0])
