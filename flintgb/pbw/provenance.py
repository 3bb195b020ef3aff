"""
The operations that ``proof=True`` can repeat, by names that never change.

An ideal or a submodule that rests on random choices keeps its `Origin`. Files and pickles hold the operation's name
and its arguments, and never a function, so functions are free to move.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import update_wrapper
from importlib import import_module
from typing import Any, Generic, NoReturn, ParamSpec, TypeVar

from ..core.errors import InputError
from ..core.runtime.control import Control

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

#: A class, a union of classes, or the name of a class whose module the caller cannot import.
ArgumentType = Any


class Operation(Generic[Arguments, Answer]):
    """A function of some values that `save` can write, and then a `Control`."""

    def __init__(
        self,
        function: Callable[Arguments, Answer],
        name: str,
        types: tuple[ArgumentType, ...],
        suit: Callable[..., bool] | None,
    ) -> None:
        update_wrapper(self, function)
        self._function, self.name, self.types, self._suit = function, name, types, suit

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        return self._function(*arguments, **keywords)

    def accepts(self, arguments: Sequence[Any]) -> bool:
        """Tell whether arguments from a file are fit for the function, which need not check them."""
        return all(map(_is_of_type, arguments, self.types)) and (self._suit is None or self._suit(*arguments))

    def __reduce__(self) -> tuple[Any, ...]:
        return operation_named, (self.name,)


#: An operation, and its arguments before the `Control`.
Origin = tuple[Operation[..., Any], tuple[Any, ...]]

_OPERATIONS: dict[str, Operation[..., Any]] = {}


def _is_of_type(value: Any, kind: ArgumentType) -> bool:
    if isinstance(kind, str):
        return any(base.__name__ == kind for base in type(value).__mro__)
    return isinstance(value, kind)


def repeatable(
    name: str, *types: ArgumentType, suit: Callable[..., bool] | None = None
) -> Callable[[Callable[Arguments, Answer]], Operation[Arguments, Answer]]:
    """Register a function under a name. `suit` tells whether arguments of those `types` go together."""

    def register(function: Callable[Arguments, Answer]) -> Operation[Arguments, Answer]:
        operation = Operation(function, name, types, suit)
        _OPERATIONS[name] = operation
        return operation

    return register


def all_operations() -> dict[str, Operation[..., Any]]:
    """Return the registry, after loading the packages that are otherwise loaded on first use."""
    package = import_module("flintgb")
    for public_name in package.__all__:
        getattr(package, public_name)
    return _OPERATIONS


def operation_named(name: str) -> Operation[..., Any]:
    """Pickles name this function."""
    if name not in _OPERATIONS and name not in all_operations():
        raise InputError(f"the operation {name!r} is unknown; a newer flintgb may know it")
    return _OPERATIONS[name]


def are_places(places: Sequence[Any], count: int) -> bool:
    """Tell whether these are different integers from 0 and below `count`."""
    return all(type(place) is int and 0 <= place < count for place in places) and len({*places}) == len(places)


@repeatable("unknown")
def _unknown(control: Control) -> NoReturn:
    """Earlier versions saved annihilators and initial ideals without their origin."""
    raise InputError(
        "these generators were loaded from a file, and came from an unproved computation that it does not describe; "
        "repeat that with proof=True, or take them as given with ring.ideal(I.gens())"
    )


def __getattr__(name: str) -> Operation[..., Any]:
    """Old pickles name functions. The table of forwardings sends each to ``operation_<name>`` here."""
    if not name.startswith("operation_"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return operation_named(name.removeprefix("operation_"))
