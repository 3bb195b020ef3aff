"""The codimension of the ideal, which the heads of a basis must share, where a short computation finds it."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.errors import TimeLimitError
from ..core.fields.finite_fields import GF
from ..core.fields.rationals import QQ
from ..core.monomials import TermList
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..core.runtime.control import Control
from ..engines.choice import groebner_basis
from ..engines.staircase import staircase_dimension
from ..modular.primes import random_primes


def needed_codimension(
    algebra: Algebra, polynomials: Sequence[TermList], control: Control, seconds: float
) -> int | None:
    """
    Return the codimension that the heads have under every order that makes `polynomials` a basis.

    It exceeds the number of variables for the unit ideal. Return None if `seconds` do not suffice.
    """
    by_degree = algebra.with_order(TermOrder("degrevlex"))
    if by_degree.misplaced_tail() is None:
        algebra, polynomials = by_degree, [by_degree.sort(polynomial.as_dict()) for polynomial in polynomials]
    if algebra.field == QQ:
        algebra, polynomials = _modulo_a_prime(algebra, polynomials, control)
    try:
        with Control(True, min(seconds, control.remaining()), control.threads, progress=False) as brief:
            heads = [element.head for element in groebner_basis(algebra, polynomials, brief).basis]
            return algebra.count - staircase_dimension(algebra.count, heads, brief)
    except TimeLimitError:
        control.check()
        return None


def _modulo_a_prime(
    algebra: Algebra, polynomials: Sequence[TermList], control: Control
) -> tuple[Algebra, list[TermList]]:
    """
    Reduce modulo a prime at which every coefficient is a unit.

    No such prime is unlucky. Reducing an S-polynomial divides only by leading coefficients, so a basis stays a basis
    with the same heads.
    """
    numbers = [number for polynomial in polynomials for number in polynomial.coefficients]
    numbers += [number for scale, tail in algebra.relations.values() for number in (scale, *tail.values())]
    prime = next(p for p in random_primes(control) if all(number.p % p and number.q % p for number in numbers))
    field = GF(prime)
    relations = {
        pair: Relation(field(scale), {monomial: field(number) for monomial, number in tail.items()})
        for pair, (scale, tail) in algebra.relations.items()
    }
    images = [TermList(monomials, list(map(field, coefficients))) for monomials, coefficients in polynomials]
    return Algebra(field, algebra.order, relations), images
