"""What an engine returns."""

from typing import Any, NamedTuple

from ..core.monomials import TermList


class Result(NamedTuple):
    """A reduced basis: monic, largest head first. Its statistics name the ``engine`` and hold its counters."""

    basis: list[TermList]
    proved: bool
    statistics: dict[str, Any]
