"""The combinatorics of monomial ideals, against plain enumeration."""

from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

from flintgb import QQ, PolynomialRing
from flintgb.core.monomials import divides, weigh, with_exponent
from flintgb.core.runtime.control import Control
from flintgb.engines.staircase import (
    count_standard_monomials,
    hilbert_numerator,
    staircase_dimension,
    standard_monomials,
)

ALGEBRA = PolynomialRing(QQ, "a, b, c, d")._algebra
seeds = pytest.mark.parametrize("seed", range(25))


def random_heads(seed, variables=4):
    random = Random(seed)
    return [tuple(random.choice([0, 0, 0, 1, 2, 3]) for _ in range(variables)) for _ in range(random.randint(0, 9))]


def standard_in_box(heads, size):
    return [m for m in product(range(size), repeat=4) if not any(divides(head, m) for head in heads)]


@seeds
def test_standard_monomials(seed):
    heads = random_heads(seed) + [with_exponent(ALGEBRA.unit, index, 4) for index in range(4)]
    wanted = sorted(standard_in_box(heads, 4), key=ALGEBRA.key)
    assert standard_monomials(ALGEBRA, heads, Control()) == wanted
    assert count_standard_monomials(ALGEBRA, heads, Control()) == len(wanted)
    assert standard_monomials(ALGEBRA, [head for head in heads if any(head[1:])], Control()) is None


@seeds
def test_hilbert_numerator(seed):
    heads, weights, size = random_heads(seed), (1, 2, 1, 1), 8
    series = Counter(weigh(weights, monomial) for monomial in standard_in_box(heads, size))
    for weight in weights:
        series = Counter({degree: series[degree] - series[degree - weight] for degree in range(size)})
    numerator = hilbert_numerator(heads, weights, Control())
    assert [numerator.get(degree, 0) for degree in range(size)] == [series[degree] for degree in range(size)]


@seeds
def test_dimension(seed):
    heads = random_heads(seed, 7)
    free = [
        size
        for size in range(8)
        for chosen in combinations(range(7), size)
        if all(any(power and index not in chosen for index, power in enumerate(head)) for head in heads)
    ]
    assert staircase_dimension(7, heads, Control()) == max(free, default=-1)


def test_a_long_cycle_of_variables():
    heads = [tuple(int(index in (start, (start + 1) % 61)) for index in range(61)) for start in range(61)]
    assert staircase_dimension(61, heads, Control()) == 30
    assert hilbert_numerator(heads, (1,) * 61, Control())[2] == -61
