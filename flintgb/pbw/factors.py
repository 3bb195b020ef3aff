"""Factors, common divisors and resultants of commutative polynomials, over every field."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Unpack, cast

from ..core.errors import InputError
from ..core.fields.factoring import check_degree
from ..core.fields.fractions import polynomial_gcd
from ..core.fields.substitution import flattened, gathered
from ..core.monomials import Coefficient, with_exponent
from ..core.text.printing import format_sum, is_sum
from ..core.text.typesetting import Typeset
from .options import Options, controlled
from .standard_form import StandardForm

if TYPE_CHECKING:
    from .element import Element


class Factorization(Typeset, Sequence[tuple["Element", int]]):
    """
    A polynomial as a constant times powers of monic irreducible polynomials: a sequence of factors and multiplicities.

    EXAMPLES::

        >>> F = PolynomialRing(QQ, "x, y")("2*x^3 - 4*x^2*y + 2*x*y^2").factor()
        >>> F, list(F)
        (2*x*(x - y)^2, [(x, 1), (x - y, 2)])
    """

    def __init__(self, constant: Element, factors: Iterable[tuple[Element, int]]) -> None:
        self._constant, self._factors = constant, tuple(sorted(factors))

    def unit(self) -> Coefficient:
        """
        Return the constant.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x")("1 - 4*x^2").factor().unit()
            -4
        """
        return self._constant.lc()

    def value(self) -> Element:
        """
        Return the product.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x")("1 - 4*x^2").factor().value()
            -4*x^2 + 1
        """
        return math.prod((factor**power for factor, power in self), start=self._constant)

    def __getitem__(self, index: Any) -> Any:
        return list(self._factors)[index] if isinstance(index, slice) else self._factors[index]

    def __len__(self) -> int:
        return len(self._factors)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Factorization):
            return NotImplemented
        return (self._constant, self._factors) == (other._constant, other._factors)

    def __hash__(self) -> int:
        return hash(self._factors)

    def __reduce__(self) -> tuple[Any, ...]:
        return Factorization, (self._constant, self._factors)

    def _format(self, latex: bool) -> str:
        brackets = r"\left({}\right)" if latex else "({})"
        is_alone = len(self) == 1 and self[0][1] == 1 and self._constant == 1
        texts = (factor._format(latex) for factor, _ in self)
        names = [brackets.format(text) if is_sum(text) and not is_alone else text for text in texts]
        return format_sum([(tuple(power for _, power in self), self._constant._format(latex))], names, latex)

    def __repr__(self) -> str:
        return self._format(latex=False)

    def _latex_(self) -> str:
        return self._format(latex=True)


class Divisibility(StandardForm):
    """A part of `Element`."""

    def factor(self) -> Factorization:
        """
        Return the irreducible factors over the ring's field. The ring must be commutative.

        EXAMPLES::

            >>> PolynomialRing(NumberField("i^2 + 1"), "x, y")("2*x^2 + 2*y^2").factor()
            2*(x - i*y)*(x + i*y)
        """
        ring = self._ring
        ring._require_commutative("factor")
        factors = ring.base_ring()._factor(self._dict)
        return Factorization(ring(self.lc()), ((ring._wrap(terms).monic(), power) for terms, power in factors))

    def roots(self) -> list[tuple[Coefficient, int]]:
        """
        Return the roots in the ring's field, with their multiplicities. Only one variable may occur.

        EXAMPLES::

            >>> PolynomialRing(RationalFunctionField(QQ, "a"), "s")("(2*s - a)^2*(s^2 + 1)").roots()
            [(a/2, 2)]
        """
        if sum(map(bool, self.degrees())) > 1:
            raise InputError("roots needs a polynomial in one variable; an ideal has variety")
        return [((-part).constant_coefficient(), power) for part, power in self.factor() if part.degree() == 1]

    def gcd(self, other: Any, **options: Unpack[Options]) -> Element:
        """
        Return the monic greatest common divisor. The ring must be commutative.

        INPUT:

        - ``other`` -- an element of the same ring
        - ``options`` -- as for ``groebner_basis``; they matter over a number field

        OUTPUT: an element, which is zero only if both are.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("x^2 - 4*y^2").gcd("3*x*y - 6*y^2")
            x - 2*y

        ALGORITHM:

        FLINT's, with parameters as further variables. With algebraic numbers it is Euclid's in one variable, and
        otherwise the product over the generator of an intersection of ideals.
        """
        ring, first, second = self._ring, cast("Element", self), self._ring._element(other)
        ring._require_commutative("gcd")
        with controlled(options):
            if not first or not second:
                return (first + second).monic()
            if first.is_constant() or second.is_constant():
                return ring.one()
            if ring.base_ring()._minimal_polynomial() is None:
                return _from_joint(ring, polynomial_gcd(_joint(first)[0], _joint(second)[0])).monic()
        occurring = [index for index, pair in enumerate(zip(first.degrees(), second.degrees())) if any(pair)]
        if len(occurring) == 1:
            return _univariate_gcd(first, second, *occurring)
        options["proof"] = True
        return (first // (first.left_lcm(second, **options) // second)).monic()

    def lcm(self, other: Any, **options: Unpack[Options]) -> Element:
        """
        Return the monic least common multiple. The ring must be commutative; see also :meth:`left_lcm`.

        INPUT:

        - ``other`` -- an element of the same ring
        - ``options`` -- as for :meth:`gcd`

        OUTPUT: an element, which is zero if either is.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x*y").lcm("x^2 + x")
            x^2*y + x*y
        """
        self._ring._require_commutative("lcm")
        second = self._ring._element(other)
        return (second // self.gcd(second, **options) * self).monic() if second else second

    def resultant(self, other: Any, variable: Any = None) -> Element:
        """
        Return the determinant of Sylvester's matrix with respect to one variable. The ring must be commutative.

        INPUT:

        - ``other`` -- an element of the same ring
        - ``variable`` -- a generator or its name; by default the first

        OUTPUT: an element of the same ring, without that variable.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("x^2 - 4*y^2").resultant("x - y", "x")
            -3*y^2
        """
        ring, first, second = self._ring, cast("Element", self), self._ring._element(other)
        ring._require_commutative("resultant")
        index = ring._index(ring.gen() if variable is None else variable)
        if not first or not second:
            return ring.zero()
        degrees = first.degrees()[index], second.degrees()[index]
        if not all(degrees):
            return first ** degrees[1] * second ** degrees[0]
        check_degree(max(first.degree(), second.degree()))
        (left, left_scale), (right, right_scale) = _joint(first), _joint(second)
        return _from_joint(ring, left.resultant(right, index)) / (left_scale ** degrees[1] * right_scale ** degrees[0])


def _joint(element: Element) -> tuple[Any, Coefficient]:
    """Return a multiple in FLINT, with the field's names as further variables, and the factor."""
    ring, field = element.parent(), element.parent().base_ring()
    if ring._flint_context is not None:
        return element._flint, field.one()
    terms, scale = flattened(field, element._dict)
    context = field.prime_subfield()._polynomial_context(ring.ngens() + len(field.variable_names()))
    return context.from_dict(terms), scale


def _from_joint(ring: Any, polynomial: Any) -> Element:
    field = ring.base_ring()
    if ring._flint_context is not None:
        return ring._wrap(polynomial)
    return ring._wrap(gathered(field, field.prime_subfield()._from_flint(polynomial), ring.ngens()))


def _univariate_gcd(first: Element, second: Element, index: int) -> Element:
    ring, field = first.parent(), first.parent().base_ring()
    check_degree(degree := max(first.degree(), second.degree()))
    powers = [with_exponent(ring._algebra.unit, index, power) for power in range(degree + 1)]
    left, right = (field._univariate_ring()([f._dict.get(m, field.zero()) for m in powers]) for f in (first, second))
    return ring._wrap({m: field._convert(value) for m, value in zip(powers, left.gcd(right).coeffs()) if value}).monic()
