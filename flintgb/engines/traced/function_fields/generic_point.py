"""A random point with so many possible values that a nonzero coefficient vanishes there next to never."""

from __future__ import annotations

import math
from collections.abc import Hashable
from random import Random
from typing import Any, cast

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly, fq_default_ctx, fq_default_poly_ctx, nmod_poly

from ....core.algebra import Algebra
from ....core.fields.field import Field
from ....core.fields.finite_fields import GF
from ....core.fields.fractions import RationalFunction
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Coefficient, TermList
from ....core.runtime.control import Control
from ....modular.primes import random_primes
from ...subfields import mapped_algebra, mapped_polynomial
from .numerators import Numerator

_BITS = 60
# Up to this degree FLINT evaluates over the integers, whose size grows with the degree, faster than a loop modulo p.
_LARGEST_DEGREE_OVER_INTEGERS = 200


class _Extension(Field):
    """
    A proper extension of GF(p), with as much as the engines need. In GF(p) itself, no point tells q^p from q.

    The elements are constant polynomials, because FLINT's own zero of such a field counts as true.
    """

    def __init__(self, prime: int, random: Random) -> None:
        self._prime, self._length = prime, max(2, math.ceil(_BITS / math.log2(prime)))
        polynomials: Any = fmpz_mod_poly_ctx(prime)
        while True:
            #: The coefficients of a random irreducible polynomial. So its root, the generator, is a random element.
            self.modulus = [*self.random_coordinates(random), 1]
            if polynomials(self.modulus).is_irreducible():
                break
        self._elements: Any = fq_default_ctx(modulus=polynomials(self.modulus))
        self._constants = fq_default_poly_ctx(self._elements)

    def characteristic(self) -> int:
        return self._prime

    def is_prime_field(self) -> bool:
        return False

    def _degree(self) -> int:
        return self._length

    def random_coordinates(self, random: Random) -> list[int]:
        return [random.randrange(self._prime) for _ in range(self._length)]

    def element(self, coordinates: list[int]) -> Coefficient:
        return self._convert(self._elements(coordinates))

    def _convert(self, value: Any) -> Coefficient:
        return self._constants(value)

    def _power(self, coefficient: Coefficient, exponent: int) -> Coefficient:
        return self._convert(coefficient.constant_coefficient() ** exponent)

    def _format(self, coefficient: Coefficient, latex: bool = False) -> str:
        return str(coefficient)

    def _identity(self) -> Hashable:
        return self._prime


class GenericPoint:
    """Values for the parameters of an algebra, in a large finite field. A pole raises `ZeroDivisionError`."""

    def __init__(self, algebra: Algebra, control: Control) -> None:
        random, self._check = control.random, control.check
        field, count = cast(RationalFunctionField, algebra.field), len(algebra.field.variable_names())
        self._field: Field
        self._integers: list[fmpz] = []
        self._modulus: list[int] = []
        if field.characteristic():
            self._field = extension = _Extension(field.characteristic(), random)
            others = [extension.random_coordinates(random) for _ in range(count - 1)]
            self._point, self._modulus = list(map(extension.element, [[0, 1], *others])), extension.modulus
            first = field._context.gen(0)
            self._sparse_modulus = sum(number * first**exponent for exponent, number in enumerate(self._modulus))
        else:
            self._field = GF(next(random_primes(control, _BITS)))
            self._integers = [fmpz(random.getrandbits(_BITS)) for _ in range(count)]
            self._point = list(map(self._field, self._integers))
        self._monomials: dict[tuple[int, ...], Coefficient] = {}
        #: The algebra at this point.
        self.algebra = mapped_algebra(algebra, self._field, self._fraction)

    def value(self, numerator: Numerator) -> Coefficient:
        """Evaluate a sparse or dense polynomial in the parameters."""
        self._check()
        field = self._field
        if isinstance(numerator, fmpz_poly):
            return nmod_poly(numerator, field.characteristic())(self._point[0])
        if isinstance(numerator, nmod_poly):
            remainder = numerator % nmod_poly(self._modulus, field.characteristic())
            return cast(_Extension, field).element(list(map(int, remainder.coeffs())))
        degree = numerator.total_degree()
        if self._integers and degree <= _LARGEST_DEGREE_OVER_INTEGERS:
            return field(numerator(*self._integers))
        if self._modulus and len(self._modulus) <= degree <= 2 * len(numerator):
            numerator = numerator % self._sparse_modulus
        terms = zip(numerator.monoms(), numerator.coeffs())
        return sum((self._monomial(exponents) * int(number) for exponents, number in terms), field.zero())

    def _monomial(self, exponents: tuple[int, ...]) -> Coefficient:
        value = self._monomials.get(exponents)
        if value is None:
            value = self._monomials[exponents] = math.prod(map(self._field._power, self._point, map(int, exponents)))
        return value

    def _fraction(self, coefficient: RationalFunction) -> Coefficient:
        return self.value(coefficient._numerator) / self.value(coefficient._denominator)

    def polynomial(self, polynomial: TermList) -> TermList:
        return mapped_polynomial(polynomial, self._fraction)
