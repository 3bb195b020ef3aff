"""The ideal of a union of varieties, in characteristic zero or one above all degrees that occur."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from ...core.fields.factoring import irreducible_factors, is_quick_to_factor, squarefree_parts
from ...core.monomials import Monomial, Polynomial, unit_vector, with_exponent
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.staircase import staircase_dimension
from ...pbw.element import Element
from ...pbw.ideals import operations
from ...pbw.ideals.ideal import Ideal
from ...pbw.ring import PBWAlgebra


def radical_of_intersection(ring: PBWAlgebra, parts: Sequence[Sequence[Element]], control: Control) -> Ideal:
    """Return the radical ideal of the points at which all polynomials of some part vanish. No part is empty."""
    factors, rests = _hypersurfaces(ring, parts, control)
    found = [ring.ideal(factor) for factor in sorted(factors, key=Element.number_of_terms)]
    union = ring.ideal(reduce(Element.__mul__, factors, ring.one()))
    for rest in rests:
        # Each round finds a component that lies in none of those before it.
        done = 0
        while not _is_one(rest, control):
            if done == len(found):
                found.append(_top_components(rest, control))
                union = operations.intersection(union, found[-1], control)
            rest, done = operations.saturation(rest, found[done], control), done + 1
    return union


def _is_one(ideal: Ideal, control: Control) -> bool:
    return any(f.is_one() for f in ideal._basis(control))


def _hypersurfaces(
    ring: PBWAlgebra, parts: Sequence[Sequence[Element]], control: Control
) -> tuple[list[Element], list[Ideal]]:
    """Split off the common factors of each part, where FLINT can. Mostly they are the whole answer."""
    if ring._flint_context is None:
        return [], list(map(ring.ideal, parts))
    covered, factors, rests = ring.one()._flint, [], []
    for part in parts:
        control.check()
        common: Any = reduce(lambda left, right: left.gcd(right), (f._flint for f in part))
        rests.append(ring.ideal([Element(ring, f._flint / common) for f in part]))
        for factor in irreducible_factors(common) if is_quick_to_factor(common) else squarefree_parts(common):
            if not (new := factor / factor.gcd(covered)).is_constant():
                covered *= new
                factors.append(Element(ring, new))
    return factors, rests


def _free_variables(count: int, heads: list[Monomial], control: Control) -> list[int]:
    """Return as many variables as the dimension, among which the ideal has no relation."""
    dimension, free = staircase_dimension(count, heads, control), []
    for place in range(count):
        if staircase_dimension(count, more := [*heads, unit_vector(count, place)], control) == dimension:
            heads = more
        else:
            free.append(place)
    return free


def _top_components(ideal: Ideal, control: Control) -> Ideal:
    """
    Return the radical ideal of some components of the greatest dimension: those that lie over a generic point of u.

    Over K(u) the ideal has dimension zero, and is radical once it has a squarefree polynomial in each variable.
    Saturating by the leading coefficients then brings it back to the polynomials.
    """
    ring, count = ideal.ring(), ideal.ring().ngens()
    free = _free_variables(count, ideal._heads(control), control)
    bound = [place for place in range(count) if place not in free]
    for place in bound:
        f = operations.eliminate(ideal, [other for other in bound if other != place], control).gens()[-1]
        slope = {with_exponent(m, place, m[place] - 1): value * m[place] for m, value in f._dict.items() if m[place]}
        squarefree = operations.quotient(ring.ideal(f), ring.ideal(Element(ring, slope)), control)
        ideal = operations.add(ideal, squarefree, control)
    weights = tuple(int(place in bound) for place in range(count))
    order = TermOrder.from_weights([weights, *(unit_vector(count, place) for place in bound)])
    basis = operations.reorder(ideal, order, control)._basis(control)
    for coefficient in dict.fromkeys(Element(ring, _leading_coefficient(f, bound)).monic() for f in basis):
        if not coefficient.is_constant():
            ideal = operations.saturation(ideal, ring.ideal(coefficient), control)
    return ideal


def _leading_coefficient(f: Element, bound: list[int]) -> Polynomial:
    head = f._terms.head
    return {
        tuple(0 if place in bound else power for place, power in enumerate(monomial)): value
        for monomial, value in f._dict.items()
        if all(monomial[place] == head[place] for place in bound)
    }
