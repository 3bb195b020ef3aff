from random import Random

import pytest

from flintgb import GF, QQ, NumberField, RationalFunctionField
from flintgb.core.runtime.control import Control
from flintgb.linear.echelon import echelon_form, kernel, rank, solve, solve_regular
from flintgb.linear.krylov import characteristic_factors, first_relation
from flintgb.linear.matrices import matrix, sparse_row, times
from flintgb.linear.spans import dense_span

FIELDS = [QQ, GF(2), GF(2**89 - 1), GF(9, "w"), NumberField("w^2 + 1"), RationalFunctionField(QQ, "w")]
METHODS = [{}, {"work_of_one_call": 0}, {"bits_of_exact_minors": 0, "work_of_one_solution": 0, "primes": [2, 3]}]


def entry(field, random):
    return field(random.randint(-3, 3)) + sum(generator * random.randint(0, 1) for generator in field.gens())


def rows_of_known_echelon_form(field, random, pivots, width):
    form = [
        [
            field(int(place == pivot)) if place in pivots or place < pivot else entry(field, random)
            for place in range(width)
        ]
        for pivot in pivots
    ]
    size = len(pivots)
    mixing = [[entry(field, random) if j < i else field(int(i == j)) for j in range(size)] for i in range(size + 2)]
    random.shuffle(mixing)
    return form, times(field, mixing, matrix(field, form, width))


@pytest.mark.parametrize("method", METHODS, ids=range(3))
@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("kind", [list, sparse_row])
def test_a_matrix_of_known_echelon_form(field, kind, method, tune):
    tune(**method)
    form, dense = rows_of_known_echelon_form(field, Random(1), [1, 2, 4], 6)
    rows, control, whole = list(map(kind, dense)), Control(), matrix(field, dense, 6)
    assert rank(field, rows, control) == 3
    assert echelon_form(field, rows, control) == (list(map(kind, form)), [1, 2, 4])
    relations = kernel(field, rows, control)
    assert rank(field, relations, control) == 2 and not any(map(any, times(field, relations, whole)))
    outside = [field.one()] + [field.zero()] * 5
    inside, *others = solve(field, rows, [kind(form[2]), kind(outside), kind(outside)], control)
    assert times(field, [inside], whole) == [form[2]] and others == [None, None]


def test_empty_matrices_and_keys_of_any_kind():
    control = Control()
    assert (rank(QQ, [], control), kernel(QQ, [], control), echelon_form(QQ, [], control)) == (0, [], ([], []))
    assert kernel(QQ, [{}, {}], control) == kernel(QQ, [[QQ(0)], [QQ(0)]], control) == [{0: 1}, {1: 1}]
    rows = [{"x": QQ(2), "y": QQ(4)}, {"y": QQ(2), "x": QQ(1)}]
    assert echelon_form(QQ, rows, control, ["y", "x"]) == ([{"y": 1, "x": QQ("1/2")}], ["y"])


@pytest.mark.parametrize("field", FIELDS[:3], ids=str)
@pytest.mark.parametrize("seed", range(5))
def test_krylov_sequences_against_flint(field, seed, tune):
    tune(primes=[2, 3, 5])
    random, control, polynomial = Random(seed), Control(), field._univariate_ring()
    action = matrix(field, [{random.randrange(7): entry(field, random) for _ in range(2)} for _ in range(7)], 7)
    basis = matrix(field, [{place: 1} for place in range(7)], 7).tolist()
    arguments = (lambda row: times(field, [row], action)[0]), (lambda: dense_span(field, 7, control)), control
    product = minimal = polynomial([1])
    for factor in characteristic_factors(field, basis, *arguments):
        product *= polynomial(factor)
    for vector in basis:
        own = polynomial(first_relation(field, vector, *arguments).coefficients)
        minimal = minimal * own // minimal.gcd(own)
    assert (product, minimal) == (action.charpoly(), action.minpoly())


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_regular_system(field):
    vectors, target = matrix(field, [[field(1), field(3)], [field(2), field(5)]], 2), [field(7), field(1) / 5]
    assert times(field, [solve_regular(field, vectors, target, Control())], vectors) == [target]
