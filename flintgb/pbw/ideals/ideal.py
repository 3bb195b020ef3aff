"""Ideals of PBW algebras."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import combinations
from typing import TYPE_CHECKING, Any, Unpack

from ...core.arguments import as_integer
from ...core.errors import InputError
from ...core.fields.fractions import RationalFunction
from ...core.foreign import plotting
from ...core.monomials import Monomial, coprime
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.result import Result
from ...engines.staircase import count_standard_monomials, staircase_dimension
from ...operations.conversion import converted_directly
from ...operations.extensions import with_fast_order
from ..coercion import as_order
from ..element import Element
from ..exports import ExportedGenerators
from ..options import Options, controlled
from . import invariants, operations
from .basis import GroebnerBasis
from .cofactors import lift, syzygies
from .companions import Companions
from .decomposition import Decomposable
from .generated import Generated
from .homological import Resolvable
from .signature_basis import SignatureBasis, signature_basis
from .solving import Solvable

if TYPE_CHECKING:
    from ..modules.submodule import Submodule
    from ..ring import PBWAlgebra


class Ideal(Resolvable[Element], Companions, Decomposable, Solvable, ExportedGenerators):
    """
    An ideal of a PBW algebra. Make one with :meth:`flintgb.PBWAlgebra.ideal`.

    Membership, equality and inclusion compute a Gröbner basis, which the ideal keeps. The ``options`` of the methods
    are ``proof``, ``time_limit``, ``threads``, ``executor`` and ``progress``, as in :meth:`groebner_basis`.

    EXAMPLES::

        >>> A = WeylAlgebra(QQ, "x")
        >>> I = A.ideal("x*dx - 2", "dx^3")
        >>> "x*dx^2 - dx" in I, A.ideal("dx^3") <= I, I == A.ideal(1)
        (True, True, False)
    """

    _noun = "ideal"

    def __init__(self, ring: PBWAlgebra, generators: Iterable[Any], side: str = "left") -> None:
        super().__init__(ring, generators, side)
        self._ring = ring
        #: The same ideal under another order. Its basis, once known, may convert to this order.
        self._relative: Ideal | None = None
        #: The bases of the radical, the primes and the primary components, as far as they are known.
        self._parts: dict[str, list[Result]] = {}

    def ring(self) -> PBWAlgebra:
        """
        Return the ring.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("dx").ring()
            Weyl algebra in x, dx over QQ (degrevlex)
        """
        return self._ring

    def _run(self, control: Control, algorithm: str, degree_bound: int | None) -> Result:
        if algorithm == "auto" and degree_bound is None and self._relative is not None:
            source, known = self._relative._algebra, self._relative._usable_basis(control)
            if known is not None:
                direct = converted_directly(source, self._basis_side, known._result(), self._algebra, control)
                if direct is not None:
                    return direct
        return super()._run(control, algorithm, degree_bound)

    def _easiest(self, control: Control) -> Ideal:
        """Return this ideal under the order whose basis is likely the cheapest, for questions free of the order."""
        if self._usable_basis(control) is not None:
            return self
        if self._relative is not None and self._relative._usable_basis(control) is not None:
            return self._relative
        fast = with_fast_order(self._algebra)
        heads = [generator._terms.head for generator in self._generators if generator]
        if fast is self._algebra or all(coprime(*pair) for pair in combinations(heads, 2)):
            return self
        self._relative = self.change_order(fast.order)
        self._relative._relative = None
        return self._relative

    def _heads(self, control: Control) -> list[Monomial]:
        return [element._terms.head for element in self._basis(control)]

    def _holds(self, members: Iterable[Any], control: Control) -> bool:
        easiest = self._easiest(control)
        return not any(easiest._normal_forms(map(easiest._ring, members), control))

    def signature_basis(self, module_order: str = "schreyer", **options: Unpack[Options]) -> SignatureBasis:
        """
        Return the minimal signature basis of the generators of a left ideal, with the heads of their syzygies.

        INPUT:

        - ``module_order`` -- the order of the signatures: ``"schreyer"``, ``"top"`` or ``"pot"``
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.pbw.signature_basis.SignatureBasis`.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x", "y").signature_basis().syzygy_signatures
            [Signature(index=1, exponents=(1, 0))]
        """
        if self._acting_side != "left":
            raise InputError(f"signature bases are for left ideals, and the side of this one is {self._side!r}")
        with controlled(options) as control:
            self._certify(control)
            basis = signature_basis(self._ring, self._generators, module_order, control)
        basis._proved = basis.proved and self._origin is None
        return basis

    def change_order(self, order: str | TermOrder) -> Ideal:
        """
        Return the ideal with the same generators in the same algebra under another order.

        If this ideal knows its basis, the other converts it where it can: by FGLM for a quotient of finite dimension.

        INPUT:

        - ``order`` -- a :class:`~flintgb.TermOrder` or its name

        OUTPUT: an ideal of ``ring().change_order(order)``.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("y^2 - x").change_order("lex").gens()
            (-x + y^2,)
        """
        return operations.reorder(self, as_order(order, self._ring.ngens()), Control())

    def transformed_basis(self, order: str | TermOrder = "lex", **options: Unpack[Options]) -> GroebnerBasis:
        """
        Return the reduced basis under another order, by way of the basis under the ring's own.

        No engine runs if the generators are a basis already and the quotient has finite dimension.

        INPUT:

        - ``order`` -- a :class:`~flintgb.TermOrder` or its name
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.pbw.basis.GroebnerBasis` in ``ring().change_order(order)``.

        EXAMPLES::

            >>> G = PolynomialRing(QQ, "x, y").ideal("x^2 - y", "y^2 - x").transformed_basis("lex")
            >>> G, G.statistics["engine"]
            ([x - y^2, y^4 - y], 'fglm')

        ALGORITHM:

        FGLM (Faugère, Gianni, Lazard and Mora) if the quotient has finite dimension, and otherwise an engine.
        """
        moved = self.change_order(order)
        with controlled(options) as control:
            self._certify(control)
            if self._usable_basis(control) is None and not self._generators_are_basis(control):
                self._basis(control)
            return moved._basis(control)

    def _as_ideal(self, value: Any) -> Ideal:
        """Return another operand. Elements stand for the ideal of this side that they generate."""
        other: Any = value if isinstance(value, Generated) else self._ring.ideal(value, side=self._side)
        self._require_comparable(other)
        return other

    def __add__(self, other: Any) -> Ideal:
        if isinstance(other, Ideal) and operations.are_mixed(self, other):
            return operations.add_mixed(self, other, Control())
        return operations.add(self, self._as_ideal(other), Control())

    def __radd__(self, other: Any) -> Ideal:
        return self._as_ideal(other) + self

    def __mul__(self, other: Any) -> Ideal:
        return operations.multiply(self, self._as_ideal(other), Control())

    def __rmul__(self, other: Any) -> Ideal:
        return self._as_ideal(other) * self

    def __pow__(self, exponent: int) -> Ideal:
        exponent = as_integer(exponent, "the exponent of an ideal", minimum=0)
        if exponent < 2:
            return self if exponent else Ideal(self._ring, [1], self._side)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def intersection(self, *others: Any, **options: Unpack[Options]) -> Ideal:
        """
        Return the intersection with other ideals.

        INPUT:

        - ``others`` -- ideals of the same ring and side, or lists of generators
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal whose generators are its reduced basis.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A.ideal("x").intersection(A.ideal("dx")).gens()
            (x^2*dx, x*dx^2 + 2*dx)

        ALGORITHM:

        Eliminate a new central variable `t` from `tI + (1 - t)J`, using only the part of degree at most 1 in `t`.
        """
        result, operands = self, [self._as_ideal(other) for other in others]
        with controlled(options) as control:
            for operand in operands:
                result = operations.intersection(result, operand, control)
        return result

    def elimination_ideal(self, names: Any, **options: Unpack[Options]) -> Ideal:
        """
        Return the ideal that the members without some variables generate. The ring may have any order.

        INPUT:

        - ``names`` -- the variables to eliminate, as generators or by name
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal of the same ring. An error tells if the other variables form no subalgebra, or if no admissible
        order eliminates these.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, t").ideal("x - t^2", "y - t^3").elimination_ideal("t").gens()
            (x^3 - y^2,)
        """
        indices = self._ring._indices(names)
        with controlled(options) as control:
            return operations.eliminate(self, indices, control)

    def _commutative_operand(self, other: Any, operation: str) -> Ideal:
        if not self._ring.is_commutative():
            raise InputError(f"{operation} needs a commutative ring, and this one is noncommutative: {self._ring}")
        return self._as_ideal(other)

    def quotient(self, other: Any, **options: Unpack[Options]) -> Ideal:
        """
        Return `I : J`, the elements `f` with `fJ` in `I`. The ring must be commutative.

        INPUT:

        - ``other`` -- the ideal `J`, or its generators
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal of the same ring.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y")
            >>> R.ideal("x^2*y", "x*y^3").quotient(R.ideal("x")).gens()
            (y^3, x*y)
        """
        divisor = self._commutative_operand(other, "quotient")
        with controlled(options) as control:
            return operations.quotient(self, divisor, control)

    def saturation(self, other: Any, **options: Unpack[Options]) -> Ideal:
        """
        Return the union of the quotients by all powers of `J`. The ring must be commutative.

        INPUT:

        - ``other`` -- the ideal `J`, or its generators
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an ideal of the same ring.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y")
            >>> R.ideal("x^2*y", "x*y^3").saturation(R.ideal("x")).gens()
            (y,)
        """
        divisor = self._commutative_operand(other, "saturation")
        with controlled(options) as control:
            return operations.saturation(self, divisor, control)

    def syzygy_module(self, **options: Unpack[Options]) -> Submodule:
        """
        Return the module of the vectors `s` with ``sum(s[i]*gens[i]) == 0``, or ``gens[i]*s[i]`` for a right ideal.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a :class:`~flintgb.pbw.submodule.Submodule` of the free module with one position for each generator.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x", "y").syzygy_module().gens()
            ((-y, x),)
        """
        with controlled(options) as control:
            return syzygies(self, control)

    def _cofactors(self, member: Element, control: Control) -> list[Element]:
        return lift(member, self, control)

    def is_one(self, **options: Unpack[Options]) -> bool:
        """
        Tell whether this is the whole ring.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: True or False.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("x", "dx").is_one()
            True
        """
        with controlled(options) as control:
            return self._easiest(control)._heads(control) == [self._algebra.unit]

    def is_principal(self, **options: Unpack[Options]) -> bool:
        """
        Tell whether one element generates the ideal.

        That is always decided for left and right ideals. A two-sided ideal of a noncommutative algebra
        raises an error unless one of its generators or basis elements generates it.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: True or False.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A.ideal("dx^2", "x*dx^2").is_principal(), A.ideal("dx^2", "x*dx - 1").is_principal()
            (True, False)
        """
        with controlled(options) as control:
            return invariants.is_principal(self, control)

    def dimension(self, **options: Unpack[Options]) -> int:
        """
        Return the Gelfand-Kirillov dimension of the quotient, which is Krull's in a commutative ring.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer, which is -1 if the ideal is the whole ring.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x, y").ideal("x*dx - 1", "dy").dimension()
            2
        """
        with controlled(options) as control:
            return staircase_dimension(self._ring.ngens(), self._easiest(control)._heads(control), control)

    def vector_space_dimension(self, **options: Unpack[Options]) -> int | float:
        """
        Return the dimension of the quotient over the field.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an integer, or ``math.inf``.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y")
            >>> R.ideal("x^2 - y", "y^3").vector_space_dimension(), R.ideal("x").vector_space_dimension()
            (6, inf)
        """
        with controlled(options) as control:
            count = count_standard_monomials(self._algebra, self._easiest(control)._heads(control), control)
        return math.inf if count is None else count

    def normal_basis(self, **options: Unpack[Options]) -> list[Element]:
        """
        Return the monomials that no head divides. They are a basis of the quotient over the field.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of monomials, the largest first. If they are infinitely many, an error says so.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y", "y^2").normal_basis()
            [x*y, x, y, 1]
        """
        with controlled(options) as control:
            return invariants.normal_basis(self, control)

    def hilbert_series(self, grading: Iterable[int] | None = None, **options: Unpack[Options]) -> RationalFunction:
        """
        Return the series in `t` that counts the standard monomials of each degree, under a degree order.

        An algebra in which a tail has a higher degree than its head has no such order, and is refused.

        INPUT:

        - ``grading`` -- a positive weight for each variable; by default the degree is the total one
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a rational function in ``t`` over QQ.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x*y").hilbert_series()
            (-t - 1)/(t - 1)
        """
        with controlled(options) as control:
            return invariants.hilbert_series(self, grading, control)

    def plot(self, ax: Any = None, **options: Unpack[Options]) -> Any:
        """
        Draw the staircase of the heads, in two or three variables. This needs matplotlib.

        INPUT:

        - ``ax`` -- the matplotlib axes to draw on; by default those of a new figure
        - ``options`` -- ``proof``, ``time_limit`` and the others of ``groebner_basis``

        OUTPUT: the axes; ``.figure.savefig(path)`` writes the picture to a file

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^3 - y", "x*y^2").plot().get_xlabel()
            'x'
        """
        with controlled(options) as control:
            return plotting.staircase.plot_ideal(self, ax, control)

    def _exported(self) -> tuple[PBWAlgebra, tuple[Element, ...], str]:
        return self._ring, self._generators, self._acting_side

    def __repr__(self) -> str:
        kind = "Ideal" if self._ring.is_commutative() else f"{self._side.capitalize()} ideal"
        return f"{kind} ({', '.join(map(repr, self._generators))}) of {self._ring}"
