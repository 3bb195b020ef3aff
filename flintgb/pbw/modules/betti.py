"""Graded Betti numbers, which print as a table."""

from __future__ import annotations

from ...core.text.typesetting import Typeset

# Longer runs of empty rows are left out, as degrees can be huge.
_MOST_EMPTY_ROWS = 8


class BettiTable(Typeset, dict[tuple[int, int], int]):
    """
    A dict from (step, degree) to the number of generators, without zeros.

    It prints with a column for each step. The row `r` holds the degree `r + i` of step `i`.

    EXAMPLES::

        >>> B = PolynomialRing(QQ, "x, y").ideal("x^2", "y^3").free_resolution().betti()
        >>> B[2, 5], B.regularity()
        (1, 3)
        >>> B
               0 1 2
        total: 1 2 1
            0: 1 . .
            1: . 1 .
            2: . 1 .
            3: . . 1
    """

    def regularity(self) -> int | None:
        """
        Return the number of the last row, which is the Castelnuovo-Mumford regularity, or None for a zero module.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y").ideal("x^2", "x*y").free_resolution().betti().regularity()
            1
        """
        return max((degree - step for step, degree in self), default=None)

    def _cells(self) -> list[list[str]]:
        steps = range(1 + max((step for step, _ in self), default=0))
        filled = sorted({degree - step for step, degree in self})
        rows = filled[:1]
        for row in filled[1:]:
            rows += range(rows[-1] + 1, row + 1) if row - rows[-1] <= _MOST_EMPTY_ROWS else [row]
        totals = (sum(rank for (own, _), rank in self.items() if own == step) for step in steps)
        return [
            ["", *map(str, steps)],
            ["total:", *map(str, totals)],
            *([f"{row}:", *(str(self.get((step, step + row), ".")) for step in steps)] for row in rows),
        ]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells)]
        return "\n".join(" ".join(map(str.rjust, row, widths)) for row in cells)

    def _repr_pretty_(self, printer: object, cycle: bool) -> None:
        """IPython would otherwise print this as any dict."""
        printer.text(repr(self))  # type: ignore[attr-defined]

    def _latex_(self) -> str:
        heading, *rows = self._cells()
        lines = (" & ".join([rf"\text{{{label}}}", *row]).replace(".", r"\cdot") for label, *row in rows)
        body = " & ".join(heading) + r" \\ \hline " + r" \\ ".join(lines)
        return rf"\begin{{array}}{{r|{'r' * (len(heading) - 1)}}}{body}\end{{array}}"
