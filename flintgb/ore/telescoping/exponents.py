"""The integers s for which an operator takes a power with the exponent s to something smaller than expected."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from flint import nmod_poly

from ...core.fields.factoring import roots
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import value_at
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Numerator
from ...modular.primes import WORD_BITS, random_primes
from ..calculus import Calculus, by_powers

# Modulo a prime of 60 bits, a root that is no integer looks like a smaller one than this next to never.
_LARGEST_ROOT = 2**36


def random_points(calculus: Calculus, control: Control) -> Iterator[tuple[int, list[int]]]:
    for prime in random_primes(control, WORD_BITS):
        control.check()
        yield prime, [control.random.randrange(prime) for _ in calculus.variables]


def integer_roots(
    calculus: Calculus, index: int, coefficients: Mapping[int, Numerator], factor: Numerator, control: Control
) -> list[int]:
    """
    Return a list that holds the integers s for which `factor` divides the sum of c_k*s*(s - 1)*...*(s - k + 1).

    That is an irreducible polynomial in the variable of this index, which does not divide all the c_k. A root stays
    one at any point modulo a prime, so chance can only add some.
    """
    if len(coefficients) == 1:
        return list(range(max(coefficients)))
    for prime, point in random_points(calculus, control):
        modulus, variable = univariate(factor, index, point, prime), nmod_poly([0, 1], prime)
        if modulus.degree() < factor.degrees()[index]:
            continue
        polynomial = variable * 0
        for order, coefficient in coefficients.items():
            falling = math.prod((variable - step for step in range(order)), start=variable**0)
            polynomial += falling * (univariate(coefficient, index, point, prime) % modulus)(point[index])
        if polynomial:
            break
    return small_roots(polynomial)


def small_roots(polynomial: nmod_poly) -> list[int]:
    """Return the roots that look like integers, modulo a prime of 60 bits."""
    prime = polynomial.modulus()
    signed = ((int(root) + prime // 2) % prime - prime // 2 for root, _ in roots(polynomial))
    return [root for root in signed if abs(root) < _LARGEST_ROOT]


def univariate(polynomial: Numerator, index: int, point: list[int], prime: int) -> nmod_poly:
    values = [0] * (max(0, polynomial.degrees()[index]) + 1)
    for power, coefficient in by_powers(polynomial, index).items():
        values[power] = value_at(coefficient, point, prime)
    return nmod_poly(values, prime)


def _height(value: RationalFunction, by_degree: bool) -> float:
    """Return a measure that is n times as large for an n-th power."""
    parts = value._numerator, value._denominator
    if by_degree:
        return sum(int(part.total_degree()) for part in parts)
    return sum(math.log2(abs(int(part.leading_coefficient()))) for part in parts)


def q_logarithm(calculus: Calculus, value: RationalFunction) -> int | None:
    """Return the integer s with q^s equal to the value, if there is one."""
    by_degree = calculus.q._constant() is None
    size = round(_height(value, by_degree) / _height(calculus.q, by_degree))
    return next((power for power in (size, -size) if calculus.q**power == value), None)


def q_roots(calculus: Calculus, coefficients: Mapping[int, Numerator], control: Control) -> list[int]:
    """Return a list that holds the integers s for which the sum of c_k*q^(k*s) is zero."""
    # The numerator and the denominator of a root divide the outer coefficients.
    if calculus.q._constant() is None:
        bound = sum(int(value.total_degree()) for value in coefficients.values())
    else:
        bound = sum(int(value.leading_coefficient()).bit_length() for value in coefficients.values())
    for prime, point in random_points(calculus, control):
        top, bottom = (value_at(part, point, prime) for part in (calculus.q._numerator, calculus.q._denominator))
        values = {order: value_at(value, point, prime) for order, value in coefficients.items()}
        if top and bottom and any(values.values()):
            break
    q = top * pow(bottom, -1, prime)
    return [s for s in range(-bound, bound + 1) if not sum(c * pow(q, k * s, prime) for k, c in values.items()) % prime]
