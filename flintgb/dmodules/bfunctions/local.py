"""
The roots of the Bernstein-Sato polynomial at a point.

They are among the global ones. In N = D[s]/(Ann f^s, f, its derivatives), where b(s)/(s + 1) is the minimal polynomial
of s, let u be the part of the generator that belongs to a root r. The multiplicity of r at the point is the number of
the (s - r)^i*u that no polynomial kills which is nonzero there.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial, reduce

from flint import fmpq

from ...core.fields.field import Field
from ...core.monomials import Coefficient, Polynomial, TermList
from ...core.runtime.control import Control
from ...operations.weyl.images import Input, decided
from ...operations.weyl.runs import Runs
from .powers import SECOND, gradient, graph_basis
from .quasihomogeneous import positive_weights
from .roots import bernstein_roots, singular_part


def local_roots(given: Input, point: Sequence[Coefficient], algorithm: str, control: Control) -> list[fmpq]:
    """Return the roots at a point for the one nonzero polynomial of the input, each as often as its multiplicity."""
    field, (f,) = given
    if _value(field, f, point):
        return []
    if any(_value(field, part, point) for part in gradient(f)):
        return [fmpq(-1)]
    f = _without_units(field, f, point)
    roots = bernstein_roots(Input(field, [f]), algorithm, control)
    # Scaling carries every point as near to the origin as one likes.
    if not any(point) and positive_weights(f) is not None:
        return roots
    reduced = Counter(roots) - Counter([fmpq(-1)])
    coordinates: list[Polynomial] = [{(): value} if value else {} for value in point]
    counts = decided(partial(_multiplicities, list(reduced.items())), Input(field, [f, *coordinates]), Runs(control))
    return [fmpq(-1), *(root for root, count in zip(reduced, counts) for _ in range(count))]


def _value(field: Field, f: Polynomial, point: Sequence[Coefficient]) -> Coefficient:
    terms = (math.prod((field._power(x, e) for x, e in zip(point, m) if e), start=c) for m, c in f.items())
    return sum(terms, field.zero())


def _without_units(field: Field, f: Polynomial, point: Sequence[Coefficient]) -> Polynomial:
    """Drop the factors that are nonzero at the point. They change nothing there, and can cost the most."""
    factors = [factor for factor, power in field._factor(f) if not _value(field, factor, point) for _ in range(power)]
    return reduce(field._commutative_product, factors)


def _multiplicities(roots: Sequence[tuple[fmpq, int]], given: Input, runs: Runs) -> tuple[int, ...]:
    field, (f, *coordinates) = given
    point = [coordinate.get((), field.zero()) for coordinate in coordinates]
    algebra, basis = singular_part(field, f, runs)

    def power(root: fmpq, exponent: int) -> Polynomial:
        terms = ((k, math.comb(exponent, k) * (-root) ** (exponent - k)) for k in range(exponent + 1))
        return {(*algebra.unit[1:], k): field(value) for k, value in terms}

    def has_unit(ideal: Sequence[TermList]) -> bool:
        """The order eliminates s and the derivatives."""
        polynomials = (g for g in ideal if not any(g.head[len(point) : algebra.count]))
        return any(_value(field, g.as_dict(), point) for g in polynomials)

    def multiplicity(root: fmpq, most: int) -> int:
        part = runs.basis("root", algebra, [power(root, most), *(g.as_dict() for g in reversed(basis))], "f4")
        if has_unit(part):
            return 0
        for exponent in range(1, most):
            pairs = [*((g.as_dict(), {}) for g in reversed(part)), (power(root, exponent), power(root, 0))]
            if has_unit([vector for vector in graph_basis(algebra, pairs, runs)[1] if vector.head[-1:] == SECOND]):
                return exponent
        return most

    return tuple(multiplicity(*pair) for pair in roots)
