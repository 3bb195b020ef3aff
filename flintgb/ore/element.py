"""Operators with rational coefficients, as users hold them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack

from ..core.arguments import as_integer, as_sequence
from ..core.errors import DivisionError, InputError
from ..core.monomials import Coefficient, Monomial
from ..linear.parametric.vectors import Vector
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from . import sequences
from .annihilators import common_multiples, symmetric_product
from .arithmetic import Arithmetic
from .bases import Divisors, buchberger
from .calculus import head
from .expressions import equations
from .reading import polynomial_algebra

if TYPE_CHECKING:
    from .algebra import OreAlgebra


class OreOperator(Arithmetic):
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

    def __call__(self, function: Any) -> Any:
        if isinstance(function, list | tuple):
            index = self._only_index("the action on a list")
            values = sequences.applied(self._calculus, index, self._vector, self._read_terms(function))
            return list(map(self._handed_term, values))
        if equations.is_expression(function):
            return equations.applied(self._calculus, self._vector, function)
        calculus, value = self._calculus, self._ring(function)
        if value._scalar() is None:
            raise InputError(f"an operator acts on functions, and {value} is an operator; use * to compose two")

        def on_one(index: int, key: Monomial) -> Vector:
            return calculus.zero if calculus.is_derivation(index) else calculus.identity

        with controlled({}) as control:
            return self._new(calculus.product(self._vector, value._vector, control.check, on_one)).lc()

    def _read_terms(self, values: Any) -> list[Any]:
        return list(map(self._calculus.field, as_sequence(values, "the terms")))

    def _handed_term(self, value: Any) -> Coefficient:
        return value if (constant := value._constant()) is None else constant

    def terms(self, initial: Any, count: int, **options: Unpack[Options]) -> list[Coefficient]:
        """
        Return the first terms of a sequence, or the first coefficients of a power series, that this operator kills.

        INPUT:

        - ``initial`` -- the list of the first terms: as many as it takes to pass the zeros of the recurrence's
          leading coefficient. Terms that contradict the operator are refused.
        - ``count`` -- how many terms to return
        - ``options`` -- ``time_limit`` and the other keywords of ``groebner_basis``

        OUTPUT: a list.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n")("(n + 2)*Sn - 4*n - 2").terms([1], 7)
            [1, 1, 2, 5, 14, 42, 132]
            >>> OreAlgebra(QQ, diff="x")("dx^2 + 1").terms([0, 1], 6)
            [0, 1, 0, -1/6, 0, 1/120]
        """
        index, count = self._only_index("terms"), as_integer(count, "count", minimum=0)
        with controlled(options) as control:
            values = sequences.unrolled(self._calculus, index, self._vector, self._read_terms(initial), count, control)
        return list(map(self._handed_term, values))

    def _transformed(self, what: str, name: Any, from_derivation: bool, method: Any) -> OreOperator:
        ring, calculus, index = self._ring, self._calculus, self._only_index(what)
        if calculus.kinds[index].value != "Sd"[from_derivation]:
            raise InputError(f"{what} needs a {'derivation' if from_derivation else 'shift'}, not {ring._names[index]}")
        groups = [[own for own in group if own != ring._variables[index]] for group in ring._groups]
        groups[from_derivation].append(str(name))
        target = ring._like(*groups)
        (place,) = target._indices(str(name))
        return target._wrap(
            sequences.moved_to(calculus, index, method(calculus, index, self._vector), target._calculus, place)
        )

    def to_recurrence(self, variable: Any = "n") -> OreOperator:
        """
        Return a recurrence for the coefficients of each power series that this differential operator kills.

        INPUT:

        - ``variable`` -- the name of the index, which takes the place of the derivation's variable

        OUTPUT: an operator with polynomial coefficients. It holds from the index 0 on, so no factor is cancelled.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx^2 - x").to_recurrence()
            (n^2 + 5*n + 6)*Sn^3 - 1
        """
        return self._transformed("to_recurrence", variable, True, sequences.recurrence)

    def to_differential(self, variable: Any = "x") -> OreOperator:
        """
        Return a differential operator for the generating function of each solution of this recurrence from 0 on.

        INPUT:

        - ``variable`` -- the name of the series' variable, which takes the place of the shift's

        OUTPUT: an operator with coprime polynomial coefficients.

        EXAMPLES::

            >>> OreAlgebra(QQ, shift="n")("(n + 1)*Sn - 4*n - 2").to_differential()
            (4*x - 1)*dx + 2
        """
        return self._transformed("to_differential", variable, False, sequences.differential).primitive()

    def to_weyl(self, ring: PBWAlgebra | None = None) -> Element:
        """
        Return the left multiple by the least common denominator, in an algebra with polynomial coefficients.

        INPUT:

        - ``ring`` -- an algebra with the same names and relations. By default it is the Weyl algebra, or with shifts
          the PBW algebra, on the variables and the operators.

        OUTPUT: an element.

        EXAMPLES::

            >>> f = OreAlgebra(QQ, diff="x")("dx - 1/x").to_weyl()
            >>> f, f.parent()
            (x*dx - 1, Weyl algebra in x, dx over QQ (degrevlex))
        """
        return polynomial_algebra(self._ring, ring)(repr(self._new(Vector(self._vector.entries, self._calculus.one))))

    def to_sympy(self, function: Any = "f") -> Any:
        """
        Return this operator applied to an unknown function, as ``dsolve`` and ``rsolve`` take it.

        INPUT:

        - ``function`` -- the function's name, or SymPy's function with or without its arguments

        OUTPUT: an expression. Calling the algebra on it gives the operator back.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x", shift="n")("x*dx - Sn").to_sympy()
            x*Derivative(f(x, n), x) - f(x, n + 1)
        """
        return self(equations.unknown(self._ring._variables, function))

    def to_holonomic(self) -> Any:
        """
        Return the ``DifferentialOperator`` or ``RecurrenceOperator`` of ``sympy.holonomic``, without denominators.

        EXAMPLES::

            >>> OreAlgebra(QQ, diff="x")("dx^2 - x").to_holonomic()
            (-x) + (1)*Dx**2
        """
        return equations.to_holonomic(self._calculus, self._only_index("to_holonomic"), self._vector)


Terms = dict[Monomial, Coefficient]
