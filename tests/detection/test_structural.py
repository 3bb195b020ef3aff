import random

import pytest

from flintgb import QQ, PolynomialRing, detect_order, groebner_orders
from flintgb.core.runtime.control import Control
from flintgb.detection.candidates import Candidates
from flintgb.detection.structural import LEMMAS, CoprimeSearch
from tests.detection.exhaustive import are_coprime, every_cone, heads, numbered_ring, sparse_system

R = PolynomialRing(QQ, "x, y, z")


def search(polynomials, used=LEMMAS):
    algebra = polynomials[0].parent()._algebra
    return CoprimeSearch(algebra, Candidates(algebra.count, [f.exponents() for f in polynomials], Control()), used)


def all_heads(polynomials, used=LEMMAS):
    return sorted(heads(order, polynomials) for order in search(polynomials, used).orders())


@pytest.mark.parametrize("seed", range(6))
def test_against_exhaustive_search(seed):
    source, verdicts = random.Random(seed), set()
    for _ in range(25):
        size = source.randint(2, 4)
        polynomials = sparse_system(source, size, size + source.randint(0, 3), 5, planted=source.random() < 0.3)
        expected = sorted(choice for choice, _ in every_cone(polynomials, are_coprime))
        assert all_heads(polynomials) == expected
        assert all_heads(polynomials, source.sample(LEMMAS, source.randint(0, 4))) == expected
        verdicts.add(bool(expected))
    assert verdicts == {True, False}


@pytest.mark.parametrize("seed", range(8))
def test_a_long_search_finds_the_same_in_any_sequence(seed):
    source = random.Random(seed)
    polynomials = sparse_system(source, 9, 15, 7, planted=False)
    assert all_heads(polynomials) == sorted(choice[::-1] for choice in all_heads(polynomials[::-1], ()))


@pytest.mark.parametrize(("size", "count"), [(30, 30), (27, 30), (25, 40)])
def test_planted_heads_are_found(size, count):
    polynomials = sparse_system(random.Random(1), size, count, 8, planted=True)
    assert are_coprime(heads(detect_order(polynomials, structural=True), polynomials))


def test_a_square_system_needs_no_branching():
    for planted in True, False:
        polynomials = sparse_system(random.Random(2), 40, 40, 8, planted)
        walk = search(polynomials)
        assert len(list(walk.orders())) == planted
        assert walk.statistics["nodes"] == 1


def test_a_tie_between_matchings_leaves_no_order():
    assert detect_order([R("x^2 + y^3"), R("x^4 + y^6 + 1")], structural=True) is None


@pytest.mark.parametrize("size", [10**6, 10**9, 10**18])
def test_exponents_that_differ_by_one(size):
    x, y, z = R.gens()
    # The products of the two matchings are size^2 and size^2 - 1.
    thin = [x**size + y ** (size - 1), x ** (size + 1) + y**size]
    assert [heads(order, thin) for order in groebner_orders(thin)] == [((size, 0, 0), (0, size, 0))]
    assert max(map(max, detect_order(thin, structural=True).matrix())) <= 2 * size + 1


@pytest.mark.parametrize("size", [10**6, 10**9, 10**18])
def test_a_mixed_term_at_the_edge_of_a_thin_cone(size):
    x, y, _ = R.gens()
    # The first head needs w_x/w_y > (size - 1)/size. The second needs w_x/w_y < rise/run, to be above the mixed term.
    for rise, run, exists in (size, size + 1, True), (size - 1, size, False), (size - 2, size - 1, False):
        polynomials = [x**size + y ** (size - 1), y ** (rise + 1) + x**run * y]
        order = detect_order(polynomials, structural=True)
        assert (order is not None) == exists
        assert not exists or heads(order, polynomials) == ((size, 0, 0), (0, rise + 1, 0))


def test_a_chain_gets_small_entries():
    x = numbered_ring(12).gens()
    # The monomial x0*x1 keeps the powers from being heads, so a single weight vector needs 1000^9.
    chain = [x[index + 1] + x[index] ** 1000 for index in range(1, 11)] + [x[0] * x[1]]
    order = detect_order(chain, structural=True)
    assert are_coprime(heads(order, chain))
    assert max(abs(entry) for row in order.matrix() for entry in row) <= 1000
