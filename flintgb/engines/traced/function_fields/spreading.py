"""Move the parameters out of the coefficients, as central variables before all others, and back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from ....core.algebra import Algebra
from ....core.fields.rational_functions import RationalFunctionField
from ....core.fields.rationals import QQ
from ....core.module_orders import ModuleOrder
from ....core.modules import Module
from ....core.monomials import Coefficient, Monomial, Polynomial, TermList
from ....core.order_rows import named_rows, shifted_rows
from ....core.orders import TermOrder
from ....core.products import Check
from ....core.relations import Relation
from ... import kernel
from ...exact.scalars import scalars_for
from .numerators import Numerator, SparseNumerators


def takes_variables(algebra: Algebra) -> bool:
    """Tell whether the kernel may run with the parameters as variables. No scale of a relation may hold one."""
    field = cast(RationalFunctionField, algebra.field)
    return kernel.serves(field.base_ring()) and all(
        scale._constant() is not None and all(value._denominator.is_constant() for value in tail.values())
        for scale, tail in algebra.relations.values()
    )


def _spread(field: RationalFunctionField, monomials: Sequence[Monomial], numerators: Sequence[Numerator]) -> Polynomial:
    """The parameters stand first, since the monomials of a module end in the position."""
    convert = field.base_ring()._convert
    return {
        (*map(int, powers), *monomial): convert(int(number))
        for monomial, numerator in zip(monomials, numerators)
        for powers, number in zip(numerator.monoms(), numerator.coeffs())
    }


def larger_algebra(algebra: Algebra) -> Algebra:
    field = cast(RationalFunctionField, algebra.field)
    base, count, relations = field.base_ring(), len(field.variable_names()), {}
    for (later, earlier), (scale, tail) in algebra.scalars.relations.items():
        terms: Polynomial = {}
        for monomial, value in tail.items():
            denominator = int(value._denominator.leading_coefficient())
            terms |= {key: top / denominator for key, top in _spread(field, [monomial], [value._numerator]).items()}
        relations[later + count, earlier + count] = Relation(scale._constant(), terms)
    rows = shifted_rows(algebra.order._sparse, count) + named_rows("degrevlex", count)
    scalars = Algebra(base, TermOrder._from_sparse(rows, count + algebra.variables), relations)
    if algebra.degrees is None:
        return scalars
    # The positions too must be compared before the parameters.
    (own, shifts), rank = algebra.weight_rows, len(algebra.degrees)
    leading = tuple((row, shifts.get(number, (0,) * rank)) for number, row in enumerate(shifted_rows(own, count)))
    return Module(scalars, ModuleOrder.top(rank)._replace(leading=leading), algebra.degrees)


def spread_polynomial(algebra: Algebra, polynomial: TermList, check: Check) -> Polynomial:
    """Return a multiple without denominators, in the `larger_algebra`."""
    field = cast(RationalFunctionField, algebra.field)
    return _spread(field, polynomial.monomials, SparseNumerators(field).cleared(polynomial.coefficients, check)[0])


def gathered(field: RationalFunctionField, polynomial: TermList, check: Check) -> TermList:
    """Return the terms in the true variables, with numerators as coefficients. Equal ones are one object."""
    count = len(field.variable_names())
    parts: dict[Monomial, dict[Monomial, int]] = defaultdict(dict)
    for exponents, number in zip(polynomial.monomials, _integers(field, polynomial.coefficients, check)):
        parts[exponents[count:]][exponents[:count]] = number
    known: dict[tuple[object, ...], Numerator] = {}
    numerators = []
    for terms in parts.values():
        if (numerator := known.get(key := (*terms, *terms.values()))) is None:
            numerator = known[key] = field._context.from_dict(terms)
        numerators.append(numerator)
    return TermList(list(parts), numerators)


def _integers(field: RationalFunctionField, values: Sequence[Coefficient], check: Check) -> Iterator[int]:
    """Return a multiple of a vector over the prime field. An object that recurs is converted once."""
    if field.characteristic():
        return map(int, values)
    # The list keeps the objects alive, and so their identities distinct.
    values = list(values)
    distinct = dict(zip(map(id, values), values))
    numerators = scalars_for(QQ, large=True).from_coefficients(list(distinct.values()), check)[0]
    return map(dict(zip(distinct, map(int, numerators))).__getitem__, map(id, values))


def over_functions(algebra: Algebra, polynomial: TermList, check: Check) -> TermList:
    """Return a nonzero member of the `larger_algebra` as a monic one of `algebra`."""
    field = cast(RationalFunctionField, algebra.field)
    monomials, numerators = algebra.sort(gathered(field, polynomial, check).as_dict())
    return TermList(monomials, SparseNumerators(field).fractions(list(numerators), numerators[0], check))
