"""Ext into the algebra: the homology of the dual of a resolution, which is a complex of modules on the other side."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.modules import Module
from ...core.monomials import Monomial, Polynomial, TermList
from ...core.runtime.control import Control
from ...engines.staircase import quotient_dimension
from ..extensions import graded_order, resorted
from ..intersections import syzygies
from ..sides import sided_basis, sided_normal_forms
from .generators import minimal_generators


class Presentation(NamedTuple):
    """A free module with these degrees, modulo relations whose terms are in any order."""

    degrees: list[int]
    relations: list[TermList]
    proved: bool


def grade(space: Algebra, heads: Sequence[Monomial], control: Control) -> int:
    """Return the codimension of the quotient. Ext vanishes below it, since PBW algebras are Cohen-Macaulay."""
    return space.variables - quotient_dimension(space, heads, control)


def _columns(rows: Sequence[Polynomial], module: Module, count: int) -> list[TermList]:
    """Return the `count` columns of a matrix as vectors of a module with a position for each row."""
    columns: list[Polynomial] = [{} for _ in range(count)]
    for position, row in enumerate(rows, 1):
        for monomial, value in row.items():
            columns[monomial[-1] - 1][(*monomial[:-1], position)] = value
    return list(map(module.sort, columns))


def dual_homology(
    scalars: Algebra,
    side: str,
    maps: tuple[Sequence[Polynomial], Sequence[Polynomial]],
    degrees: tuple[Sequence[int], Sequence[int], Sequence[int]],
    is_graded: bool,
    control: Control,
) -> Presentation:
    """
    Return the kernel of the transpose of the second map, modulo the image of the transpose of the first.

    `degrees` are those of the steps before, at and after the homology, and `side` is that of the dual. A graded
    presentation is minimal, and needs `scalars` to be a `graded_space`.
    """
    middle, after = (_dual(scalars, step) for step in degrees[1:])
    boundaries = [column for column in _columns(maps[0], middle, len(degrees[0])) if not column.is_zero()]
    kernel = syzygies(after, side, _columns(maps[1], after, middle.rank), control)[1]
    cycles = resorted(middle, kernel.basis)
    if is_graded:
        places, proved = minimal_generators(middle, side, cycles, control, boundaries)
    else:
        known = sided_basis(middle, side, boundaries, control)
        forms = sided_normal_forms(middle, side, cycles, known.basis, control)
        places, proved = [place for place, form in enumerate(forms) if not form.is_zero()], known.proved
    cycles = [cycles[place] for place in places]
    free, found = syzygies(middle, side, cycles, control, boundaries)
    proved = proved and kernel.proved and found.proved
    if not is_graded:
        return _pruned(len(cycles), found.basis, proved)
    places, is_certain = minimal_generators(free, side, found.basis, control)
    return Presentation(list(free.degrees or ()), [found.basis[place] for place in places], proved and is_certain)


def _dual(scalars: Algebra, degrees: Sequence[int]) -> Module:
    negatives = [-degree for degree in degrees]
    return Module(scalars, graded_order(scalars, negatives), negatives)


def _pruned(rank: int, basis: Sequence[TermList], proved: bool) -> Presentation:
    """A unit vector that is a head occurs nowhere else in a reduced basis, and leaves with its relation."""
    solved = {relation.head[-1] for relation in basis if not any(relation.head[:-1])}
    kept = {old: new for new, old in enumerate((old for old in range(1, rank + 1) if old not in solved), 1)}
    relations = [
        TermList([(*monomial[:-1], kept[monomial[-1]]) for monomial in monomials], coefficients)
        for monomials, coefficients in basis
        if any(monomials[0][:-1])
    ]
    return Presentation([0] * len(kept), relations, proved)
