"""The operators that kill an element of a module, found monomial by monomial as in FGLM."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from ..core.monomials import Monomial, divides
from ..core.runtime.control import Control
from ..linear.parametric.relations import relations
from ..linear.parametric.vectors import Numerator, Vector
from .bases import Divisors
from .calculus import Action, Calculus, order_key, raised

#: Given vectors, returns for each that depends on those before it the polynomial coefficients of a relation.
Relate = Callable[[list[Vector]], dict[int, dict[int, Numerator]]]


class Search:
    """The annihilator of one element within the operators with the given indices, one order after another."""

    def __init__(
        self, calculus: Calculus, element: Vector, action: Action, indices: Sequence[int], control: Control
    ) -> None:
        self._calculus, self._action, self._indices, self._control = calculus, action, indices, control
        self._multiples = {calculus.origin: element}
        self._standard: list[Monomial] = []
        self._heads: list[Monomial] = []
        self._layer = [calculus.origin]

    def is_complete(self) -> bool:
        return not self._layer

    def next_order(self, relate: Relate) -> Iterator[tuple[int, Vector]]:
        """Yield the new elements of the reduced basis, each with the place of its head among the related vectors."""
        calculus, monomials = self._calculus, self._standard + self._layer
        found = relate([calculus.multiple(m, self._multiples, self._control.check, self._action) for m in monomials])
        self._heads += (monomials[place] for place in found)
        fresh = [monomial for monomial in self._layer if monomial not in self._heads]
        self._standard += fresh
        larger = {raised(monomial, index) for monomial in fresh for index in self._indices}
        self._layer = sorted((m for m in larger if not any(divides(own, m) for own in self._heads)), key=order_key)
        for place, combination in found.items():
            yield place, Vector({monomials[own]: value for own, value in combination.items()}, calculus.one)


def linear_relations(
    calculus: Calculus, control: Control, certain: bool, vectors: list[Vector]
) -> dict[int, dict[int, Numerator]]:
    """A `Relate` for plain linear dependence."""
    columns: dict[Any, int] = {}
    rows = [
        {columns.setdefault(key, len(columns)): entry.to_dict() for key, entry in vector.entries.items()}
        for vector in vectors
    ]
    found = relations(calculus.field, [], rows, control, certain).combinations
    return {
        place: {own: value * vectors[own].denominator for own, value in combination.items()}
        for place, combination in found.items()
    }


def annihilator(
    calculus: Calculus,
    element: Vector,
    action: Action,
    control: Control,
    indices: Sequence[int] | None = None,
    certain: bool = True,
) -> list[Vector]:
    """
    Return the reduced basis, up to scalars, of the annihilator of an element that generates a module of finite rank.

    With `indices`, only those operators occur.
    """
    search = Search(calculus, element, action, range(calculus.count) if indices is None else indices, control)
    basis, order = list[Vector](), 0
    while not search.is_complete():
        control.report("annihilator", order=order)
        found = search.next_order(partial(linear_relations, calculus, control, certain))
        basis, order = [*basis, *(calculus.primitive(operator) for _, operator in found)], order + 1
    return basis[::-1]


def common_multiples(first: Divisors, second: Divisors, indices: Sequence[int] | None = None) -> list[Vector]:
    """Return the intersection of two ideals of finite rank, which kills the sums of their solutions."""
    calculus, bases = first.calculus, (first, second)

    def placed(place: int, vector: Vector) -> Vector:
        return Vector({(place, key): entry for key, entry in vector.entries.items()}, vector.denominator)

    def action(index: int, key: tuple[int, Monomial]) -> Vector:
        return placed(key[0], bases[key[0]].action(index, key[1]))

    element = calculus.sum(placed(place, basis.remainder(calculus.identity)) for place, basis in enumerate(bases))
    return annihilator(calculus, element, action, first.control, indices)


def symmetric_product(first: Divisors, second: Divisors, indices: Sequence[int] | None = None) -> list[Vector]:
    """Return the ideal that kills the products of the solutions of two ideals of finite rank."""
    calculus = first.calculus

    def tensor(left: Vector, right: Vector) -> Vector:
        entries = {(a, b): x * y for a, x in left.entries.items() for b, y in right.entries.items()}
        return calculus.reduced(entries, left.denominator * right.denominator)

    def action(index: int, key: tuple[Monomial, Monomial]) -> Vector:
        left, right = first.action(index, key[0]), second.action(index, key[1])
        if not calculus.is_derivation(index):
            return tensor(left, right)
        return calculus.sum([tensor(left, calculus.unit(key[1])), tensor(calculus.unit(key[0]), right)])

    element = tensor(first.remainder(calculus.identity), second.remainder(calculus.identity))
    return annihilator(calculus, element, action, first.control, indices)
