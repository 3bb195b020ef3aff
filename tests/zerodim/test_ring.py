import pickle
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from flintgb import (
    GF,
    QQ,
    FlintGBError,
    NumberField,
    PolynomialRing,
    RationalFunctionField,
    Split,
    TimeLimitError,
    WeylAlgebra,
    ZeroDimensionalRing,
    ZeroDivisorError,
)

CYCLIC = "a + b + c, a*b + b*c + c*a, a*b*c - 1"


def quotient_ring(field, generators, order="degrevlex", **keywords):
    return ZeroDimensionalRing(PolynomialRing(field, "a, b, c", order).ideal(generators), **keywords)


RINGS = [
    quotient_ring(QQ, "a^3 - a, b^2 - 2*b, c^2 - 1"),
    quotient_ring(QQ, "a^2 - 2, b^2 - 2, c^3 - a*c", "lex"),
    quotient_ring(QQ, "a + 2*b + 2*c - 1, a^2 + 2*b^2 + 2*c^2 - a, 2*a*b + 2*b*c - b"),
    quotient_ring(QQ, CYCLIC, "deglex"),
    quotient_ring(QQ, "a - 1, b, 2*c - 1"),
    quotient_ring(GF(2), "a^2 + a, b^4 + b, c^2 + c"),
    quotient_ring(GF(7), CYCLIC),
    quotient_ring(GF(2**89 - 1), "a^2 - a, b^2 - a*b - 1, c^2 - b^2"),
    quotient_ring(QQ, "a - c^2, b - c - 1, c^5 - c", "lex"),
    quotient_ring(GF(101), "a^2 - b*c, b^2 - c, c^2 - c - a + 1"),
    quotient_ring(NumberField("w^2 + w + 1"), "a^2 - w*a, b^2 - 1, c - w*a*b"),
    quotient_ring(GF(4, "w"), "a^2 + w*a, b^2 + b + w, c^2 + c"),
    quotient_ring(RationalFunctionField(QQ, "s"), "a^2 - s*a, b^2 - s, c - 1"),
]
FACTORS = ["a", "b", "c", "a - 1", "b - 1", "a - b", "a + b", "c - 1", "b - c", "a*b + c + 3", "c^2 - a", "5", "a + c"]
elements = st.builds(
    lambda ring, factors, extra: ring("*".join(f"({factor})" for factor in factors) + extra),
    st.sampled_from(RINGS),
    st.lists(st.sampled_from(FACTORS), min_size=1, max_size=3),
    st.sampled_from(["", "", "+ a", "- b*c"]),
)


def check_inverse_or_split(a):
    ring = a.parent()
    ideal, found = ring.defining_ideal(), ring.inverse_or_split(a)
    assert isinstance(found, Split) != a.is_unit()
    if a.is_unit():
        assert a.lift() * found.lift() - 1 in ideal
    else:
        principal = ring.cover_ring().ideal(a.lift())
        assert found.quotient.gens() == tuple(ideal.quotient(principal).groebner_basis())
        assert found.sum.gens() == tuple((ideal + principal).groebner_basis())


def check_regular_laws(a):
    inverse, star = a.quasi_inverse(), a.idempotent()
    assert a * inverse == star == star * star
    assert star * a == a
    assert star * inverse == inverse


@given(elements)
def test_splits_agree_with_quotient_and_sum(a):
    check_inverse_or_split(a)


@given(elements)
def test_the_laws_of_a_regular_ring(a):
    check_regular_laws(a)


@pytest.mark.parametrize("ring", RINGS, ids=range(len(RINGS)))
@pytest.mark.parametrize("text", ["0", "1", "a", "a*(b - c)", "a + b + 3"])
def test_each_ring(ring, text):
    check_inverse_or_split(ring(text))
    check_regular_laws(ring(text))


@given(elements)
def test_matrices_and_minimal_polynomials(a):
    ring, matrix = a.parent(), a.multiplication_matrix()
    monomials = ring.normal_basis()
    for monomial, row in zip(monomials, matrix.tolist()):
        assert a * monomial == sum(other * value for other, value in zip(monomials, row))
    minimal = a.minimal_polynomial()
    assert sum(a**power * value for power, value in enumerate(minimal.coeffs())) == 0
    if ring.base_ring().is_prime_field():
        assert minimal == matrix.minpoly()


def test_the_quasi_inverse_at_every_point():
    ring = quotient_ring(GF(3), "a^3 - a, b^3 - b, c^3 - c")
    f = ring("a*b + c^2 - b")
    inverse = f.quasi_inverse().dict()
    for a, b, c in product(range(3), repeat=3):
        assert sum(value * a**i * b**j * c**k for (i, j, k), value in inverse.items()) == (a * b + c * c - b) % 3


@pytest.fixture
def unlucky_primes(tune):
    """Returns what makes the next draws of primes start with divisors of 210."""
    return lambda: tune(primes=[2, 3, 5, 7])


@pytest.mark.parametrize("text", ["a + 210", "210*a", "a*(b + 209)", "210*a + b", "(210*a + b)*c", "a*b/210 + c"])
def test_unlucky_primes_change_no_split(unlucky_primes, text):
    ring = quotient_ring(QQ, "a^3 - 44100*a, b^2 - b, c^2 - c/210")
    for check in (check_inverse_or_split, check_regular_laws):
        unlucky_primes()
        check(ring(text))


@pytest.fixture
def as_if_large(tune):
    """Small rings take the methods for many points."""
    tune(fewest_points=0)


@pytest.mark.parametrize("ring", RINGS)
def test_the_methods_for_many_points_agree_with_quotient_and_sum(as_if_large, ring):
    for text in ["0", *FACTORS, "a*b*c", "(a - 1)*(b + c + 10^30)"]:
        check_inverse_or_split(ring(text))
        check_regular_laws(ring(text))


@pytest.mark.parametrize("text", ["a + 210", "210*a", "a*(b + 209)", "210*a + b", "(210*a + b)*c", "a*b/210 + c"])
def test_the_methods_for_many_points_refute_what_unlucky_primes_suggest(as_if_large, tune, text):
    """The prime is so large that a wrong basis is reconstructed from it alone."""
    prime = 2**61 - 1
    for generators in ("a^3 - a, b^2 - b, c^2 - c", f"a^3 - {prime}*a, b^2 - b, c^2 - c/{prime}"):
        element = quotient_ring(QQ, generators)(text.replace("210", str(prime)).replace("209", "-1"))
        tune(primes=[prime])
        check_inverse_or_split(element)


@pytest.mark.parametrize("ring", RINGS, ids=range(len(RINGS)))
@pytest.mark.parametrize("fewest_points", [0, 100])
def test_interpolation_on_the_parts_of_a_split(ring, fewest_points, tune):
    tune(fewest_points=fewest_points)
    for a in map(ring, FACTORS):
        if isinstance(split := ring.inverse_or_split(a), Split):
            star, value = a.idempotent(), ring("b*c + 2")
            assert ring.interpolate([(split.quotient, value), (split.sum, "c")]) == star * value + (1 - star) * "c"
            assert ring.interpolate([(split.quotient, value), (split.quotient, star * value)]) == star * value
    with pytest.raises(ValueError, match="differ at a point"):
        ring.interpolate([(ring.defining_ideal(), 1), (ring.defining_ideal(), 0)])


def test_more_points_than_a_dense_matrix_could_take():
    ring = quotient_ring(GF(32003), "a^20000 - 1, b, c - 1")
    check_regular_laws(ring("a^10 - 1"))
    assert ring.inverse_or_split("a^15 - c").sum.gens() == ("a^5 - 1", "b", "c - 1")


def test_a_separating_form_of_many_points():
    ring = quotient_ring(GF(32003), "a^5 + b*c - a, b^5 + a*c^2 - b, c^5 + a*b + 2*a - c", radical=True)
    for text in ("a", "c*(a*b + b^2 + c + a + 3)", "a*b + b^2 + c + a + 3"):
        check_inverse_or_split(ring(text))
        check_regular_laws(ring(text))


def test_a_split_of_many_points():
    check_inverse_or_split(quotient_ring(QQ, "a^5 - a, b^5 - 4*b, c^5 - c")("(a - c)*(a*b + 2*c + 17)"))


def test_ideals_from_an_unproved_ring_are_proved_only_with_it(monkeypatch):
    ring = quotient_ring(QQ, "a^2 - a*b + c, b^2 - b*c, c^2 - a*c + c, a*b*c - a*b", radical=True)
    assert not ring.defining_ideal().groebner_basis().proved
    ideals = [ring.defining_ideal(), *ring.inverse_or_split("a")]
    for ideal in pickle.loads(pickle.dumps(ideals)):
        assert not ideal.groebner_basis("buchberger").proved
        assert ideal.groebner_basis(proof=True).proved
    monkeypatch.setattr(ring._source, "_known_basis", ring.cover_ring().ideal("a, b, c").groebner_basis(proof=True))
    with pytest.raises(FlintGBError, match="unlucky"):
        ideals[0].groebner_basis(proof=True)


def test_generators_and_inverses_have_their_usual_names():
    ring = RINGS[0]
    assert tuple(map(ring.gen, range(ring.ngens()))) == ring.gens() == ring._first_ngens(3)
    assert ring("a + 2").inverse(proof=True) * "a + 2" == 1
    with pytest.raises(ZeroDivisorError):
        ring.gen().inverse()


def test_a_prime_that_moves_a_pivot_and_keeps_the_rank(unlucky_primes):
    for generators, text in [
        ("a - b*c, b^2 - b, c^2 - c", "210*b*c + b - b*c*211"),
        ("(210*a + 1)*(a + 210), b, c", "210*a + 1"),
        ("(a + 1)*(a + 210), b, c", "a + 210"),
    ]:
        element = quotient_ring(QQ, generators)(text)
        unlucky_primes()
        check_inverse_or_split(element)


def test_a_nilpotent_that_vanishes_modulo_the_prime_is_found(unlucky_primes):
    unlucky_primes()
    with pytest.raises(ValueError, match="not radical"):
        quotient_ring(QQ, "a - 210*b, b^2, c")


def test_interpolation():
    ring = RINGS[0]
    cover, ideal = ring.cover_ring(), ring.defining_ideal()
    parts = [ideal + cover.ideal(equation) for equation in ("a", "a - 1", "a + 1")]
    values = ["b*c", 7, ring("a*b")]
    f = ring.interpolate(zip(parts, values))
    assert all((f - value).lift() in part for part, value in zip(parts, values))
    assert ring.interpolate([(parts[1].groebner_basis(), "b")]) == ring("b*a*(a + 1)/2")
    assert ring.interpolate([(ideal, "a*c"), (parts[0], 0), (cover.ideal(1), 5)]) == "a*c"
    assert ring.interpolate([]) == 0
    with pytest.raises(ValueError, match="differ at a point"):
        ring.interpolate([(ideal, 1), (parts[0], 0)])
    with pytest.raises(ValueError, match="does not contain"):
        ring.interpolate([(cover.ideal("a"), 1)])
    with pytest.raises(TypeError, match="pair"):
        ring.interpolate([ideal])


@pytest.mark.parametrize(
    ("field", "generators", "expected"),
    [
        (QQ, "a^3*(a - 1), (b - a)^2, c^2 - 2", "a^2 - a, b - a, c^2 - 2"),
        (QQ, "a^2, a*b, b^2, c", "a, b, c"),
        (GF(2), "a^4 + a^2 + 1, b^2*(b + 1), c^2 + a", "a^2 + a + 1, b^2 + b, c + a + 1"),
        (GF(3), "(a^3 - 2)*a^2, b^9 - a, c", "a^2 + a, b - a, c"),
    ],
)
def test_radicals(field, generators, expected):
    assert quotient_ring(field, generators, radical=True) == quotient_ring(field, expected)
    with pytest.raises(ValueError, match="is nilpotent.*radical=True") as caught:
        quotient_ring(field, generators)
    ideal = PolynomialRing(field, "a, b, c").ideal(generators)
    named = ideal.ring()(str(caught.value).split(": ")[1].split(" is ")[0])
    assert named not in ideal
    assert named**9 in ideal


@pytest.mark.parametrize("divide", [lambda a: 1 / a, lambda a: a**-2, lambda a: a.parent()("b/a"), lambda a: a / "a"])
def test_division_by_a_zero_divisor_carries_the_split(divide):
    a = RINGS[0]("a")
    with pytest.raises(ZeroDivisionError) as caught:
        divide(a)
    assert isinstance(caught.value, ZeroDivisorError)
    assert pickle.loads(pickle.dumps(caught.value)).split == RINGS[0].inverse_or_split(a)


def test_conversions_and_mixed_arithmetic():
    ring = RINGS[0]
    a, polynomial = ring("a"), ring.cover_ring()("a^3")
    assert polynomial * a == a * polynomial == "a^2"
    assert polynomial - a == 0 == a - polynomial
    assert polynomial == a == ring(polynomial ** (10**12 + 1)) == ring(f"a^{10**30 + 1}")
    assert a in ring and "z" not in ring and RINGS[1]("a") not in ring
    assert a != RINGS[1]("a")
    with pytest.raises(TypeError, match="different rings"):
        a + RINGS[1]("a")
    with pytest.raises(ValueError, match="too large"):
        ring(f"b^{10**30}")


@given(elements)
def test_text_hashes_and_pickles(a):
    copy = pickle.loads(pickle.dumps(a))
    assert a.parent()(str(a)) == a == copy
    assert (hash(copy), hash(copy.parent())) == (hash(a), hash(a.parent()))
    assert copy.idempotent() == a.idempotent()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: quotient_ring(QQ, "a^2 - 1, b*c"), "not zero-dimensional"),
        (lambda: quotient_ring(QQ, "0"), "not zero-dimensional"),
        (lambda: quotient_ring(QQ, "a, a - 1"), "whole ring"),
        (lambda: quotient_ring(QQ, "a^10000000000 - 1, b, c"), "too large"),
        (lambda: quotient_ring(QQ, CYCLIC, radical="yes"), "True or False"),
        (lambda: quotient_ring(RationalFunctionField(GF(3), "s"), "a^3 - s, b, c"), "inseparable"),
        (lambda: ZeroDimensionalRing(WeylAlgebra(QQ, "x").ideal("x")), "noncommutative"),
        (lambda: ZeroDimensionalRing(["a^2 - 1"]), "expected an ideal"),
        (lambda: RINGS[0].inverse_or_split("z"), "unknown name"),
        (lambda: RINGS[0]("a") * 0.5, "exact"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(FlintGBError, match=message):
        make()


def test_a_time_limit_leaves_the_ring_usable():
    ring = quotient_ring(GF(5), "a^2 - 1, b^2 - a, c^2 - b")
    with pytest.raises(TimeLimitError):
        ring("a - 1").quasi_inverse(time_limit=0)
    check_regular_laws(ring("a - 1"))


def test_a_proof_can_be_asked_for_later():
    ring = pickle.loads(pickle.dumps(quotient_ring(QQ, CYCLIC)))
    split = ring.inverse_or_split("a - 1", proof=True, progress=False)
    assert split.quotient.groebner_basis().proved
    assert split == ring.inverse_or_split("a - 1")
    with pytest.raises(TypeError, match="unknown keyword"):
        ring("a").idempotent(prove=True)
