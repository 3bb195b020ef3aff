"""Commutative products beside FLINT's own polynomials, and the speed of reading and writing long text."""

import timeit
from itertools import product

from flint import fmpq_mpoly_ctx, nmod_mpoly_ctx

from flintgb import GF, QQ, PolynomialRing, WeylAlgebra
from tests.benchmarks.tables import Table, figure

_NAMES = ("x", "y", "z", "t")
_PRIME = 32003


def best_seconds(function):
    return min(timeit.repeat(function, number=1, repeat=3))


def time_product(generators, exponent):
    """Time Fateman's product f*(f + 1), with f a power of one plus the sum of the generators."""
    left = (1 + sum(generators)) ** exponent
    right = left + 1
    return best_seconds(lambda: left * right), left * right


def compare_products():
    table = Table("product", "terms", "flintgb s", "FLINT s", "ratio")
    contexts = {QQ: fmpq_mpoly_ctx.get(_NAMES), GF(_PRIME): nmod_mpoly_ctx.get(_NAMES, modulus=_PRIME)}
    for (field, context), exponent in product(contexts.items(), (5, 10, 20)):
        ours, found = time_product(PolynomialRing(field, _NAMES).gens(), exponent)
        theirs, wanted = time_product(context.gens(), exponent)
        if found.dict() != wanted.to_dict():
            raise SystemExit(f"the products differ over {field}")
        table.row(f"fateman-{exponent}/{field}", len(wanted), figure(ours), figure(theirs), figure(ours / theirs))


def time_text(ring):
    """Return the megabytes of a long element's text, and the seconds to write and to read it."""
    element = ring({exponents: QQ(sum(exponents) ** 9 + 1) / 7 for exponents in product(range(15), repeat=4)})
    text = str(element)
    if ring(text) != element:
        raise SystemExit(f"the text does not read back in {ring}")
    return len(text) / 1e6, best_seconds(lambda: str(element)), best_seconds(lambda: ring(text))


def main():
    compare_products()
    print()
    table = Table("text", "MB", "write s", "read s")
    for name, ring in (("polynomial", PolynomialRing(GF(_PRIME), _NAMES)), ("weyl", WeylAlgebra(QQ, "x, y"))):
        table.row(f"{name}/{ring.base_ring()}", *map(figure, time_text(ring)))


if __name__ == "__main__":
    main()
