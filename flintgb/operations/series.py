"""
A Hilbert series in lowest terms.

Its numerator is sparse and may have a huge degree, where a gcd would work densely. But the denominator is a product
of cyclotomic polynomials, and their multiplicities in the numerator can be read off its terms.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpz

from ..core.algebra import Algebra
from ..core.errors import InputError
from ..core.fields.fractions import RationalFunction
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.monomials import Monomial, weigh
from ..core.runtime.control import Control
from ..core.runtime.large_steps import balanced_sum
from ..core.runtime.sizes import check_size
from ..core.text.printing import format_monomial
from ..engines.staircase import heads_by_origin, hilbert_numerator

_TERMS_AT_ONCE = 200_000


def require_filtration(algebra: Algebra, names: Sequence[str], weights: Sequence[int]) -> None:
    """Raise an error unless some admissible order compares these weights first."""
    for (later, earlier), relation in algebra.relations.items():
        for monomial in relation.tail:
            if weigh(weights, monomial) > weights[later] + weights[earlier]:
                raise InputError(
                    f"the Hilbert series needs a degree order, and this algebra admits none: the tail term "
                    f"{format_monomial(monomial, names)} has a higher degree than {names[earlier]}*{names[later]}; "
                    "pass other weights as grading"
                )


def hilbert_series(
    space: Algebra, heads: Sequence[Monomial], weights: Sequence[int], control: Control
) -> RationalFunction:
    """Return the series of the monomials of an algebra or a module that no head divides."""
    total: Counter[int] = Counter()
    for origin, own in heads_by_origin(space, heads).items():
        shift = space.degree(origin, weights)
        total.update({shift + degree: value for degree, value in hilbert_numerator(own, weights, control).items()})
    return series_in_lowest_terms(total, weights, control)


def series_in_lowest_terms(numerator: Mapping[int, int], weights: Sequence[int], control: Control) -> RationalFunction:
    """Return the sum of value * t^degree over the product of 1 - t^w for all weights. Degrees may be negative."""
    field = RationalFunctionField(QQ, "t")
    numerator = {degree: value for degree, value in numerator.items() if value}
    if not numerator:
        return field.zero()
    context, pole = field.one().numerator().context(), max(0, -min(numerator))
    factors, common = Counter(weights), _common_factors(numerator, Counter(weights), control)
    factors.subtract(common)
    top = {degree + pole: value for degree, value in numerator.items()}
    return field._coprime_fraction(
        _times_binomials(context, top, {weight: -power for weight, power in common.items()}, control),
        _times_binomials(context, {pole: 1}, factors, control),
    )


def _common_factors(numerator: Mapping[int, int], weights: Counter[int], control: Control) -> dict[int, int]:
    """Return the gcd with the denominator as {e: the power of 1 - t^e}. Some powers may be negative."""
    orders: Counter[int] = Counter()
    for weight, count in weights.items():
        orders.update(dict.fromkeys(_divisors(weight), count))
    powers: dict[int, int] = {}
    for order in sorted(orders, reverse=True):
        shared, derivative = 0, numerator
        while shared < orders[order] and _vanishes_at_roots_of_unity(derivative, order):
            control.check()
            shared, derivative = shared + 1, {degree: degree * value for degree, value in derivative.items()}
        if power := shared - sum(power for multiple, power in powers.items() if multiple % order == 0):
            powers[order] = power
    return powers


def _divisors(number: int) -> list[int]:
    divisors = [1]
    for prime, power in fmpz(number).factor():
        divisors = [divisor * int(prime) ** exponent for divisor in divisors for exponent in range(power + 1)]
    return divisors


def _vanishes_at_roots_of_unity(terms: Mapping[int, int], order: int) -> bool:
    """The factors 1 - t^(order/p) vanish just at the roots that are not primitive; then t^order - 1 must divide."""
    folded: Counter[int] = Counter()
    for degree, value in terms.items():
        folded[degree % order] += value
    for prime, _ in fmpz(order).factor():
        folded.subtract({(degree + order // int(prime)) % order: value for degree, value in folded.items()})
    return not any(folded.values())


def _times_binomials(context: Any, terms: Mapping[int, int], powers: Mapping[int, int], control: Control) -> Any:
    """Return a polynomial times each 1 - t^e to its power, given that the result is a polynomial."""
    product = context.from_dict({(degree,): value for degree, value in terms.items()})
    divisor = context.constant(1)
    for weight, power in powers.items():
        control.check()
        if power > 0:
            product *= (1 - context.gen(0) ** weight) ** power
        else:
            divisor *= (1 - context.gen(0) ** weight) ** -power
    if divisor.is_one():
        return product
    window = max(1, _TERMS_AT_ONCE // len(divisor)) * min(weight for weight, power in powers.items() if power < 0)
    return balanced_sum(_quotient_in_parts(product, divisor, window, control))


def _quotient_in_parts(dividend: Any, divisor: Any, window: int, control: Control) -> Any:
    """Yield an exact quotient from the top, so many degrees at a time, and refuse one that is about to be too long."""
    t, rest, count = dividend.context().gen(0), dividend, 0
    degrees = [int(degree) for (degree,) in dividend.monoms()]
    while not rest.is_zero():
        control.check()
        low = max(0, int(rest.total_degree() - divisor.total_degree()) - window)
        part, rest = divmod(rest, divisor * t**low)
        count += len(part)
        if len(part) > 1 and low and rest.total_degree() >= low:
            # Something is carried, and goes on making terms until the next term of the dividend.
            gap = low - next((degree for degree in degrees if degree < low), 0)
            check_size("Hilbert series", count + len(part) * (gap // window), 0)
        yield part * t**low
