"""Read Sage's fields, orders, rings, elements and ideals through their methods, without importing Sage."""

from __future__ import annotations

import math
import numbers
from typing import Any

from ..core.arguments import shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.number_fields import NumberField
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.foreign import is_of, system_of
from ..core.monomials import Coefficient, Polynomial, add_terms
from ..core.order_rows import named_rows, sparse_row
from ..core.orders import TermOrder
from ..pbw.element import Element
from ..pbw.families import PolynomialRing, WeylAlgebra
from ..pbw.ring import PBWAlgebra
from .terms import from_terms, named, require_characteristic

_POLYNOMIAL_RINGS = ("MPolynomialRing_base", "PolynomialRing_generic", "PolynomialRing_general")
_RINGS = (*_POLYNOMIAL_RINGS, "NCPolynomialRing_plural", "DifferentialWeylAlgebra")
RING_ELEMENTS = ("MPolynomial", "Polynomial", "NCPolynomial_plural", "DifferentialWeylAlgebraElement")
_FRACTIONS = ("FractionFieldElement", "FpTElement", "FunctionFieldElement_rational")


def _is_sage(value: Any, *classes: str) -> bool:
    return is_of(value, "sage", *classes)


def from_sage(value: Any) -> Any:
    """
    Return the counterpart of an object of Sage, in a ring with the same field, names, order and relations.

    To convert into a ring that you have, call that ring on an element, or its ``ideal`` method on an ideal.

    INPUT:

    - ``value`` -- a field or a term order; a polynomial ring, a G-algebra or a ``DifferentialWeylAlgebra``;
      an element or an ideal of one; or a list of such things. Coefficients in the integers or in a polynomial ring
      pass to the field of fractions.

    OUTPUT: a field, an order, a ring, an element, an ideal or a list

    EXAMPLES::

        >>> from flintgb.interop import from_sage
        >>> I = PolynomialRing(QQ, "x, y").ideal("x^2 - y")
        >>> from_sage(I.to_sage()) == I  # doctest: +SKIP
        True
    """
    if isinstance(value, list | tuple):
        return [from_sage(item) for item in value]
    if _is_sage(value, "TermOrder"):
        return read_order(value)
    if _is_sage(value, "Ideal_generic"):
        return read_ring(value.ring()).ideal(value, side=value.side() if hasattr(value, "side") else "left")
    if _is_sage(value, "Parent"):
        if _is_sage(value, "IntegerRing_class"):
            return QQ
        return read_ring(value) if _is_sage(value, *_RINGS) else read_field(value)
    if system_of(value) == "sage":
        return from_sage(value.parent())(value)
    raise InputTypeError(f"expected a field, a ring, an element or an ideal of Sage, not {shown(value)}")


def _prime_field(parent: Any) -> Field:
    return prime_field(parent.characteristic()) if parent.characteristic() else QQ


def _is_extension(field: Any) -> bool:
    """Tell whether a field is given by one algebraic generator over QQ or GF(p)."""
    return _is_sage(field, "NumberField_absolute") or (_is_sage(field, "FiniteField") and field.degree() > 1)


def read_field(field: Any) -> Field:
    """Return our field for one of Sage's."""
    if _is_extension(field):
        return NumberField(field.polynomial(), field.variable_names())
    if _is_sage(field, "RationalField", "IntegerModRing_generic"):
        return _prime_field(field)
    if _is_sage(field, "FractionField_generic", "RationalFunctionField") and field.is_exact():
        base = field.constant_base_field() if _is_sage(field, "RationalFunctionField") else field.base_ring()
        if _is_extension(base):
            return RationalFunctionField(read_field(base), field.variable_names())
        if _is_sage(base, "IntegerRing_class", "RationalField", "IntegerModRing_generic"):
            return RationalFunctionField(_prime_field(base), field.variable_names())
    raise InputTypeError(
        f"Sage's {shown(field)} is not QQ, GF(p), a field of rational functions over them, or a simple extension"
    )


def read_order(order: Any, count: int = 0) -> TermOrder:
    """Return our order for one of Sage's, which is on `count` variables if it does not say so itself."""
    name, count = order.name(), len(order) or count
    if name == "block":
        return TermOrder._product(*[read_order(block)._for_variables(len(block)) for block in order.blocks()])
    if name == "matrix":
        return TermOrder.from_matrix(order.matrix())
    if name in ("invlex", "degneglex") and count:
        return named_order(name, count)
    if name not in ("lex", "deglex", "degrevlex", "wdeglex", "wdegrevlex"):
        raise InputError(f"Sage's order {name!r} has no counterpart; a term order must be a well-order")
    return TermOrder(name, order.weights())


def named_order(name: str, count: int) -> TermOrder:
    """Return ``invlex`` or ``degneglex``: lex from the last variable on, and the degree and then lex turned over."""
    units = named_rows("lex", count)
    if name == "invlex":
        return TermOrder._from_sparse(units[::-1], count)
    return TermOrder._from_sparse([sparse_row((1,) * count), *(((index, -1),) for index in range(count))], count)


def read_ring(ring: Any) -> PBWAlgebra:
    """Return our ring for one of Sage's, over the field of fractions of its coefficients."""
    if not _is_sage(ring, *_RINGS):
        raise InputTypeError(f"Sage's {shown(ring)} is no polynomial ring, G-algebra or Weyl algebra")
    base, names = ring.base_ring(), ring.variable_names()
    field = read_field(base.fraction_field() if _is_sage(base, "IntegerRing_class", *_POLYNOMIAL_RINGS) else base)
    if _is_sage(ring, "DifferentialWeylAlgebra"):
        return WeylAlgebra(field, names=names)
    order = read_order(ring.term_order(), len(names)) if hasattr(ring, "term_order") else "degrevlex"
    if _is_sage(ring, "NCPolynomialRing_plural"):
        return PBWAlgebra(field, names, ring.relations(), order)
    return PolynomialRing(field, names, order)


def read_element(ring: PBWAlgebra, value: Any) -> Element:
    """Convert a number, a polynomial, a fraction, or an element of a G-algebra, a Weyl algebra or a free algebra."""
    field, parent = ring.base_ring(), value.parent()
    if _is_sage(value, "Expression"):
        return ring(value._sympy_())
    if _is_sage(value, *RING_ELEMENTS, *_FRACTIONS, "LaurentPolynomial", "FreeAlgebraElement"):
        require_characteristic(int(parent.characteristic()), field)
        if _is_sage(value, *_FRACTIONS):
            return read_element(ring, value.numerator()) / read_element(ring, value.denominator())
        return _read_words(ring, value) if _is_sage(value, "FreeAlgebraElement") else _read_terms(ring, value)
    return ring._term(ring._algebra.unit, _read_number(field, value))


def _read_number(field: Field, number: Any) -> Coefficient:
    parent = number.parent()
    if not _is_extension(parent):
        return field._convert(number)
    digits = number.polynomial().list()
    if len(digits) < 2:
        return field._convert(digits[0] if digits else parent.base_ring().zero())
    if field._minimal_polynomial() is not None and field.characteristic() == parent.characteristic():
        modulus, coordinates = (
            list(map(field.prime_subfield()._convert, values))
            for values in (parent.polynomial().monic().list(), digits)
        )
        if modulus == field._minimal_polynomial().coeffs():
            return field._convert(field.constant_field()._from_coordinates(coordinates))
    raise InputTypeError(f"{shown(number)} is an element of Sage's {parent}, not of {field}")


def _read_terms(ring: PBWAlgebra, polynomial: Any) -> Element:
    parent, field = polynomial.parent(), ring.base_ring()
    names, as_written = parent.variable_names(), not parent.is_commutative()
    if _is_sage(polynomial, "DifferentialWeylAlgebraElement"):
        terms = {left + right: value for (left, right), value in polynomial.monomial_coefficients().items()}
    else:
        terms = polynomial.dict()
    monomials = [(int(key),) if isinstance(key, numbers.Integral) else tuple(map(int, key)) for key in terms]
    if _is_sage(parent.base_ring(), "IntegerRing_class", "RationalField", "IntegerModRing_generic"):
        return from_terms(ring, names, zip(monomials, map(field._convert, terms.values())), as_written)
    values = [read_element(ring, value) for value in terms.values()]
    if all(value.is_constant() for value in values):
        return from_terms(ring, names, zip(monomials, (field._convert(value.lc()) for value in values)), as_written)
    # The ring is a tower such as QQ[a][x], and some of our variables lie in its coefficients.
    product_ring = ring if as_written else ring._commutative_twin()
    total: Polynomial = {}
    for monomial, value in zip(monomials, values):
        power = from_terms(product_ring, names, [(monomial, field.one())], as_written)
        add_terms(total, (Element(product_ring, value._dict) * power)._dict.items())
    return Element(ring, total)


def _read_words(ring: PBWAlgebra, element: Any) -> Element:
    total: Polynomial = {}
    for word, value in element.monomial_coefficients().items():
        factors = (named(ring, str(letter)) ** exponent for letter, exponent in word)
        add_terms(total, math.prod(factors, start=read_element(ring, value))._dict.items())
    return Element(ring, total)
