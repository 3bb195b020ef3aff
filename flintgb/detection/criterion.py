"""
The test whether a choice of heads makes polynomials a Gröbner basis.

The answer depends on the heads alone. They decide which monomials are standard, and the polynomials are a basis exactly
if those are independent modulo the ideal. In a PBW algebra this holds among the orders that the relations admit.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any

from ..core.algebra import Algebra
from ..core.monomials import Monomial, Polynomial, TermList, coprime, lcm
from ..core.orders import TermOrder
from ..core.runtime.control import Control
from ..engines.exact.buchberger import is_groebner_basis
from ..engines.exact.reduction import Divisors
from ..engines.staircase import count_standard_monomials, hilbert_numerator

_FIRST_EFFORT = 100

#: The places and the heads of two polynomials.
_Pair = tuple[int, Monomial, int, Monomial]


class _OutOfEffort(Exception):
    """A division has looked at as many terms as it may."""


class _Effort:
    """Chooses the reducers for one division, which it ends after so many terms."""

    def __init__(self, divisors: Divisors, terms: int) -> None:
        self._divisors, self.left = divisors, terms
        self.met_irreducible = False

    def __call__(self, monomial: Monomial) -> int | None:
        if not self.left:
            raise _OutOfEffort
        self.left -= 1
        index = self._divisors.shortest_divisor(monomial)
        self.met_irreducible |= index is None
        return index


class Criterion:
    """Judges the choices of heads for one list of nonzero polynomials, and profits from those that it has seen."""

    def __init__(self, algebra: Algebra, polynomials: Sequence[TermList], control: Control) -> None:
        self._algebra, self._control = algebra, control
        self._polynomials: list[Polynomial] = [polynomial.as_dict() for polynomial in polynomials]
        gradings = (algebra.grading, (1,) * algebra.count)
        self._grading = next((row for row in gradings if algebra.is_homogeneous(polynomials, row)), None)
        self._size_of_quotient: Any = None
        self._effort = _FIRST_EFFORT
        self._harmless: set[_Pair] = set()

    def judge(self, heads: Sequence[Monomial], order: TermOrder) -> tuple[bool, Sequence[Monomial]]:
        """
        Tell whether `order`, which gives these heads, makes a basis.

        If not, also return the monomials of a witness where one is cheap: an element of the ideal that no head reduces.
        """
        size_is_known = self._size_of_quotient is not None
        if size_is_known and self._size(heads) == self._size_of_quotient:
            return True, ()
        algebra = self._algebra.with_order(order)
        algebra.products = self._algebra.products
        basis = [algebra.sort(polynomial) for polynomial in self._polynomials]
        witness = self._witness(Divisors(algebra, self._control, basis))
        if witness is None and not size_is_known and is_groebner_basis(algebra, basis, self._control):
            self._size_of_quotient = self._size(heads)
            return True, ()
        if not witness:
            self._effort += self._effort // 8
            self._harmless.clear()
        return False, witness or ()

    def _size(self, heads: Sequence[Monomial]) -> Any:
        """
        Count the standard monomials, in all or in each degree. Return None if neither number is of use.

        They span the quotient under every order, so they are independent exactly if they are as few as for a basis.
        """
        if self._grading is not None:
            return hilbert_numerator(heads, self._grading, self._control)
        return count_standard_monomials(self._algebra, heads, self._control)

    def _witness(self, divisors: Divisors) -> Sequence[Monomial] | None:
        """
        Reduce some S-polynomials with bounded effort, and return the monomials of the first remainder.

        The result is empty if a remainder exists that was too long to finish, and None if nothing was found.
        """
        left, refuted = 4 * self._effort, False
        for pair in self._suspects(divisors.heads):
            first, head, second, other_head = pair
            effort = _Effort(divisors, self._effort)
            with suppress(_OutOfEffort):
                if monomials := divisors.reduce_pair(first, second, lcm(head, other_head), effort).monomials:
                    return monomials
                self._harmless.add(pair)
            refuted |= effort.met_irreducible
            if (left := left - self._effort + effort.left) <= 0:
                break
        return () if refuted else None

    def _suspects(self, heads: Sequence[Monomial]) -> list[_Pair]:
        """Return the pairs whose S-polynomials have not vanished under an earlier choice, the lowest first."""
        pairs = []
        lowest = sorted(enumerate(heads), key=lambda entry: sum(entry[1]))[: self._effort]
        for (first, head), (second, other_head) in combinations(sorted(lowest), 2):
            pair = first, head, second, other_head
            self._control.check()
            if pair not in self._harmless and (self._algebra.relations or not coprime(head, other_head)):
                pairs.append((sum(map(max, head, other_head)), pair))
        return [pair for _, pair in sorted(pairs)]
