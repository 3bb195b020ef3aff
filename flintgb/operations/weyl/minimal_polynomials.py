"""The minimal polynomial of a central variable modulo a left ideal."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from flint import fmpq

from ...core.algebra import Algebra
from ...core.errors import InputError, InputTypeError
from ...core.fields.field import Field
from ...core.fields.rationals import QQ
from ...core.monomials import Coefficient, TermList
from ...core.orders import TermOrder
from ...core.relations import Relations
from ...core.runtime.control import Control
from ...engines.central_relation import central_relation
from ...engines.exact.reduction import Divisors
from ...engines.subfields import mapped_algebra
from .images import Input, lifted
from .runs import Runs


def minimal_polynomial(algebra: Algebra, basis: Sequence[TermList], control: Control) -> list[Coefficient]:
    """
    Return the coefficients, lowest first, of the least monic polynomial in the last variable that the ideal holds.

    The variable must be central, `basis` a Gröbner basis, and there must be such a polynomial.
    """
    find = _lifted_relation if algebra.field == QQ else central_relation
    return find(algebra, by_preference(basis, algebra.count - 1), control)


def univariate(coefficients: Sequence[Coefficient]) -> TermList:
    """Return the terms of a polynomial in one variable, from its coefficients with the lowest first."""
    powers = [power for power, value in enumerate(coefficients) if value][::-1]
    return TermList([(power,) for power in powers], [coefficients[power] for power in powers])


def coefficients_of(f: TermList, field: Field) -> list[Coefficient]:
    """Undo `univariate`, for a polynomial in the last variable."""
    terms = {monomial[-1]: value for monomial, value in zip(*f)}
    return [terms.get(power, field.zero()) for power in range(f.head[-1] + 1)]


def by_preference(basis: Sequence[TermList], s: int) -> list[TermList]:
    """The first divisor serves. The short ones should tidy up each power of variable `s` before the next is lowered."""
    return sorted(basis, key=lambda element: (element.head[s], len(element.monomials)))


def _lifted_relation(algebra: Algebra, basis: Sequence[TermList], control: Control) -> list[Coefficient]:
    """
    Lift the polynomial, which is far shorter than the normal forms, and divide it exactly. The result is certain.

    Division commutes with reduction modulo a prime that divides no coefficient. So powers that are independent
    there are so over QQ, and no polynomial of a lower degree lies in the ideal.
    """
    given = Input(algebra.field, [f.as_dict() for f in basis])
    while True:
        (found,) = lifted(partial(_relation_at_prime, algebra.order, algebra.relations), given, Runs(control))
        candidate = TermList([algebra.unit[1:] + power for power in found.monomials], found.coefficients)
        divisors = Divisors(algebra, control, basis)
        if divisors.reduce(candidate.as_dict(), divisors.first_divisor).is_zero():
            return coefficients_of(found, algebra.field)


def _relation_at_prime(order: TermOrder, relations: Relations, given: Input, runs: Runs) -> list[TermList]:
    algebra = mapped_algebra(Algebra(QQ, order, relations), given.field, given.field)
    basis = [TermList(list(f), list(f.values())) for f in given.polynomials]
    return [univariate(minimal_polynomial(algebra, basis, runs.control))]


def as_rational(value: Coefficient) -> fmpq | None:
    """Return an element of a field of characteristic zero in QQ, if it lies there."""
    try:
        return value if isinstance(value, fmpq) else QQ(str(value))
    except (InputError, InputTypeError):
        return None


def rational_roots(field: Field, f: TermList) -> list[fmpq]:
    """Return the distinct roots in the prime field of a polynomial in one variable; residues as integers from 0."""
    linear = (factor for factor, _ in field._factor(f.as_dict()) if max(factor) == (1,))
    roots = (factor.get((0,), field.zero()) / -factor[(1,)] for factor in linear)
    rationals = (fmpq(int(root)) if field.characteristic() else as_rational(root) for root in roots)
    return [root for root in rationals if root is not None]
