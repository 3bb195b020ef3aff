"""Nilpotents of K[A]/I. The variables' minimal polynomials show them all (Seidenberg)."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ..core.errors import DivisionError, InputError
from ..core.fields.finite_fields import GF
from ..core.fields.rationals import QQ
from ..core.fields.univariate import Univariate, is_squarefree, squarefree_part
from ..core.monomials import TermList, with_exponent
from ..core.runtime.control import Control
from ..engines.quotient.powers import variable_terms
from ..modular.primes import random_primes
from .line import minimal_polynomial
from .quotient import Quotient, descending_terms


def _repeating(quotient: Quotient, control: Control) -> Iterator[tuple[int, Univariate]]:
    """Yield the variables whose minimal polynomials have a repeated root, with those polynomials."""
    for variables, factor in quotient.tensor_factors(control):
        for index, variable in reversed(list(enumerate(variables))):
            polynomial = minimal_polynomial(factor, variable_terms(factor.algebra, index), control)
            if not is_squarefree(polynomial):
                yield variable, polynomial
            elif polynomial.degree() == factor.dimension:
                break


def is_reduced(quotient: Quotient, control: Control) -> bool:
    """Tell whether a quotient has no nilpotents, even over the algebraic closure."""
    return not any(_repeating(quotient, control))


def nilpotents(quotient: Quotient, control: Control) -> list[TermList]:
    """Return polynomials outside I, each in one variable, that generate the radical with it."""
    # An algebra over QQ without nilpotents modulo a prime has a nonzero discriminant, and so has none itself.
    with suppress(DivisionError):
        if quotient.field == QQ and is_reduced(quotient.modulo(GF(next(random_primes(control))), control), control):
            return []
    found = []
    for variable, polynomial in sorted(_repeating(quotient, control), key=lambda pair: pair[0]):
        if not is_squarefree(part := squarefree_part(polynomial)):
            raise InputError(f"a point of the ideal is inseparable over {quotient.field}, which is not supported")
        powers = [with_exponent(quotient.algebra.unit, variable, power) for power in range(part.degree() + 1)]
        found.append(descending_terms(powers, part.coeffs()))
    return found
