"""Cofactors and syzygies of the generators of an ideal or a submodule."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...core.arguments import shown
from ...core.errors import InputError
from ...core.runtime.control import Control
from ...operations import intersections
from ...operations.cofactors import Cofactors
from ...operations.extensions import resorted
from ..element import Element
from ..provenance import repeatable
from .generated import Generated

if TYPE_CHECKING:
    from ..modules.submodule import Submodule


def _require_one_side(source: Generated, what: str, control: Control) -> None:
    if source._acting_side == "twosided":
        raise InputError(
            f"{what} needs a left or right ideal, as a twosided one takes cofactors on both sides; "
            "use the left ideal of its Gröbner basis"
        )
    source._certify(control)


def lift(member: Any, source: Generated, control: Control) -> list[Element]:
    """Return the cofactors of a member in the generators."""
    _require_one_side(source, "lift", control)
    if source._lifter is None:
        source._lifter = Cofactors(source._algebra, source._basis_side, source._terms())
    cofactors = source._lifter.by_division(member._terms, control)
    # A basis without cofactors is far cheaper, and settles a non-member.
    while cofactors is None and source._holds([member], control):
        if (cofactors := source._lifter.of(member._terms, control)) is None:
            # Only an unlucky choice of primes leads here.
            control.proof = True
    if cofactors is None:
        raise InputError(
            f"cannot lift {shown(member)}: it is not in the {source._noun}, and a non-member has no cofactors"
        )
    return source._scalars._from_terms(cofactors)


@repeatable("syzygies", Generated)
def syzygies(source: Generated, control: Control) -> Submodule:
    """Return the relations among the generators."""
    _require_one_side(source, "syzygy_module", control)
    _, result = intersections.syzygies(source._algebra, source._basis_side, source._terms(), control)
    free = source._scalars._free_module(source.ngens())
    module = free.submodule(free._from_terms(resorted(free._algebra, result.basis)), source._basis_side)
    module._origin = None if result.proved and source._origin is None else (syzygies, (source,))
    return module
