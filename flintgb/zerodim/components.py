"""Write an algebra without nilpotents as a product of rings K[t]/(f), by splitting at minimal polynomials."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import count
from operator import add
from random import Random
from typing import NamedTuple

from flint import fmpq_mat, nmod, nmod_mat, nmod_poly

from ..core.fields.factoring import irreducible_factors
from ..core.fields.field import Field
from ..core.fields.univariate import Univariate, shifts, univariate_ring
from ..core.runtime.control import Control
from ..linear.echelon import echelon_form
from ..linear.krylov import first_relation
from ..linear.matrices import (
    Matrix,
    Row,
    dense_row,
    matrix,
    pick,
    times,
)
from ..linear.spans import dense_span
from ..modular.primes import WORD_BITS, random_primes
from .line import extended_by_zero

# Over a small field no linear form need be primitive, so after so many, other elements are tried.
_LINEAR_ATTEMPTS = 4


class Component(NamedTuple):
    """A direct factor K[t]/(f) of an algebra."""

    #: The monic squarefree polynomial f.
    modulus: Univariate
    #: The generators of the algebra, as polynomials in t.
    images: list[Univariate]
    #: The coordinates in the algebra of 1, t, t^2, ..., extended by zero.
    powers: list[Row]


class Action(NamedTuple):
    """A direct factor of an algebra, in coordinates of its own."""

    #: The multiplication matrices of the generators.
    generators: list[Matrix]
    one: Row
    #: Takes these coordinates to the algebra's; None if they are the same.
    embedding: Matrix | None = None


def _powers(
    field: Field, one: Row, action: Matrix, control: Control, wanted: Sequence[Row] = (), largest: float = math.inf
) -> tuple[Univariate, list[Row], list[Univariate]]:
    """
    Return the minimal polynomial of the element u whose multiplication matrix is `action`, and the lower powers of u.

    If those powers span the whole algebra, the `wanted` elements follow as polynomials in u.
    """
    polynomial, size = univariate_ring(field), len(one)
    coefficients, powers, span = first_relation(
        field,
        one,
        lambda row: times(field, [row], action)[0],
        lambda: dense_span(field, size, control),
        control,
        largest,
    )
    images = span.express(wanted) if len(powers) == size else []
    return polynomial(coefficients), powers, [polynomial(dense_row(field, image, size)) for image in images]


def field_components(field: Field, component: Component, control: Control) -> list[Component]:
    """Split a component at the irreducible factors of its modulus."""
    modulus, images, powers = component
    factors = irreducible_factors(modulus) if modulus.degree() > 1 else [modulus]
    if len(factors) == 1:
        return [component]
    embedding, found = matrix(field, powers, len(powers[0])), []
    for factor in factors:
        control.check()
        rows = times(field, shifts(extended_by_zero(modulus**0, factor, modulus), modulus, factor.degree()), embedding)
        found.append(Component(factor, [image % factor for image in images], rows))
    return found


def components(field: Field, action: Action, control: Control, largest: float) -> Iterator[Component]:
    """
    Yield components whose product is the algebra.

    Each candidate is either primitive, or splits the algebra if its minimal polynomial factors, or is passed over.
    Over QQ the generators come first, as they give the shortest numbers.
    """
    size = len(action.one)
    if size == 1:
        yield _rational_point(field, action)
        return
    wanted = [times(field, [action.one], generator)[0] for generator in action.generators]
    for candidate in _candidates(field, action, control.random):
        control.report("splitting the points", degree=size)
        modulus, powers, images = _powers(field, action.one, candidate, control, wanted, largest)
        if len(powers) == size:
            yield Component(modulus, images, _embedded(field, powers, action))
            return
        if len(factors := irreducible_factors(modulus)) > 1:
            for factor, bound in zip(factors, _eigenspace_bounds(candidate, factors, control)):
                rows = shifts(extended_by_zero(modulus**0, factor, modulus), modulus, factor.degree())
                seeds = times(field, rows, matrix(field, powers, size))
                yield from components(field, _direct_factor(field, action, seeds, bound, control), control, largest)
            return


def _eigenspace_bounds(action: Matrix, factors: Sequence[Univariate], control: Control) -> list[float]:
    """Over QQ, bound the dimension of the kernel of each factor of the minimal polynomial, by its image at a prime."""
    if not isinstance(action, fmpq_mat):
        return [math.inf] * len(factors)
    (numerators, denominator), prime = action.numer_denom(), next(random_primes(control, WORD_BITS))
    if not denominator % prime:
        return [math.inf] * len(factors)
    characteristic, bounds = (nmod_mat(numerators, prime) / nmod(denominator, prime)).charpoly(), list[float]()
    for factor in (nmod_poly(factor.numer(), prime) for factor in factors):
        rest = characteristic
        while not (division := divmod(rest, factor))[1]:
            rest = division[0]
        bounds.append(action.nrows() - rest.degree())
    return bounds


def _embedded(field: Field, rows: list[Row], action: Action) -> list[Row]:
    return rows if action.embedding is None else times(field, rows, action.embedding)


def _rational_point(field: Field, action: Action) -> Component:
    polynomial = univariate_ring(field)
    images = [polynomial([generator[0, 0]]) for generator in action.generators]
    return Component(polynomial([0, 1]), images, _embedded(field, [action.one], action))


def _candidates(field: Field, action: Action, random: Random) -> Iterator[Matrix]:
    """Yield multiplication matrices without end. The choice changes no result."""
    generators = action.generators
    if field.is_finite() and field.characteristic() > len(action.one) ** 2:
        # Numbers cannot grow here, and a random linear form is likely to be primitive.
        yield reduce(add, (generator * random.randrange(field.characteristic()) for generator in generators))
    yield from reversed(generators)
    candidate = generators[-1]
    for attempt in count(1):
        for generator in generators[:-1]:
            candidate = candidate + generator * random.randint(1, 2 + attempt * attempt)
        if attempt > _LINEAR_ATTEMPTS and field.characteristic():
            monomial = random.choice(generators)
            while random.random() > 2 / attempt:
                monomial = monomial * random.choice(generators)
            candidate = candidate + monomial
        yield candidate


def _direct_factor(field: Field, action: Action, seeds: list[Row], bound: float, control: Control) -> Action:
    """
    Return the factor that an idempotent generates, whose dimension is at most `bound`.

    The idempotent is the first of the seeds, and the others are multiples of it.
    """
    size = len(action.one)
    rows, pivots = echelon_form(field, seeds, control)
    # The generators commute, so closing the span under one keeps it closed under those before.
    for generator in action.generators:
        rank = 0
        while rank < len(rows) < bound:
            control.check()
            rank = len(rows)
            rows, pivots = echelon_form(field, rows + times(field, rows, generator), control)
    span = matrix(field, rows, size)
    coordinates = matrix(field, [{pivot: 1} for pivot in pivots], size).transpose()
    return Action(
        [span * (generator * coordinates) for generator in action.generators],
        pick(seeds, pivots)[0],
        span if action.embedding is None else span * action.embedding,
    )


def composita(field: Field, first: Univariate, second: Univariate, control: Control, largest: float) -> list[Component]:
    """Return the fields in K[u, v]/(first(u), second(v)). The coordinates are at 1, u, u^2, ..., v, u*v, ..."""
    width, height = first.degree(), second.degree()
    u, v = (shifts(univariate_ring(field)([0, 1]), modulus, modulus.degree()) for modulus in (first, second))
    cells = [(i, j) for j in range(height) for i in range(width)]
    times_u = [{k + width * j: value for k, value in enumerate(u[i]) if value} for i, j in cells]
    times_v = [{i + width * k: value for k, value in enumerate(v[j]) if value} for i, j in cells]
    generators = [matrix(field, rows, len(cells)) for rows in (times_u, times_v)]
    action = Action(generators, [field.one()] + [field.zero()] * (len(cells) - 1))
    return [
        part
        for whole in components(field, action, control, largest)
        for part in field_components(field, whole, control)
    ]
