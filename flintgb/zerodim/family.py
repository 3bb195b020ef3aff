"""An ideal with parameters: which generators of its ring are parameters, and what happens at a point."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from ..core.algebra import Algebra
from ..core.arguments import Names, as_list, as_names, as_sequence, normalize_name
from ..core.errors import InputError, InputTypeError
from ..core.fields.algebraic_numbers import AlgebraicNumber
from ..core.fields.field import Field
from ..core.foreign import is_of, system_of
from ..core.monomials import Coefficient, Monomial, Polynomial, add_multiple, add_terms
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..core.runtime.control import Control
from ..core.text.symbols import comma_separated
from ..engines.exact.reduction import reduced_basis
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from .field_parameters import cleared, field_of_values, into_field

#: A polynomial in the variables, whose coefficients are polynomials in the parameters.
Nested = dict[Monomial, Polynomial]


class Fraction(NamedTuple):
    """An element whose coefficients are over one denominator, a polynomial in the parameters."""

    numerator: Nested
    denominator: Polynomial


def ring_of(ideal: Any) -> PBWAlgebra:
    if not isinstance(ideal, Ideal):
        raise InputTypeError(f"expected an ideal, made by ring.ideal(...), not {ideal!r}")
    return ideal.ring()


def commutative_ring(ideal: Any) -> PBWAlgebra:
    """Return the ring of an ideal, if that is a polynomial ring."""
    ring = ring_of(ideal)
    if not ring.is_commutative():
        raise InputError(f"this needs a commutative ring, and the ideal's is noncommutative: {ring}")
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

    def evaluate(self, polynomials: Iterable[Nested]) -> list[Polynomial]:
        field, known = self.field, dict[Monomial, Coefficient]()

        def value_of(monomial: Monomial) -> Coefficient:
            if monomial not in known:
                known[monomial] = math.prod(map(field._power, self.values, monomial), start=field.one())
            return known[monomial]

        return [
            add_terms({}, [(outer, value_of(m) * c) for outer, part in nested.items() for m, c in part.items()])
            for nested in polynomials
        ]


class Family:
    """
    A PBW algebra whose names are divided into variables, which have their own order, and parameters.

    A parameter is a central generator of the algebra, or a generator of its field of rational functions.
    """

    def __init__(self, ring: PBWAlgebra, parameters: Names, order: str | TermOrder) -> None:
        self.ring = ring
        self.parameters = as_names(parameters)
        #: The ring's field, or its prime field if its generators are parameters.
        self.field = field_of_values(ring.base_ring(), self.parameters)
        names = ring.variable_names() + ring.base_ring().variable_names() * (self.field != ring.base_ring())
        for name in self.parameters:
            if name not in names:
                raise InputError(f"unknown parameter {name!r}; the generators of the ring are {', '.join(names)}")
        self.variables = tuple(name for name in names if name not in self.parameters)
        #: The variables and their order, without the relations.
        self.fibre = PolynomialRing(self.field, self.variables, order)
        self._variable_places, self._parameter_places = (
            [names.index(name) for name in part] for part in (self.variables, self.parameters)
        )
        self._sources = [(self.variables + self.parameters).index(name) for name in names]
        #: The standard form of later*earlier, by the places of the two among the variables.
        self.relations = dict(self._relation(*pair) for pair in ring._algebra.relations)

    def _relation(self, later: int, earlier: int) -> tuple[tuple[int, int], Fraction]:
        names, product = self.ring.variable_names(), self.ring.gen(later) * self.ring.gen(earlier)
        text = f"{names[later]}*{names[earlier]} = {product}"
        for name in (names[earlier], names[later]):
            if name in self.parameters:
                raise InputError(f"the parameter {name} is not central, as the ring is noncommutative with {text}")
        pair = self._variable_places.index(later), self._variable_places.index(earlier)
        fraction, algebra = self.fraction(product), self.fibre._algebra
        if max(fraction.numerator, key=algebra.key) != algebra.relation_head(*pair):
            raise InputError(
                f"the order {algebra.order} on the variables puts a tail of {text} above its head; "
                f"pass another as `order` (the ring has {self.ring.term_order()})"
            )
        return pair, fraction

    @cached_property
    def parameter_ring(self) -> PBWAlgebra:
        return PolynomialRing(self.field, self.parameters)

    @property
    def latex_names(self) -> list[str]:
        return [self.ring._latex_names[place] for place in self._variable_places]

    def generators(self, ideal: Ideal, control: Control) -> tuple[list[Element], bool]:
        """Return nonzero elements that generate the ideal on the left at every point, and whether they are certain."""
        side = ideal._acting_side
        if side == "right" or (side == "twosided" and self.field != self.ring.base_ring()):
            raise InputError(f"this needs a left ideal, and the side of this one is {side!r}")
        generators, certain = ideal._one_sided_generators(control)
        return self.ring._from_terms(generators), certain

    def fraction(self, element: Element) -> Fraction:
        """Collect the terms of an element of the ring by their monomials in the variables."""
        terms, denominator = element._dict, {(0,) * len(self._sources): self.field.one()}
        if self.field != self.ring.base_ring():
            terms, denominator = cleared(self.ring, terms)
        return Fraction(self._collected(terms), self._collected(denominator)[self.fibre._algebra.unit])

    def nested(self, element: Element) -> Nested:
        """Return the numerator of the `fraction`."""
        return self._collected(element._dict) if self.field == self.ring.base_ring() else self.fraction(element)[0]

    def _collected(self, terms: Polynomial) -> Nested:
        result: Nested = {}
        for exponents, value in terms.items():
            monomial = tuple([exponents[place] for place in self._variable_places])
            result.setdefault(monomial, {})[tuple([exponents[place] for place in self._parameter_places])] = value
        return result

    def element(self, nested: Nested) -> Element:
        """Return the element with this numerator, and the denominator 1."""
        terms = {outer + inner: value for outer, part in nested.items() for inner, value in part.items()}
        if self._sources != sorted(self._sources):
            terms = {tuple([exponents[place] for place in self._sources]): value for exponents, value in terms.items()}
        return Element(self.ring, terms if self.field == self.ring.base_ring() else into_field(self.ring, terms))

    def condition(self, value: Any, what: str) -> Polynomial:
        """Return the terms of a polynomial in the parameters alone, which the argument `what` gave."""
        if isinstance(value, Element) and value.parent().base_ring() not in (self.field, self.ring.base_ring()):
            raise InputTypeError(f"{what} has {value} over {value.parent().base_ring()}, not {self.ring.base_ring()}")
        is_in_parameters = isinstance(value, Element) and value.parent() == self.parameter_ring
        element = self.element({self.fibre._algebra.unit: value._dict}) if is_in_parameters else self.ring(value)
        nested = self.nested(element)
        if any(map(any, nested)):
            raise InputError(f"{what} must hold only the parameters {', '.join(self.parameters)}, unlike {element}")
        return next(iter(nested.values()), {})

    def conditions(self, values: Any, what: str) -> list[Polynomial]:
        """As `condition`, for a list, an ideal, one polynomial, or text with commas."""
        if isinstance(values, Ideal) or is_of(values, "sage", "Ideal_generic"):
            values = values.gens()
        elif isinstance(values, str | Element) or system_of(values):
            values = comma_separated(values) if isinstance(values, str) else [values]
        return [self.condition(value, what) for value in as_list(values, what)]

    def point(self, given: Any) -> Point:
        """Read a mapping from the parameters to their values, or a list of the values in the parameters' order."""
        values = self._values_by_name(given) if isinstance(given, Mapping) else as_sequence(given, "a point")
        if len(values) != len(self.parameters):
            raise InputError(
                f"a point needs one value for each of the parameters {', '.join(self.parameters)}, not {len(values)}"
            )
        values = [_as_number(value) for value in values]
        base = self.field
        field = next((value.parent() for value in values if isinstance(value, AlgebraicNumber)), base)
        field = field if base.is_prime_field() else base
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

    def describe(self, point: Point) -> str:
        return ", ".join(f"{name} = {value}" for name, value in zip(self.parameters, point.values))

    def evaluate(self, elements: Iterable[Element], point: Point) -> list[Polynomial]:
        """Set the parameters to a point in the numerators of elements. The results are in the variables alone."""
        return point.evaluate(map(self.nested, elements))

    def algebra_at(self, point: Point) -> Algebra:
        """Return the algebra of the variables at a point, or raise if the relations leave it out."""
        algebra, relations = self.fibre._algebra, {}
        for pair, (numerator, denominator) in self.relations.items():
            tail, divisor = point.evaluate([numerator, {(): denominator}])
            if not divisor or not (scale := tail.pop(algebra.relation_head(*pair), None)):
                raise InputError(
                    f"at the point {self.describe(point)}, the relation for {self.variables[pair[0]]}*"
                    f"{self.variables[pair[1]]} {'loses its leading term' if divisor else 'is undefined'}"
                )
            relations[pair] = Relation(scale / divisor[()], add_multiple({}, 1 / divisor[()], tail))
        return Algebra(point.field, algebra.order, relations)

    def vanishes(self, elements: Iterable[Element], point: Point) -> bool:
        """Tell whether all elements are zero at a point."""
        return not any(self.evaluate(elements, point))

    def specialize(self, basis: Iterable[Element], point: Point, proved: bool, options: Options) -> GroebnerBasis:
        """Return the reduced basis at a point, given elements that specialise to a Gröbner basis there."""
        ring: PBWAlgebra = self.fibre
        if point.field != self.field or self.relations:
            kind = type(self.ring) if self.relations else PolynomialRing
            ring = kind._from_relations(
                point.field, self.variables, self.algebra_at(point).relations, ring.term_order()
            )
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
