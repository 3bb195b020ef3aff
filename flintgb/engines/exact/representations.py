"""
What a signature basis tells of any member of its ideal. Numbers refer to the paper that `signature` follows.

Among the multiples of the basis with one head, that of least signature is irreducible, and its guessed signature is
its true one. These multiples are a basis of the ideal over the field, with different heads and different signatures
(lemmas 13 and 14). So the signature of a member is the largest among its coordinates.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.monomials import Coefficient, Monomial, Polynomial, TermList, add_multiple, multiply, quotient
from ...core.runtime.control import Control
from ..result import Signature
from .reduction import Divisors, Step
from .signature import signature_key


class Representations:
    """Division by the multiples of least signature."""

    def __init__(
        self,
        algebra: Algebra,
        generators: Sequence[TermList],
        module_order: str,
        basis: Sequence[tuple[Signature, TermList]],
        control: Control,
    ) -> None:
        self._algebra, self._generators, self._control = algebra, generators, control
        self._key = signature_key(algebra, generators, module_order)
        self._signatures = [signature for signature, _ in basis]
        self._divisors = Divisors(algebra, control, [element for _, element in basis])

    def _signature_of_multiple(self, multiplier: Monomial, index: int) -> Signature:
        position, exponents = self._signatures[index]
        return Signature(position, multiply(multiplier, exponents))

    def _least_reducer(self, monomial: Monomial, bound: Signature | None = None) -> int | None:
        heads = self._divisors.heads
        keys = {
            index: self._key(self._signature_of_multiple(quotient(monomial, heads[index]), index))
            for index in self._divisors.dividing(monomial)
        }
        least = min(keys, key=keys.__getitem__, default=None)
        return least if least is not None and (bound is None or keys[least] < self._key(bound)) else None

    def coordinates(self, polynomial: Polynomial) -> dict[Signature, Coefficient] | None:
        """Return the coefficient of each irreducible multiple, by its signature, or None for a non-member."""
        steps: list[Step] = []
        if not self._divisors.reduce(polynomial, self._least_reducer, steps).is_zero():
            return None
        return {self._signature_of_multiple(multiplier, index): factor for factor, multiplier, index in steps}

    def largest(self, coordinates: dict[Signature, Coefficient]) -> Signature:
        """Return the signature of a nonzero member (definition 5)."""
        return max(coordinates, key=self._key)

    def minimal_representation(self, coordinates: dict[Signature, Coefficient]) -> list[Polynomial]:
        """Return the cofactors in which no term is the head of a syzygy (lemma 4), from the largest term down."""
        rest = dict(coordinates)
        cofactors: list[Polynomial] = [{} for _ in self._generators]
        while rest:
            self._control.check()
            index, multiplier = signature = self.largest(rest)
            # No syzygy has this head, so the multiple of the generator has this very signature (lemma 7).
            multiple = self._algebra.products.monomial_times(multiplier, self._generators[index].as_dict())
            part = self.coordinates(multiple) or {}
            cofactors[index][multiplier] = factor = rest[signature] / part[signature]
            add_multiple(rest, -factor, part)  # type: ignore[arg-type]
        return cofactors

    def regular_remainder(self, polynomial: Polynomial, signature: Signature) -> TermList:
        """Reduce every term by the multiples whose signature is below the given one (definition 10)."""
        return self._divisors.reduce(polynomial, lambda monomial: self._least_reducer(monomial, signature))
