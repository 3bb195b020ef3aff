"""Weights for the variables under which generators are nearly homogeneous. Any weights give the right answer."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ....core.monomials import Monomial, weigh
from ...extensions import Row

_LARGEST_WEIGHT, _STEPS = 12, 300


def balanced_weights(count: int, supports: Sequence[Sequence[Monomial]]) -> Row:
    """
    Return small weights that make Bézout's number of polynomials with these monomials about the least.

    Its logarithm is convex in the logarithms of the weights, so steps against the gradient approach the least.
    """
    supports = [
        nonzero for support in supports if (nonzero := [monomial for monomial in set(support) if any(monomial)])
    ]
    if count == 1 or len(supports) < count:
        return (1,) * count

    def cost(weights: Sequence[int]) -> float:
        degrees = (max(weigh(weights, monomial) for monomial in support) for support in supports)
        return round(sum(map(math.log, degrees)) / len(supports) - sum(map(math.log, weights)) / count, 9)

    real = [1.0] * count
    for step in range(_STEPS):
        slopes = [-1 / count] * count
        for support in supports:
            shares = max(([w * power for w, power in zip(real, monomial)] for monomial in support), key=sum)
            slopes = [slope + share / sum(shares) / len(supports) for slope, share in zip(slopes, shares)]
        real = [w * math.exp(-slope * count * 3 / (10 + step)) for w, slope in zip(real, slopes)]
        real = [min(w / min(real), _LARGEST_WEIGHT) for w in real]
    return min([(1,) * count, *(tuple(round(scale * w) for w in real) for scale in (1, 2))], key=cost)
