"""Division of polynomials over a von Neumann regular ring (definitions 6 and 7 of Kurata and Noro)."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList, divides, multiply, quotient
from ...core.runtime.control import Control
from ..element import Residue


def remainder(
    algebra: Algebra, terms: dict[Monomial, Residue], basis: Sequence[TermList], control: Control
) -> dict[Monomial, Residue]:
    """
    Reduce terms, which are used up, by boolean closed polynomials whose leading coefficients are idempotents.

    A divisor takes away the part of a coefficient at the points where its own leading coefficient is 1.
    """
    queue, rest = [(algebra.descending_key(monomial), monomial) for monomial in terms], {}
    heapify(queue)
    while queue:
        coefficient = terms.pop(head := heappop(queue)[1])
        for monomials, values in basis:
            if coefficient and divides(monomials[0], head) and (part := coefficient * values[0]):
                coefficient, shift = coefficient - part, quotient(head, monomials[0])
                for monomial, value in zip(monomials[1:], values[1:]):
                    control.check()
                    if (target := multiply(shift, monomial)) not in terms:
                        heappush(queue, (algebra.descending_key(target), target))
                    terms[target] = terms.get(target, 0) - part * value
        if coefficient:
            rest[head] = coefficient
    return rest
