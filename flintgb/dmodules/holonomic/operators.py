"""Operators of a Weyl algebra as operators with rational coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from ...core.fields.algebraic_numbers import AlgebraicNumber
from ...core.fields.fractions import RationalFunction
from ...core.fields.rational_functions import RationalFunctionField
from ...core.fields.rationals import QQ
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Monomial
from ...core.runtime.control import Control
from ...ore.derivations.algebraic import AlgebraicFractions
from ...ore.derivations.connection import Connection
from ...ore.derivations.factored import Fractions, Sums, Vector
from ...ore.derivations.heads import derivative_algebra
from ..weyl import System, Weyl


def coefficient_field(weyl: Weyl) -> RationalFunctionField:
    """Return the field of the variables, the central variables and the names of the constants, in this order."""
    return RationalFunctionField(QQ, weyl.names(weyl.variables + weyl.central) + weyl.ring.base_ring().variable_names())


def fractions_in(weyl: Weyl, control: Control, field: RationalFunctionField | None = None) -> Fractions:
    """Return the arithmetic of `coefficient_field`, or of another field whose last names are those of the constants."""
    field, modulus = field or coefficient_field(weyl), weyl.ring.base_ring()._minimal_polynomial()
    return Fractions(field, control) if modulus is None else AlgebraicFractions(field, modulus, control)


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


def monomial_key(count: int, rank: int | None) -> Callable[[Monomial], Any]:
    """Return what sorts the monomials in the derivatives from the largest down."""
    algebra = derivative_algebra(count)
    # The first function is the last to be expressed by others.
    return (algebra if rank is None else Module(algebra, ModuleOrder.top(rank, last_is_largest=True))).descending_key


def connection_of(ideal: System, weyl: Weyl, counts: Sequence[int], control: Control, may_fall: bool) -> Connection:
    """Return the connection for a finite rank, if known with `counts` standard monomials of each order."""
    fractions, rank = fractions_in(weyl, control), weyl.space(ideal).rank
    generators = [as_vector(fractions, weyl, generator) for generator in ideal.gens() if generator]
    return Connection(
        fractions, weyl.count, generators, monomial_key(weyl.count, rank), counts, control, rank, may_fall
    )
