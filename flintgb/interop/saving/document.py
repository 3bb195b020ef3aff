"""The file as a whole: its JSON text, its format number and its checksum."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterator
from typing import Any

from ... import __version__
from ...core.arguments import shown
from ...core.errors import InputError
from . import (
    algebras,
    constructions,
    containers,
    dmodules,
    ideals,
    ore,
    parameters,
    resolutions,
    scalars,
    solutions,
    strata,
)
from .records import Line, Node, Writer

FORMAT = 1

KINDS = (
    *scalars.KINDS,
    *algebras.KINDS,
    *constructions.KINDS,
    *ore.KINDS,
    *ideals.KINDS,
    *resolutions.KINDS,
    *parameters.KINDS,
    *dmodules.KINDS,
    *strata.KINDS,
    *solutions.KINDS,
    *containers.KINDS,
)

_KEYS = {"application", "format", "written_by", "checksum", "objects", "value"}
_OPENING = '{"application":"flintgb"'
_FOREIGN = "it is not a file that flintgb's save wrote"


def encode(value: Any) -> bytes:
    """Return the file that holds a value."""
    writer = Writer(KINDS)
    content = {"objects": writer.objects, "value": writer.value(value)}
    header = {"application": "flintgb", "format": FORMAT, "written_by": __version__, "checksum": checksum(content)}
    return "".join([*_layout(header | content, "\n"), "\n"]).encode("ascii")


def decode(data: bytes, name: str) -> Any:
    """Return the value that a file holds. Errors call the file by `name`."""
    try:
        document = _parse(_text(data))
        _check_header(document)
        return Node.read_document(document, KINDS)
    except RecursionError:
        raise InputError(f"cannot load {name}: it is nested too deeply") from None
    except InputError as error:
        raise InputError(f"cannot load {name}: {error}") from None


def checksum(document: dict[str, Any]) -> str:
    """Return a digest of the content, which the layout of the text and its encoding do not change."""
    canonical = json.dumps([document["objects"], document["value"]], sort_keys=True, separators=(",", ":"))
    return "sha256:" + hashlib.sha256(canonical.encode("ascii")).hexdigest()


def _is_one_line(data: Any) -> bool:
    if not isinstance(data, list | dict) or isinstance(data, Line):
        return True
    return not any(isinstance(item, list | dict) for item in (data.values() if isinstance(data, dict) else data))


def _layout(data: Any, margin: str) -> Iterator[str]:
    """Yield indented JSON with a line for each polynomial, so that a file is small and compares by lines."""
    if _is_one_line(data):
        yield json.dumps(data, separators=(",", ":") if isinstance(data, Line) else None)
        return
    is_record = isinstance(data, dict)
    yield "{" if is_record else "["
    for place, item in enumerate(data):
        yield "," * bool(place) + margin + " " + (json.dumps(item) + ": " if is_record else "")
        yield from _layout(data[item] if is_record else item, margin + " ")
    yield margin + ("}" if is_record else "]")


def _text(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if error.reason in ("truncated data", "unexpected end of data"):
            return data[: error.start].decode(encoding)
        if re.match(rb"\x80[\x02-\x05]", data):
            raise InputError(f"{_FOREIGN}, but a pickle, which pickle.load reads") from None
        raise InputError(f"{_FOREIGN}, or it is damaged: byte {error.start} is not {encoding} text") from None


def _parse(text: str) -> Any:
    if not text.strip():
        raise InputError("it is empty")
    try:
        return json.loads(text, object_pairs_hook=_record)
    except json.JSONDecodeError as error:
        raise InputError(_syntax_fault(text, error)) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{_FOREIGN}, or it is damaged: it has a number of thousands of digits") from None


def _record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for key, value in pairs:
        if key in record:
            raise InputError(f"the key {shown(key)} is repeated")
        record[key] = value
    return record


def _syntax_fault(text: str, error: json.JSONDecodeError) -> str:
    place = f"line {error.lineno}, column {error.colno}"
    start = "".join(text[:1000].split())
    if _OPENING not in start and not _OPENING.startswith(start):
        return f"{_FOREIGN}, as it is not JSON ({place}); a ring's read method takes files of polynomials"
    # The decoder blames the start of a token that the end of the text cuts short.
    rest = text[error.pos :].rstrip("\0 \t\r\n")
    if error.msg != "Extra data" and re.fullmatch(r'"[^"]*|[\w\\-]{0,5}', rest):
        return f"it is truncated: the text ends in the middle of the JSON, at {place}"
    return f"it is damaged: the JSON is invalid at {place} ({error.msg.removesuffix(' at').lower()})"


def _check_header(document: Any) -> None:
    if not isinstance(document, dict) or document.get("application") != "flintgb":
        raise InputError(f'{_FOREIGN}, as it lacks "application": "flintgb"')
    number = document.get("format")
    if type(number) is not int or number < 1:
        raise InputError(f"it is damaged: its format must be a version number from 1 up, not {shown(number)}")
    if number > FORMAT:
        raise InputError(
            f"it has the newer format {shown(number)}, and flintgb {__version__} reads up to format version {FORMAT}; "
            "upgrade flintgb"
        )
    if odd := sorted(_KEYS ^ document.keys()):
        raise InputError(f"it is damaged: the key {shown(odd[0])} is {'missing' if odd[0] in _KEYS else 'unknown'}")
    if not isinstance(document["written_by"], str):
        raise InputError("it is damaged: written_by must be text")
    if document["checksum"] != checksum(document):
        raise InputError("it was edited or damaged after it was saved: the checksum does not match the content")
