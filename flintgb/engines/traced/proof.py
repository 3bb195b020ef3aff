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
from functools import partial

from ...core.fields.rationals import QQ
from ...core.monomials import Monomial, TermList
from ..exact.buchberger import is_groebner_basis
from ..exact.reduction import Divisors
from ..kernel import CapacityError
from ..kernel.exact_division import ExactDivision, OverBudget, is_connected
from ..kernel.race import Winner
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
    return len(outcome.whole_trace) < len(outcome.trace) + pairs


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


def _recorded_reducer(
    pivots: dict[Monomial, int], reducers: dict[Monomial, tuple[int, int]], row: int, monomial: Monomial
) -> int | None:
    if monomial in reducers and row >= reducers[monomial][1]:
        return reducers[monomial][0]
    return pivots.get(monomial)


def _replay_in_python(winner: Winner) -> list[TermList] | None:
    problem, outcome = winner.problem, winner.outcome
    divisors = Divisors(problem.algebra, problem.control)
    index = {place: divisors.append(f) for place, f in enumerate(problem.polynomials) if not f.is_zero()}
    matrices, outputs = problem.kernel.steps(outcome.trace)
    for done, (rows, recorded) in enumerate(matrices):
        reducers = {monomial: (index[divisor], first_row) for monomial, (divisor, first_row) in recorded.items()}
        pivots: dict[Monomial, int] = {}
        for row, (source, head, result, result_head) in enumerate(rows):
            problem.control.report("proving", matrices_left=len(matrices) - done)
            choose = partial(_recorded_reducer, pivots, reducers, row)
            remainder = divisors.reduce_multiple(index[source], head, choose)
            if remainder.is_zero() or remainder.head != result_head:
                return None
            index[result] = pivots[result_head] = divisors.append(divisors.monic(remainder))
    return [divisors.polynomials[index[output]] for output in outputs]
