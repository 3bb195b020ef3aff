"""The loop gives back the rationals and the rational functions whose images it was fed."""

from array import array
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from random import Random

import pytest
from flint import fmpq, nmod

from flintgb import GF, QQ, FlintGBError, PolynomialRing, RationalFunctionField
from flintgb.core.runtime.control import Control
from flintgb.modular import arrays, plain_arrays
from flintgb.modular.functions.lifting import lift_functions
from flintgb.modular.functions.univariate import vanishing_polynomial
from flintgb.modular.images import Image, at_primes
from flintgb.modular.lifting import OutOfImages, lift
from flintgb.modular.primes import random_primes, rational_residue

VECTORS = [{"x": fmpq(3**200, 7**90), "y": fmpq(-101 * 103, 5)}, {}, {"z": fmpq(1, 2)}]


def image_of(vectors, prime, control):
    try:
        residues = [{key: rational_residue(value, prime) for key, value in vector.items()} for vector in vectors]
    except ZeroDivisionError:
        return None
    return Image.of_sparse(prime, None, [{key: value for key, value in vector.items() if value} for vector in residues])


@pytest.mark.parametrize("bits", [31, 60])
@pytest.mark.parametrize("primes", [[], [7, 101, 103, 3], [32003, 101, 32009, 103]])
def test_unlucky_primes_are_outvoted(primes, bits, tune):
    tune(primes=primes)
    control = Control()
    assert lift(at_primes(image_of, (VECTORS,), control, bits), control).sparse() == VECTORS


def test_a_check_replaces_the_fresh_prime():
    control = Control()
    lifted = lift(at_primes(image_of, (VECTORS,), control), control, lambda found: found.modulus() > 2**2000)
    assert lifted.sparse() == VECTORS and 2000 < 31 * lifted.primes < 2400


def test_too_few_images():
    with pytest.raises(OutOfImages):
        lift(islice(at_primes(image_of, (VECTORS,), Control()), 3), Control())


def drawn(prime, control):
    return prime, control.random.random()


def test_a_seed_fixes_every_choice_wherever_it_is_made():
    def choices(**options):
        return list(islice(at_primes(drawn, (), Control(**options)), 5))

    with ThreadPoolExecutor(3) as executor:
        assert choices(seed=1) == choices(seed=1, executor=executor) != choices(seed=2)
    assert choices() != choices()


def test_a_seed_is_an_integer():
    ideal = PolynomialRing(QQ, "x").ideal("2*x - 1")
    assert ideal.groebner_basis(seed=5) == ["x - 1/2"]
    with pytest.raises(FlintGBError, match="seed must be an integer"):
        ideal.groebner_basis(seed="5")


@pytest.mark.parametrize("bits", [31, 60])
def test_compiled_remainders_are_those_of_python(bits):
    random, primes = Random(bits), list(islice(random_primes(Control(seed=0), bits), 9))
    rows = [Image.of(prime, None, [[0, prime - 1, random.randrange(prime)]]).residues for prime in primes]
    found = arrays.Remainders(primes, rows).combine(range(3), 3**50)
    assert found == plain_arrays.Remainders(primes, rows).combine(range(3), 3**50)
    for module in (arrays, plain_arrays):
        assert module.congruent(found[1:], 3**50 % primes[0], rows[0], 1, primes[0])
        assert not module.congruent(found, 1, rows[0], 0, primes[0])


def test_compiled_interpolation_is_that_of_python():
    random, prime = Random(0), 2**31 - 1
    points = random.sample(range(prime), 70)
    rows = [array("I", [0, prime - 1, random.randrange(prime)]) for _ in points]
    given = prime, points, vanishing_polynomial(points, prime)
    assert arrays.Lagrange(*given).interpolate(rows, 1, 3) == plain_arrays.Lagrange(*given).interpolate(rows, 1, 3)


def values_of(vectors, prime, points, control):
    def at(point):
        try:
            values = [[nmod(f.numerator()(*point), prime) / f.denominator()(*point) for f in row] for row in vectors]
        except ZeroDivisionError:
            return None
        return Image.of(prime, "shape", values)

    return list(map(at, points))


@pytest.mark.parametrize("base", [QQ, GF(2**31 - 1), GF(32003)])
@pytest.mark.parametrize(
    ("names", "texts"),
    [
        ("a", [["(a + 3^40)^9/(7*a^5 + 1)", "0", "1/a"], [], ["2/3"]]),
        ("a, b", [["(a - b)^3/(a*b + 5)", "b"], ["0"]]),
        ("a, b, c, d", [["(a^5*b + 3^30*c^4)/(d^5 - a*b^4*c + 1)", "1/d"]]),
    ],
)
def test_rational_functions(base, names, texts):
    field = RationalFunctionField(base, names)
    vectors = [list(map(field, row)) for row in texts]
    found = lift_functions(values_of, (vectors,), field, Control(seed=1, time_limit=60))
    assert found.shape == "shape" and found.fractions() == vectors


def test_rational_functions_on_an_executor():
    field = RationalFunctionField(QQ, "a, b")
    vectors = [[field("(a + 2*b)^4/(a - 3)")]]
    with ThreadPoolExecutor(2) as executor:
        assert lift_functions(values_of, (vectors,), field, Control(executor=executor)).fractions() == vectors
