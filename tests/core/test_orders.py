import pickle
import random
from itertools import combinations, product

import pytest
from flint import fmpz_mat
from sympy.polys import orderings

from flintgb import QQ, PolynomialRing, TermOrder

MONOMIALS = list(product(range(4), repeat=3))


def degrevlex(exponents):
    return sum(exponents), [-exponent for exponent in reversed(exponents)]


DEFINITIONS = [
    ("lex", lambda e: e),
    ("deglex", lambda e: (sum(e), e)),
    ("degrevlex", degrevlex),
    ("degrevlex(2), lex(1)", lambda e: (degrevlex(e[:2]), e[2])),
    ("lex(1),deglex(2)", lambda e: (e[0], e[1] + e[2], e[1])),
    (TermOrder("wdeglex", (1, 2, 3)), lambda e: (e[0] + 2 * e[1] + 3 * e[2], e)),
    (TermOrder("wdegrevlex", (1, 2, 3)), lambda e: (e[0] + 2 * e[1] + 3 * e[2], degrevlex(e)[1])),
    (TermOrder.elimination(1), lambda e: (e[0], degrevlex(e[1:]))),
    (TermOrder.elimination(3), degrevlex),
    (TermOrder.from_weights([0, 1, 1]), lambda e: (e[1] + e[2], degrevlex(e))),
    (TermOrder.from_weights([[1, 1, 1], [2, 2, 2], [-1, 0, 1]], "lex"), lambda e: (sum(e), e[2] - e[0], e)),
    (TermOrder.from_weights([[10**5000, 1, 0]]), lambda e: e),
    (TermOrder.from_matrix(fmpz_mat([[0, 0, 1], [0, 1, -5], [1, 0, 0]])), lambda e: e[::-1]),
]


@pytest.mark.parametrize(("order", "key"), DEFINITIONS, ids=range(len(DEFINITIONS)))
def test_an_order_and_its_matrix_sort_by_the_definition(order, key):
    ring, wanted = PolynomialRing(QQ, "x, y, z", order), sorted(MONOMIALS, key=key)
    rows = ring.term_order().matrix()
    assert ring(dict.fromkeys(MONOMIALS, 1)).exponents() == wanted[::-1]
    assert sorted(MONOMIALS, key=ring._algebra.key) == wanted
    assert sorted(MONOMIALS, key=lambda e: [sum(map(int.__mul__, row, e)) for row in rows]) == wanted
    assert TermOrder.from_matrix(rows) == ring.term_order()


def test_orders_are_equal_if_they_sort_alike():
    assert TermOrder.from_matrix([[2, 2], [7, 3]]) == TermOrder("deglex(2)") == TermOrder("degrevlex")
    assert TermOrder("deglex(3)") != TermOrder("degrevlex") != TermOrder("deglex")
    assert len({TermOrder("lex(1),lex(2)"), TermOrder("lex(3)"), TermOrder("lex")}) == 1
    assert PolynomialRing(QQ, "").term_order() == TermOrder("lex")


@pytest.mark.parametrize("order", [order for order, _ in DEFINITIONS if "..." not in str(order)], ids=str)
def test_an_order_is_read_as_it_prints(order):
    ring = PolynomialRing(QQ, "x, y, z", order)
    assert ring.change_order(str(ring.term_order())) == ring


def test_the_orders_of_sympy_serve_as_objects_and_by_name():
    for theirs in (orderings.lex, orderings.grlex, orderings.grevlex):
        for order in (theirs, str(theirs), f"{theirs}(3)"):
            polynomial = PolynomialRing(QQ, "x, y, z", order)(dict.fromkeys(MONOMIALS, 1))
            assert polynomial.exponents() == sorted(MONOMIALS, key=theirs, reverse=True)


def random_rows(draw, count):
    """Unit rows in a random order, among a few longer ones."""
    rows = [[draw.choice([-1, 1, 2]) * (place == index) for place in range(count)] for index in range(count)]
    for _ in range(draw.randrange(5)):
        chosen = draw.sample(range(count), draw.choice([2, 2, 3, count]))
        rows.append([draw.randint(-2, 2) * (place in chosen) for place in range(count)])
    draw.shuffle(rows)
    return [[draw.randint(1, 2) for _ in range(count)], *rows]


@pytest.mark.parametrize("seed", range(20))
def test_sparse_matrices_agree_with_dense_linear_algebra(seed):
    draw, count = random.Random(seed), 40
    rows = random_rows(draw, count)
    ranks = [0, *(fmpz_mat(rows[: end + 1]).rank() for end in range(len(rows)))]
    square = [row for row, before, after in zip(rows, ranks, ranks[1:]) if after > before]
    order = TermOrder.from_matrix(rows)
    assert order.matrix() == square
    monomials = [tuple(int(place in chosen) for place in range(count)) for chosen in combinations(range(count), 2)]
    wanted = sorted(monomials, key=lambda e: [sum(map(int.__mul__, row, e)) for row in square])
    assert sorted(monomials, key=order._key) == wanted == sorted(monomials, key=order._descending_key)[::-1]
    earlier, later = sorted(draw.sample(range(1, count), 2))
    for factor in (3, -3):
        changed = [factor * own - other for own, other in zip(square[later], square[earlier])]
        assert (TermOrder.from_matrix([*square[:later], changed, *square[later + 1 :]]) == order) == (factor > 0)


def test_orders_on_many_variables_form_no_square_matrix():
    count = 5000
    blocks = TermOrder(f"degrevlex({count // 2}),degrevlex({count // 2})")
    weighted = TermOrder.from_weights([1] * count, "lex")
    assert blocks == TermOrder.elimination(count // 2) != weighted == TermOrder("deglex")
    assert len(pickle.dumps(weighted)) < 50 * count and pickle.loads(pickle.dumps(blocks)) == blocks
    assert "_square" not in vars(blocks) and "_square" not in vars(weighted)
