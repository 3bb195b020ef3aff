"""What an operator does to functions and to terms, and its forms in other algebras and systems."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Unpack

from ..core.arguments import as_integer, as_sequence
from ..core.errors import InputError
from ..core.monomials import Coefficient, Monomial
from ..linear.parametric.vectors import Vector
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from . import sequences
from .arithmetic import Arithmetic
from .expressions import equations
from .reading import polynomial_algebra

if TYPE_CHECKING:
    from .element import OreOperator


class Acting(Arithmetic):
    """The methods of an `OreOperator` that lead out of its algebra."""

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
            result = calculus.product(self._vector, value._vector, control.check, on_one)
        return self._ring._handed_out(calculus.entry(result, calculus.origin))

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
