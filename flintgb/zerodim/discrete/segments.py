"""Put the bases at all points together: one basis over K[A]/I, and a segment for each set of heads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import chain
from operator import mul
from typing import NamedTuple

from ...core.algebra import Algebra
from ...core.fields.univariate import Univariate, univariate_ring
from ...core.monomials import Monomial, TermList
from ...linear.matrices import Row, matrix
from ..decomposition import Decomposition, LineDecomposition, Piece
from ..family import Nested
from ..larger_ideals import LargerIdeal
from ..line import IdealOnLine
from ..quotient import descending_terms
from .fibres import Fibre, Solver, Strategy
from .regular import Evaluation, regular_rings

#: A polynomial in the variables, whose coefficients are coordinates in K[A]/I.
Coordinates = dict[Monomial, Row]
Charts = Decomposition | LineDecomposition


class Stratum(NamedTuple):
    """The points that share the heads of their reduced bases."""

    degree: int
    #: The reduced basis of the radical ideal of the points, in the parameters.
    zero: list[TermList]
    #: Specialises to the reduced basis at each point. The coefficients are reduced modulo `zero`.
    basis: list[Nested]


class Solution(NamedTuple):
    """A discrete comprehensive basis, without names."""

    basis: list[Nested]
    #: From the most points to the fewest.
    strata: list[Stratum]
    proved: bool
    counters: Counter[str]


def solve_on_charts(
    algebra: Algebra, generators: Sequence[Nested], decomposition: Charts, strategy: Strategy
) -> Solution:
    """Return the reduced basis in the variables of `algebra` over a decomposed ring."""
    solver = Solver(algebra, generators, decomposition.charts, decomposition.control, strategy)
    fibres = solver.fibres()
    return glued(algebra, fibres, decomposition, solver.proved, solver.counters)


def glued(
    algebra: Algebra, fibres: Sequence[Fibre], decomposition: Charts, proved: bool, counters: Counter[str]
) -> Solution:
    """Put together the bases at all points."""
    quotient, control = decomposition.quotient, decomposition.control
    basis = _glue(algebra, fibres, decomposition)
    groups: dict[tuple[Monomial, ...], list[Fibre]] = {}
    for fibre in fibres:
        groups.setdefault(tuple(polynomial.head for polynomial in fibre.basis), []).append(fibre)
    strata: list[Stratum] = []
    for heads, group in sorted(groups.items(), key=lambda item: (-_degree(item[1]), item[0])):
        control.report("segments", done=len(strata), of=len(groups))
        ideal = _vanishing_ideal(group, [f for other in groups if other != heads for f in groups[other]], decomposition)
        control.check()
        reduced = [_nested(ideal.monomials, basis[head], ideal.reduce(list(basis[head].values()))) for head in heads]
        strata.append(Stratum(_degree(group), ideal.basis(), reduced))
    whole = [_nested(quotient.monomials, terms, list(terms.values())) for terms in basis.values()]
    return Solution(whole, strata, proved, counters)


def _degree(fibres: Sequence[Fibre]) -> int:
    return sum(fibre.ring.degree for fibre in fibres)


def _nested(monomials: Sequence[Monomial], outer: Coordinates, rows: Sequence[Row]) -> Nested:
    return {key: descending_terms(monomials, row).as_dict() for key, row in zip(outer, rows) if any(row)}


def _glue(algebra: Algebra, fibres: Sequence[Fibre], decomposition: Charts) -> dict[Monomial, Coordinates]:
    """Return for each head, from the largest down, the polynomial that is zero wherever no element has that head."""
    quotient, one = decomposition.quotient, univariate_ring(algebra.field)([1])
    functions: dict[tuple[Monomial, Monomial], list[tuple[Piece, Univariate]]] = {}
    owners: dict[Monomial, set[int]] = {}
    for number, (ring, polynomials) in enumerate(fibres):
        for monomials, coefficients in polynomials:
            owners.setdefault(monomials[0], set()).add(number)
            for monomial, values in zip(monomials[1:], coefficients[1:]):
                functions.setdefault((monomials[0], monomial), []).extend(zip(ring.pieces, ring.residues(values)))
    # The idempotent of a head that most points have is found from the few others.
    common = {
        head for head, numbers in owners.items() if 2 * _degree([fibres[n] for n in numbers]) > quotient.dimension
    }
    for head, numbers in owners.items():
        chosen = (fibre for number, fibre in enumerate(fibres) if (number in numbers) != (head in common))
        functions[head, head] = [(piece, one) for fibre in chosen for piece in fibre.ring.pieces]
    basis: dict[Monomial, Coordinates] = {head: {} for head in sorted(owners, key=algebra.descending_key)}
    for (head, monomial), row in zip(functions, decomposition.interpolate(list(functions.values()))):
        is_complement = monomial == head and head in common
        basis[head][monomial] = [1 - row[0], *(-value for value in row[1:])] if is_complement else row
    return basis


def _vanishing_ideal(
    inside: Sequence[Fibre], outside: Sequence[Fibre], decomposition: Charts
) -> LargerIdeal | IdealOnLine:
    """Return the ideal of some points: the kernel of evaluation there, or the functions on the others if fewer."""
    quotient, control = decomposition.quotient, decomposition.control
    if isinstance(decomposition, LineDecomposition):
        return IdealOnLine(decomposition.line, reduce(mul, (piece.modulus for piece in _pieces(inside))), control)
    if _degree(inside) < _degree(outside):
        images = [chart.images for chart in decomposition.charts]
        maps = [Evaluation(ring, images, control) for ring in regular_rings(quotient.field, _pieces(inside))]
        rows = [
            list(chain.from_iterable(at.ring.coordinates(at.monomial(monomial)) for at in maps))
            for monomial in quotient.monomials
        ]
        return LargerIdeal.kernel(quotient, matrix(quotient.field, rows, _degree(inside)), control)
    one = univariate_ring(quotient.field)([1])
    powers = [[(piece, one.left_shift(power))] for piece in _pieces(outside) for power in range(piece.modulus.degree())]
    return LargerIdeal.span(
        quotient, matrix(quotient.field, decomposition.interpolate(powers), quotient.dimension), control
    )


def _pieces(fibres: Sequence[Fibre]) -> list[Piece]:
    return [piece for fibre in fibres for piece in fibre.ring.pieces]
