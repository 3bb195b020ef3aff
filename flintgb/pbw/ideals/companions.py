"""The methods that give an ideal over another field, its leading and homogeneous ideals, and its degree."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Unpack, cast

from flint import fmpq_poly

from ...core.errors import InputError
from ...core.fields.field import Field, as_field
from ...core.fields.rationals import QQ
from ...core.fields.substitution import FieldMap, by_names
from ...core.runtime.control import Control
from ...engines.staircase import hilbert_numerator
from ..homogenizing import homogenized, homogenized_ring
from ..options import Options, controlled
from ..provenance import Origin, repeatable
from ..specializing import field_map, mapped_element, mapped_ring
from .invariants import _under_degree_order

if TYPE_CHECKING:
    from ..element import Element
    from .ideal import Ideal


class Companions:
    """A part of `Ideal`."""

    def specialize(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Ideal:
        """
        Return the ideal of the given generators, with values for parameters of the field.

        The basis plays no part: at special values it need not specialize to a basis, or even to generators.

        INPUT:

        - ``values`` -- a dict from parameters, or their names, to values, as for the ring's ``specialize``
        - ``named`` -- more values, by keyword

        OUTPUT: an ideal of ``ring().specialize(...)``. An error tells if a denominator vanishes.

        EXAMPLES::

            >>> I = WeylAlgebra(RationalFunctionField(QQ, "a"), "x").ideal("x*dx - a", "dx^3")
            >>> I.groebner_basis(), I.specialize(a=2).groebner_basis()
            ([1], [dx^3, x*dx - 2])
        """
        ideal = cast("Ideal", self)
        coefficients = field_map(ideal.ring(), values, named)
        return mapped(ideal, coefficients.target, coefficients.images, Control())

    def change_ring(self, base_ring: Any) -> Ideal:
        """
        Return the ideal of the given generators over another field.

        INPUT:

        - ``base_ring`` -- a field that has the names that occur. Rationals are reduced modulo its characteristic.

        OUTPUT: an ideal of ``ring().change_ring(base_ring)``.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x + 3*y", "x - 4*y").change_ring(GF(7)).groebner_basis()
            [x + 3*y]
        """
        ideal, field = cast("Ideal", self), as_field(base_ring)
        return mapped(ideal, field, by_names(ideal.ring().base_ring(), field).images, Control())

    def leading_ideal(self, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal of the heads of all members, by its minimal generators.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a monomial ideal of the commutative ring with the same names and order.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y", "x*y - 1").leading_ideal().gens()
            (x^2, x*y, y^2)
        """
        with controlled(options) as control:
            return leading_ideal(cast("Ideal", self), control)

    def homogenize(self, variable: Any = None, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal of the homogenizations of all members: that of the projective closure.

        INPUT:

        - ``variable`` -- the name of the new variable; by default ``h``
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal in the algebra of :meth:`~flintgb.pbw.element.Element.homogenize`.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, z").ideal("y - x^2", "z - x^3").homogenize().gens()
            (x^2 - y*h, x*y - z*h, y^2 - x*z)
        """
        ideal = cast("Ideal", self)
        ring, place = homogenized_ring(ideal.ring(), variable)
        if ring is ideal.ring():
            raise InputError(f"an ideal is homogenized by a new variable, and {variable} is one of the ring")
        with controlled(options) as control:
            return homogenization(ideal, ring.variable_names()[place], control)

    def degree(self, **options: Unpack[Options]) -> int:
        """
        Return the multiplicity of the quotient: for a variety, the number of its points on a generic linear space.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer. It is the dimension over the field if that is finite, and so 0 for the whole ring.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, z").ideal("y - x^2", "z - x^3").degree()
            3
        """
        with controlled(options) as control:
            return next(filter(None, _at_the_pole(cast("Ideal", self), control)), 0)

    def hilbert_polynomial(self, **options: Unpack[Options]) -> Element:
        """
        Return the polynomial whose values are the late coefficients of ``hilbert_series()``.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an element of ``PolynomialRing(QQ, "t")``.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, z").ideal("y - x^2", "z - x^3").homogenize().hilbert_polynomial()
            3*t + 1
        """
        ideal, total, binomial = cast("Ideal", self), fmpq_poly(0), fmpq_poly(1)
        with controlled(options) as control:
            # The coefficient of t^d in 1/(1 - t)^k is the binomial of d + k - 1 over k - 1.
            for order, value in enumerate(list(_at_the_pole(ideal, control))[-2::-1], 1):
                control.check()
                total, binomial = total + value * binomial, binomial * fmpq_poly([order, 1]) / order
        return ideal.ring()._plain(QQ, "t", {}, "degrevlex")(total)


def _at_the_pole(ideal: Ideal, control: Control) -> Iterator[int]:
    """Yield the coefficients of 1/(1 - t)^k in the Hilbert series, for k from the number of variables down to 0."""
    weights = (1,) * ideal.ring().ngens()
    numerator = hilbert_numerator(_under_degree_order(ideal, weights)._heads(control), weights, control)
    for power in range(len(weights) + 1):
        control.check()
        yield (-1) ** power * sum(int(value) * math.comb(degree, power) for degree, value in numerator.items())


def _resting_on(result: Ideal, certain: bool, origin: Origin) -> Ideal:
    result._origin = None if certain else origin
    return result


def _are_images(ideal: Ideal, field: Field, images: tuple[Any, ...]) -> bool:
    is_complete = len(images) == len(ideal.ring().base_ring().variable_names())
    return is_complete and all(image is None or type(image) is type(field._convert(image)) for image in images)


@repeatable("field", "Ideal", Field, tuple, suit=_are_images)
def mapped(ideal: Ideal, field: Field, images: tuple[Any, ...], control: Control) -> Ideal:
    ideal._certify(control)
    coefficients = FieldMap(ideal.ring().base_ring(), field, images)
    ring = mapped_ring(ideal.ring(), coefficients)
    result = type(ideal)(ring, [mapped_element(f, coefficients, ring) for f in ideal.gens()], ideal.side())
    return _resting_on(result, ideal._origin is None, (mapped, (ideal, field, images)))


@repeatable("leading_ideal", "Ideal")
def leading_ideal(ideal: Ideal, control: Control) -> Ideal:
    ring, basis = (
        ideal.ring() if ideal.ring().is_commutative() else ideal.ring()._commutative_twin(),
        ideal._basis(control),
    )
    result = type(ideal)(ring, [ring._term(element._terms.head) for element in basis])
    return _resting_on(result, basis.proved, (leading_ideal, (ideal,)))


@repeatable("homogenization", "Ideal", str)
def homogenization(ideal: Ideal, name: str, control: Control) -> Ideal:
    ring, place = homogenized_ring(ideal.ring(), name)
    basis = _under_degree_order(ideal, ideal._algebra.grading)._basis(control)
    result = type(ideal)(ring, [homogenized(ideal.ring()(f), ring, place) for f in basis], ideal.side())
    return _resting_on(result, basis.proved, (homogenization, (ideal, name)))
