"""Principal symbols and their varieties, over any field. A symbol takes the place of its derivative."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence

from ...core.algebra import Algebra
from ...core.module_orders import ModuleOrder
from ...core.modules import Module
from ...core.monomials import Polynomial, TermList, add_terms, weigh, with_exponent
from ...core.orders import TermOrder
from ..extensions import Row
from .images import Input
from .runs import Entrant, Runs
from .spaces import Space, polynomial_algebra


def _symbol(f: TermList, row: Row) -> TermList:
    """Return the terms of the head's order, which come first."""
    length = bisect_right(f.monomials, -weigh(row, f.head), key=lambda monomial: -weigh(row, monomial))
    return TermList(f.monomials[:length], f.coefficients[:length])


def symbol_basis(space: Space, given: Input, runs: Runs) -> list[TermList]:
    """Return the reduced degrevlex basis of the characteristic ideal of an ideal."""
    row, key = space.order_row(), polynomial_algebra(given.field, space.size).key
    basis = runs.basis("symbols", space.algebra(given.field, [row]), given.polynomials)
    return sorted((_symbol(f, row) for f in basis), key=lambda f: key(f.head), reverse=True)


def _symbol_ideals(space: Space, given: Input, runs: Runs) -> list[list[TermList]]:
    """Return ideals whose varieties make up the characteristic one: for each position, the symbols that start there."""
    if space.rank is None:
        return [symbol_basis(space, given, runs)]
    row = space.order_row()
    scalars = space._replace(rank=None).algebra(given.field, [row])
    module = Module(scalars, ModuleOrder.pot(space.rank).after(row, [0] * space.rank))
    symbols = [_symbol(f, row) for f in runs.basis("symbols", module, given.polynomials)]
    return [
        [module.entries(f)[position - 1] for f in symbols if f.head[-1] == position]
        for (position,) in space.positions()
    ]


def has_least_dimension(space: Space, given: Input, runs: Runs) -> bool:
    """Tell whether an ideal or submodule is holonomic."""
    row = space.order_row()
    algebras = [space.algebra(given.field, rows) for rows in ([row], [])]

    def is_small(basis: list[TermList]) -> bool:
        return space.is_holonomic([f.head for f in basis], runs.control)

    # The symbols of the generators alone cut out a variety that holds the characteristic one.
    symbols = [_symbol(algebras[0].sort(f), row).as_dict() for f in given.polynomials]
    commutative = space.over(polynomial_algebra(given.field, space.size))
    if len(symbols) >= space.count and is_small(runs.basis("bound", commutative, symbols, "f4")):
        return True
    entrants = [Entrant(algebra, engine) for engine in ("signature", "f4") for algebra in algebras]
    return is_small(runs.race("dimension", entrants, given.polynomials)[1])


def charts(space: Space, given: Input, runs: Runs) -> list[list[TermList]]:
    """
    Return degrevlex bases, in the variables and the central ones, whose varieties make the singular locus.

    The characteristic variety is homogeneous in the symbols. So each nonzero direction has a last nonzero symbol,
    which can be taken as 1. An empty basis, which means an infinite rank, ends the list.
    """
    count, parts = space.count, list[list[TermList]]()
    eliminating = Algebra(given.field, TermOrder.from_weights([space.order_row()]), {})
    for number, symbols in enumerate(_symbol_ideals(space, given, runs)):
        for place in range(count, 2 * count):
            runs.control.report("singular locus", done=place - count, of=count)
            chart = _chart(symbols, count, place)
            if any(list(f) == [eliminating.unit] for f in chart):
                continue
            if len(chart) <= 1:
                basis = [eliminating.sort(f).monic() for f in chart]
            else:
                basis = runs.basis(("chart", number, place), eliminating, chart, "f4")
            free = [f for f in basis if not any(f.head[count : 2 * count])]
            parts.append([TermList([m[:count] + m[2 * count :] for m in f.monomials], f.coefficients) for f in free])
            if not free:
                return parts
    return parts


def _chart(symbols: Sequence[TermList], count: int, place: int) -> list[Polynomial]:
    """Return what is not zero when the symbol at a place is 1, and all later ones are 0."""
    kept = ([(m, value) for m, value in zip(*f) if not any(m[place + 1 : 2 * count])] for f in symbols)
    return list(filter(None, (add_terms({}, [(with_exponent(m, place, 0), c) for m, c in terms]) for terms in kept)))


def is_plainly_smooth(space: Space, given: Input) -> bool:
    """Tell whether each derivative has a power among the symbols of the generators. Then nothing is singular."""
    row = space.order_row()
    algebra = space.algebra(given.field, [row])
    symbols = (_symbol(algebra.sort(f), row) for f in given.polynomials)
    lone = [f.head for f in symbols if len(f.monomials) == 1]
    powers = {(place, m[space.size :]) for m in lone for place in range(space.size) if m[place] == sum(m[: space.size])}
    return all((space.count + place, end) in powers for place in range(space.count) for end in space.positions())
