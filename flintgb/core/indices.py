"""Names with indices, as the systems write them: ``u[1]``, ``x(1)(2)``, ``x_1``, ``x_(1,2)``, and ranges of them."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from .errors import InputError

_NUMBER = r" *+-?[0-9]{1,18}+ *+"
_SEVERAL = rf"{_NUMBER}(?>(?:,{_NUMBER})+)"
#: An index that can be nothing else, and one that is a factor unless the names say otherwise.
INDEX = rf"\[(?:{_SEVERAL}|{_NUMBER})\]|\({_SEVERAL}\)|(?<=_)\{{{_SEVERAL}\}}"
ROUND_INDEX = rf"\({_NUMBER}\)"

_BRACKETED = re.compile(rf"([^\[({{]+)((?>(?:{INDEX}|{ROUND_INDEX}|(?<=_)\{{{_NUMBER}\}})+))")
_UNDERSCORED = re.compile(r"(.*?[^_0-9][0-9]*)((?:_(?:0|[1-9][0-9]{0,17}))+)")
_NUMBERED = re.compile(r"(.*[^_0-9])(0|[1-9][0-9]{0,17})")
_RANGE = re.compile(r"(-?[0-9]{1,18}) *\.\. *(-?[0-9]{1,18})")
_DIGITS = re.compile(r"-?[0-9]{1,18}")

#: A stem with its indices. It is the same for ``x1``, ``x_1``, ``x[1]`` and ``x(1)``.
Key = tuple[str, tuple[int, ...]]


def split_brackets(name: str) -> tuple[str, str]:
    """Return what stands before the bracketed indices of a name, and those. A name without any is all stem."""
    match = _BRACKETED.fullmatch(name) if name.endswith(("]", ")", "}")) else None
    return (match[1], match[2]) if match else (name, "")


def with_plain_indices(name: str) -> str:
    """Return a name without blanks in its indices, and with ``x_{1}`` as ``x_1`` and ``x_{1,2}`` as ``x_(1,2)``."""
    stem, indices = split_brackets(name)
    if not indices:
        return name
    indices = _DIGITS.sub(lambda digits: str(int(digits[0])), indices).translate(str.maketrans("{}", "()", " "))
    return stem + (indices[1:-1] if stem.endswith("_") and re.fullmatch(r"\([0-9]+\)", indices) else indices)


def index_key(name: str, numbered: bool = True) -> Key | None:
    """Return the stem and the indices of a name, if it has any. With `numbered`, the digits of ``x1`` count as one."""
    stem, indices = split_brackets(name)
    if not indices:
        if not (match := _UNDERSCORED.fullmatch(name) or (numbered and _NUMBERED.fullmatch(name))):
            return None
        stem, indices = match.groups()
    return stem.removesuffix("_") or stem, tuple(map(int, _DIGITS.findall(indices)))


def places_by_key(names: Iterable[str]) -> dict[Key, int]:
    """Return the place of each name whose stem and indices no other has."""
    places: dict[Key, list[int]] = {}
    for place, name in enumerate(names):
        if key := index_key(name):
            places.setdefault(key, []).append(place)
    return {key: found[0] for key, found in places.items() if len(found) == 1}


def python_names(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a namespace in which ``u[1]`` and ``u[1, 2]`` have their values, and ``x(1)`` is ``x[1]``."""
    scope = {name: value for name, value in values.items() if not split_brackets(name)[1]}
    for name, value in values.items():
        stem, indices = split_brackets(name)
        if not indices or stem in values:
            continue
        holder, key = scope, stem
        for group in re.findall("[-0-9,]+", indices):
            numbers = tuple(map(int, group.split(",")))
            holder, key = holder.setdefault(key, {}), numbers if len(numbers) > 1 else numbers[0]  # type: ignore[assignment]
            if not isinstance(holder, dict):
                break
        else:
            holder[key] = value
    return scope


def expanded_range(text: str, most: int) -> list[str]:
    """Return the names of Singular's ``x(1..3)(1..2)`` or Macaulay2's ``x_1..x_3``, and any other text as it is."""
    if ".." not in text:
        return [text]
    if _RANGE.search(text) and text.endswith(("]", ")")):
        parts = _RANGE.split(text)
        pieces, bounds = parts[::3], list(zip(parts[1::3], parts[2::3]))
    else:
        first, _, last = text.partition("..")
        pieces, bounds = _DIGITS.split(first), list(zip(_DIGITS.findall(first), _DIGITS.findall(last)))
        if not bounds or pieces != _DIGITS.split(last):
            return [text]
    ranges = [_from_to(int(start), int(end)) for start, end in bounds]
    if (count := math.prod(map(len, ranges))) > most:
        raise InputError(f"{count} variables are too many; the limit is {most}")
    return [
        "".join(piece + str(index) for piece, index in zip(pieces, (*indices, "")))
        for indices in itertools.product(*ranges)
    ]


def _from_to(start: int, end: int) -> range:
    return range(start, end + 1) if start <= end else range(start, end - 1, -1)
