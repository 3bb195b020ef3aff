"""Buchberger's criterion, with the S-polynomials reduced in batches where the kernel can do that."""

from __future__ import annotations

from collections.abc import Sequence

from ..core.algebra import Algebra
from ..core.monomials import Monomial, Polynomial, TermList, add_multiple, quotient
from ..core.runtime.control import Control
from . import kernel
from .exact.buchberger import is_groebner_basis
from .exact.pairs import PairQueue
from .normal_forms import normal_forms


def meets_criterion(algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> bool:
    """Tell whether nonzero polynomials are a Gröbner basis of their left ideal."""
    # The kernel finishes every remainder, and without a degree order a nonzero one can be enormous.
    if not (kernel.computes_in(algebra.field) and algebra.has_degree_order):
        return is_groebner_basis(algebra, polynomials, control)
    # With the largest first, an element whose head a later one divides is paired with that, and so is tested too.
    basis, pairs = sorted(polynomials, key=lambda f: algebra.descending_key(f.head)), PairQueue(algebra)
    for polynomial in basis:
        control.check()
        pairs.add(polynomial.head, polynomial.monomials, algebra.degree(polynomial.head))

    def multiple(index: int, head: Monomial) -> Polynomial:
        multiplier = quotient(head, basis[index].head)
        return algebra.products.monomial_times(multiplier, basis[index].as_dict(), control.check)

    size = 4
    while pairs:
        batch: list[TermList] = []
        while pairs and len(batch) < size:
            control.report("checking S-polynomials", pairs=len(pairs))
            pair = pairs.pop()
            left, right = multiple(pair.first, pair.head), multiple(pair.second, pair.head)
            batch.append(algebra.sort(add_multiple(left, -left[pair.head] / right[pair.head], right)))
        if not all(form.is_zero() for form in normal_forms(algebra, batch, basis, control)):
            return False
        size = min(4 * size, 1024)
    return True
