"""Write sums of terms as text that the parser reads back, and as LaTeX."""

import re
from collections.abc import Iterable, Sequence

from flint import fmpz

from ..indices import index_key
from ..monomials import Monomial

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)


def latex_name(name: str) -> str:
    """Return a name in LaTeX, with its indices, its trailing digits or a letter after ``_`` as a subscript."""
    stem = name.rstrip("0123456789")
    index = name[len(stem) :]
    if key := index_key(name, numbered=False):
        stem, index = key[0], ",".join(map(str, key[1]))
    elif index:
        stem = stem.removesuffix("_")
    elif match := re.fullmatch(r"([^\W_]+)_([^\W_]+)", name):
        is_short = all(len(part) == 1 or part in _GREEK.split() for part in match.groups())
        stem, index = (match[1], latex_name(match[2])) if is_short else (name, "")
    if stem in _GREEK.split():
        stem = "\\" + stem
    elif len(stem) != 1 or stem == "_":
        stem = r"\mathit{" + stem.replace("_", r"\_") + "}"
    return f"{stem}_{{{index}}}" if index else stem


def format_monomial(monomial: Monomial, names: Sequence[str], latex: bool = False) -> str:
    """Return a product of powers, which is empty for the monomial 1. With `latex`, the names are LaTeX already."""
    power, times = ("{}^{{{}}}", " ") if latex else ("{}^{}", "*")
    # Python refuses to print an integer of some thousand digits, and FLINT does not.
    return times.join(
        name if exponent == 1 else power.format(name, exponent if exponent < 10**18 else str(fmpz(exponent)))
        for name, exponent in zip(names, monomial)
        if exponent
    )


def is_sum(text: str) -> bool:
    """Tell whether `text` has a plus or minus between terms outside all brackets."""
    if " " not in text:
        return False
    depth = 0
    for match in re.finditer(r"[({]|[)}]| [-+] ", text):
        if match[0] in "({":
            depth += 1
        elif match[0] in ")}":
            depth -= 1
        elif depth == 0:
            return True
    return False


def format_sum(terms: Iterable[tuple[Monomial, str]], names: Sequence[str], latex: bool = False) -> str:
    """Return the sum of terms whose coefficients are text already."""
    brackets, times = (r"\left({}\right)", " ") if latex else ("({})", "*")
    pieces: list[str] = []
    for monomial, coefficient in terms:
        product = format_monomial(monomial, names, latex)
        if product and is_sum(coefficient):
            coefficient = brackets.format(coefficient)
        negative = coefficient.startswith("-")
        size = coefficient.removeprefix("-")
        text = size if not product else product if size == "1" else size + times + product
        sign = (" - " if negative else " + ") if pieces else "-" * negative
        pieces.append(sign + text)
    return "".join(pieces) or "0"
