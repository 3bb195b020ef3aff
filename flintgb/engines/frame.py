"""
Schreyer's frame: the heads of a free resolution, which follow from the heads of a Gröbner basis alone.

An element of step k has the head m*e, where e is its parent in step k - 1. Under the order that these heads induce,
the syzygies have the heads t*e_i, with t a minimal generator of (m_j : j an earlier sibling of i) : m_i. Heads multiply
as though the variables commuted, so this holds in every PBW algebra.

Siblings rise in the exponent of the last variable, then of the one before it, and so on. Each step is then free of one
more variable, and there are no more steps than variables.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ..core.algebra import Algebra
from ..core.monomials import Monomial, TermList, weigh
from ..core.runtime.control import Control
from ..core.runtime.memory import require_memory

_BYTES_OF_AN_ELEMENT = 64


class Step(NamedTuple):
    """The generators of one free module. Siblings stand together, by rising parent."""

    multipliers: list[Monomial]
    parents: list[int]
    degrees: list[int]


class _Children(NamedTuple):
    """What follows from a family of siblings. Most families occur many times."""

    #: For each sibling that has children: its place, and their packed multipliers.
    families: list[tuple[int, tuple[int, ...]]]
    places: list[int]
    multipliers: list[Monomial]
    degrees: list[int]


def _position(space: Algebra, head: Monomial) -> int:
    return head[-1] - 1 if head[space.variables :] else 0


def in_frame_order(space: Algebra, basis: Sequence[TermList]) -> list[TermList]:
    """Return the basis as the first step of the frame lists it."""
    return sorted(basis, key=lambda element: element.head[::-1])


class Frame:
    """The frame of a minimal basis that is `in_frame_order`. Step 0 is the space itself."""

    def __init__(self, space: Algebra, heads: Sequence[Monomial], weights: Sequence[int], control: Control) -> None:
        self._control, self._weights, count = control, weights, space.variables
        self._width = 1 + max((max(head[:count], default=0) for head in heads), default=0).bit_length()
        self._shifts = range(0, count * self._width, self._width)
        self._lowest = sum(1 << shift for shift in self._shifts)
        self._guards = self._lowest << (self._width - 1)
        self._known: dict[tuple[int, ...], _Children] = {}
        self._unpacked: dict[int, tuple[Monomial, int]] = {}
        self.steps = [Step([], [], [0] if space.degrees is None else list(space.degrees))]
        parents = [_position(space, head) for head in heads]
        step = Step([head[:count] for head in heads], parents, [space.degree(head, weights) for head in heads])
        families = [
            (places[0], tuple([self._pack(heads[place]) for place in places]))
            for places in (list(group) for _, group in groupby(range(len(heads)), parents.__getitem__))
        ]
        while families:
            self.steps.append(step)
            control.report("frame", step=len(self.steps) - 1, rank=len(step.parents))
            step, families = self._next(step, families)

    def _next(
        self, step: Step, families: list[tuple[int, tuple[int, ...]]]
    ) -> tuple[Step, list[tuple[int, tuple[int, ...]]]]:
        """A family is the index of its first member, and the packed multipliers of all."""
        found = [(start, self._children(siblings)) for start, siblings in families if len(siblings) > 1]
        require_memory(_BYTES_OF_AN_ELEMENT * sum(len(children.places) for _, children in found))
        following, degrees, families = Step([], [], []), step.degrees, []
        for start, children in found:
            self._control.check()
            first = len(following.parents)
            families += [(first + place, family) for place, family in children.families]
            following.multipliers.extend(children.multipliers)
            following.parents.extend([start + place for place in children.places])
            following.degrees.extend([degrees[start + i] + more for i, more in zip(children.places, children.degrees)])
        return following, families

    def _children(self, siblings: tuple[int, ...]) -> _Children:
        if siblings not in self._known:
            children = _Children([], [], [], [])
            for place in range(1, len(siblings)):
                self._control.check()
                family = self._colon(siblings[:place], siblings[place])
                children.families.append((len(children.places), family))
                for multiplier, degree in map(self._unpack, family):
                    children.places.append(place)
                    children.multipliers.append(multiplier)
                    children.degrees.append(degree)
            self._known[siblings] = children
        return self._known[siblings]

    def _colon(self, earlier: Sequence[int], monomial: int) -> tuple[int, ...]:
        """Return the minimal generators of an ideal quotient, rising. A divisor is the smaller integer."""
        guards, top = self._guards, self._width - 1
        differences = [(other | guards) - monomial for other in earlier]
        cofactors = {difference & ((kept := difference & guards) - (kept >> top)) for difference in differences}
        # Most cofactors are multiples of one that is a variable.
        minimal = [cofactor for cofactor in cofactors if cofactor & self._lowest and not cofactor & (cofactor - 1)]
        in_variables, larger = sum(minimal) * ((1 << top) - 1), list[int]()
        for cofactor in sorted([cofactor for cofactor in cofactors if not cofactor & in_variables]):
            if all((cofactor - divisor) & guards for divisor in larger):
                larger.append(cofactor)
        return tuple(sorted(minimal + larger))

    def _pack(self, monomial: Monomial) -> int:
        return sum([exponent << shift for exponent, shift in zip(monomial, self._shifts)])

    def _unpack(self, code: int) -> tuple[Monomial, int]:
        if code not in self._unpacked:
            monomial = tuple([code >> shift & ((1 << self._width) - 1) for shift in self._shifts])
            self._unpacked[code] = monomial, weigh(self._weights, monomial)
        return self._unpacked[code]
