"""Fields of rational functions, as fractions of FLINT's sparse polynomials."""

from __future__ import annotations

import math
from collections.abc import Hashable
from functools import cached_property
from typing import Any

import flint
from flint import fmpq

from ..arguments import Names, as_integer, as_names, shown
from ..errors import DivisionError, InputError, InputTypeError
from ..monomials import Coefficient, Monomial, Polynomial
from ..runtime.large_steps import power_in_steps
from ..runtime.sizes import check_power_size
from ..text.expanded import ExpandedReader
from ..text.printing import format_sum, is_sum, latex_name
from .elements import FieldElement
from .field import GF, SMALL_PRODUCT, Field, RationalField, as_field

# FLINT's gcd works densely in each variable, and aborts when it cannot have the memory for that.
_MOST_DENSE_DEGREE = 10**8


def polynomial_gcd(left: Any, right: Any) -> Any:
    """Return the gcd of two FLINT polynomials, or raise where FLINT would abort."""
    if len(left) > 1 and len(right) > 1 and max(left.total_degree(), right.total_degree()) > _MOST_DENSE_DEGREE:
        if left == right:
            return left
        for polynomial in (left, right):
            if (polynomial / polynomial.term_content()).total_degree() > _MOST_DENSE_DEGREE:
                raise InputError("cannot cancel a fraction whose terms differ in degree by more than 10^8")
    return left.gcd(right)


class RationalFunction(FieldElement):
    """
    An element of a :class:`~flintgb.RationalFunctionField`.

    Numerator and denominator are coprime. Over QQ both have integer coefficients, and the denominator
    leads with a positive one; over GF(p) it is monic. So equal fractions have equal parts.

    EXAMPLES::

        >>> q = RationalFunctionField(QQ, "q").gen()
        >>> 1 / (1 - q) - 1
        -q/(q - 1)
    """

    __slots__ = ("_denominator", "_numerator")

    _field: RationalFunctionField

    def __init__(self, field: RationalFunctionField, numerator: Any, denominator: Any) -> None:
        self._field, self._numerator, self._denominator = field, numerator, denominator

    def parent(self) -> RationalFunctionField:
        """
        Return the field.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").parent()
            QQ(q, t)
        """
        return self._field

    def numerator(self) -> Any:
        """
        Return the numerator, a FLINT polynomial in the parameters.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").numerator()
            q*t + 2
        """
        return +self._numerator

    def denominator(self) -> Any:
        """
        Return the denominator, a FLINT polynomial in the parameters.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t")("q/2 + 1/t").denominator()
            2*t
        """
        return +self._denominator

    def __add__(self, other: Any) -> RationalFunction:
        if (other := self._operand(other)) is None:
            return NotImplemented
        field, mine, theirs = self._field, self._denominator, other._denominator
        if mine == theirs:
            return field._fraction(self._numerator + other._numerator, mine)
        common = polynomial_gcd(mine, theirs)
        if common.is_one():
            return RationalFunction(field, self._numerator * theirs + other._numerator * mine, mine * theirs)
        # Only a factor of `common` can cancel (Henrici).
        mine_alone = mine / common
        numerator = self._numerator * (theirs / common) + other._numerator * mine_alone
        common = polynomial_gcd(numerator, common)
        return RationalFunction(field, numerator / common, mine_alone * (theirs / common))

    __radd__ = __add__

    def __neg__(self) -> RationalFunction:
        return RationalFunction(self._field, -self._numerator, self._denominator)

    def __mul__(self, other: Any) -> RationalFunction:
        if (other := self._operand(other)) is None:
            return NotImplemented
        first, second = _cancel(self._numerator, other._denominator), _cancel(other._numerator, self._denominator)
        return RationalFunction(self._field, first[0] * second[0], first[1] * second[1])

    __rmul__ = __mul__

    def __invert__(self) -> RationalFunction:
        if not self:
            raise DivisionError("division by zero")
        return self._field._coprime_fraction(self._denominator, self._numerator)

    def __pow__(self, exponent: int) -> RationalFunction:
        exponent = as_integer(exponent, "an exponent")
        if exponent < 0:
            return (~self) ** -exponent
        for part in (self._numerator, self._denominator):
            bits = None
            if not self._field.characteristic():
                bits = max((value.bit_length() - 1 for value in part.coeffs()), default=0)
            check_power_size(exponent, len(part), part.degrees(), bits)
        return RationalFunction(
            self._field, *(power_in_steps(part, exponent) for part in (self._numerator, self._denominator))
        )

    def __bool__(self) -> bool:
        return not self._numerator.is_zero()

    def _equals(self, other: RationalFunction) -> bool:
        return bool(self._numerator == other._numerator and self._denominator == other._denominator)

    def _constant(self) -> Coefficient | None:
        """Return the value in the prime field, or None if a parameter occurs."""
        if not (self._numerator.is_constant() and self._denominator.is_constant()):
            return None
        base = self._field.base_ring()
        return base(self._numerator.coefficient(0)) / base(self._denominator.coefficient(0)) if self else base.zero()

    def __hash__(self) -> int:
        constant = self._constant()
        if constant is None:
            return hash((str(self._numerator), str(self._denominator)))
        # FLINT's residues do not hash like the integers that they equal.
        return hash(int(constant) if self._field.characteristic() else constant)


def _cancel(numerator: Any, denominator: Any) -> tuple[Any, Any]:
    if denominator.is_one():
        return numerator, denominator
    common = polynomial_gcd(numerator, denominator)
    return (numerator, denominator) if common.is_one() else (numerator / common, denominator / common)


class RationalFunctionField(Field):
    """
    The field of rational functions in some parameters over QQ or GF(p).

    INPUT:

    - ``base_ring`` -- ``QQ`` or ``GF(p)``
    - ``names`` -- the parameters, as a list or one string

    OUTPUT: the field.

    EXAMPLES::

        >>> K = RationalFunctionField(QQ, "q, t")
        >>> q, t = K.gens()
        >>> (q**2 - t**2) / (2*q + 2*t)
        (q - t)/2
        >>> K("1/q^500000 + 1")
        (q^500000 + 1)/q^500000
    """

    def __init__(self, base_ring: Field, names: Names) -> None:
        if not isinstance(base_ring := as_field(base_ring), RationalField | GF):
            raise InputError(f"rational functions are over QQ or GF(p), not {base_ring}; list all parameters at once")
        self._base, self._names = base_ring, as_names(names)
        if not self._names:
            raise InputError("a field of rational functions needs at least one parameter")
        self._context = self._integral_context(self._names if "".join(self._names).isascii() else len(self._names))
        self._unit = self._context.constant(1)

    def _integral_context(self, names: tuple[str, ...] | int) -> Any:
        """Return the FLINT ring of numerators and denominators. FLINT takes ASCII names only."""
        labels: Any = ("t", names) if isinstance(names, int) else names
        prime = self.characteristic()
        if not prime:
            return flint.fmpz_mpoly_ctx.get(labels, "lex")
        context: Any = flint.nmod_mpoly_ctx if prime < 2**64 else flint.fmpz_mod_mpoly_ctx
        return context.get(labels, ordering="lex", modulus=prime)

    def base_ring(self) -> Field:
        """
        Return the prime field.

        EXAMPLES::

            >>> RationalFunctionField(GF(7), "q").base_ring()
            GF(7)
        """
        return self._base

    def characteristic(self) -> int:
        return self._base.characteristic()

    def variable_names(self) -> tuple[str, ...]:
        return self._names

    def gens(self) -> tuple[RationalFunction, ...]:
        return tuple(RationalFunction(self, generator, self._unit) for generator in self._context.gens())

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
        return RationalFunction(self, numerator, denominator)

    def _fraction(self, numerator: Any, denominator: Any) -> RationalFunction:
        """Return the quotient of two polynomials of `_context`, in lowest terms."""
        return self._coprime_fraction(*_cancel(numerator, denominator))

    def _convert(self, value: Any) -> RationalFunction:
        if isinstance(value, RationalFunction):
            if value._field == self:
                return value
            if value._field._base != self._base or not set(value._field._names) <= set(self._names):
                raise InputTypeError(f"{value} is an element of {value._field}, not of {self}")
            return self(repr(value))
        number = self._base._convert(value)
        if isinstance(number, fmpq):
            return RationalFunction(self, self._context.constant(number.p), self._context.constant(number.q))
        return RationalFunction(self, self._context.constant(int(number)), self._unit)

    @cached_property
    def _expanded_reader(self) -> ExpandedReader:
        return ExpandedReader(self._names, (), self.characteristic(), self._base._convert)

    def _read_expanded(self, text: str) -> RationalFunction | None:
        if (terms := self._expanded_reader(text)) is None:
            return None
        denominator = 1 if self.characteristic() else math.lcm(*(int(value.q) for value in terms.values()))
        numerator = self._context.from_dict({powers: int(value * denominator) for powers, value in terms.items()})
        return RationalFunction(self, numerator, self._context.constant(denominator))

    def _format(self, coefficient: RationalFunction, latex: bool = False) -> str:
        names = [latex_name(name) for name in self._names] if latex else self._names
        base = self._base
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
            common = common * _cancel(coefficient._denominator, common)[0]
        return common

    def _commutative_product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        """Clear denominators, so that FLINT multiplies once and each term of the product costs one gcd."""
        if min(len(left), len(right)) <= 2 or len(left) * len(right) <= SMALL_PRODUCT:
            return super()._commutative_product(left, right)
        count = len(next(iter(left)))
        context = self._integral_context(count + len(self._names))
        denominators = [self._common_denominator(factor.values()) for factor in (left, right)]
        first, second = (
            context.from_dict(
                {
                    monomial + powers: number
                    for monomial, value in factor.items()
                    for powers, number in (value._numerator * (denominator / value._denominator)).terms()
                }
            )
            for factor, denominator in zip((left, right), denominators)
        )
        numerators: dict[Monomial, Polynomial] = {}
        for exponents, number in (first * second).terms():
            numerators.setdefault(tuple(map(int, exponents[:count])), {})[exponents[count:]] = number
        common = math.prod(denominators)
        return {key: self._fraction(self._context.from_dict(terms), common) for key, terms in numerators.items()}

    def _identity(self) -> Hashable:
        return self._base, self._names

    def __reduce__(self) -> tuple[Any, ...]:
        return RationalFunctionField, (self._base, self._names)

    def __repr__(self) -> str:
        return f"{self._base}({', '.join(self._names)})"
