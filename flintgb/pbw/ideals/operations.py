"""
Ideals from ideals.

Each result knows whether it is certain, and otherwise how to repeat its computation with proof.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from ...core.errors import InputError
from ...core.monomials import unit_vector
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations import elimination
from ...operations.commutative.saturation import ideal_quotient, saturate
from ...operations.conversion import converted, converted_directly
from ...operations.elimination import elimination_algebra, free_part, order_eliminates
from ...operations.intersections import intersect
from ..provenance import Operation, are_places, repeatable
from .generated import Generated

if TYPE_CHECKING:
    from .ideal import Ideal

Operand = TypeVar("Operand", bound=Generated)


def are_comparable(first: Generated, second: Generated) -> bool:
    first._require_comparable(second)
    return True


def _are_commutative(first: Ideal, second: Ideal) -> bool:
    return first.ring() == second.ring() and first.ring().is_commutative()


@repeatable("sum", Generated, Generated, suit=are_comparable)
def add(first: Operand, second: Operand, control: Control) -> Operand:
    first._certify(control)
    second._certify(control)
    certain = first._origin is None and second._origin is None
    return first._derived(first.gens() + second.gens(), certain, (add, (first, second)))


def are_mixed(first: Ideal, second: Ideal) -> bool:
    """Tell whether just one of two ideals of a ring is two-sided."""
    return first.ring() == second.ring() and (first._acting_side, second._acting_side).count("twosided") == 1


@repeatable("mixed_sum", "Ideal", "Ideal", suit=are_mixed)
def add_mixed(first: Ideal, second: Ideal, control: Control) -> Ideal:
    """The basis of a two-sided ideal generates it on either side, so the sum has the side of the other."""
    (left, left_certain), (right, right_certain) = (ideal._one_sided_generators(control) for ideal in (first, second))
    one_sided, ring = second if first._acting_side == "twosided" else first, first.ring()
    generators = (
        (*first.gens(), *ring._from_terms(right)) if one_sided is first else (*ring._from_terms(left), *second.gens())
    )
    return one_sided._derived(generators, left_certain and right_certain, (add_mixed, (first, second)))


@repeatable("product", "Ideal", "Ideal", suit=are_comparable)
def multiply(first: Ideal, second: Ideal, control: Control) -> Ideal:
    """Return the span of all products. Whatever the ring puts between two generators must be absorbed by one."""
    ring, side = first.ring(), first._acting_side
    if side != "twosided" and not ring.is_commutative():
        raise InputError(f"products of ideals need two-sided ideals or a commutative ring, and these are {side} ideals")
    # With I = sum(A*f) and J = sum(g*A), the product is sum(A*f*g*A). A two-sided basis generates on either side.
    (left, left_certain), (right, right_certain) = (ideal._one_sided_generators(control) for ideal in (first, second))
    products = dict.fromkeys(f * g for f in ring._from_terms(left) for g in ring._from_terms(right))
    return first._derived(products, left_certain and right_certain, (multiply, (first, second)))


@repeatable("order", "Ideal", TermOrder)
def reorder(ideal: Ideal, order: TermOrder, control: Control) -> Ideal:
    ideal._certify(control)
    moved = type(ideal)(ideal.ring().change_order(order), ideal.gens(), ideal.side())
    moved._origin = None if ideal._origin is None else (reorder, (ideal, moved.ring().term_order()))
    moved._relative = ideal
    return moved


@repeatable("intersection", Generated, Generated, suit=are_comparable)
def intersection(first: Operand, second: Operand, control: Control) -> Operand:
    start = time.perf_counter()
    (left, left_certain), (right, right_certain) = (ideal._one_sided_generators(control) for ideal in (first, second))
    result = intersect(first._algebra, first._basis_side, left, right, control).given(left_certain, right_certain)
    return first._derived_from_basis(result, start, (intersection, (first, second)))


@repeatable("elimination", "Ideal", tuple, suit=lambda ideal, places: are_places(places, ideal.ring().ngens()))
def eliminate(ideal: Ideal, variables: Sequence[int], control: Control) -> Ideal:
    start, algebra, side = time.perf_counter(), ideal._algebra, ideal._basis_side
    easiest = ideal._easiest(control)
    # Lex eliminates too, but its basis can be far harder than that of the weights below.
    if easiest is ideal and order_eliminates(algebra, variables):
        result = free_part(ideal._basis(control)._result(), variables)
    else:
        target = elimination_algebra(algebra, ideal.ring().variable_names(), variables, control)
        whole = None
        if (known := easiest._usable_basis(control)) is not None:
            below = min((unit_vector(algebra.count, index) for index in variables), key=target.key, default=None)
            whole = converted_directly(easiest._algebra, side, known._result(), target, control, below)
        if whole is None:
            generators, certain = ideal._one_sided_generators(control)
            result = elimination.eliminate(algebra, side, generators, target, variables, control).given(certain)
        else:
            result = converted(target, side, free_part(whole, variables), algebra, control)
    origin = (eliminate, (ideal, tuple(variables)))
    if ideal._acting_side == "twosided":
        # Right multiples by the eliminated variables can lie outside the left ideal of this basis.
        return ideal._derived(ideal.ring()._from_terms(result.basis), result.proved, origin)
    return ideal._derived_from_basis(result, start, origin)


@repeatable("quotient", "Ideal", "Ideal", suit=_are_commutative)
def quotient(ideal: Ideal, divisor: Ideal, control: Control) -> Ideal:
    return _divided(ideal, divisor, ideal_quotient, quotient, control)


@repeatable("saturation", "Ideal", "Ideal", suit=_are_commutative)
def saturation(ideal: Ideal, divisor: Ideal, control: Control) -> Ideal:
    return _divided(ideal, divisor, saturate, saturation, control)


def _divided(ideal: Ideal, divisor: Ideal, divide: Callable[..., Result], origin: Operation, control: Control) -> Ideal:
    start = time.perf_counter()
    (generators, certain), (factors, factors_certain) = (i._one_sided_generators(control) for i in (ideal, divisor))
    result = divide(ideal._algebra, generators, factors, control).given(certain, factors_certain)
    return ideal._derived_from_basis(result, start, (origin, (ideal, divisor)))
