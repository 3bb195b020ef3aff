"""Problem files: msolve's format of variables, characteristic and generators, with settings for the algebra."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..core.arguments import as_choice, as_names, shown
from ..core.errors import FlintGBError, InputError
from ..core.fields.field import Field
from ..core.fields.finite_fields import prime_field
from ..core.fields.number_fields import NumberField
from ..core.fields.rational_functions import RationalFunctionField
from ..core.fields.rationals import QQ
from ..core.orders import TermOrder
from ..core.text.lists import Span, split_file
from ..core.text.parser import names_in
from ..core.text.printouts import blanked, remove_comments
from ..core.text.source import Source
from ..core.text.words import ROUND_WORD, Vocabulary, read_exponent
from .ideals.ideal import Ideal
from .presentation import read_pair, read_right_side, standard_relations
from .ring import PBWAlgebra

_KEYWORDS = ("order", "relations", "parameters", "minpoly", "side")
_FIRST_LINE = re.compile(r"^[ \t]*+[^\W\d][-\w∂, \t\[\]()]*", re.MULTILINE)
_DECLARATION = re.compile(r"^[ \t]*+(?:parameters|minpoly) *:([^#\n]*)", re.MULTILINE | re.IGNORECASE)
_LINE = re.compile(r"\S(?:.*\S)?")
_NAMES = re.compile(r"\S(?:.*,[ \t]*\n(?=[ \t]*[^\W\d]))*.*")
_SETTING = re.compile(r"^[ \t]*+([^\W\d][\w ]*+):(?!=)", re.MULTILINE)
_RELATION = re.compile(rf"\s*+{ROUND_WORD}(?:[ \t]*+\*?[ \t]*+{ROUND_WORD})?[ \t]*+=")


class _Problem:
    """Each part is blanked in the source once it is found, so that the generators remain, in their places."""

    def __init__(self, source: Source) -> None:
        self.source = source
        # The names are not known yet, so any word on a line that can declare some is taken for one.
        declarations = _DECLARATION.findall(source.text) + _FIRST_LINE.findall(source.text)[:1]
        remove_comments(source, Vocabulary(names_in(" ".join(declarations), ROUND_WORD)))
        self.first_line = self.take(_NAMES, 0, "the first line must list the variables, as in x, y")
        with self.at(self.first_line, "; the first line lists the variables") as text:
            self.names = as_names(text)
        self.characteristic = self.take(_LINE, self.first_line[1], "the second line must give the characteristic")
        self.settings: dict[str, list[Span]] = {}
        self.taken = [(0, self.characteristic[1])]
        for match in _SETTING.finditer(source.text, self.characteristic[1]):
            self.take_setting(match)

    def take(self, pattern: re.Pattern[str], start: int, cause: str) -> Span:
        if not (match := pattern.search(self.source.text, start)):
            self.source.fail(cause, start)
        return match.span()

    def take_setting(self, match: re.Match[str]) -> None:
        keyword = match[1].strip().lower()
        keyword = "relations" if keyword == "relation" else keyword
        with self.at(match.span(1)):
            as_choice(keyword, "setting", _KEYWORDS)
            if keyword in self.settings and keyword != "relations":
                raise InputError(f"{keyword} is set twice")
        end = self.end_of_value(match.end(), keyword)
        self.settings.setdefault(keyword, []).append((match.end(), end))
        self.taken.append((match.start(), end))

    def end_of_value(self, start: int, keyword: str) -> int:
        """A value goes on after an operator or inside brackets, and relations go on with each further relation."""
        text = self.source.text
        end, last, depth = start, ":", 0
        for line in _LINE.finditer(text, start):
            is_open = depth > 0 or last in ":+-*/^=" or line[0][0] in "*/^=" or (last == "," and keyword != "relations")
            if keyword == "relations" and not is_open:
                is_open = bool(_RELATION.match(line[0]))
                if line[0][0] in "+-" and last not in ",;":
                    cause = (
                        "this line could go on with the relation or begin a generator; end that with its sign or a ;"
                    )
                    self.source.fail(cause, line.start())
            if not is_open or _SETTING.match(line[0]):
                break
            end, last = line.end(), line[0][-1]
            depth += sum(map(line[0].count, "([{")) - sum(map(line[0].count, ")]}"))
        return end

    @contextmanager
    def at(self, span: Span, hint: str = "") -> Iterator[str]:
        """Give the text of a part, and its place to the errors that it causes."""
        text = self.source.text[slice(*span)]
        try:
            yield text.strip().rstrip(",; \t")
        except FlintGBError as error:
            self.source.fail(f"{error}{hint}", span[0] + len(text) - len(text.lstrip()))

    def only(self, spans: list[Span]) -> Source:
        """Return the source with everything else blank."""
        text, pieces, position = self.source.text, [], 0
        for start, end in spans:
            pieces += [blanked(text[position:start]), text[start:end]]
            position = end
        return self.source.with_text("".join(pieces))

    def field(self) -> Field:
        with self.at(self.characteristic, "; the second line gives the characteristic, 0 or a prime") as text:
            if not re.fullmatch("[0-9]+", text):
                raise InputError(f"{shown(text)} is not a number")
            prime = read_exponent(text)
            field: Field = prime_field(prime) if prime else QQ
        for span in self.settings.get("minpoly", ()):
            with self.at(span) as text:
                field = NumberField(text, base_ring=field)
        for span in self.settings.get("parameters", ()):
            with self.at(span) as text:
                field = RationalFunctionField(field, text)
        return field

    def ring(self, order: str | TermOrder | None) -> PBWAlgebra:
        field = self.field()
        with self.at(self.first_line):
            twin = PBWAlgebra(field, self.names)
        if order is not None:
            twin = twin.change_order(order)
        elif "order" in self.settings:
            with self.at(self.settings["order"][0]) as text:
                twin = twin.change_order(text)
        return self.with_relations(twin) if "relations" in self.settings else twin

    def with_relations(self, twin: PBWAlgebra) -> PBWAlgebra:
        sides: dict[tuple[int, int], Span] = {}
        for value in self.settings["relations"]:
            for start, end in split_file(self.only([value]), twin._reader.vocabulary.names):
                with self.at((start, end)) as text:
                    word, equals, _ = text.partition("=")
                    if not equals:
                        raise InputError("a relation is an equation, such as y*x = x*y + 1")
                    if (pair := read_pair(twin, word.strip())) in sides:
                        raise InputError("two relations have the same left side")
                sides[pair] = self.source.text.index("=", start) + 1, end
        forms = {pair: read_right_side(twin, sides, self.source, *span) for pair, span in sides.items()}
        with self.at(self.settings["relations"][0]):
            relations = standard_relations(twin, forms)
            return PBWAlgebra._from_relations(twin.base_ring(), twin.variable_names(), relations, twin.term_order())

    def generator_spans(self, vocabulary: Vocabulary) -> list[Span]:
        bounds = [bound for span in self.taken for bound in span][1:] + [len(self.source.text)]
        return split_file(self.only(list(zip(bounds[::2], bounds[1::2]))), vocabulary.names, needs_separators=True)

    def ideal(self, order: str | TermOrder | None) -> Ideal:
        ring, side = self.ring(order), "left"
        spans = self.generator_spans(ring._reader.vocabulary)
        generators = ring._reader.at(self.source, spans)
        for span in spans:
            self.refuse_stray_relation(ring, span)
        for span in self.settings.get("side", ()):
            with self.at(span) as text:
                side = as_choice(text.replace("-", ""), "side", ("left", "right", "twosided"))
        return Ideal(ring, generators, side)

    def refuse_stray_relation(self, ring: PBWAlgebra, span: Span) -> None:
        """As a generator, dx*x = x*dx + 1 would be -1."""
        if not (match := _RELATION.match(self.source.text, *span)):
            return
        try:
            head = ring._algebra.relation_head(*read_pair(ring, match[0][:-1]))
            is_relation = head in ring(self.source.text[match.end() : span[1]])._dict
        except InputError:
            return
        if is_relation:
            self.source.fail("this equation has the form of a relation: put 'relations:' before it", span[0])


def read_problem(source: Source, order: str | TermOrder | None = None) -> Ideal:
    """Return the ideal of a problem file. `order` replaces that of the file."""
    return _Problem(source).ideal(order)
