"""
Walk the tree of branches, here or on an executor.

How a branch splits depends on that branch alone. So the cases are the same wherever they are found, and their paths
from the root put them in order.
"""

from __future__ import annotations

import math
import time
from collections import Counter
from operator import itemgetter
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.runtime.control import Control
from ..core.runtime.tasks import Tasks, width
from ..zerodim.family import Fraction
from .branching import Branch, Case, split
from .locus import Hole, Locus
from .polynomials import BlockRing, Parametric
from .space import Basis, ParameterSpace

#: The number of the part that is taken at each split.
Path = tuple[int, ...]

# A task hands back its open branches after this time: soon while workers are idle, and otherwise late enough to
# repay the sending.
_SECONDS_WHILE_SOME_IDLE, _SECONDS_WHILE_ALL_BUSY = 0.02, 0.3


class _Parcel(NamedTuple):
    """A case or a branch without its space, which stays with the process that made it."""

    path: Path
    is_case: bool
    locus: tuple[Basis, tuple[Hole, ...], bool, bool]
    polynomials: list[Parametric]


class _Findings(NamedTuple):
    parcels: list[_Parcel]
    proved: bool
    counters: Counter[str]


class _Tree:
    """The cases found so far, and the open branches with the first in order on top."""

    def __init__(self, ring: BlockRing) -> None:
        self.ring, self.space = ring, ring.space
        self.done: list[tuple[Path, Case]] = []
        self.waiting: list[tuple[Path, Branch]] = []

    def add(self, path: Path, part: Case | Branch) -> None:
        if isinstance(part, Case):
            self.done.append((path, part))
        else:
            self.waiting.append((path, part))

    def report(self, running: int = 0) -> None:
        self.space.control.report("comprehensive system", segments=len(self.done), branches=len(self.waiting) + running)

    def split_one(self) -> None:
        self.report()
        path, branch = self.waiting.pop()
        parts = sorted(split(self.ring, *branch), key=lambda part: isinstance(part, Branch))
        for number, part in reversed(list(enumerate(parts))):
            self.add((*path, number), part)

    def split_for(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while self.waiting and time.monotonic() < end:
            self.split_one()

    def spread(self) -> None:
        """Split all branches on the executor. A lone one stays here, so that its primes can use the workers."""
        control, problem = self.space.control, (self.ring.fibre, self.ring.relations, self.space.count)
        workers = width(control)
        with Tasks[None](control, lambda: self.report(len(tasks))) as tasks:
            while self.waiting or len(tasks):
                if len(self.waiting) == 1 and not len(tasks):
                    self.split_one()
                    continue
                # A second task for each worker hides the time that the first takes to come back.
                while self.waiting and len(tasks) < 2 * workers:
                    is_busy = len(tasks) + len(self.waiting) >= 2 * workers
                    seconds = _SECONDS_WHILE_ALL_BUSY if is_busy else _SECONDS_WHILE_SOME_IDLE
                    tasks.add(None, _explore, *problem, _wrapped(*self.waiting.pop()), seconds)
                self.merge(tasks.next_result()[1])

    def findings(self) -> _Findings:
        parcels = [_wrapped(path, part) for parts in (self.done, self.waiting) for path, part in parts]
        return _Findings(parcels, self.space.proved, self.space.counters)

    def merge(self, findings: _Findings) -> None:
        self.space.proved &= findings.proved
        self.space.counters.update(findings.counters)
        for parcel in findings.parcels:
            self.unwrap(parcel)

    def unwrap(self, parcel: _Parcel) -> None:
        kind = Case if parcel.is_case else Branch
        self.add(parcel.path, kind(Locus(self.space, *parcel.locus), parcel.polynomials))


def _wrapped(path: Path, part: Case | Branch) -> _Parcel:
    locus, polynomials = part
    return _Parcel(path, isinstance(part, Case), (locus.zero, locus.holes, locus.is_dense, locus.is_basis), polynomials)


def _explore(
    fibre: Algebra,
    relations: dict[tuple[int, int], Fraction],
    parameters: int,
    branch: _Parcel,
    seconds: float,
    control: Control,
) -> _Findings:
    """The task for an executor."""
    tree = _Tree(BlockRing(ParameterSpace(fibre.field, parameters, control), fibre, relations))
    tree.unwrap(branch)
    start = time.monotonic()
    tree.split_one()
    tree.split_for(seconds - (time.monotonic() - start))
    return tree.findings()


def cases(ring: BlockRing, locus: Locus, generators: list[Parametric]) -> list[Case]:
    """Return disjoint cases that cover the locus. Each comes before the cases at which it degenerates."""
    tree = _Tree(ring)
    tree.add((), Branch(locus, generators))
    if ring.space.control.executor is None:
        tree.split_for(math.inf)
    else:
        tree.spread()
    return [case for _, case in sorted(tree.done, key=itemgetter(0))]
