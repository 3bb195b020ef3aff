"""The public functions: from ideals to the algorithms, and from their cases back to elements."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from typing import Any

from ..core.arguments import Names
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..pbw.coercion import adopted
from ..pbw.element import Element
from ..pbw.ideals.ideal import Ideal
from ..zerodim.family import Family, commutative_ring
from .branching import Case
from .exploring import cases
from .faithful import faithful_basis
from .locus import Locus
from .polynomials import BlockRing, Parametric, Term, content, divided
from .results import ComprehensiveBasis, ComprehensiveSystem
from .segment import Conditions, Segment
from .space import Condition, ParameterSpace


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

    No segment is empty over the algebraic closure of the field.

    INPUT:

    - ``ideal`` -- an ideal in a polynomial ring over QQ or GF(p) that holds the variables and the parameters
    - ``parameters`` -- the names of the parameters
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

    ALGORITHM:

    Kapur, Sun and Wang's refinement of the algorithm of Suzuki and Sato, on factored and saturated conditions.
    """
    ideal = adopted(ideal)
    family = Family(commutative_ring(ideal), parameters, order)
    with Control(proof, time_limit, threads, executor, progress, seed) as control:
        problem = _Problem(family, ideal, control)
        locus = problem.locus(zero, nonzero)
        segments = [problem.segment(case) for case in (cases(problem.ring, locus, problem.generators) if locus else [])]
        return ComprehensiveSystem(family, segments, problem.space.proved, problem.statistics())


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

    - ``ideal`` -- an ideal in a polynomial ring over QQ or GF(p) that holds the variables and the parameters
    - ``parameters`` -- the names of the parameters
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
    family = Family(commutative_ring(ideal), parameters, order)
    with Control(proof, time_limit, threads, executor, progress, seed) as control:
        problem = _Problem(family, ideal, control)
        ring, generators = problem.ring, problem.generators
        members = faithful_basis(ring, generators, cases(ring, Locus(problem.space), generators))
        return ComprehensiveBasis(family, problem.elements(members), problem.space.proved, problem.statistics())


class _Problem:
    """Translates between the user's ring and the algorithms."""

    def __init__(self, family: Family, ideal: Ideal, control: Control) -> None:
        self._start = time.perf_counter()
        self.family = family
        self.space = ParameterSpace(family.ring.base_ring(), len(family.parameters), control)
        self._rely_on(ideal)
        self.ring = BlockRing(self.space, family.fibre._algebra)
        self.generators = [self.ring.from_nested(family.nested(generator)) for generator in ideal.gens() if generator]

    def _rely_on(self, given: Any) -> None:
        """An ideal from an unproved operation leaves the result unproved, unless a proof repeats that operation."""
        if isinstance(given, Ideal):
            given._certify(self.space.control)
            self.space.proved &= given._origin is None

    def locus(self, zero: Any, nonzero: Any) -> Locus | None:
        self._rely_on(zero)
        self._rely_on(nonzero)
        equations = list(map(self.space.condition, self.family.conditions(zero, "zero")))
        inequations = list(map(self.space.condition, self.family.conditions(nonzero, "nonzero")))
        locus = Locus(self.space).where_zero(equations)
        return locus.where_nonzero(inequations) if locus and inequations else locus

    def segment(self, case: Case) -> Segment:
        self.space.control.check()
        zero = self._conditions(map(self.space.factors, case.locus.zero))
        basis = self.elements(divided(element, content(element)) for element in case.basis)
        return Segment(self.family, zero, self._conditions(case.locus.inequations()), basis)

    def _conditions(self, products: Iterable[Sequence[Condition]]) -> Conditions:
        return Conditions(
            [self._element([Term(self.ring.unit, factor)]) for factor in factors or [self.space.one]]
            for factors in products
        )

    def elements(self, polynomials: Iterable[Parametric]) -> list[Element]:
        """Return the elements, the largest head first."""
        key = self.ring.fibre.descending_key
        return list(map(self._element, sorted(polynomials, key=lambda polynomial: key(polynomial[0].monomial))))

    def _element(self, polynomial: Parametric) -> Element:
        """Scale to be monic, or to coprime integers where the leading coefficient depends on the parameters."""
        lead = polynomial[0].coefficient
        polynomial = divided(polynomial, lead.leading_coefficient())
        if not self.space.field.characteristic() and not lead.is_constant():
            scale = math.lcm(*{int(number.q) for term in polynomial for number in term.coefficient.coeffs()})
            polynomial = [Term(monomial, scale * coefficient) for monomial, coefficient in polynomial]
        return self.family.element(self.ring.to_nested(polynomial))

    def statistics(self) -> dict[str, Any]:
        return {**self.space.counters, "seconds": time.perf_counter() - self._start}
