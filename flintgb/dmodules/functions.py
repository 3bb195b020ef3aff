"""Checks on the polynomials that users give, and the Weyl algebras that act on them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..core.arguments import as_names, as_sequence, shown
from ..core.errors import InputError, InputTypeError
from ..core.fields.rationals import QQ
from ..core.orders import TermOrder
from ..core.text.symbols import called_name, comma_separated, symbols_in
from ..pbw.coercion import adopted, common_ring, is_collection
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra
from .weyl import RingKindError, fresh_names, names_of, require_characteristic_zero, weyl_algebra


def as_polynomial(f: Any, what: str, nonzero: bool = True) -> Element:
    """Return an element of a polynomial ring of characteristic zero. `what` names the caller in errors."""
    if not isinstance(f := ring_of_texts([f])(f) if isinstance(f, str) else adopted(f), Element):
        raise InputTypeError(
            f"{what} needs an element of a polynomial ring, or text such as 'x^2 + y^3', not {shown(f)}"
        )
    if not f.parent().is_commutative():
        raise RingKindError(f"{what} needs an element of a commutative polynomial ring, not of the {f.parent()}")
    require_characteristic_zero(f.parent(), what)
    if nonzero and not f:
        raise InputError(f"{what} needs a nonzero polynomial, and this one is zero")
    return f


def as_polynomials(values: Any, what: str) -> tuple[Element, ...]:
    """Return one or more nonzero elements of one such ring. They come as a list, or as text with commas."""
    is_list = is_collection(values) and not isinstance(values, Ideal)
    items = (
        comma_separated(values)
        if isinstance(values, str)
        else as_sequence(values, "the polynomials")
        if is_list
        else [values]
    )
    if not items:
        raise InputError(f"{what} needs at least one polynomial")
    ring = common_ring(items) or ring_of_texts([item for item in items if isinstance(item, str)])
    return tuple(
        as_polynomial(ring._element(item) if is_list or isinstance(item, str) else item, what) for item in items
    )


def are_polynomials(values: Sequence[Any]) -> bool:
    """Tell whether values from a file are what `as_polynomials` returns."""
    if not values or not all(isinstance(f, Element) and f and f.parent() == values[0].parent() for f in values):
        return False
    return values[0].parent().is_commutative() and not values[0].parent().characteristic()


def ring_of_texts(texts: Sequence[str]) -> PBWAlgebra:
    """Return the polynomial ring over QQ on the names that occur, in alphabetical order."""
    for text in texts:
        # Every name becomes a variable, so sin(x) would silently be x times the variable sin.
        if call := called_name(text):
            raise InputError(
                f"{shown(text)} calls {call}, and must be a polynomial; write * for a product, or give an element"
            )
    return PolynomialRing(QQ, as_names({name for text in texts for name in symbols_in(text)}))


def exponent_names(ring: PBWAlgebra, count: int) -> tuple[str, ...]:
    """Return s for one exponent, and s1, s2, ... for more. A name that is taken gets underscores."""
    return fresh_names(["s"] if count == 1 else (f"s{place + 1}" for place in range(count)), names_of(ring))


def operators_on(ring: PBWAlgebra, exponents: int = 0, order: str | TermOrder = "degrevlex") -> PBWAlgebra:
    """Return D for a polynomial ring, or D[s] with so many exponents. A new name that is taken gets underscores."""
    variables = ring.variable_names()
    derivatives = fresh_names(("d" + name for name in variables), names_of(ring))
    return weyl_algebra(ring.base_ring(), variables, derivatives, exponent_names(ring, exponents), order)
