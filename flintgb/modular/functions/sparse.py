"""
Recover coefficients with few terms in many parameters, modulo a prime (Ben-Or and Tiwari).

At the points of a geometric sequence, the values of a polynomial with T terms obey a recurrence of order T, whose
roots reveal the monomials. A denominator has no values of its own, so each comes from a line that joins the point
to a fixed base. Once the denominators are known, a numerator's value costs one sample.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from operator import mul

from flint import fmpz, nmod_mat, nmod_poly

from ...core.fields import factoring
from ...core.runtime.race import Steps
from ..images import Unlucky
from ..plain_arrays import lagrange_columns
from .curves import Curve
from .dense import Box, Numerators
from .samples import OutOfReach, Point, Sampler
from .univariate import SPARE_POINTS, small_fraction, vanishing_polynomial

#: A sequence of points tolerates no misfit, and over a smaller field those are too frequent.
LEAST_PRIME = 2**24

_MOST_BABY_STEPS = 2**17
_MOST_VALUES = 10**8
_ENTRIES_OF_A_STEP = 50_000

#: Gives the rows of values at one or more of the first of these steps.
_Rows = Callable[[range], Steps[list[list[int]]]]


class _Sequence:
    """The points offset * ratio^j, with ratios at which monomial n of the box has the value generator^n."""

    def __init__(self, sampler: Sampler, box: Box) -> None:
        self._prime, self._box = sampler.prime, box
        self._generator = _primitive_root(sampler)
        self._offsets = sampler.random_point()
        self._baby_steps: dict[int, int] = {}

    def point(self, step: int) -> Point:
        powers = (pow(self._generator, stride * step, self._prime) for stride in self._box.strides)
        return [offset * power % self._prime for offset, power in zip(self._offsets, powers)]

    def ratio(self, monomial: int) -> int:
        return pow(self._generator, monomial, self._prime)

    def first_value(self, monomial: int) -> int:
        exponents = self._box.exponents(monomial)
        return math.prod(pow(*pair, self._prime) for pair in zip(self._offsets, exponents)) % self._prime

    def monomials(self, values: list[int]) -> Steps[list[int] | None]:
        """Return the monomials of the polynomial with these values, or None if that needs more of them."""
        modulus = nmod_poly([1], self._prime).left_shift(len(values))
        fraction = yield from small_fraction(nmod_poly(values, self._prime), modulus)
        if fraction is None:
            return None
        roots, monomials = factoring.roots(fraction[1].reverse()), []
        if not roots or len(roots) != fraction[1].degree():
            raise Unlucky
        for root, _ in roots:
            monomials.append(self._logarithm(int(root)))
            yield
        return sorted(monomials)

    def _logarithm(self, value: int) -> int:
        if not self._baby_steps:
            power = 1
            for exponent in range(min(self._box.volume, 20 * math.isqrt(self._box.volume), _MOST_BABY_STEPS)):
                self._baby_steps[power], power = exponent, power * self._generator % self._prime
        giant_step = self.ratio(-len(self._baby_steps))
        for start in range(0, self._box.volume, len(self._baby_steps)):
            if value in self._baby_steps:
                return start + self._baby_steps[value]
            value = value * giant_step % self._prime
        raise Unlucky

    def solve(self, monomials: Sequence[int], rows: Sequence[Sequence[int]]) -> Steps[list[int]]:
        """Return the coefficients of each polynomial in turn. Row j holds their values at point j."""
        prime, count = self._prime, len(monomials)
        ratios = list(map(self.ratio, monomials))
        vanishing = vanishing_polynomial(ratios, prime)
        values = nmod_mat(count, len(rows[0]), [value for row in rows[:count] for value in row], prime)
        # The rows of Lagrange's basis invert the transposed Vandermonde matrix.
        by_monomial: list[list[int]] = []
        step = 1 + _ENTRIES_OF_A_STEP // (count + len(rows[0]))
        for start in range(0, count, step):
            solved = lagrange_columns(ratios[start : start + step], vanishing).transpose() * values
            for monomial, row in zip(monomials[start : start + step], solved.tolist()):
                inverse = pow(self.first_value(monomial), -1, prime)
                by_monomial.append([int(value) * inverse % prime for value in row])
            yield
        return [value for column in zip(*by_monomial) for value in column]


def _primitive_root(sampler: Sampler) -> int:
    prime = sampler.prime
    cofactors = [(prime - 1) // int(factor) for factor, _ in fmpz(prime - 1).factor()]
    while True:
        candidate = sampler.random.randrange(2, prime)
        if all(pow(candidate, cofactor, prime) != 1 for cofactor in cofactors):
            return candidate


class SparseRecovery:
    """Finds the monomials at its first prime, within a budget of samples. Later primes need half as many."""

    def __init__(self, box: Box, budget: float) -> None:
        self.box, self._budget = box, budget
        self._needs_of_a_line: list[int] = []
        self._denominator_monomials: list[list[int]] = []
        self._numerator_monomials: list[list[int]] = []

    def recover(self, sampler: Sampler) -> Steps[list[Numerators]]:
        if self.box.volume >= sampler.prime:
            raise OutOfReach
        prime, sequence = sampler.prime, _Sequence(sampler, self.box)
        denominators = yield from self._denominators(sampler, sequence)
        samples: list[array[int]] = []

        def combined_numerators(steps: range) -> Steps[list[list[int]]]:
            rows = []
            for sample in sampler.sample(list(map(sequence.point, steps[: sampler.batch_size()]))):
                if sample is None:
                    raise Unlucky
                scales = zip(sampler.spans, map(next, denominators))
                samples.append(array("I", [value * scale % prime for span, scale in scales for value in sample[span]]))
                rows.append([sampler.combination(samples[-1], span) for span in sampler.spans])
                yield
            return rows

        yield from self._observe(sampler, sequence, combined_numerators, self._numerator_monomials)
        self._budget, elements = math.inf, []
        for span, monomials in zip(sampler.spans, self._numerator_monomials):
            residues = yield from sequence.solve(monomials, [sample[span] for sample in samples[: len(monomials)]])
            elements.append(Numerators(monomials, residues))
        return elements

    def _denominators(self, sampler: Sampler, sequence: _Sequence) -> Steps[list[Iterator[int]]]:
        """Return the values of each normalised denominator at the points of the sequence."""
        prime, base = sampler.prime, sampler.random_point()

        def relative_to_base(steps: range) -> Steps[list[list[int]]]:
            ends = list(zip(base, sequence.point(steps[0])))
            line = Curve(sampler, lambda place: [(start + place * (end - start)) % prime for start, end in ends])
            yield from line.find_denominators(self._needs_of_a_line)
            self._needs_of_a_line = line.needs()
            if not all(denominator(0) for denominator in line.denominators):
                raise Unlucky
            return [[int(denominator(1) / denominator(0)) for denominator in line.denominators]]

        rows = yield from self._observe(sampler, sequence, relative_to_base, self._denominator_monomials)
        denominators = []
        for element, monomials in enumerate(self._denominator_monomials):
            coefficients = yield from sequence.solve(monomials, [row[element : element + 1] for row in rows])
            if not coefficients[-1]:
                raise Unlucky
            inverse = pow(coefficients[-1], -1, prime)
            terms = [value * inverse * sequence.first_value(number) for value, number in zip(coefficients, monomials)]
            denominators.append(_geometric_sums(terms, list(map(sequence.ratio, monomials)), prime))
        return denominators

    def _observe(
        self, sampler: Sampler, sequence: _Sequence, first_rows: _Rows, known: list[list[int]]
    ) -> Steps[list[list[int]]]:
        """Return enough rows of values to solve for the polynomial of each column. Its monomials go into `known`."""
        rows: list[list[int]] = []
        count = max(map(len, known), default=2 + SPARE_POINTS)
        while True:
            while len(rows) < count:
                if sampler.samples > self._budget or len(rows) * sampler.size > _MOST_VALUES:
                    raise OutOfReach
                rows += yield from first_rows(range(len(rows), count))
            while len(known) < len(sampler.spans):
                monomials = yield from sequence.monomials([row[len(known)] for row in rows])
                if monomials is None:
                    break
                known.append(monomials)
            else:
                return rows
            count += 2 + count // 8


def _geometric_sums(terms: list[int], ratios: list[int], prime: int) -> Iterator[int]:
    while True:
        yield sum(terms) % prime
        terms = [product % prime for product in map(mul, terms, ratios)]
