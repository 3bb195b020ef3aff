"""The equations of the integral of a holonomic function, over the rational functions in the remaining variables."""

from __future__ import annotations

import time
from functools import partial
from itertools import combinations_with_replacement
from typing import Any, Unpack

from ...core.arguments import Names, as_integer, as_names, shown
from ...core.errors import InputError
from ...core.fields.rational_functions import RationalFunctionField
from ...core.monomials import Monomial, Polynomial
from ...core.runtime.control import Control
from ...linear.parametric.vectors import Vector
from ...modular.functions.samples import OutOfReach
from ...operations.weyl.derivatives.connection import normal_forms
from ...operations.weyl.derivatives.presentation import Prolongation, reducers
from ...operations.weyl.restriction import NotHolonomicError
from ...ore.algebra import OreAlgebra
from ...ore.annihilators import annihilator
from ...ore.calculus import Calculus, raised
from ...ore.results import Operators
from ...ore.telescoping.iterated import LARGEST_ORDER, require_suitable
from ...pbw.options import Options, controlled
from ..weyl import Weyl, weyl_ideal

__all__ = ["telescopers"]


def telescopers(ideal: Any, variables: Names, max_order: int = LARGEST_ORDER, **options: Unpack[Options]) -> Operators:
    r"""
    Return the operators with rational coefficients that kill the integrals of a holonomic ideal's solutions.

    They are the :func:`integration_ideal` over the rational functions in the other variables, and far quicker to find.

    INPUT:

    - ``ideal`` -- a holonomic left ideal of a Weyl algebra over ``QQ``; parameters and central variables are generic
    - ``variables`` -- the variables of integration, which go all at once
    - ``max_order`` -- the order of the derivatives by the other variables up to which the module must close
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: a list that is a Gröbner basis of all telescopers of this ideal, so their order is least for it. They lie
    in the :class:`~flintgb.OreAlgebra` on the other variables, and have coprime polynomial coefficients. The domain
    of integration must leave no boundary terms. The list has ``proved`` and ``statistics``.

    EXAMPLES:

    The integral of `e^{txy - x^3 - y^3}`::

        >>> R = PolynomialRing(QQ, "t, x, y")
        >>> dmodules.telescopers(dmodules.annihilator_exp(R("t*x*y - x^3 - y^3")), "x, y")
        [9*dt^2 - t^2*dt - t]

    ALGORITHM:

    Reduce modulo derivatives by a Gröbner basis whose trace is replayed at points modulo primes, as Brochet, Chyzak
    and Lairez do. Where infinitely many relations could matter, a b-function bounds them. The connection on the
    quotient and then its cyclic relations are interpolated.
    """
    ideal, weyl = weyl_ideal(ideal, "telescopers", central=True)
    largest, names = as_integer(max_order, "max_order", minimum=1), weyl.names(weyl.variables)
    chosen = as_names(variables)
    for name in chosen:
        if name not in names:
            raise InputError(f"{shown(name)} is no variable of the Weyl algebra; they are {', '.join(names)}")
    if not chosen:
        raise InputError("telescopers needs a variable of integration")
    ring = _remaining_algebra(weyl, [name for name in names if name not in chosen])
    with controlled(options) as control:
        start = time.perf_counter()
        ideal._certify(control)
        system = _System(
            ring._calculus, weyl, [names.index(name) for name in chosen], weyl.as_input(ideal).polynomials, control
        )
        found = system.telescopers(largest)
    proved = control.proof and ideal._origin is None
    return Operators(map(ring._wrap, found), proved, {"seconds": time.perf_counter() - start})


def _remaining_algebra(weyl: Weyl, names: list[str]) -> OreAlgebra:
    constants = weyl.ring.base_ring()
    if weyl.central:
        constants = RationalFunctionField(
            constants.constant_field(), [*weyl.names(weyl.central), *constants.parameters()]
        )
    ring = OreAlgebra(constants, diff=names)
    require_suitable(ring._calculus, ())
    return ring


class _System:
    """The generators as vectors over the remaining algebra's field, keyed by monomials in x and dx, and in dt."""

    def __init__(self, calculus: Calculus, weyl: Weyl, chosen: list[int], generators: Any, control: Control) -> None:
        self._calculus, self._count, self._control = calculus, len(chosen), control
        others = [index for index in range(weyl.count) if index not in chosen]
        #: The places of a monomial that go into the key's two parts, and into the field.
        self._places = (
            [*chosen, *(weyl.count + index for index in chosen)],
            [weyl.count + index for index in others],
            [*others, *range(2 * weyl.count, weyl.ring.ngens())],
        )
        self._multiples = [{calculus.origin: self._vector(generator)} for generator in generators]

    def _vector(self, generator: Polynomial) -> Vector:
        calculus, field, terms = self._calculus, self._calculus.field, []
        padding = (0,) * (len(calculus.variables) - len(self._places[2]))
        for monomial, value in generator.items():
            inner, derivatives, powers = (tuple([monomial[place] for place in part]) for part in self._places)
            scalar, power = field(value), field._context.from_dict({powers + padding: 1})
            terms.append((scalar._numerator * power, scalar._denominator, calculus.unit((inner, derivatives))))
        return Vector(calculus.combination(terms).entries, calculus.one)

    def _derivatives(self, order: int) -> list[Monomial]:
        """Return the monomials in dt up to an order, by rising order."""
        indices = range(self._calculus.count)
        words = (word for length in range(order + 1) for word in combinations_with_replacement(indices, length))
        return [tuple(map(word.count, indices)) for word in words]

    def _raise(self, index: int, key: tuple[Monomial, Monomial]) -> Vector:
        return self._calculus.unit((key[0], raised(key[1], index)))

    def _prolong(self, order: int) -> Prolongation:
        calculus, vectors = self._calculus, []
        positions = {monomial: position for position, monomial in enumerate(self._derivatives(order), 1)}
        for known in self._multiples:
            for monomial in self._derivatives(order - _order(known[calculus.origin])):
                vector = calculus.multiple(monomial, known, self._control.check, self._raise)
                vectors.append({(*key[0], positions[key[1]]): calculus.entry(vector, key) for key in vector.entries})
        return Prolongation(list(map(sum, positions)), vectors)

    def telescopers(self, largest_order: int) -> list[Vector]:
        calculus, control = self._calculus, self._control
        least = max([1, *(_order(known[calculus.origin]) for known in self._multiples)])
        orders = range(least, max(least, largest_order) + 1)
        try:
            found, order = reducers(calculus.field, self._count, self._prolong, orders, control)
        except NotHolonomicError:
            raise InputError(
                "telescopers needs a holonomic ideal, and this one is not. If its rank is finite, take its "
                "weyl_closure, or the telescopers of an OreAlgebra's ideal"
            ) from None
        following = partial(_following, self._derivatives(order))
        try:
            forms = normal_forms(calculus.field, found, following, control)
        except OutOfReach:
            raise InputError("the integral's connection has too high a degree to be interpolated") from None
        element = forms[(0,) * self._count + (1,)]
        return annihilator(
            calculus, element, lambda index, m: forms[following(m)[index]], control, certain=control.proof
        )


def _order(vector: Vector) -> int:
    return max(sum(derivatives) for _, derivatives in vector.entries)


def _following(derivatives: list[Monomial], monomial: Monomial) -> list[Monomial]:
    own = derivatives[monomial[-1] - 1]
    return [(*monomial[:-1], 1 + derivatives.index(raised(own, index))) for index in range(len(own))]
