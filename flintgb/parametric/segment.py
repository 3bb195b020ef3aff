"""One case of a comprehensive system, and how it is written."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.text.printing import format_sum, is_sum
from ..core.text.typesetting import Typeset
from ..pbw.element import Element
from ..zerodim.family import Family, Point, Polynomials
from .components import Component, written


def _product(factors: Sequence[Element], latex: bool) -> str:
    texts = [written(factor, latex) for factor in factors]
    brackets, times = (r"\left({}\right)", " ") if latex else ("({})", "*")
    return times.join(brackets.format(text) if len(texts) > 1 and is_sum(text) else text for text in texts)


class Conditions(Polynomials):
    """Squarefree polynomials in the parameters, which print in factors."""

    _factors: tuple[tuple[Element, ...], ...]

    def __new__(cls, factors: Iterable[Iterable[Element]]) -> Conditions:
        products = tuple(map(tuple, factors))
        conditions = super().__new__(cls, (math.prod(others, start=first) for first, *others in products))
        conditions._factors = products
        return conditions

    def __reduce__(self) -> tuple[Any, ...]:
        return Conditions, (self._factors,)

    def __repr__(self) -> str:
        return "[" + ", ".join(_product(factors, latex=False) for factors in self._factors) + "]"


class Segment(Typeset):
    """
    The parameter values in V(``zero``) and outside V(``nonzero``), with a Gröbner basis for each of them.

    All its polynomials lie in the ring of the ideal. ``point in segment`` tells whether it holds a point.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a, b")
        >>> s = comprehensive_system(R.ideal("(a^3 - a^2)*x - b"), "a, b")[0]
        >>> s.zero, s.nonzero, s.basis, s.heads
        ([], [a*(a - 1)], [x*a^3 - x*a^2 - b], [x])
        >>> {"a": 2, "b": 0} in s, {"a": 1, "b": 0} in s
        (True, False)
    """

    def __init__(self, family: Family, zero: Conditions, nonzero: Conditions, basis: Iterable[Element]) -> None:
        self._family, self._zero, self._nonzero, self._basis = family, zero, nonzero, Polynomials(basis)

    @property
    def zero(self) -> Conditions:
        """
        Polynomials that all vanish on the segment.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [segment.zero for segment in C]
            [[], [a], [b, a]]
        """
        return self._zero

    @property
    def nonzero(self) -> Conditions:
        """
        Polynomials of which, at each point of the segment, at least one does not vanish.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [segment.nonzero for segment in C]
            [[a], [b], [1]]
        """
        return self._nonzero

    @property
    def basis(self) -> Polynomials:
        """
        Polynomials that specialise to a minimal Gröbner basis at each point, the largest head first.

        No leading coefficient vanishes on the segment. They need not lie in the ideal.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [segment.basis for segment in C]
            [[x*a - b], [1], []]
        """
        return self._basis

    @property
    def heads(self) -> Polynomials:
        """
        The leading monomials of ``basis`` in the variables, which are the same at each point.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> [segment.heads for segment in C]
            [[x], [1], []]
        """
        family = self._family
        one = {(0,) * len(family.parameters): family.field.one()}
        heads = (max(family.nested(element), key=family.fibre._algebra.key) for element in self._basis)
        return Polynomials(family.element({head: one}) for head in dict.fromkeys(heads))

    def _holds(self, point: Point) -> bool:
        return self._family.vanishes(self._zero, point) and not self._family.vanishes(self._nonzero, point)

    def __contains__(self, point: Any) -> bool:
        return self._holds(self._family.point(point))

    def _identity(self) -> tuple[Any, ...]:
        return self._family, self._zero, self._nonzero, tuple(self._basis)

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, Segment) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return Segment, self._identity()

    def _places(self, latex: bool) -> list[tuple[list[str], list[str]]]:
        """Return the equations and the inequations, as lines of text, of each part that is written."""
        return [([f"{_product(factors, latex)} = 0" for factors in self._zero._factors], self._inequations(latex))]

    def _inequations(self, latex: bool) -> list[str]:
        """Write the factors that all of `nonzero` share once, and what remains as alternatives."""
        unequal, either = (r"{} \neq 0", r" \text{ or } ") if latex else ("{} != 0", " or ")
        products = self._nonzero._factors
        shared = [factor for factor in products[0] if factor != 1 and all(factor in other for other in products)]
        lines = [unequal.format(_product(shared, latex))] if shared else []
        rests = [[factor for factor in factors if factor not in shared] for factors in products]
        if len(rests) > 1 and all(rests):
            lines.append("(" + either.join(unequal.format(_product(rest, latex)) for rest in rests) + ")")
        return lines

    def _collected(self, element: Element, latex: bool) -> str:
        """Write a polynomial by its monomials in the variables, the head first."""
        family = self._family
        nested, fibre = family.nested(element), family.fibre
        terms = (
            (monomial, written(Element(family.parameter_ring, nested[monomial]), latex))
            for monomial in sorted(nested, key=fibre._algebra.descending_key)
        )
        return format_sum(terms, family.latex_names if latex else family.variables, latex)

    def __repr__(self) -> str:
        places = "; or ".join(", ".join(zero + nonzero) for zero, nonzero in self._places(latex=False))
        basis = ", ".join(self._collected(element, latex=False) for element in self._basis)
        return f"{'where ' + places if places else 'everywhere'}: [{basis}]"

    def _latex_(self) -> str:
        return latex_table([self])


class CoverSegment(Segment):
    """
    A segment of a Gröbner cover, which is the union of its :attr:`components`.

    Its ``basis`` may hold several polynomials with one head. At a point each of them is zero or a multiple of that
    element of the reduced basis, and at least one is not zero.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, a, b, c, d")
        >>> groebner_cover(R.ideal("a*x + b", "c*x + d"), "a, b, c, d")[1]
        where b*c - a*d = 0, (a != 0 or c != 0): [a*x + b, c*x + d]
    """

    def __init__(
        self,
        family: Family,
        zero: Conditions,
        nonzero: Conditions,
        basis: Iterable[Element],
        components: Iterable[Component],
    ) -> None:
        super().__init__(family, zero, nonzero, basis)
        self._components = tuple(components)

    @property
    def components(self) -> tuple[Component, ...]:
        """
        The irreducible components of the segment's closure, each with its holes.

        EXAMPLES::

            >>> C = groebner_cover(PolynomialRing(QQ, "x, a, b").ideal("a*b*x - 1"), "a, b")
            >>> C[1].components
            (a = 0, b = 0)
        """
        return self._components

    def _places(self, latex: bool) -> list[tuple[list[str], list[str]]]:
        return [component._columns(latex) for component in self._components]

    def __reduce__(self) -> tuple[Any, ...]:
        return CoverSegment, (*self._identity(), self._components)


_HEADINGS = ("zero", "nonzero", "basis")


def latex_table(segments: Iterable[Segment]) -> str:
    def cell(lines: list[str]) -> str:
        return r"\begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}"

    rows = [" & ".join(rf"\text{{{heading}}}" for heading in _HEADINGS)]
    rows += [r" \\ ".join(" & ".join(map(cell, row)) for row in _filled(segment, latex=True)) for segment in segments]
    return r"\begin{array}{l|l|l}" + r" \\ \hline ".join(rows) + r"\end{array}"


def html_table(segments: Iterable[Segment]) -> str:
    # Names are identifiers, so no text needs escaping.
    def cell(lines: list[str]) -> str:
        return '<td style="text-align: left">' + "<br/>".join(f"<code>{line}</code>" for line in lines) + "</td>"

    headings = "".join(f'<th style="text-align: left">{heading}</th>' for heading in ("", *_HEADINGS))
    rows = "".join(
        f"<tr><th>{number}</th>{''.join(map(cell, row))}</tr>"
        for number, segment in enumerate(segments)
        for row in _filled(segment, latex=False)
    )
    return f"<table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>"


def _filled(segment: Segment, latex: bool) -> list[list[list[str]]]:
    """Return the rows of a segment. The first has the basis, with 0 for the empty one of the zero ideal."""
    basis = [segment._collected(element, latex) for element in segment.basis] or ["0"]
    return [[*place, [] if number else basis] for number, place in enumerate(segment._places(latex))]
