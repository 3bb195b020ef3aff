"""
The last step of FGLM over QQ, where the powers of one variable t span the quotient.

With f the minimal polynomial of t, every vector is c(t)*1 for a polynomial c modulo f. The coefficients of c are about
deg(f) times as long as those of h = f'*c (Rouillier). So only f and h come from linear systems, which then need few
primes. The many primes that c needs each cost a division of polynomials in place of a matrix.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from flint import fmpq, fmpq_poly, fmpz, nmod_mat, nmod_poly

from ...core.runtime.control import Control
from ...linear.integer_systems import lift_solutions, random_primes
from ...linear.spans import Combination, RationalSpan, RationalVector
from .space import QuotientSpace


def express_in_powers(
    space: QuotientSpace, span: RationalSpan, variable: int, vectors: Sequence[RationalVector]
) -> list[Combination]:
    """Do what ``span.express`` does, for a span of 1, t, t^2, ... and two or more vectors, the next power first."""
    control, size = space.control, len(space.monomials)
    (last_power,) = span.express(vectors[:1])
    minimal = fmpq_poly([0] * size + [1]) - _polynomial(last_power, size)
    derivative = minimal.derivative()
    if next(_inverses(minimal, derivative)) is None:
        return [last_power, *span.express(vectors[1:])]
    products = span.express([_apply(space, variable, derivative, vector) for vector in vectors[1:]])
    numerators = [_polynomial(product, size) for product in products]
    height = _height([*span.accepted, *vectors[1:]])
    combinations, denominator = [last_power], fmpz(1)
    # The others share most of the first one's denominator, and so need half as many primes.
    for group in filter(None, (numerators[:1], numerators[1:])):
        images = _quotients(group, minimal, derivative, control)
        solutions = lift_solutions(images, size, len(group), height, control, denominator)
        combinations += [_combination(*solution, control) for solution in solutions]
        denominator = solutions[-1][1]
    return combinations


def _polynomial(combination: Combination, size: int) -> fmpq_poly:
    return fmpq_poly([combination.get(degree, 0) for degree in range(size)])


def _combination(numerators: list[fmpz], denominator: fmpz, control: Control) -> Combination:
    combination = {}
    for degree, value in enumerate(numerators):
        control.check()
        if value:
            combination[degree] = fmpq(value, denominator)
    return combination


def _apply(space: QuotientSpace, variable: int, polynomial: fmpq_poly, vector: RationalVector) -> RationalVector:
    """Return polynomial(t)*vector, by Horner's rule."""
    total = RationalVector([fmpz()] * len(vector.numerators), fmpz(1))
    for coefficient in reversed(polynomial.numer().coeffs()):
        numerators, denominator = space.times(variable, total)
        factor = coefficient * denominator
        total = RationalVector([old + factor * new for old, new in zip(numerators, vector.numerators)], denominator)
    return RationalVector(total.numerators, total.denominator * vector.denominator * polynomial.denom())


def _height(vectors: Sequence[RationalVector]) -> int:
    """Bound the bits of the entries over one common denominator."""
    common = math.lcm(*(int(vector.denominator) for vector in vectors))
    return max(
        max(value.bit_length() for value in numerators) + (common // denominator).bit_length()
        for numerators, denominator in vectors
    )


def _modulo(polynomial: fmpq_poly, prime: int) -> nmod_poly:
    return nmod_poly(polynomial.numer(), prime) * pow(int(polynomial.denom() % prime), -1, prime)


def _inverses(minimal: fmpq_poly, derivative: fmpq_poly) -> Iterator[tuple[nmod_poly, nmod_poly] | None]:
    """Yield f and 1/f' modulo one prime after another, or None where f is not squarefree."""
    for prime in random_primes():
        if minimal.denom() % prime:
            image = _modulo(minimal, prime)
            common, inverse, _ = _modulo(derivative, prime).xgcd(image)
            yield (image, inverse) if common.is_one() else None


def _quotients(
    numerators: Sequence[fmpq_poly], minimal: fmpq_poly, derivative: fmpq_poly, control: Control
) -> Iterator[nmod_mat]:
    """Yield, modulo one prime after another, the matrix with the coefficients of each h/f' as a row."""
    size = minimal.degree()
    for count, (image, inverse) in enumerate(filter(None, _inverses(minimal, derivative))):
        control.report("solving over QQ", primes=count)
        prime = image.modulus()
        if all(numerator.denom() % prime for numerator in numerators):
            rows = [(_modulo(numerator, prime) * inverse % image).coeffs() for numerator in numerators]
            yield nmod_mat([row + [0] * (size - len(row)) for row in rows], prime)
