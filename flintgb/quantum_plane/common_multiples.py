"""A common left multiple of the least degree, and a bound for that degree."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Unpack

from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..operations.intersections import intersect
from ..pbw.division import divide
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from .arguments import as_elements, require_nonzero


class CommonMultiple(NamedTuple):
    """
    What :func:`common_left_multiple` returns.

    INPUT:

    - ``multiple`` -- a monic element
    - ``f_cofactor``, ``g_cofactor`` -- the elements with ``multiple == f_cofactor * f == g_cofactor * g``

    OUTPUT: a named tuple.

    EXAMPLES::

        >>> from flintgb.quantum_plane import common_left_multiple
        >>> common_left_multiple(QuantumAffineSpace(QQ, "x, y", 2)("x"), "y")
        CommonMultiple(multiple=x*y, f_cofactor=1/2*y, g_cofactor=x)
    """

    multiple: Element
    f_cofactor: Element
    g_cofactor: Element


def common_multiple_degree_bound(f: Element, g: Any) -> int:
    r"""
    Return a degree up to which two elements are sure to have a nonzero common left multiple.

    INPUT:

    - ``f``, ``g`` -- nonzero elements of a quantum plane

    OUTPUT: a total degree.

    EXAMPLES::

        >>> from flintgb.quantum_plane import common_multiple_degree_bound
        >>> R = QuantumAffineSpace(QQ, "x, y", 2)
        >>> common_multiple_degree_bound(R("x + 1"), "y + 1")
        3

    ALGORITHM:

    For degrees `p` and `q` this is `p + q + r`, with the least `r \ge 0` above `(\sqrt{8pq + 1} - 3)/2`. From there
    on `h f = h' g` has more unknowns than equations (proposition 3.1).
    """
    f, g = as_elements(f, g)
    require_nonzero(f=f, g=g)
    p, q = f.degree(), g.degree()
    return p + q + (math.isqrt(8 * p * q + 1) - 1) // 2


def common_left_multiple(f: Element, g: Any, **options: Unpack[Options]) -> CommonMultiple:
    """
    Return a nonzero common left multiple of the least total degree, with its cofactors. The result is exact.

    It generates the intersection of the two left ideals only if that is principal.

    INPUT:

    - ``f``, ``g`` -- nonzero elements of a quantum plane
    - ``options`` -- as for ``groebner_basis``

    OUTPUT: a :class:`CommonMultiple`.

    EXAMPLES::

        >>> from flintgb.quantum_plane import common_left_multiple
        >>> R = QuantumAffineSpace(QQ, "x, y", 2)
        >>> h, u, v = common_left_multiple(R("x + 1"), "y + 1")
        >>> h, u
        (x*y^2 + 3/2*x*y + 1/4*y^2 + 1/2*x + 3/4*y + 1/2, 1/4*y^2 + 3/4*y + 1/2)
        >>> h == u * R("x + 1") == v * R("y + 1")
        True

    ALGORITHM:

    Take the least element of the intersection's basis under a degree order, and divide it by `f` and by `g`.
    """
    f, g = as_elements(f, g)
    require_nonzero(f=f, g=g)
    with controlled(options) as control:
        # A prime can only lower the least degree, so the divisions check it. A point for a parameter has no such check.
        control.proof |= bool(f.parent().base_ring().parameters())
        while (found := _least_multiple(f, g, control)) is None:
            control.proof = True
        return found


def _least_multiple(f: Element, g: Element, control: Control) -> CommonMultiple | None:
    """Return None after an unlucky prime."""
    ring = f.parent()
    algebra = ring._algebra.with_order(TermOrder("deglex"))
    least = intersect(algebra, "left", [f._terms], [g._terms], control).basis[-1]
    multiple = Element(ring, least.as_dict()).monic()
    ((f_cofactor,), f_rest), ((g_cofactor,), g_rest) = (divide(multiple, [h], "left", control) for h in (f, g))
    return None if f_rest or g_rest else CommonMultiple(multiple, f_cofactor, g_cofactor)
