"""Read a polynomial that is written out term by term, as programs print one, without any arithmetic on polynomials."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq, fmpz

from ..errors import InputError
from ..monomials import Coefficient, Monomial, Polynomial
from .conventions import PREFIX
from .words import DECIMAL, POWER, SCIENTIFIC_LOOK, Vocabulary, read_decimal, read_exponent

_FRACTION = re.compile(r"\s*([0-9]+)\s*(?:/\s*([0-9]+)\s*)?")
_BRACKETS = r"\([^()]*+\)"
_PREFIX = re.compile(rf"(?<![\w.]){PREFIX}")
_MOST_FACTORS_KEPT = 100_000
_MOST_COMMON_FACTORS, _LONGEST_COMMON_FACTOR = 1000, 30


def read_fraction(text: str, characteristic: int) -> fmpq | None:
    """Return the value of digits with at most one slash, or None for other text and if the denominator vanishes."""
    if not (match := _FRACTION.fullmatch(text)):
        return None
    if match[2] is None:
        return fmpq(fmpz(match[1]))
    denominator = fmpz(match[2])
    return (
        fmpq(fmpz(match[1]), denominator) if (denominator % characteristic if characteristic else denominator) else None
    )


def _has_other_base(text: str) -> bool:
    return any(mark in text for mark in ("0x", "0X", "0b", "0B", "0o", "0O")) and bool(_PREFIX.search(text))


def _collected(terms: Iterable[tuple[Monomial, Coefficient]]) -> Polynomial:
    """Add like terms in pairs, since coefficients such as rational functions grow as they are added."""
    total: Polynomial = {}
    repeated: dict[Monomial, list[Coefficient]] = {}
    for monomial, coefficient in terms:
        if monomial in total:
            repeated.setdefault(monomial, [total[monomial]]).append(coefficient)
        elif coefficient:
            total[monomial] = coefficient
    for monomial, values in repeated.items():
        while len(values) > 1:
            values = [left + right for left, right in zip(values[::2], values[1::2])] + values[len(values) & ~1 :]
        total[monomial] = values[0]
        if not values[0]:
            del total[monomial]
    return total


class NotExpanded(Exception):
    """The text needs the general parser, to be read or to have its mistake named."""


class _Factor(NamedTuple):
    powers: list[tuple[int, int]]  # the places of variables, with their exponents
    scalar: Coefficient | None
    may_follow_fraction: bool


class ExpandedReader:
    """
    Reads sums of terms such as ``3/4*x^2*y``, ``0.75 x²y`` and ``3/4x2y``.

    It answers None to anything else, mistakes included, and leaves that to the general parser.
    `pairs` are the (later, earlier) indices that do not commute, and `convert` makes a coefficient from a rational.
    """

    def __init__(
        self,
        names: Sequence[str],
        pairs: Collection[tuple[int, int]],
        characteristic: int,
        convert: Callable[[fmpq], Coefficient],
        vocabulary: Vocabulary | None = None,
    ) -> None:
        self._places = {name: index for index, name in enumerate(names)}
        self._characteristic, self._convert, self._one = characteristic, convert, convert(fmpq(1))
        self._vocabulary = vocabulary = vocabulary or Vocabulary(names)
        # Short texts share their few factors, such as *x^2. Those with a coefficient could be large, and are not kept.
        self._common: dict[str, _Factor] = {}
        self._must_precede: list[list[int]] = [[] for _ in names]
        for later, earlier in pairs:
            self._must_precede[earlier].append(later)
        doubt = f"(?!{SCIENTIFIC_LOOK})" if vocabulary.taken_letters else ""
        integer = rf"{doubt}([0-9]++)(?!\.|{vocabulary.power_of_ten})"
        number = rf"(?:{integer}(?>\s*+/\s*+{integer}|)|{doubt}({vocabulary.number}))"
        self._term = re.compile(rf"(?=.)([-+\s]*+)(?>{number}\s*+|)((?>(?:[^-+()]++|{_BRACKETS})*))", re.DOTALL)
        # Cutting x2y3 into x2 and y3 leaves few distinct factors among many distinct words.
        word = "[a-zA-Z]++[0-9]++(?=[a-zA-Z])|" if vocabulary.has_separable_words else ""
        power = rf"\s*+(?>{POWER}|)\s*+"
        atom = rf"{vocabulary.word}|(?:{DECIMAL})(?![eE])|{_BRACKETS}"
        self._parts = re.compile(rf"([*/]?)\s*({atom})\s*({POWER})?\s*")
        self._factors = re.compile(
            rf"(?:\*\s*+)?(?:{word}{vocabulary.word}|{_BRACKETS}){power}|[*/]\s*+(?:{atom}){power}(?![^*/])|.",
            re.DOTALL,
        ).findall

    def _scalar(self, text: str, exponent: int) -> Coefficient:
        """Return a power of a parameter or of a constant in brackets. A ring that has such coefficients knows how."""
        raise NotExpanded

    def _product(self, left: Monomial, right: Polynomial) -> Polynomial:
        """Return a product that needs a relation. A ring that has relations knows how."""
        raise NotExpanded

    def __call__(self, text: str) -> Polynomial | None:
        if _has_other_base(text) or self._vocabulary.conventions.doubt(text, 0, len(text)):
            return None
        try:
            return _collected(self._terms(text.strip()))
        except (NotExpanded, InputError):
            return None

    def _terms(self, text: str) -> Iterator[tuple[Monomial, Coefficient]]:
        known: dict[str, _Factor] = {}
        end = 0
        for term in self._term.finditer(text):
            sign, numerator, denominator, decimal, rest = term.groups()
            factors = self._factors(rest)
            if term.start() != end or not (numerator or decimal or (rest and rest[0] not in "*/")):
                raise NotExpanded
            end = term.end()
            coefficient = self._number(numerator, denominator, decimal)
            if denominator and factors and not self._factor(factors[0], known).may_follow_fraction:
                raise NotExpanded
            yield from self._expand(-coefficient if sign.count("-") % 2 else coefficient, factors, known)
        if not text or end != len(text):
            raise NotExpanded

    def _number(self, numerator: str | None, denominator: str | None, decimal: str | None) -> Coefficient:
        if not numerator:
            return self._convert(read_decimal(decimal)) if decimal else self._one
        if not denominator:
            return self._convert(fmpq(fmpz(numerator)))
        divisor = fmpz(denominator)
        if not (divisor % self._characteristic if self._characteristic else divisor):
            raise NotExpanded
        return self._convert(fmpq(fmpz(numerator), divisor))

    def _expand(
        self, coefficient: Coefficient, factors: list[str], known: dict[str, _Factor]
    ) -> list[tuple[Monomial, Coefficient]]:
        """Gather the factors into standard monomials, a new one wherever a relation is needed, and multiply those."""
        exponents, last, closed = [0] * len(self._places), -1, []
        for factor in factors:
            powers, scalar, _ = known.get(factor) or self._factor(factor, known)
            if scalar is not None:
                coefficient = coefficient * scalar
            for index, exponent in powers:
                if index >= last:
                    last = index
                elif any(map(exponents.__getitem__, self._must_precede[index])):
                    closed.append(tuple(exponents))
                    exponents, last = [0] * len(exponents), index
                exponents[index] += exponent
        if not closed or not coefficient:
            return [(tuple(exponents), coefficient)]
        product = {tuple(exponents): coefficient}
        for monomial in reversed(closed):
            product = self._product(monomial, product)
        return list(product.items())

    def _factor(self, text: str, known: dict[str, _Factor]) -> _Factor:
        """`known` holds the factors met so far, since the same few recur."""
        if text not in known:
            if len(known) > _MOST_FACTORS_KEPT:
                known.clear()
            known[text] = factor = self._common.get(text) or self._read_factor(text)
            if (
                factor.scalar is None
                and len(text) <= _LONGEST_COMMON_FACTOR
                and len(self._common) < _MOST_COMMON_FACTORS
            ):
                self._common[text] = factor
        return known[text]

    def _read_factor(self, text: str) -> _Factor:
        if not (match := self._parts.fullmatch(text)) or (not match[1] and text[0] in ".0123456789"):
            raise NotExpanded
        operator, atom, power = match.groups()
        factors = [(atom, 1)] if atom[0] in "(.0123456789" else self._vocabulary.factors(atom)
        if (power and factors[-1][1] != 1) or (operator == "/" and len(factors) > 1):
            raise NotExpanded
        if power:
            factors[-1] = factors[-1][0], read_exponent(power)
        powers, scalar = [], None
        for name, exponent in factors:
            if name not in self._places:
                value = self._scalar(name, exponent)
                scalar = value if scalar is None else scalar * value
            elif exponent < 0 or operator == "/":
                raise NotExpanded
            else:
                powers.append((self._places[name], exponent))
        if operator == "/":
            if not scalar:
                raise NotExpanded
            scalar = 1 / scalar
        return _Factor(powers, scalar, bool(operator) or factors[0][0] in self._vocabulary.after_fraction)
