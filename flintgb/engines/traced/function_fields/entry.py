"""Choose among the engines for rational function coefficients."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.field import Field
from ....core.fields.rational_functions import RationalFunctionField
from ....core.monomials import Monomial, TermList
from ....core.runtime.control import Control
from ....core.runtime.race import FIRST_PAUSE, Entrant, Steps, advance, finish, race
from ... import kernel
from ...exact.buchberger import buchberger
from ...result import Result
from ...subfields import over_subfield
from .division import Reducers, with_reducers
from .fraction_free import fraction_free
from .parameters import degrees_in_parameters
from .spreading import takes_variables

Engine = Callable[..., Result]

# Without parameters the rival is the kernel, which is much quicker on all but the smallest problems.
_SMALL_WORK_WITHOUT_PARAMETERS = FIRST_PAUSE // 20
# Within this work, some three milliseconds, the kernel could gain nothing.
_TINY_WORK = FIRST_PAUSE // 30
_WORK_BEFORE_RIVALS_OF_VARIABLES = FIRST_PAUSE // 10
_SHARE_OF_VARIABLES = 2.0
_MOST_RELATIONS_FOR_A_HEAD_START = 2
_LEAST_PRIME_FOR_INTERPOLATION = 1000


def groebner_basis(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    degree_bound: int | None = None,
    engine: Engine = buchberger,
    below: Monomial | None = None,
) -> Result:
    """
    Return the reduced basis over a `RationalFunctionField`, or at least its part `below` a monomial.

    `engine` takes the problems that hold no parameter.
    """
    generators = [generator for generator in generators if not generator.is_zero()]
    is_homogeneous = algebra.is_homogeneous(generators)
    by_sugar = is_homogeneous or degree_bound is not None
    exact = fraction_free(algebra, generators, control, by_sugar, degree_bound, below)
    if not any(degrees_in_parameters(algebra, generators)):
        small = [] if algebra.field.characteristic() else advance(exact, _SMALL_WORK_WITHOUT_PARAMETERS, control)
        without = partial(engine, control=control, degree_bound=degree_bound, below=below)
        if result := small[0] if small else over_subfield(algebra, generators, without, control):
            return result
    entrants: list[Entrant[Result]] = [Entrant(exact)]
    first_pause = _work_before_interpolation(algebra.field)
    if degree_bound is None and takes_variables(algebra):
        # Products in Python cost so much that with more relations the kernel wins from the start.
        if len(algebra.relations) <= _MOST_RELATIONS_FOR_A_HEAD_START and (
            small := advance(exact, _TINY_WORK, control)
        ):
            return small[0]
        entrants.insert(0, Entrant(_with_variables(algebra, generators, control, below), _SHARE_OF_VARIABLES))
        first_pause = _WORK_BEFORE_RIVALS_OF_VARIABLES
    if not by_sugar and not algebra.has_degree_order:
        # Under an elimination order, either selection of pairs can lose by orders of magnitude.
        entrants.append(Entrant(fraction_free(algebra, generators, control, True, None, below)))
    if not control.proof or (is_homogeneous and degree_bound is None):
        steps = _interpolate(algebra, generators, control, degree_bound, below)
        entrants.append(Entrant(steps, _share_of_interpolation(algebra.field)))
    outcome = race(entrants, control, first_pause)
    assert outcome is not None
    return outcome[1]


def _work_before_interpolation(field: Field) -> int:
    """Over QQ, interpolation can be done long before the exact engine has had a tenth of a second."""
    return FIRST_PAUSE if field.characteristic() else FIRST_PAUSE // 3


def _share_of_interpolation(field: Field) -> float:
    """Interpolation gains most where integers would swell too, and needs many more points for each parameter."""
    if len(field.variable_names()) > 1:
        return 0.5
    return 0.7 if field.characteristic() else 7.0


def _with_variables(
    algebra: Algebra, generators: Sequence[TermList], control: Control, below: Monomial | None = None
) -> Steps[Result | None]:
    from .as_variables import basis_with_variables

    return basis_with_variables(algebra, generators, control, below)


def _interpolate(
    algebra: Algebra,
    generators: Sequence[TermList],
    control: Control,
    degree_bound: int | None,
    below: Monomial | None = None,
) -> Steps[Result | None]:
    field = cast(RationalFunctionField, algebra.field)
    if 0 < field.characteristic() < _LEAST_PRIME_FOR_INTERPOLATION or not kernel.serves(field.base_ring()):
        return None
    from .interpolation import interpolated_basis

    return (yield from interpolated_basis(algebra, generators, control, degree_bound, below))


def normal_forms(
    algebra: Algebra, polynomials: Sequence[TermList], basis: Sequence[TermList], control: Control
) -> list[TermList]:
    """Return the remainders of `polynomials` modulo a Gröbner basis over a `RationalFunctionField`."""

    def remainders(reducers: Reducers) -> Steps[list[TermList]]:
        for divisor in basis:
            reducers.append(reducers.row(divisor))
        results = []
        for polynomial in polynomials:
            results.append((yield from reducers.normal_form(polynomial)))
        return results

    return finish(with_reducers(algebra, control, remainders), control)
