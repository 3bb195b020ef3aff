"""The solutions of a system whose coordinates lie in its own field, with their multiplicities."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from ....core.fields.factoring import roots
from ....core.fields.field import Field
from ....core.fields.rationals import QQ
from ....core.fields.univariate import Univariate, is_squarefree
from ....core.monomials import Coefficient
from ....core.runtime.control import Control
from ....engines.quotient.powers import variables
from ....modular.primes import random_primes
from .finite import Equations, FiniteQuotient
from .representation import multiplicities, representation

#: The coordinates, and the multiplicity.
Point = tuple[list[Coefficient], int]


def points_in_field(system: Equations, are_counted: bool, control: Control) -> tuple[list[Point], bool]:
    """Return the points, and whether they are certain. Unless they `are_counted`, the multiplicities mean nothing."""
    if system.algebra.field != QQ:
        quotient = system.quotient(control)
        found = list(_by_variables(quotient, []))
        points = [point for own, _ in found for point in own]
        return _sorted(system.algebra.field, points), all(proved for _, proved in found)
    parts, size, proved = representation(system, control)
    points = []
    for part in parts:
        factors = multiplicities(system, part, size, control) if are_counted else [(part.polynomial, 1)]
        for polynomial, multiplicity in factors:
            for root in rational_roots(polynomial, control):
                slope = part.polynomial.derivative()(root)
                points.append(([numerator(root) / slope for numerator in part.numerators], multiplicity))
    return sorted(points), proved


def _sorted(field: Field, points: list[Point]) -> list[Point]:
    def rank(value: Coefficient) -> Any:
        if not field.is_finite():
            return field._format(value)
        return int(value) if field.is_prime_field() else value.to_integer()

    return sorted(points, key=lambda point: list(map(rank, point[0])))


def _by_variables(quotient: FiniteQuotient, known: list[Coefficient]) -> Iterator[tuple[list[Point], bool]]:
    """
    Fix one variable after another from the last, until one generates the quotient. `known` holds the values so far.

    Each step passes to the local factors at one root of the variable, so the last has the point's multiplicity for
    its size. No form has to separate the points, and so the field may be as small as it likes. Each quotient tells
    whether it is certain, even if it has no points.
    """
    free = variables(quotient.algebra)[: quotient.algebra.count - len(known)]
    if not free or not quotient.size:
        yield [(known, quotient.size)] if quotient.size else [], quotient.proved
        return
    yield [], quotient.proved
    field, powers = quotient.algebra.field, quotient.powers(free[-1], free[:-1])
    found = roots_in_field(field, powers.minimal, quotient.control)
    if found and powers.minimal.degree() == quotient.size:
        numerators, denominator = powers.wanted()
        for root, exponent in found:
            quotient.control.check()
            scale = 1 / denominator(root)
            yield [([*(numerator(root) * scale for numerator in numerators), root, *known], exponent)], quotient.proved
        return
    for root, exponent in found:
        local = powers.value(field._univariate_ring()([-root, 1]) ** exponent)
        yield from _by_variables(quotient.modulo([local]), [root, *known])


def roots_in_field(field: Field, polynomial: Univariate, control: Control) -> list[tuple[Coefficient, int]]:
    """Return the roots with their multiplicities. Over a finite field, no other factor is sought."""
    if not field.is_finite():
        return roots(polynomial)
    line = power = field._univariate_ring()([0, 1])
    for digit in bin(int(field.order()))[3:]:
        control.check()
        power = (power * power).left_shift(int(digit)) % polynomial
    simple = polynomial.gcd(power - line)
    found = {root: 0 for root, _ in roots(simple)}
    while simple.degree() > 0:
        control.check()
        found.update((root, exponent + 1) for root, exponent in list(found.items()) if not simple(root))
        polynomial //= simple
        simple = polynomial.gcd(simple)
    return list(found.items())


def rational_roots(polynomial: fmpq_poly, control: Control) -> list[fmpq]:
    """
    Return the rational roots of a squarefree polynomial, without factoring it.

    The leading coefficient times such a root is an integer, which Newton's method finds from its residue.
    """
    integral = polynomial.numer()
    leading, images = integral.leading_coefficient(), (nmod_poly(integral, prime) for prime in random_primes(control))
    image = next(image for image in images if image.degree() == integral.degree() and is_squarefree(image))
    found = []
    for residue, _ in roots(image):
        root, modulus = fmpz(int(residue)), fmpz(image.modulus())
        while modulus.bit_length() <= integral.height_bits() + 3:
            modulus *= modulus
            value, slope = _value_and_slope(integral, root, modulus, control)
            root = (root - value * pow(slope, -1, modulus)) % modulus
        candidate = fmpq((root * leading + modulus // 2) % modulus - modulus // 2, leading)
        if (not candidate or integral[0] % candidate.p == 0) and not integral(candidate):
            found.append(candidate)
    return found


def _value_and_slope(polynomial: fmpz_poly, point: fmpz, modulus: fmpz, control: Control) -> tuple[fmpz, fmpz]:
    value = slope = fmpz(0)
    for coefficient in reversed(polynomial.coeffs()):
        control.check()
        value, slope = (value * point + coefficient) % modulus, (slope * point + value) % modulus
    return value, slope
