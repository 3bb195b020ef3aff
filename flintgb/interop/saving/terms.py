"""Coefficients and polynomials, as lists of terms. No text in them needs the parser."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

from flint import fmpq, fmpz

from ...core.fields.algebraic_numbers import AlgebraicNumber
from ...core.fields.field import Field
from ...core.fields.fractions import RationalFunction
from ...core.monomials import Coefficient, Monomial, Polynomial
from .records import EXACT_BOUND, Line, Node, integer

_NUMBER = re.compile(r"(0|-?[1-9][0-9]*)(?:/([1-9][0-9]*))?")


def write_coefficient(value: Coefficient) -> Any:
    if isinstance(value, RationalFunction):
        parts = value._numerator, value._denominator
        return Line(write_terms((tuple(map(int, m)), number) for m, number in part.terms()) for part in parts)
    if isinstance(value, AlgebraicNumber):
        return write_numbers(value._residue.coeffs())
    return str(value if isinstance(value, fmpq | fmpz) else fmpz(int(value)))


def write_numbers(numbers: Iterable[Coefficient]) -> list[str]:
    return [write_coefficient(number) for number in numbers]


def write_monomial(monomial: Monomial) -> Any:
    return monomial if max(monomial, default=0) < EXACT_BOUND else list(map(integer, monomial))


def write_terms(terms: Iterable[tuple[Monomial, Coefficient]]) -> Line:
    return Line((write_coefficient(value), write_monomial(monomial)) for monomial, value in terms)


def _number(text: Any, field: Field) -> Coefficient | None:
    """Return an element of a prime field, or None if the data is none."""
    if type(text) is not str or not (match := _NUMBER.fullmatch(text)):
        return None
    numerator, prime = fmpz(match[1]), field.characteristic()
    if prime:
        return field._convert(numerator) if match[2] is None and 0 <= numerator < prime else None
    return fmpq(numerator) if match[2] is None else fmpq(numerator, fmpz(match[2]))


def read_coefficient(node: Node, field: Field) -> Coefficient:
    if field.parameters():
        return _read_fraction(node, field)
    if not field.is_prime_field():
        numbers = read_numbers(node, field.prime_subfield())
        node.require(len(numbers) <= field._degree(), "the degree must be below that of the number field")
        return field._from_coordinates(numbers)
    number = _number(node.data, field)
    if number is None:
        node.expected("a residue from 0 up, as text" if field.characteristic() else "a fraction such as '-3/4'")
    return number


def read_numbers(node: Node, field: Field) -> list[Coefficient]:
    return [read_coefficient(item, field) for item in node.items()]


def _read_fraction(node: Node, field: Any) -> RationalFunction:
    parts = []
    for part in node.items(2):
        terms = read_terms(part, field.prime_subfield(), len(field.variable_names()))
        if not field.characteristic():
            part.require(all(value.q == 1 for value in terms.values()), "the coefficients must be integers")
        parts.append(field._context.from_dict({monomial: int(value) for monomial, value in terms.items()}))
    node.require(not parts[1].is_zero(), "the denominator is zero")
    return field._fraction(*parts)


def read_monomial(node: Node, count: int) -> Monomial:
    return tuple(item.integer(0) for item in node.items(count))


def read_terms(node: Node, field: Field, count: int) -> Polynomial:
    """Return the terms of a polynomial in `count` variables."""
    if field.is_prime_field() and (terms := _plain_terms(node.data, field, count)) is not None:
        return terms
    terms = {}
    for term in node.items():
        coefficient, exponents = term.items(2)
        monomial = read_monomial(exponents, count)
        term.require(monomial not in terms, "the monomial is repeated")
        terms[monomial] = read_coefficient(coefficient, field)
        term.require(terms[monomial], "the coefficient is zero")
    return terms


def _all_have(function: Callable[[Any], Any], items: Iterable[Any], result: Any) -> bool:
    return set(map(function, items)) <= {result}


def _plain_terms(data: Any, field: Field, count: int) -> Polynomial | None:
    """Check and read a polynomial over a prime field in bulk. None leaves large exponents and faults to the caller."""
    if type(data) is not list or not (data and _all_have(type, data, list) and _all_have(len, data, 2)):
        return None
    texts, rows = zip(*data)
    if not (_all_have(type, texts, str) and _all_have(type, rows, list) and _all_have(len, rows, count)):
        return None
    if not _all_have(type, chain.from_iterable(rows), int) or min(chain.from_iterable(rows), default=0) < 0:
        return None
    numbers = {text: _number(text, field) for text in set(texts)}
    terms = dict(zip(map(tuple, rows), map(numbers.__getitem__, texts)))
    return terms if len(terms) == len(data) and all(numbers.values()) else None
