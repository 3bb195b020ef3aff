"""Sets of parameter values as users get them: unions of irreducible varieties with holes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..core.text.typesetting import Typeset
from ..pbw.element import Element
from ..zerodim.family import Family, Point, Polynomials


def written(element: Element, latex: bool) -> str:
    return element._latex_() if latex else repr(element)


class Component(Typeset):
    """
    An irreducible variety of parameter values, without some irreducible subvarieties.

    Its polynomials lie in the ring of the ideal. ``point in component`` tells whether it holds a point.

    EXAMPLES::

        >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
        >>> list(C.locus())
        [a != 0, a = 0, b = 0]
    """

    def __init__(self, family: Family, zero: Iterable[Any], holes: Iterable[Iterable[Any]]) -> None:
        self._family, self._zero, self._holes = family, Polynomials(zero), tuple(map(Polynomials, holes))

    @property
    def zero(self) -> Polynomials:
        """
        The reduced degrevlex basis of the variety's prime ideal, up to scaling.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [component.zero for component in C.locus()]
            [[], [a, b]]
        """
        return self._zero

    @property
    def holes(self) -> tuple[Polynomials, ...]:
        """
        For each subvariety that is left out, polynomials that generate its prime ideal together with ``zero``.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [component.holes for component in C.locus()]
            [([a],), ()]
        """
        return self._holes

    def _holds(self, point: Point) -> bool:
        vanishes = self._family.vanishes
        return vanishes(self._zero, point) and not any(vanishes(hole, point) for hole in self._holes)

    def __contains__(self, point: Any) -> bool:
        return self._holds(self._family.point(point))

    def _identity(self) -> tuple[Any, ...]:
        return self._family, self._zero, self._holes

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, Component) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return Component, self._identity()

    def _columns(self, latex: bool) -> tuple[list[str], list[str]]:
        """Return the equations and the inequations as lines of text."""
        unequal, either = (r"{} \neq 0", r" \text{ or } ") if latex else ("{} != 0", " or ")
        alternatives = ([unequal.format(written(f, latex)) for f in hole] for hole in self._holes)
        inequations = [hole[0] if len(hole) == 1 else f"({either.join(hole)})" for hole in alternatives]
        return [f"{written(f, latex)} = 0" for f in self._zero], inequations

    def __repr__(self) -> str:
        equations, inequations = self._columns(latex=False)
        return ", ".join(equations + inequations) or "everywhere"

    def _latex_(self) -> str:
        equations, inequations = self._columns(latex=True)
        return r",\ ".join(equations + inequations) or r"\text{everywhere}"
