"""The real or complex points of a parametrization over QQ, as certified and disjoint balls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from typing import Any, NamedTuple

from flint import acb, arb, ctx, fmpq_poly

from ....core.runtime.control import Control
from .complex_roots import ComplexRoot, complex_roots, overlapping
from .parametrization import Parametrization
from .real_roots import RealRoot, real_roots

_GUARD_BITS = 16

#: An ``arb`` or an ``acb``.
Ball = Any


class _Piece(NamedTuple):
    """The roots at which the same coordinates vanish, and whose points have one multiplicity."""

    polynomial: fmpq_poly
    zeros: frozenset[int]
    multiplicity: int


def _pieces(points: Parametrization, parts: Sequence[tuple[fmpq_poly, int]], control: Control) -> list[_Piece]:
    """No precision shows that a coordinate is zero, but a gcd does."""
    pieces = [_Piece(polynomial, frozenset(), multiplicity) for polynomial, multiplicity in parts]
    for index, numerator in enumerate(points.numerators):
        pieces = [part for piece in pieces for part in _split(piece, index, numerator, control)]
    return pieces


def _split(piece: _Piece, index: int, numerator: fmpq_poly, control: Control) -> Iterator[_Piece]:
    control.check()
    common = piece.polynomial.gcd(numerator)
    if common.degree():
        yield _Piece(common, piece.zeros | {index}, piece.multiplicity)
    if common.degree() < piece.polynomial.degree():
        yield piece._replace(polynomial=piece.polynomial // common)


class _Coordinates:
    """Evaluates the fractions of a parametrization at roots."""

    def __init__(self, points: Parametrization, control: Control) -> None:
        self._control = control
        self._fractions = [(f.numer(), f.denom()) for f in (points.polynomial.derivative(), *points.numerators)]
        #: The bits that the last point lost by cancellation.
        self._loss = 2 * _GUARD_BITS

    def at(self, root: RealRoot | ComplexRoot, zeros: frozenset[int], bits: int) -> list[Ball]:
        """Return the coordinates to so many bits, relative to their own size. Those that vanish are exactly 0."""
        while True:
            precision = bits + self._loss
            ball = root.ball(precision)
            with ctx.workprec(precision + _GUARD_BITS):
                denominator = self._value(0, ball)
                values = [
                    type(ball)(0) if index in zeros else self._value(index + 1, ball) / denominator
                    for index in range(len(self._fractions) - 1)
                ]
            accuracy = min((value.rel_accuracy_bits() for value in values), default=precision)
            if accuracy > bits + 1:
                self._loss = max(0, self._loss - (min(accuracy, precision) - bits) // 2) + _GUARD_BITS
                with ctx.workprec(bits + _GUARD_BITS):
                    return [+value for value in values]
            self._loss += bits - accuracy + _GUARD_BITS if accuracy > 0 else precision

    def _value(self, index: int, ball: Ball) -> Ball:
        self._control.check()
        numerator, denominator = self._fractions[index]
        return numerator(ball) / denominator


def balls(
    points: Parametrization, parts: Sequence[tuple[fmpq_poly, int]], is_real: bool, bits: int, control: Control
) -> list[tuple[list[Ball], int]]:
    """Return the points in lexicographic order, with the multiplicities that `parts` gives to their factors."""
    find: Any = real_roots if is_real else complex_roots
    roots = [
        (root, piece) for piece in _pieces(points, parts, control) for root in find(piece.polynomial.numer(), control)
    ]
    coordinates, boxes, unsettled = _Coordinates(points, control), dict[int, list[Ball]](), set(range(len(roots)))
    while unsettled:
        for done, place in enumerate(sorted(unsettled)):
            control.report("coordinates", done=done, of=len(unsettled))
            boxes[place] = coordinates.at(roots[place][0], roots[place][1].zeros, bits)
        # Boxes are disjoint if the form's values on them are.
        with ctx.workprec(bits + 2 * _GUARD_BITS):
            values = [sum((box[m.index(1)] * c for m, c in zip(*points.form)), arb(0)) for box in boxes.values()]
        unsettled, bits = overlapping(values), 2 * bits
    found = [(box, piece.multiplicity) for box, (_, piece) in zip(boxes.values(), roots)]
    return sorted(found, key=cmp_to_key(_compare))


def _compare(first: tuple[list[Ball], int], second: tuple[list[Ball], int]) -> int:
    for left, right in zip(map(acb, first[0]), map(acb, second[0])):
        for mine, theirs in ((left.real, right.real), (left.imag, right.imag)):
            if not mine.overlaps(theirs):
                return -1 if mine < theirs else 1
    return 0


def count_real(points: Parametrization, positive: bool, control: Control) -> int:
    """Return the number of real points, or of those whose coordinates are all positive."""
    if not positive:
        return len(real_roots(points.polynomial.numer(), control))
    coordinates, pieces = _Coordinates(points, control), _pieces(points, [(points.polynomial, 1)], control)
    roots = (root for piece in pieces if not piece.zeros for root in real_roots(piece.polynomial.numer(), control))
    return sum(all(value > 0 for value in coordinates.at(root, frozenset(), 2)) for root in roots)
