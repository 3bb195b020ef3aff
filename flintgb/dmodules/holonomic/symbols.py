"""
Principal symbols and their varieties, on term lists over any field.

Of `size` places, `count` are the variables, as many their derivatives or symbols, and the rest central variables.
"""

from __future__ import annotations

from bisect import bisect_right

from ...core.algebra import Algebra
from ...core.fields.field import Field
from ...core.monomials import TermList, add_terms, weigh, with_exponent
from ...core.orders import TermOrder
from ...engines.staircase import staircase_dimension
from ...operations.extensions import Row
from ...operations.weyl.images import Input
from ...operations.weyl.runs import Entrant, Runs
from ...pbw.element import Element
from ...pbw.families import PolynomialRing
from ..bfunctions.deformations import operator_algebra
from ..weyl import fresh_names
from .radical import radical_of_intersection


def polynomial_algebra(field: Field, size: int) -> Algebra:
    return Algebra(field, TermOrder("degrevlex")._for_variables(size), {})


def _order_row(count: int, size: int) -> Row:
    return (0,) * count + (1,) * count + (0,) * (size - 2 * count)


def _symbol(f: TermList, row: Row) -> TermList:
    """Return the terms of the head's order, which come first. They are then sorted by degrevlex."""
    length = bisect_right(f.monomials, -weigh(row, f.head), key=lambda monomial: -weigh(row, monomial))
    return TermList(f.monomials[:length], f.coefficients[:length])


def symbol_basis(count: int, size: int, given: Input, runs: Runs) -> list[TermList]:
    """Return the reduced degrevlex basis of the characteristic ideal."""
    row, key = _order_row(count, size), polynomial_algebra(given.field, size).key
    basis = runs.basis("symbols", operator_algebra(given.field, count, [row]), given.polynomials)
    return sorted((_symbol(f, row) for f in basis), key=lambda f: key(f.head), reverse=True)


def has_least_dimension(count: int, given: Input, runs: Runs) -> bool:
    """Tell whether the ideal is holonomic. The heads under any order have the dimension of the quotient."""
    size, row = 2 * count, _order_row(count, 2 * count)
    algebras = [operator_algebra(given.field, count, [weights]) for weights in (row, (1,) * size)]

    def is_small(basis: list[TermList]) -> bool:
        return staircase_dimension(size, [f.head for f in basis], runs.control) <= count

    # The symbols of the generators alone cut out a variety that holds the characteristic one.
    symbols = [_symbol(algebras[0].sort(f), row).as_dict() for f in given.polynomials]
    if len(symbols) >= count and is_small(runs.basis("bound", polynomial_algebra(given.field, size), symbols, "f4")):
        return True
    entrants = [Entrant(algebra, engine) for engine in ("signature", "f4") for algebra in algebras]
    return is_small(runs.race("dimension", entrants, given.polynomials)[1])


def projection(count: int, size: int, given: Input, runs: Runs) -> list[TermList]:
    """
    Return the reduced degrevlex basis of the singular locus, on the variables and the central ones.

    The characteristic ideal is homogeneous in the symbols. So each nonzero direction has a last nonzero symbol,
    which can be taken as 1.
    """
    field, control, symbols = given.field, runs.control, symbol_basis(count, size, given, runs)
    eliminating = Algebra(field, TermOrder.from_weights([_order_row(count, size)]), {})
    ring = PolynomialRing(field, fresh_names((f"x{place}" for place in range(size - count)), field.variable_names()))
    parts = []
    for place in range(count, 2 * count):
        control.report("singular locus", done=place - count, of=count)
        kept = ([(m, value) for m, value in zip(*f) if not any(m[place + 1 : 2 * count])] for f in symbols)
        chart = [add_terms({}, [(with_exponent(m, place, 0), value) for m, value in terms]) for terms in kept]
        basis = runs.basis(("chart", place), eliminating, chart, "f4")
        if not (free := [f for f in basis if not any(f.head[count : 2 * count])]):
            return []
        parts.append([Element(ring, {m[:count] + m[2 * count :]: value for m, value in zip(*f)}) for f in free])
    result = radical_of_intersection(ring, parts, control)._basis(control)._result()
    # Whether a component is missing rests on bases that the result does not remember.
    runs.proved &= control.proof or bool(field.characteristic())
    return result.basis
