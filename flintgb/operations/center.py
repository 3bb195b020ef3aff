"""The central elements up to a degree, by linear algebra."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement

from ..core.algebra import Algebra
from ..core.errors import InputError
from ..core.monomials import Monomial, Polynomial, TermList, add_multiple, divides, unit_vector
from ..core.relations import related_variables
from ..core.runtime.control import Control
from ..engines.normal_forms import normal_forms
from ..linear.echelon import kernel

_MOST_MONOMIALS = 10**7


def central_elements(algebra: Algebra, basis: Sequence[TermList], degree: int, control: Control) -> list[TermList]:
    """
    Return the reduced echelon basis of the central elements up to a total degree, the smallest head first.

    They are those of the quotient by the two-sided ideal with the Gröbner basis `basis`. The candidates shrink to
    what commutes with one variable after another. Variables that only scale each monomial go first, since they need
    no elimination and leave few candidates.
    """
    if math.comb(algebra.count + degree, degree) > _MOST_MONOMIALS:
        raise InputError(f"the degree is too large: there are more than {_MOST_MONOMIALS} monomials up to it")
    one, heads = algebra.field.one(), [polynomial.head for polynomial in basis]
    monomials = (m for m in _monomials(algebra.count, degree, control) if not any(divides(head, m) for head in heads))
    candidates: list[Polynomial] = [{monomial: one} for monomial in sorted(monomials, key=algebra.key)]
    for variable in sorted(related_variables(algebra.relations), key=_complexity(algebra)):
        control.report("commuting with generators", candidates=len(candidates))
        commutators = [_commutator(algebra, variable, candidate, control) for candidate in candidates]
        if basis:
            forms = normal_forms(algebra, list(map(algebra.sort, commutators)), basis, control)
            commutators = [form.as_dict() for form in forms]
        candidates = [_combined(row, candidates) for row in _vanishing(algebra, commutators, control)]
    return list(map(algebra.sort, candidates))


def _monomials(count: int, degree: int, control: Control) -> Iterator[Monomial]:
    for factors in combinations_with_replacement(range(count + 1), degree):
        control.check()
        exponents = [0] * (count + 1)
        for index in factors:
            exponents[index] += 1
        yield tuple(exponents[:count])


def _complexity(algebra: Algebra) -> Callable[[int], tuple[int, int]]:
    def mixed_terms(variable: int) -> tuple[int, int]:
        """Count the terms in its relations that are not the other variable, and prefer many relations."""
        own = [(sum(pair) - variable, tail) for pair, (_, tail) in algebra.relations.items() if variable in pair]
        return sum(m != unit_vector(algebra.count, other) for other, tail in own for m in tail), -len(own)

    return mixed_terms


def _commutator(algebra: Algebra, variable: int, polynomial: Polynomial, control: Control) -> Polynomial:
    control.check()
    one, multiply = algebra.field.one(), algebra.products.multiply
    generator = {unit_vector(algebra.count, variable): one}
    left, right = multiply(generator, polynomial, control.check), multiply(polynomial, generator, control.check)
    return add_multiple(left, -one, right)


def _vanishing(algebra: Algebra, rows: Sequence[Polynomial], control: Control) -> list[dict[int, object]]:
    """Return the kernel, block by block: rows that share no monomial, even by way of others, are independent."""
    leaders = list(range(len(rows)))

    def leader(number: int) -> int:
        while leaders[number] != number:
            leaders[number] = leaders[leaders[number]]
            number = leaders[number]
        return number

    owners: dict[Monomial, int] = {}
    for number, row in enumerate(rows):
        for monomial in row:
            leaders[leader(owners.setdefault(monomial, number))] = leader(number)
    blocks: dict[int, list[int]] = {}
    for number in range(len(rows)):
        blocks.setdefault(leader(number), []).append(number)
    found = [{number: algebra.field.one()} for number, row in enumerate(rows) if not row]
    for block in (block for block in blocks.values() if len(block) > 1):
        vectors = kernel(algebra.field, [rows[number] for number in block], control)
        found += [{block[place]: value for place, value in vector.items()} for vector in vectors]
    return sorted(found, key=max)


def _combined(row: dict[int, object], polynomials: Sequence[Polynomial]) -> Polynomial:
    total: Polynomial = {}
    for number, factor in row.items():
        add_multiple(total, factor, polynomials[number])
    return total
