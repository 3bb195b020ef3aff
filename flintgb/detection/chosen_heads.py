"""Step 2 of detection on its own: an order for heads that the user chose, or the proof that there is none."""

from __future__ import annotations

from typing import Any, Literal, Unpack, overload

from ..core.arguments import as_flag, as_sequence, shown
from ..core.errors import InputError
from ..core.monomials import Monomial, quotient, unit_vector
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..linear.programs import Contradiction, Vertex, find_weights
from ..pbw.element import Element
from ..pbw.options import Options, controlled
from ..pbw.ring import PBWAlgebra
from .candidates import Candidates, union
from .cones import Fan
from .input import read_list

#: Triples (head, rival, power).
Certificate = list[tuple[Element, Element, int]]


@overload
def order_for_heads(
    polynomials: Any, heads: Any, certificate: Literal[False] = False, **options: Unpack[Options]
) -> TermOrder | None: ...
@overload
def order_for_heads(
    polynomials: Any, heads: Any, certificate: Literal[True], **options: Unpack[Options]
) -> tuple[TermOrder | None, Certificate]: ...
def order_for_heads(
    polynomials: Any, heads: Any, certificate: bool = False, **options: Unpack[Options]
) -> TermOrder | None | tuple[TermOrder | None, Certificate]:
    """
    Return a term order under which the polynomials have these heads, or None if there is none.

    INPUT:

    - ``polynomials`` -- elements of one ring, or an ideal for its generators
    - ``heads`` -- one term of each polynomial; coefficients do not count
    - ``certificate`` -- whether to return a pair, of the answer and the proof of a None
    - ``options`` -- as for :func:`detect_order`

    OUTPUT: an order that the ring's relations admit, or None. The proof is a list of triples ``(head, rival, power)``,
    in which the head must exceed the rival, in a polynomial or a relation. The product of all ``head**power`` divides
    that of all ``rival**power`` as a commutative monomial, and so cannot exceed it. With an order, the list is empty.

    EXAMPLES::

        >>> R = PolynomialRing(QQ, "x, y, z")
        >>> F = [R("x - y^2"), R("y - z^2"), R("z - x^2")]
        >>> order_for_heads(F, ["x", "y", "x^2"])
        wdegrevlex(7, 3, 1)
        >>> order_for_heads(F, ["x", "y", "z"], certificate=True)
        (None, [(x, y^2, 1), (y, z^2, 1), (z, x^2, 2)])

    ALGORITHM:

    A linear program for positive weights, whose dual gives the powers (Farkas's lemma).
    """
    as_flag(certificate, "certificate")
    with controlled(options) as control:
        ring, elements = read_list(polynomials)
        given = as_sequence(heads, "the heads")
        if len(given) != len(elements):
            raise InputError(f"there must be one head for each of the {len(elements)} polynomials, not {len(given)}")
        if ring is None:
            return (TermOrder(), []) if certificate else TermOrder()
        chosen = [_term_of(element, ring._element(head)) for element, head in zip(elements, given)]
        order = _order(ring, elements, chosen, control)
        if certificate:
            return order, _clash(ring, elements, chosen, control) if order is None else []
    return order


def _term_of(polynomial: Element, head: Element) -> Monomial:
    if head.number_of_terms() != 1 or head._terms.head not in polynomial._dict:
        raise InputError(f"{shown(head)} is not a term of {shown(polynomial)}")
    return head._terms.head


def _order(ring: PBWAlgebra, polynomials: list[Element], heads: list[Monomial], control: Control) -> TermOrder | None:
    if all(polynomial.number_of_terms() == 1 for polynomial in polynomials):
        return ring.term_order()
    table = Candidates(ring.ngens(), [polynomial._terms.monomials for polynomial in polynomials], control)
    places = (table.terms.index(head, span.start) for head, span in zip(heads, table.spans))
    order = Fan(ring._algebra, table).order(union(1 << place for place in places))
    return None if order is None else order._detected_for(ring, tuple(polynomials))


def _clash(ring: PBWAlgebra, polynomials: list[Element], heads: list[Monomial], control: Control) -> Certificate:
    algebra, count = ring._algebra, ring.ngens()
    demands = [(head, rival) for head, f in zip(heads, polynomials) for rival in f._terms.monomials if rival != head]
    demands += [(algebra.relation_head(*pair), term) for pair, rule in algebra.relations.items() for term in rule.tail]
    pairs = {quotient(head, rival): (head, rival) for head, rival in demands}
    positive = [unit_vector(count, variable) for variable in range(count)]
    failure = Vertex.origin(count).satisfying([(row, 1) for row in [*pairs, *positive]], control)
    rows = [row for row in pairs if isinstance(failure, Contradiction) and row in failure.rows]
    divides = [(tuple(-entry for entry in column), 0) for column in zip(*rows)]
    powers = find_weights(len(rows), [((1,) * len(rows), 1), *divides], control) or ()
    return [(ring._term(pairs[row][0]), ring._term(pairs[row][1]), power) for row, power in zip(rows, powers) if power]
