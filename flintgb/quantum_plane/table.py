"""The pairs whose intersections the thesis tabulates."""

from __future__ import annotations

from ..core.text.parser import parse
from ..pbw.element import Element
from ..pbw.ring import PBWAlgebra
from .arguments import alpha_of

_PAIRS = (
    ("x + 1", "y + 1"),
    ("x + y", "y + 1"),
    ("x^2 + 1", "y^2 + 1"),
    ("x^3 + y", "y^3 + 1"),
    ("x^3 + 1", "y^3 + 1"),
    ("x^10*y^8 - x^5*y^6", "x^7*y^3 - x^2*y^2"),
    ("x*y + x + 1", "x + y"),
    ("x*y + x + 1", "x + y + 1"),
    ("x + y + 1", "x*y + 1"),
    ("x^2 + x + y + 1", "y + 1"),
    ("x + y^2 + 1", "x^2 + 1"),
    ("x^2 + y^2", "x + 1"),
    ("x^2 - y^2 - 1", "x - y"),
    ("x^2 - y^2 - 1", "x - y + 1"),
    ("x^4 - x*y", "y - 1"),
    ("x^2*y - x*y", "x*y^2 - x*y"),
    ("x^2*y - x*y - x", "x*y^2 - x*y + y"),
    ("x^4 - x*y", "x + y^3"),
    ("x^2 + y", "y^2 + x"),
    ("x^3 + y", "y^3 + x"),
    ("x^3 + y^2", "y^3 + x^2"),
    ("x^3*y + y^2", "x*y^3 + x^2"),
    ("x^3*y + x*y^2", "x*y^3 + x^2"),
    ("x^5*y + x^3*y^2", "x*y^3 + x^2*y"),
    ("x^5*y^10 + x^3*y^7", "x^10*y^3 + x^2*y^8"),
    ("x^165*y^30 - x*y", "x^15*y^46 - x^21*y^6"),
    ("x^3*y^2 + x*y^5", "x^2*y + x^6*y^2"),
    ("x^3*y^6 + x*y^10", "x^2*y + x^10*y^2"),
    ("x^4 - y", "x + y^3"),
    ("x - y", "x^2 - y^2"),
    ("x + y", "x^2 - y^2"),
    ("x - y", "x^2 + y^2"),
    ("x + y", "x^2 + y^2"),
    ("x*y^2 + y", "x^3*y^2 + x^2*y + 1"),
    ("y + 1", "x^2*y + x^2 + 1"),
    ("x^5*y^4 + x^2*y^3 + y + 1", "x^7*y^4 + x^4*y^3 + x^2*y + x^2 + 1"),
    ("x^5*y^4 + x^2*y^3 + y + 1", "x^7*y^4 + x^4*y^3 + x^2*y + x^2 + x"),
    ("x^5*y^4 + x^2*y^3 + y + 1", "x^7*y^4 + x^4*y^3 + x^2*y + x^2 + y"),
    ("x^2*y + y^3 + 1", "a^6*x^4*y^4 + a^2*x^2*y^2 + x^2*y^6 + y^4 + x^2*y^3 + y + 1"),
    ("x^2*y + y^3 + 1", "a^6*x^4*y^4 + a^2*x^2*y^2 + x^2*y^6 + y^4 + x^2*y^3 + 2*y"),
)


def thesis_table(ring: PBWAlgebra) -> list[tuple[Element, Element]]:
    """
    Return the pairs of the table in section 3.1 of the thesis.

    INPUT:

    - ``ring`` -- a quantum plane

    OUTPUT: a list of 40 pairs `(f, g)` of its elements.

    EXAMPLES::

        >>> from flintgb.quantum_plane import thesis_table
        >>> R = QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")
        >>> f, g = thesis_table(R)[18]
        >>> f, g, len(R.ideal(f).intersection(R.ideal(g)).groebner_basis())
        (x^2 + y, y^2 + x, 3)
    """
    alpha = alpha_of(ring)
    symbols = dict(zip("xya", [*ring.gens(), ring(alpha)]))
    return [(parse(f, symbols, ring), parse(g, symbols, ring)) for f, g in _PAIRS]
