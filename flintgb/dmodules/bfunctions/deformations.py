"""
Initial ideals for weights (-w, w) and their b-functions, on term lists over any field.

The places are the variables, their derivatives, and then any central variables.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.monomials import Coefficient, Polynomial, TermList, add_terms, multiply, unit_vector, weigh
from ...core.orders import TermOrder
from ...core.runtime.control import Control
from ...engines.exact.monomial_index import MonomialIndex
from ...engines.normal_forms import normal_forms
from ...engines.staircase import staircase_dimension
from ...operations.extensions import Row
from ...operations.weyl.images import Input
from ...operations.weyl.minimal_polynomials import coefficients_of, minimal_polynomial
from ...operations.weyl.runs import Entrant, Runs
from .powers import gradient, layouts, padded, variable_count, weyl_relations


def operator_algebra(field: Field, count: int, rows: Sequence[Row]) -> Algebra:
    """Return the standard Weyl algebra under these weights, and then degrevlex."""
    return Algebra(field, TermOrder.from_weights(rows), weyl_relations(field, count, (0,) * len(rows[0])))


def _tie_breaks(weights: Row, size: int) -> list[list[Row]]:
    """
    Return the rows that may decide between terms of one weight, before the degree does. The first is the favourite.

    It compares the order in the weighted derivatives, which plays the part of the power of s in a `Layout`, and then
    the other derivatives. On Malgrange's ideal that is worth orders of magnitude.
    """
    count = len(weights)
    weighted, others = ([count + i for i, w in enumerate(weights) if bool(w) == kind] for kind in (True, False))
    orders = [tuple(int(place in group) for place in range(size)) for group in (weighted, others) if group]
    last = [tuple(-entry for entry in unit_vector(size, place)) for place in reversed(others[1:])]
    return [[*orders, *last], orders[:1], []] if len(orders) > 1 else [orders, []]


def _ways(weights: Row, size: int, ties: list[Row] | None) -> list[tuple[list[Row], str]]:
    candidates = _tie_breaks(weights, size) if ties is None else [ties]
    return [*((each, "signature") for each in candidates), (candidates[0], "f4")]


def winning_ties(weights: Row, size: int, runs: Runs) -> list[Row]:
    """Return the tie-break that `initial_basis` has settled on in these runs."""
    return _ways(weights, size, None)[runs.winners.get("homogenised", 0)][0]


def initial_basis(
    weights: Row, grading: Row, given: Input, runs: Runs, ties: list[Row] | None = None
) -> tuple[list[Row], list[TermList]]:
    """
    Return the rows of an order, which degrevlex completes, and the reduced basis of the initial ideal under it.

    `weights` are those of the derivatives. In `grading`, each variable and its derivative add up to one number.
    By default the tie-breaks race.
    """
    field, count, size = given.field, len(weights), len(grading)
    row = (*(-weight for weight in weights), *weights) + (0,) * (size - 2 * count)
    if all(len({weigh(row, monomial) for monomial in f}) <= 1 for f in given.polynomials):
        return [grading], runs.basis("initial ideal", operator_algebra(field, count, [grading]), given.polynomials)
    # The weights give no well-order, but they do within each degree of the homogenised algebra.
    relations = weyl_relations(field, count, (0,) * size + (grading[0] + grading[count],))

    def homogenised(tie_break: list[Row]) -> Algebra:
        rows = [(*grading, 1), *((*each, 0) for each in (row, *tie_break)), (0,) * size + (-1,)]
        return Algebra(field, TermOrder.from_weights(rows), relations)

    ways = _ways(weights, size, ties)
    entrants = [Entrant(homogenised(tie_break), engine) for tie_break, engine in ways]
    place, basis = runs.race("homogenised", entrants, [_homogenised(f, grading) for f in given.polynomials if f])
    # Ties between weights were broken by these rows, so the initial forms are a Gröbner basis under them.
    rows = [*ways[place][0], grading]
    return rows, _reduced(operator_algebra(field, count, rows), [_initial_form(f, row) for f in basis], runs.control)


def _homogenised(f: Polynomial, grading: Row) -> Polynomial:
    degree = max(weigh(grading, monomial) for monomial in f)
    return {(*monomial, degree - weigh(grading, monomial)): value for monomial, value in f.items()}


def _initial_form(f: TermList, row: Row) -> TermList:
    """Return the leading terms that have the head's weight, without the homogenising variable."""
    top = weigh(row, f.head)
    length = next((place for place, term in enumerate(f.monomials) if weigh(row, term) < top), len(f.monomials))
    return TermList([monomial[:-1] for monomial in f.monomials[:length]], f.coefficients[:length])


def _reduced(algebra: Algebra, basis: Sequence[TermList], control: Control) -> list[TermList]:
    """Turn a monic Gröbner basis into the reduced one. All tails are divided at once, which suits the kernel."""
    heads, minimal = MonomialIndex(algebra.count), []
    for f in sorted(basis, key=lambda f: (algebra.key(f.head), len(f.monomials))):
        if not heads.divisors(f.head):
            heads.add(f.head)
            minimal.append(f)
    tails = normal_forms(algebra, [TermList(f.monomials[1:], f.coefficients[1:]) for f in minimal], minimal, control)
    one = algebra.field.one()
    return [TermList([f.head, *tail.monomials], [one, *tail.coefficients]) for f, tail in zip(minimal, tails)][::-1]


def indicial_polynomial(weights: Row, grading: Row, given: Input, runs: Runs) -> list[Coefficient]:
    """
    Return the coefficients, lowest first, of the monic b with b(theta) in the initial ideal J; none if there is no b.

    Here theta = sum(w_i*x_i*dx_i). As J*theta lies in J, the quotient of D[s] by J and s - theta is D/J, and s acts as
    theta. With s above all else, the basis of J and s - theta are a Gröbner basis together.
    """
    field, count, size = given.field, len(weights), len(grading) + 1
    rows, basis = initial_basis(weights, grading, given, runs)
    s = unit_vector(size, size - 1)
    theta = [(multiply(unit_vector(size, i), unit_vector(size, count + i)), field(-w)) for i, w in enumerate(weights)]
    generators = [*(padded(f.as_dict(), (0,)) for f in basis), add_terms({s: field.one()}, theta)]
    if staircase_dimension(2 * count, [f.head for f in basis], runs.control) <= count:
        algebra = operator_algebra(field, count, [s, *((*row, 0) for row in rows)])
        return minimal_polynomial(algebra, [algebra.sort(f) for f in generators], runs.control)
    # Only a holonomic ideal is sure to have a b-function. Elimination is slower, but ends in either case.
    least = runs.basis("theta", operator_algebra(field, count, [(*grading, 0)]), generators, "f4")[-1]
    return [] if any(least.head[:-1]) else coefficients_of(least, field)


def malgrange_polynomial(field: Field, f: Polynomial, runs: Runs) -> list[Coefficient]:
    """
    Return the coefficients of B, where B(-s - 1) is the Bernstein-Sato polynomial up to sign.

    B is the b-function along t = 0 of <t - f, dx_i + f_i*dt>. Noro's grading makes these generators nearly homogeneous.
    """
    ranking = layouts(f)[0].ranking
    f = {tuple(monomial[index] for index in ranking): value for monomial, value in f.items()}
    count, one, degree = variable_count(f), field.one(), max(map(sum, f))
    size = 2 * count + 2
    generators = [padded(f, (0,) * (count + 2)) | {unit_vector(size, count): -one}]
    for index, part in enumerate(gradient(f)):
        generators.append(padded(part, (0,) * (count + 1) + (1,)) | {unit_vector(size, count + 1 + index): one})
    grading = (1,) * count + (degree,) * (count + 1) + (1,)
    return indicial_polynomial(unit_vector(count + 1, count), grading, Input(field, generators), runs)
