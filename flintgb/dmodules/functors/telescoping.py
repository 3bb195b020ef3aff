"""The equations of the integral of a holonomic function, over the rational functions in the remaining variables."""

from __future__ import annotations

import time
from functools import partial
from typing import Any, Unpack

from ...core.arguments import Names, as_flag, as_integer, as_names, shown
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
from ...ore.calculus import Calculus, head, raised
from ...ore.results import Operators
from ...ore.telescoping.iterated import LARGEST_ORDER, require_suitable
from ...pbw.options import Options, controlled
from ..weyl import Weyl, weyl_ideal
from .certificates import Certifier, monomials_up_to

__all__ = ["telescopers"]


def telescopers(
    ideal: Any, variables: Names, certificates: bool = False, max_order: int = LARGEST_ORDER, **options: Unpack[Options]
) -> Operators:
    r"""
    Return the operators with rational coefficients that kill the integrals of a holonomic ideal's solutions.

    They are the :func:`integration_ideal` over the rational functions in the other variables, and far quicker to find.

    INPUT:

    - ``ideal`` -- a holonomic left ideal of a Weyl algebra over ``QQ``; parameters and central variables are generic
    - ``variables`` -- the variables of integration, which go all at once
    - ``certificates`` -- whether to return for each telescoper `T` the `Q_x` for which `T - \sum_x \partial_x Q_x`
      lies in the ideal, over the rational functions in the other variables
    - ``max_order`` -- the order of the derivatives by the other variables up to which the module must close
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: a list that is a Gröbner basis of all telescopers of this ideal, so their order is least for it. They lie
    in the :class:`~flintgb.OreAlgebra` on the other variables, and have coprime polynomial coefficients. The domain
    of integration must leave no boundary terms. The list has ``proved`` and ``statistics``. With ``certificates`` the
    items are pairs of `T` and a dict of the `Q_x` by name. These are checked exactly, lie in the Ore algebra on all
    variables, and are polynomial in the variables of integration.

    EXAMPLES:

    The integral of `e^{txy - x^3 - y^3}`::

        >>> R = PolynomialRing(QQ, "t, x, y")
        >>> dmodules.telescopers(dmodules.annihilator_exp(R("t*x*y - x^3 - y^3")), "x, y")
        [9*dt^2 - t^2*dt - t]
        >>> dmodules.telescopers(dmodules.annihilator_exp(R("t*x*y - x^3 - y^3")), "x, y", certificates=True)
        [(9*dt^2 - t^2*dt - t, {'x': -t*x, 'y': -3*x^2})]

    ALGORITHM:

    Reduce modulo derivatives by a Gröbner basis whose trace is replayed at points modulo primes, as Brochet, Chyzak
    and Lairez do. Where infinitely many relations could matter, a b-function bounds them. The connection on the
    quotient and then its cyclic relations are interpolated. Certificates come afterwards, from an ansatz of growing
    degree for the cofactors of the generators modulo derivatives.
    """
    ideal, weyl = weyl_ideal(ideal, "telescopers", central=True)
    largest, names = as_integer(max_order, "max_order", minimum=1), weyl.names(weyl.variables)
    chosen, certified = as_names(variables), as_flag(certificates, "certificates")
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
        found, order = system.telescopers(largest)
        items: list[Any] = list(map(ring._wrap, found))
        if certified:
            certifier = Certifier(ring, ring._like(diff=names), chosen, system.generators, control)
            # The derivatives up to `order` present the module, and no step from there to a telescoper exceeds it.
            orders = (max(order, sum(head(operator))) for operator in found)
            items = list(zip(items, map(certifier.certificates, found, map(system.multiples, orders))))
    proved = control.proof and ideal._origin is None
    return Operators(items, proved, {"seconds": time.perf_counter() - start})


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
        self.generators = [self._vector(generator) for generator in generators if generator]
        self._multiples = [{calculus.origin: generator} for generator in self.generators]

    def _vector(self, generator: Polynomial) -> Vector:
        calculus, field, terms = self._calculus, self._calculus.field, []
        padding = (0,) * (len(calculus.variables) - len(self._places[2]))
        for monomial, value in generator.items():
            inner, derivatives, powers = (tuple([monomial[place] for place in part]) for part in self._places)
            scalar, power = field(value), field._context.from_dict({powers + padding: 1})
            terms.append((scalar._numerator * power, scalar._denominator, calculus.unit((inner, derivatives))))
        return Vector(calculus.combination(terms).entries, calculus.one)

    def _raise(self, index: int, key: tuple[Monomial, Monomial]) -> Vector:
        return self._calculus.unit((key[0], raised(key[1], index)))

    def multiples(self, order: int) -> list[Vector]:
        """Return the generators' derivatives by the other variables, as far as they stay within an order."""
        calculus = self._calculus
        return [
            calculus.multiple(monomial, known, self._control.check, self._raise)
            for known in self._multiples
            for monomial in monomials_up_to(calculus.count, order - _order(known[calculus.origin]))
        ]

    def _prolong(self, order: int) -> Prolongation:
        calculus = self._calculus
        positions = {monomial: position for position, monomial in enumerate(monomials_up_to(calculus.count, order), 1)}
        vectors = [
            {(*key[0], positions[key[1]]): calculus.entry(vector, key) for key in vector.entries}
            for vector in self.multiples(order)
        ]
        return Prolongation(list(map(sum, positions)), vectors)

    def telescopers(self, largest_order: int) -> tuple[list[Vector], int]:
        """Return them, and the order of the derivatives that present the module."""
        calculus, control = self._calculus, self._control
        least = max([1, *map(_order, self.generators)])
        orders = range(least, max(least, largest_order) + 1)
        try:
            found, order = reducers(calculus.field, self._count, self._prolong, orders, control)
        except NotHolonomicError:
            raise InputError(
                "telescopers needs a holonomic ideal, and this one is not. If its rank is finite, take its "
                "weyl_closure, or the telescopers of an OreAlgebra's ideal"
            ) from None
        following = partial(_following, monomials_up_to(calculus.count, order))
        try:
            forms = normal_forms(calculus.field, found, following, control)
        except OutOfReach:
            raise InputError("the integral's connection has too high a degree to be interpolated") from None
        element = forms[(0,) * self._count + (1,)]
        operators = annihilator(
            calculus, element, lambda index, m: forms[following(m)[index]], control, certain=control.proof
        )
        return operators, order


def _order(vector: Vector) -> int:
    return max(sum(derivatives) for _, derivatives in vector.entries)


def _following(derivatives: list[Monomial], monomial: Monomial) -> list[Monomial]:
    own = derivatives[monomial[-1] - 1]
    return [(*monomial[:-1], 1 + derivatives.index(raised(own, index))) for index in range(len(own))]
