"""The element of K[A]/I that has given values modulo given ideals. This is IPol of Kurata and Noro."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, islice

from ..core.fields.univariate import Univariate
from ..core.monomials import Polynomial, TermList, add_multiple
from ..core.runtime.control import Control
from ..engines.normal_forms import normal_forms
from ..linear.echelon import Dependencies, dependencies
from .larger_ideals import LargerIdeal
from .line import Line, whole_line
from .quotient import Quotient
from .splitting import idempotent

#: A Gröbner basis of an ideal that contains I, and a normal form modulo I.
Piece = tuple[Sequence[TermList], Polynomial]


def interpolate(quotient: Quotient, pieces: Sequence[Piece], control: Control) -> Polynomial | None:
    """Return the element with these values that is zero at all other points, if there is one."""
    forms = [normal_forms(quotient.algebra, basis, quotient.basis, control) for basis, _ in pieces]
    elements = [value for _, value in pieces] + [form.as_dict() for form in chain.from_iterable(forms)]
    if not (found := whole_line(quotient, elements, control)):
        return _by_coefficients(quotient, pieces, control)
    line, values, rest = found[0], found[1][: len(pieces)], iter(found[1][len(pieces) :])
    return _by_remainders(line, [(list(islice(rest, len(own))), value) for own, value in zip(forms, values)], control)


def _by_remainders(
    line: Line, pieces: Sequence[tuple[list[Univariate], Univariate]], control: Control
) -> Polynomial | None:
    total, open_part = line.modulus * 0, line.modulus
    for generators, value in pieces:
        factor = line.modulus
        for generator in generators:
            control.check()
            factor = factor.gcd(generator)
        new = factor.gcd(open_part)
        if (total - value) % (factor // new):
            return None
        total, open_part = total + line.extended(value, new), open_part // new
    return line.value(total)


def _by_coefficients(quotient: Quotient, pieces: Sequence[Piece], control: Control) -> Polynomial | None:
    ideals = [LargerIdeal.with_basis(quotient, basis, control) for basis, _ in pieces]
    forms = (ideal.reduce([quotient.row(value.items())])[0] for ideal, (_, value) in zip(ideals, pieces))
    if not any(target := list(chain.from_iterable(forms))):
        return {}
    rows = [list(chain.from_iterable(parts)) for parts in zip(*(ideal.projection() for ideal in ideals))]
    independent, dependent, combinations = dependencies(quotient.field, [*rows, target], control)
    if quotient.dimension in independent:
        return None
    solution = {quotient.monomials[place]: value for place, value in zip(independent, combinations[-1]) if value}
    # The solution is right at the points of the ideal that all pieces share, and each generator clears some others.
    for generator in LargerIdeal(quotient, Dependencies(independent, dependent[:-1], combinations[:-1])).basis():
        if generator.head in quotient.places:
            support = idempotent(quotient, generator.as_dict(), control)
            add_multiple(solution, -quotient.field.one(), quotient.product(solution, support, control))
    return solution
