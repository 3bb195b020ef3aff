"""The part of an ideal that is free of some variables."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..core.algebra import Algebra
from ..core.errors import InputError
from ..core.module_orders import ModuleOrder
from ..core.modules import Module
from ..core.monomials import TermList, multiply, quotient, unit_vector, weigh
from ..core.order_rows import first_weights, named_rows
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..core.runtime.race import FIRST_PAUSE, Entrant, race, within
from ..core.text.printing import format_monomial
from ..engines.result import Result
from ..engines.traced.function_fields import spreading
from ..linear.programs import find_weights
from .conversion import converted
from .extensions import Row, extended, resorted, untagged, with_fast_order
from .sides import sided_basis

_WORK_BEFORE_SPREADING = FIRST_PAUSE // 10


def order_eliminates(algebra: Algebra, variables: Collection[int]) -> bool:
    """Tell whether each of `variables` is above all monomials in the others."""
    first = {variable: number for variable, (number, _) in first_weights(algebra.order._sparse).items()}
    others = [number for variable, number in first.items() if variable not in variables]
    return max((first[variable] for variable in variables), default=-1) < min(others, default=algebra.count)


def elimination_algebra(
    algebra: Algebra, names: Sequence[str], variables: Collection[int], control: Control
) -> Algebra:
    """
    Return the algebra under an admissible order that eliminates `variables`, or raise with the reason why none does.

    An elimination order gives weights that are positive just on `variables`, with no tail heavier than its head.
    Conversely such weights, with any admissible order for ties, are an elimination order.
    """
    _require_subalgebra(algebra, names, variables)
    weights = tuple(int(index in variables) for index in range(algebra.count))
    slacks = [
        quotient(algebra.relation_head(*pair), monomial)
        for pair, relation in algebra.relations.items()
        for monomial in relation.tail
    ]
    if any(weigh(weights, slack) < 0 for slack in slacks):
        positive = [(unit_vector(algebra.count, index), 1) for index in variables]
        others = [unit_vector(algebra.count, index) for index in range(algebra.count) if index not in variables]
        found = find_weights(algebra.count, [*positive, *((slack, 0) for slack in slacks)], control, others)
        if found is None:
            raise InputError(_why_no_order(algebra, names, variables, weights))
        weights = found
    return algebra.with_order(TermOrder.from_weights([weights], with_fast_order(algebra).order))


def _require_subalgebra(algebra: Algebra, names: Sequence[str], variables: Collection[int]) -> None:
    for (later, earlier), relation in algebra.relations.items():
        inside = [index for index in sorted(algebra.support(relation.tail)) if index in variables]
        if inside and later not in variables and earlier not in variables:
            raise InputError(
                f"cannot eliminate {_listed(names, variables)}: the other variables form no subalgebra, "
                f"because the relation for {names[later]}*{names[earlier]} holds {names[inside[0]]}"
            )


def _why_no_order(algebra: Algebra, names: Sequence[str], variables: Collection[int], weights: Row) -> str:
    heavy = [
        f"{format_monomial(monomial, names)} below {names[earlier]}*{names[later]}"
        for (later, earlier), relation in algebra.relations.items()
        for monomial in relation.tail
        if weigh(weights, monomial) > weights[later] + weights[earlier]
    ]
    return (
        f"there is no admissible elimination order for {_listed(names, variables)}: "
        f"none keeps every tail below its head, and the relations need {', '.join(heavy)}"
    )


def _listed(names: Sequence[str], variables: Collection[int]) -> str:
    return ", ".join(names[index] for index in sorted(variables))


def free_part(result: Result, variables: Collection[int]) -> Result:
    """Keep the elements without `variables`, of a basis under an order that eliminates them."""
    return result._replace(basis=[f for f in result.basis if not any(f.head[index] for index in variables)])


def free_basis(
    space: Algebra, side: str, generators: Sequence[TermList], variables: Collection[int], control: Control
) -> Result:
    """Return the `free_part` of the basis under an order that eliminates `variables`. Terms may be unsorted."""

    def directly() -> Result:
        return _below_variables(space, side, generators, variables, control)

    if not (variables and space.field.parameters() and space.degrees is None and spreading.takes_variables(space)):
        return directly()
    budget = control.threshold("work_before_spreading", _WORK_BEFORE_SPREADING)
    if budget and (small := within(budget, directly)) is not None:
        return small
    spread = Entrant(lambda: _with_parameters_as_variables(space, side, generators, variables, control))
    outcome = race([spread, Entrant(directly)], control)
    assert outcome is not None
    return outcome[1]


def _below_variables(
    space: Algebra, side: str, generators: Sequence[TermList], variables: Collection[int], control: Control
) -> Result:
    firsts = (multiply(origin, unit_vector(space.count, index)) for origin in space.origins() for index in variables)
    below = min(firsts, key=space.key, default=None)
    return sided_basis(space, side, resorted(space, generators), control, below=below)


def _with_parameters_as_variables(
    algebra: Algebra, side: str, generators: Sequence[TermList], variables: Collection[int], control: Control
) -> Result | None:
    """
    Eliminating commutes with inverting the parameters. So they need not lie below the variables that stay, as they
    would have to for a basis over the field, and one degree order can weigh both. Return None if it is inadmissible.
    """
    larger = spreading.larger_algebra(algebra)
    moved = [index + larger.count - algebra.count for index in variables]
    rows = [tuple((index, 1) for index in sorted(moved)), *named_rows("degrevlex", larger.count)]
    larger = larger.with_order(TermOrder._from_sparse(rows, larger.count))
    if larger.misplaced_tail():
        return None
    spread = [larger.sort(spreading.spread_polynomial(algebra, f, control.check)) for f in generators if f.monomials]
    free = _below_variables(larger, side, spread, moved, control)
    members = [spreading.over_functions(algebra, f, control.check) for f in free.basis]
    return sided_basis(algebra, side, members, control).given(free.proved)


def eliminate(
    space: Algebra,
    side: str,
    generators: Sequence[TermList],
    scalars: Algebra,
    variables: Collection[int],
    control: Control,
) -> Result:
    """Return the basis in `space` of what is free of `variables`. `scalars` is their `elimination_algebra`."""
    larger = scalars if space.degrees is None else Module(scalars, ModuleOrder.top(len(space.degrees)), space.degrees)
    return converted(larger, side, free_basis(larger, side, generators, variables, control), space, control)


def eliminate_appended(
    algebra: Algebra, side: str, extra: int, generators: Sequence[TermList], control: Control
) -> Result:
    """Return the basis in `algebra` of what is free of `extra` appended central variables. Terms may be unsorted."""
    fast, count = with_fast_order(algebra), algebra.count
    weights, *ties = named_rows("degrevlex", extra, start=count)
    larger = extended(fast, TermOrder._from_sparse([weights, *fast.order._sparse, *ties], count + extra))
    larger.grading = (*fast.grading, *(1,) * extra)
    result = free_basis(larger, side, generators, range(count, count + extra), control)
    return converted(fast, side, result._replace(basis=[untagged(f, count) for f in result.basis]), algebra, control)
