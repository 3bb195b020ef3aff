"""The reduced bases at all points: by Buchberger's algorithm, which over QQ follows a trace modulo a prime."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

from flint import fmpq, nmod_poly

from ...core.algebra import Algebra
from ...core.errors import DivisionError
from ...core.fields.factoring import irreducible_factors
from ...core.fields.field import Field
from ...core.fields.finite_fields import GF
from ...core.fields.rationals import QQ
from ...core.fields.univariate import Univariate, is_squarefree
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...core.runtime.tasks import stream_tasks
from ...engines.abilities import runs_at_small_primes
from ...engines.exact.pairs import PairQueue
from ...modular.primes import WORD_BITS, random_primes
from ..decomposition import Chart, Piece
from ..family import Nested
from ..quotient import residues
from .buchberger import Basis, Branch, Step, buchberger, nonzero_terms
from .extension import basis_over_field
from .regular import Evaluation, RegularRing, regular_rings

# A branch goes to the compiled engines once it has cost as much as starting them at each of its points would.
# Work counts operations on the value at one point, and an operation on a term has an overhead of several of those.
_WORK_OF_AN_ENGINE = 5000
_WORK_OF_AN_ENGINE_OVER_QQ = 15000
_POINTS_OF_OVERHEAD = 8
# The engines take the generator of a field as one more variable, which costs them the cube of its degree.
_LARGEST_DEGREE_FOR_ENGINES = 8


class Strategy(NamedTuple):
    """How the algorithm runs. Tests and benchmarks vary this; the result does not depend on it."""

    pairs: Callable[[Algebra], PairQueue] = PairQueue
    trace: bool = True
    #: Whether the whole result may be lifted from primes, if the number fields are large.
    lifting: bool = True
    #: Whether hard branches may go to the general engines, one field at a time.
    engines: bool = True


class Fibre(NamedTuple):
    """A reduced basis over a regular ring, with the same heads at all of its points."""

    ring: RegularRing
    basis: list[TermList]


def _suits_engines(piece: Piece) -> bool:
    return bool(piece.modulus.degree() <= _LARGEST_DEGREE_FOR_ENGINES)


def _small_fields(piece: Piece) -> list[Piece]:
    """Return the fields in a piece if all suit the engines. Otherwise the whole piece costs no more than a part."""
    fields = [Piece(piece.chart, factor) for factor in irreducible_factors(piece.modulus)]
    return fields if all(map(_suits_engines, fields)) else [piece]


def nested_residues(polynomial: Nested, field: GF) -> Nested:
    return {outer: terms for outer, part in polynomial.items() if (terms := residues(part, field))}


class _Problem(NamedTuple):
    """Generators and charts over one field: the true ones, or their images modulo a prime."""

    field: Field
    generators: Sequence[Nested]
    moduli: list[Univariate]
    images: list[list[Univariate]]

    def pieces(self, charts: Iterable[int]) -> list[Piece]:
        return [Piece(chart, self.moduli[chart]) for chart in charts]

    def modulo(self, field: GF) -> _Problem | None:
        """Return the image, or None if the prime divides a denominator or makes two points meet."""
        prime = field.characteristic()

        def image(polynomial: Univariate) -> Univariate:
            numerator, denominator = nmod_poly(polynomial.numer(), prime), polynomial.denom()
            return numerator if denominator == 1 else numerator * field(1 / fmpq(denominator))

        try:
            generators = [nested_residues(generator, field) for generator in self.generators]
            moduli, images = list(map(image, self.moduli)), [list(map(image, row)) for row in self.images]
        except DivisionError:
            return None
        return _Problem(field, generators, moduli, images) if all(map(is_squarefree, moduli)) else None


class Solver:
    """Finds the reduced bases of some generators on all charts."""

    def __init__(
        self,
        algebra: Algebra,
        generators: Sequence[Nested],
        charts: Sequence[Chart],
        control: Control,
        strategy: Strategy,
    ) -> None:
        self.algebra, self.control, self.strategy = algebra, control, strategy
        self.proved, self.counters = True, Counter(reductions=0, reductions_to_zero=0, splits=0)
        moduli, images = [chart.modulus for chart in charts], [chart.images for chart in charts]
        self._exact = _Problem(algebra.field, generators, moduli, images)

    def fibres(self) -> list[Fibre]:
        """Return fibres that share out the points."""
        field, pieces = self.algebra.field, self._exact.pieces(range(len(self._exact.moduli)))
        if not (self.strategy.engines and runs_at_small_primes(field)):
            return self._solve(pieces, math.inf)[0]
        found, hard = self._solve(pieces, _WORK_OF_AN_ENGINE if field.characteristic() else _WORK_OF_AN_ENGINE_OVER_QQ)
        if field.characteristic():
            hard = [part for piece in hard for part in _small_fields(piece)]
        found += self._by_engines(list(filter(_suits_engines, hard)))
        return found + self._solve(list(filterfalse(_suits_engines, hard)), math.inf)[0]

    def _solve(self, pieces: Sequence[Piece], budget: float) -> tuple[list[Fibre], list[Piece]]:
        """Return the fibres that take less work than `budget` for each point, and the other pieces."""
        if pieces and self.strategy.trace and self.algebra.field == QQ:
            return self._with_trace(pieces, budget)
        return self._without_trace(pieces, budget)

    def _without_trace(self, pieces: Sequence[Piece], budget: float) -> tuple[list[Fibre], list[Piece]]:
        branches = list(self._branches(self._exact, pieces, budget))
        found = [Fibre(branch.basis.ring, branch.basis.reduced()) for branch in branches if branch.is_finished()]
        return found, [piece for branch in branches if not branch.is_finished() for piece in branch.basis.ring.pieces]

    def _with_trace(self, pieces: Sequence[Piece], budget: float) -> tuple[list[Fibre], list[Piece]]:
        image = next(filter(None, (self._exact.modulo(GF(prime)) for prime in random_primes(self.control, WORD_BITS))))
        found, hard, unlucky = list[Fibre](), list[int](), set[int]()
        for branch in self._branches(image, image.pieces(piece.chart for piece in pieces), budget):
            reached = branch.basis.ring.pieces
            charts = [piece.chart for piece in reached]
            # The charts are fields, so only an unlucky prime can split one.
            is_whole = all(modulus.degree() == image.moduli[chart].degree() for chart, modulus in reached)
            if is_whole and not branch.is_finished():
                hard += charts
            elif is_whole and (followed := self._follow(branch, charts)):
                found += followed
            else:
                unlucky.update(charts)
        mended = self._without_trace(self._exact.pieces(sorted(unlucky)), math.inf)[0]
        return found + mended, self._exact.pieces(hard)

    def _generators(self, problem: _Problem, ring: RegularRing) -> list[TermList]:
        evaluation = Evaluation(ring, problem.images, self.control)
        ordered = map(self.algebra.sort, problem.generators)
        return [nonzero_terms(monomials, map(evaluation.polynomial, parts)) for monomials, parts in ordered]

    def _run(self, ring: RegularRing, generators: Sequence[TermList], budget: float = math.inf) -> Iterator[Branch]:
        overhead = self.control.threshold("points_of_overhead", _POINTS_OF_OVERHEAD)

        def is_too_hard(branch: Branch) -> bool:
            points = branch.basis.ring.degree
            return branch.basis.work * (points + overhead) > budget * points

        start = Branch(Basis(self.algebra, ring, self.control), generators, self.strategy.pairs(self.algebra))
        return buchberger(start, self.counters, is_too_hard)

    def _branches(self, problem: _Problem, pieces: Sequence[Piece], budget: float) -> Iterator[Branch]:
        for ring in regular_rings(problem.field, pieces):
            yield from self._run(ring, self._generators(problem, ring), budget)

    def _by_engines(self, fields: Sequence[Piece]) -> Iterator[Fibre]:
        """Each field is a task for the executor, if there is one."""
        rings = [RegularRing(self.algebra.field, [piece]) for piece in fields]
        tasks = ((self.algebra, self._generators_over_field(ring), ring.pieces[0].modulus) for ring in rings)
        for result, ring in zip(stream_tasks(self.control, basis_over_field, tasks), rings):
            self.proved &= result.proved
            self.counters["engine_runs"] += 1
            yield Fibre(ring, [TermList(monomials, [[r] for r in residues]) for monomials, residues in result.basis])

    def _generators_over_field(self, ring: RegularRing) -> list[TermList]:
        generators = self._generators(self._exact, ring)
        return [TermList(monomials, [residue for (residue,) in values]) for monomials, values in generators]

    def _follow(self, trace: Branch, charts: Sequence[int]) -> list[Fibre] | None:
        """Repeat over QQ the useful steps of a branch modulo a prime. Return None if they go differently."""
        (ring,) = regular_rings(self.algebra.field, self._exact.pieces(charts))
        if trace.is_whole_ring() and not self.control.proof:
            self.proved = False
            return [Fibre(ring, [TermList([self.algebra.unit], [ring.one()])])]
        generators = self._generators(self._exact, ring)
        basis = self._replay(ring, generators, trace.steps)
        if basis is None or trace.is_whole_ring():
            return None if basis is None else [Fibre(ring, basis)]
        if not self.control.proof:
            self.proved = False
            return [Fibre(ring, basis)]
        # The basis lies in the ideal. A run from it adds nothing if the prime was lucky, and mends it if not.
        return [Fibre(branch.basis.ring, branch.basis.reduced()) for branch in self._run(ring, [*basis, *generators])]

    def _replay(
        self, ring: RegularRing, generators: Sequence[TermList], steps: Sequence[Step]
    ) -> list[TermList] | None:
        basis = Basis(self.algebra, ring, self.control)
        for source, head in steps:
            self.control.report("following the trace", elements=len(basis.polynomials), of=len(steps))
            remainder = basis.remainder(source, generators)
            if remainder.is_zero() or remainder.head != head or not all(remainder.coefficients[0]):
                return None
            basis.append(remainder)
        return basis.reduced()
