"""All engines give one reduced basis, and that passes a test which uses no criterion."""

from itertools import combinations
from random import Random

import pytest

from flintgb import GF, QQ, PolynomialRing, RationalFunctionField, TimeLimitError
from flintgb.core.module_orders import ModuleOrder
from flintgb.core.modules import Module
from flintgb.core.monomials import lcm
from flintgb.core.runtime.control import Control
from flintgb.engines import choice
from flintgb.engines.exact.buchberger import buchberger, is_groebner_basis
from flintgb.engines.exact.reduction import Divisors
from flintgb.engines.exact.signature import MODULE_ORDERS, signature_groebner_basis
from tests.problems import fingerprint, ideal_of, load
from tests.strategies import (
    CHARACTERISTICS,
    FAMILIES,
    GRADED_FAMILIES,
    LARGE_PRIME,
    ORDERS,
    algebra,
    prime_field,
    random_element,
    random_exponents,
    random_ideal,
)


def terms_of(ideal):
    return [generator._terms for generator in ideal.gens()]


def as_dicts(result):
    return [polynomial.as_dict() for polynomial in result.basis]


def all_pairs_vanish(space, basis):
    divisors = Divisors(space, Control(), basis)
    return all(
        divisors.reduce(divisors.s_polynomial(first, second, lcm(left, right))).is_zero()
        for (first, left), (second, right) in combinations(enumerate(divisors.heads), 2)
        if space.same_position(left, right)
    )


def agreed_basis(space, generators, degree_bound=None):
    expected = buchberger(space, generators, Control(), degree_bound)
    for module_order in MODULE_ORDERS:
        found = signature_groebner_basis(space, generators, module_order, Control(), degree_bound)
        assert as_dicts(found) == as_dicts(expected), module_order
    for algorithm in choice.ALGORITHMS:
        found = choice.groebner_basis(space, generators, Control(), algorithm, degree_bound)
        assert as_dicts(found) == as_dicts(expected), algorithm
    return expected.basis


def random_module(random, ring, rank, position_first, generators=3):
    """Return a free module as the engines see it, and vectors in it."""
    space = Module(ring._algebra, (ModuleOrder.pot if position_first else ModuleOrder.top)(rank))
    vectors = [
        {
            (*monomial, place + 1): value
            for place in range(rank)
            for monomial, value in random_element(random, ring, random.randint(1, 2), 1).dict().items()
        }
        for _ in range(generators)
    ]
    return space, [space.sort(vector) for vector in vectors]


@pytest.mark.parametrize("rank", [3, 40])
@pytest.mark.parametrize("family", ["polynomial", "weyl", "skew", "sl2"])
def test_shifted_and_schreyer_orders(family, rank):
    random, ring = Random(family), algebra(family, prime_field(101))
    scalars, shifts = ring._algebra, [random.randint(-3, 3) for _ in range(rank)]
    marks = [random_exponents(random, ring.ngens(), random.randint(0, 3)) for _ in range(rank)]
    shifted = Module(scalars, ModuleOrder.top(rank).after(scalars.grading, shifts), shifts)
    induced = shifted.induced([(*mark, random.randint(1, rank)) for mark in marks])
    # 1 and 33 share a level of the kernel's index of divisors.
    positions = (1, 2, 3) if rank == 3 else (1, 33, 40)
    vectors = [
        {(*m, place): c for place in positions for m, c in random_element(random, ring, 1 + own, 1)._dict.items()}
        for own in (1, 0, 0)
    ]
    for space in (shifted, Module(scalars, ModuleOrder.schreyer(marks)), induced):
        basis = agreed_basis(space, list(map(space.sort, vectors)))
        assert all_pairs_vanish(space, basis)
        assert all(list(f.monomials) == sorted(f.monomials, key=space.key, reverse=True) for f in basis)


@pytest.mark.parametrize("characteristic", CHARACTERISTICS)
@pytest.mark.parametrize("family", FAMILIES)
def test_random_ideals(family, characteristic):
    for order in ORDERS:
        ring = algebra(family, prime_field(characteristic), order)
        random = Random(f"{family} {characteristic} {order}")
        generators = terms_of(random_ideal(random, ring, *((3, 3) if family == "polynomial" else (2, 2))))
        basis = agreed_basis(ring._algebra, generators)
        assert all_pairs_vanish(ring._algebra, basis)
        assert is_groebner_basis(ring._algebra, basis, Control(), generators)


@pytest.mark.parametrize("field", [GF(LARGE_PRIME), RationalFunctionField(GF(5), "q")], ids=str)
@pytest.mark.parametrize("family", FAMILIES)
def test_fields_beyond_the_kernel(family, field):
    ring = algebra(family, field)
    assert all_pairs_vanish(ring._algebra, agreed_basis(ring._algebra, terms_of(random_ideal(Random(1), ring, 2, 2))))


@pytest.mark.parametrize("characteristic", [0, 3])
@pytest.mark.parametrize("position_first", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
def test_random_modules(family, position_first, characteristic):
    ring = algebra(family, prime_field(characteristic))
    space, vectors = random_module(Random(family), ring, 2, position_first)
    basis = agreed_basis(space, vectors)
    assert all_pairs_vanish(space, basis)
    assert is_groebner_basis(space, basis, Control(), vectors)


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_a_degree_bound_gives_the_low_part_of_the_basis(family, order):
    ring = algebra(family, GF(32003), order)
    generators = terms_of(random_ideal(Random(5), ring, 3, homogeneous=True))
    whole = buchberger(ring._algebra, generators, Control()).basis
    for bound in range(6):
        assert agreed_basis(ring._algebra, generators, bound) == [f for f in whole if sum(f.head) <= bound]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_criteria_pass_no_set_that_is_not_a_basis(family):
    ring = algebra(family)
    basis = buchberger(ring._algebra, terms_of(random_ideal(Random(4), ring, 2, 2)), Control()).basis
    for part in [*combinations(basis, len(basis) - 1), terms_of(random_ideal(Random(4), ring, 3))]:
        assert is_groebner_basis(ring._algebra, part, Control()) == all_pairs_vanish(ring._algebra, part)


@pytest.mark.parametrize("name", ["sl2-annfd-10/QQ", "so3-3-4/QQ", "cyclic-5-lex/QQ"])
def test_buchberger_keeps_coefficients_small(name):
    """Reducing by the shortest element instead of the oldest makes them grow exponentially on these."""
    (problem,) = (problem for problem in load("data/bases.json") if problem["name"] == name)
    assert fingerprint(ideal_of(problem).groebner_basis("buchberger", time_limit=60)) == problem["fingerprint"]


@pytest.mark.parametrize("field", [QQ, GF(LARGE_PRIME), RationalFunctionField(QQ, "q")], ids=str)
def test_a_deadline_interrupts_one_long_division(field):
    ring = PolynomialRing(field, "x, y")
    divisors = Divisors(ring._algebra, Control(time_limit=0.05), [ring("x - y - 1")._terms])
    with pytest.raises(TimeLimitError):
        divisors.reduce(ring("x^100000").dict())
