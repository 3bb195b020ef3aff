"""Free resolutions: Betti numbers of other systems, and exactness by syzygies that know nothing of the frame."""

import pickle
from random import Random

import pytest

import flintgb
from flintgb import (
    GF,
    QQ,
    FlintGBError,
    FreeModule,
    NumberField,
    PolynomialRing,
    QuantumAffineSpace,
    RationalFunctionField,
    TermOrder,
    TimeLimitError,
    WeylAlgebra,
    latex,
)
from tests import problems
from tests.samples import DATA
from tests.strategies import FAMILIES, GRADED_FAMILIES, LARGE_PRIME, algebra, random_element, random_ideal

CASES = problems.load("data/resolutions.json")
sides = pytest.mark.parametrize("side", ["left", "right"])


def assert_exact(resolution, side="left", **options):
    ring, ranks = resolution.base_ring(), resolution.ranks()
    assert resolution.length() <= max(1, ring.ngens())
    for step in range(1, len(ranks)):
        rows = resolution.differential(step, **options)
        kernel = FreeModule(ring, ranks[step - 1]).submodule(rows, side).syzygy_module()
        assert kernel == kernel.ambient_module().submodule(resolution.differential(step + 1, **options), side)
        if resolution.is_minimal():
            assert not any(entry and entry.is_constant() for row in rows for entry in row)


def assert_resolves(ideal, **options):
    resolution = ideal.free_resolution(**options)
    side = "right" if ideal.side() == "right" else "left"
    assert_exact(resolution, side)
    if resolution.ranks() != [0]:
        assert ideal.ring().ideal([entry for (entry,) in resolution.differential(1)], side=side) == ideal
    return resolution


def numerator(resolution):
    t = RationalFunctionField(QQ, "t").gens()[0]
    return sum((-1) ** step * rank * t**degree for (step, degree), rank in resolution.betti().items()), t


@pytest.mark.parametrize(
    "problem",
    [case for case in CASES if "forms-" not in case["name"] or case["tier"] == "test"],
    ids=lambda problem: problem["name"],
)
def test_betti_numbers_agree_with_singular_and_macaulay2(problem):
    ideal = problems.ring_of(problem).ideal(problem["generators"])
    resolution = assert_resolves(ideal) if problem["tier"] == "test" else ideal.free_resolution()
    assert sorted([*place, rank] for place, rank in resolution.betti().items()) == problem["betti"]


@sides
@pytest.mark.parametrize("field", [QQ, GF(2), GF(32003), GF(LARGE_PRIME), GF(9)], ids=str)
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_graded_ideals(family, field, side):
    random, ring = Random(f"{family} {field}"), algebra(family, field, "lex" if side == "right" else "degrevlex")
    ideal = ring.ideal([random_element(random, ring, 3, degree, True) for degree in (2, 2, 3)], side=side)
    resolution = assert_resolves(ideal)
    top, t = numerator(resolution)
    assert resolution.is_minimal() and top / (1 - t) ** ring.ngens() == ideal.hilbert_series()
    assert [g.degree() for g in ideal.minimal_generators()] == resolution.degrees()[1]


@pytest.mark.parametrize("field", [QQ, GF(5)], ids=str)
@pytest.mark.parametrize("family", FAMILIES)
def test_ideals_without_a_grading(family, field):
    assert_resolves(random_ideal(Random(family), algebra(family, field), terms=2))


@sides
@pytest.mark.parametrize("order", ["top", "pot"])
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_submodules(family, order, side):
    random, ring, degrees = Random(family), algebra(family, GF(101)), (0, -1, 1)
    vectors = [[random_element(random, ring, 2, top - own, True) for own in degrees] for top in (1, 2, 2)]
    submodule = FreeModule(ring, 3, order, degrees).submodule(vectors, side)
    resolution = submodule.free_resolution()
    assert_exact(resolution, side)
    top, t = numerator(resolution)
    assert resolution.ranks()[0] == 2 and top / (1 - t) ** ring.ngens() == submodule.hilbert_series()


@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_lifted_maps_are_the_exact_ones(family):
    random, ring = Random(family), algebra(family)
    generators = [random_element(random, ring, 4, 3, True) for _ in range(3)]
    guessed, proved = (ring.ideal(generators).free_resolution(proof=proof) for proof in (False, True))
    steps = range(1, proved.length() + 1)
    assert proved.proved and list(map(guessed.differential, steps)) == list(map(proved.differential, steps))
    assert guessed.differential(2, proof=True) == proved.differential(2) and guessed.proved


@pytest.mark.parametrize(
    "field", [RationalFunctionField(QQ, "q"), RationalFunctionField(GF(3), "q"), NumberField("q^2 - 2")], ids=str
)
def test_other_fields(field):
    ring = QuantumAffineSpace(field, "x, y, z", "q")
    assert assert_resolves(ring.ideal("x^2 - q*y*z", "x*y + z^2")).is_minimal()


def test_a_complete_intersection_without_a_grading_keeps_its_ranks():
    ideal = PolynomialRing(QQ, "x, y, z").ideal("x^2*y - z - 1", "x*y^2 - x*z", "x*y*z - y + 2")
    assert len(ideal.groebner_basis()) > 3 and assert_resolves(ideal).ranks() == [1, 3, 3, 1]


def test_gradings():
    ring = PolynomialRing(QQ, "x, y, z")
    curve = ring.ideal("y^2 - x*z", "x^3 - y*z", "z^2 - x^2*y")
    assert not assert_resolves(curve).is_minimal()
    assert assert_resolves(curve, grading=(3, 4, 5)).degrees() == [[0], [8, 9, 10], [13, 14]]
    assert curve.change_order(TermOrder("wdeglex", (3, 4, 5))).free_resolution().ranks() == [1, 3, 2]
    hidden = ring.ideal("x + y^2", "y^2", "x*z")
    assert hidden.free_resolution().ranks() == [1, 2, 1] and hidden.minimal_generators() == ["x", "y^2"]
    assert ring.ideal("x", "y^2").syzygy_module().free_resolution().degrees() == [[0, 1], [2]]


def test_extremes():
    ring = PolynomialRing(GF(7), "x, y")
    assert ring.ideal(0).free_resolution().betti() == {(0, 0): 1}
    whole = ring.ideal(1).free_resolution()
    assert whole.ranks() == [0] and whole.betti() == {} and whole.differential(1) == [] and repr(whole.betti())
    assert FreeModule(ring, 0).submodule([]).free_resolution().ranks() == [0]
    huge = ring.ideal("x^100000 - y^100000", "x^70000*y", "y^200").free_resolution()
    assert_exact(huge)
    assert len(repr(huge.betti()).splitlines()) < 10
    assert_resolves(ring.ideal("x^100*y + y^101", "x^120"))
    assert algebra("sl2").ideal("e^2", side="twosided").free_resolution().ranks()[0] == 1


def test_ext_of_a_determinantal_ring_is_its_canonical_module():
    ring = PolynomialRing(QQ, "x, y, z, w")
    resolution = ring.ideal("x*z - y^2", "y*w - z^2", "x*w - y*z").free_resolution()
    assert [resolution.ext(step).ambient_module().degrees() for step in range(4)] == [(), (), (-3, -3), ()]
    assert resolution.ext(2).free_resolution().degrees() == [[-3, -3], [-2, -2, -2], [0]]


@sides
@pytest.mark.parametrize("family", GRADED_FAMILIES)
def test_the_series_of_ext_alternate_to_the_dual_series(family, side):
    random, ring = Random(family), algebra(family, GF(101))
    factor = random_element(random, ring, 2, 1, True)
    elements = [random_element(random, ring, 2, 2, True) for _ in range(3)]
    resolution = ring.ideal(
        [f * factor if side == "left" else factor * f for f in elements], side=side
    ).free_resolution()
    t = numerator(resolution)[1]
    dual = sum((-1) ** step * rank * t**-degree for (step, degree), rank in resolution.betti().items())
    exts = [resolution.ext(step) for step in range(ring.ngens() + 1)]
    assert sum((-1) ** i * ext.hilbert_series() for i, ext in enumerate(exts)) == dual / (1 - t) ** ring.ngens()
    assert exts[0].dimension() == -1 and exts[1].dimension() == ring.ngens() - 1 and exts[1].side() != side


def test_a_holonomic_module_has_one_ext():
    ring = WeylAlgebra(QQ, "x, y")
    resolution = ring.ideal("x*dx + 2*y*dy - 1/3", "dx^2 - dy").free_resolution()
    assert [resolution.ext(step).dimension() for step in range(5)] == [-1, -1, 2, -1, -1]
    assert resolution.ext(2).groebner_basis(proof=True).proved


def test_lie_algebra_cohomology_is_concentrated_at_the_top():
    resolution = algebra("sl2").ideal("e", "f", "h").free_resolution()
    assert [resolution.ext(step).vector_space_dimension() for step in range(4)] == [0, 0, 0, 1]


def test_saving_and_pickling(tmp_path):
    resolution = PolynomialRing(QQ, "x, y, z").ideal("x^2 - y*z", "x*y - 2*z^2", "y^3").free_resolution()
    first = resolution.differential(1)
    flintgb.save([resolution, resolution.betti(), resolution.ext(3)], tmp_path / "file.json")
    originals = [resolution, resolution.betti(), resolution.ext(3)]
    for copy, table, ext in (flintgb.load(tmp_path / "file.json"), pickle.loads(pickle.dumps(originals))):
        assert [copy, table, ext] == originals and repr(table) == repr(resolution.betti())
        assert copy.differential(1) == first and copy.differential(2, proof=True) == resolution.differential(2)
        assert ext.groebner_basis(proof=True).proved
    assert r"\leftarrow" in latex(resolution) and r"\hline" in latex(resolution.betti())


def saved_values():
    resolution = PolynomialRing(GF(7), "x, y").ideal("x^2", "x*y - y^2").free_resolution()
    resolution.differential(2)
    return [resolution, resolution.betti(), resolution.ext(2)]


def test_files_of_format_1_keep_loading():
    loaded = flintgb.load(DATA / "format_1" / "resolution.json")
    assert loaded == saved_values() and loaded[0].differential(2, time_limit=0) == saved_values()[0].differential(2)
    assert_exact(loaded[0])


def test_bad_input():
    ring = PolynomialRing(QQ, "x, y")
    for call, message in [
        (ring.ideal("x^2 - y").free_resolution().betti, "x\\^2 - y is not homogeneous"),
        (WeylAlgebra(QQ, "x").ideal("dx").free_resolution().betti, "graded algebra"),
        (ring.ideal("x^2 - y").minimal_generators, "needs a graded ideal"),
        (lambda: ring.ideal("x^2 - y").free_resolution([1, 1]), "not homogeneous"),
        (lambda: ring.ideal("x").free_resolution([1]), "one weight for each"),
        (lambda: ring.ideal("x").minimal_generators([1, 0]), "at least 1"),
        (lambda: ring.ideal("x").free_resolution().differential(0), "at least 1"),
        (lambda: ring.ideal("x").free_resolution().ext(-1), "at least 0"),
        (lambda: FreeModule(ring, 2, degrees=[1]), "needs 2 degrees"),
    ]:
        with pytest.raises(FlintGBError, match=message):
            call()


def test_a_time_limit_leaves_the_resolution_usable():
    resolution = PolynomialRing(GF(7), "x, y, z").ideal("x^2 - y*z", "x*y - 2*z^2", "y^3").free_resolution()
    with pytest.raises(TimeLimitError):
        resolution.differential(2, time_limit=0)
    assert_exact(resolution)


@pytest.mark.parametrize("field", [QQ, GF(32003), GF(2**31 - 1), GF(LARGE_PRIME), GF(121)], ids=str)
def test_terms_of_a_product_that_meet_in_one_monomial_are_added(field):
    """In the Jordan plane both terms of x^2 + y^2, times y, have a y^3."""
    ring = algebra("jordan", field, "degrevlex")
    assert assert_resolves(ring.ideal("x^2 + y^2", "x*y")).ranks() == [1, 2, 1]
