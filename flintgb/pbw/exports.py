"""The methods that take rings, elements, ideals and bases to other systems. The work is done in `interop`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, cast

from ..core.foreign import interop

if TYPE_CHECKING:
    from .element import Element
    from .ring import PBWAlgebra


class ExportedPolynomials:
    """What an element, an ideal and a basis have in common."""

    def to_sympy(self, symbols: Any = (), *, poly: bool = False, commutative: bool = True) -> Any:
        """
        Return this in SymPy. Calling the ring, or its ``ideal`` method, converts back.

        INPUT:

        - ``symbols`` -- SymPy symbols to use for their names, such as ones with assumptions
        - ``poly`` -- whether to make a ``Poly`` in the ring's generators, over its field
        - ``commutative`` -- if false, generators that are not central become noncommutative symbols.
          Otherwise a product stands for its standard order.

        OUTPUT: an expression or a ``Poly``; for an ideal or a basis, a list of them

        EXAMPLES::

            >>> f = WeylAlgebra(QQ, "x")("dx*x")
            >>> f.to_sympy(), f.to_sympy(commutative=False), f.to_sympy(poly=True)
            (dx*x + 1, 1 + x*dx, Poly(x*dx + 1, x, dx, domain='QQ'))
        """
        return interop.sympy_output.to_sympy(self, symbols, poly=poly, commutative=commutative)


class ExportedElement(ExportedPolynomials):
    """The conversions of an element."""

    _ring: PBWAlgebra

    # SymPy would take an element for a list of its terms, and those for lists again, without end. It must not convert
    # one by itself either, since a product with a symbol would then leave the algebra.
    _iterable = False

    def to_sage(self, ring: Any = None) -> Any:
        """
        Return this in Sage. Calling a ring of flintgb on the result converts back.

        INPUT:

        - ``ring`` -- a ring of Sage that has the names that occur; by default ``parent().to_sage()``

        OUTPUT: an element of that ring

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("x^2 - y^2").to_sage().factor()  # doctest: +SKIP
            (x - y) * (x + y)
        """
        return interop.sage_output.write_elements(self._ring, [cast("Element", self)], ring)[0]

    def _polynomial_(self, ring: Any) -> Any:
        """Sage's polynomial rings call this to convert. With ``_sage_``, Sage would also take over ``2*x``."""
        return self.to_sage(ring)

    def to_flint(self) -> Any:
        """
        Return the standard form as FLINT's ``fmpq_mpoly``, ``nmod_mpoly`` or ``fmpz_mod_mpoly``.

        The field must be QQ or GF(p). The order is the ring's if FLINT has it, and otherwise lex. Names are spelt in
        ASCII. Calling the ring on the result converts back.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y")("x^2 - y^2").to_flint().factor()
            (1, [(x - y, 1), (x + y, 1)])
        """
        return interop.flint_polynomials.context_of(self._ring).from_dict(cast("Element", self)._dict)

    def to_singular(self) -> str:
        """
        Return this as an expression for Singular, in the ring that the ring's ``to_singular`` defines.

        EXAMPLES::

            >>> PolynomialRing(QQ, "α, y")("α^2/2 - y").to_singular()
            '1/2*alpha^2 - y'
        """
        return interop.singular.SingularScript(self._ring).write_element(cast("Element", self))

    def to_macaulay2(self) -> str:
        """
        Return this as an expression for Macaulay2, in the ring that the ring's ``to_macaulay2`` defines.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x_1, y")("x_1^2/2 - y").to_macaulay2()
            '1/2*x1^2 - y'
        """
        return interop.macaulay2.Macaulay2Script(self._ring).write_element(cast("Element", self))


class ExportedGenerators(ExportedPolynomials):
    """The conversions of an ideal, and of a basis as the ideal that it generates."""

    @abstractmethod
    def _exported(self) -> tuple[PBWAlgebra, Sequence[Element], str]:
        """Return the ring, the generators and the side, which is left in a commutative ring."""

    def to_sage(self, ring: Any = None) -> Any:
        """
        Return Sage's ideal with these generators. The ``ideal`` method of a ring of flintgb converts back.

        INPUT:

        - ``ring`` -- a ring of Sage that has the names that occur; by default ``ring().to_sage()``

        OUTPUT: an ideal of that ring

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y").to_sage()  # doctest: +SKIP
            Ideal (x^2 - y) of Multivariate Polynomial Ring in x, y over Rational Field
        """
        return interop.sage_output.write_ideal(*self._exported(), ring)

    def to_flint(self) -> list[Any]:
        """
        Return the generators as a list of FLINT's multivariate polynomials. The field must be QQ or GF(p).

        EXAMPLES::

            >>> PolynomialRing(GF(7), "x, y").ideal("x^2 - y").to_flint()
            [x^2 + 6*y]
        """
        ring, generators, _ = self._exported()
        context = interop.flint_polynomials.context_of(ring)
        return [context.from_dict(generator._dict) for generator in generators]

    def to_singular(self, basis: bool = False) -> str:
        """
        Return a script for Singular that defines the ring as ``R`` and the ideal as ``I``.

        Names that Singular might refuse are replaced, as comments in the script tell.
        :func:`~flintgb.interop.from_singular` reads what Singular prints.

        INPUT:

        - ``basis`` -- whether the script goes on to print the reduced Gröbner basis, and quits

        OUTPUT: the text of the script

        EXAMPLES::

            >>> print(PolynomialRing(GF(7), "x, y").ideal("x^2 - y", "x*y").to_singular())
            ring R = 7, (x, y), (dp);
            short = 0;
            ideal I =
              x^2 - y,
              x*y;
        """
        ring, generators, side = self._exported()
        return interop.singular.SingularScript(ring).write(generators, side, basis)

    def to_macaulay2(self, basis: bool = False) -> str:
        """
        Return a script for Macaulay2 that defines the ring as ``R`` and the ideal as ``I``.

        It must be an ideal of a polynomial ring, or a left ideal of a Weyl algebra. Names that Macaulay2 might refuse
        are replaced, as comments in the script tell. :func:`~flintgb.interop.from_macaulay2` reads what it prints.

        INPUT:

        - ``basis`` -- whether the script goes on to print the Gröbner basis

        OUTPUT: the text of the script

        EXAMPLES::

            >>> print(PolynomialRing(GF(7), "x, y").ideal("x^2 - y", "x*y").to_macaulay2())
            groundField = ZZ/7;
            R = groundField[symbol x, symbol y, MonomialOrder => {GRevLex => 2}];
            I = ideal(
              x^2 - y,
              x*y);
        """
        ring, generators, side = self._exported()
        return interop.macaulay2.Macaulay2Script(ring).write(generators, side, basis)

    def to_msolve(self) -> str:
        """
        Return a problem file for msolve, which :func:`~flintgb.read_ideal` reads too.

        The ring must be commutative, over QQ or GF(p) with `p < 2^{31}`. The file has no term order.

        EXAMPLES::

            >>> print(PolynomialRing(GF(7), "x, y").ideal("x^2 - y", "x*y").to_msolve())
            x,y
            7
            x^2-y,
            x*y
        """
        return interop.msolve.write_problem(*self._exported()[:2])


class ExportedRing:
    """The conversions of a ring."""

    def to_sage(self) -> Any:
        """
        Return Sage's multivariate polynomial ring or G-algebra with the same field, names, order and relations.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").to_sage()  # doctest: +SKIP
            Noncommutative Multivariate Polynomial Ring in x, dx over Rational Field, nc-relations: {dx*x: x*dx + 1}
        """
        return interop.sage_output.write_ring(cast("PBWAlgebra", self))

    def to_singular(self) -> str:
        """
        Return a script for Singular that defines this ring as ``R``. Names that Singular might refuse are replaced.

        EXAMPLES::

            >>> print(PolynomialRing(QQ, "x, ring", "lex").to_singular())
            // v2ring stands for 'ring'
            ring R = 0, (x, v2ring), (lp);
            short = 0;
        """
        return interop.singular.SingularScript(cast("PBWAlgebra", self)).write()

    def to_macaulay2(self) -> str:
        """
        Return a script for Macaulay2 that defines this polynomial ring or Weyl algebra as ``R``.

        Names that Macaulay2 might refuse are replaced.

        EXAMPLES::

            >>> print(WeylAlgebra(QQ, "x").to_macaulay2())
            groundField = QQ;
            R = groundField[symbol x, symbol dx, MonomialOrder => {GRevLex => 2}, WeylAlgebra => {...}];
        """
        return interop.macaulay2.Macaulay2Script(cast("PBWAlgebra", self)).write()
