"""
The rules of Oshimatani and Nagasaka that exclude heads, under the numbers that their paper gives them.

Lemma 6 and corollary 7 hold for pairwise coprime heads, and the others for all heads. Each lemma returns the set of
terms that it excludes.
"""

from __future__ import annotations

from itertools import combinations

from ..core.monomials import Monomial, with_exponent
from ..engines.exact.monomial_index import members
from .candidates import Candidates, union


def too_many_variables(candidates: Candidates, live: int) -> int:
    """Lemma 6: with k polynomials in n variables, a head in over n - k + 1 variables leaves too few for the others."""
    most = candidates.variables_in(live).bit_count() - len(candidates.groups) + 1
    return sum(1 << term for term in members(live) if candidates.supports[term].bit_count() > most)


def too_many_polynomials(candidates: Candidates, live: int) -> int:
    """Corollary 7: there are no more coprime heads than variables."""
    return live if len(candidates.groups) > candidates.variables_in(live).bit_count() else 0


def divides_a_rival(candidates: Candidates) -> int:
    """Lemma 8: a term that divides another of its polynomial is below it in every order."""
    excluded = 0
    for term, monomial in enumerate(candidates.terms):
        candidates.control.check()
        if candidates.multiples(monomial) & candidates.group_of(term) != 1 << term:
            excluded |= 1 << term
    return excluded


def crossed_divisors(candidates: Candidates, head: int, others: int) -> int:
    """
    Lemma 9: heads s of f and t of g exclude each other if t divides a rival of s, and s divides a rival of t.

    Return each such t among `others`, for `head` as s.
    """
    terms, crossed = candidates.terms, 0
    others &= union(candidates.divisors(terms[rival]) for rival in candidates.rivals(head))
    multiples = candidates.multiples(terms[head])
    for other in members(others):
        if multiples & candidates.group_of(other) & ~(1 << other):
            crossed |= 1 << other
    return crossed


def crossed_after_shift(candidates: Candidates, head: int, others: int) -> int:
    """
    Lemma 10: heads s of f and t of g exclude each other if s has a rival m*t, and s divides m times a rival of t.

    Return each of `others` that is such a t for `head` as s, or such an s for `head` as t.
    """
    terms, crossed = candidates.terms, 0
    multiples = candidates.multiples(terms[head])
    for rival in candidates.rivals(head):
        candidates.control.check()
        lead = [own - exponent for own, exponent in zip(terms[head], terms[rival])]
        for other in members(candidates.divisors(terms[rival]) & others & ~crossed):
            needed = [exponent + gap for exponent, gap in zip(terms[other], lead)]
            if candidates.multiples(needed) & candidates.group_of(other) & ~(1 << other):
                crossed |= 1 << other
        for multiple in members(multiples):
            if possible := candidates.group_of(multiple) & others & ~crossed & ~(1 << multiple):
                shifted = [exponent - gap for exponent, gap in zip(terms[multiple], lead)]
                crossed |= candidates.divisors(shifted) & possible
    return crossed


def midpoints(candidates: Candidates) -> int:
    """
    Beyond the paper: a term m*x*y is below one of m*x^2 and m*y^2 in every order.

    This removes the inside of a dense polynomial's Newton polytope, which would cost a linear program for each term.
    """
    excluded = 0
    for span in candidates.spans:
        present = {candidates.terms[term] for term in span}
        for term in span:
            candidates.control.check()
            monomial = candidates.terms[term]
            if any(
                _traded(monomial, first, second) in present and _traded(monomial, second, first) in present
                for first, second in combinations(members(candidates.supports[term]), 2)
            ):
                excluded |= 1 << term
    return excluded


def _traded(monomial: Monomial, given: int, taken: int) -> Monomial:
    return with_exponent(with_exponent(monomial, given, monomial[given] - 1), taken, monomial[taken] + 1)
