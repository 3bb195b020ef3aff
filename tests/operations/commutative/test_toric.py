from itertools import combinations, product
from random import Random

import pytest

from flintgb import GF, PolynomialRing, dmodules, toric_ideal


@pytest.mark.parametrize("seed", range(25))
def test_the_ideal_is_the_kernel_of_the_monomial_map(seed):
    random, count = Random(seed), 5 + seed % 2
    rows = [[random.randint(-1, 2) for _ in range(count)] for _ in range(2)]
    ring = PolynomialRing(GF(7), [*(f"x{i + 1}" for i in range(count)), "s", "t", "w"])
    images = [f"x{i + 1} - w^{(n := -min(0, a, b))}*s^{a + n}*t^{b + n}" for i, (a, b) in enumerate(zip(*rows))]
    wanted = ring.ideal([*images, "s*t*w - 1"]).elimination_ideal("s, t, w")
    assert list(map(ring, toric_ideal(rows, base_ring=GF(7)).gens())) == list(wanted.gens())


def test_a_three_way_table_with_its_two_way_margins():
    cells = list(product(range(3), repeat=3))
    margins = product(combinations(range(3), 2), product(range(3), repeat=2))
    ideal = toric_ideal([[int((cell[i], cell[j]) == pair) for cell in cells] for (i, j), pair in margins])
    degrees = [f.degree() for f in ideal.groebner_basis()]
    assert (len(degrees), degrees.count(4), ideal.dimension()) == (110, 27, 19) and dmodules.toric_ideal is toric_ideal
