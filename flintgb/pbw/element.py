"""Elements of PBW algebras: their arithmetic, division and comparison."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import total_ordering
from typing import Any, Unpack

from ..core.arguments import as_choice, as_integer, shown
from ..core.errors import DivisionError, FlintGBError, InputError, InputTypeError
from ..core.fields.rationals import QQ
from ..core.foreign import system_of
from ..core.monomials import Polynomial, add_terms
from ..core.runtime.large_steps import product_within_memory
from ..core.runtime.sizes import check_product_size
from .calculus import Calculus
from .division import divide
from .exports import ExportedElement
from .factors import Divisibility
from .options import Options, controlled
from .powers import power


@total_ordering
class Element(Calculus, Divisibility, ExportedElement):
    """
    An element of a PBW algebra, in standard form. Make one by calling its ring.

    EXAMPLES::

        >>> x, dx = WeylAlgebra(QQ, "x").gens()
        >>> f = dx * x**2 - x / 2
        >>> f
        x^2*dx + 3/2*x
        >>> f.lm(), f.lc(), f.degree()
        (x^2*dx, 1, 3)
    """

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> Element:
        """
        Replace generators, all at once, in the standard form.

        **This does not respect the relations**: it is no homomorphism unless the values satisfy them. Calling the
        element, and the ring's ``hom``, check that. For the parameters of the field, see :meth:`specialize`.

        INPUT:

        - ``values`` -- a dict from generators, or their names, to elements of the same ring
        - ``named`` -- more values, by keyword

        OUTPUT: an element of the same ring.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A("x^2*dx + x").subs(x=2), A("x*dx").subs({"x": "-dx", "dx": "x"})
            (4*dx + 2, -x*dx - 1)
        """
        if not isinstance(values, Mapping | None):
            raise InputTypeError(f"the values must be a dict such as {{'x': 1}}, not {shown(values)}")
        ring, given = self._ring, [*(values or {}).items(), *named.items()]
        replaced = {ring._index(variable): ring._element(value) for variable, value in given}
        if len(replaced) < len(given):
            raise InputError("a variable is given more than one value")
        powers = [
            {degree: replaced.get(index, generator) ** degree for degree in set(column)}
            for index, (generator, column) in enumerate(zip(ring.gens(), zip(*self._dict)))
        ]
        total: Polynomial = {}
        for monomial, value in self._dict.items():
            factors = (known[degree] for known, degree in zip(powers, monomial) if degree)
            add_terms(total, math.prod(factors, start=ring(value))._dict.items())
        return Element(ring, total)

    def reduce(self, divisors: Any, **options: Unpack[Options]) -> Element:
        """
        Return the normal form modulo an ideal or a basis, or the remainder that :meth:`divide` leaves by a list.

        INPUT:

        - ``divisors`` -- an ideal, a Gröbner basis, or a list of elements
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an element. For a list that is no Gröbner basis, it depends on the order of the list.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A("x*dx").reduce(A.ideal("x - dx"))
            dx^2 - 1
        """
        with controlled(options) as control:
            ideal = self._ring._as_ideal(divisors)
            if hasattr(divisors, "_normal_forms"):
                return divisors._normal_forms([self], control)[0]
            return divide(self, ideal.gens(), "left", control)[1]

    def divide(
        self, divisors: Any, side: str | None = None, **options: Unpack[Options]
    ) -> tuple[list[Element], Element]:
        """
        Divide with remainder. Each step uses the first divisor whose head divides the term.

        INPUT:

        - ``divisors`` -- a list of elements, a basis, or an ideal, which stands for its generators
        - ``side`` -- ``"left"`` or ``"right"``, where the quotients stand; by default right for a right ideal or its
          basis, and otherwise left
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of quotients and a remainder, with ``f == sum(q*g) + r``, or with ``g*q`` for ``side="right"``.
        No head divides a term of the remainder.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A("x^2*dx").divide(["x", "dx"])
            ([x*dx - 1, 0], 0)
        """
        ideal = self._ring._as_ideal(divisors)
        side = ideal._basis_side if side is None else as_choice(side, "side", ("left", "right"))
        with controlled(options) as control:
            return divide(self, ideal.gens(), side, control)

    def lift(self, ideal: Any, **options: Unpack[Options]) -> list[Element]:
        """
        Write a member of an ideal in terms of its generators.

        INPUT:

        - ``ideal`` -- a left or right ideal, or a list, which stands for its left ideal
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a list of cofactors with ``f == sum(c*g)``, or ``g*c`` for a right ideal. They are checked exactly. A
        non-member raises an error.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A(1).lift(A.ideal("x", "dx"))
            [dx, -x]
        """
        with controlled(options) as control:
            return self._ring._as_ideal(ideal)._cofactors(self, control)

    def left_lcm(self, other: Any, **options: Unpack[Options]) -> Element:
        """
        Return the common left multiple of which all others are left multiples.

        INPUT:

        - ``other`` -- an element of the same ring
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a monic element, or zero if either is zero. If there is no such multiple, an error says so.

        EXAMPLES::

            >>> A = WeylAlgebra(QQ, "x")
            >>> A("dx - 1").left_lcm("dx + 1")
            dx^2 - 1
        """
        generators = self._ring.ideal([self]).intersection(self._ring.ideal([other]), **options).gens()
        if len(generators) > 1:
            raise InputError(
                "there is no least common left multiple: the intersection of the two left ideals is not principal, "
                f"as its reduced basis has {len(generators)} elements"
            )
        return generators[0] if generators else self._ring.zero()

    def _operand(self, other: Any) -> Element | None:
        """Return the other operand in this ring, or None if it is nothing that a ring could convert."""
        if isinstance(other, Element):
            self._ring._require_same(other._ring)
            return other
        if hasattr(other, "_reflects_elements") or (isinstance(other, dict) and not system_of(other)):
            return None
        try:
            return self._ring(other)
        except InputTypeError:
            # Ideals and vectors have their own reflected operators; numbers deserve the reason for the refusal.
            if hasattr(other, "ring") and not system_of(other):
                return None
            raise

    def __add__(self, other: Any) -> Element:
        if (other := self._operand(other)) is None:
            return NotImplemented
        if self._is_in_flint() or other._is_in_flint():
            return Element(self._ring, self._flint + other._flint)
        shorter, longer = sorted((self._dict, other._dict), key=len)
        return Element(self._ring, add_terms(longer.copy(), shorter.items()))

    __radd__ = __add__

    def __neg__(self) -> Element:
        if self._is_in_flint():
            return Element(self._ring, -self._flint)
        return Element(self._ring, {monomial: -value for monomial, value in self._dict.items()})

    def __pos__(self) -> Element:
        return self

    def __sub__(self, other: Any) -> Element:
        return NotImplemented if (other := self._operand(other)) is None else self + -other

    def __rsub__(self, other: Any) -> Element:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Element:
        if (other := self._operand(other)) is None:
            return NotImplemented
        if self._ring._flint_context is not None:
            check_product_size(self._flint, other._flint)
            return Element(self._ring, product_within_memory(self._flint, other._flint))
        return Element(self._ring, self._ring._algebra.products.multiply(self._dict, other._dict))

    def __rmul__(self, other: Any) -> Element:
        return NotImplemented if (other := self._operand(other)) is None else other * self

    def __truediv__(self, other: Any) -> Element:
        return NotImplemented if (other := self._operand(other)) is None else self * other._inverse()

    def __rtruediv__(self, other: Any) -> Element:
        return NotImplemented if (other := self._operand(other)) is None else other * self._inverse()

    def _inverse(self) -> Element:
        if not self:
            raise DivisionError(f"division by zero in {self._ring.base_ring()}")
        if not self.is_constant():
            raise InputError(f"cannot divide by {shown(self)}: only nonzero constants have an inverse")
        return self._ring(1 / self.lc())

    def __floordiv__(self, other: Any) -> Element:
        return self.__divmod__(other)[0]

    def __mod__(self, other: Any) -> Element:
        return self.__divmod__(other)[1]

    def __divmod__(self, other: Any) -> tuple[Element, Element]:
        if not (divisor := self._ring._element(other)):
            raise DivisionError("division by zero")
        (quotient,), remainder = self.divide([divisor])
        return quotient, remainder

    def __pow__(self, exponent: Any) -> Element:
        return power(self, as_integer(exponent, "an exponent"))

    def __xor__(self, other: Any) -> Element:
        raise InputTypeError("Python writes a power as x**2; x^2 is for text")

    def __lt__(self, other: Any) -> bool:
        return NotImplemented if (other := self._operand(other)) is None else self._rank() < other._rank()

    def _rank(self) -> list[tuple[Any, Any]]:
        """Sorts by the terms from the head down. Only the rationals have an order of their own; text ranks others."""
        field, key = self._ring.base_ring(), self._ring._algebra.key
        return [(key(m), value if field == QQ else field._to_plain(value)) for m, value in zip(*self._terms)]

    def __eq__(self, other: Any) -> bool:
        try:
            other = self._operand(other)
        except FlintGBError:
            return NotImplemented
        if other is None:
            return NotImplemented
        if self._is_in_flint() and other._is_in_flint():
            return bool(self._flint == other._flint)
        return bool(self._dict == other._dict)

    def __hash__(self) -> int:
        if self.is_constant():
            constant = self.lc()
            # FLINT's residues do not hash like the integers that they equal.
            field = self._ring.base_ring()
            return hash(field._number_of(constant) if field.is_finite() else constant)
        return hash(frozenset(self._dict.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        plain = self._ring.base_ring()._to_plain
        return self._ring, ({monomial: plain(value) for monomial, value in self._dict.items()},)
