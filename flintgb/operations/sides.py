"""
Right and two-sided ideals, on engines that know only left ones.

A right ideal is a left ideal of the opposite algebra. Listing the variables backwards makes that a PBW algebra
with the same standard monomials in the same order, so moving there only reverses the exponents.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from weakref import WeakKeyDictionary

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList, unit_vector
from ..core.order_rows import moved_rows
from ..core.orders import TermOrder
from ..core.relations import Relation, related_variables
from ..core.runtime.control import Control
from ..engines import choice
from ..engines.normal_forms import normal_forms
from ..engines.result import Result
from .extensions import resorted, with_fast_order

SIDES = ("left", "right", "twosided")

# An opposite algebra holds a table of products, which is worth keeping as long as its original lives.
_opposites: WeakKeyDictionary[Algebra, Algebra] = WeakKeyDictionary()


def _reverse(algebra: Algebra, monomial: Monomial) -> Monomial:
    return monomial[: algebra.variables][::-1] + monomial[algebra.variables :]


def left_view(algebra: Algebra, side: str) -> Algebra:
    """Return the algebra in which ideals of this side are left ideals."""
    if side != "right" or not algebra.relations:
        return algebra
    if algebra not in _opposites:
        last = algebra.variables - 1
        places = {variable: last - variable for variable in range(algebra.variables)}
        relations = {
            (last - earlier, last - later): Relation(scale, {m[::-1]: value for m, value in tail.items()})
            for (later, earlier), (scale, tail) in algebra.scalars.relations.items()
        }
        order = TermOrder._from_sparse(moved_rows(algebra.order._sparse, places), algebra.variables)
        _opposites[algebra] = algebra.over(Algebra(algebra.field, order, relations), places)
    return _opposites[algebra]


def mirror(algebra: Algebra, side: str, polynomials: Iterable[TermList]) -> list[TermList]:
    """Move polynomials to the `left_view`, or back."""
    if side != "right" or not algebra.relations:
        return list(polynomials)
    return [TermList([_reverse(algebra, m) for m in monomials], values) for monomials, values in polynomials]


def sided_normal_forms(
    algebra: Algebra, side: str, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return the remainders on division by the nonzero polynomials `basis`."""
    view = left_view(algebra, side)
    forms = normal_forms(view, mirror(algebra, side, polynomials), mirror(algebra, side, basis), control)
    return mirror(algebra, side, forms)


def sided_basis(
    algebra: Algebra,
    side: str,
    generators: Sequence[TermList],
    control: Control,
    algorithm: str = "auto",
    degree_bound: int | None = None,
    below: Monomial | None = None,
) -> Result:
    """
    Return the reduced basis. That of a two-sided ideal is its basis as a left ideal, and as a right one.

    For one side, `below` keeps only the elements with smaller heads.
    """
    view = left_view(algebra, side)
    if side == "twosided":
        generators = [*generators, *_small_commutators(algebra, generators, control)]
    limit = below if below is None or view is algebra else _reverse(algebra, below)
    result = choice.groebner_basis(
        view, mirror(algebra, side, generators), control, algorithm, degree_bound, below=limit
    )
    unchecked = result.basis if side == "twosided" else []
    while missing := missing_right_multiples(algebra, unchecked, result.basis, control, degree_bound):
        larger = choice.groebner_basis(algebra, [*result.basis, *missing], control, algorithm, degree_bound)
        # The right multiples of the old ideal lie in the new one. Either list generates the new one with the old.
        old_heads = {polynomial.head for polynomial in result.basis}
        unchecked = min([f for f in larger.basis if f.head not in old_heads], missing, key=len)
        result = larger._replace(proved=larger.proved and result.proved)
    return result._replace(basis=mirror(algebra, side, result.basis))


def _small_commutators(algebra: Algebra, generators: Sequence[TermList], control: Control) -> list[TermList]:
    """
    Return, for each generator, the end of a chain of commutators with falling heads, if there is one.

    The left ideal of the generators alone can be far harder than the two-sided one. In a Weyl algebra over QQ
    the chain ends in a constant.
    """
    fast, ends = with_fast_order(algebra), []
    for generator in resorted(fast, generators) if fast.has_degree_order else ():
        end = generator
        while not end.is_zero() and (forms := missing_right_multiples(fast, [end], [end], control)):
            lowest = min(forms, key=lambda form: fast.key(form.head))
            if fast.key(lowest.head) >= fast.key(end.head):
                break
            end = lowest.monic()
        if end is not generator:
            ends.append(end)
    return resorted(algebra, ends)


def missing_right_multiples(
    algebra: Algebra,
    members: Sequence[TermList],
    basis: Sequence[TermList],
    control: Control,
    degree_bound: int | None = None,
) -> list[TermList]:
    """Return the nonzero normal forms of the products g*x. A left ideal whose generators have none is two-sided."""
    products = []
    for index in sorted(related_variables(algebra.relations)) if members else ():
        # In the opposite algebra g*x is x*g, which takes one look-up for each term.
        opposite, variable = left_view(algebra, "right"), _reverse(algebra, unit_vector(algebra.count, index))
        room = math.inf if degree_bound is None else degree_bound - algebra.grading[index]
        for member in mirror(algebra, "right", [g for g in members if algebra.degree(g.head) <= room]):
            products.append(opposite.sort(opposite.products.monomial_times(variable, member.as_dict(), control.check)))
    forms = normal_forms(algebra, mirror(algebra, "right", products), basis, control) if products else []
    return [form for form in forms if not form.is_zero()]


def is_two_sided(algebra: Algebra, basis: Sequence[TermList], control: Control) -> bool:
    """Tell whether the left ideal with this Gröbner basis is two-sided."""
    return not missing_right_multiples(algebra, basis, basis, control)
