"""Multiple sums and integrals, one variable after another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.errors import InputError
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Vector
from ..bases import Divisors
from ..calculus import Calculus, Kind, head
from .single import telescope

#: Where a search gives up, unless the user says otherwise.
LARGEST_ORDER = 30


class Telescoper(NamedTuple):
    operator: Vector
    #: By the index of each variable: the operator whose derivative or difference it contributes. May be left out.
    certificates: dict[int, Vector]


def require_suitable(calculus: Calculus, indices: Sequence[int]) -> None:
    """The bounds for certificates rest on integers being distinct, and on the powers of q being so."""
    if calculus.field.characteristic() or not calculus.field._has_flint_fractions:
        raise InputError(
            f"telescopers needs QQ or its rational functions for constants, not {calculus.field.base_ring()}"
        )
    if calculus.q**2 == 1 and any(calculus.kinds[index] is Kind.Q_SHIFT for index in indices):
        raise InputError(f"telescopers needs a q that is no root of unity, not {calculus.q}")


def restricted(calculus: Calculus, operator: Vector, indices: Sequence[int], smaller: Calculus) -> Vector:
    """Return an operator with polynomial coefficients in the algebra without the variables of these indices."""
    named = dict(zip(smaller.field.variable_names(), smaller.variables))
    images = [named.get(name, smaller.one) for name in calculus.field.variable_names()]
    entries = {
        tuple(power for index, power in enumerate(monomial) if index not in indices): value.compose(
            *images, ctx=smaller.field._context
        )
        for monomial, value in operator.entries.items()
    }
    return Vector(entries, smaller.one)


def telescopers(
    calculus: Calculus,
    basis: Sequence[Vector],
    indices: Sequence[int],
    largest_order: int,
    certified: bool,
    control: Control,
) -> tuple[list[Telescoper], bool]:
    """Return primitive telescopers of a basis of finite rank, the largest head first, and whether they are certain."""
    proved = True
    found = [Telescoper(calculus.primitive(operator), {}) for operator in basis[::-1]]
    for done, index in enumerate(indices):
        divisors = Divisors(calculus, [each.operator for each in found], control)
        if not done:
            original = divisors
        others = [other for other in range(calculus.count) if other not in indices[: done + 1]]
        monomials = divisors.standard_monomials([index, *others])
        stage = telescope(divisors, monomials, index, others, indices[:done], largest_order, certified)
        proved, inner, found = proved and stage.proved, found, []
        for place, operator in enumerate(stage.operators):
            primitive, certificates = calculus.primitive(operator), {}
            if certified:
                scale = calculus.entry(primitive, head(operator)) / calculus.entry(operator, head(operator))
                certificates[index] = calculus.times(scale, stage.certificates[place])
                certificates |= _inherited(primitive, index, certificates[index], inner, divisors, original)
            found.append(Telescoper(primitive, certificates))
    return found[::-1], proved


def _inherited(
    operator: Vector, index: int, certificate: Vector, inner: list[Telescoper], divisors: Divisors, original: Divisors
) -> dict[int, Vector]:
    """The operator less its derivative is a combination of the inner telescopers, which carries their certificates."""
    calculus, check = divisors.calculus, divisors.control.check
    if not inner or not inner[0].certificates:
        return {}
    parts = [operator, -calculus.step(index, certificate), *[certificate] * (not calculus.is_derivation(index))]
    quotients = [calculus.zero] * len(inner)
    divisors.remainder(calculus.sum(parts), quotients)
    return {
        earlier: calculus.sum(
            calculus.product(quotient, each.certificates[earlier], check, original.action)
            for quotient, each in zip(quotients, inner)
        )
        for earlier in inner[0].certificates
    }
