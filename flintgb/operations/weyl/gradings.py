"""Degrees of the generators of an algebra under which some polynomials are nearly homogeneous."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add

from ...core.monomials import Polynomial, with_exponent
from ...core.runtime.control import Control
from ..extensions import Row

_MOST_POLYNOMIALS, _MOST_TERMS, _LARGEST_DEGREE = 12, 16, 8
_COST_OF_A_DEGREE = 0.002


def fitted_grading(size: int, polynomials: Sequence[Polynomial], control: Control) -> Row:
    """Change one degree at a time, for as long as that brings the terms of each polynomial nearer to its top degree."""
    supports = [sorted(f)[:: 1 + len(f) // _MOST_TERMS] for f in sorted(polynomials, key=len)[:_MOST_POLYNOMIALS]]
    columns = [list(zip(*support)) for support in supports]
    grading, degrees = (1,) * size, [[sum(monomial[:size]) for monomial in support] for support in supports]

    def moved(place: int, step: int) -> list[list[int]]:
        return [list(map(add, own, map(step.__mul__, column[place]))) for own, column in zip(degrees, columns)]

    while True:
        control.check()
        steps = [
            (place, step)
            for place in range(size)
            for step in (1, -1, 2)
            if 0 < grading[place] + step <= _LARGEST_DEGREE
        ]
        cost, place, step = min((_gaps(moved(*move)) + _COST_OF_A_DEGREE * move[1], *move) for move in steps)
        if cost > _gaps(degrees) - 1e-9:
            return grading
        grading, degrees = with_exponent(grading, place, grading[place] + step), moved(place, step)


def _gaps(degrees: Sequence[Sequence[int]]) -> float:
    """Add up, for each term, the square of its polynomial's mean distance from the top degree, as a part of that."""
    return sum(len(own) * (1 - sum(own) / len(own) / max(own)) ** 2 for own in degrees if any(own))
