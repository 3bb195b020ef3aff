import pickle

import pytest

from flintgb import GF, QQ, NumberField, PolynomialRing, RationalFunctionField, WeylAlgebra
from flintgb.core.fields.univariate import univariate_ring
from flintgb.core.runtime.tasks.transport import packed

PRIME_FIELDS = [QQ, GF(7), GF(2**61 - 1), GF(2**89 - 1)]
FIELDS = [*PRIME_FIELDS, RationalFunctionField(GF(7), "q"), RationalFunctionField(QQ, "q, t"), NumberField("q^2 + 1")]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_algebras_and_term_lists_travel(field):
    ring = WeylAlgebra(field, "x")
    terms = (ring("dx - 2/3*x") * (1 + sum(field.gens())))._terms
    algebra, copy = pickle.loads(packed((ring._algebra, terms)))
    assert copy == terms
    assert algebra.products.multiply(copy.as_dict(), terms.as_dict()) == (ring._from_terms([terms])[0] ** 2).dict()


@pytest.mark.parametrize("field", PRIME_FIELDS, ids=str)
def test_polynomials_of_flint_travel(field):
    polynomial = field._polynomial_context(2).from_dict(PolynomialRing(field, "x, y")("x^2 - y/3").dict())
    assert pickle.loads(packed(polynomial)) - polynomial == 0
    univariate = univariate_ring(field)([field("1/3"), 0, 2])
    assert pickle.loads(packed(univariate)) - univariate == 0
