"""A system on a straight segment between two exact points, as one equation in a real variable from 0 to 1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import flint
from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly

from ...core.arguments import shown
from ...core.balls import ball_power, exact_ball, is_float
from ...core.errors import InputError
from ...core.evaluation import value_of
from ...core.fields import factoring
from ...core.fields.number_fields import NumberField
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.foreign import adopted_ball, system_of
from ...core.runtime.control import Control
from ...linear.parametric.vectors import content
from ...operations.commutative.solving.real_roots import real_roots
from ...operations.weyl.continuation import Equation
from .frames import Matrix


class Number(NamedTuple):
    """An exact complex number, and the ball that it is the midpoint of if one was given."""

    real: fmpq
    imag: fmpq
    ball: Any = None

    def as_ball(self) -> Any:
        return self.ball if self.ball is not None else acb(self.real, self.imag) if self.imag else arb(self.real)

    def is_real(self) -> bool:
        return not self.imag and not isinstance(self.ball, acb)


def as_number(value: Any) -> Number:
    """Read a rational, a float as the exact number that it is, a ball, or text and SymPy's numbers with ``I``."""
    value = adopted_ball(value)
    if is_float(value):
        value = exact_ball(value)
    if isinstance(value, arb | acb):
        if not value.is_finite():
            raise InputError(f"{value} is not a finite number")
        parts = (part.mid().fmpq() for part in (value.real, value.imag))
        return Number(next(parts), next(parts), None if value.is_exact() else value)
    if isinstance(value, str) or system_of(value) == "sympy":
        field = NumberField("I^2 + 1")
        return Number(*field._coordinates(field._read(value)))
    return Number(QQ._read(value), fmpq(0))


class Segment:
    """
    The system with each variable at ``start + s*(end - start)``, and with values for the other names.

    The polynomials are exact, in s, the imaginary unit, and the names whose values are balls.
    """

    def __init__(
        self,
        field: RationalFunctionField,
        matrices: Mapping[str, Matrix],
        start: Mapping[str, Number],
        end: Mapping[str, Number],
        control: Control,
    ) -> None:
        names, self._control = field.variable_names(), control
        self._inexact = [name for name in names if name not in matrices and start[name].ball is not None]
        self._context = flint.fmpq_mpoly_ctx.get(("x", 2 + len(self._inexact)), "lex")
        self._source = flint.fmpq_mpoly_ctx.get(field._context.names(), "lex")
        position, self._unit, *balls = self._context.gens()
        first, last = ({name: x.real + self._unit * x.imag for name, x in point.items()} for point in (start, end))
        lines = {name: first[name] + position * (last[name] - first[name]) for name in names}
        self._images = list((lines | dict(zip(self._inexact, balls))).values())
        entries = [entry for matrix in matrices.values() for row in matrix for entry in row]
        poles = {str(entry._denominator): entry._denominator for entry in entries}
        #: The distinct denominators.
        self.poles = sorted(poles.values(), key=len)
        for pole in self.poles:
            self._refuse_zeros(field, pole, self._restricted(pole, list(lines.values())))
        slopes = [last[name] - first[name] for name in matrices]
        self._polynomials = self._combined(field, list(zip(slopes, matrices.values())))

    def _combined(self, field: RationalFunctionField, parts: Sequence[tuple[Any, Matrix]]) -> list[Any]:
        """Return the denominator of the sum of slope times matrix, and then its numerators."""
        moving = [(slope, [entry for row in matrix for entry in row]) for slope, matrix in parts if slope]
        # The common denominator is found before the imaginary unit enters, which FLINT takes for a variable.
        denominator = field._common_denominator(entry for _, entries in moving for entry in entries)
        numerators = [self._context.constant(0)] * len(parts[0][1]) ** 2
        for slope, entries in moving:
            for place, entry in enumerate(entries):
                product = self._restricted(denominator / entry._denominator) * self._restricted(entry._numerator)
                numerators[place] = (numerators[place] + slope * product) % (self._unit**2 + 1)
        polynomials = [self._restricted(denominator), *numerators]
        common = content(filter(None, polynomials))
        return [polynomial / common for polynomial in polynomials]

    def _restricted(self, polynomial: Any, images: Sequence[Any] | None = None) -> Any:
        self._control.check()
        composed = flint.fmpq_mpoly(polynomial, self._source).compose(*(images or self._images), ctx=self._context)
        return composed % (self._unit**2 + 1)

    def _refuse_zeros(self, field: RationalFunctionField, pole: Any, restricted: Any) -> None:
        """Raise if the real and the imaginary part have a common root from 0 to 1. This is decided exactly."""
        parts = [[fmpq(0)] * (1 + max(0, restricted.degrees()[0])) for _ in range(2)]
        for (power, is_imaginary, *_), value in restricted.terms():
            parts[is_imaginary][power] = value
        common = fmpq_poly(parts[0]).gcd(fmpq_poly(parts[1])).numer()
        if common(0) and common(1):
            # The roots between 0 and 1 become the positive ones.
            turned = flint.fmpz_poly(common.coeffs()[::-1])(flint.fmpz_poly([1, 1]))
            roots = (root for part in factoring.squarefree_parts(turned) for root in real_roots(part, self._control))
            if not any(root.high > 0 for root in roots):
                return
        raise InputError(
            f"the path meets a singular point of the system, where {shown(field._fraction(pole, field._unit))} "
            "vanishes; go around it with complex points in via=, or choose another basis if only that is singular"
        )

    def equation(self, balls: Mapping[str, Any], is_real: bool) -> Equation:
        """Return the equation at FLINT's present precision, with these balls for the inexact names."""
        kind: Any = arb_poly if is_real else acb_poly
        values = [None, acb(0, 1), *(balls[name] for name in self._inexact)]
        converted = []
        for polynomial in self._polynomials:
            self._control.check()
            groups: list[dict[tuple[int, ...], Any]] = [{} for _ in range(1 + polynomial.degrees()[0])]
            for (power, *others), value in polynomial.terms():
                groups[power][0, *map(int, others)] = arb(value)
            converted.append(kind([value_of(terms, values, 0, ball_power) for terms in groups]))
        return Equation(converted[0], converted[1:])
