"""Reduced Gröbner bases as users get them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack, overload

from ...core.errors import InputTypeError
from ...core.foreign import plotting
from ...core.runtime.control import Control
from ...engines.result import Result
from ...operations.sides import sided_normal_forms
from ..computed import Computed
from ..element import Element
from ..exports import ExportedGenerators
from ..options import Options, controlled

if TYPE_CHECKING:
    from ..ring import PBWAlgebra


class GroebnerBasis(Computed, ExportedGenerators, Sequence[Element]):
    """
    A reduced Gröbner basis: an immutable sequence of monic elements, the largest head first.

    EXAMPLES::

        >>> G = PolynomialRing(GF(5), "x, y").ideal("x^2 - y", "x*y - 1").groebner_basis()
        >>> G
        [x^2 - y, x*y - 1, y^2 - x]
        >>> len(G), G[0], G.proved
        (3, x^2 - y, True)
    """

    def __init__(
        self,
        ring: PBWAlgebra,
        elements: Iterable[Element],
        proved: bool,
        statistics: Mapping[str, Any],
        truncated: bool = False,
        side: str = "left",
    ) -> None:
        super().__init__(proved, statistics)
        self._ring, self._elements, self._side, self._truncated = ring, tuple(elements), side, truncated

    @property
    def truncated(self) -> bool:
        """
        Whether ``deg_bound`` was given, so that elements above that degree may be missing.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y^2", "x*y").groebner_basis(deg_bound=2).truncated
            True
        """
        return self._truncated

    def ring(self) -> PBWAlgebra:
        """
        Return the ring, or the free module for the basis of a submodule.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("dx").groebner_basis().ring()
            Weyl algebra in x, dx over QQ (degrevlex)
        """
        return self._ring

    def reduce(self, value: Any, **options: Unpack[Options]) -> Element:
        """
        Return the normal form.

        INPUT:

        - ``value`` -- an element of the ring, or for the basis of a submodule a vector
        - ``options`` -- as for ``groebner_basis``

        OUTPUT: the remainder, in which no head divides a term.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y", "x*y - 1").groebner_basis().reduce("x^4")
            x
        """
        member = self._ring._element(value)
        with controlled(options) as control:
            return self._normal_forms([member], control)[0]

    def leading_monomials(self) -> list[Element]:
        """
        Return the heads, the largest first.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2 - y", "x*y - 1").groebner_basis().leading_monomials()
            [x^2, x*y, y^2]
        """
        return [element.lm() for element in self._elements]

    def plot(self, ax: Any = None) -> Any:
        """
        Draw the staircase of the heads, in two or three variables. This needs matplotlib.

        INPUT:

        - ``ax`` -- the matplotlib axes to draw on; by default those of a new figure

        OUTPUT: the axes; ``.figure.savefig(path)`` writes the picture to a file

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^3 - y", "x*y^2").groebner_basis().plot().get_xlabel()
            'x'
        """
        return plotting.staircase.plot_basis(self, ax)

    def _exported(self) -> tuple[PBWAlgebra, tuple[Element, ...], str]:
        if self._ring._algebra.degrees is not None:
            raise InputTypeError("this is the basis of a submodule; convert the entries of its vectors")
        return self._ring, self._elements, self._side

    def _result(self) -> Result:
        return Result([element._terms for element in self._elements], self._proved, self.statistics)

    def _normal_forms(self, elements: Iterable[Element], control: Control) -> list[Element]:
        terms, basis = [element._terms for element in elements], [element._terms for element in self._elements]
        return self._ring._from_terms(sided_normal_forms(self._ring._algebra, self._side, terms, basis, control))

    @overload
    def __getitem__(self, index: int) -> Element: ...
    @overload
    def __getitem__(self, index: slice) -> list[Element]: ...
    def __getitem__(self, index: int | slice) -> Element | list[Element]:
        return list(self._elements[index]) if isinstance(index, slice) else self._elements[index]

    def __iter__(self) -> Iterator[Element]:
        return iter(self._elements)

    def __len__(self) -> int:
        return len(self._elements)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GroebnerBasis):
            return self._ring == other._ring and self._elements == other._elements
        return self._elements == tuple(other) if isinstance(other, list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._elements)

    def __reduce__(self) -> tuple[Any, ...]:
        return GroebnerBasis, (self._ring, self._elements, self._proved, self._statistics, self._truncated, self._side)

    def __repr__(self) -> str:
        return repr(list(self._elements)) + " (truncated)" * self._truncated

    def _latex_(self) -> str:
        rows = [element._latex_() for element in self._elements] + [r"\text{(truncated)}"] * self._truncated
        return r"\left[\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}\right]"
