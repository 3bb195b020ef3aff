"""Gradings of ideals and submodules, and their minimal generators."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.modules import Module
from ...core.monomials import TermList, weigh
from ...core.runtime.control import Control
from ...linear.echelon import dependencies
from ..extensions import graded_order, resorted, with_degree_order
from ..sides import sided_basis, sided_normal_forms


def graded_space(space: Algebra, polynomials: Sequence[TermList], weights: Sequence[int]) -> Algebra | None:
    """
    Return the space under an order by these weights, if the relations and the polynomials are homogeneous.

    A module keeps its degrees if they serve, and otherwise gets others that do.
    """
    if not space.scalars.is_graded(tuple(weights)):
        return None
    fast = with_degree_order(space.scalars, tuple(weights))
    if space.degrees is None:
        return fast if fast.is_homogeneous(polynomials) else None
    degrees: Sequence[int] | None = space.degrees
    if not space.is_homogeneous(polynomials, tuple(weights)):
        degrees = _fitting_degrees(len(space.degrees), polynomials, weights)
    return None if degrees is None else Module(fast, graded_order(fast, degrees), degrees)


def _fitting_degrees(rank: int, vectors: Sequence[TermList], weights: Sequence[int]) -> list[int] | None:
    """Return degrees of the unit vectors that make all vectors homogeneous, the least of each linked group being 0."""
    links: list[set[tuple[int, int]]] = [set() for _ in range(rank)]
    for vector in vectors:
        terms = list({(monomial[-1] - 1, weigh(weights, monomial[:-1])) for monomial in vector.monomials})
        for (first, own), (second, other) in zip(terms, terms[1:]):
            links[first].add((second, own - other))
            links[second].add((first, other - own))
    degrees: dict[int, int] = {}
    for start in range(rank):
        group, stack = ({}, []) if start in degrees else ({start: 0}, [start])
        while stack:
            for other, difference in links[index := stack.pop()]:
                if other not in group:
                    stack.append(other)
                if group.setdefault(other, group[index] + difference) != group[index] + difference:
                    return None
        least = min(group.values(), default=0)
        degrees |= {index: degree - least for index, degree in group.items()}
    return [degrees[index] for index in range(rank)]


def minimal_generators(
    space: Algebra, side: str, generators: Sequence[TermList], control: Control, modulo: Sequence[TermList] = ()
) -> tuple[list[int], bool]:
    """
    Return the places of minimal generators among homogeneous ones, by rising degree, and whether that is certain.

    `space` is a `graded_space`. With `modulo`, they generate modulo the submodule of those.
    """
    generators, kept, proved = resorted(space, generators), list[int](), True
    by_degree: dict[int, list[int]] = {}
    for place, generator in enumerate(generators):
        if not generator.is_zero():
            by_degree.setdefault(space.degree(generator.head), []).append(place)
    for degree, places in sorted(by_degree.items()):
        control.report("minimal generators", degree=degree)
        forms = [generators[place] for place in places]
        if earlier := [*resorted(space, modulo), *(generators[place] for place in kept)]:
            # The engines take no negative bound, and a higher one only does more than is needed.
            known = sided_basis(space, side, earlier, control, degree_bound=max(0, degree))
            forms = sided_normal_forms(space, "right" if side == "right" else "left", forms, known.basis, control)
            proved &= known.proved
        rows = [form.as_dict() for form in forms]
        kept += [places[number] for number in dependencies(space.field, rows, control).independent]
    return kept, proved
