import math
import random
from itertools import combinations, permutations

import pytest

from flintgb.core.runtime.control import Control
from flintgb.detection.candidates import union
from flintgb.detection.matching import crowded_part, largest_product_matching


@pytest.mark.parametrize("least", [1, 10**6, 10**20])
def test_the_product_is_the_largest(least):
    source = random.Random(least)
    for _ in range(150):
        count = source.randint(1, 5)
        rows = [
            {variable: least + source.randint(0, 3) for variable in range(count) if source.random() < 0.7}
            for _ in range(source.randint(max(1, count - 1), count))
        ]

        def product(variables, rows=rows):
            return math.prod(row.get(variable, 0) for row, variable in zip(rows, variables))

        matched = largest_product_matching(rows, Control())
        assert (product(matched) if matched else 0) == max(map(product, permutations(range(count), len(rows))))
        assert matched is None or len(set(matched)) == len(rows)


def test_the_crowded_part_is_that_of_halls_theorem():
    source = random.Random(0)
    for _ in range(300):
        options = [source.getrandbits(6) & source.getrandbits(6) for _ in range(source.randint(1, 6))]
        parts = [part for size in range(len(options) + 1) for part in combinations(range(len(options)), size)]
        room = {part: union(options[place] for place in part).bit_count() - len(part) for part in parts}
        found = tuple(sorted(crowded_part(options)))
        if min(room.values()) < 0:
            assert room[found] < 0
        else:
            assert found == max((part for part in parts if not room[part]), key=len)
