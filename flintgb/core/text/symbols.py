"""Text that is read before its names are known: every word in it becomes a variable or a parameter."""

from __future__ import annotations

import re
from itertools import pairwise

from ..arguments import NAME
from ..indices import INDEX, ROUND_INDEX
from .parser import names_in
from .words import ROUND_WORD

# Integers in brackets after a single letter are indices, as in x(1) and a(1,2). But sqrt(2) is a call.
_CALL = re.compile(rf"(?<!\w)(?![^\W\d]_?(?:{INDEX}|{ROUND_INDEX}))\d*+({NAME})\s*\(")
_INDEX_OR_COMMA = re.compile(rf"{INDEX}|,")


def symbols_in(text: str) -> list[str]:
    """Return the names with their indices, each once, in order of appearance."""
    return names_in(text, ROUND_WORD)


def called_name(text: str) -> str | None:
    """Return the first name that stands as a function, which would silently become a factor."""
    return call[1] if (call := _CALL.search(text)) else None


def comma_separated(text: str) -> list[str]:
    """Split at the commas, but for those in an index such as ``a[1,2]``."""
    cuts = [-1, *(match.start() for match in _INDEX_OR_COMMA.finditer(text) if match[0] == ","), len(text)]
    return [text[start + 1 : end] for start, end in pairwise(cuts)]
