"""Which of the kernel's engines to try on a problem. docs/engines.rst gives the reasons for the rules."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList
from ..core.relations import needs_table


class Strategy(NamedTuple):
    engine: str  # "f4" or "signature"
    module_order: str = "schreyer"
    degree_bound: int | None = None
    reduced: bool = True  # False asks for the minimal signature basis in place of the reduced basis
    below: Monomial | None = None  # only the elements with smaller heads are wanted
    sugar: bool | None = None  # F4 takes its pairs by sugar, and not by their own degree; by default if `suits_sugar`


class Plan(NamedTuple):
    """The strategy to run, and rivals that each get a share of its work in case it is the wrong one."""

    favourite: Strategy
    rival: Strategy | None = None
    share: float = 0.0
    is_tentative: bool = False  # the two change places once the favourite says that it is losing
    outsider: Strategy | None = None  # a second rival

    def keeping(self, below: Monomial | None) -> Plan:
        """Return the plan for only the elements with heads below a monomial."""
        if below is None and self.favourite.below is None:
            return self
        rival, outsider = (other and other._replace(below=below) for other in (self.rival, self.outsider))
        return self._replace(favourite=self.favourite._replace(below=below), rival=rival, outsider=outsider)

    def with_rival_ahead(self) -> Plan:
        return self._replace(favourite=self.rival or self.favourite, rival=self.favourite, is_tentative=False)


def default_module_order(algebra: Algebra) -> str:
    """Schreyer's order follows the degree only if the term order does."""
    return "schreyer" if algebra.has_degree_order else "top"


def suits_sugar(algebra: Algebra) -> bool:
    """Under lex and orders near it, an element's own degree says little about the work that it causes."""
    rows = algebra.order._sparse[:2]
    return len(rows) == 2 and all(len(row) == 1 for row in rows) and not algebra.has_degree_order


def automatic_plan(algebra: Algebra, generators: Sequence[TermList], degree_bound: int | None) -> Plan:
    f4 = Strategy("f4", degree_bound=degree_bound)
    plan = Plan(Strategy("signature", default_module_order(algebra), degree_bound), f4, 0.03, is_tentative=True)
    # The engines are seldom far apart under a degree order, and often under others. So are the two ways to take pairs.
    if not algebra.has_degree_order:
        is_regular = degree_bound is not None or algebra.is_homogeneous(generators)
        plan = plan._replace(share=0.12, outsider=None if is_regular else f4._replace(sugar=not suits_sugar(algebra)))
    return plan.with_rival_ahead() if _favours_f4(algebra, generators) else plan


def _favours_f4(algebra: Algebra, generators: Sequence[TermList]) -> bool:
    if algebra.relations:
        if suits_sugar(algebra):
            return True
        # In enveloping algebras and their like, heads keep falling in degree, and signatures forbid using that.
        return needs_table(algebra.count, algebra.relations)
    # Vectors have no Koszul syzygies, and binomials make reductions to zero cheaper than avoiding them.
    return algebra.degrees is not None or all(len(generator.monomials) <= 2 for generator in generators)
