"""The quotient of a PBW algebra by a two-sided ideal."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Unpack, cast

from ...core.arguments import as_integer
from ...core.errors import InputError
from ...core.monomials import Coefficient, Monomial, TermList
from ...core.runtime.control import Control
from ...core.text.parser import Grammar
from ...core.text.typesetting import Typeset
from ...operations.center import central_elements
from ..element import Element
from ..ideals.ideal import Ideal
from ..named import NamedAlgebra
from ..options import Options, controlled
from ..reading import Reader
from .element import QuotientElement
from .ideal import QuotientIdeal

if TYPE_CHECKING:
    from ..ring import PBWAlgebra


class _Reader(Reader):
    """Computes in the quotient, so that a unit can have a negative power, and a high power stays short."""

    def __init__(self, quotient: QuotientAlgebra) -> None:
        super().__init__(quotient.cover_ring())
        self._quotient = quotient

    @cached_property
    def _grammar(self) -> Grammar:
        return Grammar(self._quotient._symbols, self._quotient, None, self.vocabulary, equations=True)


class QuotientAlgebra(NamedAlgebra[QuotientElement], Typeset):
    """
    A PBW algebra modulo a two-sided ideal. Make one with :meth:`flintgb.PBWAlgebra.quotient`.

    Call it on text, or on anything that the covering algebra converts.

    EXAMPLES::

        >>> A = PBWAlgebra(QQ, "i, j", {"j*i": "-i*j"})
        >>> H = A.quotient("i^2 + 1, j^2 + 1")
        >>> H("(i*j)^2"), H("(1 + i + j)^-1"), H.vector_space_dimension()
        (-1, -1/3*i - 1/3*j + 1/3, 4)
    """

    def __init__(self, ideal: Ideal, control: Control | None = None) -> None:
        if ideal._acting_side != "twosided" and not ideal.ring().is_commutative():
            raise InputError(f"a quotient needs a two-sided ideal, and this is a {ideal.side()} ideal")
        self._cover, self._defining, self._basis = ideal.ring(), ideal, ideal._basis(control or Control())
        self._algebra, self._names = self._cover._algebra, self._cover._names

    def cover_ring(self) -> PBWAlgebra:
        """
        Return the algebra that this is a quotient of.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x").quotient("x^2").cover_ring()
            Polynomial ring in x over QQ (degrevlex)
        """
        return self._cover

    def defining_ideal(self) -> Ideal:
        """
        Return the ideal that is zero here. The arithmetic is as certain as its basis.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x").quotient("x^2", proof=True).defining_ideal().groebner_basis().proved
            True
        """
        return self._defining

    def is_commutative(self) -> bool:
        """
        Tell whether all generators commute here.

        EXAMPLES::

            >>> QuantumAffineSpace(QQ, "x, y", 2).quotient("x*y").is_commutative()
            True
        """
        return all(self.gen(j) * self.gen(i) == self.gen(i) * self.gen(j) for j, i in self._algebra.relations)

    def dimension(self) -> int:
        """
        Return the Gelfand-Kirillov dimension, which is -1 if 1 is zero.

        EXAMPLES::

            >>> QuantumAffineSpace(QQ, "x, y", 2).quotient("x*y").dimension()
            1
        """
        return self._defining.dimension()

    def vector_space_dimension(self) -> int | float:
        """
        Return the dimension over the field, which may be ``math.inf``.

        EXAMPLES::

            >>> QuantumAffineSpace(QQ, "x, y, z", -1).quotient("x^2, y^2, z^2").vector_space_dimension()
            8
        """
        return self._defining.vector_space_dimension()

    def normal_basis(self) -> list[QuotientElement]:
        """
        Return the standard monomials, the largest first. If they are infinitely many, an error says so.

        EXAMPLES::

            >>> QuantumAffineSpace(QQ, "x, y", -1).quotient("x^2, y^2").normal_basis()
            [x*y, x, y, 1]
        """
        return self._from_terms(monomial._terms for monomial in self._defining.normal_basis())

    def center(self, degree: int, **options: Unpack[Options]) -> list[QuotientElement]:
        """
        Return a vector space basis of the central elements whose normal forms have at most a total degree.

        INPUT:

        - ``degree`` -- an integer from 0 up
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: monic elements in reduced echelon form, from 1 up to the largest head.

        EXAMPLES::

            >>> QuantumAffineSpace(QQ, "x, y", -1).quotient("x^2, y^2").center(2)
            [1, x*y]
        """
        degree = as_integer(degree, "the degree", minimum=0)
        with controlled(options) as control:
            basis = self._defining._basis(control)._result().basis
            return self._from_terms(central_elements(self._algebra, basis, degree, control))

    def quotient(self, ideal: Any, **options: Unpack[Options]) -> QuotientAlgebra:
        """
        Return the quotient by a further two-sided ideal, with the same covering algebra.

        INPUT:

        - ``ideal`` -- a two-sided ideal of this quotient, or its generators
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: a quotient.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").quotient("x*y - 1").quotient("x - x^-1").normal_basis()
            [y, 1]
        """
        ideal = ideal if hasattr(ideal, "side") else self.ideal(ideal, side="twosided")
        self._require_same(ideal.ring())
        return self._cover.quotient(ideal.lift(), **options)

    def _ideal(self, generators: Iterable[Any], side: str) -> QuotientIdeal:
        return QuotientIdeal(self, generators, side)

    def _lifted(self, value: Any) -> Any:
        return value.lift() if isinstance(value, QuotientElement | QuotientIdeal) else value

    def _reduced(self, elements: Iterable[Element]) -> list[QuotientElement]:
        return self._from_terms(form._terms for form in self._basis._normal_forms(elements, Control()))

    def _from_terms(self, polynomials: Iterable[TermList]) -> list[QuotientElement]:
        return [QuotientElement(cast(Any, self), polynomial) for polynomial in polynomials]

    def _term(self, monomial: Monomial, coefficient: Coefficient = None) -> QuotientElement:
        return self(self._cover._term(monomial, coefficient))

    @cached_property
    def _reader(self) -> Reader:
        return _Reader(self)

    def _element(self, value: Any) -> QuotientElement:
        if isinstance(value, QuotientElement):
            self._require_same(value.parent())
            return value
        return self(value if isinstance(value, str) else self._cover._element(value))

    def __call__(self, value: Any = 0) -> QuotientElement:
        if isinstance(value, QuotientElement) and value.parent() is self:
            return value
        if isinstance(value, str):
            return self._reader.element(value)  # type: ignore[return-value]
        return self._reduced([self._cover(value)])[0]

    def __eq__(self, other: object) -> bool:
        return self._basis == other._basis if isinstance(other, QuotientAlgebra) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._cover)

    def __reduce__(self) -> tuple[Any, ...]:
        return QuotientAlgebra, (self._defining,)

    def __repr__(self) -> str:
        return f"Quotient by ({', '.join(map(repr, self._defining.gens()))}) of {self._cover}"

    def _latex_(self) -> str:
        return rf"{self._cover._latex_()} \big/ {self._defining._latex_()}"
