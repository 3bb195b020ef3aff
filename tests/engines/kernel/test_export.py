"""Results that are unpacked on demand behave as tuples do."""

import copy
import gc
import pickle

import pytest

from flintgb import GF, QQ, PolynomialRing
from tests import workloads

_kernel = pytest.importorskip("flintgb.engines.kernel._kernel")


@pytest.fixture
def always_deferred():
    before = _kernel.defer_from(0)
    yield
    _kernel.defer_from(before)


@pytest.mark.parametrize("field", [QQ, GF(101), GF(2**31 - 1), GF(2**61 - 1), GF(3**4)])
def test_deferred_elements_are_the_same(field, always_deferred):
    expected = list(workloads.cyclic(field, 4).groebner_basis("buchberger"))
    for use in (list, copy.deepcopy, lambda basis: pickle.loads(pickle.dumps(basis))):
        assert list(use(workloads.cyclic(field, 4).groebner_basis("f4"))) == expected
    assert set(workloads.cyclic(field, 4).groebner_basis("f4")) == set(expected)


def test_a_deferred_sequence_outlives_its_kernel(always_deferred):
    (element,) = PolynomialRing(GF(101), "x, y").ideal("2*x^2 + 4*y + 6").groebner_basis("f4")
    monomials, plain = element._terms.monomials, ((2, 0), (0, 1), (0, 0))
    assert not isinstance(monomials, tuple)
    assert not any(isinstance(item, _kernel.Kernel) for item in gc.get_referents(*gc.get_referents(monomials)))
    assert (monomials[0], len(monomials)) == (plain[0], 3)
    assert monomials == plain and plain == monomials and hash(monomials) == hash(plain)
    assert (monomials[-1], monomials[1:], monomials.index((0, 1))) == (plain[-1], plain[1:], 1)
    assert monomials + plain == plain + monomials == 2 * plain
    with pytest.raises(IndexError):
        monomials[3]
