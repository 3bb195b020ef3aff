"""The public functions: they read the input and pick the search."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from typing import Any, Unpack

from ..core.algebra import Algebra
from ..core.arguments import as_list
from ..core.control import Control
from ..core.errors import InputError, InputTypeError
from ..core.monomials import TermList
from ..core.orders import TermOrder
from ..pbw.basis import GroebnerBasis
from ..pbw.element import Element
from ..pbw.ideal import Ideal
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from .candidates import Candidates
from .general import BasisSearch, FanSearch
from .structural import CoprimeSearch


def detect_order(polynomials: Any, structural: bool = False, **options: Unpack[Options]) -> TermOrder | None:
    """
    Return a term order under which the polynomials are a Gröbner basis, or None if there is none.

    INPUT:

    - ``polynomials`` -- elements of one ring, or an ideal for its generators. Zeros, repeats and constant multiples are
      dropped. With a nonzero constant every order gives a basis, so the answer is never None.
    - ``structural`` -- whether to demand pairwise coprime heads; only in commutative rings
    - ``time_limit`` -- seconds after which `TimeLimitError` is raised, as the problem is NP-hard
    - ``progress``, ``threads``, ``executor``, ``proof`` -- as in ``groebner_basis``

    OUTPUT: an order for ``change_order``. Both answers are proved, whatever ``proof`` says.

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
    if structural not in (True, False):
        raise InputTypeError(f"structural must be True or False, not {structural!r}")
    with controlled(options) as control:
        algebra, distinct = _read(polynomials)
        control.check()
        if algebra is None:
            return TermOrder()
        if structural and algebra.relations:
            raise InputError(
                "structural detection needs a commutative ring: elsewhere coprime heads do not make a Gröbner basis"
            )
        proper = [polynomial for polynomial in distinct if any(polynomial.head)]
        fallback = algebra.order if len(proper) < len(distinct) else None
        if structural:
            return next(_coprime_orders(algebra, proper, control), fallback)
        return fallback or next(_orders(algebra, distinct, control), None)


def groebner_orders(polynomials: Any, **options: Unpack[Options]) -> Iterator[TermOrder]:
    """
    Yield, lazily, one term order for each choice of heads that makes the polynomials a Gröbner basis.

    The arguments are those of `detect_order`. The ``time_limit`` is for all orders together, and its clock stands still
    while the caller works with one.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, z")
        >>> F = [R("x^3 + y"), R("x^3 + z")]
        >>> sorted(str([R.change_order(order)(f).lm() for f in F]) for order in groebner_orders(F))
        ['[x^3, z]', '[y, x^3]', '[y, z]']
    """
    control = controlled(options)
    algebra, distinct = _read(polynomials)
    return _pausing(iter([TermOrder()]) if algebra is None else _orders(algebra, distinct, control), control)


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


def _read(polynomials: Any) -> tuple[Algebra | None, list[TermList]]:
    """Return the algebra, unless the list is empty, and the distinct monic polynomials."""
    ring = None
    if isinstance(polynomials, Ideal | GroebnerBasis):
        ring, side = polynomials.ring(), polynomials._side
        if side != "left" and ring._algebra.relations:
            raise InputError(f"orders are detected for left ideals, not for a {side} ideal")
        polynomials = polynomials.gens() if isinstance(polynomials, Ideal) else polynomials
    if isinstance(polynomials, Element):
        raise InputTypeError(f"the polynomials must be a list, not the single element {polynomials}")
    items = as_list(polynomials, "the polynomials")
    for item in items:
        if isinstance(item, Element):
            ring = item.parent() if ring is None else ring
            ring._require_same(item.parent())
    if not isinstance(ring, PBWAlgebra):
        if items:
            raise InputTypeError("at least one of the polynomials must be an element of a ring, to name the ring")
        return None, []
    distinct = dict.fromkeys(element.monic() for element in map(ring._element, items) if element)
    return ring._algebra, [element._terms for element in distinct]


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
