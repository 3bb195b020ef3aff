"""Quotients and saturations of ideals, one element at a time."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...core.algebra import Algebra
from ...core.module_orders import ModuleOrder
from ...core.modules import Module, placed
from ...core.monomials import Monomial, TermList, quotient, weigh
from ...core.order_rows import sparse_row
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines import choice
from ...engines.normal_forms import normal_forms
from ...engines.result import Result
from ..conversion import converted
from ..elimination import eliminate_appended
from ..extensions import negated, resorted, tagged, untagged, with_fast_order
from ..intersections import intersect, preimage, top_degree

# The quotient by one element can be far larger than that by several, but each needs a copy of the ideal.
_FACTORS_AT_ONCE = 4


def ideal_quotient(
    algebra: Algebra, generators: Sequence[TermList], factors: Sequence[TermList], control: Control
) -> Result:
    """Return the reduced basis of I : J. The ring narrows to the r with r*f in I, for a few f of J at a time."""
    fast, factors = with_fast_order(algebra), list(filter(_is_nonzero, factors))
    result = _whole_ring(fast)
    for start in range(0, len(factors), _FACTORS_AT_ONCE):
        batch = factors[start : start + _FACTORS_AT_ONCE]
        module = Module(fast, ModuleOrder.top(len(batch)), [-top_degree(fast, factor) for factor in batch])
        copies = [placed(generator, index) for index in range(len(batch)) for generator in generators]
        pairs = [(module.vector(_product(fast, r, factor) for factor in batch), r) for r in result.basis]
        result = preimage(module, "left", copies, pairs, control, fast).given(result.proved)
    return converted(fast, "left", result, algebra, control)


def saturate(algebra: Algebra, generators: Sequence[TermList], factors: Sequence[TermList], control: Control) -> Result:
    """
    Return the reduced basis of I : J^∞, which is the intersection of the saturations by the generators of J.

    Terms may be in any order.
    """
    fast = with_fast_order(algebra)
    generators = resorted(fast, filter(_is_nonzero, generators))
    if not (factors := sorted(resorted(fast, filter(_is_nonzero, factors)), key=_difficulty)):
        return _whole_ring(algebra)
    first, *others = factors
    result = _by_element(fast, generators, first, control)
    if others:
        own = choice.groebner_basis(fast, generators, control)
        for factor in others:
            if not _powers_send_into(fast, result.basis, factor, own.basis, control):
                part = _by_element(fast, generators, factor, control)
                result = _intersection(fast, result, part, control)
        result = result.given(own.proved)
    return converted(fast, "left", result, algebra, control)


def _is_nonzero(polynomial: TermList) -> bool:
    return not polynomial.is_zero()


def _difficulty(factor: TermList) -> tuple[int, int, Monomial]:
    """The last variable comes first, as the ring's own order may serve for it."""
    return len(factor.monomials), sum(factor.head), factor.head


def _whole_ring(algebra: Algebra) -> Result:
    return Result([TermList([algebra.unit], [algebra.field.one()])], True, {"engine": "none"})


def _product(algebra: Algebra, left: TermList, right: TermList) -> TermList:
    return algebra.sort(algebra.products.multiply(left.as_dict(), right.as_dict()))


def _powers_send_into(
    algebra: Algebra, members: Sequence[TermList], factor: TermList, basis: Sequence[TermList], control: Control
) -> bool:
    """Tell whether a low power of the factor multiplies all members into the ideal. Then it need not saturate."""
    rest = _remainders(algebra, members, basis, control)
    for _ in range(3):
        rest = _remainders(algebra, [_product(algebra, factor, member) for member in rest], basis, control)
    return not rest


def _remainders(
    algebra: Algebra, members: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    return list(filter(_is_nonzero, normal_forms(algebra, members, basis, control))) if members else []


def _intersection(algebra: Algebra, first: Result, second: Result, control: Control) -> Result:
    """Saturations often contain one another, and division tells that sooner than an intersection would."""
    for smaller, larger in ((first, second), (second, first)):
        if not _remainders(algebra, smaller.basis, larger.basis, control):
            return smaller.given(larger.proved)
    return intersect(algebra, "left", first.basis, second.basis, control).given(first.proved, second.proved)


def _by_element(algebra: Algebra, generators: Sequence[TermList], factor: TermList, control: Control) -> Result:
    common = algebra.support([_content(factor)])
    generators = [_without_content(generator, common) for generator in generators]
    if len(factor.monomials) == 1:
        return _by_variables(algebra, generators, sorted(common), control)
    # The powers of the variables matter no more than those of any other factor.
    lowered = quotient(_content(factor), tuple([int(index in common) for index in range(algebra.count)]))
    factor = TermList([quotient(monomial, lowered) for monomial in factor.monomials], factor.coefficients)
    return _by_inverse(algebra, generators, factor, control)


def _by_inverse(algebra: Algebra, generators: Sequence[TermList], factor: TermList, control: Control) -> Result:
    """Eliminate t from I + <1 - t*f>."""
    monomials, coefficients = tagged(negated(factor), (1,))
    inverter = TermList([*monomials, (*algebra.unit, 0)], [*coefficients, algebra.field.one()])
    return eliminate_appended(algebra, "left", 1, [*(tagged(g, (0,)) for g in generators), inverter], control)


def _by_variables(
    algebra: Algebra, generators: Sequence[TermList], variables: Sequence[int], control: Control
) -> Result:
    """
    Under a reverse order, the last variable divides a homogeneous polynomial if it divides the head. So dividing a
    basis by that variable saturates (Bayer). One more variable makes the generators homogeneous if they are not.
    """
    weights, proved = algebra.grading, True
    if not algebra.is_homogeneous(generators):
        generators, weights = [_homogenized(generator, weights) for generator in generators], (*weights, 1)
    for variable in reversed(variables):
        later = [variable, *(index for index in reversed(range(len(weights))) if index != variable)]
        rows = [sparse_row(weights), *(((index, -1),) for index in later[:-1])]
        reverse = Algebra(algebra.field, TermOrder._from_sparse(rows, len(weights)), {})
        step = choice.groebner_basis(reverse, resorted(reverse, generators), control)
        generators, proved = [_without_content(f, variables) for f in step.basis], proved and step.proved
    generators = resorted(algebra, [untagged(generator, algebra.count) for generator in generators])
    return choice.groebner_basis(algebra, generators, control).given(proved)


def _homogenized(polynomial: TermList, weights: Sequence[int]) -> TermList:
    degrees = [weigh(weights, monomial) for monomial in polynomial.monomials]
    top = max(degrees)
    return TermList([(*m, top - degree) for m, degree in zip(polynomial.monomials, degrees)], polynomial.coefficients)


def _content(polynomial: TermList) -> Monomial:
    return tuple(map(min, zip(*polynomial.monomials)))


def _without_content(polynomial: TermList, variables: Collection[int]) -> TermList:
    """Divide by the largest monomial in these variables that divides every term."""
    content = tuple([exponent * (index in variables) for index, exponent in enumerate(_content(polynomial))])
    if not any(content):
        return polynomial
    return TermList([quotient(monomial, content) for monomial in polynomial.monomials], polynomial.coefficients)
