"""Read the parameters of a system, and find the field that holds them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...core.arguments import as_names, as_sequence, shown
from ...core.errors import InputError, InputTypeError
from ...core.fields.elements import FieldElement
from ...core.fields.field import Field, as_field
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.foreign import is_of, system_of
from ...core.monomials import Coefficient
from ...core.text.parser import names_in
from ...core.text.symbols import called_name, comma_separated, symbols_in
from ...pbw.coercion import adopted, maps_by_name
from ...pbw.element import Element


def as_parameters(values: Any, what: str) -> list[Any]:
    """Return the items of a list or vector, of one text with commas, or one parameter alone."""
    if isinstance(values, str):
        return comma_separated(values)
    is_collection = any(hasattr(values, name) for name in ("__iter__", "__len__", "tolist"))
    if isinstance(values, Element) or system_of(values) or not is_collection:
        return [values]
    return as_sequence(values, what) if getattr(values, "ndim", 1) else [values]


def _is_rational_function(value: Any) -> bool:
    """SymPy's own test lets constants such as sqrt(2) pass."""
    if getattr(value, "is_Pow", False):
        return value.exp.is_Integer and _is_rational_function(value.base)
    if getattr(value, "is_Add", False) or getattr(value, "is_Mul", False):
        return all(map(_is_rational_function, value.args))
    return getattr(value, "is_Rational", False) or (getattr(value, "is_Symbol", False) and value.is_commutative)


def _not_rational(value: Any) -> InputError:
    return InputError(
        f"the parameter {shown(value)} is no rational function of symbols with exact rational coefficients"
    )


def _plain(value: Any) -> Any:
    """Return a symbolic value as text for our parser, and a number as it is."""
    if isinstance(value, Element):
        return value.lc() if value.is_constant() else repr(value)
    package = type(value).__module__.partition(".")[0]
    if package == "sympy" and not getattr(value, "is_Rational", False):
        if not _is_rational_function(value):
            raise _not_rational(value)
        # The text of a symbol with a name such as a-b would mean something else.
        as_names(list(value.free_symbols))
        return str(value)
    if is_of(value, "sage", "FractionFieldElement"):
        return f"({_plain(value.numerator())})/({_plain(value.denominator())})"
    if package == "sage" and hasattr(value, "variables"):
        # Otherwise a constant such as I would become a free symbol.
        if not set(names_in(str(value))) <= set(map(str, value.variables())):
            raise _not_rational(value)
        return str(value)
    return value


def _own_field(value: Any) -> Field:
    """Return the field that a value brings along. Its text alone would lose a characteristic or an algebraic number."""
    if isinstance(value, Element):
        return value.parent().base_ring()
    return value._field if isinstance(value, FieldElement) else QQ


def _field_of(fields: Sequence[Field], values: Sequence[Any]) -> Field:
    for field in fields:
        if field._minimal_polynomial() is not None or field.characteristic():
            return field
    names = [name for field in fields for name in field.variable_names()]
    for value in values:
        if isinstance(value, str):
            # Every name becomes a symbol, so sqrt(2) would silently be twice the symbol sqrt.
            if call := called_name(value):
                raise InputError(
                    f"the parameter {shown(value)} calls {call}, and must be a rational function of symbols; "
                    "write * for a product, and use a NumberField for an algebraic number"
                )
            names += symbols_in(value)
    return RationalFunctionField(QQ, list(dict.fromkeys(names))) if names else QQ


def read_parameters(values: Sequence[Any], base_ring: Field | None) -> tuple[Field, list[Coefficient]]:
    """Return the field, which by default is QQ with the names that occur, and the values in it."""
    # A polynomial of Sage brings its field too.
    values = [adopted(value) if is_of(value, "sage", "CommutativePolynomial") else value for value in values]
    plain, fields = list(map(_plain, values)), list(map(_own_field, values))
    field = _field_of(fields, plain) if base_ring is None else as_field(base_ring)
    for value, own in zip(values, fields):
        if not maps_by_name(own, field):
            raise InputTypeError(f"the parameter {shown(value)} lies over {own}, and has no meaning in {field}")
    return field, list(map(field, plain))
