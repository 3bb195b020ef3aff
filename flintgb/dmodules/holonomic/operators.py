"""Operators of a Weyl algebra as operators with rational coefficients."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ...core.fields.algebraic_numbers import AlgebraicNumber
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Monomial
from ...core.runtime.control import Control
from ..weyl import System, Weyl
from .algebraic import AlgebraicFractions
from .connection import Connection
from .factored import Fractions, Sums, Vector
from .heads import derivative_algebra


def _fractions(weyl: Weyl, control: Control) -> Fractions:
    """Return the field of the variables, the central variables and the names of the constants, in this order."""
    constants = weyl.ring.base_ring()
    field = RationalFunctionField(QQ, weyl.names(weyl.variables + weyl.central) + constants.variable_names())
    if (modulus := constants._minimal_polynomial()) is not None:
        return AlgebraicFractions(field, modulus, control)
    return Fractions(field, control)


def _parts(value: Coefficient) -> Iterator[dict[Monomial, int]]:
    """Yield the integer terms of the numerator and of the denominator, in the names of the constants."""
    if isinstance(value, RationalFunction):
        yield from (dict(part.terms()) for part in (value._numerator, value._denominator))
    elif isinstance(value, AlgebraicNumber):
        yield {(power,): number for power, number in enumerate(value.polynomial().numer().coeffs()) if number}
        yield {(0,): value.polynomial().denom()}
    else:
        yield {(): value.p}
        yield {(): value.q}


def as_vector(fractions: Fractions, weyl: Weyl, operator: Any) -> Vector:
    """Convert an operator, or a vector of them."""
    count, size, field = weyl.count, weyl.ring.ngens(), fractions.field
    # Terms with one denominator make one numerator, which saves adding them as fractions.
    groups: dict[tuple[Monomial, tuple[tuple[Monomial, int], ...]], dict[Monomial, int]] = {}
    for monomial, value in weyl.standard_terms(operator).items():
        (top, bottom), powers = _parts(value), monomial[:count] + monomial[2 * count : size]
        group = groups.setdefault((monomial[count : 2 * count] + monomial[size:], tuple(bottom.items())), {})
        group.update((powers + rest, number) for rest, number in top.items())
    sums, padding = Sums(), (0,) * (count + len(weyl.central))
    for (orders, denominator), numerator in groups.items():
        parts = numerator, {padding + rest: number for rest, number in denominator}
        fraction = fractions.from_field(field._fraction(*map(field._context.from_dict, parts)))
        sums[orders].append((fractions.one, fraction))
    return fractions.total(sums)


def connection_of(ideal: System, weyl: Weyl, counts: Sequence[int], control: Control) -> Connection:
    """Return the connection for a finite rank, if known with `counts` standard monomials of each order."""
    fractions = _fractions(weyl, control)
    generators = [as_vector(fractions, weyl, generator) for generator in ideal.gens() if generator]
    algebra, rank = derivative_algebra(weyl.count), weyl.space(ideal).rank
    # The first function is the last to be expressed by others.
    space = algebra if rank is None else Module(algebra, ModuleOrder.top(rank, last_is_largest=True))
    return Connection(fractions, weyl.count, generators, space.descending_key, counts, control, rank)
