"""Choose among the engines for rational function coefficients."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.control import Control
from ...core.monomials import TermList
from ..result import Result
from .division import Reducers, with_reducers
from .fraction_free import fraction_free
from .race import Contender, Steps, finish, race

_SECONDS_BEFORE_SUGAR = 0.1


def groebner_basis(
    algebra: Algebra, generators: Sequence[TermList], control: Control, degree_bound: int | None = None
) -> Result:
    """Return the reduced basis of a left ideal or submodule over a `RationalFunctionField`."""
    generators = [generator for generator in generators if not generator.is_zero()]
    is_homogeneous = algebra.is_homogeneous(generators)
    by_sugar = is_homogeneous or degree_bound is not None
    contenders = [Contender(fraction_free(algebra, generators, control, by_sugar, degree_bound))]
    if not by_sugar and not algebra.has_degree_order:
        # Under an elimination order, either selection of pairs can lose by orders of magnitude.
        contenders.append(Contender(fraction_free(algebra, generators, control, True), _SECONDS_BEFORE_SUGAR))
    return race(contenders, control)


def normal_forms(
    algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return the remainders of `polynomials` modulo a Gröbner basis over a `RationalFunctionField`."""

    # A divisor with a larger head reduces nothing, and clearing its denominators can cost more than all the rest.
    largest = max((algebra.key(f.head) for f in polynomials if not f.is_zero()), default=None)
    divisors = [g for g in basis if largest is not None and algebra.key(g.head) <= largest]

    def remainders(reducers: Reducers) -> Steps[list[TermList]]:
        for divisor in divisors:
            reducers.append(reducers.row(divisor))
        results = []
        for polynomial in polynomials:
            results.append((yield from reducers.normal_form(polynomial)))
        return results

    return finish(with_reducers(algebra, control, remainders), control)
