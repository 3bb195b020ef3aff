"""Polynomials in one variable, and their residues modulo another."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import mul
from typing import Any

from flint import fmpq_mat, fmpq_poly

from ..runtime.sizes import check_power_size
from .factoring import irreducible_factors as irreducible_factors
from .factoring import monic as monic
from .factoring import squarefree_parts
from .field import Field

#: An ``fmpq_poly``, ``nmod_poly`` or ``fmpz_mod_poly``, or over other fields a `DensePolynomial`.
Univariate = Any

# Powers of a root of unity never grow, so the size of a power is judged only once it has clearly begun to.
_BITS_OF_A_GROWING_POWER = 2**14
# From this size of a residue over QQ on, a linear system finds its inverse sooner than Euclid's algorithm does.
_BITS_FOR_LINEAR_SYSTEM, _LARGEST_LINEAR_SYSTEM = 5000, 1000


def univariate_ring(field: Field) -> Callable[[list[Any]], Univariate]:
    """Return what makes a polynomial from its coefficients, the constant one first."""
    return field._univariate_ring()


def height_bits(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))


def padded(residue: Univariate, length: int) -> list[Any]:
    """Return so many coefficients, the constant one first."""
    coefficients = residue.coeffs()
    return coefficients + [0] * (length - len(coefficients))


def shifts(residue: Univariate, modulus: Univariate, number: int) -> list[list[Any]]:
    """Return the coefficients of the residue times 1, t, t^2, ..., so many times."""
    rows = []
    for _ in range(number):
        rows.append(padded(residue, modulus.degree()))
        residue = residue.left_shift(1) % modulus
    return rows


def is_squarefree(polynomial: Univariate) -> bool:
    return polynomial.gcd(polynomial.derivative()).degree() == 0


def squarefree_part(polynomial: Univariate) -> Univariate:
    """Return the product of the distinct irreducible factors of a monic polynomial."""
    if is_squarefree(polynomial):
        return polynomial
    # In characteristic p, dividing by the gcd with the derivative would lose the factors of p-th powers.
    return reduce(mul, squarefree_parts(polynomial))


def inverse_modulo(residue: Univariate, modulus: Univariate) -> Univariate:
    """Return the inverse of a reduced residue that is coprime to the modulus."""
    degree = modulus.degree()
    if residue.degree() == 0:
        return modulus**0 * (1 / residue[0])
    if (
        isinstance(residue, fmpq_poly)
        and 4 < degree <= _LARGEST_LINEAR_SYSTEM
        and degree * height_bits(residue) > _BITS_FOR_LINEAR_SYSTEM
    ):
        # Euclid's algorithm always pays for the whole resultant, while p-adic lifting stops at the answer's size.
        system: Any = fmpq_mat(shifts(residue, modulus, degree)).transpose()
        return fmpq_poly(system.solve(fmpq_mat(degree, 1, padded(modulus**0, degree)), algorithm="dixon").entries())
    return residue.xgcd(modulus)[1]


def power_modulo(residue: Univariate, exponent: int, modulus: Univariate) -> Univariate:
    """Return a power of a reduced residue, or raise if no machine could hold it."""
    if not exponent:
        return modulus**0
    power = residue
    for place in reversed(range(exponent.bit_length() - 1)):
        if isinstance(power, fmpq_poly):
            check_growing_power(height_bits(power), modulus.degree(), place)
        power = power * power % modulus
        if exponent >> place & 1:
            power = power * residue % modulus
    return power


def check_growing_power(bits: int, terms: int, place: int) -> None:
    """Raise if so many coefficients of so many bits cannot be squared for each binary digit from `place` down."""
    if bits > _BITS_OF_A_GROWING_POWER:
        check_power_size(2 << place, 1, (), bits * terms)
