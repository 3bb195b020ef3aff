"""Seeded random left ideals in each kind of algebra and order, in the format of ``tests/problems.py``."""

import random
from itertools import combinations, product

_PRIME = 32003


def _commutative(draw):
    return [f"x{index}" for index in range(draw.randint(4, 7))], {}


def _weyl(draw):
    names = ["x", "y", "z"][: draw.randint(2, 3)]
    return names + [f"d{x}" for x in names], {f"d{x}*{x}": f"{x}*d{x} + 1" for x in names}


def _shift(draw):
    names = ["k", "m", "n"][: draw.randint(2, 3)]
    return names + [f"S{x}" for x in names], {f"S{x}*{x}": f"{x}*S{x} + S{x}" for x in names}


def _skew(draw):
    names = [f"x{index}" for index in range(draw.randint(4, 6))]
    return names, {f"{y}*{x}": f"{draw.randint(2, 99)}*{x}*{y}" for x, y in combinations(names, 2)}


def _sl2(draw):
    return ["e", "f", "h"], {"f*e": "e*f - h", "h*e": "e*h + 2*e", "h*f": "f*h - 2*f"}


def _general_linear(draw):
    units, relations = list(product(range(1, draw.randint(3, 4)), repeat=2)), {}
    for (k, l), (i, j) in combinations(units, 2):
        if bracket := f" + e{i}{l}" * (j == k) + f" - e{k}{j}" * (l == i):
            relations[f"e{i}{j}*e{k}{l}"] = f"e{k}{l}*e{i}{j}{bracket}"
    return [f"e{i}{j}" for i, j in units], relations


ALGEBRAS = {
    "commutative": _commutative,
    "weyl": _weyl,
    "shift": _shift,
    "skew": _skew,
    "sl2": _sl2,
    "gl": _general_linear,
}
ORDERS = ("degrevlex", "deglex", "weighted", "elimination", "lex")


def _order(kind, names, draw):
    if kind == "weighted":
        return {"weights": [[draw.randint(2, 3) for _ in names]]}
    if kind == "elimination":
        # A bracket must stay below the product, so a whole row of matrix units goes.
        eliminated = {"e12", "e13"} if "e12" in names else {names[0]}
        return {"weights": [[int(name in eliminated) for name in names]]}
    return kind


def _polynomial(names, degree, terms, draw):
    def term(size):
        powers = [draw.randrange(len(names)) for _ in range(size)]
        factors = [f"{name}^{powers.count(place)}" for place, name in enumerate(names) if place in powers]
        return "*".join([str(draw.randint(1, 99)), *factors])

    return "+".join(term(size) for size in [degree, *(draw.randint(degree // 2, degree) for _ in range(terms - 1))])


def random_problem(algebra, order, seed):
    """Return a few sparse generators, of a size at which many bases take between a millisecond and a minute."""
    draw = random.Random(f"{algebra} {order} {seed}")
    names, relations = ALGEBRAS[algebra](draw)
    has_many = algebra in ("commutative", "skew")
    count = draw.randint(3, len(names) if algebra == "commutative" else 4) if has_many else 2
    degree = draw.randint(3, 5) + 3 * (len(names) == 3) - (order == "lex") - (len(names) > 7)
    terms = draw.randint(3, 5) if has_many else draw.randint(2, 3)
    return {
        "name": f"{algebra}-{order}-{seed}",
        "field": f"GF({_PRIME})",
        "variables": names,
        "relations": relations,
        "order": _order(order, names, draw),
        "generators": [_polynomial(names, degree, terms, draw) for _ in range(count)],
    }


def random_problems(seeds):
    """Yield a problem for each seed, algebra and order. Lex does not suit the relations of gl."""
    for seed, algebra, order in product(seeds, ALGEBRAS, ORDERS):
        if (algebra, order) != ("gl", "lex"):
            yield random_problem(algebra, order, seed)
