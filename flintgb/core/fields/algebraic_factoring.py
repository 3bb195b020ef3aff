"""
Factoring over K = k[w]/(m), for a prime field k.

FLINT does it over finite fields, but for several variables over a prime beyond 64 bits. Otherwise the factors come from
those of a norm over k, as in Trager's algorithm.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import count as naturals
from random import Random
from typing import Any

import flint

from ..monomials import Monomial, Polynomial, with_exponent
from . import factoring
from .dense_polynomials import DensePolynomial
from .field import Field
from .native_factoring import factor_over_extension

Factors = list[tuple[Polynomial, int]]


def factor_over_number_field(field: Field, polynomial: Polynomial) -> Factors:
    """Return the irreducible factors of a polynomial, up to constants, with their multiplicities."""
    columns = list(zip(*polynomial))
    unit, lowest, one = (0,) * len(columns), list(map(min, columns)), field.one()
    factors = [({with_exponent(unit, index, 1): one}, power) for index, power in enumerate(lowest) if power]
    used = [index for index, column in enumerate(columns) if max(column) > lowest[index]]
    if not used:
        return factors
    rest = {tuple(monomial[i] - lowest[i] for i in used): value for monomial, value in polynomial.items()}
    factoring.check_degree(max(map(max, rest)))

    def widened(monomial: Monomial) -> Monomial:
        exponents = dict(zip(used, monomial))
        return tuple(exponents.get(index, 0) for index in range(len(unit)))

    found = _factor_univariate(field, rest) if len(used) == 1 else _factor_multivariate(field, rest)
    return factors + [({widened(m): value for m, value in part.items()}, power) for part, power in found]


def absorb_generator(field: Field, terms: Polynomial) -> Polynomial:
    """Take the last variable of a polynomial over k for w. Its degree must be below that of K."""
    coordinates: dict[Monomial, list[Any]] = {}
    for monomial, value in terms.items():
        coordinates.setdefault(monomial[:-1], [0] * field._degree())[monomial[-1]] = value
    return {monomial: field._from_coordinates(values) for monomial, values in coordinates.items()}


def _factor_univariate(field: Field, terms: Polynomial) -> Factors:
    polynomial = DensePolynomial.from_terms(field, terms)
    if field.characteristic():
        return _factor_over_finite_field(field, polynomial)
    return next(filter(None, (_factor_shifted_norm(field, polynomial, shift) for shift in naturals())))


def _factor_over_finite_field(field: Field, polynomial: DensePolynomial) -> Factors:
    residues = flint.fmpz_mod_poly_ctx(field.characteristic())
    context: Any = flint.fq_default_ctx(modulus=residues(list(map(int, field._minimal_polynomial().coeffs()))))
    values: Any = [context(list(map(int, field._coordinates(value)))) for value in polynomial]

    def terms(part: Any) -> Polynomial:
        coefficients = [field._from_coordinates(list(map(int, value.to_list()))) for value in part.coeffs()]
        return DensePolynomial(field, coefficients).terms()

    return [(terms(part), power) for part, power in factoring.factor(flint.fq_default_poly_ctx(context)(values))[1]]


def _factor_shifted_norm(field: Field, polynomial: DensePolynomial, shift: int) -> Factors | None:
    """Each factor of the norm of f(x + shift*w) meets f in one factor. Return None if the shift is too special."""
    x, w = field.prime_subfield()._polynomial_context(2).gens()
    parts = factoring.factor(_norm(field, _over_prime_field(field, polynomial.terms()).compose(x + shift * w, w)))[1]
    if [power for _, power in parts] == [1]:
        return [(polynomial.terms(), 1)]
    factors = []
    for part, power in parts:
        common = polynomial.gcd(DensePolynomial.from_terms(field, _over_field(field, part.compose(x - shift * w, w))))
        if common.degree() * field._degree() != part.total_degree():
            return None
        factors.append((common.terms(), power))
    return factors


def _factor_multivariate(field: Field, terms: Polynomial) -> Factors:
    if not 0 < field.characteristic() < 2**64:
        return _factor_moving_norm(field, terms)
    ring = field.prime_subfield()._univariate_ring()
    residues = {monomial: ring(field._coordinates(value)) for monomial, value in terms.items()}
    return [
        ({monomial: field._from_coordinates(values) for monomial, values in part.items()}, power)
        for part, power in factor_over_extension(field._minimal_polynomial(), residues)
    ]


def _factor_moving_norm(field: Field, terms: Polynomial) -> Factors:
    """
    Factor the norm of f(x + t*w*c), with a new variable t and a direction c in which f has its full degree.

    A factor h of f gives the irreducible G, the product of the conjugates of h(x + t*w*c). In G(x - t*w*c) one of those
    is h again, and each other leads with a constant times a power of t. So h is its leading coefficient in t.
    """
    count = len(next(iter(terms)))
    context = field.prime_subfield()._polynomial_context(count + 2)
    *variables, t, w = context.gens()
    direction = next(c for c in _directions(count) if _top_form_at(terms, c))
    moved, back = ([x + sign * c * t * w for x, c in zip(variables, direction)] for sign in (1, -1))
    norm = _norm(field, _over_prime_field(field, terms).compose(*moved, w, ctx=context))
    factors = []
    for part, power in factoring.factor(norm)[1]:
        product = _over_field(field, part.compose(*back, t, w))
        degree = max(monomial[-1] for monomial in product)
        factors.append(({monomial[:-1]: value for monomial, value in product.items() if monomial[-1] == degree}, power))
    return factors


def _directions(count: int) -> Iterator[Monomial]:
    """Yield the axes, which keep a polynomial sparse, and then other vectors."""
    yield from (with_exponent((0,) * count, index, 1) for index in range(count))
    random = Random(0)
    yield from (tuple(random.randrange(size) for _ in range(count)) for size in naturals(2))


def _top_form_at(terms: Polynomial, point: Monomial) -> Any:
    degree = max(map(sum, terms))
    return sum(value * math.prod(map(pow, point, m)) for m, value in terms.items() if sum(m) == degree)


def _over_prime_field(field: Field, terms: Polynomial) -> Any:
    """Return a FLINT polynomial over k, with w as a further variable."""
    context = field.prime_subfield()._polynomial_context(len(next(iter(terms))) + 1)
    return context.from_dict(
        {(*m, power): number for m, value in terms.items() for power, number in enumerate(field._coordinates(value))}
    )


def _over_field(field: Field, polynomial: Any) -> Polynomial:
    """Undo `_over_prime_field`."""
    return absorb_generator(field, field.prime_subfield()._from_flint(polynomial % _modulus(field, polynomial)))


def _modulus(field: Field, like: Any) -> Any:
    *unit, _ = (0,) * like.context().nvars()
    return like.context().from_dict({(*unit, k): value for k, value in enumerate(field._minimal_polynomial().coeffs())})


def _norm(field: Field, polynomial: Any) -> Any:
    modulus = _modulus(field, polynomial)
    return modulus.resultant(polynomial % modulus, polynomial.context().nvars() - 1)
