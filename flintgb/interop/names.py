"""Names that another system is sure to take for a variable."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence

from ..core.arguments import fresh_name
from ..core.indices import index_key, split_brackets

_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|"
    "omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega"
)
#: Names as mathematicians choose them. Longer words are reserved by the thousand, and each version adds some.
SHORT_NAME = rf"(?:[A-Za-z]{{1,2}}|[dD]?(?:{_GREEK}))"


def _in_ascii(name: str) -> str:
    """Spell out Greek letters, and drop accents and whatever else is no ASCII letter or digit."""
    pieces = []
    for letter in unicodedata.normalize("NFKD", name):
        if match := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
            word = match[2].lower().replace("lamda", "lambda")
            pieces.append(word if match[1] == "SMALL" else word.capitalize())
        elif letter.isascii() and letter.isalnum():
            pieces.append(letter)
    return "".join(pieces)


def underscored_names(names: Sequence[str]) -> list[str]:
    """Return distinct names for a system that has no indices: ``u_1_2`` for ``u[1,2]``."""
    taken, result = set(names), []
    for name in names:
        if split_brackets(name)[1] and (key := index_key(name)):
            name = fresh_name("_".join([key[0].lstrip("_") or "v", *map(str, key[1])]).replace("-", "m"), taken)
            taken.add(name)
        result.append(name)
    return result


def legal_names(names: Sequence[str], is_legal: Callable[[str], object]) -> list[str]:
    """
    Return distinct names for these. Each keeps itself if it is legal, or else its ASCII spelling if that is.

    The rest become ``v``, their place from 1 and that spelling. No system reserves such a word.
    """
    taken = set(names)
    result = []
    for place, name in enumerate(names, 1):
        if not is_legal(name):
            name = _in_ascii(name)
            if name in taken or not is_legal(name):
                name = f"v{place}{name}"
            while name in taken:
                name += "v"
            taken.add(name)
        result.append(name)
    return result
