"""Elimination modulo a prime on columns that arrive in layers, each above the earlier ones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from flint import nmod_mat

from ..core.monomials import Monomial
from ..core.runtime.control import Control
from .matrices import independent_rows, pivot_columns

Row = dict[Monomial, Any]


class Quotient:
    """The span of some monomials modulo some rows. It keeps no rows, but the class of each monomial."""

    def __init__(self, prime: int, control: Control) -> None:
        self._prime, self._control = prime, control
        #: The monomials that are the head of no row, the largest first.
        self.free: list[Monomial] = []
        self._places: dict[Monomial, tuple[int, int]] = {}
        #: For each layer, its classes in terms of the monomials that were free after some step, and that step.
        self._classes: list[tuple[nmod_mat, int]] = []
        #: For each step, the classes of the monomials that were free before it.
        self._changes: list[nmod_mat] = []

    def extend(self, layer: list[Monomial], rows: Sequence[Row]) -> tuple[list[int], list[Monomial]]:
        """Add monomials, the largest first, and rows. Return the rows that earlier ones do not span, and new heads."""
        step, monomials = len(self._changes), layer + self.free
        self._places.update((monomial, (step, place)) for place, monomial in enumerate(layer))
        matrix = self._matrix(rows, len(layer))
        independent = independent_rows(matrix)
        self._control.check()
        echelon, rank = matrix.rref()
        pivots = {column: row for row, column in enumerate(pivot_columns(echelon, rank))}
        free = [column for column in range(len(monomials)) if column not in pivots]
        self._classes.append((self._solved(echelon, pivots, range(len(layer)), free), step))
        self._changes.append(self._solved(echelon, pivots, range(len(layer), len(monomials)), free))
        self.free = [monomials[column] for column in free]
        return independent, [monomials[column] for column in pivots]

    def _matrix(self, rows: Sequence[Row], width: int) -> nmod_mat:
        """Return the rows on the columns of the new layer and the free ones."""
        matrix = nmod_mat(len(rows), width + len(self.free), self._prime)
        entries = defaultdict[int, list[tuple[int, int, Any]]](list)
        for number, row in enumerate(rows):
            for monomial, value in row.items():
                layer, place = self._places[monomial]
                entries[layer].append((number, place, value))
        for number, place, value in entries.pop(len(self._changes), ()):
            matrix[number, place] = value
        lower = nmod_mat(len(rows), len(self.free), self._prime)
        for layer, own in entries.items():
            classes = self._current_classes(layer)
            block = nmod_mat(len(rows), classes.nrows(), self._prime)
            for number, place, value in own:
                block[number, place] = value
            lower += block * classes
        for number in range(len(rows)):
            self._control.check()
            for place in range(len(self.free)):
                matrix[number, width + place] = lower[number, place]
        return matrix

    def _current_classes(self, layer: int) -> nmod_mat:
        classes, step = self._classes[layer]
        for change in self._changes[step + 1 :]:
            self._control.check()
            classes = classes * change
        self._classes[layer] = classes, len(self._changes) - 1
        return classes

    def _solved(self, echelon: nmod_mat, pivots: dict[int, int], columns: range, free: list[int]) -> nmod_mat:
        solved = nmod_mat(len(columns), len(free), self._prime)
        places = {column: place for place, column in enumerate(free)}
        for number, column in enumerate(columns):
            self._control.check()
            if column in places:
                solved[number, places[column]] = -1
                continue
            for place, other in enumerate(free):
                solved[number, place] = echelon[pivots[column], other]
        return -solved
