"""Read arithmetic from text. The values are the caller's, and only their operators are used."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any, NoReturn

from flint import fmpq

from ..arguments import normalize_name, shown
from ..errors import DivisionError, InputError
from .conventions import PREFIXED
from .source import Source
from .words import POWER, PREFIXED_INTEGER, SCIENTIFIC_LOOK, WORD, Vocabulary, read_decimal, read_exponent

DEEPEST_NESTING = 50_000

# The bound keeps one odd term, or a mistake, from sending all of a long sum the slow way.
_PLAIN_STRETCH = re.compile(r"[^()=]{0,20000}")
_SCIENTIFIC_LOOK = re.compile(SCIENTIFIC_LOOK)

#: Returns the value of a sum if it knows a quick way to it, and otherwise None.
Shortcut = Callable[[str], Any]
_Token = re.Match[str]


class _Sum:
    """What has been read inside one pair of brackets."""

    def __init__(self, position: int) -> None:
        self.position = position
        self.partial_sums: list[Any] = []
        self.count = 0
        self.product: Any = None
        self.factor: Any = None  # the last factor, held back because a power may follow
        self.factor_position = position
        self.negative = self.dividing = self.raised = False
        self.integers = 0  # how many of the last factors in a row are bare integers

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
        value = -self.product if self.negative else self.product
        self.product, self.negative, self.integers = None, False, 0
        # Adding sums of equal length, as a binary counter carries, keeps a long sum from taking quadratic time.
        self.count += 1
        for _ in range((self.count & -self.count).bit_length() - 1):
            value = self.partial_sums.pop() + value
        self.partial_sums.append(value)

    def total(self) -> Any:
        self.close_term()
        value = self.partial_sums.pop()
        while self.partial_sums:
            value = self.partial_sums.pop() + value
        return value


class Grammar:
    """
    How text becomes values. `number` makes one from a rational, and `names` has that of each name.

    With `equations`, ``left = right`` stands for the difference.
    """

    def __init__(
        self,
        names: Mapping[str, Any],
        number: Callable[[fmpq], Any],
        shortcut: Shortcut | None = None,
        vocabulary: Vocabulary | None = None,
        equations: bool = False,
    ) -> None:
        self.names, self.number, self.shortcut, self.equations = names, number, shortcut, equations
        self.vocabulary = vocabulary or Vocabulary(names)
        self.token = re.compile(
            rf"(?P<number>{PREFIXED}|{self.vocabulary.number})|(?P<word>{self.vocabulary.word})"
            rf"|(?P<power>{POWER})|(?P<symbol>\*\*|==|\S)"
        )

    def read(self, source: Source, start: int = 0, end: int | None = None) -> Any:
        """Evaluate the text, or a stretch of it, with products in the written order."""
        if self.shortcut and (value := self.shortcut(source.text[start:end])) is not None:
            return value
        return _Parser(self, source, start, len(source.text) if end is None else end).read()


class _Parser:
    """Keeps a stack of open brackets in place of recursion, so that Python does not limit the nesting."""

    def __init__(self, grammar: Grammar, source: Source, start: int, end: int) -> None:
        self.grammar, self.source, self.text = grammar, source, source.text
        self.position, self.end = start, end
        self.open = [_Sum(start)]
        self.left_side: Any = None
        self.tried_until = start  # the shortcut has seen the text up to here

    def fail(self, cause: str, position: int) -> NoReturn:
        self.source.fail(cause, position)

    def located(self, position: int, step: Callable[..., Any], *arguments: Any) -> Any:
        """Do a step of arithmetic, and give its refusal a place in the text."""
        try:
            return step(*arguments)
        except InputError as error:
            # The error keeps its class and what it carries, such as the split of a zero divisor.
            error.args = (self.source.message(str(error), position), *error.args[1:])
            raise

    def read(self) -> Any:
        if doubt := self.grammar.vocabulary.conventions.doubt(self.text, self.position, self.end):
            self.fail(*doubt)
        last = self.position
        self.skip_plain_terms(self.position)
        while token := self.grammar.token.search(self.text, self.position, self.end):
            last = self.position = token.end()
            if self.open[-1].factor is None:
                self.read_operand(token)
            else:
                self.read_operator(token)
        if self.open[-1].factor is None:
            self.fail("the text ends where a number or a name should follow", last)
        if len(self.open) > 1:
            self.fail("this bracket is not closed", self.open[-1].position)
        total = self.close_sum()
        return total if self.left_side is None else self.left_side + -total

    def close_sum(self) -> Any:
        current = self.open.pop()
        return self.located(current.factor_position, current.total)

    def skip_plain_terms(self, start: int) -> None:
        """Offer the shortcut the whole terms between `start`, where one begins, and the next bracket."""
        if self.grammar.shortcut is None or start < self.tried_until:
            return
        end = self.tried_until = _PLAIN_STRETCH.match(self.text, start, self.end).end()  # type: ignore[union-attr]
        if end < self.end and self.text[end] not in ")=":
            end = max(self.text.rfind("+", start, end), self.text.rfind("-", start, end))
            # The sign in 1e-5 ends no term.
            if self.text[end - 1 : end] in ("e", "E"):
                return
        if end > start and (value := self.grammar.shortcut(self.text[start:end])) is not None:
            self.open[-1].factor, self.open[-1].negative, self.position = value, False, end

    def read_operand(self, token: _Token) -> None:
        current, text = self.open[-1], token[0]
        current.factor_position = token.start()
        current.integers = current.integers + 1 if token.lastgroup == "number" and text.isdigit() else 0
        if token.lastgroup == "number":
            self.read_number(self.settled(token))
        elif token.lastgroup == "word":
            self.read_word(token)
        elif text == "(":
            if len(self.open) > DEEPEST_NESTING:
                self.fail(f"brackets are nested too deeply; the limit is {DEEPEST_NESTING}", token.start())
            self.open.append(_Sum(token.start()))
            self.skip_plain_terms(self.position)
        elif text in ("+", "-"):
            current.negative ^= text == "-"
        else:
            self.fail_at(token, "a number, a name or a bracket")

    def settled(self, token: _Token) -> _Token:
        """Return a number or an exponent, or only its 0 where ``0x2y`` is a term among others such as ``3x2y``."""
        if not (digits := PREFIXED_INTEGER.search(self.text, *token.span())):
            return token
        conventions = self.grammar.vocabulary.conventions
        cause = conventions.product_doubt(digits[0], self.text[digits.end() : min(digits.end() + 1, self.end)])
        if cause and token.lastgroup == "number" and re.search(rf"(?<!\w)[1-9][0-9]*{digits[0][1]}[0-9]", self.text):
            self.position = token.start() + 1
            return self.grammar.token.match(self.text, token.start(), self.position) or token
        if cause := cause or (conventions.field_doubt(digits[0]) if token.lastgroup == "number" else None):
            self.fail(cause, digits.start())
        return token

    def read_number(self, token: _Token) -> None:
        letter = self.text[token.end() : token.end() + 1]
        if letter in self.grammar.vocabulary.taken_letters and _SCIENTIFIC_LOOK.match(self.text, token.start()):
            cause = f"{letter} is ambiguous: it could be a name or mark a power of ten; write *{letter} or *10^"
            self.fail(cause, token.end())
        rational = self.located(token.start(), read_decimal, token[0])
        self.open[-1].factor = self.located(token.start(), self.grammar.number, rational)

    def read_word(self, token: _Token) -> None:
        """A power after a word belongs to its last factor, so xy^2 is x*y^2."""
        current = self.open[-1]
        for name, exponent in self.located(token.start(), self.grammar.vocabulary.factors, token[0]):
            if current.factor is not None:
                self.start_juxtaposed(token)
            current.factor = self.grammar.names[name]
            if exponent > 1:
                self.raise_factor(exponent, token)

    def raise_factor(self, exponent: int, token: _Token) -> None:
        current = self.open[-1]
        if current.raised:
            self.fail("a power of a power is ambiguous: a^b^c could be (a^b)^c or a^(b^c)", token.start())
        current.factor = self.located(token.start(), pow, current.factor, exponent)
        current.raised, current.integers = True, 0

    def read_operator(self, token: _Token) -> None:
        current, text = self.open[-1], token[0]
        if token.lastgroup == "power":
            # A tower is refused before its first power, which may be huge, is computed.
            following = self.grammar.token.search(self.text, self.position, self.end)
            if following and following.lastgroup == "power":
                current.raised, token = True, following
            self.raise_factor(read_exponent(text), self.settled(token))
        elif text in ("*", "/"):
            self.located(current.factor_position, current.close_factor)
            current.dividing = text == "/"
        elif text in ("+", "-"):
            self.located(current.factor_position, current.close_term)
            current.negative = text == "-"
            self.skip_plain_terms(token.start())
        elif text == ")" and len(self.open) > 1:
            total = self.close_sum()
            self.open[-1].factor = total
        elif token.lastgroup == "word" or text == "(":
            self.start_juxtaposed(token)
            self.read_operand(token)
        elif text in ("=", "==") and self.grammar.equations:
            self.read_equals(token)
        else:
            self.fail_at(token, "an operator")

    def start_juxtaposed(self, token: _Token) -> None:
        current = self.open[-1]
        if current.dividing and not (current.integers > 1 and self.may_follow_fraction(token)):
            self.fail("a product after a division is ambiguous: a/b c could be (a/b)*c or a/(b*c)", token.start())
        self.located(current.factor_position, current.close_factor)

    def may_follow_fraction(self, token: _Token) -> bool:
        vocabulary = self.grammar.vocabulary
        if token.lastgroup != "word":
            return False
        return self.located(token.start(), vocabulary.factors, token[0])[0][0] in vocabulary.after_fraction

    def read_equals(self, token: _Token) -> None:
        if len(self.open) > 1 or self.left_side is not None:
            self.fail("an equation has one equals sign, outside all brackets", token.start())
        self.left_side = self.close_sum()
        self.open.append(_Sum(self.position))
        self.skip_plain_terms(self.position)

    def fail_at(self, token: _Token, expected: str) -> NoReturn:
        self.fail(_stray_cause(token[0]) or f"expected {expected}, not {shown(token[0])}", token.start())


def _stray_cause(token: str) -> str | None:
    """Return what is wrong with a token that fits nowhere, if there is more to say than that."""
    if "\udc80" <= token[0] <= "\udcff":
        return f"the byte {ord(token) - 0xDC00:#x} is not UTF-8; save the file as UTF-8, or name its encoding"
    if token == "\0":
        return "a zero byte: the file is damaged, or is not text"
    if unicodedata.decomposition(token[0]).startswith("<fraction>"):
        return f"write {token} with a slash, as in 1/2"
    if token in ("^", "**"):
        return "an exponent must be an integer, and follow a number, a name or a bracket"
    if token == ",":
        return "expected one expression, without a comma; a decimal has a point, as in 0.5"
    if token in "[]{}":
        return f"{token!r} cannot stand here: only round brackets group terms"
    return None


def names_in(text: str, word: str = WORD) -> list[str]:
    """Return the words that occur in `text`, each once, in order of appearance."""
    tokens = re.findall(rf"{POWER}|(?<![0-9.]){PREFIXED}|({word})", Source(text).text)
    return list(dict.fromkeys(normalize_name(token) for token in tokens if token))


def parse(
    text: str,
    names: Mapping[str, Any],
    number: Callable[[fmpq], Any],
    shortcut: Shortcut | None = None,
    has_digit_elements: bool = False,
) -> Any:
    """Evaluate `text`, with products in the written order. `number` makes a value from a rational."""
    source = Source(text)
    # Rings make many constants from text, and those should not pay for a grammar.
    if shortcut and (value := shortcut(source.text)) is not None:
        return value
    vocabulary = Vocabulary(names, has_digit_elements=has_digit_elements)
    return _Parser(Grammar(names, number, shortcut, vocabulary), source, 0, len(text)).read()
