"""Vectors of rational functions along a curve in the parameter space, as functions of one variable."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence

from flint import nmod_poly

from ...core.runtime.race import Steps
from .samples import OutOfReach, Point, Sampler
from .univariate import SPARE_POINTS, Nodes, small_fraction

_MOST_POINTS = 100_000
_MOST_VALUES = 10**8
# The denominators of neighbouring elements often differ in a factor of less than this degree.
_DEGREE_OF_A_NEW_FACTOR = 8


class Curve:
    """Samples at random places of a curve, which maps a residue to a point. Call `find_denominators` first."""

    def __init__(self, sampler: Sampler, point_at: Callable[[int], Point]) -> None:
        self._sampler, self._point_at = sampler, point_at
        self._tried: set[int] = set()
        self._nodes = Nodes(sampler.prime)
        self._values: list[array[int]] = []
        #: For each element: the monic common denominator, and the largest degree of it and the numerators.
        self.denominators: list[nmod_poly] = []
        self.degrees: list[int] = []

    def needs(self) -> list[int]:
        """Return, for each element, the number of points with which a curve of the same kind succeeds at once."""
        pairs = zip(self.degrees, self.denominators)
        return [degree + denominator.degree() + 1 + SPARE_POINTS for degree, denominator in pairs]

    def _sample(self, count: int) -> Steps[None]:
        sampler = self._sampler
        if count > min(_MOST_POINTS, sampler.prime // 4) or count * sampler.size > _MOST_VALUES:
            raise OutOfReach
        while missing := count - len(self._values):
            drawn = {sampler.random.randrange(sampler.prime) for _ in range(min(missing, sampler.batch_size()))}
            places = list(drawn - self._tried)
            self._tried |= drawn
            for place, values in zip(places, sampler.sample(list(map(self._point_at, places)))):
                if values is not None:
                    self._nodes.points.append(place)
                    self._values.append(values)
            yield

    def find_denominators(self, needs: Sequence[int] = ()) -> Steps[None]:
        """Take more points until they suffice for every element. `needs` are those of a curve of the same kind."""
        sampler, nodes = self._sampler, self._nodes
        yield from self._sample(max(needs, default=1 + SPARE_POINTS))
        found: dict[int, tuple[nmod_poly, nmod_poly]] = {}
        # The last elements of a basis have the least heads, and tend to need the fewest points.
        for element, span in reversed(list(enumerate(sampler.spans))):
            used = nodes.rounded(needs[element]) if needs else len(self._values)
            combinations: list[array[int]] = []
            while True:
                rows = self._values[len(combinations) : used]
                combinations += (array("I", [sampler.combination(row, span)]) for row in rows)
                (function,) = yield from nodes.interpolate(used, combinations, slice(0, 1))
                neighbour = found[element + 1][1] if found else None
                if fraction := (yield from _fraction(function, (yield from nodes.vanishing(used)), neighbour)):
                    found[element] = fraction
                    break
                if used == len(self._values):
                    yield from self._sample(used + 2 + used // 8)
                used = len(self._values)
        for _, (numerator, denominator) in sorted(found.items()):
            self.denominators.append(denominator * (1 / denominator.leading_coefficient()))
            self.degrees.append(max(numerator.degree(), denominator.degree()))

    def numerators(self, element: int) -> Steps[list[nmod_poly]]:
        """Return the numerators of an element's coefficients. The first is the denominator itself."""
        span, denominator = self._sampler.spans[element], self.denominators[element]
        count = self._nodes.rounded(self.degrees[element] + 1)
        vanishing, numerators = (yield from self._nodes.vanishing(count)), [denominator]
        for function in (yield from self._nodes.interpolate(count, self._values, slice(span.start + 1, span.stop))):
            numerators.append(function * denominator % vanishing)
            yield
        return numerators


def _fraction(
    function: nmod_poly, modulus: nmod_poly, known: nmod_poly | None
) -> Steps[tuple[nmod_poly, nmod_poly] | None]:
    """Do as `small_fraction` does, and try first whether a known denominator is most of the new one."""
    if known is not None and known.degree() > _DEGREE_OF_A_NEW_FACTOR:
        fraction = yield from small_fraction(function * known % modulus, modulus, _DEGREE_OF_A_NEW_FACTOR)
        if fraction:
            common = fraction[0].gcd(known)
            return fraction[0] // common, fraction[1] * (known // common)
    return (yield from small_fraction(function, modulus))


def partial_degrees(sampler: Sampler) -> Steps[list[int]]:
    """Return the largest degree of the numerators and denominators in each parameter."""
    degrees, base = [], sampler.random_point()
    for index in range(sampler.parameters):

        def on_axis(place: int, index: int = index) -> Point:
            return [*base[:index], place, *base[index + 1 :]]

        curve = Curve(sampler, on_axis)
        yield from curve.find_denominators()
        degrees.append(max(curve.degrees, default=0))
    return degrees
