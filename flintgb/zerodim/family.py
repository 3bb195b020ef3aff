"""An ideal with parameters: which generators of its ring are parameters, and what happens at a point."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from ..core.arguments import Names, as_list, as_names, as_sequence, normalize_name
from ..core.errors import InputError, InputTypeError
from ..core.fields.algebraic_numbers import AlgebraicNumber
from ..core.fields.field import Field
from ..core.fields.finite_fields import GF
from ..core.fields.rationals import RationalField
from ..core.foreign import is_of, system_of
from ..core.monomials import Coefficient, Monomial, Polynomial, add_terms
from ..core.orders import TermOrder
from ..engines.exact.reduction import reduced_basis
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra

#: A polynomial in the variables, whose coefficients are polynomials in the parameters.
Nested = dict[Monomial, Polynomial]


def commutative_ring(ideal: Any) -> PBWAlgebra:
    """Return the ring of an ideal, if that is a polynomial ring over a prime field."""
    if not isinstance(ideal, Ideal):
        raise InputTypeError(f"expected an ideal, made by ring.ideal(...), not {ideal!r}")
    ring = ideal.ring()
    if not ring.is_commutative():
        raise InputError(f"this needs a commutative ring, and the ideal's is noncommutative: {ring}")
    if not isinstance(ring.base_ring(), RationalField | GF):
        raise InputError(
            f"this needs coefficients in QQ or GF(p), not in {ring.base_ring()}; "
            "make the field's generators variables of the ring"
        )
    return ring


class Polynomials(tuple[Element, ...]):
    """An immutable sequence that prints as a list does, and equals the list of its items."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return super().__eq__(tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __add__(self, other: Any) -> Any:
        return [*self, *other] if isinstance(other, list) else Polynomials(super().__add__(other))

    def __radd__(self, other: Any) -> Any:
        return [*other, *self] if isinstance(other, list) else NotImplemented

    def __repr__(self) -> str:
        return repr(list(self))


class Point(NamedTuple):
    """A value for each parameter, all in one field."""

    field: Field
    values: tuple[Coefficient, ...]


class Family:
    """A polynomial ring whose generators are divided into variables, which have their own order, and parameters."""

    def __init__(self, ring: PBWAlgebra, parameters: Names, order: str | TermOrder) -> None:
        self.ring = ring
        self.parameters = as_names(parameters)
        names = ring.variable_names()
        for name in self.parameters:
            if name not in names:
                raise InputError(f"unknown parameter {name!r}; the generators of the ring are {', '.join(names)}")
        self.variables = tuple(name for name in names if name not in self.parameters)
        #: The ring of the specialisations at rational points.
        self.fibre = PolynomialRing(ring.base_ring(), self.variables, order)
        self._variable_places, self._parameter_places = (
            [names.index(name) for name in part] for part in (self.variables, self.parameters)
        )
        self._sources = [(self.variables + self.parameters).index(name) for name in names]

    @cached_property
    def parameter_ring(self) -> PBWAlgebra:
        return PolynomialRing(self.ring.base_ring(), self.parameters)

    def nested(self, element: Element) -> Nested:
        """Collect the terms of an element of the ring by their monomials in the variables."""
        result: Nested = {}
        for exponents, value in element._dict.items():
            monomial = tuple([exponents[place] for place in self._variable_places])
            result.setdefault(monomial, {})[tuple([exponents[place] for place in self._parameter_places])] = value
        return result

    def element(self, nested: Nested) -> Element:
        """Undo `nested`."""
        terms = {outer + inner: value for outer, part in nested.items() for inner, value in part.items()}
        if self._sources != sorted(self._sources):
            terms = {tuple([exponents[place] for place in self._sources]): value for exponents, value in terms.items()}
        return Element(self.ring, terms)

    def condition(self, value: Any, what: str) -> Polynomial:
        """Return the terms of a polynomial in the parameters alone, which the argument `what` gave."""
        if isinstance(value, Element) and value.parent().base_ring() != self.ring.base_ring():
            raise InputTypeError(f"{what} has {value} over {value.parent().base_ring()}, not {self.ring.base_ring()}")
        element = self.ring(value)
        nested = self.nested(element)
        if any(map(any, nested)):
            raise InputError(f"{what} must hold only the parameters {', '.join(self.parameters)}, unlike {element}")
        return next(iter(nested.values()), {})

    def conditions(self, values: Any, what: str) -> list[Polynomial]:
        """As `condition`, for a list, an ideal, one polynomial, or text with commas."""
        if isinstance(values, Ideal) or is_of(values, "sage", "Ideal_generic"):
            values = values.gens()
        elif isinstance(values, str | Element) or system_of(values):
            values = values.split(",") if isinstance(values, str) else [values]
        return [self.condition(value, what) for value in as_list(values, what)]

    def point(self, given: Any) -> Point:
        """Read a mapping from the parameters to their values, or a list of the values in the parameters' order."""
        values = self._values_by_name(given) if isinstance(given, Mapping) else as_sequence(given, "a point")
        if len(values) != len(self.parameters):
            raise InputError(
                f"a point needs one value for each of the parameters {', '.join(self.parameters)}, not {len(values)}"
            )
        values = [_as_number(value) for value in values]
        base = self.ring.base_ring()
        field = next((value.parent() for value in values if isinstance(value, AlgebraicNumber)), base)
        if field.characteristic() != base.characteristic():
            raise InputTypeError(f"the point lies in {field}, which does not extend {base}")
        return Point(field, tuple(map(field, values)))

    def _values_by_name(self, given: Mapping[Any, Any]) -> list[Any]:
        values = {normalize_name(str(key).strip()): value for key, value in given.items()}
        if len(values) < len(given):
            raise InputError("the point gives a parameter more than one value")
        for name in values:
            if name not in self.parameters:
                raise InputError(f"unknown parameter {name!r}; the parameters are {', '.join(self.parameters)}")
        if missing := [name for name in self.parameters if name not in values]:
            raise InputError(f"the point is missing a value for the parameter {', '.join(missing)}")
        return [values[name] for name in self.parameters]

    def evaluate(self, elements: Iterable[Element], point: Point) -> list[Polynomial]:
        """Set the parameters to a point in elements of the ring. The results are in the variables alone."""
        field, known = point.field, dict[Monomial, Coefficient]()

        def value_of(monomial: Monomial) -> Coefficient:
            if monomial not in known:
                known[monomial] = math.prod(map(field._power, point.values, monomial), start=field.one())
            return known[monomial]

        return [
            add_terms({}, [(outer, value_of(m) * c) for outer, part in nested.items() for m, c in part.items()])
            for nested in map(self.nested, elements)
        ]

    def vanishes(self, elements: Iterable[Element], point: Point) -> bool:
        """Tell whether all elements are zero at a point."""
        return not any(self.evaluate(elements, point))

    def specialize(self, basis: Iterable[Element], point: Point, proved: bool, options: Options) -> GroebnerBasis:
        """Return the reduced basis at a point, given elements that specialise to a Gröbner basis there."""
        ring = self.fibre
        if point.field != ring.base_ring():
            ring = PolynomialRing(point.field, self.variables, ring.term_order())
        with controlled(options) as control:
            if control.proof and not proved:
                raise InputError("this result is not proved, and so no specialisation is; compute it with proof=True")
            images = [ring._algebra.sort(image) for image in self.evaluate(basis, point) if image]
            elements = ring._from_terms(reduced_basis(ring._algebra, images, control))
        return GroebnerBasis(ring, elements, proved, {"engine": "specialisation"})

    def _identity(self) -> tuple[PBWAlgebra, tuple[str, ...], TermOrder]:
        return self.ring, self.parameters, self.fibre.term_order()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return Family, self._identity()


def _as_number(value: Any) -> Any:
    if not isinstance(value, Element):
        return value
    if not value.is_constant():
        raise InputError(f"the value of a parameter must be a number, not {value}")
    return value.lc()
