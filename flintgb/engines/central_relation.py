"""The first linear relation among the normal forms of the powers of a central variable."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from ..core.algebra import Algebra
from ..core.monomials import Coefficient, TermList
from ..core.runtime.control import Control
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
    field, degree = algebra.field, 0
    span, power = SparseSpan(field.one(), control), TermList([algebra.unit], [field.one()])
    divisors = Divisors(algebra, control, basis)
    while True:
        control.report("minimal polynomial", degree=degree)
        if field._has_flint_fractions:
            (form,) = normal_forms(algebra, [power], basis, control)
        else:
            form = divisors.reduce(power.as_dict(), divisors.first_divisor)
        if not span.extend([form.as_dict()])[0]:
            (combination,) = span.express([form.as_dict()])
            return [*(-combination[k] if k in combination else field.zero() for k in range(degree)), field.one()]
        power, degree = TermList([(*m[:-1], m[-1] + 1) for m in form.monomials], form.coefficients), degree + 1
