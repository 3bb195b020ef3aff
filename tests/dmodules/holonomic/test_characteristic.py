"""Characteristic ideals, singular loci and holonomicity, against known varieties and the peers."""

import math
import pickle
import random

import pytest

from flintgb import QQ, NumberField, PolynomialRing, RationalFunctionField, WeylAlgebra, dmodules, load, save
from flintgb.dmodules import appell, characteristic_ideal, gkz, holonomic_rank, is_holonomic, singular_locus
from tests.benchmarks.peers import find_peer
from tests.dmodules.peers import CALLS, PEERS
from tests.dmodules.systems import CURVE, SCRAMBLED, random_system, scrambled

D = WeylAlgebra(QQ, "x, y")


@pytest.mark.parametrize(
    ("ideal", "hypersurface"),
    [
        (appell(1), "x*y*(x - 1)*(y - 1)*(x - y)"),
        (appell(2), "x*y*(x - 1)*(y - 1)*(x + y - 1)"),
        (appell(3), "x*y*(x - 1)*(y - 1)*(x*y - x - y)"),
        (appell(4), "x*y*((x - y)^2 - 2*x - 2*y + 1)"),
        (gkz([[1, 1, 1], [0, 1, 2]], "a, b"), "x1*x3*(x2^2 - 4*x1*x3)"),
        (
            gkz([[1] * 4, [0, 1, 2, 3]], [1, 2]),
            "x1*x4*(x2^2*x3^2 - 4*x1*x3^3 - 4*x2^3*x4 + 18*x1*x2*x3*x4 - 27*x1^2*x4^2)",
        ),
    ],
)
def test_the_singular_locus_is_the_known_hypersurface(ideal, hypersurface):
    locus = singular_locus(ideal)
    assert locus == locus.ring().ideal(hypersurface)
    assert is_holonomic(ideal) and is_holonomic(ideal, proof=True)
    assert singular_locus(ideal, proof=True).gens() == locus.gens()


@pytest.mark.parametrize("seed", range(30))
def test_the_invariants_follow_their_definitions(seed):
    ideal = random_system(random.Random(seed))
    symbols, locus = characteristic_ideal(ideal), singular_locus(ideal)
    ring = symbols.ring()
    assert list(symbols.gens()) == list(ring.ideal(symbols.gens()).groebner_basis())
    assert symbols.dimension() == ideal.dimension()
    assert is_holonomic(ideal) == is_holonomic(ideal, proof=True) == (ideal.dimension() <= 2)
    by_definition = symbols.saturation(ring.ideal("dx", "dy")).elimination_ideal("dx, dy")
    ours = ring.ideal(list(map(ring, locus.gens())))
    assert by_definition <= ours and by_definition.saturation(ours).is_one()
    generic = PolynomialRing(RationalFunctionField(QQ, "x, y"), "dx, dy").ideal(list(map(str, symbols.gens())))
    assert generic.vector_space_dimension() == holonomic_rank(ideal)
    assert locus.is_zero() == (holonomic_rank(ideal) == math.inf)


@pytest.mark.parametrize(("peer", "function"), [("M2", "singular_locus"), *(("Singular", name) for name in CALLS)])
def test_the_peers_agree(peer, function):
    if not find_peer(peer):
        pytest.skip(f"{peer} is not installed")
    ideal = gkz(CURVE, [1, 2])
    run = PEERS[peer](function, ideal, 60)
    assert run.error is None and getattr(dmodules, function)(ideal) == run.value


@pytest.mark.parametrize("field", [QQ, RationalFunctionField(QQ, "a"), NumberField("a^2 - 2")])
@pytest.mark.parametrize(
    "primes",
    [
        [["x - a", "y", "z"]],
        [["x*y - a"], ["x", "y - z^2"], ["x - 1", "y - 1", "z^2 - 3"]],
        [["x", "y"], ["y", "z"], ["x - a*z", "y - 1"]],
        [["y^2 - x*z", "x^2*y - z^2", "x^3 - y*z"]],
    ],
)
def test_a_module_on_a_thickened_variety_is_singular_just_there(field, primes):
    ring = PolynomialRing(field, "x, y, z")
    ideals = [ring.ideal([f if field != QQ else f.replace("a", "2") for f in prime]) for prime in primes]
    thickened = math.prod(ideals[1:], start=ideals[0] ** 2)
    locus = singular_locus(WeylAlgebra(field, "x, y, z").ideal(list(map(str, thickened.gens()))))
    assert locus == ring.ideal(1).intersection(*ideals)


def test_the_zero_ideal_and_the_whole_ring():
    zero, whole = D.ideal([]), D.ideal("dx", "x")
    assert characteristic_ideal(zero).is_zero() and singular_locus(zero).is_zero() and not is_holonomic(zero)
    assert characteristic_ideal(whole).is_one() and singular_locus(whole).is_one() and is_holonomic(whole)


@pytest.mark.parametrize("field", [RationalFunctionField(QQ, "a"), NumberField("a^2 - 2")])
def test_parameters_can_reach_the_symbols(field):
    ideal = WeylAlgebra(field, "x, y").ideal("(x - a)*dx - 1", "(a*y + 1)*dy")
    assert characteristic_ideal(ideal).gens() == tuple(
        map(characteristic_ideal(ideal).ring(), ["(x - a)*dx", "(y + 1/a)*dy"])
    )
    assert singular_locus(ideal) == PolynomialRing(field, "x, y").ideal("(x - a)*(a*y + 1)")


def test_a_central_variable_stays_in_the_locus():
    ideal = dmodules.annihilator_fs(PolynomialRing(QQ, "x")("x^2 - 1"))
    assert singular_locus(ideal) == PolynomialRing(QQ, "x, s").ideal("x^2 - 1")


def test_the_presentation_does_not_matter():
    ideal = appell(4, 1, 2, 3, 4)
    other = SCRAMBLED.ideal(list(map(scrambled, ideal.gens())))
    symbols, locus = characteristic_ideal(other), singular_locus(other)
    expected = [str(f).replace("dx", "p").replace("dy", "(q/3)") for f in characteristic_ideal(ideal).gens()]
    assert symbols == symbols.ring().ideal(expected)
    assert locus == locus.ring().ideal(list(map(str, singular_locus(ideal).gens())))
    assert is_holonomic(other) and holonomic_rank(other) == 4


@pytest.mark.parametrize("function", [characteristic_ideal, singular_locus])
def test_a_stored_result_can_be_proved_later(function, tmp_path):
    result = function(appell(2))
    save(result, tmp_path / "result.json")
    for copy in (pickle.loads(pickle.dumps(result)), load(tmp_path / "result.json")):
        assert copy.gens() == result.gens() and not copy.groebner_basis().proved
        assert copy.groebner_basis(proof=True).proved
