"""Parameters that generate the field of coefficients. The algorithms take them as further variables."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.errors import InputError
from ..core.fields.field import Field
from ..core.monomials import Coefficient, Monomial, Polynomial
from ..pbw.ring import PBWAlgebra


def field_of_values(field: Field, parameters: Sequence[str]) -> Field:
    return field if set(field.variable_names()).isdisjoint(parameters) else prime_field_of(field, parameters)


def prime_field_of(field: Field, parameters: Sequence[str]) -> Field:
    """Return the prime field, or raise unless all generators of the field are parameters."""
    names = field.variable_names()
    if names and not (field._has_flint_fractions and set(names) <= set(parameters)):
        raise InputError(
            f"this needs coefficients in QQ or GF(p), or rational functions of the parameters, not in {field}; "
            "list the field's generators as parameters, or make them variables of the ring"
        )
    return field.prime_subfield()


def cleared(ring: PBWAlgebra, terms: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Return a numerator and a monic denominator, with the exponents of the field's generators after the ring's."""
    field: Any = ring.base_ring()
    common, convert = field._common_denominator(terms.values()), field.prime_subfield()._convert
    scale = convert(common.leading_coefficient())

    def flat(parts: Iterable[tuple[Monomial, Any]]) -> Polynomial:
        terms = ((outer, inner, number) for outer, part in parts for inner, number in part.terms())
        return {(*outer, *map(int, inner)): convert(number) / scale for outer, inner, number in terms}

    numerators = ((monomial, value._numerator * (common / value._denominator)) for monomial, value in terms.items())
    return flat(numerators), flat([(ring._algebra.unit, common)])


def into_field(ring: PBWAlgebra, terms: Polynomial) -> Polynomial:
    """Move the last exponents into the coefficients."""
    field, count, parts = ring.base_ring(), ring.ngens(), dict[Monomial, Polynomial]()
    for exponents, value in terms.items():
        parts.setdefault(exponents[:count], {})[exponents[count:]] = value
    return {monomial: as_function(field, part) for monomial, part in parts.items()}


def as_function(field: Any, terms: Polynomial) -> Coefficient:
    """Return a polynomial over the prime field as an element of a field of rational functions."""
    scale = 1 if field.characteristic() else math.lcm(*(int(value.q) for value in terms.values()))
    numerator = field._context.from_dict({monomial: int(value * scale) for monomial, value in terms.items()})
    return field._fraction(numerator, field._context.constant(scale))
