"""
The transition matrix of q(s) Y' = N(s) Y from s = 0 to 1, in balls whose radii are proved bounds.

Each step sums a Taylor series in exact midpoints, and bounds its error afterwards. With the step scaled to [0, 1],
let Z be that polynomial and R = q Z' - N Z. The error E = Z - Y solves E' = (N/q) E + R/q with E(0) = 0. So if
|N/q| <= B entry by entry, and |q| >= m, then |E(1)| <= exp(B) sup|R| / m. Bernstein's coefficients give B and m.
No bound depends on where the series is cut, or on how the steps are chosen.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import acb_mat, acb_poly, arb, arb_mat, arb_poly, ctx, fmpq

from ...core.runtime.control import Control

_SHORTEST_WINDOW = 4
# The largest ratio between two absolute values in the ball of q(s).
_WIDEST_DENOMINATOR = 8
# So many terms of the series of 1/q show whether a step stays well inside its circle of convergence.
_TERMS_OF_THE_TEST, _LARGEST_RATIO = 24, 0.45


class Stalled(Exception):
    """The steps have become too short for the precision, or q too uncertain, as they do beside a pole."""


class Equation(NamedTuple):
    """Polynomials that are all ``arb_poly`` or all ``acb_poly``. The numerators are the entries of N, row by row."""

    denominator: Any
    numerators: Sequence[Any]


class _Step(NamedTuple):
    """The coefficients of q and of N on a step scaled to [0, 1], with q(0) = 1, and the matrix exp(B)/m."""

    scalars: list[Any]
    matrices: list[Any]
    growth: arb_mat


def transition(equation: Equation, spare_bits: int, control: Control) -> Any:
    """Return Y(1) for Y(0) = 1, at FLINT's present precision. Each step's bound may cost `spare_bits` of that."""
    size, is_real = math.isqrt(len(equation.numerators)), isinstance(equation.denominator, arb_poly)
    position, length, factors = fmpq(0), fmpq(1), list[Any]()
    while position < 1:
        control.report("continuation", steps=len(factors), percent=int(100 * float(position)))
        length = min(length, 1 - position)
        step = _prepared(equation, position, length, spare_bits)
        if step is not None and (factor := _summed(step, spare_bits, control)) is not None:
            factors.append(factor)
            position, length = position + length, length * fmpq(3, 2)
        elif (length := _shortened(length)) < fmpq(1, 2) ** ctx.prec:
            raise Stalled
    # Multiplying in pairs lets each radius meet only logarithmically many absolute values.
    while len(factors) > 1:
        factors = [later * earlier for earlier, later in zip(factors[::2], factors[1::2])] + factors[
            len(factors) & ~1 :
        ]
    return factors[0] if size else (arb_mat if is_real else acb_mat)(0, 0)


def _shortened(length: fmpq) -> fmpq:
    """Return about half the length, with three binary digits, so that positions stay short."""
    unit = fmpq(2) ** (length.p.bit_length() - length.q.bit_length() - 3)
    return (length / 2 / unit).floor() * unit


def _prepared(equation: Equation, position: fmpq, length: fmpq, spare_bits: int) -> _Step | None:
    """Return None if the step is too long for a bound, or for a series that converges quickly."""
    is_real, size = isinstance(equation.denominator, arb_poly), math.isqrt(len(equation.numerators))
    polynomial, matrix = (arb_poly, arb_mat) if is_real else (acb_poly, acb_mat)
    line = polynomial([position, length])
    degree = max(f.degree() for f in (equation.denominator, *equation.numerators))
    denominator = equation.denominator(line)
    # Nearer to a ball that holds 0, the steps would shrink so slowly that they never reach it.
    if not denominator[0].abs_upper() < _WIDEST_DENOMINATOR * denominator[0].abs_lower():
        raise Stalled
    scale = 1 / denominator[0]
    scalars = [denominator[0] ** 0, *(denominator[power] * scale for power in range(1, degree + 1))]
    floors = [value.real.lower() for value in _bernstein(polynomial(scalars), degree)]
    if not (all(floor > 0 for floor in floors) and _converges_quickly(scalars)):
        return None
    shifted = [f(line) * (scale * length) for f in equation.numerators]
    ratios = ((value.abs_upper() / floor for value, floor in zip(_bernstein(f, degree), floors)) for f in shifted)
    growth = arb_mat(size, size, [max(ratio.upper() for ratio in own) for own in ratios]).exp()
    if not all(growth[index, index] < 2**spare_bits for index in range(size)):
        return None
    least = min((floor / math.comb(degree, power)).lower() for power, floor in enumerate(floors))
    matrices = [matrix(size, size, [f[power] for f in shifted]) for power in range(degree + 1)]
    return _Step(scalars, matrices, growth * (1 / least))


def _bernstein(polynomial: Any, degree: int) -> list[Any]:
    """Return the coefficients c_k of the sum of c_k u^k (1 - u)^(degree - k)."""
    kind = type(polynomial)
    shifted = kind([polynomial[degree - power] for power in range(degree + 1)])(kind([1, 1]))
    return [shifted[degree - power] for power in range(degree + 1)]


def _converges_quickly(scalars: list[Any]) -> bool:
    """Only the speed depends on this test, so floats serve."""
    values, inverse = [complex(value) for value in scalars[1:]], [1 + 0j]
    for _ in range(_TERMS_OF_THE_TEST + len(values)):
        inverse.append(-sum(value * earlier for value, earlier in zip(values, reversed(inverse))))
    late = list(enumerate(inverse))[_TERMS_OF_THE_TEST:]
    return all(abs(value.real) + abs(value.imag) <= _LARGEST_RATIO**power for power, value in late)


def _summed(step: _Step, spare_bits: int, control: Control) -> Any:
    """
    Return the transition matrix of a step, or None if its series converges too slowly.

    The coefficient of u^n in R is (n + 1) z_(n+1) less the sum of (N_k - (n - k) q_(k+1)) z_(n-k) over k.
    """
    identity, spread = step.matrices[0] ** 0, arb(0, 1)
    drifts = [identity * value for value in (*step.scalars[1:], 0)]
    weights = [matrix + drift * power for power, (matrix, drift) in enumerate(zip(step.matrices, drifts))]
    recent, window = deque([identity], len(weights)), max(len(weights), _SHORTEST_WINDOW)
    total, residual, lately, end = identity, identity * 0, identity * 0, math.inf
    for index in range(1, 3 * ctx.prec + 10 * spare_bits + 4 * window):
        control.check()
        exact = sum((weight * term for weight, term in zip(weights, recent)), identity * 0)
        term = (exact * (arb(1) / index)).mid() if index <= end else identity * 0
        # As 0 <= u^n <= 1, this sum of balls around zero holds R(u) on the whole step.
        residual += (exact - term * index) * spread
        total, lately = total + term, lately + term * spread
        weights = [weight - drift for weight, drift in zip(weights, drifts)]
        recent.appendleft(term)
        if index >= end + len(weights):
            return total + _error(step.growth, residual)
        if index < end and index % window == 0:
            is_small = all(entry.abs_upper() < arb(2) ** -ctx.prec for entry in lately.entries())
            end, lately = index if is_small else end, identity * 0
    return None


def _error(growth: arb_mat, residual: Any) -> Any:
    size = residual.nrows()
    bound = growth * arb_mat(size, size, [entry.abs_upper() for entry in residual.entries()])
    return around_zero(bound, is_real=isinstance(residual, arb_mat))


def around_zero(bound: arb_mat, is_real: bool) -> Any:
    """Return a matrix of balls that hold all numbers of at most these absolute values."""
    balls = bound * arb(0, 1)
    return balls if is_real else acb_mat(balls) * (1 + 1j)
