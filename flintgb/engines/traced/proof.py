"""
Proved bases over QQ, guided by a recorded run at one prime.

An engine takes each decision from the monomials of the rows reduced so far, never from a coefficient. So if all its
rows are reduced again over QQ, by the same reducers, and each result has the same monomials, then that is a complete
run of the engine over QQ, and needs no check.

Where most rows reduce to zero it is cheaper to check a candidate. Exact reduction shows that it is a Gröbner basis of
an ideal that holds the generators. That is only one inclusion: modulo 32003, 32003*x^2 - x gives x, which passes. The
other comes from Arnold's criterion if all is homogeneous, and otherwise from deriving the candidate exactly.
"""

from __future__ import annotations

import math
from contextlib import suppress

from ...core.fields.rationals import QQ
from ...core.monomials import TermList
from ..exact.buchberger import is_groebner_basis
from ..kernel import CapacityError
from ..kernel.exact_division import ExactDivision, OverBudget, is_connected
from ..kernel.race import Winner
from .derivations import Derivation
from .lifting import lift

_EXACT_WORK_PER_MODULAR_WORK = 20


def proved_basis(winner: Winner, prime: int) -> list[TermList] | None:
    """Return over QQ the result of a recorded run at this prime, or None if the prime was unlucky."""
    problem, strategy = winner.problem, winner.strategy
    can_be_checked = strategy.reduced and strategy.degree_bound is None
    if is_connected() and (not can_be_checked or _whole_run_is_cheaper(winner)):
        return _exact_division(winner).replay(winner.outcome.whole_trace)
    if not can_be_checked:
        raise CapacityError("only a whole run proves this, and the kernel has no exact arithmetic")
    if problem.algebra.is_homogeneous(problem.polynomials):
        # In each degree, dim(I mod p) <= dim(I) <= dim(candidate's ideal), and equal heads make the ends equal.
        basis: list[TermList] | None = lift(problem, strategy, learned=(prime, winner.outcome)).polynomials
    else:
        basis = derive(winner)
    if basis is None or not is_groebner_basis(problem.algebra, basis, problem.control, problem.polynomials):
        return None
    return basis


def cheaply_proved_basis(winner: Winner, budget: float) -> list[TermList] | None:
    """
    Do as `proved_basis` does, but return None too if that takes much longer than `budget` work modulo a prime would.

    A run that is short at a prime can pass through huge numbers, as under lex.
    """
    with suppress(OverBudget):
        if is_connected():
            return _exact_division(winner, _EXACT_WORK_PER_MODULAR_WORK * budget).replay(winner.outcome.whole_trace)
    return None


def _whole_run_is_cheaper(winner: Winner) -> bool:
    """Compare the rows of a whole run with those of the trace and the S-polynomials that the check will reduce."""
    outcome = winner.outcome
    pairs = len(outcome.lengths) * winner.problem.algebra.count // 2
    return len(outcome.whole_trace) < winner.problem.control.threshold(
        "rows_of_a_whole_run", len(outcome.trace) + pairs
    )


def _exact_division(winner: Winner, budget: float = math.inf) -> ExactDivision:
    problem = winner.problem
    return ExactDivision(problem.algebra, problem.polynomials, problem.control, problem, budget)


def derive(winner: Winner) -> list[TermList] | None:
    """
    Replay a trace on the exact coefficients, which skips every reduction to zero and every dead end.

    The results lie in the ideal by construction. Return None unless they have the trace's heads and supports.
    """
    problem, outcome = winner.problem, winner.outcome
    in_kernel = problem.algebra.field == QQ and is_connected()
    basis = _exact_division(winner).replay(outcome.trace) if in_kernel else _replay_in_python(winner)
    if basis is None or [tuple(f.monomials) for f in basis] != problem.kernel.monomials(outcome):
        return None
    return basis


def _replay_in_python(winner: Winner) -> list[TermList] | None:
    problem = winner.problem
    derivation = Derivation(problem.algebra, problem.polynomials, problem.control)
    if not derivation.follow(problem, winner.outcome, "proving"):
        return None
    return [derivation.divisors.polynomials[output] for output in derivation.outputs]
