"""Which of the kernel's engines to try on a problem. docs/engines.rst has the measurements behind the rules."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList
from ..core.relations import Kind


class Strategy(NamedTuple):
    engine: str  # "f4" or "signature"
    module_order: str = "schreyer"
    degree_bound: int | None = None
    reduced: bool = True  # False asks for the minimal signature basis in place of the reduced basis
    below: Monomial | None = None  # only the elements with smaller heads are wanted
    sugar: bool = False  # F4 takes its pairs by sugar, and not by their own degree


class Plan(NamedTuple):
    """The strategy to run, and a rival that gets a share of its work in case it is the wrong one."""

    favourite: Strategy
    rival: Strategy | None = None
    share: float = 0.0
    is_tentative: bool = False  # the two change places once `signatures_are_losing`

    def keeping(self, below: Monomial | None) -> Plan:
        """Return the plan for only the elements with heads below a monomial."""
        rival = self.rival and self.rival._replace(below=below)
        return self._replace(favourite=self.favourite._replace(below=below), rival=rival)


def default_module_order(algebra: Algebra) -> str:
    """Schreyer's order follows the degree only if the term order does."""
    return "schreyer" if algebra.has_degree_order else "top"


def automatic_plan(algebra: Algebra, generators: Sequence[TermList], degree_bound: int | None) -> Plan:
    f4 = Strategy("f4", degree_bound=degree_bound)
    signature = Strategy("signature", default_module_order(algebra), degree_bound)
    # The engines are seldom far apart under a degree order, and often under others.
    share = 0.04 if algebra.has_degree_order else 0.2
    if _favours_f4(algebra, generators):
        return Plan(f4, signature, share)
    return Plan(signature, f4, share, is_tentative=True)


def _favours_f4(algebra: Algebra, generators: Sequence[TermList]) -> bool:
    if algebra.relations:
        # In enveloping algebras and their like, heads keep falling in degree, and signatures forbid using that.
        return any(rule.kind is Kind.TABLE for rule in algebra.products.rules)
    # Vectors have no Koszul syzygies, and binomials make reductions to zero cheaper than avoiding them.
    return algebra.degrees is not None or all(len(generator.monomials) <= 2 for generator in generators)


def signatures_are_losing(elements: int, repeated: int) -> bool:
    """Rows are reduced again when heads meet reducers that signatures forbid. Then the basis grows far beyond F4's."""
    return elements >= 60 and 5 * repeated > 2 * elements
