import pickle
import random
import time

import pytest

from flintgb import GF, QQ, FlintGBError, PolynomialRing, TimeLimitError, WeylAlgebra, detect_order, groebner_orders
from tests.detection.exhaustive import are_coprime, heads, minors, sparse_system

R = PolynomialRing(QQ, "x, y, z, unused")
F = [R("2*x*y + y*z"), R("x^2 + y + z")]
HEADS = ((0, 1, 1, 0), (2, 0, 0, 0))

both_kinds = pytest.mark.parametrize("structural", [False, True])
both_functions = pytest.mark.parametrize("function", [detect_order, groebner_orders])


@both_kinds
@pytest.mark.parametrize(
    "given",
    [F, tuple(F), R.ideal(F), R.ideal(F, side="right"), [0, F[0], R(0), F[1], F[0], 3 * F[1]], [F[0], "x^2 + y + z"]],
)
def test_forms_of_input(given, structural):
    order = detect_order(given, structural)
    assert heads(order, F) == HEADS
    assert pickle.loads(pickle.dumps(order)) == order


def test_the_ring_keeps_an_order_that_works():
    basis = R.ideal(F).groebner_basis()
    assert detect_order(basis) == next(groebner_orders(iter(basis))) == R.term_order()


@both_kinds
@pytest.mark.parametrize("given", [[], [R(0)], R.ideal([]), [R(5)], [R("x*y - 1"), R("x^2*y^2 - x"), 2]])
def test_every_order_works(given, structural):
    assert R.change_order(detect_order(given, structural)) == R


def test_a_constant_leaves_structural_heads_coprime_where_they_can_be():
    assert are_coprime(heads(detect_order([*F, R(1)], structural=True), F))


def test_one_choice_without_polynomials_or_variables():
    for given in [], [R(0)], [R(1), R(2)], [PolynomialRing(QQ, [])(3)]:
        assert len(list(groebner_orders(given))) == 1


@both_functions
@pytest.mark.parametrize(
    ("given", "kind", "message"),
    [
        ([F[0], PolynomialRing(QQ, "x, y")("x")], TypeError, "different rings"),
        ([F[0], PolynomialRing(GF(7), R.variable_names())(0)], TypeError, "different rings"),
        ([F[0], R.change_order("lex")("x")], TypeError, "different rings"),
        (["x", "y"], TypeError, "element of a ring"),
        (F[0], TypeError, "must be a list"),
        ("x + y", TypeError, "must be a list"),
        (None, TypeError, "must be a list"),
        ([F[0], None], TypeError, "None"),
        ([F[0], "t"], ValueError, "'t'"),
        (WeylAlgebra(QQ, "x").ideal("x", side="right"), ValueError, "left ideals"),
        (WeylAlgebra(QQ, "x").ideal("x", side="right").groebner_basis(), ValueError, "left ideals"),
    ],
)
def test_bad_input_is_refused_at_the_call(function, given, kind, message):
    with pytest.raises(kind, match=message) as caught:
        function(given)
    assert isinstance(caught.value, FlintGBError)


@both_functions
@pytest.mark.parametrize("options", [{"time_limit": -1}, {"timeout": 1}, {"structural": "yes"}])
def test_bad_options(function, options):
    with pytest.raises(FlintGBError):
        function(F, **options)


def test_structural_detection_needs_a_commutative_ring():
    with pytest.raises(ValueError, match="commutative"):
        detect_order([WeylAlgebra(QQ, "x")("x")], structural=True)


@both_kinds
def test_a_time_limit_raises(structural):
    with pytest.raises(TimeLimitError):
        detect_order(sparse_system(random.Random(0), 40, 70, 9, planted=False), structural, time_limit=0.2)
    with pytest.raises(TimeLimitError):
        detect_order(F, structural, time_limit=0)


def test_a_time_limit_is_for_all_orders_together():
    with pytest.raises(TimeLimitError):
        list(groebner_orders(minors(2, 12), time_limit=0.3))


def test_the_clock_stands_still_between_orders(monkeypatch):
    clock, count = time.monotonic, 0
    monkeypatch.setattr(time, "monotonic", lambda: clock() + 1000 * count)
    for _ in groebner_orders(minors(2, 3), time_limit=100):
        count += 1
    assert count == 6
