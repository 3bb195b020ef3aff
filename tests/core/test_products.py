from itertools import combinations
from math import comb, factorial
from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    WeylAlgebra,
)
from flintgb.core.relations import Kind
from tests.rewriting import Rewriting
from tests.strategies import LARGE_PRIME, random_element

FIELDS = [QQ, GF(2), GF(3), GF(LARGE_PRIME), RationalFunctionField(GF(5), "q")]

#: The generators, the relations, and how the last generator is multiplied.
PRESENTATIONS = {
    "commutative": ("x, y, z", {}, Kind.PLAIN),
    "skew": ("x, y, z", {"y*x": "7*x*y", "z*x": "-x*z", "z*y": "11*y*z"}, Kind.SKEW),
    "weyl": ("x, y, dx, dy", {"dx*x": "x*dx + 1", "dy*y": "y*dy - 7"}, Kind.WEYL),
    "derivative first": ("d, x", {"x*d": "d*x - 1"}, Kind.WEYL),
    "homogenised weyl": ("x, h, d", {"d*x": "x*d + h"}, Kind.WEYL),
    "euler": ("s, c, t", {"t*s": "s*t + 7*s"}, Kind.EULER),
    "shift": ("n, c, s", {"s*n": "n*s - 7*s"}, Kind.SHIFT),
    "chain of weyl pairs": ("x, y, z", {"y*x": "x*y + 1", "z*y": "y*z + 1"}, Kind.WEYL),
    "euler and shift on one variable": ("x, t, d", {"t*x": "x*t + x", "d*t": "t*d + d"}, Kind.SHIFT),
    "two partners": ("x, y, d", {"d*x": "x*d + 1", "d*y": "y*d + 1"}, Kind.TABLE),
    "q-weyl": ("x, d", {"d*x": "7*x*d + 1"}, Kind.TABLE),
    "jordan": ("x, y", {"y*x": "x*y + y^2"}, Kind.TABLE),
    "tail in an earlier variable": ("w, x, y, z", {"y*x": "x*y + w", "z*w": "w*z + w", "z*x": "x*z + x"}, Kind.TABLE),
    "tail in a later variable": ("x, y, c, z", {"y*x": "x*y - z", "z*x": "x*z + y", "z*y": "y*z - x"}, Kind.TABLE),
    "sl2": ("e, f, h", {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}, Kind.TABLE),
}


@pytest.mark.parametrize("name", PRESENTATIONS)
def test_the_structure_is_recognised_from_the_relations(name):
    names, relations, kind = PRESENTATIONS[name]
    assert PBWAlgebra(QQ, names, relations)._algebra.products.rules[-1].kind is kind


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("name", PRESENTATIONS)
def test_products_agree_with_plain_rewriting_and_associate(name, field):
    names, relations, _ = PRESENTATIONS[name]
    ring, rewriting, random = PBWAlgebra(field, names, relations), Rewriting(field, names, relations), Random(name)
    for _ in range(4):
        f, g, h = (random_element(random, ring, degree=degree) for degree in (4, 4, 2))
        assert (f * g).dict() == rewriting.product(f, g)
        assert (f * g) * h == f * (g * h)


@pytest.mark.parametrize("field", FIELDS[:3], ids=str)
@pytest.mark.parametrize("side", ["x*y + 1", "x*y + x", "x*y - y", "-x*y"])
def test_powers_beyond_the_characteristic(side, field):
    ring, rewriting = PBWAlgebra(field, "x, y", {"y*x": side}), Rewriting(field, "x, y", {"y*x": side})
    x, y = ring.gens()
    for a in range(6):
        for b in range(6):
            assert (y**a * x**b).dict() == rewriting.product(y**a, x**b)


@pytest.mark.parametrize("field", [*FIELDS, RationalFunctionField(QQ, "q")], ids=str)
def test_long_commutative_products(field):
    ring, random = PolynomialRing(field, "x, y, z"), Random(1)
    scale = field("1/(q + 1)") if field.gens() else 1
    f, g = (random_element(random, ring, 30, 5) * scale + random_element(random, ring, 9, 4) for _ in range(2))
    wanted = Rewriting(field, "x, y, z", {}).product(f, g)
    assert (f * g).dict() == ring._algebra.products.multiply(f.dict(), g.dict()) == wanted


def test_leibniz_rule_at_high_powers():
    wanted = {(300 - k, 200 - k): factorial(k) * comb(300, k) * comb(200, k) for k in range(201)}
    assert WeylAlgebra(QQ, "x")("dx^200*x^300").dict() == wanted


def test_the_table_needs_no_recursion():
    ring = PBWAlgebra(GF(32003), "x, y", {"y*x": "2*x*y + 1"})
    x, y = ring.gens()
    assert y * x**5000 == 2**5000 * x**5000 * y + (2**5000 - 1) * x**4999
    assert y**1500 * x == 2**1500 * x * y**1500 + (2**1500 - 1) * y**1499


def test_huge_exponents_cost_nothing_where_the_product_is_short():
    n = 10**30
    assert WeylAlgebra(QQ, "x")(f"dx^{n}*x").dict() == {(1, n): 1, (0, n - 1): n}
    assert WeylAlgebra(GF(2), "x")(f"dx^{n}*x^{n}").dict() == {(n, n): 1}
    assert QuantumAffineSpace(QQ, "x, y", -1)(f"y^{n + 1}*x^{n + 1}").dict() == {(n + 1, n + 1): -1}
    e, f, h = PBWAlgebra(QQ, *PRESENTATIONS["sl2"][:2]).gens()
    assert (f**n * h * 2).dict() == {(0, n, 1): 2}
    assert (f**n + h) * f == f ** (n + 1) + f * h - 2 * f


def test_powers_of_q_stay_sparse():
    field = RationalFunctionField(QQ, "q")
    assert QuantumAffineSpace(field, "x, y", "q")("y^1000*x^500").dict() == {(500, 1000): field("q^500000")}


def test_a_product_beyond_any_memory_is_refused():
    with pytest.raises(FlintGBError, match="too large"):
        WeylAlgebra(QQ, "x")("dx^10000000*x^10000000")


def test_a_variable_that_commutes_with_a_pair_must_commute_with_its_tail():
    with pytest.raises(ValueError, match="triple x, y, z"):
        PBWAlgebra(QQ, "x, y, z, w", {"y*x": "x*y + w", "w*z": "z*w + 1"})


@pytest.mark.parametrize("field", FIELDS[:3], ids=str)
def test_exactly_the_confluent_relations_are_accepted(field):
    random, verdicts = Random(5), []
    for _ in range(250):
        relations = {
            f"{later}*{earlier}": f"{random.choice([1, 1, 1, -1, 5])}*{earlier}*{later} + {random.choice('01abcd')}"
            for earlier, later in random.sample(list(combinations("abcd", 2)), random.randint(1, 4))
        }
        rewriting = Rewriting(field, "a b c d", relations)
        verdicts.append(all(rewriting.associates(z, y, x) for x, y, z in combinations(range(4), 3)))
        if verdicts[-1]:
            PBWAlgebra(field, "a b c d", relations)
        else:
            with pytest.raises(ValueError, match="do not associate"):
                PBWAlgebra(field, "a b c d", relations)
    assert 40 < sum(verdicts) < 210


@pytest.mark.parametrize("field", [QQ, GF(101)], ids=str)
def test_high_powers_without_a_closed_form(field):
    """With t = y - x, the relation is t*x = (x + 1)*t, which has one."""
    x, y = PBWAlgebra(field, "x, y", {"y*x": "x*y + y - x"}).gens()
    u, t = PBWAlgebra(field, "u, t", {"t*u": "u*t + t"}).gens()
    found = sum(value * u**i * (t + u) ** j for (i, j), value in (y**12 * x**12).dict().items())
    assert found == (t + u) ** 12 * u**12
