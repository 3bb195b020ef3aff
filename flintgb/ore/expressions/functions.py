"""
Polynomials in some functions, the atoms, on which the operators are known to act.

An element is a `Vector` whose keys are products of atoms. Two elements can differ and be the same function. That only
makes an annihilator smaller than it could be, never wrong.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ...core.errors import DivisionError
from ...core.fields.fractions import RationalFunction
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Vector
from ..annihilators import linear_relations
from ..calculus import Calculus

#: Pairs of an atom's number and its nonzero exponent, by rising number.
Product = tuple[tuple[int, int], ...]


class Outside(Exception):
    """A function is not in the class. The message says why."""


class Atom(NamedTuple):
    #: Gives the derivative or the shift by the operator of an index.
    rule: Callable[[int], Vector]
    #: Whether negative powers may occur.
    is_unit: bool = False
    #: For a root: its degree, and that power of it, in which only earlier roots occur.
    root: tuple[int, Vector] | None = None


class Functions:
    """The ring of the atoms so far."""

    def __init__(self, calculus: Calculus, control: Control) -> None:
        self.calculus, self.control = calculus, control
        self.one = calculus.unit(())
        self.atoms: list[Atom] = []
        self._images: dict[tuple[int, Product], Vector] = {}

    def adjoin(self, atom: Atom) -> Vector:
        self.atoms.append(atom)
        return self.calculus.unit(((len(self.atoms) - 1, 1),))

    def scalar(self, value: RationalFunction) -> Vector:
        return self.calculus.of({(): value})

    def is_algebraic(self, element: Vector) -> bool:
        return all(self.atoms[number].root for product in element.entries for number, _ in product)

    def _product(self, *products: Product) -> Vector:
        powers, factors = Counter[int](), []
        for product in products:
            powers.update(dict(product))
        for number, power in powers.items():
            if (root := self.atoms[number].root) and power >= root[0]:
                powers[number] -= root[0]
                factors.append(root[1])
        return self.times(self.calculus.unit(tuple(sorted(item for item in powers.items() if item[1]))), *factors)

    def times(self, product: Vector, *factors: Vector) -> Vector:
        for factor in factors:
            self.control.check()
            denominator = product.denominator * factor.denominator
            product = self.calculus.combination(
                (x * y, denominator, self._product(a, b))
                for a, x in product.entries.items()
                for b, y in factor.entries.items()
            )
        return product

    def power(self, element: Vector, exponent: int) -> Vector:
        if exponent < 0:
            return self.power(self._inverse(element), -exponent)
        if exponent and len(element.entries) == 1:
            (product,) = element.entries
            if not any(self.atoms[number].root for number, _ in product):
                raised = tuple((number, power * exponent) for number, power in product)
                return self.calculus.of({raised: self.calculus.entry(element, product) ** exponent})
        result = self.one
        for bit in bin(exponent)[2:]:
            result = self.times(result, result, *[element] * int(bit))
        return result

    def _inverse(self, element: Vector) -> Vector:
        """Only an algebraic function times units has one. The minimal polynomial gives that of the former."""
        if not element.entries:
            raise DivisionError("the expression divides by zero, or takes a function at a singular point")
        units = {tuple(item for item in product if not self.atoms[item[0]].root) for product in element.entries}
        if len(units) > 1 or not all(self.atoms[number].is_unit for number, _ in min(units)):
            raise Outside("its denominator is not algebraic, exponential or hypergeometric")
        inverse = self.calculus.unit(tuple((number, -power) for number, power in min(units)))
        algebraic, powers = self.times(element, inverse), [self.one]
        if list(algebraic.entries) == [()]:
            return self.calculus.times(1 / self.calculus.entry(algebraic, ()), inverse)
        while not (found := linear_relations(self.calculus, self.control, True, powers)):
            powers.append(self.times(powers[-1], algebraic))
        (relation,) = found.values()
        if 0 not in relation:
            raise Outside("its denominator is zero for some choice of the roots")
        terms = ((value, -relation[0], powers[power - 1]) for power, value in relation.items() if power)
        return self.times(self.calculus.combination(terms), inverse)

    def action(self, index: int, product: Product) -> Vector:
        """The `Action` of the operators on this ring."""
        if (index, product) not in self._images:
            self._images[index, product] = self._image(index, product)
        return self._images[index, product]

    def _image(self, index: int, product: Product) -> Vector:
        if len(product) == 1 and product[0][1] == 1:
            return self.atoms[product[0][0]].rule(index)
        images = [(number, power, self.action(index, ((number, 1),))) for number, power in product]
        if not self.calculus.is_derivation(index):
            return self.times(self.one, *(self.power(image, power) for _, power, image in images))
        one = self.calculus.one
        return self.calculus.combination(
            (one * power, one, self.times(self._product(product, ((number, -1),)), image))
            for number, power, image in images
        )

    def derivative(self, index: int, element: Vector) -> Vector:
        return self.calculus.step(index, element, self.action)
