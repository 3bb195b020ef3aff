"""Nilpotents of K[A]/I. Over a perfect field, the variables' minimal polynomials show them all (Seidenberg)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import mul

from ..core.errors import DivisionError
from ..core.fields.factoring import squarefree_parts
from ..core.fields.finite_fields import GF
from ..core.fields.univariate import Univariate, is_squarefree
from ..core.monomials import TermList, with_exponent
from ..core.runtime.control import Control
from ..modular.primes import WORD_BITS, random_primes
from .components import minimal_polynomial
from .quotient import Quotient, descending_terms

# FLINT's minimal polynomial of a matrix is quicker than ours, but cannot be interrupted.
_LARGEST_FOR_FLINT = 400


def _minimal_polynomials(quotient: Quotient, control: Control) -> Iterator[Univariate]:
    """Yield the minimal polynomial of each variable."""
    if quotient.algebra.count == 1:
        yield quotient.univariate_modulus()
        return
    for action in quotient.actions(control):
        yield minimal_polynomial(quotient.field, quotient.one(), action, control)[0]


def is_reduced(quotient: Quotient, control: Control) -> bool:
    """Tell whether a quotient over GF(p) has no nilpotents."""
    for _, factor in quotient.tensor_factors(control):
        is_small = factor.algebra.count > 1 and factor.dimension <= _LARGEST_FOR_FLINT
        quick = (action.minpoly() for action in factor.actions(control)) if is_small else None
        for polynomial in quick or _minimal_polynomials(factor, control):
            control.check()
            if not is_squarefree(polynomial):
                return False
            if polynomial.degree() == factor.dimension:
                break
    return True


def reduced_image(quotient: Quotient, field: GF, control: Control) -> Quotient | None:
    """Return the image of a quotient over QQ modulo a prime, if it has one and that has no nilpotents."""
    try:
        image = quotient.modulo(field, control)
    except DivisionError:
        return None
    return image if is_reduced(image, control) else None


def nilpotents(quotient: Quotient, control: Control) -> list[TermList]:
    """Return polynomials outside I, each in one variable, that generate the radical with it."""
    # An algebra over QQ without nilpotents modulo a prime has a nonzero discriminant, and so has none itself.
    if quotient.field.characteristic():
        has_none = is_reduced(quotient, control)
    else:
        has_none = reduced_image(quotient, GF(next(random_primes(control, WORD_BITS))), control) is not None
    if has_none:
        return []
    found = []
    for variables, factor in quotient.tensor_factors(control):
        for variable, polynomial in zip(variables, _minimal_polynomials(factor, control)):
            if not is_squarefree(polynomial):
                # In characteristic p, dividing by the gcd with the derivative would lose the factors of p-th powers.
                coefficients = reduce(mul, squarefree_parts(polynomial)).coeffs()
                powers = [with_exponent(quotient.algebra.unit, variable, power) for power in range(len(coefficients))]
                found.append(descending_terms(powers, coefficients).monic())
    return found
