"""The methods that make related algebras, maps, quotients and the center from an algebra."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self, Unpack, cast

from ..core.arguments import Names, as_integer, as_names
from ..core.errors import InputError
from ..core.fields.field import as_field
from ..core.fields.substitution import by_names
from ..operations.center import central_elements
from .maps import AlgebraMap, read_map
from .options import Options, controlled
from .quotients.algebra import QuotientAlgebra
from .specializing import field_map, mapped_ring

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


class Constructions:
    """A part of `PBWAlgebra`."""

    def specialize(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Self:
        """
        Return the algebra with values for parameters of the field.

        INPUT:

        - ``values`` -- a dict from parameters, or their names, to numbers, to elements of a number field or a finite
          field, or to expressions in the parameters
        - ``named`` -- more values, by keyword

        OUTPUT: an algebra of the same class, over the field of the remaining parameters and the values. An error tells
        if a denominator or a ``q`` of a relation vanishes.

        EXAMPLES::

            >>> A = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
            >>> A.specialize(q=-1)("(x + y)^2"), A.specialize(q=NumberField("w^2 + w + 1").gen())("(x + y)^3")
            (x^2 + y^2, x^3 + y^3)
        """
        ring = cast("PBWAlgebra", self)
        return mapped_ring(ring, field_map(ring, values, named))

    def change_ring(self, base_ring: Any) -> Self:
        """
        Return the algebra with the same names, relations and order over another field.

        INPUT:

        - ``base_ring`` -- a field that has the names in the relations. Rationals are reduced modulo its characteristic.

        OUTPUT: an algebra of the same class.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").change_ring(GF(3))("dx^3*x")
            x*dx^3
        """
        ring = cast("PBWAlgebra", self)
        return mapped_ring(ring, by_names(ring.base_ring(), as_field(base_ring)))

    def hom(self, images: Any, codomain: Any = None) -> AlgebraMap:
        """
        Return the homomorphism with these images of the generators.

        INPUT:

        - ``images`` -- a list with one for each generator, or a dict by name, in which the others keep their names
        - ``codomain`` -- an algebra or a quotient of one; by default that of the images, or for text this algebra

        OUTPUT: an :class:`~flintgb.pbw.maps.AlgebraMap`. An error names a relation that the images break.

        EXAMPLES::

            >>> W = WeylAlgebra(QQ, "x")
            >>> W.hom(["x", "dx + 2*x"])("dx^2")
            4*x^2 + 4*x*dx + dx^2 + 2
            >>> W.hom(["2*x", "dx"])
            Traceback (most recent call last):
            flintgb.core.errors.InputError: the images break the relation dx*x = x*dx + 1
        """
        return read_map(cast("PBWAlgebra", self), images, codomain)

    def quotient(self, ideal: Any, *, names: Names | None = None, **options: Unpack[Options]) -> QuotientAlgebra:
        """
        Return the quotient by a two-sided ideal.

        INPUT:

        - ``ideal`` -- a two-sided ideal, or its generators
        - ``names`` -- for Sage's ``Q.<a, b> = ...``: one for each generator. The quotient prints with the ring's.
        - ``options`` -- as for ``groebner_basis``; the ideal's basis is computed now

        OUTPUT: a :class:`~flintgb.pbw.quotients.algebra.QuotientAlgebra`.

        EXAMPLES::

            >>> exterior = QuantumAffineSpace(QQ, "x, y, z", -1).quotient("x^2, y^2, z^2")
            >>> exterior("(x + y)*(y + z)*(x + z)")
            2*x*y*z
        """
        ring = cast("PBWAlgebra", self)
        if names is not None and len(as_names(names)) != ring.ngens():
            raise InputError(f"there must be one name for each of the generators {', '.join(ring.variable_names())}")
        ideal = ring._as_ideal(ideal) if hasattr(ideal, "side") else ring.ideal(ideal, side="twosided")
        with controlled(options) as control:
            return QuotientAlgebra(ideal, control)

    def center(self, degree: int, **options: Unpack[Options]) -> list[Element]:
        """
        Return a vector space basis of the central elements up to a total degree.

        INPUT:

        - ``degree`` -- an integer from 0 up
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: monic elements in reduced echelon form, from 1 up to the largest head. The answer is certain.

        EXAMPLES::

            >>> WeylAlgebra(GF(3), "x").center(3)
            [1, dx^3, x^3]
        """
        ring, degree = cast("PBWAlgebra", self), as_integer(degree, "the degree", minimum=0)
        with controlled(options) as control:
            return ring._from_terms(central_elements(ring._algebra, [], degree, control))

    def _lifted(self, value: Any) -> Any:
        """Return an element or an ideal as a quotient would in the algebra that covers it."""
        return value
