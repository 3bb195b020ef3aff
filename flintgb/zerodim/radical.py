"""Nilpotents of K[A]/I. Over a perfect field, the variables' minimal polynomials show them all (Seidenberg)."""

from __future__ import annotations

from functools import reduce
from operator import mul

from flint import nmod_mat

from ..core.control import Control
from ..core.monomials import TermList, with_exponent
from ..core.univariate import Univariate, is_squarefree
from ..engines.integer_systems import random_primes
from .linear import minimal_polynomial
from .quotient import Quotient, descending_terms


def _is_reduced_modulo_a_prime(quotient: Quotient, control: Control) -> bool:
    """An algebra over QQ that has no nilpotents modulo a prime has a nonzero discriminant, and so has none itself."""
    prime = next(random_primes())
    for action in quotient.actions(control):
        control.check()
        numerators, denominator = action.numer_denom()
        if denominator % prime == 0 or not is_squarefree(nmod_mat(numerators, prime).minpoly()):
            return False
    return True


def _suspect_polynomials(quotient: Quotient, control: Control) -> list[Univariate]:
    """Return the minimal polynomial of each variable, or nothing if they are sure to be squarefree."""
    if quotient.algebra.count == 1:
        return [quotient.univariate_modulus()]
    if not quotient.field.characteristic() and _is_reduced_modulo_a_prime(quotient, control):
        return []
    return [
        minimal_polynomial(quotient.field, quotient.one(), action, control)[0] for action in quotient.actions(control)
    ]


def nilpotents(quotient: Quotient, control: Control) -> list[TermList]:
    """Return polynomials outside I, each in one variable, that generate the radical with it."""
    found = []
    for variables, factor in quotient.tensor_factors(control):
        for variable, polynomial in zip(variables, _suspect_polynomials(factor, control)):
            if not is_squarefree(polynomial):
                # In characteristic p, dividing by the gcd with the derivative would lose the factors of p-th powers.
                coefficients = reduce(mul, (part for part, _ in polynomial.factor_squarefree()[1])).coeffs()
                powers = [with_exponent(quotient.algebra.unit, variable, power) for power in range(len(coefficients))]
                found.append(descending_terms(powers, coefficients).monic())
    return found
