"""Read a polynomial that is written out term by term, as programs print one, without any arithmetic on polynomials."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence

from flint import fmpq, fmpz

from .monomials import Coefficient, Polynomial, add_terms

_SIGN = re.compile(r"([-+])")
_NUMBER = re.compile(r"\s*([0-9]+)\s*(?:/\s*([0-9]+)\s*)?")
_POWER = re.compile(r"\s*(\w+)\s*(?:\^\s*([0-9]{1,18})\s*)?")


def read_fraction(text: str, characteristic: int) -> fmpq | None:
    """Return the value of digits with at most one slash, or None for other text and if the denominator vanishes."""
    if not (match := _NUMBER.fullmatch(text)):
        return None
    if match[2] is None:
        return fmpq(fmpz(match[1]))
    denominator = fmpz(match[2])
    return (
        fmpq(fmpz(match[1]), denominator) if (denominator % characteristic if characteristic else denominator) else None
    )


class ExpandedReader:
    """
    Reads sums of terms such as ``3/4*x^2*y``, in which no product needs a relation.

    It answers None to anything else, mistakes included, and leaves that to the general parser.
    `pairs` are the (later, earlier) indices that do not commute, and `convert` makes a coefficient from a rational.
    """

    def __init__(
        self,
        names: Sequence[str],
        pairs: Collection[tuple[int, int]],
        characteristic: int,
        convert: Callable[[fmpq], Coefficient],
    ) -> None:
        self._places = {name: index for index, name in enumerate(names)}
        self._characteristic, self._convert, self._one = characteristic, convert, convert(fmpq(1))
        self._must_precede: list[list[int]] = [[] for _ in names]
        for later, earlier in pairs:
            self._must_precede[earlier].append(later)

    def __call__(self, text: str) -> Polynomial | None:
        if "(" in text:
            return None
        pieces = _SIGN.split(text.replace("**", "^"))
        pieces = ["+", *pieces] if pieces[0].strip() or len(pieces) == 1 else pieces[1:]
        powers: dict[str, tuple[int, int]] = {}
        terms = []
        for sign, piece in zip(pieces[::2], pieces[1::2]):
            factors = piece.split("*")
            number = None if factors[0] in powers else read_fraction(factors[0], self._characteristic)
            exponents = self._read_monomial(factors if number is None else factors[1:], powers)
            if exponents is None:
                return None
            coefficient = self._one if number is None else self._convert(number)
            terms.append((tuple(exponents), -coefficient if sign == "-" else coefficient))
        return add_terms({}, terms)

    def _read_monomial(self, factors: list[str], powers: dict[str, tuple[int, int]]) -> list[int] | None:
        """`powers` holds the variable and the exponent of each factor met so far, since the same few recur."""
        exponents, last = [0] * len(self._places), -1
        for factor in factors:
            if factor not in powers:
                match = _POWER.fullmatch(factor)
                if not match or match[1] not in self._places:
                    return None
                powers[factor] = self._places[match[1]], int(match[2] or 1)
            index, exponent = powers[factor]
            if index >= last:
                last = index
            elif any(exponents[later] for later in self._must_precede[index]):
                return None
            exponents[index] += exponent
        return exponents
