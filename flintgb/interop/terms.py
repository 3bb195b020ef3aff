"""Make elements from the terms of another system's polynomials, whose variables are matched by name."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from ..core.arguments import normalize_name
from ..core.errors import InputError, InputTypeError
from ..core.fields.field import Field
from ..core.monomials import Coefficient, Monomial, Polynomial, add_terms
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .names import underscored_names

Terms = Iterable[tuple[Monomial, Coefficient]]


def named(ring: PBWAlgebra, name: str) -> Element:
    """Return the generator or the parameter of this name."""
    if (symbol := ring._symbols.get(normalize_name(name))) is None:
        symbol = _by_other_spelling(ring, normalize_name(name))
    if symbol is None:
        known = f"the names are {', '.join(ring._symbols)}" if ring._symbols else "only numbers can stand here"
        raise InputError(f"unknown name {name!r}; {known}")
    return symbol


def _by_other_spelling(ring: PBWAlgebra, name: str) -> Element | None:
    """Find ``u[1]`` under the name ``u_1`` that it has in Sage, and ``u1`` under ``u[1]``."""
    names = list(ring._symbols)
    own = dict(zip(underscored_names(names), names)).get(name) or ring._reader.vocabulary._name(name)
    return None if own is None else ring._symbols[own]


def require_characteristic(characteristic: int, field: Field) -> None:
    """Raise unless coefficients of this characteristic have a meaning in the field."""
    if characteristic not in (0, field.characteristic()):
        raise InputTypeError(f"cannot convert coefficients modulo {characteristic} to {field}")


def from_terms(ring: PBWAlgebra, names: Sequence[str], terms: Terms, as_written: bool = False) -> Element:
    """
    Return the sum of terms in these variables, whose coefficients lie in the ring's field already.

    Only the names that occur must be known. A monomial is taken in standard order, or `as_written` in that of `names`.
    """
    terms = [term for term in terms if term[1]]
    if tuple(names) == ring.variable_names() and all(min(monomial, default=0) >= 0 for monomial, _ in terms):
        return Element(ring, dict(terms))
    used = [index for index, column in enumerate(zip(*(monomial for monomial, _ in terms))) if any(column)]
    if len({normalize_name(names[index]) for index in used}) < len(used):
        raise InputError(f"two different variables among {', '.join(names)} have the same name")
    symbols = {index: named(ring, names[index]) for index in used}
    total: Polynomial = {}
    if as_written and not ring.is_commutative():
        for monomial, value in terms:
            factors = (symbol ** monomial[index] for index, symbol in symbols.items())
            add_terms(total, math.prod(factors, start=ring(value))._dict.items())
    else:
        add_terms(total, _standard_terms(ring, symbols, terms))
    return Element(ring, total)


def _standard_terms(ring: PBWAlgebra, symbols: dict[int, Element], terms: Terms) -> Terms:
    """Move the exponent at each index to the place of its symbol, or into the coefficient if that is a parameter."""
    field = ring.base_ring()
    parameters = {index: symbol.lc() for index, symbol in symbols.items() if symbol.is_constant()}
    places = {index: ring._index(symbol) for index, symbol in symbols.items() if index not in parameters}
    for monomial, value in terms:
        exponents = [0] * ring.ngens()
        for index, place in places.items():
            if monomial[index] < 0:
                raise InputError(f"the variable {symbols[index]} has a negative exponent, so this is no polynomial")
            exponents[place] = monomial[index]
        for index, parameter in parameters.items():
            value = value * field._power(parameter, monomial[index])
        yield tuple(exponents), value
