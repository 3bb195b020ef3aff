"""The records of fields, of their elements, and of the other numbers that results hold."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod, fmpz_mod_poly, nmod, nmod_poly

from ...core.fields.elements import FieldElement
from ...core.fields.field import Field
from ...core.fields.finite_fields import GF, prime_field
from ...core.fields.number_fields import NumberField
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ, RationalField, _as_residue
from ...core.fields.univariate import Univariate, univariate_ring
from .records import Kind, Node, Record, Writer, integer
from .terms import read_coefficient, read_numbers, write_coefficient, write_numbers

_FLOAT = re.compile(r"nan|-?(inf|[0-9]+(\.[0-9]+)?(e[+-][0-9]+)?)")


def _prime_field(node: Node) -> Field:
    return node.value(RationalField | GF)


def _write_function_field(writer: Writer, field: RationalFunctionField) -> Record:
    return {"base": writer.value(field.base_ring()), "names": list(field.parameters())}


def _read_function_field(node: Node) -> RationalFunctionField:
    return RationalFunctionField(node["base"].value(Field), node["names"].texts())


def _write_number_field(writer: Writer, field: NumberField) -> Record:
    modulus = write_numbers(field.polynomial().coeffs())
    return {"base": writer.value(field.base_ring()), "name": field.variable_names()[0], "modulus": modulus}


def _read_number_field(node: Node) -> NumberField:
    base = _prime_field(node["base"])
    modulus = read_numbers(node["modulus"], base)
    node.require(len(modulus) > 1 and modulus[-1] == 1, "the modulus must be monic, and of positive degree")
    return NumberField(univariate_ring(base)(modulus), [node["name"].text()], base)


def _write_number(writer: Writer, number: Any) -> Record:
    if isinstance(number, FieldElement):
        field = number._field
    else:
        field = prime_field(residue[1]) if (residue := _as_residue(number)) else QQ
    return {"field": writer.value(field), "value": write_coefficient(number)}


def _read_number(node: Node) -> Any:
    return read_coefficient(node["value"], node["field"].value(Field))


def _write_univariate(writer: Writer, polynomial: Univariate) -> Record:
    field = QQ if isinstance(polynomial, fmpq_poly) else prime_field(int(polynomial.modulus()))
    return {"field": writer.value(field), "coefficients": write_numbers(polynomial.coeffs())}


def _read_univariate(node: Node) -> Univariate:
    field = _prime_field(node["field"])
    return univariate_ring(field)(read_numbers(node["coefficients"], field))


def _read_fraction(node: Node) -> Fraction:
    number = read_coefficient(node["value"], QQ)
    return Fraction(int(number.p), int(number.q))


def _read_float(node: Node) -> float:
    text = node["value"].text()
    return float(text) if _FLOAT.fullmatch(text) else node["value"].expected("a decimal number as text")


KINDS = (
    Kind("rational_field", RationalField, lambda writer, field: {}, lambda node: QQ, shared=True),
    Kind(
        "prime_field",
        GF,
        lambda writer, field: {"prime": integer(field.characteristic())},
        lambda node: prime_field(node["prime"].integer()),
        shared=True,
    ),
    Kind("function_field", RationalFunctionField, _write_function_field, _read_function_field, shared=True),
    Kind("number_field", NumberField, _write_number_field, _read_number_field, shared=True),
    Kind("number", fmpq | nmod | fmpz_mod | FieldElement, _write_number, _read_number),
    Kind("univariate", fmpq_poly | nmod_poly | fmpz_mod_poly, _write_univariate, _read_univariate),
    Kind(
        "integer", int | fmpz, lambda writer, number: {"value": integer(number)}, lambda node: node["value"].integer()
    ),
    Kind("fraction", Fraction, lambda writer, number: {"value": write_coefficient(QQ(number))}, _read_fraction),
    Kind("float", float, lambda writer, number: {"value": repr(float(number))}, _read_float),
)
