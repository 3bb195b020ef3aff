"""Left ideals of operators with rational coefficients, as users hold them."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Unpack

from ..core.arguments import as_flag, as_integer
from ..core.errors import InputError
from ..core.runtime.control import Control
from ..core.text.typesetting import Typeset
from ..linear.parametric.vectors import Vector
from ..pbw.ideals.ideal import Ideal
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from .annihilators import annihilator, common_multiples, symmetric_product
from .bases import Divisors, groebner_basis
from .calculus import head
from .element import OreOperator
from .reading import polynomial_algebra
from .results import Operators
from .telescoping.iterated import LARGEST_ORDER, require_suitable, restricted, telescopers

if TYPE_CHECKING:
    from .algebra import OreAlgebra


class OreIdeal(Typeset):
    """
    A left ideal of an :class:`~flintgb.OreAlgebra`. It has ``in``, ``==``, ``<=`` and ``+``.

    EXAMPLES::

        >>> I = OreAlgebra(QQ, diff="x", shift="n").ideal("x*dx - n", "Sn - x")
        >>> "dx*Sn - n - 1" in I, I + ["dx"] == I.ring().ideal(1)
        (True, True)
    """

    def __init__(
        self,
        ring: OreAlgebra,
        generators: Sequence[OreOperator],
        is_basis: bool = False,
        premises: Iterable[Ideal] = (),
    ) -> None:
        """The `premises` are the ideals with polynomial coefficients from which the generators came."""
        self._ring, self._generators, self._calculus = ring, tuple(generators), ring._calculus
        self._basis: list[Vector] | None = [generator._vector for generator in generators] if is_basis else None
        self._is_certain, self._premises = True, tuple(ideal for ideal in premises if ideal._origin is not None)

    def ring(self) -> OreAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n").ideal("Sn - 2").ring()
            Ore algebra in Sn over QQ(n)
        """
        return self._ring

    def gens(self) -> tuple[OreOperator, ...]:
        """
        Return the generators.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n, k").ideal("Sn - 2, Sk*k").gens()
            (Sn - 2, (k + 1)*Sk)
        """
        return self._generators

    def _divisors(self, control: Control) -> Divisors:
        if self._basis is None or (control.proof and not self._is_certain):
            self._basis, self._is_certain = groebner_basis(
                self._calculus, [f._vector for f in self._generators], control
            )
        return Divisors(self._calculus, self._basis, control)

    def _proved(self, control: Control) -> bool:
        """Tell whether the basis and the generators are certain. A proof repeats what gave the generators."""
        for premise in self._premises:
            premise._certify(control)
        return self._is_certain and all(premise._origin is None for premise in self._premises)

    def _finite(self, what: str, control: Control) -> Divisors:
        basis = self._divisors(control)
        if (index := basis.free_operator()) is not None:
            raise InputError(
                f"{what} needs an ideal of finite rank (a D-finite one), and this one holds no operator "
                f"in {self._ring._names[index]} alone"
            )
        return basis

    def groebner_basis(self, **options: Unpack[Options]) -> Operators:
        """
        Return the reduced Gröbner basis under degrevlex.

        INPUT:

        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis`` in a polynomial ring

        OUTPUT: a list of monic operators, the largest head first. It has ``proved``: its elements
        lie in the ideal, and without ``proof`` it may rest on random points that none is missing.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x, y").ideal("dx^2 - dy", "x*dx + 2*y*dy").groebner_basis()
            [dy^2 + (-x^2 + 6*y)/(4*y^2)*dy, dx + 2*y/x*dy]
        """
        with controlled(options) as control:
            start, operators = time.perf_counter(), self._divisors(control).operators
            proved = self._proved(control)
        monic = (self._ring._wrap(self._calculus.monic(operator, head(operator))) for operator in operators)
        return Operators(monic, proved, {"seconds": time.perf_counter() - start})

    def reduce(self, operator: Any, **options: Unpack[Options]) -> OreOperator:
        """
        Return the normal form of an operator.

        INPUT:

        - ``operator`` -- an operator
        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: the combination of standard monomials that acts alike on all solutions.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x").ideal("dx^2 - x").reduce("dx^4")
            2*dx + x^2
        """
        with controlled(options) as control:
            self._proved(control)
            return self._ring._wrap(self._divisors(control).remainder(self._ring(operator)._vector))

    def rank(self, **options: Unpack[Options]) -> int | float:
        """
        Return the dimension of the quotient over the rational functions.

        INPUT:

        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: an integer, or ``math.inf``.

        EXAMPLES::

            >>> O = OreAlgebra(QQ, diff="x", shift="n")
            >>> O.ideal("dx^2 + 1", "Sn^3 - n").rank(), O.ideal("dx - Sn").rank()
            (6, inf)
        """
        with controlled(options) as control:
            self._proved(control)
            return self._divisors(control).rank()

    def standard_monomials(self, **options: Unpack[Options]) -> list[OreOperator]:
        """
        Return the monomials that no head divides, for an ideal of finite rank.

        INPUT:

        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: a list, the least first.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x", shift="n").ideal("dx^2 + 1", "Sn^2 - n").standard_monomials()
            [1, Sn, dx, dx*Sn]
        """
        with controlled(options) as control:
            self._proved(control)
            monomials = self._finite("standard_monomials", control).standard_monomials(range(self._calculus.count))
        return [self._ring._wrap(self._calculus.unit(monomial)) for monomial in monomials]

    def _closure(self, what: str, method: Any, other: Any, options: Options) -> OreIdeal:
        other = self._as_ideal(other)
        with controlled(options) as control:
            found = method(*(each._finite(what, control.proving()) for each in (self, other)))
            for each in (self, other):
                each._proved(control)
        return self._ring._ideal(found, is_basis=True, premises=self._premises + other._premises)

    def intersection(self, other: Any, **options: Unpack[Options]) -> OreIdeal:
        """
        Return the intersection of two ideals of finite rank, which kills the sums of their solutions.

        INPUT:

        - ``other`` -- an ideal, or its generators
        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: an ideal.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x, y").ideal("dx - 1", "dy").intersection(["dx", "dy - 1"]).gens()
            (dy^2 - dy, dx + dy - 1)
        """
        return self._closure("intersection", common_multiples, other, options)

    def symmetric_product(self, other: Any, **options: Unpack[Options]) -> OreIdeal:
        """
        Return the ideal that kills the products of the solutions of two ideals of finite rank.

        INPUT:

        - ``other`` -- an ideal, or its generators
        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: an ideal.

        EXAMPLES::

            >>> I = OreAlgebra(QQ, diff="x", shift="n").ideal("dx - 1", "Sn - n")
            >>> I.symmetric_product("x*dx - n, Sn - x").gens()
            (x*dx - x - n, Sn - x*n)
        """
        return self._closure("symmetric_product", symmetric_product, other, options)

    def eliminate(self, operators: Any, **options: Unpack[Options]) -> Operators:
        """
        Return the operators of an ideal of finite rank in which some derivations or shifts do not occur.

        INPUT:

        - ``operators`` -- those to leave out, or their variables. The variables stay in the coefficients.
        - ``options`` -- as in :meth:`groebner_basis`

        OUTPUT: a list that is a Gröbner basis of them, with coprime polynomial coefficients.

        EXAMPLES::

            >>> O = OreAlgebra(QQ, diff="x", shift="n")
            >>> O.ideal("x*dx + x*Sn - n", "x*Sn^2 - (2*n + 2)*Sn + x").eliminate("Sn")
            [x^2*dx^2 + x*dx + x^2 - n^2]
        """
        gone, calculus = self._ring._indices(operators), self._calculus
        with controlled(options) as control:
            start, basis = time.perf_counter(), self._finite("eliminate", control)
            kept = [index for index in range(calculus.count) if index not in gone]
            found = annihilator(calculus, basis.remainder(calculus.identity), basis.action, control, kept)
            proved = self._proved(control)
        return Operators(map(self._ring._wrap, found), proved, {"seconds": time.perf_counter() - start})

    def telescopers(
        self, variables: Any, certificates: bool = False, max_order: int = LARGEST_ORDER, **options: Unpack[Options]
    ) -> Operators:
        r"""
        Return the equations of the sum or integral of a solution over some variables, by creative telescoping.

        A telescoper `T` is free of these variables and their operators, and `T - \sum_v \Delta_v Q_v` lies in the
        ideal for some certificates `Q_v`. Here `\Delta_v` is the derivation, or the shift less 1. So `T` kills the sum
        or integral **where the boundary terms of the** `Q_v f` **vanish**; see :doc:`/telescoping`.

        INPUT:

        - ``variables`` -- those to sum or integrate over, which go one after another from the last to the first
        - ``certificates`` -- whether to return the `Q_v` too
        - ``max_order`` -- the order at which a search that has not ended raises an error
        - ``options`` -- ``proof``, ``time_limit``, ``executor``, ``progress`` and ``seed``

        OUTPUT: a list that is a Gröbner basis of telescopers, in the algebra without the variables, with coprime
        polynomial coefficients. For one variable it generates all telescopers, so the order is least; for several it
        need not be. With ``certificates`` the items are pairs of `T` and a dict of the `Q_v` by name, which are checked
        exactly. The list has ``proved``: without ``proof``, it may rest on random primes and points.

        EXAMPLES::

            >>> I = OreAlgebra(QQ, shift="n, k").ideal("(n + 1 - k)*Sn - n - 1", "(k + 1)*Sk - n + k")
            >>> I.telescopers("k")
            [Sn - 2]
            >>> I.telescopers("k", certificates=True)
            [(Sn - 2, {'k': -k/(n - k + 1)})]

        ALGORITHM:

        Bound the certificate's denominator and degree, and solve the linear system of that ansatz: at points modulo
        primes, lifting only the answer, or exactly if it is small. Beyond rank 1 the bounds come from Abramov's
        EG-eliminations at a random point. A proof and a q-shift uncouple the system first, as Chyzak does.
        """
        ring, indices = self._ring, self._ring._indices(variables)[::-1]
        certified, largest = as_flag(certificates, "certificates"), as_integer(max_order, "max_order", minimum=0)
        require_suitable(self._calculus, indices)
        with controlled(options) as control:
            start, basis = time.perf_counter(), self._finite("telescopers", control).operators
            found, proved = telescopers(self._calculus, basis, indices, largest, certified, control)
            proved &= self._proved(control)
        smaller, items = ring._without(indices), list[Any]()
        for operator, parts in found:
            telescoper = smaller._wrap(restricted(self._calculus, operator, indices, smaller._calculus))
            named = {ring._variables[index]: ring._wrap(parts[index]) for index in sorted(parts)}
            items.append((telescoper, named) if certified else telescoper)
        return Operators(items, proved, {"seconds": time.perf_counter() - start})

    def to_weyl(self, ring: PBWAlgebra | None = None) -> Ideal:
        """
        Return the ideal that the generators, without their denominators, generate over polynomial coefficients.

        It may lack operators with polynomial coefficients that this ideal holds; ``dmodules.weyl_closure`` adds them.

        INPUT:

        - ``ring`` -- as in :meth:`~flintgb.ore.element.OreOperator.to_weyl`

        OUTPUT: a left ideal.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x").ideal("dx - 2/x").to_weyl().gens()
            (x*dx - 2,)
        """
        ring = polynomial_algebra(self._ring, ring)
        return ring.ideal([generator.to_weyl(ring) for generator in self._generators])

    def _as_ideal(self, other: Any) -> OreIdeal:
        return other if isinstance(other, OreIdeal) and other._ring == self._ring else self._ring.ideal(other)

    def __contains__(self, operator: Any) -> bool:
        return not self.reduce(operator)

    def __add__(self, other: Any) -> OreIdeal:
        other = self._as_ideal(other)
        return OreIdeal(self._ring, self._generators + other._generators, premises=self._premises + other._premises)

    def __le__(self, other: Any) -> bool:
        larger = self._as_ideal(other)
        return all(generator in larger for generator in self._generators)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, OreIdeal):
            return NotImplemented
        return self._ring == other._ring and self.groebner_basis() == other.groebner_basis()

    def __hash__(self) -> int:
        return hash(self._ring)

    def __reduce__(self) -> tuple[Any, ...]:
        return OreIdeal, (self._ring, self._generators, False, self._premises)

    def __repr__(self) -> str:
        return f"Left ideal ({', '.join(map(repr, self._generators)) or 0}) of {self._ring}"

    def _latex_(self) -> str:
        return rf"\left\langle {', '.join(f._latex_() for f in self._generators) or 0} \right\rangle"
