"""Each engine for rational function coefficients, against Buchberger's algorithm on fractions."""

from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from flintgb import (
    GF,
    QQ,
    PBWAlgebra,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TimeLimitError,
    WeylAlgebra,
)
from flintgb.core.module_orders import ModuleOrder
from flintgb.core.modules import Module
from flintgb.core.runtime.control import Control
from flintgb.core.runtime.race import finish
from flintgb.engines import kernel
from flintgb.engines.exact.buchberger import buchberger
from flintgb.engines.exact.reduction import Divisors
from flintgb.engines.traced import function_fields
from flintgb.engines.traced.function_fields import entry
from flintgb.engines.traced.function_fields import fraction_free as exact
from flintgb.engines.traced.function_fields.generic_point import GenericPoint
from tests.problems import fingerprint, ideal_of, load
from tests.strategies import FAMILIES, LARGE_PRIME, algebra, prime_field, random_element

needs_kernel = pytest.mark.skipif(not kernel.is_available(), reason="interpolation needs the kernel")

#: Relations that hold the parameter, with and without denominators.
QUANTUM = {
    "q-weyl with q": ("x, d", {"d*x": "q*x*d + 1"}),
    "weyl with q": ("x, d", {"d*x": "x*d + q + 1"}),
    "two scales": ("x, y, z", {"y*x": "(q + 1)/q*x*y", "z*x": "q^2*x*z", "z*y": "(q + 1)/q*y*z"}),
    "q-so3": ("x, y, z", {"y*x": "q^2*x*y - q*z", "z*x": "1/q^2*x*z + 1/q*y", "z*y": "q^2*y*z - q*x"}),
}


def random_ring(random, family, characteristic, names):
    field = RationalFunctionField(prime_field(characteristic), names)
    if family in QUANTUM:
        return PBWAlgebra(field, *QUANTUM[family])
    return algebra(family, field, random.choice(["degrevlex", "deglex", "lex", "weighted"]))


def random_generators(random, ring):
    """Two short generators with parameters, and without commutativity a common right factor."""
    field = ring.base_ring()

    def scalar():
        return (random.choice(field.gens()) + random.randrange(3)) ** random.choice([1, 1, -1])

    degree = 2 if ring.is_commutative() else 1
    factor = random_element(random, ring, 1, 1) + scalar() if degree == 1 else 1
    sizes = (2 if len(ring.relations()) < 3 or len(field.gens()) == 1 else 1, degree)
    elements = [random_element(random, ring, 2, size) + scalar() * random.choice(ring.gens()) for size in sizes]
    return [(element * factor)._terms for element in elements if element * factor]


def as_dicts(polynomials):
    return [list(zip(*polynomial)) for polynomial in polynomials]


def interpolated(ring_algebra, generators, degree_bound=None, **options):
    control = Control(time_limit=60, **options)
    return finish(entry._interpolate(ring_algebra, generators, control, degree_bound), control)


def fraction_free(ring_algebra, generators, by_sugar=False, degree_bound=None, **options):
    control = Control(time_limit=60, **options)
    return finish(exact.fraction_free(ring_algebra, generators, control, by_sugar, degree_bound), control)


def with_variables(ring_algebra, generators):
    control = Control(time_limit=60)
    return finish(entry._with_variables(ring_algebra, generators, control), control)


@pytest.fixture
def early_guide(tune):
    tune(work_before_guide=0, least_length_for_guide=0)


@pytest.mark.parametrize("family", [*FAMILIES, *QUANTUM])
@pytest.mark.parametrize(
    ("characteristic", "names"),
    [(0, "q"), (0, "q, r"), (2, "q"), (32003, "q"), (2**31 - 1, "r, q"), (LARGE_PRIME, "q")],
)
def test_all_engines_agree_with_buchberger(family, characteristic, names, early_guide):
    random = Random(f"{family} {characteristic} {names}")
    ring = random_ring(random, family, characteristic, names)
    generators = random_generators(random, ring)
    expected = as_dicts(buchberger(ring._algebra, generators, Control(time_limit=60)).basis)
    proved = fraction_free(ring._algebra, generators, random.random() < 0.5, proof=True)
    assert proved.proved and as_dicts(proved.basis) == expected
    assert as_dicts(fraction_free(ring._algebra, generators).basis) == expected
    if kernel.serves(ring.base_ring().base_ring()) and characteristic != 2:
        result = interpolated(ring._algebra, generators)
        assert not result.proved and as_dicts(result.basis) == expected
    if entry.takes_variables(ring._algebra):
        result = with_variables(ring._algebra, generators)
        assert result.proved and as_dicts(result.basis) == expected
    dividends = [random_element(random, ring, 3, 3) / (ring.base_ring().gen() + 1), ring.zero()]
    divisors = Divisors(ring._algebra, Control(), proved.basis)
    remainders = function_fields.normal_forms(ring._algebra, [f._terms for f in dividends], proved.basis, Control())
    assert as_dicts(remainders) == as_dicts(divisors.reduce(f._dict) for f in dividends)


RECORDED = [
    problem for problem in load("data/bases.json") if problem["field"][-2].isalpha() and "(" in problem["field"]
]
RECORDED += [problem for problem in load("data/benchmark_bases.json") if problem["field"] == "GF(32003)(q)"]


@pytest.mark.parametrize("engine", [fraction_free, pytest.param(interpolated, marks=needs_kernel)])
@pytest.mark.parametrize("problem", RECORDED, ids=lambda problem: problem["name"])
def test_the_basis_is_that_of_singular(problem, engine, early_guide):
    ideal = ideal_of(problem)
    basis = engine(ideal.ring()._algebra, [f._terms for f in ideal.gens()]).basis
    assert fingerprint(ideal.ring()._from_terms(basis)) == problem["fingerprint"]


def skew_problem(characteristic):
    ring = QuantumAffineSpace(RationalFunctionField(prime_field(characteristic), "q"), "x, y, z", "q")
    return ring._algebra, [ring(text)._terms for text in ("x^2 + 2*x*y - z^2 + 3*y*z", "y^2 - x*z + 5*z^2 + x*y")]


def test_skipping_a_pair_forfeits_the_proof(early_guide):
    guided, proved = fraction_free(*skew_problem(0)), fraction_free(*skew_problem(0), proof=True)
    assert guided.statistics["skipped_pairs"] == proved.statistics["reductions_to_zero"] > 0
    assert (guided.proved, proved.proved, proved.statistics["skipped_pairs"]) == (False, True, 0)


@needs_kernel
@pytest.mark.parametrize("characteristic", [0, 32003])
def test_interpolation_proves_and_truncates_homogeneous_bases(characteristic):
    problem = skew_problem(characteristic)
    whole, result = fraction_free(*problem, proof=True).basis, interpolated(*problem, proof=True)
    assert result.proved and as_dicts(result.basis) == as_dicts(whole)
    low = as_dicts(f for f in whole if sum(f.head) <= 3)
    assert len(low) < len(whole)
    assert as_dicts(interpolated(*problem, 3).basis) == as_dicts(fraction_free(*problem, True, 3).basis) == low


def test_the_proof_rejects_what_is_no_basis_of_the_generators():
    ring_algebra, generators = skew_problem(0)
    basis, control = fraction_free(ring_algebra, generators).basis, Control()
    for candidate, expected in ((basis, True), (basis[1:], False), (basis[-1:], False)):
        assert finish(exact.is_basis_holding(ring_algebra, candidate, generators, control), control) is expected


@pytest.mark.parametrize("engine", [fraction_free, pytest.param(interpolated, marks=needs_kernel)])
def test_modules(engine):
    plane = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
    module = Module(plane._algebra, ModuleOrder.pot(2))
    f, g = plane("x*y + x + 1")._terms, plane("x + y")._terms
    vectors = [module.vector([f]), module.vector([g, g])]
    assert as_dicts(engine(module, vectors).basis) == as_dicts(buchberger(module, vectors, Control()).basis)


@needs_kernel
def test_modules_with_the_parameters_as_variables():
    ring = PBWAlgebra(RationalFunctionField(QQ, "a, b"), "x, d", {"d*x": "x*d + a/3"})
    module = Module(ring._algebra, ModuleOrder.pot(2))
    f, g = ring("a*x*d + x/b + 1")._terms, ring("(a + b)*x + d")._terms
    vectors = [module.vector([f]), module.vector([g, g])]
    assert as_dicts(with_variables(module, vectors).basis) == as_dicts(buchberger(module, vectors, Control()).basis)


@needs_kernel
def test_a_position_weighs_more_than_a_parameter():
    ring = PolynomialRing(RationalFunctionField(QQ, "a"), "x, y")
    module = Module(ring._algebra, ModuleOrder.top(2))
    vectors = [
        module.vector(ring(entry)._terms for entry in row) for row in (("x + y", "a*x"), ("y", "a^2*y + 1"), ("x", 1))
    ]
    assert as_dicts(with_variables(module, vectors).basis) == as_dicts(buchberger(module, vectors, Control()).basis)


@needs_kernel
@pytest.mark.parametrize("characteristic", [0, 3])
def test_a_hypergeometric_system_goes_to_the_kernel_with_its_parameters(characteristic):
    ring = WeylAlgebra(RationalFunctionField(prime_field(characteristic), "a, b, c"), "x, y, z")
    total = "x*dx + y*dy + z*dz"
    ideal = ring.ideal([f"d{v}*({total} + c - 1) - ({total} + a)*({v}*d{v} + b + {k})" for k, v in enumerate("xyz")])
    basis = ideal.groebner_basis()
    assert basis.statistics["engine"].endswith("with the parameters as variables")
    assert as_dicts(f._terms for f in basis) == as_dicts(
        fraction_free(ring._algebra, [f._terms for f in ideal.gens()], proof=True).basis
    )


@needs_kernel
@pytest.mark.parametrize("proof", [False, True])
def test_with_variables_a_short_run_is_proved(proof):
    ring = WeylAlgebra(RationalFunctionField(QQ, "a, b, c"), "x, y, z")
    total = "x*dx + y*dy + z*dz"
    texts = [f"d{v}*({total} + c - 1) - ({total} + a)*({v}*d{v} + b + {k})" for k, v in enumerate("xyz")]
    generators, control = [ring(text)._terms for text in texts], Control(time_limit=60, proof=proof)
    result = finish(entry._with_variables(ring._algebra, generators, control), control)
    assert result.proved
    assert as_dicts(result.basis) == as_dicts(fraction_free(ring._algebra, generators, proof=True).basis)


@needs_kernel
def test_sample_points_go_to_an_executor(monkeypatch, tune):
    tune(seconds_per_work=1.0)
    with ThreadPoolExecutor(2) as pool:
        tasks, submit = [], pool.submit
        monkeypatch.setattr(pool, "submit", lambda *task: tasks.append(task) or submit(*task))
        result = interpolated(*skew_problem(0), executor=pool)
    assert tasks and as_dicts(result.basis) == as_dicts(fraction_free(*skew_problem(0)).basis)


@needs_kernel
@pytest.mark.parametrize("characteristic", [0, 2**31 - 1])
def test_sparse_coefficients_in_many_parameters_need_few_points(characteristic):
    ring = PolynomialRing(RationalFunctionField(prime_field(characteristic), "a, b, c, d, e, f, unused"), "x, y")
    texts = ["(3*a^5*b + 7^30*c^4*f)*x - d^3*e^2*y + 1/11*a*f^6", "(b^3*e - 2*c)*y^2 + d*x - a^2"]
    generators = [ring(text)._terms for text in texts]
    result = interpolated(ring._algebra, generators)
    assert as_dicts(result.basis) == as_dicts(fraction_free(ring._algebra, generators).basis)
    assert result.statistics["points"] < 5000


@needs_kernel
@pytest.mark.parametrize(
    ("relations", "texts"),
    [
        ({}, ["x - q^1009"]),  # q at every point
        ({}, ["x - q^40", "y - x^26"]),  # q^1040, which looks like q^32
        ({"y*x": "q*x*y"}, ["x^42 + 1", "y^24 + 1"]),  # these commute at every point, and generate 1
    ],
)
def test_powers_that_no_point_of_the_field_can_see_are_not_missed(relations, texts):
    ring = PBWAlgebra(RationalFunctionField(GF(1009), "q"), "y, x" if not relations else "x, y", relations, "lex")
    assert interpolated(ring._algebra, [ring(text)._terms for text in texts]) is None


@needs_kernel
def test_a_truncated_basis_misses_no_pair_that_vanishes_at_every_point():
    ring = PBWAlgebra(RationalFunctionField(GF(1009), "q"), "x, y, h", {"y*x": "q*x*y"})
    generators = [ring(text)._terms for text in ("x^42 + h^42", "y^24 + h^24")]
    assert ring._from_terms(fraction_free(ring._algebra, generators, True, 66).basis)[0] == ring("h^66")
    assert interpolated(ring._algebra, generators, 66) is None


@pytest.mark.parametrize("characteristic", [2, 3, 5, 32003, LARGE_PRIME])
def test_a_generic_point_has_a_large_field_in_every_characteristic(characteristic):
    point = GenericPoint(skew_problem(characteristic)[0], Control())
    assert characteristic ** (len(point._modulus) - 1) >= max(2**60, characteristic**2)


@pytest.mark.parametrize("characteristic", [0, 32003])
def test_a_small_problem_is_proved(characteristic):
    result = function_fields.groebner_basis(*skew_problem(characteristic), Control())
    assert result.proved and result.statistics["reductions_to_zero"] > 0
    ring = PolynomialRing(RationalFunctionField(prime_field(characteristic), "q"), "x, y")
    assert ring.ideal("x^2 - y", "x*y - 1").groebner_basis().proved


@needs_kernel
def test_a_field_with_too_few_points_is_left_to_the_exact_engine():
    ring = PolynomialRing(RationalFunctionField(GF(1009), "q"), "x")
    assert interpolated(ring._algebra, [ring("x - (q + 1)^600")._terms]) is None
    assert interpolated(*skew_problem(3)) is None


def test_huge_exponents_widen_the_packing_and_keep_numerators_sparse():
    ring = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y, z", "q", order="lex")
    ideal = ring.ideal("x - (q + 2)^9*y^400000", "x^3*z^5")
    basis = function_fields.groebner_basis(ring._algebra, [f._terms for f in ideal.gens()], Control(proof=True)).basis
    assert ring._from_terms(basis) == list(map(ring, ["x - (q + 2)^9*y^400000", "y^1200000*z^5"]))


def test_a_problem_without_parameters_is_solved_over_the_prime_field():
    texts = ["dx^2 - dy", "x*dx + 2*y*dy"]
    ring = WeylAlgebra(RationalFunctionField(GF(7), "q"), "x, y")
    basis = ring.ideal(texts).groebner_basis()
    assert list(basis) == list(map(ring, WeylAlgebra(GF(7), "x, y").ideal(texts).groebner_basis()))
    assert basis.proved and basis[0].lc().parent() == ring.base_ring()


def test_a_time_limit_ends_all_contenders():
    ring = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "v, w, x, y, z", "q", order="lex")
    ideal = ring.ideal("(v + 2*w - x + 3*y + z)^3 + v*y^2", "(3*v - w + x + y - 2*z)^3 + x*z^2 + w^3 + v")
    with pytest.raises(TimeLimitError):
        ideal.groebner_basis(time_limit=0.3)
