"""The first linear relation among the normal forms of the powers of a central variable."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ..core.algebra import Algebra
from ..core.monomials import Coefficient, Polynomial, TermList
from ..core.runtime.control import Control
from ..linear.krylov import first_relation
from ..linear.spans import SparseSpan
from . import kernel
from .exact.reduction import Divisors
from .normal_forms import normal_forms

if kernel.IS_BUILT:
    from .kernel.problem import Problem


def central_relation(algebra: Algebra, basis: Sequence[TermList], control: Control) -> list[Coefficient]:
    """
    Return the coefficients, lowest first, of the least monic polynomial in the last variable that reduces to zero.

    There must be one. Of the divisors in the Gröbner basis, the first serves.
    """
    field = algebra.field
    if field.characteristic() and field.is_prime_field() and kernel.serves(field):
        with suppress(kernel.CapacityError):
            problem = Problem(algebra, basis, control)
            problem.stage = "minimal polynomial"
            residues = problem.kernel.minimal_polynomial(problem.own_image(), problem.poll, algebra.count - 1)
            return list(map(field, residues))
    return _first_relation(algebra, basis, control)


def _first_relation(algebra: Algebra, basis: Sequence[TermList], control: Control) -> list[Coefficient]:
    """Take the normal forms of 1, s, s^2, ... until one is a combination of those before it."""
    field, divisors = algebra.field, Divisors(algebra, control, basis)

    def form(polynomial: Polynomial) -> Polynomial:
        if field._has_flint_fractions:
            return normal_forms(algebra, [algebra.sort(polynomial)], basis, control)[0].as_dict()
        return divisors.reduce(polynomial, divisors.first_divisor).as_dict()

    def step(power: Polynomial) -> Polynomial:
        return form({(*monomial[:-1], monomial[-1] + 1): value for monomial, value in power.items()})

    one = form({algebra.unit: field.one()})
    return first_relation(field, one, step, lambda: SparseSpan(field.one(), control), control).coefficients
