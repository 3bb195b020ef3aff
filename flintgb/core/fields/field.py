"""What every coefficient field offers, and the prime fields QQ and GF(p)."""

from __future__ import annotations

import numbers
import operator
import sys
from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Any

import flint
from flint import fmpq, fmpz, fmpz_mod, nmod

from ..arguments import as_integer, shown
from ..errors import DivisionError, InputError, InputTypeError
from ..foreign import interop, is_of, system_of
from ..monomials import Coefficient, Polynomial, add_terms, multiply
from ..runtime.large_steps import product_within_memory
from ..runtime.sizes import check_power_size
from ..text.expanded import read_fraction
from ..text.parser import parse

# Below this many products of terms, converting to FLINT and back costs more than it saves.
SMALL_PRODUCT = 64

_INTEGERS = (int, fmpz)


def _as_residue(value: Any) -> tuple[int, int] | None:
    """Return the value and the modulus of a residue class of FLINT or Sage, and None for anything else."""
    if isinstance(value, nmod):
        return int(value), value.modulus()
    if isinstance(value, fmpz_mod):
        return int(value), int(value * 0 - 1) + 1
    if type(value).__name__.startswith("IntegerMod_"):
        return int(value), int(value.modulus())
    return None


def _as_rational(value: Any) -> fmpq:
    if isinstance(value, (fmpq, *_INTEGERS)):
        return fmpq(value)
    if isinstance(value, numbers.Rational):
        # Sage has methods where Python and SymPy have properties.
        parts: list[Any] = [value.numerator, value.denominator]
        return fmpq(*(operator.index(part() if callable(part) else part) for part in parts))
    if isinstance(value, numbers.Complex):
        raise InputTypeError(f"{value!r} is not an exact rational; write it as a fraction or as text, such as '1/10'")
    try:
        return fmpq(operator.index(value))
    except TypeError:
        raise InputTypeError(f"cannot use {shown(value)}, of type {type(value).__name__}, as a coefficient") from None


class Field(ABC):
    """
    A coefficient field. Calling it converts a number or text.

    Its elements are immutable and hashable, have the operators ``+ - * / **`` among themselves and with ``int``,
    and are false exactly when they are zero.

    EXAMPLES::

        >>> QQ("0.25"), GF(7)("0.25"), NumberField("i^2 + 1")("1/i")
        (1/4, 2, -i)
    """

    @abstractmethod
    def characteristic(self) -> int:
        """
        Return the characteristic.

        EXAMPLES::

            >>> QQ.characteristic(), RationalFunctionField(GF(7), "q").characteristic()
            (0, 7)
        """

    @abstractmethod
    def _convert(self, value: Any) -> Coefficient:
        """Return a number, or an element of this field or a subfield, as an element."""

    @abstractmethod
    def _format(self, coefficient: Coefficient, latex: bool = False) -> str:
        """Return text that reads back, or LaTeX. Terms of a sum are joined by ``" + "`` and ``" - "``."""

    @abstractmethod
    def _identity(self) -> Hashable:
        """Return what tells this field from others of its class."""

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names that text can use for elements: the parameters, if any.

        EXAMPLES::

            >>> QQ.variable_names(), RationalFunctionField(QQ, "q, t").variable_names()
            ((), ('q', 't'))
        """
        return ()

    def gens(self) -> tuple[Coefficient, ...]:
        """
        Return the elements that :meth:`variable_names` names.

        EXAMPLES::

            >>> RationalFunctionField(QQ, "q, t").gens(), NumberField("2*w^3 - 1").gens()
            ((q, t), (w,))
        """
        return ()

    def _first_ngens(self, count: int) -> tuple[Coefficient, ...]:
        return self.gens()[:count]

    def zero(self) -> Coefficient:
        """
        Return the element 0.

        EXAMPLES::

            >>> GF(7).zero() - 1
            6
        """
        return self._convert(0)

    def one(self) -> Coefficient:
        """
        Return the element 1.

        EXAMPLES::

            >>> QQ.one() / 3
            1/3
        """
        return self._convert(1)

    def to_sage(self) -> Any:
        """
        Return Sage's field with the same names. Wherever a field is expected, Sage's serves too.

        EXAMPLES::

            >>> NumberField("w^2 + 1").to_sage()  # doctest: +SKIP
            Number Field in w with defining polynomial x^2 + 1
        """
        return interop.sage_output.write_field(self)

    def __call__(self, value: Any) -> Coefficient:
        return self._handed_out(self._read(value))

    def _read(self, value: Any) -> Coefficient:
        """Return a number, text or another system's expression as an element."""
        if (system := system_of(value)) and not isinstance(value, numbers.Rational):
            return interop.reading.read_coefficient(self, system, value)
        if not isinstance(value, str):
            return self._convert(value)
        names = {name: _Scalar(self, generator) for name, generator in zip(self.variable_names(), self.gens())}

        def shortcut(text: str) -> _Scalar | None:
            return None if (element := self._read_expanded(text)) is None else _Scalar(self, element)

        return parse(value, names, lambda rational: _Scalar(self, self._convert(rational)), shortcut).value

    def _handed_out(self, coefficient: Coefficient) -> Coefficient:
        """Return a coefficient as users get it: in a session of Sage, in a form that mixes with Sage's numbers."""
        if "sage.rings.integer" not in sys.modules:
            return coefficient
        return interop.sage_numbers.coercible(self, coefficient)

    def _read_expanded(self, text: str) -> Coefficient | None:
        """Return the element if the text is so plain that it needs no parser, and otherwise None."""
        number = read_fraction(text.removeprefix("-"), self.characteristic())
        return None if number is None else self._convert(-number if text.startswith("-") else number)

    def _power(self, coefficient: Coefficient, exponent: int) -> Coefficient:
        """Return a power, or raise where FLINT would abort."""
        if exponent < 0:
            if not coefficient:
                raise DivisionError("zero has no negative power")
            coefficient, exponent = 1 / coefficient, -exponent
        return coefficient**exponent

    def _polynomial_context(self, count: int) -> Any:
        """Return FLINT's ring of polynomials in `count` variables over this field, or None if it has none."""
        return None

    def _commutative_product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        """Multiply two polynomials as though their variables commuted."""
        if min(len(left), len(right)) > 2 and len(left) * len(right) > SMALL_PRODUCT:
            context = self._polynomial_context(len(next(iter(left))))
            if context is not None:
                return self._from_flint(product_within_memory(context.from_dict(left), context.from_dict(right)))
        product: Polynomial = {}
        for monomial, factor in left.items():
            add_terms(product, [(multiply(monomial, other), factor * value) for other, value in right.items()])
        return product

    def _from_flint(self, polynomial: Any) -> Polynomial:
        """Return the terms of a polynomial of a `_polynomial_context`."""
        monomials = [tuple(map(int, monomial)) for monomial in polynomial.monoms()]
        return dict(zip(monomials, map(self._convert, polynomial.coeffs())))

    def _to_plain(self, coefficient: Coefficient) -> Any:
        """Return a coefficient in the form that pickles hold. Calling the field on that gives it back."""
        return self._format(coefficient)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and type(self) is type(other) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


class _Scalar:
    """A field element while it is read from text, so that its powers go through `Field._power`."""

    def __init__(self, field: Field, value: Coefficient) -> None:
        self.field, self.value = field, value

    def __bool__(self) -> bool:
        return bool(self.value)

    def __neg__(self) -> _Scalar:
        return _Scalar(self.field, -self.value)

    def __add__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value + other.value)

    def __mul__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value * other.value)

    def __truediv__(self, other: _Scalar) -> _Scalar:
        return _Scalar(self.field, self.value / other.value)

    def __pow__(self, exponent: int) -> _Scalar:
        return _Scalar(self.field, self.field._power(self.value, exponent))


class RationalField(Field):
    """
    The field ``QQ``. Its elements are FLINT's ``fmpq``.

    EXAMPLES::

        >>> QQ("2^-3 + 0.5")
        5/8
    """

    def characteristic(self) -> int:
        return 0

    def _convert(self, value: Any) -> fmpq:
        if type(value) is fmpq:
            return value
        if not isinstance(value, int) and (residue := _as_residue(value)):
            raise InputTypeError(f"a residue modulo {shown(residue[1])} is not a rational number")
        return _as_rational(value)

    def _format(self, coefficient: fmpq, latex: bool = False) -> str:
        if latex and coefficient.q != 1:
            return "-" * (coefficient < 0) + rf"\frac{{{abs(coefficient.p)}}}{{{coefficient.q}}}"
        return str(coefficient)

    def _identity(self) -> Hashable:
        return 0

    def _power(self, coefficient: fmpq, exponent: int) -> fmpq:
        if coefficient.q == 1 and abs(coefficient.p) <= 1 and abs(exponent) > 2:
            exponent = (2 - exponent % 2) * (1 if exponent > 0 else -1)
        check_power_size(abs(exponent), 1, (), max(0, coefficient.height_bits() - 1))
        return super()._power(coefficient, exponent)

    def _polynomial_context(self, count: int) -> Any:
        return flint.fmpq_mpoly_ctx.get(("x", count), "lex") if count else None

    def __reduce__(self) -> str:
        return "QQ"

    def __repr__(self) -> str:
        return "QQ"


QQ = RationalField()


class GF(Field):
    """
    The field of `p` elements. For a power of a prime, see :class:`NumberField`.

    INPUT:

    - ``p`` -- a prime, of any size

    OUTPUT: the field. Its elements are FLINT's ``nmod``, or ``fmpz_mod`` for primes beyond 64 bits.

    EXAMPLES::

        >>> GF(7)("1/2")
        4
        >>> GF(91)
        Traceback (most recent call last):
        flintgb.core.errors.InputError: the modulus 91 is not a prime
    """

    def __init__(self, p: int) -> None:
        self._prime = as_integer(p, "the modulus")
        # The Baillie-PSW test is exact below 2^64, and no composite is known to pass it; a proof can take hours.
        if self._prime < 2 or not fmpz(self._prime).is_probable_prime():
            raise InputError(f"the modulus {shown(self._prime)} is not a prime")
        self._large = flint.fmpz_mod_ctx(self._prime) if self._prime >= 2**64 else None

    def characteristic(self) -> int:
        return self._prime

    def _convert(self, value: Any) -> Coefficient:
        if isinstance(value, _INTEGERS):
            return nmod(value, self._prime) if self._large is None else self._large(value)
        if type(value) is fmpq and value.q == 1:
            return self._convert(value.p)
        if residue := _as_residue(value):
            if residue[1] != self._prime:
                raise InputTypeError(f"a residue modulo {shown(residue[1])} is not an element of {self}")
            return self._convert(residue[0])
        rational = _as_rational(value)
        if rational.q % self._prime == 0:
            raise DivisionError(f"the denominator of {shown(rational)} is divisible by the characteristic of {self}")
        return self._convert(rational.p) / self._convert(rational.q)

    def _format(self, coefficient: Coefficient, latex: bool = False) -> str:
        value = int(coefficient)
        return str(fmpz(value - self._prime if 2 * value > self._prime else value))

    def _identity(self) -> Hashable:
        return self._prime

    def _polynomial_context(self, count: int) -> Any:
        if not count:
            return None
        context: Any = flint.nmod_mpoly_ctx if self._large is None else flint.fmpz_mod_mpoly_ctx
        return context.get(("x", count), ordering="lex", modulus=self._prime)

    def _to_plain(self, coefficient: Coefficient) -> int:
        return int(coefficient)

    def __reduce__(self) -> tuple[Any, ...]:
        return GF, (self._prime,)

    def __repr__(self) -> str:
        return f"GF({fmpz(self._prime)})"


def as_field(field: Any) -> Field:
    """Return a field of ours, given as such or as one of SymPy or Sage."""
    if isinstance(field, Field):
        return field
    if is_of(field, "sympy", "Domain") or is_of(field, "sage", "Parent"):
        return interop.reading.read_field(field)
    raise InputTypeError(f"the coefficients must form a field of flintgb, such as QQ or GF(7), not {shown(field)}")
