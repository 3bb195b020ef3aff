"""Discrete comprehensive bases without names: computed in the ring itself, or lifted from its images modulo primes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import islice
from typing import Any

from ...core.algebra import Algebra
from ...core.errors import DivisionError
from ...core.fields.finite_fields import GF
from ...core.fields.rationals import QQ
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.choice import groebner_basis
from ...linear.krylov import DegreeExceeded
from ...modular.images import Image, at_primes
from ...modular.lifting import lift
from ...modular.primes import WORD_BITS
from ..decomposition import decomposed
from ..family import Nested
from ..quotient import Quotient, residues
from ..radical import is_reduced, nilpotents
from .fibres import Strategy, nested_residues
from .segments import Solution, Stratum, solve_on_charts

# In the powers of a primitive element, numbers are longer than in the result by about a factor of its degree.
_LARGEST_EXACT_DEGREE = 40

_WORK_OF_A_PRIME = 10**7

#: Nonzero coefficients, under keys of any kind.
Vector = dict[Any, Any]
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
    may_lift = strategy.lifting and not control.proof and algebra.field == QQ
    try:
        decomposition = decomposed(
            quotient,
            control,
            control.threshold("largest_exact_degree", _LARGEST_EXACT_DEGREE) if may_lift else math.inf,
        )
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


def _solve_modulo(
    problem: _Problem, parameters: Algebra, zero: Sequence[TermList], prime: int, control: Control
) -> tuple[Image, Counter[str]] | None:
    """Return None if the prime divides a denominator, or makes two points meet. An executor can run this."""
    (algebra, generators, strategy), field = problem, GF(prime)
    space = Algebra(field, parameters.order, {})
    try:
        ring = Quotient(space, [space.sort(residues(equation.as_dict(), field)) for equation in zero], control)
        images = [nested_residues(generator, field) for generator in generators]
    except DivisionError:
        return None
    if not is_reduced(ring, control):
        return None
    solution = solve_on_charts(Algebra(field, algebra.order, {}), images, decomposed(ring, control), strategy)
    sizes = len(solution.basis), tuple((degree, len(zero), len(basis)) for degree, zero, basis in solution.strata)
    return Image.of_sparse(prime, sizes, _vectors(solution)), solution.counters


def lifted_solution(
    algebra: Algebra, generators: Sequence[Nested], quotient: Quotient, control: Control, strategy: Strategy
) -> Solution:
    """Solve over QQ by solving modulo primes until the result stands."""
    arguments, counters = ((algebra, generators, strategy), quotient.algebra, quotient.basis), list[Counter[str]]()

    def images() -> Iterator[Image]:
        with closing(at_primes(_solve_modulo, arguments, control, WORD_BITS)) as results:
            for image, latest in results:
                counters[:] = [latest]
                yield image

    lifted = lift(images(), control, work=_WORK_OF_A_PRIME)
    (count, sizes), rest = lifted.shape[0], iter(lifted.sparse())
    basis = list(map(_as_nested, islice(rest, count)))
    strata = [
        Stratum(degree, list(map(quotient.algebra.sort, islice(rest, zero))), list(map(_as_nested, islice(rest, own))))
        for degree, zero, own in sizes
    ]
    return Solution(basis, strata, False, counters[0] + Counter(primes=lifted.primes))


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
