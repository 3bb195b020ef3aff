"""The values of a solution at the end of a path, from those at its start: the holonomic gradient method."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from flint import acb, acb_mat, acb_poly, arb, arb_mat, ctx

from ...core.arguments import as_sequence, shown
from ...core.balls import ball_power, nearest_root
from ...core.errors import InputError
from ...core.evaluation import value_of
from ...core.fields.factoring import squarefree_parts
from ...core.fields.rational_functions import RationalFunctionField
from ...core.runtime.control import Control
from ...operations.weyl.continuation import Equation, Stalled, around_zero, transition
from ...pbw.evaluation import named_values
from .frames import Matrix
from .segments import Number, Segment, as_number

# The bits that the bound of one step may cost. Balls among the parameters have none to spare.
_SPARE_BITS, _SPARE_BITS_OF_BALLS = 32, 2
_GUARD_BITS = 24
# A value far smaller than the largest may be zero, so its own accuracy is pursued only this far.
_ATTEMPTS_FOR_SMALL_VALUES = 2
_MOST_STALLS = 3

Point = dict[str, Number]


class Path:
    """
    A polygon in the space of a system's variables, with values for the field's other names.

    `modulus` is the polynomial of the last name, if that is algebraic. Its value only tells which root is meant.
    """

    def __init__(
        self,
        field: RationalFunctionField,
        matrices: Mapping[str, Matrix],
        modulus: Any,
        corners: Sequence[Any],
        control: Control,
    ) -> None:
        self._field, self._matrices, self._modulus, self._control = field, matrices, modulus, control
        self._points = self._read(corners)
        self._is_real = all(number.is_real() for point in self._points for number in point.values())
        self._segments = [Segment(field, matrices, *pair, control) for pair in pairwise(self._points)]

    def _read(self, corners: Sequence[Any]) -> list[Point]:
        names, variables = self._field.variable_names(), list(self._matrices)
        points = []
        for corner in corners:
            is_bare = len(variables) == 1 and not isinstance(corner, Mapping)
            given = named_values({variables[0]: corner} if is_bare else corner, {})
            for name in given.keys() - {*names}:
                raise InputError(f"unknown name {name!r}; the system has {', '.join(names)}")
            for name in {*variables} - given.keys():
                raise InputError(f"the point {shown(corner)} has no value for {name}")
            points.append({name: as_number(value) for name, value in given.items()})
        fixed = {name: self._fixed(name, points) for name in names if name not in variables}
        if self._modulus is not None:
            root = self._root(fixed[names[-1]])
            fixed[names[-1]] = as_number(root)._replace(ball=root)
        return [point | fixed for point in points]

    def _fixed(self, name: str, points: Sequence[Point]) -> Number:
        given = [point[name] for point in points if name in point]
        if not given:
            entries = (entry for matrix in self._matrices.values() for row in matrix for entry in row)
            place = self._field.variable_names().index(name)
            is_algebraic = self._modulus is not None and place == len(self._field.variable_names()) - 1
            if any(part.degrees()[place] > 0 for f in entries for part in (f._numerator, f._denominator)):
                raise InputError(f"the parameter {name} needs a value; give it in the starting point")
            self._modulus = None if is_algebraic else self._modulus
            return as_number(0)
        if any(number[:2] != given[0][:2] or not _holds(given[0], number) for number in given):
            raise InputError(f"the parameter {name} cannot change along the path")
        return given[0]

    def _root(self, near: Number) -> Any:
        return nearest_root(self._modulus, acb(near.real, near.imag))

    def _transition(self, spare_bits: int) -> Any:
        balls = {name: number.as_ball() for name, number in self._points[0].items()}
        if self._modulus is not None:
            name = self._field.variable_names()[-1]
            balls[name] = self._root(self._points[0][name])
        product, last = (self._within_ball(point, balls) for point in (self._points[0], self._points[-1]))
        for segment, ends in zip(self._segments, pairwise(self._points)):
            self._cross_tube(segment, ends, balls)
            product = transition(segment.equation(balls, self._is_real), spare_bits, self._control) * product
        return last * product

    def _cross_tube(self, segment: Segment, ends: Sequence[Point], balls: Mapping[str, Any]) -> None:
        """
        Raise `Stalled` unless all segments between the balls of two corners avoid the poles.

        Only the one between the midpoints is followed, and another could pass a pole on its other side.
        """
        if all(end[name].ball is None for end in ends for name in self._matrices):
            return
        start, stop = ({**balls, **{name: end[name].as_ball() for name in self._matrices}} for end in ends)
        slopes = {name: stop[name] - start[name] for name in self._matrices}
        lines = [acb_poly([ball, slopes.get(name, 0)]) for name, ball in self._in_order(start)]
        for part in (part for pole in segment.poles if not pole.is_constant() for part in squarefree_parts(pole)):
            transition(Equation(_at(part, lines), [acb_poly()]), _SPARE_BITS, self._control)

    def _within_ball(self, point: Point, balls: Mapping[str, Any]) -> Any:
        """Return balls that hold the transition between the midpoint and any point of its ball, in either direction."""
        size = len(next(iter(self._matrices.values())))
        values = [point[name].as_ball() if name in self._matrices else ball for name, ball in self._in_order(balls)]
        bound = arb_mat(size, size)
        for name, matrix in self._matrices.items():
            if (ball := point[name].ball) is not None:
                sizes = [_at(f._numerator, values) / _at(f._denominator, values) for row in matrix for f in row]
                if not all(value.is_finite() for value in sizes):
                    raise InputError("the path meets a singular point of the system, which may lie in an end's ball")
                bound += arb_mat(size, size, [value.abs_upper() for value in sizes]) * (ball - ball.mid()).abs_upper()
        return bound**0 + around_zero(bound * bound.exp(), self._is_real)

    def _in_order(self, balls: Mapping[str, Any]) -> list[tuple[str, Any]]:
        return [(name, balls[name]) for name in self._field.variable_names()]

    def continued(self, values: Any, bits: int) -> list[Any]:
        """Raise the precision until the method's own error is below the goal, or below that which the balls bring."""
        given = list(map(as_number, as_sequence(values, "the values")))
        if len(given) != (size := len(next(iter(self._matrices.values())))):
            raise InputError(f"the system has rank {size}, and {len(given)} values were given")
        inexact = [name for point in self._points for name, number in point.items() if number.ball is not None]
        has_balls = bool({*inexact} - {self._field.variable_names()[-1]} if self._modulus is not None else inexact)
        spare = _SPARE_BITS_OF_BALLS if has_balls else _SPARE_BITS
        precision, attempts, stalls, last_error = bits + spare + _GUARD_BITS, 0, 0, None
        while True:
            with ctx.workprec(precision):
                try:
                    matrix = self._transition(spare)
                except Stalled:
                    if (stalls := stalls + 1) >= _MOST_STALLS:
                        raise InputError(
                            "the path meets a singular point of the system, or passes too near one"
                        ) from None
                    precision *= 2
                    continue
                is_real = self._is_real and all(number.is_real() for number in given)
                column = (arb_mat if is_real else acb_mat)(size, 1, [number.as_ball() for number in given])
                result = (matrix * column).entries()
                brought = (matrix.mid() * _radii(given, column)).entries()
                missing = [_missing_bits(value, value, floor, bits) for value, floor in zip(result, brought)]
                largest = max(result, key=lambda value: value.abs_lower())
                widest = max(brought, key=_radius)
                in_norm = [_missing_bits(value, largest, widest, bits) for value in result]
                error = max(map(_radius, result))
            attempts += not any(in_norm)
            if not any(missing) or attempts >= _ATTEMPTS_FOR_SMALL_VALUES:
                return result
            if has_balls and last_error is not None and not 2 * error < last_error:
                return result
            precision, last_error = precision + int(min(max(missing) + _GUARD_BITS, precision)), error


def _at(polynomial: Any, values: Sequence[Any]) -> Any:
    terms = {tuple(map(int, monomial)): arb(number) for monomial, number in polynomial.terms()}
    return value_of(terms, values, arb(0), ball_power)


def _holds(number: Number, other: Number) -> bool:
    """The two have the same midpoint."""
    return other.ball is None or (number.ball is not None and acb(number.ball).contains(acb(other.ball)))


def _radius(ball: Any) -> arb:
    return (ball.real.rad() + ball.imag.rad()).upper()


def _radii(given: Sequence[Number], column: Any) -> Any:
    """Return the given balls, moved to zero. Exact numbers count as exact, however they were rounded."""
    return type(column)(len(given), 1, [0 if x.ball is None else x.ball - x.ball.mid() for x in given])


def _missing_bits(value: Any, size: Any, brought: Any, bits: int) -> int | float:
    """Return by how many bits a radius exceeds both the goal for numbers of this size, and twice what was brought."""
    allowed, radius = max((size.abs_lower() * arb(2) ** -bits).lower(), (2 * _radius(brought)).upper()), _radius(value)
    if radius <= allowed:
        return 0
    return (
        1 + int(float((radius / allowed).log().upper()) / 0.69) if allowed > 0 and radius.is_finite() else float("inf")
    )
