"""Take from text what is not arithmetic: comments, labels, and the layout in which other systems print."""

from __future__ import annotations

import re
from itertools import pairwise

from ..errors import InputError
from .source import Source
from .words import Vocabulary

_COMMENT = re.compile(r"#.*|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)|(?://|%|--).*")
_COMMENT_MARK = re.compile(r"#|/\*|\(\*|//|%|--")
_ARITHMETIC = re.compile(r"[-+*/^=()\[\]{},;.\w\s∂]*")
_CUT_WORD = re.compile(r"(?<=[\w.*])(?>(?:\\\n[\w.*]++)+)")

# Macaulay2's input lines, and the types of its results, with the ranks of modules on the line above.
_SESSION_LINE = re.compile(r"^(?:[ 0-9]*+\n(?=o[0-9]+ : .*(?:<--|module)))?[io][0-9]+ :(?: .*)?$", re.MULTILINE)
_OUTPUT_LINE = re.compile(r"^(?:o[0-9]+ = |ideal )", re.MULTILINE)
_DIGITS_ONLY = re.compile(r"(?:[ 0-9]|(?<=[0-9]),(?=[0-9]))*[0-9] *")
_RULE = re.compile(r" *-{8,} *")


def blanked(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))


def _is_arithmetic(text: str, vocabulary: Vocabulary) -> bool:
    if not _ARITHMETIC.fullmatch(text) or not text.strip("-/ \t"):
        return False
    try:
        return all(vocabulary.factors(word[0]) for word in re.finditer(vocabulary.word, text))
    except InputError:
        return False


def _follows_separator(text: str, position: int) -> bool:
    while position and text[position - 1] in " \t":
        position -= 1
    return not position or text[position - 1] in "\n,;"


def _is_comment(source: Source, start: int, vocabulary: Vocabulary) -> bool:
    """Tell a comment from ``x--y``, and refuse to take ``x // 2`` or ``x % 2`` for x."""
    text, mark = source.text, source.text[start : start + 2]
    if mark[0] == "#" or mark in ("/*", "(*"):
        return True
    # The first words decide, so that a line with many double minus signs is not scanned again for each.
    rest = text[start + 1 + (mark[0] != "%") : start + 200].partition("\n")[0]
    if len(rest) > 190:
        rest = re.sub(r"\w+$", "", rest)
    if not _is_arithmetic(rest, vocabulary):
        return True
    if mark == "--" and not rest[0].isspace():
        return False
    if not _follows_separator(text, start):
        source.fail(
            f"{mark.strip()[: 1 + (mark[0] != '%')]} could be an operator or begin a comment; use # for one", start
        )
    return True


def remove_comments(source: Source, vocabulary: Vocabulary) -> None:
    """Put blanks in place of the comments, and of a backslash with the line end that it hides."""
    text, pieces, kept, position = source.text, [], 0, 0
    while mark := _COMMENT_MARK.search(text, position):
        position = mark.end()
        if _is_comment(source, mark.start(), vocabulary):
            comment = _COMMENT.match(text, mark.start())[0]  # type: ignore[index]
            if mark[0] in ("/*", "(*") and not comment.endswith(("*/", "*)"), 2):
                source.fail("this comment is not closed", mark.start())
            pieces += [text[kept : mark.start()], blanked(comment)]
            kept = position = mark.start() + len(comment)
    text = "".join([*pieces, text[kept:]])
    # Systems cut long numbers in this way. The blanks go after the whole, so that all else keeps its place.
    text = _CUT_WORD.sub(lambda match: match[0].replace("\\\n", "").ljust(len(match[0])), text)
    source.text = re.sub(r"\\[ \t]*\n", lambda match: " " * len(match[0]), text)


def _digits_at(line: str, column: int) -> str:
    return re.compile("[0-9,]*").match(line, column)[0]  # type: ignore[index]


def _flat_line(above: str, line: str, below: str) -> str:
    """Return one line of Macaulay2's print, with the exponents, indices and fractions of its neighbours moved in."""
    line = line.ljust(max(len(above), len(below)))
    pieces, column = [], 0
    while column < len(line):
        width = len(re.compile("-*").match(line, column)[0])  # type: ignore[index]
        top, bottom = above[column : column + width].strip(), below[column : column + width].strip()
        if top and bottom:
            pieces.append(f"({top}/{bottom})")
        elif line[column] == " " and (width := max(len(_digits_at(near, column)) for near in (above, below))):
            top, bottom = _digits_at(above, column), _digits_at(below, column)
            pieces.append((f"_{{{bottom}}}" if bottom else "") + "^" * bool(top) + top + " ")
        else:
            pieces.append(line[column])
            width = 1
        column += width
    return "".join(pieces)


def flattened(source: Source) -> Source:
    """Return the results in a session of Macaulay2 with each on one line. The lines keep their numbers."""
    if not _OUTPUT_LINE.search(source.text):
        return source
    lines = ["", *_SESSION_LINE.sub(lambda match: "\n" * match[0].count("\n"), source.text).split("\n"), "", "", ""]
    for number, line in enumerate(lines):
        if _OUTPUT_LINE.match(line):
            try:
                _flatten_result(lines, number)
            except InputError as error:
                start = sum(len(earlier) + 1 for earlier in source.text.split("\n")[: number - 1])
                source.fail(f"{error}; have Macaulay2 print it with toString", start)
    return Source("\n".join(lines[1:-3]), source.origin)


def _flatten_result(lines: list[str], first: int) -> None:
    """A result that is too wide goes on below a rule of dashes."""
    pieces, number = list[str](), first
    while True:
        above, line, below = lines[number - 1 : number + 2]
        has_above, has_below = _is_beside(above, line), _is_beside(below, line)
        if line.startswith("o") and not has_above and above[:1] == " " and below[:1] == " " and "-" in line:
            raise InputError("this result has fractions of polynomials on several lines")
        last = number + has_below
        is_cut = bool(_RULE.fullmatch(lines[last + 1]))
        if not (pieces or has_above or has_below or is_cut):
            return
        pieces.append(_flat_line(above * has_above, line, below * has_below).strip())
        lines[number - has_above : last + 1 + is_cut] = [""] * (1 + has_above + has_below + is_cut)
        if not is_cut:
            lines[first] = _joined_row(pieces) if "| " in pieces[0] else " ".join(pieces)
            return
        number = last + 2 + _is_beside(lines[last + 2], lines[last + 3])


def _joined_row(pieces: list[str]) -> str:
    """A blank separates the entries of a row, and Macaulay2 drops one at which it cuts the row."""
    joined = pieces[:1]
    for before, piece in pairwise(pieces):
        goes_on = before.endswith(("+", "-", "*", "/", "^", "(")) or piece.startswith(("+", "*", "/", "^", ")"))
        if not goes_on and (piece.startswith("-") or not re.search("[-+ ]", before)):
            raise InputError("this row is cut where an entry could end or go on")
        joined.append(piece if goes_on else " " + piece)
    return "".join(joined)


def _is_beside(near: str, line: str) -> bool:
    """Tell whether a line holds only digits that stand over or under the gaps and the fraction bars of another."""
    if not line.strip() or _RULE.fullmatch(line):
        return False
    # A piece of a cut result that has no such digits is padded with a line of blanks.
    if not near.strip():
        return len(near) >= len(line.rstrip())
    return bool(_DIGITS_ONLY.fullmatch(near)) and all(
        digit == " " or character in " -" for digit, character in zip(near, line)
    )
