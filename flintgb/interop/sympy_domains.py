"""SymPy's domains and our fields, and the coefficients of each in the other."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import sympy
from flint import fmpq
from sympy.polys.domains import FractionField, PolynomialRing

from ..core.errors import InputError
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.number_fields import NumberField
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.monomials import Coefficient


def rational(number: Any) -> fmpq:
    """Return an element of SymPy's ZZ or QQ, whichever ground types it runs on."""
    return number if type(number) is fmpq else fmpq(int(number.numerator), int(number.denominator))


def algebraic_domain(field: Any) -> Any:
    """Return a number field over QQ as SymPy's. The generator is the largest real root, or else SymPy's last root."""
    numbers = [sympy.Rational(int(value.p), int(value.q)) for value in reversed(field.polynomial().coeffs())]
    polynomial = sympy.Poly(numbers, sympy.Symbol(field.variable_names()[0]), domain=sympy.QQ)
    root = sympy.rootof(polynomial, (polynomial.count_roots() or polynomial.degree()) - 1, radicals=True)
    return sympy.QQ.algebraic_field((polynomial, root))


def domain_of(field: Field, symbols: Sequence[Any]) -> Any:
    """Return the domain for a ``Poly`` over the field, whose names `symbols` stand for."""
    prime = sympy.GF(field.characteristic()) if field.characteristic() else sympy.QQ
    if field.parameters():
        return prime.frac_field(*symbols)
    if not field.is_prime_field():
        return prime.poly_ring(*symbols) if field.characteristic() else algebraic_domain(field)
    return prime


def field_of(domain: Any, names: Sequence[str] | None = None) -> Field | None:
    """Return the field of fractions of a domain, or None if we have no such field. `names` replace the domain's."""
    if domain.is_ZZ or domain.is_QQ:
        return QQ
    if domain.is_FiniteField:
        return prime_field(int(domain.mod))
    if domain.is_ZZ_I or domain.is_QQ_I:
        return NumberField("I^2 + 1", names)
    if domain.is_AlgebraicField and domain.dom.is_QQ:
        modulus = QQ._polynomial_context(1).from_dict({key: rational(v) for key, v in domain.mod.to_dict().items()})
        return NumberField(str(modulus), names or [str(domain.ext.alias or "a")])
    # SymPy's older dense domains answer to the same is_PolynomialRing, and have other elements.
    if isinstance(domain, PolynomialRing | FractionField):
        base = field_of(domain.domain)
        if base is not None and not base.variable_names():
            return RationalFunctionField(base, names or [str(symbol) for symbol in domain.symbols])
    return None


def as_field(domain: Any) -> Field:
    """Return the field that a user names by a domain."""
    if not domain.is_Field or (field := field_of(domain)) is None:
        raise InputError(
            f"SymPy's domain {domain} is not QQ, GF(p), a field of rational functions over them, or a number field"
        )
    # Numbers are read by way of `algebraic_domain`, where another root would silently turn into its conjugate.
    if domain.is_AlgebraicField and not _is_same_root(domain, algebraic_domain(field)):
        raise InputError(
            f"the root that generates {field} is {algebraic_domain(field).ext.as_expr()}, "
            f"not {domain.ext.as_expr()}; make the domain from that"
        )
    return field


def _is_same_root(domain: Any, other: Any) -> bool:
    return bool(domain.ext.minpoly.same_root(domain.ext.as_expr(), other.ext.as_expr()))


def reader(domain: Any, field: Field) -> Callable[[Any], Coefficient]:
    """Return the map from a domain's elements to its `field_of`."""
    if field._minimal_polynomial() is not None:
        digits = (lambda number: number.to_list()[::-1]) if domain.is_AlgebraicField else lambda z: (z.x, z.y)
        return lambda number: field._from_coordinates(list(map(rational, digits(number))))
    if field.parameters():
        if domain.is_PolynomialRing:
            return lambda polynomial: _read_parameters(field, polynomial)
        return lambda fraction: _read_parameters(field, fraction.numer) / _read_parameters(field, fraction.denom)
    return (lambda number: field._convert(int(number))) if field.characteristic() else rational


def _read_parameters(field: Any, polynomial: Any) -> Coefficient:
    terms = {key: fmpq(int(v)) if field.characteristic() else rational(v) for key, v in polynomial.items()}
    denominator = math.lcm(*(int(value.q) for value in terms.values()))
    numerator = field._context.from_dict({key: (value * denominator).p for key, value in terms.items()})
    return field._fraction(numerator, field._context.constant(denominator))


def writer(domain: Any, field: Field) -> Callable[[Any], Any]:
    """Return the map from a field to SymPy's domain for it. If that is no field, the values must lie in it."""
    if domain.is_QQ:
        return _write_rational
    if not field.variable_names():
        return lambda number: domain(int(number))
    if field.parameters():
        return _fraction_writer(domain)
    if domain.is_AlgebraicField:
        return lambda number: domain.new([_write_rational(digit) for digit in reversed(number._residue.coeffs())])
    if domain.is_PolynomialRing:
        return lambda number: domain.ring.from_list([int(digit) for digit in reversed(number._residue.coeffs())])
    return lambda number: domain(_write_rational(number._residue[0]), _write_rational(number._residue[1]))


def _write_rational(number: fmpq) -> Any:
    return number if sympy.QQ.dtype is fmpq else sympy.QQ(int(number.p), int(number.q))


def _fraction_writer(domain: Any) -> Callable[[Any], Any]:
    ring = domain.ring if domain.is_PolynomialRing else domain.field.ring
    ground = ring.domain

    def polynomial(part: Any) -> Any:
        return ring.dtype({tuple(map(int, powers)): ground(int(value)) for powers, value in part.terms()})

    if domain.is_PolynomialRing:
        return lambda value: polynomial(value._numerator).quo_ground(polynomial(value._denominator).LC)
    # Under lex our fractions are in SymPy's normal form already, and its own cancelling is slow.
    make = domain.field.raw_new if ring.order == sympy.lex else domain.field.new
    return lambda value: make(polynomial(value._numerator), polynomial(value._denominator))
