"""Interpolation gives back the polynomials that FLINT evaluated."""

from array import array
from random import Random

import pytest
from flint import nmod_poly

from flintgb.core.runtime.control import Control
from flintgb.core.runtime.race import finish
from flintgb.modular.functions.univariate import Nodes


@pytest.mark.parametrize("prime", [32003, 2**31 - 1])
@pytest.mark.parametrize("count", [1, 2, 33, 512, 513, 1100])
def test_interpolation_inverts_evaluation(prime, count):
    random, nodes = Random(count), Nodes(prime)
    nodes.points += [0, *random.sample(range(1, prime), count + 4)]
    lists = [[7], [], [prime - 1], [random.randrange(prime) for _ in range(count)]]
    polynomials = [nmod_poly(coefficients, prime) for coefficients in lists]
    rows = [array("I", [int(f(point)) for f in polynomials]) for point in nodes.points]
    assert finish(nodes.interpolate(count, rows, slice(1, 4)), Control()) == polynomials[1:]
