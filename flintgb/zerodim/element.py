"""Elements of zero-dimensional rings."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Unpack

from ..core.arguments import as_integer
from ..core.errors import DivisionError, FlintGBError
from ..core.fields.rationals import QQ
from ..core.fields.univariate import Univariate, check_growing_power
from ..core.monomials import Polynomial
from ..core.runtime.control import Control
from ..core.text.typesetting import Typeset
from ..linear.matrices import Matrix, times
from ..pbw.element import Element
from ..pbw.options import Options
from . import splitting
from .line import minimal_polynomial, plain_line
from .quotient import Quotient
from .tables import Tables

if TYPE_CHECKING:
    from .ring import Split, ZeroDimensionalRing

_FEW_PRODUCTS = 100


class ZeroDivisorError(DivisionError):
    """
    A division by a zero divisor. Its ``split`` tells where the divisor is a unit, and where it is zero.

    INPUT:

    - ``message`` -- the text of the error
    - ``split`` -- the :class:`Split` at the divisor

    OUTPUT: the error, which is a ``ZeroDivisionError`` and a :class:`FlintGBError`.

    EXAMPLES::

        >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - 2*a"))
        >>> try:
        ...     1 / Z("a")
        ... except ZeroDivisorError as error:
        ...     error.split.quotient.gens(), error.split.sum.gens()
        ((a - 2,), (a,))
    """

    def __init__(self, message: str, split: Split) -> None:
        super().__init__(message)
        self.split = split

    def __reduce__(self) -> tuple[Any, ...]:
        return ZeroDivisorError, (str(self), self.split)


class Residue(Typeset):
    """
    An element of a :class:`~flintgb.ZeroDimensionalRing`, in normal form. Make one by calling its ring.

    EXAMPLES::

        >>> a, b = ZeroDimensionalRing(PolynomialRing(QQ, "a, b").ideal("a^2 - 2", "b^2 - 3")).gens()
        >>> (a + b)**2, 1 / (a + b)
        (2*a*b + 5, -a + b)
    """

    # Tells a polynomial to leave a mixed operation to this class.
    _reflects_elements = True

    def __init__(self, ring: ZeroDimensionalRing, normal_form: Element) -> None:
        self._ring, self._form = ring, normal_form

    def parent(self) -> ZeroDimensionalRing:
        """
        Return the ring.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("a").parent() is Z
            True
        """
        return self._ring

    def lift(self) -> Element:
        """
        Return the normal form, as a polynomial.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("a^3").lift() ** 2
            a^2
        """
        return self._form

    def dict(self) -> Polynomial:
        """
        Return the terms of the normal form as ``{exponents: coefficient}``, from the largest down.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("(a + 1)^2").dict()
            {(1,): 3, (0,): 1}
        """
        return self._form.dict()

    def is_zero(self) -> bool:
        """
        Tell whether this is 0.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("a*(a - 1)").is_zero()
            True
        """
        return not self

    def is_one(self) -> bool:
        """
        Tell whether this is 1.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("(2*a - 1)^2").is_one()
            True
        """
        return self._form.is_one()

    def is_unit(self, **options: Unpack[Options]) -> bool:
        """
        Tell whether this has an inverse, that is, whether it vanishes at no point.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: True or False.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("a + 1").is_unit(), Z("a").is_unit()
            (True, False)
        """
        with self._ring._controlled(options) as control:
            return splitting.is_unit(*self._in_subring(control), control)

    def _in_subring(self, control: Control) -> tuple[Quotient, Polynomial]:
        return self._ring._quotient.around(self._form._dict, control), self._form._dict

    def multiplication_matrix(self, **options: Unpack[Options]) -> Matrix:
        """
        Return the matrix whose row i holds this element times monomial i of the ring's ``normal_basis()``.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a square matrix with as many rows as there are points. Over QQ and GF(p) it is FLINT's.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - 2"))
            >>> Z.normal_basis(), Z("a + 3").multiplication_matrix().tolist()
            ([1, a], [[3, 1], [2, 3]])
        """
        with self._ring._controlled(options) as control:
            return Tables(self._ring._quotient, control).matrix(self._form._dict)

    def minimal_polynomial(self, **options: Unpack[Options]) -> Univariate:
        """
        Return the monic polynomial whose roots are this element's values at the points.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a squarefree polynomial in one variable. Over QQ and GF(p) it is FLINT's.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a, b").ideal("a^2 - 2", "b^2 - 3"))
            >>> Z("a + b").minimal_polynomial()
            x^4 + (-10)*x^2 + 1
        """
        with self._ring._controlled(options) as control:
            return minimal_polynomial(self._in_subring(control)[0], self._form._terms, control)

    def _apply(self, function: Callable[[Quotient, Polynomial, Control], Polynomial], options: Options) -> Residue:
        with self._ring._controlled(options) as control:
            return self._ring._from_terms(function(*self._in_subring(control), control))

    def quasi_inverse(self, **options: Unpack[Options]) -> Residue:
        """
        Return the element that is `1/a` where `a` is nonzero, and zero elsewhere.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the element `b` with `a^2 b = a` and `a b^2 = b`.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - 2*a"))
            >>> Z("a").quasi_inverse()
            1/4*a

        ALGORITHM:

        Split the ideal at `a`, invert on one part and interpolate (Kurata and Noro).
        """
        return self._apply(splitting.quasi_inverse, options)

    def idempotent(self, **options: Unpack[Options]) -> Residue:
        """
        Return the element that is 1 where `a` is nonzero, and zero elsewhere.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the product of `a` and its quasi-inverse.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - 2*a"))
            >>> Z("a").idempotent()
            1/2*a
        """
        return self._apply(splitting.idempotent, options)

    def __add__(self, other: Any) -> Residue:
        return Residue(self._ring, self._form + self._ring._element(other)._form)

    __radd__ = __add__

    def __neg__(self) -> Residue:
        return Residue(self._ring, -self._form)

    def __pos__(self) -> Residue:
        return self

    def __sub__(self, other: Any) -> Residue:
        return self + -self._ring._element(other)

    def __rsub__(self, other: Any) -> Residue:
        return -self + other

    def __mul__(self, other: Any) -> Residue:
        ring, other = self._ring, self._ring._element(other)
        quotient, products = ring._quotient, self._form.number_of_terms() * other._form.number_of_terms()
        if products > _FEW_PRODUCTS and (
            plain := plain_line(quotient, [self._form._dict, other._form._dict], Control())
        ):
            line, (left, right) = plain
            return ring._from_terms(line.value(left * right % line.modulus))
        # For two dense factors, filling a multiplication matrix is quicker than dividing their product.
        if products > max(_FEW_PRODUCTS, quotient.dimension**2 // 4):
            action = Tables(quotient, Control()).matrix(other._form._dict)
            (row,) = times(quotient.field, [quotient.row(self._form._dict.items())], action)
            return ring._from_terms(quotient.polynomial(row).as_dict())
        return ring._reduce(self._form * other._form)

    __rmul__ = __mul__

    def __invert__(self) -> Residue:
        return self.inverse()

    def inverse(self, **options: Unpack[Options]) -> Residue:
        """
        Return `1/a`.

        INPUT:

        - ``options`` -- as for ``groebner_basis``

        OUTPUT: an element. A zero divisor raises a :class:`~flintgb.ZeroDivisorError` that carries the split.

        EXAMPLES::

            >>> Z = ZeroDimensionalRing(PolynomialRing(QQ, "a").ideal("a^2 - a"))
            >>> Z("a + 1").inverse()
            -1/2*a + 1
        """
        found = self._ring.inverse_or_split(self, **options)
        if isinstance(found, Residue):
            return found
        if not self:
            raise ZeroDivisorError("division by zero", found)
        raise ZeroDivisorError(
            f"cannot divide by the zero divisor {self}: this error's `split` tells where it vanishes, "
            "and quasi_inverse() inverts it at the other points",
            found,
        )

    def __truediv__(self, other: Any) -> Residue:
        return self * ~self._ring._element(other)

    def __rtruediv__(self, other: Any) -> Residue:
        return self._ring._element(other) * ~self

    def __pow__(self, exponent: Any) -> Residue:
        exponent = as_integer(exponent, "an exponent")
        if exponent <= 0:
            return (~self) ** -exponent if exponent else self._ring.one()
        power = self
        for place in reversed(range(exponent.bit_length() - 1)):
            if self._ring.base_ring() == QQ:
                heights = [value.height_bits() for value in power._form._dict.values()]
                check_growing_power(max(heights, default=0), len(heights), place)
            power = power * power * self if exponent >> place & 1 else power * power
        return power

    def __bool__(self) -> bool:
        return bool(self._form)

    def __eq__(self, other: Any) -> bool:
        try:
            return self._form == self._ring._element(other)._form
        except FlintGBError:
            return NotImplemented

    def __hash__(self) -> int:
        return hash(self._form)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ring, (self._form,)

    def __repr__(self) -> str:
        return repr(self._form)

    def _latex_(self) -> str:
        return self._form._latex_()
