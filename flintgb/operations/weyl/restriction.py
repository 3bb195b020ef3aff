"""
The restriction M/(x_1*M + ... + x_k*M) of a holonomic module M to where some variables are zero (Oaku, Takayama).

Give those variables the weight -1 and their derivatives the weight 1. Modulo the x_i*M, the Euler operator acts on the
part of weight d as d does, so that part vanishes unless d is a root of the b-function. Hence the derivatives up to the
largest integer root generate the restriction, and the multiples of a basis up to that weight give all relations.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple

from ...core.errors import InputError
from ...core.fields import factoring
from ...core.fields.field import Field
from ...core.fields.univariate import univariate_ring
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Coefficient, Monomial, Polynomial, TermList, add_terms, divides, multiply, quotient, weigh
from ...core.runtime.control import Control
from ...core.runtime.sizes import check_size
from ..extensions import untagged
from .images import Input, solved_generically
from .initial import WeightedBasis, indicial_polynomial, weighted_basis
from .minimal_polynomials import rational_roots, small_fraction, univariate
from .runs import Entrant, Runs
from .spaces import Space

# Modulo a prime, a root up to this size is taken for an integer. The lifted b-function shows any larger one.
_LARGEST_GUESS = 2**12
# One residue in two hundred is such a fraction by chance, which makes its prime an unlucky one.
_LARGEST_SHORT_ROOT, _LARGEST_SHORT_DENOMINATOR = 16, 2**10


class Restricted(NamedTuple):
    """The reduced basis of some relations, under degrevlex before positions, in the other variables."""

    space: Space
    basis: list[TermList]
    proved: bool


class NotHolonomicError(InputError):
    """A computation needs a holonomic ideal or submodule."""


def restrict(space: Space, variables: Sequence[int], given: Input, control: Control, whole: bool = False) -> Restricted:
    """
    Return the relations among the classes of the generators, or if `whole` among all of `derivative_monomials` of them.

    The space has no central variables. Parameters count as generic.
    """
    runs, task = Runs(control), partial(_restricted, space, tuple(variables), whole)
    found, proved = solved_generically(partial(task, None), given, runs)
    if not found:
        raise NotHolonomicError("the system is not holonomic")
    depth = _depth(given.field, found[0], whole)
    if depth is not None and depth > _LARGEST_GUESS:
        found, proved = solved_generically(partial(task, depth), given, runs)
    count, rank = space.count - len(variables), space.rank
    if whole:
        rank = (1 if rank is None else rank) * math.comb((depth or 0) + len(variables), len(variables))
    return Restricted(Space(count, 2 * count, rank), found[1:], proved)


def derivative_monomials(count: int, depth: int) -> Iterator[Monomial]:
    """Yield the exponents up to a degree: by rising degree, and in each degree with the first variable first."""
    for degree in range(depth + 1):
        for places in combinations_with_replacement(range(count), degree):
            yield tuple(map(Counter(places).__getitem__, range(count)))


def _depth(field: Field, b: TermList, whole: bool) -> int | None:
    """Return the largest weight that matters, or None if all that is asked for vanishes."""
    if not whole and b.monomials[-1] == (0,):
        return None
    roots = (int(root) for root in rational_roots(field, b) if root.q == 1)
    return max(
        (root for root in roots if root >= 0 and (root <= _LARGEST_GUESS or not field.characteristic())), default=None
    )


def _without_fractions(field: Field, coefficients: list[Coefficient]) -> TermList:
    """Modulo a prime, drop the roots that are short fractions and no integers. Lifting them would take more primes."""
    if prime := field.characteristic():
        b = univariate_ring(field)(coefficients)
        for root, multiplicity in factoring.roots(b):
            fraction = small_fraction(int(root), prime, _LARGEST_SHORT_ROOT)
            if 1 < fraction.q <= _LARGEST_SHORT_DENOMINATOR:
                b //= univariate_ring(field)([-root, 1]) ** multiplicity
        coefficients = b.coeffs()
    return univariate(coefficients)


def _restricted(
    space: Space, variables: Sequence[int], whole: bool, depth: int | None, given: Input, runs: Runs
) -> list[TermList]:
    """Return a part of the b-function and then the basis, or nothing if the system is not holonomic."""
    field, weights = given.field, tuple(int(place in variables) for place in range(space.count))
    basis = weighted_basis(space, weights, given, runs, by_degree=True)
    if not basis.is_holonomic(runs.control):
        return []
    b = _without_fractions(field, indicial_polynomial(basis, runs))
    count, rank = space.count - len(variables), len(space.positions())
    if (depth := depth or _depth(field, b, whole)) is None:
        units = [TermList([(0,) * 2 * count + (position,)], [field.one()]) for position in range(1, rank + 1)]
        return [b, *(units if whole or space.rank is not None else [untagged(units[0], 2 * count)])]
    check_size("restriction", rank * math.comb(depth + len(variables), depth) * len(basis.elements), 10**4)
    derivatives = list(derivative_monomials(len(variables), depth))
    relations = Input(field, list(_relations(basis, variables, derivatives, runs.control)))
    positions = rank * len(derivatives)
    found = _relations_among(Space(count, 2 * count, positions), positions if whole else rank, relations, runs)
    return [b, *(found if whole or space.rank is not None else (untagged(f, 2 * count) for f in found))]


def _relations(
    basis: WeightedBasis, variables: Sequence[int], derivatives: Sequence[Monomial], control: Control
) -> Iterator[Polynomial]:
    """Yield the dx^a*g at x = 0 that stay within `derivatives`. There dx^a*x^b is a!/(a - b)! times dx^(a - b)."""
    (count, size, _), rank, row = basis.space, len(basis.space.positions()), basis.weight_row()
    kept = [place for place in range(size) if place % count not in variables]
    offsets, depth = {monomial: rank * place for place, monomial in enumerate(derivatives)}, sum(derivatives[-1])
    for element in basis.elements:
        room = depth - weigh(row, element.head)
        groups: dict[tuple[Monomial, Monomial], list[tuple[Monomial, int, object]]] = {}
        for m, value in zip(*element) if room >= 0 else ():
            if sum(powers := tuple([m[place] for place in variables])) <= room:
                key = powers, tuple([m[count + place] for place in variables])
                groups.setdefault(key, []).append((tuple([m[place] for place in kept]), sum(m[size:]) or 1, value))
        for multiplier in derivative_monomials(len(variables), room):
            control.check()
            relation: Polynomial = {}
            for (powers, orders), terms in groups.items():
                if divides(powers, multiplier):
                    factor = basis.field(math.prod(map(math.perm, multiplier, powers)))
                    offset = offsets[multiply(quotient(multiplier, powers), orders)]
                    add_terms(relation, [((*rest, offset + position), factor * c) for rest, position, c in terms])
            yield relation


def _relations_among(space: Space, kept: int, given: Input, runs: Runs) -> list[TermList]:
    """Return the basis of the vectors that have only the first `kept` positions."""
    algebra, rank = space.algebra(given.field).scalars, len(space.positions())
    ties = tuple(kept - 1 - place if place < kept else place for place in range(rank))
    shifts = [[int(place >= kept) for place in range(rank)], [max(0, place + 1 - kept) for place in range(rank)]]
    modules = [Module(algebra, ModuleOrder(ties).after((), each)) for each in shifts[: 1 + (rank > kept + 1)]]
    entrants = [Entrant(module, engine) for engine in ("f4", "signature") for module in modules]
    return [f for f in runs.race("relations", entrants, given.polynomials)[1] if f.head[-1] <= kept]
