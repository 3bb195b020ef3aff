"""Each answer is checked on its own: an order by its heads, a None by multiplying its certificate out."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flintgb import QQ, FlintGBError, PBWAlgebra, PolynomialRing, order_for_heads

RINGS = [PolynomialRing(QQ, "x, y, z"), PBWAlgebra(QQ, "x, y, z", {"y*x": "x*y + z^2"})]
SUPPORTS = st.lists(st.tuples(*[st.integers(0, 3)] * 3), min_size=1, max_size=4, unique=True)


@pytest.mark.parametrize("ring", RINGS)
@given(st.lists(SUPPORTS, min_size=1, max_size=3))
def test_every_answer_proves_itself(ring, supports):
    polynomials = [ring(dict.fromkeys(support, 1)) for support in supports]
    order, proof = order_for_heads(polynomials, [{support[0]: 5} for support in supports], certificate=True)
    if order is not None:
        heads = [ring.change_order(order)(f).exponents()[0] for f in polynomials]
        assert heads == [support[0] for support in supports] and proof == []
        return
    demands = {(support[0], rival) for support in supports for rival in support[1:]} | {((1, 1, 0), (0, 0, 2))}
    triples = [(head.exponents()[0], rival.exponents()[0], power) for head, rival, power in proof]
    assert triples and all((head, rival) in demands and power > 0 for head, rival, power in triples)
    assert all(sum(power * (head[i] - rival[i]) for head, rival, power in triples) <= 0 for i in range(3))


def test_a_relation_takes_part_in_the_proof():
    assert order_for_heads([RINGS[0]("z^2 - x*y")], ["z^2"]) is not None
    assert str(order_for_heads([RINGS[1]("z^2 - x*y")], ["z^2"], True)) == "(None, [(z^2, x*y, 1), (x*y, z^2, 1)])"


@pytest.mark.parametrize(
    ("heads", "cause"), [(["x", "y"], "one head for each"), (["z"], "not a term"), (["x + y"], "not a term")]
)
def test_bad_heads(heads, cause):
    with pytest.raises(FlintGBError, match=cause):
        order_for_heads([RINGS[0]("x + y")], heads)
