"""FLINT's balls from other numbers, without a loss that their radii would not show."""

from __future__ import annotations

import numbers
from typing import Any

from flint import acb, arb

from .errors import InputError


def is_float(value: Any) -> bool:
    """Tell whether this is a real or complex floating-point number of any system and precision."""
    return isinstance(value, numbers.Complex) and not isinstance(value, numbers.Rational)


def exact_ball(value: Any) -> Any:
    """Return a float as a ball of radius 0. It may have more digits than a double."""
    if not isinstance(value, numbers.Real):
        # Sage has methods where Python has attributes.
        return acb(*(exact_ball(part() if callable(part) else part) for part in (value.real, value.imag)))
    if hasattr(value, "_mpf_"):
        return arb(value)
    try:
        numerator, denominator = map(int, value.as_integer_ratio())  # type: ignore[attr-defined]
    except (AttributeError, OverflowError, ValueError):
        return arb(float(value))
    return arb((numerator, 1 - denominator.bit_length()))


def ball_power(ball: Any, exponent: int) -> Any:
    """Return a positive power. FLINT's own is not finite for a real ball whose midpoint is 0."""
    return (acb(ball) ** exponent).real if isinstance(ball, arb) else ball**exponent


def nearest_root(polynomial: Any, value: Any) -> Any:
    """Return the root of a polynomial over QQ that a number singles out, at FLINT's present precision."""
    near = acb(value).mid()
    roots = sorted((root for root, _ in polynomial.complex_roots()), key=lambda root: abs(root - near).mid())
    if len(roots) > 1 and not 4 * abs(roots[0] - near) < abs(roots[1] - near):
        raise InputError(f"{near} does not single out a root of {polynomial}")
    return roots[0].real if roots[0].imag.is_zero() else roots[0]
