"""The terms of an element: how they are stored, what can be read off them, and how they print."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..core.monomials import Coefficient, Monomial, Polynomial, TermList
from ..core.text.printing import format_sum
from ..core.text.typesetting import Typeset

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


class StandardForm(Typeset):
    """An element as a sum of ordered monomials. Nothing here depends on the relations."""

    # An element is born in one of three forms and derives the others when they are asked for: engines give
    # sorted terms, sums want a dict, and a chain of commutative operations never leaves FLINT.

    def __init__(self, ring: PBWAlgebra, value: Any) -> None:
        self._ring = ring
        form = "_terms" if isinstance(value, TermList) else "_dict" if isinstance(value, builtins.dict) else "_flint"
        self.__dict__[form] = value

    @cached_property
    def _terms(self) -> TermList:
        return self._ring._algebra.sort(self._dict)

    @cached_property
    def _dict(self) -> Polynomial:
        if "_terms" in self.__dict__:
            return self._terms.as_dict()
        return self._ring.base_ring()._from_flint(self._flint)

    @cached_property
    def _flint(self) -> Any:
        return self._ring._flint_context.from_dict(self._dict)

    def _is_in_flint(self) -> bool:
        return "_flint" in self.__dict__

    def parent(self) -> PBWAlgebra:
        """
        Return the ring.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x")("dx").parent()
            Weyl algebra in x, dx over QQ (degrevlex)
        """
        return self._ring

    def dict(self) -> Polynomial:
        """
        Return the terms as ``{exponents: coefficient}``, from the largest down.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").dict()
            {(2, 1): 2, (0, 1): -1, (0, 0): 5}
        """
        return builtins.dict(zip(self._terms.monomials, self.coefficients()))

    def exponents(self) -> list[Monomial]:
        """
        Return the exponent tuples, from the largest down.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").exponents()
            [(2, 1), (0, 1), (0, 0)]
        """
        return list(self._terms.monomials)

    def coefficients(self) -> list[Coefficient]:
        """
        Return the nonzero coefficients, in the order of :meth:`exponents`.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").coefficients()
            [2, -1, 5]
        """
        return list(map(self._ring.base_ring()._handed_out, self._terms.coefficients))

    def monomials(self) -> list[Element]:
        """
        Return the monomials, from the largest down.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").monomials()
            [x^2*y, y, 1]
        """
        return [self._ring._term(monomial) for monomial in self._terms.monomials]

    def __iter__(self) -> Iterator[tuple[Coefficient, Element]]:
        return zip(self.coefficients(), self.monomials())

    def number_of_terms(self) -> int:
        """
        Return the number of nonzero terms.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x")("dx*x").number_of_terms()
            2
        """
        if self._is_in_flint():
            return len(self._flint)
        return len(self._terms.monomials if "_terms" in self.__dict__ else self._dict)

    def monomial_coefficient(self, monomial: Any) -> Coefficient:
        """
        Return the coefficient of a monomial.

        INPUT:

        - ``monomial`` -- an element with one term, its text, or a tuple of exponents

        OUTPUT: an element of the field, which is zero if the monomial does not occur.

        EXAMPLES::

            >>> f = PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5")
            >>> f.monomial_coefficient("y"), f.monomial_coefficient((2, 1)), f.monomial_coefficient("x")
            (-1, 2, 0)
        """
        if isinstance(monomial, tuple | list):
            exponents = self._ring._as_exponents(monomial)
        else:
            monomial = self._ring._element(monomial)
            if monomial.number_of_terms() != 1:
                raise InputError(f"{monomial} is not a monomial")
            (exponents,) = monomial._dict
        field = self._ring.base_ring()
        return field._handed_out(self._dict.get(exponents, field.zero()))

    def constant_coefficient(self) -> Coefficient:
        """
        Return the coefficient of the monomial 1.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").constant_coefficient()
            5
        """
        return self.monomial_coefficient(self._ring._algebra.unit)

    def lm(self) -> Element:
        """
        Return the leading monomial, or zero for zero.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").lm()
            x^2*y
        """
        return self._ring._term(self._terms.head) if self else self._ring.zero()

    def lc(self) -> Coefficient:
        """
        Return the leading coefficient, or zero for zero.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").lc()
            2
        """
        field = self._ring.base_ring()
        return field._handed_out(self._terms.coefficients[0] if self else field.zero())

    def lt(self) -> Element:
        """
        Return the leading term, or zero for zero.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").lt()
            2*x^2*y
        """
        return self._ring._term(self._terms.head, self._terms.coefficients[0]) if self else self._ring.zero()

    def monic(self) -> Element:
        """
        Return the element divided by its leading coefficient, or zero for zero.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").monic()
            x^2*y - 1/2*y + 5/2
        """
        return self._ring._from_terms([self._terms.monic()])[0]

    def degree(self, variable: Any = None) -> int:
        """
        Return the total degree, whatever the order's weights, or the degree in one variable.

        INPUT:

        - ``variable`` -- a generator or its name; by default all count

        OUTPUT: an integer, which is -1 for zero.

        EXAMPLES::

            >>> f = PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5")
            >>> f.degree(), f.degree("y"), (f - f).degree()
            (3, 1, -1)
        """
        if variable is None:
            return max(map(sum, self._dict), default=-1)
        index = self._ring._index(variable)
        return max((monomial[index] for monomial in self._dict), default=-1)

    def total_degree(self) -> int:
        """
        Return the total degree. Zero has -1.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").total_degree()
            3
        """
        return self.degree()

    def degrees(self) -> Monomial:
        """
        Return the degree in each variable.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2*y - y + 5").degrees()
            (2, 1)
        """
        if self._is_in_flint() and self:
            return tuple(map(int, self._flint.degrees()))
        return tuple(map(max, zip(self._ring._algebra.unit, *self._dict)))

    def variables(self) -> tuple[Element, ...]:
        """
        Return the generators that occur.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x")("dx^2 + 1").variables()
            (dx,)
        """
        return tuple(generator for generator, degree in zip(self._ring.gens(), self.degrees()) if degree)

    def is_zero(self) -> bool:
        """
        Tell whether this is 0.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x")("dx*x - x*dx - 1").is_zero()
            True
        """
        return not self

    def is_one(self) -> bool:
        """
        Tell whether this is 1.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x")("dx*x - x*dx").is_one()
            True
        """
        return self.is_constant() and bool(self.lc() == 1)

    def is_constant(self) -> bool:
        """
        Tell whether this lies in the field.

        EXAMPLES::

            >>> R = PolynomialRing(RationalFunctionField(QQ, "q"), "x")
            >>> R("q + 1").is_constant(), R("x").is_constant()
            (True, False)
        """
        return self.number_of_terms() <= 1 and self.degree() <= 0

    def is_homogeneous(self) -> bool:
        """
        Tell whether all terms have one degree, weighted as in the order if its first weights are positive.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y", TermOrder("wdegrevlex", (1, 2)))
            >>> R("x^2 - y").is_homogeneous(), R("x - y").is_homogeneous()
            (True, False)
        """
        return len(set(map(self._ring._algebra.degree, self._dict))) <= 1

    def __bool__(self) -> bool:
        return self.number_of_terms() > 0

    def _format(self, latex: bool) -> str:
        field = self._ring.base_ring()
        coefficients = (field._format(value, latex) for value in self._terms.coefficients)
        names = self._ring._latex_names if latex else self._ring.variable_names()
        return format_sum(zip(self._terms.monomials, coefficients), names, latex)

    def __repr__(self) -> str:
        return self._format(latex=False)

    def _latex_(self) -> str:
        return self._format(latex=True)
