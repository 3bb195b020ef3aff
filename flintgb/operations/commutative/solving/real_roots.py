"""
The real roots of a squarefree polynomial over ZZ: isolated exactly by Descartes's rule, and refined in ball arithmetic.

The isolation follows the continued fractions of the roots (Vincent, Akritas and Strzeboński). Each node holds the
polynomial under a Möbius map from the positive axis, so that one Taylor shift leads to the next.
"""

from __future__ import annotations

from collections.abc import Iterator
from operator import ne
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpz, fmpz_poly

from ....core.runtime.control import Control

_SHIFT = fmpz_poly([1, 1])
_GUARD_BITS = 32


class _Node(NamedTuple):
    """The positive roots y of the polynomial stand for the roots (a*y + b)/(c*y + d). It does not vanish at 0."""

    coefficients: list[fmpz]
    a: int
    b: int
    c: int
    d: int

    def variations(self) -> int:
        signs = [value > 0 for value in self.coefficients if value]
        return sum(map(ne, signs, signs[1:]))

    def beyond(self, exponent: int = 0) -> _Node:
        """Return the node of the roots above 2^exponent. It may vanish at 0."""
        values = [value << exponent * power for power, value in enumerate(self.coefficients)] if exponent else None
        a, c = self.a << exponent, self.c << exponent
        return _Node(fmpz_poly(values or self.coefficients)(_SHIFT).coeffs(), a, a + self.b, c, c + self.d)

    def inverted(self) -> _Node:
        return _Node(self.coefficients[::-1], self.b, self.a, self.d, self.c)

    def without_zero(self) -> _Node:
        return self if self.coefficients[0] else self._replace(coefficients=self.coefficients[1:])


def _bound_exponent(coefficients: list[fmpz]) -> int:
    """Return e with all positive roots above 2^-e. The largest coefficient so far outweighs each of the other sign."""
    is_positive, bounds = coefficients[0] > 0, []
    place, bits, uses = 0, coefficients[0].bit_length(), 0
    for power, value in enumerate(coefficients):
        if value and (value > 0) != is_positive:
            uses += 1
            bounds.append(-((bits - value.bit_length() - 1 - uses) // (power - place)))
        elif value.bit_length() > bits:
            place, bits, uses = power, value.bit_length(), 0
    return max(bounds, default=0)


def _positive_intervals(coefficients: list[fmpz], control: Control) -> Iterator[tuple[fmpq, fmpq]]:
    """Yield open intervals with one root each, and a root twice where it is hit."""
    largest, stack = fmpq(2) ** _bound_exponent(coefficients[::-1]), [_Node(coefficients, 1, 0, 0, 1)]

    def ends(*pairs: tuple[int, int]) -> tuple[fmpq, fmpq]:
        low, high = sorted(fmpq(top, bottom) if bottom else largest for top, bottom in pairs)
        return low, high

    while stack:
        control.report("real roots", intervals=len(stack))
        node = stack.pop()
        if (variations := node.variations()) > 1 and (exponent := -_bound_exponent(node.coefficients)) >= 0:
            node = node.beyond(exponent)
            variations = node.variations()
        if variations == 1:
            yield ends((node.b, node.d), (node.a, node.c))
        elif variations:
            above = node.beyond()
            if is_hit := not above.coefficients[0]:
                yield ends((above.b, above.d), (above.b, above.d))
            stack.append(above.without_zero())
            # By Budan's theorem the variations that were lost bound the roots below 1, and have their parity.
            lost = variations - stack[-1].variations() - is_hit
            if lost == 1:
                yield ends((node.b, node.d), (above.b, above.d))
            elif lost:
                stack.append(node.inverted().beyond().without_zero())


def real_roots(polynomial: fmpz_poly, control: Control) -> list[RealRoot]:
    """Return the real roots in rising order."""
    intervals = [] if polynomial[0] else [(fmpq(0), fmpq(0))]
    coefficients = polynomial.coeffs()[len(intervals) :]
    mirrored = [-value if power % 2 else value for power, value in enumerate(coefficients)]
    intervals += _positive_intervals(coefficients, control)
    intervals += [(-high, -low) for low, high in _positive_intervals(mirrored, control)]
    # Without the roots that were hit, the polynomial has opposite signs at the ends of each interval.
    for root in (low for low, high in intervals if low == high):
        polynomial //= fmpz_poly([-root.p, root.q])
    signs = _Signs(polynomial, control)
    return [RealRoot(signs, low, high) for low, high in sorted(intervals)]


class _Signs:
    """Values of a polynomial at rationals, to a few bits."""

    def __init__(self, polynomial: fmpz_poly, control: Control) -> None:
        self._polynomial, self._control = polynomial, control
        #: The bits that the last evaluation lost by cancellation, beyond those that its caller expected.
        self._loss = 0

    def value(self, point: fmpq, bits: int, nearness: int) -> arb:
        """Return a ball of so many bits, or zero. The point is expected to share `nearness` bits with a root."""
        is_tested = bool(self._polynomial.leading_coefficient() % point.q)
        while True:
            self._control.check()
            precision = self._loss + nearness + bits + _GUARD_BITS
            with ctx.workprec(precision):
                value = self._polynomial(arb(point))
            if value.is_zero() or (accuracy := value.rel_accuracy_bits()) >= bits:
                return value
            if not is_tested and not self._polynomial(point):
                return arb(0)
            is_tested = True
            self._loss += bits - accuracy + _GUARD_BITS if accuracy > 0 else precision // 2


class RealRoot:
    """A root in an open interval that does not hold 0, or a rational root as both ends."""

    def __init__(self, signs: _Signs, low: fmpq, high: fmpq) -> None:
        self._signs, self.low, self.high = signs, low, high
        self._step = 2

    def _bits(self) -> int:
        """Return a bound on the bits that the ends share."""
        ratio = min(abs(self.low), abs(self.high)) / (self.high - self.low)
        return max(0, ratio.p.bit_length() - ratio.q.bit_length() - 1) if ratio else 0

    def ball(self, bits: int) -> arb:
        """Return the root to so many bits."""
        while self.low != self.high and (known := self._bits()) < bits:
            self._narrow(min(self._step, bits - known + 1), known)
        with ctx.workprec(bits + _GUARD_BITS):
            return arb(self.low).union(arb(self.high))

    def _narrow(self, step: int, known: int) -> None:
        """Test the one of 2^step pieces that the secant points to. A success doubles the next step (Abbott)."""
        first, last = (self._signs.value(end, step + 2, known) for end in (self.low, self.high))
        with ctx.workprec(step + _GUARD_BITS):
            guess = (first / (first - last) * 2**step + 0.5).mid().floor().unique_fmpz()
        width = (self.high - self.low) / 2**step
        point = self.low + width * min(max(guess, 1), 2**step - 1)
        neighbour = point + width if self._cut(point, first > 0, known + step) else point - width
        if self.low < neighbour < self.high:
            self._cut(neighbour, first > 0, known + step)
        self._step = 2 * step if self.high - self.low <= width else max(1, step // 2)

    def _cut(self, point: fmpq, starts_positive: bool, nearness: int) -> bool:
        """Move an end to a point, and tell whether the root lies above it."""
        value = self._signs.value(point, 2, nearness)
        is_above = (value > 0) == starts_positive
        if value.is_zero() or is_above:
            self.low = point
        if value.is_zero() or not is_above:
            self.high = point
        return is_above
