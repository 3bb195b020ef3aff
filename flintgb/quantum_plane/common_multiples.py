"""A common left multiple by linear algebra, with no Gröbner basis."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Unpack, cast

from ..core.fields.field import Field
from ..core.fields.rational_functions import RationalFunctionField
from ..core.monomials import Coefficient, Monomial, Polynomial, TermList, add_multiple
from ..core.runtime.control import Control
from ..engines.traced.function_fields.numerators import SparseNumerators
from ..pbw.division import divide
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from .arguments import as_elements, require_nonzero
from .cosets import reduced_multiples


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

    Find the first linear relation among the remainders of the monomial multiples of `g` on division by `f`.
    """
    f, g = as_elements(f, g)
    ring, bound = f.parent(), common_multiple_degree_bound(f, g)
    with controlled(options) as control:
        echelon = _Echelon(ring.base_ring(), control)
        multiples = reduced_multiples(g, f, bound - g.degree(), control)
        cofactor = Element(ring, next(filter(None, (echelon.relation(*multiple) for multiple in multiples))))
        cofactor = cofactor / (cofactor.lt() * g.lt()).lc()
        multiple = Element(ring, ring._algebra.products.multiply(cofactor._dict, g._dict, control.check))
        return CommonMultiple(multiple, divide(multiple, [f], "left", control)[0][0], cofactor)


class _Echelon:
    """
    Sparse vectors in echelon form. Over rational functions they are kept without denominators and contents.

    The column (1, a, b) holds the coefficient of a monomial, and (0, a, b) the share of the vector with that label.
    """

    def __init__(self, field: Field, control: Control) -> None:
        self._field, self._check = field, control.check
        self._numerators = SparseNumerators(cast(RationalFunctionField, field)) if field._has_flint_fractions else None
        self._pivots: dict[Monomial, Polynomial] = {}

    def relation(self, label: Monomial, vector: TermList) -> Polynomial | None:
        """Add a vector. If it depends on the earlier ones, return the relation's coefficients by their labels."""
        columns = [(0, *label), *((1, *monomial) for monomial in vector.monomials)]
        values: list[Coefficient] = [self._field.one(), *vector.coefficients]
        row = dict(zip(columns, self._numerators.cleared(values, self._check)[0] if self._numerators else values))
        while (head := max(row)) in self._pivots:
            self._check()
            row = self._cancel(row, self._pivots[head], head)
        if head[0]:
            self._pivots[head] = row
            return None
        values = list(row.values())
        if self._numerators:
            values = self._numerators.fractions(values, self._numerators.one(), self._check)
        return {column[1:]: value for column, value in zip(row, values)}

    def _cancel(self, row: Polynomial, pivot: Polynomial, head: Monomial) -> Polynomial:
        if self._numerators is None:
            return add_multiple(row, -row[head] / pivot[head], pivot)
        factor, scale = self._numerators.cancel(-row[head], pivot[head])
        row = add_multiple({column: value * scale for column, value in row.items()}, factor, pivot)
        return dict(zip(row, self._numerators.primitive(list(row.values()), self._check)))
