"""Simple algebraic extensions of QQ and GF(p), as residues of FLINT's univariate polynomials."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from random import Random
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_mod_poly, fmpz_mod_poly_ctx, fmpz_poly, nmod_poly

from ..arguments import Names, as_integer, as_names
from ..errors import InputError, InputTypeError
from ..foreign import interop
from ..monomials import Coefficient, Polynomial
from ..text.parser import names_in
from ..text.printing import format_sum, latex_name
from ..text.words import ROUND_WORD
from .algebraic_factoring import factor_over_number_field
from .algebraic_numbers import AlgebraicNumber
from .factoring import irreducible_factors, monic, roots
from .field import Field, ResidueMap, as_field
from .rational_functions import RationalFunctionField
from .rationals import QQ, rational_residue
from .univariate import (
    Univariate,
    is_squarefree,
)

# Residues are dense, and FLINT aborts when it cannot have the memory for them.
_LARGEST_DEGREE = 10**5


class NumberField(Field):
    """
    The field that a root of an irreducible polynomial generates.

    INPUT:

    - ``polynomial`` -- text, an element of a polynomial ring, or a polynomial of FLINT, SymPy or Sage,
      in one variable
    - ``names`` -- the name of the root; by default that of the variable
    - ``base_ring`` -- ``QQ``, or ``GF(p)`` for a finite field; by default the polynomial's own field, or ``QQ``

    OUTPUT: the field. A reducible polynomial raises an error that names a factor.

    EXAMPLES::

        >>> K = NumberField("w^2 + w + 1")
        >>> K("1/(w - 1)"), K.gen()**3
        (-1/3*w - 2/3, 1)
        >>> QuantumAffineSpace(K, "x, y", "w")("(x + y)^3")
        x^3 + y^3
        >>> NumberField("t^2 + t + 1", base_ring=GF(2))("t^2")
        t + 1
    """

    def __init__(self, polynomial: Any, names: Names | None = None, base_ring: Field | None = None) -> None:
        if isinstance(names, Field) and base_ring is None:
            raise InputTypeError(f"the second argument names the root; write base_ring={names} for the prime field")
        if base_ring is None:
            base_ring = QQ if isinstance(polynomial, str) else interop.reading.own_prime_field(polynomial)
        self._base = as_field(base_ring)
        if not self._base.is_prime_field():
            raise InputError(f"a number field extends QQ or GF(p), not {self._base}")
        self._polynomial = self._base._univariate_ring()
        variable, coefficients = _read_polynomial(polynomial, self._base)
        self._names = as_names([variable] if names is None else names)
        if len(self._names) != 1:
            raise InputError(f"a number field has one generator, and {len(self._names)} names were given")
        self._modulus = monic(self._polynomial(coefficients))
        self._text = self._format_polynomial(self._modulus)
        factors = irreducible_factors(self._modulus)
        if len(factors) > 1 or not is_squarefree(self._modulus):
            raise InputError(
                f"{self._text} is not irreducible over {self._base}: it has the factor "
                f"{self._format_polynomial(factors[0])}; ZeroDimensionalRing computes modulo reducible polynomials"
            )

    def base_ring(self) -> Field:
        """
        Return the prime field.

        EXAMPLES::

            >>> NumberField("2*w^3 - 1").base_ring()
            QQ
        """
        return self._base

    def characteristic(self) -> int:
        return self._base.characteristic()

    def prime_subfield(self) -> Field:
        return self._base

    def degree(self) -> int:
        """
        Return the dimension over the prime field.

        EXAMPLES::

            >>> NumberField("2*w^3 - 1").degree()
            3
        """
        return int(self._modulus.degree())

    def polynomial(self) -> Univariate:
        """
        Return the generator's minimal polynomial, as a monic polynomial of FLINT.

        EXAMPLES::

            >>> NumberField("2*w^3 - 1").polynomial().coeffs()
            [-1/2, 0, 0, 1]
        """
        return self._polynomial(self._modulus.coeffs())

    def variable_names(self) -> tuple[str, ...]:
        return self._names

    def gens(self) -> tuple[AlgebraicNumber, ...]:
        return (self.gen(),)

    def gen(self, index: int = 0) -> AlgebraicNumber:
        """
        Return the root that generates the field.

        INPUT:

        - ``index`` -- 0, as there is one generator

        OUTPUT: an element of the field.

        EXAMPLES::

            >>> NumberField("2*w^3 - 1").gen() ** 4
            1/2*w
        """
        if as_integer(index, "the index"):
            raise InputError(f"{self} has no generator of index {index}")
        return AlgebraicNumber(self, self._polynomial([0, 1]) % self._modulus)

    def _convert(self, value: Any) -> AlgebraicNumber:
        if not isinstance(value, AlgebraicNumber):
            if self.characteristic():
                return AlgebraicNumber(self, None, int(self._base._convert(value)))
            return AlgebraicNumber(self, self._polynomial([self._base._convert(value)]))
        if value._field is self:
            return value
        if value._field != self:
            raise InputTypeError(f"{value} is an element of {value._field}, not of {self}")
        return AlgebraicNumber(self, value._residue)

    def _lowered(self, coefficient: AlgebraicNumber) -> Coefficient | None:
        return coefficient._residue[0] if coefficient._residue.degree() <= 0 else None

    def _minimal_polynomial(self) -> Univariate:
        return self._modulus

    def _coordinates(self, coefficient: AlgebraicNumber) -> list[Coefficient]:
        coefficients = coefficient._residue.coeffs()
        return coefficients + [self._base.zero()] * (self._modulus.degree() - len(coefficients))

    def _from_coordinates(self, coordinates: Sequence[Coefficient]) -> AlgebraicNumber:
        return AlgebraicNumber(self, self._polynomial(list(coordinates)))

    def _kernel_modulus(self) -> list[int] | None:
        return list(map(int, self._modulus.coeffs())) if self.characteristic() else None

    @property
    def _numbered(self) -> Callable[[int], AlgebraicNumber]:
        return partial(AlgebraicNumber, self, None)

    def _number_of(self, coefficient: AlgebraicNumber) -> int:
        return coefficient.to_integer()

    def _residue_map(self, prime: int, random: Random) -> ResidueMap | None:
        """Send the generator to a root modulo the prime."""
        if self.characteristic():
            return None
        ring = fmpz_mod_poly_ctx(prime)
        if not self._modulus.denom() % prime or not (found := roots(ring(self._modulus.numer()))):
            return None
        root = min(int(root) for root, _ in found)

        def residue(value: AlgebraicNumber) -> int:
            scale = rational_residue(fmpq(1, value._residue.denom()), prime)
            return int(ring(value._residue.numer())(root) * scale)

        return residue

    def _factor_nonconstant(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        return factor_over_number_field(self, polynomial)

    def _format_polynomial(self, polynomial: Univariate, latex: bool = False) -> str:
        terms = [
            ((power,), self._base._format(value, latex)) for power, value in enumerate(polynomial.coeffs()) if value
        ]
        return format_sum(reversed(terms), [latex_name(self._names[0])] if latex else self._names, latex)

    def _format(self, coefficient: AlgebraicNumber, latex: bool = False) -> str:
        return self._format_polynomial(coefficient._residue, latex)

    def _identity(self) -> Hashable:
        return self._base, self._text

    def __reduce__(self) -> tuple[Any, ...]:
        return NumberField, (self._text, None, self._base)

    def __repr__(self) -> str:
        return f"{self._base}[{self._names[0]}]/({self._text})"


def _read_polynomial(polynomial: Any, base: Field) -> tuple[str, list[Coefficient]]:
    """Return the variable and the coefficients of a nonconstant polynomial, the constant one first."""
    if isinstance(polynomial, fmpz_poly | fmpq_poly | nmod_poly | fmpz_mod_poly):
        polynomial = str(polynomial)
    elif hasattr(polynomial, "as_expr"):
        polynomial = str(polynomial.as_expr())
    elif not isinstance(polynomial, str) and not hasattr(polynomial, "parent"):
        raise InputTypeError(f"a number field needs a polynomial such as 'w^2 + 1', not {polynomial!r}")
    text = str(polynomial)
    if len(variables := names_in(text, ROUND_WORD)) != 1:
        variables = names_in(text)
    if len(variables) != 1:
        raise InputError(f"a number field needs a polynomial in one variable, and {text!r} has {len(variables)}")
    fraction = RationalFunctionField(base, variables)(text)
    degree = int(fraction.numerator().total_degree())
    if degree < 1 or not fraction.denominator().is_constant():
        raise InputError(f"a number field needs a polynomial of positive degree, not {text!r}")
    if degree > _LARGEST_DEGREE:
        raise InputError(f"the degree {degree} is too large for a number field; the limit is {_LARGEST_DEGREE}")
    terms = base._from_flint(fraction.numerator())
    return variables[0], [terms.get((power,), base.zero()) for power in range(degree + 1)]
