"""Honour the equations that a system holds among its central variables, which otherwise count as generic."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core.arguments import shown
from ...core.errors import InputError
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.normal_forms import normal_forms
from ...operations.intersections import intersect
from ...operations.weyl.images import Input, solved
from ...operations.weyl.initial import annihilators_of_generators
from ...operations.weyl.runs import Runs
from ...operations.weyl.spaces import Space
from ...pbw.element import Element
from ...pbw.ideals.ideal import Ideal
from ..weyl import System, Weyl


def at_central_values(system: System, weyl: Weyl, what: str, control: Control) -> System:
    """
    Return the system with central variables replaced by the values that it gives them, or itself if it gives none.

    Only a system whose generic rank is zero can give any. Raise unless the equations are linear.
    """
    if not weyl.central:
        return system
    equations, _ = solved(partial(_central_equations, weyl.space(system)), weyl.as_input(system), Runs(control))
    if not any(any(f.head) for f in equations):
        return system
    ring = weyl.standard
    for f in equations:
        if sum(f.head) > 1:
            raise InputError(
                f"{what} takes central variables as generic or at given values, but this {system._noun} holds "
                f"{shown(Element(ring, f.as_dict()))}; add the equations of one of its roots, over a field that has it"
            )

    def reduced(entries: Sequence[Element]) -> list[Element]:
        forms = normal_forms(ring._algebra, [weyl.to_standard(entry)._terms for entry in entries], equations, control)
        return list(map(weyl.from_standard, ring._from_terms(forms)))

    if isinstance(system, Ideal):
        return Ideal(weyl.ring, reduced(system.gens()))
    return system.ambient_module().submodule(map(reduced, system.gens()))


def _central_equations(space: Space, given: Input, runs: Runs) -> list[TermList]:
    """Return the reduced degrevlex basis of the polynomials in the central variables that kill the quotient."""
    operators = 2 * space.count
    scalars = space._replace(rank=None).algebra(given.field, [(1,) * operators + (0,) * (space.size - operators)])
    common = [TermList([scalars.unit], [given.field.one()])]
    for annihilator in annihilators_of_generators(space, scalars, given.polynomials, runs):
        equations = [f for f in annihilator if not any(f.head[:operators])]
        if common and any(common[0].head):
            equations = intersect(scalars, "left", common, equations, runs.control).basis
        common = equations if common else []
    return common
