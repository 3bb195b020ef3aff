"""Bases for the weights (-w, w), their initial forms and their b-functions, over any field."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial, reduce
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.fields.univariate import univariate_ring
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Polynomial, TermList, add_terms, multiply, unit_vector, weigh
from ...core.orders import TermOrder
from ...core.relations import Relation
from ...core.runtime.control import Control
from ...engines.exact.monomial_index import MonomialIndex
from ...engines.normal_forms import normal_forms
from ..extensions import Row, untagged
from .gradings import fitted_grading
from .images import Input
from .minimal_polynomials import coefficients_of, minimal_polynomial
from .runs import Entrant, Runs
from .spaces import Space, padded

_SHARE_OF_TIE_BREAKS = 0.3


class WeightedBasis(NamedTuple):
    """Members of an ideal or submodule, each with its heaviest terms first. Those are a minimal Gröbner basis."""

    space: Space
    field: Field
    weights: Row  # of the derivatives
    rows: list[Row]  # the order of the initial forms, which degrevlex completes; the last row is a grading
    elements: list[TermList]

    def is_holonomic(self, control: Control) -> bool:
        """Tell whether the initial forms are holonomic, as they are if the elements are."""
        return self.space.is_holonomic([f.head for f in self.elements], control)

    def initial_forms(self, control: Control) -> list[TermList]:
        """Return the reduced basis of the initial ideal. All tails are divided at once, which suits the kernel."""
        row, one = _weight_row(self.weights, self.space.size), self.field.one()
        forms = [_initial_form(f, row) for f in self.elements]
        tails = [TermList(f.monomials[1:], f.coefficients[1:]) for f in forms]
        tails = normal_forms(self.space.algebra(self.field, self.rows), tails, forms, control)
        return [TermList([f.head, *tail.monomials], [one, *tail.coefficients]) for f, tail in zip(forms, tails)][::-1]


def _weight_row(weights: Row, size: int) -> Row:
    return (*(-weight for weight in weights), *weights) + (0,) * (size - 2 * len(weights))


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
    """Return the tie-break that `weighted_basis` has settled on in these runs."""
    return _ways(weights, size, None)[runs.winners.get("homogenised", 0)][0]


def weighted_basis(
    space: Space, weights: Row, given: Input, runs: Runs, ties: list[Row] | None = None, grading: Row | None = None
) -> WeightedBasis:
    """Return a basis for the weight -w of each variable and w of its derivative. By default the tie-breaks race."""
    basis, ways = partial(_basis, space, weights, given, runs), _ways(weights, space.size, ties)
    shares = [1.0, *(_SHARE_OF_TIE_BREAKS / (len(ways) - 1) for _ in ways[1:])]
    return runs.first("homogenised", given.field, [partial(basis, grading, *way) for way in ways], shares)[1]


def quickest_weighted_basis(
    space: Space, weights: Row, given: Input, runs: Runs, stage: str = "weighted"
) -> WeightedBasis:
    """Do as `weighted_basis` does, where any order serves. Each of these ways can be the quicker by far."""
    basis = partial(_basis, space, weights, given, runs)
    grading = cache(partial(fitted_grading, space.size, given.polynomials, runs.control))
    ways: dict[Callable[[], WeightedBasis], float] = {
        partial(basis, None, [], "signature"): 1.0,
        lambda: basis(grading(), [], "signature"): 0.5,
        lambda: basis(grading(), [], "f4"): 0.25,
        partial(basis, None, [], "f4"): 0.25,
        partial(basis, None, _tie_breaks(weights, space.size)[0], "signature"): 0.1,
    }
    return runs.first((stage, space), given.field, list(ways), list(ways.values()))[1]


def _basis(
    space: Space, weights: Row, given: Input, runs: Runs, grading: Row | None, ties: list[Row], engine: str
) -> WeightedBasis:
    (count, size, _), field, grading = space, given.field, grading or (1,) * space.size
    row = _weight_row(weights, size)
    if all(len({weigh(row, monomial) for monomial in f}) <= 1 for f in given.polynomials):
        basis = runs.run(Entrant(space.algebra(field, [grading]), engine), given.polynomials)
        return WeightedBasis(space, field, weights, [grading], basis[::-1])
    # The weights give no well-order, but they do within each degree of the homogenised algebra.
    relations = {
        (count + place, place): Relation(field.one(), {(0,) * size + (sum(grading[place::count][:2]),): field.one()})
        for place in range(count)
    }
    order = TermOrder.from_weights([(*grading, 1), *((*each, 0) for each in (row, *ties)), (0,) * size + (-1,)])
    generators = [_homogenised(f, grading) for f in given.polynomials if f]
    basis = runs.run(Entrant(space.over(Algebra(field, order, relations)), engine), generators)
    # Ties between weights were broken by these rows, so the initial forms are a Gröbner basis under them.
    rows = [*ties, grading]
    return WeightedBasis(space, field, weights, rows, _dehomogenised(space.algebra(field, rows), basis))


def _homogenised(f: Polynomial, grading: Row) -> Polynomial:
    degree, size = max(weigh(grading, monomial) for monomial in f), len(grading)
    return {(*m[:size], degree - weigh(grading, m), *m[size:]): value for m, value in f.items()}


def _dehomogenised(algebra: Algebra, basis: Sequence[TermList]) -> list[TermList]:
    """Put h = 1, and keep the shortest element for each head that is then minimal."""
    size, heads, minimal = algebra.variables, MonomialIndex(algebra.variables), []
    for f in sorted(basis, key=lambda f: (algebra.key(f.head[:size] + f.head[size + 1 :]), len(f.monomials))):
        if not heads.divisors(head := f.head[:size] + f.head[size + 1 :]):
            heads.add(head)
            minimal.append(TermList([m[:size] + m[size + 1 :] for m in f.monomials], f.coefficients))
    return minimal


def _initial_form(f: TermList, row: Row) -> TermList:
    top = weigh(row, f.head)
    length = next((place for place, term in enumerate(f.monomials) if weigh(row, term) < top), len(f.monomials))
    return TermList(f.monomials[:length], f.coefficients[:length])


def indicial_polynomial(basis: WeightedBasis, runs: Runs) -> list[Coefficient]:
    """
    Return the coefficients, lowest first, of the b-function, or none if there is no b-function.

    It is the least monic b for which b(theta) kills each generator modulo the initial forms, where
    theta = sum(w_i*x_i*dx_i).
    """
    (space, field, _, rows, _), forms = basis, basis.initial_forms(runs.control)
    if space.rank is None:
        return _of_ideal(basis, forms, runs)
    scalars = space._replace(rank=None).algebra(field, rows)
    ideals = annihilators_of_generators(space, scalars, [f.as_dict() for f in forms], runs)
    parts = [univariate_ring(field)(_of_ideal(basis, ideal, runs)) for ideal in ideals]
    if any(part.is_zero() for part in parts):
        return []
    coefficients = reduce(
        lambda left, right: left * right // left.gcd(right), parts, univariate_ring(field)([1])
    ).coeffs()
    return [value / coefficients[-1] for value in coefficients]


def _of_ideal(basis: WeightedBasis, forms: Sequence[TermList], runs: Runs) -> list[Coefficient]:
    """
    Return the b-function of the initial ideal J that has the Gröbner basis `forms`.

    As J*theta lies in J, the quotient of D[s] by J and s - theta is D/J, and s acts as theta. With s above all else,
    the basis of J and s - theta are a Gröbner basis together.
    """
    (count, size, _), field, weights, rows, _ = basis
    larger, s = Space(count, size + 1), unit_vector(size + 1, size)
    theta = [
        (multiply(unit_vector(size + 1, place), unit_vector(size + 1, count + place)), field(-weight))
        for place, weight in enumerate(weights)
    ]
    generators = [*(padded(f.as_dict(), (0,)) for f in forms), add_terms({s: field.one()}, theta)]
    if Space(count, size).is_holonomic([f.head for f in forms], runs.control):
        algebra = larger.algebra(field, [s, *((*row, 0) for row in rows)])
        return minimal_polynomial(algebra, [algebra.sort(f) for f in generators], runs.control)
    # Only a holonomic ideal is sure to have a b-function. Elimination is slower, but ends in either case.
    least = runs.basis("theta", larger.algebra(field, [(*rows[-1], 0)]), generators, "f4")[-1]
    return [] if any(least.head[:-1]) else coefficients_of(least, field)


def annihilators_of_generators(
    space: Space, scalars: Algebra, relations: Sequence[Polynomial], runs: Runs
) -> Iterator[list[TermList]]:
    """Yield for each position the reduced basis, in `scalars`, of what kills its unit vector modulo the relations."""
    if space.rank is None:
        yield runs.basis("generator", scalars, relations, "f4")
        return
    for position in range(1, space.rank + 1):
        shifts = [int(other != position) for (other,) in space.positions()]
        module = Module(scalars, ModuleOrder.top(space.rank).after((), shifts))
        vectors = runs.basis(("generator", position), module, relations, "f4")
        yield [untagged(vector, space.size) for vector in vectors if vector.head[-1] == position]
