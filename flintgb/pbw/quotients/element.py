"""Residue classes modulo a two-sided ideal, held as their normal forms."""

from __future__ import annotations

from typing import Any, Unpack

from ...core.arguments import as_integer, shown
from ...core.errors import DivisionError, FlintGBError, InputTypeError
from ...core.foreign import system_of
from ...core.runtime.sizes import check_bits
from ..element import Element
from ..exports import ExportedPolynomials
from ..options import Options
from ..standard_form import StandardForm


class QuotientElement(StandardForm, ExportedPolynomials):
    """
    An element of a :class:`~flintgb.pbw.quotients.algebra.QuotientAlgebra`. Its terms are those of its normal form.

    A unit has negative powers, and ``f / g`` is ``f * g**-1``.

    EXAMPLES::

        >>> x, y = QuantumAffineSpace(QQ, "x, y", -1).quotient("x^2, y^2").gens()
        >>> (x + y)**2, 1 / (1 + x*y)
        (0, -x*y + 1)
    """

    _ring: Any
    # An element of the covering algebra leaves a mixed operation to this class, and SymPy must not iterate over it.
    _reflects_elements, _iterable = True, False

    def lift(self, ideal: Any = None, **options: Unpack[Options]) -> Any:
        """
        Return the normal form in the covering algebra, or write a member of an ideal in terms of its generators.

        INPUT:

        - ``ideal`` -- a left or right ideal of the quotient, or a list, which stands for its left ideal
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: without an ideal, an element of ``parent().cover_ring()``. With one, a list of cofactors.

        EXAMPLES::

            >>> Q = PolynomialRing(QQ, "x, y").quotient("x*y - 1")
            >>> Q("x^2*y").lift(), Q(1).lift(["x"])
            (x, [y])
        """
        representative = Element(self._ring.cover_ring(), self._terms)
        if ideal is None:
            return representative
        ideal = ideal if hasattr(ideal, "side") else self._ring.ideal(ideal)
        self._ring._require_same(ideal.ring())
        whole = self._ring._lifted(self._ring.ideal(ideal.gens(), side=ideal.side()))
        return self._ring._reduced(representative.lift(whole, **options)[: ideal.ngens()])

    def _operand(self, other: Any) -> Element | None:
        if hasattr(other, "side") or (isinstance(other, dict) and not system_of(other)):
            return None
        return self._ring._element(other).lift()

    def __add__(self, other: Any) -> QuotientElement:
        other = self._operand(other)
        return NotImplemented if other is None else QuotientElement(self._ring, (self.lift() + other)._dict)

    __radd__ = __add__

    def __neg__(self) -> QuotientElement:
        return QuotientElement(self._ring, (-self.lift())._dict)

    def __pos__(self) -> QuotientElement:
        return self

    def __sub__(self, other: Any) -> QuotientElement:
        return NotImplemented if (other := self._operand(other)) is None else self + -other

    def __rsub__(self, other: Any) -> QuotientElement:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> QuotientElement:
        return NotImplemented if (other := self._operand(other)) is None else self._ring(self.lift() * other)

    def __rmul__(self, other: Any) -> QuotientElement:
        return NotImplemented if (other := self._operand(other)) is None else self._ring(other * self.lift())

    def __truediv__(self, other: Any) -> QuotientElement:
        return self * self._ring._element(other)._inverse()

    def __rtruediv__(self, other: Any) -> QuotientElement:
        return self._ring._element(other) * self._inverse()

    def _inverse(self) -> QuotientElement:
        """The quotient is Noetherian, so a left inverse is an inverse."""
        if self and self.is_constant():
            return self._ring(1 / self.lift())
        multiples = self._ring.ideal([self])
        if not multiples.is_one():
            raise DivisionError(f"cannot divide by {shown(self)}: it is no unit of the quotient")
        return self._ring.one().lift(multiples)[0]

    def __pow__(self, exponent: Any) -> QuotientElement:
        exponent = as_integer(exponent, "an exponent")
        base, result = self._inverse() if exponent < 0 else self, self._ring.one()
        for place in reversed(range(exponent.bit_length())):
            if (
                not self._ring.characteristic()
                and (bits := 3 * sum(len(str(c)) for c in result._dict.values())) > 2**14
            ):
                # Coefficients that have begun to grow double with each further squaring.
                check_bits("power", bits << place)
            result = result * result * base if abs(exponent) >> place & 1 else result * result
        return result

    def __xor__(self, other: Any) -> QuotientElement:
        raise InputTypeError("Python writes a power as x**2; x^2 is for text")

    def __eq__(self, other: Any) -> bool:
        try:
            other = self._operand(other)
        except FlintGBError:
            return NotImplemented
        return NotImplemented if other is None else bool(self._dict == other._dict)

    def __hash__(self) -> int:
        return hash(self.lift())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (self.lift(),)
