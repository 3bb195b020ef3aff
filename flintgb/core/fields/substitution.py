"""Maps between fields: values for parameters and inclusions by name. Also the field's names as variables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, cast

from ..arguments import normalize_name, shown
from ..errors import DivisionError, InputError, InputTypeError
from ..evaluation import value_of
from ..monomials import Coefficient, Polynomial
from .elements import FieldElement
from .field import Field
from .finite_fields import prime_field
from .joint_polynomials import grouped
from .rational_functions import RationalFunctionField
from .rationals import _as_residue

# FLINT aborts where it cannot hold a power, so higher ones go through the field, which checks.
_LARGEST_DEGREE_IN_FLINT = 100


def fraction_terms(field: Field, value: Any) -> tuple[Polynomial, Polynomial]:
    """Return a numerator and a denominator, as polynomials over the prime field in the field's names."""
    prime = field.prime_subfield()
    if field.parameters():
        return prime._from_flint(value._numerator), prime._from_flint(value._denominator)
    count = len(field.variable_names())
    numerator = {(power,) * count: number for power, number in enumerate(field._coordinates(value)) if number}
    return numerator, {(0,) * count: prime.one()}


def flattened(field: Any, polynomial: Polynomial) -> tuple[Polynomial, Coefficient]:
    """Return a multiple over the prime field, with the field's names as further variables, and the factor."""
    scale = field.one()
    if field.parameters():
        scale = field._fraction(field._common_denominator(polynomial.values()), field._unit)
    parts = ((monomial, fraction_terms(field, scale * value)[0]) for monomial, value in polynomial.items())
    return {monomial + powers: number for monomial, part in parts for powers, number in part.items()}, scale


def gathered(field: Any, polynomial: Polynomial, count: int) -> Polynomial:
    """Undo `flattened`, for a polynomial in `count` variables. The factor stays."""
    convert = field._from_plain_terms if field.parameters() else FieldMap(field, field, field.gens()).polynomial
    return {monomial: value for monomial, terms in grouped(polynomial, count).items() if (value := convert(terms))}


class FieldMap:
    """The map with these images of the source's names. It has no value where a denominator vanishes."""

    def __init__(self, source: Field, target: Field, images: Sequence[Coefficient | None]) -> None:
        if source.characteristic() not in (0, target.characteristic()):
            raise InputTypeError(f"there is no map from {source} to {target}: their characteristics differ")
        self.source, self.target, self.images = source, target, tuple(images)
        if (modulus := source._minimal_polynomial()) is not None and images[-1] is not None:
            before = (0,) * (len(images) - 1)
            if self.polynomial({(*before, power): number for power, number in enumerate(modulus.coeffs())}):
                raise InputError(f"{images[-1]} in {target} is no root of the polynomial of {source.constant_field()}")

    def polynomial(self, terms: Polynomial) -> Coefficient:
        """Return the image of a polynomial over the prime field in the source's names."""
        for name, image, column in zip(self.source.variable_names(), self.images, zip(*terms)):
            if image is None and any(column):
                raise InputError(f"{self.target} has no {name}; give it a value with specialize")
        converted = {monomial: self.target._convert(number) for monomial, number in terms.items()}
        return value_of(converted, self.images, self.target.zero(), self.target._power)

    @cached_property
    def _polynomial_images(self) -> list[Any] | None:
        """The images as FLINT's polynomials, if that can compose with them."""
        source, target, images = self.source, self.target, self.images
        if (
            not (source._has_flint_fractions and target._has_flint_fractions)
            or source.characteristic() != target.characteristic()
        ):
            return None
        is_plain = all(image is not None and image._denominator.is_one() for image in images)
        return [cast(Any, image)._numerator for image in images] if is_plain else None

    def _composed(self, value: Any) -> list[Coefficient] | None:
        if (images := self._polynomial_images) is None:
            return None
        parts, target = (value._numerator, value._denominator), cast(Any, self.target)
        if max(part.total_degree() for part in parts) > _LARGEST_DEGREE_IN_FLINT:
            return None
        return [target._fraction(part.compose(*images, ctx=target._context), target._unit) for part in parts]

    def __call__(self, value: Coefficient) -> Coefficient:
        numerator, denominator = self._composed(value) or map(self.polynomial, fraction_terms(self.source, value))
        if not denominator:
            pairs = zip(self.source.variable_names(), self.images)
            point = ", ".join(f"{name} = {image}" for name, image in pairs if image is not None and name != str(image))
            place = f"at {point}" if point else f"in {self.target}"
            raise DivisionError(f"the denominator of {shown(value)} vanishes {place}")
        return numerator / denominator

    def terms(self, polynomial: Polynomial) -> Polynomial:
        return {monomial: image for monomial, value in polynomial.items() if (image := self(value))}


def by_names(source: Field, target: Field) -> FieldMap:
    """Return the map that keeps the names. Only those that occur in its arguments must be known."""
    known = dict(zip(target.variable_names(), target.gens()))
    return FieldMap(source, target, [known.get(name) for name in source.variable_names()])


def field_of(value: Any) -> Field | None:
    """Return the field of a number that brings one along. A rational does not, as it fits into nearly all."""
    if isinstance(value, FieldElement):
        return value._field
    return prime_field(residue[1]) if (residue := _as_residue(value)) else None


def _names_in(field: Field, value: Coefficient) -> list[str]:
    columns = zip(*(monomial for part in fraction_terms(field, value) for monomial in part))
    return [name for name, column in zip(field.parameters(), columns) if any(column)]


def specialization(field: Field, given: Mapping[Any, Any]) -> FieldMap:
    """
    Return the map that gives values to some parameters, all at once.

    Its target has the other parameters, and the constants and parameters that the values bring along.
    """
    values = {normalize_name(str(name).strip()): value for name, value in given.items()}
    for name in values:
        if name not in field.variable_names():
            known = ", ".join(field.variable_names())
            raise InputError(f"unknown parameter {name!r}; {field} has {known or 'none'}, and subs replaces variables")
    if len(values) < len(given):
        raise InputError("a parameter is given more than one value")
    constants, needed = field.constant_field(), [name for name in field.parameters() if name not in values]
    for name, value in values.items():
        home = field_of(value) or field
        values[name] = value = home._read(value)
        needed += _names_in(home, value)
        if constants.is_prime_field() or name not in field.parameters():
            constants = constants if home.constant_field() == field.prime_subfield() else home.constant_field()
    names = [name for name in dict.fromkeys([*field.parameters(), *needed]) if name in needed]
    target = RationalFunctionField(constants, names) if names else constants
    kept = dict(zip(target.variable_names(), target.gens()))
    moved = {name: by_names(field_of(value) or field.prime_subfield(), target)(value) for name, value in values.items()}
    return FieldMap(field, target, [(kept | moved).get(name) for name in field.variable_names()])
