"""The signatures of members, against lemma 4: one representation has no term that is the head of a syzygy."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flintgb import GF, QQ, FlintGBError, PolynomialRing, QuantumAffineSpace, Signature, WeylAlgebra, load, save
from tests.samples import DATA, sl2

IDEALS = [
    PolynomialRing(QQ, "x, y, z").ideal("x^2 - y", "x*y - z", 0, "x^2 - y", "x*z - 1"),
    WeylAlgebra(GF(101), "x").ideal("x*dx - 2", "dx^3"),
    QuantumAffineSpace(QQ, "x, y", 2).ideal("x^2 + y", "3*x*y + y^2"),
    sl2().ideal("e^2", "f^2", "h^2 - 1"),
]


def rank(ideal, order, signature):
    ring = ideal.ring()
    monomial = ring({signature.exponents: 1})
    if order == "schreyer":
        monomial = (monomial * (ideal.gen(signature.index) or 1)).lm()
    return (signature.index, monomial) if order == "pot" else (monomial, signature.index)


@pytest.mark.parametrize("order", ["schreyer", "top", "pot"])
@pytest.mark.parametrize("ideal", IDEALS)
@given(st.data())
def test_members(ideal, order, data):
    ring, S = ideal.ring(), ideal.signature_basis(order)
    terms = st.dictionaries(st.tuples(*[st.integers(0, 2)] * ring.ngens()), st.integers(1, 5), max_size=2)
    f = sum(ring(data.draw(terms)) * g for g in ideal.gens())
    cofactors = S.minimal_representation(f)
    assert sum(c * g for c, g in zip(cofactors, ideal.gens())) == f
    used = [Signature(index, exponents) for index, c in enumerate(cofactors) for exponents in c.exponents()]
    for head in S.syzygy_signatures:
        assert not any(s.index == head.index and all(map(int.__le__, head.exponents, s.exponents)) for s in used)
    assert S.signature(f) == max(used, key=lambda s: rank(ideal, order, s), default=None)
    rest = S.regular_reduce(f)
    assert S.signature(rest) == S.signature(f) and S.regular_reduce(rest) == rest and rest.lm() <= f.lm()


@pytest.mark.parametrize("ideal", IDEALS)
def test_the_basis_is_irreducible_and_syzygies_reduce_to_zero(ideal):
    S = ideal.signature_basis()
    assert all(S.signature(g) == signature and S.regular_reduce(g) == g for signature, g in S)
    for head in S.syzygy_signatures:
        assert S.regular_reduce(ideal.ring()({head.exponents: 1}) * ideal.gen(head.index), head) == 0


def test_the_generators_survive_and_older_files_say_that_they_lack_them(tmp_path):
    S = WeylAlgebra(QQ, "x").ideal("x", "dx").signature_basis()
    save(S, tmp_path / "basis")
    for copy in (load(tmp_path / "basis"), pickle.loads(pickle.dumps(S))):
        assert copy.minimal_representation(1) == ["dx", "-x"]
    with pytest.raises(FlintGBError, match="without its generators"):
        load(DATA / "format_1" / "signature_basis.json").signature(1)


def test_bad_input():
    S = PolynomialRing(QQ, "x, y").ideal("x").signature_basis()
    with pytest.raises(FlintGBError, match="not in the ideal"):
        S.signature("y")
    for signature in [(1, (0, 0)), (0, (0,)), 5]:
        with pytest.raises(FlintGBError):
            S.regular_reduce("x", signature)
