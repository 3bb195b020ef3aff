"""Orders on the monomials m*e_i of a free module, on top of a term order for the m."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .monomials import Monomial, multiply
from .order_rows import SortKey, SparseRow, moved_rows, sparse_row


class ModuleOrder(NamedTuple):
    """
    Compares the `leading` rows, then the terms times their `marks`, and then the `ties`.

    All three have an entry for each unit vector. Within one position the result must be the ring's own order, so
    the weights of a leading row are either absent or repeat what that order compares at this point.
    """

    #: Distinct integers. Among equal terms, the position with the larger one is the larger.
    ties: tuple[int, ...]
    #: Rows of weights for the variables, each with the weights of the unit vectors.
    leading: tuple[tuple[SparseRow, tuple[int, ...]], ...] = ()
    #: The monomials that the unit vectors stand for, in Schreyer's order.
    marks: tuple[Monomial, ...] | None = None

    @classmethod
    def top(cls, rank: int, last_is_largest: bool = False) -> ModuleOrder:
        """Term over position. By default the first position is the largest."""
        return cls(tuple(range(rank) if last_is_largest else reversed(range(rank))))

    @classmethod
    def pot(cls, rank: int, last_is_largest: bool = False) -> ModuleOrder:
        """Position over term."""
        order = cls.top(rank, last_is_largest)
        return order.after((), order.ties)

    @classmethod
    def schreyer(cls, heads: Sequence[Monomial]) -> ModuleOrder:
        """m*e_i compares as m times head i does, and the last position wins a tie."""
        return cls(tuple(range(len(heads))), (), tuple(heads))

    @property
    def rank(self) -> int:
        return len(self.ties)

    def after(self, weights: Sequence[int], shifts: Sequence[int]) -> ModuleOrder:
        """Return the order that first compares the weight of m plus the shift of e_i. No weights stand for zeros."""
        return self._replace(leading=((sparse_row(weights), tuple(shifts)), *self.leading))

    def moved(self, places: dict[int, int], count: int) -> ModuleOrder:
        """Return the order for `count` variables, among which the present ones have these places."""
        rows = moved_rows((row for row, _ in self.leading), places)
        sources = {new: old for old, new in places.items()}
        marks = self.marks and tuple(
            tuple([mark[sources[new]] if new in sources else 0 for new in range(count)]) for mark in self.marks
        )
        return ModuleOrder(self.ties, tuple(zip(rows, (shifts for _, shifts in self.leading))), marks)

    def sort_key(self, term_key: SortKey, sign: int = 1) -> SortKey:
        """
        Return a key on (*m, i), with i counted from 1. It sorts upwards, or downwards for the sign -1.

        `term_key` must sort the m in the same direction.
        """
        ties = [0, *(sign * tie for tie in self.ties)]
        marks = self.marks
        leading = [(row, (0, *shifts)) for row, shifts in self.leading]

        def key(monomial: Monomial) -> tuple[object, ...]:
            term, position = monomial[:-1], monomial[-1]
            return (
                *[sign * (shifts[position] + weigh_sparsely(row, term)) for row, shifts in leading],
                term_key(multiply(term, marks[position - 1]) if marks and position else term),
                ties[position],
            )

        if leading or marks:
            return key
        return lambda monomial: (term_key(monomial[:-1]), ties[monomial[-1]])


def weigh_sparsely(row: SparseRow, monomial: Monomial) -> int:
    return sum([weight * monomial[variable] for variable, weight in row]) if row else 0
