"""Buchberger's algorithm on FLINT coefficients, for every field and PBW algebra."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.monomials import Monomial, TermList
from ...core.runtime.control import Control
from ..result import Result
from .pairs import PairQueue
from .reduction import Divisors, reduced_basis


class _NonzeroRemainder(Exception):
    """A division has met a term that no head divides."""


def _top_degree(algebra: Algebra, polynomial: TermList) -> int:
    return max(map(algebra.degree, polynomial.monomials))


def buchberger(
    algebra: Algebra, generators: Sequence[TermList], control: Control, degree_bound: int | None = None
) -> Result:
    """
    Return the reduced basis of the left ideal, or its part up to `degree_bound` for homogeneous input.

    Each term is reduced by the oldest element that can do it, even a redundant one. Later elements tend to be shorter,
    but they carry the coefficients of all that came before, and using them makes those grow exponentially.
    """
    basis, pairs = Divisors(algebra, control), PairQueue(algebra)
    waiting = sorted(
        ((_top_degree(algebra, generator), generator) for generator in generators if not generator.is_zero()),
        key=lambda entry: (entry[0], algebra.key(entry[1].head)),
        reverse=True,
    )
    reductions = reductions_to_zero = 0
    while waiting or pairs:
        control.report("Buchberger", elements=len(pairs.active), pairs=len(pairs))
        is_generator = bool(waiting) and (not pairs or waiting[-1][0] <= pairs.peek().sugar)
        sugar = waiting[-1][0] if is_generator else pairs.peek().sugar
        if degree_bound is not None and sugar > degree_bound:
            break
        if is_generator:
            remainder = basis.reduce(waiting.pop()[1].as_dict(), basis.first_divisor)
        else:
            pair = pairs.pop()
            remainder = basis.reduce_pair(pair.first, pair.second, pair.head, basis.first_divisor)
        remainder = basis.monic(remainder)
        reductions += 1
        if remainder.is_zero():
            reductions_to_zero += 1
            continue
        basis.append(remainder)
        pairs.add(remainder.head, remainder.monomials, max(sugar, _top_degree(algebra, remainder)))
        if remainder.head == algebra.unit:
            break
    statistics = {
        "engine": "buchberger",
        **pairs.counters,
        "reductions": reductions,
        "reductions_to_zero": reductions_to_zero,
    }
    minimal = [basis.polynomials[index] for index in pairs.active]
    return Result(reduced_basis(algebra, minimal, control), True, statistics)


def is_groebner_basis(
    algebra: Algebra, basis: Sequence[TermList], control: Control, members: Sequence[TermList] = ()
) -> bool:
    """Tell, by Buchberger's criterion, whether `basis` is a Gröbner basis of a left ideal that holds `members`."""
    divisors, pairs = Divisors(algebra, control), PairQueue(algebra)
    redundant = list(members)
    for polynomial in sorted((f for f in basis if not f.is_zero()), key=lambda f: algebra.key(f.head)):
        control.check()
        if divisors.shortest_divisor(polynomial.head) is None:
            divisors.append(polynomial)
            pairs.add(polynomial.head, polynomial.monomials, algebra.degree(polynomial.head))
        else:
            redundant.append(polynomial)

    def reducer(monomial: Monomial) -> int:
        """The first irreducible term decides, and the rest of a nonzero remainder can take very long."""
        if (index := divisors.shortest_divisor(monomial)) is None:
            raise _NonzeroRemainder
        return index

    try:
        for polynomial in redundant:
            divisors.reduce(polynomial.as_dict(), reducer)
        while pairs:
            control.report("checking S-polynomials", pairs=len(pairs))
            pair = pairs.pop()
            divisors.reduce_pair(pair.first, pair.second, pair.head, reducer)
    except _NonzeroRemainder:
        return False
    return True
