"""The reduced bases at all points: by Buchberger's algorithm, which over QQ follows a trace modulo a prime."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq, nmod_poly

from ..core.algebra import Algebra
from ..core.control import Control
from ..core.errors import DivisionError
from ..core.fields import GF, Field
from ..core.monomials import TermList
from ..core.univariate import Univariate, is_squarefree
from ..engines.integer_systems import random_primes
from ..engines.pairs import PairQueue
from .buchberger import Basis, Branch, Step, buchberger, nonzero_terms
from .decomposition import Chart, Piece
from .family import Nested
from .quotient import residues
from .regular import Evaluation, RegularRing, regular_rings


class Strategy(NamedTuple):
    """How the algorithm runs. Tests and benchmarks vary this; the result does not depend on it."""

    pairs: Callable[[Algebra], PairQueue] = PairQueue
    trace: bool = True
    #: Whether the whole result may be lifted from primes, if the number fields are large.
    lifting: bool = True


class Fibre(NamedTuple):
    """A reduced basis over a regular ring, with the same heads at all of its points."""

    ring: RegularRing
    basis: list[TermList]


def nested_residues(polynomial: Nested, field: GF) -> Nested:
    return {outer: terms for outer, part in polynomial.items() if (terms := residues(part, field))}


class _Problem(NamedTuple):
    """Generators and charts over one field: the true ones, or their images modulo a prime."""

    field: Field
    generators: Sequence[Nested]
    moduli: list[Univariate]
    images: list[list[Univariate]]

    def rings(self, charts: Sequence[int]) -> list[RegularRing]:
        return regular_rings(self.field, [Piece(chart, self.moduli[chart]) for chart in charts])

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
        charts = range(len(self._exact.moduli))
        if self.algebra.field.characteristic() or not self.strategy.trace:
            return list(self._without_trace(charts))
        image = next(filter(None, (self._exact.modulo(GF(prime)) for prime in random_primes())))
        found, unlucky = [], set[int]()
        for branch in self._branches(image, charts):
            pieces = branch.basis.ring.pieces
            # The charts are fields, so only an unlucky prime can split one.
            whole = [chart for chart, modulus in pieces if modulus.degree() == image.moduli[chart].degree()]
            followed = self._follow(branch, whole) if len(whole) == len(pieces) else None
            if followed is None:
                unlucky.update(piece.chart for piece in pieces)
            else:
                found += followed
        return [*found, *self._without_trace(sorted(unlucky))]

    def _generators(self, problem: _Problem, ring: RegularRing) -> list[TermList]:
        evaluation = Evaluation(ring, problem.images, self.control)
        ordered = map(self.algebra.sort, problem.generators)
        return [nonzero_terms(monomials, map(evaluation.polynomial, parts)) for monomials, parts in ordered]

    def _run(self, ring: RegularRing, generators: Sequence[TermList]) -> Iterator[Branch]:
        start = Branch(Basis(self.algebra, ring, self.control), generators, self.strategy.pairs(self.algebra))
        return buchberger(start, self.counters, lambda branch: False)

    def _branches(self, problem: _Problem, charts: Sequence[int]) -> Iterator[Branch]:
        for ring in problem.rings(charts):
            yield from self._run(ring, self._generators(problem, ring))

    def _without_trace(self, charts: Sequence[int]) -> Iterator[Fibre]:
        for branch in self._branches(self._exact, charts):
            yield Fibre(branch.basis.ring, branch.basis.reduced())

    def _follow(self, trace: Branch, charts: Sequence[int]) -> list[Fibre] | None:
        """Repeat over QQ the useful steps of a branch modulo a prime. Return None if they go differently."""
        (ring,) = self._exact.rings(charts)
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
