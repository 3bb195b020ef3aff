import math
from itertools import islice
from random import Random

import pytest
from flint import fmpz_mat

from flintgb.core.runtime.control import Control
from flintgb.linear.integer_systems import solve_integer_system
from flintgb.modular.primes import random_primes


@pytest.fixture(autouse=True)
def own_lifting(tune):
    tune(work_of_one_solution=0)


@pytest.mark.parametrize("bits", [3, 70, 2500])
def test_agrees_with_flint(bits):
    random = Random(bits)
    left = fmpz_mat([[random.getrandbits(bits) - 2 ** (bits - 1) for _ in range(5)] for _ in range(5)])
    # The columns of the solution are zero, integral, generic, and generic again.
    right = fmpz_mat(
        [[0, row[1] - 7 * row[3], random.getrandbits(bits), random.getrandbits(9)] for row in left.tolist()]
    )
    assert solve_integer_system(left, right, Control()) == left.solve(right).transpose().tolist()


def test_denominators_that_differ_from_entry_to_entry():
    diagonal = [2**900, 3**700, 1, 5**800 * 2]
    left = fmpz_mat([[entry * (row == column) for column in range(4)] for row, entry in enumerate(diagonal)])
    (solution,) = solve_integer_system(left, fmpz_mat(4, 1, [1, -1, 7**900, 3]), Control())
    assert [value * entry for value, entry in zip(solution, diagonal)] == [1, -1, 7**900, 3]


def test_a_short_solution_of_a_long_system_is_tested_exactly(tune):
    """The first primes all see the solution 1, and only the exact product refutes it."""
    primes, left = list(islice(random_primes(Control(), 60), 6)), fmpz_mat([[3**5000]])
    for expected in (1, 1 + math.prod(primes)):
        tune(primes=primes)
        assert solve_integer_system(left, left * expected, Control()) == [[expected]]
