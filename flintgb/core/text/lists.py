"""Find the polynomials in a list: between commas, semicolons or lines, and inside the brackets of any system."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import chain, islice, pairwise

from ..arguments import normalize_name
from ..indices import INDEX, ROUND_INDEX, Key, index_key
from .parser import DEEPEST_NESTING
from .source import Source

#: The start and the end of a stretch of text.
Span = tuple[int, int]

_OPENS_LIST = r"\s*+(?:[\[{<]|(?:[iI]deal|[mM]atrix)\b)"
_LABEL = re.compile(
    r"(?P<entry>\w++\[[0-9, ]++\]) *+:?=|\[[0-9]++\]:(?=\s*\n\s*\S)|\w++ *+:="
    r"|(?:ideal|poly|list) ++\w++ *+=|\{[-0-9, ]++\} (?=\|)"
    rf"|\w++ *+=(?={_OPENS_LIST})|(?P<word>o[0-9]++) = |(?P<wrapper>[iI]deal|[mM]atrix)\b"
)
_MARK = re.compile(
    r"(?P<plain>\([^()\[\]{},;\n]*+\)|(?:[_^]|\*\*) *+\{[^{}\n,]*+\}|(?=[\[({])(?<=[\w\])])(?:" + INDEX + "))"
    r"|[()\[\]{}<>,;\n]"
)
_ROW = re.compile(r"\| ([^|\n]*) \|")
_QUOTED = re.compile(r"(\"[^\"\n]*\"|'[^'\n]*')(?=[ \t]*(?:[,;\n\]})]|\Z))")
_NEXT = re.compile(r"\S|\Z")
_END_OF_LIST = re.compile(r"[ \t]*+:?[ \t]*+(?=[,;\n\]})>]|\Z)")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}

_DIGITS_AROUND_COMMA = re.compile(r"(?<![\w.^/])(?<!\*\*)[0-9]++,(?=[0-9])")
_TIGHT_COMMA = re.compile(r"(?<![0-9]),[^\s,]|,[^\s,0-9]|(?:[^\W\d]|[/^])[0-9]++,[0-9]")
_TIGHT_SIGN = re.compile(r"[\w)][-+]|[\w)] [-+]\S")
_LOOSE_SIGN = re.compile(r"\S [-+] ")
_BLANK_PRODUCT = re.compile(r"[\w)] [\w(]")
_FIRST_WORD = re.compile(r"\S*")

_NAME = re.compile(rf"[^\W\d]\w*+(?>(?:{INDEX}|{ROUND_INDEX})*)")
_PROBLEM_HEADER = re.compile(
    rf"\s*+(?P<names>{_NAME.pattern}(?>(?:[, \t]++{_NAME.pattern})*))[ \t]*+\n\s*+[0-9]++[ \t]*+\n\s*+(?=\S)"
)
_LINE_NUMBER = re.compile(r"^[ \t]*+(?:([0-9]++)\.|\(([0-9]++)\))[ \t]++(?=\S)", re.MULTILINE)
_TAB_BETWEEN_OPERANDS = re.compile(r"[\w)] *+\t[ \t]*+(?=[\w(])")

# No editor or terminal wraps lines that are shorter.
_NARROWEST_PAGE = 40


class _Splitter:
    """Cuts at separators and list brackets, and notes the line ends, whose meaning depends on the whole text."""

    def __init__(self, source: Source, names: dict[str, None]) -> None:
        self.source, self.text, self.names = source, source.text, names
        self.spans: list[Span] = []
        self.line_ends: list[list[int]] = []  # for each span: those outside its brackets
        self.wrapped: list[int] = []  # line ends inside round brackets
        self.open: list[tuple[int, bool]] = []  # the position of each bracket, and whether it holds a list
        self.separators: list[int] = []
        self.has_brackets = False
        self.start = self.position = 0
        self.current_ends: list[int] = []

    def run(self) -> None:
        self.begin(0)
        while mark := _MARK.search(self.text, self.position):
            place, self.position = mark.span()
            if mark["plain"]:
                continue
            if mark[0] == "\n":
                self.end_line(place)
            elif mark[0] in ",;":
                self.separate(place)
            elif mark[0] == "(":
                self.push(place, False)
            elif mark[0] in _CLOSERS:
                self.source.fail(f"{mark[0]!r} cannot stand here: only round brackets group terms", place)
            else:
                self.close(place)
        if self.open:
            self.source.fail("this bracket is not closed", self.open[-1][0])
        self.finish(len(self.text))

    def next_from(self, position: int) -> int:
        return _NEXT.search(self.text, position).start()  # type: ignore[union-attr]

    def label_at(self, position: int) -> re.Match[str] | None:
        label = _LABEL.match(self.text, position)
        if label is None:
            return None
        is_name = (label["word"] or label["wrapper"]) in self.names
        return None if is_name or (label["entry"] and index_key(label["entry"]) in self.keys) else label

    @cached_property
    def keys(self) -> set[Key]:
        """An equation such as ``u[1] = 2`` has no label, however the names write their indices."""
        return {key for name in self.names if (key := index_key(name))}

    def begin(self, position: int) -> None:
        """Pass all that can stand before a polynomial, and the entries that need no search for their end."""
        while True:
            position = self.next_from(position)
            if label := self.label_at(position):
                position = self.next_from(label.end())
                if label["wrapper"] and self.text.startswith("(", position):
                    self.push(position, True)
                    position += 1
            elif self.text.startswith(("[", "{", "<"), position):
                self.push(position, True)
                position += 1
            elif row := _ROW.match(self.text, position):
                for entry in re.compile(r"\S+").finditer(self.text, *row.span(1)):
                    self.add(*entry.span(), [])
                position = row.end()
            elif quoted := _QUOTED.match(self.text, position):
                self.add(position + 1, quoted.end() - 1, [])
                position = quoted.end()
            else:
                self.start = self.position = position
                return

    def add(self, start: int, end: int, line_ends: list[int]) -> None:
        if self.next_from(start) < end:
            self.spans.append((start, end))
            self.line_ends.append(line_ends)

    def finish(self, end: int) -> None:
        line_ends, self.current_ends = self.current_ends, []
        self.add(self.start, end, line_ends)

    def push(self, place: int, is_list: bool) -> None:
        if len(self.open) >= DEEPEST_NESTING:
            self.source.fail(f"brackets are nested too deeply; the limit is {DEEPEST_NESTING}", place)
        self.open.append((place, is_list))
        self.has_brackets |= is_list

    def is_inside_term(self) -> bool:
        return bool(self.open) and not self.open[-1][1]

    def end_line(self, place: int) -> None:
        self.position = following = self.next_from(place)
        if self.is_inside_term():
            self.wrapped.append(place)
        elif self.label_at(following) or self.text.startswith(("[", "{", "| ", '"', "'"), following):
            self.finish(place)
            self.begin(following)
        elif following < len(self.text):
            self.current_ends.append(place)

    def separate(self, place: int) -> None:
        if self.is_inside_term():
            self.reopen_as_list(place)
        self.finish(place)
        self.separators.append(place)
        self.begin(place + 1)

    def reopen_as_list(self, place: int) -> None:
        """A separator shows that the round bracket at the start of an entry holds a list."""
        opening = self.open[-1][0]
        if opening != self.start and not (self.current_ends and self.next_from(self.current_ends[-1]) == opening):
            self.source.fail(
                "a separator inside a term: close the bracket before it, and write 0.5 with a point", place
            )
        self.finish(self.current_ends.pop() if self.current_ends else opening)
        self.open[-1], self.has_brackets, self.start = (opening, True), True, self.next_from(opening + 1)
        while self.wrapped and self.wrapped[-1] > opening:
            self.current_ends.append(self.wrapped.pop())
        self.current_ends = [end for end in reversed(self.current_ends) if end > self.start]

    def close(self, place: int) -> None:
        if not self.open or _CLOSERS[self.text[self.open[-1][0]]] != self.text[place]:
            self.source.fail(f"{self.text[place]!r} closes no bracket of its kind", place)
        if self.open.pop()[1]:
            self.finish(place)
            if not (end := _END_OF_LIST.match(self.text, place + 1)):
                self.source.fail("a list ends here, so a separator should follow; round brackets group terms", place)
            self.begin(end.end())


def _last_before(text: str, position: int) -> str:
    while position and text[position - 1].isspace():
        position -= 1
    return text[position - 1 : position]


class _Lines:
    """Decides for each line end whether a polynomial ends there or goes on."""

    def __init__(self, splitter: _Splitter, needs_separators: bool) -> None:
        self.splitter, self.source, self.text = splitter, splitter.source, splitter.text
        has_separators = bool(splitter.separators)
        self.lines_separate = any(self.joins_operands(end) for ends in splitter.line_ends for end in ends)
        self.needs_separators = has_separators and (needs_separators or splitter.has_brackets)
        line_end = re.compile(r"[,;][ \t]*(?:\n|\Z)")
        self.separators_end_lines = any(line_end.match(self.text, place) for place in splitter.separators)
        self.is_punctuated = self.needs_separators or (self.separators_end_lines and not self.lines_separate)
        self.has_loose_signs = bool(_LOOSE_SIGN.search(self.text)) and not _TIGHT_SIGN.search(self.text)

    def is_open(self, end: int) -> bool:
        """Tell whether an operator or a bracket on either side of a line end makes it a blank."""
        following = self.text[self.splitter.next_from(end)]
        return _last_before(self.text, end) in "+-*/^=(" or following in "*/^=)]}>,;"

    def joins_operands(self, end: int) -> bool:
        return not self.is_open(end) and self.text[self.splitter.next_from(end)] not in "+-"

    def column(self, position: int) -> int:
        return position - self.text.rfind("\n", 0, position)

    @cached_property
    def width(self) -> int:
        return max(len(line.rstrip()) for line in self.text.split("\n"))

    @cached_property
    def has_blank_products(self) -> bool:
        return bool(_BLANK_PRODUCT.search(self.text))

    def is_full(self, end: int) -> bool:
        """Tell whether wrapping at the width of the longest line could have cut a term at this line end."""
        following = self.splitter.next_from(end)
        if self.width < _NARROWEST_PAGE or self.text.count("\n", end, following) > 1:
            return False
        length = len(self.text[self.text.rfind("\n", 0, end) + 1 : end].rstrip())
        if self.has_blank_products:
            length += 1 + len(_FIRST_WORD.match(self.text, following)[0])  # type: ignore[index]
            return length > self.width
        return length == self.width

    @cached_property
    def looks_wrapped(self) -> bool:
        """Whether some full line clearly goes on, or the polynomials end with separators and so need no line end."""
        ends = chain(self.splitter.wrapped, *self.splitter.line_ends)
        return self.separators_end_lines or any(
            (self.is_open(end) or self.text.startswith(("+", "- "), self.splitter.next_from(end))) and self.is_full(end)
            for end in ends
        )

    def separates(self, end: int, start: int, margin: int) -> bool:
        """`start` is where the polynomial began, on a line whose first character is in the column `margin`."""
        if self.is_open(end):
            return False
        following = self.splitter.next_from(end)
        sign, is_indented = self.text[following], self.column(following) > margin
        if sign not in "+-":
            if self.needs_separators or (is_indented and self.splitter.separators):
                self.source.fail("this line could go on a product or begin a polynomial; add * or a comma", following)
            if (is_indented and self.column(end) > _NARROWEST_PAGE) or (self.looks_wrapped and self.is_full(end)):
                self.source.fail(
                    "this line could begin a polynomial, or a term was cut here by wrapping; "
                    "add a comma, or join the lines",
                    following,
                )
            return True
        if self.is_punctuated or (sign == "+" and self.text[start] != "+"):
            return False
        is_tight = not self.text[following + 1 : following + 2].isspace()
        # Where signs between terms have blanks around them, one without is the sign of a first term.
        if is_tight and (self.has_loose_signs or self.text.count("\n", end, following) > 1) and not is_indented:
            return True
        if is_indented and not (is_tight and (self.has_loose_signs or self.lines_separate)):
            return False
        self.source.fail(
            "this line could go on with the polynomial above or begin a new one; "
            "put a comma after each polynomial, or end a wrapped line with its sign",
            following,
        )

    def cut(self, span: Span, line_ends: list[int]) -> list[Span]:
        if not line_ends:
            return [span]
        starts, ends = [span[0]], []
        margin = self.column(self.splitter.next_from(self.text.rfind("\n", 0, span[0]) + 1))
        for end in line_ends:
            if self.separates(end, starts[-1], margin):
                ends.append(end)
                starts.append(self.splitter.next_from(end))
                margin = self.column(starts[-1])
        return list(zip(starts, [*ends, span[1]]))


def _refuse_decimal_commas(splitter: _Splitter) -> None:
    """A comma between digits separates if the text shows that its commas need no blank, as programs write them."""
    text, commas = splitter.text, set(splitter.separators)
    has_others = any(text[place] == ";" or text[place + 1 : place + 2] == " " for place in commas)
    is_tight = bool(_TIGHT_COMMA.search(text)) or (splitter.has_brackets and not has_others)
    for match in _DIGITS_AROUND_COMMA.finditer(text):
        if match.end() - 1 in commas and (not is_tight or re.compile("0[0-9]").match(text, match.end())):
            cause = "this comma could be part of a number or separate polynomials; write 0.5, or put a blank after it"
            splitter.source.fail(cause, match.end() - 1)


def _refuse_raised_exponents(source: Source, spans: list[Span]) -> None:
    """Refuse a number that stands right over the gap after a name, as systems print an exponent."""
    text = source.text
    for (start, end), (below, _) in pairwise(spans):
        if end - start < 20 and text[start:end].strip().isdigit() and text.count("\n", start, below) == 1:
            under = text.rfind("\n", start, below) + start - text.rfind("\n", 0, start)
            if under > below and re.fullmatch(r"\w[ \n]?", text[under - 1 : under + 1]):
                source.fail("this number could be an exponent of the line below; print polynomials on one line", start)


def refuse_problem_header(source: Source, names: dict[str, None]) -> None:
    """The variables and the characteristic of a problem file would pass for polynomials, and change the ideal."""
    header = _PROBLEM_HEADER.match(source.text)
    if header and "," in source.text and names.keys() >= set(map(normalize_name, _NAME.findall(header["names"]))):
        source.fail(
            "these two lines look like the variables and the characteristic of a problem file; "
            "remove them, or open the file with read_ideal or python -m flintgb",
            header.start("names"),
        )


def _refuse_line_numbers(source: Source, spans: list[Span]) -> None:
    """In a list numbered 1., 2. or (1), (2), each number would become a factor or a term."""
    numbers = list(islice(_LINE_NUMBER.finditer(source.text), 2)) if spans else []
    if [match[1] or match[2] for match in numbers] == ["1", "2"] and numbers[0].start() <= spans[0][0]:
        source.fail("this number could count the lines or belong to the polynomial; remove it, or add *", spans[0][0])


def _refuse_columns(source: Source, spans: list[Span]) -> None:
    """A spreadsheet puts tabs between its cells, which would be multiplied."""
    for span in spans if "\t" in source.text else ():
        if gap := _TAB_BETWEEN_OPERANDS.search(source.text, *span):
            source.fail("after a tab, this could go on a product or begin a polynomial; add * or a comma", gap.end())


def split_file(source: Source, names: dict[str, None], needs_separators: bool = False) -> list[Span]:
    """Return the polynomials of a file. With `needs_separators`, lines do not separate once a comma does."""
    splitter = _Splitter(source, names)
    splitter.run()
    _refuse_decimal_commas(splitter)
    lines = _Lines(splitter, needs_separators)
    for end in filter(lines.joins_operands, splitter.wrapped):
        source.fail("this line could go on a product or begin a polynomial; add * or a comma", splitter.next_from(end))
    spans = [part for span, ends in zip(splitter.spans, splitter.line_ends) for part in lines.cut(span, ends)]
    _refuse_raised_exponents(source, spans)
    _refuse_line_numbers(source, spans)
    _refuse_columns(source, spans)
    return spans


def split_argument(source: Source, names: dict[str, None]) -> tuple[list[Span], bool]:
    """Return the polynomials of an argument, in which a line end is a blank, and whether one joins two factors."""
    splitter = _Splitter(source, names)
    splitter.run()
    if not (splitter.spans or splitter.has_brackets):
        source.fail("the text ends where a number or a name should follow", len(source.text))
    return splitter.spans, any(splitter.line_ends) and _Lines(splitter, False).lines_separate
