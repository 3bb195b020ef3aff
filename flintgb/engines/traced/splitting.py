"""
A number field QQ[w]/(m) modulo a prime, as the product of a finite field for each factor of m.

Results at the factors give the coordinates modulo the prime by the Chinese remainder theorem, and those are lifted like
any rationals. A prime at which m splits is the cheapest. Where those are rare, the factors have higher degrees.
Import this only if the kernel `IS_BUILT`.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from operator import mul
from typing import Any

from flint import fmpq_poly, fmpz_mat, nmod, nmod_mat, nmod_poly

from ...core.fields import factoring
from ...core.fields.algebraic_numbers import AlgebraicNumber
from ...core.fields.field import Field
from ...core.fields.univariate import is_squarefree, padded, shifts
from ...core.runtime.control import Control
from ...modular.images import Image
from ...modular.lifting import Lifted
from ...modular.primes import random_primes
from ..kernel._kernel import change_coordinates

# Drawing a prime and factoring there takes about as long as this much of the kernel's work, for each unit of degree.
_WORK_OF_A_DRAW = 10**4
# A replay at a factor of degree k costs about this times k^2 replays at a root, and some Python besides.
_COST_OF_AN_EXTENSION, _WORK_OF_A_CALL = 3, 3 * 10**4


def splittings(field: Field, work: float, control: Control) -> Iterator[list[nmod_poly]]:
    """
    Yield the factors of m at distinct primes, by rising degree, for a computation of this `work` at each.

    A search for a cheap prime goes on until it has cost half of what the best one so far will.
    """
    modulus, best, draws = field._minimal_polynomial().numer(), list[nmod_poly](), 0
    draw = control.threshold("work_of_a_draw", _WORK_OF_A_DRAW) * modulus.degree()
    for prime in random_primes(control):
        control.check()
        image = nmod_poly(modulus, prime)
        if image.degree() == modulus.degree() and is_squarefree(image):
            factors = sorted(factoring.irreducible_factors(image), key=nmod_poly.degree)
            best, draws = min(best or factors, factors, key=partial(_cost, work)), draws + 1
            if len(best) == modulus.degree() or 2 * draw * draws >= _cost(work, best):
                yield best
                best, draws = [], 0


def _cost(work: float, factors: Sequence[nmod_poly]) -> float:
    sizes = (_COST_OF_AN_EXTENSION * part.degree() ** 2 if part.degree() > 1 else 1 for part in factors)
    return sum(_WORK_OF_A_CALL + work * size for size in sizes)


class Coefficients:
    """Elements of a number field, kept as a matrix so that FLINT takes them to a prime at once."""

    def __init__(self, field: Field, values: Iterable[AlgebraicNumber]) -> None:
        self._values, self._degree = list({id(value): value for value in values}.values()), field._degree()
        entries = [entry for value in self._values for entry in padded(value._residue.numer(), self._degree)]
        self._numerators = fmpz_mat(len(self._values), self._degree, entries)
        self._denominators = [value._residue.denom() for value in self._values]

    def at(self, factors: Sequence[nmod_poly]) -> list[Callable[[AlgebraicNumber], int]]:
        """Return, for each factor, what gives the number of an element's image. A pole raises `ZeroDivisionError`."""
        prime, one = factors[0].modulus(), nmod(1, factors[0].modulus())
        numerators = nmod_mat(self._numerators, prime)
        inverses = {denominator: one / denominator for denominator in set(self._denominators)}
        scales = list(map(inverses.__getitem__, self._denominators))
        return [self._at_factor(part, numerators, scales) for part in factors]

    def _at_factor(self, factor: Any, numerators: Any, scales: list[nmod]) -> Callable[[AlgebraicNumber], int]:
        prime, degree = factor.modulus(), factor.degree()
        entries = (numerators * nmod_mat(shifts(factor**0, factor, self._degree), prime)).entries()
        numbers = list(map(int, map(mul, entries[degree - 1 :: degree], scales)))
        for place in reversed(range(degree - 1)):
            digits = map(mul, entries[place::degree], scales)
            numbers = [number * prime + int(digit) for number, digit in zip(numbers, digits)]
        by_id = dict(zip(map(id, self._values), numbers))
        return lambda value: by_id[id(value)]


def joined(
    factors: Sequence[Any], parts: Sequence[array[int] | None], shape: Hashable, lengths: Sequence[int]
) -> Image:
    """Take the coordinates of some vectors at each factor, and return those modulo the product of the factors."""
    modulus, basis = math.prod(factors), []
    for part in factors:
        others = modulus // part
        basis += shifts(others * others.xgcd(part)[1] % modulus, modulus, part.degree())
    prime, degrees = factors[0].modulus(), [part.degree() for part in factors]
    residues = change_coordinates(parts, degrees, [list(map(int, row)) for row in basis], prime)
    return Image(prime, shape, tuple(len(basis) * length for length in lengths), residues)


def lifted_numbers(field: Field, lifted: Lifted, control: Control) -> Iterator[list[AlgebraicNumber]]:
    """Yield the vectors whose images were `joined`."""
    degree = field._degree()
    for numerators, denominator, _ in lifted.vectors():
        numbers = []
        for start in range(0, len(numerators), degree):
            control.check()
            numbers.append(AlgebraicNumber(field, fmpq_poly(numerators[start : start + degree], denominator)))
        yield numbers
