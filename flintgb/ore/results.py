"""Lists of operators that know how they were found."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ..pbw.computed import Computed


class Operators(Computed, list[Any]):
    """
    A list of operators, or of operators with their certificates, that has ``proved`` and ``statistics``.

    EXAMPLES::

        >>> G = OreAlgebra(QQ, diff="x").ideal("dx^2", "x*dx - 1").groebner_basis()
        >>> G, G.proved
        ([dx - 1/x], True)
    """

    def __init__(self, items: Iterable[Any], proved: bool, statistics: Mapping[str, Any]) -> None:
        list.__init__(self, items)
        super().__init__(proved, statistics)

    def __reduce__(self) -> tuple[Any, ...]:
        return Operators, (list(self), self._proved, self._statistics)

    def _latex_(self) -> str:
        rows = (item[0]._latex_() if isinstance(item, tuple) else item._latex_() for item in self)
        return r"\left[\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}\right]"
