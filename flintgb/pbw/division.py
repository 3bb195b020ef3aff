"""Division with quotients, by the first divisor that fits."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.runtime.control import Control
from ..operations.division import divide_terms

if TYPE_CHECKING:
    from .element import Element


def divide(element: Element, divisors: Sequence[Element], side: str, control: Control) -> tuple[list[Element], Element]:
    """Return the quotients and the remainder."""
    ring = element.parent()
    quotients, rest = divide_terms(ring._algebra, side, element._terms, [g._terms for g in divisors], control)
    return ring._from_terms(quotients), ring._from_terms([rest])[0]
