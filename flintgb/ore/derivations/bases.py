"""The reduced basis of an ideal of derivations with finite rank, read off its connection."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ...core.fields.rationals import QQ
from ...core.runtime.control import Control
from ...engines.staircase import standard_monomials
from ...linear.parametric.vectors import Vector
from ...operations.weyl.images import Input
from ...operations.weyl.spaces import Space
from ..calculus import Calculus, order_key
from .connection import Connection, Fall
from .factored import Fractions
from .heads import derivative_algebra, heads_of


def suits(calculus: Calculus) -> bool:
    """In one variable a basis is a gcrd, which Euclid's algorithm finds as quickly."""
    field, count = calculus.field, calculus.count
    return count > 1 and all(map(calculus.is_derivation, range(count))) and field.base_ring() == QQ


def basis_by_orders(calculus: Calculus, generators: Sequence[Vector], control: Control) -> list[Vector] | None:
    """
    Return None if the rank is infinite, or if a long relation turns up late.

    The elements are certain to lie in the ideal. That none is missing rests on random points.
    """
    count, field, generators = calculus.count, calculus.field, [f for f in generators if f.entries]
    algebra, fractions = derivative_algebra(count), Fractions(field, control)
    # The parameters become central variables.
    polynomials = [
        {
            (*map(int, powers[:count]), *monomial, *map(int, powers[count:])): QQ(number)
            for monomial, coefficient in generator.entries.items()
            for powers, number in coefficient.terms()
        }
        for generator in generators
    ]
    heads = heads_of(Space(count, count + len(calculus.variables)), Input(QQ, polynomials), control)
    if (monomials := standard_monomials(algebra, heads, control)) is None:
        return None
    counts = Counter(map(sum, monomials))
    vectors = [{m: fractions.from_field(calculus.entry(f, m)) for m in f.entries} for f in generators]
    try:
        expected = [counts[order] for order in range(len(counts))]
        connection = Connection(fractions, count, vectors, algebra.descending_key, expected, control, may_fall=False)
    except Fall:
        return None
    if {monomial for layer in connection.layers for monomial in layer} != set(monomials):
        return None
    basis = []
    for head in sorted(heads, key=order_key, reverse=True):
        form = connection.normal_form({head: fractions.one})
        basis.append(calculus.of({head: field.one()} | {m: -fractions.to_field(value) for m, value in form.items()}))
    return basis
