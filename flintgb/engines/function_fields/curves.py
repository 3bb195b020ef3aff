"""The coefficients of a basis along a curve in the parameter space, as rational functions of one variable."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from flint import nmod_poly

from .race import Steps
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
        self._places: list[int] = []
        self._values: list[array[int]] = []
        self._combinations: list[list[int]] = []
        self._nodes: dict[int, Nodes] = {}
        #: For each element: the monic common denominator, and the largest degree of it and the numerators.
        self.denominators: list[nmod_poly] = []
        self.degrees: list[int] = []

    def necessary_points(self) -> int:
        """Return the number of points with which a curve of the same kind succeeds at once."""
        sums = (degree + denominator.degree() for degree, denominator in zip(self.degrees, self.denominators))
        return max(sums, default=0) + 1 + SPARE_POINTS

    def _sample(self, count: int) -> Steps[None]:
        sampler = self._sampler
        if count > min(_MOST_POINTS, sampler.prime // 4) or count * sampler.size > _MOST_VALUES:
            raise OutOfReach
        while len(self._places) < count:
            place = sampler.random.randrange(sampler.prime)
            if place not in self._tried and (values := sampler.sample(self._point_at(place))) is not None:
                self._places.append(place)
                self._values.append(values)
                self._combinations.append(sampler.combinations(values))
            self._tried.add(place)
            yield

    def _first_nodes(self, count: int) -> Steps[Nodes]:
        if count not in self._nodes:
            nodes = self._nodes[count] = Nodes(self._places[:count], self._sampler.prime)
            yield from nodes.prepare()
        return self._nodes[count]

    def find_denominators(self, count: int = 1 + SPARE_POINTS) -> Steps[None]:
        """Start with so many points, and take more until they suffice for every element."""
        elements = len(self._sampler.spans)
        while len(self.degrees) < elements:
            yield from self._sample(count)
            self._nodes.clear()
            nodes = yield from self._first_nodes(count)
            for function in (yield from nodes.interpolate(self._combinations, slice(len(self.degrees), elements))):
                if not (yield from self._add_denominator(function, nodes.vanishing)):
                    break
            count += 2 + count // 3

    def _add_denominator(self, function: nmod_poly, modulus: nmod_poly) -> Steps[bool]:
        fraction = None
        if self.denominators and (known := self.denominators[-1]).degree() > _DEGREE_OF_A_NEW_FACTOR:
            fraction = yield from small_fraction(function * known % modulus, modulus, _DEGREE_OF_A_NEW_FACTOR)
            if fraction:
                common = fraction[0].gcd(known)
                fraction = fraction[0] // common, fraction[1] * (known // common)
        fraction = fraction or (yield from small_fraction(function, modulus))
        if fraction is None:
            return False
        numerator, denominator = fraction
        self.denominators.append(denominator * (1 / denominator.leading_coefficient()))
        self.degrees.append(max(numerator.degree(), denominator.degree()))
        return True

    def numerators(self, element: int) -> Steps[list[nmod_poly]]:
        """Return the numerators of an element's coefficients. The first is the denominator itself."""
        span, denominator = self._sampler.spans[element], self.denominators[element]
        # Few sizes of trees serve all elements.
        count = min(1 << self.degrees[element].bit_length(), max(self.degrees) + 1)
        nodes = yield from self._first_nodes(count)
        numerators = [denominator]
        for function in (yield from nodes.interpolate(self._values, slice(span.start + 1, span.stop))):
            numerators.append(function * denominator % nodes.vanishing)
            yield
        return numerators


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
