"""
Treat the parameters as central variables below all others, and let the kernel compute over the prime field.

A basis under that block order is also one over the rational functions, so only its tails remain to be reduced.
This wins where leading coefficients stay simple, as in hypergeometric systems, however many parameters there are.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.fields.rationals import QQ
from ....core.monomials import Monomial, Polynomial, TermList
from ....core.order_rows import named_rows, shifted_rows
from ....core.orders import TermOrder
from ....core.products import Check
from ....core.relations import Relation
from ....core.runtime.control import Control
from ....core.runtime.race import FIRST_PAUSE, Steps
from ....modular.primes import random_primes
from ...exact.monomial_index import MonomialIndex
from ...exact.scalars import scalars_for
from ...kernel import CapacityError
from ...kernel.problem import Problem
from ...kernel.race import race
from ...result import Result
from ...strategy import Plan, automatic_plan
from ..lifting import lift, rational_images
from ..proof import cheaply_proved_basis, proved_basis
from .division import Reducers, with_reducers
from .numerators import Numerator, SparseNumerators

_WORK_OF_A_SHORT_RUN = FIRST_PAUSE * 2 // 5


def basis_with_variables(algebra: Algebra, generators: Sequence[TermList], control: Control) -> Steps[Result | None]:
    """Return the reduced basis of nonzero generators, or None if the kernel cannot hold it."""
    field = cast(RationalFunctionField, algebra.field)
    ring, larger, polynomials = SparseNumerators(field), _larger_algebra(algebra), []
    for monomials, coefficients in generators:
        numerators = ring.cleared(coefficients, control.check)[0]
        polynomials.append(larger.sort(_spread(field, monomials, numerators)))
    plan, result = automatic_plan(larger, polynomials, None), None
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


def _spread(field: RationalFunctionField, monomials: Sequence[Monomial], numerators: Sequence[Numerator]) -> Polynomial:
    """The parameters stand first, since the monomials of a module end in the position."""
    convert = field.base_ring()._convert
    return {
        (*map(int, powers), *monomial): convert(int(number))
        for monomial, numerator in zip(monomials, numerators)
        for powers, number in zip(numerator.monoms(), numerator.coeffs())
    }


def _larger_algebra(algebra: Algebra) -> Algebra:
    field = cast(RationalFunctionField, algebra.field)
    base, count, relations = field.base_ring(), len(field.variable_names()), {}
    for (later, earlier), (scale, tail) in algebra.scalars.relations.items():
        terms: Polynomial = {}
        for monomial, value in tail.items():
            denominator = int(value._denominator.leading_coefficient())
            terms |= {key: top / denominator for key, top in _spread(field, [monomial], [value._numerator]).items()}
        relations[later + count, earlier + count] = Relation(scale._constant(), terms)
    rows = shifted_rows(algebra.order._sparse, count) + named_rows("degrevlex", count)
    scalars = Algebra(base, TermOrder._from_sparse(rows, count + algebra.variables), relations)
    return algebra.over(scalars, {variable: count + variable for variable in range(algebra.variables)})


def _over_functions(algebra: Algebra, basis: Sequence[TermList], control: Control) -> Steps[list[TermList]]:
    """Keep the least element for each head that is minimal once the parameters are scalars, and reduce those."""
    field = cast(RationalFunctionField, algebra.field)
    heads, minimal, tails = MonomialIndex(algebra.variables), [], set[Monomial]()
    for polynomial in reversed(basis):
        head = polynomial.head[len(field.variable_names()) :]
        if not heads.divisors(head):
            heads.add(head)
            minimal.append(_gathered(field, polynomial, control.check))
            tails.update(minimal[-1].monomials[1:])
            yield
    reducible = set(filter(heads.divisors, tails))
    return (yield from with_reducers(algebra, control, lambda reducers: _reduced(reducers, minimal, reducible)))


def _gathered(field: RationalFunctionField, polynomial: TermList, check: Check) -> TermList:
    """Return the terms in the true variables, with numerators as coefficients. Equal ones are one object."""
    count, values = len(field.variable_names()), polynomial.coefficients
    numbers = map(
        int, values if field.characteristic() else scalars_for(QQ, large=True).from_coefficients(values, check)[0]
    )
    parts: dict[Monomial, list[tuple[Monomial, int]]] = defaultdict(list)
    for exponents, number in zip(polynomial.monomials, numbers):
        parts[exponents[count:]].append((exponents[:count], number))
    keys = list(map(tuple, parts.values()))
    numerators = {terms: field._context.from_dict(dict(terms)) for terms in set(keys)}
    return TermList(list(parts), [numerators[terms] for terms in keys])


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
