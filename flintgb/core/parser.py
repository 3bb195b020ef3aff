"""Read arithmetic from text. The values are the caller's, and only their operators are used."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from flint import fmpq, fmpz

from .arguments import NAME, SUPERSCRIPTS, normalize_name
from .errors import DivisionError, InputError

_PLAIN_SUPERSCRIPTS = str.maketrans(SUPERSCRIPTS, "0123456789-")
_PLAIN_OPERATORS = str.maketrans({"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "⁄": "/", "\ufeff": " "})
_TOKEN = re.compile(
    r"(?P<number>[0-9]+\.?[0-9]*|\.[0-9]+)"
    rf"|(?P<name>{NAME})"
    r"|(?P<power>(?:\^|\*\*)\s*(?:[-+]?\s*[0-9]+(?![0-9.])|\(\s*[-+]?\s*[0-9]+\s*\)|\{\s*[-+]?\s*[0-9]+\s*\}))"
    r"|(?P<caret>\^|\*\*)"
    r"|(?P<symbol>\S)"
)
_INNERMOST_SUM = re.compile(r"([^()]*)\)")

#: Returns the value of text without brackets if it knows a quick way to it, and otherwise None.
Shortcut = Callable[[str], Any]


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


@dataclass
class _Sum:
    """What has been read inside one pair of brackets."""

    terms: list[Any] = field(default_factory=list)
    product: Any = None
    factor: Any = None  # the last factor, held back because a power may follow
    negative: bool = False
    dividing: bool = False
    raised: bool = False

    def close_factor(self) -> None:
        if self.product is None:
            self.product = self.factor
        elif self.dividing:
            if not self.factor:
                raise DivisionError("division by zero: a denominator is zero, or divisible by the characteristic")
            self.product = self.product / self.factor
        else:
            self.product = self.product * self.factor
        self.factor, self.dividing, self.raised = None, False, False

    def close_term(self) -> None:
        self.close_factor()
        self.terms.append(-self.product if self.negative else self.product)
        self.product, self.negative = None, False

    def total(self) -> Any:
        self.close_term()
        terms = self.terms
        # Adding in pairs keeps a long sum from taking quadratic time.
        while len(terms) > 1:
            terms = [left + right for left, right in zip(terms[::2], terms[1::2])] + terms[len(terms) & ~1 :]
        return terms[0]


def _plain(text: str) -> str:
    if text.isascii():
        return text
    # Superscripts come first, since normalising would turn x² into the name x2.
    text = re.sub(f"[{SUPERSCRIPTS}]+", lambda match: f"^({match[0].translate(_PLAIN_SUPERSCRIPTS)})", text)
    if match := re.search("[¼-¾⅐-⅞]", text):
        raise InputError(f"cannot read {match[0]!r}: write a fraction with a slash, as in 1/2")
    return normalize_name(text).translate(_PLAIN_OPERATORS)


def _number(digits: str) -> fmpq:
    whole, _, decimals = digits.partition(".")
    return fmpq(fmpz((whole + decimals).lstrip("0") or "0"), fmpz(10) ** len(decimals))


def names_in(text: str) -> list[str]:
    """Return the names that occur in `text`, each once, in order of appearance."""
    return list(dict.fromkeys(match[0] for match in _TOKEN.finditer(_plain(text)) if match["name"]))


class _Parser:
    """Keeps a stack of open brackets in place of recursion, so that nesting has no limit."""

    def __init__(self, text: str, names: Mapping[str, Any], number: Callable[[fmpq], Any], shortcut: Shortcut) -> None:
        self.text, self.names, self.number, self.shortcut = _plain(text), names, number, shortcut
        self.open, self.position = [_Sum()], 0

    def fail(self, reason: str, position: int) -> NoReturn:
        start = max(0, position - 30)
        excerpt = ("..." if start else "") + self.text[start : position + 30]
        raise InputError(f"cannot read {excerpt!r} at character {position + 1}: {reason}")

    def read(self) -> Any:
        if (value := self.shortcut(self.text)) is not None:
            return value
        while match := _TOKEN.search(self.text, self.position):
            token, self.position = _Token(match.lastgroup or "", match[0], match.start()), match.end()
            if self.open[-1].factor is None:
                self.read_operand(token)
            else:
                self.read_operator(token)
        if self.open[-1].factor is None:
            self.fail("the text ends where a number or a name should follow", len(self.text))
        if len(self.open) > 1:
            self.fail("a bracket is not closed", len(self.text))
        return self.open[0].total()

    def read_operand(self, token: _Token) -> None:
        current = self.open[-1]
        if token.kind == "number":
            current.factor = self.number(_number(token.text))
        elif token.kind == "name":
            if token.text not in self.names:
                known = f"the names are {', '.join(self.names)}" if self.names else "only numbers can stand here"
                self.fail(f"unknown name {token.text!r}; {known}", token.position)
            current.factor = self.names[token.text]
        elif token.text == "(":
            self.open_bracket()
        elif token.text in ("+", "-"):
            current.negative ^= token.text == "-"
        else:
            self.fail(f"expected a number, a name or a bracket, not {token.text!r}", token.position)

    def open_bracket(self) -> None:
        match = _INNERMOST_SUM.match(self.text, self.position)
        if match and (value := self.shortcut(match[1])) is not None:
            self.open[-1].factor, self.position = value, match.end()
        else:
            self.open.append(_Sum())

    def read_operator(self, token: _Token) -> None:
        current = self.open[-1]
        if token.kind == "power":
            if current.raised:
                self.fail("a power of a power needs brackets", token.position)
            exponent = int(_number(re.sub("[^0-9]", "", token.text)).p)
            current.factor, current.raised = current.factor ** (-exponent if "-" in token.text else exponent), True
        elif token.kind == "caret":
            self.fail("an exponent must be an integer", token.position)
        elif token.text in ("*", "/"):
            current.close_factor()
            current.dividing = token.text == "/"
        elif token.text in ("+", "-"):
            current.close_term()
            current.negative = token.text == "-"
        elif token.text == ")" and len(self.open) > 1:
            total = self.open.pop().total()
            self.open[-1].factor = total
        elif token.kind == "name" or token.text == "(":
            self.read_juxtaposed(token)
        else:
            self.fail(f"expected an operator, not {token.text!r}", token.position)

    def read_juxtaposed(self, token: _Token) -> None:
        if self.open[-1].dividing:
            self.fail("a product after a division is ambiguous without * or brackets", token.position)
        if re.match(r"[0-9.][eE][-+]?[0-9]", self.text[token.position - 1 : token.position + 3]):
            self.fail("write a power of ten as 10^5, and a product with *", token.position)
        self.open[-1].close_factor()
        self.read_operand(token)


def parse(
    text: str, names: Mapping[str, Any], number: Callable[[fmpq], Any], shortcut: Shortcut = lambda text: None
) -> Any:
    """Evaluate `text`, with products in the written order. `number` makes a value from a rational."""
    return _Parser(text, names, number, shortcut).read()
