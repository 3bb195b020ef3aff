"""
The change to an order under which the powers of one variable t come before all other variables, as in lex.

If those powers span the quotient, the basis is the minimal polynomial f and each other variable as a polynomial c in t.
Over QQ the coefficients of c are about deg(f) times as long as those of h = f'*c (Rouillier). So only f and h come from
the quotient. The many primes that c needs each cost a division of polynomials in place of a matrix.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from ...core.algebra import Algebra
from ...core.fields.univariate import Univariate, padded
from ...core.monomials import Coefficient, Monomial, TermList, unit_vector, with_exponent
from ...core.runtime.control import Control
from ...modular.images import Image
from ...modular.lifting import Lifted, lift
from ...modular.primes import WORD_BITS, random_primes
from ...modular.reconstruction import Vector
from .powers import Quotients


class Shape(NamedTuple):
    """The variable t, and the other variables that are wanted, from the smallest up."""

    target: Algebra
    last: int
    others: list[int]

    @classmethod
    def of(cls, target: Algebra, size: int, below: Monomial | None) -> Shape | None:
        """Return None unless the order is of this kind on the variables `below` a monomial."""
        if target.relations or target.degrees is not None:
            return None
        keys = sorted((target.key(unit_vector(target.count, index)), index) for index in range(target.count))
        if not (keys := [pair for pair in keys if below is None or pair[0] < target.key(below)]):
            return None
        last, *others = (index for _, index in keys)
        is_lex = not others or target.key(with_exponent(target.unit, last, size)) < keys[1][0]
        return cls(target, last, others) if is_lex else None

    def basis(self, minimal: Univariate, coordinates: Sequence[Sequence[Coefficient]]) -> list[TermList]:
        """Take each other variable by its coefficients as a polynomial in t, the constant one first."""
        count, one = self.target.count, self.target.field.one()
        powers = [with_exponent(self.target.unit, self.last, power) for power in range(minimal.degree() + 1)]
        basis = [TermList(*zip(*[term for term in zip(powers, minimal.coeffs()) if term[1]][::-1]))]
        for index, coefficients in zip(self.others, coordinates):
            tail = [(power, -value) for power, value in zip(powers, coefficients) if value]
            basis.append(TermList(*zip((unit_vector(count, index), one), *reversed(tail))))
        return basis[::-1]


def divided(quotients: Quotients, modulus: Univariate, control: Control, is_certain: bool) -> list[list[Coefficient]]:
    """Return the coefficients of each quotient. Over QQ they are checked exactly if the result `is_certain`."""
    if not isinstance(modulus, fmpq_poly) or quotients.denominator.is_one():
        return [numerator.coeffs() for numerator in quotients.over(modulus**0, modulus)]
    inverses, numerators = _Inverses(quotients.denominator, modulus, control), quotients.numerators
    # The quotients share most of their denominators. Two coefficients show one, which takes twice its bits. Times
    # that, all others are nearly integers. A resultant of the modulus has about the bits that are expected here.
    height, longest = modulus.numer().height_bits(), max(numerators, key=fmpq_poly.degree)
    samples = (Image.of(prime, None, [(row[0], row(1))]) for prime, (row,) in inverses.quotients([longest], fmpz(1)))
    scale = fmpz(_lifted(samples, modulus.degree() * height, None, control)[0].denominator)

    def is_right(lifted: Lifted) -> bool:
        for numerator, (tops, bottom, _) in zip(numerators, lifted.vectors()):
            control.check()
            if (fmpq_poly(tops) * quotients.denominator - numerator * (bottom * scale)).numer() % modulus.numer():
                return False
        return True

    bits = scale.bit_length() + 2 * height
    images = (
        Image.of(prime, None, [padded(row, modulus.degree()) for row in rows])
        for prime, rows in inverses.quotients(numerators, scale)
    )
    vectors = _lifted(images, bits, is_right if is_certain else None, control)
    return [_fractions(tops, bottom * scale, control) for tops, bottom, _ in vectors]


def _lifted(
    images: Iterator[Image], bits: int, check: Callable[[Lifted], bool] | None, control: Control
) -> list[Vector]:
    return lift(images, control, check, expected=1 + bits // (WORD_BITS - 1)).vectors()


def _fractions(numerators: Sequence[int], denominator: fmpz, control: Control) -> list[Coefficient]:
    fractions = []
    for numerator in numerators:
        control.check()
        fractions.append(fmpq(numerator, denominator))
    return fractions


class _Inverses:
    """A modulus and the inverse of a residue at one prime after another, kept for a second pass."""

    def __init__(self, residue: fmpq_poly, modulus: fmpq_poly, control: Control) -> None:
        self._residue, self._modulus, self._control = residue.numer(), modulus.numer(), control
        self._scale, self._primes = residue.denom(), random_primes(control, WORD_BITS)
        self._known: list[tuple[nmod_poly, nmod_poly]] = []

    def _pairs(self) -> Iterator[tuple[nmod_poly, nmod_poly]]:
        yield from self._known
        for prime in self._primes:
            modulus = nmod_poly(self._modulus, prime)
            if modulus.degree() == self._modulus.degree():
                common, inverse, _ = nmod_poly(self._residue, prime).xgcd(modulus)
                if common.is_one():
                    self._known.append((modulus, inverse * (self._scale % prime)))
                    yield self._known[-1]

    def quotients(self, numerators: Sequence[fmpq_poly], scale: fmpz) -> Iterator[tuple[int, list[nmod_poly]]]:
        """Yield primes, each with the numerators over the residue there, times a scale."""
        parts = [(numerator.numer(), numerator.denom()) for numerator in numerators]
        for modulus, inverse in self._pairs():
            self._control.check()
            prime = modulus.modulus()
            if (factor := nmod(scale, prime)) and all(bottom % prime for _, bottom in parts):
                yield prime, [nmod_poly(top, prime) * (factor / bottom) * inverse % modulus for top, bottom in parts]
