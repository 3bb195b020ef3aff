"""The public functions: they read the input and pick the search."""

from __future__ import annotations

import time
from collections.abc import Generator, Iterator, Sequence
from typing import Any, Unpack

from ..core.algebra import Algebra
from ..core.arguments import as_flag
from ..core.errors import InputError
from ..core.foreign import plotting
from ..core.monomials import TermList
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from .candidates import Candidates
from .general import BasisSearch, FanSearch
from .input import read_polynomials
from .structural import CoprimeSearch


def detect_order(polynomials: Any, structural: bool = False, **options: Unpack[Options]) -> TermOrder | None:
    """
    Return a term order under which the polynomials are a Gröbner basis, or None if there is none.

    INPUT:

    - ``polynomials`` -- elements of one ring, or an ideal for its generators. Zeros, repeats and constant multiples are
      dropped. With a nonzero constant every order gives a basis, so the answer is never None.
    - ``structural`` -- whether to demand pairwise coprime heads; only in commutative rings
    - ``options`` -- ``time_limit``, as the problem is NP-hard, and ``progress``, ``threads``, ``executor`` and
      ``proof``, as in ``groebner_basis``

    OUTPUT: an order for ``change_order``, whose :meth:`~flintgb.TermOrder.plot` draws its cone, or None.
    Both answers are proved, whatever ``proof`` says.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, z")
        >>> F = [R("2*x*y + y*z"), R("x^2 + y + z")]
        >>> S = R.change_order(detect_order(F, structural=True))
        >>> [S(f).lm() for f in F]
        [y*z, x^2]
        >>> detect_order([R("x*y - 1"), R("x^2*y^2 - x")]) is None
        True

    ALGORITHM:

    Prune the candidates for heads (Oshimatani and Nagasaka), match polynomials with variables where they are equally
    many (Sturmfels and Wiegelmann), and backtrack over the cones of the Newton polytopes' common normal fan.
    """
    as_flag(structural, "structural")
    with controlled(options) as control:
        ring, distinct = read_polynomials(polynomials)
        control.check()
        if ring is None:
            return TermOrder()
        order = _first_order(ring._algebra, [element._terms for element in distinct], structural, control)
    return None if order is None else order._detected_for(ring, distinct)


def _first_order(
    algebra: Algebra, polynomials: Sequence[TermList], structural: bool, control: Control
) -> TermOrder | None:
    if structural and algebra.relations:
        raise InputError(
            "structural detection needs a commutative ring: elsewhere coprime heads do not make a Gröbner basis"
        )
    proper = [polynomial for polynomial in polynomials if any(polynomial.head)]
    fallback = algebra.order if len(proper) < len(polynomials) else None
    if structural:
        return next(_coprime_orders(algebra, proper, control), fallback)
    return fallback or next(_orders(algebra, polynomials, control), None)


def groebner_orders(polynomials: Any, **options: Unpack[Options]) -> GroebnerOrders:
    """
    Yield, lazily, one term order for each choice of heads that makes the polynomials a Gröbner basis.

    INPUT:

    - ``polynomials`` -- as for :func:`detect_order`
    - ``options`` -- as for :func:`detect_order`. The ``time_limit`` is for all orders together, and its clock stands
      still while the caller works with one.

    OUTPUT: a generator of orders, whose :meth:`~flintgb.detection.orders.GroebnerOrders.plot` draws their cones.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, z")
        >>> F = [R("x^3 + y"), R("x^3 + z")]
        >>> sorted(str([R.change_order(order)(f).lm() for f in F]) for order in groebner_orders(F))
        ['[x^3, z]', '[y, x^3]', '[y, z]']
    """
    return GroebnerOrders(polynomials, options)


class GroebnerOrders(Generator[TermOrder, None, None]):
    """
    The generator that :func:`~flintgb.groebner_orders` returns. Each step goes on with the search.

    EXAMPLES::

        >>> orders = groebner_orders([PolynomialRing(QQ, "x, y")("x^2 + y")])
        >>> first = next(orders)
        >>> len(list(orders))
        1
    """

    def __init__(self, polynomials: Any, options: Options) -> None:
        control = controlled(options)
        self._ring, self._polynomials = read_polynomials(polynomials)
        self._options, self._steps = options, _all_orders(self._ring, self._polynomials, control)

    def send(self, value: None) -> TermOrder:
        return self._steps.send(value)

    def throw(self, *error: Any) -> TermOrder:
        return self._steps.throw(*error)

    def plot(self, ax: Any = None) -> Any:
        """
        Draw the cones of all the orders, in two or three variables. This needs matplotlib.

        The picture has a search of its own, under the same options, so it neither takes nor misses an order.

        INPUT:

        - ``ax`` -- the matplotlib axes to draw on; by default those of a new figure

        OUTPUT: the axes. Weights that make no basis stay white, and those against the relations are hatched.

        EXAMPLES::

            >>> R = PolynomialRing(QQ, "x, y, z")
            >>> ax = groebner_orders([R("x^3 + y"), R("x^3 + z")]).plot()
            >>> ax.get_legend_handles_labels()[1]
            ['1: x³, z', '2: y, x³', '3: y, z']
        """
        orders = _all_orders(self._ring, self._polynomials, controlled(self._options))
        return plotting.cones.plot_cones(self._ring, self._polynomials, orders, ax)


def _all_orders(
    ring: PBWAlgebra | None, polynomials: tuple[Element, ...], control: Control
) -> Generator[TermOrder, None, None]:
    if ring is None:
        yield TermOrder()
        return
    for order in _pausing(_orders(ring._algebra, [element._terms for element in polynomials], control), control):
        yield order._detected_for(ring, polynomials)


def _pausing(orders: Iterator[TermOrder], control: Control) -> Iterator[TermOrder]:
    """Yield the orders. While the caller has one, the clock stands still and no progress line is shown."""
    seconds = control._time_limit
    while True:
        control._deadline = time.monotonic() + seconds
        with control:
            order = next(orders, None)
        if order is None:
            return
        seconds = control.remaining()
        yield order


def _table(algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> Candidates:
    return Candidates(algebra.count, [polynomial.monomials for polynomial in polynomials], control)


def _coprime_orders(algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> Iterator[TermOrder]:
    """Yield an order for each choice of coprime heads, for polynomials that are not constant."""
    if not polynomials:
        return iter([algebra.order])
    return CoprimeSearch(algebra, _table(algebra, polynomials, control)).orders()


def _orders(algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> Iterator[TermOrder]:
    control.check()
    proper = [polynomial for polynomial in polynomials if any(polynomial.head)]
    if not proper:
        yield algebra.order
        return
    table = _table(algebra, proper, control)
    if len(proper) < len(polynomials) or len(proper) == 1:
        yield from FanSearch(algebra, table).orders()
        return
    if not algebra.relations:
        coprime_orders = CoprimeSearch(algebra, table).orders()
        if (first := next(coprime_orders, None)) is not None:
            # The k polynomials have codimension k, which k heads share only if they are coprime.
            yield first
            yield from coprime_orders
            return
    yield from BasisSearch(algebra, table, proper).orders()
