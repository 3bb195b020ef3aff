"""Ideals with many components, as problems in the sense of `tests.problems`."""

from itertools import combinations, product

from flintgb import QQ, PolynomialRing
from tests.strategies import random_exponents


def _problem(name, field, variables, generators):
    return {"name": f"{name}/{field}", "field": field, "variables": variables, "generators": list(map(str, generators))}


def _matrices(size, letters):
    names = [f"{letter}{i}{j}" for letter in letters for i, j in product(range(size), repeat=2)]
    ring = PolynomialRing(QQ, names)
    return names, [[[ring(f"{letter}{i}{j}") for j in range(size)] for i in range(size)] for letter in letters]


def _times(left, right):
    return [[sum(a * b for a, b in zip(row, column)) for column in zip(*right)] for row in left]


def adjacent_minors(rows, columns, field):
    cells = product(range(rows - 1), range(columns - 1))
    minors = [f"x{i}{j}*x{i + 1}{j + 1} - x{i}{j + 1}*x{i + 1}{j}" for i, j in cells]
    names = [f"x{i}{j}" for i, j in product(range(rows), range(columns))]
    return _problem(f"adjacent-minors-{rows}x{columns}", field, names, minors)


def square_zero(size, field):
    names, (a,) = _matrices(size, "a")
    return _problem(f"square-zero-{size}", field, names, sum(_times(a, a), []))


def idempotents(size, field):
    names, (a,) = _matrices(size, "a")
    return _problem(f"idempotents-{size}", field, names, [f - g for f, g in zip(sum(_times(a, a), []), sum(a, []))])


def anticommuting(size, field):
    names, (a, b) = _matrices(size, "ab")
    pairs = zip(sum(_times(a, b), []), sum(_times(b, a), []))
    return _problem(f"anticommuting-{size}", field, names, [f + g for f, g in pairs])


def cycle_edges(size, field):
    edges = [f"x{i}*y{(i + 1) % size} - y{i}*x{(i + 1) % size}" for i in range(size)]
    return _problem(f"cycle-edges-{size}", field, [f"{v}{i}" for v in "xy" for i in range(size)], edges)


def cyclic(size, field):
    sums = [
        " + ".join("*".join(f"x{(i + j) % size}" for j in range(length)) for i in range(size))
        for length in range(1, size)
    ]
    names = [f"x{i}" for i in range(size)]
    return _problem(f"cyclic-{size}", field, names, [*sums, "*".join(names) + " - 1"])


def hankel_permanents(size, field):
    pairs = [f"x{i}*x{j + 1} + x{i + 1}*x{j}" for i, j in combinations(range(size), 2)]
    return _problem(f"hankel-permanents-{size}", field, [f"x{i}" for i in range(size + 1)], pairs)


def random_problem(random, field, count=4):
    """Sparse generators, products of them, or the product of two ideals."""
    names = [f"x{i}" for i in range(count)]
    ring = PolynomialRing(QQ, names)

    def polynomial(degree):
        terms = range(random.randint(1, 3))
        return ring(
            {
                random_exponents(random, count, random.randint(0 if t else 1, degree)): random.choice((-1, 1, 1, 2))
                for t in terms
            }
        )

    def some(degree, least=2):
        return [polynomial(degree) for _ in range(random.randint(least, 3))]

    kind = random.choice(["sparse", "products", "product of ideals"])
    if kind == "sparse":
        generators = some(4)
    elif kind == "products":
        generators = [f ** random.randint(1, 2) * polynomial(2) for f in some(2)]
    else:
        generators = [f * g for f, g in product(some(3, 1), some(2))]
    return _problem("random", field, names, generators)
