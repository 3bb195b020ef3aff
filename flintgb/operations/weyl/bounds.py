"""
How many derivatives across a subspace x = 0 matter, and which operators give all their relations (Oaku, Takayama).

Give the x negative weights and their derivatives the opposite ones. Modulo the x*M, the Euler operator acts on the part
of weight d as d does, so that part vanishes unless d is a root of the b-function. Hence the derivatives up to the
largest integer root generate the restriction, and the multiples of a basis up to that weight give all relations.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ...core.fields import factoring
from ...core.fields.field import Field
from ...core.fields.univariate import univariate_ring
from ...core.monomials import Coefficient, Polynomial, TermList
from ...modular.reconstruction import bounded_fraction
from .images import Input
from .initial import WeightedBasis, indicial_polynomial, quickest_weighted_basis
from .minimal_polynomials import rational_roots, univariate
from .relations import Subspace
from .runs import Runs
from .spaces import Space

#: Modulo a prime, a root up to this size is taken for an integer. The lifted b-function shows any larger one.
LARGEST_GUESS = 2**12
# One residue in two hundred is such a fraction by chance, which makes its prime an unlucky one.
_LARGEST_SHORT_ROOT, _LARGEST_SHORT_DENOMINATOR = 16, 2**10


class Bound(NamedTuple):
    """The multiples of `operators` give all relations, up to a weight that is `slack` above the largest root of `b`."""

    subspace: Subspace
    operators: Input
    b: TermList  # has the integer roots of a b-function
    slack: int = 0


def largest_root(field: Field, b: TermList, whole: bool) -> int | None:
    """Return the largest integer root that matters, or None if the module, or unless `whole` its generator, is zero."""
    if not whole and b.monomials[-1] == (0,):
        return None
    roots = (int(root) for root in rational_roots(field, b) if root.q == 1 and root >= 0)
    return max((root for root in roots if root <= LARGEST_GUESS or not field.characteristic()), default=None)


def bound(subspace: Subspace, whole: bool, given: Input, runs: Runs) -> Bound | None:
    """Return None if the system is not holonomic. If `whole`, the subspace keeps its weights."""
    if not whole and subspace.space.rank is None and (tame := _tame_bound(subspace, given, runs)):
        return tame
    basis = quickest_weighted_basis(subspace.space, subspace.weights_of_all(), given, runs)
    if not basis.is_holonomic(runs.control):
        return None
    return Bound(subspace, Input(given.field, [f.as_dict() for f in basis.elements]), _b_function(basis, runs))


def _b_function(basis: WeightedBasis, runs: Runs) -> TermList:
    """Modulo a prime, drop the roots that are short fractions and no integers. Lifting them would take more primes."""
    coefficients: list[Coefficient] = indicial_polynomial(basis, runs)
    if prime := basis.field.characteristic():
        polynomial = univariate_ring(basis.field)
        b = polynomial(coefficients)
        for root, multiplicity in factoring.roots(b):
            if 1 < bounded_fraction(int(root), prime, _LARGEST_SHORT_ROOT).q <= _LARGEST_SHORT_DENOMINATOR:
                b //= polynomial([-root, 1]) ** multiplicity
        coefficients = b.coeffs()
    return univariate(coefficients)


def _tame_bound(subspace: Subspace, given: Input, runs: Runs) -> Bound | None:
    """
    Do without a basis of the whole ideal, as for the integral of exp(f) where the top part of f is nondegenerate.

    Let J be the ideal of the generators without other derivatives, and let the rest commute with those. Then they are
    endomorphisms of D/J, and the restriction is their cokernel on that of D/J. So the b-function of J is enough.
    """
    (count, size, _), field, variables = subspace.space, given.field, subspace.variables
    outer = [place for place in subspace.kept() if place >= count]
    own = [g for g in given.polynomials if not any(m[place] for m in g for place in outer)]
    rest = [g for g in given.polynomials if g not in own]
    if len(own) < len(variables) or not 0 < len(outer) <= len(rest):
        return None
    degrees = [1 + max(m[count + place] for g in own for m in g) for place in variables]
    for weights in dict.fromkeys([subspace.weights, tuple(math.lcm(*degrees) // degree for degree in degrees)]):
        weighted = subspace._replace(weights=weights)
        if (b := _b_function_of_tops(weighted, Input(field, own), runs)) is None:
            continue
        multiply = Space(count, size).algebra(field).products.multiply
        if any(multiply(f, g, runs.control.check) != multiply(g, f, runs.control.check) for f in own for g in rest):
            return None
        basis = quickest_weighted_basis(subspace.space, weighted.weights_of_all(), Input(field, own), runs, "tame")
        operators = Input(field, [*(f.as_dict() for f in basis.elements), *rest])
        return Bound(weighted, operators, b, max(0, *(weighted.weight(m) for g in rest for m in g)))
    return None


def _b_function_of_tops(subspace: Subspace, given: Input, runs: Runs) -> TermList | None:
    """Return the b-function of the initial forms, if they are holonomic in the restricted variables alone."""
    count, kept, tops = len(subspace.variables), subspace.kept(), list[Polynomial]()
    places = [*subspace.variables, *(subspace.space.count + place for place in subspace.variables)]
    for operator in given.polynomials:
        heaviest = max(map(subspace.weight, operator))
        top = {m: value for m, value in operator.items() if subspace.weight(m) == heaviest}
        if any(m[place] for m in top for place in kept):
            return None
        tops.append({tuple(m[place] for place in places): value for m, value in top.items()})
    basis = quickest_weighted_basis(Space(count, 2 * count), subspace.weights, Input(given.field, tops), runs)
    return _b_function(basis, runs) if basis.is_holonomic(runs.control) else None
