"""What every result of a long computation tells about how it was found."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..core.text.typesetting import Typeset, latex


class Computed(Typeset):
    """A result that knows whether it is certain, and what it cost. Neither takes part in comparisons."""

    def __init__(self, proved: bool, statistics: Mapping[str, Any]) -> None:
        self._proved, self._statistics = proved, dict(statistics)

    def _latex_(self) -> str:
        return latex(list(self)) if isinstance(self, Sequence) else super()._latex_()

    @property
    def proved(self) -> bool:
        """
        Whether the result is certain. If not, it rests on images at random primes or points.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("x*dx - 2", "dx^3").groebner_basis(proof=True).proved
            True
        """
        return self._proved

    @property
    def statistics(self) -> dict[str, Any]:
        """
        The ``seconds`` that the computation took and its counters, and for a Gröbner basis the ``engine``.

        EXAMPLES::

            >>> WeylAlgebra(QQ, "x").ideal("x", "dx").groebner_basis("buchberger").statistics["engine"]
            'buchberger'
        """
        return dict(self._statistics)
