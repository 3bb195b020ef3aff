"""One case of a comprehensive system, and how it is written."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.text.printing import format_sum, is_sum
from ..pbw.element import Element
from ..zerodim.family import Family, Point, Polynomials


def _written(element: Element, latex: bool) -> str:
    return element._latex_() if latex else repr(element)


def _product(factors: Sequence[Element], latex: bool) -> str:
    texts = [_written(factor, latex) for factor in factors]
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


class Segment:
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
        return Polynomials(family.element({head: one}) for head in heads)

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

    def _columns(self, latex: bool) -> tuple[list[str], list[str], list[str]]:
        """Return the equations, the inequations and the basis as lines of text."""
        equations = [f"{_product(factors, latex)} = 0" for factors in self._zero._factors]
        return equations, self._inequations(latex), [self._collected(element, latex) for element in self._basis]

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
            (monomial, _written(Element(family.parameter_ring, nested[monomial]), latex))
            for monomial in sorted(nested, key=fibre._algebra.descending_key)
        )
        return format_sum(terms, family.latex_names if latex else family.variables, latex)

    def __repr__(self) -> str:
        equations, inequations, basis = self._columns(latex=False)
        place = "where " + ", ".join(equations + inequations) if equations or inequations else "everywhere"
        return f"{place}: [{', '.join(basis)}]"

    def _repr_latex_(self) -> str:
        return latex_table([self])


_HEADINGS = ("zero", "nonzero", "basis")


def latex_table(segments: Iterable[Segment]) -> str:
    def cell(lines: list[str]) -> str:
        return r"\begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}"

    rows = [" & ".join(rf"\text{{{heading}}}" for heading in _HEADINGS)]
    rows += [" & ".join(map(cell, _filled(segment, latex=True))) for segment in segments]
    return r"$\begin{array}{l|l|l}" + r" \\ \hline ".join(rows) + r"\end{array}$"


def html_table(segments: Iterable[Segment]) -> str:
    # Names are identifiers, so no text needs escaping.
    def cell(lines: list[str]) -> str:
        return '<td style="text-align: left">' + "<br/>".join(f"<code>{line}</code>" for line in lines) + "</td>"

    headings = "".join(f'<th style="text-align: left">{heading}</th>' for heading in ("", *_HEADINGS))
    rows = "".join(
        f"<tr><th>{number}</th>{''.join(map(cell, _filled(segment, latex=False)))}</tr>"
        for number, segment in enumerate(segments)
    )
    return f"<table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>"


def _filled(segment: Segment, latex: bool) -> list[list[str]]:
    """Return the columns of a segment, with 0 for the empty basis of the zero ideal."""
    equations, inequations, basis = segment._columns(latex)
    return [equations, inequations, basis or ["0"]]
