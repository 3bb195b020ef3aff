"""Covers and loci, against direct computation at every point of a small field."""

import pickle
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
    comprehensive_system,
    groebner_cover,
    latex,
    load,
    save,
)
from flintgb.core.errors import InputError
from tests import problems
from tests.parametric.oracle import all_points, check_cover_at, check_segments, images, random_family

PROBLEMS = problems.load("data/covers.json")


@pytest.mark.parametrize("seed", range(24))
def test_random_covers_and_loci_at_every_point(seed):
    prime = (2, 3, 5)[seed % 3]
    parameters, order = "abc"[: 2 if prime == 5 else 3], ("degrevlex", "lex")[seed % 2]
    ideal = random_family(Random(seed), GF(prime), parameters=", ".join(parameters))
    ring, fibre = ideal.ring(), PolynomialRing(GF(prime), "x, y", order)
    cover, system = (function(ideal, list(parameters), order) for function in (groebner_cover, comprehensive_system))
    loci = {dimension: cover.locus(dimension) for dimension in (None, -1, 0, 1)}
    for point in all_points(parameters, range(prime)):
        check_cover_at(point, fibre, ideal, cover)
        found = fibre.ideal(images(ideal.gens(), point, fibre)).dimension()
        assert [point in locus for locus in loci.values()] == [found >= 0, found == -1, found == 0, found == 1]
    assert all(system.locus(dimension) == locus for dimension, locus in loci.items())
    assert all(ring.ideal(list(part.zero)).is_prime() for segment in cover for part in segment.components)
    other = groebner_cover(ring.ideal(ideal.groebner_basis()), list(parameters), order)
    assert [segment.components for segment in other] == [segment.components for segment in cover]


@pytest.mark.parametrize("problem", [p for p in PROBLEMS if p["tier"] == "test"], ids=lambda problem: problem["name"])
def test_known_covers_have_as_many_segments_as_singular_gives(problem):
    ideal = problems.ring_of(problem, problem["variables"] + problem["parameters"]).ideal(problem["generators"])
    cover = groebner_cover(ideal, problem["parameters"], proof=True)
    assert len(cover) == problem["peer_segments"] and cover.proved
    check_segments(ideal.ring(), cover)
    for point in all_points(problem["parameters"], range(2)):
        check_cover_at(point, problems.ring_of(problem), ideal, cover)


@pytest.mark.parametrize("seed", range(6))
def test_a_cover_of_a_part_of_the_space(seed):
    ideal, fibre = random_family(Random(seed), GF(3), parameters="a, b, c"), PolynomialRing(GF(3), "x, y")
    cover = groebner_cover(ideal, "a, b, c", zero="a*(b - c)^2", nonzero=["b", "c - 1"])
    for point in all_points("abc", range(3)):
        if point["a"] * (point["b"] - point["c"]) == 0 and (point["b"], point["c"]) != (0, 1):
            check_cover_at(point, fibre, ideal, cover)
        else:
            assert not any(point in part for part in (*cover, cover.locus(), cover.locus(-1)))


def test_covers_in_noncommutative_algebras():
    plane = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q").ideal("x^4 - 1", "y - 1")
    assert str(list(groebner_cover(plane, "q").locus())) == "[q - 1 = 0, q + 1 = 0, q^2 + 1 = 0]"
    for relation, order in (("x*y + a", "degrevlex"), ("x*y + a*y^3", "lex")):
        ideal = PBWAlgebra(GF(5), "x, y, a, b", {"y*x": relation}, "lex").ideal("x*y - b", "y^3 + a*b*y")
        cover, system = groebner_cover(ideal, "a, b", order), comprehensive_system(ideal, "a, b", order)
        assert all(cover.specialize(point) == system.specialize(point) for point in all_points("ab", range(5)))


def test_covers_and_loci_print_pickle_and_save(tmp_path):
    cover = groebner_cover(PolynomialRing(QQ, "x, a, b").ideal("a*b*x - a^2 + b"), "a, b")
    results = [cover, cover[1], cover.locus(), cover.locus()[0], cover.locus(5)]
    save(results, tmp_path / "cover.json")
    for copies in (load(tmp_path / "cover.json"), pickle.loads(pickle.dumps(results))):
        assert copies == results and str(copies) == str(results) and copies[0].locus() == results[2]
    assert all(map(latex, results)) and cover._repr_html_().count("<tr>") == 5


def test_bad_input():
    ideal = PolynomialRing(QQ, "x, a").ideal("a*x - 1")
    with pytest.raises(InputError, match="unknown parameter"):
        groebner_cover(ideal, "b")
    with pytest.raises(TimeLimitError):
        groebner_cover(ideal, "a", time_limit=0)
    with pytest.raises(InputError, match="at least -1"):
        groebner_cover(ideal, "a").locus(-2)
    assert groebner_cover(ideal, "a", zero=[1]) == [] and len(groebner_cover(ideal, [])) == 1


def test_a_locus_does_not_repeat_the_point_where_a_line_passes_through_a_hole():
    ideal = PolynomialRing(QQ, "x, a, b, c").ideal("c*a", "c*b", "a*x - b")
    assert list(map(repr, comprehensive_system(ideal, "a, b, c").locus())) == ["c = 0, a != 0", "a = 0, b = 0"]
