"""The cases in which the intersection of two principal left ideals has one generator, given by a formula."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Unpack

from ..core.algebra import Algebra
from ..core.errors import InputError
from ..core.monomials import Monomial, TermList, quotient
from ..core.orders import TermOrder
from ..core.relations import Relation
from ..core.runtime.control import Control
from ..engines import choice
from ..operations.extensions import resorted, tagged, untagged
from ..operations.intersections import intersect
from ..pbw.division import divide
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from .arguments import alpha_of, as_elements, exponents_of_term, require_nonzero
from .cosets import reduced_multiples
from .twists import common_monomial, twisted, without_right_monomial


def intersection_with_monomial(f: Element, m: Any) -> Element:
    r"""
    Return the monic generator of `R f \cap R m`.

    INPUT:

    - ``f`` -- a nonzero element of a quantum plane
    - ``m`` -- a monomial

    OUTPUT: an element of the plane.

    EXAMPLES::

        >>> from flintgb.quantum_plane import intersection_with_monomial
        >>> R = QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")
        >>> intersection_with_monomial(R("x^2 + x*y"), "x*y")
        x^2*y + 1/a*x*y^2

    ALGORITHM:

    The generator is `m' f` with `m' = m / \gcd(m_f, m)` (proposition 3.15).
    """
    f, m = as_elements(f, m)
    require_nonzero(f=f)
    return (f.parent()._term(quotient(exponents_of_term(m), common_monomial(f, m))) * f).monic()


def intersection_by_remainder(f: Element, g: Any, m: Any = None, **options: Unpack[Options]) -> Element:
    r"""
    Return the monic generator of `R f \cap R g` if one is a monomial modulo the other, apart from a common factor.

    The hypothesis is that `f = f' l` and `g = g' l`, where `f'` and `g'` have no common right factor and
    `g' = a f' + c m` with a monomial `m` and a constant `c \ne 0`, or the same with `f` and `g` exchanged.
    It is tested, and `l` is found.

    INPUT:

    - ``f``, ``g`` -- nonzero elements of a quantum plane
    - ``m`` -- the monomial. By default all are tried up to the larger degree of `f'` and `g'`.
    - ``options`` -- as for ``groebner_basis``

    OUTPUT: an element of the plane. A ``ValueError`` tells that the hypothesis fails.

    EXAMPLES::

        >>> from flintgb.quantum_plane import intersection_by_remainder
        >>> R = QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")
        >>> intersection_by_remainder(R("y + 1"), "x^2*y + x^2 + 1")
        x^2*y^2 + (a^2 + 1)/a^2*x^2*y + 1/a^2*x^2 + 1/a^2*y + 1/a^2
        >>> intersection_by_remainder(R("x + 1"), "x^2 + y + 2")
        Traceback (most recent call last):
        flintgb.core.errors.InputError: the hypothesis fails: ...

    ALGORITHM:

    The generator is `(f')^*_m g` (proposition 3.16). A common right factor of `f'` and `g'` divides `m`, so there is
    none once the common monomial is part of `l`.
    """
    f, g, term = as_elements(f, g, 1 if m is None else m)
    require_nonzero(f=f, g=g)
    given = None if m is None else exponents_of_term(term)
    with controlled(options) as control:
        for f_part, g_part in _cofactor_pairs(f, g, control):
            for divisor, dividend, whole in ((f_part, g_part, g), (g_part, f_part, f)):
                if (monomial := _congruent_monomial(dividend, divisor, given, control)) is not None:
                    return (twisted(divisor, monomial) * whole).monic()
    wanted = "a monomial up to their degree" if m is None else term
    raise InputError(
        f"the hypothesis fails: apart from a common right factor, neither of {f} and {g} is "
        f"a nonzero constant times {wanted} modulo the other"
    )


def _cofactor_pairs(f: Element, g: Element, control: Control) -> Iterator[tuple[Element, Element]]:
    """Yield f' and g' for each factor l that can satisfy the hypothesis, the one that costs nothing to find first."""
    monomial = common_monomial(f, g)
    f, g = without_right_monomial(f, monomial), without_right_monomial(g, monomial)
    yield f, g
    factor, *others = _saturated_sum(f, g, control)
    if not others and not factor.is_constant():
        (f_part, f_rest), (g_part, g_rest) = (_divided(element, factor, control) for element in (f, g))
        if not f_rest and not g_rest:
            yield f_part, g_part


def _divided(multiple: Element, divisor: Element, control: Control) -> tuple[Element, Element]:
    (cofactor,), rest = divide(multiple, [divisor], "left", control)
    return cofactor, rest


def _saturated_sum(f: Element, g: Element, control: Control) -> list[Element]:
    """
    Return the basis of the elements with a monomial multiple in Rf + Rg. Under the hypothesis that is [l].

    A third variable t stands for the inverse of x*y, so t*x = x*t/α and t*y = α*y*t.
    """
    ring = f.parent()
    alpha, one = alpha_of(ring), ring.base_ring().one()
    relations = {(1, 0): Relation(alpha, {}), (2, 0): Relation(1 / alpha, {}), (2, 1): Relation(alpha, {})}
    torus = Algebra(ring.base_ring(), TermOrder.from_weights([[0, 0, 1]]), relations)
    inverse = TermList([(1, 1, 1), (0, 0, 0)], [one, -one])
    generators = resorted(torus, [tagged(f._terms, (0,)), tagged(g._terms, (0,)), inverse])
    basis = choice.groebner_basis(torus, generators, control).basis
    return [Element(ring, untagged(polynomial, 2).as_dict()) for polynomial in basis if not polynomial.head[2]]


def _congruent_monomial(g: Element, f: Element, given: Monomial | None, control: Control) -> Monomial | None:
    """Return a monomial m with g = a*f + c*m and c nonzero, if `given` is one, or else one up to the degrees."""
    ring, rest = f.parent(), _divided(g, f, control)[1].monic()
    if given is not None:
        return given if _divided(ring._term(given), f, control)[1].monic() == rest else None
    if rest.number_of_terms() == 1:
        return rest._terms.head
    if not rest:
        return (0, 0) if f.is_constant() else None
    if f.number_of_terms() <= 2:
        # Modulo a binomial, the remainder of a monomial has one term.
        return None
    support = rest.exponents()
    for monomial, remainder in reduced_multiples(ring.one(), f, max(f.degree(), g.degree()), control):
        if list(remainder.monomials) == support and Element(ring, remainder).monic() == rest:
            return monomial
    return None


def intersection_by_transfer(f: Element, g: Any, a: Any = 0, m: Any = 1, **options: Unpack[Options]) -> Element:
    r"""
    Return the monic generator of `R f \cap R (a f + m g)`, from that of `R f \cap R g`.

    The hypothesis is that the latter is principal. It is tested.

    INPUT:

    - ``f``, ``g`` -- nonzero elements of a quantum plane
    - ``a`` -- any element
    - ``m`` -- a monomial times a nonzero constant
    - ``options`` -- as for ``groebner_basis``

    OUTPUT: an element of the plane. A ``ValueError`` tells that the hypothesis fails.

    EXAMPLES::

        >>> from flintgb.quantum_plane import intersection_by_transfer
        >>> R = QuantumAffineSpace(RationalFunctionField(QQ, "a"), "x, y", "a")
        >>> intersection_by_transfer(R("x"), "y", m="x")
        x*y

    ALGORITHM:

    Let `p g` generate `R f \cap R g`, and write `p = p' m'` and `m = m' m''` with `m' = \gcd(m_p, m)`. The generator
    is `(p')^*_{m''} (a f + m g)` (proposition 3.21, which prints `p` for `p'`).
    """
    f, g, a, m = as_elements(f, g, a, m)
    require_nonzero(f=f, g=g)
    ring, monomial = f.parent(), exponents_of_term(m)
    with controlled(options) as control:
        basis = ring._from_terms(intersect(ring._algebra, "left", [f._terms], [g._terms], control).basis)
        if len(basis) > 1:
            raise InputError(
                f"the hypothesis fails: the intersection of the left ideals of {f} and {g} is not principal, "
                f"as its reduced basis has {len(basis)} elements"
            )
        p = _divided(basis[0], g, control)[0]
    shared = common_monomial(p, m)
    return (twisted(without_right_monomial(p, shared), quotient(monomial, shared)) * (a * f + m * g)).monic()
