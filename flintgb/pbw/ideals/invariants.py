"""Numbers and series that describe the quotient by an ideal."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.runtime.control import Control
from ...engines.staircase import count_standard_monomials, standard_monomials
from ...operations import series
from ...operations.extensions import with_degree_order
from ..element import Element
from .gradings import as_grading

if TYPE_CHECKING:
    from .ideal import Ideal

# A list of more monomials than this would take tens of gigabytes.
_LONGEST_NORMAL_BASIS = 10**8


def normal_basis(ideal: Ideal, control: Control) -> list[Element]:
    if ideal._usable_basis(control) is None:
        # Refusing should not wait for a basis under a hard order.
        _require_listable(ideal._easiest(control), control)
    _require_listable(ideal, control)
    monomials = standard_monomials(ideal._algebra, ideal._heads(control), control) or []
    return [ideal.ring()._term(monomial) for monomial in reversed(monomials)]


def _require_listable(ideal: Ideal, control: Control) -> None:
    count = count_standard_monomials(ideal._algebra, ideal._heads(control), control)
    if count is None:
        raise InputError("the normal basis is infinite: the ideal is not zero-dimensional")
    if count > _LONGEST_NORMAL_BASIS:
        raise InputError(f"the normal basis is too large to list: it has {count} monomials")


def hilbert_series(ideal: Ideal, grading: Any, control: Control) -> RationalFunction:
    weights = as_grading(grading, ideal.ring().ngens())
    return series.hilbert_series(ideal._algebra, _under_degree_order(ideal, weights)._heads(control), weights, control)


def _under_degree_order(ideal: Ideal, weights: tuple[int, ...]) -> Ideal:
    """Return the ideal under an order whose heads have the top degree. All such orders give one series."""
    algebra = ideal._algebra
    if ideal._known_basis is not None and algebra.is_homogeneous(ideal._terms(), weights):
        return ideal
    series.require_filtration(algebra, ideal.ring().variable_names(), weights)
    graded = with_degree_order(algebra, weights)
    return ideal if graded is algebra else ideal.change_order(graded.order)


def is_principal(ideal: Ideal, control: Control) -> bool:
    """
    The head of a product is the product of the heads, so one element is a basis of its one-sided ideal.

    One element can generate a two-sided ideal with a basis of any size. There only a yes can be found.
    """
    if len({generator.monic() for generator in ideal.gens() if generator}) <= 1:
        ideal._certify(control)
        return True
    easiest = ideal._easiest(control)
    basis = easiest._basis(control)
    if len(basis) <= 1 or ideal._acting_side != "twosided":
        return len(basis) <= 1
    for candidate in dict.fromkeys([*reversed(basis), *easiest.gens()]):
        if type(ideal)(easiest.ring(), [candidate], "twosided")._basis(control) == basis:
            return True
    raise InputError(
        "cannot decide whether this two-sided ideal is principal: no generator or basis element generates it alone"
    )
