from array import array
from random import Random

import pytest
from flint import nmod_mat, nmod_poly

from flintgb import GF, PolynomialRing
from flintgb.core.runtime.control import Control

kernel = pytest.importorskip("flintgb.engines.kernel._kernel")
wiedemann = pytest.importorskip("flintgb.engines.quotient.wiedemann")


def random_matrix(random, prime, size, copies):
    """Return the same block several times down the diagonal, a start vector, and both in the kernel."""
    width = size // copies
    block = [
        {random.randrange(width): random.randrange(prime) for _ in range(random.choice([1, 3, width]))}
        | {(row + 1) % width: 1}
        for row in range(width)
    ]
    rows = [{copy * width + k: value for k, value in row.items()} for copy in range(copies) for row in block]
    rows.append({place: random.randrange(1, prime) for place in range(size)})
    sparse = kernel.SparseMatrix(prime, size, 1, lambda work: None)
    for number, row in enumerate(rows):
        sparse.set_rows(array("I", [number, 0, len(row)]), array("I", row), array("I", row.values()), False)
    dense = [[row.get(place, 0) for place in range(size)] for row in rows]
    return nmod_mat(dense[:-1], prime), nmod_mat(dense[-1:], prime), sparse


@pytest.fixture(params=[0, 256, 512])
def instructions(request):
    before = kernel.vector_instructions()
    kernel.limit_vector_bits(request.param)
    yield
    kernel.limit_vector_bits({"portable": 0, "avx2": 256}.get(before, 512))


@pytest.mark.parametrize("prime", [2, 3, 65537, 2**31 - 1])
@pytest.mark.parametrize(("size", "copies"), [(1, 1), (5, 1), (97, 1), (120, 3), (120, 20)])
@pytest.mark.parametrize("panels", [0, 10**6])
def test_the_minimal_polynomial_at_a_vector(instructions, prime, size, copies, panels, tune):
    tune(most_entries_of_panels=panels)
    dense, vector, sparse = random_matrix(Random(size), prime, size, copies)
    found = wiedemann.certain_series(sparse, prime, size, 1, Control(seed=1)).denominator
    powers = [vector]
    for _ in range(found.degree()):
        powers.append(powers[-1] * dense)
    krylov = nmod_mat([power.entries() for power in powers], prime)
    assert krylov.rank() == found.degree() and not any((nmod_mat([found.coeffs()], prime) * krylov).entries())
    assert list(wiedemann.evaluate(sparse, nmod_poly([1, 1], prime))) == (vector + vector * dense).entries()


@pytest.mark.parametrize("prime", [2, 2**31 - 1])
def test_sixteen_functionals_continue_the_sequence_of_the_first(instructions, prime):
    sparse = random_matrix(Random(0), prime, 203, 1)[2]
    found = {seed: sparse.block_sequences(seed, [406], 1) for seed in range(4)}
    assert any(found.values())
    assert all(terms in (None, sparse.direct_sequences(seed, 406, 1)) for seed, terms in found.items())


def test_a_cipher_against_substitution(tune):
    tune(most_entries_of_panels=0, terms_of_a_group=5000)
    ring = PolynomialRing(GF(65537), "d, c, b, a, k")
    states, k, value = [5, *ring.gens()[3::-1], 7 - ring("k")], ring("k"), 5
    ideal = ring.ideal(
        [(before + k + index) ** 3 - after for index, (before, after) in enumerate(zip(states, states[1:]))]
    )
    for index in range(5):
        value = (value + k + index) ** 3
    assert ideal.minimal_polynomial(k)(k) == ring(ideal.transformed_basis("lex")[-1]) == value + k - 7
