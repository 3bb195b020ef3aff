"""The prime fields GF(p), and the way from GF(p^k) to a number field over one."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from random import Random
from typing import Any

import flint
from flint import fmpq, fmpz, nmod

from ..arguments import Names, as_integer, shown
from ..errors import DivisionError, InputError, InputTypeError
from ..monomials import Coefficient
from .contexts import modular_context
from .field import Field, ResidueMap
from .number_fields import NumberField
from .rationals import _INTEGERS, _as_rational, _as_residue

# Beyond this, FLINT's search for an irreducible polynomial can take minutes, and cannot be interrupted.
_LARGEST_DEGREE_WITHOUT_MODULUS = 1000


class GF(Field):
    """
    The finite field of ``p`` elements.

    INPUT:

    - ``p`` -- a prime of any size, or a power of one
    - ``name`` -- for a power, the name of the generator; by default the variable of ``modulus``, or ``z8`` in degree 8
    - ``modulus`` -- for a power, the generator's minimal polynomial, in any form that :class:`NumberField` takes;
      by default the Conway polynomial, or another irreducible one where FLINT's table has none
    - ``names`` -- the same as ``name``, as Sage's ``F.<w> = GF(8)`` passes it

    OUTPUT: the field. For a prime its elements are FLINT's ``nmod``, or ``fmpz_mod`` beyond 64 bits.
    For a power it is a :class:`NumberField` over the prime field.

    EXAMPLES::

        >>> GF(7)("1/2")
        4
        >>> F = GF(2**8, "w", modulus="w^8 + w^4 + w^3 + w + 1")
        >>> hex((1 / F.from_integer(0x53)).to_integer())
        '0xca'
        >>> GF(9)
        GF(3)[z2]/(z2^2 - z2 - 1)
        >>> GF(91)
        Traceback (most recent call last):
        flintgb.core.errors.InputError: the modulus 91 is not a prime
    """

    def __new__(cls, p: int, name: Names | None = None, modulus: Any = None, *, names: Names | None = None) -> Any:
        base, degree = _as_power(as_integer(p, "the modulus"))
        if modulus is None and (degree == 1 or not _is_prime(base)):
            return super().__new__(cls)
        return _extension(prime_field(base), degree, names if name is None else name, modulus)

    def __init__(self, p: int, name: Names | None = None, modulus: Any = None, *, names: Names | None = None) -> None:
        self._prime = _checked_prime(p)
        self._large = flint.fmpz_mod_ctx(self._prime) if self._prime >= 2**64 else None

    def characteristic(self) -> int:
        return self._prime

    def _convert(self, value: Any) -> Coefficient:
        if isinstance(value, _INTEGERS):
            return nmod(value, self._prime) if self._large is None else self._large(value)
        if type(value) is fmpq and value.q == 1:
            return self._convert(value.p)
        if residue := _as_residue(value):
            if residue[1] != self._prime:
                raise InputTypeError(f"a residue modulo {shown(residue[1])} is not an element of {self}")
            return self._convert(residue[0])
        rational = _as_rational(value)
        if rational.q % self._prime == 0:
            raise DivisionError(f"the denominator of {shown(rational)} is divisible by the characteristic of {self}")
        return self._convert(rational.p) / self._convert(rational.q)

    def _format(self, coefficient: Coefficient, latex: bool = False) -> str:
        value = int(coefficient)
        return str(fmpz(value - self._prime if 2 * value > self._prime else value))

    def _identity(self) -> Hashable:
        return self._prime

    def _polynomial_context(self, count: int) -> Any:
        if not count:
            return None
        return modular_context(self._prime, ("x", count))

    def _univariate_ring(self) -> Callable[[list[Any]], Any]:
        if self._large is None:
            return lambda coefficients: flint.nmod_poly(coefficients, self._prime)
        return flint.fmpz_mod_poly_ctx(self._large)

    def _matrix_type(self) -> Callable[..., Any]:
        kind: Any = flint.nmod_mat if self._large is None else flint.fmpz_mod_mat
        return lambda *arguments: kind(*arguments, self._prime if self._large is None else self._large)

    def _residue_map(self, prime: int, random: Random) -> ResidueMap | None:
        return int if prime == self._prime else None

    def _kernel_modulus(self) -> list[int]:
        return [0, 1]

    def _to_plain(self, coefficient: Coefficient) -> int:
        return int(coefficient)

    def __reduce__(self) -> tuple[Any, ...]:
        return GF, (self._prime,)

    def __repr__(self) -> str:
        return f"GF({fmpz(self._prime)})"


def prime_field(characteristic: Any) -> Field:
    """Return the integers modulo a number that has to be a prime, as that of a residue class or a file is."""
    return GF(_checked_prime(characteristic))


def _checked_prime(number: Any) -> int:
    if not _is_prime(number := as_integer(number, "the modulus")):
        raise InputError(f"the modulus {shown(number)} is not a prime")
    return number


def _is_prime(number: int) -> bool:
    # The Baillie-PSW test is exact below 2^64, and no composite is known to pass it; a proof can take hours.
    return number > 1 and bool(fmpz(number).is_probable_prime())


def _as_power(order: int) -> tuple[int, int]:
    base, degree, exponent = fmpz(order), 1, 2
    while base > 1 and base.is_perfect_power():
        while (root := base.root(exponent)) ** exponent != base:
            exponent += 1
        base, degree = root, degree * exponent
    return int(base), degree


def _extension(base: Field, degree: int, name: Names | None, modulus: Any) -> NumberField:
    prime = base.characteristic()
    if modulus is None:
        if degree > _LARGEST_DEGREE_WITHOUT_MODULUS:
            raise InputError(f"a field of degree above {_LARGEST_DEGREE_WITHOUT_MODULUS} needs a modulus")
        modulus = flint.fq_default_ctx(prime, degree, check_prime=False).modulus()
        name = f"z{degree}" if name is None else name
    field = NumberField(modulus, name, base)
    if field.degree() != degree:
        raise InputError(f"the modulus has degree {field.degree()}, and {prime}^{degree} elements need {degree}")
    return field
