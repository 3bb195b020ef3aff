"""A function of the parameters, by the sets on which it is constant."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from flint import fmpq_poly

from ...core.errors import InputError
from ...core.fields import factoring
from ...core.fields.rationals import QQ
from ...core.text.typesetting import Typeset
from ...parametric.components import Component
from ...parametric.locus import Locus
from ...parametric.problem import Problem
from ...parametric.results import _Result
from ...parametric.segment import Conditions
from ...parametric.strata import disjoint
from ...pbw.element import Element
from ...pbw.families import PolynomialRing
from ...zerodim.family import Family, Point

#: A rank, which may be ``math.inf``, or a Bernstein-Sato polynomial.
Value = int | float | fmpq_poly


class Stratum(Typeset):
    """
    A locally closed set of parameter values on which an invariant is constant. ``point in stratum`` works.

    EXAMPLES::

        >>> S = dmodules.bernstein_sato_strata("x^2 + a*y^2", "a")[1]
        >>> S, {"a": 0} in S
        (where a = 0: (s + 1/2)*(s + 1), True)
    """

    def __init__(
        self, family: Family, zero: Conditions, nonzero: Conditions, components: Iterable[Component], value: Value
    ) -> None:
        self._family, self._zero, self._nonzero = family, zero, nonzero
        self._components, self._value = tuple(components), value

    @property
    def value(self) -> Value:
        """
        The invariant: an integer or ``math.inf`` for a rank, and a ``flint.fmpq_poly`` for a b-function.

        EXAMPLES::

            >>> [S.value.degree() for S in dmodules.bernstein_sato_strata("x^3 + a*x", "a")]
            [1, 3]
        """
        return +self._value

    @property
    def zero(self) -> Conditions:
        """
        Polynomials that all vanish on the stratum.

        EXAMPLES::

            >>> [S.zero for S in dmodules.bernstein_sato_strata("x^3 + a*x", "a")]
            [[], [a]]
        """
        return self._zero

    @property
    def nonzero(self) -> Conditions:
        """
        Polynomials of which, at each point of the stratum, at least one does not vanish.

        EXAMPLES::

            >>> [S.nonzero for S in dmodules.bernstein_sato_strata("x^3 + a*x", "a")]
            [[a], [1]]
        """
        return self._nonzero

    @property
    def components(self) -> tuple[Component, ...]:
        """
        The irreducible components, each with its holes.

        EXAMPLES::

            >>> len(dmodules.bernstein_sato_strata("x*(x - a)*(x - 1)", "a")[1].components)
            2
        """
        return self._components

    def _holds(self, point: Point) -> bool:
        return any(component._holds(point) for component in self._components)

    def __contains__(self, point: Any) -> bool:
        return self._holds(self._family.point(point))

    def __eq__(self, other: object) -> bool:
        return self.__reduce__() == other.__reduce__() if isinstance(other, Stratum) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._components)

    def __reduce__(self) -> tuple[Any, ...]:
        return Stratum, (self._family, self._zero, self._nonzero, self._components, self._value)

    def __repr__(self) -> str:
        places = "; or ".join(map(repr, self._components))
        return f"{'where ' * (places != 'everywhere')}{places}: {_written(self._value, latex=False)}"

    def _cells(self) -> str:
        places = r" \text{; or } ".join(component._latex_() for component in self._components)
        return f"{_written(self._value, latex=True)} & {places}"

    def _latex_(self) -> str:
        return rf"\begin{{array}}{{l|l}}{self._cells()}\end{{array}}"


def _written(value: Value, latex: bool) -> str:
    """A polynomial is written in s, by its linear factors."""
    if not isinstance(value, fmpq_poly):
        return r"\infty" if latex and value == math.inf else str(value)
    ring, parts = PolynomialRing(QQ, "s"), []
    for root, power in sorted(factoring.roots(value), reverse=True):
        factor: Element = ring.gen() - root
        text, exponent = (
            (rf"\left({factor._latex_()}\right)", f"^{{{power}}}") if latex else (f"({factor})", f"^{power}")
        )
        parts.append(text + exponent * (power > 1))
    return (" " if latex else "*").join(parts) or "1"


class Strata(_Result[Stratum]):
    """
    An invariant as a function of parameters: a sequence of disjoint strata, those of the greatest dimension first.

    EXAMPLES::

        >>> dmodules.bernstein_sato_strata("x^2 + a*y^2", "a")
        2 strata of the values of a:
          where a != 0: (s + 1)^2
          where a = 0: (s + 1/2)*(s + 1)
    """

    def specialize(self, point: Any) -> Value:
        """
        Return the invariant at a point.

        INPUT:

        - ``point`` -- maps each parameter to its value, or lists the values. They are rational, or lie in one
          :class:`~flintgb.NumberField`.

        OUTPUT: the ``value`` of the stratum that holds the point. A point in no stratum is an error.

        EXAMPLES::

            >>> dmodules.bernstein_sato_strata("x^2 + a*y^2", "a").specialize({"a": 5})
            x^2 + 2*x + 1
        """
        values = self._family.point(point)
        for stratum in self._items:
            if stratum._holds(values):
                return stratum.value
        raise InputError(
            f"the point {self._family.describe(values)} lies in no stratum: the input is undefined or zero there, "
            "or `zero` and `nonzero` leave it out"
        )

    def __repr__(self) -> str:
        count, parameters = len(self), ", ".join(self._family.parameters) or "no parameters"
        title = f"{count} {'stratum' if count == 1 else 'strata'} of the values of {parameters}{':' * bool(count)}"
        return "\n  ".join([title, *map(repr, self._items)])

    def _latex_(self) -> str:
        return r"\begin{array}{l|l}" + r" \\ ".join(stratum._cells() for stratum in self._items) + r"\end{array}"


def as_strata(problem: Problem, pieces: Sequence[tuple[Locus, Hashable]], value_of: Callable[[Any], Value]) -> Strata:
    """Merge the loci that have equal keys, from which `value_of` makes the values."""
    family = problem.family
    strata = [
        Stratum(family, *problem.description(stratum), problem.components(stratum), value_of(stratum.value))
        for stratum in disjoint(problem.varieties, problem.merged(pieces))
    ]
    return Strata(family, strata, problem.proved, problem.statistics())
