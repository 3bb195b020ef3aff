"""The Bernstein-Sato polynomial as a function of parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Unpack

from flint import fmpq, fmpq_poly

from ...core.algebra import Algebra
from ...core.arguments import Names
from ...core.fields.rationals import QQ
from ...core.monomials import Polynomial
from ...operations.weyl.spaces import Space, padded
from ...parametric.branching import Case
from ...parametric.exploring import cases
from ...parametric.locus import Locus
from ...parametric.polynomials import BlockRing, Parametric, Term
from ...parametric.problem import Problem
from ...pbw.options import Options, controlled
from ...zerodim.family import Family, Fraction
from ..bfunctions.powers import gradient, graph_generators, layouts
from ..functions import as_polynomial
from .results import Strata, as_strata

__all__ = ["bernstein_sato_strata"]

#: A locus, and the coefficients of the b-function there.
Piece = tuple[Locus, tuple[fmpq, ...]]


def bernstein_sato_strata(
    f: Any, parameters: Names, *, zero: Any = (), nonzero: Any = (), **options: Unpack[Options]
) -> Strata:
    r"""
    Return the Bernstein-Sato polynomial at all values of some parameters, over the algebraic closure.

    INPUT:

    - ``f`` -- a nonzero polynomial over ``QQ``, or over the rational functions of some of the parameters
    - ``parameters`` -- some variables of its ring, and all generators of its field
    - ``zero``, ``nonzero`` -- the part of the space to look at, as in :func:`~flintgb.comprehensive_system`
    - ``options`` -- as in ``groebner_basis``

    OUTPUT: :class:`~flintgb.dmodules.strata.results.Strata` whose values are those of :func:`bernstein_sato`. Points
    at which ``f`` is zero or undefined are left out.

    EXAMPLES::

        >>> dmodules.bernstein_sato_strata("y^2 - x^3 - a*x - b", "a, b")
        3 strata of the values of a, b:
          where 4*a^3 + 27*b^2 != 0: (s + 1)
          where 4*a^3 + 27*b^2 = 0, (a != 0 or b != 0): (s + 1)^2
          where a = 0, b = 0: (s + 5/6)*(s + 1)*(s + 7/6)

    ALGORITHM:

    One comprehensive system gives `\operatorname{Ann} f^s`. On each of its segments, a second one eliminates all but
    `s` from that, `f` and the derivatives of `f`. The roots are rational, and so constant on each component.
    """
    f = as_polynomial(f, "bernstein_sato_strata")
    family = Family(f.parent(), parameters, "degrevlex")
    with controlled(options) as control:
        problem = Problem(family, f.parent().ideal(f), control)
        terms, locus = dict(problem.generators[0]), problem.locus(zero, nonzero)
        slopes = [value for monomial, value in terms.items() if any(monomial)]
        pieces: list[Piece] = []
        if locus and slopes and (varying := locus.where_nonzero(slopes)):
            pieces += _pieces(problem, varying, terms)
        if locus and (flat := locus.where_zero(slopes)) and (constant := flat.where_nonzero(terms.values())):
            pieces.append((constant, (fmpq(1),)))
        return as_strata(problem, pieces, lambda coefficients: fmpq_poly(list(coefficients)))


def _pieces(problem: Problem, locus: Locus, f: Polynomial) -> Iterator[Piece]:
    """Cover a locus on which f is nowhere constant. Its coefficients are polynomials in the parameters."""
    count, layout = problem.ring.count, layouts(f)[0]
    eliminating = Space(count, 2 * count + 1).algebra(QQ, [(1,) * 2 * count + (0,)])
    singular = [padded(part, (0,) * (count + 1)) for part in (f, *gradient(f))]
    for case in _cases(problem, layout.algebra(QQ, 2), locus, graph_generators([f], problem.space.one)):
        free = (element for element in case.basis if not element[0].monomial[-2])
        annihilator = [{m[:-2] + m[-1:]: value for m, value in element} for element in free]
        for inner in _cases(problem, eliminating, case.locus, singular + annihilator):
            least = min(inner.basis, key=lambda element: eliminating.key(element[0].monomial))
            yield from _constant_pieces(problem, inner.locus, least)


def _cases(problem: Problem, algebra: Algebra, locus: Locus, generators: Iterable[Polynomial]) -> list[Case]:
    """Return a comprehensive system in an algebra whose relations hold no parameter."""
    unit = (0,) * problem.space.count
    relations = {
        pair: Fraction(
            {m: {unit: value} for m, value in {algebra.relation_head(*pair): scale, **tail}.items()}, {unit: QQ.one()}
        )
        for pair, (scale, tail) in algebra.relations.items()
    }
    ring = BlockRing(problem.space, Algebra(QQ, algebra.order, {}), relations)
    return cases(ring, locus, [ring.sort(map(Term, g, g.values())) for g in generators if g])


def _constant_pieces(problem: Problem, locus: Locus, reduced: Parametric) -> Iterator[Piece]:
    """Yield the components of a locus, on which `reduced` is a nonzero multiple of b(s)/(s + 1)."""
    varieties, degree = problem.varieties, reduced[0].monomial[-1]
    for prime in varieties.cut(varieties.whole, locus.zero):
        if part := locus.where_zero(equations := varieties.equations(prime)):
            values = {monomial[-1]: problem.space.normal_form(value, equations) for monomial, value in reduced}
            b = fmpq_poly([values[k].leading_coefficient() if values.get(k) else 0 for k in range(degree + 1)])
            yield part, tuple((b * fmpq_poly([1, 1]) / b[degree]).coeffs())
