"""The change of order over a number field, made at each factor of its modulus modulo primes. Needs the kernel."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from flint import nmod_poly

from ...core.algebra import Algebra
from ...core.fields.finite_fields import GF
from ...core.fields.number_fields import NumberField
from ...core.monomials import Coefficient, Monomial, TermList
from ...core.runtime.control import Control
from ...modular.images import Image
from ...modular.lifting import lift
from ..subfields import coefficients_of, mapped_algebra, mapped_polynomial
from ..traced.splitting import Coefficients, joined, lifted_numbers, splittings
from .fglm import fglm

# In the kernel's units, for each entry of a square matrix: most of it goes to Python's lists.
_WORK_OF_AN_ENTRY = 300


class ConjugateChange:
    """From a reduced basis in `source`, of a quotient of this dimension, to its part `below` a monomial in `target`."""

    def __init__(
        self, source: Algebra, basis: Sequence[TermList], target: Algebra, below: Monomial | None, control: Control
    ) -> None:
        self._source, self._basis, self._target, self._below, self._control = source, basis, target, below, control

    def basis(self, size: int) -> list[TermList]:
        """Return the new basis, once a fresh prime agrees with it."""
        work = _WORK_OF_AN_ENTRY * size**2
        lifted = lift(self._images(work), self._control, work=work)
        return list(map(TermList, lifted.shape, lifted_numbers(self._source.field, lifted, self._control)))

    def _images(self, work: int) -> Iterator[Image]:
        given = (*coefficients_of(self._source, self._basis), *coefficients_of(self._target, ()))
        coefficients = Coefficients(self._source.field, given)
        for factors in splittings(self._source.field, work, self._control):
            with suppress(ZeroDivisionError):
                shapes, parts = zip(*map(self._at, factors, coefficients.at(factors)))
                if len(set(shapes)) == 1:
                    yield joined(factors, parts, shapes[0], list(map(len, shapes[0])))

    def _at(self, factor: nmod_poly, number_of: Callable[[Any], int]) -> tuple[Hashable, array[int]]:
        """Return the supports and the coordinates. Raise `ZeroDivisionError` at a pole, or if a term vanishes."""
        field = GF(factor.modulus()) if factor.degree() == 1 else NumberField(factor)
        convert = field._numbered

        def image(value: Coefficient) -> Coefficient:
            if not (number := number_of(value)):
                raise ZeroDivisionError
            return convert(number)

        source, target = (mapped_algebra(algebra, field, image) for algebra in (self._source, self._target))
        found = fglm(source, [mapped_polynomial(f, image) for f in self._basis], target, self._control, self._below)
        coordinates = (int(part) for f in found for value in f.coefficients for part in field._coordinates(value))
        return tuple(tuple(f.monomials) for f in found), array("I", coordinates)
