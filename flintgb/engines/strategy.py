"""Which of the kernel's engines to try on a problem. docs/engines.rst has the measurements behind the rules."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import TermList


class Strategy(NamedTuple):
    engine: str  # "f4" or "signature"
    module_order: str = "schreyer"
    degree_bound: int | None = None
    reduced: bool = True  # False asks for the minimal signature basis in place of the reduced basis


class Plan(NamedTuple):
    """The strategy to run, and rivals that get a share of its work in case it is the wrong one."""

    favourite: Strategy
    rivals: tuple[Strategy, ...] = ()
    share: float = 0.0


def default_module_order(algebra: Algebra) -> str:
    return "schreyer" if algebra.has_degree_order else "top"


def automatic_plan(algebra: Algebra, generators: Sequence[TermList], degree_bound: int | None) -> Plan:
    f4, signature = (
        Strategy("f4", degree_bound=degree_bound),
        Strategy("signature", default_module_order(algebra), degree_bound),
    )
    return Plan(signature, (f4,), 0.05 if algebra.has_degree_order else 0.2)
