"""Each lemma on an example, and against its statement."""

import random
from itertools import permutations

import pytest

from flintgb import QQ, PolynomialRing
from flintgb.core.monomials import divides, multiply, quotient
from flintgb.core.runtime.control import Control
from flintgb.detection import lemmas
from flintgb.detection.candidates import Candidates
from flintgb.engines.exact.monomial_index import members
from tests.strategies import random_element

R = PolynomialRing(QQ, "x, y, z")


def table(*polynomials):
    return Candidates(3, [R(f).exponents() for f in polynomials], Control())


def named(candidates, terms):
    return {(candidates.owners[term], str(R({candidates.terms[term]: 1}))) for term in members(terms)}


def partners(rule, candidates, owner, text):
    head = next(term for term in candidates.spans[owner] if candidates.terms[term] == R(text).exponents()[0])
    return named(candidates, rule(candidates, head, candidates.everything ^ candidates.groups[owner]))


def test_lemma_6():
    two, three = table("x*y*z + x*y + z", "x + y"), table("x*y + z", "x", "y^2 + y*z")
    assert named(two, lemmas.too_many_variables(two, two.everything)) == {(0, "x*y*z")}
    assert named(three, lemmas.too_many_variables(three, three.everything)) == {(0, "x*y"), (2, "y*z")}


def test_lemma_6_counts_only_the_variables_in_use():
    candidates = table("x*y + x^2", "y")
    assert named(candidates, lemmas.too_many_variables(candidates, candidates.everything)) == {(0, "x*y")}


def test_corollary_7():
    crowded, roomy = table("x", "y", "x + y"), table("x", "y", "x + z")
    assert lemmas.too_many_polynomials(crowded, crowded.everything) == crowded.everything
    assert lemmas.too_many_polynomials(roomy, roomy.everything) == 0


def test_lemma_8_on_example_2():
    candidates = table("x^2 + x*y + y", "x + y^2 + 1")
    assert named(candidates, lemmas.divides_a_rival(candidates)) == {(0, "y"), (1, "1")}


def test_lemma_9_on_example_2():
    candidates = table("x^2 + x*y + y", "x + y^2")
    assert partners(lemmas.crossed_divisors, candidates, 0, "y") == {(1, "x")}
    assert partners(lemmas.crossed_divisors, candidates, 0, "x^2") == set()


def test_lemma_10_on_example_3():
    candidates = table("x*y + y*z", "x^2 + y + z")
    assert partners(lemmas.crossed_divisors, candidates, 0, "x*y") == set()
    assert partners(lemmas.crossed_after_shift, candidates, 0, "x*y") == {(1, "z")}
    assert partners(lemmas.crossed_after_shift, candidates, 1, "z") == {(0, "x*y")}


def test_midpoints():
    candidates = table("(x + y + z)^2", "x^2 + x*y + y*z + z^2")
    assert named(candidates, lemmas.midpoints(candidates)) == {(0, "x*y"), (0, "x*z"), (0, "y*z")}


def test_no_lemma_sees_a_cycle_of_three():
    candidates = table("x - y^2", "y - z^2", "z - x^2")
    for owner, name in enumerate("xyz"):
        assert partners(lemmas.crossed_after_shift, candidates, owner, name) == set()


def states_lemma_9(s, rival, t, other_rival):
    return divides(t, rival) and divides(s, other_rival)


def states_lemma_10(s, rival, t, other_rival):
    return divides(t, rival) and divides(s, multiply(quotient(rival, t), other_rival))


@pytest.mark.parametrize(
    ("rule", "statement"), [(lemmas.crossed_divisors, states_lemma_9), (lemmas.crossed_after_shift, states_lemma_10)]
)
def test_the_pairs_are_those_of_the_statement(rule, statement):
    source = random.Random(0)
    for _ in range(30):
        candidates = table(*(random_element(source, R, 4, 3) for _ in range(3)))
        terms, expected = candidates.terms, [0] * len(candidates.terms)
        for s, t in permutations(range(len(terms)), 2):
            if candidates.owners[s] != candidates.owners[t] and any(
                statement(terms[s], terms[rival], terms[t], terms[other_rival])
                for rival in candidates.rivals(s)
                for other_rival in candidates.rivals(t)
            ):
                expected[s] |= 1 << t
                expected[t] |= 1 << s
        everything = candidates.everything
        assert [rule(candidates, s, everything ^ candidates.group_of(s)) for s in range(len(terms))] == expected
