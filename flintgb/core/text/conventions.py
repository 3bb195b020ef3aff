"""Conventions of typing that a product without a sign would swallow: ``0x53``, ``sqrt(2)``, ``0.(3)``, ``1.0d3``."""

from __future__ import annotations

import re
from collections.abc import Collection

#: An integer in base 16, 2 or 8, and how one begins.
PREFIXED = r"0(?:[xX](?>(?:_?[0-9a-fA-F])+)|[bB](?>(?:_?[01])+)|[oO](?>(?:_?[0-7])+))"
PREFIX = r"0(?:[xX][0-9a-fA-F]|[bB][01]|[oO][0-7])"

_FUNCTIONS = (
    "sqrt cbrt root exp log ln sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan abs sign "
    "floor ceil min max pow det gcd lcm diff sum prod conj Sqrt Exp Log Sin Cos Tan Abs Re Im"
)
_WORDS = "pi Pi inf Inf infinity Infinity nan NaN mod"
_FORTRAN = r"(?<![\w.])(?:(?:1|[0-9]*+\.0*+)[dD][-+]?[0-9]|[0-9.]++[dD][-+]0[0-9])"
_FUNCTION_CAUSE = "{0} is no polynomial; if it is a product of names, put * between them"
_WORD_CAUSE = "{0} is ambiguous; if it is a product of names, put * between them"
_TEN = "{0} is ambiguous: its letter could be a name or mark a power of ten; write * or *10^"


class Conventions:
    """
    Finds what these names would read as a product, though the writer more likely meant something else.

    A program that prints ``pi`` means `p` times `i`, so `is_printout` trusts its words. Over a field such as GF(2^8),
    ``0x53`` would be 1, and `has_digit_elements` refuses it.
    """

    def __init__(self, names: Collection[str], is_printout: bool = False, has_digit_elements: bool = False) -> None:
        self._names, self._has_digit_elements = names, has_digit_elements
        letters = set() if is_printout else set("".join(names))
        functions, words = (
            "|".join(word for word in known.split() if word not in names and letters.issuperset(word))
            for known in (_FUNCTIONS, _WORDS)
        )
        exponents = "".join(sorted({"d", "D"}.intersection(names)))
        tens = "".join(sorted({"e", "E"}.intersection(names)))
        # Each pattern is searched only in a text that has its mark, so that ordinary text pays nothing.
        self._checks = [
            (marks, pattern, cause)
            for marks, pattern, cause in (
                (".", r"\.[0-9]*+\([0-9]++\)", "this could be a repeating decimal or a product; write a fraction or *"),
                ("(" * bool(functions), rf"(?<![^\W\d])(?:{functions})(?=\s*\()", _FUNCTION_CAUSE),
                (("",) * bool(words), rf"(?<![^\W\d])(?:{words})(?!\w)", _WORD_CAUSE),
                (exponents, _FORTRAN, _TEN),
                (tens, rf"(?<=[*^])1[{tens}][0-9]", _TEN),
            )
            if marks
        ]

    def doubt(self, text: str, start: int, end: int) -> tuple[str, int] | None:
        """Return a cause for refusing this stretch of text, with its place, or None."""
        for marks, pattern, cause in self._checks:
            is_marked = any(text.find(mark, start, end) >= 0 for mark in marks)
            if is_marked and (match := re.compile(pattern).search(text, start, end)):
                return cause.format(match[0]), match.start()
        return None

    def product_doubt(self, digits: str, following: str) -> str | None:
        """Return why an integer in another base, before the character `following`, could be 0 times a monomial."""
        if following.isalpha() or following.isdecimal() or following in ("_", "."):
            return f"{digits}{following} is ambiguous: write * after a constant in base 16, 8 or 2, or after the 0"
        if digits[1:] in self._names:
            return f"{digits} is ambiguous: it could be a constant or 0*{digits[1:]}; write it in base 10, or add *"
        return None

    def field_doubt(self, digits: str) -> str | None:
        """Return why a coefficient in another base is unlikely to mean its integer."""
        if self._has_digit_elements and int(digits, 0) > 1:
            return f"{digits} is ambiguous in this field: for the element with these digits use from_integer({digits})"
        return None
