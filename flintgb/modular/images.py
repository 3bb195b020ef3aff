"""What a computation gives modulo one prime, and how to have it at many."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Generator, Hashable, Iterable, Mapping, Sequence
from contextlib import closing
from itertools import chain
from typing import Any, NamedTuple, TypeVar

from ..core.runtime.control import Control
from ..core.runtime.tasks import stream_tasks
from .primes import KERNEL_BITS, random_primes

Value = TypeVar("Value")


class Unlucky(Exception):
    """A random choice has gone wrong. Other choices may succeed."""


class Image(NamedTuple):
    """
    Vectors modulo a prime, laid end to end.

    Put into one vector the entries that share a denominator, and the vectors with the least entries last.
    """

    prime: int
    #: All that is not a residue, such as monomials or pivots. All lucky primes give the same shape.
    shape: Any
    lengths: tuple[int, ...]
    #: Of type I, or Q for a prime beyond 2^32.
    residues: array[int]

    @classmethod
    def of(cls, prime: int, shape: Hashable, vectors: Sequence[Sequence[Any]]) -> Image:
        """Take vectors of FLINT's residues, or of integers in 0 <= r < prime."""
        residues = array("Q" if prime >> 32 else "I", map(int, chain.from_iterable(vectors)))
        return cls(prime, shape, tuple(map(len, vectors)), residues)

    @classmethod
    def of_sparse(cls, prime: int, shape: Hashable, vectors: Sequence[Mapping[Any, Any]]) -> Image:
        """Take vectors by their nonzero entries. The image's shape is `shape` and the sorted keys of each vector."""
        keys = tuple(tuple(sorted(vector)) for vector in vectors)
        return cls.of(prime, (shape, keys), [[vector[key] for key in own] for vector, own in zip(vectors, keys)])


def at_primes(
    function: Callable[..., Value | None], arguments: tuple[Any, ...], control: Control, bits: int = KERNEL_BITS
) -> Generator[Value, None, None]:
    """
    Yield ``function(*arguments, prime, control)`` at one random prime after another, leaving out None.

    With an executor several primes run at once, so the function has to be a task (`core.runtime.tasks`).
    """
    tasks = ((*arguments, prime) for prime in random_primes(control, bits))
    with closing(stream_tasks(control, function, tasks)) as results:
        yield from (result for result in results if result is not None)


def agreed(results: Iterable[Value]) -> Value:
    """Return the first result that comes twice. It has to be something that no prime enters, such as a shape."""
    seen: list[Value] = []
    for result in results:
        if result in seen:
            return result
        seen.append(result)
    raise Unlucky
