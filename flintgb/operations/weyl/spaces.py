"""
The standard Weyl algebra and its free modules, as the engines see them.

The places of a monomial are the variables, their derivatives, any central variables, and in a module the position.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Monomial, Polynomial, add_multiple, unit_vector, with_exponent
from ...core.orders import TermOrder
from ...core.relations import Relation
from ...core.runtime.control import Control
from ...engines.staircase import staircase_dimension
from ..extensions import Row


class Space(NamedTuple):
    """A Weyl algebra on `count` variables that has `size` generators, or the free module of a rank over it."""

    count: int  # type: ignore[assignment]  # hides the method of tuples
    size: int
    rank: int | None = None

    def over(self, scalars: Algebra) -> Algebra:
        """Return the algebra itself, or the module in which terms are compared before positions."""
        return scalars if self.rank is None else Module(scalars, ModuleOrder.top(self.rank))

    def algebra(self, field: Field, rows: Sequence[Row] = ()) -> Algebra:
        """Return the space under these weights, and then degrevlex."""
        order = TermOrder.from_weights(rows) if rows else TermOrder("degrevlex")._for_variables(self.size)
        return self.over(Algebra(field, order, weyl_relations(field, self.count, (0,) * self.size)))

    def positions(self) -> list[Monomial]:
        """Return what can follow the exponents in a monomial."""
        return [()] if self.rank is None else [(position,) for position in range(1, self.rank + 1)]

    def order_row(self) -> Row:
        """Return the weights that give the order of an operator."""
        return (0,) * self.count + (1,) * self.count + (0,) * (self.size - 2 * self.count)

    def is_holonomic(self, heads: Sequence[Monomial], control: Control) -> bool:
        """The heads of a basis under any order have the dimension of the quotient."""
        parts = ([head[: self.size] for head in heads if head[self.size :] == end] for end in self.positions())
        return all(staircase_dimension(self.size, part, control) <= self.size - self.count for part in parts)


def weyl_relations(field: Field, count: int, commutator: tuple[int, ...]) -> dict[tuple[int, int], Relation]:
    """Return the relations dx*x = x*dx + `commutator`, for `count` variables that their derivatives follow."""
    return {(count + index, index): Relation(field.one(), {commutator: field.one()}) for index in range(count)}


def polynomial_algebra(field: Field, size: int) -> Algebra:
    return Algebra(field, TermOrder("degrevlex")._for_variables(size), {})


def padded(f: Polynomial, tail: tuple[int, ...]) -> Polynomial:
    return {monomial + tail: value for monomial, value in f.items()}


def derivative(f: Polynomial, index: int) -> Polynomial:
    """Differentiate as in a commutative ring, whose characteristic must exceed the exponents."""
    return {with_exponent(m, index, m[index] - 1): value * m[index] for m, value in f.items() if m[index]}


def substituted(
    space: Space, field: Field, images: Mapping[int, Polynomial], operators: Iterable[Polynomial], control: Control
) -> list[Polynomial]:
    """Apply to each entry the endomorphism that has these images at some places, and fixes the other generators."""
    products, size, one = space._replace(rank=None).algebra(field).products, space.size, field.one()
    known: dict[Monomial, Polynomial] = {(0,) * size: {(0,) * size: one}}

    def image(monomial: Monomial) -> Polynomial:
        steps = []
        while monomial not in known:
            place = next(place for place, power in enumerate(monomial) if power)
            steps.append((monomial, place))
            monomial = with_exponent(monomial, place, monomial[place] - 1 if place in images else 0)
        for larger, place in reversed(steps):
            control.check()
            factor = images[place] if place in images else {with_exponent((0,) * size, place, larger[place]): one}
            known[larger], monomial = products.multiply(factor, known[monomial], control.check), larger
        return known[monomial]

    results = []
    for operator in operators:
        total: Polynomial = {}
        for monomial, value in operator.items():
            add_multiple(total, value, padded(image(monomial[:size]), monomial[size:]))
        results.append(total)
    return results


def fourier_images(space: Space, field: Field, variables: Iterable[int]) -> dict[int, Polynomial]:
    """Return the images for `substituted` that send each of these x to dx, and its dx to -x."""
    images = {}
    for place in variables:
        images[place] = {unit_vector(space.size, space.count + place): field.one()}
        images[space.count + place] = {unit_vector(space.size, place): -field.one()}
    return images
