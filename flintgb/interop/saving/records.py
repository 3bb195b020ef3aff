"""Values as JSON: a writer, and a reader that checks each piece and knows where it stands in the file."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, NoReturn

from flint import fmpz

from ...core.arguments import shown
from ...core.errors import FlintGBError, InputError, InputTypeError

#: Other readers of JSON round the integers from here on.
EXACT_BOUND = 2**53

_DEEPEST = 64
_INTEGER = re.compile(r"0|-?[1-9][0-9]*")

Record = dict[str, Any]


class Kind(NamedTuple):
    """How the objects of a type become the record ``{"kind": name, ...}``, and come back."""

    name: str
    type: Any
    write: Callable[[Writer, Any], Record]
    read: Callable[[Node], Any]
    #: Whether other objects refer to these, so that each stands once in the table of objects.
    shared: bool = False


class Line(list[Any]):
    """A list that the file has on one line, such as the terms of a polynomial."""


def integer(value: Any) -> int | str:
    """Return an integer as JSON: a number while every reader keeps it exact, and beyond that its digits."""
    # Python refuses to write thousands of digits, and FLINT does not.
    return int(value) if abs(value) < EXACT_BOUND else str(fmpz(value))


class Writer:
    """Turns values into JSON data, and collects the table of the shared objects, each after those that it needs."""

    def __init__(self, kinds: Sequence[Kind]) -> None:
        self.objects: list[Record] = []
        self._kinds, self._depth = kinds, 0
        # Holding on to an object keeps its id from being used again.
        self._by_identity: dict[int, tuple[Any, int]] = {}
        self._by_text: dict[str, int] = {}

    def value(self, value: Any) -> Any:
        if value is None or isinstance(value, bool | str):
            return value
        if isinstance(value, int) and abs(value) < EXACT_BOUND:
            return int(value)
        if self.has(value):
            return {"object": self._by_identity[id(value)][1]}
        if self._depth >= _DEEPEST:
            raise InputError(f"cannot save what contains itself, or is nested more than {_DEEPEST} deep")
        self._depth += 1
        data = self.values(value) if isinstance(value, list) and not hasattr(value, "proved") else self._record(value)
        self._depth -= 1
        return data

    def values(self, values: Any) -> list[Any]:
        return [self.value(value) for value in values]

    def has(self, value: Any) -> bool:
        """Tell whether an object stands in the table."""
        return id(value) in self._by_identity

    def _record(self, value: Any) -> Record:
        kind = next((kind for kind in self._kinds if isinstance(value, kind.type)), None)
        if kind is None and isinstance(value, Iterator):
            raise InputTypeError(
                f"cannot save a {type(value).__name__}, which saving would use up; save list(...) of it"
            )
        if kind is None:
            raise InputTypeError(
                f"cannot save {shown(value)}, of type {type(value).__name__}; save takes flintgb's objects, "
                "numbers, text, and lists, tuples and dicts of these"
            )
        record = {"kind": kind.name, **kind.write(self, value)}
        if not kind.shared:
            return record
        index = self._by_text.setdefault(json.dumps(record), len(self.objects))
        if index == len(self.objects):
            self.objects.append(record)
        self._by_identity[id(value)] = value, index
        return {"object": index}


class _Fault(InputError):
    """An error that names its place in the file already."""


class Node:
    """A piece of JSON data. Each method returns it in one form, or raises an error that names the place."""

    def __init__(self, data: Any, place: str, kinds: Mapping[str, Kind], objects: list[Any]) -> None:
        self.data, self._place, self._kinds, self._objects = data, place, kinds, objects
        self._keys_read: set[str] = set()

    @classmethod
    def read_document(cls, document: Record, kinds: Sequence[Kind]) -> Any:
        objects: list[Any] = []
        root = cls(document, "", {kind.name: kind for kind in kinds}, objects)
        for node in root["objects"].items():
            # An object can refer only to those before it, so there are no cycles.
            objects.append(node.value())
        return root["value"].value()

    def fail(self, cause: str) -> NoReturn:
        raise _Fault(f"it is invalid at {self._place.lstrip('.')}: {cause}")

    def require(self, condition: Any, cause: str) -> None:
        if not condition:
            self.fail(cause)

    def expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, not {shown(self.data)}")

    def __getitem__(self, key: str) -> Node:
        self.require(key in self._as(dict, "a record"), f"the key {key!r} is missing")
        self._keys_read.add(key)
        return Node(self.data[key], f"{self._place}.{key}", self._kinds, self._objects)

    def _as(self, json_type: type, what: str) -> Any:
        return self.data if type(self.data) is json_type else self.expected(what)

    def names(self) -> list[str]:
        return list(self._as(dict, "a record"))

    def items(self, length: int | None = None) -> list[Node]:
        items = self._as(list, "a list")
        if length not in (None, len(items)):
            self.fail(f"expected a list of length {shown(length)}, not {len(items)}")
        return [Node(item, f"{self._place}[{index}]", self._kinds, self._objects) for index, item in enumerate(items)]

    def text(self) -> str:
        return self._as(str, "text")

    def texts(self) -> list[str]:
        return [item.text() for item in self.items()]

    def flag(self) -> bool:
        return self._as(bool, "true or false")

    def choice(self, choices: Sequence[str]) -> str:
        return self.data if self.text() in choices else self.expected("one of " + ", ".join(map(repr, choices)))

    def integer(self, minimum: int | None = None, bound: int | None = None) -> int:
        """Return an integer from `minimum` on, and below `bound`."""
        is_digits = type(self.data) is str and _INTEGER.fullmatch(self.data)
        number = int(fmpz(self.data)) if is_digits else self._as(int, "an integer")
        if minimum is not None and number < minimum:
            self.expected(f"an integer from {minimum} up")
        if bound is not None and number >= bound:
            self.expected(f"an integer below {shown(bound)}")
        return number

    def value(self, expected: Any = object) -> Any:
        """Return the value that the data stands for, which must be of a type, or of a union of types."""
        value = self._any_value()
        if not isinstance(value, expected):
            names = (option.__name__ for option in getattr(expected, "__args__", [expected]))
            self.fail(f"expected a value of type {' or '.join(names)}, not {type(value).__name__}")
        return value

    def _any_value(self) -> Any:
        if type(self.data) is list:
            return [item.value() for item in self.items()]
        if type(self.data) is float:
            self.expected("an integer or a record")
        if type(self.data) is not dict:
            return self.data
        if self.data.keys() == {"object"}:
            return self._objects[self["object"].integer(0, len(self._objects))]
        name = self["kind"].text()
        self.require(name in self._kinds, f"the kind {shown(name)} is unknown; a newer flintgb may know it")
        with self._blamed():
            value = self._kinds[name].read(self)
        for key in self.data.keys() - self._keys_read:
            self.fail(f"the key {shown(key)} is unknown")
        return value

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        """Add this place to the errors of the constructors, which check what they get from a file as from a user."""
        try:
            yield
        except _Fault:
            raise
        except FlintGBError as error:
            self.fail(str(error))
