"""Comprehensive systems and bases as users get them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar, Unpack, overload

from ..core.arguments import as_integer
from ..core.errors import InputError
from ..engines.staircase import staircase_dimension
from ..pbw.computed import Computed
from ..pbw.element import Element
from ..pbw.ideals.basis import GroebnerBasis
from ..pbw.options import Options, controlled
from ..zerodim.family import Family, Point
from .components import Component
from .segment import Segment, html_table, latex_table
from .strata import irredundant
from .translation import Translation

Item = TypeVar("Item")


class _Result(Computed, Sequence[Item]):
    """An immutable sequence that knows its ring, its parameters and how it was found."""

    def __init__(self, family: Family, items: Iterable[Item], proved: bool, statistics: Mapping[str, Any]) -> None:
        super().__init__(proved, statistics)
        self._family, self._items = family, tuple(items)

    def _specialize(self, basis: Iterable[Element], point: Point, options: Options) -> GroebnerBasis:
        return self._family.specialize(basis, point, self._proved, options)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        return list(self._items[index]) if isinstance(index, slice) else self._items[index]

    def __len__(self) -> int:
        return len(self._items)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, _Result):
            return type(self) is type(other) and self._family == other._family and self._items == other._items
        return self._items == tuple(other) if isinstance(other, list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._items)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._family, self._items, self._proved, self._statistics)


class ComprehensiveSystem(_Result[Segment]):
    """
    What :func:`~flintgb.comprehensive_system` returns: a sequence of disjoint segments, the generic one first.

    EXAMPLES::

        >>> C = comprehensive_system(PolynomialRing(QQ, "x, a").ideal("a*x - 1"), "a")
        >>> len(C), C[1]
        (2, where a = 0: [1])
    """

    _title = "Comprehensive system"

    def locus(self, dimension: int | None = None, **options: Unpack[Options]) -> ConstructibleSet:
        """
        Return the values of the parameters at which the ideal is not the whole ring, so that there is a solution.

        INPUT:

        - ``dimension`` -- if given, only the values at which the ideal has this ``dimension()``: 0 for finitely many
          solutions, and -1 for none
        - ``options`` -- as for ``groebner_basis``; ``proof`` needs a system that is proved

        OUTPUT: a :class:`~flintgb.parametric.results.ConstructibleSet`. It depends on the set of values alone.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b")
            >>> C.locus()
            Set of values of a, b with 2 components:
              a != 0
              a = 0, b = 0
            >>> list(C.locus(dimension=0))
            [a != 0]
        """
        family = self._family
        wanted = range(len(family.variables) + 1) if dimension is None else [as_integer(dimension, "dimension", -1)]
        with controlled(options) as control:
            if control.proof and not self._proved:
                raise InputError("this result is not proved, and so no locus is; compute it with proof=True")
            translation, pieces = Translation(family, control), []
            for segment in self._items:
                heads = [monomial for head in segment.heads for monomial in family.nested(head)]
                is_wanted = staircase_dimension(len(family.variables), heads, control) in wanted
                pieces.append((translation.locus_of(segment), is_wanted or None))
            strata = irredundant(translation.varieties, translation.merged(pieces))
            components = [part for stratum in strata for part in translation.components(stratum)]
            return ConstructibleSet(family, components, self._proved and translation.proved, translation.statistics())

    def specialize(self, point: Any, **options: Unpack[Options]) -> GroebnerBasis:
        """
        Return the reduced basis at a point, in the algebra of the variables alone.

        INPUT:

        - ``point`` -- maps each parameter to its value, or lists the values. They lie in the ring's field,
          or in one :class:`~flintgb.NumberField`, which is then the field of the result.
        - ``options`` -- as for ``groebner_basis``; ``proof`` needs a system that is proved

        OUTPUT: a ``GroebnerBasis``. A point that lies in no segment is an error.

        EXAMPLES::

            >>> C = comprehensive_system(PolynomialRing(QQ, "x, a").ideal("(a^2 - 2)*x^2 + a*x - 1"), "a")
            >>> C.specialize({"a": 2}), C.specialize({"a": NumberField("r^2 - 2").gen()})
            ([x^2 + x - 1/2], [x - 1/2*r])
        """
        family = self._family
        values = family.point(point)
        for segment in self._items:
            if segment._holds(values):
                return self._specialize(segment.basis, values, options)
        family.algebra_at(values)
        raise InputError(
            f"the point {family.describe(values)} lies outside the part of the space that `zero` and `nonzero` gave, "
            "or a generator is undefined there"
        )

    def __repr__(self) -> str:
        count, variables = len(self), ", ".join(self._family.variables) or "no variables"
        title = f"{self._title} in {variables} with {count} segment{'s' * (count != 1)}{':' * bool(count)}"
        return "\n  ".join([title, *map(repr, self._items)])

    def _repr_html_(self) -> str:
        return html_table(self._items)

    def _latex_(self) -> str:
        return latex_table(self._items)


class GroebnerCover(ComprehensiveSystem):
    """
    What :func:`~flintgb.groebner_cover` returns: a comprehensive system whose segments are canonical.

    EXAMPLES::

        >>> groebner_cover(PolynomialRing(QQ, "x, a, b").ideal("a*b*x - 1"), "a, b")
        Gröbner cover in x with 2 segments:
          where a != 0, b != 0: [a*b*x - 1]
          where a = 0; or b = 0: [1]
    """

    _title = "Gröbner cover"


class ConstructibleSet(_Result[Component]):
    """
    What ``locus`` returns: the union of a sequence of components. ``point in locus`` tells whether it holds a point.

    EXAMPLES::

        >>> L = comprehensive_system(PolynomialRing(QQ, "x, a, b").ideal("a*x - b"), "a, b").locus()
        >>> len(L), {"a": 0, "b": 0} in L, {"a": 0, "b": 1} in L
        (2, True, False)
    """

    def __contains__(self, point: Any) -> bool:
        if isinstance(point, Component):
            return point in self._items
        values = self._family.point(point)
        return any(component._holds(values) for component in self._items)

    def __repr__(self) -> str:
        count, parameters = len(self), ", ".join(self._family.parameters) or "no parameters"
        title = f"Set of values of {parameters} with {count} component{'s' * (count != 1)}{':' * bool(count)}"
        return "\n  ".join([title, *map(repr, self._items)])

    def _latex_(self) -> str:
        return r" \cup ".join(rf"\left\{{{part._latex_()}\right\}}" for part in self._items) or r"\emptyset"


class ComprehensiveBasis(_Result[Element]):
    """
    What :func:`~flintgb.comprehensive_basis` returns: a sequence of elements of the ideal.

    EXAMPLES::

        >>> G = comprehensive_basis(PolynomialRing(QQ, "x, y, a").ideal("a*x + y", "x^2"), "a")
        >>> G
        [x^2, y^2, x*a + y]
    """

    def __init__(
        self,
        family: Family,
        items: Iterable[Element],
        proved: bool,
        statistics: Mapping[str, Any],
        poles: Iterable[Element] = (),
    ) -> None:
        super().__init__(family, items, proved, statistics)
        #: A generator of the ideal is undefined where one of these vanishes.
        self._poles = tuple(poles)

    def specialize(self, point: Any, **options: Unpack[Options]) -> GroebnerBasis:
        """
        Return the reduced basis at a point, in the algebra of the variables alone.

        INPUT:

        - ``point`` -- maps each parameter to its value, or lists the values. They lie in the ring's field,
          or in one :class:`~flintgb.NumberField`, which is then the field of the result.
        - ``options`` -- as for ``groebner_basis``; ``proof`` needs a basis that is proved

        OUTPUT: a ``GroebnerBasis``

        EXAMPLES::

            >>> G = comprehensive_basis(PolynomialRing(QQ, "x, y, a").ideal("a*x + y", "x^2"), "a")
            >>> G.specialize({"a": 0}), G.specialize({"a": 2})
            ([x^2, y], [y^2, x + 1/2*y])
        """
        values = self._family.point(point)
        if not all(self._family.evaluate(self._poles, values)):
            raise InputError(f"a generator is undefined at the point {self._family.describe(values)}")
        return self._specialize(self._items, values, options)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._family, self._items, self._proved, self._statistics, self._poles)

    def __repr__(self) -> str:
        return repr(list(self._items))

    def _latex_(self) -> str:
        rows = r" \\ ".join(element._latex_() for element in self._items)
        return r"\left[\begin{array}{l}" + rows + r"\end{array}\right]"
