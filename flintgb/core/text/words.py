"""Numbers, exponents and words: the pieces of text that both readers of polynomials must understand alike."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import Any

from flint import fmpq, fmpz

from ..arguments import normalize_name, shown
from ..errors import InputError
from ..indices import INDEX, ROUND_INDEX, Key, index_key, places_by_key
from .conventions import PREFIXED, Conventions
from .source import is_raised_or_lowered

_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED_DIGITS + "⁻", "0123456789-")
_LETTER = rf"(?:[^\W\d{_RAISED_DIGITS}¼-¾⅐-⅟↉]|[∂\u0300-\u036f\u3099\u309a])"
_INTEGER = rf"\s*+[-+]?\s*+(?>{PREFIXED}|[0-9]++)"

# Before Python 3.11.5, a possessive quantifier on a group matches wrongly. So all patterns use atomic groups for that.
_STEM = rf"{_LETTER}(?>(?:[a-zA-Z0-9]++|{_LETTER}|\d|(?<=_)\{{\w+\}})*)"
WORD = rf"{_STEM}(?>(?:{INDEX})*)"
#: A word where ``x(1)`` is a name.
ROUND_WORD = rf"{_STEM}(?>(?:{INDEX}|{ROUND_INDEX})*)"
POWER = rf"(?:\^|\*\*)\s*+(?:{_INTEGER}(?!\.)|\({_INTEGER}\s*\)|\{{{_INTEGER}\s*\}})|[⁺⁻]?[{_RAISED_DIGITS}]++"
DECIMAL = r"[0-9]++\.?+[0-9]*+|\.[0-9]++"

#: What looks like a power of ten, and like nothing that Singular prints for a variable e.
SCIENTIFIC_LOOK = r"(?:1|[0-9]*+\.[0-9]*+)[eE][-+]?[0-9]|[0-9]++[eE][-+]?0[0-9]"
LARGEST_POWER_OF_TEN = 10**6

PREFIXED_INTEGER = re.compile(PREFIXED)

_DIGITS = re.compile("[0-9]+")
_MOST_NAMES_LISTED = 20

#: Names with their exponents, in the written order.
Factors = list[tuple[str, int]]


def read_exponent(power: str) -> int:
    """Return the exponent in text that matches `POWER`."""
    if prefixed := PREFIXED_INTEGER.search(power):
        return int(prefixed[0], 0) * (-1 if "-" in power else 1)
    digits = re.sub("[^-0-9]", "", power.translate(_LOWERED))
    # Python refuses to read an integer of some thousand digits, and FLINT does not.
    return int(fmpz(digits))


def read_decimal(text: str) -> fmpq:
    """Return the exact value of digits with a point, a power of ten, both or neither, or in another base."""
    if text.isdigit():
        return fmpq(fmpz(text))
    if PREFIXED_INTEGER.fullmatch(text):
        return fmpq(int(text, 0))
    mantissa, _, scale = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    shift = read_exponent(scale or "0")
    if abs(shift) > LARGEST_POWER_OF_TEN:
        raise InputError(f"the exponent of a decimal is too large; the limit is {LARGEST_POWER_OF_TEN}")
    return fmpq(fmpz(whole + decimals)) * fmpq(10) ** (shift - len(decimals))


def _written(factors: Factors) -> str:
    return shown("*".join(name if exponent == 1 else f"{name}^{shown(exponent)}" for name, exponent in factors))


class Vocabulary:
    """
    The names that text may use, and the ways in which it may run them together.

    `after_fraction` are the names x for which ``1/2x`` can only mean x/2. `printed_for` is given for the output of
    another system, and lists our own name for each of `names`. See `Conventions` for `has_digit_elements`.
    """

    def __init__(
        self,
        names: Iterable[str],
        after_fraction: Collection[str] = (),
        printed_for: Iterable[str] | None = None,
        has_digit_elements: bool = False,
    ) -> None:
        self.names, self.after_fraction = dict.fromkeys(names), frozenset(after_fraction)
        self._own_names = list(self.names if printed_for is None else printed_for)
        self.conventions = Conventions(self.names, printed_for is not None, has_digit_elements)
        # No system prints x(2) for a product.
        has_round = printed_for is not None or any(name.endswith(")") for name in self.names)
        #: The pattern of a word.
        self.word = ROUND_WORD if has_round else WORD
        #: The letters of ``1e5`` and ``1E5`` that could as well begin a name.
        self.taken_letters = {name[0] for name in self.names if re.fullmatch("[eE][0-9]*", name)}
        free = "".join(sorted({"e", "E"} - self.taken_letters))
        #: The patterns of the end of ``1e5``, and of a whole number.
        self.power_of_ten = f"[{free}][-+]?[0-9]++" if free else "(?!)"
        self.number = f"(?:{DECIMAL})(?>{self.power_of_ten}|)"

    @cached_property
    def _longest(self) -> int:
        """A bound on the length of a name as it is written, with braces and with accents apart."""
        return max((len(name) * (1 if name.isascii() else 3) for name in self.names), default=0) + 4

    @cached_property
    def _numbered(self) -> set[str]:
        return {name.rstrip("0123456789") for name in self.names if name[-1].isdigit()}

    @cached_property
    def _indexed(self) -> dict[Key | None, str]:
        names = list(self.names)
        return {key: names[place] for key, place in places_by_key(self._own_names).items()}

    @cached_property
    def has_separable_words(self) -> bool:
        """Whether a word falls apart after each of its exponents, whatever surrounds the parts."""
        return all(name.isalpha() for name in self.names)

    def factors(self, word: str) -> Factors:
        """Return what a word stands for: a name if it is one, and otherwise its only reading as a monomial."""
        if (name := self._name(word)) is not None:
            return [(name, 1)]
        readings = self._readings(word)
        if len(readings) > 1:
            first, second = map(_written, readings)
            raise InputError(f"{shown(word)} is ambiguous: it could be {first} or {second}")
        # Beside the names x1 and x2, the word x3 is more likely a slip than a cube.
        if not readings or any(exponent > 1 and name in self._numbered for name, exponent in readings[0]):
            raise InputError(self.unknown(word))
        return readings[0]

    def _name(self, word: str) -> str | None:
        if word in self.names:
            return word
        # The n of 2ⁿ is no factor.
        if (word.isascii() and word.isalnum()) or is_raised_or_lowered(word[0]):
            return None
        bare = word if "," in word else word.replace("{", "").replace("}", "")
        spellings = [*map(normalize_name, (bare, bare.replace("∂_", "∂"), re.sub("([₀-₉]+)", r"_\1", bare)))]
        if (name := next((name for name in spellings if name in self.names), None)) is not None:
            return name
        # Each system has its own way to write an index, and any of them serves if only one name fits.
        return self._indexed.get(index_key(spellings[-1], numbered=False))

    def _steps(self, word: str, start: int) -> Iterator[tuple[int, tuple[str, int]]]:
        """Yield each factor that can stand at `start`, with its end."""
        for end in range(start + 1, min(len(word), start + self._longest) + 1):
            name = self._name(word[start:end])
            # A subscript or a raised letter belongs to what it follows.
            if name is None or (not word.isascii() and end < len(word) and is_raised_or_lowered(word[end])):
                continue
            if not (digits := _DIGITS.match(word, end)):
                yield end, (name, 1)
            # No program prints x0, x1 or x02 for a power.
            elif digits[0] != "1" and digits[0][0] != "0" and not name[-1].isdigit():
                yield digits.end(), (name, int(fmpz(digits[0])))

    def _readings(self, word: str) -> list[Factors]:
        """Return two readings at most. Those of each prefix are linked lists, which keeps a long word linear."""
        prefixes: dict[int, list[Any]] = {0: [None]}
        for start in range(len(word)):
            if chains := prefixes.pop(start, None):
                for end, factor in self._steps(word, start):
                    prefixes[end] = (prefixes.get(end, []) + [(chain, factor) for chain in chains])[:2]
        readings = []
        for chain in prefixes.get(len(word), []):
            factors = []
            while chain:
                chain, factor = chain
                factors.append(factor)
            readings.append(factors[::-1])
        return readings

    def unknown(self, word: str) -> str:
        """Return the message for a word that is no name."""
        if not self.names:
            return f"unknown name {shown(word)}; only numbers can stand here"
        listed = ", ".join(list(self.names)[:_MOST_NAMES_LISTED]) + ", ..." * (len(self.names) > _MOST_NAMES_LISTED)
        hint = "a derivative is written ∂x or dx, without a space or a slash, and " if word.endswith("∂") else ""
        return f"unknown name {shown(word)}; {hint}the names are {listed}"
