"""The regular expressions must mean the same in every supported Python."""

import re
from pathlib import Path

import flintgb

# A closing brace ends a pattern that was pasted in, which may be a group too.
POSSESSIVE_GROUP = re.compile(r"(?<!\\)[)}](?:[*+?]|\{[0-9,]+\})\+")


def test_no_group_has_a_possessive_quantifier():
    """Python 3.11.2, which Debian 12 ships, matches these wrongly, and the parser then misreads or never ends."""
    assert POSSESSIVE_GROUP.search(r"x(?:[a-z]++|(?<=_)y)*+")
    assert not POSSESSIVE_GROUP.search(r"x(?>(?:[a-z]++|\)*+)*)")
    sources = Path(flintgb.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if POSSESSIVE_GROUP.search(path.read_text(encoding="utf-8"))] == []
