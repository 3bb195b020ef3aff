"""Von Neumann regular rings as products of rings K[t]/(f), which split as zero divisors turn up."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import mod, mul
from typing import Any, NamedTuple

from ...core.fields.field import Field
from ...core.fields.univariate import Univariate, inverse_modulo, padded, power_modulo, univariate_ring
from ...core.monomials import Monomial, Polynomial, with_exponent
from ...core.runtime.control import Control
from ...linear.matrices import Row
from ..decomposition import Piece

#: An element of a regular ring: its value on each piece.
Values = list[Any]


class Factor(NamedTuple):
    """A direct factor of a regular ring, and the projection onto it."""

    ring: RegularRing
    project: Callable[[Values], Values]


class RegularRing:
    """
    The functions on some pieces. A value is a residue modulo the piece's modulus.

    Sums and products are formed entry by entry, and reduced only when `normalize` is called.
    """

    def __init__(self, field: Field, pieces: Sequence[Piece]) -> None:
        self.field, self.pieces = field, pieces
        self._moduli = [piece.modulus for piece in pieces]
        #: The number of points.
        self.degree = sum(modulus.degree() for modulus in self._moduli)

    def normalize(self, values: Values) -> Values:
        return list(map(mod, values, self._moduli))

    def one(self) -> Values:
        return [univariate_ring(self.field)([1])] * len(self.pieces)

    def from_residues(self, residues: Sequence[Univariate]) -> Values:
        return self.normalize(list(residues))

    def residues(self, values: Values) -> list[Univariate]:
        return values

    def coordinates(self, values: Values) -> Row:
        return [entry for value, modulus in zip(values, self._moduli) for entry in padded(value, modulus.degree())]

    def power(self, values: Values, exponent: int) -> Values:
        return [power_modulo(value, exponent, modulus) for value, modulus in zip(values, self._moduli)]

    def inverse(self, values: Values, control: Control) -> Values:
        """Return the inverse of a unit."""
        inverses = []
        for value, modulus in zip(values, self._moduli):
            control.check()
            inverses.append(inverse_modulo(value, modulus))
        return inverses

    def split(self, values: Values) -> tuple[Factor, Factor] | None:
        """Return the factors where a nonzero element is a unit and where it is zero, or None if it is a unit."""
        common = [value.gcd(modulus) for value, modulus in zip(values, self._moduli)]
        if all(divisor.degree() == 0 for divisor in common):
            return None
        return self._factor([modulus // divisor for modulus, divisor in zip(self._moduli, common)]), self._factor(
            common
        )

    def _factor(self, moduli: list[Univariate]) -> Factor:
        places = [place for place, modulus in enumerate(moduli) if modulus.degree() > 0]
        ring = RegularRing(self.field, [Piece(self.pieces[place].chart, moduli[place]) for place in places])
        return Factor(ring, lambda values: ring.normalize([values[place] for place in places]))


class RationalPoints(RegularRing):
    """The case in which every piece is one point. Values are then elements of the field, which is quicker."""

    def normalize(self, values: Values) -> Values:
        return values

    def one(self) -> Values:
        return [self.field.one()] * len(self.pieces)

    def from_residues(self, residues: Sequence[Univariate]) -> Values:
        return [residue[0] for residue in map(mod, residues, self._moduli)]

    def residues(self, values: Values) -> list[Univariate]:
        polynomial = univariate_ring(self.field)
        return [polynomial([value]) for value in values]

    def coordinates(self, values: Values) -> Row:
        return values

    def power(self, values: Values, exponent: int) -> Values:
        return [self.field._power(value, exponent) for value in values]

    def inverse(self, values: Values, control: Control) -> Values:
        one = self.field.one()
        return [one / value for value in values]

    def split(self, values: Values) -> tuple[Factor, Factor] | None:
        if all(values):
            return None
        support = [place for place, value in enumerate(values) if value]
        return self._on(support), self._on([place for place, value in enumerate(values) if not value])

    def _on(self, places: list[int]) -> Factor:
        ring = RationalPoints(self.field, [self.pieces[place] for place in places])
        return Factor(ring, lambda values: [values[place] for place in places])


def regular_rings(field: Field, pieces: Sequence[Piece]) -> list[RegularRing]:
    """Return the ring of the rational points among some pieces, and the ring of the others, unless it is empty."""
    points = [piece for piece in pieces if piece.modulus.degree() == 1]
    others = [piece for piece in pieces if piece.modulus.degree() > 1]
    return [ring for ring in (RationalPoints(field, points), RegularRing(field, others)) if ring.pieces]


class Evaluation:
    """The map from K[A] to a regular ring. `images` has the parameters' residues on each chart."""

    def __init__(self, ring: RegularRing, images: Sequence[Sequence[Univariate]], control: Control) -> None:
        self.ring, self._control = ring, control
        columns = zip(*(images[piece.chart] for piece in ring.pieces))
        self._parameters = [ring.from_residues(column) for column in columns]
        self._known = {(0,) * len(self._parameters): ring.one()}

    def monomial(self, monomial: Monomial) -> Values:
        if monomial not in self._known:
            self._control.check()
            variable, exponent = [(index, power) for index, power in enumerate(monomial) if power][-1]
            step = 1 if with_exponent(monomial, variable, exponent - 1) in self._known else exponent
            power = self._parameters[variable] if step == 1 else self.ring.power(self._parameters[variable], step)
            rest = self.monomial(with_exponent(monomial, variable, exponent - step))
            self._known[monomial] = self.ring.normalize(list(map(mul, rest, power)))
        return self._known[monomial]

    def polynomial(self, polynomial: Polynomial) -> Values:
        """Return the values of a nonzero polynomial."""
        total = None
        for monomial in sorted(polynomial):
            factor, values = polynomial[monomial], self.monomial(monomial)
            total = [v * factor for v in values] if total is None else [t + v * factor for t, v in zip(total, values)]
        return total or []
