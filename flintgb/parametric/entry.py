"""The public functions."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import Any, Unpack

from ..core.arguments import Names
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..pbw.coercion import adopted
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from ..zerodim.family import Family, ring_of
from .faithful import faithful_basis, twisted_members
from .locus import Locus
from .problem import Problem
from .results import ComprehensiveBasis, ComprehensiveSystem, GroebnerCover


def comprehensive_system(
    ideal: Ideal,
    parameters: Names,
    order: str | TermOrder = "degrevlex",
    zero: Any = (),
    nonzero: Any = (),
    *,
    proof: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    progress: bool | None = None,
    seed: int | None = None,
) -> ComprehensiveSystem:
    """
    Split the space of the parameters into disjoint segments, each with one Gröbner basis for all of its points.

    No segment is empty over the algebraic closure of the field. Values at which a generator or a relation is
    undefined, or at which a relation loses its leading term, are left out.

    INPUT:

    - ``ideal`` -- a left ideal of a PBW algebra over QQ or GF(p), or over their rational functions in the parameters
    - ``parameters`` -- the names of central variables, and of all generators of a field of rational functions
    - ``order`` -- the term order on the variables
    - ``zero`` -- polynomials in the parameters: cover only the points where all of them vanish
    - ``nonzero`` -- polynomials in the parameters: if there are any, leave out the points where all of them vanish
    - ``proof``, ``time_limit``, ``threads``, ``progress``, ``seed`` -- as in ``groebner_basis``
    - ``executor`` -- a ``concurrent.futures`` executor for the branches and the primes. It does not change the result.

    OUTPUT: a ``ComprehensiveSystem``, which is a sequence of segments with the generic one first

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a, b")
        >>> comprehensive_system(R.ideal("a*x - b"), "a, b")
        Comprehensive system in x with 3 segments:
          where a != 0: [a*x - b]
          where a = 0, b != 0: [1]
          where b = 0, a = 0: []
        >>> A = QuantumAffineSpace(RationalFunctionField(QQ, "q"), "x, y", "q")
        >>> comprehensive_system(A.ideal("x^2 - 1", "y - 1"), "q")
        Comprehensive system in x, y with 3 segments:
          where q*(q - 1)*(q + 1) != 0: [1]
          where q - 1 = 0: [x^2 - 1, y - 1]
          where q + 1 = 0: [x^2 - 1, y - 1]

    ALGORITHM:

    Kapur, Sun and Wang's refinement of the algorithm of Suzuki and Sato, on factored and saturated conditions.
    """
    ideal = adopted(ideal)
    family = Family(ring_of(ideal), parameters, order)
    with Control(proof, time_limit, threads, executor, progress, seed) as control:
        problem = Problem(family, ideal, control)
        segments = list(map(problem.segment, problem.cases(problem.locus(zero, nonzero))))
        return ComprehensiveSystem(family, segments, problem.space.proved, problem.statistics())


def groebner_cover(
    ideal: Ideal,
    parameters: Names,
    order: str | TermOrder = "degrevlex",
    zero: Any = (),
    nonzero: Any = (),
    **options: Unpack[Options],
) -> GroebnerCover:
    """
    Return the canonical comprehensive system, with one segment for each set of heads of the homogenized ideal.

    INPUT:

    - ``ideal``, ``parameters``, ``order``, ``zero``, ``nonzero`` -- as for :func:`comprehensive_system`
    - ``options`` -- as for ``groebner_basis``

    OUTPUT: a ``GroebnerCover``, which is a sequence of segments by falling dimension. Each has ``components``, and
    a ``basis`` whose elements are zero or multiples of those of the reduced basis at each of its points.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a, b, c, d")
        >>> groebner_cover(R.ideal("a*x + b", "c*x + d"), "a, b, c, d")
        Gröbner cover in x with 4 segments:
          where b*c - a*d != 0: [1]
          where b*c - a*d = 0, (a != 0 or c != 0): [a*x + b, c*x + d]
          where a = 0, c = 0, (b != 0 or d != 0): [1]
          where a = 0, b = 0, c = 0, d = 0: []

    ALGORITHM:

    Montes and Wibmer's, descending from each irreducible variety to those on which its heads change.
    """
    ideal = adopted(ideal)
    family = Family(ring_of(ideal), parameters, order)
    with controlled(options) as control:
        problem = Problem(family, ideal, control)
        segments = problem.cover(zero, nonzero)
        return GroebnerCover(family, segments, problem.proved, problem.statistics())


def comprehensive_basis(
    ideal: Ideal,
    parameters: Names,
    order: str | TermOrder = "degrevlex",
    *,
    proof: bool = False,
    time_limit: float | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    progress: bool | None = None,
    seed: int | None = None,
) -> ComprehensiveBasis:
    """
    Return generators of the ideal that specialise to a Gröbner basis at every value of the parameters.

    Some elements may vanish or be redundant at a given point.

    INPUT:

    - ``ideal`` -- a left ideal of a PBW algebra over QQ or GF(p), or over their rational functions in the parameters
    - ``parameters`` -- the names of central variables, and of all generators of a field of rational functions
    - ``order`` -- the term order on the variables
    - ``proof``, ``time_limit``, ``threads``, ``progress``, ``seed`` -- as in ``groebner_basis``
    - ``executor`` -- a ``concurrent.futures`` executor for the branches and the primes. It does not change the result.

    OUTPUT: a ``ComprehensiveBasis``, which is a sequence of elements of the ideal with the largest head first

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, a")
        >>> comprehensive_basis(R.ideal("a*x + y", "x + y"), "a")
        [x + y, y*a - y]

    ALGORITHM:

    For each segment of a comprehensive system, choose members of the ideal that have its heads. Where those at
    hand do not suffice, a basis of a module of pairs lifts the segment's basis into the ideal (Kapur, Sun and Wang).
    """
    ideal = adopted(ideal)
    family = Family(ring_of(ideal), parameters, order)
    with Control(proof, time_limit, threads, executor, progress, seed) as control:
        problem = Problem(family, ideal, control)
        ring, generators = problem.ring, problem.generators
        if ring.is_twisted:
            members = twisted_members(ring, Locus(ring.space, (), [(unit,) for unit in ring.units]), generators)
        else:
            members = faithful_basis(ring, generators, problem.cases(Locus(ring.space)))
        poles = problem.conditions([pole] for pole in problem.poles)
        return ComprehensiveBasis(family, problem.elements(members), ring.space.proved, problem.statistics(), poles)
