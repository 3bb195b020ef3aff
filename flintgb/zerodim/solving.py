"""Discrete comprehensive bases without names: computed in the ring itself, or lifted from its images modulo primes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from ..core.algebra import Algebra
from ..core.control import Control
from ..core.errors import DivisionError
from ..core.fields import GF
from ..core.monomials import TermList
from ..engines.choice import groebner_basis
from ..engines.integer_systems import random_primes
from .decomposition import Decomposition
from .family import Nested
from .fibres import Strategy, nested_residues
from .lifting import Image, Vector, lift
from .linear import DegreeExceeded
from .quotient import Quotient
from .radical import nilpotents, reduced_image
from .segments import Solution, Stratum, solve_on_charts

# In the powers of a primitive element, numbers are longer than in the result by about a factor of its degree.
_LARGEST_EXACT_DEGREE = 40


def solve(
    algebra: Algebra,
    generators: Sequence[Nested],
    quotient: Quotient,
    control: Control,
    strategy: Strategy | None = None,
) -> Solution:
    """Return the reduced basis in the variables of `algebra` over a quotient by a radical ideal."""
    strategy = strategy or Strategy()
    may_lift = strategy.lifting and not control.proof and not algebra.field.characteristic()
    try:
        decomposition = Decomposition(quotient, control, _LARGEST_EXACT_DEGREE if may_lift else math.inf)
    except DegreeExceeded:
        return lifted_solution(algebra, generators, quotient, control, strategy)
    return solve_on_charts(algebra, generators, decomposition, strategy)


def solve_on_zeros(
    algebra: Algebra, generators: Sequence[Nested], parameters: Algebra, zero: Sequence[TermList], control: Control
) -> Solution:
    """As `solve`, on the zeros of a reduced basis of a zero-dimensional ideal that need not be radical."""
    quotient, proved = Quotient(parameters, zero, control), True
    if missing := nilpotents(quotient, control):
        radical = groebner_basis(parameters, [*zero, *missing], control)
        quotient, proved = Quotient(parameters, radical.basis, control), radical.proved
    solution = solve(algebra, generators, quotient, control)
    return solution._replace(proved=proved and solution.proved)


def _modular_solutions(
    algebra: Algebra, generators: Sequence[Nested], quotient: Quotient, control: Control, strategy: Strategy
) -> Iterator[tuple[int, Solution]]:
    for prime in random_primes():
        field = GF(prime)
        try:
            images = [nested_residues(generator, field) for generator in generators]
        except DivisionError:
            continue
        if ring := reduced_image(quotient, field, control):
            variables = Algebra(field, algebra.order, {})
            yield prime, solve_on_charts(variables, images, Decomposition(ring, control), strategy)


def lifted_solution(
    algebra: Algebra, generators: Sequence[Nested], quotient: Quotient, control: Control, strategy: Strategy
) -> Solution:
    """Solve over QQ by solving modulo primes until the result stands."""
    latest: list[Solution] = []

    def images() -> Iterator[Image]:
        for prime, solution in _modular_solutions(algebra, generators, quotient, control, strategy):
            latest[:] = [solution]
            shape = tuple(
                (tuple(f.head for f in zero), tuple(max(f, key=algebra.key) for f in basis))
                for _, zero, basis in solution.strata
            )
            yield Image(prime, shape, _vectors(solution))

    vectors, primes = lift(images(), control)
    (model,), rest = latest, iter(vectors)
    basis = [_as_nested(next(rest)) for _ in model.basis]
    strata = [
        Stratum(degree, [quotient.algebra.sort(next(rest)) for _ in zero], [_as_nested(next(rest)) for _ in reduced])
        for degree, zero, reduced in model.strata
    ]
    return Solution(basis, strata, False, model.counters + Counter(primes=primes))


def _vectors(solution: Solution) -> list[Vector]:
    vectors = list(map(_as_vector, solution.basis))
    for stratum in solution.strata:
        vectors += [*(polynomial.as_dict() for polynomial in stratum.zero), *map(_as_vector, stratum.basis)]
    return vectors


def _as_vector(polynomial: Nested) -> Vector:
    return {(outer, inner): value for outer, part in polynomial.items() for inner, value in part.items()}


def _as_nested(vector: Vector) -> Nested:
    polynomial: Nested = {}
    for (outer, inner), value in vector.items():
        polynomial.setdefault(outer, {})[inner] = value
    return polynomial
