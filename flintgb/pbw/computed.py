"""What every result of a long computation tells about how it was found."""

from collections.abc import Mapping
from typing import Any


class Computed:
    """A result that knows whether it is certain, and what it cost. Neither takes part in comparisons."""

    def __init__(self, proved: bool, statistics: Mapping[str, Any]) -> None:
        self._proved, self._statistics = proved, dict(statistics)

    @property
    def proved(self) -> bool:
        """Whether the result is certain. If not, it rests on images at random primes or points."""
        return self._proved

    @property
    def statistics(self) -> dict[str, Any]:
        """The ``seconds`` that the computation took and its counters, and for a Gröbner basis the ``engine``."""
        return dict(self._statistics)
