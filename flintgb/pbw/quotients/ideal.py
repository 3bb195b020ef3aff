"""Ideals of a quotient. Each is computed with as its preimage in the covering algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from ...core.arguments import as_integer
from ...core.monomials import TermList
from ...core.runtime.control import Control
from ...engines.result import Result
from ..element import Element
from ..exports import ExportedPolynomials
from ..ideals.basis import GroebnerBasis
from ..ideals.generated import Generated
from ..ideals.ideal import Ideal
from .element import QuotientElement

#: The methods of `Ideal` whose answer depends only on the preimage: those whose arguments are ideals, and the others.
_OF_IDEALS = ("intersection", "quotient", "saturation")
_OF_THE_PREIMAGE = (
    *("is_one", "dimension", "vector_space_dimension", "normal_basis", "elimination_ideal"),
    *("hilbert_series", "hilbert_polynomial", "degree", "leading_ideal", "minimal_polynomial", "variety"),
    *("radical", "is_prime", "minimal_associated_primes", "associated_primes", "primary_decomposition"),
)


class QuotientBasis(GroebnerBasis):
    """The reduced basis of the preimage, without the elements whose heads the defining ideal has too."""

    def __init__(self, ring: Any, whole: GroebnerBasis) -> None:
        heads = {element._terms.head for element in ring._basis}
        kept = ring._from_terms(element._terms for element in whole if element._terms.head not in heads)
        super().__init__(ring, kept, whole.proved, whole.statistics, whole.truncated, whole._side)
        self._whole = whole

    def _result(self) -> Result:
        return self._whole._result()

    def _normal_forms(self, elements: Iterable[Any], control: Control) -> list[Any]:
        forms = self._whole._normal_forms([element.lift() for element in elements], control)
        return self._ring._from_terms(form._terms for form in forms)

    def _exported(self) -> Any:
        return self._whole._exported()

    def __reduce__(self) -> tuple[Any, ...]:
        return QuotientBasis, (self._ring, self._whole)


class QuotientIdeal(Generated[QuotientElement], ExportedPolynomials):
    """
    An ideal of a :class:`~flintgb.pbw.quotients.algebra.QuotientAlgebra`. Make one with its ``ideal`` method.

    Beside the methods below it has ``+``, ``*``, comparisons, and these of :class:`~flintgb.pbw.ideals.ideal.Ideal`:
    ``intersection``, ``quotient``, ``saturation``, ``elimination_ideal``, ``is_one``, ``dimension``, ``degree``,
    ``vector_space_dimension``, ``normal_basis``, ``hilbert_series``, ``hilbert_polynomial``, ``leading_ideal``,
    ``minimal_polynomial``, ``variety``, ``radical``, ``is_prime`` and the primes and components.

    EXAMPLES::

        >>> I = QuantumAffineSpace(QQ, "x, y, z", -1).quotient("x^2, y^2, z^2").ideal("x*y + z")
        >>> I.groebner_basis(), I.vector_space_dimension(), "y*z" in I
        ([x*y + z, x*z, y*z], 4, True)
    """

    _noun = "ideal"

    def __init__(self, ring: Any, generators: Iterable[Any], side: str = "left", preimage: Ideal | None = None) -> None:
        super().__init__(ring, generators, side)
        if preimage is None:
            preimage = Ideal(ring.cover_ring(), [generator.lift() for generator in self._generators], side)
            preimage += ring.defining_ideal()
        self._preimage = preimage

    def ring(self) -> Any:
        """
        Return the quotient that this is an ideal of.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x").quotient("x^2").ideal("x").ring()
            Quotient by (x^2) of Polynomial ring in x over QQ (degrevlex)
        """
        return self._ambient

    def lift(self) -> Ideal:
        """
        Return the preimage: the ideal of the covering algebra that also holds the defining ideal.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").quotient("x^2").ideal("y").lift().gens()
            (y, x^2)
        """
        return self._preimage

    def _certify(self, control: Control) -> None:
        self._preimage._certify(control)

    def _terms(self) -> list[TermList]:
        return self._preimage._terms()

    def _basis(self, control: Control, algorithm: str = "auto") -> GroebnerBasis:
        return QuotientBasis(self._ambient, self._preimage._basis(control, algorithm))

    def _compute(self, control: Control, algorithm: str, degree_bound: int | None) -> GroebnerBasis:
        return QuotientBasis(self._ambient, self._preimage._compute(control, algorithm, degree_bound))

    def _checked_degree_bound(self, deg_bound: Any) -> int:
        return self._preimage._checked_degree_bound(deg_bound)

    def _generators_are_basis(self, control: Control) -> bool:
        heads = {generator._terms.head for generator in self._generators if generator}
        return all(element._terms.head in heads for element in self._basis(control))

    def _operand(self, value: Any) -> Ideal:
        other = value if isinstance(value, Generated) else self._ambient.ideal(value, side=self._side)
        self._ambient._require_same(other._ambient)
        return self._ambient._lifted(other)

    def _image(self, value: Any) -> Any:
        """Bring a result from the covering algebra to the quotient."""
        ring = self._ambient
        if type(value) is list:
            return list(map(self._image, value))
        if isinstance(value, Ideal) and value.ring() is ring.cover_ring():
            generators = filter(None, ring._reduced(value.gens()))
            return QuotientIdeal(ring, generators, value.side(), value + ring.defining_ideal())
        return ring(value) if isinstance(value, Element) and value.parent() is ring.cover_ring() else value

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _OF_IDEALS + _OF_THE_PREIMAGE:
            raise AttributeError(f"an ideal of a quotient has no attribute {name!r}; its lift() may have it")
        method = getattr(self._preimage, name)

        @wraps(method)
        def on_the_preimage(*arguments: Any, **keywords: Any) -> Any:
            if name == "minimal_polynomial":
                arguments = tuple(map(self._ambient._element, arguments))
            result = method(*map(self._operand if name in _OF_IDEALS else self._ambient._lifted, arguments), **keywords)
            return result if name == "leading_ideal" else self._image(result)

        return on_the_preimage

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *_OF_IDEALS, *_OF_THE_PREIMAGE]

    def __add__(self, other: Any) -> QuotientIdeal:
        return self._image(self._preimage + self._operand(other))

    __radd__ = __add__

    def __mul__(self, other: Any) -> QuotientIdeal:
        return self._image(self._preimage * self._operand(other))

    def __rmul__(self, other: Any) -> QuotientIdeal:
        return self._image(self._operand(other) * self._preimage)

    def __pow__(self, exponent: int) -> QuotientIdeal:
        return self._image(self._preimage ** as_integer(exponent, "the exponent of an ideal", minimum=0))

    def __reduce__(self) -> tuple[Any, ...]:
        return QuotientIdeal, (self._ambient, self._generators, self._side, self._preimage)

    def __repr__(self) -> str:
        kind = "Ideal" if self._ambient.cover_ring().is_commutative() else f"{self._side.capitalize()} ideal"
        return f"{kind} ({', '.join(map(repr, self._generators))}) of {self._ambient}"
