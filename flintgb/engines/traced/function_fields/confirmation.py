"""Test an interpolated basis by full runs at fresh points."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from random import Random

from ....core.monomials import TermList
from ....core.runtime.race import Steps
from ....modular.functions.samples import Point
from ....modular.images import Unlucky
from ...exact.buchberger import buchberger, is_groebner_basis
from ...kernel.problem import Image, Problem
from ...kernel.race import Winner
from ..proof import derive
from .generic_point import GenericPoint
from .parameters import parameter_degree
from .samples import residue

_BITS_OF_CONFIDENCE = 40
_MOST_POLES = 100


def random_image(problem: Problem, primes: Iterator[int], random: Random) -> tuple[Point, Image]:
    """Return a point at which the input has no pole and keeps its heads, and the input there."""
    for prime in islice(primes, _MOST_POLES):
        point = [random.randrange(prime) for _ in problem.algebra.field.variable_names()]
        if image := problem.image(prime, partial(residue, point=point, prime=prime)):
            return point, image
    raise Unlucky


def is_confirmed(learned: Winner, basis: Sequence[TermList], primes: Iterator[int], random: Random) -> Steps[bool]:
    """Tell whether full runs, which know nothing of the trace, agree with `basis` at enough fresh points."""
    problem = learned.problem
    if may_hide_high_powers(problem):
        return _holds_at_generic_point(learned, basis)
    # A wrong coefficient of like degree agrees with the right one at no more than this many of `prime` points.
    roots, bits = 4 * parameter_degree(problem.algebra, basis) + 16, 0.0
    while bits < _BITS_OF_CONFIDENCE:
        point, image = random_image(problem, primes, random)
        fresh = problem.run(learned.strategy, image)
        residues = iter(fresh.residues)
        found = [list(zip(monomials, residues)) for monomials in problem.kernel.monomials(fresh)]
        if len(found) != len(basis):
            return False
        for polynomial, terms in zip(basis, found):
            yield
            try:
                values = [residue(value, point, image.prime) for value in polynomial.coefficients]
            except ZeroDivisionError:
                return False
            if terms != [term for term in zip(polynomial.monomials, values) if term[1]]:
                return False
        bits += max(0.5, math.log2(image.prime / roots))
    return True


def may_hide_high_powers(problem: Problem) -> bool:
    """
    No point of GF(p) tells q^p from q. Tell whether the problem might produce such a power.

    Bézout's number measures how far substitutions can raise a degree. A parameter in a relation escapes it.
    """
    algebra, prime = problem.algebra, problem.algebra.field.characteristic()
    if not prime or parameter_degree(algebra, []):
        return bool(prime)
    degrees = sorted(max(1, *map(sum, polynomial.monomials)) for polynomial in problem.polynomials)
    bezout = math.prod(degrees[::-1][: algebra.count])
    return bezout * len(degrees) * parameter_degree(algebra, problem.polynomials) >= prime // 4


def _holds_at_generic_point(learned: Winner, basis: Sequence[TermList]) -> bool:
    """Derive `basis` there from the generators, and prove that it is their basis."""
    control = learned.problem.control
    point, there = GenericPoint(learned.problem.algebra, control), copy.copy(learned.problem)
    there.algebra, there.polynomials = point.algebra, list(map(point.polynomial, there.polynomials))
    expected, bound = list(map(point.polynomial, basis)), learned.strategy.degree_bound
    if derive(learned._replace(problem=there)) != expected:
        return False
    if bound is None:
        return is_groebner_basis(there.algebra, expected, control, there.polynomials)
    return buchberger(there.algebra, [*expected, *there.polynomials], control, bound).basis == expected
