"""
What every coefficient field offers.

A field says what it can do, and no other code tests its class. Each method here has the answer of a prime field, or
the answer "cannot", as its default.
"""

from __future__ import annotations

import math
import numbers
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from random import Random
from typing import Any

from ..arguments import as_integer, shown
from ..errors import DivisionError, InputError, InputTypeError
from ..foreign import interop, is_of, system_of
from ..monomials import Coefficient, Polynomial, add_terms, multiply
from ..runtime.large_steps import product_within_memory
from ..text.expanded import read_fraction
from ..text.typesetting import Typeset, latex
from . import factoring
from .dense_polynomials import DensePolynomial
from .reading import read_element

# Below this many products of terms, converting to FLINT and back costs more than it saves.
SMALL_PRODUCT = 64

#: A homomorphism onto GF(p), to the integers from 0 up. It raises `ZeroDivisionError` at a pole.
ResidueMap = Callable[[Coefficient], int]


class Field(Typeset, ABC):
    """
    A coefficient field. Calling it converts a number or text.

    Its elements are immutable and hashable, have the operators ``+ - * / **`` among themselves and with ``int``,
    and are false exactly when they are zero.

    EXAMPLES::

        >>> QQ("0.25"), GF(7)("0.25"), NumberField("i^2 + 1")("1/i")
        (1/4, 2, -i)
    """

    #: Whether each element is a `_numerator` over a `_denominator`: FLINT polynomials in `parameters` alone, of the
    #: ring `_context`, over ZZ or GF(p). The engines for rational functions need that.
    _has_flint_fractions = False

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

    def _residue_map(self, prime: int, random: Random) -> ResidueMap | None:
        """Return an image modulo a prime, with random values for the parameters, or None if there is none."""
        return None

    def _kernel_modulus(self) -> list[int] | None:
        """Return the coefficients of m if the kernel can compute here as in GF(p)[w]/(m), which sets its width."""
        return None

    def prime_subfield(self) -> Field:
        """
        Return ``QQ`` or ``GF(p)``, whichever this field holds.

        EXAMPLES::

            >>> GF(9).prime_subfield(), RationalFunctionField(QQ, "q").prime_subfield()
            (GF(3), QQ)
        """
        return self

    def constant_field(self) -> Field:
        """
        Return the field without its parameters.

        EXAMPLES::

            >>> RationalFunctionField(NumberField("i^2 + 1"), "q").constant_field()
            QQ[i]/(i^2 + 1)
        """
        return self

    def parameters(self) -> tuple[str, ...]:
        """
        Return the names of the generators that satisfy no equation.

        EXAMPLES::

            >>> RationalFunctionField(NumberField("i^2 + 1"), "q").parameters(), GF(9).parameters()
            (('q',), ())
        """
        return ()

    def is_prime_field(self) -> bool:
        """
        Tell whether this is ``QQ`` or ``GF(p)``.

        EXAMPLES::

            >>> QQ.is_prime_field(), GF(3).is_prime_field(), GF(9).is_prime_field()
            (True, True, False)
        """
        return not self.variable_names()

    def is_finite(self) -> bool:
        """
        Tell whether the field has finitely many elements.

        EXAMPLES::

            >>> GF(9).is_finite(), RationalFunctionField(GF(3), "q").is_finite()
            (True, False)
        """
        return bool(self.characteristic()) and not self.parameters()

    def order(self) -> int | float:
        """
        Return the number of elements.

        EXAMPLES::

            >>> GF(9).order(), QQ.order()
            (9, inf)
        """
        return self.characteristic() ** self._degree() if self.is_finite() else math.inf

    def from_integer(self, number: int) -> Coefficient:
        """
        Return the element of a finite field whose coefficients are the digits of a number in base `p`.

        INPUT:

        - ``number`` -- an integer from 0 up, below :meth:`order`

        OUTPUT: an element. Its ``to_integer``, or ``int`` in a prime field, gives the number back.

        EXAMPLES::

            >>> GF(2**8, "w").from_integer(0x53)
            w^6 + w^4 + w + 1
        """
        if not self.is_finite():
            raise InputError(f"only the elements of a finite field are numbered, and {self} is infinite")
        if not 0 <= (number := as_integer(number, "the number")) < self.order():
            raise InputError(f"the elements of {self} have numbers from 0 up, below {shown(self.order())}")
        return self._handed_out(self._numbered(number))

    @property
    def _numbered(self) -> Callable[[int], Coefficient]:
        """`from_integer` without its checks. The kernel knows elements by their numbers."""
        # Adding to zero is the quickest way to a residue of FLINT's.
        return self.zero().__add__

    def _number_of(self, coefficient: Coefficient) -> int:
        """Return the number of an element of a finite field."""
        return int(coefficient)

    def _subfield(self) -> Field:
        """Return the field without its parameters, or if it has none the prime field."""
        return self.constant_field() if self.parameters() else self.prime_subfield()

    def _lowered(self, coefficient: Coefficient) -> Coefficient | None:
        """Return an element as one of `_subfield`, or None if it does not lie there."""
        return None

    def _minimal_polynomial(self) -> Any:
        """Return the FLINT polynomial of the algebraic generator, which has the last name, or None without one."""
        return None

    def _degree(self) -> int:
        """Return the dimension of the constants over the prime field."""
        return 1 if (modulus := self._minimal_polynomial()) is None else int(modulus.degree())

    def _coordinates(self, coefficient: Coefficient) -> list[Coefficient]:
        """Without parameters: return the `_degree` coefficients in the prime field, the constant one first."""
        return [coefficient]

    def _from_coordinates(self, coordinates: Sequence[Coefficient]) -> Coefficient:
        """Undo `_coordinates`."""
        return self._convert(coordinates[0])

    def variable_names(self) -> tuple[str, ...]:
        """
        Return the names that text can use for elements: the parameters, and then the algebraic generator.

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
        return read_element(self, value) if isinstance(value, str) else self._convert(value)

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

    def _univariate_ring(self) -> Callable[[list[Any]], Any]:
        """Return what makes a polynomial from its coefficients, the constant one first. It is FLINT's if possible."""
        return lambda coefficients: DensePolynomial(self, list(map(self._convert, coefficients)))

    def _matrix_type(self) -> Callable[..., Any] | None:
        """Return what makes FLINT's dense matrices, from rows or from a shape and entries, or None if it has none."""
        return None

    def _factor(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return a nonzero commutative polynomial's irreducible factors, up to constants, with multiplicities."""
        if not polynomial:
            raise InputError("zero has no factorization")
        return self._factor_nonconstant(polynomial) if any(map(any, polynomial)) else []

    def _factor_nonconstant(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        context = self._polynomial_context(len(next(iter(polynomial))))
        return [(self._from_flint(part), power) for part, power in factoring.factor(context.from_dict(polynomial))[1]]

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

    def _latex_(self) -> str:
        text = rf"\mathbb{{F}}_{{{latex(self.characteristic())}}}" if self.characteristic() else r"\mathbb{Q}"
        if (modulus := self._minimal_polynomial()) is not None:
            name = self.variable_names()[-1]
            text += rf"[{latex(name)}]/\left({latex(modulus, name)}\right)"
        return text + f"({', '.join(map(latex, self.parameters()))})" * bool(self.parameters())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and type(self) is type(other) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())


def as_field(field: Any) -> Field:
    """Return a field of ours, given as such or as one of SymPy or Sage."""
    if isinstance(field, Field):
        return field
    if is_of(field, "sympy", "Domain") or is_of(field, "sage", "Parent"):
        return interop.reading.read_field(field)
    raise InputTypeError(f"the coefficients must form a field of flintgb, such as QQ or GF(7), not {shown(field)}")
