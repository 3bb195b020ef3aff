"""Discrete comprehensive bases without names: computed in the ring itself, or lifted from its images modulo primes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing

from ...core.algebra import Algebra
from ...core.errors import DivisionError
from ...core.fields.finite_fields import GF
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...core.runtime.tasks import stream_tasks
from ...engines.choice import groebner_basis
from ...linear.integer_systems import random_primes
from ...linear.krylov import DegreeExceeded
from ..decomposition import Decomposition
from ..family import Nested
from ..lifting import Image, Vector, lift
from ..quotient import Quotient, residues
from ..radical import is_reduced, nilpotents, reduced_image
from .fibres import Strategy, nested_residues
from .segments import Solution, Stratum, solve_on_charts

# In the powers of a primitive element, numbers are longer than in the result by about a factor of its degree.
_LARGEST_EXACT_DEGREE = 40

_Problem = tuple[Algebra, Sequence[Nested], Strategy]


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


def _solve_on_image(
    algebra: Algebra, generators: Sequence[Nested], strategy: Strategy, field: GF, ring: Quotient, control: Control
) -> tuple[int, Solution] | None:
    """Solve over the image of the quotient modulo a prime. Return None if that divides a denominator."""
    try:
        images = [nested_residues(generator, field) for generator in generators]
    except DivisionError:
        return None
    variables = Algebra(field, algebra.order, {})
    return field.characteristic(), solve_on_charts(variables, images, Decomposition(ring, control), strategy)


def _solve_modulo(
    problem: _Problem, parameters: Algebra, zero: Sequence[TermList], field: GF, control: Control
) -> tuple[int, Solution] | None:
    """The task for an executor. It gets the equations of the quotient, as its matrices would take longer to send."""
    image = Algebra(field, parameters.order, {})
    try:
        ring = Quotient(image, [image.sort(residues(equation.as_dict(), field)) for equation in zero], control)
    except DivisionError:
        return None
    return _solve_on_image(*problem, field, ring, control) if is_reduced(ring, control) else None


def _modular_solutions(
    problem: _Problem, quotient: Quotient, control: Control
) -> Generator[tuple[int, Solution] | None, None, None]:
    fields = map(GF, random_primes())
    if control.executor is not None:
        tasks = ((problem, quotient.algebra, quotient.basis, field) for field in fields)
        return stream_tasks(control, _solve_modulo, tasks)
    rings = ((field, reduced_image(quotient, field, control)) for field in fields)
    return (_solve_on_image(*problem, field, ring, control) for field, ring in rings if ring)


def lifted_solution(
    algebra: Algebra, generators: Sequence[Nested], quotient: Quotient, control: Control, strategy: Strategy
) -> Solution:
    """Solve over QQ by solving modulo primes until the result stands."""
    latest: list[Solution] = []
    solutions = _modular_solutions((algebra, generators, strategy), quotient, control)

    def images() -> Iterator[Image]:
        for prime, solution in filter(None, solutions):
            latest[:] = [solution]
            shape = tuple(
                (tuple(f.head for f in zero), tuple(max(f, key=algebra.key) for f in basis))
                for _, zero, basis in solution.strata
            )
            yield Image(prime, shape, _vectors(solution))

    with closing(solutions):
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
