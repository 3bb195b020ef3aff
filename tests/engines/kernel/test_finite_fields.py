"""The kernel's arithmetic in every kind of finite field, against the engines that compute with FLINT's numbers."""

import itertools
import random

import pytest

from flintgb import GF, PBWAlgebra, PolynomialRing, QuantumAffineSpace, WeylAlgebra
from flintgb.core.runtime.control import Control
from flintgb.engines import kernel
from flintgb.engines.normal_forms import normal_forms
from flintgb.engines.quotient.fglm import fglm

pytestmark = pytest.mark.skipif(not kernel.IS_BUILT, reason="needs the compiled kernel")

# Each layout of digits, with the least and the most bits in the top one.
PRIMES = [2**31 + 11, 2**56 - 5, 2**56 + 81, 2**64 - 59, 2**64 + 13, 2**127 - 1, 2**255 - 19, 2**521 - 1]
POWERS = [
    4,
    2**8,
    2**32,
    2**33,
    2**127,
    9,
    3**10,
    3**23,
    3**101,
    5**6,
    13**4,
    17**9,
    61**3,
    67**2,
    251**4,
    257**2,
    32003**3,
]
ORDERS = [*PRIMES, *POWERS, (2**28 - 57) ** 2, (2**31 - 1) ** 3, (2**127 - 1) ** 2]


def label(order):
    field = GF(order)
    return f"{field.characteristic():.3g}^{field._degree()}"


@pytest.fixture(params=[0, 256, 512])
def instructions(request):
    before = {"portable": 0, "avx2": 256}.get(kernel._kernel.vector_instructions(), 512)
    kernel._kernel.limit_vector_bits(request.param)
    yield
    kernel._kernel.limit_vector_bits(before)


def dense(ring, degree, draw):
    """Extreme values are as likely as random ones."""
    field = ring.base_ring()
    monomials = (m for m in itertools.product(range(degree + 1), repeat=ring.ngens()) if sum(m) <= degree)
    numbers = (1, field.order() - 1, field.characteristic() - 1)
    return ring(
        {m: field.from_integer(draw.choice([draw.choice(numbers), draw.randrange(field.order())])) for m in monomials}
    )


def ideals(field):
    draw = random.Random(1)
    q = field.from_integer(draw.randrange(2, field.order()))
    ring = PolynomialRing(field, "x, y, z")
    yield ring, [dense(ring, 2, draw) for _ in range(3)]
    weyl = WeylAlgebra(field, "x, y")
    yield weyl, [weyl("x^2*dx^2 + y*dy") + q, q * weyl("dx*dy") + weyl("x*dy^2")]
    skew = QuantumAffineSpace(field, "x, y, z", q)
    yield skew, [skew("x^3 + y^2*z") + q * skew("z^3"), skew("x*y") - q * skew("y*z + z^2")]
    table = PBWAlgebra(field, "e, f, h", {"f*e": f"e*f - ({q})*h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"})
    yield table, [table("e^3"), table("f^3"), table("h^3 - 4*h")]


@pytest.fixture(scope="module", params=ORDERS, ids=label)
def solved(request):
    found = ideals(GF(request.param))
    return [(ring, given, list(ring.ideal(given).groebner_basis(algorithm="buchberger"))) for ring, given in found]


def test_bases(solved, instructions):
    for (ring, given, expected), algorithm in itertools.product(solved, ("f4", "signature")):
        basis = ring.ideal(given).groebner_basis(algorithm=algorithm)
        assert list(basis) == expected and basis.proved
        assert "matrices" in basis.statistics


def test_normal_forms(solved):
    draw = random.Random(2)
    for ring, given, _ in solved:
        ideal, member = ring.ideal(given), dense(ring, 2, draw) * given[0]
        rest = ideal.reduce(dense(ring, 2, draw))
        assert ideal.reduce(member + rest) == rest


@pytest.mark.parametrize("order", [2**56 - 5, 2**84 - 35, 2**512 - 569, (2**28 - 57) ** 2], ids=label)
def test_a_column_that_thousands_of_rows_add_to(order, instructions):
    ring, draw = PolynomialRing(field := GF(order), "x, y"), random.Random(3)
    a, b = (field.from_integer(draw.randrange(order)) for _ in range(2))
    terms = {(power, 0): field.from_integer(draw.randrange(order)) for power in range(60)}
    terms |= {(i, j): field.from_integer(order - 1 - i) for i in range(60) for j in range(1, 40)}
    ideal = ring.ideal([ring({m: 1}) - a ** m[0] * b ** m[1] for m in terms if any(m)])
    divisors = sorted((f._terms for f in ideal.gens()), key=lambda f: -sum(f.head))
    (rest,) = normal_forms(ring._algebra, [ring(terms)._terms], divisors, Control())
    assert list(rest.coefficients) == [sum(value * a**i * b**j for (i, j), value in terms.items())]


@pytest.mark.parametrize("order", [2**64 - 59, 2**16, 3**10, 32003**2], ids=label)
def test_threads_give_the_same_basis(order, tune):
    tune(cores=2)
    ring, draw = PolynomialRing(GF(order), "x", 8), random.Random(4)
    given = [dense(ring, 2, draw) for _ in range(8)]
    first, second = (ring.ideal(given).groebner_basis(algorithm="f4", threads=count) for count in (1, 2))
    assert list(first) == list(second) and ring.ideal(given).vector_space_dimension() == 2**8


def test_a_field_beyond_the_kernel_falls_to_python():
    basis = PolynomialRing(GF(257**90, "w"), "x, y").ideal("x^2 - w*y", "3*x*y - 1").groebner_basis()
    assert len(basis) == 3 and "matrices" not in basis.statistics


@pytest.mark.parametrize("order", [2**64 - 59, 2**255 - 19, 4, 2**16, 3**10, 32003**2], ids=label)
@pytest.mark.parametrize("target", ["lex", "deglex"])
def test_a_change_of_order_on_the_kernels_vectors(order, target, instructions):
    ring, draw = PolynomialRing(GF(order), "x, y, z"), random.Random(5)
    given = [dense(ring, degree, draw) for degree in (3, 3, 4)]
    other = PolynomialRing(ring.base_ring(), "x, y, z", target)
    basis = [f._terms for f in ring.ideal(given).groebner_basis()]
    expected = other.ideal(list(map(other, given))).groebner_basis(algorithm="f4")
    assert [f.as_dict() for f in fglm(ring._algebra, basis, other._algebra, Control())] == [f._dict for f in expected]
