"""Choose the engine for a basis over QQ(a, b, ...) of which only the values at points modulo primes are needed."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from contextlib import suppress

from ..core.algebra import Algebra
from ..core.fields.field import Field
from ..core.fields.rational_functions import value_at
from ..core.monomials import Polynomial, TermList
from ..core.runtime.control import Control
from ..modular.functions.samples import Point
from . import choice, kernel

if kernel.IS_BUILT:
    from .traced.function_fields.at_points import TracedBasis


class ExactBasis:
    """Does what `TracedBasis` does, from the basis over the field itself."""

    def __init__(self, algebra: Algebra, generators: Sequence[TermList], control: Control) -> None:
        self.field: Field = algebra.field
        self.elements = choice.groebner_basis(algebra, generators, control).basis

    def __call__(self, prime: int, points: Sequence[Point]) -> list[array[int] | None]:
        return [self._at(prime, point) for point in points]

    def _at(self, prime: int, point: Point) -> array[int] | None:
        values = array("I")
        for value in (value for element in self.elements for value in element.coefficients):
            if not (denominator := value_at(value._denominator, point, prime)):
                return None
            values.append(value_at(value._numerator, point, prime) * pow(denominator, -1, prime) % prime)
        return values


def basis_at_points(module: Algebra, generators: Sequence[Polynomial], control: Control) -> ExactBasis | TracedBasis:
    """Return the reduced basis as a function of points. It is exact if `control` demands a proof."""
    terms = [module.sort(generator) for generator in generators if generator]
    if terms and not control.proof and kernel.is_available():
        with suppress(kernel.CapacityError):
            return TracedBasis(module, terms, control)
    return ExactBasis(module, terms, control)
