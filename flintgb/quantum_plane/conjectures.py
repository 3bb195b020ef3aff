"""The three conjectures of the thesis, tested on one pair. Nothing else in the package assumes them."""

from __future__ import annotations

from typing import Any, NamedTuple, Unpack, cast

from ..core.arguments import fresh_name
from ..core.fields.fractions import RationalFunction
from ..core.fields.rational_functions import RationalFunctionField
from ..core.runtime.control import Control
from ..engines.traced.function_fields.numerators import SparseNumerators
from ..operations.extensions import tagged
from ..operations.intersections import intersect
from ..pbw.element import Element
from ..pbw.families import PolynomialRing
from ..pbw.options import Options, controlled
from .arguments import alpha_of, as_elements, require_nonzero


class ConjectureReport(NamedTuple):
    """
    What a pair says of each conjecture: True if it holds, False if it fails, None if its hypothesis is not met.

    INPUT:

    - ``basis`` -- the reduced basis of the intersection, in lex with `x > y`
    - ``zeros_on_axes`` -- conjecture 3.24, Takahashi's. Let α be a parameter, and let `f` and `g` be free of it and
      coprime as commutative polynomials. If one element generates the intersection and tends to their commutative
      product as α tends to 1, then all their common zeros lie on the axes.
    - ``at_most_two`` -- conjecture 3.25. The basis has two elements at most.
    - ``second_is_principal`` -- conjecture 3.26. If the basis has two elements, the intersection of their left ideals
      is principal.
    - ``proved`` -- whether every basis behind these answers is certain

    OUTPUT: a named tuple.

    EXAMPLES::

        >>> from flintgb.quantum_plane import check_conjectures
        >>> report = check_conjectures(QuantumAffineSpace(GF(7), "x, y", 2)("x"), "y")
        >>> report.basis, report.at_most_two, report.second_is_principal
        ((x*y,), True, None)
    """

    basis: tuple[Element, ...]
    zeros_on_axes: bool | None
    at_most_two: bool
    second_is_principal: bool | None
    proved: bool


def check_conjectures(f: Element, g: Any, **options: Unpack[Options]) -> ConjectureReport:
    """
    Test conjectures 3.24 to 3.26 on a pair, whatever the order of its plane.

    INPUT:

    - ``f``, ``g`` -- nonzero elements of a quantum plane
    - ``options`` -- as for ``groebner_basis``

    OUTPUT: a :class:`ConjectureReport`.

    EXAMPLES::

        >>> from flintgb.quantum_plane import check_conjectures
        >>> R = QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")
        >>> report = check_conjectures(R("x + 1"), "y + 1")
        >>> report.zeros_on_axes, report.at_most_two, report.second_is_principal
        (None, True, True)
    """
    f, g = as_elements(f, g)
    require_nonzero(f=f, g=g)
    lex = f.parent().change_order("lex")
    with controlled(options) as control:
        first = intersect(lex._algebra, "left", [lex(f)._terms], [lex(g)._terms], control)
        basis, proved = tuple(lex._from_terms(first.basis)), first.proved
        zeros_on_axes = second_is_principal = None
        if len(basis) == 1 and _tends_to_product(basis[0], f, g, control):
            zeros_on_axes, certain = _zeros_lie_on_axes(f, g, control)
            proved = proved and certain
        if len(basis) == 2:
            # Being principal does not depend on the order, and a degree order is the cheapest.
            ring = lex.change_order("degrevlex")
            second = intersect(ring._algebra, "left", [ring(basis[0])._terms], [ring(basis[1])._terms], control)
            second_is_principal, proved = len(second.basis) == 1, proved and second.proved
    return ConjectureReport(basis, zeros_on_axes, len(basis) <= 2, second_is_principal, proved)


def _tends_to_product(generator: Element, f: Element, g: Element, control: Control) -> bool:
    """Tell whether α is a parameter, f and g are free of it, and a scalar multiple of the generator tends to f*g."""
    ring = f.parent()
    field, alpha = cast(RationalFunctionField, ring.base_ring()), alpha_of(ring)
    if not field._has_flint_fractions or alpha not in field.gens():
        return False
    index = field.gens().index(alpha)
    coefficients = f.coefficients() + g.coefficients()
    if any(part.degrees()[index] for value in coefficients for part in (value._numerator, value._denominator)):
        return False
    # Over their least common denominator the coefficients of a monic element are coprime, so the limit is nonzero.
    numerators = SparseNumerators(field).cleared(generator.coefficients(), control.check)[0]
    limits = (RationalFunction(field, numerator.subs({index: 1}), field._unit) for numerator in numerators)
    commutative = ring._commutative_twin()
    limit = commutative(dict(zip(generator.exponents(), limits)))
    return limit.monic() == (commutative(f._dict) * commutative(g._dict)).monic()


def _zeros_lie_on_axes(f: Element, g: Element, control: Control) -> tuple[bool | None, bool]:
    """Return the answer for commutative polynomials, None if they are not coprime, and whether it is certain."""
    field = f.parent().base_ring()
    plane = f.parent()._commutative_twin()
    f, g = plane(f._dict), plane(g._dict)
    multiple = intersect(plane._algebra, "left", [f._terms], [g._terms], control)
    if multiple.basis[0].head != (f.lt() * g.lt())._terms.head:
        return None, multiple.proved
    space = PolynomialRing(field, [fresh_name(stem, field.variable_names()) for stem in "xyt"])
    x, y, t = space.gens()
    off_axes = [space(tagged(element._terms, (0,)).as_dict()) for element in (f, g)] + [x * y * t - 1]
    basis = space.ideal(off_axes)._basis(control)
    return basis == [space.one()], multiple.proved and basis.proved
