"""Hand an object of another system to the reader for that system. SymPy is imported only for its own objects."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..core.errors import InputTypeError
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.rationals import QQ
from ..core.foreign import is_of, system_of
from ..core.monomials import Coefficient
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from . import flint_polynomials, sage_input


def read_element(ring: PBWAlgebra, system: str, value: Any) -> Element:
    """Convert an expression or a polynomial of the system that `system_of` names."""
    if system == "sympy":
        from .sympy_input import from_sympy

        return from_sympy(ring, value)
    return sage_input.read_element(ring, value) if system == "sage" else flint_polynomials.from_flint(ring, value)


def read_coefficient(field: Field, system: str, value: Any) -> Coefficient:
    """Convert an expression in which only the field's names occur."""
    return read_element(PBWAlgebra(field, ()), system, value)._dict.get((), field.zero())


def read_field(field: Any) -> Field:
    """Convert a domain of SymPy or a field of Sage."""
    if is_of(field, "sympy", "Domain"):
        from .sympy_domains import as_field

        return as_field(field)
    return sage_input.read_field(field)


def own_prime_field(polynomial: Any) -> Field:
    """Return QQ or GF(p), by the characteristic of a polynomial of any system."""
    prime = 0
    if hasattr(polynomial, "modulus") and system_of(polynomial) == "flint":
        prime = int(polynomial.modulus())
    elif getattr(polynomial, "is_Poly", False) is True and polynomial.domain.is_FiniteField:
        prime = int(polynomial.get_modulus())
    elif hasattr(polynomial, "parent") and hasattr(polynomial.parent(), "characteristic"):
        prime = int(polynomial.parent().characteristic())
    return prime_field(prime) if prime else QQ


def own_ring(values: Sequence[Any]) -> PBWAlgebra:
    """Return the ring of the first that has one, or for SymPy's expressions the polynomial ring in their symbols."""
    for value in values:
        if system_of(value) == "flint":
            return flint_polynomials.own_ring(value)
        if system_of(value) == "sage" and is_of(value, "sage", *sage_input.RING_ELEMENTS):
            return sage_input.read_ring(value.parent())
        if is_of(value, "sage", "FractionFieldElement"):
            return sage_input.read_ring(value.numerator().parent())
    expressions = [value._sympy_() if is_of(value, "sage", "Expression") else value for value in values]
    if not (expressions := [value for value in expressions if system_of(value) == "sympy"]):
        raise InputTypeError("one polynomial at least must be an element of a ring, so that the ring is known")
    from .sympy_input import ring_of

    return ring_of(expressions)
