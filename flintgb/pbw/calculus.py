"""The methods that evaluate an element, differentiate it, or take it to a related algebra."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

from ..core.arguments import as_integer, normalize_name, shown
from ..core.errors import InputError
from ..core.fields.field import as_field
from ..core.fields.substitution import by_names
from ..core.monomials import Coefficient, Polynomial, lcm, quotient, with_exponent
from .evaluation import evaluate
from .homogenizing import homogenized, homogenized_ring
from .specializing import field_map, mapped_element
from .standard_form import StandardForm

if TYPE_CHECKING:
    from .element import Element


class Calculus(StandardForm):
    """A part of `Element`."""

    def __call__(self, /, *values: Any, **named: Any) -> Any:
        """
        Return the value at a point.

        INPUT:

        - ``values`` -- one for each generator, or one list or dict of them: exact numbers, text, FLINT's balls, floats,
          square matrices of FLINT or SymPy, or elements of any algebra
        - ``named`` -- values by keyword. Generators without one stay, and the field's parameters may get one too.

        OUTPUT: a value of the kind that was given. A ball holds the true value. An error tells if the values break a
        relation, as all numbers do in a Weyl algebra.

        EXAMPLES::

            >>> import flint
            >>> f = PolynomialRing(QQ, "x, y")("x^2 - 4*y^2")
            >>> f(3, 1), f(y="x + 1"), f(0.5, 1)
            (5, -3*x^2 - 8*x - 4, -3.75)
            >>> f({"x": flint.arb(8).sqrt(), "y": flint.arb(2).sqrt()}).contains(0)
            True
        """
        return evaluate(cast("Element", self), values, named)

    def specialize(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Element:
        """
        Return the element with values for parameters of the field.

        INPUT:

        - ``values`` -- a dict from parameters, or their names, to numbers or to expressions in the parameters
        - ``named`` -- more values, by keyword

        OUTPUT: an element of ``parent().specialize(...)``. An error tells if a denominator vanishes.

        EXAMPLES::

            >>> f = WeylAlgebra(RationalFunctionField(QQ, "a, b"), "x")("x*dx - b/(a - 1)")
            >>> f.specialize(a=3), f.specialize({"b": "a^2 - 1"})
            (x*dx - b/2, x*dx - a - 1)
        """
        return mapped_element(cast("Element", self), field_map(self._ring, values, named))

    def change_ring(self, base_ring: Any) -> Element:
        """
        Return the element over another field.

        INPUT:

        - ``base_ring`` -- a field that has the names that occur. Rationals are reduced modulo its characteristic.

        OUTPUT: an element of ``parent().change_ring(base_ring)``.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x")("x/2 + 7").change_ring(GF(7))
            -3*x
        """
        return mapped_element(cast("Element", self), by_names(self._ring.base_ring(), as_field(base_ring)))

    def derivative(self, *variables: Any) -> Element:
        """
        Return a partial derivative. The ring must be commutative.

        INPUT:

        - ``variables`` -- generators or parameters of the field, or their names. An integer after one repeats it.
          A ring with one generator needs none.

        OUTPUT: an element of the same ring.

        EXAMPLES::

            >>> f = PolynomialRing(QQ, "x, y")("x^3*y - y^2")
            >>> f.derivative("y"), f.derivative("x", 2, "y")
            (x^3 - 2*y, 6*x)
        """
        ring, terms = self._ring, self._dict
        ring._require_commutative("derivative")
        for name, order in _with_orders(ring.variable_names(), variables):
            if name in ring.base_ring().parameters():
                for _ in range(order):
                    terms = {m: d for m, value in terms.items() if (d := by_parameter(value, name))}
            else:
                terms = _by_variable(terms, ring._index(name), order, ring.characteristic())
        return ring._wrap(terms)

    def coefficient(self, degrees: Any) -> Element:
        """
        Return the coefficient of a power product of some variables, as a polynomial in the others.

        INPUT:

        - ``degrees`` -- a dict from generators, or their names, to exponents; a list with ``None`` for the other
          variables; or a monomial, which fixes the variables that occur in it

        OUTPUT: an element of the same ring, read off the standard form.

        EXAMPLES::

            >>> f = PolynomialRing(QQ, "x, y")("x^2*y + 3*x^2 + y")
            >>> f.coefficient({"x": 2}), f.coefficient({"x": 0}), f.coefficient("y")
            (y + 3, y, x^2 + 1)
        """
        fixed = self._fixed_exponents(degrees)
        return self._ring._wrap(
            {
                tuple(0 if index in fixed else exponent for index, exponent in enumerate(monomial)): value
                for monomial, value in self._dict.items()
                if all(monomial[index] == exponent for index, exponent in fixed.items())
            }
        )

    def _fixed_exponents(self, degrees: Any) -> dict[int, int]:
        ring = self._ring
        if isinstance(degrees, Mapping):
            return {ring._index(name): as_integer(power, "an exponent", minimum=0) for name, power in degrees.items()}
        if isinstance(degrees, list | tuple):
            exponents = ring._as_exponents([0 if power is None else power for power in degrees])
            return {index: exponents[index] for index, power in enumerate(degrees) if power is not None}
        monomial = ring._element(degrees)
        if monomial.number_of_terms() != 1 or monomial != monomial.lm():
            raise InputError(f"{shown(monomial)} is not a monomial")
        return {index: power for index, power in enumerate(monomial._terms.head) if power or monomial.is_one()}

    def homogenize(self, variable: Any = None) -> Element:
        """
        Return the element with each term filled up to the top degree, weighted as for :meth:`is_homogeneous`.

        INPUT:

        - ``variable`` -- the name of a new variable, by default ``h``, or a generator of a commutative ring

        OUTPUT: an element. A new variable comes last in a new algebra, whose relations are made homogeneous too.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("x^3 - y + 1").homogenize()
            x^3 - y*h^2 + h^3
            >>> WeylAlgebra(QQ, "x")("dx - 1").homogenize().parent().relations()
            {'dx*x': x*dx + h^2}
        """
        return homogenized(cast("Element", self), *homogenized_ring(self._ring, variable))

    def s_polynomial(self, other: Any) -> Element:
        """
        Return the difference of the least monic left multiples of two elements that have the same head.

        INPUT:

        - ``other`` -- an element of the same ring

        OUTPUT: an element, which is zero if either is.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("2*x^2 - y").s_polynomial("x*y - 1")
            -1/2*y^2 + x
            >>> WeylAlgebra(QQ, "x")("x").s_polynomial("dx")
            1
        """
        ring, pair = self._ring, (cast("Element", self), self._ring._element(other))
        if not all(pair):
            return ring.zero()
        head = lcm(*(element._terms.head for element in pair))
        left, right = ((ring._term(quotient(head, element._terms.head)) * element).monic() for element in pair)
        return left - right


def _with_orders(names: tuple[str, ...], arguments: tuple[Any, ...]) -> list[tuple[str, int]]:
    if not arguments or isinstance(arguments[0], numbers.Integral):
        if len(names) != 1:
            raise InputError("name the variable, as in derivative('x')")
        arguments = (*names, *arguments)
    pairs: list[tuple[str, int]] = []
    for argument in arguments:
        if isinstance(argument, numbers.Integral):
            pairs[-1] = pairs[-1][0], as_integer(argument, "the order of a derivative", minimum=0)
        else:
            pairs.append((normalize_name(str(argument).strip()), 1))
    return pairs


def _by_variable(terms: Polynomial, index: int, order: int, characteristic: int) -> Polynomial:
    if characteristic and order >= characteristic:
        return {}
    scaled = ((m, value * math.perm(m[index], order)) for m, value in terms.items() if m[index] >= order)
    return {with_exponent(m, index, m[index] - order): value for m, value in scaled if value}


def by_parameter(value: Any, name: str) -> Coefficient:
    field, top, bottom = value.parent(), value._numerator, value._denominator
    place = field.parameters().index(name)
    return field._fraction(top.derivative(place) * bottom - top * bottom.derivative(place), bottom * bottom)
