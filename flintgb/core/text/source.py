"""Text on its way to the parser: decoded from a file, with plain characters, and able to say where a mistake is."""

from __future__ import annotations

import codecs
import copy
import os
import re
import unicodedata
from typing import Any, NoReturn

from ..arguments import shown
from ..errors import InputError, InputTypeError

_LOOKALIKES = {
    look: plain
    for plain, looks in {
        "-": "\u2212\u2010\u2012\u2013\u2014",
        "*": "·⋅×∗∙•",
        "/": "⁄∕÷",
        "^": "ˆ",
        ",": "、",
        "<": "⟨〈",
        ">": "⟩〉",
        '"': "“”„",
        "'": "‘’",
        " ": "\ufeff\u200b\u200e\u200f\u2060",
    }.items()
    for look in looks
}
# UTF-32 comes first, since its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile("\r\r?\n|[\r\f\x85\u2028\u2029]")
_EXCERPT = 30


def is_raised_or_lowered(character: str) -> bool:
    return unicodedata.decomposition(character).startswith(("<super>", "<sub>"))


def _plain_character(character: str) -> str:
    # Normalising would turn both x² and x₂ into x2.
    if character in _LOOKALIKES or is_raised_or_lowered(character):
        return _LOOKALIKES.get(character, character)
    normal = unicodedata.normalize("NFKC", character)
    return _LOOKALIKES.get(normal, normal) if len(normal) == 1 else character


class Source:
    """
    Text as it was `written`, and as `text` for the parser.

    `text` replaces one character by one, so a position means the same in both. `origin` names a file.
    """

    def __init__(self, written: str, origin: str = "") -> None:
        self.written, self.text, self.origin = written, written, origin
        if not written.isascii():
            self.text = written.translate({ord(character): _plain_character(character) for character in set(written)})

    def with_text(self, text: str) -> Source:
        """Return the same source with other text for the parser, in which what remains has kept its place."""
        other = copy.copy(self)
        other.text = text
        return other

    def fail(self, cause: str, position: int) -> NoReturn:
        raise InputError(self.message(cause, position)) from None

    def message(self, cause: str, position: int) -> str:
        """Return the cause of a mistake with its line, its column and the text around it."""
        line_start = self.written.rfind("\n", 0, position) + 1
        start = max(line_start, position - _EXCERPT)
        excerpt = "..." * (start > line_start) + self.written[start : position + _EXCERPT].partition("\n")[0]
        line, column = self.written.count("\n", 0, position) + 1, position - line_start + 1
        origin = f" of {self.origin}" if self.origin else ""
        return f"cannot read {excerpt!r} at line {line}, column {column}{origin}: {cause}"


def _detected_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the zero bytes of ASCII characters give the wide encodings away.
    sample = data[:4096]
    if 4 * sample.count(0) < len(sample) or not sample:
        return "utf-8"
    for places, encoding in (((2, 3), "utf-32-le"), ((0, 1), "utf-32-be")):
        if len(data) % 4 == 0 and not any(any(sample[place::4]) for place in places):
            return encoding
    return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"


def _decoded(data: bytes, encoding: str | None, origin: str) -> str:
    """Bytes that are not UTF-8 become lone surrogates: harmless in a comment, and named by the parser elsewhere."""
    encoding = encoding or _detected_encoding(data)
    try:
        return data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except LookupError:
        raise InputError(f"unknown encoding {shown(encoding)}") from None
    except UnicodeDecodeError as error:
        before = _LINE_END.sub("\n", data[: error.start].decode(encoding, "replace"))
        cause = f"the file is cut short, or is not text in {encoding} ({error.reason})"
        Source(before, origin).fail(cause, len(before))


def read_source(path: Any, encoding: str | None = None) -> Source:
    """Return the text of a file, given by its name or open, with each line ended by a line feed."""
    if not isinstance(encoding, str | None):
        raise InputTypeError(f"the encoding must be a name such as 'cp1252', not {shown(encoding)}")
    if isinstance(path, str | bytes | os.PathLike):
        origin = os.fsdecode(path)
        with open(os.path.expanduser(origin), "rb") as file:
            content = file.read()
    elif hasattr(path, "read"):
        origin, content = str(getattr(path, "name", "")), path.read()
    else:
        raise InputTypeError(f"the path must be the name of a file, or an open file, not {shown(path)}")
    return source_of_lines(content if isinstance(content, str) else _decoded(content, encoding, origin), origin)


def source_of_lines(text: str, origin: str = "") -> Source:
    """Return text without the marks that systems put at its start, at its end and between lines."""
    # One zero ends a string of C. Several are what a crash leaves in place of the end of a file.
    return Source(_LINE_END.sub("\n", text.lstrip("\ufeff").rstrip("\x1a").removesuffix("\0")), origin)
