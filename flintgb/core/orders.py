"""Term orders. Each is given by integer rows, which compare exponent vectors one row after another."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from .arguments import MOST_NAMES, as_choice, as_integer, as_sequence, shown
from .errors import InputError, InputTypeError
from .foreign import is_of, plotting
from .order_rows import (
    SortKey,
    SparseRow,
    SparseRows,
    block_rows,
    dense_row,
    named_rows,
    sort_alike,
    sort_key,
    sparse_row,
    square_rows,
)
from .runtime.sizes import check_size
from .text.typesetting import Typeset

Rows = tuple[tuple[int, ...], ...]

_PLAIN = ("lex", "deglex", "degrevlex")
_WEIGHTED = ("wdeglex", "wdegrevlex")
_BLOCK = re.compile(r"\s*(\w+)\s*\(\s*([0-9]{1,6})\s*\)\s*")
_WITH_INTEGERS = re.compile(
    r"\s*(wdeglex|wdegrevlex|elimination|matrix|weights)\s*([\[(][-0-9,\s\[\]]*[\])])\s*(?:then\b(.*))?", re.DOTALL
)
# The names that SymPy and msolve use.
_SYNONYMS = {"grlex": "deglex", "grevlex": "degrevlex"}


def _as_rows(rows: Any) -> Rows:
    items = as_sequence(rows.tolist() if hasattr(rows, "tolist") else rows, "the rows of an order")
    # A vector of Sage iterates only by way of its indices.
    if items and not isinstance(items[0], Iterable) and not hasattr(items[0], "__len__"):
        items = [items]
    result = tuple(tuple(as_integer(entry, "a weight") for entry in as_sequence(row, "a row")) for row in items)
    if not result or not result[0] or any(len(row) != len(result[0]) for row in result):
        raise InputError("an order needs rows of equal length, with one entry for each variable")
    return result


def _listed(row: Sequence[int]) -> str:
    return ", ".join(map(shown, row))


def _written(rows: Rows) -> str:
    return "[" + ", ".join(f"[{_listed(row)}]" for row in rows) + "]"


class TermOrder(Typeset):
    """
    A term order. The first variable is the largest, unless weights say otherwise.

    INPUT:

    - ``name`` -- ``"lex"``, ``"deglex"``, ``"degrevlex"``, blocks such as ``"degrevlex(2),lex(1)"``,
      ``"wdeglex"`` or ``"wdegrevlex"`` with ``weights``, or any order as it prints. SymPy's ``grlex`` and
      ``grevlex`` serve too, as objects or by name.
    - ``weights`` -- a positive integer for each variable

    OUTPUT: the order. Two orders are equal if they sort alike.

    EXAMPLES::

        >>> TermOrder("degrevlex(2),lex(1)").matrix()
        [[1, 1, 0], [0, -1, 0], [0, 0, 1]]
        >>> PolynomialRing(QQ, "x, y", TermOrder("wdegrevlex", (1, 3)))("x^2 + y")
        y + x^2
    """

    _label: str | None  # None if the order is known only by its matrix
    _rows: SparseRows | None = None  # None while the number of variables is open
    _eliminated = 0  # for an open order: the size of a leading degrevlex block
    _detection: tuple[Any, ...] | None = None  # the ring and the polynomials for which detection found this order

    def __init__(self, name: str | TermOrder = "degrevlex", weights: Iterable[int] | None = None) -> None:
        if is_of(name, "sympy", "LexOrder", "GradedLexOrder", "ReversedGradedLexOrder"):
            name = str(name)
        if isinstance(name, str) and weights is None and (match := _WITH_INTEGERS.fullmatch(name)):
            name = self._read_with_integers(*match.groups())
        if isinstance(name, TermOrder) and weights is None:
            self._label, self._rows, self._eliminated = name._label, name._rows, name._eliminated
            return
        if not isinstance(name, str):
            raise InputTypeError(f"an order must be a name or a TermOrder, not {shown(name)}")
        self._label = name = re.sub(r"\w+", lambda word: _SYNONYMS.get(word[0], word[0]), name.strip())
        if name in _WEIGHTED:
            if weights is None:
                raise InputError(f"the order {name!r} needs weights, as in TermOrder({name!r}, (1, 2))")
            row = tuple(as_integer(weight, "a weight", minimum=1) for weight in as_sequence(weights, "the weights"))
            self._label, self._rows = f"{name}({_listed(row)})", named_rows(name, len(row), row)
        elif weights is not None:
            raise InputError(f"only {' and '.join(_WEIGHTED)} take weights, not {name!r}")
        elif "(" in name:
            blocks = [self._read_block(block) for block in name.split(",")]
            if (count := sum(size for _, size in blocks)) > MOST_NAMES:
                raise InputError(f"this order is too large: it has {count} variables, and the limit is {MOST_NAMES}")
            self._rows = block_rows(named_rows(*block) for block in blocks)
        else:
            as_choice(name, "term order", _PLAIN + _WEIGHTED)

    @staticmethod
    def _read_with_integers(name: str, numbers: str, tiebreak: str | None) -> TermOrder:
        try:
            entries = json.loads(f"[{numbers[1:-1]}]")
        except (ValueError, RecursionError):
            raise InputError(f"expected integers with commas between them, not {shown(numbers)}") from None
        if name == "weights":
            return TermOrder.from_weights(entries, tiebreak or "degrevlex")
        if tiebreak is not None:
            raise InputError(f"only weights have a tie-break after 'then', and {name} has none")
        if name == "elimination":
            return TermOrder.elimination(entries[0] if len(entries) == 1 else entries)
        return TermOrder.from_matrix(entries) if name == "matrix" else TermOrder(name, entries)

    @staticmethod
    def _read_block(text: str) -> tuple[str, int]:
        match = _BLOCK.fullmatch(text)
        if not match:
            raise InputError(f"cannot read the block {text!r} of an order; write blocks as 'degrevlex(2),lex(1)'")
        size = as_integer(int(match[2]), "the size of a block", minimum=1)
        return as_choice(match[1], "term order", _PLAIN), size

    @classmethod
    def from_matrix(cls, rows: Iterable[Iterable[int]]) -> TermOrder:
        """
        Return the order that compares by each row in turn.

        INPUT:

        - ``rows`` -- an integer matrix of full column rank, in which the first nonzero entry of each column is positive

        OUTPUT: the order, without the rows that break no tie.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y", TermOrder.from_matrix([[0, 1], [1, 0]]))("x^5 + y")
            y + x^5
        """
        matrix = _as_rows(rows)
        return cls._from_sparse([sparse_row(row) for row in matrix], len(matrix[0]))

    @staticmethod
    def _from_sparse(rows: Sequence[SparseRow], count: int) -> TermOrder:
        """Do as `from_matrix` does, from the nonzero weights of `count` variables."""
        return _make_order(None, square_rows(rows, count))

    @staticmethod
    def _product(*blocks: TermOrder) -> TermOrder:
        """Return the order that compares by the first block of variables, then by the next, and so on."""
        return _make_order(None, block_rows(block._sparse for block in blocks))

    @classmethod
    def from_weights(cls, rows: Iterable[Any], tiebreak: str | TermOrder = "degrevlex") -> TermOrder:
        """
        Return the order that compares by each row of weights in turn, and then by another order.

        INPUT:

        - ``rows`` -- one row of integers, or several. The first nonzero weight of a variable must be positive.
        - ``tiebreak`` -- the order for monomials of equal weights

        OUTPUT: the order, for as many variables as a row has entries.

        EXAMPLES::

            >>> TermOrder.from_weights([[0, 0, 1]]).matrix()
            [[0, 0, 1], [1, 1, 1], [0, -1, 0]]
        """
        weights = _as_rows(rows)
        ties = TermOrder(tiebreak)._for_variables(len(weights[0]))
        text = f"weights {_written(weights)} then {ties._text}"
        return _make_order(text, square_rows([*map(sparse_row, weights), *ties._sparse], len(weights[0])))

    @classmethod
    def elimination(cls, count: int) -> TermOrder:
        """
        Return an order that eliminates the first variables: degrevlex on them, then on the others.

        INPUT:

        - ``count`` -- the number of variables to eliminate

        OUTPUT: the order, for any ring with at least that many variables.

        EXAMPLES::

            >>> PolynomialRing(QQ, "t, x, y", TermOrder.elimination(1))("x^9 + t")
            t + x^9
        """
        count = as_integer(count, "the number of variables to eliminate", minimum=0)
        return _make_order(f"elimination({shown(count)})", None, count) if count else cls("degrevlex")

    @classmethod
    def bayer_stillman(cls, count: int, variables: int) -> TermOrder:
        """
        Return the order by the degree in the first variables, and then by degrevlex on all of them.

        Morishima's thesis calls it the l-th elimination order. From two variables on it differs from
        :meth:`elimination`, which compares the first variables in full before it looks at the others.

        INPUT:

        - ``count`` -- the number of variables to eliminate
        - ``variables`` -- the number of all variables

        OUTPUT: the order.

        EXAMPLES::

            >>> PolynomialRing(QQ, "s, t, x", TermOrder.bayer_stillman(2, 3))("s + t*x + x^5")
            t*x + s + x^5
            >>> PolynomialRing(QQ, "s, t, x", TermOrder.elimination(2))("s + t*x + x^5")
            s + t*x + x^5
        """
        count = as_integer(count, "the number of variables to eliminate", minimum=0)
        variables = as_integer(variables, "the number of all variables", minimum=max(count, 1))
        check_size("order", variables, 0)
        return cls.from_weights([[1] * count + [0] * (variables - count)])

    def matrix(self) -> list[list[int]]:
        """
        Return the order as a square integer matrix of full rank. A mere name has none until it orders a ring.

        EXAMPLES::

            >>> PolynomialRing(QQ, "x, y, z", "deglex").term_order().matrix()
            [[1, 1, 1], [1, 0, 0], [0, 1, 0]]
        """
        return [list(row) for row in self._square]

    def plot(self, ax: Any = None, *, polynomials: Any = None) -> Any:
        """
        Draw the cone of the weights that choose the same heads as this order. This needs matplotlib.

        INPUT:

        - ``ax`` -- the matplotlib axes to draw on; by default those of a new figure
        - ``polynomials`` -- a list, a basis or an ideal's generators, in two or three variables.
          An order that comes from detection knows its own.

        OUTPUT: the axes. For a reduced basis under this order, the picture is its Gröbner cone.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y")
            >>> detect_order([R("x^2 + y^3"), R("y^2 + x")]).plot().get_legend_handles_labels()[1]
            ['1: x², y²']
            >>> G = R.ideal("x^2 - y", "x*y - 1").groebner_basis()
            >>> R.term_order().plot(polynomials=G).get_legend_handles_labels()[1]
            ['1: x², xy, y²']
        """
        return plotting.cones.plot_order(self, polynomials, ax)

    def _detected_for(self, ring: Any, polynomials: Sequence[Any]) -> TermOrder:
        """Return a copy that can draw its cone. A ring copies its order without this, and so keeps no polynomials."""
        order = TermOrder(self)
        order._detection = ring, polynomials
        return order

    @property
    def _sparse(self) -> SparseRows:
        """The nonzero weights in each row of the square matrix."""
        if self._rows is None:
            raise InputError(f"{self._text} has no matrix until it orders a ring; ask ring.term_order()")
        return self._rows

    @cached_property
    def _square(self) -> Rows:
        """The whole matrix. Among many variables it is far larger than `_sparse`."""
        return tuple([self._row(number) for number in range(len(self._sparse))])

    def _row(self, number: int) -> tuple[int, ...]:
        return dense_row(self._sparse[number], len(self._sparse))

    @property
    def _text(self) -> str:
        return f"matrix {_written(self._square)}" if self._label is None else self._label

    def _for_variables(self, count: int) -> TermOrder:
        """Return this order on `count` variables."""
        if self._rows is not None:
            if len(self._rows) != count:
                raise InputError(f"the order {self._text} is for {len(self._rows)} variables, not {count}")
            return self
        if self._eliminated > count:
            raise InputError(f"cannot eliminate {shown(self._eliminated)} of {count} variables")
        if self._eliminated:
            blocks = [named_rows("degrevlex", size) for size in (self._eliminated, count - self._eliminated)]
        else:
            blocks = [named_rows(self._text, count)]
        return _make_order(self._text, block_rows(blocks))

    @cached_property
    def _key(self) -> SortKey:
        """Sorts monomials from the smallest up."""
        return sort_key(self._sparse)

    @cached_property
    def _descending_key(self) -> SortKey:
        """Sorts monomials from the largest down."""
        return sort_key(self._sparse, -1)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TermOrder):
            return NotImplemented
        if self._rows is None or other._rows is None:
            rows = other._rows if self._rows is None else self._rows
            if rows is None or max(self._eliminated, other._eliminated) > len(rows):
                return self._text == other._text
            return self._for_variables(len(rows)) == other._for_variables(len(rows))
        return sort_alike(self._rows, other._rows)

    def __hash__(self) -> int:
        # A name equals its matrix of every size, and in one variable all names agree: equal orders share no data.
        return hash(TermOrder)

    def __reduce__(self) -> tuple[Any, ...]:
        state = None if self._detection is None else {"_detection": self._detection}
        return _make_order, (self._label, self._rows, self._eliminated), state

    def __repr__(self) -> str:
        return self._text


def _make_order(label: str | None, rows: SparseRows | None, eliminated: int = 0) -> TermOrder:
    """Make an order from checked parts. Pickles name this function."""
    order = object.__new__(TermOrder)
    order._label, order._rows, order._eliminated = label, rows, eliminated
    return order


def _restore_order(text: str, rows: Rows | None, eliminated: int) -> TermOrder:
    """Do the same from a whole matrix, which older pickles hold."""
    return _make_order(text, None if rows is None else tuple(map(sparse_row, rows)), eliminated)
