"""
Treat the parameters as central variables below all others, and let the kernel compute over the prime field.

A basis under that block order is also one over the rational functions, so only its tails remain to be reduced.
This wins where leading coefficients stay simple, as in hypergeometric systems, however many parameters there are.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Monomial, TermList
from ....core.runtime.control import Control
from ....core.runtime.race import FIRST_PAUSE, Steps
from ....modular.primes import random_primes
from ...exact.monomial_index import MonomialIndex
from ...kernel import CapacityError
from ...kernel.problem import Problem
from ...kernel.race import race
from ...result import Result
from ...strategy import Plan, automatic_plan
from ..lifting import lift, rational_images
from ..proof import cheaply_proved_basis, proved_basis
from .division import Reducers, with_reducers
from .numerators import SparseNumerators
from .spreading import gathered, larger_algebra, spread_polynomial

_WORK_OF_A_SHORT_RUN = FIRST_PAUSE * 2 // 5


def basis_with_variables(
    algebra: Algebra, generators: Sequence[TermList], control: Control, below: Monomial | None = None
) -> Steps[Result | None]:
    """Return the reduced basis of nonzero generators or its part `below` a monomial, or None beyond the kernel."""
    larger = larger_algebra(algebra)
    polynomials = [larger.sort(spread_polynomial(algebra, generator, control.check)) for generator in generators]
    limit = None if below is None else larger.unit[: larger.count - algebra.count] + below
    plan, result = automatic_plan(larger, polynomials, None).keeping(limit), None
    try:
        while result is None:
            result = _run(Problem(larger, polynomials, control), plan)
    except CapacityError:
        return None
    basis = yield from _over_functions(algebra, result.basis, control)
    engine = f"{result.statistics['engine']} with the parameters as variables"
    return Result(basis, result.proved, {**result.statistics, "engine": engine})


def _run(problem: Problem, plan: Plan) -> Result | None:
    """Return None after an unlucky prime. Over QQ a short run is proved, since that costs no more than lifting."""
    if problem.algebra.field.characteristic():
        winner = race(problem, plan, problem.own_image(), False)
        return Result(winner.problem.export(winner.outcome), True, winner.outcome.statistics)
    problem.kernel.keep_whole_traces()
    image = next(rational_images(problem, random_primes(problem.control)))
    winner = race(problem, plan, image, True)
    statistics = winner.outcome.statistics
    if problem.control.proof:
        proved = proved_basis(winner, image.prime)
        return None if proved is None else Result(proved, True, statistics)
    is_short = winner.problem is problem and statistics["work"] <= _WORK_OF_A_SHORT_RUN
    if is_short and (proved := cheaply_proved_basis(winner, statistics["work"])) is not None:
        return Result(proved, True, statistics)
    lifted = lift(winner.problem, winner.strategy, learned=(image.prime, winner.outcome))
    return Result(lifted.polynomials, False, statistics)


def _over_functions(algebra: Algebra, basis: Sequence[TermList], control: Control) -> Steps[list[TermList]]:
    """Keep the least element for each head that is minimal once the parameters are scalars, and reduce those."""
    field = cast(RationalFunctionField, algebra.field)
    heads, minimal, tails = MonomialIndex(algebra.variables), [], set[Monomial]()
    for polynomial in reversed(basis):
        head = polynomial.head[len(field.variable_names()) :]
        if not heads.divisors(head):
            heads.add(head)
            minimal.append(gathered(field, polynomial, control.check))
            tails.update(minimal[-1].monomials[1:])
            yield
    reducible = set(filter(heads.divisors, tails))
    return (yield from with_reducers(algebra, control, lambda reducers: _reduced(reducers, minimal, reducible)))


def _reduced(reducers: Reducers, minimal: Sequence[TermList], reducible: set[Monomial]) -> Steps[list[TermList]]:
    ring, basis = SparseNumerators(cast(RationalFunctionField, reducers.algebra.field)), []
    for index, (monomials, numerators) in enumerate(minimal):
        if reducible:
            reducers.append(reducers.row_of_numerators(monomials, numerators))
        if reducible.isdisjoint(monomials[1:]):
            distinct = {id(numerator): numerator for numerator in numerators}
            fractions = dict(zip(distinct, ring.fractions([*distinct.values()], numerators[0], reducers.control.check)))
            basis.append(TermList(monomials, [fractions[id(numerator)] for numerator in numerators]))
        else:
            yield from reducers.reduce_tail(index)
            basis.append(reducers.monic(reducers.rows[index]))
        yield
    return basis[::-1]
