"""Values of rational functions at a random point modulo a prime."""

from __future__ import annotations

import math
from typing import Any

from flint import nmod

from ...core.fields.rational_functions import value_at
from ...modular.primes import random_primes
from .factored import Fraction, Fractions


class Point:
    """A point at which no pole so far vanishes. A scale that the prime divides raises `ZeroDivisionError`."""

    def __init__(self, fractions: Fractions) -> None:
        self._fractions = fractions
        # Holding on to a fraction keeps its id from being used again.
        self._known: dict[int, tuple[Fraction, nmod]] = {}
        for self.prime in random_primes(fractions.control):
            self.coordinates = fractions.random_point(self.prime) or []
            if self.coordinates:
                self._poles = list(map(self._polynomial, fractions.poles))
                if all(self._poles):
                    return

    def _polynomial(self, polynomial: Any) -> nmod:
        self._fractions.control.check()
        return nmod(value_at(polynomial, self.coordinates, self.prime), self.prime)

    def value(self, fraction: Fraction) -> nmod:
        if id(fraction) not in self._known:
            powers = (self._poles[number] ** power for number, power in fraction.poles.items())
            denominator = math.prod(powers, start=nmod(fraction.scale, self.prime))
            self._known[id(fraction)] = fraction, self._polynomial(fraction.numerator) / denominator
        return self._known[id(fraction)][1]

    def derivative(self, fraction: Fraction, variable: int) -> nmod:
        products = (self.value(a) * self.value(b) for a, b in self._fractions.derivative(fraction, variable))
        return sum(products, nmod(0, self.prime))
