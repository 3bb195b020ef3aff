"""
The ideal that a script for Singular writes down.

Nothing is run. A name whose value needs a command, a loop or a procedure keeps the reason in place of a value, and
that is an error only if the wanted ideal rests on it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any

from ..core.arguments import shown
from ..core.errors import FlintGBError, InputError
from ..core.fields.number_fields import NumberField
from ..core.fields.rationals import QQ
from ..core.indices import ROUND_INDEX
from ..core.text.lists import Span
from ..core.text.parser import Grammar
from ..core.text.printouts import blanked
from ..core.text.source import Source
from ..core.text.words import ROUND_WORD, Vocabulary
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.ideals.ideal import Ideal
from ..pbw.ring import PBWAlgebra
from .singular_rings import DEFAULT_RING, read_ring, split_list

_SKIPPED = re.compile(r'//.*|/\*(?s:.*?)\*/|"(?>(?:[^"\\]|\\.)*)"')
_RING = re.compile(r"(?:\A|;)\s*+ring\s++[@\w]++\s*+[=;]")
_NAME = r"[@\w]++(?:\([0-9]++\))*"
_ASSIGNMENT = re.compile(
    rf"\s*+(?:(?P<type>[a-zA-Z]\w*+)\s++)?(?P<name>{_NAME})\s*+(?P<place>(?:\[[^][]*\]\s*+)*)(=|\Z)"
)
_ASSIGNED = re.compile(rf"({_NAME})\s*+(?:\[[^][]*\]\s*+)*(?:=(?!=)|\+\+|--)")
_CALL = re.compile(r"\s*+(ideal|twostd|nc_algebra)\s*+\(((?s:.*))\)\s*+")
_INDEX = re.compile(rf"\w{ROUND_INDEX}")
_TOKEN = re.compile(rf"(?P<number>[0-9]++(?:/[0-9]++)?)?(?P<word>{ROUND_WORD})(?P<power>\s*+(?:\^|\*\*))?")
_NO_IDEAL = "the script gives the generators of no ideal, as in ideal i = x^2 - y, x*y;"


def _without_comments(text: str) -> str:
    return _SKIPPED.sub(lambda match: blanked(match[0]), text)


def is_script(text: str) -> bool:
    return "ring" in text and bool(_RING.search(_without_comments(text)))


class _Script:
    """`values` holds an element, an ideal, a matrix as a dict from its places, or the error that stands for one."""

    def __init__(self, source: Source, order: Any) -> None:
        self.source, self.order = source.with_text(_without_comments(source.text)), order
        self.text = self.source.text
        self.ring: PBWAlgebra = PolynomialRing(QQ, ())
        self.ring_name = ""
        self.values: dict[str, Any] = {}
        self.integers: dict[str, str] = {}
        self.types: dict[str, str] = {}
        #: The ideals whose generators the script writes down, where others come from commands such as std.
        self.written: dict[str, None] = {}
        for start, end in self.statements():
            self.take(start, end)

    def statements(self) -> Iterator[Span]:
        """Yield each statement, and a whole block of a loop or a procedure as one."""
        start, depth = 0, 0
        for mark in re.finditer("[;{}]", self.text):
            depth += (mark[0] == "{") - (mark[0] == "}")
            if depth < 0:
                self.source.fail("'}' closes no bracket", mark.start())
            if not depth:
                yield start, mark.start() + (mark[0] == "}")
                start = mark.end()
        if _ASSIGNED.search(self.text, start):
            self.source.fail("the file ends inside a statement: a semicolon is missing, or it is cut short", start)

    def failure(self, cause: str, position: int) -> InputError:
        position += len(self.text[position:]) - len(self.text[position:].lstrip())
        return InputError(self.source.message(cause, position))

    def take(self, start: int, end: int) -> None:
        if self.text[end - 1 : end] == "}":
            for name in _ASSIGNED.findall(self.text, start, end):
                self.values[name] = self.failure(f"{name} is set in a block, which is not run", start)
                self.integers.pop(name, None)
        elif match := _ASSIGNMENT.match(self.text, start, end):
            self.assign(match, (match.end(), end))
        elif re.compile(r"\s*+execute\b").match(self.text, start, end):
            raise self.failure("execute is not run; write out what it defines", start)

    def assign(self, match: re.Match[str], span: Span) -> None:
        name, text = match["name"], self.text[slice(*span)]
        if not match[4] and match["type"] not in ("setring", "ring", "poly", "ideal", "matrix"):
            return
        kind = self.types[name] = match["type"] or self.types.get(name, "")
        call = _CALL.fullmatch(self.text, *span)
        if kind == "setring":
            if name != self.ring_name:
                raise self.failure(
                    "setring can only choose the last ring that ring or nc_algebra declared", match.start()
                )
        elif kind in ("ring", "qring") or name == "minpoly" or (call and call[1] == "nc_algebra"):
            self.declare(name, kind, call, span, match.start())
        elif kind in ("int", "bigint", "number", "poly", "ideal", "matrix"):
            self.integers.pop(name, None)
            if kind == "int" and re.fullmatch(r"\s*[0-9]+\s*", text):
                self.integers[name] = text.strip()
            self.store(name, kind, match, span)
        else:
            self.values[name] = self.failure(f"the value of {name} is not read", match.start())

    def declare(self, name: str, kind: str, call: re.Match[str] | None, span: Span, start: int) -> None:
        text = re.sub(r"\w+", lambda word: self.integers.get(word[0], word[0]), self.text[slice(*span)])
        try:
            if kind == "qring":
                raise InputError("qring is not read; add its relations to the ideal")
            if call and call[1] == "nc_algebra":
                self.ring = self.algebra(split_list(self.text, *call.span(2)))
            elif name == "minpoly":
                field = NumberField(text, base_ring=self.prime_field_of_one_parameter())
                self.ring = PolynomialRing(field, self.ring.variable_names(), self.ring.term_order())
            else:
                ring = read_ring(text if text.strip() else DEFAULT_RING)
                self.ring = ring if self.order is None else ring.change_order(self.order)
        except FlintGBError as error:
            raise (error if str(error).startswith("cannot read") else self.failure(str(error), start)) from None
        self.ring_name = self.ring_name if name == "minpoly" else name
        # Polynomials belong to their ring, and the ideals that it has stay to be chosen from.
        self.values = {key: value for key, value in self.values.items() if key in self.written}

    def prime_field_of_one_parameter(self) -> Any:
        field: Any = self.ring.base_ring()
        if len(field.variable_names()) != 1:
            raise InputError("minpoly needs a ring with one parameter")
        return field.base_ring()

    def algebra(self, spans: list[Span]) -> PBWAlgebra:
        """Return the algebra with x_j*x_i = C[i,j]*x_i*x_j + D[i,j], where one element can stand for a matrix."""
        if len(spans) != 2:
            raise InputError("nc_algebra takes two matrices")
        ring, matrices = self.ring, []
        for span in spans:
            value = self.known(self.text[slice(*span)].strip())
            rows = [[ring.zero()] * later for later in range(ring.ngens())]
            for earlier, later in combinations(range(ring.ngens()), 2):
                is_matrix = isinstance(value, dict)
                rows[later][earlier] = value.get((earlier, later), 0) if is_matrix else self.element(span)
            matrices.append(rows)
        scales, tails = matrices
        return PBWAlgebra.from_matrices(ring.base_ring(), ring.variable_names(), scales, tails, ring.term_order())

    def store(self, name: str, kind: str, match: re.Match[str], span: Span) -> None:
        place = [self.integers.get(word, word) for word in re.findall(r"[^][,\s]+", match["place"])]
        if kind == "ideal" and not self.is_command(span):
            self.written[name] = None
        try:
            if not all(index.isdecimal() and 0 < int(index) < 10**6 for index in place):
                raise self.failure("an index must be a positive integer", match.start("place"))
            indices = tuple(int(index) - 1 for index in place)
            if match["type"] or not indices:
                self.values[name] = self.whole(name, kind, indices, span)
            else:
                self.values[name] = self.with_entry(self.known(name), indices, span)
        except FlintGBError as error:
            self.values[name] = error

    def is_command(self, span: Span) -> bool:
        """Tell whether a value is a command applied to an ideal, such as std(i)."""
        call = re.compile(rf"\s*+(?:\w++\s*+\(\s*+)+({_NAME})").match(self.text, *span)
        return bool(call and self.types.get(call[1]) == "ideal" and not _CALL.fullmatch(self.text, *span))

    def whole(self, name: str, kind: str, size: tuple[int, ...], span: Span) -> Any:
        is_empty = not self.text[slice(*span)].strip()
        if kind == "ideal":
            call = _CALL.fullmatch(self.text, *span)
            if call and call[1] == "twostd":
                return Ideal(self.ring, self.generators(call.span(2)), "twosided")
            return Ideal(self.ring, [] if is_empty else self.generators(span))
        if kind == "matrix":
            columns = size[1] + 1 if len(size) == 2 else self.ring.ngens()
            return {
                divmod(place, columns): entry for place, entry in enumerate([] if is_empty else self.generators(span))
            }
        return self.ring.zero() if is_empty else self.element(span)

    def with_entry(self, value: Any, indices: tuple[int, ...], span: Span) -> Any:
        if isinstance(value, dict) and len(indices) == 2:
            return value | {indices: self.element(span)}
        if not isinstance(value, Ideal) or len(indices) != 1:
            raise self.failure("only an ideal and a matrix have entries", span[0])
        generators = [*value.gens(), *[0] * (indices[0] + 1 - value.ngens())]
        generators[indices[0]] = self.element(span)
        return Ideal(self.ring, generators)

    def known(self, name: str) -> Any:
        if isinstance(value := self.values.get(name), Exception):
            raise value
        return value

    def generators(self, span: Span) -> list[Element]:
        generators: list[Element] = []
        for start, end in split_list(self.text, *span):
            call = _CALL.fullmatch(self.text, start, end)
            summands = [summand.strip() for summand in self.text[start:end].split("+")]
            if call and call[1] == "ideal":
                generators += self.generators(call.span(2))
            elif all(isinstance(self.values.get(summand), Ideal) for summand in summands):
                generators += [generator for summand in summands for generator in self.values[summand].gens()]
            else:
                generators.append(self.element((start, end)))
        return generators

    def element(self, span: Span) -> Element:
        defined = {}
        for token in _TOKEN.finditer(self.text, *span):
            word = token["word"]
            is_name = word in self.ring._symbols
            if not is_name and word in self.values:
                if not isinstance(self.known(word), Element):
                    raise self.failure(f"{word} is no polynomial, and commands are not run", token.start())
                defined[word] = self.values[word]
            elif token["power"] and (token["number"] or not is_name):
                cause = "Singular raises the whole monomial here, so that 2x^2 is 4*x^2; write * or brackets"
                raise self.failure(cause, token.start())
        has_doubt = self.ring._reader.vocabulary.word != ROUND_WORD and bool(_INDEX.search(self.text, *span))
        # The ring's quick reader knows no definitions, and may take x(2) for a product.
        return self.grammar(defined, bool(defined) or has_doubt).read(self.source, *span)

    def grammar(self, defined: dict[str, Element], needs_parser: bool) -> Grammar:
        reader, names = self.ring._reader, self.ring._symbols | defined
        vocabulary = Vocabulary(names, reader.vocabulary.after_fraction, names)
        return Grammar(names, self.ring, None if needs_parser else reader._expanded, vocabulary)

    def ideal(self, name: str | None) -> Ideal:
        names = ", ".join(self.written)
        if name is None and len(self.written) > 1:
            raise InputError(f"the script has the ideals {names}; choose one with name=")
        if (name := name or names) not in self.written:
            raise InputError(f"the script has no ideal {shown(name)}, only {names}" if names else _NO_IDEAL)
        return self.known(name)


def read_script(source: Source, name: str | None, order: Any) -> Ideal:
    """Return the ideal of this name, or the only one whose generators the script gives."""
    return _Script(source, order).ideal(name)
