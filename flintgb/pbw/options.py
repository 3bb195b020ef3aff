"""The keywords that the operations share."""

from concurrent.futures import Executor
from typing import TypedDict

from ..core.errors import InputTypeError
from ..core.runtime.control import Control


class Options(TypedDict, total=False):
    """The keywords of whatever can run long, as in ``groebner_basis``."""

    proof: bool
    time_limit: float | None
    threads: int | None
    executor: Executor | None
    progress: bool | None
    seed: int | None


def controlled(options: Options) -> Control:
    """Return the `Control` for a user's keywords."""
    for keyword in options:
        if keyword not in Options.__annotations__:
            raise InputTypeError(f"unknown keyword {keyword!r}; the keywords are {', '.join(Options.__annotations__)}")
    return Control(**options)
