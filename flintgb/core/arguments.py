"""Checks on the plain arguments of public functions: integers, choices and lists of names."""

import operator
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpz

from .errors import InputError, InputTypeError
from .foreign import FLINT_UNIVARIATE, is_of, system_of
from .indices import expanded_range, split_brackets, with_plain_indices

Names = str | Iterable[Any]

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
NAME = r"[^\W\d]\w*"
_LISTED_NAME = re.compile(r"(?>(?:[\[({][-0-9,. ]*+[\])}]|[^\s,，、\ufeff])+)")

# A term order is a square matrix, which takes gigabytes beyond this.
MOST_NAMES = 10_000


def shown(value: Any) -> str:
    """Return a value as an error message quotes it: of bounded length, and also where Python refuses its digits."""
    try:
        text = str(fmpz(value)) if type(value) is int else repr(value)
    except ValueError:
        return f"this {type(value).__name__}"
    return text if len(text) <= 120 else f"{text[:80]}...{text[-20:]}"


def as_integer(value: Any, what: str, minimum: int | None = None) -> int:
    """Return `value` as an `int`. Integers of Sage, SymPy and FLINT pass."""
    try:
        integer = operator.index(value)
    except TypeError:
        raise InputTypeError(f"{what} must be an integer, not {shown(value)}") from None
    if minimum is not None and integer < minimum:
        raise InputError(f"{what} must be at least {minimum}, not {shown(integer)}")
    return integer


def as_flag(value: Any, what: str) -> bool:
    """Return `value` if it is True or False. Anything else is likely to be meant for another argument."""
    if value not in (True, False):
        raise InputTypeError(f"{what} must be True or False, not {shown(value)}")
    return bool(value)


def as_list(values: Any, what: str) -> list[Any]:
    """Return the items of a collection. Text is none here, nor is a polynomial that iterates over its coefficients."""
    if isinstance(values, list | tuple):
        return list(values)
    if is_of(values, "flintgb", "Element"):
        raise InputTypeError(f"{what} must be a list, not the single element {shown(values)}")
    if not isinstance(values, (str, bytes, *FLINT_UNIVARIATE)) and not is_of(values, "sage", "RingElement"):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return list(items)
    raise InputTypeError(f"{what} must be a list, not {shown(values)}")


def as_sequence(values: Any, what: str) -> list[Any]:
    """Do as `as_list` does, where places matter. A set has none, and a dictionary would lose its values."""
    if isinstance(values, dict) or (isinstance(values, set | frozenset) and len(values) > 1):
        raise InputTypeError(f"{what} must be a list, not {shown(values)}")
    return as_list(values, what)


def as_item(items: Sequence[Any], index: Any, what: str) -> Any:
    """Return the item at an index from 0."""
    if not 0 <= (place := as_integer(index, "the index")) < len(items):
        raise InputError(f"there is no {what} of index {shown(index)} among {len(items)}")
    return items[place]


def as_choice(value: Any, what: str, choices: Sequence[str]) -> str:
    """Return `value` if it is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {what} {shown(value)}; the choices are {', '.join(map(repr, choices))}")
    return value


def normalize_name(name: str) -> str:
    """Return the one spelling of a name: Python's own for identifiers, with ∂x as dx."""
    return with_plain_indices(unicodedata.normalize("NFKC", name).replace("∂", "d"))


def _alphabetical(name: Any) -> str:
    """Return a key that sorts x2 before x10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), str(name))


def _listed_names(text: str) -> list[str]:
    names: list[str] = []
    for item in _LISTED_NAME.findall(text):
        names += expanded_range(item, MOST_NAMES) if len(names) <= MOST_NAMES else [item]
    return names


def as_names(names: Names) -> tuple[str, ...]:
    """Return distinct names from a list, or from one string with commas or spaces. A generator stands for its name."""
    if system_of(names) or is_of(names, "flintgb", "Element"):
        names = [names]
    elif isinstance(names, set | frozenset):
        # The order of a set, such as SymPy's free_symbols, changes from run to run, and the term order would with it.
        names = sorted(names, key=_alphabetical)
    elif isinstance(names, int):
        raise InputTypeError(f"the names must be a list, or one string such as 'x, y', not {shown(names)}")
    items = _listed_names(names) if isinstance(names, str) else as_list(names, "the names")
    if len(items) > MOST_NAMES:
        raise InputError(f"{len(items)} variables are too many; the limit is {MOST_NAMES}")
    result: dict[str, None] = {}
    for item in items:
        if item is None or isinstance(item, int | float):
            raise InputTypeError(f"a name must be text, not {shown(item)}")
        written = str(item).strip()
        name = normalize_name(written)
        stem = split_brackets(name)[0]
        # Normalising would turn x² into the name x2.
        if not (stem.isidentifier() and re.fullmatch(NAME, stem)) or set(SUPERSCRIPTS).intersection(written):
            raise InputError(
                f"{shown(written)} is not a valid name: use letters, digits and underscores, a letter first, "
                "and for indices integers as in u[1] or x(1)"
            )
        if name in result:
            raise InputError(f"the name {name!r} is repeated")
        result[name] = None
    return tuple(result)


def counted_names(names: Names, count: Any) -> tuple[str, ...]:
    """Return so many names, as Sage does: those given, the letters of one word, or one name with 0, 1, ... after it."""
    given, count = as_names(names), as_integer(count, "the number of variables", minimum=0)
    if count > MOST_NAMES:
        raise InputError(f"{shown(count)} variables are too many; the limit is {MOST_NAMES}")
    if len(given) == count:
        return given
    if len(given) != 1:
        raise InputError(f"{len(given)} names were given for {count} variables")
    if given[0].isalpha() and len(given[0]) == len(set(given[0])) == count:
        return tuple(given[0])
    return as_names([f"{given[0]}{index}" for index in range(count)])


def fresh_name(stem: str, taken: Iterable[str]) -> str:
    """Return a name that starts with `stem` and is not among `taken`."""
    used = set(taken)
    while stem in used:
        stem = normalize_name("_".join(split_brackets(stem)))
    return stem
