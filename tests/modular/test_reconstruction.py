"""Vectors of rationals come back from their residues."""

from array import array
from itertools import islice
from random import Random

import pytest
from flint import fmpq

from flintgb.core.runtime.control import Control
from flintgb.modular.primes import random_primes, rational_residue
from flintgb.modular.reconstruction import Reconstruction
from flintgb.modular.remainders import remainders_of


def recovered(vectors):
    """Return the vectors as found, and the number of primes that it took."""
    reconstruction = Reconstruction([len(vector) for vector in vectors], Control(time_limit=60))
    for prime in random_primes(Control()):
        residues = array("I", [rational_residue(entry, prime) for vector in vectors for entry in vector])
        if reconstruction.primes and reconstruction.attempt() and reconstruction.agrees(prime, residues):
            return reconstruction.rationals(), len(reconstruction.primes)
        reconstruction.add(prime, residues)


@pytest.mark.parametrize("count", [1, 2, 40, 256, 257, 600])
def test_chinese_remainders(count):
    random, primes = Random(count), list(islice(random_primes(Control()), count))
    integers = [0, 1, -1, *(random.getrandbits(30 * count - 8) * sign for sign in (1, -1))]
    remainders = remainders_of(primes, [array("I", [value % prime for value in integers]) for prime in primes])
    assert remainders.combine(range(5)) == integers
    assert remainders.combine([4, 1], 13) == [13 * integers[4], 13]


@pytest.mark.parametrize(
    "entries",
    [
        [],
        [fmpq(0), fmpq(-3)],
        [fmpq(10**40 + 1, 3**70)] * 30,
        [fmpq(7**50 * factor, 11**40) for factor in range(1, 20)],
        [fmpq(1, denominator) for denominator in range(10**6, 10**6 + 40)],
        [fmpq(1)] * 50 + [fmpq(1, 2**100)] + [fmpq(2)] * 50,
    ],
)
def test_structured_vectors(entries):
    vectors = [[fmpq(1), *entries], [fmpq(1), fmpq(2, 3)]]
    assert recovered(vectors)[0] == vectors


def test_a_shared_denominator_saves_primes():
    random = Random(1)
    denominator = random.getrandbits(1500)
    vector = [fmpq(1), *(fmpq(random.getrandbits(1500), denominator) for _ in range(40))]
    found, primes = recovered([vector])
    assert found == [vector]
    assert 31 * primes < 1.4 * 1500


def test_a_neighbours_denominator_saves_primes():
    """Alone, a fraction of these sizes needs twice its bits."""
    random, denominator, vectors = Random(2), 1, []
    for _ in range(50):
        denominator *= random.getrandbits(30) | 1
        vectors.insert(0, [fmpq(1), fmpq(random.randrange(denominator), denominator)])
    found, primes = recovered(vectors)
    assert found == vectors
    assert 31 * primes < 1.15 * denominator.bit_length()
