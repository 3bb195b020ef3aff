"""Operators with rational coefficients, as users hold them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack

from ..core.errors import DivisionError
from ..core.monomials import Coefficient, Monomial
from ..pbw.options import Options, controlled
from .actions import Acting
from .annihilators import common_multiples, symmetric_product
from .bases import Divisors, buchberger
from .calculus import head

if TYPE_CHECKING:
    from .algebra import OreAlgebra


Terms = dict[Monomial, Coefficient]


class OreOperator(Acting):
    """
    An element of an :class:`~flintgb.OreAlgebra`. It prints with its coefficients on the left.

    Calling it applies it: to an expression of SymPy, to a rational function, or to a list. For a shift, a list holds
    the terms of a sequence from 0 on, and for a derivation the coefficients of a power series. The result has as many
    entries as those determine.

    EXAMPLES::

        >>> L = OreAlgebra(QQ, shift="n")("Sn^2 - Sn - 1")
        >>> L * "n"
        (n + 2)*Sn^2 + (-n - 1)*Sn - n
        >>> L([0, 1, 1, 2, 3, 6]), L("n^2")
        ([0, 0, 0, 1], -n^2 + 2*n + 3)
    """

    def parent(self) -> OreAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx").parent()
            Ore algebra in dx over QQ(x)
        """
        return self._ring

    def order(self) -> int:
        """
        Return the total degree in the operators, which is -1 for zero.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x", shift="n")("dx*Sn^2 + x^5").order()
            3
        """
        return max(map(sum, self._vector.entries), default=-1)

    def dict(self) -> Terms:
        """
        Return the nonzero coefficients by the exponents of the operators. Calling the algebra on that undoes it.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx^2/x").dict()
            {(2,): 1/x, (1,): -2/x^2, (0,): 2/x^3}
        """
        return {monomial: self._ring._handed_out(value) for monomial, value in self._terms().items()}

    def lc(self) -> Coefficient:
        """
        Return the coefficient of the largest monomial, which is 0 for zero.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n")("Sn*n - 1").lc()
            n + 1
        """
        return self._ring._handed_out(next(iter(self._terms().values()), self._calculus.field.zero()))

    def monic(self) -> OreOperator:
        """
        Return the left multiple by a rational function whose leading coefficient is 1. Zero stays zero.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("2*x*dx - 1").monic()
            dx - 1/(2*x)
        """
        return self._new(self._calculus.monic(self._vector, head(self._vector))) if self else self

    def primitive(self) -> OreOperator:
        """
        Return the left multiple by a rational function whose coefficients are coprime polynomials.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx - 1/(2*x)").primitive()
            2*x*dx - 1
        """
        return self._new(self._calculus.primitive(self._vector))

    def quo_rem(self, other: Any, **options: Unpack[Options]) -> tuple[OreOperator, OreOperator]:
        """
        Return `Q` and `R` with `L = QM + R`, where the head of `M` divides no monomial of `R`.

        INPUT:

        - ``other`` -- the nonzero operator `M`
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: a pair of operators.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx^2").quo_rem("dx - x")
            (dx + x, x^2 + 1)
        """
        if not (divisor := self._ring(other)):
            raise DivisionError("division by zero")
        with controlled(options) as control:
            quotients = [self._calculus.zero]
            remainder = Divisors(self._calculus, [divisor._vector], control).remainder(self._vector, quotients)
        return self._new(quotients[0]), self._new(remainder)

    def gcrd(self, other: Any, **options: Unpack[Options]) -> OreOperator:
        """
        Return the greatest common right divisor, whose solutions are the common ones.

        INPUT:

        - ``other`` -- an operator. Both must be polynomials in one and the same derivation or shift.
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: an operator with coprime polynomial coefficients.

        EXAMPLES::

            >>> O = OreAlgebra(QQ, diff="x")
            >>> O("dx^2").gcrd("x^2*dx^2 - 2*x*dx + 2")
            x*dx - 1
        """
        self._only_index("gcrd", other := self._ring(other))
        with controlled(options) as control:
            basis = buchberger(self._calculus, [self._vector, other._vector], control)
        return self._new(basis[0]).primitive() if basis else self

    def lclm(self, other: Any, **options: Unpack[Options]) -> OreOperator:
        """
        Return the least common left multiple, which kills the sums of the solutions.

        INPUT:

        - ``other`` -- an operator. Both must be polynomials in one and the same derivation or shift.
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: an operator with coprime polynomial coefficients.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n")("Sn - 2").lclm("Sn - n")
            (n - 2)*Sn^2 + (-n^2 - n + 4)*Sn + 2*n^2 - 2*n
        """
        return self._closure("lclm", common_multiples, other, options)

    def symmetric_product(self, other: Any, **options: Unpack[Options]) -> OreOperator:
        """
        Return the operator of least order that kills the products of the solutions.

        INPUT:

        - ``other`` -- an operator. Both must be polynomials in one and the same derivation or shift.
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: an operator with coprime polynomial coefficients.

        EXAMPLES::

            >>> L = OreAlgebra(QQ, diff="x")("dx^2 - x")
            >>> L.symmetric_product(L)
            dx^3 - 4*x*dx - 2
        """
        return self._closure("symmetric_product", symmetric_product, other, options)

    def _closure(self, what: str, method: Any, other: Any, options: Options) -> OreOperator:
        index = self._only_index(what, other := self._ring(other))
        with controlled(options) as control:
            if not (self and other):
                return self._new(self._calculus.zero)
            (found,) = method(*(Divisors(self._calculus, [f._vector], control) for f in (self, other)), [index])
        return self._new(found)
