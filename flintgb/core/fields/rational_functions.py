"""Fields of rational functions, over a prime field or a number field."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import repeat
from random import Random
from typing import Any

import flint
from flint import fmpq

from ..arguments import Names, as_integer, as_names, shown
from ..errors import InputError, InputTypeError
from ..monomials import Coefficient, Polynomial
from ..text.expanded import ExpandedReader
from ..text.printing import format_sum, is_sum, latex_name
from .algebraic_factoring import absorb_generator
from .algebraic_fractions import AlgebraicFraction, integral_modulus, reduced
from .contexts import modular_context
from .field import SMALL_PRODUCT, Field, ResidueMap, as_field
from .fractions import RationalFunction, cancel
from .fractions import polynomial_gcd as polynomial_gcd
from .joint_polynomials import joint_factors, joint_product

_LARGEST_DEGREE_OVER_INTEGERS = 1000


def value_at(polynomial: Any, point: Sequence[int], prime: int) -> int:
    """Evaluate a polynomial modulo a prime. FLINT does it over the integers, which high powers overflow."""
    if polynomial.total_degree() <= _LARGEST_DEGREE_OVER_INTEGERS:
        return int(polynomial(*point)) % prime
    terms = (math.prod(map(pow, point, map(int, m), repeat(prime)), start=int(c)) for m, c in polynomial.terms())
    return sum(terms) % prime


class RationalFunctionField(Field):
    """
    The field of rational functions in some parameters.

    INPUT:

    - ``base_ring`` -- ``QQ``, a finite field or a :class:`NumberField`
    - ``names`` -- the parameters, as a list or one string

    OUTPUT: the field.

    EXAMPLES::

        >>> K = RationalFunctionField(QQ, "q, t")
        >>> q, t = K.gens()
        >>> (q**2 - t**2) / (2*q + 2*t)
        (q - t)/2
        >>> K("1/q^500000 + 1")
        (q^500000 + 1)/q^500000

    Denominators are kept free of the generator of a number field::

        >>> RationalFunctionField(NumberField("i^2 + 1"), "t")("1/(t - i)")
        (t + i)/(t^2 + 1)
    """

    def __init__(self, base_ring: Field, names: Names) -> None:
        self._base, self._parameters = as_field(base_ring), as_names(names)
        if self._base.parameters():
            raise InputError(f"{self._base} has parameters already; list all parameters at once")
        if not self._parameters:
            raise InputError("a field of rational functions needs at least one parameter")
        if shared := set(self._parameters) & set(self._base.variable_names()):
            raise InputError(f"{shared.pop()} generates {self._base}, and cannot be a parameter too")
        self._names = self._parameters + self._base.variable_names()
        self._context = self._integral_context(self._names if "".join(self._names).isascii() else len(self._names))
        self._unit = self._context.constant(1)
        self._has_flint_fractions = self._base.is_prime_field()
        self._element = RationalFunction if self._has_flint_fractions else AlgebraicFraction

    def _integral_context(self, names: tuple[str, ...] | int) -> Any:
        """Return the FLINT ring of numerators and denominators. FLINT takes ASCII names only."""
        labels: Any = ("t", names) if isinstance(names, int) else names
        prime = self.characteristic()
        if not prime:
            return flint.fmpz_mpoly_ctx.get(labels, "lex")
        return modular_context(prime, labels)

    def base_ring(self) -> Field:
        """
        Return the field of the constants.

        EXAMPLES::

            >>> RationalFunctionField(GF(7), "q").base_ring()
            GF(7)
        """
        return self._base

    def characteristic(self) -> int:
        return self._base.characteristic()

    def prime_subfield(self) -> Field:
        return self._base.prime_subfield()

    def constant_field(self) -> Field:
        return self._base

    def parameters(self) -> tuple[str, ...]:
        return self._parameters

    def _lowered(self, coefficient: RationalFunction) -> Coefficient | None:
        return coefficient._constant()

    def _minimal_polynomial(self) -> Any:
        return self._base._minimal_polynomial()

    @cached_property
    def _modulus(self) -> Any:
        """The minimal polynomial of the algebraic generator, in `_context`."""
        return integral_modulus(self._minimal_polynomial(), self._context.gens()[-1])

    def variable_names(self) -> tuple[str, ...]:
        return self._names

    def gens(self) -> tuple[RationalFunction, ...]:
        return tuple(self._fraction(generator, self._unit) for generator in self._context.gens())

    def gen(self, index: int = 0) -> RationalFunction:
        """
        Return one parameter.

        INPUT:

        - ``index`` -- its place, counted from 0

        OUTPUT: an element of the field.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t").gen(1)
            t
        """
        if not 0 <= as_integer(index, "the index") < len(self._names):
            raise InputError(f"{self} has no parameter of index {shown(index)}")
        return self.gens()[index]

    def _coprime_fraction(self, numerator: Any, denominator: Any) -> RationalFunction:
        leading = denominator.leading_coefficient()
        if not self.characteristic():
            if leading < 0:
                numerator, denominator = -numerator, -denominator
        elif leading != 1:
            inverse = pow(int(leading), -1, self.characteristic())
            numerator, denominator = numerator * inverse, denominator * inverse
        return self._element(self, numerator, denominator)

    def _fraction(self, numerator: Any, denominator: Any) -> RationalFunction:
        """Return the quotient of two polynomials of `_context`, in lowest terms."""
        if not self._has_flint_fractions:
            if denominator.degrees()[-1] > 0:
                return self._fraction(numerator, self._unit) / self._fraction(denominator, self._unit)
            numerator, denominator = reduced(numerator, denominator, self._modulus)
        return self._coprime_fraction(*cancel(numerator, denominator))

    def _convert(self, value: Any) -> RationalFunction:
        if type(value) is int and value == 1 and self._has_flint_fractions:
            return self._element(self, self._unit, self._unit)
        if isinstance(value, RationalFunction):
            if value._field == self:
                return value
            has_constants = value._field._base in (self._base, self.prime_subfield())
            if not has_constants or not set(value._field._parameters) <= set(self._parameters):
                raise InputTypeError(f"{value} is an element of {value._field}, not of {self}")
            return self(repr(value))
        number = self._base._convert(value)
        if not self._has_flint_fractions:
            return self._from_terms({(0,) * len(self._parameters): number})
        if isinstance(number, fmpq):
            return self._element(self, self._context.constant(number.p), self._context.constant(number.q))
        return self._element(self, self._context.constant(int(number)), self._unit)

    @cached_property
    def _expanded_reader(self) -> ExpandedReader:
        return ExpandedReader(self._names, (), self.characteristic(), self.prime_subfield()._convert)

    def _read_expanded(self, text: str) -> RationalFunction | None:
        return None if (terms := self._expanded_reader(text)) is None else self._from_plain_terms(terms)

    def _from_plain_terms(self, terms: Polynomial) -> RationalFunction:
        """Return a polynomial in all names, with coefficients in the prime field."""
        denominator = 1 if self.characteristic() else math.lcm(*(int(value.q) for value in terms.values()))
        numerator = self._context.from_dict({powers: int(value * denominator) for powers, value in terms.items()})
        return self._fraction(numerator, self._context.constant(denominator))

    def _from_terms(self, terms: Polynomial) -> RationalFunction:
        """Return a polynomial in the parameters, with constant coefficients."""
        if not self._has_flint_fractions:
            terms = {
                (*monomial, power): coordinate
                for monomial, value in terms.items()
                for power, coordinate in enumerate(self._base._coordinates(value))
            }
        return self._from_plain_terms(terms)

    def _terms(self, polynomial: Any) -> Polynomial:
        """Return a polynomial of `_context` as one in the parameters, with constant coefficients."""
        terms = self.prime_subfield()._from_flint(polynomial)
        return terms if self._has_flint_fractions else absorb_generator(self._base, terms)

    def _factor_nonconstant(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        return joint_factors(self, polynomial)

    def _residue_map(self, prime: int, random: Random) -> ResidueMap | None:
        if (constants := self._base._residue_map(prime, random)) is None:
            return None
        point = [*(random.randrange(prime) for _ in self._parameters), *map(constants, self._base.gens())]

        def residue(value: RationalFunction) -> int:
            if not (denominator := value_at(value._denominator, point, prime)):
                raise ZeroDivisionError
            return value_at(value._numerator, point, prime) * pow(denominator, -1, prime) % prime

        return residue

    def _format(self, coefficient: RationalFunction, latex: bool = False) -> str:
        names = [latex_name(name) for name in self._names] if latex else self._names
        base = self.prime_subfield()
        numerator, denominator = (
            format_sum(((monomial, base._format(base(value))) for monomial, value in part.terms()), names, latex)
            for part in (coefficient._numerator, coefficient._denominator)
        )
        if denominator == "1":
            return numerator
        if latex:
            sign = "-" if numerator.startswith("-") and not is_sum(numerator) else ""
            return rf"{sign}\frac{{{numerator.removeprefix(sign)}}}{{{denominator}}}"
        if is_sum(numerator):
            numerator = f"({numerator})"
        if is_sum(denominator) or "*" in denominator:
            denominator = f"({denominator})"
        return f"{numerator}/{denominator}"

    def _common_denominator(self, coefficients: Any) -> Any:
        """Return the least common multiple of the denominators."""
        common = self._unit
        for coefficient in coefficients:
            common = common * cancel(coefficient._denominator, common)[0]
        return common

    def _commutative_product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        if min(len(left), len(right)) <= 2 or len(left) * len(right) <= SMALL_PRODUCT:
            return super()._commutative_product(left, right)
        return joint_product(self, left, right)

    def _identity(self) -> Hashable:
        return self._base, self._parameters

    def __reduce__(self) -> tuple[Any, ...]:
        return RationalFunctionField, (self._base, self._parameters)

    def __repr__(self) -> str:
        return f"{self._base}({', '.join(self._parameters)})"
