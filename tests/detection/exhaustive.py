"""Slow and obvious detection, and families of inputs."""

import math
from itertools import combinations, product

from flintgb import QQ, PolynomialRing, TermOrder
from flintgb.core.monomials import divides, quotient, unit_vector, weigh
from flintgb.core.runtime.control import Control
from flintgb.linear.programs import find_weights


def numbered_ring(count, field=QQ):
    return PolynomialRing(field, [f"x{index}" for index in range(count)])


def heads(order, polynomials):
    """Return the heads under an order, from its matrix alone, and check that the ring takes the order."""
    rows = order.matrix()
    assert all(next(weight for weight in column if weight) > 0 for column in zip(*rows))
    polynomials[0].parent().change_order(order)
    return tuple(max(f.exponents(), key=lambda term: [weigh(row, term) for row in rows]) for f in polynomials)


def are_coprime(monomials):
    return all(sum(map(bool, column)) <= 1 for column in zip(*monomials))


def every_cone(polynomials, wanted=lambda choice: True):
    """Try all choices of heads, and yield the `wanted` ones that an order makes, with that order."""
    ring = polynomials[0].parent()
    fixed = [unit_vector(ring.ngens(), index) for index in range(ring.ngens())]
    for value in ring.relations().values():
        fixed += [quotient(value.exponents()[0], term) for term in value.exponents()[1:]]
    for choice in filter(wanted, product(*(f.exponents() for f in polynomials))):
        rows = [quotient(head, term) for head, f in zip(choice, polynomials) for term in f.exponents() if term != head]
        if all(max(row) > 0 for row in rows):
            weights = find_weights(ring.ngens(), [(row, 1) for row in fixed + rows], Control())
            if weights is not None:
                yield choice, TermOrder("wdeglex", weights)


def every_basis(polynomials):
    """Return the choices of heads that divide all heads of the basis that an engine computes."""
    found = []
    for choice, order in every_cone(polynomials):
        ring = polynomials[0].parent().change_order(order)
        basis = ring.ideal(polynomials).groebner_basis("buchberger")
        if all(any(divides(head, g.exponents()[0]) for head in choice) for g in basis):
            found.append(choice)
    return sorted(found)


def sparse_system(random, size, count, terms, planted, field=QQ):
    """
    Return `size` polynomials in `count` variables, with about half of their terms pure powers.

    If `planted`, hidden weights give them pure powers of distinct variables as heads.
    """
    ring, weights = numbered_ring(count, field), [random.randint(1, 20) for _ in range(count)]

    def monomial():
        variables = random.sample(range(count), min(count, random.choice((1, 1, 2, 3))))
        return tuple(random.randint(1, 4) if index in variables else 0 for index in range(count))

    polynomials = []
    for variable in random.sample(range(count), size):
        head = tuple(random.randint(2, 4) * entry for entry in unit_vector(count, variable))
        support = {head, (0,) * count}
        for _ in range(50 * terms):
            if len(support) < terms and (weigh(weights, term := monomial()) < weigh(weights, head) or not planted):
                support.add(term)
        polynomials.append(ring({term: random.randint(1, 9) for term in sorted(support)}))
    return polynomials


def minors(rows, columns):
    """The 2 by 2 minors of a matrix of variables."""
    x = numbered_ring(rows * columns).gens()
    return [
        x[top + left] * x[bottom + right] - x[top + right] * x[bottom + left]
        for top, bottom in combinations(range(0, len(x), columns), 2)
        for left, right in combinations(range(columns), 2)
    ]


def rational_normal_curve(degree):
    x = numbered_ring(degree + 1).gens()
    return [x[i] * x[j + 1] - x[i + 1] * x[j] for i, j in combinations(range(degree), 2)]


def cyclic(count):
    x = numbered_ring(count).gens()
    sums = [sum(math.prod((x + x)[start : start + size]) for start in range(count)) for size in range(1, count)]
    return [*sums, math.prod(x) - 1]


def katsura(size):
    x = numbered_ring(size + 1).gens()
    u = {index: x[abs(index)] for index in range(-size, size + 1)}
    return [sum(u.values()) - 1, *(sum(u[i] * u.get(m - i, 0) for i in u) - u[m] for m in range(size))]


def hidden_basis(polynomials, weights):
    """Return the basis under a weighted order, as elements of the original ring."""
    ring = polynomials[0].parent()
    weighted = ring.change_order(TermOrder("wdegrevlex", weights))
    return [ring(g) for g in weighted.ideal(polynomials).groebner_basis()]
