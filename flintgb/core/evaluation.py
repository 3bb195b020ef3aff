"""The value of a sum of terms, in anything that adds and multiplies."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from .monomials import Monomial


def value_of(
    terms: Mapping[Monomial, Any], values: Sequence[Any], zero: Any, power: Callable[[Any, int], Any] = pow
) -> Any:
    """
    Return the sum of the terms at these values, which need not commute. Those of absent variables are not looked at.

    The variables are replaced from the last to the first, and terms that then agree are added before they are
    multiplied again, as in Horner's rule.
    """
    level = dict(terms)
    for index in reversed([index for index, column in enumerate(zip(*terms)) if any(column)]):
        exponents = {monomial[index] for monomial in level} - {0}
        powers = {exponent: power(values[index], exponent) for exponent in exponents}
        shorter: dict[Monomial, Any] = {}
        for monomial, value in level.items():
            product, rest = powers[monomial[index]] * value if monomial[index] else value, monomial[:index]
            shorter[rest] = shorter[rest] + product if rest in shorter else product
        level = shorter
    return next(iter(level.values()), zero)
