"""What solving a system returns: its points, or their rational univariate representation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...core.text.printing import latex_name
from ...core.text.typesetting import latex
from ..computed import Computed
from ..element import Element


class Variety(list[Any], Computed):
    """
    What :meth:`~flintgb.pbw.ideals.ideal.Ideal.variety` returns: a list of points that knows whether it is ``proved``.

    EXAMPLES::

        >>> V = PolynomialRing(QQ, "x, y").ideal("x^2 - 1", "y - 2*x").variety(proof=True)
        >>> V, V.proved
        ([{'x': -1, 'y': -2}, {'x': 1, 'y': 2}], True)
    """

    def __init__(self, points: Iterable[Any], proved: bool, statistics: Mapping[str, Any]) -> None:
        list.__init__(self, points)
        Computed.__init__(self, proved, statistics)

    def __reduce__(self) -> tuple[Any, ...]:
        return Variety, (list(self), self._proved, self._statistics)

    def _latex_(self) -> str:
        if not self:
            return r"\emptyset"
        pairs = [entry if isinstance(entry, tuple) else (entry,) for entry in self]
        headings = [*map(latex_name, pairs[0][0]), *[r"\text{multiplicity}"] * (len(pairs[0]) - 1)]
        rows = [" & ".join([*map(latex, point.values()), *map(str, rest)]) for point, *rest in pairs]
        table = " & ".join(headings) + r" \\ \hline " + r" \\ ".join(rows)
        return rf"\begin{{array}}{{{'r' * max(1, len(headings))}}}{table}\end{{array}}"


class Part(NamedTuple):
    form: Element
    polynomial: Element
    numerators: tuple[Element, ...]


class UnivariateRepresentation(Computed):
    r"""
    The points `x_j = v_j(t)/Q'(t)`, one for each root `t` of a squarefree polynomial `Q`.

    Over a field that is too small for any form to separate the points, it has several :attr:`parts` of this kind.

    EXAMPLES::

        >>> PolynomialRing(QQ, "x, y").ideal("x*y - 1", "y^2 - 2").rational_univariate_representation()
        Rational univariate representation of 2 points:
          t = y, where t^2 - 2 = 0
          x = (2)/(2*t)
          y = (4)/(2*t)
    """

    def __init__(self, parts: Sequence[Part], proved: bool, statistics: Mapping[str, Any]) -> None:
        super().__init__(proved, statistics)
        self._parts = tuple(parts)

    @property
    def parts(self) -> tuple[UnivariateRepresentation, ...]:
        """
        Representations that share out the points, each with one form and one polynomial.

        EXAMPLES::

            >>> U = PolynomialRing(GF(2), "x, y").ideal("x^2 + x", "y^2 + y").rational_univariate_representation()
            >>> len(U.parts) > 1, sum(part.polynomial.degree() for part in U.parts)
            (True, 4)
        """
        return tuple(UnivariateRepresentation([part], self._proved, self._statistics) for part in self._parts)

    def _only(self) -> Part:
        if len(self._parts) > 1:
            raise InputError("the field is too small for one form to separate these points; ask each of `parts`")
        return self._parts[0]

    @property
    def form(self) -> Element:
        """
        The polynomial whose value at each point is its `t`. It is linear, except over a small field.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x*y - 1", "y^2 - 2").rational_univariate_representation().form
            y
        """
        return self._only().form

    @property
    def polynomial(self) -> Element:
        """
        The monic polynomial `Q`. Its degree is the number of distinct points.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x").ideal("(x^2 - 2)^3").rational_univariate_representation().polynomial
            t^2 - 2
        """
        return self._only().polynomial

    @property
    def denominator(self) -> Element:
        """
        The derivative `Q'`.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x").ideal("x^2 - 2").rational_univariate_representation().denominator
            2*t
        """
        return self.polynomial.derivative(self.polynomial.parent().gen())

    @property
    def numerators(self) -> dict[str, Element]:
        """
        The polynomials `v_j`, by the names of the variables.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x*y - 1", "y^2 - 2").rational_univariate_representation().numerators
            {'x': 2, 'y': 4}
        """
        return dict(zip(self.form.parent().variable_names(), self._only().numerators))

    def degree(self) -> int:
        """
        Return the number of distinct points over the algebraic closure.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^3", "y^2 - 2").rational_univariate_representation().degree()
            2
        """
        return sum(part.polynomial._terms.head[0] for part in self._parts)

    def __eq__(self, other: object) -> bool:
        return self._parts == other._parts if isinstance(other, UnivariateRepresentation) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts)

    def __reduce__(self) -> tuple[Any, ...]:
        return UnivariateRepresentation, (self._parts, self._proved, self._statistics)

    def __repr__(self) -> str:
        lines = [f"Rational univariate representation of {self.degree()} point{'s' * (self.degree() != 1)}:"]
        for part in self.parts if self.degree() else ():
            lines.append(f"  {part.polynomial.parent().gen()} = {part.form}, where {part.polynomial} = 0")
            lines += [f"  {name} = ({top})/({part.denominator})" for name, top in part.numerators.items()]
        return "\n".join(lines)

    def _latex_(self) -> str:
        rows = []
        for part in self.parts:
            root, bottom = part.polynomial.parent().gen()._latex_(), part.denominator._latex_()
            rows += [f"{root} &= {part.form._latex_()}", f"0 &= {part.polynomial._latex_()}"]
            numerators = part.numerators.items() if part.degree() else ()
            rows += [rf"{latex_name(name)} &= \frac{{{top._latex_()}}}{{{bottom}}}" for name, top in numerators]
        return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"
