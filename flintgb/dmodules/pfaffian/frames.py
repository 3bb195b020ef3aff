"""A connection by its matrices, and its change to another basis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.monomials import Monomial
from ...ore.derivations.connection import form_of
from ...ore.derivations.factored import Fractions, Sums, Vector
from ...ore.derivations.solving import independent, solve

Matrix = tuple[tuple[RationalFunction, ...], ...]


def label(number: int) -> Monomial:
    """Return a key that differs from all monomials."""
    return -1, number


def _first_derivative(monomial: Monomial) -> int:
    return next(index for index, power in enumerate(monomial) if power)


class Frame:
    """
    The derivatives of a basis, whose members go by `keys`: for each variable, a vector for each key.

    `forms` holds operators whose vectors are known, by their monomials.
    """

    def __init__(
        self,
        fractions: Fractions,
        keys: Sequence[Monomial],
        derivatives: Sequence[Mapping[Monomial, Vector]],
        forms: Mapping[Monomial, Vector],
    ) -> None:
        self.fractions, self.keys, self._derivatives, self.forms = fractions, keys, derivatives, dict(forms)

    @classmethod
    def of_matrices(cls, fractions: Fractions, matrices: Sequence[Matrix]) -> Frame:
        # These keys must differ from the labels of a new basis too.
        keys: list[Monomial] = [(-2, number) for number in range(len(matrices[0]))]
        rows = [{key: vector_of(fractions, dict(zip(keys, row))) for key, row in zip(keys, rows)} for rows in matrices]
        return cls(fractions, keys, rows, {})

    def derivative(self, index: int, vector: Vector) -> Vector:
        sums = Sums()
        for key, value in vector.items():
            sums[key] += self.fractions.derivative(value, index)
            sums.add(value, self._derivatives[index][key])
        return self.fractions.total(sums)

    def normal_form(self, operator: Vector) -> Vector:
        """On a curve the forms of all monomials must be known, and otherwise those of order zero."""
        forms = {monomial: form_of(monomial, self.forms, _first_derivative, self.derivative) for monomial in operator}
        return self.fractions.substituted(operator, forms)

    def matrices(self, basis: Sequence[Vector] | None = None) -> list[Matrix]:
        """Return the matrices, on another basis if its members are given."""
        fractions, keys = self.fractions, self.keys
        if basis is None:
            rows = [[own[key] for key in keys] for own in self._derivatives]
        else:
            old, keys = self._coordinates(basis), [label(number) for number in range(len(basis))]
            rows = [
                [fractions.substituted(self.derivative(index, member), old) for member in basis]
                for index in range(len(self._derivatives))
            ]
        return [tuple(tuple(fractions.to_field(row.get(key)) for key in keys) for row in own) for own in rows]

    def _coordinates(self, basis: Sequence[Vector]) -> dict[Monomial, Vector]:
        """Express the present basis by the labels of another."""
        fractions, rank = self.fractions, len(self.keys)
        if len(basis) != rank:
            raise InputError(f"the basis needs as many operators as the rank, which is {rank}, and has {len(basis)}")
        # An independent set can look dependent at an unlucky point, but hardly at three.
        if all(len(independent(fractions, basis, self.keys)[0]) < rank for _ in range(3)):
            raise InputError("the operators of the basis are dependent modulo the ideal, over the rational functions")
        return solve(fractions, basis, [{label(number): -fractions.one} for number in range(rank)], set(self.keys))


def vector_of(fractions: Fractions, entries: Mapping[Monomial, Any]) -> Vector:
    """Convert elements of the field, leaving out zeros."""
    values = ((key, fractions.from_field(value)) for key, value in entries.items() if value)
    return {key: value for key, value in values if value.numerator}
